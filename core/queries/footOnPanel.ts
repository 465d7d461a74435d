import type { Vector } from '../numeric/vectors'
import type { WithDistance } from './branches'
import { footOnPatch } from './footOnSheet'
import type { FaceParameter, PreparedFace, TensorPatch, SurfaceParameter } from './shell'

export type SurfaceFoot = WithDistance<SurfaceParameter>

/** The foot that descent reaches, across the borders between a triangle's thirds. */
export function footFromPatch(
  start: TensorPatch,
  local: Vector,
  startU: number,
  startV: number,
): WithDistance<FaceParameter> {
  const { face } = start
  let patch = start
  let foot = footOnPatch(patch.net, local, startU, startV)
  for (let hops = 0; patch.third !== undefined && hops < 3 && (foot.u === 1 || foot.v === 1); hops++) {
    const [turn, u, v] = foot.u === 1 ? [1, foot.v, 1] : [2, 1, foot.u]
    patch = face.patches[(patch.third + turn) % 3]
    foot = footOnPatch(patch.net, local, u, v)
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
