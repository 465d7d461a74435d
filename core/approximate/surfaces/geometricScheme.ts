// The default scheme. Its rule keeps the ends and the end derivatives of r∘φ, and fits the rest by least squares. The
// pairing φ is chosen by Gauss–Newton, so that the fit follows the shape at a speed of its own. φ only scales the
// derivatives across a side, by one factor all along it, so patches that joined with parallel derivatives still do.
import { chebyshevNodes } from '../../bernstein/chebyshev'
import { elevate } from '../../bernstein/elevation'
import { degreeOf, jetAt, newJet } from '../../bernstein/homogeneous'
import { basisAt, combine, evaluate, zeros, type Polynomial } from '../../bernstein/polynomial'
import { solvePositiveDefinite } from '../../linalg/cholesky'
import type { Rows } from '../../linalg/dense'
import { remembered } from '../../numeric/remembered'
import { HIGHEST_FIT_DEGREE } from '../families'
import {
  applyRules,
  basisOfForm,
  exactRule,
  heldOperator,
  SAME_PARAMETER,
  unitRow,
  type Form,
  type PairedForm,
  type Probe,
  type Rule,
  type Scheme,
} from './scheme'

/** The proof works in the product of this degree and the patch's, so a patch of high degree gets a plainer pairing. */
const pairingDegreeFor = (n: number, { degree }: Form): number =>
  n <= 3 && degree > 3 ? 7 : n <= 5 ? 5 : n <= 12 ? 3 : 1

/** The data of a curve are its points at the nodes, and then its derivatives at both ends. */
interface Tables {
  readonly nodes: readonly number[]
  /** From the data to the control points. */
  readonly operator: Rows
  /** From the control points to the fit's points at the nodes. */
  readonly design: Rows
  /** From the data to the errors at the nodes. */
  readonly errors: Rows
}

const tablesOf = /* @__PURE__ */ remembered(
  (form: Form): Tables => {
    const nodes = chebyshevNodes(form.degree + 7)
    const datum = (k: number): number[] => unitRow(nodes.length + 2, k)
    const [start, end] = [datum(0), datum(nodes.length - 1)]
    const steps = form.degree * form.pieces
    const head = [start, combine(start, datum(nodes.length), 1 / steps)]
    const tail = [combine(end, datum(nodes.length + 1), -1 / steps), end]
    const design = nodes.map((s) => basisOfForm(form, s))
    const values = nodes.map((_, k) => datum(k))
    const between = combine(head[1], tail[0], 1).map((sum) => sum / 2)
    const operator =
      form.degree === 1
        ? [start, end]
        : form.degree === 2
          ? [...head, between, ...tail]
          : heldOperator(design, values, head, tail)
    const errors = design.map((row, k) =>
      row.reduce((left, b, i) => combine(left, operator[i], -b), values[k]),
    )
    return { nodes, operator, design, errors }
  },
  ({ degree }) => degree,
)

function endSlopes(pairing: Polynomial): [number, number] {
  const degree = pairing.length - 1
  return [degree * pairing[1], degree * (1 - pairing[degree - 1])]
}

function ruleOf(n: number, form: PairedForm): Rule {
  if (form.isExact) return exactRule(n, form)
  const { nodes, operator } = tablesOf(form)
  const slopes = endSlopes(form.pairing).map((slope, end) => {
    const k = end * (n - 1)
    return zeros(n + 1)
      .with(k, -n * slope)
      .with(k + 1, n * slope)
  })
  const measures = [...nodes.map((s) => basisAt(n, evaluate(form.pairing, s))), ...slopes]
  return { measures, hasSlopes: true, operator }
}

/** The sum of the squared errors at the nodes, and the normal equations for the pairing's inner coefficients. */
interface Linearised {
  readonly pairing: Polynomial
  readonly squares: number
  readonly largest: number
  readonly matrix: Float64Array
  readonly gradient: Float64Array
}

const jet = /* @__PURE__ */ newJet()

