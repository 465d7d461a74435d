// `differenceCurve` for the usual proof, that of a polynomial cubic in the plane, without allocating.
// As there, every step is a sum of products with non-negative factors, and there are no more of them.
import { binomials } from './binomial'
import { degreeOf, STRIDE, WEIGHT, type Homogeneous } from './homogeneous'
import type { Polynomial } from './polynomial'
import { Scratch, SCRATCH_LENGTH } from './scratch'

/** The rational plane curve (x, y) / weight. All three have one degree. */
export interface PlaneCurve {
  readonly x: Scratch
  readonly y: Scratch
  readonly weight: Scratch
  /** Whether the weight is 1. */
  isPolynomial: boolean
}

const rising = /* @__PURE__ */ new Scratch()
const falling = /* @__PURE__ */ new Scratch()
const risingSquared = /* @__PURE__ */ new Scratch()
const fallingSquared = /* @__PURE__ */ new Scratch()
const factor = /* @__PURE__ */ new Scratch()
const composed = /* @__PURE__ */ new Scratch()
const ownWeight = /* @__PURE__ */ new Scratch()
const one = /* @__PURE__ */ new Scratch()
const result: PlaneCurve = {
  x: /* @__PURE__ */ new Scratch(),
  y: /* @__PURE__ */ new Scratch(),
  weight: /* @__PURE__ */ new Scratch(),
  isPolynomial: false,
}

function isEverywhere(h: Homogeneous, offset: number, value: number): boolean {
  for (let at = offset; at < h.length; at += STRIDE) if (h[at] !== value) return false
  return true
}

/**
 * The curve r(t) − q(ψ(t)), which the next call overwrites; `null` unless both lie at z = 0, q is a cubic with weights
 * of 1, and the square of the result would fit a `Scratch`.
 */
export function planeDifference(r: Homogeneous, q: Homogeneous, psi: Polynomial): PlaneCurve | null {
  const n = degreeOf(r)
  const m = 3 * (psi.length - 1)
  const isPlaneCubic = q.length === 4 * STRIDE && isEverywhere(q, WEIGHT, 1) && isEverywhere(q, 2, 0)
  if (!isPlaneCubic || !isEverywhere(r, 2, 0) || 2 * (n + m) >= SCRATCH_LENGTH) return null
  // A polynomial r needs no common denominator, which would raise the degree.
  result.isPolynomial = n <= m && isEverywhere(r, WEIGHT, 1)
  if (result.isPolynomial) ownWeight.setConstant(1, 0)
  else ownWeight.load(r, WEIGHT, STRIDE)
  rising.load(psi)
  const row = binomials((falling.degree = rising.degree))
  for (let k = 0; k < psi.length; k++) falling.scaled[k] = row[k] * (1 - psi[k])
  risingSquared.setProduct(rising, rising)
  fallingSquared.setProduct(falling, falling)
  result.weight.setProduct(ownWeight, one.setConstant(1, m))
  one.setConstant(1, result.weight.degree - n)
  for (let axis = 0; axis < 2; axis++) {
    composed.setProduct(factor.setSum(-q[axis], falling, -3 * q[STRIDE + axis], rising), fallingSquared)
    composed.addProduct(
      factor.setSum(-3 * q[2 * STRIDE + axis], falling, -q[3 * STRIDE + axis], rising),
      risingSquared,
    )
    const numerator = axis === 0 ? result.x : result.y
    numerator.setProduct(ownWeight, composed).addProduct(factor.load(r, axis, STRIDE), one)
  }
  return result
}
