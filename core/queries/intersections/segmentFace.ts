// A segment against one face or cap. The search finds contacts with the inside; where the two may be tangent or
// coincident, the segment's breakpoints and the face's edges are tested too. A cap is searched as the flat patch that
// holds it.
import { pointAt } from '../../bernstein/homogeneous'
import { DU, DV, netJetAt, newNetJet, vectorIn } from '../../bernstein/net'
import { boxAround, boxDiagonal, padBox } from '../../numeric/boxes'
import { arithmeticNoise, SINGULAR_SPEED } from '../../numeric/tolerances'
import { add, clamp, cross, distance, dot, norm, scale, subtract, type Vector } from '../../numeric/vectors'
import { flatRegionOf, fromPlane, planeOf } from '../../planar/plane'
import {
  curveIndexOf,
  type CurveIndex,
  type CurveParameter,
  type PreparedSegment,
  type SegmentInterval,
} from '../../prepared/curveIndex'
import { acrossThirds, footOnCap, footOnFace } from '../../prepared/surfaceFeet'
import {
  PreparedFace,
  type PreparedCap,
  type SurfaceParameter,
  type TensorPatch,
} from '../../prepared/surfaceIndex'
import { cachedPerShape } from '../../shapes/cache'
import { controlPointsOf } from '../../shapes/flatness'
import { makeFace } from '../../shapes/make'
import { normalOnFace } from '../../surfaces/normal'
import { feetByCells } from '../points/invertOnSurface'
import { liesOnCap, liesOnFaces } from './coincidence'
import { intersectCurves } from './curveCurve'
import { minimizeGap, patchProjector, type PairParameters } from './gap'
import {
  contactsAt,
  isShallow,
  pointOf,
  seedsFor,
  type Contact,
  type Findings,
  type IntersectionSettings,
  type Pairing,
} from './pairing'
import { patchCellTests } from './patchCellTests'
import { SubdivisionSearch } from './subdivision'

const jet = /* @__PURE__ */ newNetJet()

/** The unit normal; `null` on a face without area. */
function normalOnPatch(patch: TensorPatch, u: number, v: number): Vector | null {
  netJetAt(patch.net, u, v, jet)
  const normal = cross(vectorIn(jet, DU), vectorIn(jet, DV))
  const area = norm(normal)
  if (area > Math.sqrt(SINGULAR_SPEED) * patch.root.size ** 2) return scale(normal, 1 / area)
  return normalOnFace(patch.face.shape, ...patch.toFace(u, v))
}

/** The parameter that a patch's parameters stand for, if any. */
type Locator<B = SurfaceParameter> = (patch: TensorPatch, u: number, v: number) => B | null

const onFace: Locator = (patch, s, t) => {
  const [u, v] = patch.toFace(s, t)
  return { face: patch.face, u, v }
}

/** A segment against each patch of a face. */
export class FacePair<B> {
  private readonly pairings: readonly Pairing<B>[]

  constructor(
    readonly segment: PreparedSegment,
    readonly face: PreparedFace,
    readonly settings: IntersectionSettings,
    locate: Locator<B>,
  ) {
    const size = boxDiagonal(face.box)
    const noise = arithmeticNoise(segment.root.size + size)
    // Finding that there is no normal is slow, and is then true of the whole face.
    let hasArea = true
    this.pairings = face.patches.map((patch) => ({
      segment,
      settings,
      noise,
      size: Math.min(segment.root.size, size),
      h: segment.h,
      shift: subtract(segment.origin, face.origin),
      project: patchProjector(patch.net, noise),
      parameterAt: (u, v) => locate(patch, u, v),
      sineAt(u, v, direction) {
        const normal = hasArea ? normalOnPatch(patch, u, v) : null
        hasArea = normal !== null
        return normal ? Math.abs(dot(normal, direction)) : 1
      },
    }))
  }

  /** The pairing that holds the face's (u, v), which may lie a little outside it, and the same guess in its terms. */
  toPairing({ s, u, v }: PairParameters): [Pairing<B>, PairParameters] {
    const [patch, patchU, patchV] = this.face.toPatch(...this.face.clamp(u, v))
    return [this.pairings[patch.third ?? 0], { s: clamp(s, 0, 1), u: patchU, v: patchV }]
  }

  /** `isGrazing` says that the segment may lie in the face somewhere, or touch its edge from the side. */
  findContacts(): { contacts: Contact<B>[]; isGrazing: boolean } {
    const { segment, face, settings } = this
    const contacts: Contact<B>[] = []
    let isGrazing = settings.method === 'mrep'
    let isUndecided = false
    for (const [k, pairing] of settings.method === 'auto' ? this.pairings.entries() : []) {
      const { net, root } = face.patches[k]
      const search = new SubdivisionSearch(pairing, patchCellTests(pairing, net), root)
      for (const candidate of search.candidates) contacts.push(...contactsAt(pairing, candidate))
      isGrazing ||= search.isGrazing
      isUndecided ||= search.isUndecided
    }
    for (const seed of seedsFor(settings, segment.curve, face.shape, isUndecided))
      contacts.push(...this.polish(seed))
    return { contacts, isGrazing }
  }

  private polish(seed: PairParameters): Contact<B>[] {
    const [pairing, guess] = this.toPairing(seed)
    const candidate = minimizeGap(pairing, guess)
    const found = contactsAt(pairing, candidate)
    const across = acrossThirds(this.face.patches[this.pairings.indexOf(pairing)], candidate.u, candidate.v)
    if (!across) return found
    const [patch, u, v] = across
    const next = this.pairings[patch.third!]
    return [...found, ...contactsAt(next, minimizeGap(next, { s: candidate.s, u, v }))]
  }
}

