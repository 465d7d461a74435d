// A crack-free mesh of a surface, open or closed.
import { coordinateRounding } from '../numeric/tolerances'
import type { Vector } from '../numeric/vectors'
import { capsOf, controlBox, facesOf } from '../shapes/parts'
import type { Face, SurfaceShape } from '../shapes/types'
import { capNormal } from '../topology/caps'
import { netNormal, type Accuracy } from './accuracy'
import { GridCache } from './cells'
import { clipEars } from './ears'
import { fillRim } from './fillRim'
import { asFlatPart, type FlatPart } from './flatFaces'
import { cellCount } from './gridPatches'
import { Lattice, type Node } from './lattice'
import { cornersOf, limitTriangles, type Mesh } from './mesh'
import { addRim, refineRims } from './rims'
import { Seams } from './seams'
import { heightOf } from './triangles'

/** In roundings of a coordinate: how far splitting and evaluating a net can move a point. */
const DRIFT = 64

/** Moves a point of a working form into space. A coordinate that is a corner's but for rounding becomes it. */
function placerFor({ controlPoints }: Face, rounding: number): (local: Vector) => Vector {
  const ends = [controlPoints[0], controlPoints[controlPoints.length - 1]]
  const corners = Float64Array.from(ends.flatMap((row) => [...row[0], ...row[row.length - 1]]))
  const coordinate = (local: Vector, axis: number): number => {
    const value = local[axis] + corners[axis]
    for (let at = axis; at < corners.length; at += 3)
      if (Math.abs(value - corners[at]) <= rounding) return corners[at]
    return value
  }
  return (local) => [coordinate(local, 0), coordinate(local, 1), coordinate(local, 2)]
}

function fillLattice(mesh: Mesh, lattice: Lattice, part: number, gap: number): void {
  const { points, triangles, parts, normals } = mesh
  const first = parts.length
  // By place as well as by point: a pole, or a seam of the sheet with itself, has several normals.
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
  for (const cell of lattice.cells) clipEars(lattice.ringOf(cell), points, gap, emit)
  for (let triangle = first; triangle < parts.length; triangle++)
    if (heightOf(...cornersOf(mesh, triangle)) > gap / 2) return
  // The sheet is only a line, and its neighbours meet without it.
  parts.length = first
  triangles.length = 3 * first
  if (normals) normals.length = 3 * first
}

/** How many cells the mesh of the surface will start from, at a small part of its cost. */
export function plannedCells(surface: SurfaceShape, accuracy: Accuracy): number {
  const plans = new GridCache(accuracy)
  return facesOf(surface)
    .filter((face) => !asFlatPart(face, accuracy.gap))
    .flatMap((face) => plans.patchesOf(face))
    .reduce((sum, { spacing }) => sum + cellCount(spacing), 0)
}

/** Each triangle faces as its face or cap does. The mesh has normals if the accuracy has a `reach`. */
export function surfaceMesh(surface: SurfaceShape, accuracy: Accuracy): Mesh {
  const box = controlBox([surface])
  const faces = facesOf(surface)
  const trianglesPerCell = accuracy.reach > 0 ? 4 : 2
  let cells = 0
  const spend = (more = 1): void => limitTriangles(trianglesPerCell * (cells += more))
  const flats: (FlatPart & { part: number })[] = []
  capsOf(surface).forEach((region, index) => {
    if (region.paths.length > 0)
      flats.push({ region, normal: capNormal(surface, index), part: faces.length + index })
  })
  const plans = new GridCache(accuracy)
  const sheets = faces.map((face, part) => {
    const found = plans.patchesOf(face)
    const flat = (found.length > 1 || cellCount(found[0].spacing) > 1) && asFlatPart(face, accuracy.gap)
    if (flat) {
      flats.push({ ...flat, part })
      return []
    }
    for (const { spacing } of found) spend(cellCount(spacing))
    return found
  })

  const mesh: Mesh = { points: [], triangles: [], parts: [], ...(accuracy.reach > 0 && { normals: [] }) }
  const seams = new Seams(mesh.points, accuracy.gap, box[0])
  const noise = Math.min(DRIFT * coordinateRounding(box), accuracy.gap / 8)
  const rims = flats.map(({ region }) => addRim(region, seams))
  const lattices = faces.map((face, part) => {
    const [origin, place] = [face.controlPoints[0][0], placerFor(face, noise)]
    return sheets[part].map(
      (sheet) => new Lattice(sheet.net, plans.cellsOf(sheet, spend), origin, place, seams),
    )
  })
  seams.share()
  refineRims(rims, seams, accuracy)

  lattices.forEach((list, part) => list.forEach((lattice) => fillLattice(mesh, lattice, part, accuracy.gap)))
  flats.forEach(({ normal, part }, index) => {
    fillRim(rims[index], mesh.points, normal).forEach((id, corner) => {
      mesh.triangles.push(id)
      mesh.normals?.push(normal)
      if (corner % 3 === 0) mesh.parts.push(part)
    })
  })
  limitTriangles(mesh.parts.length)
  return mesh
}
