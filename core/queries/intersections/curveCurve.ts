// Curve against curve: the segments are paired, and each pair is searched for contacts and tested at its breakpoints
// for coincidences. The rules by which those merge into hits come last.
import { jetAt, newJet } from '../../bernstein/homogeneous'
import { vectorIn } from '../../bernstein/net'
import { arithmeticNoise } from '../../numeric/tolerances'
import { add, norm, subtract, type Vector } from '../../numeric/vectors'
import { feetOnSegment, staysNear } from '../../prepared/curveFeet'
import {
  byCurveParameter,
  type CurveIndex,
  type CurveParameter,
  type PreparedSegment,
} from '../../prepared/curveIndex'
import { areCoincident, runsAlong } from './coincidence'
import { CurveCellTests, jointsOf, jointFilter, sineBetween, type CellFilter } from './curveCellTests'
import { curveProjector, minimizeGap, type PairParameters } from './gap'
import { hitsOf, type HitRules, type Hits } from './hits'
import {
  contactsAt,
  directionAt,
  isShallow,
  pointOf,
  seedsFor,
  type Candidate,
  type Coincidence,
  type Contact,
  type Findings,
  type IntersectionSettings,
  type Pairing,
} from './pairing'
import { SubdivisionSearch } from './subdivision'

export function intersectCurves(
  a: readonly PreparedSegment[],
  b: CurveIndex,
  settings: IntersectionSettings,
): Hits<CurveParameter> {
  const findings: Findings<CurveParameter> = { contacts: [], coincidences: [] }
  forEachNearPair(a, b, settings.tolerance, (segmentA, segmentB) =>
    intersectSegments(segmentA, segmentB, settings, findings),
  )
  return hitsOf(findings, curveHitRules(settings), settings)
}

/** Visits the pairs of segments whose bounding boxes come within tolerance. */
export function forEachNearPair(
  a: readonly PreparedSegment[],
  b: CurveIndex,
  tolerance: number,
  visit: (segmentA: PreparedSegment, segmentB: PreparedSegment) => void,
): void {
  if (a.length === 1 && b.segments.length === 1) return visit(a[0], b.segments[0])
  for (const segment of a) {
    for (const order of b.tree.overlapping(segment.box, tolerance)) visit(segment, b.segments[order])
  }
}

/** Adds what the two segments share to the findings. `skips` names pairs of cells that need no search. */
export function intersectSegments(
  segmentA: PreparedSegment,
  segmentB: PreparedSegment,
  settings: IntersectionSettings,
  findings: Findings<CurveParameter>,
  skips?: CellFilter,
): void {
  const pairing = pairCurves(segmentA, segmentB, settings)
  // Segments that share an end, as copies do, are tested for coincidence first.
  const joints = settings.method === 'auto' && !skips ? jointsOf(segmentA, segmentB, settings.rounding) : []
  let found: Findings<CurveParameter>
  if (joints.length > 0) {
    found = findAtBreakpoints(pairing, segmentB)
    // An overlap of the whole of both covers all that a search could find.
    if (!found.coincidences.some(isWhole))
      searchContacts(pairing, segmentB, findings.contacts, jointFilter(joints))
  } else if (searchContacts(pairing, segmentB, findings.contacts, skips))
    found = findAtBreakpoints(pairing, segmentB)
  else return
  findings.contacts.push(...found.contacts)
  findings.coincidences.push(...found.coincidences)
}

const isWhole = ([from, to]: Coincidence<CurveParameter>): boolean =>
  to.s - from.s === 1 && Math.abs(to.u - from.u) === 1

function pairCurves(
  segmentA: PreparedSegment,
  segmentB: PreparedSegment,
  settings: IntersectionSettings,
): Pairing<CurveParameter> {
  const noise = arithmeticNoise(segmentA.root.size + segmentB.root.size)
  return {
    segment: segmentA,
    settings,
    noise,
    size: Math.min(segmentA.root.size, segmentB.root.size),
    h: segmentA.h,
    shift: segmentB.toLocal(segmentA.origin),
    project: curveProjector(segmentB.h, noise),
    parameterAt: (t) => ({ segment: segmentB, t }),
    sineAt(t, _, direction) {
      const tangent = directionAt(segmentB, t)
      return tangent ? sineBetween(tangent, direction) : 1
    },
  }
}

/** Adds the contacts that the method finds. Returns whether there may be more at an end or a cusp. */
function searchContacts(
  pairing: Pairing<CurveParameter>,
  segmentB: PreparedSegment,
  contacts: Contact<CurveParameter>[],
  skips: CellFilter | undefined,
): boolean {
  const { segment: segmentA, settings } = pairing
  const search =
    settings.method === 'auto'
      ? new SubdivisionSearch(pairing, new CurveCellTests(pairing, skips), segmentB.root)
      : null
  const candidates = search?.candidates ?? []
  for (const seed of seedsFor(settings, segmentA.curve, segmentB.curve, search?.isUndecided === true))
    candidates.push(polish(pairing, segmentB, seed))
  let needsBreakpoints = !search || search.isGrazing
  const reach = 4 * settings.tolerance
  for (const candidate of candidates) {
    for (const contact of contactsAt(pairing, candidate)) {
      contacts.push(contact)
      needsBreakpoints ||=
        isShallow(contact) ||
        segmentA.hasEndNear(segmentA.toLocal(contact.point), reach) ||
        segmentB.hasEndNear(segmentB.toLocal(contact.point), reach)
    }
  }
  return needsBreakpoints
}

