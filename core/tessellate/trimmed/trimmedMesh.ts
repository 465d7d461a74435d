// A mesh of the trimmed faces of a solid, open or closed. Each edge is sampled once (edgePoints.ts). A plane face is
// the polygon of those points (planeFace.ts). A curved one adds a grid in its parameters (faceGrid.ts, gridRings.ts,
// curvedFace.ts). A face that needs more points on an edge adds them, and its neighbour is then done again. Start at
// `trimmedMesh`.
import { boxDiagonal } from '../../numeric/boxes'
import { RationalError } from '../../numeric/errors'
import { controlBox } from '../../shapes/parts'
import type { BezierSolid } from '../../shapes/types'
import { withSeamsPlaced } from '../../solids/placeSeams'
import { domainOf } from '../../trimmed/domain'
import { facesAtEdges } from '../../trimmed/shells'
import type { Accuracy } from '../accuracy'
import { edgeRings, limitTriangles, nextCorner, triangleOf, turnOver, type Mesh } from '../mesh'
import { FINEST } from '../planarFaces'
import { CurvedFace, RESERVE } from './curvedFace'
import { edgePointsOf } from './edgePoints'
import { planGrid } from './faceGrid'
import type { FaceMesher, FaceSetting } from './faceMesher'
import { PlaneFace } from './planeFace'

/** Each round of a face halves what it finds too coarse, so these would use up the digits of a double. */
const MOST_ROUNDS = 200

/** Times that sides which more than two triangles share are halved. */
const MOST_PARTINGS = 8

/** A face that outgrows its grid gets one for a tolerance this much finer, until that is this share of its carrier's size. */
const REGRID_FACTOR = 16
const FINEST_REGRID = 1e-3

/** About how many cells the mesh of the solid will have, at a small part of its cost. */
export const plannedTrimmedCells = (solid: BezierSolid, accuracy: Accuracy): number =>
  solid.faces.reduce((sum, _, face) => {
    const domain = domainOf(solid, face)
    return 'plane' in domain ? sum : sum + planGrid(domain, accuracy).cells
  }, 0)

/**
 * The sides that more than two triangles share, by face. Two edges or seams can span one pair of points, and so
 * can faces that bulge little, or that touch along a line.
 */
function crowdedSides({ points, triangles, parts }: Mesh): Map<number, Set<string>> {
  const rings = edgeRings(triangles, points.length)
  const sides = new Map<number, Set<string>>()
  rings.forEach((other, edge) => {
    if (rings[other] === edge) return
    const [face, key] = [parts[triangleOf(edge)], `${triangles[edge]} ${triangles[nextCorner(edge)]}`]
    if (!sides.get(face)?.add(key)) sides.set(face, new Set([key]))
  })
  return sides
}

