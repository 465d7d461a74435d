// Watertight meshes that face outward: of a closed surface, or of any surface given a thickness.
import { boxDiagonal, type Box } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { coordinateRounding, sewingGap } from '../numeric/tolerances'
import { showPoint, type Vector } from '../numeric/vectors'
import { areCoplanar, controlPointsOf } from '../shapes/flatness'
import { controlBox, facesOf } from '../shapes/parts'
import type { SurfaceShape } from '../shapes/types'
import { boundaryOf, type SolidShell } from '../solids/boundary'
import { orientationOf } from '../topology/orientation'
import { topologyOf } from '../topology/topology'
import type { Accuracy } from './accuracy'
import { removeDegenerateTriangles } from './degenerate'
import { finsOf } from './fins'
import {
  cornersOf,
  edgeRings,
  isFlat,
  limitTriangles,
  measureTriangles,
  unmatchedEdge,
  withoutTriangles,
  type Mesh,
} from './mesh'
import { plannedCells, surfaceMesh } from './surfaceMesh'
import { thicken } from './thicken'

/** In roundings of a coordinate: the least tolerance or thickness that leaves room for welding. */
const FINEST = 16

/** A mesh so coarse that a thin part collapsed is tried again, this much finer, while it has few triangles. */
const FINER = 8
const MOST_TRIES = 6
const LARGEST_RETRY = 20_000

/** Of the whole area. Shells without volume that are larger are no debris, but a sheet given twice. */
const LARGEST_DEBRIS = 0.01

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
  const gap = sewingGap(box)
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

function refuseTooThin(point: Vector): never {
  throw new RationalError(
    'not-applicable',
    `surface is too thin near ${showPoint(point)} for its mesh to enclose a volume there`,
  )
}

const REMEDY = 'close it, or give a thickness'

/** The triangles of one shell. */
interface ShellMesh {
  readonly shell: SolidShell
  readonly triangles: number[]
  readonly area: number
  readonly volume: number
}

/** Shells that got no triangle are left out. */
function measureShells(mesh: Mesh, shells: readonly SolidShell[]): ShellMesh[] {
  const lists = shells.map((): number[] => [])
  const ofFace = new Array<number[]>(shells.reduce((sum, { faces }) => sum + faces.length, 0))
  shells.forEach(({ faces }, k) => faces.forEach(({ face }) => (ofFace[face.index] = lists[k])))
  mesh.parts.forEach((face, triangle) => ofFace[face].push(triangle))
  return lists.flatMap((triangles, k) =>
    triangles.length > 0 ? [{ shell: shells[k], triangles, ...measureTriangles(mesh, triangles) }] : [],
  )
}

const areaOf = (shells: readonly ShellMesh[]): number => shells.reduce((sum, { area }) => sum + area, 0)

const pointOf = (mesh: Mesh, { triangles }: ShellMesh): Vector => cornersOf(mesh, triangles[0])[0]

/** The solid inside a closed surface, within `tolerance` of it. */
export function solidMesh(surface: SurfaceShape, tolerance: number): Mesh {
  let accuracy = accuracyFor(surface, tolerance, 0)
  const { gap } = accuracy
  const shells = boundaryOf('surface', surface, REMEDY)
  // Too thin to pass the test of volume below, however long its mesh would take.
  if (areCoplanar(controlPointsOf(surface), gap / 8)) refuseEmpty()
  const senses = orientationOf(surface).senses.slice()
  for (const { faces } of shells) for (const { face, sense } of faces) senses[face.index] = sense
  for (let tries = 1; ; tries++) {
    const mesh = surfaceMesh(surface, accuracy, senses)
    const measured = measureShells(mesh, shells)
    const debris = measured.filter(({ shell, area }) => isFlat(Math.abs(shell.volume), area, gap))
    const solid = measured.filter((own) => !isFlat(Math.abs(own.shell.volume), own.area, gap))
    if (solid.length === 0) refuseEmpty()
    if (areaOf(debris) > LARGEST_DEBRIS * areaOf(solid)) refuseFlatPart(pointOf(mesh, debris[0]))
    const rings = edgeRings(mesh.triangles, mesh.points.length)
    const crack = unmatchedEdge(mesh.triangles, rings)
    const collapsed = solid.find(({ shell, volume, area }) =>
      isFlat(Math.sign(shell.volume) * volume, area, gap),
    )
    if (crack < 0 && !collapsed) {
      const kept = withoutTriangles(mesh, [
        ...debris.flatMap(({ triangles }) => triangles),
        ...finsOf(mesh, rings, gap),
      ])
      removeDegenerateTriangles(kept, gap / 2)
      return kept
    }
    tolerance = Math.min(tolerance, boxDiagonal(topologyOf(surface).box)) / FINER
    if (tries === MOST_TRIES || tolerance < FINEST * gap || mesh.parts.length > LARGEST_RETRY)
      refuseTooThin(collapsed ? pointOf(mesh, collapsed) : mesh.points[mesh.triangles[crack]])
    accuracy = accuracyFor(surface, tolerance, 0)
  }
}

/** The solid that reaches half the `thickness` to each side of the surface; empty if that has no area. */
export function sheetMesh(surface: SurfaceShape, tolerance: number, thickness: number): Mesh {
  enforceResolvable('thickness', thickness, controlBox([surface]))
  const accuracy = accuracyFor(surface, tolerance, thickness / 2)
  const mesh = surfaceMesh(surface, accuracy, orientationOf(surface).senses)
  if (mesh.parts.length === 0) return mesh
  removeDegenerateTriangles(mesh, accuracy.gap / 2)
  const solid = thicken(mesh, facesOf(surface), accuracy.reach)
  removeDegenerateTriangles(solid, Math.min(accuracy.gap, accuracy.reach) / 2)
  limitTriangles(solid.parts.length)
  return solid
}
