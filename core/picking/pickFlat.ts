import { SHALLOW_ANGLE } from '../intersections/pairing'
import type { Ray } from '../intersections/rays'
import { addScaled, dot, type Vector } from '../numeric/vectors'
import { footOnCap } from '../queries/onCap'
import type { PreparedCap } from '../queries/shell'
import { planeOf } from '../regions/plane'
import { heightAbove } from '../shapes/flatness'

/** Where the ray crosses a cap or a region; `'undecided'` if it runs nearly in its plane. */
export function pickFlat(
  flat: PreparedCap,
  { origin, direction }: Ray,
  tolerance: number,
): { point: Vector; distance: number } | null | 'undecided' {
  const plane = planeOf(flat.region)
  const sine = dot(plane.normal, direction)
  if (Math.abs(sine) <= SHALLOW_ANGLE) return 'undecided'
  const distance = Math.max(-heightAbove(plane, origin) / sine, 0)
  const nearest = footOnCap(flat, addScaled(origin, direction, distance))
  return nearest.distance <= tolerance ? { point: nearest.point, distance } : null
}
