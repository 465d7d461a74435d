// A profile carried along a path. runs.ts cuts the path into lines, arcs and other curves, and carries a normal along
// them. This file mitres their corners and makes a closed path close. spans.ts then gives the profile's motion as
// Bézier curves, and each segment of the profile leaves a patch along each. Start at `sweep`, at the end.
import { curveInSpace, reversePath } from '../../curves/edit'
import { frameAt } from '../../curves/frame'
import { cosSin } from '../../numeric/angles'
import { boxDiagonal, padBox } from '../../numeric/boxes'
import { checkBoolean, checkOptions, checkPositive } from '../../numeric/checks'
import { RationalError } from '../../numeric/errors'
import { enforceLimit, enforceSize, MAX_WALL_PATCHES } from '../../numeric/limits'
import {
  defaultMitreDeviation,
  defaultSweepDeviation,
  defaultTolerance,
  DRAWN_ANGLE,
  recognitionTolerance,
  SMOOTH_ANGLE,
} from '../../numeric/tolerances'
import type { OptionNames } from '../../numeric/unknownKeys'
import {
  add,
  addScaled,
  scale,
  angleBetween,
  clamp,
  cross,
  distance,
  dot,
  showPoint,
  turnedWith,
  unit,
  zOf,
  type Vector,
} from '../../numeric/vectors'
import { enforceFillable } from '../../queries/outlines/simple'
import { smoothSegmentsOf } from '../../regions/corners/sides'
import type { ColorOption } from '../../shapes/constructors'
import { checkColor, enforceWeightRatio } from '../../shapes/fields'
import { controlPointsOf } from '../../shapes/flatness'
import { makeFace, makeSurface } from '../../shapes/make'
import { withoutZ } from '../../shapes/map'
import { controlBox, isPoint, pathsOf, segmentsOf } from '../../shapes/parts'
import type { BezierCurve, BezierPatch, BezierPath, BezierSurface, CurveShape } from '../../shapes/types'
import { checkCurveShape, trusted, withinReach } from '../../shapes/validate'
import { checkProfile, isClosed, outlinesOf, unfitProfile } from '../profile'
import { capOf } from '../sweeps'
import { selfCrossingOf } from '../walls/selfCrossing'
import { easedSegments } from './doubledEnds'
import { Profile } from './profile'
import { runsOf, type Run } from './runs'
import { place, spansAlong, type Accuracy, type Placement, type Span } from './spans'

export interface SweepOptions extends ColorOption {
  /** A curve or a path, 2D or in space, open or closed; or a region of one outline. */
  path: CurveShape
  /**
   * How far the surface may be from the true sweep, at samples, where it is not exact. Default: size / 100,000, but a
   * tenth of the profile's size beside a corner at which the path is curved.
   */
  tolerance?: number
  /** Whether to close the ends of a closed profile. By default a region's are closed, and a path's are not. */
  caps?: boolean
}

const OPTIONS: OptionNames<SweepOptions> = { path: true, tolerance: true, caps: true, color: true }

const Z = [0, 0, 1]

/** Of the tolerance: how far the path may move beside a doubled control point. */
const EASING_SHARE = 2 / 3

function unfitPath(cause: string): never {
  throw new RationalError('not-applicable', `path ${cause}`)
}

function checkPath(value: unknown): BezierPath {
  const paths = pathsOf(checkCurveShape('path', value))
  return paths.length === 1
    ? paths[0]
    : unfitPath(`must be one path, but is a region of ${paths.length} outlines`)
}

/** In 2D, and if closed with the inside on its left. */
function flatProfile(shape: CurveShape): Profile {
  const tolerance = defaultTolerance(controlBox([shape]))
  const raised = controlPointsOf(shape).find((point) => Math.abs(zOf(point)) > tolerance)
  if (raised) unfitProfile(`must lie in the XY plane, but has a control point at ${showPoint(raised)}`)
  if (segmentsOf(shape).every(isPoint)) unfitProfile('is a point, so it sweeps no area')
  const flat = withoutZ(shape)
  if (!isClosed(flat)) return new Profile(pathsOf(flat))
  enforceFillable('profile', shape)
  return new Profile(outlinesOf(flat))
}

