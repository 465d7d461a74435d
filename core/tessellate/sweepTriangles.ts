// Delaunator decides its flips in floating point, and can turn a triangle over among close points that are all but in
// line. This finds such a fault, and gives a triangulation that rests on exact signs alone.
import { orient2d } from 'robust-predicates'
import { nextCorner } from './mesh'

/** As Delaunator has it: clockwise triangles, and for each corner the twin of the side that starts there, or −1. */
export interface Triangulation {
  readonly coords: Float64Array
  readonly triangles: Uint32Array
  readonly halfedges: Int32Array
  readonly hull: Uint32Array
}

/** Positive if the three points run clockwise. The sign is exact. */
const turnOf = (xy: Float64Array, a: number, b: number, c: number): number =>
  orient2d(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1])

/** Whether it has all its points, and no triangle is flat or turned over. */
export function isSound({ coords, triangles, hull }: Triangulation): boolean {
  if (triangles.length !== 3 * (coords.length - 2 - hull.length)) return false
  for (let at = 0; at < triangles.length; at += 3)
    if (!(turnOf(coords, triangles[at], triangles[at + 1], triangles[at + 2]) > 0)) return false
  return true
}

/** Each point, from left to right, is joined to the sides of the hull that it sees. `null` if two points coincide. */
export function sweepTriangles(coords: Float64Array): Triangulation | null {
  const compare = (a: number, b: number): number =>
    coords[2 * a] - coords[2 * b] || coords[2 * a + 1] - coords[2 * b + 1]
  const order = Array.from({ length: coords.length / 2 }, (_, point) => point).sort(compare)
  if (order.some((point, k) => k > 0 && compare(order[k - 1], point) === 0)) return null
  const triangles: number[] = []
  for (const sense of [1, -1]) {
    const chain: number[] = []
    for (const point of order) {
      while (chain.length > 1 && sense * turnOf(coords, chain.at(-2)!, chain.at(-1)!, point) > 0) {
        const [last, before] = [chain.pop()!, chain.at(-1)!]
        triangles.push(...(sense > 0 ? [before, last] : [last, before]), point)
      }
      chain.push(point)
    }
  }
  const keyOf = (from: number, to: number): number => triangles[from] * order.length + triangles[to]
  const corners = new Map(triangles.map((_, corner) => [keyOf(corner, nextCorner(corner)), corner]))
  const twins = triangles.map((_, corner) => corners.get(keyOf(nextCorner(corner), corner)) ?? -1)
  const hull = Uint32Array.from(triangles.filter((_, corner) => twins[corner] < 0))
  return { coords, triangles: Uint32Array.from(triangles), halfedges: Int32Array.from(twins), hull }
}
