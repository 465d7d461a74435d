import { component, hodograph, WEIGHT } from '../bernstein/homogeneous'
import { evaluate } from '../bernstein/polynomial'
import { signChanges } from '../bernstein/roots'
import { adaptiveIntervals, gauss, type Integrand, type QuadratureInterval } from '../numeric/quadrature'
import { QUADRATURE_TOLERANCE, SMALLEST_DISTANCE, UNIT_ROUNDOFF } from '../numeric/tolerances'
import { clamp, distance, lerp } from '../numeric/vectors'
import { curveDegree, endOf, startOf } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'
import { evenSubCurves, type SubCurve } from './subCurves'

/** A curve's length, and the way back from a length to the parameter. */
export interface ArcLength {
  readonly total: number
  /** The t at that distance along the curve; 0 and 1 beyond its ends. */
  parameterAt(length: number): number
}

/** A cell of a sub-curve, with the curve's length before it. */
interface LengthInterval extends QuadratureInterval {
  readonly subCurve: SubCurve
  readonly speed: Integrand
  readonly before: number
}

/** Newton's method needs a handful; bisection, at a cusp, one for each bit. */
const MAX_STEPS = 60

/** A Newton step of this share of an interval leaves an error of its square, which is below rounding. */
const LAST_STEP = 1e-9

function lineLength(line: BezierCurve): ArcLength {
  const total = distance(startOf(line), endOf(line))
  const ratio = line.weights[1] / line.weights[0]
  const parameterAt = (length: number): number =>
    length <= 0 ? 0 : length >= total ? 1 : length / (length + ratio * (total - length))
  return { total, parameterAt }
}

function lengthIntervalsOf(curve: BezierCurve): LengthInterval[] {
  const points = curve.controlPoints
  const polygon = points.reduce((sum, point, k) => (k === 0 ? 0 : sum + distance(points[k - 1], point)), 0)
  const tolerance = Math.max(QUADRATURE_TOLERANCE * polygon, SMALLEST_DISTANCE)
  const intervals: LengthInterval[] = []
  let before = 0
  for (const subCurve of evenSubCurves(curve)) {
    const velocity = hodograph(subCurve.h).slice(0, points[0].length)
    const weight = component(subCurve.h, WEIGHT)
    const speed = (t: number): number => {
      const denominator = evaluate(weight, t) ** 2
      let square = 0
      for (let axis = 0; axis < velocity.length; axis++)
        square += (evaluate(velocity[axis], t) / denominator) ** 2
      return Math.sqrt(square)
    }
    // The speed has a kink only at a cusp, and there some coordinate turns round.
    const cuts = [0, ...velocity.flatMap(signChanges).sort((a, b) => a - b), 1]
    for (let k = 1; k < cuts.length; k++) {
      for (const { from, to, value } of adaptiveIntervals(speed, cuts[k - 1], cuts[k], tolerance)) {
        intervals.push({ from, to, value, subCurve, speed, before })
        before += value
      }
    }
  }
  return intervals
}

/** The sub-curve's own parameter at that length into the interval: Newton's method inside a bracket. */
function advance({ from, to, value, speed }: LengthInterval, length: number, guess: number): number {
  let [low, high] = [from, to]
  let t = guess > from && guess < to ? guess : lerp(from, to, value > 0 ? clamp(length / value, 0, 1) : 0)
  for (let step = 0; step < MAX_STEPS; step++) {
    const excess = gauss(speed, from, t) - length
    if (Math.abs(excess) <= 8 * UNIT_ROUNDOFF * value) break
    if (excess > 0) high = t
    else low = t
    const newton = t - excess / speed(t)
    if (Math.abs(newton - t) <= LAST_STEP * (to - from)) return clamp(newton, low, high)
    t = newton > low && newton < high ? newton : (low + high) / 2
  }
  return t
}

export function arcLengthOf(curve: BezierCurve): ArcLength {
  if (curveDegree(curve) === 1) return lineLength(curve)
  const intervals = lengthIntervalsOf(curve)
  const last = intervals[intervals.length - 1]
  const total = last.before + last.value
  // Lengths mostly come in small steps, so the answer before is the best start.
  let latest = { interval: -1, length: 0, t: 0 }
  const parameterAt = (length: number): number => {
    if (length <= 0 || length >= total) return length <= 0 ? 0 : 1
    let [low, high] = [0, intervals.length - 1]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (intervals[middle].before <= length) low = middle
      else high = middle - 1
    }
    const { subCurve, before, speed } = intervals[low]
    const guess = latest.interval === low ? latest.t + (length - latest.length) / speed(latest.t) : NaN
    latest = { interval: low, length, t: advance(intervals[low], length - before, guess) }
    return lerp(subCurve.from, subCurve.to, latest.t)
  }
  return { total, parameterAt }
}

export const curveLength = (curve: BezierCurve): number => arcLengthOf(curve).total
