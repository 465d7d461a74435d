/** A point or direction: `[x, y]` or `[x, y, z]`. Where dimensions are mixed, a missing z counts as 0. */
export type Vector = readonly number[]

export const add = (a: Vector, b: Vector): number[] => addScaled(a, b, 1)

export const subtract = (a: Vector, b: Vector): number[] => addScaled(a, b, -1)

/** a + factor · b */
export function addScaled(a: Vector, b: Vector, factor: number): number[] {
  const x = a[0] + factor * b[0]
  const y = a[1] + factor * b[1]
  return a.length === 2 && b.length === 2 ? [x, y] : [x, y, zOf(a) + factor * zOf(b)]
}

// Points of shapes are frozen, and V8 maps a frozen array ten times as slowly as it reads one.
export const scale = (a: Vector, factor: number): number[] =>
  a.length === 3 ? [a[0] * factor, a[1] * factor, a[2] * factor] : a.map((value) => value * factor)

export const zOf = (a: Vector): number => (a.length > 2 ? a[2] : 0)

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + zOf(a) * zOf(b)

/** Always three-dimensional. */
export const cross = (a: Vector, b: Vector): number[] => [
  a[1] * zOf(b) - zOf(a) * b[1],
  zOf(a) * b[0] - a[0] * zOf(b),
  a[0] * b[1] - a[1] * b[0],
]

export const norm = (a: Vector): number => Math.sqrt(dot(a, a))

export function distance(a: Vector, b: Vector): number {
  const x = a[0] - b[0]
  const y = a[1] - b[1]
  const z = zOf(a) - zOf(b)
  return Math.sqrt(x * x + y * y + z * z)
}

/** The unit vector along `a`, or `null` if it has no direction. */
export function unit(a: Vector): number[] | null {
  const length = norm(a)
  if (!(length > 0)) return null
  return a.length === 3 ? [a[0] / length, a[1] / length, a[2] / length] : a.map((value) => value / length)
}

/** From 0 to π, accurate also near both. */
export const angleBetween = (a: Vector, b: Vector): number => Math.atan2(norm(cross(a, b)), dot(a, b))

export const samePoint = (a: Vector, b: Vector): boolean =>
  a[0] === b[0] && a[1] === b[1] && zOf(a) === zOf(b)

/** Drops z, or adds z = 0. */
export const inDimension = (a: Vector, dimension: number): number[] =>
  dimension === 2 ? [a[0], a[1]] : [a[0], a[1], zOf(a)]

/** Interpolates from the nearer end, so it is exact at t = 0, at t = 1 and where a = b. */
export const lerp = (a: number, b: number, t: number): number =>
  t < 0.5 ? a + t * (b - a) : b - (1 - t) * (b - a)

export const lerpPoint = (a: Vector, b: Vector, t: number): number[] =>
  a.map((value, axis) => lerp(value, b[axis], t))

export const clamp = (value: number, low: number, high: number): number =>
  value < low ? low : value > high ? high : value

/** "(1, 2.5)", for messages. */
export const showPoint = (a: Vector): string =>
  `(${a.map((value) => Number(value.toPrecision(12))).join(', ')})`

/** The part of `vector` at right angles to the unit `axis`. */
export const rejection = (vector: Vector, axis: Vector): number[] =>
  addScaled(vector, axis, -dot(vector, axis))

/** The mirror image of `vector` in the plane at right angles to `normal`; itself if that has no length. */
export const reflection = (vector: Vector, normal: Vector): number[] =>
  addScaled(vector, normal, (-2 * dot(vector, normal)) / (dot(normal, normal) || 1))

/** `vector` under the least rotation that takes the unit `from` to the unit `to`. If they are opposite, half a turn. */
export function turnedWith(vector: Vector, from: Vector, to: Vector): number[] {
  const between = add(from, to)
  const areOpposite = dot(between, between) < Number.EPSILON
  return reflection(reflection(vector, areOpposite ? cross(from, perpendicularTo(from)) : between), to)
}

/** A unit vector in space at right angles to the unit `axis`: as near to X as may be, or else to Y. */
export const perpendicularTo = (axis: Vector): number[] =>
  unit(rejection(Math.abs(axis[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0], axis)) as number[]
