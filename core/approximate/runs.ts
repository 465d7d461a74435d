import { boxAround } from '../numeric/boxes'
import { coordinateRounding, SMOOTH_ANGLE, WIDEST_SMOOTH_ANGLE } from '../numeric/tolerances'
import {
  angleBetween,
  distance,
  inDimension,
  norm,
  scale,
  subtract,
  unit,
  type Vector,
} from '../numeric/vectors'
import { isPoint } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'

/** From the first point to the first one that differs from it by more than rounding; failing that, at all. */
function firstLeg(points: readonly Vector[], rounding: number): Vector {
  const differing = (least: number): Vector | undefined => points.find((p) => distance(p, points[0]) > least)
  return inDimension(subtract(differing(rounding) ?? differing(0) ?? points[0], points[0]), 3)
}

const roundingOf = (curve: BezierCurve): number => coordinateRounding(boxAround(curve.controlPoints))

const startLeg = (curve: BezierCurve): Vector => firstLeg(curve.controlPoints, roundingOf(curve))

const endLeg = (curve: BezierCurve): Vector =>
  scale(firstLeg(curve.controlPoints.toReversed(), roundingOf(curve)), -1)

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
