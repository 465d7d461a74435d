// Two outlines that share a joint, and lie on opposite sides of a line through it, touch there and nowhere else. That
// is how fits meet once they are cut at their contacts, and control points show it far sooner than a search.
import { defaultTolerance } from '../../numeric/tolerances'
import { add, distance, samePoint, subtract, unit, type Vector } from '../../numeric/vectors'
import { controlBox, startOf } from '../../shapes/parts'
import type { BezierPath } from '../../shapes/types'

/** Of segments of the one with those of the other. Longer outlines seldom lie on one side of a tangent. */
const MOST_PAIRS = 1024

/** Of the default tolerance: how far the joints may be apart, and control points past the line. */
const SLACK = 1 / 32

/** Of the default tolerance: how far every other joint must be from the line, so that nothing runs along it. */
const CLEARANCE = 1e4

/** Between the directions in which the path reaches the start of that segment, and leaves it. */
function directionAt({ segments }: BezierPath, index: number): Vector | null {
  const joint = startOf(segments[index])
  const isOther = (point: Vector): boolean => !samePoint(point, joint)
  const before = segments.at(index - 1)!.controlPoints.findLast(isOther)
  const after = segments[index].controlPoints.find(isOther)
  const [into, onward] = [before && unit(subtract(joint, before)), after && unit(subtract(after, joint))]
  return into && onward ? unit(add(into, onward)) : null
}

/** 1 or −1 if the path lies on that side of the line, which it reaches only at the start of that segment; else 0. */
function sideOf({ segments }: BezierPath, index: number, [x, y]: Vector, tolerance: number): number {
  const joint = startOf(segments[index])
  const heightOf = (point: Vector): number => x * (point[1] - joint[1]) - y * (point[0] - joint[0])
  const side = Math.sign(heightOf(startOf(segments.at(index - 1)!)))
  const holds = segments.every(
    ({ controlPoints }, k) =>
      (k === index || side * heightOf(controlPoints[0]) > CLEARANCE * tolerance) &&
      controlPoints.every((point) => side * heightOf(point) >= -SLACK * tolerance),
  )
  return holds ? side : 0
}

/** Heavy weights press a curve against its control polygon, and so against the line, far from any joint. */
const MOST_WEIGHT_RATIO = 16

const hasEvenWeights = ({ segments }: BezierPath): boolean =>
  segments.every(({ weights }) => Math.max(...weights) <= MOST_WEIGHT_RATIO * Math.min(...weights))

/** For two closed 2D paths that are shown to touch only at a joint: the segment of each that starts there. */
export function soleSharedJoint(first: BezierPath, second: BezierPath): [number, number] | null {
  if (first.segments.length * second.segments.length > MOST_PAIRS) return null
  const tolerance = Math.min(...[first, second].map((path) => defaultTolerance(controlBox([path]))))
  for (const [j, segment] of first.segments.entries()) {
    const k = second.segments.findIndex(
      (other) => distance(startOf(segment), startOf(other)) <= SLACK * tolerance,
    )
    if (k < 0) continue
    const direction = hasEvenWeights(first) && hasEvenWeights(second) && directionAt(first, j)
    const areOpposite =
      direction && sideOf(first, j, direction, tolerance) * sideOf(second, k, direction, tolerance) < 0
    return areOpposite ? [j, k] : null
  }
  return null
}
