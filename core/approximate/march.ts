import { RationalError } from '../numeric/errors'
import type { Vector } from '../numeric/vectors'

/** A proposed replacement for the chain between two positions. */
export interface Attempt {
  /** The largest distance at samples. It steers the search and proves nothing. */
  sampledError: number
  /** A proven bound, or `Infinity` if none within `limit` was found. */
  prove(limit: number): number
  /** The control points of each of its segments. */
  segments(): Vector[][]
  /** Tells the fitter that the next fit starts where this one ends. */
  keep?(): void
}

export interface Fitter {
  /** The error shrinks with this power of the length. */
  order: number
  /** Ascending positions that no fit passes, since it would gain next to nothing by that. */
  stops?: readonly number[]
  attempt(from: number, to: number): Attempt
}

/** Shares of the limit. Samples miss a little of the true error, and the proof adds a little. */
const HIGHEST_ERROR = 0.96
const AIMED_ERROR = 0.88
const LOWEST_ERROR = 0.78

/** Where the error jumps, a fit within this factor of one that failed is long enough. */
const CLOSE_BRACKET = 1.06

/** A last fit shorter than this share of the one before would be a sliver, with tangents lost to rounding. */
const SLIVER = 0.15

/**
 * Covers positions 0 to `length` greedily with the longest fits that are proven to stay within `limit`, passing
 * each to `accept`. Returns the largest proven bound.
 */
export function march(length: number, fitter: Fitter, limit: number, accept: (fit: Attempt) => void): number {
  let errorBound = 0
  let [from, step] = [0, length]
  for (const end of [...(fitter.stops ?? []), length]) {
    while (from < end) {
      let found = longestFit(fitter, from, Math.min(from + step, end), end, limit)
      const avoidsSliver = found.to < end && end - found.to < SLIVER * (found.to - from)
      if (avoidsSliver) found = shorten(fitter, from, found.to, 1 - SLIVER, limit)
      let bound = found.fit.prove(limit)
      for (let share = 0.95; !(bound <= limit); share *= share) {
        found = shorten(fitter, from, found.to, Math.max(share, 0.5), limit)
        bound = found.fit.prove(limit)
      }
      found.fit.keep?.()
      accept(found.fit)
      errorBound = Math.max(errorBound, bound)
      const next = (found.to - from) * growth(fitter, found.fit, limit)
      step = found.to === end ? Math.max(step, next) : next
      from = found.to
    }
  }
  return errorBound
}

interface Found {
  to: number
  fit: Attempt
}

/** The factor on a fit's length that should bring its error to the aim. */
function growth({ order }: Fitter, { sampledError }: Attempt, limit: number): number {
  const factor = ((AIMED_ERROR * limit) / sampledError) ** (1 / order)
  return factor > 0.3 ? Math.min(factor, 3) : 0.3
}

function longestFit(fitter: Fitter, from: number, to: number, end: number, limit: number): Found {
  let good: Found | undefined
  let bad = Infinity
  for (;;) {
    const fit = attemptWithin(fitter, from, to)
    if (fit.sampledError <= HIGHEST_ERROR * limit) {
      good = { to, fit }
      if (to === end || fit.sampledError >= LOWEST_ERROR * limit) return good
    } else {
      bad = to
    }
    let next = from + (to - from) * growth(fitter, fit, limit)
    if (good && bad < Infinity) {
      if (bad - from <= CLOSE_BRACKET * (good.to - from)) return good
      const margin = (bad - good.to) / 5
      if (next < good.to + margin || next > bad - margin) next = (good.to + bad) / 2
    }
    next = Math.min(next, end)
    if (good && !(next > good.to && next < bad)) return good
    to = next < bad ? next : from
  }
}

/** The first of ever shorter fits whose samples are within the limit. */
function shorten(fitter: Fitter, from: number, to: number, share: number, limit: number): Found {
  for (;;) {
    const next = from + (to - from) * share
    to = next < to ? next : from
    const fit = attemptWithin(fitter, from, to)
    if (fit.sampledError <= limit) return { to, fit }
    share *= share
  }
}

function attemptWithin(fitter: Fitter, from: number, to: number): Attempt {
  if (to > from) return fitter.attempt(from, to)
  throw new RationalError('limit-exceeded', 'tolerance is below what doubles can hold along so long a curve')
}
