// How far a carrier leaves a plane over a triangle of its parameters, bounded from control points.
//
// On one patch the height is a polynomial over the weight. Second differences of its coefficients bound its Hessian
// from both sides, and so it lies between two quadratics that agree with it at the corners. Their extremes are exact.
import { basisAt } from '../../bernstein/polynomial'
import { STRIDE, WEIGHT } from '../../bernstein/homogeneous'
import type { Net } from '../../bernstein/net'
import { clamp, dot, lerp, subtract, type Vector } from '../../numeric/vectors'
import { patchAt, type CarrierGrid } from '../../trimmed/grid'
import { sliceNet } from './faceGrid'

/** The greatest value on a triangle of the quadratic with these Bernstein coefficients: at corners, and across from them. */
function peakOf(a: number, b: number, c: number, bc: number, ca: number, ab: number): number {
  const along = (p: number, middle: number, q: number): number =>
    middle > p && middle > q ? (middle * middle - p * q) / (2 * middle - p - q) : Math.max(p, q)
  const onSides = Math.max(along(a, ab, b), along(b, bc, c), along(c, ca, a))
  const [ss, tt, st] = [a - 2 * ab + b, a - 2 * ca + c, a - ab - ca + bc]
  const determinant = ss * tt - st * st
  if (!(ss < 0 && determinant > 0)) return onSides
  const s = (st * (ca - a) - tt * (ab - a)) / determinant
  const t = (st * (ab - a) - ss * (ca - a)) / determinant
  return s > 0 && t > 0 && s + t < 1 ? Math.max(onSides, a + s * (ab - a) + t * (ca - a)) : onSides
}

/** The middle and half the width of the range of a mixed second difference, times `factor`. */
function bendOf(
  c: readonly number[],
  { n, m }: Net,
  [alongU, alongV]: readonly number[],
  factor: number,
): number[] {
  const [first, second] = [alongU > 0 ? m + 1 : 1, alongV > 0 ? 1 : m + 1]
  let [low, high] = [Infinity, -Infinity]
  for (let i = 0; i + alongU <= n; i++) {
    for (let j = 0, at = i * (m + 1); j + alongV <= m; j++, at++) {
      const bend = c[at] - c[at + first] - c[at + second] + c[at + first + second]
      low = Math.min(low, bend)
      high = Math.max(high, bend)
    }
  }
  return low > high ? [0, 0] : [(factor * (high + low)) / 2, (factor * (high - low)) / 2]
}

/** Over a triangle in the net's own parameters. The plane holds the points p with p · normal = level. */
function heightOnNet(whole: Net, corners: readonly Vector[], normal: Vector, level: number): number {
  const [[u0, u1], [v0, v1]] = [0, 1].map((axis) => {
    const values = corners.map((corner) => corner[axis])
    return [clamp(Math.min(...values), 0, 1), clamp(Math.max(...values), 0, 1)]
  })
  if (u0 === u1 || v0 === v1) return 0
  const net = sliceNet(sliceNet(whole, 'u', u0, u1), 'v', v0, v1)
  const { h, n, m } = net
  const c: number[] = []
  let lightest = Infinity
  for (let at = 0; at < h.length; at += STRIDE) {
    c.push(h[at] * normal[0] + h[at + 1] * normal[1] + h[at + 2] * normal[2] - h[at + WEIGHT] * level)
    lightest = Math.min(lightest, h[at + WEIGHT])
  }
  const own = corners.map(([u, v]) => [(u - u0) / (u1 - u0), (v - v0) / (v1 - v0)])
  const values = own.map(([u, v]) => {
    const [rows, columns] = [basisAt(n, u), basisAt(m, v)]
    return c.reduce((sum, value, k) => sum + value * rows[Math.floor(k / (m + 1))] * columns[k % (m + 1)], 0)
  })
  const uu = bendOf(c, net, [2, 0], n * (n - 1))
  const uv = bendOf(c, net, [1, 1], n * m)
  const vv = bendOf(c, net, [0, 2], m * (m - 1))
  const peakOn = (sign: number): number => {
    const middle = (i: number, j: number): number => {
      const [du, dv] = [own[i][0] - own[j][0], own[i][1] - own[j][1]]
      const bend = uu[0] * du * du + 2 * uv[0] * du * dv + vv[0] * dv * dv
      const doubt = (uu[1] + uv[1]) * du * du + (vv[1] + uv[1]) * dv * dv
      return (sign * (values[i] + values[j])) / 2 - (sign * bend - doubt) / 4
    }
    const [a, b, d] = values.map((value) => sign * value)
    return peakOf(a, b, d, middle(1, 2), middle(2, 0), middle(0, 1))
  }
  return Math.max(peakOn(1), peakOn(-1)) / lightest
}

/** The part of a convex polygon on one side of a line of constant u or v. */
const clipped = (polygon: readonly Vector[], axis: number, at: number, sign: number): Vector[] =>
  polygon.flatMap((point, k) => {
    const next = polygon[(k + 1) % polygon.length]
    const [here, there] = [sign * (point[axis] - at), sign * (next[axis] - at)]
    const cut = here * there < 0 ? [point.map((own, i) => lerp(own, next[i], here / (here - there)))] : []
    return here >= 0 ? [point, ...cut] : cut
  })

/** The parts of a convex polygon between whole values of a parameter, each with the lower of them. */
function* bandsAcross(polygon: readonly Vector[], axis: number): Generator<[number, readonly Vector[]]> {
  const values = polygon.map((point) => point[axis])
  const [low, high] = [Math.floor(Math.min(...values)), Math.ceil(Math.max(...values))]
  for (let at = low; at < high; at++)
    yield [at, high - low === 1 ? polygon : clipped(clipped(polygon, axis, at, 1), axis, at + 1, -1)]
}

/** A bound that misses by less than this factor is tried again on quarters, which leave an eighth of its slack. */
const WORTH_QUARTERING = 3
const MOST_QUARTERINGS = 2

/** Whether the carrier provably stays within `limit` of a plane, over a triangle of grid parameters. */
export function staysNear(
  grid: CarrierGrid,
  triangle: readonly Vector[],
  plane: { origin: Vector; normal: Vector },
  limit: number,
): boolean {
  const passes = (net: Net, level: number, [a, b, c]: readonly Vector[], depth: number): boolean => {
    const height = heightOnNet(net, [a, b, c], plane.normal, level)
    if (height <= limit) return true
    if (depth === MOST_QUARTERINGS || height > WORTH_QUARTERING * limit) return false
    const between = (p: Vector, q: Vector): Vector => [(p[0] + q[0]) / 2, (p[1] + q[1]) / 2]
    const [ab, bc, ca] = [between(a, b), between(b, c), between(c, a)]
    const quarters = [
      [ab, bc, ca],
      [a, ab, ca],
      [ab, b, bc],
      [ca, bc, c],
    ]
    return quarters.every((quarter) => passes(net, level, quarter, depth + 1))
  }
  for (const [i, strip] of bandsAcross(triangle, 0)) {
    for (const [j, polygon] of bandsAcross(strip, 1)) {
      const { origin, corner, patches } = patchAt(grid, i, j)
      const level = dot(subtract(plane.origin, origin), plane.normal)
      const own = polygon.map((point) => subtract(point, corner))
      for (let k = 2; k < own.length; k++)
        if (!passes(patches[0].net, level, [own[0], own[k - 1], own[k]], 0)) return false
    }
  }
  return true
}
