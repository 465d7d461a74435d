// Tests on two cells of curves, which every search runs many times. `shift` takes the first's points to the second's.
import { clamp, type Vector } from '../numeric/vectors'
import type { CurveCell } from '../queries/curveCell'

/** Whether the cells' control points are more than `margin` apart along a direction, of any length. */
function areApartAlong(
  x: number,
  y: number,
  z: number,
  a: CurveCell,
  b: CurveCell,
  shift: Vector,
  margin: number,
): boolean {
  const p = a.points
  const q = b.points
  const offset = x * shift[0] + y * shift[1] + z * shift[2]
  // Only the side on which their starts lie can separate them.
  const side = x * (p[0] - q[0]) + y * (p[1] - q[1]) + z * (p[2] - q[2]) + offset > 0 ? 1 : -1
  let least = Infinity
  for (let at = 0; at < p.length; at += 3)
    least = Math.min(least, side * (x * p[at] + y * p[at + 1] + z * p[at + 2]))
  least += side * offset - margin * Math.sqrt(x * x + y * y + z * z)
  for (let at = 0; at < q.length; at += 3)
    if (side * (x * q[at] + y * q[at + 1] + z * q[at + 2]) >= least) return false
  return true
}

/** Along the part of the way between the cells' starts that is at right angles to `axis`. */
function areApartAcross(axis: Vector, a: CurveCell, b: CurveCell, shift: Vector, margin: number): boolean {
  const x = a.points[0] + shift[0] - b.points[0]
  const y = a.points[1] + shift[1] - b.points[1]
  const z = a.points[2] + shift[2] - b.points[2]
  const along = x * axis[0] + y * axis[1] + z * axis[2]
  return areApartAlong(x - along * axis[0], y - along * axis[1], z - along * axis[2], a, b, shift, margin)
}

/** Whether a plane is found that separates the cells by more than `margin`. */
export function areApart(a: CurveCell, b: CurveCell, shift: Vector, margin: number): boolean {
  if (a.minX + shift[0] > b.maxX + margin || a.maxX + shift[0] < b.minX - margin) return true
  if (a.minY + shift[1] > b.maxY + margin || a.maxY + shift[1] < b.minY - margin) return true
  if (a.minZ + shift[2] > b.maxZ + margin || a.maxZ + shift[2] < b.minZ - margin) return true
  const p = a.axis
  const q = b.axis
  if (a.isFlat && areApartAlong(-p[1], p[0], 0, a, b, shift, margin)) return true
  if (b.isFlat && areApartAlong(-q[1], q[0], 0, a, b, shift, margin)) return true
  if (p[2] === 0 && q[2] === 0) return false
  return (
    areApartAlong(
      p[1] * q[2] - p[2] * q[1],
      p[2] * q[0] - p[0] * q[2],
      p[0] * q[1] - p[1] * q[0],
      a,
      b,
      shift,
      margin,
    ) ||
    areApartAcross(p, a, b, shift, margin) ||
    areApartAcross(q, a, b, shift, margin)
  )
}

/** Short of the ends, where doubled control points leave Newton's method without a derivative. */
const INSET = 0.01

/** The share of the first cell's chord at which it comes nearest to the second's line. `sign` is that of the shift. */
export function chordShare(a: CurveCell, b: CurveCell, shift: Vector, sign: number): number {
  const p = a.axis
  const q = b.axis
  const cosine = p[0] * q[0] + p[1] * q[1] + p[2] * q[2]
  let along = 0
  for (let axis = 0; axis < 3; axis++)
    along += (b.points[axis] - a.points[axis] - sign * shift[axis]) * (p[axis] - cosine * q[axis])
  return clamp(along / (1 - cosine * cosine) / a.chord, INSET, 1 - INSET)
}

/** Of the angle between two unit vectors in space. */
export const sineBetween = (p: Vector, q: Vector): number =>
  Math.min(
    Math.sqrt(
      (p[1] * q[2] - p[2] * q[1]) ** 2 + (p[2] * q[0] - p[0] * q[2]) ** 2 + (p[0] * q[1] - p[1] * q[0]) ** 2,
    ),
    1,
  )
