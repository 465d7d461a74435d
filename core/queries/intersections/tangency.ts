// Where exactly two shapes touch. Around a contact of order k, rounding leaves the gap's root uncertain by its
// k-th root, but the last derivative that vanishes has a simple root, which is as certain as any.
import { derivativeBound } from '../../bernstein/chebyshev'
import { derivative, evaluate, type Polynomial } from '../../bernstein/polynomial'
import { signChanges } from '../../bernstein/roots'
import { TANGENCY_SLIP } from '../../numeric/tolerances'
import { distance, norm } from '../../numeric/vectors'
import { sampleGap, type GapSample } from './gap'
import { guessAt, interpolateGap, type GapInterpolant } from './gapInterpolant'
import { contactsAt, type Contact } from './pairing'

const GAP_DEGREE = 16

/** To each side of the contact, in t. The wider the window, the better its high derivatives. */
const WIDEST_WINDOW = 1 / 4
const NARROWEST_WINDOW = 2 ** -30

/** How far from a right angle descent may leave the way to a foot. */
const FOOT_SLANT = 1e-7

/** By how much each derivative in t may magnify a smooth disturbance: twice a fairly high degree. */
const SMOOTH_RATE = 16

/** As many as a parameter has bits. */
const BISECTIONS = 52

export interface RankedContact<B> {
  readonly contact: Contact<B>
  /** How many derivatives of the gap vanish there: 1 where tangents are parallel, 2 where curvatures also agree… */
  readonly order: number
}

/** How far from the contact towards `goal` the segment stays over the other shape. */
function reachTowards({ pairing, ...start }: Contact<unknown>, goal: number): number {
  const { tolerance, rounding } = pairing.settings
  const isOver = ({ offset, gap, isSingular }: GapSample): boolean =>
    isSingular ? norm(offset) <= tolerance : distance(offset, gap) <= 4 * rounding + FOOT_SLANT * norm(gap)
  if (isOver(sampleGap(pairing, goal, start))) return goal
  let [inside, outside] = [start.s, goal]
  for (let count = 0; count < BISECTIONS && Math.abs(outside - inside) > Number.EPSILON; count++) {
    const middle = (inside + outside) / 2
    if (isOver(sampleGap(pairing, middle, start))) inside = middle
    else outside = middle
  }
  return inside
}

/** The widest interpolant around the contact that follows the gap to rounding error. */
function interpolantAround(contact: Contact<unknown>): GapInterpolant | null {
  const { pairing, s } = contact
  let [from, to] = [Math.max(s - WIDEST_WINDOW, 0), Math.min(s + WIDEST_WINDOW, 1)]
  for (let width = WIDEST_WINDOW; width >= NARROWEST_WINDOW; width /= 2) {
    from = reachTowards(contact, Math.max(from, s - width))
    to = reachTowards(contact, Math.min(to, s + width))
    if (to - from < NARROWEST_WINDOW) break
    const interpolant = interpolateGap(pairing, from, to, contact, GAP_DEGREE, pairing.noise)
    if (interpolant.gaps[0].error <= 4 * pairing.noise + 1e-3 * FOOT_SLANT * contact.distance)
      return interpolant
    width = Math.min(width, Math.max(s - from, to - s))
  }
  return null
}

/** The interval around `x` in which the gap has no turn beyond the tolerance. */
function intervalAround(gap: Polynomial, x: number, tolerance: number): [number, number] {
  const barriers = signChanges(derivative(gap)).filter((turn) => Math.abs(evaluate(gap, turn)) > tolerance)
  return [barriers.findLast((barrier) => barrier < x) ?? 0, barriers.find((barrier) => barrier > x) ?? 1]
}

/** The point of the highest order of contact in the interval within tolerance; the contact itself if there is none. */
export function locateTangency<B>(contact: Contact<B>): RankedContact<B> {
  const { pairing } = contact
  const { tolerance, rounding } = pairing.settings
  const interpolant = interpolantAround(contact)
  if (!interpolant) return { contact, order: 0 }
  const derivatives = [interpolant.gaps[0].polynomial]
  const degree = derivatives[0].length - 1
  while (derivatives.length < degree) derivatives.push(derivative(derivatives[derivatives.length - 1]))
  // Arithmetic disturbs each sample on its own; the rounding of the coordinates only bends the shapes smoothly.
  const errorBound = (order: number): number =>
    (pairing.noise + interpolant.gaps[0].error) * derivativeBound(degree, order) +
    rounding * (SMOOTH_RATE * (interpolant.to - interpolant.from)) ** order
  const vanishes = (order: number, x: number): boolean =>
    Math.abs(evaluate(derivatives[order], x)) <= 4 * errorBound(order)
  const [low, high] = intervalAround(
    derivatives[0],
    (contact.s - interpolant.from) / (interpolant.to - interpolant.from),
    tolerance,
  )
  const gapAt = (x: number): number => Math.abs(evaluate(derivatives[0], x))
  for (let order = derivatives.length - 1; order > 0; order--) {
    const next = derivative(derivatives[order])
    // A root at an end of the window may have slipped to either side of it.
    const isRootAt = (end: number): boolean =>
      (vanishes(order, end) && !(order + 1 < degree && vanishes(order + 1, end))) ||
      Math.abs(evaluate(derivatives[order], end)) * (interpolant.to - interpolant.from) <=
        TANGENCY_SLIP * Math.abs(evaluate(next, end))
    const roots = signChanges(derivatives[order]).sort((a, b) => gapAt(a) - gapAt(b))
    const ends = [0, 1].filter(isRootAt)
    const candidates = [...ends.filter((end) => vanishes(order, end)), ...roots, ...ends]
      .filter((x) => x >= low && x <= high && gapAt(x) <= tolerance + rounding)
      .filter((x) => derivatives.slice(1, order).every((_, k) => vanishes(k + 1, x)))
    for (const x of candidates) {
      const guess = guessAt(interpolant, x)
      const [found] = contactsAt(pairing, sampleGap(pairing, guess.s, guess))
      if (found) return { contact: found, order }
    }
  }
  return { contact, order: 0 }
}
