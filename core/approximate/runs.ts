import { boxAround } from '../numeric/boxes'
import { triple } from '../numeric/doubles'
import { coordinateRounding, SMOOTH_ANGLE, WIDEST_SMOOTH_ANGLE } from '../numeric/tolerances'
import { angleBetween, distance, norm, unit, zOf, type Vector } from '../numeric/vectors'
import { curveDegree, isPoint } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'

/** From one end to the nearest point in order that differs from it by more than rounding; failing that, at all. */
function legFrom(curve: BezierCurve, end: number, step: 1 | -1): Vector {
  const points = curve.controlPoints
  const rounding = roundingOf(curve)
  let other = end
  for (let k = end + step; k >= 0 && k < points.length; k += step) {
    const length = distance(points[k], points[end])
    if (length > rounding || (length > 0 && other === end)) other = k
    if (length > rounding) break
  }
  const to = points[other]
  const from = points[end]
  return triple(step * (to[0] - from[0]), step * (to[1] - from[1]), step * (zOf(to) - zOf(from)))
}

const roundingOf = (curve: BezierCurve): number => coordinateRounding(boxAround(curve.controlPoints))

const startLeg = (curve: BezierCurve): Vector => legFrom(curve, 0, 1)

const endLeg = (curve: BezierCurve): Vector => legFrom(curve, curveDegree(curve), -1)

export const startDirection = (curve: BezierCurve): Vector => unit(startLeg(curve)) ?? [1, 0, 0]

export const endDirection = (curve: BezierCurve): Vector => unit(endLeg(curve)) ?? [1, 0, 0]

/** Whether the joint turns by no more than `SMOOTH_ANGLE`, or than the rounding of its handles explains. */
export function isSmooth(before: BezierCurve, after: BezierCurve): boolean {
  if (isPoint(before) || isPoint(after)) return false
  const arriving = endLeg(before)
  const leaving = startLeg(after)
  const noise = roundingOf(before) / Math.min(norm(arriving), norm(leaving))
  return angleBetween(arriving, leaving) <= Math.min(SMOOTH_ANGLE + noise, WIDEST_SMOOTH_ANGLE)
}

/** Groups a path's segments into runs without a corner. A segment that `staysAlone` is a run of its own. */
export function smoothRuns(
  segments: readonly BezierCurve[],
  staysAlone: (segment: BezierCurve) => boolean,
): BezierCurve[][] {
  const runs: BezierCurve[][] = []
  segments.forEach((segment, k) => {
    const continues = k > 0 && !staysAlone(segment) && !staysAlone(segments[k - 1])
    if (continues && isSmooth(segments[k - 1], segment)) runs[runs.length - 1].push(segment)
    else runs.push([segment])
  })
  return runs
}
