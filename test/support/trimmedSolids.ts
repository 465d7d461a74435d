// Solids that are written out face by face, with their measures in closed form. Their edges run askew to the
// carriers' parameters: across seams, round poles and through them.
import { add, addScaled, cross, dot, perpendicularTo, scale, unit } from '../../core/numeric/vectors'
import { ellipticArcSegments } from '../../core/shapes/arcs'
import { makeCurve, makePath } from '../../core/shapes/make'
import { checkShape } from '../../core/shapes/validate'

const { PI } = Math
const TAU = 2 * PI
const [O, X, Y, Z] = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
]
const UPRIGHT = { origin: O, axis: Z, xAxis: X, sweep: TAU }

const arc = (center, u, v, from = 0, sweep = TAU) =>
  makePath(ellipticArcSegments(center, u, v, from, sweep), sweep === TAU)
const line = (from, to) => makePath([makeCurve([from, to])], false)

/** Anticlockwise about the axis. */
function circle(center, axis, radius, from = 0) {
  const u = perpendicularTo(axis)
  return arc(center, scale(u, radius), scale(cross(axis, u), radius), from)
}

const plane = (origin, axis) => ({ kind: 'plane', origin, axis, xAxis: perpendicularTo(axis) })
const sphere = (radius) => ({ kind: 'sphere', ...UPRIGHT, radius, latitudes: [-PI / 2, PI / 2] })
const torus = (majorRadius, minorRadius) => ({
  kind: 'torus',
  ...UPRIGHT,
  majorRadius,
  minorRadius,
  latitudes: [0, TAU],
})
const tube = (origin, axis, radius, height) => ({
  kind: 'cylinder',
  origin,
  axis,
  xAxis: perpendicularTo(axis),
  sweep: TAU,
  radius,
  height,
})

/** A face is `[carrier, loops, isReversed]`. A loop counts the paths from 1, with a minus for one that it runs against. */
export function solidOf(paths, faces, tolerance = 0) {
  const vertices = []
  const vertexAt = (point) => {
    const known = vertices.findIndex((own) => Math.hypot(...addScaled(own, point, -1)) < 1e-12 + tolerance)
    return known < 0 ? vertices.push(point) - 1 : known
  }
  const edges = paths.map((path) => ({
    path,
    start: vertexAt(path.segments[0].controlPoints[0]),
    end: vertexAt(path.segments.at(-1).controlPoints.at(-1)),
    tolerance,
  }))
  return checkShape('solid', {
    type: 'bezierSolid',
    vertices,
    edges,
    faces: faces.map(([carrier, loops, isReversed = false]) => ({
      carrier,
      isReversed,
      loops: loops.map((loop) => loop.map((k) => ({ edge: Math.abs(k) - 1, isForward: k > 0 }))),
    })),
  })
}

/** Radius 2, from z = 0 up to the plane z = 5 + slope · x. */
export function slantedCylinder(slope, from = 0) {
  const top = arc([0, 0, 5], [2, 0, 2 * slope], [0, 2, 0], from)
  const solid = solidOf(
    [circle(O, Z, 2, 2 * from), top],
    [
      [tube(O, Z, 2, 10), [[1], [-2]]],
      [plane(O, Z), [[-1]], true],
      [plane([0, 0, 5], unit([-slope, 0, 1])), [[2]]],
    ],
  )
  const holds = ([x, y, z]) => Math.hypot(x, y) < 2 && z > 0 && z < 5 + slope * x
  return { solid, volume: 20 * PI, area: 20 * PI + 4 * PI * (1 + Math.hypot(1, slope)), holds }
}

