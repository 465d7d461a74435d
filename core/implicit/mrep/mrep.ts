// This folder is Busé's implicit matrix representation (M-rep): a matrix, linear in a point, that loses rank on a
// curve or face. Start at `mrep`, below. The shape becomes four polynomials (form.ts), and the planes that follow it
// are the columns of the matrix (pencil.ts). Its singular values tell whether a point is on the shape (spectrum.ts),
// and its null space gives estimates of the parameters (preimages.ts), which polish.ts refines. Where one matrix
// cannot tell branches apart, the shape is halved (subPatches.ts).
//
// To intersect (intersect.ts), both shapes are halved until their matrices are small (operands.ts), the curve is put
// into the other's matrix, and eigenvalues show where the rank drops (drops.ts).
import {
  checkArray,
  checkBoolean,
  checkInteger,
  checkNonNegative,
  checkOptions,
  checkPoint,
  refuse,
} from '../../numeric/checks'
import { RationalError } from '../../numeric/errors'
import { defaultTolerance } from '../../numeric/tolerances'
import { zOf, type Vector } from '../../numeric/vectors'
import type { BezierCurve, BezierPatch, BezierTriangle, Face } from '../../shapes/types'
import { checkShape } from '../../shapes/validate'
import { basisOf, criticalBasis, formOf, NO_NORMALIZATION, withDegrees, type Basis } from './form'
import { basisWithin, buildPencil, columnsAt, rankOf } from './pencil'
import { solvePreimages, type PreimageOptions } from './polish'
import { representationOf } from './preimages'
import { corankAt, fiberAt, spectrumAt, type Fiber } from './spectrum'

export interface MrepOptions {
  /** ν; for a patch, a pair. By default the critical degree: d − 1, 2(d − 1) or [2d₁ − 1, d₂ − 1]. */
  degree?: number | readonly [number, number]
  /** Whether the matrix is built in coordinates that centre the shape and give it the size 1 (the default). */
  normalize?: boolean
}

/** A matrix that is linear in a point, and loses rank on the shape. Points are always in model coordinates. */
export interface Mrep<Parameter = number | [number, number]> {
  /** The number of rows. */
  readonly rows: number
  /** The number of columns. */
  readonly columns: number
  /** ν. */
  readonly degree: number | [number, number]
  /** An array of rows, one for each Bernstein polynomial of degree ν, ordered by i and then by j. */
  matrixAt(point: Vector): number[][]
  /** One for each row, descending. */
  singularValuesAt(point: Vector): number[]
  /** δ, the product of the singular values. It vanishes on the whole algebraic curve or surface. */
  deltaAt(point: Vector): number
  /** The natural logarithm of δ, for matrices so large that δ underflows or overflows. */
  logDeltaAt(point: Vector): number
  /** det(M Mᵀ) = δ²: a polynomial in the point whose real zeros are the algebraic curve or surface. */
  implicitAt(point: Vector): number
  /** How many singular values a move of the point by `tolerance`, in model units, could make zero. */
  corankAt(point: Vector, tolerance?: number): number
  /** Whether the point has finitely many preimages, from the coranks of successive degrees. */
  fiberAt(point: Vector, tolerance?: number): Fiber
  /**
   * Each t or [u, v] of the domain that maps to the point, ascending; `[]` off the shape. A connected set of them,
   * as at a pole, gives one. Without a tolerance, a point that is not on the shape may be off by size / 10,000.
   */
  preimagesAt(point: Vector, options?: number | PreimageOptions): Parameter[]
}

function checkSingle(value: unknown): BezierCurve | Face {
  const shape = checkShape('shape', value)
  if (shape.type === 'bezierCurve' || shape.type === 'bezierPatch' || shape.type === 'bezierTriangle')
    return shape
  const remedy = shape.type === 'bezierSolid' ? "its queries take method: 'mrep'" : 'pass one of its parts'
  const message = `shape must be one curve, patch or triangle, but is a ${shape.type}: ${remedy}`
  throw new RationalError('not-applicable', message)
}

function checkDegree(value: unknown, shape: Basis): Basis {
  if (value === undefined) return criticalBasis(shape)
  if (shape.kind !== 'patch') return withDegrees(shape, () => checkInteger('degree', value, 0))
  const pair = typeof value === 'object' ? checkArray('degree', value) : []
  if (pair.length !== 2) refuse('degree', 'a pair of whole numbers for a patch', value)
  return { kind: 'patch', n: checkInteger('degree[0]', pair[0], 0), m: checkInteger('degree[1]', pair[1], 0) }
}

