// The proven distance between a rational patch and a polynomial one, at equal parameters. Their difference is a
// rational patch with positive weights, so its control points bound it. See docs/internals/error-bound.md.
import { binomials } from '../../bernstein/binomial'
import { STRIDE, WEIGHT } from '../../bernstein/homogeneous'
import { splitNet, type Net } from '../../bernstein/net'
import { zeros } from '../../bernstein/polynomial'
import { UNIT_ROUNDOFF } from '../../numeric/tolerances'
import type { Vector } from '../../numeric/vectors'

/** In each direction. Each brings the control points four times closer to the surface. */
const MAX_HALVINGS = 5

/** Halving stops once the bound is within this factor of a value that the difference really takes. */
const TIGHT = 1.1

/**
 * A bound on the rounding errors of the proof, as a share of the furthest control point's distance from the origin.
 * `degrees` is the sum of the two degrees of the difference, which no net on the way exceeds. Each step is a sum of
 * products with factors that are not negative, and takes at most 8 roundings a degree: preparing the net, slicing it,
 * composing it, the product, and the halvings, which take 2. Numerator, weight and three axes make that 4 times as much.
 */
export const relativeNetRounding = (degrees: number): number =>
  4 * UNIT_ROUNDOFF * (4 * 8 + 2 * MAX_HALVINGS) * (degrees + 2)

/** (R − w · q) / w, for the rational patch R / w and the polynomial one with these control points. */
function differenceNet({ h, n, m }: Net, fit: readonly (readonly Vector[])[]): Net {
  const [p, q] = [fit.length - 1, fit[0].length - 1]
  const [ownU, ownV, fitU, fitV, allU, allV] = [n, m, p, q, n + p, m + q].map(binomials)
  const result = zeros((n + p + 1) * (m + q + 1) * STRIDE)
  for (let k = 0; k <= p; k++) {
    for (let l = 0; l <= q; l++) {
      const [x, y, z] = fit[k][l]
      for (let i = 0, from = 0; i <= n; i++) {
        const share = (ownU[i] * fitU[k] * fitV[l]) / allU[i + k]
        for (let j = 0, to = ((i + k) * (m + q + 1) + l) * STRIDE; j <= m; j++) {
          const factor = (share * ownV[j]) / allV[j + l]
          const w = h[from + WEIGHT]
          result[to] += factor * (h[from] - w * x)
          result[to + 1] += factor * (h[from + 1] - w * y)
          result[to + 2] += factor * (h[from + 2] - w * z)
          result[to + WEIGHT] += factor * w
          from += STRIDE
          to += STRIDE
        }
      }
    }
  }
  return { h: result, n: n + p, m: m + q }
}

function lengthAt(h: readonly number[], at: number): number {
  const w = h[at + WEIGHT]
  const x = h[at] / w
  const y = h[at + 1] / w
  const z = h[at + 2] / w
  return Math.sqrt(x * x + y * y + z * z)
}

/**
 * An upper bound of the distance, without its rounding. It is refined until it is tight, or no more than `enough`; it
 * is `Infinity` if it does not come within `limit`.
 */
export function netDistance(
  net: Net,
  fit: readonly (readonly Vector[])[],
  enough: number,
  limit: number,
): number {
  let target = Math.min(enough, limit)
  const refine = (part: Net, halvedU: number, halvedV: number): number => {
    const { h, n, m } = part
    for (const corner of [0, m, n * (m + 1), n * (m + 1) + m]) {
      const reached = lengthAt(h, corner * STRIDE)
      if (!(reached <= limit)) return Infinity
      target = Math.max(target, Math.min(TIGHT * reached, limit))
    }
    let largest = 0
    for (let at = 0; at < h.length; at += STRIDE) largest = Math.max(largest, lengthAt(h, at))
    if (largest <= target) return largest
    if (Math.min(halvedU, halvedV) === MAX_HALVINGS) return largest <= limit ? largest : Infinity
    const isU = halvedV === MAX_HALVINGS || (halvedU < MAX_HALVINGS && n / 2 ** halvedU >= m / 2 ** halvedV)
    let bound = 0
    for (const half of splitNet(part, isU ? 'u' : 'v', 0.5))
      if (bound < Infinity)
        bound = Math.max(bound, refine(half, halvedU + Number(isU), halvedV + Number(!isU)))
    return bound
  }
  return refine(differenceNet(net, fit), 0, 0)
}
