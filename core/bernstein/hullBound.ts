import { clamp, dot, subtract, type Vector } from '../numeric/vectors'
import { splitHomogeneous, STRIDE, WEIGHT, type Homogeneous } from './homogeneous'
import { splitAt, type Polynomial } from './polynomial'

/** A convex function of a point in space, such as its distance from a point or a line segment. */
export type ConvexMeasure = (x: number, y: number, z: number) => number

export const distanceFromOrigin: ConvexMeasure = (x, y, z) => Math.sqrt(x * x + y * y + z * z)

/** Each halving brings the control points four times closer to the curve. */
export const MAX_HALVINGS = 8

/** Halving stops once the bound is within this factor of a value that the curve really takes. */
export const TIGHT = 1.04

/**
 * An upper bound of `measure` on a curve with positive weights: the curve lies in the hull of its control
 * points, where a convex function is largest at one of them. The bound is refined until it is tight, or no
 * more than `enough`; it is `Infinity` as soon as it cannot stay within `limit`.
 */
export function hullBound(curve: Homogeneous, measure: ConvexMeasure, enough: number, limit: number): number {
  let target = Math.min(enough, limit)
  const refine = (h: Homogeneous, halvings: number): number => {
    let largest = 0
    for (let at = 0; at < h.length; at += STRIDE) {
      const w = h[at + WEIGHT]
      const value = measure(h[at] / w, h[at + 1] / w, h[at + 2] / w)
      largest = Math.max(largest, value)
      const onCurve = at === 0 || at === h.length - STRIDE
      if (onCurve && value > limit) return Infinity
      if (onCurve) target = Math.max(target, Math.min(TIGHT * value, limit))
    }
    if (largest <= target) return largest
    if (halvings === MAX_HALVINGS) return largest <= limit ? largest : Infinity
    const [left, right] = splitHomogeneous(h, 0.5)
    const bound = refine(left, halvings + 1)
    return bound === Infinity ? bound : Math.max(bound, refine(right, halvings + 1))
  }
  return refine(curve, 0)
}

export function distanceFromSegment(start: Vector, end: Vector): ConvexMeasure {
  const chord = subtract(end, start)
  const lengthSquared = dot(chord, chord)
  return (x, y, z) => {
    x -= start[0]
    y -= start[1]
    z -= start[2]
    const s =
      lengthSquared > 0 ? clamp((x * chord[0] + y * chord[1] + z * chord[2]) / lengthSquared, 0, 1) : 0
    return distanceFromOrigin(x - s * chord[0], y - s * chord[1], z - s * chord[2])
  }
}

/** The largest distance of the control points, of a curve or a patch, from the line segment between two points. */
export function hullDistanceFromChord(h: readonly number[], start: Vector, end: Vector): number {
  const measure = distanceFromSegment(start, end)
  let most = 0
  for (let at = 0; at < h.length; at += STRIDE) {
    const w = h[at + WEIGHT]
    most = Math.max(most, measure(h[at] / w, h[at + 1] / w, h[at + 2] / w))
  }
  return most
}

/** The same bound for |numerator / denominator|. They have one degree, and the denominator has positive coefficients. */
export function ratioBound(
  numerator: Polynomial,
  denominator: Polynomial,
  enough: number,
  limit: number,
): number {
  let target = Math.min(enough, limit)
  const last = numerator.length - 1
  const refine = (above: Polynomial, below: Polynomial, halvings: number): number => {
    const reached = Math.max(Math.abs(above[0] / below[0]), Math.abs(above[last] / below[last]))
    if (!(reached <= limit)) return Infinity
    target = Math.max(target, Math.min(TIGHT * reached, limit))
    let largest = 0
    for (let k = 0; k <= last; k++) largest = Math.max(largest, Math.abs(above[k] / below[k]))
    if (largest <= target) return largest
    if (halvings === MAX_HALVINGS) return largest <= limit ? largest : Infinity
    const [tops, bottoms] = [splitAt(above, 0.5), splitAt(below, 0.5)]
    const bound = refine(tops[0], bottoms[0], halvings + 1)
    return bound === Infinity ? bound : Math.max(bound, refine(tops[1], bottoms[1], halvings + 1))
  }
  return refine(numerator, denominator, 0)
}
