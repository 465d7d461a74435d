// A ray against one leaf. Seen along the ray, the leaf's two coordinates are polynomials over a positive weight, and
// the hits are their common roots.
import { STRIDE, WEIGHT } from '../../bernstein/homogeneous'
import { SHALLOW_ANGLE, SINGULAR_SPEED } from '../../numeric/tolerances'
import type { Vector } from '../../numeric/vectors'
import type { FaceLocation } from '../../shapes/types'
import type { Ray, RayHit } from '../intersections/raycast'
import { NetEvaluator, NetRootFinder } from './netRoots'
import type { Leaf } from './scene'

/** A ray, with two unit vectors at right angles to it and to each other. Seen along the ray, it is one point. */
export interface RayFrame extends Ray {
  readonly right: Vector
  readonly up: Vector
}

/** By the branch-free basis of Duff and others. */
export function rayFrameOf({ origin, direction }: Ray): RayFrame {
  const x = direction[0]
  const y = direction[1]
  const z = direction[2]
  const sign = z < 0 ? -1 : 1
  const a = -1 / (sign + z)
  const b = x * y * a
  return {
    origin,
    direction,
    right: [1 + sign * x * x * a, sign * b, -sign * x],
    up: [b, sign + y * y * a, -y],
  }
}

/**
 * Writes w times the offsets from the ray, right and up, of each of the leaf's control points.
 * Returns the largest weight.
 */
function project({ origin, right, up }: RayFrame, leaf: Leaf, out: Float64Array): number {
  const h = leaf.nets
  const base = leaf.patch.face.origin
  const end = leaf.at + (leaf.n + 1) * (leaf.m + 1) * STRIDE
  const rx = right[0]
  const ry = right[1]
  const rz = right[2]
  const ux = up[0]
  const uy = up[1]
  const uz = up[2]
  const across = rx * (base[0] - origin[0]) + ry * (base[1] - origin[1]) + rz * (base[2] - origin[2])
  const above = ux * (base[0] - origin[0]) + uy * (base[1] - origin[1]) + uz * (base[2] - origin[2])
  let heaviest = 0
  for (let at = leaf.at, k = 0; at < end; at += STRIDE) {
    const w = h[at + WEIGHT]
    out[k++] = rx * h[at] + ry * h[at + 1] + rz * h[at + 2] + across * w
    out[k++] = ux * h[at] + uy * h[at + 1] + uz * h[at + 2] + above * w
    if (w > heaviest) heaviest = w
  }
  return heaviest
}

/** In a face's parameters. So near an edge a neighbour may share the hit, and `raycast` says whose it is. */
const BESIDE_EDGE = 1e-8

export class LeafPicker {
  private readonly finder = new NetRootFinder()
  private readonly evaluator = new NetEvaluator()
  /** The numerators of x and y, and those of z and the weight, with their derivatives. */
  private readonly xy = new Float64Array(6)
  private readonly zw = new Float64Array(6)

  /** The nearest hit on the leaf that `accept` keeps, where it can be proven that the ray only crosses it. */
  pick<H extends { distance: number }>(
    leaf: Leaf,
    frame: RayFrame,
    tolerance: number,
    accept: (hit: RayHit<FaceLocation>) => H | null | 'undecided',
  ): H | null | 'undecided' {
    const { finder } = this
    const heaviest = project(frame, leaf, finder.nets)
    if (!finder.findRoots(leaf.n, leaf.m, heaviest * tolerance)) return 'undecided'
    let nearest: H | null = null
    for (let k = 0; k < finder.count; k++) {
      const root = this.hitAt(leaf, frame, finder.roots[2 * k], finder.roots[2 * k + 1], tolerance)
      const hit = root === null || root === 'undecided' ? root : accept(root)
      if (hit === 'undecided') return hit
      if (hit && (!nearest || hit.distance < nearest.distance)) nearest = hit
    }
    return nearest
  }

  /** The hit at a root; `null` if it is behind the origin; `'undecided'` if it is no transversal crossing inside the face. */
  private hitAt(
    leaf: Leaf,
    frame: RayFrame,
    leafU: number,
    leafV: number,
    tolerance: number,
  ): RayHit<FaceLocation> | null | 'undecided' {
    const s = leaf.u + leaf.du * leafU
    const t = leaf.v + leaf.dv * leafV
    if (Math.min(s, 1 - s, t, 1 - t) < BESIDE_EDGE) return 'undecided'
    const { evaluator, xy, zw } = this
    evaluator.moveTo(leaf.n, leaf.m, leafU, leafV)
    evaluator.evaluatePair(leaf.nets, leaf.at, STRIDE, xy)
    evaluator.evaluatePair(leaf.nets, leaf.at + 2, STRIDE, zw)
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
    const isBesidePole = area < SINGULAR_SPEED * leaf.du * leaf.dv * (zw[1] * patch.root.size) ** 2
    if (!(Math.abs(sine) > SHALLOW_ANGLE) || isBesidePole) return 'undecided'
    if (distance < 0) return distance * Math.abs(sine) < -tolerance ? null : 'undecided'
    const at = patch.toFace(s, t)
    return { index, u: at[0], v: at[1], point, distance, normal, kind: 'crossing' }
  }
}
