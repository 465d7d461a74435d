// Slice, the first stage of a boolean: the loops of both operands are cut, at their hits and at the ends of their
// overlaps, into slices between shared vertices.
import { pointOn } from '../curves/edit'
import { padBox } from '../numeric/boxes'
import { UnionFind } from '../numeric/unionFind'
import { distance, type Vector } from '../numeric/vectors'
import {
  byCurveParameter,
  everyIntervalForward,
  indexSegments,
  prepareSegments,
  type CurveParameter,
  type PreparedSegment,
  type SegmentInterval,
} from '../prepared/curveIndex'
import { intersectCurves, staysAtOnePoint } from '../queries/intersections/curveCurve'
import { isShallow, type Contact, type IntersectionSettings } from '../queries/intersections/pairing'
import { makeRegion } from '../shapes/make'
import { curveDegree } from '../shapes/parts'
import type { BezierPath } from '../shapes/types'
import { abridge, runBehind } from './abridge'
import { boxOfLoops, type Loops } from './loops'

/** Where slices end. Those that end at one vertex hold the same object. */
export interface SliceVertex {
  readonly point: Vector
  /** A joint is the best position, then a point on a line, which keeps level edges level. */
  readonly rank: number
}

const vertexAt = ({ segment, t }: CurveParameter): SliceVertex => ({
  point: pointOn(segment.curve, t),
  rank: t === 0 || t === 1 ? 2 : Number(curveDegree(segment.curve) === 1),
})

const betterOf = (x: SliceVertex, y: SliceVertex): SliceVertex => (y.rank > x.rank ? y : x)

/** The part of a loop between two vertices in a row; they are the same if there is only one. */
export interface Slice {
  readonly intervals: readonly SegmentInterval[]
  readonly from: SliceVertex
  readonly to: SliceVertex
  /** Where it lies on the other operand: whether the two run the same way. */
  shared: boolean | undefined
  /** The next on its loop. */
  next: Slice | undefined
}

interface SplitPoint {
  readonly parameter: CurveParameter
  /** The number of the hit, or end of an overlap, that both operands are split at. */
  readonly hit: number
  /** The next on its loop is at the same point, so that no slice lies between them. */
  isRepeated: boolean
  /** Of an overlap that starts here: where it ends, and whether the loops run the same way. */
  overlap?: { readonly end: SplitPoint; readonly isForward: boolean }
}

/** The joint instead of the parameter, if that is within tolerance, so that no sliver is cut off. */
function snapToJoint(parameter: CurveParameter, settings: IntersectionSettings): CurveParameter {
  const { segment, t } = parameter
  if (t > 0 && t < 0.5 && staysAtOnePoint({ segment, t: 0 }, parameter, settings)) return { segment, t: 0 }
  return t >= 0.5 && t < 1 && staysAtOnePoint(parameter, { segment, t: 1 }, settings)
    ? { segment, t: 1 }
    : parameter
}

/** The intervals from one parameter forward to another; all the way round if `wraps`. */
function intervalsOf(from: CurveParameter, to: CurveParameter, wraps: boolean): SegmentInterval[] {
  const intervals: SegmentInterval[] = []
  const collect = (interval: SegmentInterval): boolean => intervals.push(interval) > 0
  if (wraps && from.segment === to.segment && from.t <= to.t) {
    if (from.t < 1) collect({ segment: from.segment, from: from.t, to: 1 })
    everyIntervalForward({ segment: from.segment.next!, t: 0 }, to, collect)
  } else everyIntervalForward(from, to, collect)
  return intervals
}

/** Puts one loop's split points in order, and passes `merge` the hits of each two that are at one point. */
function sortSplits(
  splits: SplitPoint[],
  settings: IntersectionSettings,
  merge: (x: number, y: number) => void,
): void {
  splits.sort((x, y) => byCurveParameter(x.parameter, y.parameter))
  splits.forEach((split, k) => {
    const next = splits[(k + 1) % splits.length]
    const isWholeLoop = k + 1 === splits.length && byCurveParameter(split.parameter, next.parameter) === 0
    split.isRepeated = !isWholeLoop && staysAtOnePoint(split.parameter, next.parameter, settings)
    if (split.isRepeated) merge(split.hit, next.hit)
  })
}

