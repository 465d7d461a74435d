// Measures of single triangles in space, written out because they run for every triangle of a mesh.
import type { Vector } from '../numeric/vectors'

/** Along the normal, and as long as twice the area. */
export function areaVector(a: Vector, b: Vector, c: Vector): number[] {
  const ux = b[0] - a[0]
  const uy = b[1] - a[1]
  const uz = b[2] - a[2]
  const vx = c[0] - a[0]
  const vy = c[1] - a[1]
  const vz = c[2] - a[2]
  return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx]
}

export const squaredLength = (a: Vector, b: Vector): number =>
  (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2

export const dot3 = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]

/** The least of the three heights. */
export function heightOf(a: Vector, b: Vector, c: Vector): number {
  const area = areaVector(a, b, c)
  const longest = Math.max(squaredLength(a, b), squaredLength(b, c), squaredLength(c, a))
  return longest > 0 ? Math.sqrt(dot3(area, area) / longest) : 0
}