/** A flat patch that holds the cap with room to spare. */
export const faceUnder = /* @__PURE__ */ cachedPerShape(({ region, index }: PreparedCap): PreparedFace => {
  const box = boxAround(controlPointsOf(flatRegionOf(region)))
  const corners = padBox(box, boxDiagonal(box) / 8)
  const points = corners.map(([x]) => corners.map(([, y]) => fromPlane(planeOf(region), [x, y])))
  return new PreparedFace(makeFace('bezierPatch', points), index)
})

/** What differs between a face and a cap. */
export interface FaceOperand {
  edges(): readonly CurveIndex[]
  /** The face's parameters at a parameter on one of the edges. */
  onSide(edge: number, parameter: CurveParameter): readonly [number, number]
  /** Those of every branch within `reach` of a point. */
  parametersNear(point: Vector, reach: number): (readonly [number, number])[]
  /** Whether an interval between two consecutive breakpoints stays within `reach`. */
  holds(interval: SegmentInterval, reach: number): boolean
}

export const faceOperand = (face: PreparedFace): FaceOperand => ({
  edges: () => face.sides.map(curveIndexOf),
  onSide: (edge, { t }) => face.onSide(edge, t),
  parametersNear: (point, reach) =>
    feetByCells(face, point, reach).flatMap((foot) =>
      'face' in foot && foot.distance <= reach ? [[foot.u, foot.v] as const] : [],
    ),
  holds: (interval, reach) => liesOnFaces(interval, [face], face.box, reach),
})

const onCap =
  (cap: PreparedCap, tolerance: number): Locator =>
  ({ face }, u, v) => {
    const { point, distance } = footOnCap(cap, add(face.origin, face.localPointAt(u, v)))
    return distance <= tolerance ? { cap, point } : null
  }

function capOperand(cap: PreparedCap): FaceOperand {
  const face = faceUnder(cap)
  const parametersUnder = (point: Vector): readonly [number, number] => {
    const { u, v } = footOnFace(face, face.toLocal(point), 0.5, 0.5)
    return [u, v]
  }
  return {
    edges: () => [curveIndexOf(cap.region)],
    onSide: (_, parameter) => parametersUnder(pointOf(parameter)),
    parametersNear: (point, reach) =>
      footOnCap(cap, point).distance <= reach ? [parametersUnder(point)] : [],
    holds: (interval, reach) => liesOnCap(interval, cap, reach),
  }
}

/** Where an end or cusp of the segment lies on the face or cap, and where the segment intersects its edges. */
function breakpointContacts<B>(pair: FacePair<B>, operand: FaceOperand): Contact<B>[] {
  const { segment, settings, face } = pair
  const contactAt = (s: number, [u, v]: readonly [number, number]): Contact<B>[] => {
    const [pairing, guess] = pair.toPairing({ s, u, v })
    const gap = distance(add(pointAt(segment.h, s), pairing.shift), face.localPointAt(u, v))
    const breakpoints = 1 + Number(segment.breakpoints.some(({ t }) => t === s))
    return contactsAt(pairing, { ...guess, distance: Math.min(gap, settings.tolerance) }, breakpoints)
  }
  const inside = segment.breakpoints.flatMap(({ t, point }) =>
    operand.parametersNear(add(point, segment.origin), settings.tolerance).flatMap((at) => contactAt(t, at)),
  )
  const onEdges = operand.edges().flatMap((edge, k) => {
    const { points, overlaps } = intersectCurves([segment], edge, settings)
    return [...points.map(({ contact }) => contact), ...overlaps.flat()].flatMap(({ s, b }) =>
      contactAt(s, operand.onSide(k, b)),
    )
  })
  return [...inside, ...onEdges]
}

/** Adds what the segment shares with a face or cap to the findings. */
export function intersectSegmentFace(
  segment: PreparedSegment,
  part: PreparedFace | PreparedCap,
  settings: IntersectionSettings,
  findings: Findings<SurfaceParameter>,
): void {
  if (part instanceof PreparedFace)
    searchPair(new FacePair(segment, part, settings, onFace), faceOperand(part), findings)
  else
    searchPair(
      new FacePair(segment, faceUnder(part), settings, onCap(part, settings.tolerance)),
      capOperand(part),
      findings,
    )
}

/** The same for a pair. `onTrim` are the contacts with the edges that trim the face, which are breakpoints too. */
export function searchPair<B>(
  pair: FacePair<B>,
  operand: FaceOperand,
  findings: Findings<B>,
  onTrim: readonly Contact<B>[] = [],
): void {
  const { segment, settings } = pair
  const { contacts, isGrazing } = pair.findContacts()
  for (const contact of contacts) findings.contacts.push(contact)
  const isAtEnd = ({ s }: Contact<B>): boolean =>
    segment.breakpoints.some(({ point }) => distance(point, pointAt(segment.h, s)) <= 4 * settings.tolerance)
  if (
    !isGrazing &&
    !onTrim.some(isShallow) &&
    !contacts.some((contact) => isShallow(contact) || isAtEnd(contact))
  )
    return
  const bounds = [...breakpointContacts(pair, operand), ...onTrim].sort((x, y) => x.s - y.s)
  const reach = settings.tolerance + settings.rounding
  bounds.forEach((to, k) => {
    findings.contacts.push(to)
    const from = bounds[Math.max(k - 1, 0)]
    if (from.s === to.s) return
    if (operand.holds({ segment, from: from.s, to: to.s }, reach)) findings.coincidences.push([from, to])
  })
}
