import type { OptionNames } from '../../numeric/unknownKeys'
import type { Vector } from '../../numeric/vectors'
import { closestOnCurves } from '../../prepared/closestOnCurves'
import { cubicOf } from '../../prepared/cubic'
import { footLocation, type WithDistance } from '../../prepared/curveFeet'
import { curveIndexOf } from '../../prepared/curveIndex'
import { surfaceIndexOf, surfaceLocation } from '../../prepared/surfaceIndex'
import { isSurface } from '../../shapes/parts'
import type {
  BezierCurve,
  BezierPath,
  BezierRegion,
  CurveLocation,
  Shape,
  SurfaceLocation,
  SurfaceShape,
} from '../../shapes/types'
import { checkNoSolid } from '../../shapes/validate'
import { checkPointOptions, checkQueryPoint } from '../options'
import { closestOnCubic } from './closestOnCubic'
import { closestOnSurface } from './closestOnSurface'

export interface PointOptions {
  /** In the shape's dimension. */
  point: Vector
}

const OPTIONS: OptionNames<PointOptions> = { point: true }

/**
 * The globally nearest location, with its distance. On a region it is on the boundary, and `null` if the region
 * is empty. Of several equally near, any one is given. It has no `method`: it always subdivides.
 *
 * @example
 * closestPoint({ point: [0, 0, 7] }, bezierSphere({ radius: 5 })).distance // 2
 */
export function closestPoint(
  options: PointOptions,
  shape: BezierCurve | BezierPath,
): WithDistance<CurveLocation>
export function closestPoint(options: PointOptions, shape: BezierRegion): WithDistance<CurveLocation> | null
export function closestPoint(options: PointOptions, shape: SurfaceShape): WithDistance<SurfaceLocation>
export function closestPoint(
  options: PointOptions,
  shape: Shape,
): WithDistance<CurveLocation | SurfaceLocation> | null
export function closestPoint(
  options: PointOptions,
  shape: Shape,
): WithDistance<CurveLocation | SurfaceLocation> | null {
  const { point } = checkPointOptions('closestPoint', options, OPTIONS)
  const cubic = cubicOf(shape)
  const quick = cubic && closestOnCubic(cubic, checkQueryPoint('point', point, 2))
  return quick ?? closestOnShape(point, shape)
}

function closestOnShape(point: unknown, shape: Shape): WithDistance<CurveLocation | SurfaceLocation> | null {
  const checked = checkNoSolid('shape', shape)
  if (isSurface(checked)) {
    const parameter = closestOnSurface(surfaceIndexOf(checked), checkQueryPoint('point', point, 3))
    return parameter && { ...surfaceLocation(parameter), distance: parameter.distance }
  }
  const curveIndex = curveIndexOf(checked)
  const parameter = closestOnCurves(curveIndex, checkQueryPoint('point', point, curveIndex.dimension))
  return parameter && footLocation(parameter)
}
