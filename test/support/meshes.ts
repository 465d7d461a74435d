// Measures JSCAD solids against exact surfaces, without the mesher's help.
import { addScaled, cross, distance, dot, subtract } from '../../core/numeric/vectors'
import { closestPoint } from '../../core/queries/points/closestPoint'
import { facesOf } from '../../core/shapes/parts'
import { anyParameters, plainFacePoint } from './surfaces'

export const trianglesOf = (solid) => solid.polygons.map(({ vertices }) => vertices)

/** From one of its own points, so that it holds far from the origin. */
export function volumeOf(solid) {
  const origin = solid.polygons[0].vertices[0]
  return trianglesOf(solid)
    .map((corners) => corners.map((corner) => subtract(corner, origin)))
    .reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0)
}

export const areaOf = (solid) =>
  trianglesOf(solid).reduce(
    (sum, [a, b, c]) => sum + Math.hypot(...cross(subtract(b, a), subtract(c, a))) / 2,
    0,
  )

function distanceToEdge(point, a, b) {
  const along = subtract(b, a)
  const t = Math.min(Math.max(dot(subtract(point, a), along) / dot(along, along), 0), 1)
  return distance(point, addScaled(a, along, t))
}

function distanceToTriangle(point, [a, b, c]) {
  const normal = cross(subtract(b, a), subtract(c, a))
  const isLeft = (from, to) => dot(cross(subtract(to, from), subtract(point, from)), normal) >= 0
  if (isLeft(a, b) && isLeft(b, c) && isLeft(c, a))
    return Math.abs(dot(subtract(point, a), normal)) / Math.hypot(...normal)
  return Math.min(distanceToEdge(point, a, b), distanceToEdge(point, b, c), distanceToEdge(point, c, a))
}

/** A function that gives a point's distance from the triangles, by brute force. */
export function distanceFrom(triangles) {
  const radii = triangles.map(([a, b, c]) => Math.max(distance(a, b), distance(a, c)))
  return (point) => {
    let best = Infinity
    for (const [corner] of triangles) best = Math.min(best, distance(point, corner))
    for (let k = 0; k < triangles.length; k++)
      if (distance(point, triangles[k][0]) - radii[k] < best)
        best = Math.min(best, distanceToTriangle(point, triangles[k]))
    return best
  }
}

/** Seeded points on the triangles: inside them, and at the middles of edges. */
export const pointsOn = (triangles, random, count) =>
  Array.from({ length: count }, (_, k) => {
    const [a, b, c] = triangles[Math.floor(random(0, triangles.length))]
    const [s, t] = [[0.5, 0], [0, 0.5], [0.5, 0.5], anyParameters({ type: 'bezierTriangle' }, random)][k % 4]
    return addScaled(addScaled(a, subtract(b, a), s), subtract(c, a), t)
  })

/** The largest distance found from the triangles to the surface, or from its faces to the triangles. */
export function deviation(triangles, surface, random, count = 200) {
  const [faces, toMesh] = [facesOf(surface), distanceFrom(triangles)]
  const outward = pointsOn(triangles, random, count).map((point) => closestPoint({ point }, surface).distance)
  const inward = Array.from({ length: count }, (_, k) => {
    const face = faces[Math.floor(random(0, faces.length))]
    const [u, v] = anyParameters(face, random)
    return toMesh(plainFacePoint(face, k % 5 === 0 ? 0 : u, k % 5 === 1 ? 0 : v))
  })
  return Math.max(...outward, ...inward)
}
