import { pointOn } from '../curves/edit'
import { frameAt, type Frame } from '../curves/frame'
import { RationalError } from '../numeric/errors'
import { cross } from '../numeric/vectors'
import { checkShape } from '../shapes/door'
import { perpendicularTo } from '../shapes/flatness'
import type { Shape } from '../shapes/types'
import { checkPlace, type CurveAt } from './locations'

/** A segment that is one point takes the frame of what follows it, or else of what came before. */
function checkedFrame(at: CurveAt, shape: Shape): Frame {
  const { segments, index, t } = checkPlace('at', at, checkShape('shape', shape))
  let frame = frameAt(segments[index], t)
  for (let k = index + 1; !frame && k < segments.length; k++) frame = frameAt(segments[k], 0)
  for (let k = index - 1; !frame && k >= 0; k--) frame = frameAt(segments[k], 1)
  if (frame) return frame
  throw new RationalError('not-applicable', 'shape is a single point, and has no direction')
}

/**
 * The point at a location, in the shape's dimension. The ends of a segment come back bit for bit.
 *
 * @example
 * valueAt(0.5, bezierCurve({ controlPoints: [[0, 0], [1, 2], [2, 0]] })) // [1, 1]
 */
export function valueAt(at: CurveAt, shape: Shape): number[] {
  const { segments, index, t } = checkPlace('at', at, checkShape('shape', shape))
  return pointOn(segments[index], t)
}

/**
 * The unit tangent, also at doubled control points. At a cusp it is the direction in which the curve leaves.
 *
 * @example
 * tangentAt({ index: 0, t: 0 }, bezierCircle()) // [0, 1]
 */
export function tangentAt(at: CurveAt, shape: Shape): number[] {
  return checkedFrame(at, shape).tangent
}

/**
 * The unit normal. In 2D it is the tangent turned a quarter anticlockwise. In 3D it points to the centre of
 * curvature; where there is none, it is some direction at right angles to the tangent.
 *
 * @example
 * normalAt({ index: 0, t: 0 }, bezierArc()) // [-1, 0]
 */
export function normalAt(at: CurveAt, shape: Shape): number[] {
  const { tangent, bend } = checkedFrame(at, shape)
  return tangent.length === 2 ? [0 - tangent[1], tangent[0]] : (bend ?? perpendicularTo(tangent))
}

/**
 * One over the radius of curvature. In 2D it is positive where the curve turns anticlockwise; in 3D it is never
 * negative. Where the derivative vanishes it is the limit, which at a cusp is infinite.
 *
 * @example
 * curvatureAt({ index: 0, t: 0.3 }, bezierArc({ radius: 4 })) // 0.25
 */
export function curvatureAt(at: CurveAt, shape: Shape): number {
  const { tangent, bend, curvature } = checkedFrame(at, shape)
  return bend && tangent.length === 2 && cross(tangent, bend)[2] < 0 ? -curvature : curvature
}
