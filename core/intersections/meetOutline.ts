// Curve against curve.
import { padBox } from '../numeric/boxes'
import { staysNear } from '../queries/branches'
import {
  byCurveParameter,
  type CurveIndex,
  type CurveParameter,
  type PreparedSegment,
} from '../queries/outline'
import { intersectSegments } from './curvePair'
import { hitsOf, type Hits, type HitRules } from './hits'
import { pointOf, type Contact, type Findings, type IntersectionSettings } from './pairing'
import { runsAlong } from './sideBySide'

/** Whether the path stays at one point from one place forward to the other: across a joint, at most. */
export const isOnePlace = (
  from: CurveParameter,
  to: CurveParameter,
  { tolerance, rounding }: IntersectionSettings,
): boolean => staysNear(from, to, pointOf(from), 2 * tolerance + rounding)

export const isSamePlace = (x: CurveParameter, y: CurveParameter, settings: IntersectionSettings): boolean =>
  isOnePlace(x, y, settings) || isOnePlace(y, x, settings)

/** Overlaps are not merged across a contact that `isTrivial`. */
export function curveHitRules(
  settings: IntersectionSettings,
  isTrivial?: (contact: Contact<CurveParameter>) => boolean,
): HitRules<CurveParameter> {
  return {
    compare: byCurveParameter,
    isTrivial,
    areJoined: (x, y) => runsAlong([x.a, y.a], [x.b, y.b], settings),
    merge(coincidences) {
      const overlaps: [Contact<CurveParameter>, Contact<CurveParameter>][] = []
      let open: typeof overlaps = []
      for (const [from, to] of coincidences) {
        open = open.filter(
          ([, end]) => byCurveParameter(from.a, end.a) <= 0 || isOnePlace(end.a, from.a, settings),
        )
        const before = open.find(
          ([start, end]) =>
            start.isForward === from.isForward &&
            isSamePlace(end.a, from.a, settings) &&
            isSamePlace(end.b, from.b, settings) &&
            byCurveParameter(end.a, to.a) < 0,
        )
        if (before && !isTrivial?.(from)) before[1] = to
        else open.push(overlaps[overlaps.push([from, to]) - 1])
      }
      return overlaps
    },
    covers([from, to], { b }) {
      const [first, last] = from.isForward ? [from.b, to.b] : [to.b, from.b]
      const [isAfter, isBefore] = [byCurveParameter(first, b) <= 0, byCurveParameter(b, last) <= 0]
      if (b.segment.path !== first.segment.path) return false
      if (isSamePlace(first, last, settings)) return true
      return byCurveParameter(first, last) < 0 ? isAfter && isBefore : isAfter || isBefore
    },
  }
}

export function forEachNearPair(
  a: readonly PreparedSegment[],
  b: CurveIndex,
  tolerance: number,
  visit: (segment: PreparedSegment, other: PreparedSegment) => void,
): void {
  if (a.length === 1 && b.segments.length === 1) return visit(a[0], b.segments[0])
  for (const segment of a) {
    for (const order of b.tree.overlapping(padBox(segment.box, tolerance))) visit(segment, b.segments[order])
  }
}

export function intersectCurves(
  a: readonly PreparedSegment[],
  b: CurveIndex,
  settings: IntersectionSettings,
): Hits<CurveParameter> {
  const findings: Findings<CurveParameter> = { contacts: [], coincidences: [] }
  forEachNearPair(a, b, settings.tolerance, (segment, other) =>
    intersectSegments(segment, other, settings, findings),
  )
  return hitsOf(findings, curveHitRules(settings), settings)
}
