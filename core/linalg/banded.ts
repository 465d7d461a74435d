// Least squares for a matrix whose rows are each zero outside one short run, by Givens rotations. ml-matrix has only
// the dense QR, which would take the cube of the number of unknowns.

/** One equation: its entries from column `first` on, and its right-hand sides. */
export interface BandedRow {
  readonly first: number
  readonly entries: Float64Array
  readonly targets: Float64Array
}

/** From entry `shift` on, which then moves to the front of the lower row. */
function rotate(upper: Float64Array, lower: Float64Array, cos: number, sin: number, shift: number): void {
  for (let k = shift; k < upper.length; k++) {
    const above = upper[k]
    const below = lower[k]
    upper[k] = cos * above + sin * below
    lower[k - shift] = cos * below - sin * above
  }
  lower.fill(0, lower.length - shift)
}

/**
 * The `count` rows of the X that minimises |A X − B|, for an A of full column rank. The rows have one length, come in
 * the order of their `first`, and are overwritten.
 */
export function bandedLeastSquares(rows: readonly BandedRow[], count: number): number[][] {
  const triangle: BandedRow[] = []
  for (const { first, entries, targets } of rows) {
    for (let column = first; column < Math.min(count, first + entries.length); column++) {
      const pivot = (triangle[column] ??= {
        first: column,
        entries: new Float64Array(entries.length),
        targets: new Float64Array(targets.length),
      })
      const length = Math.sqrt(pivot.entries[0] ** 2 + entries[0] ** 2)
      const [cos, sin] = length === 0 ? [1, 0] : [pivot.entries[0] / length, entries[0] / length]
      pivot.entries[0] = length
      rotate(pivot.entries, entries, cos, sin, 1)
      rotate(pivot.targets, targets, cos, sin, 0)
    }
  }
  const solution: number[][] = new Array<number[]>(count)
  for (let column = count - 1; column >= 0; column--) {
    const { entries, targets } = triangle[column]
    solution[column] = Array.from(targets, (rest, axis) => {
      for (let k = 1; k < entries.length && column + k < count; k++)
        rest -= entries[k] * solution[column + k][axis]
      return rest / entries[0]
    })
  }
  return solution
}
