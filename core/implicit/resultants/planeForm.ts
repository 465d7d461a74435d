// The working form of a plane curve: moved and scaled to unit size, with common factors cancelled on demand.
import { multiply, type Polynomial } from '../../bernstein/polynomial'
import { boxCenter, boxDiagonal, type Box } from '../../numeric/boxes'
import { refuse } from '../../numeric/checks'
import { RationalError } from '../../numeric/errors'
import { coordinateRounding, UNIT_ROUNDOFF } from '../../numeric/tolerances'
import type { Vector } from '../../numeric/vectors'
import { cachedPerShape } from '../../shapes/cache'
import { controlBox, dimensionOf } from '../../shapes/parts'
import type { BezierCurve, CurveShape } from '../../shapes/types'
import { checkShape, isShape } from '../../shapes/validate'
import { lowestTerms } from './lowestTerms'
import { checkRatioCurve, isRatioCurve, ratioBox, type RatioCurve } from './ratioCurve'
import { divided, evenRatio, inOneDegree, largestOf, levelOf, type Ratio } from './ratios'

export type PlaneCurve = BezierCurve | RatioCurve

/** W, X and Y, of one degree: the curve is (X / W, Y / W). */
export type Triple = readonly Polynomial[]

export interface PlaneForm {
  /** The two parts of each have one degree. */
  readonly x: Ratio
  readonly y: Ratio
  /** How uncertain the coefficients are. */
  readonly noise: number
}

/** The form of (curve − origin) / size. */
export interface PlacedForm extends PlaneForm {
  readonly origin: Vector
  readonly size: number
  /** Whether the curve is no larger than the rounding error of its coordinates. */
  readonly isPoint: boolean
}

/** What forming and decomposing a matrix with entries of order 1 adds to its singular values. */
const MATRIX_ROUNDING = 64 * UNIT_ROUNDOFF

export function requirePlane(name: string, shape: CurveShape, user: string): void {
  if (dimensionOf(shape) === 2) return
  throw new RationalError('not-applicable', `${user} needs a plane curve, but ${name} has 3D control points`)
}

/** Validates one plane curve. `user` names the function, for the message. */
export function checkPlaneCurve(name: string, value: unknown, user: string): PlaneCurve {
  if (isRatioCurve(value)) return checkRatioCurve(name, value)
  const shape = isShape(value) ? checkShape(name, value) : undefined
  const curve = shape?.type === 'bezierPath' && shape.segments.length === 1 ? shape.segments[0] : shape
  if (curve?.type !== 'bezierCurve') {
    return refuse(
      name,
      'one bezierCurve (of a path, one of its segments) or a ratioCurve',
      shape?.type ?? value,
    )
  }
  requirePlane(name, curve, user)
  return curve
}

/** The box whose diagonal is the curve's *size*. */
export const sizeBox = (curve: CurveShape | RatioCurve): Box =>
  isRatioCurve(curve) ? ratioBox(curve) : controlBox([curve])

/** One coordinate, less `origin`, in the scale in which it was given. */
export function coordinateOf(curve: PlaneCurve, axis: number, origin: number): Ratio {
  if (isRatioCurve(curve)) {
    const given = axis === 0 ? curve.x : curve.y
    const [numerator, denominator] = inOneDegree(given.numerator, given.denominator)
    return { numerator: levelOf({ numerator, denominator }, origin), denominator }
  }
  const { controlPoints, weights } = curve
  return {
    numerator: controlPoints.map((point, k) => weights[k] * (point[axis] - origin)),
    denominator: weights,
  }
}

export const placedForm = cachedPerShape((curve: PlaneCurve): PlacedForm => {
  const box = sizeBox(curve)
  const origin = boxCenter(box).slice(0, 2)
  const isPoint = boxDiagonal(box) <= coordinateRounding(box)
  const size = isPoint ? 1 : boxDiagonal(box)
  const [x, y] = origin.map((center, axis) => {
    const { numerator, denominator } = coordinateOf(curve, axis, center)
    return evenRatio({ numerator: divided(numerator, size), denominator })
  })
  const magnitude = largestOf([1, ...x.numerator, ...y.numerator])
  return { x, y, origin, size, isPoint, noise: MATRIX_ROUNDING * magnitude + coordinateRounding(box) / size }
})

export const formOfTriple = ([w, x, y]: Triple, noise: number): PlaneForm => ({
  x: { numerator: x, denominator: w },
  y: { numerator: y, denominator: w },
  noise,
})

/** Over one denominator, with nothing cancelled. */
export function plainTriple({ x, y }: PlaneForm): Triple {
  const [v, w] = [x.denominator, y.denominator]
  if (v.length === w.length && v.every((value, k) => value === w[k])) return [w, x.numerator, y.numerator]
  const parts = [multiply(v, w), multiply(x.numerator, w), multiply(y.numerator, v)]
  return parts.map((part) => divided(part, largestOf(parts[0])))
}

/** Each coordinate in its own lowest terms, as Marco and Martínez require. */
export const separateTerms = cachedPerShape(({ x, y, noise }: PlaneForm): PlaneForm => {
  const reduce = (ratio: Ratio): Ratio => {
    const [denominator, numerator] = lowestTerms([ratio.denominator, ratio.numerator], noise)
    return { numerator, denominator }
  }
  return { x: reduce(x), y: reduce(y), noise }
})

/** Over the least common denominator, as Žagar requires. */
export const commonTerms = cachedPerShape((form: PlaneForm): Triple =>
  lowestTerms(plainTriple(form), form.noise),
)
