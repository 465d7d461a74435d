// What control polygons prove about the gap between two monotone curves of one sense, over an interval of u.
import type { GraphPoint, MonotoneCurve } from './monotone'

/** The control polygon of a curve between two of its points, with u and v counted from the first. */
export class ControlPolygon {
  /** u, v and the weight of each point in turn. */
  readonly points: number[] = []
  /** Bounds on the slope. */
  leastSlope = 0
  greatestSlope = 0
  /** Bounds on the height above the chord. */
  lowest = 0
  highest = 0

  /** `size` is three times the number of points, to which the polygon is elevated. Legs below `noise` have no direction. */
  set(curve: MonotoneCurve, low: GraphPoint, high: GraphPoint, size: number, noise: number): this {
    const { points } = this
    const { coefficients } = curve
    const own = coefficients.length
    const from = Math.min(low.t, high.t)
    const to = Math.max(low.t, high.t)
    for (let k = 0; k < own; k++) points[k] = coefficients[k]
    for (let level = 3; to < 1 && level < own; level += 3)
      for (let k = own - 1; k >= level; k--) points[k] = (1 - to) * points[k - 3] + to * points[k]
    for (let count = own - 3, share = from / to; from > 0 && count > 0; count -= 3)
      for (let k = 0; k < count; k++) points[k] = (1 - share) * points[k] + share * points[k + 3]
    for (let k = 0, other = own - 3; low.t > high.t && k < other; k += 3, other -= 3) {
      for (let axis = 0; axis < 3; axis++) {
        const value = points[k + axis]
        points[k + axis] = points[other + axis]
        points[other + axis] = value
      }
    }
    for (let count = own; count < size; count += 3) {
      for (let k = count; k < count + 3; k++) points[k] = points[k - 3]
      for (let k = count - 1; k >= 3; k--) points[k] += ((k - (k % 3)) / count) * (points[k - 3] - points[k])
    }
    for (let k = 0; k < size; k += 3) {
      points[k] = points[k] / points[k + 2] - low.u
      points[k + 1] = points[k + 1] / points[k + 2] - low.v
    }
    this.measure(size, high.u > low.u ? (high.v - low.v) / (high.u - low.u) : 0, noise)
    return this
  }

  private measure(size: number, chordSlope: number, noise: number): void {
    const { points } = this
    this.leastSlope = this.greatestSlope = chordSlope
    this.lowest = this.highest = 0
    for (let k = 3; k < size; k += 3) {
      const height = points[k + 1] - chordSlope * points[k]
      this.lowest = Math.min(this.lowest, height)
      this.highest = Math.max(this.highest, height)
      const du = points[k] - points[k - 3]
      const dv = points[k + 1] - points[k - 2]
      if (Math.abs(du) + Math.abs(dv) <= noise) continue
      this.leastSlope = Math.min(this.leastSlope, du > 0 ? Math.max(dv / du, -1) : -1)
      this.greatestSlope = Math.max(this.greatestSlope, du > 0 ? Math.min(dv / du, 1) : 1)
    }
  }
}

/** How far the weights of two polygons differ, as a share, once both have equal weights at their ends. */
function weightMismatch(a: readonly number[], b: readonly number[], size: number): number {
  const first = a[2] / b[2]
  const growth = (a[size - 1] / b[size - 1] / first) ** (3 / (size - 3))
  let mismatch = 0
  for (let k = 5, expected = first * growth; k < size - 1; k += 3, expected *= growth) {
    const ratio = a[k] / b[k] / expected
    mismatch = Math.max(mismatch, ratio - 1, 1 / ratio - 1)
  }
  return mismatch
}

/**
 * Bounds on the height of `a` above `b`, which is `first` and `last` at the ends. Their chords give one pair. The
 * differences of their control points give another, which is tight for near copies, however much they bend.
 */
export function boundGap(
  a: ControlPolygon,
  b: ControlPolygon,
  size: number,
  first: number,
  last: number,
): [least: number, greatest: number] {
  let least = Infinity
  let greatest = -Infinity
  let extent = 0
  for (let k = 0; k < size; k += 3) {
    const du = a.points[k] - b.points[k]
    const dv = a.points[k + 1] - b.points[k + 1] + first
    least = Math.min(least, dv - b.leastSlope * du, dv - b.greatestSlope * du)
    greatest = Math.max(greatest, dv - b.leastSlope * du, dv - b.greatestSlope * du)
    extent = Math.max(extent, Math.abs(b.points[k]))
  }
  // Other weights move a point within the hull, which is thin across the curve.
  const thickness = b.highest - b.lowest + 2 * extent * (b.greatestSlope - b.leastSlope)
  const error = 2 * weightMismatch(a.points, b.points, size) * thickness
  return [
    Math.max(least - error, Math.min(first, last) + a.lowest - b.highest),
    Math.min(greatest + error, Math.max(first, last) + a.highest - b.lowest),
  ]
}
