// Paths and regions of straight lines.
import { pointOn } from '../curves/edit'
import { boxAround } from '../numeric/boxes'
import { checkBoolean, checkOptions, checkPoints } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceLimit, MAX_OUTPUT } from '../numeric/limits'
import { defaultTolerance } from '../numeric/tolerances'
import { distance, showPoint, type Vector } from '../numeric/vectors'
import { crossingsOf } from '../queries/outlines/crossings'
import type { ColorOption } from '../shapes/constructors'
import { checkColor } from '../shapes/fields'
import { areCollinear, areCoplanar, heightAbove, planeThrough } from '../shapes/flatness'
import { makeCurve, makePath, makeRegion } from '../shapes/make'
import { knownAs } from '../shapes/simplicity'
import type { BezierPath, BezierRegion, Color } from '../shapes/types'
import { trusted } from '../shapes/validate'

export interface BezierPolylineOptions extends ColorOption {
  /** At least two, in the plane or in space. One that repeats the point before it is passed over. */
  points: readonly Vector[]
  /** Whether a line leads back to the first point. Left out, the path is closed if the last point repeats the first. */
  closed?: boolean
}

export interface BezierPolygonOptions extends ColorOption {
  /** The corners, in either direction and in one plane. The last may repeat the first. */
  points: readonly Vector[]
}

function linesThrough(points: readonly Vector[], closed: boolean | undefined, color?: Color): BezierPath {
  enforceLimit('the number of points', points.length, MAX_OUTPUT)
  const tolerance = defaultTolerance(boxAround(points))
  const corners = [points[0]]
  for (const point of points) if (distance(point, corners.at(-1)!) > tolerance) corners.push(point)
  if (corners.length < 2)
    throw new RationalError('invalid-argument', `points are all at ${showPoint(points[0])}, and make no line`)
  const returns = distance(corners[0], corners.at(-1)!) <= tolerance
  closed ??= returns
  if (closed) corners[corners.length - (returns ? 1 : 0)] = corners[0]
  const lines = corners.slice(1).map((end, k) => makeCurve([corners[k], end]))
  return makePath(lines, closed, color)
}

/**
 * A path of straight lines from point to point.
 *
 * @example
 * const step = bezierPolyline({ points: [[0, 0], [10, 0], [10, 5], [20, 5]] })
 */
export function bezierPolyline(options: BezierPolylineOptions): BezierPath {
  const { points, closed, color } = checkOptions('bezierPolyline', options, {
    points: true,
    closed: true,
    color: true,
  })
  if (closed !== undefined) checkBoolean('closed', closed)
  return linesThrough(checkPoints('points', points, 2), closed, checkColor('color', color))
}

function enforceSpanPlane(points: readonly Vector[]): void {
  if (areCollinear(points, defaultTolerance(boxAround(points))))
    throw new RationalError('invalid-shape', 'points lie on one line, and enclose nothing')
  if (points[0].length === 2 || areCoplanar(points)) return
  const plane = planeThrough(points)
  const heights = points.map((point) => Math.abs(heightAbove(plane, point)))
  const worst = heights.reduce((best, height, k) => (height > heights[best] ? k : best), 0)
  const where = `points[${worst}] is ${Number(heights[worst].toPrecision(3))} off the plane of three others`
  throw new RationalError('invalid-shape', `points must lie in one plane, but ${where}`)
}

/**
 * The region inside straight sides. It may touch itself; one that crosses itself is refused, with the place.
 *
 * @example
 * const gusset = bezierPolygon({ points: [[0, 0], [30, 0], [0, 20]] })
 */
export function bezierPolygon(options: BezierPolygonOptions): BezierRegion {
  const given = checkOptions('bezierPolygon', options, { points: true, color: true })
  const points = checkPoints('points', given.points, 3)
  enforceSpanPlane(points)
  const outline = linesThrough(points, true)
  const region = makeRegion([outline], checkColor('color', given.color))
  const fault = crossingsOf(region).at(0)
  if (!fault) return trusted(knownAs('simple', region))
  const place = showPoint(pointOn(outline.segments[fault.a.index], fault.a.t))
  const cause = fault.kind === 'crossing' ? `crosses itself at ${place}` : `runs along itself from ${place}`
  throw new RationalError('invalid-shape', `the polygon ${cause}; fillPaths can fill such a bezierPolyline`)
}
