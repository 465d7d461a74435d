// What the partial derivatives of a part of a patch prove about its shape.
import { combination, netComponent, partial, product } from '../bernstein/bivariate'
import { STRIDE, WEIGHT } from '../bernstein/homogeneous'
import { splitNet, type Direction, type Net } from '../bernstein/net'
import { angleBetween, lerp, norm, unit, type Vector } from '../numeric/vectors'
import { coneAbout } from '../spatial/cone'
import { OrientedBox } from '../spatial/orientedBox'

/** With each partial derivative this close to one direction, descent cannot get stuck on an edge short of its goal. */
const INJECTIVE_ANGLE = 0.5

/** Vectors, as x, y, z in turn, of which the partial derivative is everywhere a positive combination. */
function derivativeHull(net: Net, along: Direction): number[] {
  const w = netComponent(net, WEIGHT)
  const isPolynomial = w.c.every((weight) => weight === w.c[0])
  const slope = partial(w, along)
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const numerator = netComponent(net, axis)
    const own = partial(numerator, along)
    return isPolynomial ? own.c : combination(product(own, w), product(numerator, slope), -1).c
  })
  const heaviest = w.c.reduce((a, b) => Math.max(a, b))
  const unitWeight = (along === 'u' ? net.n : net.m) * (isPolynomial ? heaviest : heaviest * heaviest)
  const vectors: number[] = []
  for (let k = 0; k < x.length; k++) vectors.push(x[k] / unitWeight, y[k] / unitWeight, z[k] / unitWeight)
  return vectors
}

interface DerivativeCone {
  readonly axis: Vector
  readonly spread: number
  /** The sine of the largest angle to the plane. */
  readonly tilt: number
}

function derivativeConeOf(vectors: readonly number[], normal: Vector, noise: number): DerivativeCone {
  const sum = [0, 0, 0]
  let tilt = 0
  for (let at = 0; at < vectors.length; at += 3) {
    const [x, y, z] = [vectors[at], vectors[at + 1], vectors[at + 2]]
    const length = Math.sqrt(x * x + y * y + z * z)
    if (length <= noise) continue
    sum[0] += x / length
    sum[1] += y / length
    sum[2] += z / length
    tilt = Math.max(tilt, (Math.abs(x * normal[0] + y * normal[1] + z * normal[2]) - noise) / length)
  }
  const axis = unit(sum)
  return axis
    ? { axis, spread: coneAbout(axis, vectors, noise), tilt }
    : { axis: normal, spread: Math.PI, tilt }
}

export interface SecantBound {
  /** It passes no point twice, collapsed edges aside, and Newton's method finds any point on it. */
  readonly isInjective: boolean
  /** No secant is at a larger angle to the plane; π / 2 unless it is injective. */
  readonly slope: number
}

/** A secant is a combination of one mean derivative in u and one in v, so their cones bound it. */
function secantBoundOf(net: Net, normal: Vector, noise: number): SecantBound {
  const u = derivativeConeOf(derivativeHull(net, 'u'), normal, noise)
  const v = derivativeConeOf(derivativeHull(net, 'v'), normal, noise)
  const angle = angleBetween(u.axis, v.axis)
  const apart = Math.min(angle, Math.PI - angle) - u.spread - v.spread
  const isInjective = apart > 0 && Math.max(u.spread, v.spread) <= INJECTIVE_ANGLE
  const sine = isInjective ? Math.hypot(u.tilt, v.tilt) / (Math.SQRT2 * Math.sin(apart / 2)) : 1
  return { isInjective, slope: Math.asin(Math.min(sine, 1)) }
}

/** As for curves, in each of two directions. */
const EVEN_NET_WEIGHT_RATIO = 16

/** Halvings, with even weights, after which a cell that still proves nothing holds a fold or a singular point. */
const MAX_DEPTH = 24

/** In choosing where to cut, running the cell's whole length counts as much as turning through half a radian. */
const LENGTH_PER_RADIAN = 2

export type Interval = readonly [from: number, to: number]

/** A part of a tensor-product patch, in a tree that queries grow as they need it. */
export class PatchCell {
  readonly box: OrientedBox
  readonly size: number
  /** The control points, as x, y, z in turn. */
  readonly points: readonly number[]
  private readonly hasEvenWeights: boolean
  private proven: SecantBound | undefined
  private halves: readonly [PatchCell, PatchCell] | undefined

  constructor(
    readonly net: Net,
    readonly u: Interval,
    readonly v: Interval,
    private readonly noise: number,
    private readonly depth = 0,
  ) {
    const { h, n, m } = net
    const points: number[] = []
    let [lightest, heaviest] = [Infinity, 0]
    for (let at = 0; at < h.length; at += STRIDE) {
      const w = h[at + WEIGHT]
      points.push(h[at] / w, h[at + 1] / w, h[at + 2] / w)
      lightest = Math.min(lightest, w)
      heaviest = Math.max(heaviest, w)
    }
    const [a, b, c, d] = [0, m, n * (m + 1), n * (m + 1) + m].map((k) => 3 * k)
    const alongU = [0, 1, 2].map((k) => points[c + k] - points[a + k] + points[d + k] - points[b + k])
    const alongV = [0, 1, 2].map((k) => points[b + k] - points[a + k] + points[d + k] - points[c + k])
    this.box =
      norm(alongU) >= norm(alongV)
        ? new OrientedBox(points, alongU, alongV)
        : new OrientedBox(points, alongV, alongU)
    this.points = points
    this.size = Math.hypot(this.box.extent(0), this.box.extent(1), this.box.extent(2))
    this.hasEvenWeights = heaviest <= EVEN_NET_WEIGHT_RATIO * lightest
  }

