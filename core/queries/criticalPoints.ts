import { component, hodograph, WEIGHT } from '../bernstein/homogeneous'
import { derivative, multiply } from '../bernstein/polynomial'
import { signChanges } from '../bernstein/roots'
import type { Vector } from '../numeric/vectors'
import type { CurveCell } from './curveCell'

/**
 * With r measured from the cell's start, (r − p)·r′ has the sign of a polynomial a − p·b. Each of its coefficients
 * gets four numbers in turn: a, then b.
 */
export function distanceSlopeOf({ h, points }: Pick<CurveCell, 'h' | 'points'>): number[] {
  const w = component(h, WEIGHT)
  const numerators = [0, 1, 2].map((axis) =>
    w.map((weight, k) => weight * (points[3 * k + axis] - points[axis])),
  )
  const isPolynomial = w.every((weight) => weight === w[0])
  const moved: number[] = []
  w.forEach((weight, k) => moved.push(numerators[0][k], numerators[1][k], numerators[2][k], weight))
  const velocity = isPolynomial ? numerators.map(derivative) : hodograph(moved)
  const [x, y, z] = numerators.map((p, axis) => multiply(p, velocity[axis]))
  const [dx, dy, dz] = velocity.map((p) => multiply(w, p))
  const terms: number[] = []
  for (let k = 0; k < x.length; k++) terms.push(x[k] + y[k] + z[k], dx[k], dy[k], dz[k])
  return terms
}

/** Every parameter of the cell's own, between its ends, at which the distance from the point turns round. */
export function criticalParameters(cell: CurveCell, point: Vector): number[] {
  const terms = (cell.slope ??= distanceSlopeOf(cell))
  const [x, y, z] = [0, 1, 2].map((axis) => point[axis] - cell.points[axis])
  const slope: number[] = []
  for (let at = 0; at < terms.length; at += 4)
    slope.push(terms[at] - x * terms[at + 1] - y * terms[at + 2] - z * terms[at + 3])
  return signChanges(slope)
}

/** What `onlyMinimum` gives where there is none, and where there may be several. */
const NO_MINIMUM = -1
export const MANY_MINIMA = -2

/** By Descartes' rule, without solving: roughly where the distance has its one minimum inside the cell. */
export function onlyMinimum(cell: CurveCell, point: Vector): number {
  const terms = (cell.slope ??= distanceSlopeOf(cell))
  const x = point[0] - cell.points[0]
  const y = point[1] - cell.points[1]
  const z = point[2] - cell.points[2]
  let found = NO_MINIMUM
  let variations = 0
  let last = 0
  for (let at = 0; at < terms.length; at += 4) {
    const value = terms[at] - x * terms[at + 1] - y * terms[at + 2] - z * terms[at + 3]
    if (value === 0) continue
    if (last > 0 && value < 0) variations++
    if (last < 0 && value > 0) {
      variations++
      found = (at - (4 * value) / (value - last)) / (terms.length - 4)
    }
    last = value
  }
  return variations > 1 ? MANY_MINIMA : found
}
