// Linear maps of a net along one of its parameters, and the maps that put a polynomial in for that parameter.
import { binomials } from '../../bernstein/binomial'
import { STRIDE, WEIGHT } from '../../bernstein/homogeneous'
import type { Net } from '../../bernstein/net'
import { convolve, fromScaled, toScaled, zeros, type Polynomial } from '../../bernstein/polynomial'
import { transpose, type Rows } from '../../linalg/dense'

/** 0 for u and 1 for v. */
export type Axis = 0 | 1

export const AXES: readonly Axis[] = [0, 1]

export const otherAxis = (axis: Axis): Axis => (axis === 0 ? 1 : 0)

export const degreeAlong = ({ n, m }: Net, axis: Axis): number => (axis === 0 ? n : m)

/** The net whose lines along that axis are the matrix times these. */
export function mapAlong({ h, n, m }: Net, axis: Axis, matrix: Rows): Net {
  const count = matrix.length
  const [blocks, length, width] = axis === 0 ? [1, n + 1, (m + 1) * STRIDE] : [n + 1, m + 1, STRIDE]
  const mapped = zeros(blocks * count * width)
  for (let block = 0; block < blocks; block++) {
    for (let k = 0; k < count; k++) {
      const row = matrix[k]
      const to = (block * count + k) * width
      for (let i = 0; i < length; i++) {
        const factor = row[i]
        if (factor === 0) continue
        const from = (block * length + i) * width
        for (let at = 0; at < width; at++) mapped[to + at] += factor * h[from + at]
      }
    }
  }
  return axis === 0 ? { h: mapped, n: count - 1, m } : { h: mapped, n, m: count - 1 }
}

export const mapNet = (net: Net, alongU: Rows, alongV: Rows): Net =>
  mapAlong(mapAlong(net, 0, alongU), 1, alongV)

/** The same surface, with 1 as its largest weight. */
export function normalised({ h, n, m }: Net): Net {
  let largest = 0
  for (let at = WEIGHT; at < h.length; at += STRIDE) largest = Math.max(largest, h[at])
  return { h: h.map((value) => value / largest), n, m }
}

/**
 * Takes coefficients of degree n to those of the same form with two polynomials put in for 1 − t and t. If theirs are
 * not negative, nothing cancels.
 */
export function substitution(n: number, falling: Polynomial, rising: Polynomial): Rows {
  const [fallingPowers, risingPowers] = [falling, rising].map(toScaled).map((base) => {
    const powers = [zeros(1).fill(1)]
    while (powers.length <= n) powers.push(convolve(powers[powers.length - 1], base))
    return powers
  })
  return transpose(
    binomials(n).map((choose, i) =>
      fromScaled(convolve(risingPowers[i], fallingPowers[n - i])).map((value) => choose * value),
    ),
  )
}
