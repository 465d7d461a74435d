// The order of the edges round a vertex. They do not cross, so it can be read at any distance, and tangents are never
// compared: an edge stays in one quadrant, and of two in the same, the shorter ends clearly to one side of the longer.
import { sortFew } from '../../numeric/sorted'
import { separationOf } from './split'
import type { HalfEdge, Vertex } from './types'

/** Anticlockwise from the direction of −x. */
function quadrantOf({ tail, head }: HalfEdge): number {
  const isLeft = head.point[0] < tail.point[0]
  return head.point[1] < tail.point[1] ? (isLeft ? 0 : 1) : isLeft ? 3 : 2
}

const reachOf = ({ tail, head }: HalfEdge): number =>
  Math.abs(head.point[0] - tail.point[0]) + Math.abs(head.point[1] - tail.point[1])

/** Positive if `other` lies to the left of `half`, which reaches as far in the same quadrant. */
function sideOf(half: HalfEdge, other: HalfEdge): number {
  const { edge, tail, head } = half
  const sign = half.isForward ? 1 : -1
  if (other.head === head) return sign * separationOf(edge, other.edge)
  const { point } = other.head
  if (edge.curve.sense === (quadrantOf(half) % 2 === 0 ? 1 : -1)) return sign * edge.curve.offsetOf(point)
  // The edge runs along an axis, within the tolerance.
  const [x, y] = tail.point
  return (head.point[0] - x) * (point[1] - y) - (head.point[1] - y) * (point[0] - x)
}

const anticlockwise = (a: HalfEdge, b: HalfEdge): number =>
  quadrantOf(a) - quadrantOf(b) || (reachOf(a) >= reachOf(b) ? -sideOf(a, b) : sideOf(b, a))

export function sortExits({ exits }: Vertex): void {
  sortFew(exits, anticlockwise)
  for (let position = 0; position < exits.length; position++) exits[position].position = position
}

/** The half-edge that follows round the face on the left. */
export const nextInFace = ({ head: { exits }, twin }: HalfEdge): HalfEdge =>
  exits[(twin.position || exits.length) - 1]
