// A curve, a path or a region against itself. It is the search for two curves, without the contacts that every point
// has with itself and with its neighbours.
import { distance, lerp } from '../../numeric/vectors'
import type { CurveCell } from '../../prepared/curveCell'
import {
  byCurveParameter,
  type CurveIndex,
  type CurveParameter,
  type PreparedSegment,
} from '../../prepared/curveIndex'
import { runsAlong } from './coincidence'
import { areMonotone } from './curveCellTests'
import { curveHitRules, forEachNearPair, intersectSegments, areOnePoint } from './curveCurve'
import { hitsOf, type Hits } from './hits'
import { pointOf, type Contact, type Findings, type IntersectionSettings } from './pairing'

const isInjective = (cell: CurveCell): boolean => cell.isFlat || cell.isPointLike

/** Each takes a third off the range; this many find the tip to half the digits, which is all that shows. */
const TIP_STEPS = 45

/** Whether the curve only runs out from the contact and back, with its two legs within tolerance, as at a near-cusp. */
function isHairpin({ a, b }: Contact<CurveParameter>, settings: IntersectionSettings): boolean {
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

/** Names pairs of a region's paths by their indices, the lower first. A path also pairs with itself. */
export type PathFilter = (first: number, second: number) => boolean

/**
 * A hit of a path with itself is found from both of its branches, which treats a hit on a seam like any other; one of
 * the two is kept. Two paths are searched once, and only if they are `wanted`, which is asked once for each near pair.
 */
export function selfIntersect(
  curveIndex: CurveIndex,
  settings: IntersectionSettings,
  wanted?: PathFilter,
): Hits<CurveParameter> {
  const findings: Findings<CurveParameter> = { contacts: [], coincidences: [] }
  const answers = new Map<number, boolean>()
  const isWanted = (first: number, second: number): boolean => {
    const key = first * curveIndex.segments.length + second
    if (wanted && !answers.has(key)) answers.set(key, wanted(first, second))
    return answers.get(key) ?? true
  }
  forEachNearPair(curveIndex.segments, curveIndex, settings.tolerance, (segmentA, segmentB) => {
    const [pathA, pathB] = [segmentA.path ?? 0, segmentB.path ?? 0]
    if (pathA > pathB || !isWanted(pathA, pathB)) return
    const leadsInto = (
      first: PreparedSegment,
      x: CurveCell,
      second: PreparedSegment,
      y: CurveCell,
    ): boolean =>
      (first === second && x.to === y.from) || (first.next === second && x.to === 1 && y.from === 0)
    const skips = (x: CurveCell, y: CurveCell): boolean => {
      if (segmentA === segmentB && x.from < y.to && y.from < x.to)
        return x.from <= y.from && y.to <= x.to ? isInjective(x) : isInjective(y)
      const areNeighbours = leadsInto(segmentA, x, segmentB, y) || leadsInto(segmentB, y, segmentA, x)
      return areNeighbours && areMonotone(x, y)
    }
    intersectSegments(segmentA, segmentB, settings, findings, skips)
  })
  const isTrivial = ({ a, b }: Contact<CurveParameter>): boolean => areOnePoint(a, b, settings)
  const coincidences = findings.coincidences.filter(
    (coincidence) =>
      !(
        coincidence[0].isForward &&
        coincidence.every(isTrivial) &&
        coincidence[0].a.segment === coincidence[0].b.segment
      ),
  )
  // Along the curve itself every contact is joined to the next, so only those at a turn may stand for their neighbours.
  const contacts = findings.contacts.filter((contact) => !isTrivial(contact) || contact.breakpoints > 0)
  const rules = curveHitRules(settings, isTrivial)
  const areJoined = (x: Contact<CurveParameter>, y: Contact<CurveParameter>): boolean =>
    !(isTrivial(x) && isTrivial(y)) && rules.areJoined(x, y)
  const { points, overlaps } = hitsOf({ contacts, coincidences }, { ...rules, areJoined }, settings)
  return {
    points: points.filter(
      ({ contact }) => byCurveParameter(contact.a, contact.b) < 0 && !isHairpin(contact, settings),
    ),
    overlaps: overlaps.filter(
      ([from, to]) => byCurveParameter(from.a, from.b) < 0 && byCurveParameter(from.a, to.b) < 0,
    ),
  }
}
