// Gives a mesh a thickness, with walls along its open edges.
import { UnionFind } from '../numeric/unionFind'
import { distance, dot, norm, unit, type Vector } from '../numeric/vectors'
import { isSolid } from '../shapes/parts'
import { patchesOfFace, type Meshable } from './exactFaces'
import { cornersOf, edgeRings, nextCorner, triangleOf, twinOf, type Mesh } from './mesh'
import { isCrease, movedPoint, type Facet } from './mitre'
import { areaVector } from './triangles'

/** A point of the sheet with the triangles that are joined round it. */
interface Fan {
  point: Vector
  facets: Facet[]
  isOpen: boolean
}

/** The fans, and the index of each corner's. */
function fansOf(mesh: Mesh, twins: Int32Array, shape: Meshable): [Fan[], number[]] {
  const { points, triangles, parts, normals = [] } = mesh
  const groups = new UnionFind(triangles.length)
  twins.forEach((twin, edge) => twin >= 0 && groups.join(edge, nextCorner(twin)))
  const facetOf = (normal: Vector, face: number): Facet => ({
    normal,
    face: patchesOfFace(shape, face),
    sense: isSolid(shape) ? (shape.faces[face].isReversed ? -1 : 1) : undefined,
  })
  const fans: Fan[] = []
  const known = new Int32Array(triangles.length).fill(-1)
  const indices = triangles.map((id, corner) => {
    const root = groups.find(corner)
    if (known[root] < 0) known[root] = fans.push({ point: points[id], facets: [], isOpen: false }) - 1
    const fan = fans[known[root]]
    const normal =
      norm(normals[corner]) > 0
        ? normals[corner]
        : (unit(areaVector(...cornersOf(mesh, triangleOf(corner)))) ?? [0, 0, 1])
    if (!fan.facets.some((other) => dot(other.normal, normal) > 1 - 1e-10))
      fan.facets.push(facetOf(normal, parts[triangleOf(corner)]))
    fan.isOpen ||= twins[corner] < 0
    return known[root]
  })
  return [fans, indices]
}

/**
 * Inside a crease the mitre passes over the points next to it, and turns their triangles over. Each such point is
 * merged into the crease. Returns the index that stands for each point.
 */
function mergeOvertaken(
  fans: readonly Fan[],
  corners: readonly number[],
  moved: readonly Vector[],
): number[] {
  const merged = fans.map((_, index) => index)
  const creases = fans.map(({ facets }) => isCrease(facets))
  for (let changed = creases.includes(true); changed;) {
    changed = false
    for (let at = 0; at < corners.length; at += 3) {
      const [a, b, c] = [merged[corners[at]], merged[corners[at + 1]], merged[corners[at + 2]]]
      if (!(creases[a] || creases[b] || creases[c]) || a === b || b === c || c === a) continue
      const area = areaVector(moved[a], moved[b], moved[c])
      const pairs = [a, b, c]
        .filter((from) => !creases[from] && dot(area, fans[from].facets[0].normal) <= 0)
        .flatMap((from) => [a, b, c].map((to) => ({ from, to, gap: distance(moved[from], moved[to]) })))
        .filter(({ from, to }) => creases[to] && (fans[to].isOpen || !fans[from].isOpen))
      if (pairs.length === 0) continue
      const { from, to } = pairs.reduce((best, pair) => (pair.gap < best.gap ? pair : best))
      merged[from] = to
      changed = true
    }
  }
  return merged
}

export interface Wall {
  /** The points of its front, and then those of its back. */
  readonly mesh: Mesh
  /** The points of the sheet from which those of either side were moved. */
  readonly sources: readonly Vector[]
  /** How far the front, and the back, were moved along the normals. */
  readonly rises: readonly number[]
}

/**
 * The mesh must have normals, and its faces must agree on a side. Sheets part where they only touch at a point,
 * where more than two meet, and where they cannot agree on a side, as round a Möbius strip.
 */
export function thicken(mesh: Mesh, shape: Meshable, rises: readonly number[]): Wall {
  const { triangles, parts } = mesh
  const rings = edgeRings(triangles, mesh.points.length)
  const twins = rings.map((other, edge) => (triangles[other] === triangles[edge] ? -1 : twinOf(rings, edge)))
  const [fans, corners] = fansOf(mesh, twins, shape)
  const sides = rises.map((rise) =>
    fans.map(({ point, facets }) => (rise === 0 ? point : movedPoint(point, facets, rise))),
  )
  const [front, back] = sides.map((moved, side) => {
    const merged = rises[side] === 0 ? [...fans.keys()] : mergeOvertaken(fans, corners, moved)
    return corners.map((fan) => merged[fan] + side * fans.length)
  })
  const solid: Mesh = { points: sides.flat(), triangles: [], parts: [] }
  const emit = (part: number, a: number, b: number, c: number): void => {
    if (a === b || b === c || c === a) return
    solid.triangles.push(a, b, c)
    solid.parts.push(part)
  }
  parts.forEach((part, triangle) => {
    const at = 3 * triangle
    emit(part, front[at], front[at + 1], front[at + 2])
    emit(part, back[at], back[at + 2], back[at + 1])
    for (let edge = at; edge < at + 3; edge++) {
      if (twins[edge] >= 0) continue
      const end = nextCorner(edge)
      emit(part, front[end], front[edge], back[edge])
      emit(part, front[end], back[edge], back[end])
    }
  })
  return { mesh: solid, sources: fans.map(({ point }) => point), rises }
}
