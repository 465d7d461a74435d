// Lines and circular arcs by their control points alone, since an arc's weight follows from them, and the segments
// that are such as they stand.
import { toHomogeneous, type Homogeneous } from '../../bernstein/homogeneous'
import { boxAround } from '../../numeric/boxes'
import { coordinateRounding } from '../../numeric/tolerances'
import { angleBetween, distance, lerpPoint, subtract, type Vector } from '../../numeric/vectors'
import { makeCurve } from '../../shapes/make'
import { curveDegree, isPoint } from '../../shapes/parts'
import type { BezierCurve } from '../../shapes/types'
import { refuseBelowRounding } from '../fitRun'
import { withUnitWeights } from '../fitShape'

/** A line's two ends, or an arc's start, apex and end. The apex is as far from one end as from the other. */
export type ArcOrLine = Vector[]

/** The widest arc in one segment. Its middle weight is 1/2. */
export const MAX_SWEEP = (2 * Math.PI) / 3

/**
 * Weights of 1/2 double the rounding of a quadratic's proof. Moving the control points by δ moves an arc by δ,
 * and by at most 2δ more through its weight; an apex can lie twice as far out as the curve's own points.
 */
export const ARC_ROUNDING = { proofDegree: 6, sensitivity: 6 }

/** The cosine of half the sweep. */
export function middleWeight([start, apex, end]: readonly Vector[]): number {
  const weight = distance(start, end) / (distance(start, apex) + distance(apex, end))
  // Rounding can collapse the points of a tiny arc.
  return weight > 0 ? Math.min(weight, 1) : 1
}

const weightsOf = (arc: ArcOrLine): number[] => (arc.length === 2 ? [1, 1] : [1, middleWeight(arc), 1])

export const curveOfArc = (arc: ArcOrLine): BezierCurve => makeCurve(arc, weightsOf(arc))

export const homogeneousOfArc = (arc: ArcOrLine): Homogeneous => toHomogeneous(arc, weightsOf(arc), [0, 0, 0])

/** Machines that compute in single precision lose this share of a radius. */
const SINGLE_PRECISION = 2 ** -24

/** Whether an arc bulges by less than the tolerance, while single precision would misplace it by more. */
export function isHuge([start, apex, end]: readonly Vector[], tolerance: number): boolean {
  const sweep = angleBetween(subtract(apex, start), subtract(end, apex))
  const chord = distance(start, end)
  return (chord * sweep) / 8 <= tolerance / 2 && chord * SINGLE_PRECISION > tolerance * sweep
}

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
