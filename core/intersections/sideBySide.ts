// Whether a part of a curve stays within tolerance of something, judged at places that its cells spread out.
import { pointAt } from '../bernstein/homogeneous'
import { add, lerp, subtract, type Vector } from '../numeric/vectors'
import type { CurveCell } from '../queries/curveCell'
import { footOnCurve } from '../queries/footOnCurve'
import { feetOnSegment } from '../queries/onOutline'
import type { Place } from '../queries/outline'
import { holdsForward, type Part } from '../queries/stretch'
import type { Settings } from './pairing'

/** The middle first, where a gap between two contacts is widest; then uneven, so that no symmetry hides one. */
const PROBES = [0.5, 0.236, 0.809, 0.073, 0.382, 0.691, 0.944]

/** Whether `test` holds at several places in each flat cell of the part. It gets points relative to the segment. */
export function holdsOnPart({ segment, from, to }: Part, test: (point: Vector) => boolean): boolean {
  const visit = (cell: CurveCell): boolean => {
    const [low, high] = [Math.max(from, cell.from), Math.min(to, cell.to)]
    if (low >= high) return true
    if (!cell.isFlat && !cell.isSpeck) return cell.children.every(visit)
    return PROBES.every((share) => test(pointAt(segment.h, lerp(low, high, share))))
  }
  return visit(segment.root)
}

/** The parts from one place forward to another; `null` if there are more than `most`, or the outline ends first. */
function partsBetween(start: Place, end: Place, most: number): Part[] | null {
  const parts: Part[] = []
  if (!holdsForward(start, end, (part) => parts.push(part) <= most)) return null
  return parts.length > 0 ? parts : [{ segment: start.segment, from: start.t, to: start.t }]
}

/** A test of points relative to `origin`. They come in order, so descent starts from the foot of the one before. */
function nearnessTo({ segment, from, to }: Part, reach: number): (point: Vector, origin: Vector) => boolean {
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

function liesAlong(parts: readonly Part[], others: readonly Part[], reach: number): boolean {
  const tests = others.map((other) => nearnessTo(other, reach))
  return parts.every((part) =>
    holdsOnPart(part, (point) => tests.some((isNear) => isNear(point, part.segment.origin))),
  )
}

/** Whether each of two runs of parts stays within tolerance of the other. */
export const areSideBySide = (
  a: readonly Part[],
  b: readonly Part[],
  { tolerance, rounding }: Settings,
): boolean => liesAlong(a, b, tolerance + rounding) && liesAlong(b, a, tolerance + rounding)

/** Neighbouring contacts have a joint between them at most, or a few segments that are points. */
const MOST_PARTS = 8

type Ends = readonly [Place, Place]

const waysBetween = ([x, y]: Ends): Part[][] =>
  [partsBetween(x, y, MOST_PARTS), partsBetween(y, x, MOST_PARTS)].filter((parts) => parts !== null)

/** Whether two outlines stay within tolerance of each other between those places, one way round or the other. */
export function runsAlong(a: Ends, b: Ends, settings: Settings): boolean {
  const others = waysBetween(b)
  return waysBetween(a).some((own) => others.some((other) => areSideBySide(own, other, settings)))
}
