import { component, splitHomogeneous, WEIGHT, type Homogeneous } from '../bernstein/homogeneous'
import { homogeneousOf, startOf } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'

/** The part of a curve over [from, to], relative to the curve's start. */
export interface SubCurve {
  readonly h: Homogeneous
  readonly from: number
  readonly to: number
}

/** With weights this close, no interval of a sub-curve is run through much faster than its polygon suggests. */
export const EVEN_WEIGHT_RATIO = 4

/**
 * Halves a curve until no weight of a sub-curve is more than `ratio` times another, and visits those in order. Uneven
 * weights crowd most of a curve into a sliver of t, which sampling would miss. The number of sub-curves grows with the
 * logarithm of the unevenness. `reweight` may first change each one's speed, but not its points.
 */
export function halveUntilEven(
  whole: Homogeneous,
  ratio: number,
  visit: (subCurve: SubCurve, halvings: number) => void,
  reweight = (h: Homogeneous): Homogeneous => h,
): void {
  const halve = (given: Homogeneous, from: number, to: number, halvings: number): void => {
    const h = reweight(given)
    const weights = component(h, WEIGHT)
    if (Math.max(...weights) > ratio * Math.min(...weights)) {
      const [left, right] = splitHomogeneous(h, 0.5)
      halve(left, from, (from + to) / 2, halvings + 1)
      halve(right, (from + to) / 2, to, halvings + 1)
    } else visit({ h, from, to }, halvings)
  }
  halve(whole, 0, 1, 0)
}

/** The curve as sub-curves with nearly even weights. */
export function evenSubCurves(curve: BezierCurve): SubCurve[] {
  const subCurves: SubCurve[] = []
  halveUntilEven(homogeneousOf(curve, startOf(curve)), EVEN_WEIGHT_RATIO, (each) => subCurves.push(each))
  return subCurves
}
