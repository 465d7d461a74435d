// Neighbours that write a shared edge differently, as at a T-junction, cannot split alike. Such an edge is fitted once,
// on its own, and the sides of the patches along it are *pinned* to parts of that fit.
import { elevateWith } from '../../bernstein/elevation'
import { netOfCurve } from '../../bernstein/composition'
import { pointAt } from '../../bernstein/homogeneous'
import { pointOn, reverseCurve, sliceCurve } from '../../curves/edit'
import { add, distance, lerpPoint, subtract, type Vector } from '../../numeric/vectors'
import { closestOnCurves } from '../../prepared/closestOnCurves'
import { curveIndexOf } from '../../prepared/curveIndex'
import { makeFace, makePath } from '../../shapes/make'
import { curveDegree, endOf, homogeneousOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath } from '../../shapes/types'
import { needsNoFit, withUnitWeights } from '../fitShape'
import type { ControlGrid, GridLine } from './controlGrid'
import { refine } from './refine'
import type { Scheme } from './scheme'
import { oddsOf, type Interval } from './spans'
import { Panel } from './strips'

/** An edge in parts, and the fit of each, with the same parameter. */
interface EdgeFit {
  readonly parts: BezierPath
  readonly fits: readonly BezierCurve[]
}

/** The curve is fitted as a patch without width, which follows its parameter. */
function fitParts(curve: BezierCurve, scheme: Scheme, degree: number, tolerance: number): BezierCurve[][] {
  if (needsNoFit(curve, degree)) return [[curve, curve].map((each) => withUnitWeights(each, degree))]
  const twice = <T>(values: readonly T[]): T[][] => values.map((value) => [value, value])
  const patch = makeFace('bezierPatch', twice(curve.controlPoints), twice(curve.weights))
  const panel = new Panel({ patches: [[patch]], degrees: [degree, 1], tolerance }, scheme)
  const { grid } = refine([panel], { scheme: { ...scheme, pairingFor: undefined }, isRigid: true }).get(
    panel,
  )!
  const [[band], [across]] = panel.bands
  return band.strip.spans.flatMap(({ interval, form: { pieces } }) => {
    const fits = grid.curvesOn({ band, from: interval.from, to: interval.to, across, at: across.cutAt(0, 0) })
    const tAt = (k: number): number => interval.cutAt(k / pieces)[1]
    return fits.map((fit, k) => [sliceCurve(curve, tAt(k), tAt(k + 1)), fit])
  })
}

export function fitEdge(
  segments: readonly BezierCurve[],
  scheme: Scheme,
  degree: number,
  tolerance: number,
  reach: number,
): EdgeFit {
  // A part's ends must be told apart by where they are.
  const open = (curve: BezierCurve): BezierCurve[] =>
    distance(startOf(curve), endOf(curve)) > 2 * reach
      ? [curve]
      : [sliceCurve(curve, 0, 0.5), sliceCurve(curve, 0.5, 1)]
  const pairs = segments.flatMap(open).flatMap((curve) => fitParts(curve, scheme, degree, tolerance))
  return {
    parts: makePath(
      pairs.map(([part]) => part),
      false,
    ),
    fits: pairs.map(([, fit]) => fit),
  }
}

/** The part of the fit that stands for the edge from the first point, through the second, to the third. */
function fitThrough(
  { parts, fits }: EdgeFit,
  [start, middle, end]: readonly Vector[],
  reach: number,
): BezierCurve {
  const index = closestOnCurves(curveIndexOf(parts), middle)!.segment.index
  const part = parts.segments[index]
  const [from, to] = [start, end].map(
    (point) =>
      [0, 1].find((t) => distance(pointOn(part, t), point) <= reach) ??
      closestOnCurves(curveIndexOf(part), point)!.t,
  )
  return from <= to ? sliceCurve(fits[index], from, to) : reverseCurve(sliceCurve(fits[index], to, from))
}

/**
 * Pins a line, which lies on `curve` and has a cut wherever two parts of the edge meet. Gives the function that puts
 * the pinned control points into a grid.
 */
export function pin(
  line: GridLine,
  curve: BezierCurve,
  edge: EdgeFit,
  reach: number,
): (grid: ControlGrid) => void {
  const { band } = line
  const { strip } = band
  const origin = startOf(curve)
  const whole = band.inStripParameter(netOfCurve(homogeneousOf(curve, origin)), 0).h
  const [low, high] = [line.from, line.to].map(oddsOf).sort((a, b) => a - b)
  const degree = edge.fits.reduce((most, fit) => Math.max(most, curveDegree(fit)), strip.form.degree)
  if (degree > strip.form.degree) strip.form = { ...strip.form, degree, pieces: 1 }

  const known = new WeakMap<Interval, Vector[]>()
  const pointsOver = (interval: Interval): Vector[] | undefined => {
    if (oddsOf(interval.from) < low || oddsOf(interval.to) > high) return undefined
    if (!known.has(interval)) {
      const part = interval.sliceCurve(whole)
      const fit = fitThrough(
        edge,
        [0, 0.5, 1].map((s) => add(origin, pointAt(part, s))),
        reach,
      )
      const { pieces, degree: own } = strip.form
      const points = Array.from({ length: pieces }, (_, k) => {
        const { controlPoints } = sliceCurve(fit, k / pieces, (k + 1) / pieces)
        return elevateWith(controlPoints, own, lerpPoint).slice(Math.min(k, 1))
      })
      known.set(interval, points.flat())
    }
    return known.get(interval)
  }
  strip.pinned.push({
    curve: whole,
    pinnedOver: (interval) => pointsOver(interval)?.map((point) => subtract(point, origin)),
  })
  return (grid) => {
    for (const { interval } of strip.spans) {
      const points = pointsOver(interval)
      if (points)
        grid
          .placesOn({ ...line, from: interval.from, to: interval.to })
          .forEach(([i, j], k) => grid.put(i, j, points[k]))
    }
  }
}
