// Splitting loops into edges. Joints and meetings are welded into vertices, each vertex splits every curve that it
// lies on, and edges that are then coincident become one.
import { distance, lerp, type Vector } from '../../numeric/vectors'
import { BoxTree } from '../../spatial/boxTree'
import { Welder } from '../../spatial/welder'
import { runBehind } from '../abridge'
import { meetingsOf } from './meetings'
import type { MonotoneCurve } from './monotone'
import { Edge, type Arrangement, type SourceLoop, type Vertex } from './types'

interface SplitSettings {
  readonly tolerance: number
  /** Of the coordinates. */
  readonly rounding: number
  readonly operands: number
  /** Whether the loops of one operand are known not to cross. They may then hold stand-ins. */
  readonly areSimple: boolean
}

/** Points this many tolerances apart are one vertex: each may be a tolerance from where it was meant to be. */
const WELD = 2

/** Edges between the same vertices are one if they stay within this many tolerances: a little more than their ends may. */
const COINCIDENT = 3

/** A vertex within this many roundings of a curve is on it. */
const EXACT_ROUNDINGS = 16

/** Shares of an edge at which it is compared with another. They neither cross nor touch, so a few are enough. */
const PROBES = [0.5, 0.2, 0.8]

/** The greatest offset of the second edge to the left of the first, which has the same vertices. */
export function separationOf(edge: Edge, { curve, from, to }: Edge): number {
  // Along the diagonal, since uneven weights crowd most parameters at one point.
  const [first, last] = [curve.at(from).u, curve.at(to).u]
  let widest = 0
  for (const share of PROBES) {
    const offset = edge.curve.offsetOf(curve.pointOf(curve.atU(lerp(first, last, share))))
    if (Math.abs(offset) > Math.abs(widest)) widest = offset
  }
  return widest
}

/** A point that becomes a vertex, or joins one. */
interface Site {
  readonly point: Vector
  vertex: Vertex | undefined
}

/** A curve, and the sites at which it is to be split. */
interface Member {
  readonly curve: MonotoneCurve
  readonly loop: SourceLoop
  readonly isStandIn: boolean
  readonly start: Site
  end: Site
  stops: Site[] | undefined
}

const holds = ({ box }: MonotoneCurve, point: Vector, margin: number): boolean =>
  point[0] >= box[0][0] - margin &&
  point[0] <= box[1][0] + margin &&
  point[1] >= box[0][1] - margin &&
  point[1] <= box[1][1] + margin

class Splitter {
  /** In the order of the loops, and along each. */
  private readonly members: Member[] = []
  private readonly meetings: Site[] = []
  private readonly tolerance: number
  private longestMove = 0
  private isShallow = false

  constructor(
    loops: readonly SourceLoop[],
    private readonly settings: SplitSettings,
  ) {
    this.tolerance = settings.tolerance
    for (const loop of loops) {
      const chain = loop.curves.map((curve): Member => {
        const start = { point: curve.start, vertex: undefined }
        const isStandIn = settings.areSimple && runBehind(curve.segment) !== undefined
        return { curve, loop, isStandIn, start, end: start, stops: undefined }
      })
      chain.forEach((member, k) => {
        member.end = chain[(k + 1) % chain.length].start
        // The direction of a stand-in means nothing, so no third edge may come to its ends.
        if (member.isStandIn)
          for (const site of [member.start, member.end]) site.vertex = { point: site.point, exits: [] }
        this.members.push(member)
      })
    }
  }

  split(): Arrangement {
    this.findStops()
    this.weld()
    const edges: Edge[] = []
    const { members } = this
    for (let k = 0; k < members.length;) {
      const { loop } = members[k]
      const chain: Edge[] = []
      for (; k < members.length && members[k].loop === loop; k++) this.cut(members[k], chain)
      loop.vertex = chain.at(0)?.forward.tail
      chain.forEach((edge, place) => {
        edge.next = chain[(place + 1) % chain.length]
        if (this.insert(edge)) edges.push(edge)
      })
    }
    const exact = Math.min(EXACT_ROUNDINGS * this.settings.rounding, this.tolerance / 2)
    return { edges, isDelicate: this.isShallow || this.longestMove > exact }
  }

