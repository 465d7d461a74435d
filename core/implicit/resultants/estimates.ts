// Unpolished parameters of a point on a plane curve, read from the null space of each method's own matrix.
import { combine } from '../../bernstein/polynomial'
import { eigenpairs, leastSquares, singularSystem, transpose, type Rows } from '../../linalg/dense'
import { determinant } from '../../linalg/determinant'
import type { Vector } from '../../numeric/vectors'
import {
  commonBezout,
  representationMatrix,
  RESULTANTS,
  separateBezout,
  type MatrixAt,
  type ResultantMethod,
} from './methods'
import { commonTerms, placedForm, type PlaneCurve, type PlaneForm } from './planeForm'
import { reparametrized } from './proper'
import { isRatioCurve } from './ratioCurve'
import { divided, largestOf } from './ratios'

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
function parametersOfSpace(vectors: Rows): number[] {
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
function parameterByCofactors(bezout: Rows): number {
  const bordered = (border: (i: number) => number): number =>
    determinant([...bezout.map((row) => [...row, 1]), [...bezout.map((_, i) => border(i)), 0]])
  return bordered((i) => i / (bezout.length - 1)) / bordered(() => 1)
}

export type EstimateMethod = ResultantMethod | 'cofactors' | 'mrep'

/** Both lists may hold false values, and values outside [0, 1]. */
export interface Estimates {
  /** From the null space that the matrix has to rounding error, or else from its last singular vector. */
  sharp: number[]
  /** From every direction that moving the point by the tolerance could bring into the null space. */
  wide: number[]
}

/** A basis vector lies near the span of the small singular vectors only if the next value is well above it. */
const SPECTRAL_MARGIN = 16

function matrixOf(method: EstimateMethod, curve: PlaneCurve): MatrixAt {
  if (method === 'mrep') return representationMatrix
  if (method === 'cofactors') return commonBezout
  return method === 'bezout' && isRatioCurve(curve) ? separateBezout : RESULTANTS[method]
}

function frobeniusDistance(a: Rows, b: Rows): number {
  let sum = 0
  a.forEach((row, i) => row.forEach((value, j) => (sum += (value - b[i][j]) ** 2)))
  return Math.sqrt(sum)
}

/**
 * A straight curve's matrix vanishes on it, because the equations for x and y say the same. The null space is then
 * that of the one equation.
 */
function alongLine(form: PlaneForm, x: number, y: number): number[] {
  const [w, u, v] = commonTerms(form)
  if (w.length === 1) return [0]
  return parametersOfSpace(singularSystem([combine(u, w, -x), combine(v, w, -y)]).vectors.slice(1))
}

export function estimateParameters(
  curve: PlaneCurve,
  point: Vector,
  tolerance: number,
  method: EstimateMethod,
): Estimates {
  const form = placedForm(curve)
  if (form.isPoint) return { sharp: [0], wide: [] }
  const [x, y] = form.origin.map((center, axis) => (point[axis] - center) / form.size)
  const matrixAt = matrixOf(method, curve)
  const matrix = matrixAt(form, x, y)
  const columns = matrix.at(0)?.length ?? 0
  const isStraight = method === 'cofactors' && reparametrized(commonTerms(form), form.noise) !== null
  if (columns < 2 || isStraight) return { sharp: alongLine(form, x, y), wide: [] }

  const { values, vectors } = singularSystem(matrix)
  const slope =
    frobeniusDistance(matrix, matrixAt(form, x + 1, y)) + frobeniusDistance(matrix, matrixAt(form, x, y + 1))
  const rounding = form.noise * (values[0] + slope)
  const corankAt = (level: number): number => Math.max(1, values.filter((value) => value <= level).length)
  const read = (corank: number): number[] =>
    corank < columns ? parametersOfSpace(vectors.slice(-corank)) : alongLine(form, x, y)

  const corank = corankAt(rounding)
  if (method === 'cofactors') {
    const scaled = matrix.map((row) => divided(row, largestOf(values)))
    return { sharp: corank === 1 ? [parameterByCofactors(scaled)] : [], wide: [] }
  }
  const widest = corankAt(SPECTRAL_MARGIN * (rounding + (slope * tolerance) / form.size))
  const wider = [...new Set([Math.min(widest, columns - 1), widest])].filter((count) => count > corank)
  const whole = corank === columns ? [columns - 1] : []
  return { sharp: read(corank), wide: [...wider, ...whole].flatMap(read) }
}
