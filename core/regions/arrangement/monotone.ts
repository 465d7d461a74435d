// Segments, cut where x or y turns round. Such a sub-curve cannot cross itself, its ends span its box, and it is the
// graph of a function over one of the two diagonals, with a slope of at most 1. So a point is compared with it by
// solving one monotone equation. With `sense` 1 if it rises to the right and −1 if it falls, the coordinate along that
// diagonal is u = x + sense·y, and the one to its left is v = y − sense·x. Both are √2 times a length.
import { hodograph } from '../../bernstein/homogeneous'
import { signChanges } from '../../bernstein/roots'
import { pointOn } from '../../curves/edit'
import { doubles } from '../../numeric/doubles'
import { UNIT_ROUNDOFF } from '../../numeric/tolerances'
import { clamp, type Vector } from '../../numeric/vectors'
import { endOf, homogeneousOf, startOf } from '../../shapes/parts'
import type { BezierCurve } from '../../shapes/types'

/** A point of a monotone curve. `u` and `v` count from the start of its segment. */
export interface GraphPoint {
  readonly t: number
  readonly u: number
  readonly v: number
  /** dv/du */
  readonly slope: number
  /** du/dt */
  readonly speed: number
}

/** Enough bisections for every bit of a parameter, also under extreme weights. */
const MOST_STEPS = 120

/** The number of coefficients of a conic. */
const CONIC = 9

/** Holds a row of de Casteljau's algorithm. */
const row = /* @__PURE__ */ doubles([])

export class MonotoneCurve {
  readonly sense: 1 | -1
  /** Whether u grows with t. */
  readonly isAscending: boolean
  readonly isLine: boolean
  readonly origin: Vector
  readonly box: readonly [min: Vector, max: Vector]
  private weighted: number[] | undefined = undefined
  private ends: readonly [GraphPoint, GraphPoint] | undefined = undefined

  constructor(
    readonly segment: BezierCurve,
    readonly from: number,
    readonly to: number,
    readonly start: Vector,
    readonly end: Vector,
  ) {
    const dx = end[0] - start[0]
    const dy = end[1] - start[1]
    this.sense = dx < 0 === dy < 0 ? 1 : -1
    this.isAscending = dx + this.sense * dy >= 0
    this.isLine = segment.weights.length === 2
    this.origin = startOf(segment)
    this.box = [
      [Math.min(start[0], end[0]), Math.min(start[1], end[1])],
      [Math.max(start[0], end[0]), Math.max(start[1], end[1])],
    ]
  }

  /** The segment's homogeneous control points: u·w, v·w and w of each in turn. */
  get coefficients(): readonly number[] {
    if (this.weighted) return this.weighted
    const { controlPoints, weights } = this.segment
    const weighted = doubles([])
    for (let k = 0; k < weights.length; k++) {
      const weight = weights[k] / weights[0]
      weighted.push(this.uOf(controlPoints[k]) * weight, this.vOf(controlPoints[k]) * weight, weight)
    }
    return (this.weighted = weighted)
  }

  /** Its two ends, by ascending u. */
  get range(): readonly [low: GraphPoint, high: GraphPoint] {
    return (this.ends ??= this.isAscending
      ? [this.at(this.from), this.at(this.to)]
      : [this.at(this.to), this.at(this.from)])
  }

  uOf(point: Vector): number {
    return point[0] - this.origin[0] + this.sense * (point[1] - this.origin[1])
  }

  vOf(point: Vector): number {
    return point[1] - this.origin[1] - this.sense * (point[0] - this.origin[0])
  }

  /** The point in the model. */
  pointOf({ u, v }: GraphPoint): Vector {
    return [this.origin[0] + (u - this.sense * v) / 2, this.origin[1] + (v + this.sense * u) / 2]
  }

  /** The point with that u, or the nearer end if there is none. `low` and `high` may narrow the search. */
  atU(target: number, low = this.range[0], high = this.range[1]): GraphPoint {
    if (target <= low.u) return low
    if (target >= high.u) return high
    const noise = 4 * UNIT_ROUNDOFF * (Math.abs(low.u) + Math.abs(high.u))
    let below = low.t
    let above = high.t
    let t = this.coefficients.length === CONIC ? this.conicRoot(target) : NaN
    if (!((t - below) * (t - above) < 0)) t = below + ((above - below) * (target - low.u)) / (high.u - low.u)
    for (let count = 0, lastStep = Infinity; ; count++) {
      const point = this.at(t)
      const excess = point.u - target
      if (Math.abs(excess) <= noise || count === MOST_STEPS) return point
      if (excess < 0) below = t
      else above = t
      const step = excess / point.speed
      const isInside = (t - step - below) * (t - step - above) < 0
      const next = isInside && Math.abs(step) < lastStep ? t - step : (below + above) / 2
      if (next === below || next === above) return point
      lastStep = Math.abs(next - t)
      t = next
    }
  }