const degreeOf = ({ kind, n, m }: Basis): number | [number, number] => (kind === 'patch' ? [n, m] : n)

function withinRange(value: number): number {
  if (Number.isFinite(value)) return value
  throw new RationalError(
    'limit-exceeded',
    'the value at this point is too large for a double: use logDeltaAt',
  )
}

/**
 * Busé's implicit matrix representation of one curve, patch or triangle: a matrix, linear in a point, that loses
 * rank where the point is on the algebraic curve or surface, and whose null space holds the parameters.
 *
 * @example
 * const arch = mrep({}, bezierCurve({ controlPoints: [[0, 0], [1, 2], [2, 0]] }))
 * arch.corankAt([1, 1]) // 1
 * arch.preimagesAt([1, 1]) // [0.5]
 */
export function mrep(options: MrepOptions | undefined, shape: BezierCurve): Mrep<number>
export function mrep(
  options: MrepOptions | undefined,
  shape: BezierPatch | BezierTriangle,
): Mrep<[number, number]>
export function mrep(options: MrepOptions | undefined, shape: BezierCurve | Face): Mrep
export function mrep(options: MrepOptions | undefined, shape: BezierCurve | Face): Mrep {
  const { degree, normalize = true } = checkOptions('mrep', options, { degree: true, normalize: true })
  checkBoolean('normalize', normalize)
  const single = checkSingle(shape)
  const own = basisOf(single)
  const basis = basisWithin(own, checkDegree(degree, own))
  const represented = representationOf(single)
  const normal = represented.pencil(basis)
  const [rows, columns] = [normal.rows, normal.planes.length]
  if (columns < rows) {
    throw new RationalError(
      'invalid-argument',
      `degree is too low: the matrix would have ${rows} rows and ${columns} columns, so no full rank to lose; ` +
        `the critical degree is ${JSON.stringify(degreeOf(criticalBasis(own)))}`,
    )
  }
  // The rank of S does not depend on the frame, and is surest in the unit one.
  const pencil = normalize ? normal : buildPencil(formOf(single, NO_NORMALIZATION), basis, rankOf(normal))

  const at = (value: unknown): number[] => {
    const point = checkPoint('point', value, pencil.dimension === 3 ? 3 : undefined)
    return pencil.dimension === 3 || zOf(point) === 0
      ? point
      : refuse('point[2]', '0 for a plane curve', point[2])
  }
  const within = (tolerance: unknown): number =>
    tolerance === undefined
      ? defaultTolerance(represented.form.box)
      : checkNonNegative('tolerance', tolerance)
  const singularValuesAt = (point: Vector): number[] => spectrumAt(pencil, at(point)).values
  const deltaAt = (point: Vector): number =>
    withinRange(singularValuesAt(point).reduce((product, value) => product * value))

  return Object.freeze({
    rows,
    columns,
    degree: degreeOf(basis),
    matrixAt(point: Vector) {
      const entries = columnsAt(pencil, at(point))
      return Array.from({ length: rows }, (_, i) => entries.map((column) => column[i]))
    },
    singularValuesAt,
    deltaAt,
    logDeltaAt: (point: Vector) => singularValuesAt(point).reduce((sum, value) => sum + Math.log(value), 0),
    implicitAt: (point: Vector) => withinRange(deltaAt(point) ** 2),
    corankAt: (point: Vector, tolerance?: number) => corankAt(pencil, at(point), within(tolerance)),
    fiberAt: (point: Vector, tolerance?: number) => fiberAt(represented, at(point), within(tolerance)),
    preimagesAt(point: Vector, given?: number | PreimageOptions) {
      const { tolerance, extend = false } =
        typeof given === 'number'
          ? { tolerance: given }
          : checkOptions('preimagesAt', given, { tolerance: true, extend: true })
      const preimages = solvePreimages(represented, pencil, at(point), {
        tolerance: tolerance === undefined ? undefined : within(tolerance),
        extend: checkBoolean('extend', extend),
      })
      return preimages.map((parameters) => (own.kind === 'curve' ? parameters[0] : parameters))
    },
  })
}
