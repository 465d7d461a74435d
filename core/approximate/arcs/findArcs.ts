// The intervals of a path that are one line or one arc already, within the tolerance, however they are stored.
import { pointAt } from '../../bernstein/homogeneous'
import { boxDiagonal } from '../../numeric/boxes'
import { DRAWN_ANGLE, PROMISED_ANGLE, TANGENT_SLACK } from '../../numeric/tolerances'
import {
  angleBetween,
  distance,
  inDimension,
  norm,
  samePoint,
  subtract,
  type Vector,
} from '../../numeric/vectors'
import { controlBox, curveDegree, endOf, homogeneousOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath } from '../../shapes/types'
import { ArcLengthChain, withEqualEndWeights } from '../arcLengthChain'
import { roundingOfFit } from '../fitRun'
import { lineFitter } from '../fitters'
import { MAX_REACH } from '../proof'
import { endDirection, isSmooth, startDirection } from '../runs'
import {
  ARC_ROUNDING,
  arcRounding,
  curveOfArc,
  isCircular,
  isHuge,
  isLine,
  type ArcOrLine,
} from './arcOrLine'
import {
  arcsAround,
  circleAlong,
  distanceFromCircle,
  mirrored,
  sweepTo,
  tangentThrough,
  type TangentCircle,
} from './circle'
import { proveArcs, sampleInterval, type SampledInterval } from './proveArcs'

/** The direction that one end of a replacement must have, to within the angle `slack`. */
interface Heading {
  tangent: Vector
  slack: number
}

interface Recognized {
  segments: BezierCurve[]
  /** 0 for a line. */
  sweep: number
  errorBound: number
}

const STEPS = 12
const ORIGIN = [0, 0, 0]

/** The one line, arc or circle with the same ends that is proven to be within tolerance of the curves, if any. */
function recognize(
  curves: readonly BezierCurve[],
  [start, end]: readonly [Heading, Heading],
  tolerance: number,
): Recognized | null {
  const [first, last] = [curves[0], curves[curves.length - 1]]
  const origin = startOf(first)
  const local = (point: Vector): Vector => inDimension(subtract(point, origin), 3)
  const chord = local(endOf(last))
  const closed = samePoint(chord, ORIGIN)
  const tangents = [start.tangent, end.tangent]
  const keepsTangents = (leaving: Vector): boolean =>
    angleBetween(leaving, tangents[0]) <= start.slack &&
    angleBetween(closed ? leaving : mirrored(leaving, chord), tangents[1]) <= end.slack
  if (!closed && angleBetween(mirrored(tangents[0], chord), tangents[1]) > start.slack + end.slack)
    return null

  const chain = new ArcLengthChain(curves.map((curve) => homogeneousOf(curve, origin)))
  const rounding = roundingOfFit(curves, ARC_ROUNDING, chain.halvings)
  const limit = tolerance - rounding
  if (limit < rounding) return null
  const placed = (arcs: ArcOrLine[], sweep: number, bound: number): Recognized => {
    const moved = arcs.map((arc): ArcOrLine => arc.map((p) => origin.map((offset, axis) => offset + p[axis])))
    moved.forEach((arc, k) => (arc[0] = k === 0 ? origin : moved[k - 1][2]))
    moved[moved.length - 1].splice(-1, 1, endOf(last))
    return { segments: moved.map(curveOfArc), sweep, errorBound: Math.min(bound + rounding, tolerance) }
  }

  if (!closed && keepsTangents(chord)) {
    const bound = lineFitter(chain).attempt(0, chain.length).prove(limit)
    if (bound <= limit) return placed([[ORIGIN, chord]], 0, bound)
  }
  const sampled = sampleInterval(chain, 0, chain.length, STEPS)
  const joints = curves.slice(1).map((curve) => local(startOf(curve)))
  const reach = MAX_REACH * boxDiagonal(controlBox(curves))
  for (const circle of likelyCircles(sampled, joints, chord, tangents)) {
    if (!(circle.curvature > 0) || !keepsTangents(circle.tangent)) continue
    const error = Math.max(...sampled.samples.map((sample) => distanceFromCircle(circle, sample)))
    const sweep = closed ? 2 * Math.PI : sweepTo(circle, chord)
    if (!(error <= limit && sweep > 0)) continue
    const arcs = arcsAround(circle, sweep)
    // The proof must be of the arcs as they are placed, and the last is made to end on the curves' own end.
    if (distance(arcs[arcs.length - 1][2], chord) > rounding) continue
    arcs[arcs.length - 1][2] = chord
    if (arcs.some((arc) => norm(arc[1]) > reach)) continue
    const bound = proveArcs(sampled, arcs, Math.max(1.1 * error, limit / 1000), limit)
    if (bound <= limit) return placed(arcs, sweep, bound)
  }
  return null
}

/**
 * Circles through both ends. Those from tangents and joints come first: rounded weights and the usual cubic
 * approximations leave these on the circle that was meant, and move the points between.
 */
function likelyCircles(
  { samples, chain }: SampledInterval,
  joints: Vector[],
  chord: Vector,
  [leaving, arriving]: Vector[],
): TangentCircle[] {
  const middle = samples[STEPS / 2]
  const joint = joints.reduce(
    (best, point) => (distance(point, middle) < distance(best, middle) ? point : best),
    joints[0] ?? middle,
  )
  const through = (point: Vector, end: Vector): TangentCircle[] => {
    const tangent = tangentThrough(ORIGIN, point, end)
    return tangent ? [circleAlong(ORIGIN, tangent, norm(point) > norm(end) ? point : end)] : []
  }
  if (samePoint(chord, ORIGIN)) {
    return [circleAlong(ORIGIN, leaving, joint), ...through(samples[STEPS / 3], samples[(2 * STEPS) / 3])]
  }
  const byTangents = [leaving, mirrored(arriving, chord)].map((tangent) =>
    circleAlong(ORIGIN, tangent, chord),
  )
  const byPoints = [...(joints.length > 0 ? through(joint, chord) : []), ...through(middle, chord)]
  // Ends that nearly meet say little about the radius.
  return norm(chord) > chain.length / 10 ? [...byTangents, ...byPoints] : [...byPoints, ...byTangents]
}

/** An interval that is not one arc is cut where its curvature changes by these shares, one after the other. */
const CURVATURE_JUMPS = [Infinity, 1e-2, 1e-6]
/** Amid a smooth curve, any segment that is short enough passes for an arc. One of this sweep was meant as one. */
const MEANT_SWEEP = 0.05

/** Segments `from` up to `to`, and what replaces them. */
interface FoundArc extends Recognized {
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
  const turns = new Float64Array(count).fill(NaN)
  if (!closed) turns[0] = Math.PI
  const turnAt = (joint: number): number => {
    if (!Number.isNaN(turns[joint % count])) return turns[joint % count]
    const [before, after] = around(joint)
    return (turns[joint % count] = angleBetween(endDirection(before), startDirection(after)))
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
