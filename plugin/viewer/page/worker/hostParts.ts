// JSCAD's own geometry, as lines and polygons in space. The renderer's conversion would round it to float32.
import { add, cross, dot, subtract, unit, zOf, type Vector } from '../../../../core/numeric/vectors'
import type { Color } from '../../../../core/shapes/types'
import type { HostGeometry } from '../../protocol'

export interface Polygon {
  /** Convex, as JSCAD's are. */
  corners: Vector[]
  normal: Vector
  color: Color | null
}

export const hostColor = ({ color }: { color?: readonly number[] }): Color | null =>
  color ? [color[0], color[1], color[2], color[3] ?? 1] : null

const placerFor =
  ({ transforms: m }: HostGeometry) =>
  (p: Vector): Vector =>
    [0, 1, 2].map((row) => m[row] * p[0] + m[4 + row] * p[1] + m[8 + row] * zOf(p) + m[12 + row])

export function hostLines(geometry: HostGeometry): Vector[][] {
  const place = placerFor(geometry)
  if ('sides' in geometry) return geometry.sides.map((side) => side.map(place))
  if (!('points' in geometry)) return []
  const points = geometry.points.map(place)
  const lines = points.map((point, k) => [point, points[(k + 1) % points.length]])
  return geometry.isClosed ? lines : lines.slice(0, -1)
}

export function hostPolygons(geometry: HostGeometry): Polygon[] {
  if (!('polygons' in geometry)) return []
  const place = placerFor(geometry)
  const [x, y, z] = [0, 4, 8].map((at) => geometry.transforms.slice(at, at + 3))
  // A mirror would turn the polygons inside out.
  const isMirrored = dot(x, cross(y, z)) < 0
  return geometry.polygons.flatMap((polygon) => {
    const corners = polygon.vertices.map(place)
    if (isMirrored) corners.reverse()
    let area: Vector = [0, 0, 0]
    for (let k = 2; k < corners.length; k++)
      area = add(area, cross(subtract(corners[k - 1], corners[0]), subtract(corners[k], corners[0])))
    const normal = unit(area)
    return normal ? [{ corners, normal, color: hostColor(polygon) ?? hostColor(geometry) }] : []
  })
}
