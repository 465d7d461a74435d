import { normalIfFlat } from '../../planar/plane'
import { segmentsOf } from '../../shapes/parts'
import type { BezierCurve, CurveShape } from '../../shapes/types'
import { refuseHugeFit } from '../estimate'
import { fitRun } from '../fitRun'
import { convertPaths, type Approximation } from '../fitShape'
import { smoothRuns } from '../runs'
import type { Scheme } from '../scheme'
import { ARC_ORDER, arcFitter } from './arcFitter'
import { ARC_ROUNDING, curveOfArc } from './arcOrLine'
import { emitExact } from './exact'
import { findArcs, isExact } from './findArcs'

/** A checked shape as lines of degree 1, and rational quadratics that are circular arcs of at most 120°. */
export function fitArcs(shape: CurveShape, tolerance: number): Approximation {
  const normal = normalIfFlat(shape)
  const scheme: Scheme = {
    ...ARC_ROUNDING,
    fitter: (smooth, limit) => arcFitter(smooth, limit, normal),
    makeSegment: curveOfArc,
  }
  return convertPaths(shape, (path, emit) => {
    const { segments } = path
    const staysAlone = (segment: BezierCurve): boolean => isExact(segment, tolerance)
    let errorBound = 0
    let done = 0
    const fitUpTo = (to: number): void => {
      for (const run of smoothRuns(segments.slice(done, to), staysAlone)) {
        const bound = staysAlone(run[0])
          ? emitExact(run[0], tolerance, emit)
          : fitRun(run, scheme, tolerance, emit)
        errorBound = Math.max(errorBound, bound)
      }
    }
    for (const finding of findArcs(path, segments.map(staysAlone), tolerance)) {
      fitUpTo(finding.from)
      for (const segment of finding.segments) emit(segment)
      errorBound = Math.max(errorBound, finding.errorBound)
      done = finding.to
    }
    fitUpTo(segments.length)
    return errorBound
  })
}

/** Refuses at once shapes for which `fitArcs` would pass the output limit only after minutes of work. */
export function refuseTooManyArcs(shapes: readonly CurveShape[], tolerance: number): number {
  const curves = shapes.flatMap(segmentsOf).filter((curve) => !isExact(curve, tolerance))
  return refuseHugeFit(curves, ARC_ORDER, tolerance, fitArcs)
}
