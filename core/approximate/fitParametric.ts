// Whole shapes by a parametric method, segment by segment.
import { boxAround, boxMagnitude } from '../numeric/boxes'
import { enforceLimit, MAX_COORDINATE } from '../numeric/limits'
import { normalIfFlat } from '../planar/plane'
import { makeCurve } from '../shapes/make'
import { isPoint } from '../shapes/parts'
import type { BezierCurve, CurveShape } from '../shapes/types'
import { convertPaths, needsNoFit, withUnitWeights, type Approximation } from './fitShape'
import { refuseTooManySegments } from './forecast'
import type { ParametricMethod } from './leePark'
import { subdivide, type Subdivision } from './subdivide'

export interface ParametricOptions {
  method: ParametricMethod
  /** `Infinity` gives one fit for each segment. */
  tolerance: number
  /** Only an open path has ends to free: every joint stays on the original, so that the pieces still meet. */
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
