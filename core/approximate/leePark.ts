// The two fits of Lee and Park, "Approximate conversion of rational Bézier curves". See docs/methods/lee-park.md.
import { elevate } from '../bernstein/elevation'
import { component, controlPoint, degreeOf, STRIDE, WEIGHT, type Homogeneous } from '../bernstein/homogeneous'
import { multiply, zeros } from '../bernstein/polynomial'
import { leastSquares, transpose, type Rows } from '../linalg/dense'
import { RationalError } from '../numeric/errors'
import { elevationMatrix } from '../bernstein/elevation'

/** Which ends of a fit are held on the curve's own. The paper holds neither. */
export interface HeldEnds {
  start: boolean
  end: boolean
}

/** A way to fit one polynomial to one rational curve, parameter for parameter. */
export interface ParametricMethod {
  degree: number
  /** On short sub-curves of a rational curve, the error falls with this power of their length. */
  order: number
  /** The control points of the fit, in space. */
  fit: (curve: Homogeneous, held: HeldEnds) => Rows
  /** Roughly how many multiplications a fit to a curve of that degree takes. */
  cost: (sourceDegree: number) => number
}

const AXES = [0, 1, 2]

/** What ml-matrix spends on a row besides the factorisation, in multiplications. */
const ROW_OVERHEAD = 150

const solvingCost = (rows: number, columns: number): number => rows * (ROW_OVERHEAD + (columns + 3) ** 2)

/** §2: least squares between the control points of the curve and of the fit, both raised by `elevation`. */
export function leastSquaresMethod(degree: number, elevation: number): ParametricMethod {
  const matrices = new Map<number, { ofCurve: Rows; ofFit: Rows }>()
  const matricesFor = (n: number): { ofCurve: Rows; ofFit: Rows } => {
    if (n + elevation < degree) {
      const cause = `elevation must be at least ${degree - n} to raise a segment of degree ${n} to ${degree}`
      throw new RationalError('invalid-argument', `${cause}, but is ${elevation}`)
    }
    const pair = matrices.get(n) ?? {
      ofCurve: elevationMatrix(n, n + elevation),
      ofFit: elevationMatrix(degree, n + elevation),
    }
    matrices.set(n, pair)
    return pair
  }
  return {
    degree,
    // A finite elevation leaves the control points off the curve, and no degree makes up for that.
    order: Math.min(degree + 1, 3),
    cost: (n) => solvingCost(n + elevation + 1, degree + 1) + (n + elevation + 1) * (n + 1) * STRIDE,
    fit(curve, held) {
      const { ofCurve, ofFit } = matricesFor(degreeOf(curve))
      const raised = ofCurve.map((row) => weightedMean(curve, row))
      return solveHolding(ofFit, raised, curve, held)
    },
  }
}

/** §3: weight × fit = numerator, coefficient by coefficient, at degree `via`; then L2 reduction to `degree`. */
export function coefficientsMethod(degree: number, via: number): ParametricMethod {
  const raising = elevationMatrix(degree, via)
  return {
    degree,
    order: degree + 1,
    cost: (n) => solvingCost(n + via + 1, via + 1) + solvingCost(via + 1, degree + 1) + n * via * via,
    fit(curve, held) {
      const weight = component(curve, WEIGHT)
      const basis = Array.from({ length: via + 1 }, (_, j) => zeros(via + 1).with(j, 1))
      const products = transpose(basis.map((polynomial) => multiply(weight, polynomial)))
      const numerators = transpose(AXES.map((axis) => elevate(component(curve, axis), degreeOf(curve) + via)))
      const high = solveHolding(products, numerators, curve, held)
      if (via === degree) return high
      const factors = high.map((_, k) => Math.sqrt(reductionWeight(k, via, held)))
      const weighted = (rows: Rows): Rows => rows.map((row, k) => row.map((entry) => entry * factors[k]))
      return solveHolding(weighted(raising), weighted(high), curve, held)
    },
  }
}

/**
 * The nearest polynomial of lower degree in the L2 norm is also the nearest in its control points, raised to
 * degree `m`, if point `k` counts with this weight. That needs no Gram matrix, which would square the condition.
 */
export function reductionWeight(k: number, m: number, held: HeldEnds): number {
  const near = (isHeld: boolean, steps: number): number => (isHeld && steps > 0 ? (steps + 1) / steps : 1)
  return near(held.start, k) * near(held.end, m - k)
}

/** The point that this combination of the curve's homogeneous control points stands for. */
function weightedMean(curve: Homogeneous, factors: readonly number[]): number[] {
  const sum = [0, 0, 0, 0]
  for (let i = 0; i < factors.length; i++) {
    for (let offset = 0; offset < STRIDE; offset++) sum[offset] += factors[i] * curve[i * STRIDE + offset]
  }
  return controlPoint(sum, 0)
}

/** The points C that minimise |matrix · C − targets|, among those whose held ends are the curve's. */
function solveHolding(matrix: Rows, targets: Rows, curve: Homogeneous, held: HeldEnds): Rows {
  const last = matrix[0].length - 1
  const head = held.start ? [controlPoint(curve, 0)] : []
  const tail = held.end ? [controlPoint(curve, degreeOf(curve))] : []
  const [start = [0, 0, 0]] = head
  const [end = [0, 0, 0]] = tail
  const free = matrix.map((row) => row.slice(head.length, row.length - tail.length))
  const rest = matrix.map((row, k) =>
    AXES.map((axis) => targets[k][axis] - row[0] * start[axis] - row[last] * end[axis]),
  )
  return [...head, ...(free[0].length > 0 ? leastSquares(free, rest) : []), ...tail]
}
