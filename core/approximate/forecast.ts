import { enforceLimit, MAX_OUTPUT } from '../numeric/limits'
import { segmentsOf } from '../shapes/parts'
import type { CurveShape } from '../shapes/types'
import { expectedCount } from './estimate'
import { refuseBelowRounding } from './fitRun'
import { needsNoFit } from './fitShape'
import type { ParametricMethod } from './leePark'
import { roundingOf, subdivide } from './subdivide'

/** Trial fits are held to about this many segments a curve. */
const TRIAL_SEGMENTS = 64

/**
 * Refuses at once what would pass the output limit only after minutes. A few curves are fitted to a coarser
 * tolerance: each factor of 2 ** (degree + 1) in it saves at least one halving.
 */
export function refuseTooManySegments(shape: CurveShape, method: ParametricMethod, tolerance: number): void {
  const order = method.degree + 1
  const curves = segmentsOf(shape).filter((curve) => !needsNoFit(curve, method.degree))
  for (const curve of curves) refuseBelowRounding(tolerance, roundingOf(curve, method, 0))
  const estimate = expectedCount(curves, order, tolerance, MAX_OUTPUT / 4, (curve, roughCount) => {
    const saved = 2 ** Math.max(0, Math.floor(Math.log2(roughCount / TRIAL_SEGMENTS)))
    const rounding = roundingOf(curve, method, Math.log2(roughCount))
    const left = tolerance - Math.min(rounding, tolerance / 2)
    const coarse = {
      method,
      tolerance: Math.max(tolerance, left * saved ** order),
      held: { start: true, end: true },
    }
    return ([...subdivide(curve, coarse)].length - 1) * saved
  })
  enforceLimit('the expected number of output segments', estimate, MAX_OUTPUT)
}
