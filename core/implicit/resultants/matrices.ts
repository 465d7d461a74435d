// Resultant matrices of two polynomials in the Bernstein basis. In each, the values of the Bernstein basis at a
// common root form a null vector.
import { binomials } from '../../bernstein/binomial'
import { zeros, type Polynomial } from '../../bernstein/polynomial'
import { inOneDegree } from './ratios'

/**
 * The n × n matrix of (p(t) q(s) − p(s) q(t)) / (t − s) in the Bernstein bases of t and s, where n is the higher
 * degree, by the O(n²) recurrence of Bini and Gemignani.
 */
export function bezoutMatrix(first: Polynomial, second: Polynomial): number[][] {
  const [p, q] = inOneDegree(first, second)
  const n = p.length - 1
  const matrix = Array.from({ length: n }, () => zeros(n))
  // Only the lower triangle: there the recurrence carries errors forward with a factor below 1.
  for (let j = 0; j < n; j++) {
    for (let i = j + 1; i <= n; i++) {
      const carried = j > 0 && i < n ? j * (n - i) * matrix[i][j - 1] : 0
      const entry = (n * n * (p[i] * q[j] - p[j] * q[i]) + carried) / (i * (n - j))
      matrix[i - 1][j] = matrix[j][i - 1] = entry
    }
  }
  return matrix
}

/** The coefficients of p times each Bernstein polynomial of that degree. Degree −1 has none. */
export function multiplesOf(p: Polynomial, degree: number): number[][] {
  if (degree < 0) return []
  const n = p.length - 1
  const [own, total] = [binomials(n), binomials(n + degree)]
  return binomials(degree).map((factor, j) => {
    const row = zeros(n + degree + 1)
    for (let i = 0; i <= n; i++) row[i + j] = p[i] * ((own[i] * factor) / total[i + j])
    return row
  })
}

/** Square, of the sum of the degrees: the multiples of p, then those of q. */
export const sylvesterMatrix = (p: Polynomial, q: Polynomial): number[][] => [
  ...multiplesOf(p, q.length - 2),
  ...multiplesOf(q, p.length - 2),
]
