import { boxAround } from '../numeric/boxes'
import { checkBoolean, checkOptions, checkPoint, checkPoints, refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceLimit, MAX_OUTPUT } from '../numeric/limits'
import { defaultTolerance } from '../numeric/tolerances'
import type { OptionNames } from '../numeric/unknownKeys'
import { addScaled, distance, inDimension, unit, type Vector } from '../numeric/vectors'
import type { ColorOption } from '../shapes/constructors'
import { checkColor } from '../shapes/fields'
import { makeCurve, makePath } from '../shapes/make'
import type { BezierCurve, BezierPath } from '../shapes/types'

interface InterpolationEnds {
  /** Whether the curve returns smoothly to the first point, which need not be repeated. */
  closed?: boolean
  /** The direction at the first point; its length does not matter. Without it the curvature there is zero. */
  startTangent?: Vector
  /** The same for the last point. On a closed curve, either tangent stands in for the other. */
  endTangent?: Vector
}

export interface CurveThroughOptions extends InterpolationEnds, ColorOption {
  /** The points to pass through, in order. */
  points: readonly Vector[]
}

const OPTIONS: OptionNames<CurveThroughOptions> = {
  points: true,
  closed: true,
  startTangent: true,
  endTangent: true,
  color: true,
}

/** The points without immediate repeats; if closed, with the first again at the end. */
function stations(points: readonly Vector[], closed: boolean): Vector[] {
  const tolerance = defaultTolerance(boxAround(points))
  const last = points[closed ? 0 : points.length - 1]
  const kept: Vector[] = []
  for (const point of points) {
    if (kept.length === 0 || distance(point, kept[kept.length - 1]) > tolerance) kept.push(point.slice())
  }
  while (kept.length > 0 && distance(last, kept[kept.length - 1]) <= tolerance) kept.pop()
  return kept.length === 0 ? [] : [...kept, last.slice()]
}

/**
 * One coordinate's derivative at each point of the C² cubic spline with these chord lengths and slopes.
 * An end without a given derivative is natural. The system is diagonally dominant, so it needs no pivoting.
 */
export function splineDerivatives(chords: Vector, slopes: Vector, first?: number, last?: number): number[] {
  const n = chords.length
  const upper = [first === undefined ? 0.5 : 0]
  const result = [first ?? 1.5 * slopes[0]]
  for (let k = 1; k < n; k++) {
    const pivot = 2 * (chords[k - 1] + chords[k]) - chords[k] * upper[k - 1]
    upper.push(chords[k - 1] / pivot)
    result.push(
      (3 * (chords[k] * slopes[k - 1] + chords[k - 1] * slopes[k]) - chords[k] * result[k - 1]) / pivot,
    )
  }
  result.push(last ?? (3 * slopes[n - 1] - result[n - 1]) / (2 - upper[n - 1]))
  for (let k = n - 1; k >= 0; k--) result[k] -= upper[k] * result[k + 1]
  return result
}

/** The derivatives are linear in the one at the closing joint, which is chosen to make that joint C² too. */
function periodicDerivatives(chords: Vector, slopes: Vector): number[] {
  const n = chords.length
  const level = slopes.map(() => 0)
  const base = splineDerivatives(chords, slopes, 0, 0)
  const response = splineDerivatives(chords, level, 1, 1)
  const [before, after] = [chords[n - 1], chords[0]]
  const closing =
    (after * (3 * slopes[n - 1] - base[n - 1]) + before * (3 * slopes[0] - base[1])) /
    (after * (2 + response[n - 1]) + before * (2 + response[1]))
  return base.map((value, k) => value + closing * response[k])
}

/**
 * The C² cubic spline through the points, parametrised by chord length. Immediate repeats count once, and a
 * zero tangent counts as none. Fewer than two distinct points give no segments.
 */
export function interpolatingSegments(points: readonly Vector[], ends: InterpolationEnds): BezierCurve[] {
  const { closed = false } = ends
  const knots = stations(points, closed)
  if (knots.length === 0) return []
  const [start, end] = [ends.startTangent, ends.endTangent].map(
    (tangent) => tangent && unit(inDimension(tangent, knots[0].length)),
  )
  const first = start ?? (closed ? end : undefined)
  const last = end ?? (closed ? start : undefined)
  const chords = knots.slice(1).map((point, k) => distance(knots[k], point))
  const byAxis = knots[0].map((_, axis) => {
    const slopes = chords.map((chord, k) => (knots[k + 1][axis] - knots[k][axis]) / chord)
    if (closed && !first) return periodicDerivatives(chords, slopes)
    return splineDerivatives(chords, slopes, first?.[axis], last?.[axis])
  })
  const handle = (k: number, reach: number): Vector => {
    const derivative = byAxis.map((values) => values[k])
    return addScaled(knots[k], derivative, reach)
  }
  return chords.map((chord, k) =>
    makeCurve([knots[k], handle(k, chord / 3), handle(k + 1, -chord / 3), knots[k + 1]]),
  )
}

function checkTangent(name: string, value: unknown, dimension: number): Vector | undefined {
  if (value === undefined) return undefined
  const tangent = checkPoint(name, value, dimension)
  if (unit(tangent)) return tangent
  throw new RationalError('invalid-argument', `${name} must be a direction, but has no length`)
}

/**
 * A smooth curve through the points: a cubic spline with continuous curvature, one segment from each point
 * to the next. A point given twice in a row counts once.
 *
 * @example
 * const cam = curveThrough({ points: [[10, 0], [0, 14], [-8, 0], [0, -8]], closed: true })
 */
export function curveThrough(options: CurveThroughOptions): BezierPath {
  const { closed = false, ...given } = checkOptions('curveThrough', options, OPTIONS)
  const least = checkBoolean('closed', closed) ? 3 : 2
  const points = checkPoints('points', given.points, least)
  enforceLimit('the number of points', points.length, MAX_OUTPUT)
  const segments = interpolatingSegments(points, {
    closed,
    startTangent: checkTangent('startTangent', given.startTangent, points[0].length),
    endTangent: checkTangent('endTangent', given.endTangent, points[0].length),
  })
  const distinct = closed ? Math.max(segments.length, 1) : segments.length + 1
  if (distinct < least) refuse('the number of distinct points', `at least ${least}`, distinct)
  return makePath(segments, closed, checkColor('color', given.color))
}
