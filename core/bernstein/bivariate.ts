import type { Vector } from '../numeric/vectors'
import { binomials } from './binomial'
import { STRIDE, WEIGHT } from './homogeneous'
import type { Direction, Net } from './net'
import { zeros } from './polynomial'

/** A polynomial of degrees n in u and m in v. Coefficient i·(m + 1) + j belongs to Bᵢⁿ(u) Bⱼᵐ(v). */
export interface Bivariate {
  readonly c: readonly number[]
  readonly n: number
  readonly m: number
}

/** One coordinate's numerator (0, 1, 2), or the denominator (`WEIGHT`). */
export function netComponent({ h, n, m }: Net, offset: number): Bivariate {
  const c: number[] = []
  for (let at = offset; at < h.length; at += STRIDE) c.push(h[at])
  return { c, n, m }
}

export function partial({ c, n, m }: Bivariate, along: Direction): Bivariate {
  if (along === 'u') return { c: c.slice(m + 1).map((value, k) => n * (value - c[k])), n: n - 1, m }
  const slopes: number[] = []
  for (let k = 0; k < c.length; k++) if (k % (m + 1) < m) slopes.push(m * (c[k + 1] - c[k]))
  return { c: slopes, n, m: m - 1 }
}

/** Each coefficient times, or over, its two binomials. */
function rescaled({ c, n, m }: Bivariate, divide: boolean): number[] {
  const [rows, columns] = [binomials(n), binomials(m)]
  const result = c.slice()
  for (let i = 0, at = 0; i <= n; i++) {
    for (let j = 0; j <= m; j++, at++) {
      result[at] = divide ? c[at] / (rows[i] * columns[j]) : c[at] * rows[i] * columns[j]
    }
  }
  return result
}

export function product(a: Bivariate, b: Bivariate): Bivariate {
  const [n, m] = [a.n + b.n, a.m + b.m]
  const [left, right] = [rescaled(a, false), rescaled(b, false)]
  const c = zeros((n + 1) * (m + 1))
  for (let i = 0, from = 0; i <= a.n; i++) {
    for (let j = 0; j <= a.m; j++) {
      const factor = left[from++]
      for (let k = 0, other = 0; k <= b.n; k++) {
        for (let l = 0, at = (i + k) * (m + 1) + j; l <= b.m; l++) c[at++] += factor * right[other++]
      }
    }
  }
  return { c: rescaled({ c, n, m }, true), n, m }
}

/** a + factor · b, for polynomials of the same degrees. */
export const combination = (a: Bivariate, b: Bivariate, factor: number): Bivariate => ({
  c: a.c.map((value, k) => value + factor * b.c[k]),
  n: a.n,
  m: a.m,
})

/** The squared distance of the net from a point in space is numerator / denominator. */
export function squaredDistance(net: Net, point: Vector): { numerator: Bivariate; denominator: Bivariate } {
  const own = netComponent(net, WEIGHT)
  const heaviest = own.c.reduce((a, b) => Math.max(a, b))
  const square = ({ c, n, m }: Bivariate): Bivariate => {
    const scaled = { c: c.map((value) => value / heaviest), n, m }
    return product(scaled, scaled)
  }
  const [x, y, z] = [0, 1, 2].map((axis) => square(combination(netComponent(net, axis), own, -point[axis])))
  return { numerator: combination(combination(x, y, 1), z, 1), denominator: square(own) }
}
