// This folder finds where a point is on a shape (`invert`, below, the one to start with) and which point of a shape
// is nearest (closestPoint.ts). Every method has the same stages: it estimates parameters, polishes them by Newton's
// method, accepts them by their distance, and keeps one for each branch.
//
// Curves are searched in prepared/, a plane cubic by a fast path (invertCubic.ts, closestOnCubic.ts) and others by their
// cells, and surfaces by theirs (invertOnSurface.ts with surfaceBranches.ts, and closestOnSurface.ts).
// invertByResultant.ts takes its estimates from a named matrix, and targets.ts serves it where there are no cells: on
// ratio curves and outside [0, 1].
import { curvePreimages } from '../../implicit/mrep/preimages'
import { checkRatioCurve, isRatioCurve, type RatioCurve } from '../../implicit/resultants/ratioCurve'
import { checkBoolean, checkChoice, checkPositive } from '../../numeric/checks'
import { RationalError } from '../../numeric/errors'
import type { OptionNames } from '../../numeric/unknownKeys'
import { cubicOf } from '../../prepared/cubic'
import { footLocation, invertOnCubics, invertOnCurves, locateBranches } from '../../prepared/curveFeet'
import { curveIndexOf } from '../../prepared/curveIndex'
import { surfaceIndexOf, surfaceLocation } from '../../prepared/surfaceIndex'
import { isCurveShape, isSolid } from '../../shapes/parts'
import type {
  BezierSolid,
  CurveLocation,
  CurveShape,
  Shape,
  SolidLocation,
  SurfaceLocation,
  SurfaceShape,
  WithDistance,
} from '../../shapes/types'
import { checkShape, isTrusted } from '../../shapes/validate'
import { solidLocation } from '../../trimmed/faceParts'
import { solidIndexOf } from '../../trimmed/solidIndex'
import { checkPointOptions, checkQueryPoint, checkTolerance, QUERY_METHODS } from '../options'
import type { PointOptions } from './closestPoint'
import { invertByResultant } from './invertByResultant'
import { invertCubic } from '../../prepared/invertCubic'
import { invertOnSurface } from './invertOnSurface'
import { invertOnSolid } from './onSolid'

const METHODS = [...QUERY_METHODS, 'bezout', 'sylvester', 'movingLines', 'cofactors'] as const

export interface InvertOptions extends PointOptions {
  /** How far off the shape the point may be, in model units. Default: 1e-9 × size. */
  tolerance?: number
  /** `'auto'` by default, or `'mrep'`. The other four are for plane curves. */
  method?: (typeof METHODS)[number]
  /** On curves, `false` gives the method's raw estimate, to which `tolerance` then applies. */
  polish?: boolean
  /** On curves, `true` admits t outside [0, 1]. */
  extend?: boolean
}

const OPTIONS: OptionNames<InvertOptions> = {
  point: true,
  tolerance: true,
  method: true,
  polish: true,
  extend: true,
}

/** With their defaults, but not yet checked. */
type OptionsWithDefaults = Partial<InvertOptions> &
  Required<Pick<InvertOptions, 'method' | 'polish' | 'extend'>>

/**
 * Where on the shape a point is: every location within tolerance, one for each branch, in parameter order. A double
 * point gives two; a joint, edge, seam or pole gives one; a point off the shape, or off a region's boundary, gives none.
 *
 * @example
 * invert({ point: [1, 1] }, bezierCurve({ controlPoints: [[0, 0], [1, 2], [2, 0]] }))
 * // [{ index: 0, t: 0.5, point: [1, 1], distance: 0 }]
 */
