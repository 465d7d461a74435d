// The matrix of each method, as a function of the point in the form's own coordinates.
import { combine } from '../../bernstein/polynomial'
import { bezoutMatrix, sylvesterMatrix } from './matrices'
import { movingLineMatrix } from './movingLines'
import { commonTerms, separateTerms, type PlaneForm } from './planeForm'
import { levelOf } from './ratios'

export type MatrixAt = (form: PlaneForm, x: number, y: number) => number[][]

/** Of the coordinates over their own denominators. Where their degrees differ, its determinant has a spare factor. */
export const separateBezout: MatrixAt = (form, x, y) => {
  const terms = separateTerms(form)
  return bezoutMatrix(levelOf(terms.x, x), levelOf(terms.y, y))
}

/** Of the coordinates over one denominator. */
export const commonBezout: MatrixAt = (form, x, y) => {
  const [w, u, v] = commonTerms(form)
  return bezoutMatrix(combine(u, w, -x), combine(v, w, -y))
}

const separateSylvester: MatrixAt = (form, x, y) => {
  const terms = separateTerms(form)
  return sylvesterMatrix(levelOf(terms.x, x), levelOf(terms.y, y))
}

/** The determinant of each is the implicit equation of a proper curve. */
export const RESULTANTS = {
  bezout: commonBezout,
  sylvester: separateSylvester,
  movingLines: movingLineMatrix,
}

export type ResultantMethod = keyof typeof RESULTANTS

export const RESULTANT_METHODS = Object.keys(RESULTANTS) as ResultantMethod[]
