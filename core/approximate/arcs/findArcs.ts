// Which intervals of a path are lines or arcs already.
import { pointAt } from '../../bernstein/homogeneous'
import { boxDiagonal } from '../../numeric/boxes'
import { angleBetween, distance, inDimension, subtract } from '../../numeric/vectors'
import { controlBox, curveDegree, endOf, homogeneousOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath } from '../../shapes/types'
import { withEqualEndWeights } from '../arcLengthChain'
import { endDirection, isSmooth, startDirection } from '../runs'
import { isHuge, TANGENT_SLACK } from './arcOrLine'
import { circleAlong, tangentThrough } from './circle'
import { arcRounding, isCircular, isLine } from './exact'
import { recognize, type Heading, type Recognized } from './recognize'

/** What coordinates written with a few digits do to a tangent, in radians. */
const DRAWN_ANGLE = 1e-3
/** No joint that turns by less may come to turn by more. */
const PROMISED_ANGLE = 1e-6
/** An interval that is not one arc is cut where its curvature changes by these shares, one after the other. */
const CURVATURE_JUMPS = [Infinity, 1e-2, 1e-6]
/** Amid a smooth curve, any segment that is short enough passes for an arc. One of this sweep was meant as one. */
const MEANT_SWEEP = 0.05

/** Segments `from` up to `to`, and what replaces them. */
export interface FoundArc extends Recognized {
  from: number
  to: number
}

/** Whether the segment is kept as it is, unless it is found to be part of a longer arc. */
export const isExact = (curve: BezierCurve, tolerance: number): boolean =>
  isLine(curve) || (isCircular(curve) && !isHuge(curve.controlPoints, tolerance))

/** The intervals that are lines or arcs in disguise, in order. `exact` says which segments are undisguised. */
export function findArcs(
  { segments, closed }: BezierPath,
  exact: readonly boolean[],
  tolerance: number,
): FoundArc[] {
  const count = segments.length
  const findings: FoundArc[] = []
  const around = (joint: number): [BezierCurve, BezierCurve] => [
    segments[(joint + count - 1) % count],
    segments[joint % count],
  ]
  const turnAt = (joint: number): number => {
    const [before, after] = around(joint)
    return !closed && joint % count === 0
      ? Math.PI
      : angleBetween(endDirection(before), startDirection(after))
  }
  const headingsAt = (joint: number, isFree: boolean): [Heading, Heading] =>
    headingsOf(...around(joint), isFree ? Math.PI : turnAt(joint))
  const curvatures: number[] = []
  const curvatureOf = (k: number): number => (curvatures[k] ??= meanCurvature(segments[k]))
  const jumpAt = (joint: number): number => {
    const [before, after] = [curvatureOf(joint - 1), curvatureOf(joint)]
    return Math.abs(before - after) / Math.max(before, after, Number.MIN_VALUE)
  }
  const finest = CURVATURE_JUMPS[CURVATURE_JUMPS.length - 1]

  function search(from: number, to: number, level: number, amid: boolean): void {
    if (exact.slice(from, to).every(Boolean)) return
    const curves = segments.slice(from, to)
    const isLoop = closed && to - from === count && turnAt(0) <= DRAWN_ANGLE
    const found = recognize(curves, [headingsAt(from, isLoop)[1], headingsAt(to, isLoop)[0]], tolerance)
    // A line was meant as one if it is exactly straight, or is set off by the largest jumps of curvature.
    const isMeant = (sweep: number): boolean =>
      sweep === 0 ? level <= 1 || curvatureOf(from) === 0 : sweep >= MEANT_SWEEP
    if (found && (!amid || isMeant(found.sweep))) {
      findings.push({ ...found, from, to })
      return
    }
    for (let next = level + 1; next < CURVATURE_JUMPS.length; next++) {
      const isCut = (k: number): boolean => turnAt(k) > PROMISED_ANGLE || jumpAt(k) > CURVATURE_JUMPS[next]
      const parts = cutWhere(from, to, isCut)
      if (parts.length === 1) continue
      const isEdge = (k: number): boolean => (k === from || k === to ? !amid : turnAt(k) > PROMISED_ANGLE)
      return parts.forEach(([start, end]) => search(start, end, next, !(isEdge(start) && isEdge(end))))
    }
  }

  if (exact.every(Boolean)) return findings
  const isBreak = (k: number): boolean =>
    around(k).some(isLine) || turnAt(k) > DRAWN_ANGLE || ((exact[k - 1] || exact[k]) && jumpAt(k) > finest)
  for (const [from, to] of cutWhere(0, count, isBreak)) search(from, to, 0, false)
  return findings
}

/** What replacements of the two sides of a joint must keep, so that it stays smooth if it is. */
function headingsOf(before: BezierCurve, after: BezierCurve, turn: number): [Heading, Heading] {
  const [arriving, leaving] = [endDirection(before), startDirection(after)]
  if (turn > PROMISED_ANGLE) {
    const slack = turn < DRAWN_ANGLE && isSmooth(before, after) ? TANGENT_SLACK : DRAWN_ANGLE
    return [
      { tangent: arriving, slack },
      { tangent: leaving, slack },
    ]
  }
  // Rounded coordinates turn the shorter handle more, so that side takes its direction from the other.
  const beforeLeads =
    distance(endOf(before), before.controlPoints[curveDegree(before) - 1]) >=
    distance(startOf(after), after.controlPoints[1])
  const tangent = beforeLeads ? arriving : leaving
  const leader = { tangent, slack: Math.min(TANGENT_SLACK, (PROMISED_ANGLE - turn) / 2) }
  const follower = { tangent, slack: 2 * TANGENT_SLACK }
  return beforeLeads ? [leader, follower] : [follower, leader]
}

function cutWhere(from: number, to: number, isCut: (joint: number) => boolean): [number, number][] {
  const parts: [number, number][] = [[from, to]]
  for (let joint = from + 1; joint < to; joint++) {
    if (!isCut(joint)) continue
    parts[parts.length - 1][1] = joint
    parts.push([joint, to])
  }
  return parts
}

/** Of the circle through the ends and the middle; 0 if the middle is on the chord to within rounding. */
function meanCurvature(curve: BezierCurve): number {
  const origin = [0, 0, 0]
  const middle = pointAt(withEqualEndWeights(homogeneousOf(curve, startOf(curve))), 0.5)
  const end = inDimension(subtract(endOf(curve), startOf(curve)), 3)
  const tangent = tangentThrough(origin, middle, end)
  const curvature = tangent ? circleAlong(origin, tangent, end).curvature : 0
  return (curvature * boxDiagonal(controlBox([curve])) ** 2) / 8 > arcRounding(curve) ? curvature : 0
}
