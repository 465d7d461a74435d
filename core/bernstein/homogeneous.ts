// This folder computes with polynomials in the Bernstein basis. Their coefficients bound their values, and halving
// tightens the bound quickly, which is how the rest of the core proves things. A rational curve is four such
// polynomials, the homogeneous coordinates. Start here, with its evaluation and subdivision.
//
// polynomial.ts and bivariate.ts have the arithmetic in one and two variables, and net.ts and triangle.ts do for
// surfaces what this file does for curves. elevation.ts and reduction.ts change the degree, roots.ts and
// simpleRoots.ts find roots, chebyshev.ts interpolates, composition.ts substitutes, and hullBound.ts bounds a distance.
import { doubles } from '../numeric/doubles'
import { zOf, type Vector } from '../numeric/vectors'
import { binomials } from './binomial'
import { fromScaled, zeros } from './polynomial'

/**
 * The working form of a rational curve: w·x, w·y, w·z, w for each control point in turn, relative to an
 * origin near the curve, so that rounding errors scale with its size and not with its coordinates.
 */
export type Homogeneous = readonly number[]

export const STRIDE = 4
/** The offset of the weight within a control point. */
export const WEIGHT = 3

export const degreeOf = (h: Homogeneous): number => h.length / STRIDE - 1

/** Weights are scaled so that the largest is 1, which leaves the curve as it is. */
export function toHomogeneous(points: readonly Vector[], weights: Vector, origin: Vector): number[] {
  const h = zeros(points.length * STRIDE)
  let largest = 0
  for (let k = 0; k < points.length; k++) largest = Math.max(largest, (h[k * STRIDE + WEIGHT] = weights[k]))
  const x = origin[0]
  const y = origin[1]
  const z = zOf(origin)
  for (let k = 0, at = 0; k < points.length; k++, at += STRIDE) {
    const point = points[k]
    const w = (h[at + WEIGHT] /= largest)
    h[at] = w * (point[0] - x)
    h[at + 1] = w * (point[1] - y)
    h[at + 2] = w * (zOf(point) - z)
  }
  return h
}

/** Control point `k` in space, relative to the origin. */
export function controlPoint(h: Homogeneous, k: number): number[] {
  const at = k * STRIDE
  const w = h[at + WEIGHT]
  return [h[at] / w, h[at + 1] / w, h[at + 2] / w]
}

export function controlPoints(h: Homogeneous): number[][] {
  const points: number[][] = []
  for (let k = 0; k * STRIDE < h.length; k++) points.push(controlPoint(h, k))
  return points
}

/** The polynomial of one coordinate's numerator (0, 1, 2), or of the denominator (`WEIGHT`). */
export function component(h: Homogeneous, offset: number): number[] {
  const p = doubles([])
  for (let at = offset; at < h.length; at += STRIDE) p.push(h[at])
  return p
}

/** De Casteljau's algorithm: the parts over [0, t] and [t, 1]. */
export function splitHomogeneous(h: Homogeneous, t: number): [number[], number[]] {
  const left = h.slice()
  const right = h.slice()
  const s = 1 - t
  for (let done = STRIDE; done < h.length; done += STRIDE) {
    for (let at = 0; at < h.length - done; at++) right[at] = s * right[at] + t * right[at + STRIDE]
    for (let offset = 0; offset < STRIDE; offset++) left[done + offset] = right[offset]
  }
  return [left, right]
}

/** The part over [from, to], for 0 ≤ from ≤ to ≤ 1. */
export function sliceHomogeneous(h: Homogeneous, from: number, to: number): Homogeneous {
  const head = to === 1 ? h : splitHomogeneous(h, to)[0]
  return from === 0 ? head : splitHomogeneous(head, from / to)[1]
}

/** The point at `t`, in space, relative to the origin. */
export function pointAt(h: Homogeneous, t: number): number[] {
  if (h.length === 4 * STRIDE) return cubicPointAt(h, t)
  const n = degreeOf(h)
  const row = binomials(n)
  const fromStart = t < 0.5
  const ratio = fromStart ? t / (1 - t) : (1 - t) / t
  let x = 0
  let y = 0
  let z = 0
  let w = 0
  for (let k = n; k >= 0; k--) {
    const at = (fromStart ? k : n - k) * STRIDE
    x = x * ratio + row[k] * h[at]
    y = y * ratio + row[k] * h[at + 1]
    z = z * ratio + row[k] * h[at + 2]
    w = w * ratio + row[k] * h[at + WEIGHT]
  }
  return [x / w, y / w, z / w]
}

