import { checkChoice, checkInteger, checkOptions, checkPositive } from '../numeric/checks'
import { MAX_DEGREE } from '../numeric/limits'
import { defaultCurveDeviation } from '../numeric/tolerances'
import { checkCurveShape } from '../shapes/door'
import { controlBox } from '../shapes/parts'
import type { BezierCurve, BezierPath, BezierRegion, CurveShape } from '../shapes/types'
import { refuseHugeOutput } from './estimate'
import { fitShape, type Approximation } from './fitShape'

export interface ToPolynomialOptions {
  /** The largest distance from the original, in model units. Default: size / 10,000. */
  tolerance?: number
  /** The highest degree of a segment; 1 gives a polyline. Default: 3. */
  degree?: number
  method?: 'geometric'
}

/**
 * Converts a shape to polynomial segments. `errorBound` is a proven bound on the Hausdorff distance, and at most
 * `tolerance`. Ends and corners are kept bit for bit, and from degree 2 up every other joint is smooth.
 * Segments that are already polynomial, of at most that degree, are left as they are.
 *
 * @example
 * const { shape, errorBound } = toPolynomial({ tolerance: 1e-3 }, bezierCircle({ radius: 100 }))
 * shape.paths[0].segments.length // 7
 */
export function toPolynomial(options: ToPolynomialOptions, shape: BezierRegion): Approximation<BezierRegion>
export function toPolynomial(
  options: ToPolynomialOptions,
  shape: BezierCurve | BezierPath,
): Approximation<BezierPath>
export function toPolynomial(options: ToPolynomialOptions, shape: CurveShape): Approximation
export function toPolynomial(options: ToPolynomialOptions, shape: CurveShape): Approximation {
  const { tolerance, degree = 3, method = 'geometric' } = checkOptions(options)
  const source = checkCurveShape('shape', shape)
  checkChoice('method', method, ['geometric'])
  checkInteger('degree', degree, 1, MAX_DEGREE)
  const allowed =
    tolerance === undefined
      ? defaultCurveDeviation(controlBox([source]))
      : checkPositive('tolerance', tolerance)
  refuseHugeOutput([source], degree, allowed)
  return fitShape(source, degree, allowed)
}
