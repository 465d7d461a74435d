// Circles in space without their centre, so that a very flat one is as accurate as any other.
import { addScaled, dot, norm, rejection, scale, subtract, unit, type Vector } from '../../numeric/vectors'
import { MAX_SWEEP, type ArcOrLine } from './arcOrLine'

/** All three vectors are in space. A line has a curvature of 0, and the zero vector for a normal. */
export interface TangentCircle {
  point: Vector
  tangent: Vector
  /** The unit vector from `point` to the centre. */
  normal: Vector
  curvature: number
}

/** The circle that leaves `point` along the unit `tangent` and passes through `other`. */
export function circleAlong(point: Vector, tangent: Vector, other: Vector): TangentCircle {
  const chord = subtract(other, point)
  // Twice, because what one pass leaves of a chord along the tangent is noise in any direction.
  const across = rejection(rejection(chord, tangent), tangent)
  const height = norm(across)
  if (height === 0) return { point, tangent, normal: across, curvature: 0 }
  return { point, tangent, normal: scale(across, 1 / height), curvature: (2 * height) / dot(chord, chord) }
}

/** The direction in which the circle through three points leaves the first. Inversion makes that circle a line. */
export function tangentThrough(first: Vector, second: Vector, third: Vector): Vector | null {
  const near = subtract(second, first)
  const far = subtract(third, first)
  return unit(addScaled(scale(near, dot(far, far)), far, -dot(near, near)))
}

/** The direction at the far end of any arc over `chord` that starts along `tangent`; and the other way round. */
export const mirrored = (tangent: Vector, chord: Vector): Vector =>
  addScaled(scale(tangent, -1), chord, (2 * dot(tangent, chord)) / dot(chord, chord))

export function distanceFromCircle(
  { point, tangent, normal, curvature }: TangentCircle,
  other: Vector,
): number {
  const x = other[0] - point[0]
  const y = other[1] - point[1]
  const z = other[2] - point[2]
  const along = x * tangent[0] + y * tangent[1] + z * tangent[2]
  const inward = x * normal[0] + y * normal[1] + z * normal[2]
  const offX = x - along * tangent[0] - inward * normal[0]
  const offY = y - along * tangent[1] - inward * normal[1]
  const offZ = z - along * tangent[2] - inward * normal[2]
  const power = curvature * (along * along + inward * inward) - 2 * inward
  const radial = power / (1 + Math.sqrt(Math.max(0, 1 + curvature * power)))
  return Math.sqrt(radial * radial + offX * offX + offY * offY + offZ * offZ)
}

/** The angle, from 0 to 2π, by which the circle turns on its way to one of its points. */
export function sweepTo({ point, tangent, curvature }: TangentCircle, other: Vector): number {
  const chord = subtract(other, point)
  // The height follows from the curvature, so that a flat arc of this sweep has the chord's length to the last digit.
  return 2 * Math.atan2((curvature * dot(chord, chord)) / 2, dot(chord, tangent))
}

/** The arc from the circle's own point, in equal parts: as few as may be, but four for a full turn. */
export function arcsAround({ point, tangent, normal, curvature }: TangentCircle, sweep: number): ArcOrLine[] {
  const count = sweep === 2 * Math.PI ? 4 : Math.ceil(sweep / MAX_SWEEP)
  const handle = Math.tan(sweep / count / 2) / curvature
  const at = (k: number, ahead: number): Vector => {
    const angle = (sweep * k) / count
    const along = Math.sin(angle) / curvature + ahead * Math.cos(angle)
    const inward = (2 * Math.sin(angle / 2) ** 2) / curvature + ahead * Math.sin(angle)
    return addScaled(addScaled(point, tangent, along), normal, inward)
  }
  return Array.from({ length: count }, (_, k) => [at(k, 0), at(k, handle), at(k + 1, 0)])
}
