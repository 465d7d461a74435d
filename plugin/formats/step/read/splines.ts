// B-spline curves and surfaces, in each of the ways in which STEP gives their knots.
import { nurbsCurve } from '../../../../core/builders/nurbs'
import { patchGridOf } from '../../../../core/builders/nurbsSurface'
import { RationalError } from '../../../../core/numeric/errors'
import { MAX_DEGREE } from '../../../../core/numeric/limits'
import type { BezierPath, SplineCarrier } from '../../../../core/shapes/types'
import type { Instance } from './instance'
import { pointOf } from './placements'
import type { Units } from './units'

const FORMS = ['B_SPLINE_', 'QUASI_UNIFORM_', 'UNIFORM_', 'BEZIER_']

export const isSpline = (instance: Instance, kind: 'CURVE' | 'SURFACE'): boolean =>
  instance.is(`B_SPLINE_${kind}_WITH_KNOTS`) || FORMS.some((form) => instance.is(form + kind))

/** `way` is 0 for u and 1 for v. */
function knotsOf(
  instance: Instance,
  kind: 'CURVE' | 'SURFACE',
  way: number,
  count: number,
  degree: number,
): number[] {
  if (!Number.isInteger(degree) || degree < 1 || degree > MAX_DEGREE)
    instance.refuse(`needs a degree from 1 to ${MAX_DEGREE}`)
  const length = count + degree + 1
  if (instance.is(`B_SPLINE_${kind}_WITH_KNOTS`)) {
    const own = instance.part(`B_SPLINE_${kind}_WITH_KNOTS`, kind === 'CURVE' ? 6 : 8)
    const [counts, values] = [own.numbers(way), own.numbers(way + (kind === 'CURVE' ? 1 : 2))]
    const fits = counts.length === values.length && counts.every((each) => Number.isInteger(each) && each > 0)
    if (!fits || counts.reduce((a, b) => a + b, 0) !== length)
      instance.refuse(`needs ${length} knots for ${count} control points of degree ${degree}`)
    return values.flatMap((value, k) => new Array<number>(counts[k]).fill(value))
  }
  const knotAt = instance.is(`UNIFORM_${kind}`)
    ? (k: number): number => k - degree
    : instance.is(`BEZIER_${kind}`)
      ? (k: number): number => Math.min(Math.floor(Math.max(k - 1, 0) / degree), (count - 1) / degree)
      : (k: number): number => Math.min(Math.max(k, degree), count) - degree
  return Array.from({ length }, (_, k) => knotAt(k))
}

/** What the core refuses of a spline is a fault of the file. */
function built<T>(instance: Instance, build: () => T): T {
  try {
    return build()
  } catch (error) {
    if (error instanceof RationalError && error.code !== 'limit-exceeded')
      instance.refuse(`is no valid spline: ${error.message}`)
    throw error
  }
}

export function splineCurveOf(instance: Instance, units: Units): BezierPath {
  const spline = instance.part('B_SPLINE_CURVE', 1)
  const [degree, controlPoints] = [spline.number(0), spline.refs(1).map((point) => pointOf(point, units))]
  const knots = knotsOf(instance, 'CURVE', 0, controlPoints.length, degree)
  const weights = instance.is('RATIONAL_B_SPLINE_CURVE')
    ? instance.part('RATIONAL_B_SPLINE_CURVE').numbers(0)
    : undefined
  return built(instance, () => nurbsCurve({ degree, controlPoints, knots, weights }))
}

/** `weldShare` is the share of its size within which a side becomes a pole, and two sides a seam. */
export function splineSurfaceOf(instance: Instance, units: Units, weldShare?: number): SplineCarrier {
  const spline = instance.part('B_SPLINE_SURFACE', 1)
  const degrees = [spline.number(0), spline.number(1)]
  const controlPoints = spline.refRows(2).map((row) => row.map((point) => pointOf(point, units)))
  const knots = [controlPoints.length, controlPoints.at(0)?.length ?? 0].map((count, way) =>
    knotsOf(instance, 'SURFACE', way, count, degrees[way]),
  )
  const weights = instance.is('RATIONAL_B_SPLINE_SURFACE')
    ? instance.part('RATIONAL_B_SPLINE_SURFACE').numberRows(0)
    : undefined
  return {
    kind: 'spline',
    patches: built(instance, () => patchGridOf({ degrees, controlPoints, knots, weights }, weldShare)),
  }
}
