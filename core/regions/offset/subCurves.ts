// Sub-curves that carry their direction, so that a normal is well defined everywhere: also at a handle of no length,
// and on either side of a cusp. The *right* normal is meant throughout, since loops have their material on the left.
import { binomials } from '../../bernstein/binomial'
import { elevate } from '../../bernstein/elevation'
import {
  component,
  controlPoints,
  hodograph,
  pointAt,
  sliceHomogeneous,
  translated,
  WEIGHT,
  type Homogeneous,
} from '../../bernstein/homogeneous'
import {
  combine,
  derivative,
  evaluate,
  multiply,
  slice,
  zeros,
  type Polynomial,
} from '../../bernstein/polynomial'
import { signChanges } from '../../bernstein/roots'
import { CHAIN_WEIGHT_RATIO, withEqualEndWeights } from '../../approximate/arcLengthChain'
import { halveUntilEven } from '../../curves/subCurves'
import { boxAround, boxDiagonal } from '../../numeric/boxes'
import { coordinateRounding, defaultTolerance } from '../../numeric/tolerances'
import { inDimension, subtract, type Vector } from '../../numeric/vectors'
import { homogeneousOf, isPolynomial, startOf } from '../../shapes/parts'
import type { BezierCurve } from '../../shapes/types'

/** A plane sub-curve whose velocity is `pace` · (x, y) / weight². The direction (x, y) never vanishes; the pace may. */
export interface DirectedCurve {
  h: Homogeneous
  x: Polynomial
  y: Polynomial
  pace: Polynomial
  /** How many halvings made it, each of which rounds. */
  halvings: number
}

/** The coefficients of a direction lie within 30° of their sum, and differ in length by no more than this factor. */
const COSINE_OF_CONE = 0.866
const LENGTH_RATIO = 4

/** A sub-curve of this many roundings is a point. If it turns, as at a cusp, that leaves a corner. */
const POINT_LIKE = 16

/** The curve as directed sub-curves, relative to `origin`. */
export function directedSubCurves(curve: BezierCurve, origin: Vector): DirectedCurve[] {
  const box = boxAround(curve.controlPoints)
  const rounding = coordinateRounding(box) + coordinateRounding(boxAround([subtract(box[1], box[0])]))
  const shift = inDimension(subtract(startOf(curve), origin), 3)
  const found: DirectedCurve[] = []
  const halve = (part: DirectedCurve): void => {
    if (boxDiagonal(boxAround(controlPoints(part.h))) <= POINT_LIKE * rounding) return
    if (isEven(part)) found.push({ ...part, h: translated(part.h, shift) })
    else for (const from of [0, 0.5]) halve(sliceDirected(part, from, from + 0.5))
  }
  const visit = ({ h }: { h: Homogeneous }, halvings: number): void => {
    const [x, y] = isPolynomial(curve) ? [0, 1].map((axis) => derivative(component(h, axis))) : hodograph(h)
    const shortest = defaultTolerance(boxAround(controlPoints(h))) + POINT_LIKE * rounding
    halve(withoutStops({ h, x, y, pace: [1], halvings }, shortest))
  }
  halveUntilEven(homogeneousOf(curve, startOf(curve)), CHAIN_WEIGHT_RATIO, visit, withEqualEndWeights)
  return found
}

/** Moves a factor t or 1 − t from the direction to the pace for each handle up to `shortest`. */
function withoutStops(curve: DirectedCurve, shortest: number): DirectedCurve {
  let { x, y, pace } = curve
  for (let n = x.length - 1; n > 0; n--) {
    const stopsAt = [0, n].find((k) => Math.hypot(x[k], y[k]) <= shortest)
    if (stopsAt === undefined) break
    const divided = (p: Polynomial): number[] =>
      p.slice(1).map((next, k) => (stopsAt === 0 ? (next * n) / (k + 1) : (p[k] * n) / (n - k)))
    ;[x, y, pace] = [divided(x), divided(y), multiply(pace, stopsAt === 0 ? [0, 1] : [1, 0])]
  }
  return { ...curve, x, y, pace }
}

/** Whether no turn can hide between samples. */
function isEven(curve: DirectedCurve): boolean {
  const along = alongMiddle(curve)
  const lengths = curve.x.map((x, k) => Math.hypot(x, curve.y[k]))
  const least = Math.max(...lengths) / LENGTH_RATIO
  return lengths.every((length, k) => length > least && along[k] >= COSINE_OF_CONE * length)
}

