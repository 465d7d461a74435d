// The two sides of a wall that is thinner than the tolerance can each be within it, and yet cross. Where triangles
// cross, the faces themselves are measured: if they stay apart there, both get a tolerance that keeps their meshes so.
import { boxCenter } from '../numeric/boxes'
import { spreadOf } from '../numeric/spread'
import { SMOOTH_ANGLE } from '../numeric/tolerances'
import { addScaled, clamp, distance, dot, norm, rejection, subtract, type Vector } from '../numeric/vectors'
import { controlBox } from '../shapes/parts'
import { solidVolume } from '../solids/volume'
import type { Accuracy } from './accuracy'
import { crossingsIn, isStarShaped, type TriangleCrossing } from './crossings'
import { bendsBothWays, projectorOnto, type Meshable, type Projector } from './exactFaces'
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

/** At a contact, each of Newton's steps leaves a quarter of the distance, and about three quarters along a border. */
const MOST_STEPS = 64

/** A step that has to come back along a border must leave no more than this share of the distance. */
const SLOWEST_GAIN = 0.9

/** A point on a thin wall, and how many triangles the finer mesh will need at least. */
export interface Refinement {
  readonly point: Vector
  readonly triangles: number
}

/**
 * The least distance between two faces that Newton's method finds from a point, and the sine of the angle between
 * them there. It steps towards the line in which their tangent planes meet, until that no longer helps.
 */
function measureWall(
  [ontoFirst, ontoSecond]: readonly Projector[],
  start: Vector,
  gap: number,
): { thickness: number; sine: number } {
  let best = { thickness: Infinity, sine: 0 }
  for (let step = 0, point = start; step < MOST_STEPS && best.thickness > gap; step++) {
    let a = ontoFirst(point)
    let b = ontoSecond(a.point)
    if (distance(a.point, b.point) >= best.thickness) {
      // The step may have passed the border of the second face, on which its foot then lies.
      a = ontoFirst(b.point)
      b = ontoSecond(a.point)
      if (distance(a.point, b.point) >= SLOWEST_GAIN * best.thickness) break
    }
    const thickness = distance(a.point, b.point)
    const slope = a.normal && b.normal ? rejection(b.normal, a.normal) : [0, 0, 0]
    best = { thickness, sine: norm(slope) }
    const rise = dot(subtract(b.point, a.point), b.normal ?? slope)
    point = best.sine > SMOOTH_ANGLE ? addScaled(a.point, slope, rise / best.sine ** 2) : b.point
  }
  return best
}

/**
 * Lowers the `tolerances` of the faces whose triangles cross although they themselves do not. `tolerance` is the one
 * asked for. Returns `null` if no tolerance changed.
 */
export function refineThinWalls(
  shape: Meshable,
  mesh: Mesh,
  { tolerance, gap }: Accuracy,
  tolerances: number[],
): Refinement | null {
  if (isStarShaped(mesh, boxCenter(controlBox([shape])))) return null
  const pairs = new Map<string, TriangleCrossing[]>()
  for (const crossing of crossingsIn(mesh, gap)) {
    const key = crossing.triangles.map((triangle) => mesh.parts[triangle]).join()
    if (pairs.get(key)?.push(crossing) === undefined) pairs.set(key, [crossing])
  }
  if (pairs.size === 0) return null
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
      ...measureWall(
        faces.map((face) => projectorOnto(shape, face)),
        point,
        gap,
      ),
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
        counts[face] * (bendsBothWays(shape, face) ? growth : Math.sqrt(growth)),
      )
    }
  }
  return place && { point: place, triangles: needed.reduce((sum, count) => sum + count, 0) }
}

/**
 * A face that stayed coarse opposite a refined one sags away from it. Nothing crosses, but the wall is many times too
 * thick. So while the volume is off, this lowers the widest `tolerances` towards the finest.
 */
export function evenOutWalls(shape: Meshable, mesh: Mesh, tolerances: number[]): Refinement | null {
  const finest = tolerances.reduce((least, own) => Math.min(least, own))
  const widest = tolerances.reduce((most, own) => Math.max(most, own))
  if (finest === widest) return null
  const { volume } = measureTriangles(mesh, [...mesh.parts.keys()])
  if (Math.abs(volume / solidVolume(shape) - 1) <= VOLUME_SHARE) return null
  const onWall = mesh.parts.findIndex((face) => tolerances[face] === finest)
  tolerances.forEach((own, face) => (tolerances[face] = Math.min(own, Math.max(finest, widest / 4))))
  return { point: cornersOf(mesh, Math.max(onWall, 0))[0], triangles: mesh.parts.length }
}
