/**
 * Solves A x = b for a small symmetric positive definite A, of which only the lower triangle (row-major) is
 * read. Overwrites `a`, and `b` with x. Returns false, leaving both spoilt, if A is not positive definite.
 */
export function solvePositiveDefinite(a: Float64Array, b: Float64Array, size: number): boolean {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = a[i * size + j]
      for (let k = 0; k < j; k++) sum -= a[i * size + k] * a[j * size + k]
      if (i === j && !(sum > 0)) return false
      a[i * size + j] = i === j ? Math.sqrt(sum) : sum / a[j * size + j]
    }
    for (let k = 0; k < i; k++) b[i] -= a[i * size + k] * b[k]
    b[i] /= a[i * size + i]
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) b[i] -= a[k * size + i] * b[k]
    b[i] /= a[i * size + i]
  }
  return true
}
