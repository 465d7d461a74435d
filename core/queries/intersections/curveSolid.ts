// Curve against solid. Each segment meets the edges as it meets any curve, and the parts of the faces as it meets any
// patch, less what is trimmed away. The edges close the gaps between faces, and are the breakpoints of overlaps.
import { controlPoints } from '../../bernstein/homogeneous'
import { boxAround, padBox } from '../../numeric/boxes'
import { GOLDEN_SECTIONS } from '../../numeric/tolerances'
import { add, distance, lerp, type Vector } from '../../numeric/vectors'
import {
  curveIndexOf,
  everyIntervalBetween,
  type PreparedSegment,
  type SegmentInterval,
} from '../../prepared/curveIndex'
import { subCurveOf } from '../../prepared/gapTargets'
import { bySolidParameter, type FacePart, type SolidParameter } from '../../trimmed/faceParts'
import {
  edgesNear,
  isBesideEdge,
  onFacesAt,
  type EdgeSegment,
  type SolidIndex,
} from '../../trimmed/solidIndex'
import { feetOnSolid } from '../points/onSolid'
import { solidBranches } from '../points/solidBranches'
import { liesOnFaces } from './coincidence'
import { areOnePoint, intersectCurves } from './curveCurve'
import { forEachNear, mergeCoincidences } from './curveSurface'
import { hitsOf, type HitRules, type Hits } from './hits'
import { contactsAt, pointOf, type Contact, type Findings, type IntersectionSettings } from './pairing'
import { faceOperand, FacePair, searchPair, type FaceOperand } from './segmentFace'

type SolidContact = Contact<SolidParameter>

const widened = (settings: IntersectionSettings, reach: number): IntersectionSettings => ({
  ...settings,
  tolerance: settings.tolerance + reach,
})

const pointsOn = ({ segment, from, to }: SegmentInterval): Vector[] =>
  GOLDEN_SECTIONS.map((share) => pointOf({ segment, t: lerp(from, to, share) }))

/** One segment against a solid. */
class SegmentSearch {
  private readonly pairs = new Map<FacePart, FacePair<SolidParameter>>()
  /** Where the segment meets the edges of each part. */
  private readonly onEdges = new Map<FacePart, SolidContact[]>()
  /** The greatest of the edges that it meets. */
  reach = 0

  constructor(
    private readonly segment: PreparedSegment,
    private readonly index: SolidIndex,
    private readonly settings: IntersectionSettings,
    private readonly findings: Findings<SolidParameter>,
  ) {}

  get meetsEdge(): boolean {
    return this.onEdges.size > 0
  }

  private pairWith(part: FacePart): FacePair<SolidParameter> {
    const { segment, index, settings, pairs } = this
    const isOnFace = (u: number, v: number): boolean =>
      (part.trim?.holds(u, v) ?? true) ||
      isBesideEdge(index, part.index, add(part.origin, part.localPointAt(u, v)), settings.tolerance)
    if (!pairs.has(part))
      pairs.set(
        part,
        new FacePair(segment, part, settings, (_, u, v) => (isOnFace(u, v) ? { face: part, u, v } : null)),
      )
    return pairs.get(part)!
  }

  /** A contact with an edge, as one with each of its faces. */
  private contactsOn(edge: EdgeSegment, { s, b, point }: Contact<{ t: number }>): SolidContact[] {
    const breakpoints = 1 + Number(this.segment.breakpoints.some(({ t }) => t === s))
    this.reach = Math.max(this.reach, edge.reach)
    return onFacesAt({ segment: edge, t: b.t }, point).flatMap(({ face, u, v, distance }) => {
      const [pairing, guess] = this.pairWith(face).toPairing({ s, u, v })
      const candidate = { ...guess, distance: Math.min(distance, this.settings.tolerance) }
      const contacts = contactsAt(pairing, candidate, breakpoints)
      this.onEdges.set(face, [...(this.onEdges.get(face) ?? []), ...contacts])
      this.findings.contacts.push(...contacts)
      return contacts
    })
  }

  searchEdge(edge: EdgeSegment): void {
    const settings = widened(this.settings, edge.reach)
    const { points, overlaps } = intersectCurves([this.segment], curveIndexOf(edge.curve), settings)
    for (const { contact } of points) this.contactsOn(edge, contact)
    for (const ends of overlaps) {
      const [from, to] = ends.map((end) => this.contactsOn(edge, end).at(0))
      if (from && to) this.findings.coincidences.push([from, to])
    }
  }

