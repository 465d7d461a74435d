// The core is the mathematics of exact rational Bézier shapes. It knows no JSCAD, Node or DOM. Start with
// shapes/types.ts, then follow a function below to its file. A folder imports only from those before it:
//
//   numeric, linalg, bernstein   Checks and tolerances, matrices, and polynomials in the Bernstein basis.
//   spatial                      Box trees and other bounding volumes.
//   shapes                       The plain, frozen types, and their validation.
//   curves, surfaces, planar     The geometry of one curve, of one face, and of outlines in a plane.
//   prepared                     Cached indexes of a shape, their cells, and projection onto them.
//   topology                     Which faces share edges, and which of them make a shell.
//   trimmed                      The region that a solid's face covers in its carrier's parameters.
//   operations                   Evaluating, splitting, transforming and joining.
//   implicit                     Implicit forms: resultants and matrix representations.
//   queries                      Inversion, closest points, intersections, rays, picking, and outlines that cross.
//   measure                      Length, area and bounds.
//   solids                       Solids: their making, volume, intersections and booleans.
//   approximate                  Polynomial curves and arcs within a proven bound.
//   regions                      Booleans in the plane.
//   builders                     Arcs, splines, sweeps and solids.
//   tessellate                   Polylines and meshes.
export { RationalError, type ErrorCode } from './numeric/errors'
export type { Vector } from './numeric/vectors'

export * from './shapes/constructors'
export type * from './shapes/types'

export { bezierArc, type BezierArcOptions } from './builders/arc'
export { arcThrough, type ArcThroughOptions } from './builders/arcThrough'
export { conic, type ConicOptions } from './builders/conic'
export { nurbsCurve, type NurbsCurveOptions } from './builders/nurbs'
export * from './builders/planeShapes'
export * from './builders/polygon'
export { nurbsSurface, type NurbsSurfaceOptions } from './builders/nurbsSurface'
export * from './builders/solids'
export { curveFrom, type CurveFromOptions } from './builders/formula/curveFrom'
export { curveThrough, type CurveThroughOptions } from './builders/through'

export { joinPaths, type JoinOptions } from './operations/join/joinPaths'

export { split, trim, type TrimOptions } from './operations/cut'
export { divide, type DivideOptions } from './operations/divide'
export { curvatureAt, normalAt, tangentAt, valueAt } from './operations/evaluate'
export type { CurveAt, FaceAt, SolidAt, SurfaceAt } from './operations/locations'
export { area, boundingBox, length } from './measure/measure'
export { toSolid, type ToSolidOptions } from './solids/fromSurface/toSolid'
export { volume } from './solids/volume'
export { toMesh, type ToMeshOptions, type TriangleMesh } from './tessellate/toMesh'
export { elevateDegree, reverse, type ElevateOptions } from './operations/rewrite'
export {
  extrudeSurface,
  revolveSurface,
  type ExtrudeSurfaceOptions,
  type RevolveSurfaceOptions,
  type CapsOption,
} from './builders/sweeps'
export { section, type SectionOptions } from './builders/section'
export { loft, type LoftOptions } from './builders/loft/loft'
export { sweep, type SweepOptions } from './builders/sweep/sweep'
export type { SurfaceCurvature } from './surfaces/curvature'
export { placeAt, type Placing } from './operations/placeAt'
export { transform, type Matrix4 } from './operations/transform'

export { implicitize, type ImplicitCurve, type ImplicitizeOptions } from './implicit/resultants/implicitize'
export { ratioCurve, type RatioCurve, type RatioCurveOptions } from './implicit/resultants/ratioCurve'
export {
  resultantMatrix,
  type ResultantMatrix,
  type ResultantMatrixOptions,
} from './implicit/resultants/resultantMatrix'
export { mrep } from './implicit/mrep/mrep'
export type { Fiber } from './implicit/mrep/spectrum'
export type { Mrep, MrepOptions } from './implicit/mrep/mrep'
export type { PreimageOptions } from './implicit/mrep/polish'

export { closestPoint, type PointOptions } from './queries/points/closestPoint'
export { invert, type InvertOptions } from './queries/points/invert'
export type { QueryMethod } from './queries/options'

export { containsPoint } from './queries/intersections/containsPoint'
export { selfIntersections } from './queries/intersections/intersections'
export { intersections, type SurfaceIntersections } from './solids/intersections'
export type * from './queries/intersections/types'
export { raycast, type RaycastOptions, type RayHit, type RayOptions } from './queries/intersections/raycast'

export { createPicker, type Picker, type PickOptions } from './queries/picking/createPicker'
export type { CurveHit, PickHit, RegionHit } from './queries/picking/pick'
export { rayFromPixel, type Camera, type PixelOptions } from './queries/picking/rayFromPixel'

export type { Approximation } from './approximate/fitShape'
export { toPolynomial, type ToPolynomialOptions } from './approximate/toPolynomial'
export { toArcs, type ToArcsOptions } from './approximate/arcs/toArcs'

export { bezierRegion, type BezierRegionOptions } from './builders/bezierRegion'
export { bezierSurface, type BezierSurfaceOptions } from './builders/bezierSurface'
export { offset, type OffsetOptions } from './regions/offset/offset'
export { stroke, type StrokeOptions } from './regions/offset/stroke'
export { chamfer, fillet, type ChamferOptions, type FilletOptions } from './regions/corners/fillet'
export { hull } from './regions/hull/hull'
export { intersect, subtract, union, type Operand, type SolidOperand } from './regions/booleans'
export { fillPaths, type FillPathsOptions, type FillRule } from './regions/fillPaths'
