import { STRIDE } from '../bernstein/homogeneous'
import { SHALLOW_ANGLE, SLOW } from '../intersections/pairing'
import type { RayHit } from '../intersections/raycast'
import type { Leaf } from './leaves'
import { evaluatePair, moveTo } from './pairJet'
import { netBuffer, visitRoots } from './planeRoots'
import { project, type RayFrame } from './sight'

/** In a face's parameters. So near an edge a neighbour may share the hit, and `raycast` says whose it is. */
const BESIDE_EDGE = 1e-8

// The numerators of x and y, and those of z and the weight, with their derivatives.
const xy = new Float64Array(6)
const zw = new Float64Array(6)

// The roots of one leaf, as u and v in turn.
const roots = [0.5, 0.5]
let count = 0

function keepRoot(u: number, v: number): void {
  roots[count++] = u
  roots[count++] = v
}

/** The hit at a root; `null` if it is behind the origin; `'undecided'` if it is no plain crossing inside the face. */
function hitAt(
  leaf: Leaf,
  frame: RayFrame,
  ownU: number,
  ownV: number,
  tolerance: number,
): RayHit | null | 'undecided' {
  const s = leaf.u + leaf.du * ownU
  const t = leaf.v + leaf.dv * ownV
  if (Math.min(s, 1 - s, t, 1 - t) < BESIDE_EDGE) return 'undecided'
  moveTo(leaf.n, leaf.m, ownU, ownV)
  evaluatePair(leaf.nets, leaf.at, STRIDE, xy)
  evaluatePair(leaf.nets, leaf.at + 2, STRIDE, zw)
  const x = xy[0] / zw[1]
  const y = xy[1] / zw[1]
  const z = zw[0] / zw[1]
  const xu = xy[2] - x * zw[3]
  const yu = xy[3] - y * zw[3]
  const zu = zw[2] - z * zw[3]
  const xv = xy[4] - x * zw[5]
  const yv = xy[5] - y * zw[5]
  const zv = zw[4] - z * zw[5]
  const normal = [yu * zv - zu * yv, zu * xv - xu * zv, xu * yv - yu * xv]
  const area = Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2])
  const { patch } = leaf
  const { origin: base, index } = patch.face
  const { origin, direction } = frame
  const point = [x, y, z]
  let distance = 0
  let sine = 0
  for (let axis = 0; axis < 3; axis++) {
    distance += (point[axis] + (base[axis] - origin[axis])) * direction[axis]
    point[axis] += base[axis]
    normal[axis] = normal[axis] / area + 0
    sine += normal[axis] * direction[axis]
  }
  const isBesidePole = area < SLOW * leaf.du * leaf.dv * (zw[1] * patch.root.size) ** 2
  if (!(Math.abs(sine) > SHALLOW_ANGLE) || isBesidePole) return 'undecided'
  if (distance < 0) return distance * Math.abs(sine) < -tolerance ? null : 'undecided'
  const at = patch.toFace(s, t)
  return { index, u: at[0], v: at[1], point, distance, normal, kind: 'crossing' }
}

/** The nearest hit on the leaf, where it can be proven that the ray only crosses it. */
export function pickLeaf(leaf: Leaf, frame: RayFrame, tolerance: number): RayHit | null | 'undecided' {
  const heaviest = project(frame, leaf, netBuffer(leaf.n, leaf.m))
  count = 0
  if (!visitRoots(heaviest * tolerance, keepRoot)) return 'undecided'
  let nearest: RayHit | null = null
  for (let k = 0; k < count; k += 2) {
    const hit = hitAt(leaf, frame, roots[k], roots[k + 1], tolerance)
    if (hit === 'undecided') return hit
    if (hit && (!nearest || hit.distance < nearest.distance)) nearest = hit
  }
  return nearest
}
