// Splitting loops into edges. Joints and meetings are welded into vertices, each vertex splits every curve that it
// lies on, and edges that are then coincident become one.
import { padBox } from '../../numeric/boxes'
import { distance, lerp, type Vector } from '../../numeric/vectors'
import { BoxTree } from '../../spatial/boxTree'
import { runBehind } from '../abridge'
import { meetingsOf } from './meetings'
import type { MonotoneCurve } from './monotone'
import { Edge, type Arrangement, type SourceLoop, type Vertex } from './types'

export interface SplitSettings {
  readonly tolerance: number
  /** Of the coordinates. */
  readonly rounding: number
  readonly operands: number
  /** Whether each operand is known not to cross itself, and to have the winding numbers 0 and 1 only. */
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

/** The greatest offset of one edge to the left of another with the same vertices. */
export function separationOf(edge: Edge, { curve, from, to }: Edge): number {
  let widest = 0
  for (const share of PROBES) {
    const offset = edge.curve.offsetOf(curve.pointOf(curve.at(lerp(from, to, share))))
    if (Math.abs(offset) > Math.abs(widest)) widest = offset
  }
  return widest
}

/** A point that becomes a vertex, or joins one. */
interface Site {
  readonly point: Vector
  /** The curves that are known to pass through it. */
  readonly curves: readonly [number, number]
  readonly isEnd: boolean
  /** A vertex takes the place of its site of least rank: a joint, then a meeting, then a turn. */
  readonly rank: number
  vertex: Vertex | undefined
}

/** Gives each site its vertex. None moves further than `gap`, however many lie in a row. Returns the longest move. */
function weld(sites: readonly Site[], gap: number): number {
  const tree = new BoxTree(sites.map(({ point }) => [point, point]))
  let longest = 0
  for (const site of sites.toSorted((a, b) => a.rank - b.rank)) {
    if (site.vertex) continue
    const { point } = site
    const vertex: Vertex = { point, exits: [] }
    for (const k of tree.overlapping(padBox([point, point], gap))) {
      const move = distance(point, sites[k].point)
      if (sites[k].vertex || move > gap) continue
      sites[k].vertex = vertex
      longest = Math.max(longest, move)
    }
  }
  return longest
}

/** Adds the edge to the exits of its vertices, unless one is there that can stand for it. Returns whether it is new. */
function insert(edge: Edge, tolerance: number, onMerge: (gap: number) => void): boolean {
  const { forward } = edge
  const half = forward.tail.exits.length <= forward.head.exits.length ? forward : forward.twin
  for (const exit of half.tail.exits) {
    if (exit.head !== half.head || runBehind(edge.curve.segment) || runBehind(exit.edge.curve.segment))
      continue
    const gap = edge.curve.isLine && exit.edge.curve.isLine ? 0 : Math.abs(separationOf(exit.edge, edge))
    if (gap > COINCIDENT * tolerance) continue
    exit.edge.counts[edge.loop.operand] += exit.isForward === half.isForward ? 1 : -1
    onMerge(gap)
    return false
  }
  forward.tail.exits.push(forward)
  forward.head.exits.push(forward.twin)
  return true
}

/** The exits of the vertices are not yet in order. */
export function splitLoops(loops: readonly SourceLoop[], settings: SplitSettings): Arrangement {
  const { tolerance, rounding, operands, areSimple } = settings
  const curves: MonotoneCurve[] = []
  const operandOf: number[] = []
  // Site k is the start of curve k.
  const sites: Site[] = []
  for (const loop of loops) {
    loop.curves.forEach((curve, k) => {
      const before = curves.length + (k > 0 ? -1 : loop.curves.length - 1)
      const rank = curve.from === 0 ? 0 : 2
      sites.push({
        point: curve.start,
        curves: [before, curves.length],
        isEnd: true,
        rank,
        vertex: undefined,
      })
      curves.push(curve)
      operandOf.push(loop.operand)
    })
  }
  const tree = new BoxTree(curves.map(({ box }) => box))
  const isStandIn = curves.map(({ segment }) => areSimple && runBehind(segment) !== undefined)
  const own = (site: Site): boolean => site.isEnd && (isStandIn[site.curves[0]] || isStandIn[site.curves[1]])
  isStandIn.forEach((is, k) => is && tree.remove(k))

  let isShallow = false
  curves.forEach((curve, k) => {
    if (isStandIn[k] || (areSimple && operandOf[k] === 0)) return
    for (const other of tree.overlapping(padBox(curve.box, 0))) {
      if (other >= k || (areSimple && operandOf[other] === operandOf[k])) continue
      for (const meeting of meetingsOf(curves[other], curve, tolerance)) {
        sites.push({ point: meeting.point, curves: [other, k], isEnd: false, rank: 1, vertex: undefined })
        isShallow ||= meeting.isShallow
      }
    }
  })

  // The direction of a stand-in means nothing, so no third edge may come to its ends.
  for (const site of sites) if (own(site)) site.vertex = { point: site.point, exits: [] }
  let longestMove = weld(sites, WELD * tolerance)

  const endOf: Vertex[] = []
  for (let k = 0; k < curves.length; k++) endOf[sites[k].curves[0]] = sites[k].vertex!
  const stops = new Array<Vertex[] | undefined>(curves.length)
  for (const site of sites) {
    if (own(site)) continue
    const [point, vertex] = [site.point, site.vertex!]
    const stopAt = (k: number, isKnown: boolean): void => {
      if (vertex === sites[k].vertex || vertex === endOf[k] || stops[k]?.includes(vertex)) return
      const gap = curves[k].distanceTo(point)
      if (gap > tolerance && !isKnown) return
      ;(stops[k] ??= []).push(vertex)
      longestMove = Math.max(longestMove, gap)
    }
    for (const k of site.curves) stopAt(k, true)
    for (const k of tree.overlapping(padBox([point, point], 2 * tolerance))) stopAt(k, false)
  }

  const edges: Edge[] = []
  const onMerge = (gap: number): void => void (longestMove = Math.max(longestMove, gap))
  let k = 0
  for (const loop of loops) {
    const chain: Edge[] = []
    for (const curve of loop.curves) {
      const cuts = (stops[k] ?? []).map((vertex) => ({ vertex, t: curve.parameterOf(vertex.point) }))
      cuts.sort((a, b) => a.t - b.t).push({ vertex: endOf[k], t: curve.to })
      let last = { vertex: sites[k++].vertex!, t: curve.from }
      for (const cut of cuts) {
        if (cut.vertex === last.vertex) continue
        const counts = new Array<number>(operands).fill(0)
        counts[loop.operand] = 1
        chain.push(new Edge(loop, curve, last.t, cut.t, last.vertex, cut.vertex, counts))
        last = cut
      }
    }
    loop.vertex = chain.at(0)?.forward.tail
    chain.forEach((edge, place) => {
      edge.next = chain[(place + 1) % chain.length]
      if (insert(edge, tolerance, onMerge)) edges.push(edge)
    })
  }
  return { edges, isDelicate: isShallow || longestMove > Math.min(EXACT_ROUNDINGS * rounding, tolerance / 2) }
}
