// Fitting a shape while its circular arcs stay circular.
import { emitExact, isCircular } from '../../core/approximate/arcs/arcOrLine'
import { findArcs, isExact } from '../../core/approximate/arcs/findArcs'
import { convertPaths, type Approximation } from '../../core/approximate/fitShape'
import { boxDiagonal } from '../../core/numeric/boxes'
import { makePath } from '../../core/shapes/make'
import { controlBox, isPolynomial, segmentsOf } from '../../core/shapes/parts'
import type { BezierCurve, BezierPath, CurveShape } from '../../core/shapes/types'

/** A rational spline this near a circle, as a share of its path's size, is one with digits rounded to six places. */
const ROUNDED_CIRCLE = 1e-5

/** Segments `from` up to `to` of a path, as arcs of at most 120°. */
interface Kept {
  from: number
  to: number
  segments: BezierCurve[]
  errorBound: number
}

export const isCircularArc = (curve: BezierCurve): boolean => !isPolynomial(curve) && isCircular(curve)

/** The arcs that are stored in another way, such as a NURBS circle of degree 3. No polynomial is one. */
function disguisedArcs(path: BezierPath, tolerance: number): Kept[] {
  const { segments } = path
  if (segments.every(isPolynomial)) return []
  const exact = segments.map((segment) => isExact(segment, tolerance))
  return findArcs(path, exact, Math.min(tolerance, ROUNDED_CIRCLE * boxDiagonal(controlBox([path])))).filter(
    ({ from, to, sweep }) => sweep !== 0 && !segments.slice(from, to).some(isPolynomial),
  )
}

function arcsOf(path: BezierPath, tolerance: number, findsDisguised: boolean): Kept[] {
  const disguised = new Map(
    (findsDisguised ? disguisedArcs(path, tolerance) : []).map((arc) => [arc.from, arc]),
  )
  const arcs: Kept[] = []
  for (let from = 0; from < path.segments.length; from = Math.max(from + 1, arcs.at(-1)?.to ?? 0)) {
    const segment = path.segments[from]
    const found = disguised.get(from)
    if (found) arcs.push(found)
    else if (isCircularArc(segment)) {
      const segments: BezierCurve[] = []
      const errorBound = emitExact(segment, tolerance, (arc) => segments.push(arc))
      arcs.push({ from, to: from + 1, segments, errorBound })
    }
  }
  return arcs
}

/**
 * Keeps the shape's circular arcs, and gives each interval between them to `fit`. Without `fit` those intervals stay
 * as they are, and only what is circular to rounding error counts as an arc.
 */
export function fitAroundCircles(
  shape: CurveShape,
  tolerance: number,
  fit?: (path: BezierPath) => { shape: CurveShape; errorBound: number },
): Approximation {
  return convertPaths(shape, (path, emit) => {
    let errorBound = 0
    let done = 0
    const fitUpTo = (to: number): void => {
      if (to === done) return
      const interval = makePath(path.segments.slice(done, to), false)
      const fitted = fit?.(interval) ?? { shape: interval, errorBound: 0 }
      for (const segment of segmentsOf(fitted.shape)) emit(segment)
      errorBound = Math.max(errorBound, fitted.errorBound)
    }
    for (const arc of arcsOf(path, tolerance, fit !== undefined)) {
      fitUpTo(arc.from)
      for (const segment of arc.segments) emit(segment)
      errorBound = Math.max(errorBound, arc.errorBound)
      done = arc.to
    }
    fitUpTo(path.segments.length)
    return errorBound
  })
}
