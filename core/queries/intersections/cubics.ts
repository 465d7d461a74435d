// The fast path for two plane cubics that only cross. Cubic `b` is put into the implicit equation of `a`: where the
// result stays clear of zero, the curves stay clear of each other. At each root the moving line of `a` names the only
// parameter that can be near, and Newton's method finishes.
import { jetAt, newJet, STRIDE, type Homogeneous, type Jet } from '../../bernstein/homogeneous'
import { zeros } from '../../bernstein/polynomial'
import { BRACKET, FROM, GUESS, RootIsolator, SLOPE, TO } from '../../bernstein/simpleRoots'
import { triple } from '../../numeric/doubles'
import { sortFew } from '../../numeric/sorted'
import { UNIT_ROUNDOFF } from '../../numeric/tolerances'
import { add, cross, type Vector } from '../../numeric/vectors'
import { lightestWeight, scaledPoints, type Cubic } from '../../prepared/cubic'
import { NOISE_STEP } from '../../prepared/projection'
import { DEFECT, movingLineOf, movingLineRoot, movingLineSlope } from '../../prepared/invertCubic'
import { isBesideStrip } from './cubicStrip'
import { isShallowAngle, type IntersectionSettings } from './pairing'
import type { Intersection, Intersections } from './types'

/** Where an equation holds how far from zero it may be on its own curve. */
const RESIDUAL = 10

/** Of a coefficient along a curve, and of a value: each sums a few dozen products of three coordinates. */
const CUBIC_ROUNDING = 128 * UNIT_ROUNDOFF

const NINE_CHOOSE = /* @__PURE__ */ new Float64Array([1, 9, 36, 84, 126, 126, 84, 36, 9, 1])

/** In either parameter. In a wider window a curve turns too far for the crossing to be proven alone. */
const NARROW = 0.02

/** Newton's method needs about four, and bisection brings it there. */
const MAX_STEPS = 30

/** Puts a cubic into the implicit equation F(x, y, w) = 0 of another. */
class Substitution {
  /** F along the cubic, as the coefficients of tᵏ(1 − t)⁹⁻ᵏ. */
  readonly along = new Float64Array(10)
  private readonly points = new Float64Array(12)
  private readonly products = new Float64Array(28)

  /**
   * Fills `along` for the cubic `h`, whose origin is `shift` from that of the equation `f`.
   * Returns the cubic's reach: the largest of its coordinates in the equation's units, or 1.
   */
  substitute(f: Vector, h: Homogeneous, shift: Vector, size: number): number {
    const { points, products, along } = this
    let reach = 1
    for (let k = 0; k < 4; k++) {
      const choose = k === 0 || k === 3 ? 1 : 3
      const w = h[k * STRIDE + 3]
      points[3 * k] = (choose * (h[k * STRIDE] + w * shift[0])) / size
      points[3 * k + 1] = (choose * (h[k * STRIDE + 1] + w * shift[1])) / size
      points[3 * k + 2] = choose * w
      reach = Math.max(reach, Math.abs(points[3 * k]) / choose, Math.abs(points[3 * k + 1]) / choose)
    }
    // The coefficients of x², y², w² and xy along the cubic.
    for (let m = 0; m < 7; m++) {
      let xx = 0
      let yy = 0
      let ww = 0
      let xy = 0
      for (let i = m > 3 ? 3 * m - 9 : 0, j = 3 * m - i; i < 12 && j >= 0; i += 3, j -= 3) {
        xx += points[i] * points[j]
        yy += points[i + 1] * points[j + 1]
        ww += points[i + 2] * points[j + 2]
        xy += points[i] * points[j + 1]
      }
      products[4 * m] = xx
      products[4 * m + 1] = yy
      products[4 * m + 2] = ww
      products[4 * m + 3] = xy
    }
    for (let m = 0; m < 10; m++) along[m] = 0
    for (let k = 0; k < 4; k++) {
      const x = points[3 * k]
      const y = points[3 * k + 1]
      const w = points[3 * k + 2]
      const byXX = f[0] * x + f[1] * y + f[2] * w
      const byYY = f[3] * x + f[4] * y + f[5] * w
      const byWW = f[6] * x + f[7] * y + f[8] * w
      const byXY = f[9] * w
      for (let m = 0, at = 0; m < 7; m++, at += 4)
        along[m + k] +=
          byXX * products[at] + byYY * products[at + 1] + byWW * products[at + 2] + byXY * products[at + 3]
    }
    return reach
  }
}

/**
 * Adds a multiple of the product of three linear forms to the `terms` of a cubic one: x² times x, y and w, then y² and
 * w² likewise, then xyw.
 */
