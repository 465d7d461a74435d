// The gap between a curve and the other shape as a polynomial, for where they run side by side and Newton's method fails.
import { chebyshevNodes, interpolate, type Interpolant } from '../bernstein/chebyshev'
import { cross, dot, lerp, norm, unit, type Vector } from '../numeric/vectors'
import { sampleGap, type GapFunction, type PairParameters, type GapSample } from './approach'

export interface GapInterpolant {
  readonly from: number
  readonly to: number
  readonly samples: readonly GapSample[]
  /** The gap along the direction in which it is widest, and across that, over [from, to] taken as [0, 1]. */
  readonly gaps: readonly [Interpolant, Interpolant]
}

const nearestTo = (s: number, places: readonly number[]): number =>
  places.reduce((best, parameter, k) => (Math.abs(parameter - s) < Math.abs(places[best] - s) ? k : best), 0)

/** Each foot is sought from its neighbour's, outward from the guess, so that all stay on one branch. */
export function interpolateGap(
  gapFunction: GapFunction,
  from: number,
  to: number,
  guess: PairParameters,
  degree: number,
  noise: number,
): GapInterpolant {
  const places = chebyshevNodes(degree).map((x) => lerp(from, to, x))
  const first = nearestTo(guess.s, places)
  const samples = new Array<GapSample>(places.length)
  samples[first] = sampleGap(gapFunction, places[first], guess)
  for (let k = first + 1; k <= degree; k++) samples[k] = sampleGap(gapFunction, places[k], samples[k - 1])
  for (let k = first - 1; k >= 0; k--) samples[k] = sampleGap(gapFunction, places[k], samples[k + 1])
  const widest = samples.reduce((best, sample) => (norm(sample.gap) > norm(best.gap) ? sample : best))
  const up = unit(widest.gap) ?? [0, 0, 0]
  const along = (direction: Vector): Interpolant =>
    interpolate(
      samples.map(({ gap }) => dot(gap, direction)),
      noise,
    )
  return { from, to, samples, gaps: [along(up), along(unit(cross(up, widest.velocity)) ?? up)] }
}

/** A start for descent at `x` of the interpolant's [0, 1]. */
export function guessAt({ from, to, samples }: GapInterpolant, x: number): PairParameters {
  const s = lerp(from, to, x)
  const { u, v } =
    samples[
      nearestTo(
        s,
        samples.map((sample) => sample.s),
      )
    ]
  return { s, u, v }
}
