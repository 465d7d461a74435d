import { component, hodograph, WEIGHT } from '../bernstein/homogeneous'
import { derivative, multiply, type Polynomial } from '../bernstein/polynomial'
import { signChanges } from '../bernstein/roots'
import { subtract, type Vector } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import type { CurveCell } from './curveCell'

/** With r measured from the cell's start, (r − p)·r′ has the sign of `own` − p·`along`. */
interface DistanceSlope {
  readonly own: Polynomial
  readonly along: readonly Polynomial[]
}

const distanceSlopeOf = cachedPerShape(({ h, points }: CurveCell): DistanceSlope => {
  const w = component(h, WEIGHT)
  const numerators = [0, 1, 2].map((axis) => points.map((point, k) => w[k] * (point[axis] - points[0][axis])))
  const isPolynomial = w.every((weight) => weight === w[0])
  const velocity = isPolynomial
    ? numerators.map(derivative)
    : hodograph(w.flatMap((weight, k) => [...numerators.map((p) => p[k]), weight]))
  const [x, y, z] = numerators.map((p, axis) => multiply(p, velocity[axis]))
  return { own: x.map((value, k) => value + y[k] + z[k]), along: velocity.map((p) => multiply(w, p)) }
})

/** Every parameter of the cell's own, between its ends, at which the distance from the point turns round. */
export function criticalParameters(cell: CurveCell, point: Vector): number[] {
  const { own, along } = distanceSlopeOf(cell)
  const [x, y, z] = subtract(point, cell.points[0])
  const slope = own.slice()
  for (let k = 0; k < slope.length; k++) slope[k] -= x * along[0][k] + y * along[1][k] + z * along[2][k]
  return signChanges(slope)
}
