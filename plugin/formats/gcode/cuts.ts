// One path as G1, G2 and G3 moves.
import { scale, type Vector } from '../../../core/numeric/vectors'
import type { BezierPath } from '../../../core/shapes/types'
import { fixedDecimal } from '../decimals'
import { centerOf, chordEnds, chordOf, movesOf, radiusOf, sagittaOf, type Move } from '../moves'
import { LARGEST_RADIUS, SHORTEST_CHORD, SMALLEST_RADIUS } from './controllers'
import { MERGING_STEPS, type Grid } from './grid'

/** In steps: how far chords may be from an arc, which with the rounding of their ends is what a written arc may be. */
const CHORD_DEVIATION = 2

/** In steps: rounding can neither swap the ends of a chord this long, nor bring them to its centre. */
const SAFE_LENGTH = 10

/** Whether every controller follows the arc as meant. `reach` is the program's largest coordinate. */
function isSafeArc(move: Move, { step, millimetres }: Grid, reach: number): boolean {
  const radius = radiusOf(move)
  return (
    radius >= Math.max(SMALLEST_RADIUS / millimetres, SAFE_LENGTH * step) &&
    radius <= Math.max(LARGEST_RADIUS / millimetres, 2 * reach) &&
    chordOf(move) >= SHORTEST_CHORD * (radius + Math.hypot(...move.start)) + SAFE_LENGTH * step
  )
}

/** Where the path starts, and its moves, of which there is at least one. */
export function cutsAlong(path: BezierPath, grid: Grid, reach: number): { start: string; cuts: string[] } {
  const number = (value: number): string => fixedDecimal(value, grid.decimals)
  const place = ([x, y]: Vector): string => `X${number(x)} Y${number(y)}`
  const moves = movesOf(path, (MERGING_STEPS * grid.step) / grid.scale).map(({ start, end, sweep }) => ({
    start: scale(start, grid.scale),
    end: scale(end, grid.scale),
    sweep,
  }))
  const start = place(moves[0].start)
  const cuts: string[] = []
  let position = start
  for (const move of moves) {
    if (sagittaOf(move) > grid.step / 2 && isSafeArc(move, grid, reach)) {
      // From the start as written, so that its rounding does not move the centre too.
      const [i, j] = centerOf(move).map((value, axis) => number(value - Number(number(move.start[axis]))))
      position = place(move.end)
      cuts.push(`${move.sweep > 0 ? 'G3' : 'G2'} ${position} I${i} J${j}`)
      continue
    }
    for (const end of chordEnds(move, CHORD_DEVIATION * grid.step).map(place)) {
      if (end !== position) cuts.push(`G1 ${end}`)
      position = end
    }
  }
  return { start, cuts: cuts.length > 0 ? cuts : [`G1 ${start}`] }
}
