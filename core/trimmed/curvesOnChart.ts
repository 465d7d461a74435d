// Parameter curves on a cylinder, cone, sphere or torus. A segment is cut where it passes through a pole, and then where
// it crosses a side of a patch, which is where a polynomial changes sign. A segment that only dips across a side, by
// less than its reach, is not cut there. So a tangency of any order is no special case. Start at `curvesOnChart`.
import { chebyshevNodes } from '../bernstein/chebyshev'
import {
  component,
  controlPoints,
  pointAt,
  sliceHomogeneous,
  STRIDE,
  toHomogeneous,
  translated,
  WEIGHT,
  type Homogeneous,
} from '../bernstein/homogeneous'
import { combine, derivative, evaluate, multiply, type Polynomial } from '../bernstein/polynomial'
import { signChanges } from '../bernstein/roots'
import { pointOn } from '../curves/edit'
import { boxAround, distanceToBox } from '../numeric/boxes'
import { clamp, distance, lerp, norm, scale, type Vector } from '../numeric/vectors'
import { makeCurve } from '../shapes/make'
import { FEW_SHARES } from './border'
import { ArcMeridian, lengthOf, type Chart } from './chart'
import type { CarrierPatch } from './grid'
import { curveThrough, DEGREE, MAX_DEPTH, type ProjectedPart, type Projection } from './interpolation'

/** An interval of the segment that meets a pole at its ends at most. `h` is in the carrier's frame. */
interface Stretch {
  readonly h: Homogeneous
  readonly from: number
  readonly to: number
}

const ORIGIN = [0, 0, 0]

/** From an end that is on the axis exactly, a step of t this short still gives the direction to all its digits. */
const BESIDE_POLE = 2 ** -50

/** The squared distance from the origin, times the squared weight. */
const squareOf = (h: Homogeneous): Polynomial =>
  [0, 1, 2]
    .map((axis) => multiply(component(h, axis), component(h, axis)))
    .reduce((sum, square) => combine(sum, square, 1))

/** Every t at which the curve comes within reach of a point, once for each time that it does. */
function passesThrough(h: Homogeneous, point: Vector, reach: number): number[] {
  if (distanceToBox(boxAround(controlPoints(h)), point) > reach) return []
  const relative = translated(h, scale(point, -1))
  const isNear = (t: number): boolean => norm(pointAt(relative, t)) <= reach
  const passes = [0, 1].filter(isNear)
  for (const t of signChanges(derivative(squareOf(relative))))
    if (isNear(t) && !passes.some((known) => isNear((known + t) / 2))) passes.push(t)
  return passes
}

/** The curve with an end, and the control points that double it, put on the axis. */
function withEndOnAxis(h: Homogeneous, end: number): Homogeneous {
  const points = controlPoints(h)
  const moved = h.slice()
  const first = end * (points.length - 1)
  for (let k = first; points[k] && distance(points[k], points[first]) === 0; k += 1 - 2 * end)
    moved.fill(0, k * STRIDE, k * STRIDE + 2)
  return moved
}

/** They end on the axis exactly, since the angle about it would magnify the least miss. */
function stretchesOf({ grid, segment, reach }: Projection, chart: Chart): Stretch[] {
  const points = segment.controlPoints.map((point) => chart.toFrame(point))
  const whole = toHomogeneous(points, segment.weights, ORIGIN)
  const passes = grid.poles.flatMap(({ point }) => passesThrough(whole, chart.toFrame(point), reach))
  if (passes.length === 0) return [{ h: whole, from: 0, to: 1 }]
  const stops = [...new Set([0, ...passes, 1])].sort((a, b) => a - b)
  return stops.slice(1).map((to, k) => {
    let h = sliceHomogeneous(whole, stops[k], to)
    if (passes.includes(stops[k])) h = withEndOnAxis(h, 0)
    if (passes.includes(to)) h = withEndOnAxis(h, 1)
    return { h, from: stops[k], to }
  })
}

/** The signed distance of a curve on the carrier from a surface that cuts the carrier squarely along a side. */
interface Height {
  readonly above: Polynomial
  readonly weight: Polynomial
}

/** Above the plane of the points whose product with the normal is `level`. */
function heightAbovePlane(h: Homogeneous, x: number, y: number, z: number, level: number): Height {
  const weight = component(h, WEIGHT)
  const above = weight.map(
    (w, k) => x * h[k * STRIDE] + y * h[k * STRIDE + 1] + z * h[k * STRIDE + 2] - level * w,
  )
  return { above, weight }
}

/** Beyond the latitude with this cosine and sine. */
function heightAboveLatitude(h: Homogeneous, { center, size }: ArcMeridian, [cos, sin]: Vector): Height {
  if (center === 0 || sin === 0) return heightAbovePlane(h, 0, 0, 1 / cos, (size * sin) / cos)
  // On a torus, the distance from the axis is linear in the squared distance from the centre.
  const own = component(h, WEIGHT)
  const weight = multiply(own, own)
  const outward = combine(squareOf(h), weight, -(center * center + size * size))
  const upward = multiply(component(h, 2), own)
  return { above: upward.map((value, k) => value * cos - (outward[k] * sin) / (2 * center)), weight }
}