function meshAsItIs(solid: BezierSolid, accuracy: Accuracy, tolerances: readonly number[]): Mesh {
  const { gap, reach } = accuracy
  const points: Mesh['points'] = []
  const users = facesAtEdges(solid)
  const toleranceOf = (face: number): number => tolerances[face] ?? accuracy.tolerance
  // Plane faces wait for the curved ones, which add most points.
  const waiting = [new Set<number>(), new Set<number>()]
  const wake = (face: number): unknown =>
    waiting[Number(solid.faces[face].carrier.kind === 'plane')].add(face)
  const edges = edgePointsOf(
    solid,
    points,
    gap,
    (edge) => Math.min(...users[edge].map(toleranceOf)),
    (edge) => users[edge].forEach(wake),
  )
  let spent = 0
  const spend = (more: number): void => limitTriangles((reach > 0 ? 4 : 2) * (spent += more), accuracy)

  /** For each curved face: the same on a finer grid, or `null` if it has the finest. */
  const regridders = new Map<number, () => CurvedFace | null>()
  const makers = solid.faces.map(({ loops }, face): (() => FaceMesher) => {
    const own = loops.flat().map(({ edge }) => solid.edges[edge])
    const size = own.length > 0 ? boxDiagonal(controlBox(own.map(({ path }) => path))) : 0
    const widest = own.reduce((most, { tolerance }) => Math.max(most, tolerance), 0)
    const tolerance = toleranceOf(face)
    const finest = Math.min(Math.max(FINEST * size, 16 * gap, widest), tolerance)
    const setting: FaceSetting = {
      ...{ points, edges, face, finest, spend },
      accuracy: { ...accuracy, tolerance },
      slack: Math.max(4 * (widest + gap + finest), RESERVE * tolerance),
    }
    const domain = domainOf(solid, face)
    if ('plane' in domain) return () => new PlaneFace(domain, setting)
    const { cells, make } = planGrid(domain, setting.accuracy)
    spend(cells)
    const extent = boxDiagonal(domain.grid.box)
    let gridTolerance = Math.min(tolerance, extent)
    regridders.set(face, () => {
      if (gridTolerance <= FINEST_REGRID * extent) return null
      const finer = planGrid(domain, { ...accuracy, tolerance: (gridTolerance /= REGRID_FACTOR) })
      spend(finer.cells)
      return new CurvedFace(domain, finer.make(), setting)
    })
    return () => new CurvedFace(domain, make(), setting)
  })
  const faces = makers.map((make) => make())
  for (const face of faces) if (face instanceof CurvedFace) face.divideEdges()
  for (const segment of edges.flat()) segment.refine(spend)
  faces.forEach((_, face) => wake(face))

  const rounds = faces.map(() => 0)
  for (let partings = 0; ;) {
    for (let queue; (queue = waiting.find(({ size }) => size > 0));) {
      for (const face of [...queue]) {
        queue.delete(face)
        if (!faces[face].refine()) continue
        const own = faces[face]
        if (own instanceof CurvedFace && own.hasOutgrownGrid) faces[face] = regridders.get(face)!() ?? own
        if (++rounds[face] > MOST_ROUNDS)
          throw new RationalError(
            'limit-exceeded',
            `faces[${face}] of the solid folds too tightly for a mesh`,
          )
        wake(face)
      }
    }
    // A part of a chord can be further from its edge than the whole was.
    for (const segment of edges.flat()) segment.refine(spend)
    if (waiting.some(({ size }) => size > 0)) continue
    const mesh: Mesh = { points, triangles: [], parts: [], ...(accuracy.hasNormals && { normals: [] }) }
    faces.forEach((own, face) =>
      own.emit((id, normal) => {
        if (mesh.triangles.push(id) % 3 === 0) mesh.parts.push(face)
        mesh.normals?.push(normal!)
      }),
    )
    limitTriangles(mesh.parts.length, accuracy)
    for (const [face, sides] of partings++ < MOST_PARTINGS ? crowdedSides(mesh) : []) {
      const own = faces[face]
      if (own instanceof CurvedFace && own.halveSides((from, to) => sides.has(`${from} ${to}`))) wake(face)
    }
    if (waiting[0].size > 0) continue
    mesh.parts.forEach((face, triangle) => solid.faces[face].isReversed && turnOver(mesh, triangle))
    return mesh
  }
}

/** Each triangle looks out of the solid. A face may have a finer one of the `tolerances`. */
export function trimmedMesh(
  solid: BezierSolid,
  accuracy: Accuracy,
  tolerances: readonly number[] = [],
): Mesh {
  try {
    return meshAsItIs(solid, accuracy, tolerances)
  } catch (error) {
    // An edge that grazes a seam, or passes a pole, can tangle with it. That is rare, and moving them takes time.
    const moved =
      error instanceof RationalError && error.code === 'invalid-shape' ? withSeamsPlaced(solid) : solid
    if (moved === solid) throw error
    return meshAsItIs(moved, accuracy, tolerances)
  }
}
