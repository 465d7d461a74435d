import { bezierOfSpan, checkKnots, spansOf } from '../curves/knots'
import { curveFromWeighted, weightedPoints } from '../curves/weighted'
import { boxAround } from '../numeric/boxes'
import { checkInteger, checkOptions, checkPoints, refuse } from '../numeric/checks'
import { MAX_DEGREE } from '../numeric/limits'
import { defaultTolerance } from '../numeric/tolerances'
import type { OptionNames } from '../numeric/unknownKeys'
import type { Vector } from '../numeric/vectors'
import { chainSegments } from '../shapes/chain'
import type { ColorOption } from '../shapes/constructors'
import { checkColor, checkWeights } from '../shapes/fields'
import type { BezierPath } from '../shapes/types'

export interface NurbsCurveOptions extends ColorOption {
  /** 3 by default, or less if there are fewer than four control points. */
  degree?: number
  /** All `[x, y]` or all `[x, y, z]`. */
  controlPoints: readonly Vector[]
  /** One positive number for each control point; 1 by default. */
  weights?: readonly number[]
  /** As many as control points + degree + 1, never decreasing. By default clamped and uniform. */
  knots?: readonly number[]
}

const OPTIONS: OptionNames<NurbsCurveOptions> = {
  degree: true,
  controlPoints: true,
  weights: true,
  knots: true,
  color: true,
}

/**
 * A NURBS curve, exactly, as a path with one segment for each knot span. Knots may be clamped, unclamped
 * or repeated. The path is closed if its ends meet.
 *
 * @example
 * const spline = nurbsCurve({ degree: 2, controlPoints: [[0, 0], [1, 2], [3, 2], [4, 0]], knots: [0, 0, 0, 1, 2, 2, 2] })
 */
export function nurbsCurve(options: NurbsCurveOptions): BezierPath {
  const given = checkOptions('nurbsCurve', options, OPTIONS)
  const points = checkPoints('controlPoints', given.controlPoints, 2)
  const count = points.length
  const degree =
    given.degree === undefined ? Math.min(3, count - 1) : checkInteger('degree', given.degree, 1, MAX_DEGREE)
  if (count <= degree) refuse('controlPoints', `at least ${degree + 1} points for degree ${degree}`, points)
  const weighted = weightedPoints(points, checkWeights('weights', given.weights, count))
  const knots = checkKnots('knots', given.knots, count, degree)
  const spans = spansOf(knots, degree)
  const segments = spans.map((span) => curveFromWeighted(bezierOfSpan(weighted, knots, degree, span)))
  return chainSegments(segments, {
    color: checkColor('color', given.color),
    tolerance: defaultTolerance(boxAround(points)),
    explainGap: (index) =>
      `knots repeat ${knots[spans[index]]} ${spans[index] - spans[index - 1]} times, ` +
      `more than the degree of ${degree}, and the curve breaks there`,
  })
}
