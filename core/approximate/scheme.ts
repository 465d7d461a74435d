import { boxDiagonal, boxMagnitude } from '../numeric/boxes'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import type { Vector } from '../numeric/vectors'
import { makeCurve } from '../shapes/make'
import { controlBox, curveDegree } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'
import { curveFitter, type SmoothChain } from './curveFitter'
import { HIGHEST_FIT_DEGREE } from './families'
import { lineFitter } from './lineFitter'
import type { Fitter } from './march'
import { relativeProofRounding } from './proof'

/** A kind of segment that replaces curves: how it is fitted, and how it rounds. */
export interface Scheme {
  /** The proof rounds no more than that of a polynomial fit of this degree. */
  proofDegree: number
  /** How far a segment moves, at most, for each unit by which its control points do. */
  sensitivity: number
  fitter(smooth: SmoothChain, limit: number): Fitter
  makeSegment(points: Vector[]): BezierCurve
}

export const polynomialScheme = (degree: number): Scheme => ({
  proofDegree: Math.min(degree, HIGHEST_FIT_DEGREE),
  sensitivity: 1,
  fitter: (smooth, limit) => (degree === 1 ? lineFitter(smooth.chain) : curveFitter(smooth, degree, limit)),
  makeSegment: (points) => makeCurve(points),
})

/** What rounding adds to the proven distance of a fit, whose chain took that many `halvings`. */
export function roundingOfFit(
  run: readonly BezierCurve[],
  { proofDegree, sensitivity }: Pick<Scheme, 'proofDegree' | 'sensitivity'>,
  halvings: number,
): number {
  const box = controlBox(run)
  const degree = run.reduce((highest, curve) => Math.max(highest, curveDegree(curve)), 1)
  // Moving a fit back from the origin rounds each of its three coordinates once.
  const ofMoving = 2 * UNIT_ROUNDOFF * boxMagnitude(box)
  return boxDiagonal(box) * relativeProofRounding(degree, proofDegree, halvings) + sensitivity * ofMoving
}
