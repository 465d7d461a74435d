// Contacts and stretches of two segments.
import { jetAt, newJet, pointAt } from '../bernstein/homogeneous'
import { vectorIn } from '../bernstein/net'
import { arithmeticNoise } from '../numeric/tolerances'
import { add, cross, norm, subtract, type Vector } from '../numeric/vectors'
import type { CurveCell } from '../queries/curveCell'
import { feetOnSegment } from '../queries/onOutline'
import type { Place, Segment } from '../queries/outline'
import { approach, type Guess } from './approach'
import { curveTerrain } from './curveTerrain'
import { curveGround } from './ground'
import {
  contactsAt,
  directionAt,
  isShallow,
  type Contact,
  type Findings,
  type Pairing,
  type Settings,
  type Stretch,
  type Touch,
} from './pairing'
import { search } from './search'
import { curveSeeds, hasCheapPencil } from './seeds'
import { runsAlong } from './sideBySide'

function pairCurves(runner: Segment, other: Segment, settings: Settings): Pairing<Place> {
  const noise = arithmeticNoise(runner.root.size + other.root.size)
  return {
    runner,
    settings,
    noise,
    size: Math.min(runner.root.size, other.root.size),
    h: runner.h,
    shift: subtract(runner.origin, other.origin),
    ground: curveGround(other.h, noise),
    placeAt: (t) => ({ segment: other, t }),
    sineAt(t, _, direction) {
      const own = directionAt(other, t)
      return own ? norm(cross(own, direction)) : 1
    },
  }
}

/** Where an end or cusp of either lies on the other. */
function anchorContacts(pairing: Pairing<Place>, other: Segment): Contact<Place>[] {
  const { runner, shift, settings } = pairing
  const on = (segment: Segment, point: Vector): { t: number; distance: number; anchors: number }[] =>
    feetOnSegment(segment, point, settings.tolerance, settings.rounding).map(({ t, distance }) => {
      return { t, distance, anchors: 1 + Number(segment.anchors.some((anchor) => anchor.t === t)) }
    })
  return [
    ...runner.anchors.flatMap(({ t: s, point }) =>
      on(other, add(point, shift)).flatMap(({ t, distance, anchors }) =>
        contactsAt(pairing, { s, u: t, v: 0, distance }, anchors),
      ),
    ),
    ...other.anchors.flatMap(({ t: u, point }) =>
      on(runner, subtract(point, shift)).flatMap(({ t, distance, anchors }) =>
        contactsAt(pairing, { s: t, u, v: 0, distance }, anchors),
      ),
    ),
  ]
}

/** Between two cusps neither curve turns back, so a stretch there matches them point for point. */
function stretchesBetween(anchored: readonly Contact<Place>[], other: Segment): Stretch<Place>[] {
  const stretches: Stretch<Place>[] = []
  const arcOf = ({ cusps }: Segment, x: number, y: number): number => {
    const [low, high] = x < y ? [x, y] : [y, x]
    return cusps.some((t) => t > low && t < high) ? NaN : cusps.filter((t) => t <= low).length
  }
  const pairs = anchored.flatMap((from) =>
    anchored.filter((to) => from.s < to.s && from.u !== to.u).map((to) => [from, to] as const),
  )
  for (const [from, to] of pairs.sort((x, y) => y[1].s - y[0].s - (x[1].s - x[0].s))) {
    const { runner, settings } = from.pairing
    const arc = arcOf(other, from.u, to.u)
    if (Number.isNaN(arc + arcOf(runner, from.s, to.s))) continue
    const [low, high] = [Math.min(from.u, to.u), Math.max(from.u, to.u)]
    const isKnown = stretches.some(
      ([x, y]) => x.s < to.s && from.s < y.s && Math.min(x.u, y.u) < high && low < Math.max(x.u, y.u),
    )
    if (!isKnown && runsAlong([from.a, to.a], [from.b, to.b], settings)) stretches.push([from, to])
  }
  return stretches
}

const isAtEnd = (segment: Segment, t: number, tolerance: number): boolean => {
  const here = pointAt(segment.h, t)
  const { points } = segment.root
  return [points[0], points[points.length - 1]].some((end) => norm(subtract(here, end)) <= 4 * tolerance)
}

const jet = newJet()

/** Under extreme weights the last bit of a parameter moves the point by more than the tolerance, and that is forgiven. */
function polish(pairing: Pairing<Place>, other: Segment, seed: Guess): Touch {
  const { s, u, v, distance, velocity } = approach(pairing, seed)
  const grain = Number.EPSILON * (s * norm(velocity) + u * norm(vectorIn(jetAt(other.h, u, jet), 3)))
  return { s, u, v, distance: distance <= grain ? Math.min(distance, pairing.settings.tolerance) : distance }
}

/** Adds what the two segments share to the findings. `ignores` names pairs of cells that need no search. */
export function meetSegments(
  runner: Segment,
  other: Segment,
  settings: Settings,
  findings: Findings<Place>,
  ignores?: (runner: CurveCell, cell: CurveCell) => boolean,
): void {
  const pairing = pairCurves(runner, other, settings)
  const searched =
    settings.method === 'auto' ? search(pairing, curveTerrain(pairing, ignores), other.root) : null
  const touches = searched?.touches ?? []
  if (!searched || (searched.isUndecided && hasCheapPencil(runner.curve, other.curve))) {
    for (const seed of curveSeeds(runner.curve, other.curve, settings.tolerance))
      touches.push(polish(pairing, other, seed))
  }
  const contacts = touches.flatMap((touch) => contactsAt(pairing, touch))
  const needsAnchors = (contact: Contact<Place>): boolean =>
    isShallow(contact) ||
    isAtEnd(runner, contact.s, settings.tolerance) ||
    isAtEnd(other, contact.u, settings.tolerance)
  if (!searched || searched.isGrazing || contacts.some(needsAnchors)) {
    const anchored = anchorContacts(pairing, other)
    contacts.push(...anchored)
    findings.stretches.push(...stretchesBetween(anchored, other))
  }
  for (const contact of contacts) findings.contacts.push(contact)
}
