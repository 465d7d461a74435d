// A watertight mesh as a solid of plane faces. Triangles that are neighbours in one plane, and of one colour, become
// one face, so that a cuboid has six however JSCAD has split it. Start at `solidOfMesh`.
import { boxAround } from '../numeric/boxes'
import { coordinateRounding, defaultTolerance } from '../numeric/tolerances'
import { TAU } from '../numeric/angles'
import {
  addScaled,
  cross,
  dot,
  norm,
  perpendicularTo,
  rejection,
  subtract,
  unit,
  type Vector,
} from '../numeric/vectors'
import { makeCurve, makePath, makeSolid } from '../shapes/make'
import type { BezierSolid, Color, PlaneCarrier, SolidCoedge, SolidEdge } from '../shapes/types'
import { joinEdges } from '../solids/joinEdges'
import { cornersOf, edgeRings, nextCorner, previousCorner, triangleOf, twinOf, type Mesh } from './mesh'
import { areaVector, heightOf } from './triangles'

/** For each side of a triangle, the one that it is sewn to. Where bodies touch, that is the next through the material. */
function twinsOf({ points, triangles }: Mesh): Int32Array {
  const rings = edgeRings(triangles, points.length)
  const twins = rings.map((_, side) => twinOf(rings, side))
  twins.forEach((twin, side) => {
    if (twin >= 0) return
    const start = points[triangles[side]]
    const along = unit(subtract(points[triangles[nextCorner(side)]], start))!
    const wingOf = (own: number): Vector =>
      rejection(subtract(points[triangles[previousCorner(own)]], start), along)
    const turnTo = (other: number): number => {
      const angle = Math.atan2(
        dot(cross(wingOf(other), wingOf(side)), along),
        dot(wingOf(other), wingOf(side)),
      )
      // Faces that lie on one another belong to different bodies.
      return angle > Math.sqrt(Number.EPSILON) ? angle : angle + TAU
    }
    let best = -1
    for (let other = rings[side]; other !== side; other = rings[other]) {
      const isFree = twins[other] < 0 && triangles[other] !== triangles[side]
      if (isFree && (best < 0 || turnTo(other) < turnTo(best))) best = other
    }
    ;[twins[side], twins[best]] = [best, side]
  })
  return twins
}

interface Facet {
  readonly carrier: PlaneCarrier
  readonly triangles: number[]
}

/** Each grows from the largest triangle that is left, whose plane is the best known. */
function facetsOf(
  mesh: Mesh,
  twins: Int32Array,
  colorOf: (triangle: number) => string,
  tolerance: number,
): Facet[] {
  const normals = mesh.parts.map((_, triangle) => areaVector(...cornersOf(mesh, triangle)))
  const areas = normals.map(norm)
  const isTaken = new Uint8Array(areas.length)
  const facets: Facet[] = []
  for (const seed of [...areas.keys()].sort((a, b) => areas[b] - areas[a])) {
    if (isTaken[seed]) continue
    isTaken[seed] = 1
    const [[origin], axis] = [cornersOf(mesh, seed), unit(normals[seed]) ?? [0, 0, 1]]
    const belongs = (triangle: number): boolean => {
      const corners = cornersOf(mesh, triangle)
      if (corners.some((corner) => Math.abs(dot(subtract(corner, origin), axis)) > tolerance)) return false
      // A triangle without a height has no side, and shows no colour.
      if (heightOf(...corners) <= tolerance) return true
      return dot(normals[triangle], axis) > 0 && colorOf(triangle) === colorOf(seed)
    }
    const triangles = [seed]
    for (const triangle of triangles) {
      for (const other of [0, 1, 2].map((k) => triangleOf(twins[3 * triangle + k]))) {
        if (isTaken[other] || !belongs(other)) continue
        isTaken[other] = 1
        triangles.push(other)
      }
    }
    facets.push({ carrier: { kind: 'plane', origin, axis, xAxis: perpendicularTo(axis) }, triangles })
  }
  return facets
}

/** Enough for planes that meet at right angles or nearly; a point between flatter ones keeps a tolerance. */
const SETTLING_ROUNDS = 32

