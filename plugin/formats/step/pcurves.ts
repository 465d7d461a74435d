// An edge's curve in the parameters of a face's surface. A reader that is not given it has to project the edge, which
// it does to a precision of its own. The face's domain has that curve already, but in the parameters of the grid and of
// the edge's segments. Here it is interpolated again in those of the file. Start at `pcurveOf`.
import { chebyshevNodes, interpolate } from '../../../core/bernstein/chebyshev'
import { elevate } from '../../../core/bernstein/elevation'
import { evaluate } from '../../../core/bernstein/polynomial'
import { pointOn, sliceCurve } from '../../../core/curves/edit'
import { rootBetween } from '../../../core/numeric/bracket'
import { clamp, lerp, lerpPoint, type Vector } from '../../../core/numeric/vectors'
import { makeCurve } from '../../../core/shapes/make'
import { startOf } from '../../../core/shapes/parts'
import { writeSplineCurve, type StepCurve } from './curves'
import { list, record, string, type Exchange, type Ref } from './exchange'
import type { StepCoedge, Trace } from './seams'
import type { StepSurface } from './surfaces'

/** At this degree a quarter circle askew to the parameters takes a few spans. */
export const PCURVE_DEGREE = 7

/** Halvings of one piece. It is smooth, so only rounding can ask for more. */
const MAX_DEPTH = 12

/** A part of an interval that is less than this is only what rounding left of a cut. */
const LEAST_SHARE = 1e-12

/** A polynomial over an interval of the edge's parameter. */
interface PcurveSpan {
  readonly from: number
  readonly to: number
  readonly points: readonly Vector[]
  /** The length on the surface of a unit of u, and of v: about the greatest. */
  readonly speeds: readonly number[]
}

export type Pcurve = readonly PcurveSpan[]

interface PcurveSettings {
  readonly degree: number
  /** A length on the surface. */
  readonly tolerance: number
}

/** Where a rising function has that value, or else the nearer end. */
function solve(f: (t: number) => number, value: number, [low, high]: readonly number[]): number {
  const [below, above] = [f(low) - value, f(high) - value]
  const noise = 4 * Number.EPSILON * (Math.abs(value) + above - below)
  if (!(below < -noise && above > noise)) return -below < above ? low : high
  return rootBetween((t) => f(t) - value, [low, high], [below, above], noise)
}

const gapOn = (a: Vector, b: Vector, speeds: readonly number[]): number =>
  Math.hypot(...speeds.map((speed, axis) => speed * (a[axis] - b[axis])))

function interpolated(
  pointAt: (parameter: number) => Vector,
  span: Omit<PcurveSpan, 'points'>,
  settings: PcurveSettings,
  depth = 0,
): PcurveSpan[] {
  const [{ from, to, speeds }, { degree, tolerance }] = [span, settings]
  const shares = chebyshevNodes(2 * degree)
  const samples = shares.map((share) => pointAt(lerp(from, to, share)))
  const polynomials = [0, 1].map((axis) => {
    const values = samples.filter((_, k) => k % 2 === 0).map((sample) => sample[axis])
    return elevate(interpolate(values, 0).polynomial, degree).with(0, values[0]).with(degree, values[degree])
  })
  const follows = shares.every((share, k) => {
    const point = polynomials.map((own) => evaluate(own, share))
    return gapOn(point, samples[k], speeds) <= tolerance
  })
  if (follows || depth === MAX_DEPTH)
    return [{ ...span, points: polynomials[0].map((u, k) => [u, polynomials[1][k]]) }]
  const middle = (from + to) / 2
  return [
    ...interpolated(pointAt, { ...span, to: middle }, settings, depth + 1),
    ...interpolated(pointAt, { ...span, from: middle }, settings, depth + 1),
  ]
}

const lowOf = ({ range }: Trace): number => range[0]
const highOf = ({ range }: Trace): number => range[1]

/** Whether the coedge keeps to one value of u, or of v. */
export const isIsoparametric = ({ traces }: StepCoedge, tolerance: number): boolean =>
  startOf(traces[0].curve).some((value, axis) =>
    traces.every(({ curve, patch }) =>
      curve.controlPoints.every((point) => Math.abs(point[axis] - value) * patch!.extents[axis] <= tolerance),
    ),
  )

/** One line, if the spans follow one at an even pace; or a line for each, if it `keepsKnots`. */
export function straightened(spans: Pcurve, tolerance: number, keepsKnots: boolean): Pcurve {
  const [first, last] = [spans[0], spans[spans.length - 1]]
  const ends = [first.points[0], last.points[last.points.length - 1]]
  const isStraight = spans.every(({ from, to, points, speeds }) =>
    points.every((point, k) => {
      const share = (lerp(from, to, k / (points.length - 1)) - first.from) / (last.to - first.from)
      return gapOn(point, lerpPoint(ends[0], ends[1], share), speeds) <= tolerance
    }),
  )
  if (!isStraight) return spans
  if (!keepsKnots) return [{ ...first, to: last.to, points: ends }]
  return spans.map((span) => ({ ...span, points: [span.points[0], span.points[span.points.length - 1]] }))
}

