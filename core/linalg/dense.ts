// The one door to ml-matrix, which can loop for ever on entries that are not finite.
import { inverse, Matrix } from 'ml-matrix'

/** A matrix as an array of rows. */
export type Rows = readonly (readonly number[])[]

export const invertMatrix = (rows: Rows): number[][] => inverse(new Matrix(rows as number[][])).to2DArray()
