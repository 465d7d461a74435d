// Contacts and stretches of two segments.
import { jetAt, newJet } from '../bernstein/homogeneous'
import { vectorIn } from '../bernstein/net'
import { arithmeticNoise } from '../numeric/tolerances'
import { add, norm, subtract, type Vector } from '../numeric/vectors'
import { feetOnSegment } from '../queries/onOutline'
import type { Place, Segment } from '../queries/outline'
import { approach, type Guess } from './approach'
import { sineBetween } from './cellPairs'
import { CurveTerrain, type CellFilter } from './curveTerrain'
import { curveGround } from './ground'
import { jointsOf, partingAt } from './joints'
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
import { Search } from './search'
import { hasCheapPencil, seedsOf } from './seeds'
import { areSideBySide } from './sideBySide'

function pairCurves(runner: Segment, other: Segment, settings: Settings): Pairing<Place> {
  const noise = arithmeticNoise(runner.root.size + other.root.size)
  return {
    runner,
    settings,
    noise,
    size: Math.min(runner.root.size, other.root.size),
    h: runner.h,
    shift: other.toLocal(runner.origin),
    ground: curveGround(other.h, noise),
    placeAt: (t) => ({ segment: other, t }),
    sineAt(t, _, direction) {
      const own = directionAt(other, t)
      return own ? sineBetween(own, direction) : 1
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
    if (
      !isKnown &&
      areSideBySide(
        [{ segment: runner, from: from.s, to: to.s }],
        [{ segment: other, from: low, to: high }],
        settings,
      )
    )
      stretches.push([{ ...from, isForward: from.u < to.u }, to])
  }
  return stretches
}

const jet = newJet()

/** Under extreme weights the last bit of a parameter moves the point by more than the tolerance, and that is forgiven. */
function polish(pairing: Pairing<Place>, other: Segment, seed: Guess): Touch {
  const { s, u, v, distance, velocity } = approach(pairing, seed)
  const grain = Number.EPSILON * (s * norm(velocity) + u * norm(vectorIn(jetAt(other.h, u, jet), 3)))
  return { s, u, v, distance: distance <= grain ? Math.min(distance, pairing.settings.tolerance) : distance }
}

/** Adds the contacts that the method finds. Returns whether there may be more at an end or a cusp. */
function addTouches(
  pairing: Pairing<Place>,
  other: Segment,
  contacts: Contact<Place>[],
  ignores: CellFilter | undefined,
): boolean {
  const { runner, settings } = pairing
  const searched =
    settings.method === 'auto' ? new Search(pairing, new CurveTerrain(pairing, ignores), other.root) : null
  const touches = searched?.touches ?? []
  if (!searched || (searched.isUndecided && hasCheapPencil(runner.curve, other.curve, settings.tolerance))) {
    for (const seed of seedsOf(runner.curve, other.curve, settings.tolerance))
      touches.push(polish(pairing, other, seed))
  }
  let needsAnchors = !searched || searched.isGrazing
  const reach = 4 * settings.tolerance
  for (const touch of touches) {
    for (const contact of contactsAt(pairing, touch)) {
      contacts.push(contact)
      needsAnchors ||=
        isShallow(contact) ||
        runner.hasEndNear(runner.toLocal(contact.point), reach) ||
        other.hasEndNear(other.toLocal(contact.point), reach)
    }
  }
  return needsAnchors
}

function findAtAnchors(pairing: Pairing<Place>, other: Segment): Findings<Place> {
  const contacts = anchorContacts(pairing, other)
  return { contacts, stretches: stretchesBetween(contacts, other) }
}

const isWhole = ([from, to]: Stretch<Place>): boolean => to.s - from.s === 1 && Math.abs(to.u - from.u) === 1

/** Adds what the two segments share to the findings. `ignores` names pairs of cells that need no search. */
export function meetSegments(
  runner: Segment,
  other: Segment,
  settings: Settings,
  findings: Findings<Place>,
  ignores?: CellFilter,
): void {
  const pairing = pairCurves(runner, other, settings)
  const joints = settings.method === 'auto' && !ignores ? jointsOf(runner, other, settings.rounding) : []
  let anchored: Findings<Place>
  if (joints.length > 0) {
    anchored = findAtAnchors(pairing, other)
    // An overlap of the whole of both covers all that a search could find.
    if (!anchored.stretches.some(isWhole)) addTouches(pairing, other, findings.contacts, partingAt(joints))
  } else if (addTouches(pairing, other, findings.contacts, ignores)) anchored = findAtAnchors(pairing, other)
  else return
  findings.contacts.push(...anchored.contacts)
  findings.stretches.push(...anchored.stretches)
}
