// Curve against curve.
import { padBox } from '../numeric/boxes'
import { staysNear } from '../queries/branches'
import { byParameter, type Outline, type Place, type Segment } from '../queries/outline'
import { meetSegments } from './curvePair'
import { hitsOf, type Hits, type Relation } from './hits'
import { pointOf, type Contact, type Findings, type Settings } from './pairing'
import { runsAlong } from './sideBySide'

/** Whether the outline stays at one point from one place forward to the other: across a joint, at most. */
export const isOnePlace = (from: Place, to: Place, { tolerance, rounding }: Settings): boolean =>
  staysNear(from, to, pointOf(from), 2 * tolerance + rounding)

export const isSamePlace = (x: Place, y: Place, settings: Settings): boolean =>
  isOnePlace(x, y, settings) || isOnePlace(y, x, settings)

/** Overlaps are not merged across a contact that `isTrivial`. */
export function curveRelation(
  settings: Settings,
  isTrivial?: (contact: Contact<Place>) => boolean,
): Relation<Place> {
  return {
    compare: byParameter,
    isTrivial,
    areJoined: (x, y) => runsAlong([x.a, y.a], [x.b, y.b], settings),
    merge(stretches) {
      const overlaps: [Contact<Place>, Contact<Place>][] = []
      let open: typeof overlaps = []
      for (const [from, to] of stretches) {
        open = open.filter(
          ([, end]) => byParameter(from.a, end.a) <= 0 || isOnePlace(end.a, from.a, settings),
        )
        const before = open.find(
          ([start, end]) =>
            start.isForward === from.isForward &&
            isSamePlace(end.a, from.a, settings) &&
            isSamePlace(end.b, from.b, settings) &&
            byParameter(end.a, to.a) < 0,
        )
        if (before && !isTrivial?.(from)) before[1] = to
        else open.push(overlaps[overlaps.push([from, to]) - 1])
      }
      return overlaps
    },
    covers([from, to], { b }) {
      const [first, last] = from.isForward ? [from.b, to.b] : [to.b, from.b]
      const [isAfter, isBefore] = [byParameter(first, b) <= 0, byParameter(b, last) <= 0]
      if (b.segment.path !== first.segment.path) return false
      if (isSamePlace(first, last, settings)) return true
      return byParameter(first, last) < 0 ? isAfter && isBefore : isAfter || isBefore
    },
  }
}

export function forEachNearPair(
  a: readonly Segment[],
  b: Outline,
  tolerance: number,
  visit: (runner: Segment, other: Segment) => void,
): void {
  if (a.length === 1 && b.segments.length === 1) return visit(a[0], b.segments[0])
  for (const runner of a) {
    for (const order of b.tree.meeting(padBox(runner.box, tolerance))) visit(runner, b.segments[order])
  }
}

export function meetOutline(a: readonly Segment[], b: Outline, settings: Settings): Hits<Place> {
  const findings: Findings<Place> = { contacts: [], stretches: [] }
  forEachNearPair(a, b, settings.tolerance, (runner, other) =>
    meetSegments(runner, other, settings, findings),
  )
  return hitsOf(findings, curveRelation(settings), settings)
}
