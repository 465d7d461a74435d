// Checks of the fields that several kinds of shape share.
import { checkArray, checkInRange, checkPositive, refuse } from '../numeric/checks'
import { enforceLimit, MAX_WEIGHT_RATIO, MIN_WEIGHT } from '../numeric/limits'
import type { Color } from './types'

/** RGB or RGBA, as a fresh RGBA; `undefined` for no colour (`undefined` or `null`). */
export function checkColor(name: string, value: unknown): Color | undefined {
  if (value === undefined || value === null) return undefined
  const entries = typeof value === 'object' ? checkArray(name, value) : []
  if (entries.length !== 3 && entries.length !== 4) refuse(name, '[r, g, b] or [r, g, b, a]', value)
  const [r, g, b, a = 1] = entries.map((entry, index) => checkInRange(`${name}[${index}]`, entry, 0, 1) + 0)
  return [r, g, b, a]
}

export function enforceWeightRatio(name: string, weights: readonly number[]): void {
  let smallest = Infinity
  let largest = 0
  for (const weight of weights) {
    smallest = Math.min(smallest, weight)
    largest = Math.max(largest, weight)
  }
  if (largest / smallest <= MAX_WEIGHT_RATIO && smallest >= MIN_WEIGHT) return
  enforceLimit(`the ratio of largest to smallest in ${name}`, largest / smallest, MAX_WEIGHT_RATIO)
  if (smallest < MIN_WEIGHT) refuse(`the smallest of ${name}`, `at least ${MIN_WEIGHT}`, smallest)
}

/** A fresh copy of `count` positive weights; `undefined` if none are given. */
export function checkWeights(name: string, value: unknown, count: number): number[] | undefined {
  if (value === undefined) return undefined
  const entries = checkArray(name, value)
  if (entries.length !== count) refuse(name, `an array of ${count}, one for each control point`, value)
  const weights = entries.map((entry, index) =>
    typeof entry === 'number' && entry > 0 && entry < Infinity
      ? entry
      : checkPositive(`${name}[${index}]`, entry),
  )
  enforceWeightRatio(name, weights)
  return weights
}
