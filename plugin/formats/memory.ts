// JavaScript cannot catch running out of memory, so the need is forecast. All figures are in bytes, and measured.
import { RationalError } from '../../core/numeric/errors'
import { segmentsOf } from '../../core/shapes/parts'
import type { CurveShape } from '../../core/shapes/types'

/** For each control point of a segment, with its share of the segment. */
const POINT = { read: 145, fitted: 130 }

/** For each entity while its ends look for others, and once they are joined. */
const ENTITY = { joining: 1200, joined: 500 }

/** A file's text is in memory twice: in parts, and whole. */
const CHARACTER = 2

const megabytes = (bytes: number): number => Math.ceil(bytes / 2 ** 20)

/** The `advice` ends in the setting of a heap that is `room` times the need. */
export function refuseMemory(
  what: string,
  needed: number,
  memory: number,
  advice: string,
  room: number,
): never {
  throw new RationalError(
    'limit-exceeded',
    `${what} needs ${megabytes(needed)} MB or more, past the memory limit of ${megabytes(memory)} MB; ` +
      `${advice} NODE_OPTIONS=--max-old-space-size=${room * megabytes(needed)}`,
  )
}

export function enforceMemory(needed: number, memory: number, remedy = 'split it'): void {
  if (!(needed <= memory)) refuseMemory('the drawing', needed, memory, `${remedy}, or set`, 2)
}

/** What it takes to read and join a drawing with that many entities and control points. */
export const memoryToRead = (entities: number, points: number): number =>
  ENTITY.joining * entities + POINT.read * points

const countPoints = (shape: CurveShape): number =>
  segmentsOf(shape).reduce((sum, { controlPoints }) => sum + controlPoints.length, 0)

/** Follows what fitting and writing add to joined shapes, and refuses before it passes `memory`. */
export class OutputForecast {
  private needed: number

  constructor(
    shapes: readonly CurveShape[],
    private readonly charactersPerPoint: number,
    private readonly memory: number,
  ) {
    this.needed = shapes.reduce((sum, shape) => sum + ENTITY.joined + POINT.read * countPoints(shape), 0)
  }

  /** Refuses before the work, by an estimate of the new segments. */
  expect(segments: number, degree: number): void {
    const points = segments * (degree + 1)
    this.enforce(this.needed + points * (POINT.fitted + CHARACTER * this.charactersPerPoint))
  }

  /** Counts a shape that is to be written. Segments that it shares with its source cost only their text. */
  add(source: CurveShape, fitted: CurveShape): void {
    const shared = new Set(segmentsOf(source))
    for (const segment of segmentsOf(fitted)) {
      const perPoint = (shared.has(segment) ? 0 : POINT.fitted) + CHARACTER * this.charactersPerPoint
      this.needed += perPoint * segment.controlPoints.length
    }
    this.enforce(this.needed)
  }

  private enforce(needed: number): void {
    enforceMemory(needed, this.memory, 'split it, widen the tolerance')
  }
}
