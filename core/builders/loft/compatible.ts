// Matched curves in forms that can be blended: of one degree, and with weights of 1 at their ends. No curve changes its
// shape. A blend of sections that are each smooth at a joint still has a crease there, unless their speeds change by
// one ratio and their weights alike. Where they do not, the curves get a cubic change of parameter and a cubic factor
// that make it so. Start at `compatibleCurves`.
import { binomials } from '../../bernstein/binomial'
import { component, WEIGHT } from '../../bernstein/homogeneous'
import { combine, multiply, type Polynomial } from '../../bernstein/polynomial'
import { elevateCurve } from '../../curves/edit'
import { MAX_DEGREE } from '../../numeric/limits'
import { SINGULAR_SPEED, SMOOTH_ANGLE } from '../../numeric/tolerances'
import { add, angleBetween, distance, norm, scale, subtract, type Vector } from '../../numeric/vectors'
import { isCorner } from '../../regions/corners/sides'
import { withEnds } from '../../shapes/chain'
import { makeCurve } from '../../shapes/make'
import { curveDegree, endOf, homogeneousOf, isPolynomial, startOf } from '../../shapes/parts'
import type { BezierCurve } from '../../shapes/types'

/** A cubic from 0 to 1 rises all the way if its slopes at the ends are below 3. */
const STEEPEST = 2

/** The least inner coefficient of a factor, which must stay positive. Only extreme weights ask for less. */
const LEAST_FACTOR = 1 / 16

/** The same curve with weights of 1 at both ends. */
function standardForm({ controlPoints, weights }: BezierCurve): BezierCurve {
  const n = weights.length - 1
  const ratio = weights[0] / weights[n]
  return makeCurve(
    controlPoints,
    weights.map((weight, k) => (k === n ? 1 : (weight / weights[0]) * ratio ** (k / n))),
  )
}

/** The derivatives of the point and of the weight at an end (0 or 1) of a curve in standard form. */
function ratesAt({ controlPoints, weights }: BezierCurve, end: number): { velocity: Vector; growth: number } {
  const n = weights.length - 1
  const [inner, outer, factor] = end === 0 ? [1, 0, n] : [n - 1, n, -n]
  return {
    velocity: scale(subtract(controlPoints[inner], controlPoints[outer]), factor * weights[inner]),
    growth: factor * (weights[inner] - 1),
  }
}

/** p∘φ */
function composed(p: Polynomial, phi: Polynomial): number[] {
  const rest = phi.map((value) => 1 - value)
  const factors = binomials(p.length - 1)
  let [sum, power] = [[p[0]], [1]]
  for (let k = 1; k < p.length; k++) {
    power = multiply(power, phi)
    sum = combine(multiply(sum, rest), power, factors[k] * p[k])
  }
  return sum
}

/** The same curve with its speeds at the ends multiplied by `slopes`, and with weights that are level there. */
function withSlopes(curve: BezierCurve, slopes: Vector): BezierCurve {
  const phi = [0, slopes[0] / 3, 1 - slopes[1] / 3, 1]
  const inner = [-1, 1].map((sign, end) =>
    Math.max(LEAST_FACTOR, 1 + (sign * slopes[end] * ratesAt(curve, end).growth) / 3),
  )
  const factor = isPolynomial(curve) ? [1] : [1, ...inner, 1]
  const h = homogeneousOf(curve, startOf(curve))
  const [x, y, z, w] = [0, 1, 2, WEIGHT].map((axis) => multiply(composed(component(h, axis), phi), factor))
  const points = w.map((weight, k) => add(startOf(curve), [x[k] / weight, y[k] / weight, z[k] / weight]))
  const weights = w.map((weight, k) => (isPolynomial(curve) || k === w.length - 1 ? 1 : weight / w[0]))
  return withEnds(makeCurve(points, weights), startOf(curve), endOf(curve))
}

interface Joint {
  /** Whether the blend has no crease as it is. */
  readonly isSmooth: boolean
  /** For each section, the slopes before and after the joint that leave none. */
  readonly slopes: readonly Vector[]
}

/** `null` if a section has a corner there, or stands still. */
function jointBetween(before: readonly BezierCurve[], after: readonly BezierCurve[]): Joint | null {
  if (before.some((curve, k) => isCorner(curve, after[k]))) return null
  const [arriving, leaving] = [
    before.map((curve) => ratesAt(curve, 1)),
    after.map((curve) => ratesAt(curve, 0)),
  ]
  const isStill = (curves: readonly BezierCurve[], rates: typeof arriving): boolean =>
    rates.some(
      ({ velocity }, k) => norm(velocity) <= SINGULAR_SPEED * distance(startOf(curves[k]), endOf(curves[k])),
    )
  if (isStill(before, arriving) || isStill(after, leaving)) return null
  const ratios = arriving.map(({ velocity }, k) => norm(leaving[k].velocity) / norm(velocity))
  const jumps = ratios.map((ratio, k) => leaving[k].growth - ratio * arriving[k].growth)
  const areEqual = (values: number[]): boolean =>
    values.every((value) => Math.abs(value - values[0]) <= SMOOTH_ANGLE * ratios[0])
  const areParallel = arriving.every(
    ({ velocity }) => angleBetween(velocity, arriving[0].velocity) <= SMOOTH_ANGLE,
  )
  const weighAlike = [arriving, leaving].every((rates) => areEqual(rates.map(({ growth }) => growth)))
  const isSmooth =
    (areEqual(ratios) && areEqual(jumps)) || (areParallel && (weighAlike || ratios.length === 2))
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length)
  const slopes = ratios.map((ratio) => {
    const root = Math.sqrt(ratio / mean)
    return scale([root, 1 / root], Math.min(1, STEEPEST / root, STEEPEST * root))
  })
  return { slopes, isSmooth }
}

/** `columns[i][k]` is curve i of section k. */
export function compatibleCurves(
  columns: readonly (readonly BezierCurve[])[],
  closed: boolean,
): BezierCurve[][] {
  const standard = columns.map((column) => column.map(standardForm))
  const joints = standard.map((column, i) =>
    i > 0 || closed ? jointBetween(standard.at(i - 1)!, column) : null,
  )
  const hasRoom = standard.flat().every((curve) => 3 * curveDegree(curve) + 3 <= MAX_DEGREE)
  const isCreased = hasRoom && joints.some((joint) => joint && !joint.isSmooth)
  return standard.map((column, i) => {
    const [start, end] = [joints[i], joints[(i + 1) % joints.length]]
    const curves =
      isCreased && (start || end)
        ? column.map((curve, k) => withSlopes(curve, [start?.slopes[k][1] ?? 1, end?.slopes[k][0] ?? 1]))
        : column
    const degree = curves.reduce((most, curve) => Math.max(most, curveDegree(curve)), 1)
    return curves.map((curve) => elevateCurve(curve, degree))
  })
}
