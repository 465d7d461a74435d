// Other descriptions of the same points.
import { elevateCurve, reverseCurve, reversePath } from '../curves/edit'
import { checkInteger, checkOptions, refuse } from '../numeric/checks'
import { MAX_DEGREE } from '../numeric/limits'
import { checkShape, trusted } from '../shapes/door'
import { makeRegion } from '../shapes/make'
import { mapSegments } from '../shapes/map'
import { curveDegree, segmentsOf } from '../shapes/parts'
import type { Shape } from '../shapes/types'

export interface ElevateOptions {
  /** At least the highest degree in the shape; by default one more than that. */
  degree?: number
}

function reverseShape(shape: Shape): Shape {
  switch (shape.type) {
    case 'bezierCurve':
      return reverseCurve(shape)
    case 'bezierPath':
      return reversePath(shape)
    case 'bezierRegion':
      return makeRegion(shape.paths.map(reversePath), shape.color)
  }
}

/**
 * The shape, run through the other way. A region has each path reversed, and covers the same area.
 *
 * @example
 * const clockwise = reverse(bezierArc({ endAngle: Math.PI }))
 */
export function reverse<S extends Shape>(shape: S): S {
  return trusted(reverseShape(checkShape('shape', shape))) as S
}

/**
 * The same shape with every segment written in a higher degree. Each location keeps its point.
 *
 * @example
 * const cubic = elevateDegree({ degree: 3 }, bezierCurve({ controlPoints: [[0, 0], [3, 3]] }))
 */
export function elevateDegree<S extends Shape>(options: ElevateOptions | undefined, shape: S): S {
  const checked = checkShape('shape', shape)
  const highest = segmentsOf(checked).reduce((most, segment) => Math.max(most, curveDegree(segment)), 1)
  const { degree = highest + 1 } = checkOptions(options)
  if (checkInteger('degree', degree, 1, MAX_DEGREE) < highest) {
    refuse('degree', `at least ${highest}, the degree of the shape (toPolynomial lowers a degree)`, degree)
  }
  return trusted(mapSegments(checked, (segment) => elevateCurve(segment, degree))) as S
}
