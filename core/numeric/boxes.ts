import { distance, zOf, type Vector } from './vectors'

/** An axis-aligned box in space, as `[min, max]`. Plane points lie at z = 0. */
export type Box = [min: number[], max: number[]]

export const emptyBox = (): Box => [
  [Infinity, Infinity, Infinity],
  [-Infinity, -Infinity, -Infinity],
]

/** Grows `box`, in place, to hold the points. */
export function growBox(box: Box, points: readonly Vector[]): Box {
  const min = box[0]
  const max = box[1]
  for (let k = 0; k < points.length; k++) {
    const point = points[k]
    const x = point[0]
    const y = point[1]
    const z = zOf(point)
    if (x < min[0]) min[0] = x
    if (x > max[0]) max[0] = x
    if (y < min[1]) min[1] = y
    if (y > max[1]) max[1] = y
    if (z < min[2]) min[2] = z
    if (z > max[2]) max[2] = z
  }
  return box
}

/** Grows `box`, in place, to hold the other, which may be empty. */
export function growToHold(box: Box, other: Box): Box {
  for (let axis = 0; axis < 3; axis++) {
    if (other[0][axis] < box[0][axis]) box[0][axis] = other[0][axis]
    if (other[1][axis] > box[1][axis]) box[1][axis] = other[1][axis]
  }
  return box
}

export const boxAround = (points: readonly Vector[]): Box => growBox(emptyBox(), points)

const isEmpty = (box: Box): boolean => box[0][0] > box[1][0]

/** The *size* of whatever the box was drawn around; 0 for nothing. */
export const boxDiagonal = (box: Box): number => (isEmpty(box) ? 0 : distance(box[0], box[1]))

/** The largest absolute coordinate in the box; 0 for nothing. */
export function boxMagnitude(box: Box): number {
  const min = box[0]
  const max = box[1]
  return isEmpty(box) ? 0 : Math.max(-min[0], -min[1], -min[2], max[0], max[1], max[2])
}

export const boxCenter = ([min, max]: Box): number[] => min.map((low, axis) => (low + max[axis]) / 2)

export const padBox = ([min, max]: readonly [Vector, Vector], margin: number): Box => [
  [min[0] - margin, min[1] - margin, zOf(min) - margin],
  [max[0] + margin, max[1] + margin, zOf(max) + margin],
]

export const unionBox = (a: Box, b: Box): Box => [
  [Math.min(a[0][0], b[0][0]), Math.min(a[0][1], b[0][1]), Math.min(a[0][2], b[0][2])],
  [Math.max(a[1][0], b[1][0]), Math.max(a[1][1], b[1][1]), Math.max(a[1][2], b[1][2])],
]

/** 0 for a point inside. */
export function distanceToBox(box: Box, point: Vector): number {
  const min = box[0]
  const max = box[1]
  const x = Math.max(min[0] - point[0], point[0] - max[0], 0)
  const y = Math.max(min[1] - point[1], point[1] - max[1], 0)
  const z = Math.max(min[2] - zOf(point), zOf(point) - max[2], 0)
  return Math.sqrt(x * x + y * y + z * z)
}

/** Inside out if they share nothing. */
export const commonBox = (a: Box, b: Box): Box => [
  a[0].map((low, axis) => Math.max(low, b[0][axis])),
  a[1].map((high, axis) => Math.min(high, b[1][axis])),
]

export const boxesOverlap = (a: Box, b: Box): boolean =>
  a[0][0] <= b[1][0] &&
  a[0][1] <= b[1][1] &&
  a[0][2] <= b[1][2] &&
  b[0][0] <= a[1][0] &&
  b[0][1] <= a[1][1] &&
  b[0][2] <= a[1][2]

export const boxAtPoint = (point: Vector, margin: number): Box => padBox([point, point], margin)
