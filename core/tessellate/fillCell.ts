// Triangles for the ring of points round a cell. Most rings are four corners; the rest hold a neighbour's points too.
import { add, cross, distance, dot, perpendicularTo, subtract, unit, type Vector } from '../numeric/vectors'
import type { Node } from './lattice'
import { areaVector, dot3, squaredLength } from './triangles'
import { triangulate } from './triangulate'

export type Emit = (a: Node, b: Node, c: Node) => void

/** Rounding must not choose between the equal diagonals of a regular grid. */
export const CLEARLY_SHORTER = 0.999

/** Splits four corners along the shorter diagonal, unless that would fold them. */
function fillQuad(ring: readonly Node[], points: readonly Vector[], emit: Emit): boolean {
  const corner = (k: number): Vector => points[ring[k % 4].id]
  const k =
    squaredLength(corner(1), corner(3)) < CLEARLY_SHORTER * squaredLength(corner(0), corner(2)) ? 1 : 0
  const first = areaVector(corner(k), corner(k + 1), corner(k + 2))
  if (!(dot3(first, areaVector(corner(k), corner(k + 2), corner(k + 3))) > 0)) return false
  emit(ring[k], ring[k + 1], ring[k + 2])
  emit(ring[k], ring[k + 2], ring[(k + 3) % 4])
  return true
}

/** The ring as seen along its mean normal, from which it runs anticlockwise. */
function projected(corners: readonly Vector[]): number[] {
  const areas = corners.slice(2).map((point, k) => areaVector(corners[0], corners[k + 1], point))
  const normal = unit(areas.reduce(add)) ?? [0, 0, 1]
  const right = perpendicularTo(normal)
  const up = cross(normal, right)
  return corners.map((point) => subtract(point, corners[0])).flatMap((arm) => [dot(arm, right), dot(arm, up)])
}

/** The ring in its parameters, each scaled to the length that it runs through. That polygon is always convex. */
function inParameters(ring: readonly Node[], corners: readonly Vector[]): number[] {
  const scales = (['u', 'v'] as const).map((along) => {
    let [length, range] = [0, 0]
    ring.forEach((node, k) => {
      const next = (k + 1) % ring.length
      if (node[along] === ring[next][along]) return
      length += distance(corners[k], corners[next])
      range += Math.abs(node[along] - ring[next][along])
    })
    return length / range
  })
  return ring.flatMap(({ u, v }) => [(u - ring[0].u) * scales[0], (v - ring[0].v) * scales[1]])
}

/** Such a triangle's long edge runs along the side, where the neighbour may have one too. */
const areOnOneSide = (a: Node, b: Node, c: Node): boolean =>
  (a.u === b.u && b.u === c.u) || (a.v === b.v && b.v === c.v)

/** The triangles always have the ring as their boundary, so the mesh stays watertight however the cell is folded. */
export function fillCell(ring: readonly Node[], points: readonly Vector[], emit: Emit): void {
  if (ring.length < 3 || (ring.length === 4 && fillQuad(ring, points, emit))) return
  if (ring.length === 3) return emit(ring[0], ring[1], ring[2])
  const corners = ring.map(({ id }) => points[id])
  const sides = ring.map((_, k): [number, number] => [k, (k + 1) % ring.length])
  const fill = (coordinates: readonly number[]): Node[][] | undefined => {
    const indices = triangulate(coordinates, sides)
    if (indices?.length !== 3 * (ring.length - 2)) return undefined
    return ring.slice(2).map((_, k) => indices.slice(3 * k, 3 * k + 3).map((index) => ring[index]))
  }
  const flat = fill(projected(corners))
  const triangles =
    flat && !flat.some(([a, b, c]) => areOnOneSide(a, b, c))
      ? flat
      : (fill(inParameters(ring, corners)) ?? ring.slice(2).map((node, k) => [ring[0], ring[k + 1], node]))
  for (const [a, b, c] of triangles) emit(a, b, c)
}
