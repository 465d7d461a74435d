import { coordinateRounding } from '../numeric/tolerances'
import { addScaled, inDimension, type Vector } from '../numeric/vectors'
import { flatRegionOf, planeOf, toPlane } from '../planar/plane'
import { regionHolds } from '../planar/winding'
import { heightAbove } from '../shapes/flatness'
import { closestOnCurves } from './closestOnCurves'
import { curveIndexOf } from './curveIndex'
import type { PatchCell } from './patchCell'
import { footOnPatch } from './projection'
import type { FaceParameter, PreparedCap, PreparedFace, SurfaceParameter, TensorPatch } from './surfaceIndex'
import type { WithDistance } from '../shapes/types'

export type SurfaceFoot = WithDistance<SurfaceParameter>

/** The same point on the next third of a triangle, if (u, v) is on an edge between two; otherwise `null`. */
export function acrossThirds(
  { face, third }: TensorPatch,
  u: number,
  v: number,
): [TensorPatch, number, number] | null {
  if (third === undefined || (u !== 1 && v !== 1)) return null
  return u === 1 ? [face.patches[(third + 1) % 3], v, 1] : [face.patches[(third + 2) % 3], 1, u]
}

/** The foot that descent reaches, across the edges between a triangle's thirds. */
export function footFromPatch(
  start: TensorPatch,
  local: Vector,
  startU: number,
  startV: number,
): WithDistance<FaceParameter> {
  const { face } = start
  let patch = start
  let foot = footOnPatch(patch.net, local, startU, startV)
  for (let hops = 0; hops < 3; hops++) {
    const across = acrossThirds(patch, foot.u, foot.v)
    if (!across) break
    patch = across[0]
    foot = footOnPatch(patch.net, local, across[1], across[2])
  }
  const [u, v] = patch.toFace(foot.u, foot.v)
  return { face, u, v, distance: foot.distance }
}

/** The same from an estimate in the face's own parameters, which may lie outside it. */
export function footOnFace(
  face: PreparedFace,
  local: Vector,
  u: number,
  v: number,
): WithDistance<FaceParameter> {
  const [patch, s, t] = face.toPatch(...face.clamp(u, v))
  return footFromPatch(patch, local, s, t)
}

/** An injective cell holds the point once at most, and descent finds it. Other cells leave the search undecided. */
export function feetInCells(
  face: PreparedFace,
  point: Vector,
  tolerance: number,
): { feet: WithDistance<FaceParameter>[]; isDecided: boolean } {
  const local = face.toLocal(point)
  const feet: WithDistance<FaceParameter>[] = []
  let isDecided = true
  const visit = (patch: TensorPatch, cell: PatchCell): void => {
    if (cell.box.distanceTo(local) > tolerance) return
    if (cell.isInjective || cell.isExhausted || cell.size < tolerance / 4) {
      isDecided &&= cell.isInjective
      const foot = footOnPatch(cell.net, local, 0.5, 0.5)
      if (foot.distance > tolerance) return
      const onward = footFromPatch(patch, local, ...cell.parametersAt(foot.u, foot.v))
      // Under extreme weights no pair of doubles may give the point that the cell has found.
      feet.push({ ...onward, distance: Math.min(onward.distance, foot.distance) })
    } else for (const child of cell.children) visit(patch, child)
  }
  for (const patch of face.patches) visit(patch, patch.root)
  return { feet, isDecided }
}

/** Whether the point lies over the cap's inside. Within rounding error of the boundary it may say either. */
const liesOverCap = ({ region, box }: PreparedCap, point: Vector): boolean =>
  regionHolds(flatRegionOf(region), toPlane(planeOf(region), point), coordinateRounding(box))

/** The cap's nearest point, inside it or on its boundary. */
export function footOnCap(
  cap: PreparedCap,
  point: Vector,
): { cap: PreparedCap; point: Vector; distance: number } {
  if (liesOverCap(cap, point)) {
    const plane = planeOf(cap.region)
    const height = heightAbove(plane, point)
    return { cap, point: addScaled(point, plane.normal, -height), distance: Math.abs(height) }
  }
  const { segment, t, distance } = closestOnCurves(curveIndexOf(cap.region), point)!
  return { cap, point: inDimension(segment.locationAt(t).point, 3), distance }
}
