import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import { derivative, evaluate, splitAt, type Polynomial } from './polynomial'

/** Halving further would not separate doubles near 1. */
const MAX_DEPTH = 52

/**
 * Every point in (0, 1) where `p` changes sign, ascending, to rounding error. A root of even multiplicity
 * may or may not appear, so look for those among the roots of the derivative. The zero polynomial has none.
 */
export function signChanges(p: Polynomial): number[] {
  const roots: number[] = []
  isolate(p, 0, 1, 0, roots)
  return roots
}

/** Descartes' rule: a polynomial has at most as many roots as its coefficients change sign, and as many mod 2. */
function isolate(p: Polynomial, from: number, to: number, depth: number, roots: number[]): void {
  let variations = 0
  let last = 0
  for (const value of p) {
    if (value === 0) continue
    if (last !== 0 && value < 0 !== last < 0) variations++
    last = value
  }
  if (variations === 0) return
  const middle = (from + to) / 2
  if (variations === 1) {
    roots.push(from + (to - from) * onlyRoot(p, last > 0))
  } else if (depth === MAX_DEPTH) {
    if (variations % 2 === 1) roots.push(middle)
  } else {
    const [left, right] = splitAt(p, 0.5)
    isolate(left, from, middle, depth + 1, roots)
    if (right[0] === 0) roots.push(middle)
    isolate(right, middle, to, depth + 1, roots)
  }
}

/** Newton's method inside a bracket; a step that leaves it, or gains too little, becomes a bisection. */
function onlyRoot(p: Polynomial, rising: boolean): number {
  const slope = derivative(p)
  let low = 0
  let high = 1
  let t = 0.5
  let lastStep = 1
  for (;;) {
    const value = evaluate(p, t)
    if (value === 0) return t
    if (value > 0 === rising) high = t
    else low = t
    const step = value / evaluate(slope, t)
    if (Math.abs(step) <= 4 * UNIT_ROUNDOFF * t) return t
    const newton = t - step
    const next = newton > low && newton < high && Math.abs(step) < lastStep / 2 ? newton : (low + high) / 2
    if (next === low || next === high) return t
    lastStep = Math.abs(next - t)
    t = next
  }
}
