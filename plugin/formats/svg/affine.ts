import type { Vector } from '../../../core/numeric/vectors'

/** SVG's `matrix(a b c d e f)`: x′ = ax + cy + e, y′ = bx + dy + f. */
export type Affine = readonly number[]

export const IDENTITY: Affine = [1, 0, 0, 1, 0, 0]

export const translation = (x: number, y: number): Affine => [1, 0, 0, 1, x, y]

export const scaling = (x: number, y: number): Affine => [x, 0, 0, y, 0, 0]

/** Quarter turns are exact, so that what was level stays level. */
export function rotation(degrees: number): Affine {
  const radians = ((degrees % 360) * Math.PI) / 180
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)].map((v) =>
    degrees % 90 === 0 ? Math.round(v) : v,
  )
  return [cos, sin, -sin, cos, 0, 0]
}

export const applyAffine = (m: Affine, point: Vector): number[] => [
  m[0] * point[0] + m[2] * point[1] + m[4],
  m[1] * point[0] + m[3] * point[1] + m[5],
]

/** First `inner`, then `outer`. */
export function compose(outer: Affine, inner: Affine): Affine {
  if (inner === IDENTITY) return outer
  const [a, b, c, d] = outer
  const [p, q, r, s, x, y] = inner
  return [a * p + c * q, b * p + d * q, a * r + c * s, b * r + d * s, ...applyAffine(outer, [x, y])]
}

export const about = (m: Affine, x: number, y: number): Affine =>
  compose(compose(translation(x, y), m), translation(-x, -y))

/** Browsers draw nothing under such a map. */
export const isSingular = (m: Affine): boolean => m[0] * m[3] === m[1] * m[2] && Number.isFinite(m[0] * m[3])
