// Classify, the second stage of a boolean: each slice lies inside the other operand, outside it, or on its boundary,
// and the operation says which of these bound the result.
import { pointOn, reversePath } from '../curves/edit'
import { add, type Vector } from '../numeric/vectors'
import { prepareSegments, type SegmentInterval } from '../prepared/curveIndex'
import { holdsOnInterval } from '../queries/intersections/coincidence'
import type { IntersectionSettings } from '../queries/intersections/pairing'
import type { BezierPath } from '../shapes/types'
import { LoopIndex } from './loops'
import type { Slice, SlicedLoops } from './slice'
import type { OrientedSlice } from './stitch'

export type Operation = 'union' | 'subtract' | 'intersect'

/** For each operand, whether its slices are kept inside the other, or outside it. */
const KEEPS_INSIDE: Record<Operation, readonly [boolean, boolean]> = {
  union: [false, false],
  subtract: [false, true],
  intersect: [true, true],
}

/** Between two hits a slice stays on one side, so any point that is clear of the other operand says which. */
function liesInside(
  intervals: readonly SegmentInterval[],
  other: LoopIndex,
  { tolerance, rounding }: IntersectionSettings,
): boolean | null {
  let isInside: boolean | null = null
  for (const margin of [tolerance, rounding]) {
    const isUnclear = ({ segment }: SegmentInterval, local: Vector): boolean =>
      (isInside = other.contains(add(local, segment.origin), margin)) === null
    if (!intervals.every((interval) => holdsOnInterval(interval, (local) => isUnclear(interval, local))))
      break
  }
  return isInside
}

function loopLiesInside(loop: BezierPath, other: LoopIndex, settings: IntersectionSettings): boolean | null {
  return (
    other.contains(pointOn(loop.segments[0], 0), settings.tolerance) ??
    liesInside(
      prepareSegments(loop).map((segment) => ({ segment, from: 0, to: 1 })),
      other,
      settings,
    )
  )
}

/** What bounds the result: slices that are yet to be stitched, and loops that were not cut. */
export interface Boundary {
  readonly slices: OrientedSlice[]
  readonly loops: BezierPath[]
}

/** `near` holds each operand's loops that come near the other; the rest lie outside it. */
export function classify(
  operation: Operation,
  operands: readonly LoopIndex[],
  near: readonly ReadonlySet<BezierPath>[],
  sliced: readonly SlicedLoops[],
  settings: IntersectionSettings,
): Boundary {
  const boundary: Boundary = { slices: [], loops: [] }
  operands.forEach(({ loops }, operand) => {
    const other = operands[1 - operand]
    const keepsInside = KEEPS_INSIDE[operation][operand]
    const isReversed = operation === 'subtract' && operand === 1
    // Of a shared slice, the first operand's copy stands for both.
    const isKept = ({ intervals, shared }: Slice): boolean =>
      shared === undefined
        ? liesInside(intervals, other, settings) === keepsInside
        : operand === 0 && shared === (operation !== 'subtract')
    for (const loop of loops) {
      const slices = sliced[operand].get(loop)
      if (slices) {
        for (const slice of slices) if (isKept(slice)) boundary.slices.push({ slice, isReversed })
      } else {
        const isInside = near[operand].has(loop) && loopLiesInside(loop, other, settings) === true
        if (isInside === keepsInside) boundary.loops.push(isReversed ? reversePath(loop) : loop)
      }
    }
  })
  return boundary
}
