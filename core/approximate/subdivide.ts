// Halving one curve until a parametric method's fits meet the tolerance.
import { boxDiagonal, boxMagnitude } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import type { Vector } from '../numeric/vectors'
import { controlBox, curveDegree, endOf, homogeneousOf, isPolynomial, startOf } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'
import { fitPart, halvePart, type ParametricPart, type PartFit } from './fitPart'
import { refuseBelowRounding } from './fitRun'
import type { HeldEnds, ParametricMethod } from './leePark'
import { relativeProofRounding } from './proof'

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
): Generator<PartFit> {
  const origin = startOf(curve)
  const size = boxDiagonal(controlBox([curve]))
  const setting = { method, origin, size, normal }

  /** A piece's fit, and a guess at how many segments the piece will take. */
  const attempt = (piece: ParametricPart): { fit: PartFit; forecast: number } => {
    const fit = fitPart(piece, setting)
    const order = piece.halvings > 0 && !isPolynomial(curve) ? method.order : method.degree + 1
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
    refuseBelowRounding(tolerance, roundingOf(curve, method, fit.piece.halvings + 1))
    refuseLongWork(expected, curve, method, tolerance)
    const [left, right] = halvePart(fit.piece, origin).map(attempt)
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
