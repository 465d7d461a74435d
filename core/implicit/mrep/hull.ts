// What the control points of a sub-patch prove about it.
import { STRIDE, WEIGHT } from '../../bernstein/homogeneous'
import type { Net } from '../../bernstein/net'
import { boxCenter, boxDiagonal, type Box } from '../../numeric/boxes'
import { UNIT_ROUNDOFF } from '../../numeric/tolerances'
import { clamp, cross, distance, dot, norm, subtract, type Vector } from '../../numeric/vectors'

/** Derivatives that stay within this share of their mean leave room for one branch only. */
const NEARLY_AFFINE = 0.4
/** What halving leaves uncertain of a control point in the unit frame. */
const BLUR = 64 * UNIT_ROUNDOFF

/** Up to a positive factor, the derivative by one parameter is everywhere within `spread` of `mean`. */
export interface Slope {
  mean: number[]
  spread: number
  /** How far the sub-patch may reach along that parameter. */
  extent: number
}

/** Whether the hull of the points, which holds the sub-patch, is farther than `reach`. */
export function isAway(points: readonly Vector[], box: Box, point: Vector, reach: number): boolean {
  const nearest = point.map((value, axis) => clamp(value, box[0][axis], box[1][axis]))
  if (distance(nearest, point) > reach) return true
  const toward = subtract(boxCenter(box), point)
  const least = dot(toward, point) + reach * norm(toward)
  return points.every((other) => dot(toward, other) > least)
}

/** One for a curve; for a patch, by u and by v. */
export function slopesOf({ h, n, m }: Net, points: readonly Vector[], box: Box): Slope[] {
  const center = boxCenter(box)
  const slope = (next: number, degree: number, isAlongRow: boolean): Slope => {
    const steps: number[][] = []
    const mean = [0, 0, 0]
    let [growth, longest, spread] = [0, 0, 0]
    for (let k = 0; k + next < points.length; k++) {
      if (isAlongRow && k % (m + 1) === m) continue
      const a = k * STRIDE
      const b = a + next * STRIDE
      const gain = h[b + WEIGHT] - h[a + WEIGHT]
      steps.push(center.map((value, axis) => h[b + axis] - h[a + axis] - gain * value))
      growth = Math.max(growth, Math.abs(gain))
      longest = Math.max(longest, distance(points[k], points[k + next]))
    }
    for (const step of steps) for (let axis = 0; axis < 3; axis++) mean[axis] += step[axis] / steps.length
    for (const step of steps) spread = Math.max(spread, distance(step, mean))
    return { mean, spread: spread + (growth * boxDiagonal(box)) / 2, extent: longest * degree }
  }
  return m === 0 ? [slope(1, n, false)] : [slope(m + 1, n, false), slope(1, m, true)]
}

/** 1 if the distance from `point` surely grows with the parameter all over the sub-patch, −1 if it falls, or else 0. */
export function trendOf({ mean, spread, extent }: Slope, points: readonly Vector[], point: Vector): number {
  const doubt = spread + (norm(mean) * BLUR * points.length) / extent
  let trend = 0
  for (const other of points) {
    const away = subtract(other, point)
    const along = dot(away, mean)
    if (!(Math.abs(along) > doubt * norm(away) + BLUR * norm(mean)) || along * trend < 0) return 0
    trend = Math.sign(along)
  }
  return trend
}

/** The parameter to halve next, or `null` if the sub-patch is nearly affine. */
export function directionToHalve(slopes: readonly Slope[]): number | null {
  const [u, v] = slopes
  if (slopes.length === 1) return u.spread < NEARLY_AFFINE * norm(u.mean) ? null : 0
  const room = NEARLY_AFFINE * norm(cross(u.mean, v.mean))
  if (u.spread * norm(v.mean) < room && v.spread * norm(u.mean) < room) return null
  return u.extent >= v.extent ? 0 : 1
}
