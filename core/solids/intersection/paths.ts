// Places on the path of an edge. A *path parameter* is the number of a segment plus its t.
import { jetAt, newJet } from '../../bernstein/homogeneous'
import { pointOn, sliceCurve } from '../../curves/edit'
import { frameAt } from '../../curves/frame'
import { add, clamp, distance, dot, lerpPoint, subtract, unit, type Vector } from '../../numeric/vectors'
import { closestOnCurves } from '../../prepared/closestOnCurves'
import { curveIndexOf } from '../../prepared/curveIndex'
import { makeCurve, makePath } from '../../shapes/make'
import { endOf, homogeneousOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath } from '../../shapes/types'

export const linePath = (start: Vector, end: Vector): BezierPath => makePath([makeCurve([start, end])], false)

export const isLine = ({ segments }: BezierPath): boolean =>
  segments.length === 1 &&
  segments[0].weights.length === 2 &&
  segments[0].weights[0] === segments[0].weights[1]

function segmentAt({ segments }: BezierPath, at: number): [BezierCurve, number] {
  const index = clamp(Math.floor(at), 0, segments.length - 1)
  return [segments[index], clamp(at - index, 0, 1)]
}

export const pointAlong = (path: BezierPath, at: number): Vector => pointOn(...segmentAt(path, at))

const jet = /* @__PURE__ */ newJet()

/** The point and the unit tangent. */
export function frameAlong(path: BezierPath, at: number): { point: Vector; tangent: Vector } {
  const [segment, t] = segmentAt(path, at)
  jetAt(homogeneousOf(segment, startOf(segment)), t, jet)
  return {
    point: add(startOf(segment), [jet[0], jet[1], jet[2]]),
    tangent: unit([jet[3], jet[4], jet[5]]) ?? frameAt(segment, t)?.tangent ?? [0, 0, 0],
  }
}

/** The path's nearest point. */
export function footOnPath(path: BezierPath, point: Vector): { at: number; distance: number } {
  if (isLine(path)) {
    const [start, end] = path.segments[0].controlPoints
    const along = subtract(end, start)
    const at = clamp(dot(subtract(point, start), along) / dot(along, along) || 0, 0, 1)
    return { at, distance: distance(point, lerpPoint(start, end, at)) }
  }
  const foot = closestOnCurves(curveIndexOf(path), point)!
  return { at: foot.segment.index + foot.t, distance: foot.distance }
}

/** The parameter of a joint within `reach`, so that a cut leaves no sliver of a segment; otherwise `at` itself. */
export function snappedToJoint(path: BezierPath, at: number, reach: number): number {
  const [segment, t] = segmentAt(path, at)
  return distance(pointOn(segment, t), t < 1 / 2 ? startOf(segment) : endOf(segment)) <= reach
    ? Math.round(at)
    : at
}

/** The part between two parameters. On a closed path `to` may lie in the next round. */
export function slicePath(path: BezierPath, from: number, to: number): BezierPath {
  const count = path.segments.length
  if (from === 0 && to === count) return path
  const segments: BezierCurve[] = []
  for (let index = Math.floor(from); index < to; index++)
    segments.push(
      sliceCurve(path.segments[index % count], Math.max(from - index, 0), Math.min(to - index, 1)),
    )
  return makePath(segments, false)
}
