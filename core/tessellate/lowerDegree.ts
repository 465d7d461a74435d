// A narrow strip of a patch of high degree is all but one of low degree, which costs far less to cut up and check.
import { STRIDE, WEIGHT } from '../bernstein/homogeneous'
import type { Net } from '../bernstein/net'

/** The degrees to try. Odd, for as many conditions at each end; past the last, rounding errors grow too large. */
const DEGREES = [5, 7, 11, 15]

/** Undoes one elevation along u, from both ends inward: the result keeps the derivatives at the ends. */
function loweredOnce({ h, n, m }: Net): Net {
  const row = (m + 1) * STRIDE
  const middle = n >> 1
  const low = h.slice(0, middle * row).concat(h.slice((middle + 1) * row))
  for (let i = 1; i < middle; i++)
    for (let at = i * row; at < (i + 1) * row; at++) low[at] = (n * h[at] - i * low[at - row]) / (n - i)
  for (let i = n - 1; i > middle; i--)
    for (let at = i * row; at < (i + 1) * row; at++) low[at - row] = (n * h[at] - (n - i) * low[at]) / i
  return { h: low, n: n - 1, m }
}

function elevatedOnce({ h, n, m }: Net): Net {
  const row = (m + 1) * STRIDE
  const high = h.concat(h.slice(-row))
  for (let i = 1; i <= n; i++)
    for (let at = i * row; at < (i + 1) * row; at++)
      high[at] = (i * h[at - row] + (n + 1 - i) * h[at]) / (n + 1)
  return { h: high, n: n + 1, m }
}

function withDegree(net: Net, degree: number): Net {
  while (net.n > degree) net = loweredOnce(net)
  while (net.n < degree) net = elevatedOnce(net)
  return net
}

/** A bound on how far points move from `net` to `lower`: with r = X / w, that is (ΔX − r·Δw) / (w + Δw). */
function largestMove({ h, n }: Net, lower: Net): number {
  let lightest = Infinity
  for (let at = WEIGHT; at < lower.h.length; at += STRIDE) lightest = Math.min(lightest, lower.h[at])
  if (!(lightest > 0)) return Infinity
  const other = withDegree(lower, n).h
  let [radius, shift, reweighting] = [0, 0, 0]
  for (let at = 0; at < h.length; at += STRIDE) {
    radius = Math.max(radius, Math.hypot(h[at], h[at + 1], h[at + 2]) / h[at + WEIGHT])
    shift = Math.max(
      shift,
      Math.hypot(other[at] - h[at], other[at + 1] - h[at + 1], other[at + 2] - h[at + 2]),
    )
    reweighting = Math.max(reweighting, Math.abs(other[at + WEIGHT] - h[at + WEIGHT]))
  }
  return (shift + radius * reweighting) / lightest
}

export const canLower = ({ n }: Net): boolean => n > DEGREES[0]

/** A net of lower degree along u whose points are proven to be within `allowance` of these; failing that, this one. */
export function loweredAlongU(net: Net, allowance: number): Net {
  for (const degree of DEGREES) {
    if (degree >= net.n) break
    const lower = withDegree(net, degree)
    if (largestMove(net, lower) <= allowance) return lower
  }
  return net
}
