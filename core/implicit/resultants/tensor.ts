// Polynomials in the tensor Bernstein basis, as rows: `[i][j]` belongs to Bᵢ(u) Bⱼ(v).
import { basisAt, evaluate, splitAt, type Polynomial } from '../../bernstein/polynomial'
import { transpose, type Rows } from '../../linalg/dense'
import { bidiagonalFactors, solveByFactors } from '../../linalg/neville'

type LinearMap = (p: Polynomial) => number[]

/** Applies the Kronecker product of two maps without forming it. */
const alongBoth = (rows: Rows, alongU: LinearMap, alongV: LinearMap): number[][] =>
  transpose(transpose(rows.map(alongV)).map(alongU))

export const tensorAt = (rows: Rows, u: number, v: number): number =>
  evaluate(
    rows.map((row) => evaluate(row, v)),
    u,
  )

/** At ascending nodes inside (0, 1) the Bernstein basis makes a strictly totally positive matrix. */
function interpolator(nodes: readonly number[]): LinearMap {
  const factors = bidiagonalFactors(nodes.map((node) => basisAt(nodes.length - 1, node)))
  return (values) => solveByFactors(factors, values)
}

/** The polynomial that agrees with `valueAt` on the grid, whose nodes ascend inside (0, 1). */
export function interpolateGrid(
  us: readonly number[],
  vs: readonly number[],
  valueAt: (u: number, v: number) => number,
): number[][] {
  const values = us.map((u) => vs.map((v) => valueAt(u, v)))
  return alongBoth(values, interpolator(us), interpolator(vs))
}

/** Either end may lie outside [0, 1]; the first cut is the one that leaves the longer interval. */
const overInterval =
  ([from, to]: readonly number[]): LinearMap =>
  (p) =>
    Math.abs(to) > Math.abs(1 - from)
      ? splitAt(splitAt(p, to)[0], from / to)[1]
      : splitAt(splitAt(p, from)[1], (to - from) / (1 - from))[0]

/** The same polynomial, in the basis over other ranges of u and v. */
export const overRanges = (rows: Rows, us: readonly number[], vs: readonly number[]): number[][] =>
  alongBoth(rows, overInterval(us), overInterval(vs))