const staysWithin = ({ above, weight }: Height, reach: number): boolean =>
  above.every((value, k) => Math.abs(value) <= reach * weight[k])

/** Where the height passes from beyond the reach on one side to beyond it on the other. */
function crossingsOf({ above, weight }: Height, reach: number): number[] {
  const roots = signChanges(above)
  if (roots.length === 0) return roots
  const sideAt = (t: number): number => {
    const height = evaluate(above, t) / evaluate(weight, t)
    return Math.abs(height) > reach ? Math.sign(height) : 0
  }
  let peaks: number[] | undefined
  const sideOver = (from: number, to: number): number =>
    sideAt((from + to) / 2) ||
    ((peaks ??= [0, ...signChanges(derivative(above)), 1])
      .filter((t) => t >= from && t <= to)
      .map(sideAt)
      .find(Boolean) ??
      0)
  const crossings: number[] = []
  let [side, last] = [0, 0]
  for (let k = 0; k <= roots.length; k++) {
    const next = sideOver(roots[k - 1] ?? 0, roots[k] ?? 1)
    if (next === 0) continue
    if (next === -side) crossings.push(roots[(last + k) >> 1])
    ;[side, last] = [next, k]
  }
  return crossings
}

/** A place on a stretch, and for u and v whether it is on a side there. */
interface Cut {
  readonly t: number
  readonly isOnSide: boolean[]
}

/** A stretch, and how it lies in the grid. */
class StretchOnChart {
  /** For u and v: the side along which it runs, if it does. */
  private readonly sides: (number | undefined)[] = [undefined, undefined]
  private readonly crossings: { t: number; axis: number }[] = []

  constructor(
    private readonly projection: Projection,
    private readonly chart: Chart,
    private readonly stretch: Stretch,
  ) {
    const { h } = stretch
    const { turn, meridian, rows } = chart
    const { isClosed } = projection.grid
    for (let side = 0; side <= turn.count - Number(isClosed[0]); side++) {
      const [cos, sin] = turn.joints[side]
      this.compareWithSide(0, side, heightAbovePlane(h, -sin, cos, 0, 0))
    }
    if (meridian instanceof ArcMeridian)
      for (let side = Number(!isClosed[1]); side < rows; side++)
        this.compareWithSide(1, side, heightAboveLatitude(h, meridian, meridian.arc.joints[side]))
  }

  private parameterAt(axis: number, [x, y, z]: Vector): number {
    const { turn, meridian } = this.chart
    return axis === 0 ? turn.parameterAt(turn.nearest(x, y)) : meridian.nearest(lengthOf(x, y), z)
  }

  private compareWithSide(axis: number, side: number, height: Height): void {
    const { reach, grid } = this.projection
    const [count, isClosed] = [grid.counts[axis], grid.isClosed[axis]]
    // The surface through a side meets the carrier a second time, opposite it.
    const isAtSide = (t: number): boolean => {
      const at = Math.round(this.parameterAt(axis, pointAt(this.stretch.h, t)))
      if (axis === 1 || isClosed) return (isClosed ? at % count : at) === side
      const [[x, y], [cos, sin]] = [pointAt(this.stretch.h, t), this.chart.turn.joints[side]]
      return x * cos + y * sin > 0
    }
    if (staysWithin(height, reach)) {
      if (isAtSide(1 / 2)) this.sides[axis] = side
    } else if (isClosed || side % count !== 0)
      for (const t of crossingsOf(height, reach)) if (isAtSide(t)) this.crossings.push({ t, axis })
  }

  /** Both ends and the crossings, of which two at a corner of the grid are one. */
  private cuts(): Cut[] {
    const { h } = this.stretch
    const cuts: Cut[] = [{ t: 0, isOnSide: [false, false] }]
    for (const { t, axis } of this.crossings.sort((a, b) => a.t - b.t)) {
      if (this.sides[axis] !== undefined) continue
      const last = cuts[cuts.length - 1]
      const isSame =
        last.isOnSide[1 - axis] && distance(pointAt(h, last.t), pointAt(h, t)) <= this.projection.reach / 2
      if (isSame) last.isOnSide[axis] = true
      else cuts.push({ t, isOnSide: [axis === 0, axis === 1] })
    }
    return [...cuts, { t: 1, isOnSide: [false, false] }]
  }

  /** Whether u, or v, grows from one point to another that is near it. */
  private advances(axis: number, a: Vector, b: Vector): boolean {
    if (axis === 0) return a[0] * b[1] > a[1] * b[0]
    const { meridian, rows } = this.chart
    const v = this.parameterAt(1, a)
    const row = Math.min(Math.floor(v), rows - 1)
    const { outward, upward } = meridian.jetAt(row, v - row)
    return outward * (lengthOf(b[0], b[1]) - lengthOf(a[0], a[1])) + upward * (b[2] - a[2]) > 0
  }

