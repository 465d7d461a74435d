// This folder is linear algebra on small dense matrices. Start here: this file gives the inverse, least squares,
// singular values and eigenvectors. It is the only user of ml-matrix, which can loop for ever on entries that are
// huge or not finite, so it checks and scales them first.
//
// The other files do what that library lacks or does too slowly: eigenvalues alone (hessenberg.ts, then francis.ts),
// null spaces and ranks (complement.ts), determinants and minors (determinant.ts, minor.ts), normal equations
// (cholesky.ts) and totally positive systems (neville.ts).
import {
  EigenvalueDecomposition,
  inverse,
  Matrix,
  QrDecomposition,
  SingularValueDecomposition,
} from 'ml-matrix'
import { RationalError } from '../numeric/errors'

/** A matrix as an array of rows. */
export type Rows = readonly (readonly number[])[]

/** The matrix over a power of two near its largest entry, which is exact, and that power. */
function admit(rows: Rows, leastRows = 0): { matrix: Matrix; factor: number } {
  let largest = 0
  for (const row of rows) for (const entry of row) largest = Math.max(largest, Math.abs(entry))
  if (!Number.isFinite(largest)) {
    throw new RationalError('limit-exceeded', 'a matrix has entries past the range of doubles')
  }
  const factor = largest > 0 ? 2 ** Math.min(Math.round(Math.log2(largest)), 1023) : 1
  const matrix = new Matrix(Math.max(rows.length, leastRows), rows[0].length)
  rows.forEach((row, i) => row.forEach((entry, j) => matrix.set(i, j, entry / factor)))
  return { matrix, factor }
}

export const transpose = (rows: Rows): number[][] => rows[0].map((_, j) => rows.map((row) => row[j]))

export function invertMatrix(rows: Rows): number[][] {
  const { matrix, factor } = admit(rows)
  return inverse(matrix).div(factor).to2DArray()
}

export interface SingularSystem {
  /** Descending, one for each column: a wide matrix has zeros at the end. */
  values: number[]
  /** The orthonormal right singular vector of each value. The last ones span the null space. */
  vectors: number[][]
}

/** ml-matrix gives no usable null space of a wide matrix, so that is padded with zero rows. */
export function singularSystem(rows: Rows): SingularSystem {
  const { matrix, factor } = admit(rows, rows[0].length)
  const svd = new SingularValueDecomposition(matrix, { computeLeftSingularVectors: false })
  return {
    values: svd.diagonal.map((value) => value * factor),
    vectors: svd.rightSingularVectors.transpose().to2DArray(),
  }
}

/** The X that minimises |A X − B|, by QR, for an A of full column rank. */
export function leastSquares(a: Rows, b: Rows): number[][] {
  const [left, right] = [admit(a), admit(b)]
  const qr = new QrDecomposition(left.matrix)
  if (!qr.isFullRank()) throw new RationalError('not-applicable', 'a least-squares system is singular')
  return qr
    .solve(right.matrix)
    .mul(right.factor / left.factor)
    .to2DArray()
}

export interface Complex {
  re: number
  im: number
}

export interface Eigenpair extends Complex {
  /** Of a conjugate pair, one has the real part of the eigenvector and the other its imaginary part. */
  vector: number[]
}

export function eigenpairs(rows: Rows): Eigenpair[] {
  const { matrix, factor } = admit(rows)
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix)
  return realEigenvalues.map((re, k) => ({
    re: re * factor,
    im: imaginaryEigenvalues[k] * factor,
    vector: eigenvectorMatrix.getColumn(k),
  }))
}
