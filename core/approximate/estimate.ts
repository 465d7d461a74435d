import { boxAround, boxDiagonal } from '../numeric/boxes'
import { enforceLimit, MAX_OUTPUT } from '../numeric/limits'
import { curveDegree, segmentsOf } from '../shapes/parts'
import type { BezierCurve, CurveShape } from '../shapes/types'
import { familyOfDegree } from './families'
import { fitRun } from './fitRun'
import { needsNoFit } from './fitShape'

const TRIAL_CURVES = 32
/** Trial fits are held to about this many segments a curve. */
const TRIAL_SEGMENTS = 100
/** The estimate may run this much too high before anything that would have fitted is refused. */
const MARGIN = 1.2

/**
 * Refuses at once a conversion that would pass the output limit only after minutes of work. A few curves are
 * fitted coarsely, and their counts scaled to the tolerance and to the rest.
 */
export function refuseHugeOutput(shapes: readonly CurveShape[], degree: number, tolerance: number): void {
  const order = degree === 1 ? 2 : familyOfDegree(degree).order
  const roughCount = (curve: BezierCurve): number =>
    (boxDiagonal(boxAround(curve.controlPoints)) / tolerance) ** (1 / order)
  const curves = shapes.flatMap(segmentsOf).filter((curve) => !needsNoFit(curve, degree))
  const shares = curves.map((curve) => curveDegree(curve) * roughCount(curve))
  const total = shares.reduce((sum, share) => sum + share, 0)
  if (total <= MAX_OUTPUT / 2) return

  // Curves are drawn in proportion to their share, so that a few large ones among many small are not missed.
  let estimate = 0
  let passed = 0
  curves.forEach((curve, k) => {
    const draws = (amount: number): number => Math.round((amount / total) * TRIAL_CURVES)
    const times = draws(passed + shares[k]) - draws(passed)
    passed += shares[k]
    if (!(times > 0)) return
    const coarsening = Math.max(1, roughCount(curve) / TRIAL_SEGMENTS)
    let count = -1
    fitRun([curve], degree, tolerance * coarsening ** order, () => count++)
    estimate += ((count * coarsening) / shares[k]) * total * (times / TRIAL_CURVES)
  })
  if (estimate > MARGIN * MAX_OUTPUT)
    enforceLimit('the expected number of output segments', estimate, MAX_OUTPUT)
}
