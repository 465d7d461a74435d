// A shape is plain, deeply frozen data that survives JSON. Curves make paths, and closed paths make regions;
// patches and triangles make surfaces, with regions as caps; trimmed faces make solids. A location names a point on a shape by its parameters.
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

// A solid is a boundary representation: faces that are trimmed by edges which they share. Parts refer to one another by
// their place in the solid's lists, so the whole is plain data. Nothing is stored that follows from the rest: shells,
// bodies and the curves in a face's parameters are derived, in trimmed/. docs/internals/solids.md has the design.

/** A right-handed frame in space. Its Y is `axis` × `xAxis`. */
export interface Frame {
  /** `[x, y, z]`. */
  readonly origin: Vector
  /** A unit vector: the normal of a plane, or the axis of a revolution. */
  readonly axis: Vector
  /** A unit vector at right angles to `axis`. */
  readonly xAxis: Vector
}

/** The plane through `origin`. Its u and v are lengths along the frame's X and Y. */
export interface PlaneCarrier extends Frame {
  /** Which kind of carrier it is. */
  readonly kind: 'plane'
}

/** A meridian that is turned anticlockwise about `axis`, from `xAxis`. u runs round, and v along the meridian. */
export interface Revolution extends Frame {
  /** The angle of the turn, up to 2π. */
  readonly sweep: number
}

/** A circular cylinder. Its normal points away from the axis. */
export interface CylinderCarrier extends Revolution {
  /** Which kind of carrier it is. */
  readonly kind: 'cylinder'
  /** Positive. */
  readonly radius: number
  /** From `origin` along the axis; positive. */
  readonly height: number
}

/** A circular cone. Its normal points away from the axis. */
export interface ConeCarrier extends Revolution {
  /** Which kind of carrier it is. */
  readonly kind: 'cone'
  /** At `origin` and at `height`. They differ, and one may be 0. */
  readonly radii: readonly [number, number]
  /** From `origin` along the axis; positive. */
  readonly height: number
}

/** A sphere about `origin`. Its normal points outward. */
export interface SphereCarrier extends Revolution {
  /** Which kind of carrier it is. */
  readonly kind: 'sphere'
  /** Positive. */
  readonly radius: number
  /** Ascending, from −π/2 to π/2. */
  readonly latitudes: readonly [number, number]
}

/** A torus about `origin`. Its normal points out of the tube. */
export interface TorusCarrier extends Revolution {
  /** Which kind of carrier it is. */
  readonly kind: 'torus'
  /** From the axis to the middle of the tube. */
  readonly majorRadius: number
  /** Of the tube; less than `majorRadius`. */
  readonly minorRadius: number
  /** Angles round the tube, from its outermost circle towards `axis`: ascending, and at most 2π apart. */
  readonly latitudes: readonly [number, number]
}

/** Any other surface of revolution. Its normal is on the meridian's right. */
export interface RevolveCarrier extends Revolution {
  /** Which kind of carrier it is. */
  readonly kind: 'revolve'
  /** A 2D path, whose x is the radius and whose y is the height above `origin`. */
  readonly meridian: BezierPath
}

/** A path moved along a line. u runs along the path and v along the line, and the normal is ∂u × ∂v. */
export interface ExtrusionCarrier {
  /** Which kind of carrier it is. */
  readonly kind: 'extrusion'
  /** A path in space. */
  readonly profile: BezierPath
  /** The whole move. */
  readonly direction: Vector
}

/** A spline surface, as its Bézier patches. The normal is ∂u × ∂v. */
export interface SplineCarrier {
  /** Which kind of carrier it is. */
  readonly kind: 'spline'
  /** `[i][j]`, with i along u and j along v. Neighbours have the same control points along their common side. */
  readonly patches: readonly (readonly BezierPatch[])[]
}

/** A carrier that is a meridian turned about an axis. */
export type RevolvedCarrier = CylinderCarrier | ConeCarrier | SphereCarrier | TorusCarrier | RevolveCarrier

/** A carrier that is a bounded grid of patches. */
export type CurvedCarrier = RevolvedCarrier | ExtrusionCarrier | SplineCarrier

/** The surface on which a face of a solid lies. */
export type Carrier = PlaneCarrier | CurvedCarrier

/** A curve along which two faces of a solid join, or one ends. */
export interface SolidEdge {
  /** A path in space. */
  readonly path: BezierPath
  /** Which of the solid's vertices it starts at. */
  readonly start: number
  /** Which it ends at. A closed edge has the same vertex at both ends. */
  readonly end: number
  /** The distance within which it lies on its faces, and its ends on their vertices, beyond what rounding leaves. */
  readonly tolerance: number
}

/** The use of an edge by a loop. An edge has at most one in each direction. */
export interface SolidCoedge {
  /** Which of the solid's edges. */
  readonly edge: number
  /** Whether the loop runs along the edge's path, or against it. */
  readonly isForward: boolean
}

/** The part of a carrier that lies to the left of some loops, as seen from outside the solid. */
export interface SolidFace {
  /** The surface on which it lies. */
  readonly carrier: Carrier
  /** Whether the outside of the solid is against the carrier's normal, as in a hole. */
  readonly isReversed: boolean
  /** Closed chains of coedges, in any order. A whole sphere has none, and no face needs a seam. */
  readonly loops: readonly (readonly SolidCoedge[])[]
  /** Absent unless the face has a colour of its own. */
  readonly color?: Color
}

/** Trimmed faces that share their edges. It may have several bodies and cavities, or no faces at all. */
export interface BezierSolid {
  readonly type: 'bezierSolid'
  /** The points `[x, y, z]` at which edges end. */
  readonly vertices: readonly Vector[]
  /** The curves along which faces join. */
  readonly edges: readonly SolidEdge[]
  /** Each looks away from the material. */
  readonly faces: readonly SolidFace[]
  /** Absent unless the shape was given one. */
  readonly color?: Color
}

/** A location on a solid. */
export interface SolidLocation {
  /** Which of the solid's faces. */
  face: number
  /** From 0 to 1 across the face's carrier; on a plane, a length along its X. */
  u: number
  /** The same for the carrier's second parameter. */
  v: number
  /** The point there. */
  point: number[]
}

/** Any exact shape. Its `type` says which. */
export type Shape = CurveShape | SurfaceShape | BezierSolid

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

/** A location, with its distance from the point asked about. */
export type WithDistance<T> = T & { distance: number }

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
