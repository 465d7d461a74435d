// The lists of the result. What was far from the other operand is taken over as it is, and keeps its numbers where it
// can, so that neither it nor what is cached about it is made again.
import type { Box } from '../../numeric/boxes'
import { VERTEX_REACHES, WIDEST_FRESH_GAP } from '../../numeric/tolerances'
import { distance, scale, type Vector } from '../../numeric/vectors'
import { sealDeeply } from '../../shapes/make'
import { endOf, startOf } from '../../shapes/parts'
import type { Carrier, SolidCoedge, SolidEdge, SolidFace } from '../../shapes/types'
import type { KnownBoxes } from '../../trimmed/boxes'
import { chartOf, isAnalytic } from '../../trimmed/chart'
import { gapBetween } from '../gaps'
import type { NearPart } from '../intersection/graph'
import { areaOfLoop } from '../intersection/loopArea'
import type { OperandFace } from '../intersection/operand'
import { ABOVE_NOISE, Undecided, type Precision } from '../intersection/precision'
import type { SolidParts } from '../joinEdges'
import { Numbering } from './numbering'
import type { Link, SewnEdge, SewnFace, SewnVertex } from './sew'

/** How far the ends of an edge are beyond an analytic carrier. An edge that is off its face may bound more than that. */
function overhangOf(carrier: Carrier, { path: { segments } }: SewnEdge): number {
  if (!isAnalytic(carrier)) return 0
  const chart = chartOf(carrier)
  return Math.max(
    ...[startOf(segments[0]), endOf(segments[segments.length - 1])].map(
      (end) => chart.footOf(chart.toFrame(end)).distance,
    ),
  )
}

/** `link` runs with its edge. Samples do not find the very greatest height, so theirs is doubled. */
function toleranceOf(
  link: Link,
  { noise, size }: Precision,
  inherited: number,
  carriers: readonly Carrier[],
): number {
  const { edge, twin } = link
  const { segments } = edge.path
  const miss = Math.max(
    distance(startOf(segments[0]), link.start!.point),
    distance(endOf(segments[segments.length - 1]), link.next.start!.point),
  )
  const faces = edge.isInherited ? [] : [link.face, twin!.face]
  const height = 2 * Math.max(0, ...faces.map(({ face }) => gapBetween(edge.path, face.carrier, noise)))
  const overhang = 2 * Math.max(...carriers.map((carrier) => overhangOf(carrier, edge)))
  const rounding = ABOVE_NOISE * noise
  const worst = Math.max(miss, height, overhang)
  if (worst > WIDEST_FRESH_GAP * size + 2 * VERTEX_REACHES * (inherited + rounding))
    throw new Undecided('an edge is off its faces', link.start!.point)
  return Math.max(edge.tolerance, worst > rounding ? worst : 0)
}

export interface Assembly extends SolidParts {
  /** The faces that were cut or merged, and may now consist of several. */
  readonly changed: readonly number[]
  readonly boxes: KnownBoxes
}

interface Selection {
  /** For each operand, whether what is outside the other stays. */
  readonly keepsOutside: readonly boolean[]
  readonly isTurned: (face: OperandFace) => boolean
  readonly cutFaces: ReadonlySet<OperandFace>
}

type Loop = readonly SolidCoedge[]

class Assembler implements Assembly {
  readonly vertices: Vector[]
  readonly edges: SolidEdge[]
  readonly faces: SolidFace[] = []
  readonly changed: number[] = []
  readonly boxes: KnownBoxes
  private readonly vertexNumbers: Numbering
  private readonly edgeNumbers: Numbering
  private readonly numbers = new Map<SewnVertex | SewnEdge, number>()

  constructor(
    parts: readonly NearPart[],
    private readonly sewn: ReadonlyMap<OperandFace, SewnFace>,
    private readonly selection: Selection,
    private readonly precision: Precision,
  ) {
    const links = [...new Set(sewn.values())].flatMap(({ loops }) => loops.flat())
    const freshVertices = new Set(links.map(({ start }) => start!).filter(({ far }) => !far))
    const freshEdges = links.filter(({ edge, isForward }) => isForward && !edge.far)
    const numbering = (list: 'vertices' | 'edges', fresh: number): Numbering =>
      new Numbering(
        parts.map(({ isNear }) => isNear[list]),
        selection.keepsOutside,
        fresh,
      )
    this.vertexNumbers = numbering('vertices', freshVertices.size)
    this.edgeNumbers = numbering('edges', freshEdges.length)
    this.vertices = new Array<Vector>(this.vertexNumbers.count)
    this.edges = new Array<SolidEdge>(this.edgeNumbers.count)
    this.boxes = { edges: new Array<Box>(this.edgeNumbers.count), loops: [], faces: [] }
    for (const part of parts) this.addFarEdges(part)
    for (const vertex of freshVertices) {
      this.numbers.set(vertex, this.vertexNumbers.take())
      this.vertices[this.numbers.get(vertex)!] = sealDeeply(vertex.point)
    }
    const inherited = Math.max(...parts.map(({ operand }) => operand.boxes.widest))
    for (const link of freshEdges) {
      const [start, end] = [link, link.next].map((each) => this.numberOf(each.start!, this.vertexNumbers))
      const tolerance = toleranceOf(
        link,
        precision,
        inherited,
        [link, link.twin!].map(({ face }) => sewn.get(face)!.carrier),
      )
      this.numbers.set(link.edge, this.edgeNumbers.take())
      this.edges[this.numbers.get(link.edge)!] = Object.freeze({
        path: link.edge.path,
        start,
        end,
        tolerance,
      })
    }
    for (const part of parts) this.addFaces(part, parts)
  }

