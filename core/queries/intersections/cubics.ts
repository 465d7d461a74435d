// The implicit equation F(x, y, w) = 0 of a plane cubic, and its value along another.
import { jetAt, newJet, STRIDE, type Homogeneous, type Jet } from '../../bernstein/homogeneous'
import { BRACKET, FROM, GUESS, RootIsolator, SLOPE, TO } from '../../bernstein/simpleRoots'
import { doubles, triple } from '../../numeric/doubles'
import { UNIT_ROUNDOFF } from '../../numeric/tolerances'
import { add, cross, type Vector } from '../../numeric/vectors'
import { lightestWeight, scaledPoints, type Cubic } from '../../prepared/cubic'
import { NOISE_STEP } from '../../prepared/projection'
import { DEFECT, movingLineOf } from '../points/invertCubic'
import { isShallowAngle, type IntersectionSettings } from './pairing'
import type { Intersection, Intersections } from './types'

/** Where an equation holds how far from zero it may be on its own curve. */
export const RESIDUAL = 10

/** Of a coefficient along a curve, and of a value: each sums a few dozen products of three coordinates. */
export const CUBIC_ROUNDING = 128 * UNIT_ROUNDOFF

/** The columns, row by row, of each term of a 3 × 3 determinant, and its sign. */
const PERMUTATIONS = [
  [0, 1, 2, 1],
  [1, 2, 0, 1],
  [2, 0, 1, 1],
  [2, 1, 0, -1],
  [0, 2, 1, -1],
  [1, 0, 2, -1],
]

/** Of the product of three coordinates: x² times x, y and w, then y² and w² likewise, then xyw. */
const monomialOf = (i: number, j: number, k: number): number =>
  i === j ? 3 * i + k : i === k ? 3 * i + j : j === k ? 3 * j + i : 9

/**
 * The determinant of the Bézout matrix, in units of the curve's size from its origin. The magnitudes of its ten
 * coefficients add up to 1/3, so its gradient is at most 1 on the curve. The residual is measured, not assumed.
 */
export function equationOf(cubic: Cubic): Vector {
  const p = scaledPoints(cubic, cubic.size)
  const line = (i: number, j: number): Vector => cross(p[i], p[j])
  const bezout = [
    [line(0, 1), line(0, 2), line(0, 3)],
    [line(0, 2), add(line(0, 3), line(1, 2)), line(1, 3)],
    [line(0, 3), line(1, 3), line(2, 3)],
  ]
  const terms = new Float64Array(RESIDUAL)
  for (const [a, b, c, sign] of PERMUTATIONS) {
    for (let i = 0; i < 3; i++)
      for (let j = 0; j < 3; j++)
        for (let k = 0; k < 3; k++)
          terms[monomialOf(i, j, k)] += sign * bezout[0][a][i] * bezout[1][b][j] * bezout[2][c][k]
  }
  const total = 3 * terms.reduce((sum, term) => sum + Math.abs(term), 0)
  const equation = doubles([...terms.map((term) => term / total)])
  const along = new Float64Array(10)
  equationAlong(equation, cubic.h, [0, 0], cubic.size, along)
  const largest = along.reduce((most, value, k) => Math.max(most, Math.abs(value) / NINE_CHOOSE[k]), 0)
  equation.push((largest + CUBIC_ROUNDING) / lightestWeight(cubic) ** 3)
  return equation
}

export const NINE_CHOOSE = new Float64Array([1, 9, 36, 84, 126, 126, 84, 36, 9, 1])

const points = new Float64Array(12)
const products = new Float64Array(28)

/**
 * Writes F along the cubic `h`, whose origin is `shift` from the equation's, as the coefficients of tᵏ(1 − t)⁹⁻ᵏ.
 * Returns the cubic's reach: the largest of its coordinates in the equation's units, or 1.
 */
export function equationAlong(
  f: Vector,
  h: Homogeneous,
  shift: Vector,
  size: number,
  out: Float64Array,
): number {
  let reach = 1
  for (let k = 0; k < 4; k++) {
    const choose = k === 0 || k === 3 ? 1 : 3
    const w = h[k * STRIDE + 3]
    points[3 * k] = (choose * (h[k * STRIDE] + w * shift[0])) / size
    points[3 * k + 1] = (choose * (h[k * STRIDE + 1] + w * shift[1])) / size
    points[3 * k + 2] = choose * w
    reach = Math.max(reach, Math.abs(points[3 * k]) / choose, Math.abs(points[3 * k + 1]) / choose)
  }
  for (let m = 0; m < 28; m++) products[m] = 0
  for (let i = 0; i < 4; i++) {
    for (let j = 0; j < 4; j++) {
      const at = 4 * (i + j)
      products[at] += points[3 * i] * points[3 * j]
      products[at + 1] += points[3 * i + 1] * points[3 * j + 1]
      products[at + 2] += points[3 * i + 2] * points[3 * j + 2]
      products[at + 3] += points[3 * i] * points[3 * j + 1]
    }
  }
  for (let m = 0; m < 10; m++) out[m] = 0
  for (let k = 0; k < 4; k++) {
    const x = points[3 * k]
    const y = points[3 * k + 1]
    const w = points[3 * k + 2]
    const byXX = f[0] * x + f[1] * y + f[2] * w
    const byYY = f[3] * x + f[4] * y + f[5] * w
    const byWW = f[6] * x + f[7] * y + f[8] * w
    const byXY = f[9] * w
    for (let m = 0, at = 0; m < 7; m++, at += 4)
      out[m + k] +=
        byXX * products[at] + byYY * products[at + 1] + byWW * products[at + 2] + byXY * products[at + 3]
  }
  return reach
}

