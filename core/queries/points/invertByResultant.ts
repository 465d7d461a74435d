// `invert` by a named matrix, and whatever else needs one: ratio curves, raw estimates and t outside [0, 1].
import { curvePreimages } from '../../implicit/mrep/preimages'
import { estimateParameters, type EstimateMethod, type Estimates } from '../../implicit/resultants/estimates'
import { requirePlane, sizeBox, type PlaneCurve } from '../../implicit/resultants/planeForm'
import { isRatioCurve, type RatioCurve } from '../../implicit/resultants/ratioCurve'
import { RationalError } from '../../numeric/errors'
import { defaultTolerance, LARGEST_PARAMETER, SAME_ESTIMATE } from '../../numeric/tolerances'
import { clamp, showPoint, type Vector } from '../../numeric/vectors'
import { locateBranches } from '../../prepared/curveFeet'
import { curveIndexOf } from '../../prepared/curveIndex'
import { footOnCurve, type Foot } from '../../prepared/projection'
import { dimensionOf } from '../../shapes/parts'
import type { CurveLocation, CurveShape, WithDistance } from '../../shapes/types'
import { footAt, locateOnTargets, onePerBranch, targetsOf, type InversionTarget } from './targets'

export interface ResultantOptions {
  method: 'auto' | EstimateMethod
  tolerance: number | undefined
  polish: boolean
  extend: boolean
}

interface Query {
  readonly shape: CurveShape | RatioCurve
  readonly point: Vector
  readonly tolerance: number
  readonly method: EstimateMethod
  readonly polish: boolean
  readonly extend: boolean
}

function estimatesOn(curve: PlaneCurve, { point, tolerance, method }: Query): Estimates {
  const { sharp, wide } =
    method === 'mrep' && !isRatioCurve(curve)
      ? { sharp: curvePreimages(curve, point, tolerance), wide: [] }
      : estimateParameters(curve, point, tolerance, method)
  const isUsable = (t: number): boolean => Math.abs(t) < LARGEST_PARAMETER
  return { sharp: sharp.filter(isUsable), wide: wide.filter(isUsable) }
}

function polishedFeet(target: InversionTarget, query: Query): Foot[] {
  const { sharp, wide } = estimatesOn(target.curve, query)
  const [low, high] = query.extend ? [-LARGEST_PARAMETER, LARGEST_PARAMETER] : [0, 1]
  const feet = [...sharp, ...wide].map((t) => footOnCurve(target.h, target.local, t, low, high))
  const finite = feet.filter(({ t }) => Math.abs(t) < LARGEST_PARAMETER)
  if (!finite.some((foot) => foot.distance <= target.tolerance + target.rounding)) return []
  const breakpoints = target.breakpoints().map((t) => ({ ...footAt(target, t), isBreakpoint: true }))
  return onePerBranch(target, [...finite, ...breakpoints])
}

/** The sharp estimates stand, near enough or not, unless the wider null space shows a branch that they miss. */
function rawFeet(target: InversionTarget, query: Query): Foot[] {
  const { sharp, wide } = estimatesOn(target.curve, query)
  const feetAt = (estimates: number[]): Foot[] =>
    estimates.map((t) => footAt(target, query.extend ? t : clamp(t, 0, 1)))
  const [sharpFeet, branches] = [feetAt(sharp), onePerBranch(target, feetAt(wide))]
  const isSeen = ({ t }: Foot): boolean =>
    sharpFeet.some((foot) => Math.abs(foot.t - t) <= SAME_ESTIMATE * (1 + Math.abs(t)))
  const isComplete = branches.length < 2 && branches.every(isSeen)
  return onePerBranch(target, isComplete ? sharpFeet : [...sharpFeet, ...branches])
}

function locate(query: Query): WithDistance<CurveLocation>[] {
  const { shape, point, tolerance, polish, extend } = query
  if (polish && !extend && !isRatioCurve(shape)) {
    return locateBranches(shape, point, tolerance, (curve) => {
      const { sharp, wide } = estimatesOn(curve, query)
      return [...sharp, ...wide]
    })
  }
  const feetOn = polish ? polishedFeet : rawFeet
  return locateOnTargets(targetsOf(shape, point, tolerance, extend), (target) => feetOn(target, query))
}

/** A quotient of cofactors gives one parameter at most, so the same matrix's null space must hold no more. */
function requireSimplePoint(query: Query): void {
  const count = (method: EstimateMethod): number => locate({ ...query, method, polish: true }).length
  if (count('cofactors') >= count('bezout')) return
  throw new RationalError(
    'not-applicable',
    `method 'cofactors' needs a simple point, but the cofactors vanish at or near ${showPoint(query.point)}: ` +
      `it is a double point or a cusp, or the degree is too high for them. Use method 'bezout'`,
  )
}

/** Sylvester's matrix has no exceptional point on a ratio curve, and only an M-rep takes space curves. */
function automaticMethod(shape: CurveShape | RatioCurve): EstimateMethod {
  if (isRatioCurve(shape)) return 'sylvester'
  return dimensionOf(shape) === 2 ? 'bezout' : 'mrep'
}

/** `invert`, for a checked shape, point and options. */
export function invertByResultant(
  shape: CurveShape | RatioCurve,
  point: Vector,
  options: ResultantOptions,
): WithDistance<CurveLocation>[] {
  const method = options.method === 'auto' ? automaticMethod(shape) : options.method
  if (method !== 'mrep' && !isRatioCurve(shape)) requirePlane('shape', shape, `method '${method}'`)
  const tolerance =
    options.tolerance ??
    (isRatioCurve(shape) ? defaultTolerance(sizeBox(shape)) : curveIndexOf(shape).tolerance)
  const query = { shape, point, tolerance, method, polish: options.polish, extend: options.extend }
  if (method === 'cofactors') requireSimplePoint(query)
  return locate(query)
}
