// The parts into which a parametric fit cuts a curve.
import {
  controlPoint,
  degreeOf,
  splitHomogeneous,
  STRIDE,
  WEIGHT,
  type Homogeneous,
} from '../bernstein/homogeneous'
import type { Vector } from '../numeric/vectors'

export interface Piece {
  /** Relative to the start of the whole curve. */
  curve: Homogeneous
  /** The points, in model space, that the fit must start and end on. A free end has none. */
  start?: Vector
  end?: Vector
  halvings: number
}

/**
 * The same points with end weights of 1. On a short piece the weights then differ only in the second order,
 * and a turn that hides in a sliver of the parameter is reached in a few halvings.
 */
function withUnitEndWeights(curve: Homogeneous): Homogeneous {
  const step = (curve[WEIGHT] / curve[curve.length - 1]) ** (1 / degreeOf(curve))
  let factor = 1 / curve[WEIGHT]
  return curve.map((value, at) => value * (at > 0 && at % STRIDE === 0 ? (factor *= step) : factor))
}

/** Two pieces that share one joint, which lies on the curve. */
export function halvePiece({ curve, start, end, halvings }: Piece, origin: Vector): [Piece, Piece] {
  const [left, right] = splitHomogeneous(withUnitEndWeights(curve), 0.5).map(withUnitEndWeights)
  const middle = controlPoint(right, 0)
  const joint = origin.map((offset, axis) => offset + middle[axis])
  return [
    { curve: left, start, end: joint, halvings: halvings + 1 },
    { curve: right, start: joint, end, halvings: halvings + 1 },
  ]
}
