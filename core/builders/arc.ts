import { checkAngle, sweepBetween, TAU } from '../numeric/angles'
import { checkArray, checkExtent, checkOptions, checkPoint, refuse } from '../numeric/checks'
import type { OptionNames } from '../numeric/unknownKeys'
import type { Vector } from '../numeric/vectors'
import { ellipticArcSegments } from '../shapes/arcs'
import type { ColorOption } from '../shapes/constructors'
import { checkColor } from '../shapes/fields'
import { makePath } from '../shapes/make'
import type { BezierPath } from '../shapes/types'
import { withinReach } from '../shapes/validate'

export interface BezierArcOptions extends ColorOption {
  /** The origin by default. With a z, the arc is level at that height. */
  center?: Vector
  /** One radius, or one along X and one along Y; 1 by default. */
  radius?: number | readonly number[]
  /** In radians from the X axis; 0 by default. On an ellipse it is the angle θ in (a cos θ, b sin θ). */
  startAngle?: number
  /** Reached anticlockwise; a full turn by default. */
  endAngle?: number
}

export const ARC_OPTIONS: OptionNames<BezierArcOptions> = {
  center: true,
  radius: true,
  startAngle: true,
  endAngle: true,
  color: true,
}

/** Extents along X and Y, given as a pair or as one number for both. */
export function checkExtents(name: string, value: unknown): number[] {
  if (typeof value !== 'object' || value === null) return [checkExtent(name, value), value as number]
  const pair = checkArray(name, value)
  if (pair.length !== 2) refuse(name, 'a number or a pair of numbers', value)
  return pair.map((entry, axis) => checkExtent(`${name}[${axis}]`, entry))
}

/**
 * An exact arc of a circle or an ellipse, anticlockwise from `startAngle` to `endAngle`. As in JSCAD, angles
 * that are equal up to whole turns give a full turn, which is a closed path.
 *
 * @example
 * const upperHalf = bezierArc({ center: [10, 0], radius: 5, endAngle: Math.PI })
 */
export function bezierArc(options?: BezierArcOptions): BezierPath {
  const {
    center = [0, 0],
    radius = 1,
    startAngle = 0,
    endAngle = TAU,
    color,
  } = checkOptions('bezierArc', options, ARC_OPTIONS)
  const [a, b] = checkExtents('radius', radius)
  const sweep = sweepBetween(checkAngle('startAngle', startAngle), checkAngle('endAngle', endAngle))
  const segments = ellipticArcSegments(checkPoint('center', center), [a, 0], [0, b], startAngle, sweep)
  return withinReach('the arc', makePath(segments, sweep === TAU, checkColor('color', color)))
}
