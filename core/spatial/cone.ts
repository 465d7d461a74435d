import type { Vector } from '../numeric/vectors'

/**
 * The largest angle between the unit `axis` and the vectors, given as x, y, z in turn; π if that is a right angle
 * or more. Those no longer than `noise` have no direction, and the others may be off by that much.
 */
export function coneAbout(axis: Vector, vectors: readonly number[], noise: number): number {
  let steepest = 0
  for (let at = 0; at < vectors.length; at += 3) {
    const x = vectors[at]
    const y = vectors[at + 1]
    const z = vectors[at + 2]
    if (x * x + y * y + z * z <= noise * noise) continue
    const along = x * axis[0] + y * axis[1] + z * axis[2]
    if (along <= 0) return Math.PI
    const across = Math.sqrt(
      (x - along * axis[0]) ** 2 + (y - along * axis[1]) ** 2 + (z - along * axis[2]) ** 2,
    )
    steepest = Math.max(steepest, (across - noise) / along)
  }
  return Math.atan(steepest)
}