/** The same, unrolled for the commonest degree. */
function cubicPointAt(h: Homogeneous, t: number): number[] {
  const ratio = t < 0.5 ? t / (1 - t) : (1 - t) / t
  const a = t < 0.5 ? 3 * STRIDE : 0
  const b = t < 0.5 ? 2 * STRIDE : STRIDE
  const c = 3 * STRIDE - b
  const d = 3 * STRIDE - a
  const x = ((h[a] * ratio + 3 * h[b]) * ratio + 3 * h[c]) * ratio + h[d]
  const y = ((h[a + 1] * ratio + 3 * h[b + 1]) * ratio + 3 * h[c + 1]) * ratio + h[d + 1]
  const z = ((h[a + 2] * ratio + 3 * h[b + 2]) * ratio + 3 * h[c + 2]) * ratio + h[d + 2]
  const w = ((h[a + 3] * ratio + 3 * h[b + 3]) * ratio + 3 * h[c + 3]) * ratio + h[d + 3]
  return [x / w, y / w, z / w]
}

/** A point and its first and second derivatives: x, y, z, x′, y′, z′, x″, y″, z″. */
export type Jet = Float64Array

export const newJet = (): Jet => new Float64Array(9)

/**
 * Writes the jet at `t` into `jet`, allocating nothing. The last three points of de Casteljau's algorithm come from
 * Horner's rule, as in `pointAt`, so the cost is linear in the degree; their common factor cancels.
 */
export function jetAt(h: Homogeneous, t: number, jet: Jet): Jet {
  if (h.length === 4 * STRIDE) return cubicJetAt(h, t, jet)
  const n = h.length / STRIDE - 1
  const s = 1 - t
  const inner = n > 2 ? n - 2 : 0
  const row = binomials(inner)
  const ratio = t < 0.5 ? t / s : s / t
  const first = t < 0.5 ? inner * STRIDE : 0
  const step = t < 0.5 ? -STRIDE : STRIDE
  let w = 0
  let w1 = 0
  let w2 = 0
  // The weight comes first, because the quotient rule needs it for the other three.
  for (let axis = WEIGHT; axis >= 0; axis--) {
    let a = h[first + axis]
    let b = h[first + axis + STRIDE]
    let second = 0
    if (n > 1) {
      let c = h[first + axis + 2 * STRIDE]
      for (let k = 1, at = first + axis + step; k <= inner; k++, at += step) {
        a = a * ratio + row[k] * h[at]
        b = b * ratio + row[k] * h[at + STRIDE]
        c = c * ratio + row[k] * h[at + 2 * STRIDE]
      }
      second = n * (n - 1) * (c - b - (b - a))
      a = s * a + t * b
      b = s * b + t * c
    }
    if (axis === WEIGHT) {
      w = 1 / (s * a + t * b)
      w1 = n * (b - a)
      w2 = second
    } else {
      const value = (jet[axis] = (s * a + t * b) * w)
      const slope = (jet[3 + axis] = (n * (b - a) - value * w1) * w)
      jet[6 + axis] = (second - 2 * slope * w1 - value * w2) * w
    }
  }
  return jet
}

/** The same, unrolled for the commonest degree. */
function cubicJetAt(h: Homogeneous, t: number, jet: Jet): Jet {
  const s = 1 - t
  const a = s * h[3] + t * h[7]
  const b = s * h[7] + t * h[11]
  const c = s * h[11] + t * h[15]
  const w = 1 / (s * (s * a + t * b) + t * (s * b + t * c))
  const w1 = 3 * (s * (b - a) + t * (c - b))
  const w2 = 6 * (c - b - (b - a))
  for (let axis = 0; axis < 3; axis++) {
    const p = s * h[axis] + t * h[axis + 4]
    const q = s * h[axis + 4] + t * h[axis + 8]
    const r = s * h[axis + 8] + t * h[axis + 12]
    const value = (jet[axis] = (s * (s * p + t * q) + t * (s * q + t * r)) * w)
    const slope = (jet[3 + axis] = (3 * (s * (q - p) + t * (r - q)) - value * w1) * w)
    jet[6 + axis] = (6 * (r - q - (q - p)) - 2 * slope * w1 - value * w2) * w
  }
  return jet
}

/**
 * The numerators, for x, y and z, of the derivative; its denominator is the weight squared. They are sums of
 * wᵢ wⱼ (Pⱼ − Pᵢ) over i < j, so nothing cancels that the control polygon does not.
 */
export function hodograph(h: Homogeneous): number[][] {
  const n = degreeOf(h)
  const row = binomials(n)
  return [0, 1, 2].map((axis) => {
    const scaled = zeros(2 * n - 1)
    for (let i = 0; i < n; i++) {
      for (let j = i + 1; j <= n; j++) {
        const arm =
          h[j * STRIDE + axis] * h[i * STRIDE + WEIGHT] - h[i * STRIDE + axis] * h[j * STRIDE + WEIGHT]
        scaled[i + j - 1] += (j - i) * row[i] * row[j] * arm
      }
    }
    return fromScaled(scaled)
  })
}

/** The same curve, moved. */
export function translated(h: Homogeneous, shift: Vector): Homogeneous {
  const moved = h.slice()
  for (let at = 0; at < h.length; at += STRIDE)
    for (let axis = 0; axis < WEIGHT; axis++) moved[at + axis] += h[at + WEIGHT] * shift[axis]
  return moved
}
