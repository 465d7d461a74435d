import { STRIDE, WEIGHT } from '../bernstein/homogeneous'
import type { Ray } from '../intersections/rays'
import type { Vector } from '../numeric/vectors'
import type { Leaf } from './leaves'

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
export function project({ origin, right, up }: RayFrame, leaf: Leaf, out: Float64Array): number {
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
