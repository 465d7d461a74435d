// Watertight meshes that face outward: of a closed surface, or of any surface given a thickness.
import { boxDiagonal, type Box } from '../numeric/boxes'
import { RationalError, withContext } from '../numeric/errors'
import { coordinateRounding, sewingGap } from '../numeric/tolerances'
import { showPoint, type Vector } from '../numeric/vectors'
import { areCoplanar, controlPointsOf } from '../shapes/flatness'
import { controlBox, facesOf } from '../shapes/parts'
import type { SurfaceShape } from '../shapes/types'
import { boundaryOf, type SolidShell } from '../solids/boundary'
import { orientationOf } from '../topology/orientation'
import { topologyOf } from '../topology/topology'
import type { Shell } from '../topology/types'
import type { Accuracy } from './accuracy'
import { removeDegenerateTriangles } from './degenerate'
import { finsOf } from './fins'
import { foldOf } from './folds'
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
import { evenOutWalls, refineThinWalls } from './thinWalls'

/** In roundings of a coordinate: the least tolerance or thickness that leaves room for welding. */
const FINEST = 16

/** A mesh so coarse that a thin part collapsed is tried again, this much finer. */
const FINER = 8
const MOST_ROUNDS = 12

/** Of the whole area. Shells without volume that are larger are no slivers, but a sheet given twice. */
const LARGEST_FLAT_SHARE = 0.01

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

export const NO_VOLUME = 'surface has no area or encloses no volume, so it makes no solid'

export function refuseEmpty(): never {
  throw new RationalError('not-applicable', NO_VOLUME)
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
    `surface is too thin near ${showPoint(point)} for a mesh to keep its two sides apart`,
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

/** Two faces on each other inside a solid, such as the caps of a ring that all but closes: others share all their edges. */
const isPartition = ({ faces }: Shell): boolean =>
  faces.every(({ face }) => face.loops.flat().every(({ edge }) => edge.isPole || edge.coedges.length > 2))

const areaOf = (shells: readonly ShellMesh[]): number => shells.reduce((sum, { area }) => sum + area, 0)

const pointOf = (mesh: Mesh, { triangles }: ShellMesh): Vector => cornersOf(mesh, triangles[0])[0]

const hasCollapsed = ({ shell, volume, area }: ShellMesh, gap: number): boolean =>
  isFlat(Math.sign(shell.volume) * volume, area, gap)

/** For `isFlat`, this many gaps mean a thickness of two, across which points are welded in a mesh however fine. */
const WELDED_FLAT = 8

const enclosesNothing = (own: ShellMesh, gap: number): boolean =>
  isFlat(Math.abs(own.shell.volume), own.area, hasCollapsed(own, gap) ? WELDED_FLAT * gap : gap)

/** The mesh without the shells that enclose nothing and without fins; or a point at which it is cracked or collapsed. */
function asSolid(mesh: Mesh, shells: readonly SolidShell[], gap: number): Mesh | Vector {
  const measured = measureShells(mesh, shells)
  const flat = measured.filter((own) => enclosesNothing(own, gap))
  const solid = measured.filter((own) => !enclosesNothing(own, gap))
  if (solid.length === 0) refuseEmpty()
  const loose = flat.filter(({ shell }) => !isPartition(shell))
  if (areaOf(loose) > LARGEST_FLAT_SHARE * areaOf(solid)) refuseFlatPart(pointOf(mesh, loose[0]))
  const collapsed = solid.find((own) => hasCollapsed(own, gap))
  if (collapsed) return pointOf(mesh, collapsed)
  const rings = edgeRings(mesh.triangles, mesh.points.length)
  const crack = unmatchedEdge(mesh.triangles, rings)
  if (crack >= 0) return mesh.points[mesh.triangles[crack]]
  const kept = withoutTriangles(mesh, [
    ...flat.flatMap(({ triangles }) => triangles),
    ...finsOf(mesh, rings, gap),
  ])
  removeDegenerateTriangles(kept, gap / 2)
  return kept
}

/** The solid inside a closed surface, within `tolerance` of it. Its walls cross only where the faces touch or cross. */
export function solidMesh(
  surface: SurfaceShape,
  tolerance: number,
  checkMemory?: Accuracy['checkMemory'],
): Mesh {
  const accuracy = { ...accuracyFor(surface, tolerance, 0), checkMemory }
  const { gap } = accuracy
  const shells = boundaryOf('surface', surface, REMEDY)
  // Too thin to pass the test of volume, however long its mesh would take.
  if (areCoplanar(controlPointsOf(surface), gap / 8)) refuseEmpty()
  const senses = orientationOf(surface).senses.slice()
  for (const { faces } of shells) for (const { face, sense } of faces) senses[face.index] = sense
  accuracy.tolerance = Math.min(accuracy.tolerance, boxDiagonal(topologyOf(surface).box))
  let tolerances = senses.map(() => accuracy.tolerance)
  let mesh = surfaceMesh(surface, accuracy, senses, tolerances)
  for (let round = 1; ; round++) {
    const solid = asSolid(mesh, shells, gap)
    const isCollapsed = !('triangles' in solid)
    const wall = isCollapsed
      ? { point: solid, triangles: 0 }
      : (refineThinWalls(surface, solid, accuracy, tolerances) ??
        (round < MOST_ROUNDS / 2 ? evenOutWalls(surface, solid, tolerances) : null))
    if (!wall) return solid as Mesh
    if (isCollapsed) tolerances = tolerances.map((own) => own / FINER)
    if (round === MOST_ROUNDS || tolerances.some((own) => own < gap)) refuseTooThin(wall.point)
    mesh = withContext(`surface is so thin near ${showPoint(wall.point)} that it needs a finer mesh`, () => {
      limitTriangles(wall.triangles, accuracy)
      return surfaceMesh(surface, accuracy, senses, tolerances)
    })
  }
}

function refuseFold(thickness: number, point: Vector): never {
  throw new RationalError(
    'not-applicable',
    `thickness is ${thickness}, too much for the surface near ${showPoint(point)}: ` +
      `the wall folds over or runs into itself there`,
  )
}

/** The solid that reaches half the `thickness` to each side of the surface; empty if that has no area. */
export function sheetMesh(
  surface: SurfaceShape,
  tolerance: number,
  thickness: number,
  checkMemory?: Accuracy['checkMemory'],
): Mesh {
  enforceResolvable('thickness', thickness, controlBox([surface]))
  const accuracy = { ...accuracyFor(surface, tolerance, thickness / 2), checkMemory }
  const mesh = surfaceMesh(surface, accuracy, orientationOf(surface).senses)
  if (mesh.parts.length === 0) return mesh
  removeDegenerateTriangles(mesh, accuracy.gap / 2)
  const wall = thicken(mesh, facesOf(surface), accuracy.reach)
  limitTriangles(wall.mesh.parts.length, accuracy)
  const fold = foldOf(surface, wall, accuracy)
  if (fold) refuseFold(thickness, fold)
  removeDegenerateTriangles(wall.mesh, Math.min(accuracy.gap, accuracy.reach) / 2)
  return wall.mesh
}
