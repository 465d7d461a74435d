// Root isolation for the fast paths: low degree, no allocation, and no answer at all unless every root is plain.

const MAX_LENGTH = 10

/** Halvings after which two roots, or a root and a turn, are too close to be called plain. */
const MAX_DEPTH = 12

/** The caller writes the Bernstein coefficients at its start. Each depth of halving has a slot after them. */
export const coefficients = new Float64Array(MAX_LENGTH * (MAX_DEPTH + 1))

/** The numbers that describe a root in `brackets`. The polynomial is nowhere less steep there than the signed `SLOPE`. */
export const [FROM, TO, GUESS, SLOPE, BRACKET] = [0, 1, 2, 3, 4]

export const brackets = new Float64Array(BRACKET * MAX_LENGTH)

let degree = 0
let end = 0
/** In an array, because a variable would be boxed anew at every change. */
const margins = new Float64Array(1)

/**
 * Fills `brackets`, ascending, and gives where they end. Outside them the polynomial is proven to stay more than
 * `margin` from zero, and in each it runs steadily through zero. Gives −1 if that cannot be shown.
 */
export function bracketRoots(ofDegree: number, margin: number): number {
  degree = ofDegree
  margins[0] = margin
  end = 0
  return Math.abs(coefficients[degree]) > margin && isolate(0, 0, 0) ? end : -1
}

/** On the part of that `rank` among those of its depth. */
function isolate(at: number, depth: number, rank: number): boolean {
  const margin = margins[0]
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
    end += BRACKET
    return true
  }
  if (depth === MAX_DEPTH) return false

  // De Casteljau's algorithm leaves the second half in place, and the first in the next slot.
  const next = at + MAX_LENGTH
  for (let done = 0; done <= degree; done++) {
    coefficients[next + done] = coefficients[at]
    for (let k = at; k < last - done; k++) coefficients[k] = 0.5 * (coefficients[k] + coefficients[k + 1])
  }
  return isolate(next, depth + 1, 2 * rank) && isolate(at, depth + 1, 2 * rank + 1)
}