  /** After the edges. */
  searchPart(part: FacePart): void {
    const { index, settings } = this
    const whole = faceOperand(part)
    const isOnPart = (point: Vector, reach: number): boolean =>
      whole.parametersNear(point, reach).some(([u, v]) => part.trim!.holds(u, v)) ||
      isBesideEdge(index, part.index, point, reach)
    const holds: FaceOperand['holds'] = (interval, reach) =>
      // No edge is crossed between two breakpoints, so the interval is all on the face or all beside it.
      (!part.trim || pointsOn(interval).every((point) => isOnPart(point, reach + this.reach))) &&
      (whole.holds(interval, reach) ||
        (this.reach > settings.rounding && staysBesideEdges(index, interval, reach)))
    searchPair(this.pairWith(part), { ...whole, holds }, this.findings, this.onEdges.get(part))
  }
}

/** Whether a short interval, such as that from an edge to the side of a patch, stays in the gap at an edge. */
const staysBesideEdges = (index: SolidIndex, interval: SegmentInterval, margin: number): boolean =>
  pointsOn(interval).every((point) => edgesNear(index, point, margin).length > 0)

/** Whether the interval stays within `reach` of the carriers, and where it is sampled, of the trimmed faces. */
function liesOnSolid(interval: SegmentInterval, index: SolidIndex, reach: number): boolean {
  if (pointsOn(interval).some((point) => feetOnSolid(index, point, reach, 'auto').feet.length === 0))
    return false
  const hull = boxAround(
    controlPoints(subCurveOf(interval)).map((point) => add(point, interval.segment.origin)),
  )
  const parts = index.tree.overlapping(padBox(hull, reach)).map((k) => index.parts[k])
  return liesOnFaces(interval, parts, index.bounds, reach)
}

/** `widest` allows for every edge that was met. */
function solidHitRules(
  index: SolidIndex,
  settings: IntersectionSettings,
  widest: IntersectionSettings,
): HitRules<SolidParameter> {
  const margin = settings.tolerance + settings.rounding
  return {
    compare: bySolidParameter,
    areJoined(x, y) {
      const edges = [x, y].flatMap(({ point }) => edgesNear(index, point, 2 * margin))
      const gap = 2 * edges.reduce((most, { segment }) => Math.max(most, segment.reach), 0)
      const apart = distance(x.point, y.point)
      const staysNear =
        apart <= 2 * (margin + gap)
          ? areOnePoint(x.a, y.a, widened(settings, gap))
          : everyIntervalBetween(x.a, y.a, (interval) => liesOnSolid(interval, index, margin + gap))
      if (!staysNear) return false
      // Where two bodies touch, or a sheet crosses itself, each branch is hit.
      const span = apart + 2 * margin + gap
      return solidBranches(index, [x.b, y.b], edgesNear(index, x.point, span), x.point, span).length === 1
    },
    merge(coincidences) {
      // An edge and the side of a patch give one breakpoint twice. What lies between must not become an overlap's end.
      const proper = coincidences.filter(
        ([from, to]) => to.s - from.s === 1 || !areOnePoint(from.a, to.a, settings),
      )
      return mergeCoincidences(proper, widest).map((run) => [run[0], run.at(-1)!])
    },
    covers: () => true,
  }
}

interface SolidHits extends Hits<SolidParameter> {
  /** A hit in the gap at an edge takes in those nearby, and may then stand clear of the edge itself. */
  readonly meetsEdge: boolean
}

/** The hits on a solid, or on those of its faces that `isWanted`. */
export function intersectCurveSolid(
  segments: readonly PreparedSegment[],
  index: SolidIndex,
  settings: IntersectionSettings,
  isWanted: (face: number) => boolean = () => true,
): SolidHits {
  const findings: Findings<SolidParameter> = { contacts: [], coincidences: [] }
  let [reach, meetsEdge] = [0, false]
  for (const segment of segments) {
    const search = new SegmentSearch(segment, index, settings, findings)
    forEachNear(segment, index.edges.tree, settings.tolerance + index.reach, (k) => {
      const edge = index.edges.segments[k]
      if (isWanted(edge.traces[0].part.index)) search.searchEdge(edge)
    })
    forEachNear(segment, index.tree, settings.tolerance, (k) => {
      if (isWanted(index.parts[k].index)) search.searchPart(index.parts[k])
    })
    reach = Math.max(reach, search.reach)
    meetsEdge ||= search.meetsEdge
  }
  const widest = widened(settings, 2 * reach)
  return { ...hitsOf(findings, solidHitRules(index, settings, widest), widest), meetsEdge }
}