// Two plane cubics that only cross. The second is put into the first's equation: where that stays clear of zero, so do
// the curves of each other. At each root the first's moving line names the only parameter that can be near.

/** In either parameter. Over a window this short, the second derivative tells how far a curve turns. */
const NARROW = 0.02

/** Newton's method needs about four, and bisection brings it there. */
const MAX_STEPS = 30

const roots = /* @__PURE__ */ new RootIsolator()
const along = new Float64Array(10)
const shift = triple(0, 0, 0)
const first = newJet()
const second = newJet()

/** The root's parameter, and how far from it the equation may still be within the margin. */
const root = new Float64Array(2)

/** Newton's method, kept within the bracket that starts `at`. No second derivative is above `sharpest`. */
function refineRoot(at: number, margin: number, sharpest: number): void {
  const { brackets } = roots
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
    root[0] = s
    root[1] = (Math.abs(value) + margin) / Math.abs(steepness)
    if (Math.abs(value) <= margin) {
      // So near, the slope is all but that at the root, which is often far steeper than the bracket's least.
      const least = Math.abs(rate) - sharpest * root[1]
      root[1] = (2 * margin) / Math.max(least, Math.abs(steepness))
      return
    }
    if (value * steepness > 0) high = s
    else low = s
    const next = s - value / rate
    s = next > low && next < high ? next : (low + high) / 2
  }
}

const lengthIn = (jet: Jet, at: number): number => Math.sqrt(jet[at] ** 2 + jet[at + 1] ** 2)

/** Whether the jets' curves are at a wider angle than they turn by in these windows, so that they meet only once. */
function isSteep(own: number, other: number, size: number, tolerance: number): boolean {
  const ownSpeed = lengthIn(first, 3)
  const otherSpeed = lengthIn(second, 3)
  const sine = Math.abs(first[3] * second[4] - first[4] * second[3]) / (ownSpeed * otherSpeed)
  const turn = (2 * own * lengthIn(first, 6)) / ownSpeed + (2 * other * lengthIn(second, 6)) / otherSpeed
  return sine > 2 * turn && !isShallowAngle(sine, size, tolerance)
}

/** By Newton's method, the one crossing within `doubt` of `estimate` and beside `root`. */
function crossingNear(
  a: Cubic,
  b: Cubic,
  estimate: number,
  doubt: number,
  tolerance: number,
): Intersection | null {
  let t = estimate
  let s = root[0]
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
    if (!(Math.abs(t - estimate) <= doubt && Math.abs(s - root[0]) <= root[1])) return null
    if (Math.abs(dt) + Math.abs(ds) > NOISE_STEP) continue
    if (!isSteep(doubt, root[1], Math.min(a.size, b.size), tolerance)) return null
    const point = [a.origin[0] + (first[0] + dt * first[3]), a.origin[1] + (first[1] + dt * first[4])]
    const other = [b.origin[0] + (second[0] + ds * second[3]), b.origin[1] + (second[1] + ds * second[4])]
    return {
      kind: 'crossing',
      point: [point[0], point[1]],
      a: { index: 0, t, point },
      b: { index: 0, t: s, point: other },
    }
  }
  return null
}

/** What `intersections` gives; `null` if the curves may touch, or meet at an end, a cusp or a double point. */
export function intersectCubics(
  a: Cubic,
  b: Cubic,
  { tolerance, method }: IntersectionSettings,
): Intersections | null {
  if (method !== 'auto' || !(tolerance < NARROW * a.size)) return null
  const equation = (a.equation ??= equationOf(a))
  shift[0] = b.origin[0] - a.origin[0]
  shift[1] = b.origin[1] - a.origin[1]
  const reach = equationAlong(equation, b.h, shift, a.size, along)
  const margin = (2 * tolerance) / a.size + equation[RESIDUAL] + CUBIC_ROUNDING * reach * reach * reach
  const { coefficients } = roots
  for (let k = 0; k < 10; k++) coefficients[k] = along[k] / NINE_CHOOSE[k]
  let sharpest = 0
  for (let k = 2; k < 10; k++)
    sharpest = Math.max(
      sharpest,
      9 * 8 * Math.abs(coefficients[k] - 2 * coefficients[k - 1] + coefficients[k - 2]),
    )
  const end = roots.bracketRoots(9, margin)
  if (end < 0) return null

  const points: Intersection[] = []
  for (let at = 0; at < end; at += BRACKET) {
    refineRoot(at, margin, sharpest)
    const line = (a.line ??= movingLineOf(a))
    jetAt(b.h, root[0], second)
    const x = second[0] + shift[0]
    const y = second[1] + shift[1]
    const value = line[0] * x + line[1] * y + line[2]
    const slope = value - (line[3] * x + line[4] * y + line[5])
    const t = value / slope
    // The quotient rule bounds the acceleration by 30 times the size, times the squared spread of the weights.
    const travel = root[1] * (lengthIn(second, 3) + (30 * b.size * root[1]) / lightestWeight(b) ** 2)
    const doubt = (tolerance + travel + line[DEFECT]) / Math.abs(slope)
    if (t < -doubt || t > 1 + doubt) continue
    if (!(root[1] < NARROW && doubt < NARROW && t > doubt && t < 1 - doubt)) return null
    const crossing = crossingNear(a, b, t, doubt, tolerance)
    if (!crossing) return null
    let parameter = points.length
    for (; parameter > 0 && points[parameter - 1].a.t > crossing.a.t; parameter--)
      points[parameter] = points[parameter - 1]
    points[parameter] = crossing
  }
  return { points, overlaps: [] }
}
