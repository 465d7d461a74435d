import type { Rows } from './dense'

/** By elimination with partial pivoting. The empty matrix has determinant 1. */
export function determinant(matrix: Rows): number {
  const rows = matrix.map((row) => row.slice())
  let product = 1
  for (let k = 0; k < rows.length; k++) {
    let best = k
    for (let i = k + 1; i < rows.length; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i
    const pivot = rows[best]
    if (pivot[k] === 0) return 0
    rows[best] = rows[k]
    product *= best === k ? pivot[k] : -pivot[k]
    for (let i = k + 1; i < rows.length; i++) {
      const row = rows[i]
      const factor = row[k] / pivot[k]
      if (factor !== 0) for (let j = k + 1; j < row.length; j++) row[j] -= factor * pivot[j]
    }
  }
  return product
}
