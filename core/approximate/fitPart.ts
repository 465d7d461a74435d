// The parts into which a parametric fit cuts a curve.
import {
  controlPoint,
  degreeOf,
  splitHomogeneous,
  STRIDE,
  toHomogeneous,
  WEIGHT,
  type Homogeneous,
} from '../bernstein/homogeneous'
import { distanceFromOrigin, hullBound } from '../bernstein/hullBound'
import type { Rows } from '../linalg/dense'
import { add, addScaled, distance, dot, subtract, type Vector } from '../numeric/vectors'
import { withEqualEndWeights } from './arcLengthChain'
import type { ParametricMethod } from './leePark'
import { differenceCurve, MAX_REACH, relativeProofRounding } from './proof'

export interface ParametricPart {
  /** Relative to the start of the whole curve. */
  curve: Homogeneous
  /** The points, in model space, that the fit must start and end on. A free end has none. */
  start?: Vector
  end?: Vector
  halvings: number
}

/** Two pieces that share one joint, which lies on the curve. */
export function halvePart(
  { curve, start, end, halvings }: ParametricPart,
  origin: Vector,
): [ParametricPart, ParametricPart] {
  const [left, right] = splitHomogeneous(withEqualEndWeights(curve), 0.5).map(withEqualEndWeights)
  const middle = controlPoint(right, 0)
  const joint = origin.map((offset, axis) => offset + middle[axis])
  return [
    { curve: left, start, end: joint, halvings: halvings + 1 },
    { curve: right, start: joint, end, halvings: halvings + 1 },
  ]
}

// One parametric fit and its proof.

/** What all pieces of one curve share. */
export interface PartSetting {
  method: ParametricMethod
  origin: Vector
  size: number
  /** The normal of a flat shape. */
  normal?: Vector | null
}

export interface PartFit {
  piece: ParametricPart
  /** In model space. */
  points: Vector[]
  /** No less than the distance of these very points' curve from the piece, at any equal parameters. */
  bound: number
}

const SAME_PARAMETER = [0, 1]

export function fitPart(piece: ParametricPart, setting: PartSetting): PartFit {
  const { method, origin, size } = setting
  const isChord = method.degree === 1 && piece.start && piece.end
  const points = isChord ? [] : solvedPoints(piece, setting)
  if (piece.start) points[0] = piece.start
  if (piece.end) points[method.degree] = piece.end

  // A fit of high degree can have control points far from its curve, and the proof's rounding grows with them.
  const reach = Math.max(size, ...points.map((point) => distance(point, origin) / MAX_REACH))
  const rounding = reach * relativeProofRounding(degreeOf(piece.curve), method.degree, piece.halvings)
  const ones = points.map(() => 1)
  const difference = differenceCurve(piece.curve, toHomogeneous(points, ones, origin), SAME_PARAMETER)
  return { piece, points, bound: hullBound(difference, distanceFromOrigin, rounding, Infinity) + rounding }
}

/** Solved relative to the piece's own start, so that the solver's noise shrinks with the piece. */
function solvedPoints(
  { curve, start, end }: ParametricPart,
  { method, origin, normal }: PartSetting,
): Vector[] {
  const first = controlPoint(curve, 0)
  const moved = curve.map((value, at) => {
    const axis = at % STRIDE
    return axis === WEIGHT ? value : value - first[axis] * curve[at - axis + WEIGHT]
  })
  const solved = method.fit(moved, { start: start !== undefined, end: end !== undefined })
  const points = normal
    ? flattened(solved, subtract(controlPoint(curve, degreeOf(curve)), first), normal)
    : solved
  return points.map((point) => add(first, point)).map((p) => origin.map((offset, axis) => offset + p[axis]))
}

/** At high degrees the solver's noise would lift control points off the plane, and a region would not be one. */
const flattened = (points: Rows, chord: Vector, normal: Vector): Rows =>
  points.map((point, k) => {
    const height = dot(addScaled(point, chord, -k / (points.length - 1)), normal)
    return addScaled(point, normal, -height)
  })
