// Indexed triangle meshes. A corner is an index into `triangles`; it also names the edge that starts there.
import { enforceLimit, MAX_OUTPUT } from '../numeric/limits'
import type { Vector } from '../numeric/vectors'
import type { Accuracy } from './accuracy'
import { areaVector, dot3 } from './triangles'

export interface Mesh {
  points: Vector[]
  /** Three indices into `points` for each, anticlockwise from outside. */
  triangles: number[]
  /** For each triangle, the index of its face; caps are counted after the faces. */
  parts: number[]
  /** If asked for: the surface's unit normal at each corner. */
  normals?: Vector[]
}

export function limitTriangles(count: number, accuracy?: Accuracy): void {
  enforceLimit('the number of triangles at this tolerance', count, MAX_OUTPUT)
  accuracy?.checkMemory?.(count)
}

export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1)

export const previousCorner = (corner: number): number => (corner % 3 === 0 ? corner + 2 : corner - 1)

export const triangleOf = (corner: number): number => (corner / 3) | 0

export const cornersOf = ({ points, triangles }: Mesh, triangle: number): [Vector, Vector, Vector] => [
  points[triangles[3 * triangle]],
  points[triangles[3 * triangle + 1]],
  points[triangles[3 * triangle + 2]],
]

/** For each edge, the next one between the same two points, in a ring; itself if it is alone. */
export function edgeRings(triangles: readonly number[], pointCount: number): Int32Array {
  const firstAt = new Int32Array(pointCount).fill(-1)
  const following = new Int32Array(triangles.length)
  for (let edge = 0; edge < triangles.length; edge++) {
    const low = Math.min(triangles[edge], triangles[nextCorner(edge)])
    following[edge] = firstAt[low]
    firstAt[low] = edge
  }
  const rings = new Int32Array(triangles.length)
  const seenFrom = new Int32Array(pointCount).fill(-1)
  const seenEdge = new Int32Array(pointCount)
  for (let low = 0; low < pointCount; low++) {
    for (let edge = firstAt[low]; edge >= 0; edge = following[edge]) {
      const high = triangles[edge] + triangles[nextCorner(edge)] - low
      if (seenFrom[high] === low) {
        rings[edge] = rings[seenEdge[high]]
        rings[seenEdge[high]] = edge
      } else {
        seenFrom[high] = low
        rings[edge] = seenEdge[high] = edge
      }
    }
  }
  return rings
}

/** The other edge, where exactly two triangles meet; otherwise −1. */
export const twinOf = (rings: Int32Array, edge: number): number =>
  rings[edge] !== edge && rings[rings[edge]] === edge ? rings[edge] : -1

/** An edge that is not run as often one way as the other, or −1 if the mesh is watertight. */
export function unmatchedEdge(triangles: readonly number[], rings: Int32Array): number {
  for (let edge = 0; edge < triangles.length; edge++) {
    let balance = 1
    for (let other = rings[edge]; other !== edge; other = rings[other])
      balance += triangles[other] === triangles[edge] ? 1 : -1
    if (balance !== 0) return edge
  }
  return -1
}

export function turnOver({ triangles, normals }: Mesh, triangle: number): void {
  const at = 3 * triangle
  ;[triangles[at + 1], triangles[at + 2]] = [triangles[at + 2], triangles[at + 1]]
  if (!normals) return
  const turned = [at, at + 2, at + 1].map((corner) => normals[corner].map((value) => -value))
  turned.forEach((normal, k) => (normals[at + k] = normal))
}

export function withoutTriangles(mesh: Mesh, list: readonly number[]): Mesh {
  if (list.length === 0) return mesh
  const dropped = new Set(list)
  return {
    points: mesh.points,
    triangles: mesh.triangles.filter((_, corner) => !dropped.has(triangleOf(corner))),
    parts: mesh.parts.filter((_, triangle) => !dropped.has(triangle)),
    ...(mesh.normals && { normals: mesh.normals.filter((_, corner) => !dropped.has(triangleOf(corner))) }),
  }
}

/** The volume is summed from one of their points, so that it holds far from the origin. */
export function measureTriangles(mesh: Mesh, list: readonly number[]): { area: number; volume: number } {
  const { points, triangles } = mesh
  const [x, y, z] = points[triangles[3 * list[0]]]
  let area = 0
  let volume = 0
  for (const triangle of list) {
    const a = points[triangles[3 * triangle]]
    const normal = areaVector(a, points[triangles[3 * triangle + 1]], points[triangles[3 * triangle + 2]])
    area += Math.sqrt(dot3(normal, normal))
    volume += normal[0] * (a[0] - x) + normal[1] * (a[1] - y) + normal[2] * (a[2] - z)
  }
  return { area: area / 2, volume: volume / 6 }
}

/** Whether what has that volume and area is, on average, thinner than a quarter of `gap`. */
export const isFlat = (volume: number, area: number, gap: number): boolean => volume <= (area * gap) / 8
