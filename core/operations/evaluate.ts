// The point, tangent, normal and curvature at a location. Like the other operations in this folder, each validates
// the shape, tells curves from surfaces, and validates the location (locations.ts). The mathematics of a curve is
// then in curves/; a surface goes through onSurface.ts to surfaces/. Start with `valueAt`.
import { pointOn } from '../curves/edit'
import { frameAt, type FrenetFrame } from '../curves/frame'
import { RationalError } from '../numeric/errors'
import { cross, perpendicularTo } from '../numeric/vectors'
import { isSolid, isSurface } from '../shapes/parts'
import type { BezierSolid, CurveShape, Shape, SurfaceShape } from '../shapes/types'
import { checkShape } from '../shapes/validate'
import type { SurfaceCurvature } from '../surfaces/curvature'
import { checkCurveLocation, type CurveAt, type SolidAt, type SurfaceAt } from './locations'
import { solidCurvature, solidNormal, solidTangents, solidValue } from './onSolid'
import { surfaceCurvature, surfaceNormal, surfaceTangents, surfaceValue } from './onSurface'

/** A location on a shape of any kind. */
type At = CurveAt | SurfaceAt | SolidAt

/** A segment that is one point takes the frame of what follows it, or else of what came before. */
function checkedFrame(at: At, shape: CurveShape): FrenetFrame {
  const { segments, index, t } = checkCurveLocation('at', at, shape)
  let frame = frameAt(segments[index], t)
  for (let k = index + 1; !frame && k < segments.length; k++) frame = frameAt(segments[k], 0)
  for (let k = index - 1; !frame && k >= 0; k--) frame = frameAt(segments[k], 1)
  if (frame) return frame
  throw new RationalError('not-applicable', 'shape is a single point, and has no direction')
}

/**
 * The point at a location, in the shape's dimension. The ends of a segment and the corners of a patch come back
 * bit for bit.
 *
 * @example
 * valueAt(0.5, bezierCurve({ controlPoints: [[0, 0], [1, 2], [2, 0]] })) // [1, 1]
 */
export function valueAt(at: At, shape: Shape): number[] {
  const checked = checkShape('shape', shape)
  if (isSolid(checked)) return solidValue(at, checked)
  if (isSurface(checked)) return surfaceValue(at, checked)
  const { segments, index, t } = checkCurveLocation('at', at, checked)
  return pointOn(segments[index], t)
}

/**
 * The unit tangent, also at doubled control points. At a cusp it is the direction in which the curve leaves.
 *
 * @example
 * tangentAt({ index: 0, t: 0 }, bezierCircle()) // [0, 1]
 */
export function tangentAt(at: CurveAt, shape: CurveShape): number[]
/**
 * The unit tangents along u and along v, also at poles. On a cap, two at right angles whose cross product is its normal.
 *
 * @example
 * const [around, upward] = tangentAt({ index: 0, u: 0, v: 0.5 }, bezierCylinder())
 */
export function tangentAt(
  at: SurfaceAt | SolidAt,
  shape: SurfaceShape | BezierSolid,
): [alongU: number[], alongV: number[]]
export function tangentAt(at: At, shape: Shape): number[] | number[][] {
  const checked = checkShape('shape', shape)
  if (isSolid(checked)) return solidTangents(at, checked)
  if (isSurface(checked)) return surfaceTangents(at, checked)
  return checkedFrame(at, checked).tangent
}

/**
 * The unit normal. In 2D it is the tangent turned a quarter anticlockwise. In 3D it points to the centre of
 * curvature; where there is none, it is some direction at right angles to the tangent. On a surface it is along
 * ∂u × ∂v, or its limit from inside where that vanishes; a cap faces as the patches around it do. On a solid it
 * points away from the material.
 *
 * @example
 * normalAt({ index: 0, t: 0 }, bezierArc()) // [-1, 0]
 */
export function normalAt(at: At, shape: Shape): number[] {
  const checked = checkShape('shape', shape)
  if (isSolid(checked)) return solidNormal(at, checked)
  if (isSurface(checked)) return surfaceNormal(at, checked)
  const { tangent, bend } = checkedFrame(at, checked)
  return tangent.length === 2 ? [0 - tangent[1], tangent[0]] : (bend ?? perpendicularTo(tangent))
}

/**
 * One over the radius of curvature. In 2D it is positive where the curve turns anticlockwise; in 3D it is never
 * negative. Where the derivative vanishes it is the limit, which at a cusp is infinite.
 *
 * @example
 * curvatureAt({ index: 0, t: 0.3 }, bezierArc({ radius: 4 })) // 0.25
 */
export function curvatureAt(at: CurveAt, shape: CurveShape): number
/**
 * The principal, mean and Gaussian curvatures; positive where the surface bends away from its normal, as a ball
 * does. At a pole they are the limits, which at the tip of a cone are infinite.
 *
 * @example
 * curvatureAt({ index: 0, u: 0, v: 0 }, bezierCylinder({ radius: 4 })) // { min: 0, max: 0.25, mean: 0.125, gaussian: 0 }
 */
export function curvatureAt(at: SurfaceAt | SolidAt, shape: SurfaceShape | BezierSolid): SurfaceCurvature
export function curvatureAt(at: At, shape: Shape): number | SurfaceCurvature {
  const checked = checkShape('shape', shape)
  if (isSolid(checked)) return solidCurvature(at, checked)
  if (isSurface(checked)) return surfaceCurvature(at, checked)
  const { tangent, bend, curvature } = checkedFrame(at, checked)
  return bend && tangent.length === 2 && cross(tangent, bend)[2] < 0 ? -curvature : curvature
}
