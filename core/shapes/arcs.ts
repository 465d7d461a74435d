// Arcs of circles and ellipses as exact conic segments.
import { angleRounding, cosSin, QUARTER_TURN, TAU } from '../numeric/angles'
import {
  add,
  addScaled,
  cross,
  inDimension,
  lerpPoint,
  scale,
  subtract,
  type Vector,
} from '../numeric/vectors'
import { makeCurve } from './make'
import type { BezierCurve } from './types'

/** An arc of the unit circle, cut into equal pieces of at most a quarter turn. */
interface UnitArc {
  joints: Vector[]
  /** The cosine and sine of one piece's angle. */
  step: Vector
}

function unitArc(startAngle: number, sweep: number): UnitArc {
  const rounding = angleRounding(Math.abs(startAngle) + Math.abs(sweep))
  const count = Math.max(1, Math.ceil((Math.abs(sweep) - rounding) / QUARTER_TURN))
  const joints: Vector[] = []
  for (let k = 0; k <= count; k++) joints.push(cosSin(startAngle + sweep * (k / count), rounding))
  if (Math.abs(Math.abs(sweep) - TAU) <= rounding) joints[count] = joints[0]
  return { joints, step: cosSin(sweep / count) }
}

const inAxes = (axisU: Vector, axisV: Vector, u: number, v: number): number[] =>
  addScaled(scale(axisU, u), axisV, v)

/** One conic between each two points; the middle weight is the cosine of half a piece's angle. */
function conics(points: readonly Vector[], { step }: UnitArc, apex: (k: number) => Vector): BezierCurve[] {
  const weight = Math.sqrt((1 + step[0]) / 2)
  return points.slice(1).map((end, k) => makeCurve([points[k], apex(k), end], [1, weight, 1]))
}

/**
 * center + axisU·cos θ + axisV·sin θ, from `startAngle` through the signed `sweep`, in equal pieces of at most
 * a quarter turn. Exact at multiples of a quarter turn; joints, and the ends of a full turn, agree bit for bit.
 */
export function ellipticArcSegments(
  center: Vector,
  axisU: Vector,
  axisV: Vector,
  startAngle: number,
  sweep: number,
): BezierCurve[] {
  const arc = unitArc(startAngle, sweep)
  const { joints, step } = arc
  const place = ([u, v]: Vector): Vector => add(center, inAxes(axisU, axisV, u, v))
  return conics(joints.map(place), arc, (k) => place(scale(add(joints[k], joints[k + 1]), 1 / (1 + step[0]))))
}

/**
 * The same arc, given its ends in place of its centre. The ends are kept bit for bit and every other point is
 * built from them, so a nearly straight arc stays accurate however far away its centre is.
 */
export function arcBetween(
  start: Vector,
  end: Vector,
  axisU: Vector,
  axisV: Vector,
  startAngle: number,
  sweep: number,
): BezierCurve[] {
  const arc = unitArc(startAngle, sweep)
  const { joints, step } = arc
  const last = joints.length - 1
  const points = joints.map(([u, v], k) => {
    if (k === 0 || k === last) return (k === 0 ? start : end).slice()
    const [anchor, at] = 2 * k <= last ? [start, joints[0]] : [end, joints[last]]
    return add(anchor, inAxes(axisU, axisV, u - at[0], v - at[1]))
  })
  // The apex lies beyond the chord's middle by tan²(half the angle) of that middle's offset from the centre.
  const rise = (step[1] / (1 + step[0])) ** 2
  return conics(points, arc, (k) => {
    const [u, v] = lerpPoint(joints[k], joints[k + 1], 0.5)
    return addScaled(lerpPoint(points[k], points[k + 1], 0.5), inAxes(axisU, axisV, u, v), rise)
  })
}

/**
 * The circular arc from `start` to a distinct `end` that turns anticlockwise about the unit `normal`. `half` is the
 * cosine and sine of half its sweep, which keep their digits in a nearly straight arc and in a nearly full one.
 */
export function circularArc(start: Vector, end: Vector, normal: Vector, [cos, sin]: Vector): BezierCurve[] {
  const along = scale(subtract(end, start), 1 / (2 * sin))
  const left = inDimension(cross(normal, along), start.length)
  const [outward, forward] = [inAxes(along, left, -sin, -cos), inAxes(along, left, cos, -sin)]
  return arcBetween(start, end, outward, forward, 0, 2 * Math.atan2(sin, cos))
}
