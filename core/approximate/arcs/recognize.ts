// Curves that are one line or one arc, within the tolerance, however they are stored.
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
import { boxDiagonal } from '../../numeric/boxes'
import type { BezierCurve } from '../../shapes/types'
import { lineFitter } from '../lineFitter'
import { MAX_REACH } from '../proof'
import { roundingOfFit } from '../scheme'
import { Track } from '../track'
import {
  circleAlong,
  distanceFromCircle,
  linksAround,
  mirrored,
  sweepTo,
  tangentThrough,
  type Circle,
} from './circle'
import { curveOfLink, LINK_ROUNDING, type Link } from './links'
import { proveLinks, spanOf, type Span } from './proveLinks'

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

  const track = new Track(curves.map((curve) => homogeneousOf(curve, origin)))
  const rounding = roundingOfFit(curves, LINK_ROUNDING, track.halvings)
  const limit = tolerance - rounding
  if (limit < rounding) return null
  const placed = (links: Link[], sweep: number, bound: number): Recognized => {
    const moved = links.map((link): Link => link.map((p) => origin.map((offset, axis) => offset + p[axis])))
    moved.forEach((link, k) => (link[0] = k === 0 ? origin : moved[k - 1][2]))
    moved[moved.length - 1].splice(-1, 1, endOf(last))
    return { segments: moved.map(curveOfLink), sweep, errorBound: Math.min(bound + rounding, tolerance) }
  }

  if (!closed && keepsTangents(chord)) {
    const bound = lineFitter(track).attempt(0, track.length).prove(limit)
    if (bound <= limit) return placed([[ORIGIN, chord]], 0, bound)
  }
  const span = spanOf(track, 0, track.length, STEPS)
  const joints = curves.slice(1).map((curve) => local(startOf(curve)))
  const reach = MAX_REACH * boxDiagonal(controlBox(curves))
  for (const circle of likelyCircles(span, joints, chord, tangents)) {
    if (!(circle.curvature > 0) || !keepsTangents(circle.tangent)) continue
    const error = Math.max(...span.samples.map((sample) => distanceFromCircle(circle, sample)))
    const sweep = closed ? 2 * Math.PI : sweepTo(circle, chord)
    if (!(error <= limit && sweep > 0)) continue
    const links = linksAround(circle, sweep)
    // The proof must be of the links as they are placed, and the last is made to end on the curves' own end.
    if (distance(links[links.length - 1][2], chord) > rounding) continue
    links[links.length - 1][2] = chord
    if (links.some((link) => norm(link[1]) > reach)) continue
    const bound = proveLinks(span, links, Math.max(1.1 * error, limit / 1000), limit)
    if (bound <= limit) return placed(links, sweep, bound)
  }
  return null
}

/**
 * Circles through both ends. Those from tangents and joints come first: rounded weights and the usual cubic
 * approximations leave these on the circle that was meant, and move the points between.
 */
function likelyCircles(
  { samples, track }: Span,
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
  return norm(chord) > track.length / 10 ? [...byTangents, ...byPoints] : [...byPoints, ...byTangents]
}
