// Curve against curve.
import { padBox } from '../numeric/boxes'
import { staysNear } from '../queries/branches'
import { byParameter, type Outline, type Place, type Segment } from '../queries/outline'
import { meetSegments } from './curvePair'
import { hitsOf, type Hits, type Relation } from './hits'
import { pointOf, type Contact, type Findings, type Settings, type Stretch } from './pairing'
import { runsAlong } from './sideBySide'

/** Whether the outline stays at one point from one place forward to the other: across a joint, at most. */
export const isOnePlace = (from: Place, to: Place, { tolerance, rounding }: Settings): boolean =>
  staysNear(from, to, pointOf(from), 2 * tolerance + rounding)

export const isSamePlace = (x: Place, y: Place, settings: Settings): boolean =>
  isOnePlace(x, y, settings) || isOnePlace(y, x, settings)

export const isForward = ([from, to]: Stretch<Place>): boolean => from.u < to.u

/** Overlaps are not merged across a contact that `isTrivial`. */
export function curveRelation(
  settings: Settings,
  isTrivial?: (contact: Contact<Place>) => boolean,
): Relation<Place> {
  /** Whether each overlap, which may have run round the other shape's seam, goes with that shape's direction. */
  const directions = new Map<Contact<Place>, boolean>()
  return {
    compare: byParameter,
    isTrivial,
    areJoined: (x, y) => runsAlong([x.a, y.a], [x.b, y.b], settings),
    merge(stretches) {
      const overlaps: [Contact<Place>, Contact<Place>, boolean][] = []
      let open: typeof overlaps = []
      for (const stretch of stretches) {
        const [from, to] = stretch
        open = open.filter(
          ([, end]) => byParameter(from.a, end.a) <= 0 || isOnePlace(end.a, from.a, settings),
        )
        const before = open.find(
          ([, end, forward]) =>
            forward === isForward(stretch) &&
            isSamePlace(end.a, from.a, settings) &&
            isSamePlace(end.b, from.b, settings) &&
            byParameter(end.a, to.a) < 0,
        )
        if (before && !isTrivial?.(from)) before[1] = to
        else open.push(overlaps[overlaps.push([from, to, isForward(stretch)]) - 1])
      }
      for (const [from, , forward] of overlaps) directions.set(from, forward)
      return overlaps.map(([from, to]) => [from, to])
    },
    covers([from, to], { b }) {
      const [first, last] = directions.get(from) ? [from.b, to.b] : [to.b, from.b]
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
