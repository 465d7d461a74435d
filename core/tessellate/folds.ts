// A wall that is too thick for its sheet folds over where the sheet bends tightly, or runs into another part of
// itself. Both leave triangles inside the material, and a volume that is wrong. Edges that thickening has reversed,
// and triangles that cross or abut, show where to look; the distance from the exact sheet decides.
import { spreadOf } from '../numeric/spread'
import { UnionFind } from '../numeric/unionFind'
import { distance, dot, lerpPoint, subtract, unit, type Vector } from '../numeric/vectors'
import { surfaceIndexOf, type SurfaceIndex } from '../prepared/surfaceIndex'
import { closestOnSurface } from '../queries/points/closestOnSurface'
import { closestPoint } from '../queries/points/closestPoint'
import { isSolid } from '../shapes/parts'
import type { BezierSolid, SurfaceShape } from '../shapes/types'
import { surfaceOfFaces, topologyOf } from '../topology/topology'
import { facesAtEdges } from '../trimmed/shells'
import type { Accuracy } from './accuracy'
import { contactsIn } from './crossings'
import { widestGapOf, type Meshable } from './exactFaces'
import { cornersOf, nextCorner, triangleOf } from './mesh'
import type { Wall } from './thicken'

/** Points that are measured for each of the two signs. */
const MOST_PROBES = 256

/** In reaches: how far from a crossing its triangles are probed. */
const PROBE_STEPS = [0.5, 2, 8]

/** A point on one side of the wall, and the face over which it lies. */
interface Probe {
  readonly point: Vector
  readonly face: number
}

/** A side that stays on the sheet is near it by right. */
const wasMoved = ({ sources, rises }: Wall, id: number): boolean => rises[Number(id >= sources.length)] !== 0

/** The ends of the edges that run against those of the sheet, the most reversed first. */
function reversedEdges(wall: Wall): Probe[] {
  const { mesh, sources } = wall
  const { points, triangles, parts } = mesh
  const found: (Probe & { length: number })[] = []
  for (let edge = 0; edge < triangles.length; edge++) {
    const [from, to] = [triangles[edge], triangles[nextCorner(edge)]]
    const along = unit(subtract(sources[to % sources.length], sources[from % sources.length]))
    const length = along ? dot(subtract(points[from], points[to]), along) : 0
    if (length > 0 && wasMoved(wall, from))
      found.push({ point: points[from], face: parts[triangleOf(edge)], length })
  }
  return spreadOf(
    found.sort((a, b) => b.length - a.length),
    MOST_PROBES,
  )
}

/** Points beside the crossings within one sheet, on the wall's two sides: its ends are near the sheet by right. */
function besideCrossings(wall: Wall, sheets: UnionFind, { gap, reach }: Accuracy): Probe[] {
  const { mesh, sources } = wall
  const isOnSide = (triangle: number): boolean =>
    wasMoved(wall, mesh.triangles[3 * triangle]) &&
    new Set(mesh.triangles.slice(3 * triangle, 3 * triangle + 3).map((id) => id < sources.length)).size === 1
  const crossings = contactsIn(mesh, gap).filter(
    ({ triangles: [a, b] }) => sheets.find(mesh.parts[a]) === sheets.find(mesh.parts[b]),
  )
  return spreadOf(crossings, MOST_PROBES / 8).flatMap(({ triangles, point }) =>
    triangles.filter(isOnSide).flatMap((triangle) =>
      cornersOf(mesh, triangle).flatMap((corner) => {
        const shares = new Set(
          PROBE_STEPS.map((step) => Math.min((step * reach) / distance(point, corner), 1)),
        )
        return [...shares].map((share) => ({
          point: lerpPoint(point, corner, share),
          face: mesh.parts[triangle],
        }))
      }),
    ),
  )
}

/** The faces that are joined, and whether a point is within some distance of those joined to its own. */
interface Sheets {
  readonly sheets: UnionFind
  readonly isInside: (probe: Probe) => boolean
}

function sheetsOfSurface(surface: SurfaceShape, nearest: number): Sheets {
  const { faces, edges } = topologyOf(surface)
  const sheets = new UnionFind(faces.length)
  for (const { coedges } of edges)
    if (coedges.length === 2) sheets.join(coedges[0].face.index, coedges[1].face.index)
  const indexes = new Map<number, SurfaceIndex>()
  const isInside = ({ point, face }: Probe): boolean => {
    const sheet = sheets.find(face)
    if (!indexes.has(sheet))
      indexes.set(
        sheet,
        surfaceIndexOf(surfaceOfFaces(faces.filter(({ index }) => sheets.find(index) === sheet))),
      )
    return closestOnSurface(indexes.get(sheet)!, point, nearest) !== null
  }
  return { sheets, isInside }
}

function sheetsOfSolid(solid: BezierSolid, nearest: number): Sheets {
  const sheets = new UnionFind(solid.faces.length)
  for (const [first, second = first] of facesAtEdges(solid)) sheets.join(first, second)
  return { sheets, isInside: ({ point }) => closestPoint({ point }, solid)!.distance < nearest }
}

/** A point of the wall that lies inside it by more than the tolerance, if one is found. Separate sheets may overlap. */
export function foldOf(shape: Meshable, wall: Wall, accuracy: Accuracy): Vector | null {
  const nearest = accuracy.reach - accuracy.tolerance - widestGapOf(shape)
  if (nearest <= 0) return null
  const { sheets, isInside } = isSolid(shape)
    ? sheetsOfSolid(shape, nearest)
    : sheetsOfSurface(shape, nearest)
  return (
    (reversedEdges(wall).find(isInside) ?? besideCrossings(wall, sheets, accuracy).find(isInside))?.point ??
    null
  )
}