/** Where the profile's X points at the start. */
function firstNormal(segments: readonly BezierCurve[], gap: number): Vector {
  const { tangent } = frameAt(segments[0], 0)!
  const [low, high] = controlBox(segments)
  const level = high[2] - low[2] <= gap ? unit(cross(Z, tangent)) : null
  return level ?? turnedWith([1, 0, 0], Z, tangent)
}

/** The normal of the plane that halves the corner between two runs; `null` if they join smoothly. */
function mitreBetween(before: Run | undefined, after: Run | undefined, smoothAngle: number): Vector | null {
  if (!before || !after) return null
  const angle = angleBetween(before.last.tangent, after.first.tangent)
  if (angle > Math.PI - DRAWN_ANGLE)
    unfitPath(`turns back at ${showPoint(after.first.point)}, so the sweep runs into itself`)
  const areLines = before.kind === 'line' && after.kind === 'line'
  return areLines || angle > smoothAngle ? unit(add(before.last.tangent, after.first.tangent)) : null
}

/**
 * Round a closed path: the least `turn` that makes the profile arrive as it left. A symmetric one may arrive in another
 * of its positions, which is `ahead` of the first by an angle.
 */
function closingOf(runs: readonly Run[], profile: Profile, gap: number): { turn: number; ahead: number } {
  const [{ first }, { last }] = [runs[0], runs[runs.length - 1]]
  const arrived = turnedWith(last.normal, last.tangent, first.tangent)
  const angle = Math.atan2(dot(cross(first.normal, arrived), first.tangent), dot(arrived, first.normal))
  const period = profile.period(gap)
  const ahead = period * Math.round(angle / period)
  if (Math.abs(ahead - angle) * profile.reach <= gap) return { turn: 0, ahead }
  const isExact = runs.every(({ kind }) => kind !== 'free') && profile.isRound(gap)
  return isExact ? { turn: 0, ahead: angle } : { turn: ahead - angle, ahead }
}

/** The placement with the profile turned about its origin. */
function turnedBy([origin, x, y]: Placement, angle: number): Placement {
  const [cos, sin] = cosSin(angle)
  return [origin, addScaled(scale(x, cos), y, sin), addScaled(scale(y, cos), x, -sin)]
}

/** Gives two spans one placement at their joint: an arc's if there is one, since a slight tilt would spoil its torus. */
function weld(before: Span, after: Span, ahead: number): void {
  const last = before.placements.length - 1
  if (after.placements.length === 3) before.placements[last] = turnedBy(after.placements[0], ahead)
  else after.placements[0] = turnedBy(before.placements[last], -ahead)
}

function spansOf(path: BezierPath, profile: Profile, { tolerance, atMitres, gap }: Accuracy): Span[] {
  const given = smoothSegmentsOf(path, gap).map(curveInSpace)
  if (given.length === 0) unfitPath('has no length')
  const segments = easedSegments(given, EASING_SHARE * tolerance, gap)
  const spent = segments.length > given.length ? EASING_SHARE * tolerance : 0
  const accuracy = { tolerance: tolerance - spent, atMitres: atMitres - spent, gap }
  // So slight a turn moves no point of the profile by more than a small part of the tolerance.
  const smoothAngle = clamp(tolerance / profile.reach / 8, SMOOTH_ANGLE, DRAWN_ANGLE)
  const runs = runsOf(segments, firstNormal(segments, gap), smoothAngle, gap)
  const runAt = (k: number): Run | undefined => (path.closed ? runs.at(k % runs.length) : runs[k])
  const { turn, ahead } = path.closed ? closingOf(runs, profile, gap) : { turn: 0, ahead: 0 }
  const twist = turn / runs.reduce((sum, { length }) => sum + length, 0)
  const spans: Span[] = []
  let angle = 0
  runs.forEach((run, k) => {
    const mitres = [k, k + 1].map((joint) => mitreBetween(runAt(joint - 1), runAt(joint), smoothAngle))
    for (const span of spansAlong({ run, profile, angle, twist, mitres, ...accuracy })) spans.push(span)
    angle += twist * run.length
  })
  for (let k = path.closed ? 0 : 1; k < spans.length; k++)
    weld(spans.at(k - 1)!, spans[k], k === 0 ? ahead : 0)
  return spans
}

