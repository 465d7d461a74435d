// The tight box of a surface: that of its edges, grown by branch and bound to the peaks inside its faces.
import { combination, netComponent, partial, product } from '../bernstein/bivariate'
import { STRIDE, WEIGHT } from '../bernstein/homogeneous'
import {
  DU,
  DUU,
  DUV,
  DV,
  DVV,
  netJetAt,
  newNetJet,
  splitNet,
  type Direction,
  type Net,
} from '../bernstein/net'
import { tightBox } from '../curves/bounds'
import { boxAround, type Box } from '../numeric/boxes'
import { SMALLEST_DISTANCE, UNIT_ROUNDOFF } from '../numeric/tolerances'
import { clamp } from '../numeric/vectors'
import { capsOf, facePoints, facesOf, segmentsOf } from '../shapes/parts'
import type { SurfaceShape } from '../shapes/types'
import { sidesOf } from './edit'
import { evenNets } from './evenNets'

/** Of the face's extent. A part this flat has one peak at most, for Newton's method; a slanted ridge takes 1/√ of it. */
const FLAT_ENOUGH = 1e-7

/** Enough for a peak so flat that the method gains only a bit or so a step. */
const NEWTON_STEPS = 40

/** One way along one axis. */
interface Heading {
  readonly axis: number
  readonly sign: number
}

interface AxisDirection extends Heading {
  /** Of the face's control points, along the axis. */
  readonly extent: number
}

/** Heights near underflow are too coarse to settle. They may be squared distances, so the floor is one too. */
const LEAST_GAIN = SMALLEST_DISTANCE ** 2

const jet = /* @__PURE__ */ newNetJet()

/** The highest point met by Newton's method from the middle. On a ridge it goes along u and v in turn. */
function climb(net: Net, { axis, sign }: Heading): { u: number; v: number; height: number } {
  let [u, v] = [0.5, 0.5]
  let best = { u, v, height: -Infinity }
  for (let step = 0, idle = 0; step < NEWTON_STEPS && idle < 2; step++) {
    netJetAt(net, u, v, jet)
    const [height, du, dv, duu, duv, dvv] = [0, DU, DV, DUU, DUV, DVV].map((at) => sign * jet[at + axis])
    idle = height > best.height ? 0 : idle + 1
    if (idle === 0) best = { u, v, height }
    const determinant = duu * dvv - duv * duv
    if (duu < 0 && dvv < 0 && determinant > FLAT_ENOUGH * duu * dvv) {
      u = clamp(u - (dvv * du - duv * dv) / determinant, 0, 1)
      v = clamp(v - (duu * dv - duv * du) / determinant, 0, 1)
    } else if (step % 2 === 0) u = duu < 0 ? clamp(u - du / duu, 0, 1) : u
    else v = dvv < 0 ? clamp(v - dv / dvv, 0, 1) : v
  }
  return best
}

/** The greater of `best` and the net's greatest height. */
function peakOf(net: Net, heading: AxisDirection, best: number, isWhole: boolean): number {
  const { h, n, m } = net
  const { axis, sign, extent } = heading
  const row = (m + 1) * STRIDE
  const heightAt = (at: number): number => (sign * h[at + axis]) / h[at + WEIGHT]
  let bound = -Infinity
  for (let at = 0; at < h.length; at += STRIDE) bound = Math.max(bound, heightAt(at))
  best = Math.max(best, ...[0, row - STRIDE, h.length - row, h.length - STRIDE].map(heightAt))
  if (bound <= best + 16 * UNIT_ROUNDOFF * extent + LEAST_GAIN) return best
  if (isWhole) best = Math.max(best, climb(net, heading).height)
  // Halving across the sharper bend leaves a ridge along u or v in one piece.
  const excess = (at: number): number => (sign * h[at + axis] - best * h[at + WEIGHT]) / h[WEIGHT]
  const bend = (at: number, step: number): number =>
    Math.abs(excess(at) - 2 * excess(at + step) + excess(at + 2 * step))
  let [alongU, alongV] = [0, 0]
  for (let at = 0; at < h.length; at += STRIDE) {
    if (at + 2 * row < h.length) alongU = Math.max(alongU, n * bend(at, row))
    if ((at % row) + 2 * STRIDE < row) alongV = Math.max(alongV, m * bend(at, STRIDE))
  }
  if (Math.max(alongU, alongV) <= FLAT_ENOUGH * extent) return Math.max(best, climb(net, heading).height)
  for (const half of splitNet(net, alongU > alongV ? 'u' : 'v', 0.5))
    best = peakOf(half, heading, best, false)
  return best
}

/** Halvings in each direction after which a cell holds one peak at most, for Newton's method. */
const PEAK_HALVINGS = 6

/** Whether the height rises or falls along that parameter all over the net. */
function isMonotone(net: Net, axis: number, along: Direction): boolean {
  const [x, w] = [netComponent(net, axis), netComponent(net, WEIGHT)]
  const { c } = combination(product(partial(x, along), w), product(x, partial(w, along)), -1)
  return c.every((value) => value > 0) || c.every((value) => value < 0)
}

/**
 * The greater of `best` and the height of the highest peak of the net that `holds` accepts. A peak is a point without
 * slope. The rest of a smooth trimmed face is no higher than those and its edges.
 */
export function innerPeak(
  whole: Net,
  heading: Heading,
  best: number,
  holds: (u: number, v: number) => boolean,
): number {
  const { axis, sign } = heading
  const visit = (net: Net, u: number, v: number, halvings: number): void => {
    const { h } = net
    if (!h.some((value, at) => at % STRIDE === axis && (sign * value) / h[at - axis + WEIGHT] > best)) return
    if (isMonotone(net, axis, 'u') || isMonotone(net, axis, 'v')) return
    const width = 2 ** -halvings
    if (halvings === PEAK_HALVINGS) {
      const top = climb(net, heading)
      if (top.height > best && holds(u + width * top.u, v + width * top.v)) best = top.height
      return
    }
    splitNet(net, 'u', 0.5).forEach((half, i) =>
      splitNet(half, 'v', 0.5).forEach((quarter, j) =>
        visit(quarter, u + (i * width) / 2, v + (j * width) / 2, halvings + 1),
      ),
    )
  }
  visit(whole, 0, 0, 0)
  return best
}

export function tightSurfaceBox(surface: SurfaceShape): Box {
  const faces = facesOf(surface)
  const box = tightBox(faces.flatMap(sidesOf).concat(capsOf(surface).flatMap(segmentsOf)))
  for (const face of faces) {
    const hull = boxAround(facePoints(face))
    let nets: Net[] | undefined
    for (const [end, sign] of [-1, 1].entries()) {
      for (const [axis, origin] of face.controlPoints[0][0].entries()) {
        if (sign * hull[end][axis] <= sign * box[end][axis]) continue
        const heading = { axis, sign, extent: hull[1][axis] - hull[0][axis] }
        const known = sign * (box[end][axis] - origin)
        const peak = (nets ??= evenNets(face)).reduce((best, net) => peakOf(net, heading, best, true), known)
        if (peak > known) box[end][axis] = clamp(origin + sign * peak, hull[0][axis], hull[1][axis])
      }
    }
  }
  return box
}
