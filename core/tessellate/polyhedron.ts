// A watertight mesh of loose polygons that bound a solid. mend.ts closes the cracks between them.
import { boxAround, boxDiagonal } from '../numeric/boxes'
import { sewingGap } from '../numeric/tolerances'
import { add, cross, dot, perpendicularTo, scale, subtract, unit, type Vector } from '../numeric/vectors'
import { mendCracks, type Ring } from './mend'
import { limitTriangles, type Mesh } from './mesh'
import { areaVector, heightOf } from './triangles'
import { triangulate } from './triangulate'

/** Of the solid's size. A wider opening is no crack, whatever the tolerance. */
const WIDEST_CRACK = 1e-3

/** A corner that stands out by this share of its polygon's size is clearly no point on an edge. */
const CLEAR_CORNER = 1e-3

/** Gives equal points one index into `points`, to which it adds the new ones. */
export function pointIndexer(points: Vector[]): (point: Vector) => number {
  const ids = new Map<string, number>()
  return (point) => {
    const key = point.join()
    if (!ids.has(key)) ids.set(key, points.push(point) - 1)
    return ids.get(key)!
  }
}

function isClearlyConvex(corners: readonly Vector[], normal: Vector): boolean {
  const least = CLEAR_CORNER * boxDiagonal(boxAround(corners))
  return corners.every((corner, k) => {
    const [before, after] = [corners.at(k - 1)!, corners[(k + 1) % corners.length]]
    return dot(areaVector(before, corner, after), normal) > 0 && heightOf(before, corner, after) > least
  })
}

/** Triangles that have every edge of the ring. One that crosses itself gets a new point in its middle. */
function fillRing(points: Vector[], ring: Ring): readonly number[] {
  if (ring.length <= 3) return ring
  const corners = ring.map((id) => points[id])
  const next = (k: number): number => (k + 1) % ring.length
  const normal = unit(
    corners.map((corner, k) => areaVector(corners[0], corner, corners[next(k)])).reduce(add),
  )
  if (normal) {
    if (ring.length === 4 && isClearlyConvex(corners, normal)) return [0, 1, 2, 0, 2, 3].map((k) => ring[k])
    const across = perpendicularTo(normal)
    const axes = [across, cross(normal, across)]
    const triangles = triangulate(
      corners.flatMap((corner) => axes.map((axis) => dot(subtract(corner, corners[0]), axis))),
      ring.map((_, k) => [k, next(k)]),
    )
    if (triangles?.length === 3 * (ring.length - 2)) return triangles.map((k) => ring[k])
  }
  const middle = points.push(scale(corners.reduce(add), 1 / ring.length)) - 1
  return ring.flatMap((id, k) => [middle, id, ring[next(k)]])
}

/**
 * The mesh, whose `parts` are the polygons' indices, and how far it is from them: at most `slack`.
 * If they do not close, a point of the opening.
 */
export function polyhedronMesh(
  polygons: readonly (readonly Vector[])[],
  slack: number,
): { mesh: Mesh; moved: number } | Vector {
  limitTriangles(polygons.length)
  const mesh: Mesh = { points: [], triangles: [], parts: [] }
  const indexOf = pointIndexer(mesh.points)
  const rings = polygons.map((polygon) => polygon.map(indexOf))
  const box = boxAround(mesh.points)
  const widest = Math.min(slack, WIDEST_CRACK * boxDiagonal(box))
  const mended = mendCracks(mesh.points, rings, sewingGap(box), widest)
  if (!('rings' in mended)) return mended
  mended.rings.forEach((ring, part) =>
    fillRing(mesh.points, ring).forEach((id, corner) => {
      mesh.triangles.push(id)
      if (corner % 3 === 0) mesh.parts.push(part)
    }),
  )
  return { mesh, moved: mended.moved }
}
