import type { OptionNames } from '../../numeric/unknownKeys'
import type { Vector } from '../../numeric/vectors'
import { closestOnCurves } from '../../prepared/closestOnCurves'
import { cubicOf } from '../../prepared/cubic'
import { footLocation } from '../../prepared/curveFeet'
import { curveIndexOf } from '../../prepared/curveIndex'
import { surfaceIndexOf, surfaceLocation } from '../../prepared/surfaceIndex'
import { isSolid, isSurface } from '../../shapes/parts'
import type {
  BezierCurve,
  BezierPath,
  BezierRegion,
  BezierSolid,
  CurveLocation,
  Shape,
  SolidLocation,
  SurfaceLocation,
  SurfaceShape,
  WithDistance,
} from '../../shapes/types'
import { checkShape } from '../../shapes/validate'
import { solidLocation } from '../../trimmed/faceParts'
import { solidIndexOf } from '../../trimmed/solidIndex'
import { checkPointOptions, checkQueryPoint } from '../options'
import { closestOnCubic } from '../../prepared/closestOnCubic'
import { closestOnSurface } from './closestOnSurface'
import { closestOnSolid } from './onSolid'

export interface PointOptions {
  /** In the shape's dimension. */
  point: Vector
}

const OPTIONS: OptionNames<PointOptions> = { point: true }

/**
 * The globally nearest location, with its distance. On a region or a solid it is on the boundary, and `null` if that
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
export function closestPoint(options: PointOptions, shape: BezierSolid): WithDistance<SolidLocation> | null
export function closestPoint(
  options: PointOptions,
  shape: Exclude<Shape, BezierSolid>,
): WithDistance<CurveLocation | SurfaceLocation> | null
export function closestPoint(
  options: PointOptions,
  shape: Shape,
): WithDistance<CurveLocation | SurfaceLocation | SolidLocation> | null
export function closestPoint(
  options: PointOptions,
  shape: Shape,
): WithDistance<CurveLocation | SurfaceLocation | SolidLocation> | null {
  const { point } = checkPointOptions('closestPoint', options, OPTIONS)
  const cubic = cubicOf(shape)
  const quick = cubic && closestOnCubic(cubic, checkQueryPoint('point', point, 2))
  return quick ?? closestOnShape(point, shape)
}

function closestOnShape(
  point: unknown,
  shape: Shape,
): WithDistance<CurveLocation | SurfaceLocation | SolidLocation> | null {
  const checked = checkShape('shape', shape)
  if (isSolid(checked)) {
    const foot = closestOnSolid(solidIndexOf(checked), checkQueryPoint('point', point, 3))
    return foot && { ...solidLocation(foot), distance: foot.distance }
  }
  if (isSurface(checked)) {
    const parameter = closestOnSurface(surfaceIndexOf(checked), checkQueryPoint('point', point, 3))
    return parameter && { ...surfaceLocation(parameter), distance: parameter.distance }
  }
  const curveIndex = curveIndexOf(checked)
  const parameter = closestOnCurves(curveIndex, checkQueryPoint('point', point, curveIndex.dimension))
  return parameter && footLocation(parameter)
}
