// Reading parameters from the null space of a matrix whose columns stand for a Bernstein basis.
import { combine } from '../../bernstein/polynomial'
import { eigenpairs, leastSquares, singularSystem, transpose, type Rows } from '../../linalg/dense'
import { determinant } from '../../linalg/determinant'

/** Marco and Martínez's ratio: of the largest entry and its larger neighbour, which errors disturb least. */
export function parameterOfVector(z: readonly number[]): number {
  const sizes = z.map(Math.abs)
  const peak = sizes.indexOf(Math.max(...sizes))
  const i = (sizes[peak + 1] ?? -1) > (sizes[peak - 1] ?? -1) ? peak + 1 : peak
  return (i * z[i]) / (i * z[i] + (z.length - i) * z[i - 1])
}

/** Arbitrary and far apart, so that at least one is clear of every root. */
const SHIFTS = [-0.6180339887, 1.8392867552, 0.4342944819]

/**
 * The real part of every t whose basis values lie in the span of the vectors, which are fewer than their length.
 * A span that is wider than the null space adds false values and loses none. The result may hold ±∞.
 */
export function parametersOfSpace(vectors: Rows): number[] {
  if (vectors.length === 1) return [parameterOfVector(vectors[0])]
  // From the basis at t, these make t and 1 times the basis of one degree less.
  const n = vectors[0].length - 1
  const timesT = vectors.map((z) => z.slice(1).map((value, i) => ((i + 1) * value) / n))
  const timesOne = vectors.map((z, k) => timesT[k].map((value, i) => value + ((n - i) * z[i]) / n))
  const pencils = SHIFTS.map((shift) => {
    const matrix = transpose(timesT.map((row, k) => combine(row, timesOne[k], -shift)))
    return { shift, matrix, clearance: singularSystem(matrix).values[vectors.length - 1] }
  })
  const { shift, matrix } = pencils.reduce((best, next) => (next.clearance > best.clearance ? next : best))
  return eigenpairs(leastSquares(matrix, transpose(timesOne))).map(
    ({ re, im }) => shift + re / (re * re + im * im),
  )
}

/**
 * Žagar's quotient C₁₂ / C₁₁ of two cofactors of the Bézout matrix in the power basis, without leaving the
 * Bernstein basis: each is the determinant of the matrix bordered by the coefficients of 1 and of t, or of 1 twice.
 */
export function parameterByCofactors(bezout: Rows): number {
  const bordered = (border: (i: number) => number): number =>
    determinant([...bezout.map((row) => [...row, 1]), [...bezout.map((_, i) => border(i)), 0]])
  return bordered((i) => i / (bezout.length - 1)) / bordered(() => 1)
}
