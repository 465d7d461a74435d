import { RationalError } from '../../core/numeric/errors'
import { dot, scale, zOf } from '../../core/numeric/vectors'
import { controlPointsOf, heightAbove, planeThrough, type Plane } from '../../core/shapes/flatness'
import { makeCurve } from '../../core/shapes/make'
import { mapSegments } from '../../core/shapes/map'
import { dimensionOf } from '../../core/shapes/parts'
import type { CurveShape } from '../../core/shapes/types'
import type { Mat4 } from '@jscad/modeling/src/maths/types.js'

/** JSCAD's paths and regions are plane; only their `transforms` can put them in space. */
export interface Placement {
  /** In the plane's own coordinates. */
  flat: CurveShape
  transforms: Mat4
  /** How far the shape is from that plane. */
  error: number
}

const levelPlane = (z: number): Plane => ({
  origin: [0, 0, z],
  axisU: [1, 0, 0],
  axisV: [0, 1, 0],
  normal: [0, 0, 1],
})

/** The plane's coordinates start at its point nearest the origin, so a level shape keeps its x and y. */
function matrixOf({ origin, axisU, axisV, normal }: Plane): Mat4 {
  const foot = scale(normal, dot(origin, normal))
  return [...axisU, 0, ...axisV, 0, ...normal, 0, ...foot, 1].map((value) => value + 0) as Mat4
}

/** Refuses a shape that is farther than `allowance` from any plane found. */
export function placeInPlane(shape: CurveShape, allowance: number): Placement {
  if (dimensionOf(shape) === 2) return { flat: shape, transforms: matrixOf(levelPlane(0)), error: 0 }
  const points = controlPointsOf(shape)
  const z = zOf(points[0])
  const plane = points.every((point) => zOf(point) === z) ? levelPlane(z) : planeThrough(points)
  const error = points.reduce((largest, point) => Math.max(largest, Math.abs(heightAbove(plane, point))), 0)
  if (error > allowance) {
    throw new RationalError(
      'not-applicable',
      'shape does not lie in one plane, and JSCAD has no paths in space',
    )
  }
  const flat = mapSegments(shape, ({ controlPoints, weights }) =>
    makeCurve(
      controlPoints.map((point) => [dot(point, plane.axisU), dot(point, plane.axisV)]),
      weights,
    ),
  )
  return { flat, transforms: matrixOf(plane), error }
}
