// Halving one curve until the fits of a parametric method are proven to be within the tolerance.
import { differenceCurve } from '../bernstein/composition'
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
import { boxDiagonal, boxMagnitude } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import { add, addScaled, distance, dot, subtract, type Vector } from '../numeric/vectors'
import { controlBox, curveDegree, endOf, homogeneousOf, isPolynomial, startOf } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'
import { withEqualEndWeights } from './arcLengthChain'
import { refuseBelowRounding } from './fitRun'
import type { HeldEnds, ParametricMethod } from './leePark'
import { MAX_REACH, relativeProofRounding } from './proof'

/** A sub-curve, and the points that hold the ends of its fit. */
interface HeldSubCurve {
  /** Relative to the start of the whole curve. */
  curve: Homogeneous
  /** The points, in model space, that the fit must start and end on. A free end has none. */
  start?: Vector
  end?: Vector
  halvings: number
}

/** Two sub-curves that share one joint, which lies on the curve. */
function halve({ curve, start, end, halvings }: HeldSubCurve, origin: Vector): [HeldSubCurve, HeldSubCurve] {
  const [left, right] = splitHomogeneous(withEqualEndWeights(curve), 0.5).map(withEqualEndWeights)
  const middle = controlPoint(right, 0)
  const joint = origin.map((offset, axis) => offset + middle[axis])
  return [
    { curve: left, start, end: joint, halvings: halvings + 1 },
    { curve: right, start: joint, end, halvings: halvings + 1 },
  ]
}

/** What all sub-curves of one curve share. */
interface FitSetting {
  method: ParametricMethod
  origin: Vector
  size: number
  /** The normal of a flat shape. */
  normal?: Vector | null
}

interface SubCurveFit {
  subCurve: HeldSubCurve
  /** In model space. */
  points: Vector[]
  /** No less than the distance of these very points' curve from the sub-curve, at any equal parameters. */
  bound: number
}

const SAME_PARAMETER = [0, 1]

function fitSubCurve(subCurve: HeldSubCurve, setting: FitSetting): SubCurveFit {
  const { method, origin, size } = setting
  const isChord = method.degree === 1 && subCurve.start && subCurve.end
  const points = isChord ? [] : solvedPoints(subCurve, setting)
  if (subCurve.start) points[0] = subCurve.start
  if (subCurve.end) points[method.degree] = subCurve.end

  // A fit of high degree can have control points far from its curve, and the proof's rounding grows with them.
  const reach = Math.max(size, ...points.map((point) => distance(point, origin) / MAX_REACH))
  const rounding = reach * relativeProofRounding(degreeOf(subCurve.curve), method.degree, subCurve.halvings)
  const ones = points.map(() => 1)
  const difference = differenceCurve(subCurve.curve, toHomogeneous(points, ones, origin), SAME_PARAMETER)
  return { subCurve, points, bound: hullBound(difference, distanceFromOrigin, rounding, Infinity) + rounding }
}

/** Solved relative to the sub-curve's own start, so that the solver's noise shrinks with the sub-curve. */
function solvedPoints({ curve, start, end }: HeldSubCurve, { method, origin, normal }: FitSetting): Vector[] {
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

/** The multiplications that one curve may take: about ten seconds' worth. */
const MAX_WORK = 2e9

export interface Subdivision {
  method: ParametricMethod
  /** `Infinity` gives one fit. */
  tolerance: number
  held: HeldEnds
  /** The normal of a flat shape in space. */
  normal?: Vector | null
}

/** The fits that meet the tolerance, in order along the curve. Neighbours share their joint bit for bit. */
export function* subdivide(
  curve: BezierCurve,
  { method, tolerance, held, normal }: Subdivision,
): Generator<SubCurveFit> {
  const origin = startOf(curve)
  const size = boxDiagonal(controlBox([curve]))
  const setting = { method, origin, size, normal }

  /** A sub-curve's fit, and a guess at how many segments the sub-curve will take. */
  const attempt = (subCurve: HeldSubCurve): { fit: SubCurveFit; forecast: number } => {
    const fit = fitSubCurve(subCurve, setting)
    const order = subCurve.halvings > 0 && !isPolynomial(curve) ? method.order : method.degree + 1
    return { fit, forecast: Math.max(1, Math.min(fit.bound, size) / tolerance) ** (1 / order) }
  }

  const start = held.start ? origin : undefined
  const end = held.end ? endOf(curve) : undefined
  const pending = [attempt({ curve: homogeneousOf(curve, origin), start, end, halvings: 0 })]
  let expected = pending[0].forecast
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { fit, forecast } = next
    if (fit.bound <= tolerance) {
      yield fit
      continue
    }
    refuseBelowRounding(tolerance, roundingOf(curve, method, fit.subCurve.halvings + 1))
    refuseLongWork(expected, curve, method, tolerance)
    const [left, right] = halve(fit.subCurve, origin).map(attempt)
    pending.push(right, left)
    expected += left.forecast + right.forecast - forecast
  }
}

/** What no halving removes: the rounding of the proof, and of each coordinate of the result. */
export function roundingOf(curve: BezierCurve, { degree }: ParametricMethod, halvings: number): number {
  const box = controlBox([curve])
  const ofProof = boxDiagonal(box) * relativeProofRounding(curveDegree(curve), degree, halvings)
  return ofProof + 2 * UNIT_ROUNDOFF * boxMagnitude(box)
}

function refuseLongWork(
  segments: number,
  curve: BezierCurve,
  method: ParametricMethod,
  tolerance: number,
): void {
  // Halving takes two fits for each one that it keeps. A chord needs no solving.
  const affordable = Math.floor(MAX_WORK / (2 * method.cost(curveDegree(curve))))
  if (segments <= affordable || method.degree === 1) return
  throw new RationalError(
    'limit-exceeded',
    `tolerance ${Number(tolerance.toPrecision(3))} is expected to take more segments than the limit of ` +
      `${affordable.toLocaleString('en-US')} for one curve with these options; ` +
      `raise it, lower elevation or via, or use method 'geometric'`,
  )
}
