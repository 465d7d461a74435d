// Where two solids meet. Each is *imprinted* on the other: afterwards their faces meet only in edges that both use, and
// their edges only in vertices. Start at `imprint`.
//
// 1. Each pair of faces that may meet gives exact curves (exactCurves.ts), or is left to be traced.
// 2. Each edge is intersected with the faces of the other solid (meetings.ts), and the vertices are made (vertices.ts).
// 3. The other pairs are traced from vertex to vertex (trace.ts).
// 4. Edges and curves are cut at the vertices that lie on them. Parts that run alike between two vertices are one edge.
// 5. An edge is given to each face that it runs across.
//
// Faces on one surface need nothing of their own: the edges of each lie on the other, and are imprinted like any.
// A solid that touches itself need not have an edge there. `findsSelfContact` imprints it on itself, which gives it one.
import { boxDiagonal, boxesOverlap, commonBox, padBox, type Box } from '../../numeric/boxes'
import { GOLDEN_SECTIONS } from '../../numeric/tolerances'
import { dot, type Vector } from '../../numeric/vectors'
import { endOf, startOf } from '../../shapes/parts'
import type { BezierPath, BezierSolid, Carrier } from '../../shapes/types'
import { boxesOf, boxOfPath } from '../../trimmed/boxes'
import { areOneAnalytic } from './analytic'
import { exactCurvesOf } from './exactCurves'
import { nearPartOf, type Edge, type NearPart, type Vertex } from './graph'
import { meetingsOf, meetingsOfPaths, spreadOf } from './meetings'
import { Operand, type OperandFace } from './operand'
import { footOnPath, frameAlong, isLine, pointAlong, slicePath, snappedToJoint } from './paths'
import { Undecided, type Precision } from './precision'
import { traceCurves } from './trace'
import { Vertices, type Claim } from './vertices'

export interface Imprint {
  readonly parts: readonly NearPart[]
  readonly edges: readonly Edge[]
  /** The faces that an edge runs across. */
  readonly cutFaces: ReadonlySet<OperandFace>
  /** Where an edge of one solid meets a face of the other, or an apex does. */
  readonly vertices: Vertices
  /** The faces on different surfaces that may meet. */
  readonly pairs: readonly FacePair[]
}

export interface FacePair {
  readonly faces: readonly [OperandFace, OperandFace]
  readonly box: Box
  /** `null` if they must be traced. */
  readonly curves: readonly BezierPath[] | null
}

/** The intervals of an edge that lie on the carriers of the other solid's faces. */
type Overlaps = Map<OperandFace, readonly (readonly [from: number, to: number])[]>

/** Of two carriers, the one that is earlier here is taken by its parameters, and the other by its equation. */
const KINDS: readonly Carrier['kind'][] = [
  'spline',
  'revolve',
  'extrusion',
  'torus',
  'cone',
  'cylinder',
  'sphere',
  'plane',
]

const orderOf = ({ face }: OperandFace): number => KINDS.indexOf(face.carrier.kind)

const endsOf = ({ segments }: BezierPath): Vector[] => [
  startOf(segments[0]),
  endOf(segments[segments.length - 1]),
]

const usesFace = ({ coedges }: Edge, face: OperandFace): boolean => coedges.some((own) => own.face === face)

class Imprinter {
  private readonly claims: Claim[] = []
  private readonly overlaps = new Map<Edge, Overlaps>()
  private readonly edgesAt = new Map<Vertex, Edge[]>()
  private readonly edges: Edge[] = []
  private readonly cutFaces = new Set<OperandFace>()
  private readonly ownVertices: Set<Vertex>[]
  private vertices!: Vertices

  constructor(
    private readonly parts: readonly NearPart[],
    private readonly precision: Precision,
  ) {
    this.ownVertices = parts.map(({ vertices }) => new Set(vertices))
  }

