// A shape is plain, deeply frozen data that survives JSON. Curves make paths, and closed paths make regions;
// patches and triangles make surfaces, with regions as caps. A location names a point on a shape by its parameters.
//
// A shape comes in through constructors.ts or validate.ts, which check it once with read.ts and readSurface.ts.
// From then on it is trusted, so make.ts builds without checks, parts.ts takes apart, and cache.ts keeps what is
// costly to compute. To add a kind, add it to `Shape`: the compiler then lists the code that must decide about it.
import type { Vector } from '../numeric/vectors'

/** `[r, g, b, a]`, each from 0 to 1. */
export type Color = readonly [number, number, number, number]

/** A rational Bézier curve in the plane or in space, over t in [0, 1]. */
export interface BezierCurve {
  readonly type: 'bezierCurve'
  /** One more than the degree; all `[x, y]` or all `[x, y, z]`. */
  readonly controlPoints: readonly Vector[]
  /** One positive number for each control point. */
  readonly weights: readonly number[]
  /** Absent unless the shape was given one. */
  readonly color?: Color
}

/** One or more curves of one dimension. Each starts bit for bit where the one before ends. */
export interface BezierPath {
  readonly type: 'bezierPath'
  /** The curves, in order. */
  readonly segments: readonly BezierCurve[]
  /** Whether the first segment also starts where the last ends. */
  readonly closed: boolean
  /** Absent unless the shape was given one. */
  readonly color?: Color
}

/** Closed paths in one plane. Nesting decides which are holes, whatever their direction. */
export interface BezierRegion {
  readonly type: 'bezierRegion'
  /** The outlines. The empty region has none. */
  readonly paths: readonly BezierPath[]
  /** Absent unless the shape was given one. */
  readonly color?: Color
}

/** A shape that is made of curves. */
export type CurveShape = BezierCurve | BezierPath | BezierRegion

/** A rational tensor-product patch in space, over u and v in [0, 1]. In `[i][j]`, i runs along u and j along v. */
export interface BezierPatch {
  readonly type: 'bezierPatch'
  /** Rows of equal length, of `[x, y, z]`. */
  readonly controlPoints: readonly (readonly Vector[])[]
  /** Positive, and laid out like the control points. */
  readonly weights: readonly (readonly number[])[]
  /** Absent unless the shape was given one. */
  readonly color?: Color
}

/** A rational triangle of degree d in space. `[i][j]`, with i + j ≤ d, belongs to uⁱ vʲ (1 − u − v)ᵈ⁻ⁱ⁻ʲ. */
export interface BezierTriangle {
  readonly type: 'bezierTriangle'
  /** Rows of d + 1, d, … 1 points `[x, y, z]`. */
  readonly controlPoints: readonly (readonly Vector[])[]
  /** Positive, and laid out like the control points. */
  readonly weights: readonly (readonly number[])[]
  /** Absent unless the shape was given one. */
  readonly color?: Color
}

/** One piece of a surface. */
export type Face = BezierPatch | BezierTriangle

/** Patches and triangles, with the regions in space that close their flat openings. */
export interface BezierSurface {
  readonly type: 'bezierSurface'
  /** At least one patch or triangle. */
  readonly patches: readonly Face[]
  /** Plane regions with 3D control points. */
  readonly caps: readonly BezierRegion[]
  /** Absent unless the shape was given one. */
  readonly color?: Color
}

/** A shape that is made of faces. */
export type SurfaceShape = Face | BezierSurface

/** Any exact shape. Its `type` says which. */
export type Shape = CurveShape | SurfaceShape

/** A location on a curve, a path or a region's boundary. */
export interface CurveLocation {
  /** Which of a region's paths. */
  path?: number
  /** Which segment; 0 on a single curve. */
  index: number
  /** The segment's parameter, from 0 to 1. */
  t: number
  /** The point there, in the shape's dimension. */
  point: number[]
}

/** A location on a patch or a triangle. */
export interface FaceLocation {
  /** Which of a surface's patches; 0 on a single one. */
  index: number
  /** The face's first parameter, from 0 to 1. */
  u: number
  /** Its second. On a triangle, u + v is at most 1. */
  v: number
  /** The point there. */
  point: number[]
}

/** A location on one of a surface's caps. */
export interface CapLocation {
  /** Which of the surface's caps. */
  cap: number
  /** The point there. */
  point: number[]
}

/** A location on a face or on a cap. Only the second has a `cap`. */
export type SurfaceLocation = FaceLocation | CapLocation
