// One boolean of two sets of loops: cut where they meet, keep the slices on the wanted side, and join those.
import { pointOn, reversePath } from '../curves/edit'
import { padBox, unionBox } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { BOOLEAN_RETRIES, booleanTolerance, coordinateRounding } from '../numeric/tolerances'
import { add, showPoint, type Vector } from '../numeric/vectors'
import { prepareSegments, type SegmentInterval } from '../prepared/curveIndex'
import { holdsOnInterval } from '../queries/intersections/coincidence'
import type { IntersectionSettings } from '../queries/intersections/pairing'
import type { BezierPath } from '../shapes/types'
import { boxOfLoop, boxOfLoops, LoopIndex, type Loops } from './loops'
import { sliceLoops, SliceVertex, type SlicedLoops } from './slice'
import { stitch, type DirectedSlice } from './stitch'

export type Operation = 'union' | 'subtract' | 'intersect'

/** For each operand, whether its slices are kept inside the other, or outside it. */
const KEEPS_INSIDE: Record<Operation, readonly [boolean, boolean]> = {
  union: [false, false],
  subtract: [false, true],
  intersect: [true, true],
}

/** Between two hits a slice stays on one side, so any point that is clear of the other outline says which. */
function liesInside(
  intervals: readonly SegmentInterval[],
  other: LoopIndex,
  { tolerance, rounding }: IntersectionSettings,
): boolean | null {
  let side: boolean | null = null
  for (const margin of [tolerance, rounding]) {
    const isUnclear = ({ segment }: SegmentInterval, local: Vector): boolean =>
      (side = other.holds(add(local, segment.origin), margin)) === null
    if (!intervals.every((interval) => holdsOnInterval(interval, (local) => isUnclear(interval, local))))
      break
  }
  return side
}

function wholeLiesInside(loop: BezierPath, other: LoopIndex, settings: IntersectionSettings): boolean | null {
  return (
    other.holds(pointOn(loop.segments[0], 0), settings.tolerance) ??
    liesInside(
      prepareSegments(loop).map((segment) => ({ segment, from: 0, to: 1 })),
      other,
      settings,
    )
  )
}

/** The loops of each side whose boxes come within `reach` of one of the other side's. */
const nearLoops = (sides: readonly LoopIndex[], reach: number): ReadonlySet<BezierPath>[] =>
  sides.map((own, side) => {
    const other = sides[1 - side]
    const candidates = own.meeting(padBox(boxOfLoops(other.loops), reach))
    return new Set(candidates.filter((loop) => other.meeting(padBox(boxOfLoop(loop), reach)).length > 0))
  })

function attempt(
  operation: Operation,
  sides: readonly LoopIndex[],
  near: readonly ReadonlySet<BezierPath>[],
  settings: IntersectionSettings,
): Loops | SliceVertex {
  const sliced: readonly SlicedLoops[] = sliceLoops([...near[0]], [...near[1]], settings)
  const whole: BezierPath[] = []
  const kept: DirectedSlice[] = []
  sides.forEach(({ loops }, side) => {
    const other = sides[1 - side]
    const keepsInside = KEEPS_INSIDE[operation][side]
    const isReversed = operation === 'subtract' && side === 1
    for (const loop of loops) {
      const slices = sliced[side].get(loop)
      if (!slices) {
        const isInside = near[side].has(loop) && wholeLiesInside(loop, other, settings) === true
        if (isInside === keepsInside) whole.push(isReversed ? reversePath(loop) : loop)
      }
      for (const slice of slices ?? []) {
        const inside = slice.shared === undefined ? liesInside(slice.intervals, other, settings) : null
        // Of a shared interval, the first operand's copy stands for both.
        const isKept =
          slice.shared === undefined
            ? inside === keepsInside
            : side === 0 && slice.shared === (operation !== 'subtract')
        if (isKept) kept.push({ slice, isReversed })
      }
    }
  })
  const stitched = stitch(kept)
  return stitched instanceof SliceVertex ? stitched : [...stitched, ...whole]
}

export function combineLoops(operation: Operation, a: Loops, b: Loops): Loops {
  const sides = [new LoopIndex(a), new LoopIndex(b)]
  const reach = Math.max(...BOOLEAN_RETRIES) * booleanTolerance(boxOfLoops(a), boxOfLoops(b))
  // Loops that are far from the other side have no say in the tolerance.
  const near = nearLoops(sides, reach)
  const [first, second] = near.map((loops) => boxOfLoops([...loops]))
  const tolerance = booleanTolerance(first, second)
  const rounding = coordinateRounding(unionBox(first, second))
  let parameter: Vector = []
  for (const share of BOOLEAN_RETRIES) {
    const result = attempt(operation, sides, near, {
      tolerance: Math.max(share * tolerance, rounding),
      rounding,
      method: 'auto',
    })
    if (!(result instanceof SliceVertex)) return result
    parameter = result.point
  }
  throw new RationalError(
    'not-applicable',
    `${operation} cannot tell the outlines apart near ${showPoint(parameter)}; move one of them slightly`,
  )
}
