import { derivative, evaluate } from '../bernstein/polynomial'
import { signChanges } from '../bernstein/roots'
import { approach, type Course, type Guess } from './approach'
import type { Touch } from './pairing'
import { guessAt, profileOf } from './profile'

/** Enough to follow the gap between nearly straight cells. */
const PROFILE_DEGREE = 8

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
}

/** `null` if the polynomial does not follow the gap well enough to say where that is within tolerance. */
export function readGap({ course, from, to, guess }: Lane, tolerance: number, noise: number): Reading | null {
  if (from >= to)
    return {
      touches: [approach(course, { ...guess, s: from })].filter((touch) => touch.distance <= tolerance),
      isClose: false,
    }
  const profile = profileOf(course, from, to, guess, PROFILE_DEGREE, noise)
  const starts: number[] = []
  let isClose = false
  let isLevel = true
  for (const [k, { polynomial, error }] of profile.gaps.entries()) {
    const isPrecise = error <= Math.max(tolerance / 8, 8 * noise)
    const turns = [0, ...signChanges(derivative(polynomial)), 1]
    const near = turns.filter((x) => Math.abs(evaluate(polynomial, x)) <= 2 * tolerance + 8 * error)
    const roots = signChanges(polynomial)
    if (near.length === 0 && roots.length === 0) return { touches: [], isClose: false }
    if (k === 0 && near.length > 0 && !isPrecise) return null
    isClose ||= k === 0 && near.length > 0
    if (turns.every((x) => Math.abs(evaluate(polynomial, x)) <= tolerance / 2)) continue
    isLevel = false
    if (k === 0 || near.length < turns.length) starts.push(...roots, ...near)
  }
  if (!isLevel && starts.length > 0)
    return { touches: starts.map((x) => approach(course, guessAt(profile, x))), isClose }
  const nearest = profile.stances.reduce((best, stance) => (stance.distance < best.distance ? stance : best))
  return { touches: [nearest.distance <= tolerance ? nearest : approach(course, nearest)], isClose }
}
