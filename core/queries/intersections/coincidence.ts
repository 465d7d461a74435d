// Whether a part of a curve stays within tolerance of something, judged at places that its cells spread out.
import { pointAt } from '../../bernstein/homogeneous'
import { add, lerp, subtract, type Vector } from '../../numeric/vectors'
import type { CurveCell } from '../../prepared/curveCell'
import { feetOnSegment } from '../../prepared/curveFeet'
import { holdsForward, type CurveParameter, type SegmentInterval } from '../../prepared/curveIndex'
import { footOnCurve } from '../../prepared/projection'
import type { IntersectionSettings } from './pairing'

/** The middle first, where a gap between two contacts is widest; then uneven, so that no symmetry hides one. */
const PROBES = [0.5, 0.236, 0.809, 0.073, 0.382, 0.691, 0.944]

/** Whether `test` holds at several places in each flat cell of the part. It gets points relative to the segment. */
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

/** The parts from one place forward to another; `null` if there are more than `most`, or the path ends first. */
function intervalsBetween(
  start: CurveParameter,
  end: CurveParameter,
  most: number,
): SegmentInterval[] | null {
  const parts: SegmentInterval[] = []
  if (!holdsForward(start, end, (part) => parts.push(part) <= most)) return null
  return parts.length > 0 ? parts : [{ segment: start.segment, from: start.t, to: start.t }]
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
  parts: readonly SegmentInterval[],
  others: readonly SegmentInterval[],
  reach: number,
): boolean {
  const tests = others.map((other) => nearnessTo(other, reach))
  return parts.every((part) =>
    holdsOnInterval(part, (point) => tests.some((isNear) => isNear(point, part.segment.origin))),
  )
}

/** Whether each of two runs of parts stays within tolerance of the other. */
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
    (parts) => parts !== null,
  )

/** Whether two outlines stay within tolerance of each other between those places, one way round or the other. */
export function runsAlong(a: ParameterPair, b: ParameterPair, settings: IntersectionSettings): boolean {
  const others = waysBetween(b)
  return waysBetween(a).some((own) => others.some((other) => areCoincident(own, other, settings)))
}
