// The cycles that a boolean keeps, joined into shells. Coedges are paired by the edge that they share, never by distance.
// An edge between two faces on one surface is dissolved, a vertex at which an edge merely goes on is dropped, and shells
// that only touch get their own edges and vertices. Start at `sew`.
import { reversePath } from '../../curves/edit'
import { UnionFind } from '../../numeric/unionFind'
import { distance, type Vector } from '../../numeric/vectors'
import { endOf, startOf } from '../../shapes/parts'
import type { BezierPath, Carrier } from '../../shapes/types'
import type { Coedge, Edge, FarIndex, Vertex } from '../intersection/graph'
import type { OperandFace } from '../intersection/operand'
import { Undecided, type Precision } from '../intersection/precision'
import { goesOnAs, joinedPath } from '../joinEdges'
import type { Classification, Cycle } from './classify'
import { coverOf } from './cover'

export interface SewnVertex {
  readonly point: Vector
  readonly far?: FarIndex
}

export interface SewnEdge {
  readonly path: BezierPath
  readonly tolerance: number
  readonly far?: FarIndex
  /** Whether it was an edge between the same two faces of one operand. */
  readonly isInherited: boolean
}

/** A coedge of the result. */
export class Link {
  next: Link = this
  previous: Link = this
  /** The other use of its edge. A far edge has none here. */
  twin: Link | undefined
  start: SewnVertex | undefined
  edge!: SewnEdge

  /** `cycle` numbers the cycle that it came from, and `tail` is the vertex at which it started there. */
  constructor(
    readonly face: OperandFace,
    public isForward: boolean,
    readonly cycle: number,
    readonly tail: Vertex,
  ) {}
}

/** Faces that have been merged. They may still fall into several connected ones. */
export interface SewnFace {
  /** The first gives the colour, and the side that is outside. */
  readonly members: OperandFace[]
  carrier: Carrier
  readonly loops: Link[][]
}

function linkUp(before: Link, after: Link): void {
  before.next = after
  after.previous = before
}

const pathOf = ({ edge, isForward }: Link): BezierPath => (isForward ? edge.path : reversePath(edge.path))

class Sewer {
  readonly links = new Set<Link>()
  readonly faces = new Map<OperandFace, SewnFace>()
  private readonly linkOf = new Map<Coedge, Link>()
  /** Cycles that are known to bound one connected face. */
  private readonly connected: UnionFind

  constructor(
    cycles: readonly Cycle[],
    isTurned: (face: OperandFace) => boolean,
    private readonly precision: Precision,
  ) {
    this.connected = new UnionFind(cycles.length)
    cycles.forEach(({ face, coedges }, cycle) => {
      if (!this.faces.has(face))
        this.faces.set(face, { members: [face], carrier: face.face.carrier, loops: [] })
      const links = (isTurned(face) ? coedges.toReversed() : coedges).map((coedge) => {
        const isForward = coedge.isForward !== isTurned(face)
        const link = new Link(face, isForward, cycle, isForward ? coedge.edge.start : coedge.edge.end)
        this.linkOf.set(coedge, link)
        this.links.add(link)
        return link
      })
      links.forEach((link, k) => linkUp(links.at(k - 1)!, link))
    })
  }

  /** Merges the faces of two links if they lie on one surface and have one colour. */
  private merge(a: Link, b: Link): boolean {
    const [first, second] = [a, b]
      .map(({ face }) => this.faces.get(face)!)
      .sort((x, y) => x.members[0].operand.rank - y.members[0].operand.rank)
    if (first === second) return true
    const carrier = coverOf(first.carrier, second.carrier, this.precision)
    if (!carrier || String(a.face.face.color) !== String(b.face.face.color)) return false
    first.carrier = carrier
    for (const member of second.members) this.faces.set(member, first)
    for (const member of second.members) first.members.push(member)
    return true
  }

  private pair(a: Link, b: Link, { path, tolerance, coedges }: Edge): void {
    if (!this.merge(a, b)) {
      a.edge = b.edge = { path, tolerance, isInherited: coedges.length === 2 }
      ;[a.twin, b.twin] = [b, a]
      return
    }
    this.connected.join(a.cycle, b.cycle)
    // Where the edge ends in the open, one link follows the other, and nothing is left to join.
    const [beforeA, afterA, beforeB, afterB] = [a.previous, a.next, b.previous, b.next]
    if (afterA === a && afterB !== b) linkUp(beforeB, afterB)
    else if (afterB === b) linkUp(beforeA, afterA)
    else {
      if (afterB !== a) linkUp(beforeA, afterB)
      if (afterA !== b) linkUp(beforeB, afterA)
    }
    this.links.delete(a)
    this.links.delete(b)
  }

