import { controlPoints, splitHomogeneous, type Homogeneous } from '../bernstein/homogeneous'
import { boxAround, boxDiagonal, padBox } from '../numeric/boxes'
import type { Vector } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { controlBox, homogeneousOf } from '../shapes/parts'
import type { BezierCurve, BezierPath, BezierRegion } from '../shapes/types'
import { BoxTree } from '../spatial/boxTree'
import { segmentsInBox } from './segmentBoxes'

/** Enough halvings to get through the widest range of weights, and then through every bit of a coordinate. */
const MAX_DEPTH = 200

/** Below this many segments an index costs more than it saves. */
const TREE_THRESHOLD = 16

/**
 * How often the curve crosses the ray from the origin along +X, upward less downward. Once a part's box is clear
 * of the origin its ends decide, so no root is needed and a ray through a joint or along a tangent is no special case.
 */
function crossings(h: Homogeneous, tolerance: number, depth: number): number | null {
  const points = controlPoints(h)
  const box = boxAround(points)
  const [min, max] = box
  if (min[1] > tolerance || max[1] < -tolerance || max[0] < -tolerance) return 0
  if (min[0] > tolerance) return Number(points[0][1] <= 0) - Number(points[points.length - 1][1] <= 0)
  if (depth === MAX_DEPTH || boxDiagonal(box) <= tolerance) return null
  const [head, tail] = splitHomogeneous(h, 0.5)
  const first = crossings(head, tolerance, depth + 1)
  const second = first === null ? null : crossings(tail, tolerance, depth + 1)
  return first === null || second === null ? null : first + second
}

function segmentsNearRay(path: BezierPath, [x, y]: Vector, tolerance: number): readonly BezierCurve[] {
  if (path.segments.length < TREE_THRESHOLD) return path.segments
  const indices = segmentsInBox(path, [
    [x - tolerance, y - tolerance, 0],
    [Infinity, y + tolerance, 0],
  ])
  return indices.map((index) => path.segments[index])
}

/**
 * How often a closed 2D path goes anticlockwise round the point. `null` says that the point is on the path:
 * always if it is within `tolerance`, and never if it is three times as far.
 */
export const windingNumber = (path: BezierPath, point: Vector, tolerance: number): number | null =>
  windingOfSegments(segmentsNearRay(path, point, tolerance), point, tolerance)

/** The same without an index, for the segments of any number of closed paths. */
export function windingOfSegments(
  segments: readonly BezierCurve[],
  point: Vector,
  tolerance: number,
): number | null {
  let sum = 0
  for (const segment of segments) {
    const count = crossings(homogeneousOf(segment, point), tolerance, 0)
    if (count === null) return null
    sum += count
  }
  return sum
}

const pathTreeOf = /* @__PURE__ */ cachedPerShape(
  (region: BezierRegion) => new BoxTree(region.paths.map((path) => controlBox([path]))),
)

/** Whether a 2D region holds the point. What `windingNumber` finds on a path, at that `margin`, counts as inside. */
export function regionHolds(region: BezierRegion, point: Vector, margin: number): boolean {
  let isInside = false
  for (const index of pathTreeOf(region).overlapping(padBox([point, point], margin))) {
    const winding = windingNumber(region.paths[index], point, margin)
    if (winding === null) return true
    if (winding !== 0) isInside = !isInside
  }
  return isInside
}
