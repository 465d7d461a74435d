import { binomials } from '../bernstein/binomial'
import { degreeOf, splitHomogeneous, STRIDE, WEIGHT, type Homogeneous } from '../bernstein/homogeneous'
import { zeros } from '../bernstein/polynomial'
import { signChanges } from '../bernstein/roots'
import { EVEN_WEIGHT_RATIO } from '../curves/subCurves'
import { doubles, triple } from '../numeric/doubles'
import { lerp, type Vector } from '../numeric/vectors'
import { coneAbout } from '../spatial/cone'

/** Within this angle of one direction, distance from a point on the cell grows steadily along it, with room to spare. */
const FLAT_ANGLE = 0.5

/** Enough halvings to get through the widest range of weights, and then through every bit of a coordinate. */
const MAX_DEPTH = 200

/** In a cell's own parameter. Nearer to its end than this, a foot may be a breakpoint that rounding has moved. */
export const BESIDE_END = 1e-4

/** For a cell that ends where it starts. */
const ANY_AXIS: Vector = [0.6, 0.8, 0]

/** A cell that is not flat after this many halvings may hold a cusp, and only then are cusps sought. */
const CUSP_DEPTH = 5

/**
 * A part of a curve, in a tree that queries grow as they need it. Points are relative to the curve's origin. The
 * fields are plain numbers because every query reads them.
 */
export class CurveCell {
  /** The control points, as x, y, z in turn. */
  readonly points: readonly number[]
  readonly minX: number
  readonly minY: number
  readonly minZ: number
  readonly maxX: number
  readonly maxY: number
  readonly maxZ: number
  readonly size: number
  /** The chord's length and unit direction. */
  readonly chord: number
  readonly axis: Vector
  /** No tangent, and so no secant, is at a larger angle to the axis. */
  readonly spread: number
  /** The cell lies within this distance of the line of its chord. */
  readonly radius: number
  /** Nearly straight, with nearly even weights: Newton's method cannot lose its way here. */
  readonly isFlat: boolean
  /** No larger than rounding error, and not to be split. */
  readonly isPointLike: boolean
  /** For `criticalParameters` to keep its polynomials in. */
  slope: readonly number[] | undefined = undefined
  private halves: readonly [CurveCell, CurveCell] | undefined = undefined

  /** `cusps` gives the parameters at which to cut in preference to the middle. */
  constructor(
    readonly h: Homogeneous,
    readonly from: number,
    readonly to: number,
    private readonly noise: number,
    private readonly cusps: () => readonly number[],
    private readonly depth = 0,
  ) {
    const points = doubles([])
    const legs = doubles([])
    const low = [Infinity, Infinity, Infinity]
    const high = [-Infinity, -Infinity, -Infinity]
    let lightest = Infinity
    let heaviest = 0
    for (let at = 0; at < h.length; at += STRIDE) {
      const w = h[at + WEIGHT]
      for (let axis = 0; axis < 3; axis++) {
        const value = h[at + axis] / w
        if (at > 0) legs.push(value - points[points.length - 3])
        points.push(value)
        if (value < low[axis]) low[axis] = value
        if (value > high[axis]) high[axis] = value
      }
      if (w < lightest) lightest = w
      if (w > heaviest) heaviest = w
    }
    this.points = points
    this.minX = low[0]
    this.minY = low[1]
    this.minZ = low[2]
    this.maxX = high[0]
    this.maxY = high[1]
    this.maxZ = high[2]
    this.size = Math.sqrt((high[0] - low[0]) ** 2 + (high[1] - low[1]) ** 2 + (high[2] - low[2]) ** 2)
    const x = points[legs.length] - points[0]
    const y = points[legs.length + 1] - points[1]
    const z = points[legs.length + 2] - points[2]
    const chord = (this.chord = Math.sqrt(x * x + y * y + z * z))
    this.axis = chord > 0 ? triple(x / chord, y / chord, z / chord) : ANY_AXIS
    let square = 0
    for (let at = 3; at < legs.length; at += 3)
      square = Math.max(square, this.squareFromLine(points[at], points[at + 1], points[at + 2]))
    this.radius = Math.sqrt(square)
    this.spread = coneAbout(this.axis, legs, noise)
    this.isPointLike = this.size <= noise * h.length || depth === MAX_DEPTH
    this.isFlat = !this.isPointLike && this.spread <= FLAT_ANGLE && heaviest <= EVEN_WEIGHT_RATIO * lightest
  }