  /** Gives each curve its meetings, and the sites of others that lie on it. */
  private findStops(): void {
    const { tolerance } = this
    const members = this.members.filter(({ isStandIn }) => !isStandIn)
    const tree = new BoxTree(members.map(({ curve }) => curve.box))
    members.forEach((member, k) => {
      for (const index of tree.overlapping(member.curve.box, 2 * tolerance)) {
        const other = members[index]
        if (!member.start.vertex) this.stopIfOn(other, member.start)
        if (index >= k || (this.settings.areSimple && other.loop.operand === member.loop.operand)) continue
        for (const { point, isShallow } of meetingsOf(other.curve, member.curve, tolerance)) {
          const site = { point, vertex: undefined }
          this.meetings.push(site)
          this.isShallow ||= isShallow
          for (const third of tree.near(point, 2 * tolerance))
            this.stopIfOn(members[third], site, third === k || third === index)
        }
      }
    })
  }

  private stopIfOn(member: Member, site: Site, isKnown = false): void {
    if (site === member.start || site === member.end || !holds(member.curve, site.point, 2 * this.tolerance))
      return
    const gap = member.curve.distanceTo(site.point)
    if (gap > this.tolerance && !isKnown) return
    ;(member.stops ??= []).push(site)
    this.longestMove = Math.max(this.longestMove, gap)
  }

  /**
   * A vertex takes the place of its first site: a joint, or else a meeting, or else a turn. So no site moves far,
   * however many lie in a row.
   */
  private weld(): void {
    const { members } = this
    if (members.length === 0) return
    const welder = new Welder([], WELD * this.tolerance, [...members[0].start.point, 0])
    const vertices: Vertex[] = []
    const place = (site: Site): void => {
      if (site.vertex) return
      const { point } = site
      site.vertex = vertices[welder.weld([point[0], point[1], 0])] ??= { point, exits: [] }
      this.longestMove = Math.max(this.longestMove, distance(point, site.vertex.point))
    }
    for (const { curve, start } of members) if (curve.from === 0) place(start)
    this.meetings.forEach(place)
    for (const { start } of members) place(start)
  }

  /** Adds the edges of a curve to the chain of its loop. */
  private cut({ curve, loop, start, end, stops }: Member, chain: Edge[]): void {
    let [tail, from] = [start.vertex!, curve.from]
    const leadTo = (head: Vertex, to: number): void => {
      if (head === tail) return
      const counts = new Array<number>(this.settings.operands).fill(0)
      counts[loop.operand] = 1
      chain.push(new Edge(loop, curve, from, to, tail, head, counts))
      tail = head
      from = to
    }
    if (stops) {
      const inner = [...new Set(stops.map(({ vertex }) => vertex!))].filter(
        (vertex) => vertex !== start.vertex && vertex !== end.vertex,
      )
      const cuts = inner.map((vertex) => ({ vertex, t: curve.parameterOf(vertex.point) }))
      for (const { vertex, t } of cuts.sort((a, b) => a.t - b.t)) leadTo(vertex, t)
    }
    leadTo(end.vertex!, curve.to)
  }

  /** Adds the edge to the exits of its vertices, unless one is there that can stand for it. Returns whether it is new. */
  private insert(edge: Edge): boolean {
    const { forward, curve } = edge
    const half = forward.tail.exits.length <= forward.head.exits.length ? forward : forward.twin
    for (const exit of half.tail.exits) {
      const other = exit.edge
      if (exit.head !== half.head || runBehind(curve.segment) || runBehind(other.curve.segment)) continue
      const gap = curve.isLine && other.curve.isLine ? 0 : Math.abs(separationOf(other, edge))
      if (gap > COINCIDENT * this.tolerance) continue
      other.counts[edge.loop.operand] += exit.isForward === half.isForward ? 1 : -1
      this.longestMove = Math.max(this.longestMove, gap)
      return false
    }
    forward.tail.exits.push(forward)
    forward.head.exits.push(forward.twin)
    return true
  }
}

/** The exits of the vertices are not yet in order. */
export const splitLoops = (loops: readonly SourceLoop[], settings: SplitSettings): Arrangement =>
  new Splitter(loops, settings).split()
