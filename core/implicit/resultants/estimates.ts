// Unpolished parameters of a point on a plane curve, by each method's own matrix.
import { combine } from '../../bernstein/polynomial'
import { singularSystem, type Rows } from '../../linalg/dense'
import type { Vector } from '../../numeric/vectors'
import { commonBezout, RESULTANTS, separateBezout, type MatrixAt, type ResultantMethod } from './methods'
import { representationMatrix } from './movingLines'
import { parameterByCofactors, parametersOfSpace } from './parameters'
import { commonTerms, placedForm, type PlaneCurve, type PlaneForm } from './planeForm'
import { reparametrized } from './proper'
import { isRatioCurve } from './ratioCurve'
import { divided, largestOf } from './ratios'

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
