import { component, WEIGHT } from '../bernstein/homogeneous'
import { derivative, evaluate } from '../bernstein/polynomial'
import { boxAround, boxDiagonal } from '../numeric/boxes'
import { integrate } from '../numeric/quadrature'
import { QUADRATURE_TOLERANCE } from '../numeric/tolerances'
import { cross, subtract } from '../numeric/vectors'
import { curveDegree, endOf, isPolynomial, startOf } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'
import { evenSubCurves } from './subCurves'

/** Outside these middle weights, the closed form for an arc of an ellipse loses a digit or more. */
const [LIGHTEST, HEAVIEST] = [1 / 16, 7 / 8]

/** As `bulgeArea`, of an arc of an ellipse or a parabola; `null` for any other conic. */
function conicBulge({ controlPoints, weights }: BezierCurve): number | null {
  const w = weights[1] / Math.sqrt(weights[0]) / Math.sqrt(weights[2])
  if (w !== 1 && !(w >= LIGHTEST && w <= HEAVIEST)) return null
  const share = w === 1 ? 2 / 3 : (w / (1 - w * w)) * (Math.acos(w) / Math.sqrt(1 - w * w) - w)
  return (
    share *
    cross(subtract(controlPoints[1], controlPoints[0]), subtract(controlPoints[2], controlPoints[1]))[2]
  )
}

/** As `bulgeArea`, of a polynomial cubic. */
function cubicBulge({ controlPoints: points }: BezierCurve): number {
  const [a, b, c] = [1, 2, 3].map((k) => subtract(points[k], points[0]))
  return (3 * (cross(a, b)[2] + cross(a, c)[2] + 2 * cross(b, c)[2])) / 10
}

/** Twice the signed area between a plane curve and its chord: ∫ x dy − y dx, from its start. */
function bulgeArea(curve: BezierCurve): number {
  const degree = curveDegree(curve)
  if (degree === 1) return 0
  if (degree === 3 && isPolynomial(curve)) return cubicBulge(curve)
  const ofConic = degree === 2 ? conicBulge(curve) : null
  if (ofConic !== null) return ofConic
  const tolerance = QUADRATURE_TOLERANCE * degree * boxDiagonal(boxAround(curve.controlPoints)) ** 2
  let sum = 0
  for (const { h } of evenSubCurves(curve)) {
    const [x, y, w] = [component(h, 0), component(h, 1), component(h, WEIGHT)]
    const [dx, dy] = [derivative(x), derivative(y)]
    const sweep = (t: number): number =>
      (evaluate(x, t) * evaluate(dy, t) - evaluate(y, t) * evaluate(dx, t)) / evaluate(w, t) ** 2
    sum += integrate(sweep, 0, 1, tolerance)
  }
  return sum
}

/** The area inside a closed chain of plane curves; positive if it runs anticlockwise. */
export function signedArea(segments: readonly BezierCurve[]): number {
  const origin = startOf(segments[0])
  let sum = 0
  for (const segment of segments) {
    const start = startOf(segment)
    sum += cross(subtract(start, origin), subtract(endOf(segment), start))[2] + bulgeArea(segment)
  }
  return sum / 2
}