  /** The place along one axis of the patch that holds an interval. Along a side, it is the one on the left. */
  private placeOf(axis: number, from: number, to: number): number {
    const { counts, isClosed } = this.projection.grid
    const at = (share: number): Vector => pointAt(this.stretch.h, lerp(from, to, share))
    const side = this.sides[axis]
    if (side !== undefined) {
      // The left of a curve is at greater v if it runs with u, and at greater u if it runs against v.
      const place = this.advances(1 - axis, at(3 / 8), at(5 / 8)) === (axis === 1) ? side : side - 1
      return isClosed[axis] ? (place + counts[axis]) % counts[axis] : clamp(place, 0, counts[axis] - 1)
    }
    if (counts[axis] === 1) return 0
    // It may touch a side, and dip across it. The point that is furthest from the sides does not.
    let [place, deepest] = [0, -1]
    for (const share of FEW_SHARES) {
      const point = at(share)
      const value = this.parameterAt(axis, point)
      const depth = Math.abs(value - Math.round(value)) * (axis === 0 ? lengthOf(point[0], point[1]) : 1)
      if (depth > deepest) [place, deepest] = [Math.min(Math.floor(value), counts[axis] - 1), depth]
    }
    return place
  }

  private interpolate(
    patch: CarrierPatch,
    start: Cut,
    end: Cut,
    depth: number,
    parts: ProjectedPart[],
  ): void {
    const { chart, stretch, projection } = this
    const { corner } = patch
    const onSegment = (t: number): number => lerp(stretch.from, stretch.to, t)
    const refuseAt = (t: number): never => projection.refuseAt(pointOn(projection.segment, onSegment(t)))
    const ts = chebyshevNodes(2 * DEGREE).map((share) => lerp(start.t, end.t, share))
    const points = ts.map((t) => pointAt(stretch.h, t))
    const values: number[][] = [[], []]
    for (let k = 0; k <= 2 * DEGREE; k += 2) {
      const point = points[k]
      const radius = lengthOf(point[0], point[1])
      if (!(chart.meridian.offsetOf(radius, point[2]) <= projection.reach)) refuseAt(ts[k])
      // On the axis, the angle is that of the points beside it.
      const beside = radius > 0 ? point : pointAt(stretch.h, clamp(ts[k], BESIDE_POLE, 1 - BESIDE_POLE))
      values[0].push(chart.turn.parameterIn(corner[0], beside[0], beside[1]))
      values[1].push(chart.meridian.parameterIn(corner[1], radius, point[2]))
    }
    values.forEach((own, axis) => {
      if (this.sides[axis] !== undefined) own.fill(Math.round(own[DEGREE / 2]))
      if (start.isOnSide[axis]) own[0] = Math.round(own[0])
      if (end.isOnSide[axis]) own[DEGREE] = Math.round(own[DEGREE])
    })
    const strayAt = (k: number, u: number, v: number): number => chart.distanceTo(points[k], corner, u, v)
    const curve = curveThrough(patch, projection.reach, values, strayAt)
    if (curve) return void parts.push({ curve, patch, from: onSegment(start.t), to: onSegment(end.t) })
    points.forEach((point, k) => chart.footOf(point).distance <= projection.reach || refuseAt(ts[k]))
    if (depth === MAX_DEPTH) refuseAt(start.t)
    const middle = { t: (start.t + end.t) / 2, isOnSide: [false, false] }
    this.interpolate(patch, start, middle, depth + 1, parts)
    this.interpolate(patch, middle, end, depth + 1, parts)
  }

  /** In the order of the segment's t. `isForward` says which way the loop runs, and so where its left is. */
  addParts(isForward: boolean, parts: ProjectedPart[]): void {
    const { patches, counts } = this.projection.grid
    const cuts = this.cuts()
    for (let k = 1; k < cuts.length; k++) {
      const [from, to] = isForward ? [cuts[k - 1].t, cuts[k].t] : [cuts[k].t, cuts[k - 1].t]
      const patch = patches[this.placeOf(0, from, to) * counts[1] + this.placeOf(1, from, to)]
      this.interpolate(patch, cuts[k - 1], cuts[k], 0, parts)
    }
  }
}

export function curvesOnChart(
  projection: Projection,
  chart: Chart,
  from: number,
  to: number,
): ProjectedPart[] {
  const parts: ProjectedPart[] = []
  for (const stretch of stretchesOf(projection, chart))
    new StretchOnChart(projection, chart, stretch).addParts(from < to, parts)
  if (from < to) return parts
  return parts.reverse().map(({ curve, patch, from, to }) => ({
    curve: makeCurve(curve.controlPoints.toReversed()),
    patch,
    from: to,
    to: from,
  }))
}
