// The parts into which a parametric fit cuts a curve.
import { controlPoint, splitHomogeneous, type Homogeneous } from '../bernstein/homogeneous'
import type { Vector } from '../numeric/vectors'
import { withEqualEndWeights } from './track'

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
