// Branches for what `locateBranches` cannot take: raw estimates, t outside [0, 1], and ratio curves.
import { pointAt, sliceHomogeneous, splitHomogeneous, type Homogeneous } from '../../bernstein/homogeneous'
import { findCusps } from '../../curves/cusps'
import { placedForm, plainTriple, sizeBox, type PlaneCurve } from '../../implicit/resultants/planeForm'
import { isRatioCurve, type RatioCurve } from '../../implicit/resultants/ratioCurve'
import { ratioAt } from '../../implicit/resultants/ratios'
import { coordinateRounding } from '../../numeric/tolerances'
import { add, distance, subtract, type Vector } from '../../numeric/vectors'
import { representative, runsOf, staysWithin, type BranchFoot } from '../../prepared/curveFeet'
import { curveIndexOf, type PreparedSegment } from '../../prepared/curveIndex'
import type { Foot } from '../../prepared/projection'
import type { CurveLocation, CurveShape, WithDistance } from '../../shapes/types'

/** One curve, seen from the point asked about. */
export interface InversionTarget {
  readonly curve: PlaneCurve
  readonly h: Homogeneous
  /** The point, relative to the origin of `h`. */
  readonly local: Vector
  readonly tolerance: number
  readonly rounding: number
  /** The number of this target in its shape, and of the one that follows it across a joint. */
  readonly order: number
  readonly nextOrder: number | undefined
  /** The ends and cusps. */
  breakpoints(): readonly number[]
  locationAt(t: number): CurveLocation
}

function ratioTarget(curve: RatioCurve, point: Vector, tolerance: number): InversionTarget {
  const form = placedForm(curve)
  const [w, x, y] = plainTriple(form)
  const sign = Math.sign(w[0])
  const h = w.flatMap((weight, k) => [sign * x[k] * form.size, sign * y[k] * form.size, 0, sign * weight])
  const rounding = coordinateRounding(sizeBox(curve))
  // The search for cusps needs control points, and so positive weights.
  const cusps = (): number[] =>
    w.every((weight) => sign * weight > 0) ? findCusps(h, rounding).map(({ t }) => t) : []
  return {
    curve,
    h,
    local: subtract(point, form.origin),
    tolerance,
    rounding,
    order: 0,
    nextOrder: undefined,
    breakpoints: () => [0, ...cusps(), 1],
    locationAt: (t) => ({ index: 0, t, point: [ratioAt(curve.x, t), ratioAt(curve.y, t)] }),
  }
}

function extendedLocation(segment: PreparedSegment, t: number, dimension: number): CurveLocation {
  if (t >= 0 && t <= 1) return segment.locationAt(t)
  return {
    ...segment.locationAt(0),
    t,
    point: add(segment.origin, pointAt(segment.h, t)).slice(0, dimension),
  }
}

/** The curves of the shape that may pass the point, in order. */
export function targetsOf(
  shape: CurveShape | RatioCurve,
  point: Vector,
  tolerance: number,
  extend: boolean,
): InversionTarget[] {
  if (isRatioCurve(shape)) return [ratioTarget(shape, point, tolerance)]
  const { segments, tree, rounding, dimension } = curveIndexOf(shape)
  const near: PreparedSegment[] = []
  if (!extend) {
    tree.around(point, tolerance, (order) => {
      near.push(segments[order])
      return tolerance
    })
  }
  return (extend ? segments : near.sort((a, b) => a.order - b.order)).map((segment) => ({
    curve: segment.curve,
    h: segment.h,
    local: segment.toLocal(point),
    tolerance,
    rounding,
    order: segment.order,
    nextOrder: segment.next?.order,
    breakpoints: () => segment.breakpoints.map(({ t }) => t),
    locationAt: (t) => extendedLocation(segment, t, dimension),
  }))
}

export const footAt = ({ h, local }: InversionTarget, t: number): Foot => ({
  t,
  distance: distance(pointAt(h, t), local),
})

/** Whether the target stays within tolerance of the point from one parameter to the other. */
function staysNear({ h, local, tolerance, rounding }: InversionTarget, from: number, to: number): boolean {
  // The parameters may lie outside [0, 1], so the first cut keeps the longer side, and the second divides by that.
  const between =
    Math.abs(to) >= Math.abs(1 - from) && to !== 0
      ? sliceHomogeneous(h, from, to)
      : splitHomogeneous(splitHomogeneous(h, from)[1], from === to ? 0 : (to - from) / (1 - from))[0]
  return staysWithin(between, local, tolerance + rounding)
}

/** One foot for each branch within tolerance, ascending. */
export function onePerBranch(target: InversionTarget, feet: readonly BranchFoot[]): Foot[] {
  const near = feet.filter((foot) => foot.distance <= target.tolerance).sort((a, b) => a.t - b.t)
  return runsOf(near, (a, b) => staysNear(target, a.t, b.t)).map((run) =>
    representative(run, ({ t }) => pointAt(target.h, t), target.rounding),
  )
}

interface TargetFoot extends Foot {
  readonly target: InversionTarget
}

/** Of two hits on one branch: one on its segment before one on an extension, then the nearer. */
function isBetter(a: TargetFoot, b: TargetFoot): boolean {
  const isInside = ({ t }: TargetFoot): boolean => t >= 0 && t <= 1
  return isInside(a) === isInside(b) ? a.distance < b.distance - a.target.rounding : isInside(a)
}

/** The locations of the feet on all targets, with a branch that runs across joints only once. */
export function locateOnTargets(
  targets: readonly InversionTarget[],
  feetOn: (target: InversionTarget) => readonly Foot[],
): WithDistance<CurveLocation>[] {
  const hitsOf = new Map(
    targets.map((target) => [target.order, feetOn(target).map((foot) => ({ ...foot, target }))]),
  )
  const lostTo = new Map<TargetFoot, TargetFoot>()
  const winnerOf = (hit: TargetFoot): TargetFoot => (lostTo.has(hit) ? winnerOf(lostTo.get(hit)!) : hit)
  const hits = [...hitsOf.values()].flat()
  for (const hit of hits) {
    const following = hitsOf.get(hit.target.nextOrder ?? -1)?.find(({ target, t }) => staysNear(target, 0, t))
    if (!following || !staysNear(hit.target, hit.t, 1)) continue
    const pair = [winnerOf(hit), winnerOf(following)]
    const [first, second] = pair.sort((a, b) => a.target.order - b.target.order || a.t - b.t)
    if (first === second) continue
    if (isBetter(second, first)) lostTo.set(first, second)
    else lostTo.set(second, first)
  }
  return hits
    .filter((hit) => !lostTo.has(hit))
    .map(({ target, t, distance }) => ({ ...target.locationAt(t), distance }))
}
