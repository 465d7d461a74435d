// Degree reduction, with a bound on what it moves. A small sub-patch of a high degree is all but one of a low degree,
// which costs far less to subdivide, and whose M-rep is small and keeps its rank.
import { boxAround, boxDiagonal } from '../numeric/boxes'
import { doubles } from '../numeric/doubles'
import type { Vector } from '../numeric/vectors'
import { elevationMatrix } from './elevation'
import { controlPoints, STRIDE, WEIGHT } from './homogeneous'
import type { Net } from './net'
import { combine, zeros } from './polynomial'

type Matrix = readonly (readonly number[])[]

/** The matrix that gives least-squares solutions, by the Gram–Schmidt process with a second pass. */
function pseudoInverse(matrix: Matrix): Matrix {
  const height = matrix.length
  const inner = (a: Vector, b: Vector): number => matrix.reduce((sum, _, i) => sum + a[i] * b[i], 0)
  // Each orthonormal vector is followed by the combination of columns that makes it.
  const basis: number[][] = []
  for (let j = 0; j < matrix[0].length; j++) {
    let vector = [...matrix.map((row) => row[j]), ...zeros(matrix[0].length).with(j, 1)]
    for (const other of [...basis, ...basis]) vector = combine(vector, other, -inner(vector, other))
    const length = Math.sqrt(inner(vector, vector))
    basis.push(vector.map((value) => value / length))
  }
  return basis.map((_, j) => matrix.map((_, i) => basis.reduce((sum, q) => sum + q[height + j] * q[i], 0)))
}

const maps = /* @__PURE__ */ new Map<string, [down: Matrix, up: Matrix]>()

/** The least-squares fit of control points of degree `from` by those of degree `to`, and the elevation back. */
function mapsBetween(from: number, to: number): [down: Matrix, up: Matrix] {
  const key = `${from} ${to}`
  let pair = maps.get(key)
  if (!pair) {
    const up = elevationMatrix(to, from)
    maps.set(key, (pair = [pseudoInverse(up), up]))
  }
  return pair
}

/** Applies the matrix to each line of control points along u (0) or v (1). */
function applied(matrix: Matrix, { h, n, m }: Net, along: number): Net {
  const [lines, run] = along === 0 ? [1, (m + 1) * STRIDE] : [n + 1, STRIDE]
  const result = doubles([])
  for (let line = 0; line < lines; line++) {
    for (const row of matrix) {
      for (let at = line * row.length * run, end = at + run; at < end; at++) {
        // From the first point, so that the rounding of the matrix acts on small differences.
        let sum = 0
        for (let k = 1; k < row.length; k++) sum += row[k] * (h[at + k * run] - h[at])
        result.push(h[at] + sum)
      }
    }
  }
  return along === 0 ? { h: result, n: matrix.length - 1, m } : { h: result, n, m: matrix.length - 1 }
}

/** No two points of the nets at one parameter are further apart. `size` is that of the first. */
function gapBetween(a: readonly number[], b: readonly number[], size: number): number {
  let widest = 0
  for (let at = 0; at < a.length; at += STRIDE) {
    const [v, w] = [a[at + WEIGHT], b[at + WEIGHT]]
    let gap = w > 0 ? size * Math.abs(v / w - 1) : Infinity
    for (let k = at; k < at + WEIGHT; k++) gap += Math.abs(a[k] / v - b[k] / w)
    widest = Math.max(widest, gap)
  }
  return widest
}

export const hasPositiveWeights = ({ h }: Net): boolean =>
  h.every((value, at) => at % STRIDE !== WEIGHT || value > 0)

/** The fit of a lower degree along u (0) or v (1), and how far it may be from the net, which has that `size`. */
export function fitted(net: Net, along: number, degree: number, size: number): { fit: Net; gap: number } {
  const [down, up] = mapsBetween(along === 0 ? net.n : net.m, degree)
  const fit = applied(down, net, along)
  return { fit, gap: gapBetween(net.h, applied(up, fit, along).h, size) }
}

/** The net with the least degree along u (0) or v (1) that keeps it within `error`; `null` if that is past `most`. */
export function reduced(net: Net, along: number, most: number, size: number, error: number): Net | null {
  const degree = along === 0 ? net.n : net.m
  let best = degree <= most ? net : null
  for (let to = Math.min(most, degree - 1); to >= 1; to--) {
    const { fit, gap } = fitted(net, along, to, size)
    if (!(gap <= error)) break
    if (hasPositiveWeights(fit)) best = fit
  }
  return best
}

/** The degrees that `loweredAlongU` tries. Past the last, rounding errors grow too large. */
const STRIP_DEGREES = [5, 7, 11, 15]

export const canLower = ({ n }: Net): boolean => n > STRIP_DEGREES[0]

/** A net of lower degree along u whose points are proven to be within `allowance` of these; failing that, this one. */
export function loweredAlongU(net: Net, allowance: number): Net {
  if (!canLower(net)) return net
  const size = boxDiagonal(boxAround(controlPoints(net.h)))
  for (const degree of STRIP_DEGREES) {
    if (degree >= net.n) break
    const { fit, gap } = fitted(net, 0, degree, size)
    if (gap <= allowance && hasPositiveWeights(fit)) return fit
  }
  return net
}
