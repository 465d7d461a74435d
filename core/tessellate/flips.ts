// Mends triangles by exchanging the diagonals of pairs.
import { dot, subtract, type Vector } from '../numeric/vectors'
import { edgeRings, nextCorner, previousCorner, triangleOf, twinOf, type Mesh } from './mesh'
import { areaVector, heightOf } from './triangles'

/** The edge runs from a to b; c is the third corner of its triangle, and d that of the neighbour. */
type Judge = (a: Vector, b: Vector, c: Vector, d: Vector) => boolean

/** Flips edges until `shouldFlip` wants no more, or `most` are done. */
function flipEdges(mesh: Mesh, waiting: number[], shouldFlip: Judge, most: number): void {
  const { points, triangles, normals, parts } = mesh
  const rings = edgeRings(triangles, points.length)
  /** Hands an edge's place in its ring to another corner. */
  const moveEdge = (from: number, to: number): void => {
    let last = from
    while (rings[last] !== from) last = rings[last]
    rings[to] = last === from ? to : rings[from]
    if (last !== from) rings[last] = to
  }
  for (let edge = waiting.pop(); edge !== undefined && most > 0; edge = waiting.pop()) {
    const twin = twinOf(rings, edge)
    if (twin < 0 || triangles[twin] === triangles[edge]) continue
    const [b, c, a, d] = [nextCorner(edge), previousCorner(edge), nextCorner(twin), previousCorner(twin)]
    if (triangles[c] === triangles[d]) continue
    if (!shouldFlip(points[triangles[a]], points[triangles[b]], points[triangles[c]], points[triangles[d]]))
      continue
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

/** In radians. Points on one circle, where either diagonal is as good, must not flip for ever. */
const CLEAR_GAIN = 1e-3

/** In the plane z = 0. */
function angleAt(corner: Vector, a: Vector, b: Vector): number {
  const ax = a[0] - corner[0]
  const ay = a[1] - corner[1]
  const bx = b[0] - corner[0]
  const by = b[1] - corner[1]
  return Math.atan2(Math.abs(ax * by - ay * bx), ax * bx + ay * by)
}

/** Lawson's flips on a mesh in z = 0: towards the Delaunay triangulation, which has no needless sliver. */
export function fattenTriangles(mesh: Mesh): void {
  const gains: Judge = (a, b, c, d) => {
    const atC = angleAt(c, a, b)
    const atD = angleAt(d, a, b)
    return (
      atC + atD > Math.PI + CLEAR_GAIN ||
      (Math.max(atC, atD) > Math.PI - CLEAR_GAIN &&
        Math.min(heightOf(a, d, c), heightOf(b, c, d)) > 2 * Math.min(heightOf(a, b, c), heightOf(a, b, d)) &&
        dot(areaVector(a, d, c), areaVector(b, c, d)) > 0)
    )
  }
  flipEdges(mesh, [...mesh.triangles.keys()], gains, mesh.triangles.length ** 2)
}

/** Removes triangles lower than `least`: the middle corner of each splits the neighbour across its long edge. */
export function flipFlatTriangles(mesh: Mesh, least: number): void {
  const { points, triangles } = mesh
  const waiting: number[] = []
  for (let at = 0; at < triangles.length; at += 3) {
    if (heightOf(points[triangles[at]], points[triangles[at + 1]], points[triangles[at + 2]]) < least)
      waiting.push(at, at + 1, at + 2)
  }
  const isFlatAlong: Judge = (a, b, c) => dot(subtract(a, c), subtract(b, c)) < 0 && heightOf(a, b, c) < least
  if (waiting.length > 0) flipEdges(mesh, waiting, isFlatAlong, 16 * waiting.length)
}
