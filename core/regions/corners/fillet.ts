// Fillets and chamfers. ease.ts finds the corners, trims their sides and checks the result; rollingBall.ts finds where a
// fillet touches.
import { checkExtent, checkOptions } from '../../numeric/checks'
import { add, distance as distanceBetween, norm, type Vector } from '../../numeric/vectors'
import { circularArc } from '../../shapes/arcs'
import { areCoplanar } from '../../shapes/flatness'
import { makeCurve } from '../../shapes/make'
import type { BezierCurve, BezierPath, BezierRegion, CurveShape } from '../../shapes/types'
import { easeCorners, type Bridge } from './ease'
import { touchingCircle, turningAxis, type Corner } from './rollingBall'
import { parameterAlong, tangentOnSide } from './sides'

export interface FilletOptions {
  /** Of the arcs. */
  radius: number
  /** Points, each of which chooses the corner nearest to it. By default, every corner is rounded. */
  near?: readonly Vector[]
}

export interface ChamferOptions {
  /** How far each side is cut back from the corner, measured along the side. */
  distance: number
  /** Points, each of which chooses the corner nearest to it. By default, every corner is cut. */
  near?: readonly Vector[]
}

function arcOver(corner: Corner, radius: number, tolerance: number): Bridge | string {
  const normal = turningAxis(corner, tolerance)
  if (!normal) return 'the path doubles back on itself there'
  const setbacks = touchingCircle(corner, normal, radius, tolerance)
  if (!setbacks) {
    const points = [...corner.back, ...corner.ahead].flatMap(({ controlPoints }) => controlPoints)
    return areCoplanar(points) ? 'no such circle touches both sides' : 'its sides do not lie in one plane'
  }
  const { back, ahead } = setbacks
  const [a, b] = [tangentOnSide(corner.back, back), tangentOnSide(corner.ahead, ahead)]
  const half = [distanceBetween(a, b) / 2, norm(add(a, b)) / 2]
  if (half[1] === 0) return 'no such circle touches both sides'
  return { back, ahead, curves: (start, end) => circularArc(start, end, normal, half) }
}

/**
 * Rounds corners, outer and inner alike, with circular arcs that are tangent to both sides. A region gives a region, and
 * a curve or a path, which may lie in space, gives a path. A corner that has no room is refused with its place.
 *
 * @example
 * const bracket = bezierPolygon({ points: [[0, 0], [40, 0], [40, 10], [10, 10], [10, 30], [0, 30]] })
 * const rounded = fillet({ radius: 3 }, bracket)
 * const braced = fillet({ radius: 8, near: [[10, 10]] }, bracket)
 */
export function fillet(options: FilletOptions, shape: BezierRegion): BezierRegion
export function fillet(options: FilletOptions, shape: BezierCurve | BezierPath): BezierPath
export function fillet(options: FilletOptions, shape: CurveShape): BezierPath | BezierRegion
export function fillet(options: FilletOptions, shape: CurveShape): BezierPath | BezierRegion {
  const given = checkOptions('fillet', options, { radius: true, near: true })
  const radius = checkExtent('radius', given.radius)
  const bridge = (corner: Corner, tolerance: number): Bridge | string => arcOver(corner, radius, tolerance)
  return easeCorners({ name: `a fillet of radius ${radius}`, bridge }, given.near, shape)
}

function lineOver(corner: Corner, distance: number, tolerance: number): Bridge | string {
  const [back, ahead] = [corner.back, corner.ahead].map((side) => parameterAlong(side, distance, tolerance))
  if (!back || !ahead) return 'a side is shorter than that'
  return { back, ahead, curves: (start, end) => [makeCurve([start, end])] }
}

/**
 * Cuts corners off with straight lines, and fills inner ones likewise. It takes what `fillet` takes, and refuses a corner
 * that has no room with its place.
 *
 * @example
 * const tag = chamfer({ distance: 4, near: [[-20, 10], [-20, -10]] }, bezierRectangle({ size: [40, 20] }))
 */
export function chamfer(options: ChamferOptions, shape: BezierRegion): BezierRegion
export function chamfer(options: ChamferOptions, shape: BezierCurve | BezierPath): BezierPath
export function chamfer(options: ChamferOptions, shape: CurveShape): BezierPath | BezierRegion
export function chamfer(options: ChamferOptions, shape: CurveShape): BezierPath | BezierRegion {
  const given = checkOptions('chamfer', options, { distance: true, near: true })
  const distance = checkExtent('distance', given.distance)
  const bridge = (corner: Corner, tolerance: number): Bridge | string => lineOver(corner, distance, tolerance)
  return easeCorners({ name: `a chamfer of ${distance}`, bridge }, given.near, shape)
}
