// Where two faces run into a cusp, as exact booleans leave them, the tip can be thinner than the gap within which
// points are one. Its two sides then have the same points, and make a fin without volume that no finer mesh would open.
// A coarse mesh flattens a thin blade in the same way, and only the exact shape tells the two apart.
import { distanceFromSegment } from '../bernstein/hullBound'
import { boxAround } from '../numeric/boxes'
import { spreadOf } from '../numeric/spread'
import { UnionFind } from '../numeric/unionFind'
import { add, addScaled, scale, type Vector } from '../numeric/vectors'
import { containsPoint } from '../queries/intersections/containsPoint'
import { CLEAR_GAPS } from '../solids/fromSurface/prism'
import { BoxTree } from '../spatial/boxTree'
import type { Accuracy } from './accuracy'
import { projectorOnto, widestGapOf, type Meshable } from './exactFaces'
import {
  cornersOf,
  edgeRings,
  isFlat,
  measureTriangles,
  nextCorner,
  triangleOf,
  twinOf,
  unmatchedEdge,
  type Mesh,
} from './mesh'

/** For each face: the triangles of fins at which the exact shape is looked at. */
const MOST_PROBES = 8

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

/** Says whether a point is further than `tolerance` from the sides by which the fins hang on the rest of the mesh. */
function hingeTest(
  { points, triangles }: Mesh,
  rings: Int32Array,
  fins: ReadonlySet<number>,
  tolerance: number,
): (point: Vector) => boolean {
  const hinges: Vector[][] = []
  for (let edge = 0; edge < triangles.length; edge++)
    if (twinOf(rings, edge) < 0 && !fins.has(triangleOf(edge)))
      hinges.push([points[triangles[edge]], points[triangles[nextCorner(edge)]]])
  const tree = new BoxTree(hinges.map((ends) => boxAround(ends)))
  const measures = hinges.map(([start, end]) => distanceFromSegment(start, end))
  return (point) =>
    tree
      .overlapping([point, point], tolerance)
      .every((k) => measures[k](point[0], point[1], point[2]) > tolerance)
}

/**
 * For each face that cannot do without its triangles among the `fins`, one of them: it is further than the tolerance from
 * the rest of the mesh, and the face there has material on one side only.
 */
export function flattenedAmong(
  shape: Meshable,
  mesh: Mesh,
  rings: Int32Array,
  fins: readonly number[],
  { tolerance, gap }: Accuracy,
): number[] {
  if (fins.length === 0) return []
  const isFar = hingeTest(mesh, rings, new Set(fins), tolerance)
  const middleOf = (triangle: number): Vector => scale(cornersOf(mesh, triangle).reduce(add), 1 / 3)
  const byFace = new Map<number, number[]>()
  for (const triangle of fins) {
    if (![...cornersOf(mesh, triangle), middleOf(triangle)].some(isFar)) continue
    if (!byFace.get(mesh.parts[triangle])?.push(triangle)) byFace.set(mesh.parts[triangle], [triangle])
  }
  const depth = CLEAR_GAPS * gap + widestGapOf(shape)
  const hasThickness = (triangle: number): boolean => {
    const { point, normal } = projectorOnto(shape, mesh.parts[triangle])(middleOf(triangle))
    const holds = (rise: number): boolean => containsPoint({ point: addScaled(point, normal!, rise) }, shape)
    return normal !== null && holds(depth) !== holds(-depth)
  }
  return [...byFace.values()].flatMap((own) => spreadOf(own, MOST_PROBES).find(hasThickness) ?? [])
}
