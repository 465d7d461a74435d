// Where two faces run into a cusp, as exact booleans leave them, the tip can be thinner than the gap within which
// points are one. Its two sides then have the same points, and make a fin without volume that no finer mesh would open.
// A coarse mesh flattens a thin blade in the same way, and only the exact shape tells the two apart.
import { boxAround } from '../numeric/boxes'
import { UnionFind } from '../numeric/unionFind'
import {
  add,
  addScaled,
  clamp,
  distance,
  dot,
  lerpPoint,
  scale,
  subtract,
  type Vector,
} from '../numeric/vectors'
import { containsPoint } from '../queries/intersections/containsPoint'
import { CLEAR_GAPS } from '../solids/fromSurface/prism'
import { BoxTree } from '../spatial/boxTree'
import type { Accuracy } from './accuracy'
import { spreadOf } from './crossings'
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

export interface Fin {
  readonly triangles: readonly number[]
  /** The ends of the sides by which it hangs on the rest. */
  readonly hinges: readonly (readonly Vector[])[]
}

/** Triangles of a fin at which the exact shape is looked at. */
const MOST_PROBES = 8

/** The closed parts of a watertight mesh that hang on it by an edge, and are no thicker than `gap`. */
export function finsOf(mesh: Mesh, rings: Int32Array, gap: number): Fin[] {
  const { points, triangles, parts } = mesh
  const crowded: number[] = []
  for (let edge = 0; edge < triangles.length; edge++) if (twinOf(rings, edge) < 0) crowded.push(edge)
  if (crowded.length === 0) return []
  const groups = new UnionFind(parts.length)
  rings.forEach((other, edge) => twinOf(rings, edge) >= 0 && groups.join(triangleOf(edge), triangleOf(other)))
  const members = new Map<number, { triangles: number[]; hinges: Vector[][] }>()
  for (const edge of crowded) {
    const group = groups.find(triangleOf(edge))
    if (!members.has(group)) members.set(group, { triangles: [], hinges: [] })
    members.get(group)!.hinges.push([points[triangles[edge]], points[triangles[nextCorner(edge)]]])
  }
  parts.forEach((_, triangle) => members.get(groups.find(triangle))?.triangles.push(triangle))
  return [...members.values()].filter(({ triangles: own }) => {
    const { area, volume } = measureTriangles(mesh, own)
    if (!isFlat(Math.abs(volume), area, gap)) return false
    const corners = own.flatMap((triangle) => triangles.slice(3 * triangle, 3 * triangle + 3))
    return unmatchedEdge(corners, edgeRings(corners, points.length)) < 0
  })
}

function distanceToSide(point: Vector, [start, end]: readonly Vector[]): number {
  const along = subtract(end, start)
  const share = dot(subtract(point, start), along) / dot(along, along)
  return distance(point, lerpPoint(start, end, clamp(share || 0, 0, 1)))
}

/**
 * Whether the mesh would leave the tolerance without the fin: it reaches further than that from its hinges, and its
 * faces there have material on one side only.
 */
export function isFlattened(
  shape: Meshable,
  mesh: Mesh,
  { triangles, hinges }: Fin,
  accuracy: Accuracy,
): boolean {
  const { tolerance, gap } = accuracy
  const tree = new BoxTree(hinges.map((ends) => boxAround(ends)))
  const isFar = (point: Vector): boolean =>
    tree.overlapping([point, point], tolerance).every((k) => distanceToSide(point, hinges[k]) > tolerance)
  const middleOf = (triangle: number): Vector => scale(cornersOf(mesh, triangle).reduce(add), 1 / 3)
  const far = triangles.filter(
    (triangle) => cornersOf(mesh, triangle).some(isFar) || isFar(middleOf(triangle)),
  )
  const depth = CLEAR_GAPS * gap + widestGapOf(shape)
  return spreadOf(far, MOST_PROBES).some((triangle) => {
    const { point, normal } = projectorOnto(shape, mesh.parts[triangle])(middleOf(triangle))
    const holds = (rise: number): boolean => containsPoint({ point: addScaled(point, normal!, rise) }, shape)
    return normal !== null && holds(depth) !== holds(-depth)
  })
}
