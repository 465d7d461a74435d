// One parametric fit and its proof.
import { controlPoint, degreeOf, STRIDE, toHomogeneous, WEIGHT } from '../bernstein/homogeneous'
import type { Rows } from '../linalg/dense'
import { add, addScaled, distance, dot, subtract, type Vector } from '../numeric/vectors'
import { differenceCurve } from './difference'
import { distanceFromOrigin, hullBound } from './hullBound'
import type { ParametricMethod } from './leePark'
import type { ParametricPart } from './piece'
import { MAX_REACH, relativeProofRounding } from './proof'

/** What all pieces of one curve share. */
export interface PartSetting {
  method: ParametricMethod
  origin: Vector
  size: number
  /** The normal of a flat shape in space. */
  normal?: Vector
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
