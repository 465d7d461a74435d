// Similarity transformations that prepare an n × n matrix, given row after row, for the QR iteration.
import { doubles } from '../numeric/doubles'

/** Balancing converges in a few sweeps, and need not be finished. */
const MOST_SWEEPS = 8

/** Scales by powers of two until each row is about as large as its column, so that no eigenvalue drowns in large entries. */
export function balance(a: Float64Array, n: number): void {
  for (let sweep = 0, isDone = false; !isDone && sweep < MOST_SWEEPS; sweep++) {
    isDone = true
    for (let i = 0; i < n; i++) {
      let row = 0
      let column = 0
      for (let j = 0; j < n; j++) {
        if (j === i) continue
        row += Math.abs(a[i * n + j])
        column += Math.abs(a[j * n + i])
      }
      const ratio = row / column
      if (!(ratio > 0 && ratio < Infinity) || (ratio > 0.25 && ratio < 4)) continue
      const factor = 2 ** Math.round(Math.log2(ratio) / 2)
      for (let j = 0; j < n; j++) {
        a[i * n + j] /= factor
        a[j * n + i] *= factor
      }
      isDone = false
    }
  }
}

function swap(a: Float64Array, i: number, j: number): void {
  const kept = a[i]
  a[i] = a[j]
  a[j] = kept
}

/** Clears all below the subdiagonal, by elimination with pivoting. */
export function toHessenberg(a: Float64Array, n: number): void {
  const factors = doubles([])
  for (let i = 0; i < n; i++) factors.push(0)
  for (let k = 1; k < n - 1; k++) {
    let best = k
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k - 1]) > Math.abs(a[best * n + k - 1])) best = i
    const pivot = a[best * n + k - 1]
    if (pivot === 0) continue
    for (let j = k - 1; j < n; j++) swap(a, k * n + j, best * n + j)
    for (let i = 0; i < n; i++) swap(a, i * n + k, i * n + best)
    for (let i = k + 1; i < n; i++) {
      const factor = (factors[i] = a[i * n + k - 1] / pivot)
      a[i * n + k - 1] = 0
      for (let j = k; j < n; j++) a[i * n + j] -= factor * a[k * n + j]
    }
    for (let i = 0; i < n; i++) {
      let sum = 0
      for (let j = k + 1; j < n; j++) sum += factors[j] * a[i * n + j]
      a[i * n + k] += sum
    }
  }
}
