// From the slices that a boolean keeps to closed loops.
import { reverseCurve, sliceCurve } from '../curves/edit'
import { cross, dot, scale, type Vector } from '../numeric/vectors'
import type { SegmentInterval } from '../prepared/curveIndex'
import { directionAt } from '../queries/intersections/pairing'
import { withEnds } from '../shapes/chain'
import { makePath } from '../shapes/make'
import { endOf, isPoint, startOf } from '../shapes/parts'
import type { BezierCurve, BezierPath } from '../shapes/types'
import type { Slice, SliceVertex } from './slice'

/** A slice as it runs in the result. */
export interface DirectedSlice {
  readonly slice: Slice
  readonly isReversed: boolean
}

const tailOf = ({ slice, isReversed }: DirectedSlice): SliceVertex =>
  (isReversed ? slice.to : slice.from).root
const headOf = ({ slice, isReversed }: DirectedSlice): SliceVertex =>
  (isReversed ? slice.from : slice.to).root

const continues = (before: DirectedSlice, after: DirectedSlice): boolean =>
  before.isReversed === after.isReversed &&
  (before.isReversed ? after.slice.next === before.slice : before.slice.next === after.slice)

/** The direction of travel at the slice's head or tail. */
function tangentOf({ slice: { intervals }, isReversed }: DirectedSlice, atHead: boolean): Vector {
  const { segment, from, to } = atHead === isReversed ? intervals[0] : intervals[intervals.length - 1]
  return scale(directionAt(segment, atHead === isReversed ? from : to) ?? [1, 0, 0], isReversed ? -1 : 1)
}

/** Staying on its loop keeps a circle whole. Otherwise the sharpest left turn crosses no other way through the vertex. */
function chooseExit(entry: DirectedSlice, exits: readonly DirectedSlice[]): DirectedSlice {
  const onward = exits.length === 1 ? exits[0] : exits.find((exit) => continues(entry, exit))
  if (onward) return onward
  const heading = tangentOf(entry, true)
  const turnTo = (exit: DirectedSlice): number => {
    const next = tangentOf(exit, false)
    return Math.atan2(cross(heading, next)[2], dot(heading, next))
  }
  return exits.reduce((best, exit) => (turnTo(exit) > turnTo(best) ? exit : best))
}

/** An interval of one segment, with the vertices at which it must end, if any. */
interface DirectedInterval extends SegmentInterval {
  readonly isReversed: boolean
  readonly start?: SliceVertex
  readonly end?: SliceVertex
}

function directedIntervalsOf(directed: DirectedSlice): DirectedInterval[] {
  const { slice, isReversed } = directed
  const intervals = isReversed ? slice.intervals.toReversed() : slice.intervals
  return intervals.map((interval, k) => ({
    ...interval,
    isReversed,
    start: k === 0 ? tailOf(directed) : undefined,
    end: k + 1 === intervals.length ? headOf(directed) : undefined,
  }))
}

/** Two pieces in a row as one, if nothing but a needless cut parts them. */
function healed(
  a: DirectedInterval,
  b: DirectedInterval,
  isJunction: (vertex: SliceVertex) => boolean,
): DirectedInterval | null {
  if (a.segment !== b.segment || a.isReversed !== b.isReversed || !a.end || isJunction(a.end)) return null
  const [low, high] = a.isReversed ? [b, a] : [a, b]
  return low.to === high.from ? { ...a, from: low.from, to: high.to, end: b.end } : null
}

function pathOf(
  kept: readonly DirectedSlice[],
  isJunction: (vertex: SliceVertex) => boolean,
): BezierPath | null {
  const merged: DirectedInterval[] = []
  for (const interval of kept.flatMap(directedIntervalsOf)) {
    const whole = merged.length > 0 && healed(merged[merged.length - 1], interval, isJunction)
    if (whole) merged[merged.length - 1] = whole
    else merged.push(interval)
  }
  const round = merged.length > 1 && healed(merged[merged.length - 1], merged[0], isJunction)
  if (round) merged.splice(0, 1, round)
  if (round) merged.pop()
  const curves = merged.map(({ segment, from, to, isReversed, start, end }): BezierCurve => {
    const trimmed = sliceCurve(segment.curve, from, to)
    const curve = isReversed ? reverseCurve(trimmed) : trimmed
    return withEnds(curve, start?.point ?? startOf(curve), end?.point ?? endOf(curve))
  })
  const segments = curves.filter((curve) => !isPoint(curve))
  return segments.length > 0 ? makePath(segments, true) : null
}

/** Loops that pass no vertex twice; or, if the slices do not close, a vertex at which they fail to. */
export function stitch(kept: readonly DirectedSlice[]): BezierPath[] | SliceVertex {
  const exits = new Map<SliceVertex, DirectedSlice[]>()
  for (const directed of kept) exits.set(tailOf(directed), [...(exits.get(tailOf(directed)) ?? []), directed])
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
          for (const directed of closed) positions.delete(tailOf(directed))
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
