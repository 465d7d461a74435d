import { checkOptions } from '../numeric/checks'
import type { Vector } from '../numeric/vectors'
import { trusted } from './door'
import { readCurve, readPath, readRegion } from './read'
import type { BezierCurve, BezierPath, BezierRegion } from './types'

export interface ColorOption {
  /** `[r, g, b]` or `[r, g, b, a]`, each from 0 to 1. */
  color?: readonly number[]
}

export interface BezierCurveOptions extends ColorOption {
  /** From 2 to 65 points, all `[x, y]` or all `[x, y, z]`. */
  controlPoints: readonly Vector[]
  /** One positive number for each control point; 1 by default. */
  weights?: readonly number[]
}

export interface BezierPathOptions extends ColorOption {
  /** Curves or paths of one dimension, each starting where the one before ends. */
  segments: readonly (BezierCurve | BezierPath)[]
  /** `true` adds a closing line if one is needed. Omitted, the path is closed if its ends meet. */
  closed?: boolean
}

export interface BezierRegionOptions extends ColorOption {
  /** Closed outlines in one plane, in any order and direction. They may touch at points, but not cross. */
  paths: readonly (BezierPath | BezierCurve)[]
}

/**
 * A rational Bézier curve in the plane or in space, over t from 0 to 1.
 *
 * @example
 * const quarterCircle = bezierCurve({ controlPoints: [[1, 0], [1, 1], [0, 1]], weights: [1, Math.SQRT1_2, 1] })
 */
export function bezierCurve(options: BezierCurveOptions): BezierCurve {
  return trusted(readCurve('', checkOptions(options)))
}

/**
 * Curves end to end. A gap within the default tolerance is snapped shut; a larger one is an error.
 *
 * @example
 * const halfDisc = bezierPath({ segments: [bezierArc({ radius: 5, endAngle: Math.PI })], closed: true })
 */
export function bezierPath(options: BezierPathOptions): BezierPath {
  return trusted(readPath('', checkOptions(options)))
}

/**
 * The area inside closed paths. Nesting decides which are holes, whatever their direction.
 *
 * @example
 * const washer = bezierRegion({ paths: [bezierArc({ radius: 10 }), bezierArc({ radius: 4 })] })
 */
export function bezierRegion(options: BezierRegionOptions): BezierRegion {
  return trusted(readRegion('', checkOptions(options)))
}
