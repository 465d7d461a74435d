// Watertight meshes that face outward: of a closed surface, or of any surface given a thickness.
import { boxDiagonal, type Box } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { coordinateRounding, defaultTolerance } from '../numeric/tolerances'
import { showPoint } from '../numeric/vectors'
import { enforceClosed } from '../queries/borders'
import { controlBox } from '../shapes/parts'
import type { SurfaceShape } from '../shapes/types'
import type { Accuracy } from './accuracy'
import { flipFlatTriangles } from './flips'
import { unmatchedEdge, type Mesh } from './mesh'
import { alignTriangles, shellsOf, turnOutward } from './orient'
import { limitTriangles, surfaceMesh } from './surfaceMesh'
import { thicken } from './thicken'

/** In roundings of a coordinate: the least tolerance or thickness that leaves room for welding. */
const FINEST = 16

/** A shell whose mesh came out flat is tried again, this much finer, a few times. */
const FINER = 8
const MOST_TRIES = 6

/** How closely a mesh follows a surface, unless the caller says: size / 1,000. */
export const defaultSurfaceDeviation = (box: Box): number =>
  Math.max(1e-3 * boxDiagonal(box), 4 * FINEST * coordinateRounding(box))

export function enforceResolvable(name: string, length: number, box: Box): void {
  const least = FINEST * coordinateRounding(box)
  if (length >= least) return
  throw new RationalError(
    'limit-exceeded',
    `${name} is ${length}, below the limit of ${least.toPrecision(2)} that doubles can hold at these coordinates`,
  )
}

function accuracyFor(surface: SurfaceShape, tolerance: number, reach: number): Accuracy {
  const box = controlBox([surface])
  enforceResolvable('tolerance', tolerance, box)
  const gap = 2 * defaultTolerance(box)
  return { tolerance: tolerance - Math.min(gap, tolerance / 2), gap, reach }
}

function refuseEmpty(): never {
  throw new RationalError('not-applicable', 'surface has no area or encloses no volume, so it makes no solid')
}

function closedMesh(surface: SurfaceShape, tolerance: number, tries: number): Mesh | number[] {
  const accuracy = accuracyFor(surface, tolerance, 0)
  const mesh = surfaceMesh(surface, accuracy)
  const rings = alignTriangles(mesh)
  const open = unmatchedEdge(mesh, rings)
  if (open >= 0) return [...mesh.points[mesh.triangles[open]]]
  const shells = shellsOf(mesh, rings)
  if (shells.length === 0 || shells.some(({ area, volume }) => Math.abs(volume) <= area * accuracy.gap)) {
    const finer = Math.min(tolerance, boxDiagonal(controlBox([surface]))) / FINER
    const isWorthTrying = tries > 1 && finer > FINEST * accuracy.gap && mesh.parts.length < 20_000
    if (isWorthTrying) return closedMesh(surface, finer, tries - 1)
    enforceClosed('surface', surface, REMEDY)
    refuseEmpty()
  }
  turnOutward(mesh, shells, tolerance)
  flipFlatTriangles(mesh, accuracy.gap / 2)
  return mesh
}

const REMEDY = 'close it, or give a thickness'

/** The solid inside a closed surface, within `tolerance` of it. */
export function solidMesh(surface: SurfaceShape, tolerance: number): Mesh {
  const found = closedMesh(surface, tolerance, MOST_TRIES)
  if (!Array.isArray(found)) return found
  enforceClosed('surface', surface, REMEDY)
  throw new RationalError(
    'not-applicable',
    `surface is not closed: its faces and caps do not pair up at ${showPoint(found)}; ${REMEDY}`,
  )
}

/** The solid that reaches half the `thickness` to each side of the surface. */
export function sheetMesh(surface: SurfaceShape, tolerance: number, thickness: number): Mesh {
  enforceResolvable('thickness', thickness, controlBox([surface]))
  const accuracy = accuracyFor(surface, tolerance, thickness / 2)
  const mesh = surfaceMesh(surface, accuracy)
  if (mesh.parts.length === 0) refuseEmpty()
  flipFlatTriangles(mesh, accuracy.gap / 2)
  const solid = thicken(mesh, alignTriangles(mesh), accuracy.reach)
  flipFlatTriangles(solid, Math.min(accuracy.gap, accuracy.reach) / 2)
  limitTriangles(solid.parts.length)
  return solid
}
