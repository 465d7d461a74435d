// Whether a computed equation really tells the curve from what lies beside it.
import { derivative, evaluate } from '../bernstein/polynomial'
import type { Rows } from '../linalg/dense'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import { addScaled, unit, type Vector } from '../numeric/vectors'
import type { PlaneForm } from './planeForm'
import { ratioAt, type Ratio } from './ratios'
import { tensorAt } from './tensor'

/** How near the curve, as a share of its size, the equation's zeros must be. */
export const EQUATION_ACCURACY = 1e-6

/** Next to a double point or a cusp the gradient vanishes, so a few samples get the square root of that. */
const SINGULAR_SHARE = 1 / 16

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
 * Whether the value at each sample, with its rounding error, is smaller than the change over a short step along
 * the normal. `noise` is how well the curve itself is known.
 */
export function holdsOn(samples: readonly Sample[], rows: Rows, [low, high]: Rows, noise: number): boolean {
  const magnitudes = rows.map((row) => row.map(Math.abs))
  const valueOf = (of: Rows, [x, y]: Vector): number =>
    tensorAt(of, (x - low[0]) / (high[0] - low[0]), (y - low[1]) / (high[1] - low[1]))
  const failuresAt = (step: number): number =>
    samples.filter(({ point, normal }) => {
      const value = valueOf(rows, point)
      const changes = [step, -step].map((side) =>
        Math.abs(valueOf(rows, addScaled(point, normal, side)) - value),
      )
      return !(Math.abs(value) + UNIT_ROUNDOFF * Math.abs(valueOf(magnitudes, point)) < Math.max(...changes))
    }).length
  const accuracy = Math.max(EQUATION_ACCURACY, noise)
  return (
    failuresAt(accuracy) <= Math.ceil(SINGULAR_SHARE * samples.length) &&
    failuresAt(Math.sqrt(accuracy)) === 0
  )
}
