import { doubles } from '../numeric/doubles'
import type { Vector } from '../numeric/vectors'
import { splitHomogeneous, STRIDE, WEIGHT } from './homogeneous'
import { basisAt } from './polynomial'

/** The working form of a rational tensor-product patch: homogeneous points, as of a curve, row after row. */
export interface Net {
  readonly h: readonly number[]
  /** The degrees along u and along v. Point [i][j] starts at (i·(m + 1) + j)·STRIDE. */
  readonly n: number
  readonly m: number
}

export type Direction = 'u' | 'v'

type Table<T> = readonly (readonly T[])[]

/** Relative to `origin`, with the largest weight scaled to 1. */
export function homogeneousRows(points: Table<Vector>, weights: Table<number>, origin: Vector): number[][] {
  const largest = Math.max(...weights.map((row) => Math.max(...row)))
  return points.map((row, i) =>
    row.flatMap(([x, y, z], j) => {
      const w = weights[i][j] / largest
      return [w * (x - origin[0]), w * (y - origin[1]), w * (z - origin[2]), w]
    }),
  )
}

export const toNet = (points: Table<Vector>, weights: Table<number>, origin: Vector): Net => ({
  h: doubles(homogeneousRows(points, weights, origin).flat()),
  n: points.length - 1,
  m: points[0].length - 1,
})

/** De Casteljau's algorithm along one direction: the parts over [0, t] and [t, 1]. */
export function splitNet({ h, n, m }: Net, along: Direction, t: number): [Net, Net] {
  const left = h.slice()
  const right = h.slice()
  const row = (m + 1) * STRIDE
  const [step, span] = along === 'u' ? [row, h.length] : [STRIDE, row]
  const s = 1 - t
  for (let start = 0; start < h.length; start += span) {
    for (let done = step; done < span; done += step) {
      for (let at = start; at < start + span - done; at++) right[at] = s * right[at] + t * right[at + step]
      for (let offset = 0; offset < step; offset++) left[start + done + offset] = right[start + offset]
    }
  }
  return [
    { h: left, n, m },
    { h: right, n, m },
  ]
}

/** The homogeneous curve that runs `along` one direction, with the other parameter fixed `at`. */
export function isoCurve({ h, n, m }: Net, along: Direction, at: number): number[] {
  const row = (m + 1) * STRIDE
  if (along === 'u') {
    return Array.from({ length: n + 1 }, (_, i) =>
      splitHomogeneous(h.slice(i * row, (i + 1) * row), at)[1].slice(0, STRIDE),
    ).flat()
  }
  const basis = basisAt(n, at)
  return Array.from({ length: row }, (_, k) => basis.reduce((sum, b, i) => sum + b * h[i * row + k], 0))
}

/** A point and its derivatives, three numbers each, at the offsets below. */
export type NetJet = Float64Array

export const DU = 3
export const DV = 6
export const DUU = 9
export const DUV = 12
export const DVV = 15

export const newNetJet = (): NetJet => new Float64Array(18)

/** The three numbers of a jet that start at `offset`. */
export const vectorIn = (jet: Float64Array, offset: number): number[] => [
  jet[offset],
  jet[offset + 1],
  jet[offset + 2],
]

/** Writes Bₖⁿ(t) and its first and second derivatives at 3k, 3k + 1 and 3k + 2. */
function basisJets(n: number, t: number, out: Float64Array): void {
  const s = 1 - t
  out[0] = 1
  out[1] = out[2] = 0
  for (let degree = 1; degree <= n; degree++) {
    let at = 3 * degree
    out[at] = out[at + 1] = out[at + 2] = 0
    for (; at > 0; at -= 3) {
      out[at + 2] = s * out[at + 2] + t * out[at - 1] + 2 * (out[at - 2] - out[at + 1])
      out[at + 1] = s * out[at + 1] + t * out[at - 2] + (out[at - 3] - out[at])
      out[at] = s * out[at] + t * out[at - 3]
    }
    out[2] = s * out[2] - 2 * out[1]
    out[1] = s * out[1] - out[0]
    out[0] *= s
  }
}

/** Scratch space for the basis in each direction. It grows with the degrees. */
const bases = { u: /* @__PURE__ */ new Float64Array(0), v: /* @__PURE__ */ new Float64Array(0) }

/** Writes the jet at (u, v), relative to the origin, into `jet`, allocating nothing. */
export function netJetAt({ h, n, m }: Net, u: number, v: number, jet: NetJet): NetJet {
  const alongU = bases.u.length > 3 * n ? bases.u : (bases.u = new Float64Array(3 * n + 3))
  const alongV = bases.v.length > 3 * m ? bases.v : (bases.v = new Float64Array(3 * m + 3))
  basisJets(n, u, alongU)
  basisJets(m, v, alongV)
  let w = 0
  let wu = 0
  let wv = 0
  let wuu = 0
  let wuv = 0
  let wvv = 0
  // The weight comes first, because the quotient rule needs it for the other three.
  for (let axis = WEIGHT; axis >= 0; axis--) {
    let x = 0
    let xu = 0
    let xv = 0
    let xuu = 0
    let xuv = 0
    let xvv = 0
    for (let i = 0, at = axis; i <= 3 * n; i += 3) {
      let value = 0
      let slope = 0
      let bend = 0
      for (let j = 0; j <= 3 * m; j += 3, at += STRIDE) {
        value += alongV[j] * h[at]
        slope += alongV[j + 1] * h[at]
        bend += alongV[j + 2] * h[at]
      }
      x += alongU[i] * value
      xu += alongU[i + 1] * value
      xuu += alongU[i + 2] * value
      xv += alongU[i] * slope
      xuv += alongU[i + 1] * slope
      xvv += alongU[i] * bend
    }
    if (axis === WEIGHT) {
      w = x
      wu = xu
      wv = xv
      wuu = xuu
      wuv = xuv
      wvv = xvv
      continue
    }
    const p = (jet[axis] = x / w)
    const pu = (jet[DU + axis] = (xu - p * wu) / w)
    const pv = (jet[DV + axis] = (xv - p * wv) / w)
    jet[DUU + axis] = (xuu - 2 * pu * wu - p * wuu) / w
    jet[DUV + axis] = (xuv - pu * wv - pv * wu - p * wuv) / w
    jet[DVV + axis] = (xvv - 2 * pv * wv - p * wvv) / w
  }
  return jet
}