/** The part of a ball of radius 3 beyond `level` in that direction. Its edge lies `gap` off the ball. */
export function sphericalCap(direction, level, gap = 0) {
  const [axis, rim, height] = [unit(direction), Math.sqrt(9 - level ** 2), 3 - level]
  const center = scale(axis, level)
  const solid = solidOf(
    [circle(center, axis, rim + gap, 0.3)],
    [
      [sphere(3), [[1]]],
      [plane(center, axis), [[-1]], true],
    ],
    gap,
  )
  const holds = (point) => Math.hypot(...point) < 3 && dot(point, axis) > level
  return {
    solid,
    volume: (PI * height ** 2 * (9 - height)) / 3,
    area: 6 * PI * height + PI * rim ** 2,
    holds,
  }
}

/** A ball of radius 5 with a bore of radius 3 in that direction. */
export function bead(direction) {
  const axis = unit(direction)
  const solid = solidOf(
    [circle(scale(axis, -4), axis, 3), circle(scale(axis, 4), axis, 3, 1)],
    [
      [sphere(5), [[1], [-2]]],
      [tube(scale(axis, -6), axis, 3, 12), [[-1], [2]], true],
    ],
  )
  const holds = (point) => Math.hypot(...point) < 5 && Math.hypot(...cross(point, axis)) > 3
  return { solid, volume: (PI * 512) / 6, area: 128 * PI, holds }
}

/** The part of a ball of radius 3 within an angle about a diameter. */
export function wedge(direction, from, angle) {
  const axis = unit(direction)
  const u = perpendicularTo(axis)
  const spokes = [from, from + angle].map((at) =>
    addScaled(scale(u, Math.cos(at)), cross(axis, u), Math.sin(at)),
  )
  const solid = solidOf(
    [
      ...spokes.map((spoke) => arc(O, scale(spoke, 3), scale(axis, 3), -PI / 2, PI)),
      line(scale(axis, -3), scale(axis, 3)),
    ],
    [
      [sphere(3), [[2, -1]]],
      [plane(O, cross(spokes[0], axis)), [[1, -3]]],
      [plane(O, cross(axis, spokes[1])), [[3, -2]]],
    ],
  )
  const bearing = (point) => Math.atan2(dot(point, cross(axis, spokes[0])), dot(point, spokes[0]))
  const holds = (point) => Math.hypot(...point) < 3 && (bearing(point) + TAU) % TAU < angle
  return { solid, volume: 18 * angle, area: 18 * angle + 9 * PI, holds }
}

/** Radius 3 at z = 0, with its apex at z = 4. */
export function cone() {
  const solid = solidOf(
    [circle(O, Z, 3, 1)],
    [
      [{ kind: 'cone', ...UPRIGHT, radii: [3, 0], height: 4 }, [[1]]],
      [plane(O, Z), [[-1]], true],
    ],
  )
  const holds = ([x, y, z]) => z > 0 && Math.hypot(x, y) < 3 - 0.75 * z
  return { solid, volume: 12 * PI, area: 24 * PI, holds }
}

const inRing = ([x, y, z]) => Math.hypot(Math.hypot(x, y) - 7, z) < 2

/** The part of a ring of radii 7 and 2 within an angle about its axis. */
export function elbow(from, angle) {
  const spokes = [from, from + angle].map((at) => [Math.cos(at), Math.sin(at), 0])
  const normals = spokes.map((spoke) => cross(Z, spoke))
  const solid = solidOf(
    spokes.map((spoke, k) => circle(scale(spoke, 7), normals[k], 2, k)),
    [
      [torus(7, 2), [[1], [-2]]],
      [plane(O, normals[0]), [[-1]], true],
      [plane(O, normals[1]), [[2]]],
    ],
  )
  const holds = (point) => inRing(point) && (Math.atan2(point[1], point[0]) - from + 2 * TAU) % TAU < angle
  return { solid, volume: 28 * PI * angle, area: 28 * PI * angle + 8 * PI, holds }
}

