import { enforceFillable } from '../booleans/simple'
import { checkAngle, checkTurn, TAU } from '../builders/angles'
import type { CapsOption } from '../builders/solids'
import { extrudePaths, isOnAxis, isVertical, revolvePaths } from '../builders/sweep'
import { checkBoolean, checkNumber, checkOptions, refuse } from '../numeric/checks'
import type { ColorOption } from '../shapes/constructors'
import { trusted } from '../shapes/door'
import { checkColor } from '../shapes/fields'
import { areCoplanar, controlPointsOf } from '../shapes/flatness'
import { isPoint, pathsOf, segmentsOf } from '../shapes/parts'
import type { BezierSurface, CurveShape } from '../shapes/types'
import { besideAxis, checkProfile, isClosed, meridiansOf, outlinesOf, unfitProfile } from './profile'

export interface RevolveSurfaceOptions extends ColorOption, CapsOption {
  /** In radians, anticlockwise if positive; a full turn by default. */
  angle?: number
  /** Where the turn starts, in radians from the X axis; 0 by default. */
  startAngle?: number
}

export interface ExtrudeSurfaceOptions extends ColorOption, CapsOption {
  /** Along Z, downward if negative; 1 by default. */
  height?: number
}

/**
 * A profile turned about Z, exactly; its x is the radius and its y the height. It may touch the axis, but not cross
 * it. A closed profile faces outward, and gets two caps if the turn is partial. An open one gets none: it makes a
 * closed surface in a full turn if both its ends are on the axis, and otherwise a sheet.
 *
 * @example
 * const elbow = revolveSurface({ angle: Math.PI / 2 }, bezierCircle({ center: [10, 0], radius: 2 }))
 */
export function revolveSurface(
  options: RevolveSurfaceOptions | undefined,
  profile: CurveShape,
): BezierSurface {
  const { angle = TAU, startAngle = 0, caps = true, color } = checkOptions(options)
  const checked = checkProfile(profile)
  const { half, isMirrored } = besideAxis(checked)
  if (segmentsOf(half).every((segment) => isOnAxis(segment) || isPoint(segment))) {
    unfitProfile('is a point or lies on the axis, so it sweeps no area')
  }
  if (isClosed(checked)) enforceFillable('profile', checked)
  return trusted(
    revolvePaths(meridiansOf(half), {
      center: [0, 0, 0],
      ...checkTurn('angle', angle, checkAngle('startAngle', startAngle) + (isMirrored ? Math.PI : 0)),
      caps: checkBoolean('caps', caps) && isClosed(half),
      color: checkColor('color', color) ?? checked.color,
    }),
  )
}

/**
 * A profile moved along Z, exactly. A closed profile faces outward and gets two caps, the lower one first.
 * An open one makes a sheet that faces to its right.
 *
 * @example
 * const plate = extrudeSurface({ height: 3 }, bezierRectangle({ size: [40, 20], roundRadius: 4 }))
 */
export function extrudeSurface(
  options: ExtrudeSurfaceOptions | undefined,
  profile: CurveShape,
): BezierSurface {
  const { height = 1, caps = true, color } = checkOptions(options)
  if (checkNumber('height', height) === 0) refuse('height', 'positive or negative', height)
  const checked = checkProfile(profile)
  if (segmentsOf(checked).every(isVertical)) unfitProfile('is a point or runs along Z, so it sweeps no area')
  const isCapped = checkBoolean('caps', caps) && isClosed(checked)
  if (isCapped && !areCoplanar(controlPointsOf(checked))) {
    unfitProfile('is closed but not planar, so it can have no caps: give caps: false')
  }
  if (isCapped) enforceFillable('profile', checked)
  return trusted(
    extrudePaths(isClosed(checked) ? outlinesOf(checked) : pathsOf(checked), {
      bottom: Math.min(height, 0),
      top: Math.max(height, 0),
      caps: isCapped,
      color: checkColor('color', color) ?? checked.color,
    }),
  )
}
