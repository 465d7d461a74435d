import { component, splitHomogeneous, WEIGHT, type Homogeneous } from '../bernstein/homogeneous'
import { homogeneousOf, startOf } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'

/** The part of a curve over [from, to], relative to the curve's start. */
export interface SubCurve {
  readonly h: Homogeneous
  readonly from: number
  readonly to: number
}

/** With weights this close, no interval of a piece is run through much faster than its polygon suggests. */
export const EVEN_WEIGHT_RATIO = 4

/**
 * The curve, halved until each piece has nearly even weights. Uneven ones crowd most of a curve into a sliver
 * of t, which sampling would miss; this takes a number of pieces that grows with the logarithm of their ratio.
 */
export function evenSubCurves(curve: BezierCurve): SubCurve[] {
  const pieces: SubCurve[] = []
  const visit = (h: Homogeneous, from: number, to: number): void => {
    const weights = component(h, WEIGHT)
    if (Math.max(...weights) > EVEN_WEIGHT_RATIO * Math.min(...weights)) {
      const [left, right] = splitHomogeneous(h, 0.5)
      visit(left, from, (from + to) / 2)
      visit(right, (from + to) / 2, to)
    } else pieces.push({ h, from, to })
  }
  visit(homogeneousOf(curve, startOf(curve)), 0, 1)
  return pieces
}
