// Watertight meshes that face outward: of a solid or a closed surface, or of any surface given a thickness.
import { boxDiagonal, type Box } from '../numeric/boxes'
import { RationalError, withContext } from '../numeric/errors'
import { coordinateRounding, sewingGap } from '../numeric/tolerances'
import { showPoint, type Vector } from '../numeric/vectors'
import { areCoplanar, controlPointsOf } from '../shapes/flatness'
import { controlBox, isSolid, partsAround } from '../shapes/parts'
import type { BezierSolid, SurfaceShape } from '../shapes/types'
import { bodiesOf } from '../solids/bodies'
import { boundaryOf, type SolidShell } from '../solids/boundary'
import { conesOfShell } from '../solids/cones'
import { orientationOf } from '../topology/orientation'
import { isClosedSurface, surfaceOfFaces } from '../topology/topology'
import type { Sense, Shell, TrimmedFace } from '../topology/types'
import { tightSolidBox } from '../trimmed/measures'
import { enforceClosedSolid, shellsOfSolid } from '../trimmed/shells'
import type { Accuracy } from './accuracy'
import { removeDegenerateTriangles } from './degenerate'
import { prismMesh } from './direct/prismMesh'
import { revolvedMesh } from './direct/revolvedMesh'
import { widestGapOf, type Meshable } from './exactFaces'
import { finsOf, flattenedAmong } from './fins'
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
import { plannedTrimmedCells, trimmedMesh } from './trimmed/trimmedMesh'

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

/** The same for a shape. A solid's carriers may reach far beyond it. */
export const defaultDeviationOf = (shape: Meshable): number =>
  defaultSurfaceDeviation(isSolid(shape) ? tightSolidBox(shape) : controlBox([shape]))

export const isClosedShape = (shape: Meshable): boolean =>
  isSolid(shape)
    ? shellsOfSolid(shape).every(({ freeEdge }) => freeEdge === undefined)
    : isClosedSurface(shape)

/** As a boolean may leave. */
export const isEmptySolid = (shape: Meshable): boolean => isSolid(shape) && shape.faces.length === 0

function enforceResolvable(name: string, length: number, box: Box): void {
  const least = FINEST * coordinateRounding(box)
  if (length >= least) return
  throw new RationalError(
    'limit-exceeded',
    `${name} is ${length}, below the limit of ${least.toPrecision(2)} that doubles can hold at these coordinates`,
  )
}

function accuracyFor(surface: Meshable, tolerance: number, reach: number): Accuracy {
  const box = controlBox([surface])
  enforceResolvable('tolerance', tolerance, box)
  const gap = sewingGap(box)
  return { tolerance: tolerance - Math.min(gap, tolerance / 2), gap, reach, hasNormals: reach > 0 }
}