/** The direction's component along the sum of its coefficients: a polynomial that is a little below its length. */
export function alongMiddle({ x, y }: Pick<DirectedCurve, 'x' | 'y'>): number[] {
  let sumX = 0
  let sumY = 0
  for (let k = 0; k < x.length; k++) {
    sumX += x[k]
    sumY += y[k]
  }
  const length = Math.hypot(sumX, sumY)
  const along = zeros(x.length)
  for (let k = 0; k < x.length; k++) along[k] = (x[k] * sumX + y[k] * sumY) / length
  return along
}

export const sliceDirected = (curve: DirectedCurve, from: number, to: number): DirectedCurve => ({
  h: sliceHomogeneous(curve.h, from, to),
  x: slice(curve.x, from, to),
  y: slice(curve.y, from, to),
  pace: slice(curve.pace, from, to).map((value) => value * (to - from)),
  halvings: curve.halvings + 1,
})

export function tangentOf({ x, y }: DirectedCurve, t: number): number[] {
  // Horner's rule, as in `evaluate`. The factor that it leaves out cancels.
  const n = x.length - 1
  const row = binomials(n)
  const ratio = t < 0.5 ? t / (1 - t) : (1 - t) / t
  let dx = 0
  let dy = 0
  for (let k = n; k >= 0; k--) {
    const at = t < 0.5 ? k : n - k
    dx = dx * ratio + row[k] * x[at]
    dy = dy * ratio + row[k] * y[at]
  }
  const length = Math.sqrt(dx * dx + dy * dy)
  return [dx / length, dy / length, 0]
}

/** The point of the parallel curve at that distance to the right, in space. */
export function parallelPoint(curve: DirectedCurve, t: number, distance: number): number[] {
  const point = pointAt(curve.h, t)
  const tangent = tangentOf(curve, t)
  point[0] += distance * tangent[1]
  point[1] -= distance * tangent[0]
  return point
}

/** Positive in a turn to the left, and infinite where the curve stops. */
export function curvatureOf({ h, x, y, pace }: DirectedCurve, t: number): number {
  const [dx, dy, ddx, ddy, w] = [x, y, derivative(x), derivative(y), component(h, WEIGHT)].map((p) =>
    evaluate(p, t),
  )
  return ((dx * ddy - dy * ddx) * w * w) / (evaluate(pace, t) * Math.hypot(dx, dy) ** 3)
}

/** A sub-curve is *tight* if it turns right with a radius below the distance. Its parallel curve then runs backwards. */
interface Classified {
  curve: DirectedCurve
  isTight: boolean
}

/** The sub-curve, cut at the cusps of its parallel curve. */
export function cutAtParallelCusps(curve: DirectedCurve, distance: number): Classified[] {
  const size = Math.hypot(curve.x[0], curve.y[0])
  const [x, y] = [curve.x, curve.y].map((p) => p.map((value) => value / size))
  const pace = curve.pace.map((value) => (value * size) / distance)
  const weight = component(curve.h, WEIGHT)
  const turning = combine(multiply(y, derivative(x)), multiply(x, derivative(y)), -1)
  // Tight means: turning · weight² > pace · |direction|³.
  const slowest = Math.min(...pace) * (Math.min(...alongMiddle(curve)) / size) ** 3
  if (Math.max(...turning) * Math.max(...weight) ** 2 <= slowest) return [{ curve, isTight: false }]
  const square = (p: Polynomial): number[] => multiply(p, p)
  const lengthSquared = combine(square(x), square(y), 1)
  const isLevel = weight.every((w) => w === 1)
  const sides = [
    square(isLevel ? turning : multiply(turning, square(weight))),
    multiply(square(multiply(pace, lengthSquared)), lengthSquared),
  ]
  const degree = Math.max(sides[0].length, sides[1].length) - 1
  const roots = signChanges(combine(elevate(sides[0], degree), elevate(sides[1], degree), -1))
  const cuts = [0, ...roots.filter((t) => t > 0 && t < 1), 1]
  return cuts.slice(1).flatMap((to, k) => {
    if (!(to > cuts[k])) return []
    const isTight = curvatureOf(curve, (cuts[k] + to) / 2) * distance < -1
    return [{ curve: sliceDirected(curve, cuts[k], to), isTight }]
  })
}
