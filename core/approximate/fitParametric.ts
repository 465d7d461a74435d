// Whole shapes by a parametric method, segment by segment.
import { boxAround, boxMagnitude } from '../numeric/boxes'
import { enforceLimit, MAX_COORDINATE, MAX_OUTPUT } from '../numeric/limits'
import { normalIfFlat } from '../planar/plane'
import { makeCurve } from '../shapes/make'
import { isPoint, segmentsOf } from '../shapes/parts'
import type { BezierCurve, CurveShape } from '../shapes/types'
import { enforceExpected, expectedCount } from './estimate'
import { refuseBelowRounding } from './fitRun'
import { convertPaths, needsNoFit, withUnitWeights, type Approximation } from './fitShape'
import type { ParametricMethod } from './leePark'
import { roundingOf, subdivide, type Subdivision } from './subdivide'

interface ParametricOptions {
  method: ParametricMethod
  /** `Infinity` gives one fit for each segment. */
  tolerance: number
  /** Only an open path has ends to free: every joint stays on the original, so that the fits stay joined. */
  keepEnds: boolean
}

export function fitParametric(
  shape: CurveShape,
  { method, tolerance, keepEnds }: ParametricOptions,
): Approximation {
  refuseTooManySegments(shape, method, tolerance)
  const normal = normalIfFlat(shape)
  return convertPaths(shape, ({ segments, closed }, emit) => {
    const holdsEnds = keepEnds || closed
    let errorBound = 0
    segments.forEach((segment, k) => {
      if (needsNoFit(segment, method.degree)) return emit(withUnitWeights(segment, method.degree))
      const held = { start: holdsEnds || k > 0, end: holdsEnds || k < segments.length - 1 }
      errorBound = Math.max(errorBound, fitSegment(segment, { method, tolerance, held, normal }, emit))
    })
    return errorBound
  })
}

/** Passes the fits to `emit` in order, and returns their bound. Mere points are left out, unless all are. */
function fitSegment(
  segment: BezierCurve,
  subdivision: Subdivision,
  emit: (segment: BezierCurve) => void,
): number {
  let errorBound = 0
  let point: BezierCurve | undefined
  let emitted = false
  for (const { points, bound } of subdivide(segment, subdivision)) {
    enforceLimit('the magnitude of a fitted control point', boxMagnitude(boxAround(points)), MAX_COORDINATE)
    errorBound = Math.max(errorBound, bound)
    const fit = makeCurve(points, undefined, segment.color)
    if (isPoint(fit)) point = fit
    else {
      emit(fit)
      emitted = true
    }
  }
  if (point && !emitted) emit(point)
  return errorBound
}

/** Trial fits are held to about this many segments a curve. */
const TRIAL_SEGMENTS = 64

/**
 * Refuses at once what would pass the output limit only after minutes. A few curves are fitted to a coarser
 * tolerance: each factor of 2 ** (degree + 1) in it saves at least one halving.
 */
function refuseTooManySegments(shape: CurveShape, method: ParametricMethod, tolerance: number): void {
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
  enforceExpected('output segments', estimate, tolerance)
}
