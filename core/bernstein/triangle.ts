// A triangle as three tensor-product patches, so that what works on those works on it. Each third runs from one
// corner to the middles of its two sides and the centroid; unlike a collapsed edge, that adds no singular point.
import { doubles } from '../numeric/doubles'
import { binomials } from './binomial'
import { combination, product, type Bivariate } from './bivariate'
import { STRIDE } from './homogeneous'
import type { Net } from './net'

/** A third is numbered by its corner: (0, 0), (1, 0) or (0, 1). */
export type Third = 0 | 1 | 2

export const THIRDS: readonly Third[] = [0, 1, 2]

/** The shares of a third's own corner, the next and the one after, as bilinear polynomials over it. */
const SHARES: readonly Bivariate[] = /* @__PURE__ */ [
  [1, 1 / 2, 1 / 2, 1 / 3],
  [0, 0, 1 / 2, 1 / 3],
  [0, 1 / 2, 0, 1 / 3],
].map((c) => ({ c, n: 1, m: 1 }))

/** The share of corner `k` of the triangle. */
const shareOf = (third: Third, k: number): Bivariate => SHARES[(k + 3 - third) % 3]

/** The third of the triangle with these `homogeneousRows`. It has the triangle's orientation, and its degree. */
export function thirdOf(rows: readonly (readonly number[])[], third: Third): Net {
  const d = rows.length - 1
  const [rest, u, v] = THIRDS.map((k) => shareOf(third, k))
  const powers: Bivariate[] = [{ c: [1], n: 0, m: 0 }]
  while (powers.length <= d) powers.push(product(rest, powers[powers.length - 1]))
  const components = [0, 1, 2, 3].map((offset) => {
    // Horner's rule in v, inside Horner's rule in u.
    const rowSum = (i: number): Bivariate => {
      const coefficient = (j: number): number => binomials(d - i)[j] * rows[i][j * STRIDE + offset]
      let sum: Bivariate = { c: [coefficient(d - i)], n: 0, m: 0 }
      for (let j = d - i - 1; j >= 0; j--)
        sum = combination(product(v, sum), powers[d - i - j], coefficient(j))
      return sum
    }
    let total = rowSum(d)
    for (let i = d - 1; i >= 0; i--) total = combination(product(u, total), rowSum(i), binomials(d)[i])
    return total.c
  })
  return { h: doubles(components[0].flatMap((_, k) => components.map((c) => c[k]))), n: d, m: d }
}

/** The triangle's (u, v) at (s, t) of a third. It never leaves the triangle, even by rounding. */
export function fromThird(third: Third, s: number, t: number): [number, number] {
  const next = s * (1 / 2 - t / 6)
  const after = t * (1 / 2 - s / 6)
  const own = 1 - next - after
  if (third === 0) return [next, after]
  return third === 1 ? [Math.min(own, 1 - next), next] : [after, Math.min(own, 1 - after)]
}

/** The third that holds the triangle's (u, v), and the parameters in it. */
export function toThird(u: number, v: number): { third: Third; s: number; t: number } {
  const shares = [1 - u - v, u, v]
  const third = shares.indexOf(Math.max(...shares)) as Third
  const next = Math.max(shares[(third + 1) % 3], 0)
  const after = Math.max(shares[(third + 2) % 3], 0)
  // The smaller root of s² − (3 + 2(next − after))·s + 6·next, in the form that does not cancel.
  const solve = (a: number, b: number): number => {
    const sum = 3 + 2 * (a - b)
    return Math.min((12 * a) / (sum + Math.sqrt(Math.max(sum * sum - 24 * a, 0))), 1)
  }
  return { third, s: solve(next, after), t: solve(after, next) }
}
