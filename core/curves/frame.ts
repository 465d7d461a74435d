// Tangent and curvature from the Taylor series, so that they are right also where the derivative vanishes.
import { binomials } from '../bernstein/binomial'
import { evaluate } from '../bernstein/polynomial'
import { boxAround, boxMagnitude } from '../numeric/boxes'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import { norm, rejection, samePoint, scale, subtract, unit } from '../numeric/vectors'
import type { BezierCurve } from '../shapes/types'
import { anchoredPoint } from './edit'

export interface FrenetFrame {
  tangent: number[]
  /** The unit direction, at right angles to the tangent, in which the curve bends; `null` if it does not. */
  bend: number[] | null
  /** Never negative. Infinite at a cusp, and at most doubled control points. */
  curvature: number
}

/** A Taylor coefficient, and how much of it rounding could account for. */
interface TaylorTerm {
  vector: number[]
  noise: number
}

/** The terms, by order and on demand, of w(t + s)·(r(t + s) − r(t)) / w(t) in powers of s. */
function taylorSeries(curve: BezierCurve, t: number): (order: number) => TaylorTerm {
  const { controlPoints } = curve
  const n = controlPoints.length - 1
  const { anchor, offset } = anchoredPoint(curve, t)
  const largest = Math.max(...curve.weights)
  const scaled = curve.weights.map((weight) => weight / largest)
  const weights = scale(scaled, 1 / evaluate(scaled, t))
  const arms = controlPoints.map((point) => subtract(subtract(point, anchor), offset))
  const rounding = 2 * UNIT_ROUNDOFF * boxMagnitude(boxAround(controlPoints))
  let rows = anchor.map((_, axis) => arms.map((arm, k) => weights[k] * arm[axis]))
  let errors = arms.map(
    (arm, k) =>
      weights[k] * (4 * n * UNIT_ROUNDOFF * norm(arm) + (samePoint(controlPoints[k], anchor) ? 0 : rounding)),
  )
  const terms: TaylorTerm[] = []
  return (order) => {
    while (terms.length < order) {
      rows = rows.map((row) => row.slice(1).map((value, k) => value - row[k]))
      errors = errors.slice(1).map((value, k) => value + errors[k])
      const factor = binomials(n)[terms.length + 1]
      terms.push({
        vector: rows.map((row) => factor * evaluate(row, t)),
        noise: factor * evaluate(errors, t),
      })
    }
    return terms[order - 1]
  }
}

/** Scaled first, because the squares of a slow interval's tiny terms may underflow. */
const directionOf = (vector: number[]): number[] | null => {
  const size = Math.hypot(...vector)
  return size > 0 ? vector.map((value) => value / size + 0) : null
}

/**
 * The frame at `t`, as the limit from above, or at t = 1 from below; `null` on a curve that is one point.
 * If the curve advances as sᵏ and leaves its tangent as sᵐ, its curvature goes as sᵐ⁻²ᵏ.
 */
export function frameAt(curve: BezierCurve, t: number): FrenetFrame | null {
  const n = curve.controlPoints.length - 1
  const term = taylorSeries(curve, t)
  const firstAbove = (share: number): number => {
    for (let k = 1; k <= n; k++) if (Math.hypot(...term(k).vector) > share * term(k).noise) return k
    return 0
  }
  // A curve as small as the rounding of its coordinates is taken at its word.
  const k = firstAbove(1) || firstAbove(0)
  if (k === 0) return null
  const side = t === 1 ? -1 : 1
  const speed = Math.hypot(...term(k).vector)
  const tangent = term(k).vector.map((value) => (side ** (k - 1) * value) / speed + 0)
  for (let m = k + 1; m <= Math.min(2 * k, n); m++) {
    const { vector, noise } = term(m)
    const across = rejection(vector, tangent)
    const size = Math.hypot(...across)
    const slack = k === 1 ? 0 : noise + (norm(vector) * term(k).noise) / speed
    if (size <= slack + 16 * UNIT_ROUNDOFF * norm(vector)) continue
    const bend = unit(rejection(directionOf(scale(across, side ** m)) as number[], tangent))
    return { tangent, bend, curvature: m < 2 * k ? Infinity : (2 * size) / speed / speed }
  }
  return { tangent, bend: null, curvature: 0 }
}
