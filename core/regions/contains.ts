import { BoxTree } from '../curves/boxTree'
import { padBox } from '../numeric/boxes'
import type { Vector } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { controlBox } from '../shapes/parts'
import type { BezierRegion } from '../shapes/types'
import { windingNumber } from './winding'

const pathTreeOf = cachedPerShape(
  (region: BezierRegion) => new BoxTree(region.paths.map((path) => controlBox([path]))),
)

/** Whether a 2D region holds the point. What `windingNumber` finds on a path, at that `margin`, counts as inside. */
export function regionHolds(region: BezierRegion, point: Vector, margin: number): boolean {
  let isInside = false
  for (const index of pathTreeOf(region).overlapping(padBox([point, point], margin))) {
    const winding = windingNumber(region.paths[index], point, margin)
    if (winding === null) return true
    if (winding !== 0) isInside = !isInside
  }
  return isInside
}