/** That ring below z = 1. Its curved face crosses both seams, and its flat one has a hole. */
export function flattenedRing() {
  const half = Math.sqrt(3)
  const solid = solidOf(
    [circle(Z, Z, 7 + half, 0.2), circle(Z, Z, 7 - half)],
    [
      [torus(7, 2), [[-1], [2]]],
      [plane(Z, Z), [[1], [-2]]],
    ],
  )
  const holds = (point) => inRing(point) && point[2] < 1
  return { solid, volume: 14 * PI * ((8 * PI) / 3 + half), area: 14 * PI * ((8 * PI) / 3 + 2 * half), holds }
}

/** What two cylinders of radius 2, along X and along Y, have in common. All four faces touch at both vertices. */
export function bicylinder() {
  const corners = [add(X, Y), addScaled(Y, X, -1), scale(add(X, Y), -1), addScaled(X, Y, -1)]
  const [alongX, alongY] = [X, Y].map((axis) => tube(scale(axis, -3), axis, 2, 6))
  const solid = solidOf(
    corners.map((corner) => arc(O, scale(corner, 2), [0, 0, 2], -PI / 2, PI)),
    [0, 1, 2, 3].map((k) => [k % 2 ? alongY : alongX, [[((k + 1) % 4) + 1, -(k + 1)]]]),
  )
  const holds = ([x, y, z]) => Math.hypot(x, z) < 2 && Math.hypot(y, z) < 2
  return { solid, volume: 128 / 3, area: 64, holds }
}

/** A ring with a ball-shaped cavity of radius 1 in it, and a ball of radius 3 in its middle. No face has an edge. */
export function ringAndBall() {
  const solid = solidOf(
    [],
    [
      [torus(7, 2), []],
      [{ ...sphere(1), origin: [7, 0, 0] }, [], true],
      [sphere(3), []],
    ],
  )
  const holds = ([x, y, z]) => (inRing([x, y, z]) && Math.hypot(x - 7, y, z) > 1) || Math.hypot(x, y, z) < 3
  return { solid, volume: 56 * PI ** 2 + (104 * PI) / 3, area: 56 * PI ** 2 + 40 * PI, holds }
}

/** Each makes `{ solid, volume, area, holds }`, where `holds(point)` says whether the point is inside. */
export const TRIMMED_SOLIDS = {
  cylinder: () => slantedCylinder(0),
  'slanted cylinder': () => slantedCylinder(0.8, 0.4),
  'half a ball': () => sphericalCap(Z, 0),
  'half a ball, cut along the seam': () => sphericalCap(Y, 0),
  'half a ball, cut through the poles': () => sphericalCap([1, 2, 0], 0),
  'cap round a pole': () => sphericalCap([0.2, 0.1, 1], 2),
  'cap across the seam': () => sphericalCap([1, 0.1, 0.2], 2.5),
  'cap whose edge passes through a pole': () => sphericalCap([3, 0, 4], 2.4),
  'cap whose edge touches the seam': () => sphericalCap([4, 3, 0], 2.4),
  'ball less a small cap': () => sphericalCap([1, 1, 1], -2.9),
  bead: () => bead([1, 2, 3]),
  'bead along the seam': () => bead(X),
  wedge: () => wedge(Z, 5, 2),
  'wide wedge, askew': () => wedge([1, -2, 1], 1, 5),
  cone,
  elbow: () => elbow(5.5, 2),
  'flattened ring': flattenedRing,
  bicylinder,
  'ring and ball': ringAndBall,
}

/** A ball of radius 3 with flats of that `level`, in directions that are far enough apart for the flats not to meet. */
export function die(directions, level) {
  const [axes, rim, height] = [directions.map(unit), Math.sqrt(9 - level ** 2), 3 - level]
  const solid = solidOf(
    axes.map((axis, k) => circle(scale(axis, level), axis, rim, k)),
    [
      [sphere(3), axes.map((_, k) => [-k - 1])],
      ...axes.map((axis, k) => [plane(scale(axis, level), axis), [[k + 1]]]),
    ],
  )
  return { solid, volume: 36 * PI - (axes.length * PI * height ** 2 * (9 - height)) / 3 }
}
