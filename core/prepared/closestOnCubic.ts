// The nearest point of a plane cubic: the minima of the distance are roots of one polynomial, of degree 5 or 7.
import { jetAt, newJet } from '../bernstein/homogeneous'
import { BRACKET, FROM, GUESS, RootIsolator, SLOPE, TO } from '../bernstein/simpleRoots'
import { triple } from '../numeric/doubles'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import type { Vector } from '../numeric/vectors'
import type { Cubic } from './cubic'
import { BESIDE_END, distanceSlopeOf } from './curveCell'
import { footOnCurve } from './projection'
import type { CurveLocation, WithDistance } from '../shapes/types'

/** A coefficient sums a few dozen products of two lengths, with factors up to the degree. */
const COEFFICIENT_ROUNDING = 256 * UNIT_ROUNDOFF

const roots = /* @__PURE__ */ new RootIsolator()
const local = /* @__PURE__ */ triple(0, 0, 0)
const jet = /* @__PURE__ */ newJet()

/** What `closestPoint` gives; `null` where two points nearly tie, or the nearest is beside an end. */
export function closestOnCubic(cubic: Cubic, point: Vector): WithDistance<CurveLocation> | null {
  const { h, origin, size } = cubic
  const { coefficients, brackets } = roots
  const terms = (cubic.slope ??= distanceSlopeOf(h))
  const x = (local[0] = point[0] - origin[0])
  const y = (local[1] = point[1] - origin[1])
  const degree = terms.length / 4 - 1
  for (let k = 0; k <= degree; k++)
    coefficients[k] = terms[4 * k] - x * terms[4 * k + 1] - y * terms[4 * k + 2]
  const reach = size + Math.abs(x) + Math.abs(y)
  const isStartLow = coefficients[0] > 0
  const isEndLow = coefficients[degree] < 0
  const end = roots.bracketRoots(degree, COEFFICIENT_ROUNDING * size * reach)
  if (end < 0) return null

  let t = 0
  let distance = isStartLow ? Math.sqrt(x * x + y * y) : Infinity
  const tie = 2 * cubic.rounding + COEFFICIENT_ROUNDING * reach
  for (let at = 0; at < end; at += BRACKET) {
    if (brackets[at + SLOPE] < 0) continue
    const foot = footOnCurve(h, local, brackets[at + GUESS], brackets[at + FROM], brackets[at + TO])
    if (Math.abs(foot.distance - distance) <= tie || foot.t < BESIDE_END || foot.t > 1 - BESIDE_END)
      return null
    if (foot.distance > distance) continue
    t = foot.t
    distance = foot.distance
  }
  if (isEndLow) {
    const toEnd = Math.sqrt((x - h[12] / h[15]) ** 2 + (y - h[13] / h[15]) ** 2)
    if (Math.abs(toEnd - distance) <= tie) return null
    if (toEnd < distance) return { index: 0, t: 1, point: [cubic.end[0], cubic.end[1]], distance: toEnd }
  }
  jetAt(h, t, jet)
  return { index: 0, t, point: [origin[0] + jet[0], origin[1] + jet[1]], distance }
}
