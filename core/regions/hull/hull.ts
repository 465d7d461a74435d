// The convex hull of plane curves. In each direction the hull reaches as far as the furthest of them, so its support
// function is the upper envelope of theirs. The curves are cut into points and convex arcs (supports.ts), and the
// envelope says which of those owns each interval of angles (envelope.ts). Read in order, the owners are the outline;
// where one takes over from another, a line along their common tangent joins them.
import { reverseCurve, sliceCurve } from '../../curves/edit'
import { QUARTER_TURN } from '../../numeric/angles'
import { refuse } from '../../numeric/checks'
import { enforceSize } from '../../numeric/limits'
import { enforceWalkable } from '../../numeric/nested'
import { defaultTolerance, hullNoise } from '../../numeric/tolerances'
import { cross, distance, subtract, type Vector } from '../../numeric/vectors'
import { chainSegments } from '../../shapes/chain'
import { areCollinear, controlPointsOf } from '../../shapes/flatness'
import { makeCurve, makeRegion } from '../../shapes/make'
import { controlBox, endOf, segmentsOf, startOf } from '../../shapes/parts'
import { knownAs } from '../../shapes/simplicity'
import type { BezierCurve, BezierRegion } from '../../shapes/types'
import { checkCurveShape, trusted } from '../../shapes/validate'
import type { Operand } from '../booleans'
import { inXYPlane } from '../operands'
import { envelopeOf, mergeEnvelopes } from './envelope'
import { ConvexArc, convexArcsOf, envelopeOfPoints, type Span } from './supports'

/** A part of the outline: an interval of a curve, which may run backwards, or else a point. */
interface Part {
  readonly start: Vector
  readonly end: Vector
  /** The angle through which the normal turns on it. */
  readonly turn: number
  readonly interval?: { readonly curve: BezierCurve; readonly from: number; readonly to: number }
}

function partOf({ owner, from, to }: Span, tolerance: number): Part {
  const turn = to - from
  if (!(owner instanceof ConvexArc)) return { start: owner, end: owner, turn }
  const [first, last] = [from, to].map((angle) => {
    const found = owner.furthest([Math.cos(angle), Math.sin(angle)])
    const end = owner.ends.findIndex((point) => distance(point, found.point) <= tolerance)
    return end < 0 ? found : { point: owner.ends[end], t: end === 0 ? owner.from : owner.to }
  })
  if (distance(first.point, last.point) <= tolerance) return { start: first.point, end: first.point, turn }
  return {
    start: first.point,
    end: last.point,
    turn,
    interval: { curve: owner.curve, from: first.t, to: last.t },
  }
}

/** The two parts as one, if the second only goes on with the first. */
function joined(a: Part, b: Part, tolerance: number): Part | undefined {
  if (distance(a.end, b.start) > tolerance) return undefined
  const turn = a.turn + b.turn
  if (!a.interval || !b.interval) return { ...(b.interval ? b : a), turn }
  const goesOn = a.interval.curve === b.interval.curve && a.interval.to === b.interval.from
  const isOneWay = a.interval.from < a.interval.to === b.interval.from < b.interval.to
  return goesOn && isOneWay
    ? { ...a, end: b.end, turn, interval: { ...a.interval, to: b.interval.to } }
    : undefined
}

/** Whether the part is a point that only lies on the line between its neighbours. */
function isInLine(before: Part, { start, turn, interval }: Part, after: Part, noise: number): boolean {
  if (interval || turn > QUARTER_TURN) return false
  const chord = subtract(after.start, before.end)
  return cross(subtract(start, before.end), chord)[2] <= noise * distance(after.start, before.end)
}

/** The cycle of parts with those joined that can be, and without points that are no corners. */
function simplified(parts: readonly Part[], tolerance: number, noise: number): Part[] {
  const kept: Part[] = []
  const push = (part: Part): void => {
    while (kept.length > 0) {
      const both = joined(kept.at(-1)!, part, tolerance)
      if (both) part = both
      else if (kept.length < 2 || !isInLine(kept.at(-2)!, kept.at(-1)!, part, noise)) break
      kept.pop()
    }
    kept.push(part)
  }
  parts.forEach(push)
  // The first two have not yet been seen after the last.
  for (let count = 0; count < 2 && kept.length > 1; count++) push(kept.shift()!)
  return kept
}

function curvesOf({ interval }: Part): BezierCurve[] {
  if (!interval) return []
  const { curve, from, to } = interval
  return [from < to ? sliceCurve(curve, from, to) : reverseCurve(sliceCurve(curve, to, from))]
}

function outlineThrough(parts: readonly Part[], tolerance: number): BezierCurve[] {
  const curves = parts.map(curvesOf)
  return parts.flatMap((part, k) => {
    const next = (k + 1) % parts.length
    const end = curves[k].length > 0 ? endOf(curves[k][0]) : part.end
    const start = curves[next].length > 0 ? startOf(curves[next][0]) : parts[next].start
    return distance(part.end, parts[next].start) > tolerance
      ? [...curves[k], makeCurve([end, start])]
      : curves[k]
  })
}

/**
 * The exact convex hull of plane regions, paths and curves, as a region in the colour of the first. Its outline runs
 * anticlockwise, along pieces of their curves and along common tangents. Shapes on one line give the empty region.
 *
 * @example
 * const lever = hull(bezierCircle({ radius: 10 }), bezierCircle({ center: [40, 0], radius: 4 }))
 */
export function hull(...shapes: Operand[]): BezierRegion {
  enforceWalkable('shapes', shapes)
  const given = (shapes as unknown[]).flat(Infinity).map((shape, k) => checkCurveShape(`shapes[${k}]`, shape))
  if (given.length === 0) refuse('shapes', 'at least one shape', shapes)
  const segments = given.flatMap((shape, k) => segmentsOf(inXYPlane(`shapes[${k}]`, shape)))
  const box = controlBox(segments)
  enforceSize('the shapes', box)
  const [tolerance, noise] = [defaultTolerance(box), hullNoise(box)]
  const { color } = given[0]
  if (segments.length === 0 || areCollinear(segments.flatMap(controlPointsOf), tolerance))
    return makeRegion([], color)
  const points: Vector[] = []
  const arcs = segments.flatMap((segment) => convexArcsOf(segment, points, tolerance, noise))
  const envelope = mergeEnvelopes(envelopeOf(arcs, noise), envelopeOfPoints(points), noise)
  const parts = simplified(
    envelope.map((span) => partOf(span, tolerance)),
    tolerance,
    noise,
  )
  const outline = outlineThrough(parts, tolerance)
  if (outline.length === 0 || areCollinear(outline.flatMap(controlPointsOf), tolerance))
    return makeRegion([], color)
  const path = chainSegments(outline, { closed: true, tolerance: Infinity })
  return trusted(knownAs('simple', makeRegion([path], color)))
}