  /**
   * Where more than two faces meet, each wedge of material gets an edge of its own. But no face is to have two edges in
   * one place: a face that would is left whole, and the others only touch it.
   */
  pairAll(edges: readonly Edge[], orders: Classification['orders']): void {
    const crowded = new Map<Edge, Link[]>()
    for (const edge of edges) {
      const links = (orders.get(edge)?.flat() ?? edge.coedges).flatMap(
        (coedge) => this.linkOf.get(coedge) ?? [],
      )
      if (edge.far) {
        const { path, tolerance, far } = edge
        for (const link of links) link.edge = { path, tolerance, far, isInherited: true }
      } else if (links.some(({ isForward }, k) => isForward === links.at(k - 1)!.isForward))
        throw new Undecided('the result is not closed', edge.start.point)
      else if (links.length === 2) this.pair(links[0], links[1], edge)
      else if (links.length > 2) crowded.set(edge, links)
    }
    /** Each link that runs one way, with the next round the edge: against it across material, and with it across a void. */
    const pairsOf = (links: readonly Link[], isForward: boolean): [Link, Link][] =>
      links.flatMap((link, k) =>
        link.isForward === isForward ? [[link, links[(k + 1) % links.length]]] : [],
      )
    const areOneFace = ([a, b]: readonly Link[]): boolean =>
      this.connected.find(a.cycle) === this.connected.find(b.cycle)
    for (let count = Infinity; crowded.size < count;) {
      count = crowded.size
      for (const [edge, links] of crowded) {
        const pairs = [false, true]
          .map((isForward) => pairsOf(links, isForward))
          .find((own) => own.some(areOneFace))
        if (!pairs) continue
        for (const [a, b] of pairs) this.pair(a, b, edge)
        crowded.delete(edge)
      }
    }
    for (const [edge, links] of crowded) for (const [a, b] of pairsOf(links, false)) this.pair(a, b, edge)
  }

  /** Makes one edge of two that meet alone at a vertex, if they are parts of one curve. */
  joinEdges(): void {
    const { reach, tolerance } = this.precision
    for (const after of this.links) {
      const before = after.previous
      if (after.tail.far || before === after || after.twin!.next !== before.twin) continue
      const [first, second] = [pathOf(before), pathOf(after)]
      const [arriving, leaving] = [first.segments.at(-1)!, second.segments[0]]
      const gap = distance(endOf(arriving), startOf(leaving))
      if (gap > reach || !goesOnAs(arriving, leaving, tolerance + gap)) continue
      const edge: SewnEdge = {
        path: joinedPath([first, second], before.tail === after.next.tail, tolerance + gap),
        tolerance: Math.max(before.edge.tolerance, after.edge.tolerance),
        isInherited: false,
      }
      const [back, gone] = [after.twin!, before.twin]
      linkUp(before, after.next)
      linkUp(back, gone.next)
      Object.assign(before, { edge, isForward: true, twin: back })
      Object.assign(back, { edge, isForward: false, twin: before })
      this.links.delete(after)
      this.links.delete(gone)
    }
  }

  /** Each fan of faces round a vertex gets a vertex of its own. */
  placeVertices(): void {
    for (const first of this.links) {
      if (first.start) continue
      const { point, far } = first.tail
      const vertex = { point, far }
      for (let link = first; !link.start; link = far ? link : link.twin!.next) link.start = vertex
    }
  }

  collectLoops(): void {
    const unused = new Set(this.links)
    for (const first of unused) {
      const loop: Link[] = []
      for (let link = first; unused.delete(link); link = link.next) loop.push(link)
      this.faces.get(first.face)!.loops.push(loop)
    }
  }
}

/** For each face that has a kept cycle, what it has become. `isTurned` says which faces now look the other way. */
export function sew(
  kept: readonly Cycle[],
  edges: readonly Edge[],
  orders: Classification['orders'],
  isTurned: (face: OperandFace) => boolean,
  precision: Precision,
): ReadonlyMap<OperandFace, SewnFace> {
  const sewer = new Sewer(kept, isTurned, precision)
  sewer.pairAll(edges, orders)
  sewer.joinEdges()
  sewer.placeVertices()
  sewer.collectLoops()
  return sewer.faces
}
