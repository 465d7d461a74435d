// `hullBound` and `ratioBound` for `Scratch` polynomials, without allocating.
import { binomials } from './binomial'
import { halveInPlace } from './halve'
import { MAX_HALVINGS, TIGHT } from './hullBound'
import { SCRATCH_LENGTH, type Scratch } from './scratch'

/** Each part that waits to be bounded has a slot, with its coefficients of x, of y and of the weight. */
const Y = SCRATCH_LENGTH
const W = 2 * SCRATCH_LENGTH
const SLOT = 3 * SCRATCH_LENGTH
const allSlots = /* @__PURE__ */ new Float64Array(SLOT * (MAX_HALVINGS + 1))
const halvingsOf = /* @__PURE__ */ new Int32Array(MAX_HALVINGS + 1)

/**
 * Bounds the distance of (x, y) / weight from the origin. Without `y`, that is the magnitude of x / weight, and
 * without a `weight` it is 1. They have one degree, and the weight has positive coefficients.
 */
export function planeBound(
  x: Scratch,
  y: Scratch | null,
  weight: Scratch | null,
  enough: number,
  limit: number,
): number {
  const slots = allSlots
  const { degree } = x
  const row = binomials(degree)
  for (let k = 0; k <= degree; k++) {
    slots[k] = x.scaled[k] / row[k]
    if (y) slots[Y + k] = y.scaled[k] / row[k]
    if (weight) slots[W + k] = weight.scaled[k] / row[k]
  }
  let target = Math.min(enough, limit)
  let bound = 0
  halvingsOf[0] = 0
  for (let top = 0; top >= 0;) {
    const start = top * SLOT
    const end = start + degree
    let most = 0
    let atEnds = 0
    for (let at = start; at <= end; at++) {
      const lightness = weight ? 1 / slots[W + at] : 1
      const u = slots[at] * lightness
      const v = y ? slots[Y + at] * lightness : 0
      const square = u * u + v * v
      if (!(square <= most)) most = square >= 0 ? square : Infinity
      if (at === start || at === end) atEnds = Math.max(atEnds, square)
    }
    const reached = Math.sqrt(atEnds)
    const largest = Math.sqrt(most)
    if (!(reached <= limit)) return Infinity
    target = Math.max(target, Math.min(TIGHT * reached, limit))
    if (largest <= target || halvingsOf[top] === MAX_HALVINGS) {
      if (largest > limit) return Infinity
      bound = Math.max(bound, largest)
      top--
    } else {
      halveInPlace(slots, start, start + SLOT, degree)
      if (y) halveInPlace(slots, start + Y, start + Y + SLOT, degree)
      if (weight) halveInPlace(slots, start + W, start + W + SLOT, degree)
      halvingsOf[top + 1] = ++halvingsOf[top]
      top++
    }
  }
  return bound
}
