// Two sets of loops, cut at the places where they meet into slices between shared vertices.
import { pointOn } from '../curves/edit'
import type { Vector } from '../numeric/vectors'
import {
  byCurveParameter,
  holdsForward,
  indexSegments,
  prepareSegments,
  type CurveParameter,
  type PreparedSegment,
  type SegmentInterval,
} from '../prepared/curveIndex'
import { intersectCurves, isOnePlace } from '../queries/intersections/curveCurve'
import type { Contact, IntersectionSettings } from '../queries/intersections/pairing'
import { makeRegion } from '../shapes/make'
import { curveDegree } from '../shapes/parts'
import type { BezierPath } from '../shapes/types'
import { boxOfLoops, type Loops } from './loops'

/** Hits at one place of either outline become one vertex, by pointing to another. */
export class SliceVertex {
  private parent: SliceVertex | undefined
  private best: { point: Vector; rank: number } | undefined

  get root(): SliceVertex {
    return this.parent ? (this.parent = this.parent.root) : this
  }

  /** Where every slice at the vertex ends. */
  get point(): Vector {
    return this.root.best!.point
  }

  /** A joint is the best position, then a point on a line, which keeps level edges level. */
  offer({ segment, t }: CurveParameter): void {
    this.consider({
      point: pointOn(segment.curve, t),
      rank: t === 0 || t === 1 ? 2 : Number(curveDegree(segment.curve) === 1),
    })
  }

  merge(other: SliceVertex): void {
    const [kept, lost] = [this.root, other.root]
    if (kept === lost) return
    lost.parent = kept
    if (lost.best) kept.consider(lost.best)
  }

  private consider(position: { point: Vector; rank: number }): void {
    const { root } = this
    if (!root.best || position.rank > root.best.rank) root.best = position
  }
}

/** The part of a loop between two vertices in a row; they are the same if there is only one. */
export interface Slice {
  readonly intervals: readonly SegmentInterval[]
  readonly from: SliceVertex
  readonly to: SliceVertex
  /** Where it lies on the other outline: whether the two run the same way. */
  shared: boolean | undefined
  /** The next on its loop. */
  next: Slice | undefined
}

interface SplitPoint {
  readonly parameter: CurveParameter
  readonly vertex: SliceVertex
  /** Of an overlap that starts here: where it ends, and whether the outlines run the same way. */
  overlap?: { readonly end: SplitPoint; readonly isForward: boolean }
}

/** The joint instead of the place, if that is within tolerance, so that no sliver is cut off. */
function snapped(parameter: CurveParameter, settings: IntersectionSettings): CurveParameter {
  const { segment, t } = parameter
  if (t > 0 && t < 0.5 && isOnePlace({ segment, t: 0 }, parameter, settings)) return { segment, t: 0 }
  return t >= 0.5 && t < 1 && isOnePlace(parameter, { segment, t: 1 }, settings)
    ? { segment, t: 1 }
    : parameter
}

/** The parts from one place forward to another; all the way round if `wraps`. */
function intervalsOf(from: CurveParameter, to: CurveParameter, wraps: boolean): SegmentInterval[] {
  const intervals: SegmentInterval[] = []
  const collect = (interval: SegmentInterval): boolean => intervals.push(interval) > 0
  if (wraps && from.segment === to.segment && from.t <= to.t) {
    if (from.t < 1) collect({ segment: from.segment, from: from.t, to: 1 })
    holdsForward({ segment: from.segment.next!, t: 0 }, to, collect)
  } else holdsForward(from, to, collect)
  return intervals
}

/** The slices of one loop, from its split points. */
function slicesBetween(splits: SplitPoint[], settings: IntersectionSettings): Slice[] {
  splits.sort((x, y) => byCurveParameter(x.parameter, y.parameter))
  const slices = splits.map((split, k): Slice | undefined => {
    const wraps = k + 1 === splits.length
    const next = splits[wraps ? 0 : k + 1]
    const isEmpty =
      isOnePlace(split.parameter, next.parameter, settings) &&
      !(wraps && byCurveParameter(split.parameter, next.parameter) === 0)
    if (isEmpty) return void split.vertex.merge(next.vertex)
    return {
      intervals: intervalsOf(split.parameter, next.parameter, wraps),
      from: split.vertex,
      to: next.vertex,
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
  const kept = slices.filter((slice) => slice !== undefined)
  kept.forEach((slice, k) => (slice.next = kept[(k + 1) % kept.length]))
  return kept
}

/** The slices of each loop that meets the other set; the loops that do not are missing. */
export type SlicedLoops = Map<BezierPath, Slice[]>

export function sliceLoops(a: Loops, b: Loops, settings: IntersectionSettings): [SlicedLoops, SlicedLoops] {
  const sides = [a, b].map((loops) => ({ loops, splits: new Map<number, SplitPoint[]>() }))
  const [own, other]: PreparedSegment[][] = [a, b].map((loops) => prepareSegments(makeRegion(loops.slice())))
  const { points, overlaps } = intersectCurves(own, indexSegments(other, boxOfLoops(b), 2), settings)
  const addSplits = (contact: Contact<CurveParameter>): SplitPoint[] => {
    const vertex = new SliceVertex()
    return [contact.a, contact.b].map((found, side) => {
      const split = { parameter: snapped(found, settings), vertex }
      const { splits } = sides[side]
      const path = found.segment.path!
      if (!splits.has(path)) splits.set(path, [])
      splits.get(path)!.push(split)
      vertex.offer(split.parameter)
      return split
    })
  }
  for (const { contact } of points) addSplits(contact)
  for (const [from, to] of overlaps) {
    const [starts, ends] = [addSplits(from), addSplits(to)]
    const isForward = from.isForward === true
    starts[0].overlap = { end: ends[0], isForward }
    if (isForward) starts[1].overlap = { end: ends[1], isForward }
    else ends[1].overlap = { end: starts[1], isForward }
  }
  const [first, second] = sides.map(
    ({ loops, splits }): SlicedLoops =>
      new Map([...splits].map(([path, list]) => [loops[path], slicesBetween(list, settings)])),
  )
  return [first, second]
}
