import { boxAround, boxMagnitude } from '../numeric/boxes'
import { checkNumbers, refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceLimit, MAX_COORDINATE } from '../numeric/limits'
import { coordinateRounding, UNIT_ROUNDOFF } from '../numeric/tolerances'
import { cross, dot, zOf, type Vector } from '../numeric/vectors'
import { enforceWeightRatio } from '../shapes/fields'
import { areCollinear, controlPointsOf } from '../shapes/flatness'
import { makeCurve, makeFace } from '../shapes/make'
import { mapFaces, mapSegments } from '../shapes/map'
import { dimensionOf, facesOf, isSolid, isSurface, segmentsOf } from '../shapes/parts'
import { asSimpleAs } from '../shapes/simplicity'
import type { BezierCurve, BezierSolid, CurveShape, Face, Shape, SurfaceShape } from '../shapes/types'
import { checkShape, trusted } from '../shapes/validate'
import { reverseShape } from './rewrite'
import { transformSolid, type Mapping } from './transformSolid'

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

const isAffine = (m: Matrix4): boolean => m[3] === 0 && m[7] === 0 && m[11] === 0 && m[15] !== 0

/** A projective map scales each weight by its point's divisor; weights stay positive if those share a sign. */
function imageWeights(m: Matrix4, points: readonly Vector[], weights: Vector, sign: number): Vector {
  if (isAffine(m)) return weights
  const result = weights.map((weight, k) => sign * weight * row(m, 3, points[k]))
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

function transformCurve(matrix: Matrix4, sign: number, dimension: number, curve: BezierCurve): BezierCurve {
  const weights = imageWeights(matrix, curve.controlPoints, curve.weights, sign)
  const points = curve.controlPoints.map((point) => imageOf(matrix, point, dimension))
  return makeCurve(points, weights, curve.color)
}

function transformCurves<S extends CurveShape>(matrix: Matrix4, shape: S, regionName = 'the region'): S {
  const first = segmentsOf(shape).at(0)
  if (!first) return shape
  const dimension = dimensionOf(shape) === 2 && staysInPlane(matrix, shape) ? 2 : 3
  const sign = Math.sign(row(matrix, 3, first.controlPoints[0]))
  const result = mapSegments(shape, (curve) => transformCurve(matrix, sign, dimension, curve))
  if (shape.type === 'bezierRegion' && hasNoWidth(result) && !hasNoWidth(shape)) {
    throw new RationalError('not-applicable', `matrix collapses ${regionName} to a line or a point`)
  }
  return asSimpleAs(shape, result)
}

/** The Jacobian's determinant has the sign of the matrix's everywhere, also under perspective. */
function isMirror(m: Matrix4): boolean {
  const [a, b, c, d] = [0, 4, 8, 12].map((at) => [m[at], m[at + 1], m[at + 2]])
  const volume = (p: Vector, q: Vector, r: Vector): number => dot(p, cross(q, r))
  return (
    m[15] * volume(a, b, c) - m[11] * volume(a, b, d) + m[7] * volume(a, c, d) - m[3] * volume(b, c, d) < 0
  )
}

function transformFace<F extends Face>(
  matrix: Matrix4,
  sign: number,
  { type, controlPoints, weights, color }: F,
): F {
  const newWeights = controlPoints.map((points, i) => imageWeights(matrix, points, weights[i], sign))
  enforceWeightRatio('the transformed weights', newWeights.flat())
  return makeFace(
    type,
    controlPoints.map((points) => points.map((point) => imageOf(matrix, point, 3))),
    newWeights,
    color,
  ) as F
}

function transformSurface(matrix: Matrix4, surface: SurfaceShape): Shape {
  const sign = Math.sign(row(matrix, 3, facesOf(surface)[0].controlPoints[0][0]))
  const image = mapFaces(
    surface,
    (face) => transformFace(matrix, sign, face),
    (cap) => transformCurves(matrix, cap, 'a cap'),
  )
  return isMirror(matrix) ? reverseShape(image) : image
}

function mappingOf(m: Matrix4, solid: BezierSolid): Mapping {
  const sign = Math.sign(row(m, 3, controlPointsOf(solid).at(0) ?? [0, 0, 0]))
  const linear = (index: number, [x, y, z]: Vector): number =>
    m[index] * x + m[index + 4] * y + m[index + 8] * z
  return {
    point: (point) => imageOf(m, point, 3),
    direction: (direction, at) =>
      imageOf(m, at, 3).map(
        (image, k) => (linear(k, direction) - image * linear(3, direction)) / row(m, 3, at),
      ),
    path: (path) => mapSegments(path, (curve) => transformCurve(m, sign, 3, curve)),
    patch: (patch) => transformFace(m, sign, patch),
    isMirror: isMirror(m),
    isAffine: isAffine(m),
  }
}

/** `transform` for a checked matrix and shape. */
export function transformShape<S extends Shape>(matrix: Matrix4, shape: S): S {
  const own: Shape = shape
  if (isSolid(own)) return transformSolid(own, mappingOf(matrix, own)) as S
  return (isSurface(own) ? transformSurface(matrix, own) : transformCurves(matrix, own)) as S
}

/**
 * The shape under a 4 × 4 matrix, exactly; a perspective matrix changes the weights too. A plane shape that
 * leaves z = 0 gets 3D control points. A matrix that would flatten a region or a cap to a line is refused.
 * A mirror also exchanges a surface's u and v, so that what faced outward still does. A face of a solid stays a
 * cylinder, a sphere or the like wherever the matrix keeps it one.
 *
 * @example
 * const standing = transform(mat4.fromXRotation(mat4.create(), Math.PI / 2), bezierCircle({ radius: 5 }))
 */
export function transform<S extends Shape>(matrix: Matrix4, shape: S): S {
  const entries = checkNumbers('matrix', matrix)
  if (entries.length !== 16) refuse('matrix', 'an array of 16 numbers, column by column', matrix)
  return trusted(transformShape(entries, checkShape('shape', shape) as S))
}
