// Where a face touches itself, a solid may have two vertices in one place. Readers take that for loops that cross, so
// the file has one vertex there. Start at `withContactsJoined`.
import { padBox } from '../../../core/numeric/boxes'
import { UnionFind } from '../../../core/numeric/unionFind'
import { makeSolid } from '../../../core/shapes/make'
import type { BezierSolid } from '../../../core/shapes/types'
import { BoxTree } from '../../../core/spatial/boxTree'
import { gapOf } from '../../../core/trimmed/domain'

export function withContactsJoined(solid: BezierSolid): BezierSolid {
  const { vertices, edges, faces } = solid
  const facesAt = vertices.map(() => new Set<number>())
  faces.forEach(({ loops }, face) =>
    loops
      .flat()
      .forEach(({ edge }) => [edges[edge].start, edges[edge].end].forEach((at) => facesAt[at].add(face))),
  )
  const joined = new Set(
    edges.map(({ start, end }) => Math.min(start, end) * vertices.length + Math.max(start, end)),
  )
  const tree = new BoxTree(vertices.map((point) => [point, point]))
  const same = new UnionFind(vertices.length)
  vertices.forEach((point, vertex) => {
    for (const other of tree.overlapping(padBox([point, point], gapOf(solid)))) {
      if (other <= vertex || joined.has(vertex * vertices.length + other)) continue
      if ([...facesAt[vertex]].some((face) => facesAt[other].has(face))) same.join(vertex, other)
    }
  })
  if (vertices.every((_, vertex) => same.find(vertex) === vertex)) return solid
  const moved = edges.map((edge) => ({ ...edge, start: same.find(edge.start), end: same.find(edge.end) }))
  return makeSolid({ ...solid, edges: moved }, solid.color)
}
