// What booleans and fills take: shapes in the plane z = 0, in lists that may be nested.
import { RationalError } from '../numeric/errors'
import { defaultTolerance } from '../numeric/tolerances'
import { showPoint, zOf, type Vector } from '../numeric/vectors'
import { controlPointsOf } from '../shapes/flatness'
import { makeCurve } from '../shapes/make'
import { mapSegments } from '../shapes/map'
import { controlBox, dimensionOf } from '../shapes/parts'
import type { CurveShape } from '../shapes/types'

/** A control point that is off the plane z = 0 by more than a turn out of it and back may leave. */
export function pointOffXYPlane(shape: CurveShape): Vector | undefined {
  const tolerance = defaultTolerance(controlBox([shape]))
  return controlPointsOf(shape).find((point) => Math.abs(zOf(point)) > tolerance)
}

/** The shape in 2D. One that leaves the plane z = 0 is refused. */
export function inXYPlane<S extends CurveShape>(name: string, shape: S): S {
  if (dimensionOf(shape) === 2) return shape
  const raised = pointOffXYPlane(shape)
  if (raised) {
    throw new RationalError(
      'not-applicable',
      `${name} must lie in the plane z = 0, but has a control point at ${showPoint(raised)}`,
    )
  }
  return mapSegments(shape, ({ controlPoints, weights, color }) =>
    makeCurve(
      controlPoints.map(([x, y]) => [x, y]),
      weights,
      color,
    ),
  )
}
