// The gap function is the offset of a curve's point from its foot on another shape, and descent finds its local
// minima. A projector hides whether that shape is a curve or a patch; a curve ignores v.
import { jetAt, newJet, type Homogeneous } from '../../bernstein/homogeneous'
import { DU, DV, netJetAt, newNetJet, vectorIn, type Net } from '../../bernstein/net'
import { clamp, dot, norm, rejection, scale, subtract, type Vector } from '../../numeric/vectors'
import {
  footOnCurve,
  footOnPatch,
  MAX_HALVINGS,
  MAX_STEPS,
  NOISE_STEP,
  PROBE_STEP,
} from '../../prepared/projection'

export interface Projection {
  readonly u: number
  readonly v: number
  readonly distance: number
  /** From the foot to the point. */
  readonly offset: Vector
  /** The offset without its part along the other shape, which only a point beyond an end or edge has. */
  readonly gap: Vector
  /** Orthonormal directions in which the foot follows the point. */
  readonly free: readonly Vector[]
  /** At a pole or a doubled control point, where the derivatives do not show which way is along the other shape. */
  readonly isSingular: boolean
}

/** The foot of a point, by descent from (u, v). */
export type Projector = (point: Vector, u: number, v: number) => Projection

/** A derivative that keeps less than this share, after the earlier ones are taken out, adds no direction. */
const DEPENDENT = 1e-7

/** Gram–Schmidt, leaving out what is no more than `noise`. */
function orthonormal(vectors: readonly Vector[], noise: number): Vector[] {
  const basis: Vector[] = []
  for (const vector of vectors) {
    const rest = basis.reduce(rejection, vector)
    const length = norm(rest)
    if (length > noise && length > DEPENDENT * norm(vector)) basis.push(scale(rest, 1 / length))
  }
  return basis
}

/** Whether the point pulls the foot against the end of a parameter's range. */
const isClamped = (at: number, offset: Vector, derivative: Vector, noise: number): boolean =>
  (at === 0 ? -1 : at === 1 ? 1 : 0) * dot(offset, derivative) > noise * norm(derivative)

const curveJet = /* @__PURE__ */ newJet()
const patchJet = /* @__PURE__ */ newNetJet()

export const curveProjector =
  (h: Homogeneous, noise: number): Projector =>
  (point, start) => {
    const { t, distance } = footOnCurve(h, point, start)
    jetAt(h, t, curveJet)
    const offset = subtract(point, vectorIn(curveJet, 0))
    const velocity = vectorIn(curveJet, 3)
    const tangents = orthonormal([velocity], noise)
    const free = isClamped(t, offset, velocity, noise) ? [] : tangents
    return {
      u: t,
      v: 0,
      distance,
      offset,
      gap: tangents.reduce(rejection, offset),
      free,
      isSingular: tangents.length < 1,
    }
  }

export const patchProjector =
  (net: Net, noise: number): Projector =>
  (point, startU, startV) => {
    const { u, v, distance } = footOnPatch(net, point, startU, startV)
    netJetAt(net, u, v, patchJet)
    const offset = subtract(point, vectorIn(patchJet, 0))
    const derivatives = [vectorIn(patchJet, DU), vectorIn(patchJet, DV)]
    const unclamped = derivatives.filter(
      (derivative, k) => !isClamped(k === 0 ? u : v, offset, derivative, noise),
    )
    const tangents = orthonormal(derivatives, noise)
    const free = unclamped.length === 2 ? tangents : orthonormal(unclamped, noise)
    return {
      u,
      v,
      distance,
      offset,
      gap: tangents.reduce(rejection, offset),
      free,
      isSingular: tangents.length < 2,
    }
  }

/** A curve and what it is measured against. `shift` takes the curve's points into the other shape's coordinates. */
export interface GapFunction {
  readonly h: Homogeneous
  readonly shift: Vector
  readonly project: Projector
}

/** The curve's point at s, and its foot. */
export interface GapSample extends Projection {
  readonly s: number
  readonly velocity: Vector
}

export interface PairParameters {
  readonly s: number
  readonly u: number
  readonly v: number
}

const jet = /* @__PURE__ */ newJet()

export function sampleGap(
  { h, shift, project }: GapFunction,
  s: number,
  near: Omit<PairParameters, 's'>,
): GapSample {
  jetAt(h, s, jet)
  const velocity = vectorIn(jet, 3)
  const { u, v, distance, offset, gap, free, isSingular } = project(
    [jet[0] + shift[0], jet[1] + shift[1], jet[2] + shift[2]],
    near.u,
    near.v,
  )
  return { s, velocity, u, v, distance, offset, gap, free, isSingular }
}

/** From a good estimate. Beside a near miss Newton's step is huge, and would leap to some other crossing. */
const FIRST_STRIDE = 1e-4

/**
 * Descends along the curve, by Gauss–Newton steps, to a local minimum of its distance from the other shape. The first
 * step is no longer than `stride`, and no other much longer than the one before.
 */
export function minimizeGap(
  gapFunction: GapFunction,
  guess: PairParameters,
  stride = FIRST_STRIDE,
): GapSample {
  let here = sampleGap(gapFunction, clamp(guess.s, 0, 1), guess)
  for (let count = 0; count < MAX_STEPS && here.distance > 0; count++) {
    const { s, offset, velocity, free } = here
    const drift = free.reduce(rejection, velocity)
    const newton = -dot(offset, drift) / dot(drift, drift)
    const isAtRest = dot(velocity, velocity) === 0
    let step =
      clamp(s + (isAtRest ? (s < 0.5 ? PROBE_STEP : -PROBE_STEP) : clamp(newton, -stride, stride)), 0, 1) - s
    if (!(Math.abs(step) > 0)) break
    let next = sampleGap(gapFunction, clamp(s + step, 0, 1), here)
    for (let halvings = 0; !(next.distance < here.distance); halvings++) {
      if (halvings === MAX_HALVINGS || Math.abs(step) < NOISE_STEP) return here
      next = sampleGap(gapFunction, s + (step /= 2), here)
    }
    const isSettled = next.distance > (1 - 1e-6) * here.distance && Math.abs(step) < 1e-6
    here = next
    stride = 3 * Math.abs(step)
    if (isSettled) break
  }
  return here
}