/** OpenCascade's default integration takes two nodes for each coefficient of each span, up to about twice this many. */
const MOST_COEFFICIENTS = 30

/** The same curve in more spans. That integration also crosses the surface with only as many nodes as the pcurve gets. */
export function withSpareKnots(spans: Pcurve): Pcurve {
  if (spans.length * spans[0].points.length >= MOST_COEFFICIENTS) return spans
  return withSpareKnots(
    spans.flatMap((span) => {
      const middle = (span.from + span.to) / 2
      const whole = makeCurve(span.points)
      return [
        { ...span, to: middle, points: sliceCurve(whole, 0, 1 / 2).controlPoints },
        { ...span, from: middle, points: sliceCurve(whole, 1 / 2, 1).controlPoints },
      ]
    }),
  )
}

/** An end segment that is no longer than its vertex's reach has no trace. The pcurve rests there. */
function extended(spans: Pcurve, from: number, to: number): Pcurve {
  if (spans.length === 0) return spans
  const [first, last] = [spans[0], spans[spans.length - 1]]
  const resting = (span: PcurveSpan, end: number): PcurveSpan => ({
    ...span,
    points: span.points.map(() => span.points.at(end)!),
  })
  return [
    ...(from < first.from ? [{ ...resting(first, 0), from, to: first.from }] : []),
    ...spans,
    ...(to > last.to ? [{ ...resting(last, -1), from: last.to, to }] : []),
  ]
}

/** It runs the way of the edge, and has the parameter of the edge's `curve`. */
export function pcurveOf(
  { edge, traces }: StepCoedge,
  curve: StepCurve,
  maps: NonNullable<StepSurface['maps']>,
  settings: PcurveSettings,
): Pcurve {
  const bySegment = new Map<number, Trace[]>()
  for (const trace of traces.toSorted((a, b) => lowOf(a) - lowOf(b))) {
    const segment = Math.floor(Math.min(trace.from, trace.to))
    if (!bySegment.get(segment)?.push(trace)) bySegment.set(segment, [trace])
  }
  const spans = edge.ranges.flatMap(([low, high], segment) => {
    const shareOf = (position: number): number => clamp((position - low) / (high - low), 0, 1)
    const own = (bySegment.get(Math.floor(low)) ?? []).filter(
      (trace) => shareOf(highOf(trace)) - shareOf(lowOf(trace)) > LEAST_SHARE,
    )
    const parameterAt = (t: number): number => curve.parameterAt(segment, t)
    return own.flatMap((trace, k) => {
      const ts = [k === 0 ? 0 : shareOf(lowOf(trace)), k + 1 === own.length ? 1 : shareOf(lowOf(own[k + 1]))]
      const pointAt = (parameter: number): Vector => {
        const position = lerp(low, high, solve(parameterAt, parameter, ts))
        const inGrid = pointOn(trace.curve, clamp((position - trace.from) / (trace.to - trace.from), 0, 1))
        return inGrid.map((at, axis) => maps[axis](at))
      }
      const { corner, extents } = trace.patch!
      const speeds = maps.map(
        (map, axis) => extents[axis] / Math.abs(map(corner[axis] + 1) - map(corner[axis])),
      )
      const [from, to] = ts.map(parameterAt)
      return to > from ? interpolated(pointAt, { from, to, speeds }, settings) : []
    })
  })
  return extended(spans, curve.parameterAt(0, 0), curve.parameterAt(edge.ranges.length - 1, 1))
}

export function writePcurve(file: Exchange, surface: Ref, spans: Pcurve): Ref {
  const degree = spans[0].points.length - 1
  const points = spans.flatMap((span, k) => span.points.slice(Math.min(k, 1)))
  const values = [spans[0].from, ...spans.map(({ to }) => to)]
  const multiplicities = values.map((_, k) => (k % spans.length === 0 ? degree + 1 : degree))
  const weighted = points.map((point) => ({ point, weight: 1 }))
  const curve = writeSplineCurve(file, weighted, { degree, values, multiplicities }, false)
  const context = file.once('parameters', () =>
    file.complex(
      record('GEOMETRIC_REPRESENTATION_CONTEXT', 2),
      record('PARAMETRIC_REPRESENTATION_CONTEXT'),
      record('REPRESENTATION_CONTEXT', string(''), string('parameters')),
    ),
  )
  return file.item('PCURVE', surface, file.item('DEFINITIONAL_REPRESENTATION', list([curve]), context))
}
