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

/** A rational tensor-product patch in space, over u and v in [0, 1]. In `[i][j]`, i runs along u and j along v. */
export interface BezierPatch {
  readonly type: 'bezierPatch'
  readonly controlPoints: readonly (readonly Vector[])[]
  readonly weights: readonly (readonly number[])[]
  readonly color?: Color
}

/** A rational triangle of degree d in space. `[i][j]`, with i + j ≤ d, belongs to uⁱ vʲ (1 − u − v)ᵈ⁻ⁱ⁻ʲ. */
export interface BezierTriangle {
  readonly type: 'bezierTriangle'
  readonly controlPoints: readonly (readonly Vector[])[]
  readonly weights: readonly (readonly number[])[]
  readonly color?: Color
}

/** One piece of a surface. */
export type Face = BezierPatch | BezierTriangle

/** Patches and triangles, with the regions in space that close their flat openings. */
export interface BezierSurface {
  readonly type: 'bezierSurface'
  readonly patches: readonly Face[]
  readonly caps: readonly BezierRegion[]
  readonly color?: Color
}

/** A shape that is made of faces. */
export type SurfaceShape = Face | BezierSurface

export type Shape = CurveShape | SurfaceShape

/** A place on a curve, a path or a region's boundary. */
export interface CurveLocation {
  /** Which of a region's paths. */
  path?: number
  /** Which segment; 0 on a single curve. */
  index: number
  t: number
  point: number[]
}

/** A place on a patch or a triangle. */
export interface FaceLocation {
  /** Which of a surface's patches; 0 on a single one. */
  index: number
  u: number
  v: number
  point: number[]
}

/** A place on one of a surface's caps. */
export interface CapLocation {
  cap: number
  point: number[]
}

export type SurfaceLocation = FaceLocation | CapLocation
