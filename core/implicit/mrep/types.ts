import type { Vector } from '../../numeric/vectors'
import type { Fiber } from './spectrum'

export interface MrepOptions {
  /** ν; for a patch, a pair. By default the critical degree: d − 1, 2(d − 1) or [2d₁ − 1, d₂ − 1]. */
  degree?: number | readonly [number, number]
  /** Whether the matrix is built in coordinates that centre the shape and give it the size 1 (the default). */
  normalize?: boolean
}

export interface PreimageOptions {
  /** How far the point may be from the shape, in model units. */
  tolerance?: number
  /** Whether parameters outside the domain count too. */
  extend?: boolean
}

/** A matrix that is linear in a point, and loses rank on the shape. Points are always in model coordinates. */
export interface Mrep<Parameter = number | [number, number]> {
  readonly rows: number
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
