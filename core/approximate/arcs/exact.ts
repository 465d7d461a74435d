// Segments that are lines or circular arcs as they stand.
import { boxAround } from '../../numeric/boxes'
import { coordinateRounding } from '../../numeric/tolerances'
import { distance, lerpPoint } from '../../numeric/vectors'
import { makeCurve } from '../../shapes/make'
import { curveDegree, isPoint } from '../../shapes/parts'
import type { BezierCurve } from '../../shapes/types'
import { refuseBelowRounding } from '../fitRun'
import { withUnitWeights } from '../fitShape'
import { curveOfArc } from './arcOrLine'

/** Several roundings of each of three control points: from building an arc, and from placing it. */
export const arcRounding = (curve: BezierCurve): number =>
  4 * coordinateRounding(boxAround(curve.controlPoints))

/** The middle weight of a quadratic, once its end weights are 1. */
export const standardWeight = ({ weights }: BezierCurve): number =>
  weights[1] / (Math.sqrt(weights[0]) * Math.sqrt(weights[2]))

/** Whether the curve is a quadratic that follows a circle to rounding error. It may be straight. */
export function isCircular(curve: BezierCurve): boolean {
  if (curveDegree(curve) !== 2) return false
  const [start, apex, end] = curve.controlPoints
  const [leaving, arriving] = [distance(start, apex), distance(apex, end)]
  const weightError = Math.abs(standardWeight(curve) * leaving - distance(start, end) / 2)
  return Math.max(Math.abs(leaving - arriving), weightError) <= arcRounding(curve)
}

export const isLine = (curve: BezierCurve): boolean => curveDegree(curve) === 1 || isPoint(curve)

/** Emits a line or a circular quadratic with end weights of 1, halved if it is too wide. Returns the bound. */
export function emitExact(
  curve: BezierCurve,
  tolerance: number,
  emit: (segment: BezierCurve) => void,
): number {
  if (isLine(curve)) {
    emit(withUnitWeights(curve, 1))
    return 0
  }
  const rounding = arcRounding(curve)
  refuseBelowRounding(tolerance, 2 * rounding)
  const weight = standardWeight(curve)
  const [start, apex, end] = curve.controlPoints
  // An arc of 120° may have a weight that is a rounding short of 1/2.
  if (weight >= 0.5 - 4 * Number.EPSILON) {
    const isStandard = curve.weights[0] === 1 && curve.weights[2] === 1
    emit(isStandard ? curve : makeCurve(curve.controlPoints, [1, weight, 1], curve.color))
    return isStandard ? 0 : rounding
  }
  const [first, second] = [start, end].map((point) => lerpPoint(point, apex, weight / (1 + weight)))
  const middle = lerpPoint(first, second, 0.5)
  emit(curveOfArc([start, first, middle]))
  emit(curveOfArc([middle, second, end]))
  return 4 * rounding
}
