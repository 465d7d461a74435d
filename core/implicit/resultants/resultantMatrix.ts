import { singularSystem } from '../../linalg/dense'
import { checkChoice, checkOptions, checkPoint } from '../../numeric/checks'
import { RationalError } from '../../numeric/errors'
import type { Vector } from '../../numeric/vectors'
import type { BezierCurve } from '../../shapes/types'
import { bezoutMatrix, sylvesterMatrix } from './matrices'
import { RESULTANT_METHODS, type ResultantMethod } from './methods'
import { movingLineMatrix } from './methods'
import { checkPlaneCurve, coordinateOf, placedForm, separateTerms, type PlaneCurve } from './planeForm'
import type { RatioCurve } from './ratioCurve'
import { divided, largestOf, levelOf } from './ratios'

export interface ResultantMatrixOptions {
  /** The point at which the matrix is taken. */
  point: Vector
  /** Which resultant. */
  method?: 'bezout' | 'sylvester' | 'movingLines'
}

/** A curve's resultant matrix at a point. It is singular if the point is on the curve. */
export interface ResultantMatrix {
  /** Square. Its columns stand for a Bernstein basis in t. */
  matrix: number[][]
  /** Descending. */
  singularValues: number[]
  /** The unit right singular vector of the smallest value, with its largest entry positive. */
  nullVector: number[]
}

function matrixAt(curve: PlaneCurve, point: Vector, method: ResultantMethod): number[][] {
  const given = point.map((value, axis) => coordinateOf(curve, axis, value))
  if (method === 'bezout') return bezoutMatrix(given[0].numerator, given[1].numerator)
  const form = placedForm(curve)
  const local = point.map((value, axis) => (value - form.origin[axis]) / form.size)
  if (method === 'movingLines') {
    return movingLineMatrix(form, local[0], local[1]).map((row) => divided(row, 1 / form.size))
  }
  const { x, y } = separateTerms(form)
  const [p, q] = [x, y].map((reduced, axis) => {
    const { numerator, denominator } = given[axis]
    if (reduced.denominator.length === denominator.length) return numerator
    const scale = form.size * denominator[0]
    return divided(levelOf(reduced, local[axis]), reduced.denominator[0] / scale)
  })
  return sylvesterMatrix(p, q)
}

/**
 * A resultant matrix of a plane curve at a point, in the given coordinates and the Bernstein basis. It is singular
 * where the point is on the curve, and at a simple point its null vector is a multiple of the basis at that t.
 * Bézout's (the default) has the degree in which the curve is written; the other two cancel common factors first.
 *
 * @example
 * const parabola = bezierCurve({ controlPoints: [[0, 0], [1, 2], [2, 0]] })
 * resultantMatrix({ point: [1, 1] }, parabola).nullVector // [0.707…, 0.707…], so t = 1/2
 */
export function resultantMatrix(
  options: ResultantMatrixOptions,
  curve: BezierCurve | RatioCurve,
): ResultantMatrix {
  const { point, method = 'bezout' } = checkOptions('resultantMatrix', options, { point: true, method: true })
  const at = checkPoint('point', point, 2)
  const name = checkChoice('method', method, RESULTANT_METHODS)
  const checked = checkPlaneCurve('curve', curve, 'resultantMatrix')
  const matrix = placedForm(checked).isPoint ? [] : matrixAt(checked, at, name)
  if (matrix.length === 0)
    throw new RationalError('not-applicable', 'curve is a point, which has no resultant matrix')
  const { values, vectors } = singularSystem(matrix)
  const last = vectors[vectors.length - 1]
  return {
    matrix,
    singularValues: values,
    nullVector: divided(last, last.includes(largestOf(last)) ? 1 : -1),
  }
}