function addProduct(terms: number[], factor: number, a: Vector, b: Vector, c: Vector): void {
  const xy = factor * (a[0] * b[1] + a[1] * b[0])
  const xw = factor * (a[0] * b[2] + a[2] * b[0])
  const yw = factor * (a[1] * b[2] + a[2] * b[1])
  for (let i = 0; i < 3; i++) for (let k = 0; k < 3; k++) terms[3 * i + k] += factor * a[i] * b[i] * c[k]
  terms[1] += xy * c[0]
  terms[2] += xw * c[0]
  terms[3] += xy * c[1]
  terms[5] += yw * c[1]
  terms[6] += xw * c[2]
  terms[7] += yw * c[2]
  terms[9] += xy * c[2] + xw * c[1] + yw * c[0]
}

const NO_SHIFT = /* @__PURE__ */ triple(0, 0, 0)

/**
 * The determinant of the Bézout matrix, in units of the curve's size from its origin. The magnitudes of its ten
 * coefficients add up to 1/3, so its gradient is at most 1 on the curve. The residual is measured, not assumed.
 */
function equationOf(cubic: Cubic, substitution: Substitution): Vector {
  const p = scaledPoints(cubic, cubic.size)
  const line = (i: number, j: number): Vector => cross(p[i], p[j])
  // The matrix is symmetric, with the rows a b c, b d e and c e f.
  const [a, b, c, e, f] = [line(0, 1), line(0, 2), line(0, 3), line(1, 3), line(2, 3)]
  const d = add(c, line(1, 2))
  const equation = zeros(RESIDUAL + 1)
  addProduct(equation, 1, a, d, f)
  addProduct(equation, 2, b, c, e)
  addProduct(equation, -1, c, c, d)
  addProduct(equation, -1, b, b, f)
  addProduct(equation, -1, e, e, a)
  let total = 0
  for (let k = 0; k < RESIDUAL; k++) total += 3 * Math.abs(equation[k])
  for (let k = 0; k < RESIDUAL; k++) equation[k] /= total
  substitution.substitute(equation, cubic.h, NO_SHIFT, cubic.size)
  let largest = 0
  for (let k = 0; k < 10; k++) largest = Math.max(largest, Math.abs(substitution.along[k]) / NINE_CHOOSE[k])
  equation[RESIDUAL] = (largest + CUBIC_ROUNDING) / lightestWeight(cubic) ** 3
  return equation
}

const lengthIn = (jet: Jet, at: number): number => Math.sqrt(jet[at] ** 2 + jet[at + 1] ** 2)

/** The quotient rule bounds the acceleration by 30 times the size, times the squared spread of the weights. */
const accelerationBound = (cubic: Cubic): number => (30 * cubic.size) / lightestWeight(cubic) ** 2

class CubicIntersector {
  private readonly substitution = new Substitution()
  private readonly isolator = new RootIsolator()
  /** From the origin of `a` to that of `b`. */
  private readonly shift = triple(0, 0, 0)
  private readonly first = newJet()
  private readonly second = newJet()
  /** The latest root, on `b`, and how far from it the equation may still be within the margin. */
  private s = NaN
  private sError = NaN

  intersect(a: Cubic, b: Cubic, { tolerance, method }: IntersectionSettings): Intersections | null {
    if (method !== 'auto' || !(tolerance < NARROW * a.size)) return null
    const { substitution, isolator, shift, second } = this
    const { along } = substitution
    const { coefficients } = isolator
    const equation = (a.equation ??= equationOf(a, substitution))
    shift[0] = b.origin[0] - a.origin[0]
    shift[1] = b.origin[1] - a.origin[1]
    const reach = substitution.substitute(equation, b.h, shift, a.size)
    const margin = (2 * tolerance) / a.size + equation[RESIDUAL] + CUBIC_ROUNDING * reach * reach * reach
    for (let k = 0; k < 10; k++) coefficients[k] = along[k] / NINE_CHOOSE[k]
    let sharpest = 0
    for (let k = 2; k < 10; k++)
      sharpest = Math.max(
        sharpest,
        9 * 8 * Math.abs(coefficients[k] - 2 * coefficients[k - 1] + coefficients[k - 2]),
      )
    const end = isolator.bracketRoots(9, margin)
    if (end < 0) return null

    const points: Intersection[] = []
    for (let at = 0; at < end; at += BRACKET) {
      this.refineRoot(at, margin, sharpest)
      const line = movingLineOf(a)
      jetAt(b.h, this.s, second)
      const x = second[0] + shift[0]
      const y = second[1] + shift[1]
      const t = movingLineRoot(line, x, y)
      const travel = this.sError * (lengthIn(second, 3) + accelerationBound(b) * this.sError)
      const tError = (tolerance + travel + line[DEFECT]) / Math.abs(movingLineSlope(line, x, y))
      if (t < -tError || t > 1 + tError) continue
      if (!(this.sError < NARROW && tError < NARROW && t > tError && t < 1 - tError)) return null
      const crossing = this.crossingNear(a, b, t, tError, tolerance)
      if (!crossing) return null
      let position = points.length
      for (; position > 0 && points[position - 1].a.t > crossing.a.t; position--)
        points[position] = points[position - 1]
      points[position] = crossing
    }
    return { points, overlaps: [] }
  }

