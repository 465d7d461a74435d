// This folder replaces rational curves by polynomial ones, within a proven distance. Start at `toPolynomial`, below.
// fitShape.ts cuts each path into runs without a corner (runs.ts), and fitRun.ts addresses a run by its length
// (arcLengthChain.ts). march.ts then covers it with the longest fits that hold: fitters.ts proposes each by least
// squares (geometricFit.ts), and proof.ts bounds its distance from control points. estimate.ts refuses beforehand
// what would give too many segments, and keepApart.ts refines the fits of a region's outlines where they cross.
//
// The two methods of Lee and Park (leePark.ts) match parameters instead, and halve a curve until they fit
// (fitParametric.ts, subdivide.ts). Patches, surfaces and solids are fitted in surfaces/.
import { checkBoolean, checkChoice, checkInteger, checkOptions, checkPositive } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { MAX_DEGREE } from '../numeric/limits'
import { defaultCurveDeviation } from '../numeric/tolerances'
import type { OptionNames } from '../numeric/unknownKeys'
import { crossingsOf } from '../queries/outlines/crossings'
import { controlBox, isCurveShape } from '../shapes/parts'
import { knownAs, simplicityOf } from '../shapes/simplicity'
import type {
  BezierCurve,
  BezierPath,
  BezierRegion,
  BezierSolid,
  BezierSurface,
  CurveShape,
  Shape,
  SurfaceShape,
} from '../shapes/types'
import { checkShape } from '../shapes/validate'
import { refuseHugeOutput } from './estimate'
import { fitParametric } from './fitParametric'
import { fitShape, type Approximation } from './fitShape'
import { fitWithoutCrossings, type CurveFitting } from './keepApart'
import { coefficientsMethod, leastSquaresMethod, type ParametricMethod } from './leePark'
import { fitFaces, type FaceFitOptions } from './surfaces/fitFaces'
import { coefficientsScheme, leastSquaresScheme } from './surfaces/leeParkSchemes'
import type { Scheme } from './surfaces/scheme'

