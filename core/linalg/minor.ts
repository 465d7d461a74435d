// A large square part of a matrix that need be neither square nor of full rank, by elimination with complete pivoting.

export interface Minor {
  /** Of the given matrix, in the order of the pivots. The leading ones make the minor of each lower rank. */
  readonly rows: readonly number[]
  readonly columns: readonly number[]
  /** Their magnitudes, which follow the singular values to a modest factor. */
  readonly pivots: readonly number[]
  /** L below the diagonal and U from it on, in that order, with rows of the given matrix's width. */
  readonly factors: readonly number[]
}

/** `entries`, row after row, become the factors. It stops where nothing above `zero` is left. */
export function largestMinor(entries: number[], width: number, zero: number): Minor {
  const height = entries.length / width
  const rows: number[] = []
  const columns: number[] = []
  const pivots: number[] = []
  for (let i = 0; i < height; i++) rows.push(i)
  for (let j = 0; j < width; j++) columns.push(j)
  for (let k = 0; k < Math.min(height, width); k++) {
    let [largest, row, column] = [zero, -1, -1]
    for (let i = k; i < height; i++) {
      for (let j = k; j < width; j++) {
        const size = Math.abs(entries[i * width + j])
        if (!(size > largest)) continue
        largest = size
        row = i
        column = j
      }
    }
    if (row < 0) break
    pivots.push(largest)
    ;[rows[k], rows[row], columns[k], columns[column]] = [rows[row], rows[k], columns[column], columns[k]]
    for (let j = 0; j < width; j++) swap(entries, k * width + j, row * width + j)
    for (let i = 0; i < height; i++) swap(entries, i * width + k, i * width + column)
    for (let i = k + 1; i < height; i++) {
      const factor = (entries[i * width + k] /= entries[k * width + k])
      for (let j = k + 1; j < width; j++) entries[i * width + j] -= factor * entries[k * width + j]
    }
  }
  return { rows, columns, pivots, factors: entries }
}

function swap(values: number[], i: number, j: number): void {
  const kept = values[i]
  values[i] = values[j]
  values[j] = kept
}

/** The inverse of the minor of that rank, times the same rows and columns of `other`; row after row. */
export function overMinor(
  { rows, columns, factors }: Minor,
  rank: number,
  other: readonly number[],
): number[] {
  const width = columns.length
  const x: number[] = []
  for (let i = 0; i < rank; i++) for (let j = 0; j < rank; j++) x.push(other[rows[i] * width + columns[j]])
  const eliminate = (i: number, from: number, to: number): void => {
    for (let k = from; k < to; k++) {
      const factor = factors[i * width + k]
      for (let j = 0; j < rank; j++) x[i * rank + j] -= factor * x[k * rank + j]
    }
  }
  for (let i = 1; i < rank; i++) eliminate(i, 0, i)
  for (let i = rank - 1; i >= 0; i--) {
    eliminate(i, i + 1, rank)
    for (let j = 0; j < rank; j++) x[i * rank + j] /= factors[i * width + i]
  }
  return x
}
