import { RationalError } from '../../numeric/errors'
import { defaultTolerance } from '../../numeric/tolerances'
import { zOf, type Vector } from '../../numeric/vectors'
import { fromPlane, toPlane, type Plane } from '../../planar/plane'
import { areCollinear, areCoplanar, controlPointsOf, planeThrough } from '../../shapes/flatness'
import { mapPoints } from '../../shapes/map'
import { controlBox, dimensionOf } from '../../shapes/parts'
import { asSimpleAs } from '../../shapes/simplicity'
import type { BezierRegion, CurveShape } from '../../shapes/types'

const moved = <S extends CurveShape>(shape: S, change: (point: Vector) => Vector): S =>
  asSimpleAs(shape, mapPoints(shape, change))

/** Applies an operation on 2D shapes to a flat shape in space, and puts the result back into its plane. */
export function inOwnPlane<S extends CurveShape>(
  name: string,
  shape: S,
  operate: (flat: S) => BezierRegion,
): BezierRegion {
  if (dimensionOf(shape) === 2) return operate(shape)
  const plane = planeAround(name, shape)
  return moved(operate(moved(shape, (point) => toPlane(plane, point))), (point) => fromPlane(plane, point))
}

function planeAround(name: string, shape: CurveShape): Plane {
  const points = controlPointsOf(shape)
  const tolerance = defaultTolerance(controlBox([shape]))
  const z = zOf(points[0])
  if (points.every((point) => Math.abs(zOf(point) - z) <= tolerance))
    return { origin: [0, 0, z], axisU: [1, 0, 0], axisV: [0, 1, 0], normal: [0, 0, 1] }
  if (areCollinear(points, tolerance))
    throw new RationalError('not-applicable', `${name} is straight and not level, so it lies in no one plane`)
  if (!areCoplanar(points)) throw new RationalError('not-applicable', `${name} must lie in one plane`)
  return planeThrough(points)
}
