import { differenceCurve } from '../bernstein/composition'
import {
  controlPoints,
  degreeOf,
  jetAt,
  newJet,
  pointAt,
  sliceHomogeneous,
  STRIDE,
  WEIGHT,
  type Homogeneous,
} from '../bernstein/homogeneous'
import { distanceFromOrigin, hullBound } from '../bernstein/hullBound'
import { planeBound } from '../bernstein/planeBound'
import { planeDifference } from '../bernstein/planeDifference'
import { halveUntilEven } from '../curves/subCurves'
import { distance, unit, type Vector } from '../numeric/vectors'
import { provenDistance, type Prover } from './proof'
import { Chain, type Claim, type Source } from './source'

/** With weights within this ratio, even steps in t are roughly as even along the curve as on a polynomial. */
export const CHAIN_WEIGHT_RATIO = 3

const jet = /* @__PURE__ */ newJet()

/** The difference of two rational curves is one too, and lies in the hull of its control points. */
export const RATIONAL_PROVER: Prover<Homogeneous> = {
  pointAt,
  bound(subCurve, from, to, psi, { fit, enough, limit }) {
    const part = sliceHomogeneous(subCurve, from, to)
    const plane = planeDifference(part, fit, psi)
    if (plane) return planeBound(plane.x, plane.y, plane.weight, enough, limit)
    return hullBound(differenceCurve(part, fit, psi), distanceFromOrigin, enough, limit)
  },
}

/**
 * Bézier curves end to end, as a source for the fitters. They are cut into sub-curves with even weights, so that no
 * feature hides in a sliver of the parameter, as the turn at a weight of 1e6 does.
 */
export class ArcLengthChain extends Chain<Homogeneous> implements Source {
  /** The most halvings that any sub-curve went through, each of which rounds. */
  halvings = 0

  constructor(curves: readonly Homogeneous[]) {
    super()
    const visit = ({ h }: { h: Homogeneous }, halvings: number): void => {
      this.append(h, roughLength(h))
      this.halvings = Math.max(this.halvings, halvings)
    }
    for (const curve of curves) halveUntilEven(curve, CHAIN_WEIGHT_RATIO, visit, withEqualEndWeights)
  }

  pointAt(position: number): number[] {
    const index = this.indexAt(position)
    return pointAt(this.subCurves[index], this.parameterAt(index, position))
  }

  tangentAt(position: number): Vector | null {
    const index = this.indexAt(position)
    jetAt(this.subCurves[index], this.parameterAt(index, position), jet)
    return unit([jet[3], jet[4], jet[5]])
  }

  distanceTo(from: number, to: number, claim: Claim): number {
    return provenDistance(RATIONAL_PROVER, this.between(from, to), claim)
  }
}

/** The mean of the control polygon and the chord. */
function roughLength(h: Homogeneous): number {
  const points = controlPoints(h)
  let polygon = 0
  for (let k = 1; k < points.length; k++) polygon += distance(points[k - 1], points[k])
  return (polygon + distance(points[0], points[points.length - 1])) / 2
}

/**
 * The same points with end weights of 1: multiplying weight k by cᵏ changes only the speed. On a short sub-curve the
 * weights then differ in the second order, and a turn that hides in a sliver of t is reached in a few halvings.
 */
export function withEqualEndWeights(h: Homogeneous): Homogeneous {
  const first = h[WEIGHT]
  const step = (first / h[h.length - 1]) ** (1 / degreeOf(h))
  const result = h.slice()
  for (let at = 0, factor = 1 / first; at < h.length; at += STRIDE, factor *= step) {
    for (let offset = 0; offset < STRIDE; offset++) result[at + offset] *= factor
  }
  return result
}
