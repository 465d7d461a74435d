// Whether a computed equation really tells the curve from what lies beside it.
import { derivative, evaluate } from '../../bernstein/polynomial'
import type { Rows } from '../../linalg/dense'
import { UNIT_ROUNDOFF } from '../../numeric/tolerances'
import { addScaled, unit, type Vector } from '../../numeric/vectors'
import type { PlaneForm } from './planeForm'
import { largestOf, ratioAt, type Ratio } from './ratios'
import { tensorAt } from './tensor'

/** How near the curve, as a share of its size, the equation's zeros must be. */
export const EQUATION_ACCURACY = 1e-6

/** Next to a double point or a cusp the gradient vanishes, so at a few samples a small value must do. */
const SINGULAR_SHARE = 1 / 16

/** A step may cross two branches that run close together, where a shorter one crosses only its own. */
const STEP_SHARES = [1, 1e-2, 1e-4, 1e-6]

const SAMPLES = 97

export interface Sample {
  readonly point: Vector
  readonly normal: Vector
}

function slopeOf(ratio: Ratio, t: number): number {
  const [rise, growth] = [ratio.numerator, ratio.denominator].map((p) => evaluate(derivative(p), t))
  return (rise - ratioAt(ratio, t) * growth) / evaluate(ratio.denominator, t)
}

/** Off any simple fraction, where cusps and double points tend to be. */
export function samplesOf({ x, y }: PlaneForm): Sample[] {
  return Array.from({ length: SAMPLES }, (_, k) => (k + Math.SQRT1_2) / SAMPLES).flatMap((t) => {
    const normal = unit([-slopeOf(y, t), slopeOf(x, t)])
    return normal ? [{ point: [ratioAt(x, t), ratioAt(y, t)], normal }] : []
  })
}

/**
 * At how many samples the equation is only small, and does not change sign, by more than its rounding error, over a
 * short step across the curve. `Infinity` if it fails, as a repeated factor does too. `noise` is how well the curve
 * itself is known.
 */
export function doubtsOn(samples: readonly Sample[], rows: Rows, [low, high]: Rows, noise: number): number {
  const magnitudes = rows.map((row) => row.map(Math.abs))
  const valueOf = (of: Rows, [x, y]: Vector): number =>
    tensorAt(of, (x - low[0]) / (high[0] - low[0]), (y - low[1]) / (high[1] - low[1]))
  const accuracy = Math.max(EQUATION_ACCURACY, noise)
  let singular = 0
  for (const { point, normal } of samples) {
    const rounding = UNIT_ROUNDOFF * Math.abs(valueOf(magnitudes, point))
    const across = (step: number): number[] =>
      [step, -step].map((side) => valueOf(rows, addScaled(point, normal, side)))
    const changesSign = (share: number): boolean => {
      const [left, right] = across(share * accuracy)
      return left > 0 !== right > 0 && Math.min(Math.abs(left), Math.abs(right)) > rounding
    }
    if (STEP_SHARES.some(changesSign)) continue
    if (!(2 * (Math.abs(valueOf(rows, point)) + rounding) < largestOf(across(Math.sqrt(accuracy)))))
      return Infinity
    singular++
  }
  return singular <= Math.ceil(SINGULAR_SHARE * samples.length) ? singular : Infinity
}
