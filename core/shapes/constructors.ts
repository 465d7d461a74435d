import { checkOptions } from '../numeric/checks'
import type { OptionNames } from '../numeric/unknownKeys'
import type { Vector } from '../numeric/vectors'
import { readCurve, readPath } from './read'
import { readFace } from './readSurface'
import type { BezierCurve, BezierPatch, BezierPath, BezierTriangle } from './types'
import { trusted } from './validate'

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

const CURVE_OPTIONS: OptionNames<BezierCurveOptions> = { controlPoints: true, weights: true, color: true }

export interface BezierPathOptions extends ColorOption {
  /** Curves or paths of one dimension, each starting where the one before ends. */
  segments: readonly (BezierCurve | BezierPath)[]
  /** `true` adds a closing line if one is needed. Omitted, the path is closed if its ends meet. */
  closed?: boolean
}

const PATH_OPTIONS: OptionNames<BezierPathOptions> = { segments: true, closed: true, color: true }

export interface BezierPatchOptions extends ColorOption {
  /** `[i][j]`, with i along u and j along v; from 2 to 65 each way. `[x, y]` gets z = 0. */
  controlPoints: readonly (readonly Vector[])[]
  /** Positive, and laid out like the control points; 1 by default. */
  weights?: readonly (readonly number[])[]
}

const FACE_OPTIONS: OptionNames<BezierPatchOptions> = { controlPoints: true, weights: true, color: true }

export interface BezierTriangleOptions extends BezierPatchOptions {
  /** For degree d, rows of d + 1, d, … 1 points. `[i][j]` belongs to uⁱ vʲ (1 − u − v)ᵈ⁻ⁱ⁻ʲ. */
  controlPoints: readonly (readonly Vector[])[]
}

/**
 * A rational Bézier curve in the plane or in space, over t from 0 to 1.
 *
 * @example
 * const quarterCircle = bezierCurve({ controlPoints: [[1, 0], [1, 1], [0, 1]], weights: [1, Math.SQRT1_2, 1] })
 */
export function bezierCurve(options: BezierCurveOptions): BezierCurve {
  return trusted(readCurve('', checkOptions('bezierCurve', options, CURVE_OPTIONS)))
}

/**
 * Curves end to end. A gap within the default tolerance is snapped shut; a larger one is an error.
 *
 * @example
 * const halfDisc = bezierPath({ segments: [bezierArc({ radius: 5, endAngle: Math.PI })], closed: true })
 */
export function bezierPath(options: BezierPathOptions): BezierPath {
  return trusted(readPath('', checkOptions('bezierPath', options, PATH_OPTIONS)))
}

/**
 * A rational tensor-product patch, over u and v from 0 to 1.
 *
 * @example
 * const saddle = bezierPatch({ controlPoints: [[[0, 0, 0], [0, 1, 1]], [[1, 0, 1], [1, 1, 0]]] })
 */
export function bezierPatch(options: BezierPatchOptions): BezierPatch {
  return trusted(readFace('bezierPatch', '', checkOptions('bezierPatch', options, FACE_OPTIONS)))
}

/**
 * A rational triangular patch, over u ≥ 0 and v ≥ 0 with u + v ≤ 1.
 *
 * @example
 * const facet = bezierTriangle({ controlPoints: [[[0, 0, 0], [0, 1, 0]], [[1, 0, 0]]] })
 */
export function bezierTriangle(options: BezierTriangleOptions): BezierTriangle {
  return trusted(readFace('bezierTriangle', '', checkOptions('bezierTriangle', options, FACE_OPTIONS)))
}