  get children(): readonly [CurveCell, CurveCell] {
    return (this.halves ??= this.split())
  }

  get start(): Vector {
    return this.points.slice(0, 3)
  }

  get end(): Vector {
    return this.points.slice(-3)
  }

  /** The curve's parameter at the cell's own. */
  parameterAt(t: number): number {
    return lerp(this.from, this.to, t)
  }

  /** How far along the chord the point lies, from 0 to 1. */
  shareAlong(point: Vector): number {
    const { axis, points, chord } = this
    const along =
      (point[0] - points[0]) * axis[0] + (point[1] - points[1]) * axis[1] + (point[2] - points[2]) * axis[2]
    return along <= 0 ? 0 : along >= chord ? 1 : along / chord
  }

  /** Whether the cell may come within `reach` of the point. */
  mayReach(point: Vector, reach: number): boolean {
    const x = point[0]
    const y = point[1]
    const z = point[2]
    if (x < this.minX - reach || x > this.maxX + reach || y < this.minY - reach || y > this.maxY + reach)
      return false
    if (z < this.minZ - reach || z > this.maxZ + reach) return false
    return !this.isFlat || this.squareFromLine(x, y, z) <= (this.radius + reach) ** 2
  }

  /** No point of the cell is nearer than this. */
  clearance(point: Vector): number {
    const x = Math.max(this.minX - point[0], point[0] - this.maxX, 0)
    const y = Math.max(this.minY - point[1], point[1] - this.maxY, 0)
    const z = Math.max(this.minZ - point[2], point[2] - this.maxZ, 0)
    return Math.max(
      Math.sqrt(x * x + y * y + z * z),
      Math.sqrt(this.squareFromLine(point[0], point[1], point[2])) - this.radius,
    )
  }

  private squareFromLine(x: number, y: number, z: number): number {
    const { axis, points } = this
    x -= points[0]
    y -= points[1]
    z -= points[2]
    const along = x * axis[0] + y * axis[1] + z * axis[2]
    return (x - along * axis[0]) ** 2 + (y - along * axis[1]) ** 2 + (z - along * axis[2]) ** 2
  }

  private split(): [CurveCell, CurveCell] {
    const { from, to, noise, cusps, depth } = this
    const cusp = this.isFlat || depth < CUSP_DEPTH ? undefined : cusps().find((t) => t > from && t < to)
    const [left, right] = splitHomogeneous(this.h, cusp === undefined ? 0.5 : (cusp - from) / (to - from))
    const middle = cusp ?? (from + to) / 2
    return [
      new CurveCell(left, from, middle, noise, cusps, depth + 1),
      new CurveCell(right, middle, to, noise, cusps, depth + 1),
    ]
  }
}

/**
 * With r measured from the cell's start, (r − p)·r′ has the sign of a polynomial a − p·b. Each of its coefficients
 * gets four numbers in turn: a, then b.
 */
