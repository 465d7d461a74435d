// The working form of a plane curve: moved and scaled to unit size, with common factors cancelled on demand. A degree
// that is higher than needed is one of them: a common root at t = ∞.
import { combine, multiply, zeros, type Polynomial } from '../../bernstein/polynomial'
import { singularSystem, transpose, type Rows } from '../../linalg/dense'
import { boxCenter, boxDiagonal, type Box } from '../../numeric/boxes'
import { refuse } from '../../numeric/checks'
import { RationalError } from '../../numeric/errors'
import { coordinateRounding, MATRIX_ROUNDING, SUDDEN_FALL } from '../../numeric/tolerances'
import type { Vector } from '../../numeric/vectors'
import { cachedPerShape } from '../../shapes/cache'
import { controlBox, dimensionOf } from '../../shapes/parts'
import type { BezierCurve, CurveShape } from '../../shapes/types'
import { checkShape, isShape } from '../../shapes/validate'
import { multiplesOf } from './matrices'
import { checkRatioCurve, isRatioCurve, ratioBox, type RatioCurve } from './ratioCurve'
import { divided, evenRatio, inOneDegree, largestOf, levelOf, type Ratio } from './ratios'

export type PlaneCurve = BezierCurve | RatioCurve

/** W, X and Y, of one degree: the curve is (X / W, Y / W). */
export type Triple = readonly Polynomial[]

export interface PlaneForm {
  /** The two parts of each have one degree. */
  readonly x: Ratio
  readonly y: Ratio
  /** How uncertain the coefficients are. */
  readonly noise: number
}

/** The form of (curve − origin) / size. */
export interface PlacedForm extends PlaneForm {
  readonly origin: Vector
  readonly size: number
  /** Whether the curve is no larger than the rounding error of its coordinates. */
  readonly isPoint: boolean
}

export function requirePlane(name: string, shape: CurveShape, user: string): void {
  if (dimensionOf(shape) === 2) return
  throw new RationalError('not-applicable', `${user} needs a plane curve, but ${name} has 3D control points`)
}

/** Validates one plane curve. `user` names the function, for the message. */
export function checkPlaneCurve(name: string, value: unknown, user: string): PlaneCurve {
  if (isRatioCurve(value)) return checkRatioCurve(name, value)
  const shape = isShape(value) ? checkShape(name, value) : undefined
  const curve = shape?.type === 'bezierPath' && shape.segments.length === 1 ? shape.segments[0] : shape
  if (curve?.type !== 'bezierCurve') {
    return refuse(
      name,
      'one bezierCurve (of a path, one of its segments) or a ratioCurve',
      shape?.type ?? value,
    )
  }
  requirePlane(name, curve, user)
  return curve
}

/** The box whose diagonal is the curve's *size*. */
export const sizeBox = (curve: CurveShape | RatioCurve): Box =>
  isRatioCurve(curve) ? ratioBox(curve) : controlBox([curve])

/** One coordinate, less `origin`, in the scale in which it was given. */
export function coordinateOf(curve: PlaneCurve, axis: number, origin: number): Ratio {
  if (isRatioCurve(curve)) {
    const given = axis === 0 ? curve.x : curve.y
    const [numerator, denominator] = inOneDegree(given.numerator, given.denominator)
    return { numerator: levelOf({ numerator, denominator }, origin), denominator }
  }
  const { controlPoints, weights } = curve
  return {
    numerator: controlPoints.map((point, k) => weights[k] * (point[axis] - origin)),
    denominator: weights,
  }
}

export const placedForm = /* @__PURE__ */ cachedPerShape((curve: PlaneCurve): PlacedForm => {
  const box = sizeBox(curve)
  const origin = boxCenter(box).slice(0, 2)
  const isPoint = boxDiagonal(box) <= coordinateRounding(box)
  const size = isPoint ? 1 : boxDiagonal(box)
  const [x, y] = origin.map((center, axis) => {
    const { numerator, denominator } = coordinateOf(curve, axis, center)
    return evenRatio({ numerator: divided(numerator, size), denominator })
  })
  const magnitude = largestOf([1, ...x.numerator, ...y.numerator])
  return { x, y, origin, size, isPoint, noise: MATRIX_ROUNDING * magnitude + coordinateRounding(box) / size }
})