export interface ToPolynomialOptions {
  /**
   * The largest distance from the original, in model units. Default: size / 10,000; with Lee and Park's
   * methods none, which gives one fit for each segment or patch.
   */
  tolerance?: number
  /** The highest degree of a segment or patch; 1 gives a polyline. A single patch also takes `[u, v]`. Default: 3. */
  degree?: number | readonly [number, number]
  /** `'geometric'` (default) needs the fewest segments. The other two are Lee and Park's, and follow the parameter. */
  method?: 'geometric' | 'leastSquares' | 'coefficients'
  /** For `'leastSquares'`: by how many degrees a curve is raised, up to 10,000; a patch, up to 1,000. Default: 100. */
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
/** A patch's system has the square of that many rows. */
const MAX_PATCH_ELEVATION = 1000
/** The paper's choice. */
const DEFAULT_VIA = 30

/**
 * Converts a shape to polynomial segments or patches. `errorBound` is a proven bound on the Hausdorff distance, and at most
 * `tolerance`. Ends and corners are kept bit for bit, and from degree 2 up every other joint is smooth.
 * The fits of a region's outlines do not cross, even where the outlines touch.
 * Segments that are already polynomial, of at most that degree, are left as they are.
 * With `method: 'leastSquares'` or `'coefficients'`, joints keep their position but not their tangent.
 *
 * A patch, a triangle or a surface gives a surface, and a solid gives one of planes and polynomial splines. No gap
 * opens between faces. An edge of a solid that runs askew to its faces' parameters gets a `tolerance` instead.
 *
 * @example
 * const { shape, errorBound } = toPolynomial({ tolerance: 1e-3 }, bezierCircle({ radius: 100 }))
 * shape.paths[0].segments.length // 7
 * toPolynomial({ method: 'leastSquares', degree: 7, elevation: 30 }, curve) // one segment, and its bound
 * toPolynomial({ tolerance: 1e-3 }, bezierTorus({ innerRadius: 2, outerRadius: 7 })).shape.patches.length // 32
 */
export function toPolynomial(options: ToPolynomialOptions, shape: BezierRegion): Approximation<BezierRegion>
export function toPolynomial(
  options: ToPolynomialOptions,
  shape: BezierCurve | BezierPath,
): Approximation<BezierPath>
export function toPolynomial(options: ToPolynomialOptions, shape: CurveShape): Approximation
export function toPolynomial(options: ToPolynomialOptions, shape: SurfaceShape): Approximation<BezierSurface>
export function toPolynomial(options: ToPolynomialOptions, shape: BezierSolid): Approximation<BezierSolid>
export function toPolynomial(options: ToPolynomialOptions, shape: Shape): Approximation<Shape>
export function toPolynomial(options: ToPolynomialOptions, shape: Shape): Approximation<Shape> {
  const {
    tolerance,
    degree: given = 3,
    method = 'geometric',
    elevation,
    via,
    keepEnds = true,
  } = checkOptions('toPolynomial', options, OPTIONS)
  const source = checkShape('shape', shape)
  checkChoice('method', method, METHODS)
  const degrees = checkDegrees(given, source)
  const degree = Math.min(...degrees)
  checkBoolean('keepEnds', keepEnds)
  if (tolerance !== undefined) checkPositive('tolerance', tolerance)
  if (elevation !== undefined && method !== 'leastSquares') refuseStray('elevation', "'leastSquares'", method)
  if (via !== undefined && method !== 'coefficients') refuseStray('via', "'coefficients'", method)
  if (!keepEnds && method === 'geometric')
    refuseStray('keepEnds: false', "'leastSquares' or 'coefficients'", method)

  if (!isCurveShape(source))
    return convertFaces(source, degrees, { tolerance, method, elevation, via, keepEnds })
  if (method === 'geometric') {
    const allowed = tolerance ?? defaultCurveDeviation(controlBox([source]))
    refuseHugeOutput([source], degree, allowed)
    return fitWithoutCrossings(source, (part, within) => fitShape(part, degree, within), allowed)
  }
  const parametric =
    method === 'leastSquares' ? checkedLeastSquares(degree, elevation) : checkedCoefficients(degree, via)
  const holdsEnds = keepEnds || source.type === 'bezierRegion'
  const fit: CurveFitting = (part, within) =>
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

/** Along u and along v. */
function checkDegrees(degree: unknown, shape: Shape): number[] {
  const isPair = shape.type === 'bezierPatch' && Array.isArray(degree) && degree.length === 2
  return [0, 1].map((k) =>
    checkInteger(isPair ? `degree[${k}]` : 'degree', isPair ? degree[k] : degree, 1, MAX_DEGREE),
  )
}

function convertFaces(
  source: SurfaceShape | BezierSolid,
  degrees: readonly number[],
  { tolerance, method, elevation = DEFAULT_ELEVATION, via, keepEnds }: ToPolynomialOptions,
): Approximation<Shape> {
  if (!keepEnds)
    throw new RationalError(
      'not-applicable',
      `keepEnds: false frees the ends of a path, but shape is a ${source.type}`,
    )
  const [lowest, highest] = [Math.min(...degrees), Math.max(...degrees)]
  const parametric = (scheme: Scheme, ofCurves: ParametricMethod): FaceFitOptions => ({
    tolerance: tolerance ?? Infinity,
    degree: degrees,
    method: {
      scheme,
      fitCurves: (part, within) =>
        fitParametric(part, { method: ofCurves, tolerance: within, keepEnds: true }),
    },
  })
  const optionsOf = (): FaceFitOptions => {
    if (method === 'geometric')
      return { tolerance: tolerance ?? defaultCurveDeviation(controlBox([source])), degree: degrees }
    if (method === 'leastSquares') {
      checkInteger('elevation', elevation, 0, MAX_PATCH_ELEVATION)
      return parametric(leastSquaresScheme(elevation), leastSquaresMethod(lowest, elevation))
    }
    const first = checkInteger(
      'via',
      via === undefined ? Math.max(DEFAULT_VIA, highest) : via,
      highest,
      MAX_DEGREE,
    )
    return parametric(coefficientsScheme(first), coefficientsMethod(lowest, first))
  }
  const { shape, errorBound } = fitFaces(source, optionsOf())
  return { shape, errorBound }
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