  private numberOf(item: SewnVertex | SewnEdge, { of }: Numbering): number {
    return item.far ? of[item.far.rank][item.far.index] : this.numbers.get(item)!
  }

  private addFarEdges({ operand: { solid, boxes, rank } }: NearPart): void {
    const [ofVertex, ofEdge] = [this.vertexNumbers.of[rank], this.edgeNumbers.of[rank]]
    for (let k = 0; k < ofVertex.length; k++)
      if (ofVertex[k] >= 0) this.vertices[ofVertex[k]] = solid.vertices[k]
    for (let k = 0; k < ofEdge.length; k++) {
      if (ofEdge[k] < 0) continue
      const edge = solid.edges[k]
      const start = ofVertex[edge.start]
      const end = ofVertex[edge.end]
      this.edges[ofEdge[k]] =
        start === edge.start && end === edge.end ? edge : Object.freeze({ ...edge, start, end })
      this.boxes.edges[ofEdge[k]] = boxes.edges[k]
    }
  }

  private renumbered(loop: Loop, rank: number): Loop {
    const numbers = this.edgeNumbers.of[rank]
    if (!this.edgeNumbers.hasMoved[rank] || loop.every(({ edge }) => numbers[edge] === edge)) return loop
    return sealDeeply(loop.map(({ edge, isForward }) => ({ edge: numbers[edge], isForward })))
  }

  private addFaces({ operand, faces: nearFaces }: NearPart, parts: readonly NearPart[]): void {
    const { solid, boxes, rank } = operand
    const near: (OperandFace | undefined)[] = new Array<undefined>(solid.faces.length)
    for (const face of nearFaces.keys()) near[face.index] = face
    for (let index = 0; index < near.length; index++) {
      const own = near[index]
      if (own) this.addNearFace(own, parts)
      if (own || !this.selection.keepsOutside[rank]) continue
      const face = solid.faces[index]
      const isSame =
        !this.edgeNumbers.hasMoved[rank] || face.loops.every((loop) => this.renumbered(loop, rank) === loop)
      this.faces.push(
        isSame ? face : sealDeeply({ ...face, loops: face.loops.map((loop) => this.renumbered(loop, rank)) }),
      )
      this.boxes.loops.push(boxes.loops[index])
      this.boxes.faces.push(boxes.faces[index])
    }
  }

  private addNearFace(own: OperandFace, parts: readonly NearPart[]): void {
    const { keepsOutside, isTurned, cutFaces } = this.selection
    const {
      members,
      carrier,
      loops: links,
    } = this.sewn.get(own) ?? { members: [own], carrier: own.face.carrier, loops: [] }
    if (members[0] !== own) return
    const [loops, boxes]: [Loop[], Box[]] = [[], []]
    for (const member of members) {
      const { rank } = member.operand
      const [all, allBoxes] = [member.face.loops, member.operand.boxes.loops[member.index]]
      for (const k of keepsOutside[rank] ? parts[rank].faces.get(member)!.far : []) {
        loops.push(this.renumbered(all[k], rank))
        if (member !== own) for (const { edge } of loops.at(-1)!) this.widenFor(carrier, edge)
        boxes.push(allBoxes[k])
      }
    }
    if (loops.length === 0 && !this.sewn.has(own)) return
    const fresh = links.map((loop) =>
      sealDeeply(
        loop.map(({ edge, isForward }) => ({ edge: this.numberOf(edge, this.edgeNumbers), isForward })),
      ),
    )
    for (const { face, edge } of members.length > 1 ? links.flat() : [])
      if (face !== own) this.widenFor(carrier, this.numberOf(edge, this.edgeNumbers))
    const mayBeDivided =
      members.length > 1 ||
      (cutFaces.has(own) && (loops.length === 0 || !this.staysWhole(own, parts[own.operand.rank], fresh)))
    if (mayBeDivided) this.changed.push(this.faces.length)
    const isReversed = own.face.isReversed !== isTurned(own)
    this.faces.push(
      Object.freeze({
        ...own.face,
        carrier: sealDeeply(carrier),
        isReversed,
        loops: Object.freeze(loops.concat(fresh)),
      }),
    )
    this.boxes.loops.push(boxes)
    this.boxes.faces.push(undefined)
  }

  /** A face that is merged into another takes that one's carrier, which may be a tolerance from its own. */
  private widenFor(carrier: Carrier, index: number): void {
    const [edge, { noise }] = [this.edges[index], this.precision]
    const height = gapBetween(edge.path, carrier, noise)
    if (height > edge.tolerance + ABOVE_NOISE * noise)
      this.edges[index] = Object.freeze({ ...edge, tolerance: 2 * height })
  }

  /** A plane face whose near loops hold as many outer ones as before, and one at most, has not fallen apart. */
  private staysWhole(own: OperandFace, { faces }: NearPart, fresh: readonly Loop[]): boolean {
    const { carrier, isReversed } = own.face
    if (carrier.kind !== 'plane') return false
    const outward = scale(carrier.axis, isReversed ? -1 : 1)
    const outersAmong = (parts: SolidParts, some: readonly Loop[]): number =>
      some.filter((loop) => areaOfLoop(parts, loop, outward) > 0).length
    const now = outersAmong(this, fresh)
    return now <= 1 && now === outersAmong(own.operand.solid, faces.get(own)!.near)
  }
}

/** All that it lists is sealed. */
export const assemble = (
  parts: readonly NearPart[],
  sewn: ReadonlyMap<OperandFace, SewnFace>,
  selection: Selection,
  precision: Precision,
): Assembly => new Assembler(parts, sewn, selection, precision)
