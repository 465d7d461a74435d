// INSERT: a block reference, or an array of them.
import type { Vector } from '../../../core/numeric/vectors'
import { cosSin } from '../../../core/numeric/angles'
import { moveFrame, nestFrame, objectFrame, toRadians, WORLD, type Frame } from './frames'
import type { Note } from './notes'
import { malformed, type DxfRecord } from './records'

export interface Insert {
  blockName: string
  /** At the insertion point and turned, but not scaled: an array's spacing turns and does not scale. */
  grid: Frame
  scaling: Frame
  columns: number
  rows: number
  spacing: Vector
}

export function readInsert(record: DxfRecord, note: Note): Insert {
  const blockName = record.name(2) || malformed('it names no block')
  const [cos, sin] = cosSin(toRadians(record.number(50, 0)))
  const turned = { ...WORLD, x: [cos, sin, 0], y: [-sin, cos, 0], origin: record.vector(10) }
  const [x, y, z] = [41, 42, 43].map((code) => record.number(code, 1))
  if (x === 0 || y === 0) note('zero-scale')
  const spacing = [record.number(44, 0), record.number(45, 0)]
  const [columns, rows] = [70, 71].map((code, axis) => {
    const count = record.integer(code, 1)
    if (count < 0) malformed(`its array has ${count} ${axis ? 'rows' : 'columns'}`)
    // Copies without spacing would be cut twice.
    if (count > 1 && spacing[axis] === 0) note('stacked-copies')
    return spacing[axis] === 0 ? 1 : Math.max(count, 1)
  })
  const scaling = { ...WORLD, x: [x || 1, 0, 0], y: [0, y || 1, 0], z: [0, 0, z || 1] }
  return { blockName, grid: nestFrame(objectFrame(record), turned), scaling, columns, rows, spacing }
}

/** The frame of each copy of a block with that base point, for an INSERT that stands in `outer`. */
export function* copyFrames(insert: Insert, base: Vector, outer: Frame): Generator<Frame, void> {
  const grid = nestFrame(outer, insert.grid)
  const content = moveFrame(insert.scaling, [-base[0], -base[1], -base[2]])
  for (let row = 0; row < insert.rows; row++) {
    for (let column = 0; column < insert.columns; column++) {
      yield nestFrame(moveFrame(grid, [column * insert.spacing[0], row * insert.spacing[1]]), content)
    }
  }
}
