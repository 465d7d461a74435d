// This folder replaces curves by lines and circular arcs, within a proven distance. Start at `fitArcs`, below.
// Segments that are lines or arcs as they stand are kept (arcOrLine.ts), and findArcs.ts recognises those that are
// stored in another way. The rest is covered as for polynomials (../march.ts): arcFitter.ts proposes lines, arcs and
// biarcs (biarc.ts, circle.ts), and proveArcs.ts bounds their distance. For file formats, circular.ts gives the
// result's centres and radii.
import { checkOptions, checkPositive } from '../../numeric/checks'
import { defaultCurveDeviation } from '../../numeric/tolerances'
import { normalIfFlat } from '../../planar/plane'
import { controlBox, segmentsOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath, BezierRegion, CurveShape } from '../../shapes/types'
import { checkCurveShape } from '../../shapes/validate'
import { refuseHugeFit } from '../estimate'
import { fitRun, type SegmentScheme } from '../fitRun'
import { convertPaths, type Approximation } from '../fitShape'
import { fitWithoutCrossings } from '../keepApart'
import { smoothRuns } from '../runs'
import { ARC_ORDER, arcFitter } from './arcFitter'
import { ARC_ROUNDING, curveOfArc, emitExact } from './arcOrLine'
import { findArcs, isExact } from './findArcs'

export interface ToArcsOptions {
  /** The largest distance from the original, in model units. Default: size / 10,000. */
  tolerance?: number
}

/**
 * Converts a shape, in the plane or in space, to lines and circular arcs: rational quadratics of at most 120°.
 * `errorBound` is a proven bound on the Hausdorff distance, and at most `tolerance`. Ends and corners are kept bit
 * for bit, and every other joint is smooth. What is a line, an arc or a circle stays one, however it is stored.
 * The fits of a region's outlines do not cross, even where the outlines touch.
 *
 * @example
 * const { shape, errorBound } = toArcs({ tolerance: 1e-3 }, bezierEllipse({ radius: [60, 25] }))
 */
export function toArcs(options: ToArcsOptions, shape: BezierRegion): Approximation<BezierRegion>
export function toArcs(options: ToArcsOptions, shape: BezierCurve | BezierPath): Approximation<BezierPath>
export function toArcs(options: ToArcsOptions, shape: CurveShape): Approximation
export function toArcs(options: ToArcsOptions, shape: CurveShape): Approximation {
  const { tolerance } = checkOptions('toArcs', options, { tolerance: true })
  const source = checkCurveShape('shape', shape)
  const allowed =
    tolerance === undefined
      ? defaultCurveDeviation(controlBox([source]))
      : checkPositive('tolerance', tolerance)
  refuseTooManyArcs([source], allowed)
  return fitWithoutCrossings(source, fitArcs, allowed)
}

/** A checked shape as lines of degree 1, and rational quadratics that are circular arcs of at most 120°. */
export function fitArcs(shape: CurveShape, tolerance: number): Approximation {
  const normal = normalIfFlat(shape)
  const scheme: SegmentScheme = {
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
