import { COLLINEAR_ANGLE } from '../numeric/tolerances'
import { samePoint, type Vector } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import type { BezierPath } from '../shapes/types'

/** A corner sharper than this, in radians short of a half turn, may be a fold back. */
const SHARPEST = 1e-3

/**
 * 1 if the control polygon of a closed 2D path is convex and anticlockwise, −1 if clockwise, and otherwise 0. A curve
 * crosses no line more often than its polygon does, so it is then convex too: simple, and of that direction.
 */
export const convexSense = /* @__PURE__ */ cachedPerShape(({ segments }: BezierPath): number => {
  const legs: Vector[] = []
  for (const { controlPoints: points } of segments) {
    for (let k = 1; k < points.length; k++) {
      if (!samePoint(points[k - 1], points[k]))
        legs.push([points[k][0] - points[k - 1][0], points[k][1] - points[k - 1][1]])
    }
  }
  let [left, right] = [0, 0]
  for (const [k, [x, y]] of legs.entries()) {
    const [nextX, nextY] = legs[(k + 1) % legs.length]
    const turn = Math.atan2(x * nextY - y * nextX, x * nextX + y * nextY)
    if (Math.abs(turn) > Math.PI - SHARPEST) return 0
    if (turn > COLLINEAR_ANGLE) left += turn
    else if (turn < -COLLINEAR_ANGLE) right -= turn
  }
  return Math.min(left, right) === 0 && Math.round((left + right) / (2 * Math.PI)) === 1
    ? Math.sign(left - right)
    : 0
})
