// Whether intervals of curves are coincident: within tolerance of each other throughout. That is sampled, not proven,
// at several points in each flat cell.
import { pointAt } from '../../bernstein/homogeneous'
import { add, lerp, subtract, type Vector } from '../../numeric/vectors'
import type { CurveCell } from '../../prepared/curveCell'
import { feetOnSegment } from '../../prepared/curveFeet'
import { everyIntervalForward, type CurveParameter, type SegmentInterval } from '../../prepared/curveIndex'
import { footOnCurve } from '../../prepared/projection'
import type { IntersectionSettings } from './pairing'

/** The middle first, where a gap between two contacts is widest; then uneven, so that no symmetry hides one. */
const PROBES = [0.5, 0.236, 0.809, 0.073, 0.382, 0.691, 0.944]

/** Whether `test` holds at several points in each flat cell of the interval. It gets points relative to the segment. */
export function holdsOnInterval(
  { segment, from, to }: SegmentInterval,
  test: (point: Vector) => boolean,
): boolean {
  const visit = (cell: CurveCell): boolean => {
    const [low, high] = [Math.max(from, cell.from), Math.min(to, cell.to)]
    if (low >= high) return true
    if (!cell.isFlat && !cell.isPointLike) return cell.children.every(visit)
    return PROBES.every((share) => test(pointAt(segment.h, lerp(low, high, share))))
  }
  return visit(segment.root)
}

/** The intervals from one parameter forward to another; `null` if there are more than `most`, or the path ends first. */
function intervalsBetween(
  start: CurveParameter,
  end: CurveParameter,
  most: number,
): SegmentInterval[] | null {
  const intervals: SegmentInterval[] = []
  if (!everyIntervalForward(start, end, (interval) => intervals.push(interval) <= most)) return null
  return intervals.length > 0 ? intervals : [{ segment: start.segment, from: start.t, to: start.t }]
}

/** A test of points relative to `origin`. They come in order, so descent starts from the foot of the one before. */
function nearnessTo(
  { segment, from, to }: SegmentInterval,
  reach: number,
): (point: Vector, origin: Vector) => boolean {
  let latest = (from + to) / 2
  return (point, origin) => {
    const local = add(point, subtract(origin, segment.origin))
    const leadsThere = (start: number): boolean => {
      const foot = footOnCurve(segment.h, local, start, from, to)
      if (foot.distance <= reach) latest = foot.t
      return foot.distance <= reach
    }
    return leadsThere(latest) || feetOnSegment(segment, local, reach, 0).some(({ t }) => leadsThere(t))
  }
}

function liesAlong(
  intervals: readonly SegmentInterval[],
  others: readonly SegmentInterval[],
  reach: number,
): boolean {
  const tests = others.map((other) => nearnessTo(other, reach))
  return intervals.every((interval) =>
    holdsOnInterval(interval, (point) => tests.some((isNear) => isNear(point, interval.segment.origin))),
  )
}

/** Whether each of two runs of intervals stays within tolerance of the other. */
export const areCoincident = (
  a: readonly SegmentInterval[],
  b: readonly SegmentInterval[],
  { tolerance, rounding }: IntersectionSettings,
): boolean => liesAlong(a, b, tolerance + rounding) && liesAlong(b, a, tolerance + rounding)

/** Neighbouring contacts have a joint between them at most, or a few segments that are points. */
const MOST_INTERVALS = 8

type ParameterPair = readonly [CurveParameter, CurveParameter]

const waysBetween = ([x, y]: ParameterPair): SegmentInterval[][] =>
  [intervalsBetween(x, y, MOST_INTERVALS), intervalsBetween(y, x, MOST_INTERVALS)].filter(
    (intervals) => intervals !== null,
  )

/** Whether two curves stay within tolerance of each other between those parameters, one way round or the other. */
export function runsAlong(a: ParameterPair, b: ParameterPair, settings: IntersectionSettings): boolean {
  const others = waysBetween(b)
  return waysBetween(a).some((way) => others.some((otherWay) => areCoincident(way, otherWay, settings)))
}
