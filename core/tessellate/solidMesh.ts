// Watertight meshes that face outward: of a closed surface, or of any surface given a thickness.
import { boxDiagonal, type Box } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { coordinateRounding, defaultTolerance } from '../numeric/tolerances'
import { showPoint, type Vector } from '../numeric/vectors'
import { areCoplanar, controlPointsOf } from '../shapes/flatness'
import { controlBox, facesOf } from '../shapes/parts'
import type { SurfaceShape } from '../shapes/types'
import { enforceClosed } from '../topology/borders'
import type { Accuracy } from './accuracy'
import { turnOutward } from './cavities'
import { areFins, withoutShells } from './fins'
import { flipFlatTriangles } from './flips'
import { cornersOf, limitTriangles, unmatchedEdge, type Mesh } from './mesh'
import { alignTriangles, shellsOf, type Shell } from './orient'
import { plannedCells, surfaceMesh } from './surfaceMesh'
import { thicken } from './thicken'

/** In roundings of a coordinate: the least tolerance or thickness that leaves room for welding. */
const FINEST = 16

/** A mesh so coarse that a thin part collapsed is tried again, this much finer, while it has few triangles. */
const FINER = 8
const MOST_TRIES = 6
const LARGEST_RETRY = 20_000

/** Size over tolerance, for each face. */
const FINE_MESH = 1000

/** How closely a mesh follows a surface, unless the caller says: size / 1,000. */
export const defaultSurfaceDeviation = (box: Box): number =>
  Math.max(1e-3 * boxDiagonal(box), 4 * FINEST * coordinateRounding(box))

function enforceResolvable(name: string, length: number, box: Box): void {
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

/** Refuses surfaces that together would pass the limit. Without a tolerance, each has its default. */
export function refuseHugeMeshes(surfaces: readonly SurfaceShape[], tolerance?: number): void {
  let cells = 0
  for (const surface of surfaces) {
    const allowed = tolerance ?? defaultSurfaceDeviation(controlBox([surface]))
    limitTriangles(2 * (cells += plannedCells(surface, accuracyFor(surface, allowed, 0))))
  }
}

export function refuseEmpty(): never {
  throw new RationalError('not-applicable', 'surface has no area or encloses no volume, so it makes no solid')
}

function refuseFlatPart(point: Vector): never {
  throw new RationalError(
    'not-applicable',
    `surface has a part that encloses no volume, at ${showPoint(point)}, so it makes no solid`,
  )
}

const REMEDY = 'close it, or give a thickness'

/** Where an edge has a partner, but is shared by an odd number of faces or by faces that cannot agree on a side. */
function refuseUnpaired(point: Vector): never {
  throw new RationalError(
    'not-applicable',
    `surface is not closed: its faces and caps do not pair up at ${showPoint(point)}; ${REMEDY}`,
  )
}

/** The solid inside a closed surface, within `tolerance` of it. */
export function solidMesh(surface: SurfaceShape, tolerance: number): Mesh {
  const size = boxDiagonal(controlBox([surface]))
  // A watertight mesh proves the surface closed, and sooner, unless it is very fine.
  if (size > FINE_MESH * facesOf(surface).length * tolerance) enforceClosed('surface', surface, REMEDY)
  for (let tries = 1; ; tries++) {
    const accuracy = accuracyFor(surface, tolerance, 0)
    if (tries === 1 && areCoplanar(controlPointsOf(surface), accuracy.gap / 8)) {
      // Too thin to pass the test of volume below, however long its mesh would take.
      enforceClosed('surface', surface, REMEDY)
      refuseEmpty()
    }
    const mesh = surfaceMesh(surface, accuracy)
    const rings = alignTriangles(mesh)
    const open = unmatchedEdge(mesh, rings)
    const shells = open < 0 ? shellsOf(mesh, rings) : []
    const hasVolume = ({ area, volume }: Shell): boolean => Math.abs(volume) > (area * accuracy.gap) / 8
    const [solid, flat] = [shells.filter(hasVolume), shells.filter((shell) => !hasVolume(shell))]
    if (solid.length > 0 && areFins(mesh, flat, solid, facesOf(surface), accuracy.gap)) {
      turnOutward(mesh, solid, tolerance)
      const kept = withoutShells(mesh, flat)
      flipFlatTriangles(kept, accuracy.gap / 2)
      return kept
    }
    enforceClosed('surface', surface, REMEDY)
    tolerance = Math.min(tolerance, size) / FINER
    if (tries < MOST_TRIES && tolerance >= FINEST * accuracy.gap && mesh.parts.length <= LARGEST_RETRY)
      continue
    if (open >= 0) refuseUnpaired(mesh.points[mesh.triangles[open]])
    return solid.length > 0 ? refuseFlatPart(cornersOf(mesh, flat[0].triangles[0])[0]) : refuseEmpty()
  }
}

/** The solid that reaches half the `thickness` to each side of the surface; empty if that has no area. */
export function sheetMesh(surface: SurfaceShape, tolerance: number, thickness: number): Mesh {
  enforceResolvable('thickness', thickness, controlBox([surface]))
  const accuracy = accuracyFor(surface, tolerance, thickness / 2)
  const mesh = surfaceMesh(surface, accuracy)
  if (mesh.parts.length === 0) return mesh
  flipFlatTriangles(mesh, accuracy.gap / 2)
  const solid = thicken(mesh, alignTriangles(mesh), facesOf(surface), accuracy.reach)
  flipFlatTriangles(solid, Math.min(accuracy.gap, accuracy.reach) / 2)
  limitTriangles(solid.parts.length)
  return solid
}
