// The boundary of the faces that a rule keeps: its edges are followed from vertex to vertex into closed loops, and
// cuts that turned out needless are undone.
import { reverseCurve, reversePath, sliceCurve } from '../curves/edit'
import { withEnds } from '../shapes/chain'
import { makePath } from '../shapes/make'
import { isPoint } from '../shapes/parts'
import type { BezierCurve, BezierPath } from '../shapes/types'
import { runBehind } from './abridge'
import type { Arrangement, HalfEdge, Vertex } from './arrangement/types'

/** Whether to keep a face, from its winding number for each operand. */
export type WindingRule = (windings: readonly number[]) => boolean

/** Whether one half-edge follows the other on their source loop. */
const continues = (before: HalfEdge, after: HalfEdge): boolean =>
  before.isForward === after.isForward &&
  (before.isForward ? before.edge.next === after.edge : after.edge.next === before.edge)

/**
 * Round a vertex the boundary enters and leaves in turn, and no two ways through it cross if all turn left, or all
 * right. The side is taken on which more of them stay on their loops, which keeps a circle whole where it touches.
 */
function waysThrough(vertex: Vertex, boundary: ReadonlySet<HalfEdge>): Map<HalfEdge, HalfEdge> {
  const around = vertex.exits.filter((exit) => boundary.has(exit) || boundary.has(exit.twin))
  const [left, right] = [around.length - 1, 1].map((step) =>
    around.flatMap((exit, k) =>
      boundary.has(exit) ? [] : [[exit.twin, around[(k + step) % around.length]] as const],
    ),
  )
  const [onLeft, onRight] = [left, right].map((ways) => ways.filter((way) => continues(...way)).length)
  return new Map(onRight > onLeft ? right : left)
}

function pathOf(trail: readonly HalfEdge[], isJunction: (vertex: Vertex) => boolean): BezierPath | null {
  const isNeedless = (k: number): boolean => {
    const [before, after] = [trail[(k || trail.length) - 1], trail[k]]
    const [low, high] = after.isForward ? [before.edge, after.edge] : [after.edge, before.edge]
    return (
      low.curve.segment === high.curve.segment &&
      low.from < high.to &&
      low.to < 1 &&
      continues(before, after) &&
      !isJunction(after.tail)
    )
  }
  const starts = [...trail.keys()].filter((k) => !isNeedless(k))
  const segments: BezierCurve[] = []
  const { loop } = trail[0].edge
  let isWhole = starts.length === loop.path.segments.length
  starts.forEach((start, k) => {
    const [first, last] = [trail[start], trail[(starts[(k + 1) % starts.length] || trail.length) - 1]]
    const [low, high] = first.isForward ? [first, last] : [last.twin, first.twin]
    const { segment } = first.edge.curve
    const run = runBehind(segment)
    const cut = run ?? [
      withEnds(sliceCurve(segment, low.edge.from, high.edge.to), low.tail.point, high.head.point),
    ]
    isWhole &&= cut[0] === segment && first.edge.loop === loop && first.isForward === trail[0].isForward
    if (!run && isPoint(cut[0])) return
    for (const curve of first.isForward ? cut : cut.map(reverseCurve).reverse()) segments.push(curve)
  })
  if (isWhole) return trail[0].isForward ? loop.path : reversePath(loop.path)
  return segments.length > 0 ? makePath(segments, true) : null
}

/** Loops that have the kept faces on their left, and pass no vertex twice. */
export function stitch({ edges }: Arrangement, keeps: WindingRule): BezierPath[] {
  const boundary = new Set<HalfEdge>()
  for (const { forward } of edges) {
    const isLeftKept = keeps(forward.windings!)
    if (isLeftKept !== keeps(forward.twin.windings!)) boundary.add(isLeftKept ? forward : forward.twin)
  }
  const junctions = new Map<Vertex, Map<HalfEdge, HalfEdge>>()
  const nextOf = (half: HalfEdge): HalfEdge => {
    const { head } = half
    const choices = junctions.has(head) ? [] : head.exits.filter((exit) => boundary.has(exit))
    if (choices.length === 1) return choices[0]
    if (choices.length > 1) junctions.set(head, waysThrough(head, boundary))
    return junctions.get(head)!.get(half)!
  }
  const trails: HalfEdge[][] = []
  const used = new Set<HalfEdge>()
  for (const first of boundary) {
    if (used.has(first)) continue
    const trail: HalfEdge[] = []
    const positions = new Map<Vertex, number>()
    for (let half = first; !used.has(half); half = nextOf(half)) {
      used.add(half)
      if (half.tail.exits.length > 2 || trail.length === 0) positions.set(half.tail, trail.length)
      trail.push(half)
      const position = positions.get(half.head)
      if (position === undefined) continue
      const closed = trail.splice(position)
      for (const { tail } of closed) positions.delete(tail)
      trails.push(closed)
    }
  }
  return trails.flatMap((trail) => pathOf(trail, (vertex) => junctions.has(vertex)) ?? [])
}
