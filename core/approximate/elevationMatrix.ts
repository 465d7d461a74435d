import { binomials } from '../bernstein/binomial'
import type { Rows } from '../linalg/dense'

/**
 * The matrix that takes Bernstein coefficients of degree `from` to those of degree `to`. Entry [k][i] is
 * C(from, i) · C(to − from, k − i) / C(to, k), written with falling factorials: C(to, k) overflows past 1,029.
 */
export function elevationMatrix(from: number, to: number): Rows {
  const falling = (top: number): number[] => {
    const products = [1]
    for (let j = 0; j < from; j++) products.push((products[j] * Math.max(top - j, 0)) / to)
    return products
  }
  const whole = falling(to)[from]
  return Array.from({ length: to + 1 }, (_, k) => {
    const [before, after] = [falling(k), falling(to - k)]
    return binomials(from).map((factor, i) => (factor * before[i] * after[from - i]) / whole)
  })
}
