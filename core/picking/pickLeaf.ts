import { DU, DV, netJetAt, newNetJet } from '../bernstein/net'
import { SHALLOW_ANGLE, SLOW } from '../intersections/pairing'
import type { RayHit } from '../intersections/raycast'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import { clamp } from '../numeric/vectors'
import type { Leaf } from './leaves'
import { netBuffer, visitRoots } from './planeRoots'
import { project, type Sight } from './sight'

/** How far outside its face rounding may put a root that is on the edge. */
const EDGE_SLIP = 1024 * UNIT_ROUNDOFF

const jet = newNetJet()

// The roots of one leaf, as u and v in turn.
const roots: number[] = []
const keepRoot = (u: number, v: number): void => void roots.push(u, v)

/** The hit at a root; `null` if it is behind the origin; `'undecided'` if it is no plain crossing inside the face. */
function hitAt(
  { sheet }: Leaf,
  { origin, direction }: Sight,
  s: number,
  t: number,
  tolerance: number,
): RayHit | null | 'undecided' {
  if (Math.max(-s, s - 1, -t, t - 1) > EDGE_SLIP) return 'undecided'
  const { panel } = sheet
  netJetAt(sheet.net, (s = clamp(s, 0, 1)), (t = clamp(t, 0, 1)), jet)
  let distance = 0
  for (let axis = 0; axis < 3; axis++)
    distance += (jet[axis] + (panel.origin[axis] - origin[axis])) * direction[axis]
  const x = jet[DU + 1] * jet[DV + 2] - jet[DU + 2] * jet[DV + 1]
  const y = jet[DU + 2] * jet[DV] - jet[DU] * jet[DV + 2]
  const z = jet[DU] * jet[DV + 1] - jet[DU + 1] * jet[DV]
  const area = Math.sqrt(x * x + y * y + z * z)
  const sine = Math.abs(x * direction[0] + y * direction[1] + z * direction[2]) / area
  if (!(sine > SHALLOW_ANGLE) || area < SLOW * sheet.root.size ** 2) return 'undecided'
  if (distance < 0) return distance * sine < -tolerance ? null : 'undecided'
  const at = sheet.toFace(s, t)
  const point = [jet[0] + panel.origin[0], jet[1] + panel.origin[1], jet[2] + panel.origin[2]]
  const normal = [x / area + 0, y / area + 0, z / area + 0]
  return { index: panel.index, u: at[0], v: at[1], point, distance, normal, kind: 'crossing' }
}

/** The nearest hit on the leaf, where it can be proven that the ray only crosses it. */
export function pickLeaf(leaf: Leaf, sight: Sight, tolerance: number): RayHit | null | 'undecided' {
  const { net, u, v, sheet } = leaf
  const heaviest = project(sight, net.h, sheet.panel.origin, netBuffer(net.n, net.m))
  if (roots.length > 0) roots.length = 0
  if (!visitRoots(heaviest * tolerance, keepRoot)) return 'undecided'
  let nearest: RayHit | null = null
  for (let k = 0; k < roots.length; k += 2) {
    const hit = hitAt(
      leaf,
      sight,
      u[0] + (u[1] - u[0]) * roots[k],
      v[0] + (v[1] - v[0]) * roots[k + 1],
      tolerance,
    )
    if (hit === 'undecided') return hit
    if (hit && (!nearest || hit.distance < nearest.distance)) nearest = hit
  }
  return nearest
}
