import { boxAround, boxDiagonal } from '../numeric/boxes'
import { enforceLimit, MAX_OUTPUT } from '../numeric/limits'
import { curveDegree, segmentsOf } from '../shapes/parts'
import type { BezierCurve, CurveShape } from '../shapes/types'
import { familyOfDegree } from './families'
import { fitShape, needsNoFit } from './fitShape'

const TRIAL_CURVES = 32
/** Trial fits are held to about this many segments a curve. */
const TRIAL_SEGMENTS = 100

/** What the limit counts, and how many of them each segment becomes. */
interface Output {
  readonly name: string
  readonly perSegment: number
}

const SEGMENTS: Output = { name: 'output segments', perSegment: 1 }

/**
 * How many segments the curves will take, if the error shrinks with the power `order` of the length. `trial`
 * forecasts a few of them, and the rest are scaled. A rough count of at most `harmless` gives 0 without trials.
 */
export function expectedCount(
  curves: readonly BezierCurve[],
  order: number,
  tolerance: number,
  harmless: number,
  trial: (curve: BezierCurve, roughCount: number) => number,
): number {
  const roughCount = (curve: BezierCurve): number =>
    (boxDiagonal(boxAround(curve.controlPoints)) / tolerance) ** (1 / order)
  const shares = curves.map((curve) => curveDegree(curve) * roughCount(curve))
  const total = shares.reduce((sum, share) => sum + share, 0)
  if (total <= harmless) return 0

  // Curves are drawn in proportion to their share, so that a few large ones among many small are not missed.
  const draws = (amount: number): number => Math.round((amount / total) * TRIAL_CURVES)
  let estimate = 0
  let passed = 0
  curves.forEach((curve, k) => {
    const times = draws(passed + shares[k]) - draws(passed)
    passed += shares[k]
    if (times > 0) estimate += (trial(curve, roughCount(curve)) / shares[k]) * total * (times / TRIAL_CURVES)
  })
  return estimate
}

/** Refuses a forecast that is past the output limit, and names the tolerance that led to it. */
export const enforceExpected = (name: string, count: number, tolerance: number): void =>
  enforceLimit(
    `at tolerance ${Number(tolerance.toPrecision(3))}, the expected number of ${name}`,
    count,
    MAX_OUTPUT,
  )

/**
 * Refuses at once a conversion that would pass the output limit only after minutes of work. A few curves are
 * fitted coarsely, and their counts scaled to the tolerance and to the rest. Gives that estimate, or 0 for a
 * conversion that is plainly far below the limit.
 */
export function refuseHugeFit(
  curves: readonly BezierCurve[],
  order: number,
  tolerance: number,
  fit: (curve: BezierCurve, tolerance: number) => { shape: CurveShape },
  { name, perSegment }: Output = SEGMENTS,
): number {
  const harmless = MAX_OUTPUT / perSegment / 2
  const estimate = expectedCount(curves, order, tolerance, harmless, (curve, roughCount) => {
    const coarsening = Math.max(1, roughCount / TRIAL_SEGMENTS)
    return (segmentsOf(fit(curve, tolerance * coarsening ** order).shape).length - 1) * coarsening
  })
  enforceExpected(name, perSegment * estimate, tolerance)
  return estimate
}

/** `refuseHugeFit` for polynomial segments of that degree. */
export function refuseHugeOutput(
  shapes: readonly CurveShape[],
  degree: number,
  tolerance: number,
  output?: Output,
): number {
  const order = degree === 1 ? 2 : familyOfDegree(degree).order
  const curves: BezierCurve[] = []
  for (const shape of shapes)
    for (const curve of segmentsOf(shape)) if (!needsNoFit(curve, degree)) curves.push(curve)
  return refuseHugeFit(curves, order, tolerance, (curve, coarse) => fitShape(curve, degree, coarse), output)
}
