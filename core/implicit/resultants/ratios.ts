import { elevate } from '../../bernstein/elevation'
import { combine, evaluate, type Polynomial } from '../../bernstein/polynomial'

/** One coordinate of a curve, as Bernstein coefficients. */
export interface Ratio {
  /** The polynomial above the line. */
  readonly numerator: readonly number[]
  /** The polynomial below it. */
  readonly denominator: readonly number[]
}

export const largestOf = (values: readonly number[]): number =>
  values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0)

export const divided = (p: Polynomial, divisor: number): number[] => p.map((value) => value / divisor)

/** The polynomials, written in the highest of their degrees. */
export function inOneDegree(...polynomials: Polynomial[]): number[][] {
  const degree = Math.max(...polynomials.map((p) => p.length - 1))
  return polynomials.map((p) => elevate(p, degree))
}

/** The same ratio with both parts in one degree, and a denominator whose largest coefficient is ±1. */
export function evenRatio(ratio: Ratio): Ratio {
  const largest = largestOf(ratio.denominator)
  const [numerator, denominator] = inOneDegree(ratio.numerator, ratio.denominator)
  return { numerator: divided(numerator, largest), denominator: divided(denominator, largest) }
}

export const ratioAt = ({ numerator, denominator }: Ratio, t: number): number =>
  evaluate(numerator, t) / evaluate(denominator, t)

/** The polynomial that vanishes wherever the ratio, whose parts have one degree, takes the value. */
export const levelOf = ({ numerator, denominator }: Ratio, value: number): number[] =>
  combine(numerator, denominator, -value)
