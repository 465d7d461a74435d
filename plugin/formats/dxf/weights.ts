// The segments of a path each have weights of their own, but a SPLINE has one list for all.
import { MAX_WEIGHT_RATIO } from '../../../core/numeric/limits'
import { makeCurve, makePath } from '../../../core/shapes/make'
import { curveDegree, isPolynomial } from '../../../core/shapes/parts'
import type { BezierCurve, BezierPath } from '../../../core/shapes/types'

/**
 * The same points with a weight of 1 at both ends, so that neighbours agree on their joint. This changes
 * only the speed along the curve. Scaling each segment to the one before would overflow on a long path.
 */
function withUnitEnds(curve: BezierCurve): BezierCurve {
  const { controlPoints, weights } = curve
  if (isPolynomial(curve)) return weights[0] === 1 ? curve : makeCurve(controlPoints)
  const degree = curveDegree(curve)
  const growth = weights[degree] / weights[0]
  return makeCurve(
    controlPoints,
    weights.map((weight, k) => (k === degree ? 1 : weight / weights[0] / growth ** (k / degree))),
  )
}

/** Only ratios matter. Weights far from 1 would lose their digits as plain decimals. */
function withModestWeights(curve: BezierCurve): BezierCurve {
  const { controlPoints, weights } = curve
  if (Math.max(weights[0], 1 / weights[0]) <= MAX_WEIGHT_RATIO) return curve
  const powerOfTwo = 2 ** Math.floor(Math.log2(weights[0]) - 1)
  return makeCurve(
    controlPoints,
    weights.map((weight) => weight / powerOfTwo),
  )
}

/** The segments, with the weights that they have in one SPLINE. */
export const reweighted = ({ segments }: BezierPath): BezierCurve[] =>
  segments.map(segments.length === 1 ? withModestWeights : withUnitEnds)

/** The path itself or, if its weights in one SPLINE would be too far apart to read back, each segment alone. */
export function splitForWeights(path: BezierPath): BezierPath[] {
  if (path.segments.length === 1) return [path]
  let [smallest, largest] = [1, 1]
  for (const segment of path.segments) {
    const { weights } = withUnitEnds(segment)
    smallest = Math.min(smallest, ...weights)
    largest = Math.max(largest, ...weights)
  }
  if (largest / smallest <= MAX_WEIGHT_RATIO) return [path]
  return path.segments.map((segment) => makePath([segment], false))
}
