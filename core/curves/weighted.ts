// Subdivision on weighted points. Unlike homogeneous coordinates it needs no origin, and it leaves equal
// coordinates and equal weights exactly equal.
import { lerp, lerpPoint, type Vector } from '../numeric/vectors'
import { makeCurve } from '../shapes/make'
import type { BezierCurve, Color } from '../shapes/types'

export interface WeightedPoint {
  readonly point: Vector
  readonly weight: number
}

export const weightedPoints = (points: readonly Vector[], weights?: readonly number[]): WeightedPoint[] =>
  points.map((point, k) => ({ point, weight: weights ? weights[k] : 1 }))

export function curveFromWeighted(row: readonly WeightedPoint[], color?: Color): BezierCurve {
  const weights = row.every(({ weight }) => weight === 1) ? undefined : row.map(({ weight }) => weight)
  return makeCurve(
    row.map(({ point }) => point),
    weights,
    color,
  )
}

/** (1 − t)·a + t·b in homogeneous space. */
export function blend(a: WeightedPoint, b: WeightedPoint, t: number): WeightedPoint {
  if (t === 0) return a
  if (t === 1) return b
  const weight = lerp(a.weight, b.weight, t)
  return { point: lerpPoint(a.point, b.point, t * (b.weight / weight)), weight }
}
