// Contacts and coincidences of a segment with a face or a cap, edges included.
import { pointAt } from '../bernstein/homogeneous'
import { boxAround, boxDiagonal, padBox } from '../numeric/boxes'
import { add, distance, type Vector } from '../numeric/vectors'
import { footOnFace } from '../queries/footOnPanel'
import { feetByCells } from '../queries/invertOnShell'
import { footOnCap } from '../queries/onCap'
import { curveIndexOf, type CurveIndex, type CurveParameter, type PreparedSegment } from '../queries/outline'
import { PreparedFace, type PreparedCap, type SurfaceParameter } from '../queries/shell'
import { flatRegionOf, fromPlane, planeOf } from '../regions/plane'
import { cachedPerShape } from '../shapes/cache'
import { makeFace } from '../shapes/make'
import { controlPointsOf } from '../shapes/flatness'
import { intersectCurves } from './meetOutline'
import {
  contactsAt,
  isShallow,
  pointOf,
  type Contact,
  type Findings,
  type IntersectionSettings,
} from './pairing'
import { FacePair, onFace, type Locator } from './sheetPair'
import { holdsOnInterval } from './sideBySide'

/** A flat patch that holds the cap with room to spare. */
const faceUnder = cachedPerShape(({ region, index }: PreparedCap): PreparedFace => {
  const box = boxAround(controlPointsOf(flatRegionOf(region)))
  const corners = padBox(box, boxDiagonal(box) / 8)
  const points = corners.map(([x]) => corners.map(([, y]) => fromPlane(planeOf(region), [x, y])))
  return new PreparedFace(makeFace('bezierPatch', points), index)
})

/** What differs between a face and a cap. */
interface FaceOperand {
  readonly face: PreparedFace
  readonly locate: Locator
  readonly edges: readonly CurveIndex[]
  /** The face's parameters at a place on one of the edges. */
  onEdge(edge: number, parameter: CurveParameter): readonly [number, number]
  /** Those of every branch within `reach` of a point. */
  find(point: Vector, reach: number): (readonly [number, number])[]
}

const faceOperand = (face: PreparedFace): FaceOperand => ({
  face,
  locate: onFace,
  get edges() {
    return face.edges.map(curveIndexOf)
  },
  onEdge: (edge, { t }) => face.onEdge(edge, t),
  find: (point, reach) =>
    feetByCells(face, point, reach).flatMap((parameter) =>
      'face' in parameter && parameter.distance <= reach ? [[parameter.u, parameter.v] as const] : [],
    ),
})

function capOperand(cap: PreparedCap, { tolerance }: IntersectionSettings): FaceOperand {
  const face = faceUnder(cap)
  const under = (point: Vector): readonly [number, number] => {
    const { u, v } = footOnFace(face, face.toLocal(point), 0.5, 0.5)
    return [u, v]
  }
  return {
    face,
    locate(_, u, v) {
      const { point, distance } = footOnCap(cap, add(face.origin, face.localPointAt(u, v)))
      return distance <= tolerance ? { cap, point } : null
    },
    edges: [curveIndexOf(cap.region)],
    onEdge: (_, parameter) => under(pointOf(parameter)),
    find: (point, reach) => (footOnCap(cap, point).distance <= reach ? [under(point)] : []),
  }
}

/** Where an end or cusp of the segment lies on the side, and where the segment meets its edges. */
function breakpointContacts(pair: FacePair, side: FaceOperand): Contact<SurfaceParameter>[] {
  const { segment, settings, face } = pair
  const contactAt = (s: number, [u, v]: readonly [number, number]): Contact<SurfaceParameter>[] => {
    const [pairing, guess] = pair.toPairing({ s, u, v })
    const gap = distance(add(pointAt(segment.h, s), pairing.shift), face.localPointAt(u, v))
    const breakpoints = 1 + Number(segment.breakpoints.some(({ t }) => t === s))
    return contactsAt(pairing, { ...guess, distance: Math.min(gap, settings.tolerance) }, breakpoints)
  }
  const ends = segment.breakpoints.flatMap(({ t, point }) =>
    side.find(add(point, segment.origin), settings.tolerance).flatMap((at) => contactAt(t, at)),
  )
  const onEdges = side.edges.flatMap((edge, k) => {
    const { points, overlaps } = intersectCurves([segment], edge, settings)
    return [...points.map(({ contact }) => contact), ...overlaps.flat()].flatMap(({ s, b }) =>
      contactAt(s, side.onEdge(k, b)),
    )
  })
  return [...ends, ...onEdges].sort((x, y) => x.s - y.s)
}

/** Adds what the segment shares with a face or cap to the findings. */
export function intersectSegmentFace(
  segment: PreparedSegment,
  part: PreparedFace | PreparedCap,
  settings: IntersectionSettings,
  findings: Findings<SurfaceParameter>,
): void {
  const side = part instanceof PreparedFace ? faceOperand(part) : capOperand(part, settings)
  const pair = new FacePair(segment, side.face, settings, side.locate)
  const { contacts, isGrazing } = pair.findContacts()
  for (const contact of contacts) findings.contacts.push(contact)
  const isAtEnd = ({ s }: Contact<SurfaceParameter>): boolean =>
    segment.breakpoints.some(({ point }) => distance(point, pointAt(segment.h, s)) <= 4 * settings.tolerance)
  if (!isGrazing && !contacts.some((contact) => isShallow(contact) || isAtEnd(contact))) return
  const atBreakpoints = breakpointContacts(pair, side)
  const reach = settings.tolerance + settings.rounding
  const isOn = (point: Vector): boolean => side.find(add(point, segment.origin), reach).length > 0
  atBreakpoints.forEach((to, k) => {
    findings.contacts.push(to)
    const from = atBreakpoints[Math.max(k - 1, 0)]
    if (from.s === to.s) return
    if (holdsOnInterval({ segment, from: from.s, to: to.s }, isOn)) findings.coincidences.push([from, to])
  })
}