  run(): Imprint {
    const { parts, precision, claims, edges, cutFaces } = this
    for (const { vertices } of parts) for (const vertex of vertices) claims.push({ vertex, spread: 0 })
    const pairs = this.facePairs()
    for (const pair of pairs) this.claimSingularPoints(pair)
    const nearEdges = parts.map((part) => part.edges.filter(({ far }) => !far))
    nearEdges.forEach((own, rank) => {
      for (const edge of own)
        for (const face of this.facesAt(padBox(boxOfPath(edge.path), edge.tolerance), rank))
          if (!usesFace(edge, face)) this.claimMeetings(edge, face)
    })
    this.claimCrossingsOnSharedCarriers(nearEdges)
    const vertices = (this.vertices = new Vertices(claims, precision.reach))

    // Tracing comes before cutting, since it may find that curves branch on an edge.
    const traced = pairs
      .filter(({ curves }) => !curves)
      .flatMap(({ faces, box }) =>
        traceCurves(faces, box, precision, vertices.within(box), (point) => vertices.at(point)).map(
          (curve) => ({ ...curve, faces }),
        ),
      )
    const onCarriers: [Edge, OperandFace][] = []
    for (const part of parts)
      for (const edge of part.edges) {
        if (edge.far) edges.push(edge)
        else this.cutEdge(edge, onCarriers)
      }
    for (const [edge, face] of onCarriers) this.imprintOn([face], edge, true)
    for (const pair of pairs) for (const curve of pair.curves ?? []) this.cutCurve(curve, pair)
    for (const { path, start, end, faces } of traced)
      this.addCurve({ path, start, end, tolerance: 0, coedges: [] }, faces)
    return { parts, edges, cutFaces, vertices, pairs }
  }

  /** The faces in the box that a part of the operand of that rank is intersected with. */
  private facesAt(box: Box, rank: number): OperandFace[] {
    const [own, other] = [this.parts[rank].operand, this.parts[1 - rank].operand]
    if (!this.precision.findsSelfContact) return other.facesAt(box)
    const isNear = (face: OperandFace): boolean => boxesOverlap(face.box, other.boxes.whole)
    return [...other.facesAt(box), ...own.facesAt(box).filter(isNear)]
  }

  private facePairs(): FacePair[] {
    const { parts, precision } = this
    const pairs: FacePair[] = []
    for (const first of parts.flatMap(({ faces }) => [...faces.keys()])) {
      const { rank } = first.operand
      if (rank === 1 && !precision.findsSelfContact) break
      const isNear = boxesOverlap(first.box, parts[1 - rank].operand.boxes.whole)
      for (const second of this.facesAt(first.box, rank)) {
        const isOwn = second.operand === first.operand
        if (
          (isOwn ? !isNear || second.index <= first.index : rank === 1) ||
          !boxesOverlap(first.box, second.box) ||
          areOneAnalytic(first.face.carrier, second.face.carrier, precision)
        )
          continue
        const faces =
          orderOf(first) <= orderOf(second) ? ([first, second] as const) : ([second, first] as const)
        const box = commonBox(first.box, second.box)
        const curves = exactCurvesOf(faces[0].field, faces[1].field, box, precision)
        // Faces of one solid do not cross, and only curves of crossing are traced.
        if (curves || !isOwn) pairs.push({ faces, box, curves })
      }
    }
    return pairs
  }

  private claim(point: Vector, spread: number, slack = 0, isMetBy?: Claim['isMetBy']): void {
    const { reach, noise } = this.precision
    this.claims.push({ vertex: { point, reach: reach + 2 * slack }, spread: spread + noise, isMetBy })
  }

  /** Apexes, and the poles at which meridians end. */
  private claimSingularPoints({ faces, curves }: FacePair): void {
    const points = faces.flatMap(({ field }) => field.apexes.map(({ point }) => point))
    for (const curve of curves ?? []) if (!curve.closed) points.push(...endsOf(curve))
    const isOn = (point: Vector) => (face: OperandFace) =>
      face.placeOf(point) !== 'outside' && face.field.holds(point, this.precision.tolerance)
    for (const point of points) if (faces.every(isOn(point))) this.claim(point, 0)
  }

  private claimMeetings(edge: Edge, face: OperandFace): void {
    const { precision } = this
    const { path, tolerance: slack } = edge
    const tolerance = precision.tolerance + slack
    const { field } = face
    const { points, overlaps } = meetingsOf(path, field, precision, slack)
    for (const meeting of points) {
      if (face.placeOf(meeting.point, slack) === 'outside') continue
      const isMetBy = ({ point, reach }: Vertex): boolean =>
        field.holds(point, tolerance) && footOnPath(path, point).distance <= reach + slack
      this.claim(meeting.point, spreadOf(path, meeting, field, tolerance), slack, isMetBy)
    }
    if (overlaps.length === 0) return
    if (!this.overlaps.get(edge)?.set(face, overlaps)) this.overlaps.set(edge, new Map([[face, overlaps]]))
    for (const at of overlaps.flat()) {
      const isEnd = at === 0 || at === path.segments.length
      if (!isEnd && face.placeOf(pointAlong(path, at), slack) !== 'outside')
        this.claim(pointAlong(path, at), precision.reach, slack)
    }
  }

