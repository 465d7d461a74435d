// The proven distance between an interval of a chain and its fit. A polynomial ψ pairs each point of the one with a
// point of the other, leaving none out, and a prover bounds the distance within the pairs from control points.
import { chebyshevNodes } from '../bernstein/chebyshev'
import { basisAt, zeros, type Polynomial } from '../bernstein/polynomial'
import { invertMatrix } from '../linalg/dense'
import { doubles } from '../numeric/doubles'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import { clamp, lerp, type Vector } from '../numeric/vectors'
import { footOnCurve, type Foot } from '../prepared/projection'
import type { Claim, IntervalOf } from './source'

/** A quintic pairing slips along the curve by O(h⁶), no more than a cubic fit is off across it. */
const PAIRING_DEGREE = 5
const NODES = /* @__PURE__ */ chebyshevNodes(PAIRING_DEGREE)
const FROM_VALUES = /* @__PURE__ */ (() =>
  doubles(invertMatrix(NODES.map((t) => basisAt(PAIRING_DEGREE, t))).flat()))()

/** How often an interval may be halved to pair it more closely, before a shorter fit is the cheaper cure. */
const MAX_DEPTH = 7

/** A foot that is off by this share of its distance lengthens that by 0.005%. */
export const FOOT_SLIP = 0.01

/** No fit may have a control point further than this many sizes from its origin. */
export const MAX_REACH = 4

/**
 * A bound on the rounding errors of the proof, as a fraction of the size. Every step is a sum of products with
 * non-negative factors: a pass of de Casteljau's algorithm moves a curve of degree n by at most 8n roundings,
 * a halving costs two passes, slicing six, and the composition 8m + n roundings of terms within `MAX_REACH`.
 */
export const relativeProofRounding = (degree: number, fitDegree: number, halvings: number): number =>
  UNIT_ROUNDOFF * (8 * degree * (2 * halvings + 6) + 4 * MAX_REACH * (8 * fitDegree + degree))

/** What the proof needs of a kind of sub-curve. */
export interface Prover<T> {
  pointAt(subCurve: T, t: number): Vector
  /** A bound of the distance between the sub-curve over [from, to] and the fit at ψ; `Infinity` if past the limit. */
  bound(subCurve: T, from: number, to: number, psi: Polynomial, claim: Claim): number
}

/** The polynomial that has about these values at the nodes, and stays within [0, 1]. */
function pairingThrough(values: readonly number[]): Polynomial {
  // The ends stay: neighbours must agree exactly, or the pairing would skip a part of the fit.
  const psi = values.slice()
  for (let i = 1; i < PAIRING_DEGREE; i++) {
    let sum = 0
    for (let k = 0; k <= PAIRING_DEGREE; k++) sum += FROM_VALUES[i * (PAIRING_DEGREE + 1) + k] * values[k]
    psi[i] = clamp(sum, 0, 1)
  }
  return psi
}

/** An upper bound of the Hausdorff distance, or `Infinity` if none within the claim's limit was found. */
export function provenDistance<T>(
  prover: Prover<T>,
  intervals: readonly IntervalOf<T>[],
  claim: Claim,
): number {
  const { fit, guess, limit } = claim
  const footAt = ({ subCurve, positionOf }: IntervalOf<T>, t: number): Foot =>
    footOnCurve(fit, prover.pointAt(subCurve, t), guess(positionOf(t)), 0, 1, FOOT_SLIP)

  /** Pairs [from, to] on the interval with [start, end] on the fit. */
  function pair(
    interval: IntervalOf<T>,
    from: number,
    to: number,
    start: number,
    end: number,
    depth: number,
  ): number {
    const values = zeros(PAIRING_DEGREE + 1)
    values[0] = start
    for (let k = 1; k < PAIRING_DEGREE; k++) {
      const foot = footAt(interval, lerp(from, to, NODES[k]))
      if (foot.distance > limit) return Infinity
      values[k] = foot.t
    }
    values[PAIRING_DEGREE] = end
    const psi = pairingThrough(values)
    const bound = prover.bound(interval.subCurve, from, to, psi, claim)
    if (bound <= limit || depth === MAX_DEPTH) return bound
    const middle = (from + to) / 2
    const s = footAt(interval, middle).t
    const first = pair(interval, from, middle, start, s, depth + 1)
    return first > limit ? first : Math.max(first, pair(interval, middle, to, s, end, depth + 1))
  }

  let bound = intervals.length > 0 ? 0 : Infinity
  let start = 0
  for (let k = 0; k < intervals.length && bound <= limit; k++) {
    const interval = intervals[k]
    const end = k === intervals.length - 1 ? 1 : footAt(interval, interval.to).t
    bound = Math.max(bound, pair(interval, interval.from, interval.to, start, end, 0))
    start = end
  }
  return bound
}
