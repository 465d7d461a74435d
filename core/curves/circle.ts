// Whether a curve in space, of any degree and with any weights, is a line or an arc of a circle. Its control points
// decide, so nothing hides between samples.
import { squaredDistance } from '../bernstein/bivariate'
import { TAU } from '../numeric/angles'
import { GOLDEN_SECTIONS, pointRounding } from '../numeric/tolerances'
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  norm,
  rejection,
  scale,
  subtract,
  unit,
  type Vector,
} from '../numeric/vectors'
import { curveDegree, endOf, homogeneousOf, startOf } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'
import { pointOn } from './edit'

/** Whether the points lie in a row along the unit `direction`, none behind the one before. */
export const runAlong = (points: readonly Vector[], direction: Vector, tolerance: number): boolean =>
  points.every(
    (point, k) =>
      k === 0 ||
      (norm(rejection(subtract(point, points[0]), direction)) <= tolerance &&
        dot(subtract(point, points[k - 1]), direction) >= -tolerance),
  )

/** Whether a curve with these control points is the line from the first to the last, run through once. */
export function isStraight(points: readonly Vector[], tolerance: number): boolean {
  const direction = unit(subtract(points[points.length - 1], points[0]))
  return direction !== null && runAlong(points, direction, tolerance)
}

export interface Circle {
  readonly center: Vector
  /** The unit normal about which the curve runs anticlockwise. */
  readonly axis: Vector
  readonly radius: number
}

/** Whether the whole curve is within tolerance of the circle's plane, and of its sphere. */
export function liesOnCircle(
  curve: BezierCurve,
  { center, axis, radius }: Circle,
  tolerance: number,
): boolean {
  if (curve.controlPoints.some((point) => Math.abs(dot(subtract(point, center), axis)) > tolerance))
    return false
  const net = { h: homogeneousOf(curve, center), n: curveDegree(curve), m: 0 }
  const { numerator, denominator } = squaredDistance(net, [0, 0, 0])
  return numerator.c.every(
    (square, k) => Math.abs(Math.sqrt(square / denominator.c[k]) - radius) <= tolerance,
  )
}

/** As many roundings of its radius as `recognitionTolerance` allows for those of a position. */
const CIRCLE_ROUNDINGS = 8

/** The circle of which the curve is an arc; `null` if there is none, or if the curve is straight or very nearly. */
export function circleOf(curve: BezierCurve, tolerance: number): Circle | null {
  if (curveDegree(curve) < 2 || isStraight(curve.controlPoints, tolerance)) return null
  const start = startOf(curve)
  const isClosed = distance(start, endOf(curve)) <= tolerance
  const [a, b] = (isClosed ? GOLDEN_SECTIONS.slice(0, 2) : [0.5, 1]).map((t) =>
    subtract(pointOn(curve, t), start),
  )
  const normal = cross(a, b)
  const axis = unit(normal)
  if (!axis) return null
  const arm = scale(cross(addScaled(scale(b, dot(a, a)), a, -dot(b, b)), normal), 0.5 / dot(normal, normal))
  const circle = { center: add(start, arm), axis, radius: norm(arm) }
  // Points that are worked out from so distant a centre would miss the curve by their rounding.
  if (CIRCLE_ROUNDINGS * pointRounding(circle.radius) > tolerance) return null
  return liesOnCircle(curve, circle, tolerance) ? circle : null
}

/** How far an arc turns about its circle's axis: more than 0, and at most 2π. */
export function sweepOf(arc: BezierCurve, { center, axis }: Circle, tolerance: number): number {
  if (distance(startOf(arc), endOf(arc)) <= tolerance) return TAU
  const [from, to] = [startOf(arc), endOf(arc)].map((point) => subtract(point, center))
  const angle = Math.atan2(dot(cross(from, to), axis), dot(from, to))
  return angle > 0 ? angle : angle + TAU
}
