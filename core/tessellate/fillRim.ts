// Fills a rim with triangles. The library's sweep uses exact predicates, and keeps collinear and touching points.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- the library has no types of its own
/// <reference path="./cdt2d.d.ts" />
import cdt2d from 'cdt2d'
import { dot, type Vector } from '../numeric/vectors'
import { planeOf, toPlane } from '../planar/plane'
import { fattenTriangles } from './flips'
import type { Mesh } from './mesh'
import type { Rim } from './rims'

/** The cap's triangles, as indices into `points`, facing along `normal`. */
export function fillRim({ cap, loops }: Rim, points: readonly Vector[], normal: Vector): number[] {
  const indices = new Map<number, number>()
  const indexOf = (id: number): number => indices.get(id) ?? indices.set(id, indices.size).size - 1
  // An edge that is run twice has the same on both sides, and is no boundary.
  const edges = new Map<string, number[]>()
  for (const { stops } of loops.flat()) {
    for (let k = 1; k < stops.length; k++) {
      const edge = [indexOf(stops[k - 1].id), indexOf(stops[k].id)].sort((a, b) => a - b)
      if (edge[0] !== edge[1] && !edges.delete(edge.join())) edges.set(edge.join(), edge)
    }
  }
  if (edges.size === 0) return []
  const ids = [...indices.keys()]
  const plane = planeOf(cap)
  const flat = ids.map((id) => [...toPlane(plane, points[id]), 0])
  const found = cdt2d(flat, [...edges.values()], { delaunay: false, exterior: false })
  const mesh: Mesh = { points: flat, triangles: found.flat(), parts: found.map(() => 0) }
  fattenTriangles(mesh)
  const triangles = mesh.triangles.map((index) => ids[index])
  return dot(normal, plane.normal) < 0 ? triangles.reverse() : triangles
}
