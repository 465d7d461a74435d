import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { RationalError } from '../numeric/errors'
import type { Complex, Rows } from './dense'

export interface Eigenpair extends Complex {
  /** Of a conjugate pair, one has the real part of the eigenvector and the other its imaginary part. */
  vector: number[]
}

export function eigenpairs(rows: Rows): Eigenpair[] {
  let largest = 0
  for (const row of rows) for (const entry of row) largest = Math.max(largest, Math.abs(entry))
  // ml-matrix would never return.
  if (!Number.isFinite(largest)) {
    throw new RationalError('limit-exceeded', 'a matrix has entries past the range of doubles')
  }
  const factor = largest || 1
  const solved = new EigenvalueDecomposition(new Matrix(rows.map((row) => row.map((x) => x / factor))))
  return solved.realEigenvalues.map((re, k) => ({
    re: re * factor,
    im: solved.imaginaryEigenvalues[k] * factor,
    vector: solved.eigenvectorMatrix.getColumn(k),
  }))
}
