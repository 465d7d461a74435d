import { boxDiagonal } from '../numeric/boxes'
import { enforceLimit, MAX_OUTPUT } from '../numeric/limits'
import { controlBox, curveDegree, segmentsOf } from '../shapes/parts'
import type { BezierCurve, CurveShape } from '../shapes/types'
import { refuseBelowRounding } from './fitRun'
import { needsNoFit } from './fitShape'
import type { ParametricMethod } from './leePark'
import { roundingOf, subdivide } from './subdivide'

const TRIAL_CURVES = 32
/** Trial fits are held to about this many segments a curve. */
const TRIAL_SEGMENTS = 64

/**
 * Refuses at once what would pass the output limit only after minutes. A few curves are fitted to a coarser
 * tolerance: each factor of 2 ** (degree + 1) in it saves at least one halving.
 */
export function refuseTooManySegments(shape: CurveShape, method: ParametricMethod, tolerance: number): void {
  const order = method.degree + 1
  const roughCount = (curve: BezierCurve): number =>
    (boxDiagonal(controlBox([curve])) / tolerance) ** (1 / order)
  const curves = segmentsOf(shape).filter((curve) => !needsNoFit(curve, method.degree))
  for (const curve of curves) refuseBelowRounding(tolerance, roundingOf(curve, method, 0))
  const shares = curves.map((curve) => curveDegree(curve) * roughCount(curve))
  const total = shares.reduce((sum, share) => sum + share, 0)
  if (total <= MAX_OUTPUT / 4) return

  let estimate = 0
  let passed = 0
  curves.forEach((curve, k) => {
    const draws = (amount: number): number => Math.round((amount / total) * TRIAL_CURVES)
    const times = draws(passed + shares[k]) - draws(passed)
    passed += shares[k]
    if (times === 0) return
    const saved = 2 ** Math.max(0, Math.floor(Math.log2(roughCount(curve) / TRIAL_SEGMENTS)))
    const rounding = roundingOf(curve, method, Math.log2(roughCount(curve)))
    const left = tolerance - Math.min(rounding, tolerance / 2)
    const coarse = {
      method,
      tolerance: Math.max(tolerance, left * saved ** order),
      held: { start: true, end: true },
    }
    const count = [...subdivide(curve, coarse)].length
    estimate += (((count - 1) * saved) / shares[k]) * total * (times / TRIAL_CURVES)
  })
  enforceLimit('the expected number of output segments', estimate, MAX_OUTPUT)
}
