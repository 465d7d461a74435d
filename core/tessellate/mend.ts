// Booleans on polygons leave cracks: vertices that differ by rounding, and T-junctions, where a vertex of one polygon
// lies on an edge of its neighbour. Only the ends of unmatched edges are ever moved or inserted, at the least gap
// that does it, so that whatever is already closed stays as it is.
import { boxAround, padBox } from '../numeric/boxes'
import { addScaled, distance, dot, subtract, type Vector } from '../numeric/vectors'
import { BoxTree } from '../spatial/boxTree'

/** The indices of a polygon's points, in order. */
export type Ring = readonly number[]

type Edge = readonly [from: number, to: number]

export interface Mended {
  rings: readonly Ring[]
  /** A bound on how far any polygon has moved. */
  moved: number
}

/** Each gap that is tried is this much wider than the last. */
const WIDER = 4

/** The edges that are run more often one way than the other. */
function unmatchedEdges(rings: readonly Ring[], count: number): Edge[] {
  const balances = new Map<number, number>()
  for (const ring of rings) {
    ring.forEach((from, k) => {
      const to = ring[(k + 1) % ring.length]
      const key = Math.min(from, to) * count + Math.max(from, to)
      const balance = (balances.get(key) ?? 0) + Math.sign(to - from)
      if (balance === 0) balances.delete(key)
      else balances.set(key, balance)
    })
  }
  return [...balances.keys()].map((key) => [Math.floor(key / count), key % count])
}

/** Without repeated points, and without spikes, which run out along an edge and back. Empty if no area is left. */
function tidied(ring: Ring): Ring {
  const kept: number[] = []
  for (const id of ring) {
    if (id === kept.at(-2)) kept.pop()
    else if (id !== kept.at(-1)) kept.push(id)
  }
  while (kept.length >= 3) {
    if (kept[0] === kept.at(-1) || kept[0] === kept.at(-2)) kept.pop()
    else if (kept[1] === kept.at(-1)) kept.shift()
    else return kept
  }
  return []
}

function endsOf(points: readonly Vector[], edges: readonly Edge[]): { ends: number[]; tree: BoxTree } {
  const ends = [...new Set(edges.flat())]
  return { ends, tree: new BoxTree(ends.map((id) => [points[id], points[id]])) }
}

function weldEnds(points: readonly Vector[], rings: readonly Ring[], edges: Edge[], gap: number): Mended {
  const { ends, tree } = endsOf(points, edges)
  const targets = new Map<number, number>()
  let moved = 0
  for (const id of ends) {
    if (targets.has(id)) continue
    for (const near of tree.overlapping(padBox([points[id], points[id]], gap))) {
      const away = distance(points[id], points[ends[near]])
      if (away > gap || targets.has(ends[near])) continue
      targets.set(ends[near], id)
      moved = Math.max(moved, away)
    }
  }
  if (moved === 0) return { rings, moved }
  return { rings: rings.map((ring) => tidied(ring.map((id) => targets.get(id) ?? id))), moved }
}

function splitEdges(points: readonly Vector[], rings: readonly Ring[], edges: Edge[], gap: number): Mended {
  const { ends, tree } = endsOf(points, edges)
  const between = new Map<number, number[]>()
  let moved = 0
  for (const [from, to] of edges) {
    const along = subtract(points[to], points[from])
    const stops: { id: number; t: number }[] = []
    for (const near of tree.overlapping(padBox(boxAround([points[from], points[to]]), gap))) {
      const id = ends[near]
      const t = dot(subtract(points[id], points[from]), along) / dot(along, along)
      if (id === from || id === to || !(t > 0 && t < 1)) continue
      const away = distance(points[id], addScaled(points[from], along, t))
      if (away > gap) continue
      stops.push({ id, t })
      moved = Math.max(moved, away)
    }
    if (stops.length === 0) continue
    const ids = stops.sort((a, b) => a.t - b.t).map(({ id }) => id)
    between.set(from * points.length + to, ids).set(to * points.length + from, ids.toReversed())
  }
  if (between.size === 0) return { rings, moved }
  const split = (ring: Ring): Ring =>
    ring.flatMap((from, k) => [
      from,
      ...(between.get(from * points.length + ring[(k + 1) % ring.length]) ?? []),
    ])
  return { rings: rings.map((ring) => tidied(split(ring))), moved }
}

/**
 * Rings in which every edge is run as often one way as the other, moved by at most `slack`; or a point at which they
 * stay open. No two of the points are equal, and `noise` is the first gap to try.
 */
export function mendCracks(
  points: readonly Vector[],
  given: readonly Ring[],
  noise: number,
  slack: number,
): Mended | Vector {
  let rings: readonly Ring[] = given.map(tidied)
  let edges = unmatchedEdges(rings, points.length)
  let moved = 0
  for (let gap = noise; edges.length > 0; gap *= WIDER) {
    for (const step of [weldEnds, splitEdges]) {
      if (edges.length === 0) break
      const mended = step(points, rings, edges, Math.min(gap, slack - moved))
      if (mended.rings === rings) continue
      rings = mended.rings
      moved += mended.moved
      edges = unmatchedEdges(rings, points.length)
    }
    if (edges.length > 0 && gap > WIDER * slack) return points[edges[0][0]]
  }
  return { rings, moved }
}
