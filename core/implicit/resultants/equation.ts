// The implicit equation of a proper form, from determinants on a grid.
import { chebyshevNodes } from '../../bernstein/chebyshev'
import { toScaled, type Polynomial } from '../../bernstein/polynomial'
import type { Rows } from '../../linalg/dense'
import { determinant } from '../../linalg/determinant'
import { enforceLimit } from '../../numeric/limits'
import { lerp } from '../../numeric/vectors'
import { RESULTANTS, separateBezout, type ResultantMethod } from './methods'
import { separateTerms, type PlaneForm } from './planeForm'
import { levelOf, type Ratio } from './ratios'
import { interpolateGrid } from './tensor'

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
