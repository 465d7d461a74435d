// Gives a mesh a thickness, half to each side, with walls along its open edges.
import { add, addScaled, dot, norm, scale, unit, type Vector } from '../numeric/vectors'
import { perpendicularTo } from '../shapes/flatness'
import { areaVector, cornersOf, Groups, nextCorner, triangleOf, twinOf, type Mesh } from './mesh'

/** A mitre is cut short at this many times the reach, as in SVG: at creases sharper than 29°. */
const MITRE_LIMIT = 4

/** Normals that differ by less than about 2° do not get a mitre's sideways step. */
const DAMPING = 1e-4

/** The shortest step that rises by 1 along each of the normals, in least squares, by conjugate gradients. */
function mitreOf(normals: readonly Vector[]): Vector {
  if (normals.length === 1) return normals[0]
  const mean = unit(normals.reduce(add))
  if (!mean) return perpendicularTo(normals[0])
  const damping = DAMPING * normals.length
  const apply = (x: Vector): Vector =>
    normals.reduce((sum, normal) => addScaled(sum, normal, dot(normal, x)), scale(x, damping))
  let step: Vector = mean
  let residual = normals.reduce((sum, normal) => addScaled(sum, normal, 1 - dot(normal, mean)), [0, 0, 0])
  let direction = residual
  for (let round = 0; round < 3 && norm(residual) > 1e-12; round++) {
    const image = apply(direction)
    const square = dot(residual, residual)
    const length = square / dot(direction, image)
    step = addScaled(step, direction, length)
    residual = addScaled(residual, image, -length)
    direction = addScaled(residual, direction, dot(residual, residual) / square)
  }
  return scale(step, Math.min(1, MITRE_LIMIT / norm(step)))
}

/**
 * The mesh must be aligned and have normals. Sheets part where they only touch at a point, where more than two
 * meet, and where they cannot agree on a side, as round a Möbius strip.
 */
export function thicken(mesh: Mesh, rings: Int32Array, reach: number): Mesh {
  const { points, triangles, parts, normals = [] } = mesh
  const isJoined = (edge: number): boolean =>
    twinOf(rings, edge) >= 0 && triangles[rings[edge]] !== triangles[edge]
  const fans = new Groups(triangles.length)
  for (let edge = 0; edge < triangles.length; edge++)
    if (isJoined(edge)) fans.join(edge, nextCorner(rings[edge]))

  const normalsAt = new Map<number, Vector[]>()
  triangles.forEach((_, corner) => {
    const known = normalsAt.get(fans.find(corner)) ?? []
    normalsAt.set(fans.find(corner), known)
    const normal = normals[corner]
    if (norm(normal) > 0 && !known.some((other) => dot(other, normal) > 1 - 1e-10)) known.push(normal)
  })
  const solid: Mesh = { points: [], triangles: [], parts: [] }
  /** The point in front; the one behind follows it. */
  const fronts = new Int32Array(triangles.length)
  for (const [fan, known] of normalsAt) {
    const step =
      known.length > 0 ? mitreOf(known) : (unit(areaVector(...cornersOf(mesh, triangleOf(fan)))) ?? [0, 0, 1])
    fronts[fan] = solid.points.length
    solid.points.push(
      addScaled(points[triangles[fan]], step, reach),
      addScaled(points[triangles[fan]], step, -reach),
    )
  }
  const frontOf = (corner: number): number => fronts[fans.find(corner)]
  parts.forEach((part, triangle) => {
    const [a, b, c] = [0, 1, 2].map((k) => frontOf(3 * triangle + k))
    solid.triangles.push(a, b, c, a + 1, c + 1, b + 1)
    solid.parts.push(part, part)
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (isJoined(edge)) continue
      const [from, to] = [frontOf(edge), frontOf(nextCorner(edge))]
      solid.triangles.push(to, from, from + 1, to, from + 1, to + 1)
      solid.parts.push(part, part)
    }
  })
  return solid
}
