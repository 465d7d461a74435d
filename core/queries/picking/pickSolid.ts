// A leaf of a solid is a part of a face's carrier, so a hit on it may be trimmed away.
import type { BezierSolid, FaceLocation, SolidLocation } from '../../shapes/types'
import type { FacePart } from '../../trimmed/faceParts'
import { edgesNear, solidIndexOf } from '../../trimmed/solidIndex'
import type { RayHit } from '../intersections/raycast'
import type { Leaf } from './scene'

/** The hit on the solid for one on a leaf, if any; `'undecided'` at an edge, where `raycast` says whose it is. */
export function hitOnSolid(
  solid: BezierSolid,
  leaf: Leaf,
  { u, v, point, distance, normal, kind }: RayHit<FaceLocation>,
  tolerance: number,
): RayHit<SolidLocation> | null | 'undecided' {
  const part = leaf.patch.face as FacePart
  if (part.trim) {
    if (edgesNear(solidIndexOf(solid), point, tolerance).length > 0) return 'undecided'
    if (!part.trim.holds(u, v)) return null
  }
  const at = part.toLocation(u, v)
  const outward = part.domain.face.isReversed ? normal.map((value) => 0 - value) : normal
  return { face: part.index, u: at[0], v: at[1], point, distance, normal: outward, kind }
}
