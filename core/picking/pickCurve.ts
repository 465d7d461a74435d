import { pointOf } from '../intersections/pairing'
import { dot, subtract, type Vector } from '../numeric/vectors'
import { feetWithin } from '../queries/onOutline'
import { PreparedSegment } from '../queries/outline'
import { makeCurve } from '../shapes/make'
import type { RayFrame } from './sight'

/** A place where a curve passes a ray. */
export interface ClosestApproach {
  readonly segment: PreparedSegment
  readonly t: number
  /** Between the curve and the ray. */
  readonly gap: number
  /** Along the ray. */
  readonly distance: number
}

/** The closer to the ray; of two equally close, the nearer along it. */
export const isCloser = (a: ClosestApproach, b: ClosestApproach, tolerance: number): boolean =>
  Math.abs(a.gap - b.gap) > tolerance
    ? a.gap < b.gap
    : Math.abs(a.distance - b.distance) > tolerance
      ? a.distance < b.distance
      : a.gap < b.gap

/** Every local minimum, within `reach`, of the segment's distance from the ray: feet of the ray's point in its image. */
export function closestApproachesOf(
  segment: PreparedSegment,
  { origin, direction, right, up }: RayFrame,
  reach: number,
  tolerance: number,
): ClosestApproach[] {
  const seen = (point: Vector): number[] => {
    const offset = subtract(point, origin)
    return [dot(offset, right), dot(offset, up)]
  }
  const { controlPoints, weights } = segment.curve
  const image = new PreparedSegment(makeCurve(controlPoints.map(seen), weights), 0, 0, undefined)
  return feetWithin(image, image.toLocal([0, 0]), reach).flatMap(({ t, distance: gap }) => {
    const distance = dot(subtract(pointOf({ segment, t }), origin), direction)
    return gap <= reach && distance >= -tolerance
      ? [{ segment, t, gap, distance: Math.max(distance, 0) }]
      : []
  })
}
