// A curve against itself.
import { distance, lerp } from '../numeric/vectors'
import type { CurveCell } from '../queries/curveCell'
import { byParameter, type Outline, type Place, type Segment } from '../queries/outline'
import { meetSegments } from './curvePair'
import { hitsOf, type Hits } from './hits'
import { moveOnward } from './joints'
import { curveRelation, forEachNearPair, isSamePlace } from './meetOutline'
import { pointOf, type Contact, type Findings, type Settings } from './pairing'
import { runsAlong } from './sideBySide'

const isSimple = (cell: CurveCell): boolean => cell.isFlat || cell.isSpeck

/** Each takes a third off the range; this many find the tip to half the digits, which is all that shows. */
const TIP_STEPS = 45

/** Whether the curve only runs out from the contact and back, with its two legs within tolerance, as at a near-cusp. */
function isHairpin({ a, b }: Contact<Place>, settings: Settings): boolean {
  const { segment } = a
  if (b.segment !== segment) return false
  const reachAt = (t: number): number => distance(pointOf({ segment, t }), pointOf(a))
  let [from, to] = [a.t, b.t]
  for (let count = 0; count < TIP_STEPS; count++) {
    if (reachAt(lerp(from, to, 1 / 3)) < reachAt(lerp(from, to, 2 / 3))) from = lerp(from, to, 1 / 3)
    else to = lerp(from, to, 2 / 3)
  }
  const tip = { segment, t: from }
  return runsAlong([a, tip], [b, tip], settings)
}

/** Every hit is found from both of its branches, which treats a hit on a seam like any other; one of the two is kept. */
export function meetItself(outline: Outline, settings: Settings): Hits<Place> {
  const findings: Findings<Place> = { contacts: [], stretches: [] }
  forEachNearPair(outline.segments, outline, settings.tolerance, (runner, other) => {
    const leadsInto = (first: Segment, x: CurveCell, second: Segment, y: CurveCell): boolean =>
      (first === second && x.to === y.from) || (first.next === second && x.to === 1 && y.from === 0)
    const ignores = (x: CurveCell, y: CurveCell): boolean => {
      if (runner === other && x.from < y.to && y.from < x.to)
        return x.from <= y.from && y.to <= x.to ? isSimple(x) : isSimple(y)
      const areNeighbours = leadsInto(runner, x, other, y) || leadsInto(other, y, runner, x)
      return areNeighbours && moveOnward(x, y)
    }
    meetSegments(runner, other, settings, findings, ignores)
  })
  const isTrivial = ({ a, b }: Contact<Place>): boolean => isSamePlace(a, b, settings)
  const stretches = findings.stretches.filter(
    (stretch) =>
      !(stretch[0].isForward && stretch.every(isTrivial) && stretch[0].a.segment === stretch[0].b.segment),
  )
  // Along the curve itself every contact is joined to the next, so only those at a turn may stand for their neighbours.
  const contacts = findings.contacts.filter((contact) => !isTrivial(contact) || contact.anchors > 0)
  const relation = curveRelation(settings, isTrivial)
  const areJoined = (x: Contact<Place>, y: Contact<Place>): boolean =>
    !(isTrivial(x) && isTrivial(y)) && relation.areJoined(x, y)
  const { points, overlaps } = hitsOf({ contacts, stretches }, { ...relation, areJoined }, settings)
  return {
    points: points.filter(
      ({ contact }) => byParameter(contact.a, contact.b) < 0 && !isHairpin(contact, settings),
    ),
    overlaps: overlaps.filter(
      ([from, to]) => byParameter(from.a, from.b) < 0 && byParameter(from.a, to.b) < 0,
    ),
  }
}
