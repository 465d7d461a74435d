import { jetAt, newJet, type Homogeneous } from '../bernstein/homogeneous'
import { vectorIn } from '../bernstein/net'
import { clamp, dot, type Vector } from '../numeric/vectors'
import { MAX_HALVINGS, MAX_STEPS, NOISE_STEP, PROBE_STEP } from '../queries/descent'
import { rejection } from '../shapes/flatness'
import type { Projection, Projector } from './ground'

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

const jet = newJet()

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
