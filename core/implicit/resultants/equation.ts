// The implicit equation of a proper form, from determinants on a grid, and the check that it tells the curve from
// what lies beside it.
import { chebyshevNodes } from '../../bernstein/chebyshev'
import { derivative, evaluate, toScaled, type Polynomial } from '../../bernstein/polynomial'
import type { Rows } from '../../linalg/dense'
import { determinant } from '../../linalg/determinant'
import { enforceLimit } from '../../numeric/limits'
import { EQUATION_ACCURACY, UNIT_ROUNDOFF } from '../../numeric/tolerances'
import { addScaled, lerp, unit, type Vector } from '../../numeric/vectors'
import { RESULTANTS, separateBezout, type ResultantMethod } from './methods'
import { separateTerms, type PlaneForm } from './planeForm'
import { largestOf, levelOf, ratioAt, type Ratio } from './ratios'
import { interpolateGrid, tensorAt } from './tensor'

export type ImplicitMethod = 'interpolation' | ResultantMethod

/** Degree 30 in both x and y. Few curves keep an equation that far, and the work grows as its fifth power. */
const MAX_COEFFICIENTS = 31 * 31

/** How far the nodes may move, in their own spacing, to keep clear of a zero of the extraneous factor. */
const NODE_SHIFTS = [0, 0.25, -0.25]

const degreeOf = ({ denominator }: Ratio): number => denominator.length - 1

/** The coefficient of the highest power of t, up to sign. */
const leadingOf = (p: Polynomial): number => toScaled(p).reduce((sum, value) => value - sum, 0)

/** Marco and Martínez's nodes, (i + 1) / (n + 2), moved if one is too near a zero of `factorAt`. */
function evenNodes(degree: number, factorAt: (node: number) => number): number[] {
  const grids = NODE_SHIFTS.map((shift) =>
    Array.from({ length: degree + 1 }, (_, i) => (i + 1 + shift) / (degree + 2)),
  )
  const clearance = (nodes: number[]): number => Math.min(...nodes.map((node) => Math.abs(factorAt(node))))
  return grids.reduce((best, nodes) => (clearance(nodes) > 2 * clearance(best) ? nodes : best))
}

/** The zeros of a Chebyshev polynomial lie midway between its extrema. */
const chebyshevZeros = (degree: number): number[] =>
  chebyshevNodes(2 * degree + 2).filter((_, k) => k % 2 === 1)

/** The coefficients over the box `[low, high]`, in the form's coordinates. Their scale is the resultant's. */
export function equationOver(form: PlaneForm, [low, high]: Rows, method: ImplicitMethod): number[][] {
  const { x, y } = separateTerms(form)
  const [n, m] = [degreeOf(y), degreeOf(x)]
  enforceLimit(`the number of coefficients for degrees ${n} and ${m}`, (n + 1) * (m + 1), MAX_COEFFICIENTS)
  const xAt = (u: number): number => lerp(low[0], high[0], u)
  const yAt = (v: number): number => lerp(low[1], high[1], v)
  if (method !== 'interpolation') {
    const matrixAt = RESULTANTS[method]
    return interpolateGrid(chebyshevZeros(n), chebyshevZeros(m), (u, v) =>
      determinant(matrixAt(form, xAt(u), yAt(v))),
    )
  }
  // Bézout's determinant has the leading coefficient of the polynomial of higher degree |m − n| times too often.
  const leadInX = (u: number): number => (m > n ? leadingOf(levelOf(x, xAt(u))) : 1)
  const leadInY = (v: number): number => (n > m ? leadingOf(levelOf(y, yAt(v))) : 1)
  return interpolateGrid(
    evenNodes(n, leadInX),
    evenNodes(m, leadInY),
    (u, v) =>
      determinant(separateBezout(form, xAt(u), yAt(v))) / (leadInX(u) * leadInY(v)) ** Math.abs(m - n),
  )
}

/** Next to a double point or a cusp the gradient vanishes, so at a few samples a small value must do. */
const SINGULAR_SHARE = 1 / 16

/** A step may cross two branches that run close together, where a shorter one crosses only its own. */
const STEP_SHARES = [1, 1e-2, 1e-4, 1e-6]

const SAMPLES = 97

export interface Sample {
  readonly point: Vector
  readonly normal: Vector
}

function slopeOf(ratio: Ratio, t: number): number {
  const [rise, growth] = [ratio.numerator, ratio.denominator].map((p) => evaluate(derivative(p), t))
  return (rise - ratioAt(ratio, t) * growth) / evaluate(ratio.denominator, t)
}

/** Off any simple fraction, where cusps and double points tend to be. */
export function samplesOf({ x, y }: PlaneForm): Sample[] {
  return Array.from({ length: SAMPLES }, (_, k) => (k + Math.SQRT1_2) / SAMPLES).flatMap((t) => {
    const normal = unit([-slopeOf(y, t), slopeOf(x, t)])
    return normal ? [{ point: [ratioAt(x, t), ratioAt(y, t)], normal }] : []
  })
}

/**
 * At how many samples the equation is only small, and does not change sign, by more than its rounding error, over a
 * short step across the curve. `Infinity` if it fails, as a repeated factor does too. `noise` is how well the curve
 * itself is known.
 */
export function doubtsOn(samples: readonly Sample[], rows: Rows, [low, high]: Rows, noise: number): number {
  const magnitudes = rows.map((row) => row.map(Math.abs))
  const valueOf = (of: Rows, [x, y]: Vector): number =>
    tensorAt(of, (x - low[0]) / (high[0] - low[0]), (y - low[1]) / (high[1] - low[1]))
  const accuracy = Math.max(EQUATION_ACCURACY, noise)
  let singular = 0
  for (const { point, normal } of samples) {
    const rounding = UNIT_ROUNDOFF * Math.abs(valueOf(magnitudes, point))
    const across = (step: number): number[] =>
      [step, -step].map((side) => valueOf(rows, addScaled(point, normal, side)))
    const changesSign = (share: number): boolean => {
      const [left, right] = across(share * accuracy)
      return left > 0 !== right > 0 && Math.min(Math.abs(left), Math.abs(right)) > rounding
    }
    if (STEP_SHARES.some(changesSign)) continue
    if (!(2 * (Math.abs(valueOf(rows, point)) + rounding) < largestOf(across(Math.sqrt(accuracy)))))
      return Infinity
    singular++
  }
  return singular <= Math.ceil(SINGULAR_SHARE * samples.length) ? singular : Infinity
}