/** The slices of one loop, from its split points in order. */
function slicesBetween(splits: readonly SplitPoint[], vertexOf: (hit: number) => SliceVertex): Slice[] {
  const slices = splits.map((split, k): Slice | undefined => {
    if (split.isRepeated) return undefined
    const next = splits[(k + 1) % splits.length]
    return {
      intervals: intervalsOf(split.parameter, next.parameter, k + 1 === splits.length),
      from: vertexOf(split.hit),
      to: vertexOf(next.hit),
      shared: undefined,
      next: undefined,
    }
  })
  splits.forEach(({ overlap }, first) => {
    if (!overlap) return
    // An overlap is never empty, so one that ends where it starts goes all the way round.
    for (let k = first, count = 0, hasLength = false; count < splits.length; count++) {
      const slice = slices[k]
      if (slice) [slice.shared, hasLength] = [overlap.isForward, true]
      k = (k + 1) % splits.length
      if (splits[k] === overlap.end && hasLength) break
    }
  })
  const present = slices.filter((slice) => slice !== undefined)
  present.forEach((slice, k) => (slice.next = present[(k + 1) % present.length]))
  return present
}

/** The slices of each loop that intersects the other operand; the loops that do not are missing. */
export type SlicedLoops = Map<BezierPath, Slice[]>

export interface Slicing {
  readonly sliced: readonly [SlicedLoops, SlicedLoops]
  /** Whether an end is moved, or outlines cross at a shallow angle: the result may then hold slivers, or cross. */
  readonly isDelicate: boolean
}

/** A vertex within this many roundings of both curves is on them. */
const EXACT_ROUNDINGS = 16

/** A segment this many tolerances from the other operand's box has no part in any hit. */
const CLEAR_TOLERANCES = 16

export function sliceLoops(a: Loops, b: Loops, settings: IntersectionSettings): Slicing {
  const operands = [a, b].map((loops) => ({ loops, splits: new Map<number, SplitPoint[]>() }))
  const [segmentsA, segmentsB]: PreparedSegment[][] = [a, b].map((loops, k) => {
    const reach = padBox(boxOfLoops([b, a][k]), CLEAR_TOLERANCES * settings.tolerance)
    const abridged = makeRegion(loops.map((loop) => abridge(loop, reach)))
    return prepareSegments(abridged).filter(({ curve }) => !runBehind(curve))
  })
  const { points, overlaps } = intersectCurves(
    segmentsA,
    indexSegments(segmentsB, boxOfLoops(b), 2),
    settings,
  )
  const vertices: SliceVertex[] = []
  const addSplits = (contact: Contact<CurveParameter>): SplitPoint[] => {
    const pair = [contact.a, contact.b].map((found, operand) => {
      const split = { parameter: snapToJoint(found, settings), hit: vertices.length, isRepeated: false }
      const { splits } = operands[operand]
      const path = found.segment.path!
      if (!splits.has(path)) splits.set(path, [])
      splits.get(path)!.push(split)
      return split
    })
    vertices.push(betterOf(vertexAt(pair[0].parameter), vertexAt(pair[1].parameter)))
    return pair
  }
  for (const { contact } of points) addSplits(contact)
  for (const [from, to] of overlaps) {
    const [starts, ends] = [addSplits(from), addSplits(to)]
    const isForward = from.isForward === true
    starts[0].overlap = { end: ends[0], isForward }
    if (isForward) starts[1].overlap = { end: ends[1], isForward }
    else ends[1].overlap = { end: starts[1], isForward }
  }
  // Hits at one point of either operand become one vertex.
  const sets = new UnionFind(vertices.length)
  const vertexOf = (hit: number): SliceVertex => vertices[sets.find(hit)]
  const merge = (x: number, y: number): void => {
    const best = betterOf(vertexOf(x), vertexOf(y))
    sets.join(x, y)
    vertices[sets.find(x)] = best
  }
  for (const { splits } of operands) for (const list of splits.values()) sortSplits(list, settings, merge)
  const [first, second] = operands.map(
    ({ loops, splits }): SlicedLoops =>
      new Map([...splits].map(([path, list]) => [loops[path], slicesBetween(list, vertexOf)])),
  )
  const isMoved = ({ parameter: { segment, t }, hit }: SplitPoint): boolean =>
    distance(pointOn(segment.curve, t), vertexOf(hit).point) > EXACT_ROUNDINGS * settings.rounding
  const isDelicate =
    points.some(
      ({ contact, isTangent }) => isShallow(contact) && (!isTangent || contact.distance > settings.rounding),
    ) || operands.some(({ splits }) => [...splits.values()].some((list) => list.some(isMoved)))
  return { sliced: [first, second], isDelicate }
}
