// Numbers as text: how many decimals a written coordinate needs, and what rounding to them costs.
import { boxMagnitude } from '../../core/numeric/boxes'
import { SMOOTH_ANGLE, UNIT_ROUNDOFF } from '../../core/numeric/tolerances'
import { clamp, distance } from '../../core/numeric/vectors'
import { controlBox, segmentsOf } from '../../core/shapes/parts'
import type { CurveShape } from '../../core/shapes/types'

export interface Rounding {
  formatCoordinate: (value: number) => string
  /** How far a control point, and so the curve, can move. */
  error: number
  /** The part of `error` that is for merging arcs. */
  arcSlack?: number
}

/** A number as people write it. `Number` alone would also take hexadecimal, `Infinity` and blank text. */
export const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i

/** The most that `toFixed` gives. It reaches `SMALLEST_DISTANCE`, below which nothing counts as a length. */
const MOST_DECIMALS = 100

/** The shortest text that reads back as the same double, without an exponent, which some CAD programs misread. */
export function plainDecimal(value: number): string {
  const text = String(value)
  if (!text.includes('e')) return text
  if (Math.abs(value) > 1) return BigInt(value).toString()
  const [mantissa, exponent] = text.split('e')
  const decimals = (mantissa.split('.')[1]?.length ?? 0) - Number(exponent)
  return fixedDecimal(value, decimals)
}

/** Rounded to at least one decimal, without trailing zeros. */
export function fixedDecimal(value: number, decimals: number): string {
  const text = value.toFixed(clamp(decimals, 1, MOST_DECIMALS))
  let end = text.length
  while (text[end - 1] === '0') end--
  if (text[end - 1] === '.') end--
  const trimmed = text.slice(0, end)
  return trimmed === '-0' ? '0' : trimmed
}

export const NO_ROUNDING: Rounding = { formatCoordinate: plainDecimal, error: 0 }

/** The shortest side of any control polygon, sides of no length apart. */
function shortestSide(shapes: readonly CurveShape[]): number {
  let shortest = Infinity
  for (const shape of shapes) {
    for (const { controlPoints } of segmentsOf(shape)) {
      for (let i = 1; i < controlPoints.length; i++) {
        const side = distance(controlPoints[i - 1], controlPoints[i])
        if (side > 0 && side < shortest) shortest = side
      }
    }
  }
  return shortest
}

/**
 * The fewest decimals that move no point by more than `allowance`, and keep the direction of every side of
 * a control polygon. A point moves by at most √3/2 steps, so a side turns by at most √3 `SMOOTH_ANGLE`
 * and a joint by twice that: smooth joints stay smooth, and no feature collapses.
 */
export function chooseRounding(shapes: readonly CurveShape[], allowance: number): Rounding {
  const largestStep = Math.min(allowance, SMOOTH_ANGLE * shortestSide(shapes))
  const decimals = Math.max(1, Math.ceil(-Math.log10(largestStep)))
  const step = 10 ** -decimals
  const magnitude = boxMagnitude(controlBox(shapes))
  // Reading the text back rounds once more. That must fit between √3/2 and one step.
  const beyondDoubles = step < 32 * UNIT_ROUNDOFF * magnitude
  if (beyondDoubles || decimals > MOST_DECIMALS) return NO_ROUNDING
  return { formatCoordinate: (value) => fixedDecimal(value, decimals), error: Math.min(step, allowance) }
}

/**
 * The same for arcs, which magnify rounding. One of up to 120° that is given by its radius moves by at most 2.5 steps,
 * and a circle or a bulge of up to a half turn by less, which leaves half of the allowance for merging them.
 */
export const chooseArcRounding = (shapes: readonly CurveShape[], allowance: number): Rounding => ({
  formatCoordinate: chooseRounding(shapes, allowance / 5).formatCoordinate,
  error: allowance,
  arcSlack: allowance / 2,
})
