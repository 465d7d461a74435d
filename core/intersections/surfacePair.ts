// Contacts and stretches of a segment with a face or a cap, edges included.
import { pointAt } from '../bernstein/homogeneous'
import { boxAround, boxDiagonal, padBox } from '../numeric/boxes'
import { add, distance, type Vector } from '../numeric/vectors'
import { descendOnPanel } from '../queries/footOnPanel'
import { spotsByCells } from '../queries/invertOnShell'
import { nearestOnCap } from '../queries/onCap'
import { outlineOf, type Outline, type Place, type Segment } from '../queries/outline'
import { Panel, type Cap, type Spot } from '../queries/shell'
import { flatRegionOf, fromPlane, planeOf } from '../regions/plane'
import { cachedPerShape } from '../shapes/cache'
import { makeFace } from '../shapes/make'
import { controlPointsOf } from '../shapes/flatness'
import { meetOutline } from './meetOutline'
import { contactsAt, isShallow, pointOf, type Contact, type Findings, type Settings } from './pairing'
import { FacePair, onFace, type Locator } from './sheetPair'
import { holdsOnPart } from './sideBySide'

/** A flat patch that holds the cap with room to spare. */
const panelUnder = cachedPerShape(({ region, index }: Cap): Panel => {
  const box = boxAround(controlPointsOf(flatRegionOf(region)))
  const corners = padBox(box, boxDiagonal(box) / 8)
  const points = corners.map(([x]) => corners.map(([, y]) => fromPlane(planeOf(region), [x, y])))
  return new Panel(makeFace('bezierPatch', points), index)
})

/** What differs between a face and a cap. */
interface Side {
  readonly panel: Panel
  readonly locate: Locator
  readonly edges: readonly Outline[]
  /** The panel's parameters at a place on one of the edges. */
  onEdge(edge: number, place: Place): readonly [number, number]
  /** Those of every branch within `reach` of a point. */
  find(point: Vector, reach: number): (readonly [number, number])[]
}

const faceSide = (panel: Panel): Side => ({
  panel,
  locate: onFace,
  get edges() {
    return panel.edges.map(outlineOf)
  },
  onEdge: (edge, { t }) => panel.onEdge(edge, t),
  find: (point, reach) =>
    spotsByCells(panel, point, reach).flatMap((spot) =>
      'panel' in spot && spot.distance <= reach ? [[spot.u, spot.v] as const] : [],
    ),
})

function capSide(cap: Cap, { tolerance }: Settings): Side {
  const panel = panelUnder(cap)
  const under = (point: Vector): readonly [number, number] => {
    const { u, v } = descendOnPanel(panel, panel.toLocal(point), 0.5, 0.5)
    return [u, v]
  }
  return {
    panel,
    locate(_, u, v) {
      const { point, distance } = nearestOnCap(cap, add(panel.origin, panel.localPointAt(u, v)))
      return distance <= tolerance ? { cap, point } : null
    },
    edges: [outlineOf(cap.region)],
    onEdge: (_, place) => under(pointOf(place)),
    find: (point, reach) => (nearestOnCap(cap, point).distance <= reach ? [under(point)] : []),
  }
}

/** Where an end or cusp of the runner lies on the side, and where the runner meets its edges. */
function anchorContacts(pair: FacePair, side: Side): Contact<Spot>[] {
  const { runner, settings, panel } = pair
  const contactAt = (s: number, [u, v]: readonly [number, number]): Contact<Spot>[] => {
    const [pairing, guess] = pair.toPairing({ s, u, v })
    const gap = distance(add(pointAt(runner.h, s), pairing.shift), panel.localPointAt(u, v))
    const anchors = 1 + Number(runner.anchors.some(({ t }) => t === s))
    return contactsAt(pairing, { ...guess, distance: Math.min(gap, settings.tolerance) }, anchors)
  }
  const ends = runner.anchors.flatMap(({ t, point }) =>
    side.find(add(point, runner.origin), settings.tolerance).flatMap((at) => contactAt(t, at)),
  )
  const onEdges = side.edges.flatMap((edge, k) => {
    const { points, overlaps } = meetOutline([runner], edge, settings)
    return [...points.map(({ contact }) => contact), ...overlaps.flat()].flatMap(({ s, b }) =>
      contactAt(s, side.onEdge(k, b)),
    )
  })
  return [...ends, ...onEdges].sort((x, y) => x.s - y.s)
}

/** Adds what the segment shares with a face or cap to the findings. */
export function meetPart(
  runner: Segment,
  part: Panel | Cap,
  settings: Settings,
  findings: Findings<Spot>,
): void {
  const side = part instanceof Panel ? faceSide(part) : capSide(part, settings)
  const pair = new FacePair(runner, side.panel, settings, side.locate)
  const { contacts, isGrazing } = pair.findContacts()
  for (const contact of contacts) findings.contacts.push(contact)
  const isAtEnd = ({ s }: Contact<Spot>): boolean =>
    runner.anchors.some(({ point }) => distance(point, pointAt(runner.h, s)) <= 4 * settings.tolerance)
  if (!isGrazing && !contacts.some((contact) => isShallow(contact) || isAtEnd(contact))) return
  const anchored = anchorContacts(pair, side)
  const reach = settings.tolerance + settings.rounding
  const isOn = (point: Vector): boolean => side.find(add(point, runner.origin), reach).length > 0
  anchored.forEach((to, k) => {
    findings.contacts.push(to)
    const from = anchored[Math.max(k - 1, 0)]
    if (from.s === to.s) return
    if (holdsOnPart({ segment: runner, from: from.s, to: to.s }, isOn)) findings.stretches.push([from, to])
  })
}
