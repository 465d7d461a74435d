// What a drawing amounts to. Readers count it before they build anything, so that a refusal is quick.
import { enforceLimit, MAX_ENTITIES, MAX_OUTPUT } from '../../core/numeric/limits'
import { enforceMemory, memoryToRead } from './memory'

export interface Size {
  entities: number
  segments: number
  /** The control points of all segments. */
  points: number
}

/** As many as the most cubics have. Without it, a few splines of high degree could fill any memory. */
const MAX_POINTS = 4 * MAX_OUTPUT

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

/** `where` says what was counted: "in the file". */
export function enforceSize({ entities, segments, points }: Size, where: string, memory = Infinity): void {
  enforceLimit(`the number of entities ${where}`, entities, MAX_ENTITIES)
  enforceLimit(`the number of segments ${where}`, segments, MAX_OUTPUT)
  enforceLimit(`the number of control points ${where}`, points, MAX_POINTS)
  enforceMemory(memoryToRead(entities, points), memory)
}
