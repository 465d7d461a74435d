import { checkNumber, checkOptions, checkPoint, refuse } from '../numeric/checks'
import type { OptionNames } from '../numeric/unknownKeys'
import type { Vector } from '../numeric/vectors'
import type { ColorOption } from '../shapes/constructors'
import { checkColor, enforceWeightRatio } from '../shapes/fields'
import { makeCurve, withColor } from '../shapes/make'
import { asPath } from '../shapes/parts'
import type { BezierPath } from '../shapes/types'

export interface ConicOptions extends ColorOption {
  /** Where the arc starts. */
  start: Vector
  /** Where the tangents at the two ends meet. */
  apex: Vector
  /** Where the arc ends. */
  end: Vector
  /**
   * How far the curve reaches from the middle of its chord toward the apex, between 0 and 1: below 0.5 an
   * ellipse, at 0.5 (the default) a parabola, above it a hyperbola.
   */
  rho?: number
}

const OPTIONS: OptionNames<ConicOptions> = { start: true, apex: true, end: true, rho: true, color: true }

/**
 * A conic section, as CAD sketchers define it.
 *
 * @example
 * const fillet = conic({ start: [10, 0], apex: [10, 10], end: [0, 10], rho: 0.6 })
 */
export function conic(options: ConicOptions): BezierPath {
  const { start, apex, end, rho = 0.5, color } = checkOptions('conic', options, OPTIONS)
  const first = checkPoint('start', start)
  const points = [first, checkPoint('apex', apex, first.length), checkPoint('end', end, first.length)]
  if (checkNumber('rho', rho) <= 0 || rho >= 1) refuse('rho', 'above 0 and below 1', rho)
  const weights = [1, rho / (1 - rho), 1]
  enforceWeightRatio('the weights that rho gives', weights)
  return withColor(asPath(makeCurve(points, weights)), checkColor('color', color))
}
