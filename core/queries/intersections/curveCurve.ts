// Curve against curve.
import { jetAt, newJet } from '../../bernstein/homogeneous'
import { vectorIn } from '../../bernstein/net'
import { padBox } from '../../numeric/boxes'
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
import { CurveCellTests, jointsOf, partingAt, sineBetween, type CellFilter } from './curveCellTests'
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

// Contacts and coincidences of two segments.

function pairCurves(
  segment: PreparedSegment,
  other: PreparedSegment,
  settings: IntersectionSettings,
): Pairing<CurveParameter> {
  const noise = arithmeticNoise(segment.root.size + other.root.size)
  return {
    segment,
    settings,
    noise,
    size: Math.min(segment.root.size, other.root.size),
    h: segment.h,
    shift: other.toLocal(segment.origin),
    project: curveProjector(other.h, noise),
    parameterAt: (t) => ({ segment: other, t }),
    sineAt(t, _, direction) {
      const own = directionAt(other, t)
      return own ? sineBetween(own, direction) : 1
    },
  }
}

/** Where an end or cusp of either lies on the other. */
function breakpointContacts(
  pairing: Pairing<CurveParameter>,
  other: PreparedSegment,
): Contact<CurveParameter>[] {
  const { segment, shift, settings } = pairing
  const on = (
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
  return [
    ...segment.breakpoints.flatMap(({ t: s, point }) =>
      on(other, add(point, shift)).flatMap(({ t, distance, breakpoints }) =>
        contactsAt(pairing, { s, u: t, v: 0, distance }, breakpoints),
      ),
    ),
    ...other.breakpoints.flatMap(({ t: u, point }) =>
      on(segment, subtract(point, shift)).flatMap(({ t, distance, breakpoints }) =>
        contactsAt(pairing, { s: t, u, v: 0, distance }, breakpoints),
      ),
    ),
  ]
}

/** Between two cusps neither curve turns back, so a coincidence there matches them point for point. */
function coincidencesBetween(
  atBreakpoints: readonly Contact<CurveParameter>[],
  other: PreparedSegment,
): Coincidence<CurveParameter>[] {
  const coincidences: Coincidence<CurveParameter>[] = []
  const arcOf = ({ cusps }: PreparedSegment, x: number, y: number): number => {
    const [low, high] = x < y ? [x, y] : [y, x]
    return cusps.some((t) => t > low && t < high) ? NaN : cusps.filter((t) => t <= low).length
  }
  const pairs = atBreakpoints.flatMap((from) =>
    atBreakpoints.filter((to) => from.s < to.s && from.u !== to.u).map((to) => [from, to] as const),
  )
  for (const [from, to] of pairs.sort((x, y) => y[1].s - y[0].s - (x[1].s - x[0].s))) {
    const { segment, settings } = from.pairing
    const arc = arcOf(other, from.u, to.u)
    if (Number.isNaN(arc + arcOf(segment, from.s, to.s))) continue
    const [low, high] = [Math.min(from.u, to.u), Math.max(from.u, to.u)]
    const isKnown = coincidences.some(
      ([x, y]) => x.s < to.s && from.s < y.s && Math.min(x.u, y.u) < high && low < Math.max(x.u, y.u),
    )
    if (
      !isKnown &&
      areCoincident(
        [{ segment, from: from.s, to: to.s }],
        [{ segment: other, from: low, to: high }],
        settings,
      )
    )
      coincidences.push([{ ...from, isForward: from.u < to.u }, to])
  }
  return coincidences
}

const jet = newJet()

/** Under extreme weights the last bit of a parameter moves the point by more than the tolerance, and that is forgiven. */
function polish(pairing: Pairing<CurveParameter>, other: PreparedSegment, seed: PairParameters): Candidate {
  const { s, u, v, distance, velocity } = minimizeGap(pairing, seed)
  const grain = Number.EPSILON * (s * norm(velocity) + u * norm(vectorIn(jetAt(other.h, u, jet), 3)))
  return { s, u, v, distance: distance <= grain ? Math.min(distance, pairing.settings.tolerance) : distance }
}

/** Adds the contacts that the method finds. Returns whether there may be more at an end or a cusp. */
function addCandidates(
  pairing: Pairing<CurveParameter>,
  other: PreparedSegment,
  contacts: Contact<CurveParameter>[],
  ignores: CellFilter | undefined,
): boolean {
  const { segment, settings } = pairing
  const searched =
    settings.method === 'auto'
      ? new SubdivisionSearch(pairing, new CurveCellTests(pairing, ignores), other.root)
      : null
  const candidates = searched?.candidates ?? []
  for (const seed of seedsFor(settings, segment.curve, other.curve, searched?.isUndecided === true))
    candidates.push(polish(pairing, other, seed))
  let needsBreakpoints = !searched || searched.isGrazing
  const reach = 4 * settings.tolerance
  for (const candidate of candidates) {
    for (const contact of contactsAt(pairing, candidate)) {
      contacts.push(contact)
      needsBreakpoints ||=
        isShallow(contact) ||
        segment.hasEndNear(segment.toLocal(contact.point), reach) ||
        other.hasEndNear(other.toLocal(contact.point), reach)
    }
  }
  return needsBreakpoints
}

function findAtBreakpoints(
  pairing: Pairing<CurveParameter>,
  other: PreparedSegment,
): Findings<CurveParameter> {
  const contacts = breakpointContacts(pairing, other)
  return { contacts, coincidences: coincidencesBetween(contacts, other) }
}

const isWhole = ([from, to]: Coincidence<CurveParameter>): boolean =>
  to.s - from.s === 1 && Math.abs(to.u - from.u) === 1

/** Adds what the two segments share to the findings. `ignores` names pairs of cells that need no search. */
export function intersectSegments(
  segment: PreparedSegment,
  other: PreparedSegment,
  settings: IntersectionSettings,
  findings: Findings<CurveParameter>,
  ignores?: CellFilter,
): void {
  const pairing = pairCurves(segment, other, settings)
  const joints = settings.method === 'auto' && !ignores ? jointsOf(segment, other, settings.rounding) : []
  let atBreakpoints: Findings<CurveParameter>
  if (joints.length > 0) {
    atBreakpoints = findAtBreakpoints(pairing, other)
    // An overlap of the whole of both covers all that a search could find.
    if (!atBreakpoints.coincidences.some(isWhole))
      addCandidates(pairing, other, findings.contacts, partingAt(joints))
  } else if (addCandidates(pairing, other, findings.contacts, ignores))
    atBreakpoints = findAtBreakpoints(pairing, other)
  else return
  findings.contacts.push(...atBreakpoints.contacts)
  findings.coincidences.push(...atBreakpoints.coincidences)
}
