// Where two faces run into a cusp, as exact booleans leave them, the tip can be thinner than the gap within which
// points are one. Its two sides then share their triangles, as a fin without volume that no finer mesh would open.
import type { Vector } from '../numeric/vectors'
import { closestPoint } from '../queries/points/closestPoint'
import type { Face } from '../shapes/types'
import { pointOnFace } from '../surfaces/edit'
import { cornersOf, triangleOf, type Mesh } from './mesh'
import type { Shell } from './orient'
import { meanOf } from './spacing'

/** Of the whole area. More than this is no tip of a solid, but a sheet given twice. */
const LARGEST_SHARE = 0.01

/** In gaps: each side's points were welded within one, and the probe lies between them. */
const THICKEST = 4

const areaOf = (shells: readonly Shell[]): number => shells.reduce((sum, { area }) => sum + area, 0)

/** By parameters: the middle of a coarse triangle may be nearest to an edge of the face, which its neighbour shares. */
function middleOn(face: Face, corners: readonly Vector[]): Vector {
  const feet = corners.map((point) => closestPoint({ point }, face)).filter((foot) => 'u' in foot)
  return pointOnFace(face, meanOf(feet.map(({ u }) => u)), meanOf(feet.map(({ v }) => v)))
}

/** Whether the faces themselves lie on each other, and not just the chords of a coarse mesh. */
function isFin(mesh: Mesh, shell: Shell, faces: readonly Face[], gap: number): boolean {
  const probes = new Map(shell.triangles.map((triangle) => [faces.at(mesh.parts[triangle]), triangle]))
  return [...probes].every(([face, triangle]) => {
    if (!face) return false
    const point = middleOn(face, cornersOf(mesh, triangle))
    return [...probes.keys()].some(
      (other) => other && other !== face && closestPoint({ point }, other).distance <= THICKEST * gap,
    )
  })
}

/** Whether the shells without volume are only fins on the `solid` ones. */
export const areFins = (
  mesh: Mesh,
  flat: readonly Shell[],
  solid: readonly Shell[],
  faces: readonly Face[],
  gap: number,
): boolean =>
  areaOf(flat) <= LARGEST_SHARE * areaOf(solid) && flat.every((shell) => isFin(mesh, shell, faces, gap))

export function withoutShells(mesh: Mesh, shells: readonly Shell[]): Mesh {
  if (shells.length === 0) return mesh
  const dropped = new Set(shells.flatMap(({ triangles }) => triangles))
  return {
    points: mesh.points,
    triangles: mesh.triangles.filter((_, corner) => !dropped.has(triangleOf(corner))),
    parts: mesh.parts.filter((_, triangle) => !dropped.has(triangle)),
  }
}
