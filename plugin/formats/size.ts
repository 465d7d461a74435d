// What a drawing amounts to. Readers count it before they build anything, so that a refusal is quick.
import { RationalError } from '../../core/numeric/errors'
import { enforceLimit, MAX_ENTITIES, MAX_OUTPUT } from '../../core/numeric/limits'

export interface Size {
  entities: number
  segments: number
  /** The control points of all segments. */
  points: number
}

/** As many as the most cubics have. Without it, a few splines of high degree could fill any memory. */
const MAX_POINTS = 4 * MAX_OUTPUT

/** The heap that a conversion needs if it fits nothing, measured on lines and cubics. */
const BYTES = { entity: 1100, segment: 260, point: 180 }

export const noSize = (): Size => ({ entities: 0, segments: 0, points: 0 })

export function addSize(total: Size, part: Size, times = 1): void {
  total.entities += times * part.entities
  total.segments += times * part.segments
  total.points += times * part.points
}

export function addSegments(total: Size, count: number, degree: number): void {
  total.segments += count
  total.points += count * (degree + 1)
}

/** JavaScript cannot catch running out of memory, so the need is forecast. Both are in bytes. */
export function enforceMemory(needed: number, memory: number): void {
  if (needed <= memory) return
  const megabytes = (bytes: number): number => Math.ceil(bytes / 2 ** 20)
  throw new RationalError(
    'limit-exceeded',
    `the drawing needs ${megabytes(needed)} MB or more, past the memory limit of ${megabytes(memory)} MB; ` +
      `split it, or set NODE_OPTIONS=--max-old-space-size=${2 * megabytes(needed)}`,
  )
}

/** `where` says what was counted: "in the file". */
export function enforceSize({ entities, segments, points }: Size, where: string, memory = Infinity): void {
  enforceLimit(`the number of entities ${where}`, entities, MAX_ENTITIES)
  enforceLimit(`the number of segments ${where}`, segments, MAX_OUTPUT)
  enforceLimit(`the number of control points ${where}`, points, MAX_POINTS)
  enforceMemory(BYTES.entity * entities + BYTES.segment * segments + BYTES.point * points, memory)
}
