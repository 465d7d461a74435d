// Where two faces run into a cusp, as exact booleans leave them, the tip can be thinner than the gap within which
// points are one. Its two sides then have the same points, and make a fin without volume that no finer mesh would open.
import { UnionFind } from '../numeric/unionFind'
import { edgeRings, isFlat, measureTriangles, triangleOf, twinOf, unmatchedEdge, type Mesh } from './mesh'

/** The triangles of closed parts of a watertight mesh that hang on it by an edge, and are no thicker than `gap`. */
export function finsOf(mesh: Mesh, rings: Int32Array, gap: number): number[] {
  const { points, triangles, parts } = mesh
  const crowded: number[] = []
  for (let edge = 0; edge < triangles.length; edge++) if (twinOf(rings, edge) < 0) crowded.push(edge)
  if (crowded.length === 0) return []
  const groups = new UnionFind(parts.length)
  rings.forEach((other, edge) => twinOf(rings, edge) >= 0 && groups.join(triangleOf(edge), triangleOf(other)))
  const members = new Map(crowded.map((edge): [number, number[]] => [groups.find(triangleOf(edge)), []]))
  parts.forEach((_, triangle) => members.get(groups.find(triangle))?.push(triangle))
  return [...members.values()].flatMap((own) => {
    const { area, volume } = measureTriangles(mesh, own)
    if (!isFlat(Math.abs(volume), area, gap)) return []
    const corners = own.flatMap((triangle) => triangles.slice(3 * triangle, 3 * triangle + 3))
    return unmatchedEdge(corners, edgeRings(corners, points.length)) < 0 ? own : []
  })
}