export function distanceSlopeOf(h: Homogeneous): number[] {
  const n = degreeOf(h)
  const choose = binomials(n)
  const scaled = zeros(h.length)
  let isPolynomial = true
  for (let k = 0, at = 0; k <= n; k++, at += STRIDE) {
    const w = h[at + WEIGHT]
    for (let axis = 0; axis < 3; axis++)
      scaled[at + axis] = choose[k] * w * (h[at + axis] / w - h[axis] / h[WEIGHT])
    scaled[at + WEIGHT] = choose[k] * w
    isPolynomial &&= w === h[WEIGHT]
  }
  const velocity = isPolynomial ? scaledDerivative(scaled) : scaledHodograph(scaled)
  const terms = zeros(scaled.length + velocity.length - STRIDE)
  for (let j = 0; j < velocity.length; j += STRIDE) {
    const x = velocity[j]
    const y = velocity[j + 1]
    const z = velocity[j + 2]
    for (let i = 0; i < scaled.length; i += STRIDE) {
      const w = scaled[i + WEIGHT]
      terms[i + j] += scaled[i] * x + scaled[i + 1] * y + scaled[i + 2] * z
      terms[i + j + 1] += w * x
      terms[i + j + 2] += w * y
      terms[i + j + 3] += w * z
    }
  }
  const divisors = binomials(terms.length / STRIDE - 1)
  for (let at = 0; at < terms.length; at++) terms[at] /= divisors[at >> 2]
  return terms
}

/** Of a polynomial curve. Both are in the scaled basis (bernstein/polynomial.ts), with `STRIDE` numbers to a term. */
function scaledDerivative(scaled: readonly number[]): number[] {
  const n = degreeOf(scaled)
  const velocity = zeros(n * STRIDE)
  for (let k = 0; k < n; k++) {
    for (let at = k * STRIDE; at < k * STRIDE + WEIGHT; at++)
      velocity[at] = (k + 1) * scaled[at + STRIDE] - (n - k) * scaled[at]
  }
  return velocity
}

/** The same for the numerator of a rational curve's derivative. */
function scaledHodograph(scaled: readonly number[]): number[] {
  const velocity = zeros((2 * degreeOf(scaled) - 1) * STRIDE)
  for (let i = 0; i < scaled.length; i += STRIDE) {
    for (let j = i + STRIDE; j < scaled.length; j += STRIDE) {
      for (let axis = 0; axis < 3; axis++) {
        const arm = scaled[j + axis] * scaled[i + WEIGHT] - scaled[i + axis] * scaled[j + WEIGHT]
        velocity[i + j - STRIDE + axis] += ((j - i) / STRIDE) * arm
      }
    }
  }
  return velocity
}

/** Every parameter of the cell's own, between its ends, at which the distance from the point turns round. */
export function criticalParameters(cell: CurveCell, point: Vector): number[] {
  const terms = (cell.slope ??= distanceSlopeOf(cell.h))
  const [x, y, z] = [0, 1, 2].map((axis) => point[axis] - cell.points[axis])
  const slope: number[] = []
  for (let at = 0; at < terms.length; at += 4)
    slope.push(terms[at] - x * terms[at + 1] - y * terms[at + 2] - z * terms[at + 3])
  return signChanges(slope)
}

/** What `onlyMinimum` gives where there is none, and where there may be several. */
const NO_MINIMUM = -1
export const MANY_MINIMA = -2

/** By Descartes' rule, without solving: roughly where the distance has its one minimum inside the cell. */
export function onlyMinimum(cell: CurveCell, point: Vector): number {
  const terms = (cell.slope ??= distanceSlopeOf(cell.h))
  const x = point[0] - cell.points[0]
  const y = point[1] - cell.points[1]
  const z = point[2] - cell.points[2]
  let found = NO_MINIMUM
  let variations = 0
  let last = 0
  for (let at = 0; at < terms.length; at += 4) {
    const value = terms[at] - x * terms[at + 1] - y * terms[at + 2] - z * terms[at + 3]
    if (value === 0) continue
    if (last > 0 && value < 0) variations++
    if (last < 0 && value > 0) {
      variations++
      found = (at - (4 * value) / (value - last)) / (terms.length - 4)
    }
    last = value
  }
  return variations > 1 ? MANY_MINIMA : found
}
