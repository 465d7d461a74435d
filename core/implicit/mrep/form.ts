import { STRIDE, toHomogeneous, WEIGHT } from '../../bernstein/homogeneous'
import { boxAround, boxCenter, boxDiagonal, type Box } from '../../numeric/boxes'
import { coordinateRounding } from '../../numeric/tolerances'
import { inDimension, type Vector } from '../../numeric/vectors'
import type { BezierCurve, Face } from '../../shapes/types'
import type { Basis } from './basis'

/** Coordinates in which the model's point p is (p − origin) / scale. */
export interface Normalization {
  readonly origin: Vector
  readonly scale: number
}

export const NO_NORMALIZATION: Normalization = { origin: [0, 0, 0], scale: 1 }

/** The polynomials f₀ … f₃ of a curve, patch or triangle. */
export interface Form {
  /** Homogeneous control points in the frame, in the order of the basis. */
  readonly h: readonly number[]
  readonly basis: Basis
  /** A plane curve has moving lines in place of moving planes. */
  readonly dimension: number
  readonly frame: Normalization
  /** Around the control points, in the model. */
  readonly box: Box
}

export const toNormalized = ({ origin, scale }: Normalization, point: Vector): number[] =>
  inDimension(point, 3).map((value, axis) => (value - origin[axis]) / scale)

/** How far the rounding of the model's coordinates moves a point, in the frame. */
export const normalizedRounding = ({ box, frame }: Form): number => coordinateRounding(box) / frame.scale

export function basisOf({ type, controlPoints }: BezierCurve | Face): Basis {
  const n = controlPoints.length - 1
  if (type === 'bezierCurve') return { kind: 'curve', n, m: 0 }
  return { kind: type === 'bezierPatch' ? 'patch' : 'triangle', n, m: controlPoints[0].length - 1 }
}

/** Without a `frame`, in the one that centres the control points and gives them the size 1. */
export function makeForm(
  basis: Basis,
  points: readonly Vector[],
  weights: Vector,
  frame?: Normalization,
): Form {
  const box = boxAround(points)
  const size = boxDiagonal(box)
  const { origin, scale } = frame ?? {
    origin: boxCenter(box),
    scale: size > coordinateRounding(box) ? size : 1,
  }
  const h = toHomogeneous(points, weights, origin).map((x, at) => (at % STRIDE === WEIGHT ? x : x / scale))
  return { h, basis, dimension: points[0].length, frame: { origin, scale }, box }
}

export const formOf = (shape: BezierCurve | Face, frame?: Normalization): Form =>
  shape.type === 'bezierCurve'
    ? makeForm(basisOf(shape), shape.controlPoints, shape.weights, frame)
    : makeForm(basisOf(shape), shape.controlPoints.flat(), shape.weights.flat(), frame)
