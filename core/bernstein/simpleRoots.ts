// Root isolation for the fast paths: low degree, no allocation, and no answer at all unless every root is plain.
import { halveInPlace } from './halve'

const MAX_LENGTH = 10

/** Halvings after which two roots, or a root and a turn, are too close to be called plain. */
const MAX_DEPTH = 12

/** The numbers that describe a root in `brackets`. The polynomial is nowhere less steep there than the signed `SLOPE`. */
export const FROM = 0
export const TO = 1
export const GUESS = 2
export const SLOPE = 3
export const BRACKET = 4

export class RootIsolator {
  /** The caller writes the Bernstein coefficients at its start. Each depth of halving has a slot after them. */
  readonly coefficients = new Float64Array(MAX_LENGTH * (MAX_DEPTH + 1))
  readonly brackets = new Float64Array(BRACKET * MAX_LENGTH)
  private degree = 0
  private margin = NaN
  private end = 0

  /**
   * Fills `brackets`, ascending, and gives where they end. Outside them the polynomial is proven to stay more than
   * `margin` from zero, and in each it runs steadily through zero. Gives −1 if that cannot be shown.
   */
  bracketRoots(degree: number, margin: number): number {
    this.degree = degree
    this.margin = margin
    this.end = 0
    return Math.abs(this.coefficients[degree]) > margin && this.isolate(0, 0, 0) ? this.end : -1
  }

  /** On the interval of that `rank` among those of its depth. */
  private isolate(at: number, depth: number, rank: number): boolean {
    const { coefficients, brackets, degree, margin, end } = this
    const last = at + degree
    if (!(Math.abs(coefficients[at]) > margin)) return false
    const side = coefficients[at] > 0 ? 1 : -1
    let crossing = at + 1
    while (crossing <= last && side * coefficients[crossing] > margin) crossing++
    if (crossing > last) return true

    let fall = Infinity
    for (let k = at; k < last && fall > 0; k++) {
      const step = side * (coefficients[k] - coefficients[k + 1])
      if (step < fall) fall = step
    }
    if (fall > 0) {
      const width = 1 / (1 << depth)
      const share = coefficients[crossing] / (coefficients[crossing] - coefficients[crossing - 1])
      brackets[end + FROM] = rank * width
      brackets[end + TO] = (rank + 1) * width
      brackets[end + GUESS] = (rank + (crossing - at - share) / degree) * width
      brackets[end + SLOPE] = (-side * fall * degree) / width
      this.end += BRACKET
      return true
    }
    if (depth === MAX_DEPTH) return false

    const next = at + MAX_LENGTH
    halveInPlace(coefficients, at, next, degree)
    return this.isolate(next, depth + 1, 2 * rank) && this.isolate(at, depth + 1, 2 * rank + 1)
  }
}
