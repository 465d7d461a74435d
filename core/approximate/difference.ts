import { binomials } from '../bernstein/binomial'
import { component, degreeOf, STRIDE, WEIGHT, type Homogeneous } from '../bernstein/homogeneous'
import { convolve, toScaled, zeros, type Polynomial } from '../bernstein/polynomial'
import { doubles } from '../numeric/doubles'

/**
 * The rational curve r(t) − q(ψ(t)). Its weights are positive as long as the coefficients of ψ lie in [0, 1].
 * Everything is multiplied out in the scaled basis, where products are convolutions.
 */
export function differenceCurve(r: Homogeneous, q: Homogeneous, psi: Polynomial): Homogeneous {
  const basis = composedBasis(degreeOf(q), psi)
  const choose = binomials(degreeOf(q))
  const composed = (offset: number): number[] => {
    const sum = zeros(basis[0].length)
    for (let i = 0; i < basis.length; i++) {
      const factor = choose[i] * q[i * STRIDE + offset]
      const row = basis[i]
      for (let k = 0; k < row.length; k++) sum[k] += factor * row[k]
    }
    return sum
  }
  const rWeight = toScaled(component(r, WEIGHT))
  const qWeight = composed(WEIGHT)
  const weight = convolve(rWeight, qWeight)
  const scales = binomials(weight.length - 1)
  const difference = zeros(weight.length * STRIDE)
  for (let k = 0; k < weight.length; k++) difference[k * STRIDE + WEIGHT] = weight[k] / scales[k]
  for (let axis = 0; axis < WEIGHT; axis++) {
    if (isZero(r, axis) && isZero(q, axis)) continue
    const own = convolve(toScaled(component(r, axis)), qWeight)
    const other = convolve(rWeight, composed(axis))
    for (let k = 0; k < own.length; k++) difference[k * STRIDE + axis] = (own[k] - other[k]) / scales[k]
  }
  return difference
}

const ONE = doubles([1])

/** ψⁱ(1 − ψ)ᵐ⁻ⁱ for each i, in the scaled basis. */
function composedBasis(m: number, psi: Polynomial): number[][] {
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