  /** Newton's method, kept within the bracket that starts `at`. No second derivative is above `sharpest`. */
  private refineRoot(at: number, margin: number, sharpest: number): void {
    const { brackets } = this.isolator
    const { along } = this.substitution
    const steepness = brackets[at + SLOPE]
    let low = brackets[at + FROM]
    let high = brackets[at + TO]
    let s = brackets[at + GUESS]
    for (let count = 0; count < MAX_STEPS; count++) {
      const r = 1 - s
      let value = along[9]
      let rate = 0
      for (let k = 8, power = 1; k >= 0; k--) {
        rate = rate * s + value - (9 - k) * power * along[k]
        value = value * s + (power *= r) * along[k]
      }
      this.s = s
      this.sError = (Math.abs(value) + margin) / Math.abs(steepness)
      if (Math.abs(value) <= margin) {
        // So near, the slope is all but that at the root, which is often far steeper than the bracket's least.
        const least = Math.abs(rate) - sharpest * this.sError
        this.sError = (2 * margin) / Math.max(least, Math.abs(steepness))
        return
      }
      if (value * steepness > 0) high = s
      else low = s
      const next = s - value / rate
      s = next > low && next < high ? next : (low + high) / 2
    }
  }

  /** Whether the jets' curves are at a wider angle than they turn by in these windows, so that they cross only once. */
  private isTransversal(a: Cubic, b: Cubic, tError: number, tolerance: number): boolean {
    const { first, second } = this
    const firstSpeed = lengthIn(first, 3)
    const secondSpeed = lengthIn(second, 3)
    const sine = Math.abs(first[3] * second[4] - first[4] * second[3]) / (firstSpeed * secondSpeed)
    // Newton's method may end anywhere in a window, so the far side of that is twice the error away.
    const turn =
      (2 * tError * accelerationBound(a)) / firstSpeed +
      (2 * this.sError * accelerationBound(b)) / secondSpeed
    return sine > 2 * turn && !isShallowAngle(sine, Math.min(a.size, b.size), tolerance)
  }

  /** By Newton's method, the one crossing within `tError` of `estimate` and beside `s`. */
  private crossingNear(
    a: Cubic,
    b: Cubic,
    estimate: number,
    tError: number,
    tolerance: number,
  ): Intersection | null {
    const { first, second, shift } = this
    let t = estimate
    let s = this.s
    for (let count = 0; count < MAX_STEPS; count++) {
      jetAt(a.h, t, first)
      jetAt(b.h, s, second)
      const x = second[0] + shift[0] - first[0]
      const y = second[1] + shift[1] - first[1]
      const determinant = first[3] * second[4] - first[4] * second[3]
      const dt = (x * second[4] - y * second[3]) / determinant
      const ds = (x * first[4] - y * first[3]) / determinant
      t += dt
      s += ds
      if (!(Math.abs(t - estimate) <= tError && Math.abs(s - this.s) <= this.sError)) return null
      if (Math.abs(dt) + Math.abs(ds) > NOISE_STEP) continue
      if (!this.isTransversal(a, b, tError, tolerance)) return null
      const point = [a.origin[0] + (first[0] + dt * first[3]), a.origin[1] + (first[1] + dt * first[4])]
      const onB = [b.origin[0] + (second[0] + ds * second[3]), b.origin[1] + (second[1] + ds * second[4])]
      return {
        kind: 'crossing',
        point: [point[0], point[1]],
        a: { index: 0, t, point },
        b: { index: 0, t: s, point: onB },
      }
    }
    return null
  }
}

const intersector = /* @__PURE__ */ new CubicIntersector()

/** What `intersections` gives; `null` if the curves may touch, or intersect at an end, a cusp or a double point. */
export function intersectCubics(a: Cubic, b: Cubic, settings: IntersectionSettings): Intersections | null {
  const margin = 2 * settings.tolerance + 8 * settings.rounding
  if (settings.method === 'auto' && (isBesideStrip(a, b, margin) || isBesideStrip(b, a, margin)))
    return { points: [], overlaps: [] }
  const found = intersector.intersect(a, b, settings)
  if (found) return found
  // A cubic that is nearly a conic or a line has a poor equation, but the other's may serve.
  const swapped = intersector.intersect(b, a, settings)
  if (!swapped) return null
  const points = swapped.points.map(({ kind, a: onB, b: onA }) => ({
    kind,
    point: onA.point.slice(),
    a: onA,
    b: onB,
  }))
  return { points: sortFew(points, (x, y) => x.a.t - y.a.t), overlaps: [] }
}
