// A curve or a patch with polynomials put in for its parameters, and the difference of a curve from that. Weights stay
// positive as long as the coefficients of those polynomials lie in [0, 1]. Everything is multiplied out in the scaled
// basis, where products are convolutions.
import { doubles } from '../numeric/doubles'
import { binomials } from './binomial'
import { component, degreeOf, STRIDE, WEIGHT, type Homogeneous } from './homogeneous'
import type { Net } from './net'
import { convolve, fromScaled, toScaled, zeros, type Polynomial } from './polynomial'

/** One coordinate's numerator, or the denominator, in the scaled basis. */
type ScaledComponent = (offset: number) => number[]

/** A curve as a patch that does not depend on v. */
export const netOfCurve = (h: Homogeneous): Net => ({ h, n: degreeOf(h), m: 0 })

/** The rational curve r(t) − q(ψ(t)). */
export function differenceCurve(r: Homogeneous, q: Homogeneous, psi: Polynomial): Homogeneous {
  const basis = composedBasis(degreeOf(q), psi)
  return difference(r, q, (offset) => composedRow(q, offset, basis))
}

/** The rational curve r(t) − S(u(t), v(t)). */
export const differenceFromNet = (r: Homogeneous, net: Net, u: Polynomial, v: Polynomial): Homogeneous =>
  net.m === 0 ? differenceCurve(r, net.h, u) : difference(r, net.h, composedNet(net, u, v))

/** The rational curve S(u(t), v(t)). */
export function curveOnNet(net: Net, u: Polynomial, v: Polynomial): Homogeneous {
  const components = [0, 1, 2, WEIGHT].map(composedNet(net, u, v)).map(fromScaled)
  return doubles(components[0].flatMap((_, k) => components.map((values) => values[k])))
}

function difference(r: Homogeneous, q: readonly number[], composed: ScaledComponent): Homogeneous {
  const rWeight = toScaled(component(r, WEIGHT))
  const qWeight = composed(WEIGHT)
  const weight = convolve(rWeight, qWeight)
  const scales = binomials(weight.length - 1)
  const result = zeros(weight.length * STRIDE)
  for (let k = 0; k < weight.length; k++) result[k * STRIDE + WEIGHT] = weight[k] / scales[k]
  for (let axis = 0; axis < WEIGHT; axis++) {
    if (isZero(r, axis) && isZero(q, axis)) continue
    const own = convolve(toScaled(component(r, axis)), qWeight)
    const other = convolve(rWeight, composed(axis))
    for (let k = 0; k < own.length; k++) result[k * STRIDE + axis] = (own[k] - other[k]) / scales[k]
  }
  return result
}

/** The sum of the basis, with the coefficients that stand in `h` from `start` on. */
function composedRow(h: readonly number[], start: number, basis: readonly (readonly number[])[]): number[] {
  const choose = binomials(basis.length - 1)
  const sum = zeros(basis[0].length)
  for (let i = 0; i < basis.length; i++) {
    const factor = choose[i] * h[start + i * STRIDE]
    const row = basis[i]
    for (let k = 0; k < row.length; k++) sum[k] += factor * row[k]
  }
  return sum
}

function composedNet({ h, n, m }: Net, u: Polynomial, v: Polynomial): ScaledComponent {
  const [alongU, alongV] = [composedBasis(n, u), composedBasis(m, v)]
  const choose = binomials(n)
  return (offset) => {
    const sum = zeros(alongU[0].length + alongV[0].length - 1)
    for (let i = 0; i <= n; i++) {
      const row = convolve(alongU[i], composedRow(h, i * (m + 1) * STRIDE + offset, alongV))
      for (let k = 0; k < row.length; k++) sum[k] += choose[i] * row[k]
    }
    return sum
  }
}

const ONE = /* @__PURE__ */ doubles([1])

/** ψⁱ(1 − ψ)ᵐ⁻ⁱ for each i, in the scaled basis. */
function composedBasis(m: number, psi: Polynomial): number[][] {
  if (m === 0) return [ONE]
  const rising = toScaled(psi)
  const falling = toScaled(psi.map((value) => 1 - value))
  const risingPowers = [ONE, rising]
  const fallingPowers = [ONE, falling]
  for (let i = 2; i <= m; i++) {
    risingPowers.push(convolve(risingPowers[i - 1], rising))
    fallingPowers.push(convolve(fallingPowers[i - 1], falling))
  }
  return risingPowers.map((power, i) =>
    i === m ? power : i === 0 ? fallingPowers[m] : convolve(power, fallingPowers[m - i]),
  )
}

function isZero(h: Homogeneous, axis: number): boolean {
  for (let at = axis; at < h.length; at += STRIDE) if (h[at] !== 0) return false
  return true
}
