import { combine, derivative, evaluate, multiply, type Polynomial } from '../../bernstein/polynomial'
import { signChanges } from '../../bernstein/roots'
import type { Box } from '../../numeric/boxes'
import { checkNumbers, checkOptions, isRecord, refuse } from '../../numeric/checks'
import { RationalError } from '../../numeric/errors'
import { enforceLimit, MAX_COORDINATE, MAX_DEGREE } from '../../numeric/limits'
import { UNIT_ROUNDOFF } from '../../numeric/tolerances'
import type { OptionNames } from '../../numeric/unknownKeys'
import { cachedPerShape } from '../../shapes/cache'
import { evenRatio, largestOf, ratioAt, type Ratio } from './ratios'

/** A plane curve whose coordinates have their own denominators, over t in [0, 1]. */
export interface RatioCurve {
  readonly type: 'ratioCurve'
  /** The first coordinate. */
  readonly x: Ratio
  /** The second coordinate. */
  readonly y: Ratio
}

/** Bernstein coefficients. The four lists may differ in length; a denominator defaults to 1. */
export interface RatioCurveOptions {
  /** The first coordinate, as a numerator and a denominator. */
  x: { numerator: readonly number[]; denominator?: readonly number[] }
  /** The second coordinate, likewise. */
  y: { numerator: readonly number[]; denominator?: readonly number[] }
}

const RATIO_OPTIONS: OptionNames<Ratio> = { numerator: true, denominator: true }

const known = /* @__PURE__ */ new WeakSet<object>()

function checkCoefficients(name: string, value: unknown): Polynomial {
  const coefficients = checkNumbers(name, value).map((entry) => entry + 0)
  if (coefficients.length === 0) refuse(name, 'an array of at least one coefficient', value)
  enforceLimit(`the degree of ${name}`, coefficients.length - 1, MAX_DEGREE)
  enforceLimit(`the largest magnitude in ${name}`, largestOf(coefficients), MAX_COORDINATE)
  return Object.freeze(coefficients)
}

/** A t in [0, 1] where `p` is zero to rounding error, whether or not it changes sign there. */
function rootOf(p: Polynomial): number | undefined {
  const magnitudes = p.map(Math.abs)
  const vanishes = (t: number): boolean =>
    Math.abs(evaluate(p, t)) <= 8 * p.length * UNIT_ROUNDOFF * evaluate(magnitudes, t)
  return signChanges(p).at(0) ?? [0, ...signChanges(derivative(p)), 1].find(vanishes)
}

/** The least and the greatest value over [0, 1]. */
function rangeOf(ratio: Ratio): number[] {
  const { numerator: u, denominator: v } = evenRatio(ratio)
  const slope = combine(multiply(derivative(u), v), multiply(u, derivative(v)), -1)
  const values = [0, 1, ...signChanges(slope)].map((t) => ratioAt(ratio, t))
  return [Math.min(...values), Math.max(...values)]
}

function checkRatio(name: string, value: unknown): Ratio {
  if (!isRecord(value)) return refuse(name, '{ numerator, denominator }', value)
  checkOptions<Partial<Ratio>>(`${name} of ratioCurve`, value, RATIO_OPTIONS)
  const numerator = checkCoefficients(`${name}.numerator`, value.numerator)
  const given = value.denominator === undefined ? numerator.map(() => 1) : value.denominator
  const denominator = checkCoefficients(`${name}.denominator`, given)
  const pole = rootOf(denominator)
  if (pole !== undefined) {
    const cause = `must not vanish from t = 0 to 1, but does at t = ${Number(pole.toPrecision(6))}`
    throw new RationalError('invalid-shape', `${name}.denominator ${cause}`)
  }
  const ratio = Object.freeze({ numerator, denominator })
  enforceLimit(`the magnitude of ${name}`, largestOf(rangeOf(ratio)), MAX_COORDINATE)
  return ratio
}

function readRatioCurve(prefix: string, { x, y }: { x?: unknown; y?: unknown }): RatioCurve {
  const curve: RatioCurve = {
    type: 'ratioCurve',
    x: checkRatio(`${prefix}x`, x),
    y: checkRatio(`${prefix}y`, y),
  }
  known.add(Object.freeze(curve))
  return curve
}

/**
 * A plane curve whose coordinates have their own denominators, for `invert`, `implicitize` and
 * `resultantMatrix`. Coefficients may have either sign, but no denominator may vanish from t = 0 to 1.
 *
 * @example
 * const curve = ratioCurve({
 *   x: { numerator: [4, 4, 3, 3, 7], denominator: [1, 1, 1, 1, 3] },
 *   y: { numerator: [2, 3, 3, 3, 4] },
 * })
 */
export function ratioCurve(options: RatioCurveOptions): RatioCurve {
  return readRatioCurve('', checkOptions('ratioCurve', options, { x: true, y: true }))
}

/** Whether the value claims, by its `type`, to be a ratio curve. `checkRatioCurve` says whether it is valid. */
export const isRatioCurve = (value: unknown): value is RatioCurve =>
  isRecord(value) && value.type === 'ratioCurve'

/** The curve itself if `ratioCurve` made it, and otherwise a checked, frozen copy. */
export function checkRatioCurve(name: string, value: unknown): RatioCurve {
  if (!isRatioCurve(value)) return refuse(name, 'a ratioCurve', value)
  return known.has(value) ? value : readRatioCurve(`${name}.`, value)
}

/** The tight box over [0, 1]. Its diagonal is the curve's *size*. */
export const ratioBox = /* @__PURE__ */ cachedPerShape((curve: RatioCurve): Box => {
  const [x, y] = [rangeOf(curve.x), rangeOf(curve.y)]
  return [
    [x[0], y[0], 0],
    [x[1], y[1], 0],
  ]
})
