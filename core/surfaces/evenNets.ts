import { STRIDE, WEIGHT } from '../bernstein/homogeneous'
import { homogeneousRows, splitNet, toNet, type Direction, type Net } from '../bernstein/net'
import { thirdOf, THIRDS } from '../bernstein/triangle'
import { EVEN_WEIGHT_RATIO } from '../curves/subCurves'
import type { Face } from '../shapes/types'

/** The largest ratio of two weights within one line that runs that way. */
export function unevenness({ h, n, m }: Net, along: Direction): number {
  const [lines, count, across, step] = along === 'u' ? [m + 1, n + 1, 1, m + 1] : [n + 1, m + 1, m + 1, 1]
  let worst = 1
  for (let line = 0; line < lines; line++) {
    let [least, most] = [Infinity, 0]
    for (let k = 0; k < count; k++) {
      const weight = h[(line * across + k * step) * STRIDE + WEIGHT]
      least = Math.min(least, weight)
      most = Math.max(most, weight)
    }
    worst = Math.max(worst, most / least)
  }
  return worst
}

/** The way to halve a net whose weights crowd a part of it into a sliver of its domain; `null` if they do not. */
export function unevenDirection(net: Net): Direction | null {
  const [u, v] = [unevenness(net, 'u'), unevenness(net, 'v')]
  return Math.max(u, v) <= EVEN_WEIGHT_RATIO ? null : u > v ? 'u' : 'v'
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
    const along = unevenDirection(net)
    if (along) waiting.push(...splitNet(net, along, 0.5))
    else nets.push(net)
  }
  return nets
}
