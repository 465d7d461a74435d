// Lines and circular arcs by their control points alone: an arc's weight follows from them.
import { toHomogeneous, type Homogeneous } from '../../bernstein/homogeneous'
import { SMOOTH_ANGLE } from '../../numeric/tolerances'
import { angleBetween, distance, subtract, type Vector } from '../../numeric/vectors'
import { makeCurve } from '../../shapes/make'
import type { BezierCurve } from '../../shapes/types'

/** A line's two ends, or an arc's start, apex and end. The apex is as far from one end as from the other. */
export type ArcOrLine = Vector[]

/** The widest arc in one segment. Its middle weight is 1/2. */
export const MAX_SWEEP = (2 * Math.PI) / 3

/** How far an arc or line may leave a tangent that it shares. Two of these and a smooth joint's own turn stay below 1e-6. */
export const TANGENT_SLACK = 3 * SMOOTH_ANGLE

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
