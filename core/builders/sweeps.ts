// A sweep moves a plane profile along Z or around it, and each segment of the profile leaves exact patches behind.
// profile.ts validates and orients the profile, `extrudePaths` or `revolvePaths` makes the faces, and a closed
// profile gives the caps. Faces and caps get each shared point from one formula, so they agree bit for bit. Start
// with `revolveSurface` and `extrudeSurface`, at the end.
import { reversePath } from '../curves/edit'
import { checkAngle, checkTurn, TAU } from '../numeric/angles'
import { checkBoolean, checkNumber, checkOptions, refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceLimit, MAX_OUTPUT } from '../numeric/limits'
import type { OptionNames } from '../numeric/unknownKeys'
import { zOf, type Vector } from '../numeric/vectors'
import { enforceFillable } from '../queries/outlines/simple'
import { extrudedPatch, revolvedPatch, turnsOf } from '../shapes/carriers'
import type { ColorOption } from '../shapes/constructors'
import { checkColor, enforceWeightRatio } from '../shapes/fields'
import { areCoplanar, controlPointsOf } from '../shapes/flatness'
import { makeRegion, makeSurface } from '../shapes/make'
import { mapPoints } from '../shapes/map'
import { endOf, isPoint, pathsOf, segmentsOf, startOf } from '../shapes/parts'
import { knownAs } from '../shapes/simplicity'
import type {
  BezierCurve,
  BezierPath,
  BezierRegion,
  BezierSurface,
  Color,
  CurveShape,
  Face,
} from '../shapes/types'
import { trusted, withinReach } from '../shapes/validate'
import { besideAxis, checkProfile, isClosed, meridiansOf, outlinesOf, unfitProfile } from './profile'

interface Finish {
  /** Only for closed paths. */
  caps: boolean
  color: Color | undefined
}

interface Revolution extends Finish {
  center: Vector
  startAngle: number
  /** In (0, 2π]. */
  sweep: number
}

interface Extrusion extends Finish {
  /** Added to each z; `bottom` is the lower. */
  bottom: number
  top: number
}

/** The profile has been checked, so its caps need no search. */
export const capOf = (paths: readonly BezierPath[], place: (point: Vector) => Vector): BezierRegion =>
  knownAs('fillable', mapPoints(makeRegion(paths), place))

function finish(faces: Face[], caps: BezierRegion[], color: Color | undefined): BezierSurface {
  if (faces.length > 0) return withinReach('the surface', makeSurface(faces, caps, color))
  throw new RationalError('limit-exceeded', 'radius is below what doubles can hold at this center')
}

/** A point, or a line along Z. */
const isVertical = ({ controlPoints }: BezierCurve): boolean =>
  controlPoints.every(([x, y]) => x === controlPoints[0][0] && y === controlPoints[0][1])

const isOnAxis = ({ controlPoints }: BezierCurve): boolean => controlPoints.every(([x]) => x === 0)

/**
 * 2D paths at x ≥ 0, turned about Z: u runs anticlockwise and v along the path, so the normal is on the path's
 * right. Each segment gives a ring of patches. The caps are at the start and at the end.
 */
export function revolvePaths(paths: readonly BezierPath[], revolution: Revolution): BezierSurface {
  const { center, startAngle, sweep, caps, color } = revolution
  const arcs = turnsOf(startAngle, sweep)
  const place = (x: number, y: number, height: number): Vector => [
    center[0] + x,
    center[1] + y,
    zOf(center) + height,
  ]
  const placeAt =
    ([cos, sin]: Vector) =>
    ([radius, height]: Vector): Vector =>
      place(radius * cos, radius * sin, height)
  const segments = paths
    .flatMap((path) => path.segments)
    .filter((segment) => !isPoint(segment) && !isOnAxis(segment))
  enforceLimit('the number of patches', segments.length * arcs.length, MAX_OUTPUT)
  const faces = segments.flatMap((segment) => arcs.map((arc) => revolvedPatch(segment, arc, place)))
  for (const { weights } of faces) enforceWeightRatio('the weights of the surface', weights.flat())
  if (!caps || sweep === TAU) return finish(faces, [], color)
  const [first, last] = [startOf(arcs[0]), endOf(arcs[arcs.length - 1])]
  return finish(faces, [capOf(paths, placeAt(first)), capOf(paths.map(reversePath), placeAt(last))], color)
}

/** Paths moved along Z: u runs along the path and v upward, so the normal is on the path's right. Bottom cap first. */
export function extrudePaths(
  paths: readonly BezierPath[],
  { bottom, top, caps, color }: Extrusion,
): BezierSurface {
  const [lower, upper] = [bottom, top].map((rise) => (point: Vector): Vector => [
    point[0],
    point[1],
    zOf(point) + rise,
  ])
  const faces = paths
    .flatMap((path) => path.segments)
    .filter((segment) => !isVertical(segment))
    .map((segment) => extrudedPatch(segment, lower, upper))
  return finish(faces, caps ? [capOf(paths.map(reversePath), lower), capOf(paths, upper)] : [], color)
}

export interface RevolveSurfaceOptions extends ColorOption, CapsOption {
  /** In radians, anticlockwise if positive; a full turn by default. */
  angle?: number
  /** Where the turn starts, in radians from the X axis; 0 by default. */
  startAngle?: number
}

const REVOLVE_OPTIONS: OptionNames<RevolveSurfaceOptions> = {
  angle: true,
  startAngle: true,
  caps: true,
  color: true,
}

export interface ExtrudeSurfaceOptions extends ColorOption, CapsOption {
  /** Along Z, downward if negative; 1 by default. */
  height?: number
}

const EXTRUDE_OPTIONS: OptionNames<ExtrudeSurfaceOptions> = { height: true, caps: true, color: true }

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
  const {
    angle = TAU,
    startAngle = 0,
    caps = true,
    color,
  } = checkOptions('revolveSurface', options, REVOLVE_OPTIONS)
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
  const { height = 1, caps = true, color } = checkOptions('extrudeSurface', options, EXTRUDE_OPTIONS)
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

export interface CapsOption {
  /** `false` leaves the flat ends open. */
  caps?: boolean
}
