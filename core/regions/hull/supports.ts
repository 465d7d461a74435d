// The parts from which a hull is chosen: points and convex arcs. Each is seen through its support function, which says
// how far it reaches in the direction of an angle.
import { hodograph, pointAt, sliceHomogeneous, type Homogeneous } from '../../bernstein/homogeneous'
import { combine, derivative, multiply, type Polynomial } from '../../bernstein/polynomial'
import { signChanges } from '../../bernstein/roots'
import { pointOn, sliceCurve } from '../../curves/edit'
import { evenSubCurves } from '../../curves/subCurves'
import { TAU } from '../../numeric/angles'
import { add, cross, distance, dot, lerp, subtract, type Vector } from '../../numeric/vectors'
import { areCollinear } from '../../shapes/flatness'
import { curveDegree, endOf, startOf } from '../../shapes/parts'
import type { BezierCurve } from '../../shapes/types'

/** An interval of a curve that turns one way, by at most a quarter turn. It turns anticlockwise from `from` to `to`. */
export class ConvexArc {
  private velocity: Polynomial[] | undefined

  constructor(
    readonly curve: BezierCurve,
    readonly from: number,
    readonly to: number,
    /** The working form, in the direction of the curve and relative to its start. */
    private readonly h: Homogeneous,
    readonly ends: readonly Vector[],
  ) {}

  /** The point that reaches furthest in the direction, and its parameter on the curve. */
  furthest(direction: Vector): { t: number; point: Vector } {
    const [x, y] = (this.velocity ??= hodograph(this.h))
    const advance = x.map((value, k) => value * direction[0] + y[k] * direction[1])
    const isForward = this.from < this.to
    let best = dot(subtract(this.ends[1], this.ends[0]), direction) > 0 ? 1 : 0
    let point = this.ends[best]
    if (!isForward) best = 1 - best
    // Near an end, a root ties with it to rounding and is the better answer. Only at a cusp may a root be spurious.
    const roots = signChanges(advance)
    roots.forEach((root, k) => {
      const found = add(startOf(this.curve), pointAt(this.h, root).slice(0, 2))
      const gain = dot(subtract(found, point), direction)
      if (gain > 0 || (k === 0 && gain > -SPURIOUS_ROOT * distance(found, point)))
        [best, point] = [root, found]
    })
    return { t: isForward ? lerp(this.from, this.to, best) : lerp(this.to, this.from, best), point }
  }
}

/** A root from which the arc rises to its end at more than this angle is no extreme. */
const SPURIOUS_ROOT = 1e-6

/** What reaches furthest while the outward normal turns through an interval of angles, within [0, 2π]. */
export interface Span {
  readonly owner: ConvexArc | Vector
  readonly from: number
  readonly to: number
}

/** From 0 to 2π: the angle of the normal to the right of the direction. */
function normalAngle([x, y]: Vector): number {
  const angle = Math.atan2(-x, y)
  return angle < 0 ? angle + TAU : angle
}

/** The spans of an owner over an interval that may run on past 2π. */
const spansOf = (owner: Span['owner'], from: number, to: number): Span[] =>
  (to <= TAU
    ? [{ owner, from, to }]
    : [
        { owner, from: 0, to: to - TAU },
        { owner, from, to: TAU },
      ]
  ).filter((span) => span.from < span.to)

/** The first leg of a control polygon that is long enough to have a direction. */
const firstLeg = (points: readonly Vector[], tolerance: number): Vector =>
  subtract(points.find((point) => distance(point, points[0]) > tolerance) ?? points[0], points[0])

/**
 * Cuts a curve where x or y turns round, which includes its cusps, and where it inflects. Gives the spans of each convex
 * arc, and adds the points of the cuts to `points`.
 */
export function convexArcsOf(
  curve: BezierCurve,
  points: Vector[],
  tolerance: number,
  noise: number,
): Span[][] {
  points.push(startOf(curve), endOf(curve))
  if (curveDegree(curve) === 1) return []
  return evenSubCurves(curve).flatMap(({ h, from, to }) => {
    const [x, y] = hodograph(h)
    const bend =
      curveDegree(curve) > 2 ? combine(multiply(x, derivative(y)), multiply(y, derivative(x)), -1) : []
    const cuts = [0, ...[x, y, bend].flatMap(signChanges).sort((a, b) => a - b), 1]
    return cuts.slice(1).flatMap((cut, k) => {
      const [low, high] = [lerp(from, to, cuts[k]), lerp(from, to, cut)]
      if (low >= high) return []
      points.push(pointOn(curve, high))
      const slice = sliceCurve(curve, low, high)
      // The directions of a straight piece differ only by rounding, and its ends stand for it.
      if (areCollinear(slice.controlPoints, noise)) return []
      const forward = firstLeg(slice.controlPoints, tolerance)
      const backward = firstLeg(slice.controlPoints.toReversed(), tolerance)
      const turn = Math.atan2(cross(backward, forward)[2], -dot(forward, backward))
      if (cross(backward, forward)[2] === 0) return []
      const form = sliceHomogeneous(h, cuts[k], cut)
      const arc =
        turn > 0
          ? new ConvexArc(curve, low, high, form, [startOf(slice), endOf(slice)])
          : new ConvexArc(curve, high, low, form, [endOf(slice), startOf(slice)])
      const angle = normalAngle(turn > 0 ? forward : backward)
      return [spansOf(arc, angle, angle + Math.abs(turn))]
    })
  })
}

/** Half of the points' convex hull, by Andrew's monotone chain. */
function chainOf(sorted: readonly Vector[]): Vector[] {
  const chain: Vector[] = []
  const turnsLeft = (a: Vector, b: Vector, c: Vector): boolean =>
    (b[0] - a[0]) * (c[1] - b[1]) > (b[1] - a[1]) * (c[0] - b[0])
  for (const point of sorted) {
    while (chain.length > 1 && !turnsLeft(chain.at(-2)!, chain.at(-1)!, point)) chain.pop()
    chain.push(point)
  }
  return chain
}

/** The spans of the points that reach furthest, which cover every angle. */
export function envelopeOfPoints(points: readonly Vector[]): Span[] {
  // The outward normal turns from 0 to π along the upper chain, and on to 2π along the lower.
  const sorted = points.toSorted((a, b) => b[0] - a[0] || b[1] - a[1])
  const [upper, lower] = [chainOf(sorted), chainOf(sorted.toReversed())]
  const spans: Span[] = []
  let from = 0
  for (const [chain, start] of [
    [upper, 0],
    [lower, Math.PI],
  ] as const) {
    chain.forEach((owner, k) => {
      const next = chain.at(k + 1)
      const turn = next
        ? Math.atan2(Math.abs(next[0] - owner[0]), (start ? -1 : 1) * (next[1] - owner[1]))
        : Math.PI
      if (start + turn > from) spans.push({ owner, from, to: (from = start + turn) })
    })
  }
  return spans
}
