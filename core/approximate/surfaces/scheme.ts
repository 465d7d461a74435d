// A scheme fits a patch by the tensor product of two rules for curves. A rule is linear and keeps the ends, so a side of
// the fit depends on that side of the patch alone, a plane side stays in its plane, and a pole stays a pole.
import { elevationMatrix } from '../../bernstein/elevation'
import { STRIDE, WEIGHT, type Homogeneous } from '../../bernstein/homogeneous'
import type { Net } from '../../bernstein/net'
import { basisAt, zeros, type Polynomial } from '../../bernstein/polynomial'
import { leastSquares, type Rows } from '../../linalg/dense'
import type { Vector } from '../../numeric/vectors'
import { mapAlong, mapNet } from './nets'

/** What a fit looks like in one direction. */
export interface Form {
  readonly degree: number
  /** How many polynomials, end to end, stand for one span. */
  readonly pieces: number
  /** Whether the original is already polynomial that way, in at most that degree. */
  readonly isExact: boolean
}

/** A form, and the map φ of [0, 1] onto itself that pairs the fit at s with the original at φ(s). */
export interface PairedForm extends Form {
  readonly pairing: Polynomial
}

export const SAME_PARAMETER: Polynomial = [0, 1]

/** A curve on a patch that shows how well a rule does. Where an edge dictates its fit, `pinned` has the control points. */
export interface Probe {
  readonly curve: Homogeneous
  readonly pinned?: readonly Vector[]
}

export interface Scheme {
  /** For a direction that is not polynomial yet, and may have that degree. */
  formOf(degree: number): Form
  /** At best, the error falls with this power of a span's length. */
  orderOf(form: Form): number
  /** The pairing that suits the probes best; it may stop at an error of `enough`. Absent if fits follow the parameter. */
  pairingFor?(probes: readonly Probe[], form: Form, enough: number): Polynomial
  /** The control points of the fit, as a net whose weights mean nothing. A curve is a net of degree 0 along v. */
  fit(net: Net, u: PairedForm, v: PairedForm): Net
  /** Roughly how many multiplications `fit` takes for a patch of these degrees, if that is more than its proof. */
  costOf(n: number, m: number): number
}

/** A linear rule for curves of one degree. */
export interface Rule {
  /** Takes control points to the homogeneous points that are measured. */
  readonly measures: Rows
  /** Whether the last two of those are derivatives, at the first and at the last of the others. */
  readonly hasSlopes: boolean
  /** Takes what was measured, in space, to control points. Absent if they are just that. */
  readonly operator?: Rows
}

export const exactRule = (n: number, { degree }: Form): Rule => ({
  measures: elevationMatrix(n, degree),
  hasSlopes: false,
})

/** The quotient rule, in place: takes p times the weight's derivative off the entry `at`. */
function subtractProduct(h: number[], at: number, point: number, weight: number): void {
  for (let axis = 0; axis < WEIGHT; axis++) h[at + axis] -= h[point + axis] * h[weight + WEIGHT]
}

export function applyRules(net: Net, u: Rule, v: Rule): Net {
  const measured = mapNet(net, u.measures, v.measures)
  const { n, m } = measured
  const h = measured.h.slice()
  const baseOf = ({ hasSlopes }: Rule, k: number, last: number): number =>
    !hasSlopes || k < last - 1 ? k : k === last ? last - 2 : 0
  const place = (i: number, j: number): number => (i * (m + 1) + j) * STRIDE
  for (let i = 0; i <= n; i++) {
    for (let j = 0; j <= m; j++) {
      const [k, l, at] = [baseOf(u, i, n), baseOf(v, j, m), place(i, j)]
      if (k !== i || l !== j) subtractProduct(h, at, place(k, l), at)
      if (k !== i && l !== j) {
        subtractProduct(h, at, place(i, l), place(k, j))
        subtractProduct(h, at, place(k, j), place(i, l))
      }
      for (let axis = 0; axis < WEIGHT; axis++) h[at + axis] /= h[place(k, l) + WEIGHT]
    }
  }
  const alongU = u.operator ? mapAlong({ h, n, m }, 0, u.operator) : { h, n, m }
  return v.operator ? mapAlong(alongU, 1, v.operator) : alongU
}

export const unitRow = (length: number, k: number): number[] => zeros(length).with(k, 1)

/**
 * The operator that takes data to the C which minimises |design · C − targets · data|. `head` and `tail` are its first
 * and last rows, which are held.
 */
export function heldOperator(design: Rows, targets: Rows, head: Rows, tail: Rows): Rows {
  const end = design[0].length - tail.length
  if (end === head.length) return [...head, ...tail]
  const rest = targets.map((row, k) =>
    row.map(
      (target, l) =>
        target -
        head.reduce((sum, held, i) => sum + design[k][i] * held[l], 0) -
        tail.reduce((sum, held, i) => sum + design[k][end + i] * held[l], 0),
    ),
  )
  const free = design.map((row) => row.slice(head.length, end))
  return [...head, ...leastSquares(free, rest), ...tail]
}

/** The Bernstein polynomials of all the form's pieces at s, laid out like its control points. */
export function basisOfForm({ degree, pieces }: Form, s: number): number[] {
  const piece = Math.min(Math.floor(s * pieces), pieces - 1)
  return [
    ...zeros(piece * degree),
    ...basisAt(degree, s * pieces - piece),
    ...zeros((pieces - 1 - piece) * degree),
  ]
}
