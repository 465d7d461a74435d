// Polynomials that are overwritten in place, for the proofs that run thousands of times and would otherwise spend
// most of that on making arrays. They are in the scaled basis of polynomial.ts, where products are convolutions.
import { binomials } from './binomial'

/** The caller sees to it that no result has more coefficients. */
export const SCRATCH_LENGTH = 64

export class Scratch {
  readonly scaled = new Float64Array(SCRATCH_LENGTH)
  degree = 0

  /** Becomes the polynomial whose Bernstein coefficients stand `stride` apart in `values`, from `start` on. */
  load(values: readonly number[], start = 0, stride = 1): this {
    const degree = (this.degree = ((values.length / stride) | 0) - 1)
    const row = binomials(degree)
    for (let k = 0; k <= degree; k++) this.scaled[k] = row[k] * values[start + k * stride]
    return this
  }

  setConstant(value: number, degree: number): this {
    const row = binomials((this.degree = degree))
    for (let k = 0; k <= degree; k++) this.scaled[k] = row[k] * value
    return this
  }

  scale(factor: number): void {
    for (let k = 0; k <= this.degree; k++) this.scaled[k] *= factor
  }

  /** Becomes `first` · a + `second` · b, for polynomials of one degree. Either may be this one. */
  setSum(first: number, a: Scratch, second: number, b: Scratch): this {
    const degree = (this.degree = a.degree)
    for (let k = 0; k <= degree; k++) this.scaled[k] = first * a.scaled[k] + second * b.scaled[k]
    return this
  }

  /** Becomes a · b. Neither may be this one. */
  setProduct(a: Scratch, b: Scratch): this {
    const { scaled } = this
    const degree = (this.degree = a.degree + b.degree)
    for (let k = 0; k <= degree; k++) scaled[k] = 0
    return this.addProduct(a, b)
  }

  /** Adds a · b, which must have this degree. It is quickest with the shorter one first. */
  addProduct(a: Scratch, b: Scratch): this {
    const { scaled } = this
    const left = a.scaled
    const right = b.scaled
    const n = a.degree
    const m = b.degree
    let i = 0
    // Three rows at once take a third of the loads and stores.
    for (; i + 2 <= n; i += 3) {
      const first = left[i]
      const second = left[i + 1]
      const third = left[i + 2]
      let next = 0
      let afterNext = 0
      for (let j = 0; j <= m; j++) {
        const value = right[j]
        scaled[i + j] += first * value + next
        next = second * value + afterNext
        afterNext = third * value
      }
      scaled[i + m + 1] += next
      scaled[i + m + 2] += afterNext
    }
    for (; i <= n; i++) {
      const factor = left[i]
      for (let j = 0; j <= m; j++) scaled[i + j] += factor * right[j]
    }
    return this
  }
}