  /** Of its plane, to either side. */
  get normal(): Vector {
    return this.box.axes[2]
  }

  /** Only a cell that looks flat is worth the cost of the proof. */
  private get isPromising(): boolean {
    return this.hasEvenWeights && this.box.extent(2) < this.size / 4
  }

  private get shape(): SecantBound {
    return (this.proven ??= secantBoundOf(this.net, this.normal, this.noise))
  }

  get isInjective(): boolean {
    return this.isPromising && this.shape.isInjective
  }

  /** No secant is at a larger angle to its plane. */
  get slope(): number {
    return this.isPromising ? this.shape.slope : Math.PI / 2
  }

  /** It lies on a line, to rounding error. */
  get isStraight(): boolean {
    return this.box.extent(1) + this.box.extent(2) <= 64 * this.noise
  }

  /** Splitting further would prove nothing more. */
  get isExhausted(): boolean {
    return this.depth >= (this.isStraight ? MAX_DEPTH / 3 : MAX_DEPTH) || this.size <= 64 * this.noise
  }

  get children(): readonly [PatchCell, PatchCell] {
    return (this.halves ??= this.split(this.cut()))
  }

  split(along: Direction): [PatchCell, PatchCell] {
    const { u, v, noise } = this
    const depth = this.depth + Number(this.hasEvenWeights)
    const [from, to] = along === 'u' ? u : v
    const spans: Interval[] = [
      [from, (from + to) / 2],
      [(from + to) / 2, to],
    ]
    const [left, right] = splitNet(this.net, along, 0.5).map((net, k) =>
      along === 'u'
        ? new PatchCell(net, spans[k], v, noise, depth)
        : new PatchCell(net, u, spans[k], noise, depth),
    )
    return [left, right]
  }

  /** The patch's parameters at the cell's own. */
  parametersAt(u: number, v: number): [number, number] {
    return [lerp(this.u[0], this.u[1], u), lerp(this.v[0], this.v[1], v)]
  }

  /** Across the longer direction; but a long strip that is straight along and bent across is cut lengthwise. */
  private cut(): Direction {
    const [u, v] = [measureRows(this, 'u', this.noise), measureRows(this, 'v', this.noise)]
    if (!this.hasEvenWeights) return u.unevenness >= v.unevenness ? 'u' : 'v'
    const need = ({ length, turning }: RowMeasures): number =>
      length / this.size / LENGTH_PER_RADIAN + turning
    // A fold turns for ever, so every third cut goes by length alone.
    if (this.depth % 3 === 2) return u.length >= v.length ? 'u' : 'v'
    return need(u) >= need(v) ? 'u' : 'v'
  }
}

/** Of the rows of control points that run one way: the last row and step, and the strides between rows and steps. */
const rowLayout = ({ n, m }: Net, along: Direction): readonly number[] =>
  along === 'u' ? [m, n, 1, m + 1] : [n, m, m + 1, 1]

/** The length of the longest row of control points that runs that way. */
export function longestRow(net: Net, along: Direction): number {
  const { h } = net
  const [rows, steps, rowStride, stride] = rowLayout(net, along)
  const leg = (k: number, axis: number): number =>
    h[(k + stride) * STRIDE + axis] / h[(k + stride) * STRIDE + WEIGHT] -
    h[k * STRIDE + axis] / h[k * STRIDE + WEIGHT]
  let longest = 0
  for (let row = 0; row <= rows; row++) {
    let length = 0
    for (let step = 0, k = row * rowStride; step < steps; step++, k += stride)
      length += Math.sqrt(leg(k, 0) ** 2 + leg(k, 1) ** 2 + leg(k, 2) ** 2)
    longest = Math.max(longest, length)
  }
  return longest
}

/** The most, over the rows of control points that run one way, of: */
interface RowMeasures {
  length: number
  /** The angle through which it turns, up to a right angle. */
  turning: number
  /** The ratio of its weights. */
  unevenness: number
}

function measureRows({ net, points }: PatchCell, along: Direction, noise: number): RowMeasures {
  const { h } = net
  const [rows, steps, rowStride, stride] = rowLayout(net, along)
  const most: RowMeasures = { length: longestRow(net, along), turning: 0, unevenness: 1 }
  for (let row = 0; row <= rows; row++) {
    let [turning, lightest, heaviest] = [0, Infinity, 0]
    let before: Vector | undefined
    for (let step = 0, k = row * rowStride; step <= steps; step++, k += stride) {
      lightest = Math.min(lightest, h[k * STRIDE + WEIGHT])
      heaviest = Math.max(heaviest, h[k * STRIDE + WEIGHT])
      if (step === steps) break
      const leg = [0, 1, 2].map((axis) => points[3 * (k + stride) + axis] - points[3 * k + axis])
      if (norm(leg) <= 64 * noise) continue
      if (before) turning += angleBetween(before, leg)
      before = leg
    }
    most.turning = Math.max(most.turning, Math.min(turning, Math.PI / 2))
    most.unevenness = Math.max(most.unevenness, heaviest / lightest)
  }
  return most
}
