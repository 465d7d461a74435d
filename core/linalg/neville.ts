// Neville elimination clears a column by subtracting from each row a multiple of the row above it. On a totally
// positive matrix it needs no pivoting, and it factors the inverse into bidiagonal matrices (Gasca and Peña).
import { transpose, type Rows } from './dense'

/** A⁻¹ = G₁ … Gₙ D⁻¹ Fₙ … F₁. Each F and G has a unit diagonal, and is kept as its negated off-diagonal. */
export interface BidiagonalFactors {
  readonly lower: Rows
  readonly diagonal: readonly number[]
  readonly upper: Rows
}

/** Makes `rows` upper triangular in place, and returns the multipliers of each step by row. */
function eliminate(rows: number[][]): number[][] {
  return rows.slice(1).map((_, k) => {
    const multipliers = rows.map(() => 0)
    for (let i = rows.length - 1; i > k; i--) {
      const factor = (multipliers[i] = rows[i][k] / rows[i - 1][k])
      rows[i] = rows[i].map((value, j) => (j > k ? value - factor * rows[i - 1][j] : 0))
    }
    return multipliers
  })
}

/** For a strictly totally positive matrix, in O(n³). */
export function bidiagonalFactors(matrix: Rows): BidiagonalFactors {
  const rows = matrix.map((row) => row.slice())
  const lower = eliminate(rows)
  const columns = transpose(rows)
  const upper = eliminate(columns)
  return { lower, diagonal: columns.map((row, k) => row[k]), upper }
}

/** A⁻¹ b, in O(n²). */
export function solveByFactors(
  { lower, diagonal, upper }: BidiagonalFactors,
  b: readonly number[],
): number[] {
  const x = b.slice()
  const last = x.length - 1
  for (let k = 0; k < last; k++) for (let i = last; i > k; i--) x[i] -= lower[k][i] * x[i - 1]
  for (let i = 0; i <= last; i++) x[i] /= diagonal[i]
  for (let k = last - 1; k >= 0; k--) for (let i = k; i < last; i++) x[i] -= upper[k][i + 1] * x[i + 1]
  return x
}
