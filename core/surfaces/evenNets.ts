import { netComponent, type Bivariate } from '../bernstein/bivariate'
import { WEIGHT } from '../bernstein/homogeneous'
import { homogeneousRows, splitNet, toNet, type Net } from '../bernstein/net'
import { thirdOf, THIRDS } from '../bernstein/triangle'
import type { Face } from '../shapes/types'

/** With weights this close along each row and column, no part of a net is crowded into a sliver of its domain. */
const EVEN_WEIGHT_RATIO = 4

const ratioOf = (weights: readonly number[]): number => Math.max(...weights) / Math.min(...weights)

/** The largest ratio within one line along u, and within one along v. */
function unevenness({ c, n, m }: Bivariate): [number, number] {
  const rows = Array.from({ length: n + 1 }, (_, i) => c.slice(i * (m + 1), (i + 1) * (m + 1)))
  return [
    Math.max(...rows[0].map((_, j) => ratioOf(rows.map((row) => row[j])))),
    Math.max(...rows.map(ratioOf)),
  ]
}

/** A patch's net or a triangle's thirds, relative to the first control point. */
export function netsOfFace({ type, controlPoints, weights }: Face): Net[] {
  const origin = controlPoints[0][0]
  if (type === 'bezierPatch') return [toNet(controlPoints, weights, origin)]
  return THIRDS.map((third) => thirdOf(homogeneousRows(controlPoints, weights, origin), third))
}

/**
 * Nets with nearly even weights that together are the face, relative to its first control point.
 * Sampling cannot miss a part of these, as it would where uneven weights rush through it.
 */
export function evenNets(face: Face): Net[] {
  const waiting = netsOfFace(face)
  const nets: Net[] = []
  for (let net = waiting.pop(); net; net = waiting.pop()) {
    const [alongU, alongV] = unevenness(netComponent(net, WEIGHT))
    if (Math.max(alongU, alongV) <= EVEN_WEIGHT_RATIO) nets.push(net)
    else waiting.push(...splitNet(net, alongU > alongV ? 'u' : 'v', 0.5))
  }
  return nets
}
