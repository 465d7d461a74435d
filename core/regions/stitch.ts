// Stitch, the last stage of a boolean: the chosen slices are followed from vertex to vertex into closed loops, and
// cuts that turned out needless are undone.
import { reverseCurve, sliceCurve } from '../curves/edit'
import { cross, dot, scale, type Vector } from '../numeric/vectors'
import type { SegmentInterval } from '../prepared/curveIndex'
import { directionAt } from '../queries/intersections/pairing'
import { withEnds } from '../shapes/chain'
import { makePath } from '../shapes/make'
import { endOf, isPoint, startOf } from '../shapes/parts'
import type { BezierCurve, BezierPath } from '../shapes/types'
import { runBehind } from './abridge'
import type { Slice, SliceVertex } from './slice'

/** A slice as it runs in the result. */
export interface OrientedSlice {
  readonly slice: Slice
  readonly isReversed: boolean
}

const tailOf = ({ slice, isReversed }: OrientedSlice): SliceVertex => (isReversed ? slice.to : slice.from)
const headOf = ({ slice, isReversed }: OrientedSlice): SliceVertex => (isReversed ? slice.from : slice.to)

const continues = (before: OrientedSlice, after: OrientedSlice): boolean =>
  before.isReversed === after.isReversed &&
  (before.isReversed ? after.slice.next === before.slice : before.slice.next === after.slice)

/** The direction of travel at the slice's head or tail. */
function tangentOf({ slice: { intervals }, isReversed }: OrientedSlice, atHead: boolean): Vector {
  const { segment, from, to } = atHead === isReversed ? intervals[0] : intervals[intervals.length - 1]
  return scale(directionAt(segment, atHead === isReversed ? from : to) ?? [1, 0, 0], isReversed ? -1 : 1)
}

/** Staying on its loop keeps a circle whole. Otherwise the sharpest left turn crosses no other way through the vertex. */
function chooseExit(entry: OrientedSlice, exits: readonly OrientedSlice[]): OrientedSlice {
  const onward = exits.length === 1 ? exits[0] : exits.find((exit) => continues(entry, exit))
  if (onward) return onward
  const heading = tangentOf(entry, true)
  const turnTo = (exit: OrientedSlice): number => {
    const next = tangentOf(exit, false)
    return Math.atan2(cross(heading, next)[2], dot(heading, next))
  }
  return exits.reduce((best, exit) => (turnTo(exit) > turnTo(best) ? exit : best))
}

/** An interval of one segment, with the vertices at which it must end, if any. */
interface OrientedInterval extends SegmentInterval {
  readonly isReversed: boolean
  readonly start?: SliceVertex
  readonly end?: SliceVertex
}

function intervalsOf(oriented: OrientedSlice): OrientedInterval[] {
  const { slice, isReversed } = oriented
  const intervals = isReversed ? slice.intervals.toReversed() : slice.intervals
  return intervals.map((interval, k) => ({
    ...interval,
    isReversed,
    start: k === 0 ? tailOf(oriented) : undefined,
    end: k + 1 === intervals.length ? headOf(oriented) : undefined,
  }))
}

/** Two intervals in a row as one, if nothing but a needless cut parts them. */
function rejoined(
  a: OrientedInterval,
  b: OrientedInterval,
  isJunction: (vertex: SliceVertex) => boolean,
): OrientedInterval | null {
  if (a.segment !== b.segment || a.isReversed !== b.isReversed || !a.end || isJunction(a.end)) return null
  const [low, high] = a.isReversed ? [b, a] : [a, b]
  return low.to === high.from ? { ...a, from: low.from, to: high.to, end: b.end } : null
}

function pathOf(
  slices: readonly OrientedSlice[],
  isJunction: (vertex: SliceVertex) => boolean,
): BezierPath | null {
  const merged: OrientedInterval[] = []
  for (const interval of slices.flatMap(intervalsOf)) {
    const whole = merged.length > 0 && rejoined(merged[merged.length - 1], interval, isJunction)
    if (whole) merged[merged.length - 1] = whole
    else merged.push(interval)
  }
  const closing = merged.length > 1 && rejoined(merged[merged.length - 1], merged[0], isJunction)
  if (closing) merged.splice(0, 1, closing)
  if (closing) merged.pop()
  const segments: BezierCurve[] = []
  for (const { segment, from, to, isReversed, start, end } of merged) {
    const run = runBehind(segment.curve)
    if (run) {
      for (const curve of isReversed ? run.map(reverseCurve).reverse() : run) segments.push(curve)
      continue
    }
    const trimmed = sliceCurve(segment.curve, from, to)
    const curve = isReversed ? reverseCurve(trimmed) : trimmed
    const placed = withEnds(curve, start?.point ?? startOf(curve), end?.point ?? endOf(curve))
    if (!isPoint(placed)) segments.push(placed)
  }
  return segments.length > 0 ? makePath(segments, true) : null
}

/** Loops that pass no vertex twice; or, if the slices do not close, a vertex at which they fail to. */
export function stitch(slices: readonly OrientedSlice[]): BezierPath[] | SliceVertex {
  const exits = new Map<SliceVertex, OrientedSlice[]>()
  for (const slice of slices) exits.set(tailOf(slice), [...(exits.get(tailOf(slice)) ?? []), slice])
  const junctions = new Set([...exits].filter(([, list]) => list.length > 1).map(([vertex]) => vertex))
  const loops: BezierPath[] = []
  for (const unused of exits.values()) {
    while (unused.length > 0) {
      const trail = [unused.shift()!]
      const positions = new Map([[tailOf(trail[0]), 0]])
      while (trail.length > 0) {
        const head = headOf(trail[trail.length - 1])
        const position = positions.get(head)
        if (position !== undefined) {
          const closed = trail.splice(position)
          for (const slice of closed) positions.delete(tailOf(slice))
          const loop = pathOf(closed, (vertex) => junctions.has(vertex))
          if (loop) loops.push(loop)
          continue
        }
        const choices = exits.get(head) ?? []
        if (choices.length === 0) return head
        positions.set(head, trail.length)
        trail.push(...choices.splice(choices.indexOf(chooseExit(trail[trail.length - 1], choices)), 1))
      }
    }
  }
  return loops
}