export const formOfTriple = ([w, x, y]: Triple, noise: number): PlaneForm => ({
  x: { numerator: x, denominator: w },
  y: { numerator: y, denominator: w },
  noise,
})

/** Over one denominator, with nothing cancelled. */
export function plainTriple({ x, y }: PlaneForm): Triple {
  const [v, w] = [x.denominator, y.denominator]
  if (v.length === w.length && v.every((value, k) => value === w[k])) return [w, x.numerator, y.numerator]
  const parts = [multiply(v, w), multiply(x.numerator, w), multiply(y.numerator, v)]
  return parts.map((part) => divided(part, largestOf(parts[0])))
}

/** Each coordinate in its own lowest terms, as Marco and Martínez require. */
export const separateTerms = /* @__PURE__ */ cachedPerShape(({ x, y, noise }: PlaneForm): PlaneForm => {
  const reduce = (ratio: Ratio): Ratio => {
    const [denominator, numerator] = lowestTerms([ratio.denominator, ratio.numerator], noise)
    return { numerator, denominator }
  }
  return { x: reduce(x), y: reduce(y), noise }
})

/** Over the least common denominator, as Žagar requires. */
export const commonTerms = /* @__PURE__ */ cachedPerShape((form: PlaneForm): Triple =>
  lowestTerms(plainTriple(form), form.noise),
)

/** How much the conditioning of a null vector may magnify the noise in the coefficients. */
const NOISE_GAIN = 1e3

/** Cuts a vector into `count` polynomials of one degree. */
export function cutInto(count: number, vector: readonly number[]): number[][] {
  const length = vector.length / count
  return Array.from({ length: count }, (_, k) => vector.slice(k * length, (k + 1) * length))
}

/** The null vector of the system of lowest degree that has one, up to `noise`; `null` if none up to `highest`. */
export function firstNullVector(
  systemOf: (degree: number) => Rows,
  highest: number,
  noise: number,
): number[] | null {
  const smallestOf = (degree: number): { value: number; vector: number[] } => {
    const { values, vectors } = singularSystem(systemOf(degree))
    return { value: values[values.length - 1], vector: vectors[values.length - 1] }
  }
  if (highest < 0 || smallestOf(highest).value > noise) return null
  for (let degree = 0, previous = Infinity; degree <= highest; degree++) {
    const { value, vector } = smallestOf(degree)
    if (value <= noise) return value <= SUDDEN_FALL * previous ? vector : null
    previous = value
  }
  return null
}

/** The equations fᵢ g₀ − f₀ gᵢ = 0 for polynomials g of that degree. */
function proportionSystem([base, ...others]: readonly Polynomial[], degree: number): number[][] {
  const negated = transpose(multiplesOf(divided(base, -1), degree))
  const blank = zeros(degree + 1)
  return others.flatMap((f, i) =>
    transpose(multiplesOf(f, degree)).map((row, k) => [
      ...row,
      ...others.flatMap((_, j) => (j === i ? negated[k] : blank)),
    ]),
  )
}

/** Coefficient by coefficient, so that an interval of the curve where the weights are small counts in full. */
function inProportion(f: readonly Polynomial[], g: readonly Polynomial[], noise: number): boolean {
  const sizeOf = (parts: readonly Polynomial[]): number[] =>
    parts[0].map((_, k) => largestOf(parts.map((part) => part[k])))
  const size = multiply(sizeOf(f), sizeOf(g))
  return f.every((part, i) =>
    combine(multiply(part, g[0]), multiply(f[0], g[i]), -1).every(
      (residual, k) => Math.abs(residual) <= NOISE_GAIN * noise * size[k],
    ),
  )
}

/**
 * Polynomials of one degree, with coefficients of order 1 that are uncertain by `noise`, over their greatest
 * common divisor; the very same ones if they have none. The first is not zero, and keeps its largest magnitude.
 */
export function lowestTerms(parts: readonly Polynomial[], noise: number): readonly Polynomial[] {
  const vector = firstNullVector((degree) => proportionSystem(parts, degree), parts[0].length - 2, noise)
  if (!vector) return parts
  const reduced = cutInto(parts.length, vector)
  const sign = reduced[0][0] * parts[0][0] < 0 ? -1 : 1
  const divisor = (sign * largestOf(reduced[0])) / largestOf(parts[0])
  return divisor !== 0 && inProportion(parts, reduced, noise)
    ? reduced.map((p) => divided(p, divisor))
    : parts
}
