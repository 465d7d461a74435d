// A chain of Bézier segments as one curve of ISO 10303-42: a line, a circle, an ellipse or a B-spline. The curve runs
// the way that the chain does. Start at `curveOf`.
import { circleOf, isStraight, liesOnCircle } from '../../../core/curves/circle'
import { pointOn } from '../../../core/curves/edit'
import { weightedPoints, type WeightedPoint } from '../../../core/curves/weighted'
import { TAU } from '../../../core/numeric/angles'
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  lerpPoint,
  norm,
  rejection,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../../core/numeric/vectors'
import { yAxisOf } from '../../../core/shapes/carriers'
import { mapPoints } from '../../../core/shapes/map'
import { curveDegree, endOf, startOf } from '../../../core/shapes/parts'
import type { BezierCurve, Frame } from '../../../core/shapes/types'
import { list, logical, real, reals, record, type Exchange, type Ref } from './exchange'
import { splineOfSpans, type Accuracy, type Knots } from './knots'

export interface GeometrySettings extends Accuracy {
  /** Whether there may be only planes, lines and B-splines. */
  readonly isPolynomial: boolean
}

export interface StepCurve {
  readonly kind: 'line' | 'conic' | 'spline'
  readonly write: (file: Exchange) => Ref
  /** The curve's own parameter at t of one of the segments. It rises along the chain. */
  readonly parameterAt: (segment: number, t: number) => number
}

/** A circle, or an ellipse whose longer radius is along `xAxis`. */
interface Conic extends Frame {
  readonly radii: readonly [number, number]
}

export function lineOf(segments: readonly BezierCurve[], tolerance: number): StepCurve | null {
  const points = segments.flatMap(({ controlPoints }) => controlPoints)
  if (!isStraight(points, tolerance)) return null
  const direction = unit(subtract(points[points.length - 1], points[0]))!
  return {
    kind: 'line',
    write: (file) =>
      file.item('LINE', file.point(points[0]), file.item('VECTOR', file.direction(direction), real(1))),
    parameterAt: (segment, t) => dot(subtract(pointOn(segments[segment], t), points[0]), direction),
  }
}

function circleThrough(segment: BezierCurve, start: Vector, tolerance: number): Conic | null {
  const circle = circleOf(segment, tolerance)
  const xAxis = circle && unit(rejection(subtract(start, circle.center), circle.axis))
  return xAxis && { origin: circle.center, axis: circle.axis, xAxis, radii: [circle.radius, circle.radius] }
}

/** In radians. A reader may find either 0 or 2π for a vertex this near the start of an ellipse, and miss its pcurves. */
const NEAR_START = 1e-3

/** A quadratic is an affine image of a circle's arc, if its middle weight is the cosine of an angle: half the arc's. */
function ellipseThrough(segment: BezierCurve, vertex: Vector): Conic | null {
  if (curveDegree(segment) !== 2) return null
  const [[start, apex, end], weights] = [segment.controlPoints, segment.weights]
  const cos = weights[1] / Math.sqrt(weights[0] * weights[2])
  if (!(cos < 1)) return null
  const [middle, sinSquared] = [lerpPoint(start, end, 1 / 2), 1 - cos * cos]
  // Two conjugate radii, which are then turned into the principal ones.
  const outward = scale(subtract(apex, middle), cos / sinSquared)
  const forward = scale(subtract(end, middle), 1 / Math.sqrt(sinSquared))
  const angle = Math.atan2(2 * dot(outward, forward), dot(outward, outward) - dot(forward, forward)) / 2
  const [major, minor] = [angle, angle + TAU / 4].map((at) =>
    addScaled(scale(outward, Math.cos(at)), forward, Math.sin(at)),
  )
  const axis = unit(cross(outward, forward))
  const origin = add(middle, scale(outward, -cos))
  const isNearStart = distance(vertex, add(origin, major)) < NEAR_START * norm(major)
  return (
    axis && {
      origin,
      axis,
      xAxis: unit(scale(major, isNearStart ? -1 : 1))!,
      radii: [norm(major), norm(minor)],
    }
  )
}

/** Coordinates in which the conic is the circle of its longer radius about Z. They shorten no distance. */
function roundedBy(conic: Conic): (point: Vector) => Vector {
  const axes = [conic.xAxis, scale(yAxisOf(conic), conic.radii[0] / conic.radii[1]), conic.axis]
  return (point) => axes.map((axis) => dot(subtract(point, conic.origin), axis))
}

