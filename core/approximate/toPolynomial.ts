// This folder replaces rational curves by polynomial ones, within a proven distance. Start at `toPolynomial`, below.
// fitShape.ts cuts each path into runs without a corner (runs.ts), and fitRun.ts addresses a run by its length
// (arcLengthChain.ts). march.ts then covers it with the longest fits that hold: fitters.ts proposes each by least
// squares (geometricFit.ts), and proof.ts bounds its distance from control points. estimate.ts refuses beforehand
// what would give too many segments, and keepApart.ts refines the fits of a region's outlines where they cross.
//
// The two methods of Lee and Park (leePark.ts) match parameters instead, and halve a curve until they fit
// (fitParametric.ts, subdivide.ts).
import { checkBoolean, checkChoice, checkInteger, checkOptions, checkPositive } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { MAX_DEGREE } from '../numeric/limits'
import { defaultCurveDeviation } from '../numeric/tolerances'
import type { OptionNames } from '../numeric/unknownKeys'
import { crossingsOf } from '../queries/outlines/crossings'
import { controlBox } from '../shapes/parts'
import { knownAs, simplicityOf } from '../shapes/simplicity'
import type { BezierCurve, BezierPath, BezierRegion, CurveShape } from '../shapes/types'
import { checkCurveShape } from '../shapes/validate'
import { refuseHugeOutput } from './estimate'
import { fitParametric } from './fitParametric'
import { fitShape, type Approximation } from './fitShape'
import { fitWithoutCrossings, type Fit } from './keepApart'
import { coefficientsMethod, leastSquaresMethod, type ParametricMethod } from './leePark'

export interface ToPolynomialOptions {
  /**
   * The largest distance from the original, in model units. Default: size / 10,000; with Lee and Park's
   * methods none, which gives one fit for each segment.
   */
  tolerance?: number
  /** The highest degree of a segment; 1 gives a polyline. Default: 3. */
  degree?: number
  /** `'geometric'` (default) needs the fewest segments. The other two are Lee and Park's, and follow the parameter. */
  method?: 'geometric' | 'leastSquares' | 'coefficients'
  /** For `'leastSquares'`: by how many degrees a curve is raised, up to 10,000. Default: 100. */
  elevation?: number
  /** For `'coefficients'`: the degree of the first fit, from `degree` to 64. Default: 30, or `degree` if higher. */
  via?: number
  /** For Lee and Park's methods: `false` frees the two ends of an open path. Default: `true`. */
  keepEnds?: boolean
}

const OPTIONS: OptionNames<ToPolynomialOptions> = {
  tolerance: true,
  degree: true,
  method: true,
  elevation: true,
  via: true,
  keepEnds: true,
}

const METHODS = ['geometric', 'leastSquares', 'coefficients'] as const

/** Enough to raise any curve to any degree. */
const DEFAULT_ELEVATION = 100
/** Each step is a row of the system: at degree 64, one fit then takes most of a second. */
const MAX_ELEVATION = 10_000
/** The paper's choice. */
const DEFAULT_VIA = 30

/**
 * Converts a shape to polynomial segments. `errorBound` is a proven bound on the Hausdorff distance, and at most
 * `tolerance`. Ends and corners are kept bit for bit, and from degree 2 up every other joint is smooth.
 * The fits of a region's outlines do not cross, even where the outlines touch.
 * Segments that are already polynomial, of at most that degree, are left as they are.
 * With `method: 'leastSquares'` or `'coefficients'`, joints keep their position but not their tangent.
 *
 * @example
 * const { shape, errorBound } = toPolynomial({ tolerance: 1e-3 }, bezierCircle({ radius: 100 }))
 * shape.paths[0].segments.length // 7
 * toPolynomial({ method: 'leastSquares', degree: 7, elevation: 30 }, curve) // one segment, and its bound
 */
export function toPolynomial(options: ToPolynomialOptions, shape: BezierRegion): Approximation<BezierRegion>
export function toPolynomial(
  options: ToPolynomialOptions,
  shape: BezierCurve | BezierPath,
): Approximation<BezierPath>
export function toPolynomial(options: ToPolynomialOptions, shape: CurveShape): Approximation
export function toPolynomial(options: ToPolynomialOptions, shape: CurveShape): Approximation {
  const {
    tolerance,
    degree = 3,
    method = 'geometric',
    elevation,
    via,
    keepEnds = true,
  } = checkOptions('toPolynomial', options, OPTIONS)
  const source = checkCurveShape('shape', shape)
  checkChoice('method', method, METHODS)
  checkInteger('degree', degree, 1, MAX_DEGREE)
  checkBoolean('keepEnds', keepEnds)
  if (tolerance !== undefined) checkPositive('tolerance', tolerance)
  if (elevation !== undefined && method !== 'leastSquares') refuseStray('elevation', "'leastSquares'", method)
  if (via !== undefined && method !== 'coefficients') refuseStray('via', "'coefficients'", method)

  if (method === 'geometric') {
    if (!keepEnds) refuseStray('keepEnds: false', "'leastSquares' or 'coefficients'", method)
    const allowed = tolerance ?? defaultCurveDeviation(controlBox([source]))
    refuseHugeOutput([source], degree, allowed)
    return fitWithoutCrossings(source, (part, within) => fitShape(part, degree, within), allowed)
  }
  const parametric =
    method === 'leastSquares' ? checkedLeastSquares(degree, elevation) : checkedCoefficients(degree, via)
  const holdsEnds = keepEnds || source.type === 'bezierRegion'
  const fit: Fit = (part, within) =>
    fitParametric(part, { method: parametric, tolerance: within, keepEnds: holdsEnds })
  if (tolerance !== undefined) return fitWithoutCrossings(source, fit, tolerance)
  // One fit for each segment was asked for, so none can be refined where outlines come to cross.
  const fitted = fit(source, Infinity)
  if (
    source.type === 'bezierRegion' &&
    fitted.shape.type === 'bezierRegion' &&
    (simplicityOf(source) || crossingsOf(source).length === 0)
  )
    knownAs('fillable', fitted.shape)
  return fitted
}

const checkedLeastSquares = (degree: number, elevation = DEFAULT_ELEVATION): ParametricMethod =>
  leastSquaresMethod(degree, checkInteger('elevation', elevation, 0, MAX_ELEVATION))

const checkedCoefficients = (degree: number, via = Math.max(DEFAULT_VIA, degree)): ParametricMethod =>
  coefficientsMethod(degree, checkInteger('via', via, degree, MAX_DEGREE))

function refuseStray(option: string, owner: string, method: string): never {
  throw new RationalError(
    'invalid-argument',
    `${option} belongs to method ${owner}, but method is '${method}'`,
  )
}