export function invert(options: InvertOptions, shape: CurveShape | RatioCurve): WithDistance<CurveLocation>[]
export function invert(options: InvertOptions, shape: SurfaceShape): WithDistance<SurfaceLocation>[]
export function invert(options: InvertOptions, shape: BezierSolid): WithDistance<SolidLocation>[]
export function invert(
  options: InvertOptions,
  shape: Exclude<Shape, BezierSolid> | RatioCurve,
): WithDistance<CurveLocation | SurfaceLocation>[]
export function invert(
  options: InvertOptions,
  shape: Shape | RatioCurve,
): WithDistance<CurveLocation | SurfaceLocation | SolidLocation>[]
export function invert(
  options: InvertOptions,
  shape: Shape | RatioCurve,
): WithDistance<CurveLocation | SurfaceLocation | SolidLocation>[] {
  const {
    point,
    tolerance,
    method = 'auto',
    polish = true,
    extend = false,
  } = checkPointOptions('invert', options, OPTIONS)
  const isDefault = method === 'auto' && polish === true && extend === false
  const quick = isDefault && invertQuickly(point, tolerance, shape)
  return quick || invertOnShape({ point, tolerance, method, polish, extend }, shape)
}

/** By the fast paths for plane cubics; `null` if they give way. */
function invertQuickly(
  point: unknown,
  tolerance: unknown,
  shape: unknown,
): WithDistance<CurveLocation>[] | null {
  const cubic = cubicOf(shape)
  if (cubic) {
    const target = checkQueryPoint('point', point, 2)
    return invertCubic(cubic, target, checkTolerance(tolerance, cubic.tolerance, cubic.rounding))
  }
  if (!isTrusted(shape) || (shape.type !== 'bezierPath' && shape.type !== 'bezierRegion')) return null
  const index = curveIndexOf(shape)
  const target = checkQueryPoint('point', point, index.dimension)
  return invertOnCubics(index, target, checkTolerance(tolerance, index.tolerance, index.rounding))
}

function invertOnShape(
  { point, tolerance, method, polish, extend }: OptionsWithDefaults,
  shape: Shape | RatioCurve,
): WithDistance<CurveLocation | SurfaceLocation | SolidLocation>[] {
  checkChoice('method', method, METHODS)
  checkBoolean('polish', polish)
  checkBoolean('extend', extend)
  if (isRatioCurve(shape)) {
    const given = tolerance === undefined ? undefined : checkPositive('tolerance', tolerance)
    const curve = checkRatioCurve('shape', shape)
    return invertByResultant(curve, checkQueryPoint('point', point, 2), {
      method,
      tolerance: given,
      polish,
      extend,
    })
  }
  const checked = checkShape('shape', shape)
  const isPlain = (method === 'auto' || method === 'mrep') && polish && !extend
  if (!isCurveShape(checked)) {
    if (!isPlain) {
      const cause = !polish ? 'polish: false' : extend ? 'extend: true' : `method '${method}'`
      throw new RationalError(
        'not-applicable',
        `${cause} is for curves, but shape is a ${isSolid(checked) ? 'solid' : 'surface'}; use method 'auto' or 'mrep' alone`,
      )
    }
    if (isSolid(checked)) {
      const index = solidIndexOf(checked)
      const reach = checkTolerance(tolerance, index.tolerance, index.rounding)
      const feet = invertOnSolid(index, checkQueryPoint('point', point, 3), reach, method)
      return feet.map((foot) => ({ ...solidLocation(foot), distance: foot.distance }))
    }
    const surfaceIndex = surfaceIndexOf(checked)
    const reach = checkTolerance(tolerance, surfaceIndex.tolerance, surfaceIndex.rounding)
    const feet = invertOnSurface(surfaceIndex, checkQueryPoint('point', point, 3), reach, method)
    return feet.map((parameter) => ({ ...surfaceLocation(parameter), distance: parameter.distance }))
  }
  const curveIndex = curveIndexOf(checked)
  const target = checkQueryPoint('point', point, curveIndex.dimension)
  const reach = checkTolerance(tolerance, curveIndex.tolerance, curveIndex.rounding)
  if (!isPlain) return invertByResultant(checked, target, { method, tolerance: reach, polish, extend })
  if (method === 'auto') return invertOnCurves(curveIndex, target, reach).map(footLocation)
  return locateBranches(checked, target, reach, (curve) => curvePreimages(curve, target, reach))
}
