// Plain, slow geometry for checking DXF results. It shares no arithmetic with the product.
import { segmentsOf } from '../../core/shapes/parts'
import type { BezierCurve, CurveShape } from '../../core/shapes/types'

type Point = readonly number[]

export function pointOn({ controlPoints, weights }: BezierCurve, t: number): number[] {
  const degree = weights.length - 1
  const sum = [0, 0, 0]
  let total = 0
  let binomial = 1
  for (let k = 0; k <= degree; k++) {
    const share = weights[k] * binomial * t ** k * (1 - t) ** (degree - k)
    controlPoints[k].forEach((value, axis) => (sum[axis] += share * value))
    total += share
    binomial = (binomial * (degree - k)) / (k + 1)
  }
  return sum.map((value) => value / total)
}

const gap = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1], (a[2] ?? 0) - (b[2] ?? 0))

function nearHull({ controlPoints }: BezierCurve, point: Point, reach: number): boolean {
  return [0, 1, 2].every(
    (axis) =>
      controlPoints.some((corner) => (corner[axis] ?? 0) <= (point[axis] ?? 0) + reach) &&
      controlPoints.some((corner) => (corner[axis] ?? 0) >= (point[axis] ?? 0) - reach),
  )
}

function passesSegment(curve: BezierCurve, point: Point, tolerance: number): boolean {
  const steps = 48
  const gapAt = (t: number) => gap(pointOn(curve, t), point)
  const gaps = Array.from({ length: steps + 1 }, (_, k) => gapAt(k / steps))
  return gaps.some((value, k) => {
    if (value > gaps[k - 1] || value > gaps[k + 1]) return false
    let [low, high] = [Math.max(k - 1, 0) / steps, Math.min(k + 1, steps) / steps]
    for (let round = 0; round < 60; round++) {
      const [a, b] = [low + 0.45 * (high - low), high - 0.45 * (high - low)]
      if (gapAt(a) < gapAt(b)) high = b
      else low = a
      if (gapAt(low) <= tolerance) return true
    }
    return false
  })
}

/** The points that none of the shapes comes within `tolerance` of. */
export function missedPoints(
  shapes: readonly CurveShape[],
  points: readonly Point[],
  tolerance: number,
): Point[] {
  const segments = shapes.flatMap(segmentsOf)
  return points.filter(
    (point) =>
      !segments.some((curve) => nearHull(curve, point, tolerance) && passesSegment(curve, point, tolerance)),
  )
}

export const samplesOf = (shapes: readonly CurveShape[]): number[][] =>
  shapes.flatMap(segmentsOf).flatMap((curve) => [0, 0.4, 1].map((t) => pointOn(curve, t)))

/** By fine chords; good to about four digits. */
export function roughLength(shapes: readonly CurveShape[]): number {
  let length = 0
  for (const curve of shapes.flatMap(segmentsOf)) {
    for (let k = 0; k < 200; k++) length += gap(pointOn(curve, k / 200), pointOn(curve, (k + 1) / 200))
  }
  return length
}
