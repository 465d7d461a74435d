import { boxAround } from '../numeric/boxes'
import { checkOptions, checkPoints, refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { coordinateRounding, defaultTolerance } from '../numeric/tolerances'
import { cross, distance, dot, norm, scale, showPoint, subtract, type Vector } from '../numeric/vectors'
import { circularArc } from '../shapes/arcs'
import type { ColorOption } from '../shapes/constructors'
import { checkColor } from '../shapes/fields'
import { makePath } from '../shapes/make'
import type { BezierPath } from '../shapes/types'
import { withinReach } from '../shapes/validate'

export interface ArcThroughOptions extends ColorOption {
  /** The start, a point on the way, and the end; in the plane or in space. */
  points: readonly Vector[]
}

function refusePoints(cause: string): never {
  throw new RationalError('invalid-argument', `${cause}, so they fix no circle`)
}

/**
 * The exact circular arc through three points, in their order. Points that coincide or lie on one line are refused.
 *
 * @example
 * const bow = arcThrough({ points: [[0, 0], [10, 4], [20, 0]] })
 */
export function arcThrough(options: ArcThroughOptions): BezierPath {
  const given = checkOptions('arcThrough', options, { points: true, color: true })
  const points = checkPoints('points', given.points, 0)
  if (points.length !== 3) refuse('points', 'an array of 3 points', given.points)
  const color = checkColor('color', given.color)
  const box = boxAround(points)
  const sides = points.map((point, k) => distance(point, points[(k + 1) % 3]))
  const short = sides.findIndex((side) => side <= defaultTolerance(box))
  if (short >= 0) {
    const [i, j] = [short, (short + 1) % 3].sort()
    refusePoints(`points[${i}] and points[${j}] are both at ${showPoint(points[i])}`)
  }
  const [start, middle, end] = points
  const leaving = scale(subtract(middle, start), 1 / sides[0])
  // The legs turn by half the sweep. Its sine is taken with the shorter of the other sides, which cancels less.
  const cos = dot(leaving, subtract(end, middle)) / sides[1]
  const normal = cross(leaving, subtract(end, sides[1] < sides[2] ? middle : start))
  const height = (norm(normal) * sides[0]) / Math.max(...sides)
  // A flat arc is well defined down to rounding. The long way round a vast circle is not.
  if (height <= (cos > 0 ? coordinateRounding(box) : defaultTolerance(box)))
    refusePoints(`the points ${points.map(showPoint).join(', ')} lie on one line`)
  const segments = circularArc(start, end, scale(normal, 1 / norm(normal)), [cos, norm(normal) / sides[1]])
  return withinReach('the arc', makePath(segments, false, color))
}
