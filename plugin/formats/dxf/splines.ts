// SPLINE, which is always in world coordinates, and the spline edges of a HATCH.
import { nurbsCurve } from '../../../core/builders/nurbs'
import { interpolatingSegments } from '../../../core/builders/through'
import { enforceLimit, MAX_DEGREE } from '../../../core/numeric/limits'
import { inDimension, samePoint, type Vector } from '../../../core/numeric/vectors'
import { makeCurve } from '../../../core/shapes/make'
import type { BezierCurve } from '../../../core/shapes/types'
import { checkCount } from './counts'
import type { Note } from './notes'
import { malformed, type DxfRecord } from './records'

export const SPLINE_FLAGS = { closed: 1, periodic: 2, rational: 4, planar: 8, centripetal: 64, uniform: 128 }

/** Knots written with six decimals are evenly spaced to this fraction of their range. */
const KNOT_ROUNDING = 1e-6

/** A SPLINE and an edge keep the same things under different group codes. */
type Codes = Record<'degree' | 'knots' | 'points' | 'fitPoints' | 'weight', number>
const ENTITY_CODES: Codes = { degree: 71, knots: 72, points: 73, fitPoints: 74, weight: 41 }
const EDGE_CODES: Codes = { degree: 94, knots: 95, points: 96, fitPoints: 97, weight: 42 }

const isClosed = (flags: number): boolean => (flags & (SPLINE_FLAGS.closed | SPLINE_FLAGS.periodic)) !== 0

const countUp = (length: number): number[] => Array.from({ length }, (_, index) => index)

function evenlySpaced(knots: readonly number[]): boolean {
  const range = knots[knots.length - 1] - knots[0]
  const offsetOf = (knot: number, index: number): number =>
    (knot - knots[0]) / range - index / (knots.length - 1)
  return range > 0 && knots.every((knot, index) => Math.abs(offsetOf(knot, index)) <= KNOT_ROUNDING)
}

/** The full knot vector. If it is `degree` longer than `count` points need, the first points repeat. */
function fullKnots(knots: number[], count: number, degree: number, closed: boolean): number[] {
  const open = count + degree + 1
  const wrapped = open + degree
  if (knots.length === open || (closed && knots.length === wrapped)) return knots
  if (knots.length === 0) {
    return closed ? countUp(wrapped) : countUp(open).map((k) => Math.min(Math.max(k, degree), count))
  }
  // Only one period is given. Programs differ on which point its first knot belongs to, and only even
  // spacing makes that irrelevant.
  if (closed && knots.length === count + 1 && evenlySpaced(knots)) return countUp(wrapped)
  return malformed(
    `${count} control points of degree ${degree} need ${open} knots, but it has ${knots.length}`,
  )
}

/** Equal weights cancel, so some programs leave them at 0 in a spline that is not rational. */
function checkWeights(weights: number[], count: number, flags: number): number[] | undefined {
  if (weights.length === 0) return undefined
  if (!(flags & SPLINE_FLAGS.rational) && weights.every((weight) => weight === weights[0])) return undefined
  if (weights.length !== count) malformed(`it has ${count} control points but ${weights.length} weights`)
  return weights
}

function controlSegments(
  record: DxfRecord,
  codes: Codes,
  points: Vector[],
  flags: number,
  note: Note,
): readonly BezierCurve[] {
  const degree = record.integer(codes.degree, 3)
  if (degree < 1) malformed(`its degree is ${degree}`)
  enforceLimit('the degree', degree, MAX_DEGREE)
  const closed = isClosed(flags)
  const given = record.numbers(40)
  checkCount(record, codes.knots, given.length, 'knots', note)
  if (given.length === 0) note('knots-assumed')

  const knots = fullKnots(given, points.length, degree, closed)
  const order = countUp(knots.length - degree - 1).map((index) => index % points.length)
  // A periodic spline may count the points that it leaves to be repeated.
  if (order.length > points.length && record.integer(codes.points, 0) === order.length) note('count-mismatch')
  else checkCount(record, codes.points, points.length, 'control points', note)
  const weights = checkWeights(record.numbers(codes.weight), points.length, flags)
  if (points.length > 1 && points.every((point) => samePoint(point, points[0]))) return []
  const path = nurbsCurve({
    degree,
    knots,
    controlPoints: order.map((index) => points[index]),
    weights: weights && order.map((index) => weights[index]),
  })
  if (closed && !path.closed) note('not-closed')
  return path.segments
}

/** As AutoCAD fits: a cubic by chord length, with the given end tangents or else no curvature at the ends. */
function fitSegments(record: DxfRecord, codes: Codes, flags: number, note: Note): BezierCurve[] {
  const given = record.points(11)
  if (given.length < 2) malformed('it has no control points, and fewer than two fit points')
  checkCount(record, codes.fitPoints, given.length, 'fit points', note)
  checkCount(record, codes.points, 0, 'control points', note)
  if (flags & (SPLINE_FLAGS.centripetal | SPLINE_FLAGS.uniform) || record.integer(codes.degree, 3) !== 3) {
    note('fit-assumed')
  }
  return interpolatingSegments(given, {
    closed: isClosed(flags),
    startTangent: record.vector(12),
    endTangent: record.vector(13),
  })
}

/** Control points, where there are any, are the curve; fit points are then only how it was drawn. */
function readSpline(record: DxfRecord, codes: Codes, flags: number, note: Note): readonly BezierCurve[] {
  const points = record.points(10)
  if (points.length === 0) return fitSegments(record, codes, flags, note)
  const flat = points.every((point) => point[2] === 0)
  return controlSegments(
    record,
    codes,
    flat ? points.map((point) => inDimension(point, 2)) : points,
    flags,
    note,
  )
}

export const splineSegments = (record: DxfRecord, note: Note): readonly BezierCurve[] =>
  readSpline(record, ENTITY_CODES, record.integer(70, 0), note)

/** In the plane of the hatch. */
export function splineEdgeSegments(edge: DxfRecord, note: Note): readonly BezierCurve[] {
  const flags =
    (edge.integer(73, 0) && SPLINE_FLAGS.rational) | (edge.integer(74, 0) && SPLINE_FLAGS.periodic)
  // After a path's last edge, the code of its fit points comes again, and counts the path's source objects.
  const last = edge.codes.lastIndexOf(EDGE_CODES.fitPoints)
  const own = last > edge.codes.lastIndexOf(11) ? edge.slice(0, last) : edge
  return readSpline(own, EDGE_CODES, flags, note).map(({ controlPoints, weights }) =>
    makeCurve(
      controlPoints.map((point) => inDimension(point, 2)),
      weights,
    ),
  )
}