/** The angle of a point on the chain; `null` unless that goes round the conic one way, and at most once. */
function anglesOn(
  conic: Conic,
  segments: readonly BezierCurve[],
  tolerance: number,
): StepCurve['parameterAt'] | null {
  const rounded = roundedBy(conic)
  const circle = { center: [0, 0, 0], axis: [0, 0, 1], radius: conic.radii[0] }
  const arcs = segments.map((segment) => mapPoints(segment, rounded))
  if (!arcs.every((arc) => liesOnCircle(arc, circle, tolerance))) return null
  const slack = (2 * tolerance) / circle.radius
  const turn = (from: Vector, to: Vector): number => Math.atan2(cross(from, to)[2], dot(from, to))
  // Control points that go round one way keep the curve from turning back.
  const steps = arcs.map(({ controlPoints: points }) => points.slice(1).map((to, k) => turn(points[k], to)))
  if (steps.some((own) => own.some((step) => step < -slack))) return null
  const first = turn([1, 0, 0], startOf(arcs[0]))
  const starts = [first < -slack ? first + TAU : first]
  steps.forEach((own, k) => starts.push(own.reduce((sum, step) => sum + step, starts[k])))
  if (starts[arcs.length] - starts[0] > TAU + slack) return null
  return (segment, t) => {
    if (t === 0 || t === 1) return starts[segment + t]
    const middle = (starts[segment] + starts[segment + 1]) / 2
    return middle + turn([Math.cos(middle), Math.sin(middle), 0], pointOn(arcs[segment], t))
  }
}

const bulgeOf = (segment: BezierCurve): number =>
  distance(pointOn(segment, 1 / 2), lerpPoint(startOf(segment), endOf(segment), 1 / 2))

/** The segment that tells its conic with the least rounding. */
export const clearestOf = (segments: readonly BezierCurve[]): BezierCurve =>
  segments.reduce((best, other) => (bulgeOf(other) > bulgeOf(best) ? other : best))

export function conicOf(segments: readonly BezierCurve[], tolerance: number): (StepCurve & Conic) | null {
  const [clearest, start] = [clearestOf(segments), startOf(segments[0])]
  for (const conic of [circleThrough(clearest, start, tolerance), ellipseThrough(clearest, start)]) {
    // Rounding hides the gaps of a conic that is far larger than its arc.
    const isHeld = conic && 16 * Number.EPSILON * conic.radii[0] <= tolerance
    const parameterAt = isHeld && anglesOn(conic, segments, tolerance)
    if (!parameterAt) continue
    const radii = [...new Set(conic.radii)].map(real)
    const write = (file: Exchange): Ref =>
      file.item(radii.length === 1 ? 'CIRCLE' : 'ELLIPSE', file.placement(conic), ...radii)
    return { ...conic, kind: 'conic', write, parameterAt }
  }
  return null
}

/** Weights that differ by no more than rounding are not written. */
export const isRational = (points: readonly WeightedPoint[]): boolean =>
  points.some(({ weight }) => Math.abs(weight / points[0].weight - 1) > 64 * Number.EPSILON)

export function writeSplineCurve(
  file: Exchange,
  points: readonly WeightedPoint[],
  { degree, multiplicities, values }: Omit<Knots, 'parameterAt'>,
  isClosed: boolean,
): Ref {
  const refs = list(points.map(({ point }) => file.point(point)))
  const curve = [degree, refs, '.UNSPECIFIED.', logical(isClosed), '.U.']
  const knots = [list(multiplicities), reals(values), '.UNSPECIFIED.']
  if (!isRational(points)) return file.item('B_SPLINE_CURVE_WITH_KNOTS', ...curve, ...knots)
  return file.complex(
    record('BOUNDED_CURVE'),
    record('B_SPLINE_CURVE', ...curve),
    record('B_SPLINE_CURVE_WITH_KNOTS', ...knots),
    record('CURVE'),
    record('GEOMETRIC_REPRESENTATION_ITEM'),
    record('RATIONAL_B_SPLINE_CURVE', reals(points.map(({ weight }) => weight))),
    record('REPRESENTATION_ITEM', "''"),
  )
}

export function splineOf(segments: readonly BezierCurve[], accuracy: Accuracy): StepCurve {
  const spans = segments.map(({ controlPoints, weights }) =>
    weightedPoints(controlPoints, weights).map((point) => [point]),
  )
  const { knots, rows } = splineOfSpans(spans, accuracy)
  const isClosed = distance(startOf(segments[0]), endOf(segments[segments.length - 1])) <= accuracy.tolerance
  return {
    kind: 'spline',
    write: (file) => writeSplineCurve(file, rows.flat(), knots, isClosed),
    parameterAt: knots.parameterAt,
  }
}

/** The simplest curve that is within the tolerance of the segments, which are in space and follow one another. */
export const curveOf = (segments: readonly BezierCurve[], settings: GeometrySettings): StepCurve =>
  lineOf(segments, settings.tolerance) ??
  (settings.isPolynomial ? null : conicOf(segments, settings.tolerance)) ??
  splineOf(segments, settings)
