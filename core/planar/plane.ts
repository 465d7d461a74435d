// This folder answers questions about a region within its own plane. Start here: this file finds the plane, and gives
// the region in its 2D coordinates. winding.ts then counts how often the outlines wind round a point, and nesting.ts
// tells which outline lies within which.
import { addScaled, dot, subtract, type Vector } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { areCoplanar, controlPointsOf, planeThrough, type Plane } from '../shapes/flatness'
import { makeCurve } from '../shapes/make'
import { mapSegments } from '../shapes/map'
import { dimensionOf } from '../shapes/parts'
import type { BezierRegion, CurveShape } from '../shapes/types'

export type { Plane } from '../shapes/flatness'

const XY_PLANE: Plane = { origin: [0, 0, 0], axisU: [1, 0, 0], axisV: [0, 1, 0], normal: [0, 0, 1] }

/**
 * The region's plane, whatever the direction of its paths: the normal's largest component is positive. A 2D
 * region has the XY plane itself. A region in space has its first point as origin, and X and Y as axes if level.
 */
export const planeOf = /* @__PURE__ */ cachedPerShape((region: BezierRegion): Plane =>
  dimensionOf(region) === 2 ? XY_PLANE : planeThrough(controlPointsOf(region)),
)

export function toPlane({ origin, axisU, axisV }: Plane, point: Vector): number[] {
  const offset = subtract(point, origin)
  return [dot(offset, axisU), dot(offset, axisV)]
}

export const fromPlane = ({ origin, axisU, axisV }: Plane, [u, v]: Vector): number[] =>
  addScaled(addScaled(origin, axisU, u), axisV, v)

/** The region in the 2D coordinates of `planeOf` it. */
export const flatRegionOf = /* @__PURE__ */ cachedPerShape((region: BezierRegion): BezierRegion => {
  if (dimensionOf(region) === 2) return region
  const plane = planeOf(region)
  return mapSegments(region, ({ controlPoints, weights, color }) => {
    const points = controlPoints.map((point) => toPlane(plane, point))
    return makeCurve(points, weights, color)
  })
})

/** The normal of a plane that holds the shape; `null` if none does. */
export function normalIfFlat(shape: CurveShape): Vector | null {
  if (dimensionOf(shape) === 2) return [0, 0, 1]
  const points = controlPointsOf(shape)
  return areCoplanar(points) ? planeThrough(points).normal : null
}