/** None if the segment stays where it is, as on the axis of a bend. */
function patchAlong({ placements, weights }: Span, segment: BezierCurve, gap: number): BezierPatch[] {
  const rows = segment.controlPoints.map((point) => placements.map((placement) => place(placement, point)))
  if (rows.every((row) => row.every((point) => distance(point, row[0]) <= gap))) return []
  const products = segment.weights.map((factor) => weights.map((weight) => factor * weight))
  enforceWeightRatio('the weights of the surface', products.flat())
  return [makeFace('bezierPatch', rows, products)]
}

/**
 * A profile in the XY plane, carried along a path without twist, with its origin on the path and square to it. It is
 * exact along lines and circular arcs, and corners are mitred. A region gives a closed surface that faces outward, and
 * a path gives a sheet. A sweep that runs into itself is refused, with the place.
 *
 * @example
 * const path = curveThrough({ points: [[0, 0, 0], [0, 5, 20], [20, 10, 30], [40, 0, 30]] })
 * const pipe = sweep({ path }, bezierCircle({ radius: 3 }))
 */
export function sweep(options: SweepOptions, profile: CurveShape): BezierSurface {
  const given = checkOptions('sweep', options, OPTIONS)
  const path = checkPath(given.path)
  const checked = checkProfile(profile)
  const isCapped =
    checkBoolean('caps', given.caps ?? checked.type === 'bezierRegion') && isClosed(checked) && !path.closed
  const color = checkColor('color', given.color) ?? checked.color
  const flat = flatProfile(checked)
  const box = padBox(controlBox([path]), flat.reach)
  enforceSize('the sweep', box)
  const gap = recognitionTolerance(box) / 2
  const profileSize = boxDiagonal(controlBox([checked]))
  if (profileSize <= 4 * defaultTolerance(box))
    unfitProfile('is too small to be told from a point beside this path')
  const wanted =
    given.tolerance === undefined
      ? defaultSweepDeviation(box, profileSize)
      : checkPositive('tolerance', given.tolerance)
  const tolerance = Math.max(wanted, defaultTolerance(box))
  const atMitres = Math.max(tolerance, given.tolerance ?? defaultMitreDeviation(profileSize))
  const spans = spansOf(path, flat, { tolerance, atMitres, gap })

  const segments = flat.segments.filter((segment) => !isPoint(segment))
  enforceLimit('the number of patches', segments.length * spans.length, MAX_WALL_PATCHES)
  const patches = segments.flatMap((segment) => spans.flatMap((span) => patchAlong(span, segment, gap)))
  if (patches.length === 0) unfitProfile('lies on the axis of the path, so it sweeps no area')
  const [first, last] = [spans[0].placements[0], spans.at(-1)!.placements.at(-1)!]
  const caps = isCapped
    ? [
        capOf(flat.paths.map(reversePath), (point) => place(first, point)),
        capOf(flat.paths, (point) => place(last, point)),
      ]
    : []
  const surface = withinReach('the surface', makeSurface(patches, caps, color))
  const crossing = spans.length > 1 && selfCrossingOf(surface, true)
  if (crossing)
    throw new RationalError('not-applicable', `the sweep runs into itself at ${showPoint(crossing)}`)
  return trusted(surface)
}
