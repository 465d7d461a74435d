// A short sub-patch of a high degree is nearly one of a low degree, whose matrices are small and keep their rank.
import { STRIDE, WEIGHT } from '../../bernstein/homogeneous'
import type { Net } from '../../bernstein/net'
import { elevate, zeros } from '../../bernstein/polynomial'
import { leastSquares, transpose, type Rows } from '../../linalg/dense'

const identity = (size: number): number[][] => zeros(size).map((_, k) => zeros(size).with(k, 1))

const maps = new Map<string, [down: Rows, up: Rows]>()

/** The least-squares fit of control points of degree `from` by those of degree `to`, and the elevation back. */
function mapsBetween(from: number, to: number): [down: Rows, up: Rows] {
  const key = `${from} ${to}`
  let pair = maps.get(key)
  if (!pair) {
    const up = transpose(identity(to + 1).map((unit) => elevate(unit, from)))
    maps.set(key, (pair = [leastSquares(up, identity(from + 1)), up]))
  }
  return pair
}

/** Applies the matrix to each line of control points along u (0) or v (1). */
function applied(matrix: Rows, { h, n, m }: Net, along: number): Net {
  const [lines, run] = along === 0 ? [1, (m + 1) * STRIDE] : [n + 1, STRIDE]
  const result: number[] = []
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
    let gap = size * Math.abs(w / v - 1)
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
