import { enforceLimit, MAX_OUTPUT } from '../numeric/limits'
import { makeCurve, makePath, makeRegion } from '../shapes/make'
import { asPath, curveDegree, endOf, isPoint, isPolynomial, startOf } from '../shapes/parts'
import type { BezierCurve, BezierPath, BezierRegion, CurveShape, Shape } from '../shapes/types'
import { fitRun } from './fitRun'
import { smoothRuns } from './runs'
import { polynomialScheme } from './fitRun'

/** A converted shape, and a proven bound on its Hausdorff distance from the original. */
export interface Approximation<T extends Shape = BezierPath | BezierRegion> {
  /** A path for a curve, a surface for a patch or a triangle, and otherwise of the original's kind. */
  shape: T
  /** The bound, in model units. */
  errorBound: number
}

/** Replaces a path's segments: passes the new ones to `emit` in order, and returns their error bound. */
type PathConverter = (path: BezierPath, emit: (segment: BezierCurve) => void) => number

/** Converts every path of a shape. A region stays a region, and anything else becomes a path. */
export function convertPaths(shape: CurveShape, convert: PathConverter): Approximation {
  let errorBound = 0
  let count = 0
  const convertPath = (path: BezierPath): BezierPath => {
    const segments: BezierCurve[] = []
    const bound = convert(path, (segment) => {
      enforceLimit('the number of output segments', ++count, MAX_OUTPUT)
      segments.push(segment)
    })
    errorBound = Math.max(errorBound, bound)
    return makePath(segments, path.closed, path.color)
  }
  const result =
    shape.type === 'bezierRegion'
      ? makeRegion(shape.paths.map(convertPath), shape.color)
      : convertPath(asPath(shape))
  return { shape: result, errorBound }
}

/** Whether the curve traces a polynomial one of at most that degree as it stands. */
export const needsNoFit = (curve: BezierCurve, degree: number): boolean =>
  curveDegree(curve) === 1 || (curveDegree(curve) <= degree && isPolynomial(curve)) || isPoint(curve)

/** A curve that `needsNoFit`, with weights of 1. */
export function withUnitWeights(curve: BezierCurve, degree: number): BezierCurve {
  if (curveDegree(curve) > degree) return makeCurve([startOf(curve), endOf(curve)], undefined, curve.color)
  return curve.weights.every((w) => w === 1) ? curve : makeCurve(curve.controlPoints, undefined, curve.color)
}

/** The geometric fit of a checked shape. */
export function fitShape(shape: CurveShape, degree: number, tolerance: number): Approximation {
  // A polyline keeps every joint, so that a circle's polygon still reaches its extremes.
  const staysAlone = (segment: BezierCurve): boolean => degree === 1 || needsNoFit(segment, degree)
  const scheme = polynomialScheme(degree)
  return convertPaths(shape, (path, emit) => {
    let errorBound = 0
    for (const run of smoothRuns(path.segments, staysAlone)) {
      if (needsNoFit(run[0], degree)) emit(withUnitWeights(run[0], degree))
      else errorBound = Math.max(errorBound, fitRun(run, scheme, tolerance, emit))
    }
    return errorBound
  })
}
