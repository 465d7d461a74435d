// This folder is the geometry of one checked curve. Start here, with its points, sub-curves, reversal and elevation.
// These work on weighted points (weighted.ts), so equal coordinates stay equal and a sub-curve ends bit for bit at
// `pointOn` its parameters. knots.ts cuts a B-spline into such curves.
//
// Tangents and curvature are in frame.ts, and cusps in cusps.ts. arcLength.ts, area.ts and bounds.ts measure a curve;
// whatever samples it first halves it until its weights are even (subCurves.ts).
import { elevateWith } from '../bernstein/elevation'
import { basisAt } from '../bernstein/polynomial'
import { addScaled, inDimension, type Vector } from '../numeric/vectors'
import { makeCurve, makePath } from '../shapes/make'
import { curveDegree, endOf, startOf } from '../shapes/parts'
import type { BezierCurve, BezierPath } from '../shapes/types'
import { blend, curveFromWeighted, weightedPoints, type WeightedPoint } from './weighted'

/** The point at `t`, as a small offset from the control point that pulls hardest there. */
export function anchoredPoint(curve: BezierCurve, t: number): { anchor: Vector; offset: number[] } {
  const { controlPoints, weights } = curve
  let largest = 0
  for (let k = 0; k < weights.length; k++) largest = Math.max(largest, weights[k])
  const pulls = basisAt(curveDegree(curve), t)
  let strongest = 0
  let total = 0
  for (let k = 0; k < pulls.length; k++) {
    total += pulls[k] *= weights[k] / largest
    if (pulls[k] > pulls[strongest]) strongest = k
  }
  const anchor = controlPoints[strongest]
  const offset: number[] = []
  for (let axis = 0; axis < anchor.length; axis++) {
    let sum = 0
    for (let k = 0; k < pulls.length; k++) sum += pulls[k] * (controlPoints[k][axis] - anchor[axis])
    offset.push(sum / total)
  }
  return { anchor, offset }
}

/** The point at `t`, in the curve's dimension. Exact at the ends, and in a coordinate that never changes. */
export function pointOn(curve: BezierCurve, t: number): number[] {
  if (t === 0 || t === 1) return (t === 0 ? startOf(curve) : endOf(curve)).slice()
  const { anchor, offset } = anchoredPoint(curve, t)
  return addScaled(anchor, offset, 1)
}

function keepBefore(row: WeightedPoint[], t: number): void {
  for (let level = 1; level < row.length; level++) {
    for (let k = row.length - 1; k >= level; k--) row[k] = blend(row[k - 1], row[k], t)
  }
}

/** The part over [from, to], for 0 ≤ from ≤ to ≤ 1. */
export function sliceCurve(curve: BezierCurve, from: number, to: number): BezierCurve {
  if (from === 0 && to === 1) return curve
  const start = pointOn(curve, from)
  if (from === to)
    return makeCurve(new Array<Vector>(curve.weights.length).fill(start), undefined, curve.color)
  const row = weightedPoints(curve.controlPoints, curve.weights)
  const last = row.length - 1
  // The second cut is given by the smaller of its two shares, which is the accurate one.
  keepBefore(row, to)
  if (from < to / 2) {
    for (let level = 1; level <= last; level++) {
      for (let k = 0; k <= last - level; k++) row[k] = blend(row[k], row[k + 1], from / to)
    }
  } else {
    keepBefore(row.reverse(), (to - from) / to)
    row.reverse()
  }
  row[0] = { point: start, weight: row[0].weight }
  row[last] = { point: pointOn(curve, to), weight: row[last].weight }
  return curveFromWeighted(row, curve.color)
}

export const reverseCurve = ({ controlPoints, weights, color }: BezierCurve): BezierCurve =>
  makeCurve([...controlPoints].reverse(), [...weights].reverse(), color)

export const reversePath = ({ segments, closed, color }: BezierPath): BezierPath =>
  makePath(segments.map(reverseCurve).reverse(), closed, color)

/** The same curve, with the same parameter, in a `degree` that is at least its own. */
export function elevateCurve(curve: BezierCurve, degree: number): BezierCurve {
  if (degree === curveDegree(curve)) return curve
  const row = weightedPoints(curve.controlPoints, curve.weights)
  return curveFromWeighted(elevateWith(row, degree, blend), curve.color)
}

/** A plane curve gets z = 0. */
export function curveInSpace(curve: BezierCurve): BezierCurve {
  if (startOf(curve).length === 3) return curve
  const points = curve.controlPoints.map((point) => inDimension(point, 3))
  return makeCurve(points, curve.weights, curve.color)
}
