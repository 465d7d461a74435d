// Curves that are one line or one arc, within the tolerance, however they are stored.
import { boxDiagonal } from '../../numeric/boxes'
import {
  angleBetween,
  distance,
  inDimension,
  norm,
  samePoint,
  subtract,
  type Vector,
} from '../../numeric/vectors'
import { controlBox, endOf, homogeneousOf, startOf } from '../../shapes/parts'
import type { BezierCurve } from '../../shapes/types'
import { ArcLengthChain } from '../arcLengthChain'
import { lineFitter } from '../lineFitter'
import { MAX_REACH } from '../proof'
import { roundingOfFit } from '../scheme'
import { ARC_ROUNDING, curveOfArc, type ArcOrLine } from './arcOrLine'
import {
  arcsAround,
  circleAlong,
  distanceFromCircle,
  mirrored,
  sweepTo,
  tangentThrough,
  type Circle,
} from './circle'
import { proveArcs, sampleInterval, type SampledInterval } from './proveArcs'

/** The direction that one end of a replacement must have, to within the angle `slack`. */
export interface Heading {
  tangent: Vector
  slack: number
}

export interface Recognized {
  segments: BezierCurve[]
  /** 0 for a line. */
  sweep: number
  errorBound: number
}

const STEPS = 12
const ORIGIN = [0, 0, 0]

/** The one line, arc or circle with the same ends that is proven to be within tolerance of the curves, if any. */
export function recognize(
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
): Circle[] {
  const middle = samples[STEPS / 2]
  const joint = joints.reduce(
    (best, point) => (distance(point, middle) < distance(best, middle) ? point : best),
    joints[0] ?? middle,
  )
  const through = (point: Vector, end: Vector): Circle[] => {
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
