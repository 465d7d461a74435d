// Degree elevation: the same polynomial, written in a degree that is at least its own.
import { binomials } from './binomial'
import { multiply, zeros, type Polynomial } from './polynomial'

/** Elevates coefficients of any kind. What `blend` leaves exactly equal, such as a constant coordinate, stays so. */
export function elevateWith<T>(
  coefficients: readonly T[],
  degree: number,
  blend: (a: T, b: T, t: number) => T,
): T[] {
  const row = coefficients.slice()
  for (let n = row.length; n <= degree; n++) {
    row.push(row[n - 1])
    for (let k = n - 1; k > 0; k--) row[k] = blend(row[k], row[k - 1], k / n)
  }
  return row
}

/** For plain numbers, a product with the constant 1 rounds less than one step after another. */
export const elevate = (p: Polynomial, degree: number): number[] =>
  degree === p.length - 1 ? p.slice() : multiply(p, zeros(degree - p.length + 2).fill(1))

/**
 * The matrix that takes Bernstein coefficients of degree `from` to those of degree `to`. Entry [k][i] is
 * C(from, i) · C(to − from, k − i) / C(to, k), written with falling factorials: C(to, k) overflows past 1,029.
 */
export function elevationMatrix(from: number, to: number): number[][] {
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
