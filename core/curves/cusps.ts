import { component, controlPoints, hodograph, WEIGHT, type Homogeneous } from '../bernstein/homogeneous'
import { combine, derivative, evaluate, multiply } from '../bernstein/polynomial'
import { signChanges } from '../bernstein/roots'
import { BESIDE_CUSP } from '../numeric/tolerances'
import { dot, norm, scale, subtract, unit, type Vector } from '../numeric/vectors'

/** A point inside a curve where it stops and turns back. */
export interface Cusp {
  t: number
  incoming: Vector
  outgoing: Vector
}

/** Where the curve reverses within a radius of `rounding`, ascending. */
export function findCusps(h: Homogeneous, rounding: number): Cusp[] {
  if (alwaysAdvances(h)) return []
  const numerators = hodograph(h)
  const weight = component(h, WEIGHT)
  const velocityAt = (t: number): number[] => {
    const w = evaluate(weight, t)
    return numerators.map((p) => evaluate(p, t) / (w * w))
  }
  const speedSlope = numerators.map((p) => multiply(p, derivative(p))).reduce((a, b) => combine(a, b, 1))
  const cusps: Cusp[] = []
  for (const t of signChanges(speedSlope)) {
    if (t - (cusps.at(-1)?.t ?? 0) < BESIDE_CUSP || t > 1 - BESIDE_CUSP) continue
    const before = velocityAt(t - BESIDE_CUSP)
    const after = velocityAt(t + BESIDE_CUSP)
    const change = subtract(after, before)
    const outgoing = unit(change)
    if (!outgoing || dot(before, after) >= 0) continue
    const radius = norm(velocityAt(t)) ** 2 / (norm(change) / (2 * BESIDE_CUSP))
    if (radius <= rounding) cusps.push({ t, incoming: scale(outgoing, -1), outgoing })
  }
  return cusps
}

/** If every leg of the control polygon moves along the chord, so does the curve. */
function alwaysAdvances(h: Homogeneous): boolean {
  const points = controlPoints(h)
  const chord = subtract(points[points.length - 1], points[0])
  return points.every((point, k) => k === 0 || dot(subtract(point, points[k - 1]), chord) > 0)
}