/** Refuses surfaces that together would pass the limit. Without a tolerance, each has its default. */
export function refuseHugeMeshes(shapes: readonly Meshable[], tolerance?: number): void {
  let cells = 0
  for (const shape of shapes.filter((own) => !isEmptySolid(own))) {
    const accuracy = accuracyFor(shape, tolerance ?? defaultDeviationOf(shape), 0)
    cells += isSolid(shape) ? plannedTrimmedCells(shape, accuracy) : plannedCells(shape, accuracy)
    limitTriangles(2 * cells)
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

/** A point at which a mesh is cracked or has collapsed, and the faces to refine for it if not all. */
interface Collapse {
  readonly point: Vector
  readonly faces?: ReadonlySet<number>
}

/** The mesh without the `spare` triangles, its fins and its triangles without area. */
function withoutFlaws(
  shape: Meshable,
  mesh: Mesh,
  spare: readonly number[],
  accuracy: Accuracy,
): Mesh | Collapse {
  const { gap } = accuracy
  const rings = edgeRings(mesh.triangles, mesh.points.length)
  const crack = unmatchedEdge(mesh.triangles, rings)
  if (crack >= 0) return { point: mesh.points[mesh.triangles[crack]] }
  const fins = finsOf(mesh, rings, gap)
  const flattened = flattenedAmong(shape, mesh, rings, fins, accuracy)
  if (flattened.length > 0)
    return {
      point: cornersOf(mesh, flattened[0])[0],
      faces: new Set(flattened.map((own) => mesh.parts[own])),
    }
  const kept = withoutTriangles(mesh, [...spare, ...fins])
  removeDegenerateTriangles(kept, gap / 2)
  return kept
}

/** The mesh without the shells that enclose nothing and without fins. */
function asSolid(
  surface: SurfaceShape,
  mesh: Mesh,
  shells: readonly SolidShell[],
  accuracy: Accuracy,
): Mesh | Collapse {
  const { gap } = accuracy
  const measured = measureShells(mesh, shells)
  const flat = measured.filter((own) => enclosesNothing(own, gap))
  const solid = measured.filter((own) => !enclosesNothing(own, gap))
  if (solid.length === 0) refuseEmpty()
  const loose = flat.filter(({ shell }) => !isPartition(shell))
  if (areaOf(loose) > LARGEST_FLAT_SHARE * areaOf(solid)) refuseFlatPart(pointOf(mesh, loose[0]))
  const collapsed = solid.find((own) => hasCollapsed(own, gap))
  if (collapsed) return { point: pointOf(mesh, collapsed) }
  const spare = flat.flatMap(({ triangles }) => triangles)
  return withoutFlaws(surface, mesh, spare, accuracy)
}

/** How to mesh something closed, with a tolerance for each face. */
interface ClosedMesher {
  readonly faces: number
  readonly meshAt: (tolerances: readonly number[]) => Mesh
  /** The mesh as a solid, if it is fine enough for one. */
  readonly close: (mesh: Mesh) => Mesh | Collapse
}

function mesherOfSurface(surface: SurfaceShape, accuracy: Accuracy): ClosedMesher {
  const shells = boundaryOf('surface', surface, REMEDY)
  // Too thin to pass the test of volume, however long its mesh would take.
  if (areCoplanar(controlPointsOf(surface), accuracy.gap / 8)) refuseEmpty()
  const senses = orientationOf(surface).senses.slice()
  for (const { faces } of shells) for (const { face, sense } of faces) senses[face.index] = sense
  const fanned = new Set<number>()
  function close(mesh: Mesh): Mesh | Collapse {
    const solid = asSolid(surface, mesh, shells, accuracy)
    if ('triangles' in solid || !solid.faces) return solid
    // Most fins are a corner that two faces both cut off. Fans mend that, and only what they leave is refined.
    const faces = new Set([...solid.faces].filter((face) => fanned.has(face)))
    for (const face of solid.faces) fanned.add(face)
    return { point: solid.point, faces }
  }
  return {
    faces: senses.length,
    meshAt: (tolerances) => surfaceMesh(surface, accuracy, senses, tolerances, fanned),
    close,
  }
}

function mesherOfSolid(solid: BezierSolid, accuracy: Accuracy): ClosedMesher {
  enforceClosedSolid('surface', solid, REMEDY)
  const { gap, tolerance } = accuracy
  const reach = tolerance + widestGapOf(solid)
  function close(mesh: Mesh): Mesh | Collapse {
    const ofFace = solid.faces.map((): number[] => [])
    mesh.parts.forEach((face, triangle) => ofFace[face].push(triangle))
    let hasCavity = false
    for (const { faces } of shellsOfSolid(solid)) {
      const triangles = faces.flatMap((face) => ofFace[face])
      if (triangles.length === 0) return { point: controlBox(partsAround(solid, faces[0]))[0] }
      const { area, volume } = measureTriangles(mesh, triangles)
      hasCavity ||= volume < 0
      // The exact volume is costly, and has the same sign if the mesh is further from flat than from the faces.
      if (Math.abs(volume) > area * reach) continue
      const exact = conesOfShell(solid, faces).volume
      if (isFlat(Math.abs(exact), area, gap)) refuseFlatPart(cornersOf(mesh, triangles[0])[0])
      if (isFlat(Math.sign(exact) * volume, area, gap)) return { point: cornersOf(mesh, triangles[0])[0] }
    }
    // That refuses a body which is inside out.
    if (hasCavity) bodiesOf(solid)
    return withoutFlaws(solid, mesh, [], accuracy)
  }
  return {
    faces: solid.faces.length,
    meshAt: (tolerances) => trimmedMesh(solid, accuracy, tolerances),
    close,
  }
}

/** Most closed surfaces are one extrusion or one revolve, which need no sewing. */
function directMesh(shape: Meshable, accuracy: Accuracy): Mesh | null {
  if (shape.type !== 'bezierSurface' || accuracy.hasNormals) return null
  const prism = prismMesh(shape, accuracy)
  if (prism) removeDegenerateTriangles(prism, accuracy.gap / 2)
  return prism ?? revolvedMesh(shape, accuracy)
}

function closedMesh(shape: Meshable, given: Accuracy): Mesh {
  const accuracy = { ...given, tolerance: Math.min(given.tolerance, boxDiagonal(controlBox([shape]))) }
  const direct = directMesh(shape, accuracy)
  if (direct) return direct
  const { faces, meshAt, close } = isSolid(shape)
    ? mesherOfSolid(shape, accuracy)
    : mesherOfSurface(shape, accuracy)
  // Faces may cross by as much as their edges leave them.
  const forWalls = { ...accuracy, gap: accuracy.gap + widestGapOf(shape) }
  let tolerances = new Array<number>(faces).fill(accuracy.tolerance)
  let mesh = meshAt(tolerances)
  for (let round = 1; ; round++) {
    const solid = close(mesh)
    const isCollapsed = !('triangles' in solid)
    const wall = isCollapsed
      ? { point: solid.point, triangles: 0 }
      : (refineThinWalls(shape, solid, forWalls, tolerances) ??
        (round < MOST_ROUNDS / 2 ? evenOutWalls(shape, solid, tolerances) : null))
    if (!wall) return solid as Mesh
    if (isCollapsed)
      tolerances = tolerances.map((own, face) => (solid.faces?.has(face) === false ? own : own / FINER))
    if (round === MOST_ROUNDS || tolerances.some((own) => own < accuracy.gap)) refuseTooThin(wall.point)
    mesh = withContext(`surface is so thin near ${showPoint(wall.point)} that it needs a finer mesh`, () => {
      limitTriangles(wall.triangles, accuracy)
      return meshAt(tolerances)
    })
  }
}

const noMesh = (): Mesh => ({ points: [], triangles: [], parts: [] })

/** Within `tolerance` of a solid or a closed surface. Its walls cross only where the faces touch or cross. */
export const solidMesh = (shape: Meshable, tolerance: number, checkMemory?: Accuracy['checkMemory']): Mesh =>
  isEmptySolid(shape) ? noMesh() : closedMesh(shape, { ...accuracyFor(shape, tolerance, 0), checkMemory })

/** With normals: the mesh of a solid if the shape encloses one, and otherwise of its faces, as they look. */
export function shadedMesh(shape: Meshable, tolerance: number): Mesh {
  const accuracy = { ...accuracyFor(shape, tolerance, 0), hasNormals: true }
  try {
    if (isClosedShape(shape)) return closedMesh(shape, accuracy)
  } catch (error) {
    // Every edge has a partner, but there is no inside: two copies of one sheet, say.
    if (!(error instanceof RationalError && error.code === 'not-applicable')) throw error
  }
  const mesh = isSolid(shape) ? trimmedMesh(shape, accuracy) : surfaceMesh(shape, accuracy)
  removeDegenerateTriangles(mesh, accuracy.gap / 2)
  return mesh
}

function refuseFold(thickness: number, point: Vector): never {
  throw new RationalError(
    'not-applicable',
    `thickness is ${thickness}, too much for the surface near ${showPoint(point)}: ` +
      `the wall folds over or runs into itself there`,
  )
}

/** Where a wall lies: half to each side of its surface, or all to one. */
export type WallSide = 'both' | 'inside' | 'outside'

/** In thicknesses: how far the front and the back of a wall are moved outward. */
const RISES: Record<WallSide, readonly number[]> = { both: [0.5, -0.5], inside: [0, -1], outside: [1, 0] }

export const WALL_SIDES: readonly WallSide[] = ['both', 'inside', 'outside']

/** Closed shells look away from what they enclose. An open one looks as its first face does. */
function outwardSenses(surface: SurfaceShape): Sense[] {
  const { senses, shells } = orientationOf(surface)
  const isClosed = (faces: readonly TrimmedFace[]): boolean =>
    faces.every(({ loops }) => loops.flat().every(({ edge }) => edge.isPole || edge.coedges.length % 2 === 0))
  const closed = shells
    .map(({ faces }) => faces.map(({ face }) => face))
    .filter(isClosed)
    .flat()
    .sort((a, b) => a.index - b.index)
  const outward = senses.slice()
  if (closed.length === 0) return outward
  const whole = closed.length === senses.length ? surface : surfaceOfFaces(closed)
  for (const { faces } of boundaryOf('surface', whole, "only side 'both' needs no inside"))
    for (const { face, sense } of faces) outward[closed[face.index].index] = sense
  return outward
}

/** The wall of that `thickness` along the faces; empty if they have no area. */
export function sheetMesh(
  shape: Meshable,
  tolerance: number,
  thickness: number,
  checkMemory?: Accuracy['checkMemory'],
  side: WallSide = 'both',
): Mesh {
  if (isEmptySolid(shape)) return noMesh()
  enforceResolvable('thickness', thickness, controlBox([shape]))
  const rises = RISES[side].map((share) => share * thickness)
  const accuracy = { ...accuracyFor(shape, tolerance, Math.max(rises[0], -rises[1])), checkMemory }
  const mesh = isSolid(shape)
    ? trimmedMesh(shape, accuracy)
    : surfaceMesh(shape, accuracy, side === 'both' ? orientationOf(shape).senses : outwardSenses(shape))
  if (mesh.parts.length === 0) return mesh
  removeDegenerateTriangles(mesh, accuracy.gap / 2)
  const wall = thicken(mesh, shape, rises)
  limitTriangles(wall.mesh.parts.length, accuracy)
  const fold = foldOf(shape, wall, accuracy)
  if (fold) refuseFold(thickness, fold)
  removeDegenerateTriangles(wall.mesh, Math.min(accuracy.gap, accuracy.reach) / 2)
  return wall.mesh
}
