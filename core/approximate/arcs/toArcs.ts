import { checkOptions, checkPositive } from '../../numeric/checks'
import { defaultCurveDeviation } from '../../numeric/tolerances'
import { controlBox } from '../../shapes/parts'
import type { BezierCurve, BezierPath, BezierRegion, CurveShape } from '../../shapes/types'
import { checkCurveShape } from '../../shapes/validate'
import type { Approximation } from '../fitShape'
import { fitArcs, refuseTooManyArcs } from './fitArcs'

export interface ToArcsOptions {
  /** The largest distance from the original, in model units. Default: size / 10,000. */
  tolerance?: number
}

/**
 * Converts a shape, in the plane or in space, to lines and circular arcs: rational quadratics of at most 120°.
 * `errorBound` is a proven bound on the Hausdorff distance, and at most `tolerance`. Ends and corners are kept bit
 * for bit, and every other joint is smooth. What is a line, an arc or a circle stays one, however it is stored.
 *
 * @example
 * const { shape, errorBound } = toArcs({ tolerance: 1e-3 }, bezierEllipse({ radius: [60, 25] }))
 */
export function toArcs(options: ToArcsOptions, shape: BezierRegion): Approximation<BezierRegion>
export function toArcs(options: ToArcsOptions, shape: BezierCurve | BezierPath): Approximation<BezierPath>
export function toArcs(options: ToArcsOptions, shape: CurveShape): Approximation
export function toArcs(options: ToArcsOptions, shape: CurveShape): Approximation {
  const { tolerance } = checkOptions(options)
  const source = checkCurveShape('shape', shape)
  const allowed =
    tolerance === undefined
      ? defaultCurveDeviation(controlBox([source]))
      : checkPositive('tolerance', tolerance)
  refuseTooManyArcs([source], allowed)
  return fitArcs(source, allowed)
}
