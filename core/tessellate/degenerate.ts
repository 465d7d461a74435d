// A corner of 180° or a mitre can leave three points of a triangle in line. JSCAD refuses such a polygon, and it may
// span two faces, so no triangulation in a plane can mend it. Where a solid touches itself, two corners can coincide.
import { boxAround } from '../numeric/boxes'
import { coordinateRounding } from '../numeric/tolerances'
import { UnionFind } from '../numeric/unionFind'
import { distance, dot, subtract, type Vector } from '../numeric/vectors'
import {
  edgeRings,
  nextCorner,
  previousCorner,
  triangleOf,
  twinOf,
  withoutTriangles,
  type Mesh,
} from './mesh'
import { heightOf } from './triangles'

/** Makes one point of the ends of each of these edges, and drops the triangles that had both. */
function collapseEdges(mesh: Mesh, edges: readonly number[]): void {
  const groups = new UnionFind(mesh.points.length)
  for (const edge of edges) groups.join(mesh.triangles[edge], mesh.triangles[nextCorner(edge)])
  const triangles = mesh.triangles.map((id) => groups.find(id))
  const collapsed = triangles.flatMap((id, edge) =>
    id === triangles[nextCorner(edge)] ? triangleOf(edge) : [],
  )
  Object.assign(mesh, withoutTriangles({ ...mesh, triangles }, collapsed))
}

/**
 * Removes triangles lower than `least`. One with an edge of no length loses it. Of any other, the middle corner splits the
 * neighbour across its long edge.
 */
export function removeDegenerateTriangles(mesh: Mesh, least: number): void {
  const { points, triangles, normals, parts } = mesh
  const waiting: number[] = []
  for (let at = 0; at < triangles.length; at += 3) {
    if (heightOf(points[triangles[at]], points[triangles[at + 1]], points[triangles[at + 2]]) < least)
      waiting.push(at, at + 1, at + 2)
  }
  if (waiting.length === 0) return
  // Points that are merely close stay apart: along a cusp, joining them would pinch the mesh.
  const rounding = Math.min(coordinateRounding(boxAround(points)), least)
  const short = waiting.filter(
    (edge) => distance(points[triangles[edge]], points[triangles[nextCorner(edge)]]) <= rounding,
  )
  if (short.length > 0) {
    collapseEdges(mesh, short)
    return removeDegenerateTriangles(mesh, least)
  }
  let most = 16 * waiting.length
  const isFlatAlong = (a: Vector, b: Vector, c: Vector): boolean =>
    dot(subtract(a, c), subtract(b, c)) < 0 && heightOf(a, b, c) < least
  const rings = edgeRings(triangles, points.length)
  /** Hands an edge's place in its ring to another corner. */
  const moveEdge = (from: number, to: number): void => {
    let last = from
    while (rings[last] !== from) last = rings[last]
    rings[to] = last === from ? to : rings[from]
    if (last !== from) rings[last] = to
  }
  /** Whether a side runs from the corner's point to that one. A second would make the mesh pinch. */
  const areJoined = (corner: number, point: number): boolean => {
    let edge = corner
    do {
      if (triangles[nextCorner(edge)] === point) return true
      edge = twinOf(rings, previousCorner(edge))
    } while (edge >= 0 && edge !== corner && triangles[edge] === triangles[corner])
    return false
  }
  for (let edge = waiting.pop(); edge !== undefined && most > 0; edge = waiting.pop()) {
    const twin = twinOf(rings, edge)
    if (twin < 0 || triangles[twin] === triangles[edge]) continue
    const [b, c, a, d] = [nextCorner(edge), previousCorner(edge), nextCorner(twin), previousCorner(twin)]
    if (triangles[c] === triangles[d]) continue
    if (!isFlatAlong(points[triangles[a]], points[triangles[b]], points[triangles[c]])) continue
    if (areJoined(c, triangles[d])) continue
    most--
    triangles[b] = triangles[d]
    triangles[a] = triangles[c]
    if (normals) {
      normals[edge] = normals[a]
      normals[b] = normals[d]
      normals[a] = normals[c]
    }
    parts[triangleOf(edge)] = parts[triangleOf(twin)]
    moveEdge(a, edge)
    moveEdge(b, twin)
    rings[a] = b
    rings[b] = a
    waiting.push(edge, twin, c, d)
  }
}