  /** About where a conic has that u, and runs this curve's way. The quadratic formula, in its stable form. */
  private conicRoot(target: number): number {
    const c = this.coefficients
    const sign = this.isAscending ? 1 : -1
    const first = sign * (c[0] - target * c[2])
    const second = sign * (c[3] - target * c[5])
    const third = sign * (c[6] - target * c[8])
    const root = Math.sqrt(second * second - first * third)
    const half = second - first
    return half >= 0 ? -first / (half + root) : (root - half) / (third - second - half)
  }

  /**
   * How far the point lies to the left of the curve, as that runs with t. It is accurate near the curve, and has the
   * right sign wherever the curve reaches the point's u. Beyond the ends, the curve goes on along its diagonal.
   */
  offsetOf(point: Vector, beside = this.atU(this.uOf(point))): number {
    const offset = (this.vOf(point) - beside.v) / Math.sqrt(2 + 2 * beside.slope ** 2)
    return this.isAscending ? offset : -offset
  }

  /** The distance of a point that is near the curve. */
  distanceTo(point: Vector): number {
    const u = this.uOf(point)
    const beside = this.atU(u)
    const [low, high] = this.range
    return u < low.u || u > high.u
      ? Math.hypot(u - beside.u, this.vOf(point) - beside.v) * Math.SQRT1_2
      : Math.abs(this.offsetOf(point, beside))
  }

  /** Whether the point is within `tolerance`. Most are far from the box, which a curve leaves by less than that. */
  isNear(point: Vector, tolerance: number): boolean {
    const min = this.box[0]
    const max = this.box[1]
    const outside = Math.max(min[0] - point[0], point[0] - max[0], min[1] - point[1], point[1] - max[1])
    return outside <= 4 * tolerance && this.distanceTo(point) <= tolerance
  }

  /** The parameter of the foot of a point that is near the curve. */
  parameterOf(point: Vector): number {
    const u = this.uOf(point)
    const { v, slope } = this.atU(u)
    return this.atU(u + ((this.vOf(point) - v) * slope) / (1 + slope ** 2)).t
  }

  at(t: number): GraphPoint {
    const { coefficients } = this
    const s = 1 - t
    const degree = coefficients.length / 3 - 1
    if (degree === 1) for (let k = 0; k < 6; k++) row[k] = coefficients[k]
    else for (let k = 0; k < 3 * degree; k++) row[k] = s * coefficients[k] + t * coefficients[k + 3]
    for (let count = 3 * degree - 3; count > 3; count -= 3)
      for (let k = 0; k < count; k++) row[k] = s * row[k] + t * row[k + 3]
    const w = s * row[2] + t * row[5]
    const du = row[3] / row[5] - row[0] / row[2]
    const dv = row[4] / row[5] - row[1] / row[2]
    return {
      t,
      u: (s * row[0] + t * row[3]) / w,
      v: (s * row[1] + t * row[4]) / w,
      slope: du === 0 ? 0 : clamp(dv / du, -1, 1),
      speed: (degree * du * row[2] * row[5]) / (w * w),
    }
  }
}

function isMonotoneIn(points: readonly Vector[], axis: number, slack: number): boolean {
  let rise = 0
  let fall = 0
  for (let k = 1; k < points.length; k++) {
    const step = points[k][axis] - points[k - 1][axis]
    if (step > 0) rise += step
    else fall -= step
  }
  return Math.min(rise, fall) <= slack
}

/** The parameters at which a coordinate turns round, and comes back by more than `slack`. */
function turnsOf(segment: BezierCurve, axis: number, slack: number): number[] {
  if (isMonotoneIn(segment.controlPoints, axis, slack)) return []
  const turns = signChanges(hodograph(homogeneousOf(segment, startOf(segment)))[axis])
  const isLevel = (t: number, end: Vector): boolean =>
    Math.abs(pointOn(segment, t)[axis] - end[axis]) <= slack
  while (turns.length > 0 && isLevel(turns[0], startOf(segment))) turns.shift()
  while (turns.length > 0 && isLevel(turns[turns.length - 1], endOf(segment))) turns.pop()
  return turns
}

/** A 2D segment as curves that are monotone but for `slack`, and join bit for bit. */
export function monotoneCurvesOf(segment: BezierCurve, slack: number): MonotoneCurve[] {
  const turns = turnsOf(segment, 0, slack).concat(turnsOf(segment, 1, slack))
  if (turns.length === 0) return [new MonotoneCurve(segment, 0, 1, startOf(segment), endOf(segment))]
  const cuts = [0, ...turns.sort((a, b) => a - b), 1]
  const points = cuts.map((t) => pointOn(segment, t))
  return cuts.slice(1).map((to, k) => new MonotoneCurve(segment, cuts[k], to, points[k], points[k + 1]))
}