  /** Two edges that each lie on all the other's faces may cross, although neither passes through a face. */
  private claimCrossingsOnSharedCarriers(nearEdges: readonly Edge[][]): void {
    const liesOnFacesOf = (edge: Edge, other: Edge): boolean =>
      other.coedges.every(({ face }) => this.overlaps.get(edge)?.has(face))
    const [firsts, seconds] = nearEdges.map((own) => own.filter((edge) => this.overlaps.has(edge)))
    const seconded = new Map<OperandFace, Edge[]>()
    for (const edge of seconds)
      if (!seconded.get(edge.coedges[0].face)?.push(edge)) seconded.set(edge.coedges[0].face, [edge])
    const runsAlong = ({ path }: Edge, other: Edge): boolean =>
      footOnPath(other.path, pointAlong(path, GOLDEN_SECTIONS[0])).distance <= this.precision.reach
    for (const a of firsts)
      for (const b of [...this.overlaps.get(a)!.keys()].flatMap((face) => seconded.get(face) ?? [])) {
        if (!liesOnFacesOf(a, b) || !liesOnFacesOf(b, a) || runsAlong(a, b) || runsAlong(b, a)) continue
        for (const { point, sine } of meetingsOfPaths(a.path, b.path, this.precision).points)
          this.claim(point, this.precision.tolerance / Math.max(sine, Math.sqrt(Number.EPSILON)))
      }
  }

  /** The vertices that lie on a path, ascending. `reachOf` says how near each must be; never, if it is negative. */
  private cutsOf(
    path: BezierPath,
    box: Box,
    faces: readonly OperandFace[],
    slack: number,
    reachOf: (vertex: Vertex) => number,
  ): { at: number; vertex: Vertex }[] {
    return this.vertices
      .within(padBox(box, slack))
      .flatMap((vertex) => {
        const { point } = vertex
        const reach = reachOf(vertex)
        if (reach < 0 || faces.some(({ field }) => field.equation && !field.holds(point, reach + slack)))
          return []
        const { at, distance } = footOnPath(path, point)
        return distance <= reach ? [{ at: snappedToJoint(path, at, this.precision.reach), vertex }] : []
      })
      .sort((a, b) => a.at - b.at)
  }

  private cutEdge(edge: Edge, onCarriers: [Edge, OperandFace][]): void {
    const { path, tolerance, coedges } = edge
    const [start, end] = [edge.start, edge.end].map((vertex) => this.vertices.replacementOf(vertex))
    const count = path.segments.length
    const own = this.ownVertices[coedges[0].face.operand.rank]
    const reachOf = (vertex: Vertex): number => {
      if (vertex === start || vertex === end) return -1
      // A sliver may be narrower than the tolerance of its edges, and is left alone unless the other solid comes there.
      return own.has(vertex) && !this.vertices.shared.has(vertex)
        ? this.precision.reach
        : vertex.reach + tolerance
    }
    const inner = this.cutsOf(
      path,
      boxOfPath(path),
      coedges.map(({ face }) => face),
      tolerance,
      reachOf,
    )
    const cuts = [
      { at: 0, vertex: start },
      ...inner.filter(({ at }) => at > 0 && at < count),
      { at: count, vertex: end },
    ]
    for (let k = 1; k < cuts.length; k++) {
      const [from, to] = [cuts[k - 1], cuts[k]]
      if (from.at === to.at)
        throw new Undecided('two vertices lie at one point of an edge', from.vertex.point)
      const part: Edge = {
        path: slicePath(path, from.at, to.at),
        start: from.vertex,
        end: to.vertex,
        tolerance,
        coedges: [],
      }
      if (part.start === part.end && boxDiagonal(boxOfPath(part.path)) <= 2 * part.start.reach) continue
      const [known, isAlong] = this.edgeLike(part) ?? [this.add(part), true]
      for (const { isForward, face } of coedges)
        known.coedges.push({ edge: known, isForward: isForward === isAlong, face })
      const middle = (from.at + to.at) / 2
      for (const [face, intervals] of this.overlaps.get(edge) ?? [])
        if (intervals.some(([low, high]) => low < middle && middle < high)) onCarriers.push([known, face])
    }
  }