/** The points, each moved towards the planes of its facets, and how far each still is from them. */
function settled(
  { points, triangles }: Mesh,
  facets: readonly Facet[],
): { points: Vector[]; gaps: number[] } {
  const planes = points.map(() => new Set<PlaneCarrier>())
  for (const { carrier, triangles: own } of facets)
    for (const triangle of own) for (const k of [0, 1, 2]) planes[triangles[3 * triangle + k]].add(carrier)
  const heightAbove = ({ origin, axis }: PlaneCarrier, point: Vector): number =>
    dot(subtract(point, origin), axis)
  const gapAt = (point: Vector, id: number): number =>
    [...planes[id]].reduce((most, plane) => Math.max(most, Math.abs(heightAbove(plane, point))), 0)
  const rounding = coordinateRounding(boxAround(points))
  const moved = points.map((point, id) => {
    for (let round = 0; round < SETTLING_ROUNDS && gapAt(point, id) > rounding; round++)
      for (const plane of planes[id]) point = addScaled(point, plane.axis, -heightAbove(plane, point))
    return point
  })
  return { points: moved, gaps: moved.map(gapAt) }
}

/** `colors` go by the mesh's `parts`. Triangles that are in one plane but for `noise` still make one face. */
export function solidOfMesh(mesh: Mesh, colors: readonly (Color | null)[], noise = 0): BezierSolid {
  const { triangles, parts } = mesh
  const tolerance = defaultTolerance(boxAround(mesh.points))
  const twins = twinsOf(mesh)
  const facets = facetsOf(mesh, twins, (triangle) => String(colors[parts[triangle]]), tolerance + noise)
  const { points, gaps } = noise > tolerance ? settled(mesh, facets) : { points: mesh.points, gaps: [] }
  const gapAt = (corner: number): number =>
    gaps[triangles[corner]] > tolerance ? gaps[triangles[corner]] : 0
  const owners = new Int32Array(parts.length)
  facets.forEach((facet, index) => facet.triangles.forEach((triangle) => (owners[triangle] = index)))
  const isInner = (side: number): boolean => owners[triangleOf(side)] === owners[triangleOf(twins[side])]

  // Each fan of triangles round a point has a vertex of its own, so bodies that touch share none.
  const vertices: Vector[] = []
  const ofCorners = new Int32Array(triangles.length).fill(-1)
  const vertexAt = (first: number): number => {
    if (ofCorners[first] < 0) vertices.push(points[triangles[first]])
    for (let corner = first; ofCorners[corner] < 0; corner = nextCorner(twins[corner]))
      ofCorners[corner] = vertices.length - 1
    return ofCorners[first]
  }
  const edges: SolidEdge[] = []
  const ofSides = new Int32Array(triangles.length).fill(-1)
  const coedgeOf = (side: number): SolidCoedge => {
    const isForward = ofSides[twins[side]] < 0
    if (isForward) {
      const [start, end] = [side, nextCorner(side)].map(vertexAt)
      edges.push({
        path: makePath([makeCurve([vertices[start], vertices[end]])], false),
        start,
        end,
        tolerance: Math.max(gapAt(side), gapAt(nextCorner(side))),
      })
    }
    return { edge: (ofSides[side] = isForward ? edges.length - 1 : ofSides[twins[side]]), isForward }
  }
  const faces = facets.map(({ carrier, triangles: own }) => {
    const loops: SolidCoedge[][] = []
    for (const first of own.flatMap((triangle) => [0, 1, 2].map((k) => 3 * triangle + k))) {
      if (isInner(first) || ofSides[first] >= 0) continue
      const loop: SolidCoedge[] = []
      for (let side = first; ofSides[side] < 0;) {
        loop.push(coedgeOf(side))
        for (side = nextCorner(side); isInner(side);) side = nextCorner(twins[side])
      }
      loops.push(loop)
    }
    const color = colors[parts[own[0]]]
    return { carrier, isReversed: false, loops, ...(color && { color }) }
  })
  return makeSolid(joinEdges({ vertices, edges, faces }, tolerance / 2))
}
