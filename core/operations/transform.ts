import { boxAround, boxMagnitude } from '../numeric/boxes'
import { checkNumbers, refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceLimit, MAX_COORDINATE } from '../numeric/limits'
import { coordinateRounding, UNIT_ROUNDOFF } from '../numeric/tolerances'
import { zOf, type Vector } from '../numeric/vectors'
import { checkShape, trusted } from '../shapes/door'
import { enforceWeightRatio } from '../shapes/fields'
import { areCollinear, controlPointsOf } from '../shapes/flatness'
import { makeCurve } from '../shapes/make'
import { mapSegments } from '../shapes/map'
import { dimensionOf, segmentsOf } from '../shapes/parts'
import type { BezierCurve, Shape } from '../shapes/types'

/** 16 numbers, column by column, as JSCAD's `mat4`. */
export type Matrix4 = ArrayLike<number>

const row = (m: Matrix4, index: number, point: Vector): number =>
  m[index] * point[0] + m[index + 4] * point[1] + m[index + 8] * zOf(point) + m[index + 12]

function imageOf(m: Matrix4, point: Vector, dimension: number): number[] {
  const w = row(m, 3, point)
  const x = row(m, 0, point) / w
  const y = row(m, 1, point) / w
  const z = dimension === 2 ? 0 : row(m, 2, point) / w
  const magnitude = Math.max(Math.abs(x), Math.abs(y), Math.abs(z))
  enforceLimit('a transformed coordinate', Number.isNaN(magnitude) ? Infinity : magnitude, MAX_COORDINATE)
  return dimension === 2 ? [x, y] : [x, y, z]
}

/** Whether a plane shape stays at z = 0, but for noise such as sin π leaves in a half turn. */
function staysInPlane(m: Matrix4, shape: Shape): boolean {
  if (m[2] === 0 && m[6] === 0 && m[14] === 0) return true
  const points = controlPointsOf(shape)
  const stretch = Math.max(Math.abs(m[0]), Math.abs(m[1]), Math.abs(m[4]), Math.abs(m[5]))
  const reach = stretch * boxMagnitude(boxAround(points)) + Math.abs(m[12]) + Math.abs(m[13])
  return points.every((point) => Math.abs(row(m, 2, point)) <= 16 * UNIT_ROUNDOFF * reach)
}

/** A projective map scales each weight by its point's divisor; weights stay positive if those share a sign. */
function projectedWeights(m: Matrix4, { controlPoints, weights }: BezierCurve, sign: number): number[] {
  const result = weights.map((weight, k) => sign * weight * row(m, 3, controlPoints[k]))
  if (!result.every((weight) => weight > 0 && weight < Infinity)) {
    throw new RationalError('not-applicable', 'matrix sends part of the control polygon to infinity')
  }
  enforceWeightRatio('the transformed weights', result)
  return result
}

function hasNoWidth(shape: Shape): boolean {
  const points = controlPointsOf(shape)
  return points.length === 0 || areCollinear(points, coordinateRounding(boxAround(points)))
}

/** `transform` for a checked matrix and shape. */
export function transformShape<S extends Shape>(matrix: Matrix4, shape: S): S {
  const first = segmentsOf(shape).at(0)
  if (!first) return shape
  const dimension = dimensionOf(shape) === 2 && staysInPlane(matrix, shape) ? 2 : 3
  const isAffine = matrix[3] === 0 && matrix[7] === 0 && matrix[11] === 0 && matrix[15] !== 0
  const sign = Math.sign(row(matrix, 3, first.controlPoints[0]))
  const result = mapSegments(shape, (curve) => {
    const weights = isAffine ? curve.weights : projectedWeights(matrix, curve, sign)
    const points = curve.controlPoints.map((point) => imageOf(matrix, point, dimension))
    return makeCurve(points, weights, curve.color)
  })
  if (shape.type === 'bezierRegion' && hasNoWidth(result) && !hasNoWidth(shape)) {
    throw new RationalError('not-applicable', 'matrix collapses the region to a line or a point')
  }
  return result
}

/**
 * The shape under a 4 × 4 matrix, exactly; a perspective matrix changes the weights too. A plane shape that
 * leaves z = 0 gets 3D control points. A matrix that would flatten a region to a line is refused.
 *
 * @example
 * const upright = transform(mat4.fromXRotation(mat4.create(), Math.PI / 2), bezierCircle({ radius: 5 }))
 */
export function transform<S extends Shape>(matrix: Matrix4, shape: S): S {
  const entries = checkNumbers('matrix', matrix)
  if (entries.length !== 16) refuse('matrix', 'an array of 16 numbers, column by column', matrix)
  return trusted(transformShape(entries, checkShape('shape', shape) as S))
}