const jet = /* @__PURE__ */ newJet()

/** Under extreme weights the last bit of a parameter moves the point by more than the tolerance, and that is forgiven. */
function polish(
  pairing: Pairing<CurveParameter>,
  segmentB: PreparedSegment,
  seed: PairParameters,
): Candidate {
  const { s, u, v, distance, velocity } = minimizeGap(pairing, seed)
  const grain = Number.EPSILON * (s * norm(velocity) + u * norm(vectorIn(jetAt(segmentB.h, u, jet), 3)))
  return { s, u, v, distance: distance <= grain ? Math.min(distance, pairing.settings.tolerance) : distance }
}

function findAtBreakpoints(
  pairing: Pairing<CurveParameter>,
  segmentB: PreparedSegment,
): Findings<CurveParameter> {
  const contacts = breakpointContacts(pairing, segmentB)
  return { contacts, coincidences: coincidencesBetween(contacts, segmentB) }
}

/** Where an end or cusp of either lies on the other. */
function breakpointContacts(
  pairing: Pairing<CurveParameter>,
  segmentB: PreparedSegment,
): Contact<CurveParameter>[] {
  const { segment: segmentA, shift, settings } = pairing
  const feetOn = (
    segment: PreparedSegment,
    point: Vector,
  ): { t: number; distance: number; breakpoints: number }[] =>
    feetOnSegment(segment, point, settings.tolerance, settings.rounding).map(({ t, distance }) => {
      return {
        t,
        distance,
        breakpoints: 1 + Number(segment.breakpoints.some((breakpoint) => breakpoint.t === t)),
      }
    })
  const contacts: Contact<CurveParameter>[] = []
  for (const { t: s, point } of segmentA.breakpoints) {
    for (const { t, distance, breakpoints } of feetOn(segmentB, add(point, shift)))
      contacts.push(...contactsAt(pairing, { s, u: t, v: 0, distance }, breakpoints))
  }
  for (const { t: u, point } of segmentB.breakpoints) {
    for (const { t, distance, breakpoints } of feetOn(segmentA, subtract(point, shift)))
      contacts.push(...contactsAt(pairing, { s: t, u, v: 0, distance }, breakpoints))
  }
  return contacts
}

/** Between two cusps neither curve turns back, so a coincidence there matches them point for point. */
function coincidencesBetween(
  contacts: readonly Contact<CurveParameter>[],
  segmentB: PreparedSegment,
): Coincidence<CurveParameter>[] {
  const coincidences: Coincidence<CurveParameter>[] = []
  const arcBetweenCusps = ({ cusps }: PreparedSegment, x: number, y: number): number => {
    const [low, high] = x < y ? [x, y] : [y, x]
    return cusps.some((t) => t > low && t < high) ? NaN : cusps.filter((t) => t <= low).length
  }
  const pairs = contacts.flatMap((from) =>
    contacts.filter((to) => from.s < to.s && from.u !== to.u).map((to) => [from, to] as const),
  )
  for (const [from, to] of pairs.sort((x, y) => y[1].s - y[0].s - (x[1].s - x[0].s))) {
    const { segment: segmentA, settings } = from.pairing
    const arc = arcBetweenCusps(segmentB, from.u, to.u)
    if (Number.isNaN(arc + arcBetweenCusps(segmentA, from.s, to.s))) continue
    const [low, high] = [Math.min(from.u, to.u), Math.max(from.u, to.u)]
    const isKnown = coincidences.some(
      ([x, y]) => x.s < to.s && from.s < y.s && Math.min(x.u, y.u) < high && low < Math.max(x.u, y.u),
    )
    if (
      !isKnown &&
      areCoincident(
        [{ segment: segmentA, from: from.s, to: to.s }],
        [{ segment: segmentB, from: low, to: high }],
        settings,
      )
    )
      coincidences.push([{ ...from, isForward: from.u < to.u }, to])
  }
  return coincidences
}

/** Whether the path stays at one point from one parameter forward to the other: across a joint, at most. */
export const staysAtOnePoint = (
  from: CurveParameter,
  to: CurveParameter,
  { tolerance, rounding }: IntersectionSettings,
): boolean => staysNear(from, to, pointOf(from), 2 * tolerance + rounding)

/** The same in either order. */
export const areOnePoint = (x: CurveParameter, y: CurveParameter, settings: IntersectionSettings): boolean =>
  staysAtOnePoint(x, y, settings) || staysAtOnePoint(y, x, settings)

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
          ([, end]) => byCurveParameter(from.a, end.a) <= 0 || staysAtOnePoint(end.a, from.a, settings),
        )
        const before = open.find(
          ([start, end]) =>
            start.isForward === from.isForward &&
            areOnePoint(end.a, from.a, settings) &&
            areOnePoint(end.b, from.b, settings) &&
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
      if (areOnePoint(first, last, settings)) return true
      return byCurveParameter(first, last) < 0 ? isAfter && isBefore : isAfter || isBefore
    },
  }
}
