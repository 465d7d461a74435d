// Eigenvalues alone, by Francis's double-shift QR iteration. ml-matrix always adds the eigenvectors, does not
// balance, and puts no limit on its iterations.
import type { Complex } from './dense'
import { balance, toHessenberg } from './hessenberg'

/** After this many steps without an eigenvalue, one step takes an unrelated shift, which breaks cycles. */
const PATIENCE = 10

/** The eigenvalues of the 2 × 2 block at (k, k). */
function blockValues(a: Float64Array, n: number, k: number): Complex[] {
  const at = k * n + k
  const mean = (a[at] + a[at + n + 1]) / 2
  const square = (a[at] - mean) ** 2 + a[at + 1] * a[at + n]
  const root = Math.sqrt(Math.abs(square))
  return [root, -root].map((x) => (square < 0 ? { re: mean, im: x } : { re: mean + x, im: 0 }))
}

/** One step on the rows and columns from `low` to `high`, of which there are at least three. */
function chaseBulge(a: Float64Array, n: number, low: number, high: number, isStuck: boolean): void {
  const top = low * n + low
  const end = high * n + high
  const jolt = isStuck ? Math.abs(a[end - 1]) + Math.abs(a[end - n - 2]) : 0
  // The shifts are the eigenvalues of the last block. Differences keep their digits in a tight cluster.
  const last = a[end] + 0.75 * jolt - a[top]
  const before = isStuck ? last : a[end - n - 1] - a[top]
  const coupling = isStuck ? -0.4375 * jolt * jolt : a[end - 1] * a[end - n]
  let x = (last * before - coupling) / a[top + n] + a[top + 1]
  let y = a[top + n + 1] - a[top] - last - before
  let z = a[top + 2 * n + 1]
  for (let k = low; k < high; k++) {
    const hasThird = k + 2 <= high
    const row = k * n
    if (k > low) {
      x = a[row + k - 1]
      y = a[row + n + k - 1]
      z = hasThird ? a[row + 2 * n + k - 1] : 0
    }
    const length = (x < 0 ? -1 : 1) * Math.sqrt(x * x + y * y + z * z)
    if (length === 0) continue
    if (k > low) {
      a[row + k - 1] = -length
      a[row + n + k - 1] = 0
      if (hasThird) a[row + 2 * n + k - 1] = 0
    }
    // The reflection is I − gain · (1, p, q)ᵀ(1, p, q).
    const gain = (x + length) / length
    const p = y / (x + length)
    const q = z / (x + length)
    for (let at = row + k; at <= row + high; at++) {
      const along = gain * (a[at] + p * a[at + n] + (hasThird ? q * a[at + 2 * n] : 0))
      a[at] -= along
      a[at + n] -= along * p
      if (hasThird) a[at + 2 * n] -= along * q
    }
    for (let at = low * n + k, stop = Math.min(k + 3, high) * n + k; at <= stop; at += n) {
      const along = gain * (a[at] + p * a[at + 1] + (hasThird ? q * a[at + 2] : 0))
      a[at] -= along
      a[at + 1] -= along * p
      if (hasThird) a[at + 2] -= along * q
    }
  }
}

/** Of an n × n matrix, given row after row, which it overwrites. It always returns, whatever the entries. */
export function eigenvaluesInPlace(a: Float64Array, n: number): Complex[] {
  balance(a, n)
  toHessenberg(a, n)
  let largest = 0
  for (let k = 0; k < n * n; k++) largest = Math.max(largest, Math.abs(a[k]))
  const values: Complex[] = []
  for (let high = n - 1, steps = 0; high >= 0;) {
    // Only a defective cluster resists for long, and it is known to few digits anyway: ask less and less of it.
    const precision = Number.EPSILON * (steps > 3 * PATIENCE ? 2 ** (steps - 3 * PATIENCE) : 1)
    let low = high
    for (; low > 0; low--) {
      const at = low * n + low
      const near = Math.abs(a[at]) + Math.abs(a[at - n - 1]) + Number.EPSILON * largest
      if (!(Math.abs(a[at - 1]) > precision * near)) break
    }
    if (low > 0) a[low * n + low - 1] = 0
    if (low < high - 1) {
      chaseBulge(a, n, low, high, ++steps % PATIENCE === 0)
      continue
    }
    if (low === high) values.push({ re: a[low * n + low], im: 0 })
    else values.push(...blockValues(a, n, low))
    high = low - 1
    steps = 0
  }
  return values
}
