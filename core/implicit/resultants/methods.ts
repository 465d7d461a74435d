// The matrix of each method, as a function of the point in the form's own coordinates. A moving line
// C(t) + A(t) x + B(t) y follows the curve if C W + A X + B Y vanishes for every t.
import { combine } from '../../bernstein/polynomial'
import { singularSystem, transpose } from '../../linalg/dense'
import { cachedPerShape } from '../../shapes/cache'
import { bezoutMatrix, multiplesOf, sylvesterMatrix } from './matrices'
import {
  commonTerms,
  cutInto,
  firstNullVector,
  separateTerms,
  type PlaneForm,
  type Triple,
} from './planeForm'
import { levelOf } from './ratios'

/** C, A and B, of one degree. */
export type MovingLine = Triple

/** Its null vectors are the moving lines of that degree that follow the curve. */
const followingSystem = (curve: Triple, degree: number): number[][] =>
  transpose(curve.flatMap((part) => multiplesOf(part, degree)))

const lastVector = (rows: number[][]): number[] => singularSystem(rows).vectors[rows[0].length - 1]

/**
 * Two moving lines that generate all the others (a μ-basis). Their degrees add up to the curve's, n. Žagar treats
 * n / 2 and n / 2; an odd degree, or a curve that a line of lower degree follows, splits n unevenly.
 */
export const movingLineBasis = /* @__PURE__ */ cachedPerShape((form: PlaneForm): MovingLine[] => {
  const curve = commonTerms(form)
  const n = curve[0].length - 1
  const systemOf = (degree: number): number[][] => followingSystem(curve, degree)
  const half = Math.floor(n / 2)
  const first = cutInto(3, firstNullVector(systemOf, half - 1, form.noise) ?? lastVector(systemOf(half)))
  const low = first[0].length - 1
  const [c, a, b] = first.map((part) => multiplesOf(part, n - 2 * low))
  const multiples = c.map((row, k) => [...row, ...a[k], ...b[k]])
  return [first, cutInto(3, lastVector([...systemOf(n - low), ...multiples]))]
})

/** The polynomial that vanishes when the line passes through (x, y). */
const lineAt = ([c, a, b]: MovingLine, x: number, y: number): number[] => combine(combine(c, a, x), b, y)

/** The n × n Sylvester matrix of the two lines. */
export function movingLineMatrix(form: PlaneForm, x: number, y: number): number[][] {
  const [first, second] = movingLineBasis(form)
  return sylvesterMatrix(lineAt(first, x, y), lineAt(second, x, y))
}

/** An orthonormal basis of the moving lines of degree n, of which there are n + 2. */
const allMovingLines = /* @__PURE__ */ cachedPerShape((form: PlaneForm): MovingLine[] => {
  const curve = commonTerms(form)
  const n = curve[0].length - 1
  const { vectors } = singularSystem(followingSystem(curve, n))
  return vectors.slice(-(n + 2)).map((vector) => cutInto(3, vector))
})

/** The transpose of Busé's matrix representation at ν = n, which a ratio curve can get only from here. */
export const representationMatrix = (form: PlaneForm, x: number, y: number): number[][] =>
  allMovingLines(form).map((line) => lineAt(line, x, y))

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

export const RESULTANT_METHODS = /* @__PURE__ */ Object.keys(RESULTANTS) as ResultantMethod[]
