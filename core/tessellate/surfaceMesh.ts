// A mesh of a surface, open or closed, within a tolerance and without cracks. Each curved face gets a grid
// (gridPatches.ts, spacing.ts) whose cells are halved until their control points prove them flat enough (cells.ts,
// cellError.ts). The edges of the topology pass the grids' points between neighbours (edgeSamples.ts). Then each cell
// (fillCell.ts) and each planar face (planarFaces.ts) is triangulated. solidMesh.ts makes a solid of that mesh, or
// gives it a thickness. The faces of a solid are meshed in trimmed/.
// Plane curves become polylines in polylines.ts. Start at `surfaceMesh`.
import { triple } from '../numeric/doubles'
import { coordinateRounding } from '../numeric/tolerances'
import type { Vector } from '../numeric/vectors'
import { facesOf } from '../shapes/parts'
import type { Face, SurfaceShape } from '../shapes/types'
import { givenSensesOf } from '../topology/orientation'
import { freeEdgeOf, topologyOf } from '../topology/topology'
import type { TrimmedFace } from '../topology/types'
import { netNormal, type Accuracy } from './accuracy'
import { GridCache, type GridCell } from './cells'
import { EdgeSamples } from './edgeSamples'
import { fillCell } from './fillCell'
import { planeOfFlatFace } from './flatFaces'
import { cellCount, type GridPatch } from './gridPatches'
import { Lattice, type Node } from './lattice'
import { cornersOf, limitTriangles, turnOver, type Mesh } from './mesh'
import { fillPlanarFace, refinePlanarFaces, type PlanarFace } from './planarFaces'
import { heightOf } from './triangles'

/** In roundings of a coordinate: how far splitting and evaluating a net can move a point. */
const DRIFT = 64

/** Moves a point of a working form into space. A coordinate that is a corner's but for rounding becomes it. */
function toModelOf({ controlPoints }: Face, rounding: number): (local: Vector) => Vector {
  const ends = [controlPoints[0], controlPoints[controlPoints.length - 1]]
  const corners = Float64Array.from(ends.flatMap((row) => [...row[0], ...row[row.length - 1]]))
  const coordinate = (local: Vector, axis: number): number => {
    const value = local[axis] + corners[axis]
    for (let at = axis; at < corners.length; at += 3)
      if (Math.abs(value - corners[at]) <= rounding) return corners[at]
    return value
  }
  return (local) => triple(coordinate(local, 0), coordinate(local, 1), coordinate(local, 2))
}

const isAtCorner = ({ u0, u1, v0, v1 }: GridCell): boolean => (u0 === 0 || u1 === 1) && (v0 === 0 || v1 === 1)

/** As a sheet that is rolled into a cone. A diagonal across that corner would have no length, and lose the apex. */
const isSewnAtCorner = ({ loops: [loop] }: TrimmedFace): boolean =>
  loop.some(({ edge }, k) => !edge.isPole && edge === loop.at(k - 1)!.edge)

function fillLattice(mesh: Mesh, lattice: Lattice, part: number, gap: number, isFanned: boolean): void {
  const { points, triangles, parts, normals } = mesh
  const first = parts.length
  // By parameters as well as by point: a pole, or a seam, has several normals.
  const known = new Map<number, Node & { normal: Vector }>()
  const normalAt = ({ id, u, v }: Node): Vector => {
    const last = known.get(id)
    if (last?.u === u && last.v === v) return last.normal
    const normal = netNormal(lattice.net, u, v, gap)
    known.set(id, { id, u, v, normal })
    return normal
  }
  const emit = (a: Node, b: Node, c: Node): void => {
    if (a.id === b.id || b.id === c.id || c.id === a.id) return
    triangles.push(a.id, b.id, c.id)
    parts.push(part)
    normals?.push(normalAt(a), normalAt(b), normalAt(c))
  }
  for (const cell of lattice.cells) {
    const ring = lattice.ringOf(cell)
    if (isFanned && isAtCorner(cell)) {
      const middle = lattice.addMiddle(cell)
      ring.forEach((node, k) => emit(middle, ring.at(k - 1)!, node))
    } else fillCell(ring, points, emit)
  }
  for (let triangle = first; triangle < parts.length; triangle++)
    if (heightOf(...cornersOf(mesh, triangle)) > gap / 2) return
  // The grid is only a line, and its neighbours meet without it.
  parts.length = first
  triangles.length = 3 * first
  if (normals) normals.length = 3 * first
}

