// A spur is where an outline runs out and comes back along itself, and then turns off at a corner. A sharp tip, whose
// sides part gradually, is none.
import { reverseCurve, sliceCurve } from '../curves/edit'
import { boxDiagonal } from '../numeric/boxes'
import { coordinateRounding, defaultTolerance } from '../numeric/tolerances'
import { distance, dot, samePoint, subtract, unit, type Vector } from '../numeric/vectors'
import { feetOnSegment } from '../prepared/curveFeet'
import { prepareSegments, type SegmentInterval } from '../prepared/curveIndex'
import { areCoincident } from '../queries/intersections/coincidence'
import { withEnds } from '../shapes/chain'
import { makeCurve, makePath } from '../shapes/make'
import { controlBox, endOf, isPoint, startOf } from '../shapes/parts'
import type { BezierCurve, BezierPath } from '../shapes/types'
import { boxOfLoop } from './loops'

/** The cosine of 30°. A joint that turns by more is a corner, and one that is so near a half turn is a tip. */
const CORNER = 0.866

/** The segments from one corner to the next. */
type Run = readonly BezierCurve[]

/** A curve leaves its end towards the first control point that lies elsewhere. */
function cosineAt(before: BezierCurve, after: BezierCurve): number {
  const [end, start] = [endOf(before), startOf(after)]
  const incoming = unit(
    subtract(end, before.controlPoints.findLast((point) => !samePoint(point, end)) ?? end),
  )
  const outgoing = unit(
    subtract(after.controlPoints.find((point) => !samePoint(point, start)) ?? start, start),
  )
  return incoming && outgoing ? dot(incoming, outgoing) : 1
}

/** None if there is no corner. */
function runsOf({ segments }: BezierPath): Run[] {
  const corners = [...segments.keys()].filter((k) => cosineAt(segments.at(k - 1)!, segments[k]) < CORNER)
  return corners.map((from, k) =>
    k + 1 < corners.length
      ? segments.slice(from, corners[k + 1])
      : segments.slice(from).concat(segments.slice(0, corners[0])),
  )
}

const reversed = (run: Run): Run => run.map(reverseCurve).reverse()

/** Of two runs that leave a tip: what is left of the second, if the whole first one is within `width` of the rest. */
function beyond(short: Run, long: Run, width: number): Run | null {
  const [own, others] = [short, long].map((run) =>
    prepareSegments(makePath(run, false)).map((segment): SegmentInterval => ({ segment, from: 0, to: 1 })),
  )
  const base = endOf(short[short.length - 1])
  const settings = {
    tolerance: width,
    rounding: coordinateRounding(controlBox(short)),
    method: 'auto',
  } as const
  for (const [k, { segment }] of others.entries()) {
    const foot = feetOnSegment(segment, segment.toLocal(base), width, settings.rounding).at(0)
    if (!foot) continue
    if (!areCoincident(own, [...others.slice(0, k), { segment, from: 0, to: foot.t }], settings)) return null
    return [sliceCurve(long[k], foot.t, 1), ...long.slice(k + 1)].filter((curve) => !isPoint(curve))
  }
  return null
}

/** What is left of two runs in a row if they make a spur. */
function withoutSpur(before: Run, after: Run, width: number): Run | null {
  if (cosineAt(before[before.length - 1], after[0]) > -CORNER) return null
  const back = reversed(before)
  const rest = beyond(after, back, width)
  return rest ? reversed(rest) : beyond(back, after, width)
}

/** Gaps are bridged by lines, so that no curve is bent. */
function closeGaps(curves: readonly BezierCurve[], tolerance: number): BezierPath {
  const segments = curves.flatMap((curve, k) => {
    const next = startOf(curves[(k + 1) % curves.length])
    return distance(endOf(curve), next) <= tolerance
      ? [withEnds(curve, startOf(curve), next)]
      : [curve, makeCurve([endOf(curve), next])]
  })
  return makePath(segments, true)
}

/**
 * The loop less its spurs that are thinner than `width`, of which `onSpur` is given the tips; `null` if nothing else is
 * left. A loop that has none is returned as it is. Any other may come to cross itself or its neighbours.
 */
export function trimSpurs(loop: BezierPath, width: number, onSpur: (tip: Vector) => void): BezierPath | null {
  const isLong = (run: Run): boolean => boxDiagonal(controlBox(run)) > width
  const kept: Run[] = []
  let isTrimmed = false
  const add = (run: Run): void => {
    // The blunt end of a spur is a short run between its sides.
    const last = isLong(run) ? kept.findLastIndex(isLong) : -1
    const rest = last < 0 ? null : withoutSpur(kept[last], run, width)
    if (!rest) return void kept.push(run)
    onSpur(startOf(run[0]))
    isTrimmed = true
    kept.length = last
    if (rest.length > 0) add(rest)
  }
  runsOf(loop).forEach(add)
  // The loop may start within a spur, so its first runs come round again for as long as they cancel.
  for (let count = 0; count !== kept.length && kept.filter(isLong).length > 1;) {
    count = kept.length
    kept.splice(0, kept.findIndex(isLong) + 1).forEach(add)
  }
  if (!isTrimmed) return loop
  return kept.some(isLong) ? closeGaps(kept.flat(), defaultTolerance(boxOfLoop(loop))) : null
}
