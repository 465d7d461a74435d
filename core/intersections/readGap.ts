import { derivative, evaluate } from '../bernstein/polynomial'
import { signChanges } from '../bernstein/roots'
import { approach, stanceAt, type Course, type Guess, type Stance } from './approach'
import type { Touch } from './pairing'
import { guessAt, profileOf, type Profile } from './profile'

/** Enough to follow the gap between nearly straight cells. */
const PROFILE_DEGREE = 10

/** A course between two cells, and how to read its ground's parameters as those of the whole. */
export interface Lane {
  readonly course: Course
  /** The runner cell's parameters that lie beside the other cell, and a start for descent. */
  readonly from: number
  readonly to: number
  readonly guess: Guess
  toWhole(u: number, v: number): readonly [number, number]
}

export interface Reading {
  readonly touches: Touch[]
  /** The gap comes near zero other than by crossing it. */
  readonly isClose: boolean
  readonly profile?: Profile
}

/** Where the foot runs off an edge the gap has a kink, and its error is some ten times what the last terms show. */
const PRECISION = 1 / 32

/** In parameters: far above the error of descent, and far below the distance between two branches. */
const SAME_FOOT = 1e-7

/** Whether the profile follows the branch of the ground that the lane starts on. */
export function isOnBranch(profile: Profile, { course, guess }: Lane): boolean {
  const own = stanceAt(course, guess.s, guess)
  const other = stanceAt(
    course,
    guess.s,
    guessAt(profile, (guess.s - profile.from) / (profile.to - profile.from)),
  )
  return Math.hypot(own.u - other.u, own.v - other.v) < SAME_FOOT
}

/** `null` if the polynomial does not follow the gap to well within the tolerance. */
export function readGap({ course, from, to, guess }: Lane, tolerance: number, noise: number): Reading | null {
  const touchesOf = (stances: Stance[]): Touch[] => stances.filter(({ distance }) => distance <= tolerance)
  if (from >= to) return { touches: touchesOf([approach(course, { ...guess, s: from })]), isClose: false }
  const profile = profileOf(course, from, to, guess, PROFILE_DEGREE, noise)
  if (profile.gaps.some(({ error }) => !(error <= Math.max(PRECISION * tolerance, 8 * noise)))) return null
  // A turn that is within tolerance is kept as it is: descent would slide from it to a root.
  const settled = (stance: Stance): Stance =>
    stance.distance <= tolerance ? stance : approach(course, stance)
  const stances: Stance[] = []
  let isClose = false
  for (const [k, { polynomial }] of profile.gaps.entries()) {
    const turns = [0, ...signChanges(derivative(polynomial)), 1]
    const heights = turns.map((x) => Math.abs(evaluate(polynomial, x)))
    const near = turns.filter((_, turn) => heights[turn] <= 2 * tolerance)
    const roots = signChanges(polynomial)
    if (near.length === 0 && roots.length === 0) return { touches: [], isClose: false, profile }
    isClose ||= k === 0 && near.length > 0
    if (Math.max(...heights) <= tolerance / 2 || (k > 0 && near.length === turns.length)) continue
    for (const x of roots) stances.push(approach(course, guessAt(profile, x)))
    for (const start of near.map((x) => guessAt(profile, x)))
      stances.push(settled(stanceAt(course, start.s, start)))
  }
  if (stances.length === 0) {
    stances.push(
      settled(profile.stances.reduce((best, stance) => (stance.distance < best.distance ? stance : best))),
    )
  }
  return { touches: touchesOf(stances), isClose, profile }
}