/** How many cells the mesh of the surface will start from, at a small part of its cost. */
export function plannedCells(surface: SurfaceShape, accuracy: Accuracy): number {
  const grids = new GridCache(accuracy)
  return facesOf(surface)
    .filter((face) => !planeOfFlatFace(face, accuracy.gap))
    .flatMap((face) => grids.patchesOf(face))
    .reduce((sum, { spacing }) => sum + cellCount(spacing), 0)
}

/**
 * Each triangle faces the side that `senses` gives for its face; by default, that of `normalAt`. A face may have a
 * finer one of the `tolerances`. On a face that is `fanned`, each cell at a corner is filled from its middle.
 */
export function surfaceMesh(
  surface: SurfaceShape,
  accuracy: Accuracy,
  senses = givenSensesOf(surface),
  tolerances: readonly number[] = [],
  fanned: ReadonlySet<number> = new Set(),
): Mesh {
  const topology = topologyOf(surface)
  const trianglesPerCell = accuracy.reach > 0 ? 4 : 2
  let cells = 0
  const spend = (more = 1): void => limitTriangles(trianglesPerCell * (cells += more), accuracy)
  const caches = new Map<number, GridCache>()
  const toleranceOf = (face: number): number => tolerances[face] ?? accuracy.tolerance
  const gridsOf = (face: number): GridCache => {
    const tolerance = toleranceOf(face)
    if (!caches.has(tolerance)) caches.set(tolerance, new GridCache({ ...accuracy, tolerance }))
    return caches.get(tolerance)!
  }
  const planar: PlanarFace[] = []
  const curved: { index: number; patch: Face; parts: GridPatch[] }[] = []
  for (const face of topology.faces) {
    const { index, carrier } = face
    if (carrier.kind === 'plane') {
      planar.push({ face, plane: carrier.plane, tolerance: toleranceOf(index) })
      continue
    }
    const parts = gridsOf(index).patchesOf(carrier.patch)
    const count = parts.reduce((sum, { spacing }) => sum + cellCount(spacing), 0)
    const plane = count > 1 && planeOfFlatFace(carrier.patch, accuracy.gap)
    if (plane) planar.push({ face, plane, tolerance: toleranceOf(index) })
    else curved.push({ index, patch: carrier.patch, parts })
    spend(plane ? 0 : count)
  }

  const mesh: Mesh = { points: [], triangles: [], parts: [], ...(accuracy.hasNormals && { normals: [] }) }
  const edges = new EdgeSamples(mesh.points, topology)
  const noise = Math.min(DRIFT * coordinateRounding(topology.box), accuracy.gap / 8)
  const lattices = curved.map(({ index, patch, parts }) => {
    const [origin, place] = [patch.controlPoints[0][0], toModelOf(patch, noise)]
    edges.offerInnerVertices(index)
    return parts.map(
      (part) => new Lattice(part.net, gridsOf(index).cellsOf(part, spend), origin, place, edges, index),
    )
  })
  edges.share()
  refinePlanarFaces(planar, edges, accuracy)
  // A closed mesh has two triangles for each point, and an open one at least half as many.
  limitTriangles((trianglesPerCell * mesh.points.length) / (freeEdgeOf(topology) ? 2 : 1), accuracy)

  curved.forEach(({ index }, k) => {
    const isFanned = fanned.has(index) || isSewnAtCorner(topology.faces[index])
    for (const lattice of lattices[k]) fillLattice(mesh, lattice, index, accuracy.gap, isFanned)
  })
  for (const each of planar) {
    fillPlanarFace(each, edges).forEach((id, corner) => {
      mesh.triangles.push(id)
      mesh.normals?.push(each.plane.normal)
      if (corner % 3 === 0) mesh.parts.push(each.face.index)
    })
  }
  limitTriangles(mesh.parts.length, accuracy)
  mesh.parts.forEach((face, triangle) => senses[face] < 0 && turnOver(mesh, triangle))
  return mesh
}
