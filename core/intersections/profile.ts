// The gap between a curve and its ground as a polynomial, for where they run side by side and Newton's method fails.
import { chebyshevNodes, interpolate, type Interpolant } from '../bernstein/chebyshev'
import { cross, dot, lerp, norm, unit, type Vector } from '../numeric/vectors'
import { stanceAt, type Course, type Guess, type Stance } from './approach'

export interface Profile {
  readonly from: number
  readonly to: number
  readonly stances: readonly Stance[]
  /** The gap along the direction in which it is widest, and across that, over [from, to] taken as [0, 1]. */
  readonly gaps: readonly [Interpolant, Interpolant]
}

const nearestTo = (s: number, places: readonly number[]): number =>
  places.reduce((best, place, k) => (Math.abs(place - s) < Math.abs(places[best] - s) ? k : best), 0)

/** Each foot is sought from its neighbour's, outward from the guess, so that all stay on one branch. */
export function profileOf(
  course: Course,
  from: number,
  to: number,
  guess: Guess,
  degree: number,
  noise: number,
): Profile {
  const places = chebyshevNodes(degree).map((x) => lerp(from, to, x))
  const first = nearestTo(guess.s, places)
  const stances = new Array<Stance>(places.length)
  stances[first] = stanceAt(course, places[first], guess)
  for (let k = first + 1; k <= degree; k++) stances[k] = stanceAt(course, places[k], stances[k - 1])
  for (let k = first - 1; k >= 0; k--) stances[k] = stanceAt(course, places[k], stances[k + 1])
  const widest = stances.reduce((best, stance) => (norm(stance.gap) > norm(best.gap) ? stance : best))
  const up = unit(widest.gap) ?? [0, 0, 0]
  const along = (direction: Vector): Interpolant =>
    interpolate(
      stances.map(({ gap }) => dot(gap, direction)),
      noise,
    )
  return { from, to, stances, gaps: [along(up), along(unit(cross(up, widest.velocity)) ?? up)] }
}

/** A start for descent at `x` of the profile's [0, 1]. */
export function guessAt({ from, to, stances }: Profile, x: number): Guess {
  const s = lerp(from, to, x)
  const { u, v } =
    stances[
      nearestTo(
        s,
        stances.map((stance) => stance.s),
      )
    ]
  return { s, u, v }
}