  /** What lies before the first vertex of an open curve, or after its last, is outside a face. */
  private cutCurve(path: BezierPath, { faces, box }: FacePair): void {
    const count = path.segments.length
    const cuts = this.cutsOf(path, box, faces, 0, ({ reach }) => reach)
    if (path.closed) {
      if (cuts.length === 0) cuts.push({ at: 0, vertex: this.vertices.lone(startOf(path.segments[0])) })
      cuts.push({ at: cuts[0].at + count, vertex: cuts[0].vertex })
    }
    for (let k = 1; k < cuts.length; k++) {
      const [from, to] = [cuts[k - 1], cuts[k]]
      if (from.at === to.at)
        throw new Undecided('two vertices lie at one point of a curve', from.vertex.point)
      const probe = pointAlong(path, (from.at + GOLDEN_SECTIONS[0] * (to.at - from.at)) % count)
      if (faces.some((face) => face.placeOf(probe) === 'outside')) continue
      this.addCurve(
        {
          path: slicePath(path, from.at, to.at),
          start: from.vertex,
          end: to.vertex,
          tolerance: 0,
          coedges: [],
        },
        faces,
      )
    }
  }

  private addCurve(curve: Edge, faces: readonly OperandFace[]): void {
    const [known] = this.edgeLike(curve) ?? []
    this.imprintOn(faces, known ?? curve, known !== undefined)
  }

  /** Gives the edge to those of the faces that do not use it yet, if it lies inside them all. */
  private imprintOn(faces: readonly OperandFace[], edge: Edge, isKnown: boolean): void {
    const others = faces.filter((face) => !usesFace(edge, face))
    const probes = GOLDEN_SECTIONS.map(
      (share) => () => pointAlong(edge.path, share * edge.path.segments.length),
    )
    const places = others.map((face) => {
      for (const probe of probes) {
        const place = face.placeOf(probe(), edge.tolerance)
        if (place !== 'boundary') return place
      }
      return 'boundary'
    })
    if (places.includes('outside')) return
    if (places.includes('boundary'))
      throw new Undecided('an edge runs beside another without joining it', probes[0]())
    if (!isKnown) this.add(edge)
    for (const face of others) {
      edge.coedges.push({ edge, isForward: true, face }, { edge, isForward: false, face })
      this.cutFaces.add(face)
    }
  }

  private add(edge: Edge): Edge {
    for (const vertex of new Set([edge.start, edge.end]))
      if (!this.edgesAt.get(vertex)?.push(edge)) this.edgesAt.set(vertex, [edge])
    this.edges.push(edge)
    return edge
  }

  /** The edge that runs alike between the same vertices, and whether it runs the same way. */
  private edgeLike({ path, start, end, tolerance }: Edge): [Edge, boolean] | undefined {
    for (const other of this.edgesAt.get(start) ?? []) {
      if ((other.start === start ? other.end : other.start) !== end) continue
      if (isLine(path) && isLine(other.path)) return [other, other.start === start]
      const reach = this.precision.reach + 2 * (tolerance + other.tolerance)
      const { point, tangent } = frameAlong(path, GOLDEN_SECTIONS[0] * path.segments.length)
      const foot = footOnPath(other.path, point)
      if (foot.distance > reach) continue
      if (
        footOnPath(other.path, pointAlong(path, GOLDEN_SECTIONS[1] * path.segments.length)).distance > reach
      )
        continue
      const isAlong =
        start === end ? dot(tangent, frameAlong(other.path, foot.at).tangent) > 0 : other.start === start
      return [other, isAlong]
    }
    return undefined
  }
}

/** Throws `Undecided` where it cannot tell. The solids may be open. */
export function imprint(solids: readonly BezierSolid[], precision: Precision): Imprint {
  const parts = solids.map((solid, rank) =>
    nearPartOf(new Operand(solid, rank, precision), boxesOf(solids[1 - rank]).whole),
  )
  return new Imprinter(parts, precision).run()
}
