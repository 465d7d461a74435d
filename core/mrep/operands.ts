// A curve and a shape as the parts that go into pencils.
import { toHomogeneous } from '../bernstein/homogeneous'
import { boxCenter, boxDiagonal } from '../numeric/boxes'
import { arithmeticNoise } from '../numeric/tolerances'
import { inDimension, subtract, type Vector } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { controlBox, curveDegree, dimensionOf } from '../shapes/parts'
import type { BezierCurve, Face } from '../shapes/types'
import { criticalBasis, sizeOf } from './basis'
import { represent, type Represented } from './estimates'
import { basisOf, makeForm, NO_NORMALIZATION } from './form'
import { EVEN_WEIGHTS, PencilOperand } from './part'
import { wholeSubPatches, type SubPatch } from './pieces'

/** The most that goes into a pencil whole. Past these, Bernstein matrices lose rank and eigenvalues take long. */
const CURVE_DEGREE = 6
const FACE_ROWS = 50
/** Of a sub-patch of a face. */
const FACE_DEGREE = 3
/** From this share of the size on, a tolerance admits near misses that are no near drops of the whole shape's rank. */
const WIDE = 1e-4
/** Lowering a degree cannot be checked more finely than this many times the noise of arithmetic. */
const FINEST = 64

export interface Operands {
  readonly runner: PencilOperand
  readonly grounds: readonly PencilOperand[]
  /** The tolerance, and what lowering degrees adds to it. */
  readonly reach: number
}

/** A shape about the centre of its box, so that its distance from the origin costs no digits. */
interface Centred {
  readonly origin: Vector
  readonly whole: Represented
  readonly subPatches: readonly SubPatch[]
}

function centre(shape: BezierCurve | Face, dimension: number): Centred {
  const origin = boxCenter(controlBox([shape]))
  const points = shape.type === 'bezierCurve' ? shape.controlPoints : shape.controlPoints.flat()
  const weights = shape.type === 'bezierCurve' ? shape.weights : shape.weights.flat()
  const local = points.map((point) => inDimension(subtract(point, origin), dimension))
  const whole = represent(makeForm(basisOf(shape), local, weights))
  return {
    origin,
    whole,
    subPatches: wholeSubPatches(makeForm(basisOf(shape), local, weights, NO_NORMALIZATION)),
  }
}

const inPlane = cachedPerShape((shape: BezierCurve | Face) => centre(shape, 2))
const inSpace = cachedPerShape((shape: BezierCurve | Face) => centre(shape, 3))

const rowsOf = (shape: BezierCurve | Face): number => sizeOf(criticalBasis(basisOf(shape)))

const isSmall = (shape: BezierCurve | Face): boolean =>
  rowsOf(shape) <= (shape.type === 'bezierCurve' ? CURVE_DEGREE : FACE_ROWS)

/** The order of the one pencil that serves the pair; `Infinity` if their degrees, their weights or the tolerance need halving. */
export function pencilOrder(curve: BezierCurve, other: BezierCurve | Face, tolerance: number): number {
  if (tolerance > WIDE * boxDiagonal(controlBox([other]))) return Infinity
  const isEven = ({ weights }: BezierCurve | Face): boolean =>
    Math.max(...weights.flat()) <= EVEN_WEIGHTS * Math.min(...weights.flat())
  return [curve, other].every((shape) => isSmall(shape) && isEven(shape))
    ? curveDegree(curve) * rowsOf(other)
    : Infinity
}

export function operandsOf(curve: BezierCurve, other: BezierCurve | Face, tolerance: number): Operands {
  const dimension = Math.max(dimensionOf(curve), dimensionOf(other))
  const { origin, whole, subPatches } = (dimension === 2 ? inPlane : inSpace)(other)
  const size = whole.form.frame.scale
  const error = Math.max(tolerance / 4, FINEST * arithmeticNoise(size))
  const limits = { degree: CURVE_DEGREE, error, dimension, isWide: tolerance > WIDE * size }
  const net = { h: toHomogeneous(curve.controlPoints, curve.weights, origin), n: curveDegree(curve), m: 0 }
  const runner = new PencilOperand({ net, from: [0, 0], to: [1, 1] }, limits)
  const reach = tolerance + 2 * error
  if (limits.isWide || !isSmall(other) || whole.unevenness > EVEN_WEIGHTS) {
    const degree = other.type === 'bezierCurve' ? CURVE_DEGREE : FACE_DEGREE
    return {
      runner,
      reach,
      grounds: subPatches.map((subPatch) => new PencilOperand(subPatch, { ...limits, degree })),
    }
  }
  // This net only bounds the shape, so a triangle's thirds may be stacked.
  const { n, m } = subPatches[0].net
  const hull = { h: subPatches.flatMap((subPatch) => subPatch.net.h), n: subPatches.length * (n + 1) - 1, m }
  return {
    runner,
    reach,
    grounds: [new PencilOperand({ net: hull, from: [0, 0], to: [1, 1] }, limits, whole)],
  }
}
