import type { Vector } from '../numeric/vectors'

/** `[r, g, b, a]`, each from 0 to 1. */
export type Color = readonly [number, number, number, number]

/** A rational Bézier curve in the plane or in space, over t in [0, 1]. */
export interface BezierCurve {
  readonly type: 'bezierCurve'
  readonly controlPoints: readonly Vector[]
  readonly weights: readonly number[]
  readonly color?: Color
}

/** One or more curves of one dimension. Each starts bit for bit where the one before ends. */
export interface BezierPath {
  readonly type: 'bezierPath'
  readonly segments: readonly BezierCurve[]
  /** Whether the first segment also starts where the last ends. */
  readonly closed: boolean
  readonly color?: Color
}

/** Closed paths in one plane. Nesting decides which are holes, whatever their direction. */
export interface BezierRegion {
  readonly type: 'bezierRegion'
  readonly paths: readonly BezierPath[]
  readonly color?: Color
}

/** A shape that is made of curves. */
export type CurveShape = BezierCurve | BezierPath | BezierRegion

export type Shape = CurveShape

/** A place on a curve, a path or a region's boundary. */
export interface CurveLocation {
  /** Which of a region's paths. */
  path?: number
  /** Which segment; 0 on a single curve. */
  index: number
  t: number
  point: number[]
}
