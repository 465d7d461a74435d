// The two sides of a wall that is thinner than the tolerance can each be within it, and yet cross. Where triangles
// cross, the faces themselves are measured: if they stay apart there, both get a tolerance that keeps their meshes so.
import { boxCenter } from '../numeric/boxes'
import { SMOOTH_ANGLE } from '../numeric/tolerances'
import { addScaled, clamp, distance, dot, norm, rejection, subtract, type Vector } from '../numeric/vectors'
import { planeOf } from '../planar/plane'
import { footOnCap, footOnFace } from '../prepared/surfaceFeet'
import { PreparedFace, surfaceIndexOf, type PreparedCap } from '../prepared/surfaceIndex'
import { closestPoint } from '../queries/points/closestPoint'
import { faceDegrees } from '../shapes/parts'
import type { FaceLocation, SurfaceShape } from '../shapes/types'
import { solidVolume } from '../solids/volume'
import { pointOnFace } from '../surfaces/edit'
import { normalOnFace } from '../surfaces/normal'
import { topologyOf } from '../topology/topology'
import type { Accuracy } from './accuracy'
import { crossingsIn, isStarShaped, spreadOf, type TriangleCrossing } from './crossings'
import { cornersOf, measureTriangles, type Mesh } from './mesh'

/** Of the wall's thickness, for each side. */
const WALL_SHARE = 1 / 4

/** The share of a solid's volume that refining only some of its faces may add or take. */
const VOLUME_SHARE = 0.03

/** Faces that touch leave no room at any tolerance. They are refined to this share of it, and then left. */
const CONTACT_SHARE = 1 / 16

/** In gaps. Faces that are closer count as touching: their points could be welded. */
const THINNEST_WALL = 2

/** Faces that pass through each other at a smaller sine count as touching. */
const SHALLOW = 0.05

/** Crossings that are measured for each pair of faces. Others come up again in the next round. */
const CROSSINGS_PER_PAIR = 6

/** At a contact, each of Newton's steps leaves a quarter of the distance. */
const MOST_STEPS = 24

/** A point on a thin wall, and how many triangles the finer mesh will need at least. */
interface Refinement {
  readonly point: Vector
  readonly triangles: number
}

interface TangentPlane {
  readonly point: Vector
  readonly normal: Vector | null
}

/** The tangent plane at the face's nearest point. Each search starts from the foot of the one before. */
function projectorOnto(part: PreparedFace | PreparedCap): (point: Vector) => TangentPlane {
  if (!(part instanceof PreparedFace))
    return (point) => ({ point: footOnCap(part, point).point, normal: planeOf(part.region).normal })
  let foot: { u: number; v: number } | undefined
  return (point) => {
    foot = foot
      ? footOnFace(part, part.toLocal(point), foot.u, foot.v)
      : (closestPoint({ point }, part.shape) as FaceLocation)
    return {
      point: pointOnFace(part.shape, foot.u, foot.v),
      normal: normalOnFace(part.shape, foot.u, foot.v),
    }
  }
}

/**
 * The least distance between two faces that Newton's method finds from a point, and the sine of the angle between
 * them there. It steps towards the line in which their tangent planes meet, until that no longer helps.
 */
function measureWall(
  parts: readonly (PreparedFace | PreparedCap)[],
  start: Vector,
  gap: number,
): { thickness: number; sine: number } {
  const [ontoFirst, ontoSecond] = parts.map(projectorOnto)
  let best = { thickness: Infinity, sine: 0 }
  for (let step = 0, point = start; step < MOST_STEPS && best.thickness > gap; step++) {
    const a = ontoFirst(point)
    const b = ontoSecond(a.point)
    const thickness = distance(a.point, b.point)
    if (thickness >= best.thickness) break
    const slope = a.normal && b.normal ? rejection(b.normal, a.normal) : [0, 0, 0]
    best = { thickness, sine: norm(slope) }
    const rise = dot(subtract(b.point, a.point), b.normal ?? slope)
    point = best.sine > SMOOTH_ANGLE ? addScaled(a.point, slope, rise / best.sine ** 2) : b.point
  }
  return best
}

const bendsBothWays = (part: PreparedFace | PreparedCap): boolean =>
  part instanceof PreparedFace && Math.min(...faceDegrees(part.shape)) > 1

/**
 * Lowers the `tolerances` of the faces whose triangles cross although they themselves do not. `tolerance` is the one
 * asked for. Returns `null` if no tolerance changed.
 */
export function refineThinWalls(
  surface: SurfaceShape,
  mesh: Mesh,
  { tolerance, gap }: Accuracy,
  tolerances: number[],
): Refinement | null {
  if (isStarShaped(mesh, boxCenter(topologyOf(surface).box))) return null
  const pairs = new Map<string, TriangleCrossing[]>()
  for (const crossing of crossingsIn(mesh, gap)) {
    const key = crossing.triangles.map((triangle) => mesh.parts[triangle]).join()
    if (pairs.get(key)?.push(crossing) === undefined) pairs.set(key, [crossing])
  }
  if (pairs.size === 0) return null
  const { parts } = surfaceIndexOf(surface)
  const before = tolerances.slice()
  const counts = tolerances.map(() => 0)
  for (const face of mesh.parts) counts[face]++
  /** By the thickest of its walls, and so at least. */
  const needed = counts.slice()
  let place: Vector | null = null
  for (const crossings of pairs.values()) {
    const faces = crossings[0].triangles.map((triangle) => mesh.parts[triangle])
    const walls = spreadOf(crossings, CROSSINGS_PER_PAIR).map(({ point }) => ({
      point,
      ...measureWall([parts[faces[0]], parts[faces[1]]], point, gap),
    }))
    const [{ point, thickness, sine }] = walls.sort((a, b) => a.thickness - b.thickness)
    const isWall = thickness > THINNEST_WALL * gap
    if (!isWall && sine > SHALLOW) continue
    for (const face of faces) {
      const wanted = isWall
        ? clamp(WALL_SHARE * thickness, before[face] / 16, before[face] / 2)
        : Math.max(before[face] / 4, CONTACT_SHARE * tolerance)
      if (wanted < tolerances[face]) [tolerances[face], place] = [wanted, point]
      // The count grows at least with the root of the tolerance, and in proportion if the face bends both ways.
      const growth = isWall ? before[face] / walls[walls.length - 1].thickness : 1
      needed[face] = Math.max(
        needed[face],
        counts[face] * (bendsBothWays(parts[face]) ? growth : Math.sqrt(growth)),
      )
    }
  }
  return place && { point: place, triangles: needed.reduce((sum, count) => sum + count, 0) }
}

/**
 * A face that stayed coarse opposite a refined one sags away from it. Nothing crosses, but the wall is many times too
 * thick. So while the volume is off, this lowers the widest `tolerances` towards the finest.
 */
export function evenOutWalls(surface: SurfaceShape, mesh: Mesh, tolerances: number[]): Refinement | null {
  const finest = tolerances.reduce((least, own) => Math.min(least, own))
  const widest = tolerances.reduce((most, own) => Math.max(most, own))
  if (finest === widest) return null
  const { volume } = measureTriangles(mesh, [...mesh.parts.keys()])
  if (Math.abs(volume / solidVolume(surface) - 1) <= VOLUME_SHARE) return null
  const onWall = mesh.parts.findIndex((face) => tolerances[face] === finest)
  tolerances.forEach((own, face) => (tolerances[face] = Math.min(own, Math.max(finest, widest / 4))))
  return { point: cornersOf(mesh, Math.max(onWall, 0))[0], triangles: mesh.parts.length }
}