function linearise(probes: readonly Probe[], tables: Tables, shares: Rows, pairing: Polynomial): Linearised {
  const { nodes, errors, design } = tables
  const [count, last, width] = [pairing.length - 2, nodes.length - 1, pairing.length - 1]
  const [matrix, gradient] = [new Float64Array(count * count), new Float64Array(count)]
  const [ts, slopes] = [nodes.map((s) => evaluate(pairing, s)), endSlopes(pairing)]
  // For each axis and datum: its value, and then its derivative by each unknown.
  const size = (last + 3) * width
  const data = zeros(3 * size)
  const row = zeros(width)
  let [squares, largest] = [0, 0]
  for (const { curve, pinned } of probes) {
    for (let k = 0; k <= last; k++) {
      jetAt(curve, ts[k], jet)
      for (let axis = 0; axis < 3; axis++) {
        const at = axis * size + k * width
        data[at] = jet[axis]
        for (let i = 1; i <= count; i++) data[at + i] = jet[3 + axis] * shares[k][i]
        if (k > 0 && k < last) continue
        const slope = axis * size + (last + (k === 0 ? 1 : 2)) * width
        data[slope] = jet[3 + axis] * slopes[k === 0 ? 0 : 1]
        data[slope + (k === 0 ? 1 : count)] = jet[3 + axis] * (k === 0 ? width : -width)
      }
    }
    for (let k = 1; k < last; k++) {
      let square = 0
      for (let axis = 0; axis < 3; axis++) {
        for (let i = 0; i < width; i++) row[i] = pinned ? data[axis * size + k * width + i] : 0
        if (pinned) for (let i = 0; i < pinned.length; i++) row[0] -= design[k][i] * pinned[i][axis]
        for (let l = 0; !pinned && l < last + 3; l++) {
          const factor = errors[k][l]
          if (factor !== 0)
            for (let i = 0; i < width; i++) row[i] += factor * data[axis * size + l * width + i]
        }
        square += row[0] * row[0]
        for (let i = 0; i < count; i++) {
          gradient[i] -= row[i + 1] * row[0]
          for (let j = 0; j <= i; j++) matrix[i * count + j] += row[i + 1] * row[j + 1]
        }
      }
      squares += square
      largest = Math.max(largest, square)
    }
  }
  return { pairing, squares, largest: Math.sqrt(largest), matrix, gradient }
}

const MAX_STEPS = 8

/** Of an even step between two coefficients of a pairing. A shorter one would all but stop the fit there. */
const SHORTEST_STEP = 1 / 8

/** Of the diagonal. It holds still what the probes leave open, as straight ones do. */
const DAMPING = 1e-12

/** The pairing after one step, which is shortened until the pairing still rises. */
function stepped({ pairing, matrix, gradient }: Linearised): Polynomial | null {
  const count = gradient.length
  for (let i = 0; i < count; i++) matrix[i * count + i] *= 1 + DAMPING
  if (!solvePositiveDefinite(matrix, gradient, count)) return null
  const step = [0, ...gradient, 0]
  for (let share = 1; share > 1 / 64; share /= 2) {
    const next = combine(pairing, step, share)
    if (next.every((value, k) => k === 0 || value - next[k - 1] >= SHORTEST_STEP / (count + 1))) return next
  }
  return null
}

function pairingFor(probes: readonly Probe[], form: Form, enough: number): Polynomial {
  const degree = Math.min(...probes.map(({ curve }) => pairingDegreeFor(degreeOf(curve), form)))
  if (degree === 1) return SAME_PARAMETER
  const tables = tablesOf(form)
  const shares = tables.nodes.map((s) => basisAt(degree, s))
  const first = linearise(probes, tables, shares, elevate(SAME_PARAMETER, degree))
  let [best, current] = [first, first]
  // The way down is a curved valley, so a step that climbs its side is still followed.
  for (let step = 0; step < MAX_STEPS && best.largest > enough; step++) {
    const pairing = stepped(current)
    if (!pairing) break
    const before = current.squares
    current = linearise(probes, tables, shares, pairing)
    if (current.squares < best.squares) best = current
    if (Math.abs(current.squares - before) < before / 20) break
  }
  return best === first ? SAME_PARAMETER : best.pairing
}

export const GEOMETRIC_SCHEME: Scheme = {
  // One quadratic cannot keep two derivatives, so they come in smooth pairs.
  formOf: (degree) => ({
    degree: Math.min(degree, HIGHEST_FIT_DEGREE),
    pieces: degree === 2 ? 2 : 1,
    isExact: false,
  }),
  orderOf: ({ degree }) => 2 * degree,
  pairingFor,
  fit: (net, u, v) => applyRules(net, ruleOf(net.n, u), ruleOf(net.m, v)),
  costOf: () => 0,
}
