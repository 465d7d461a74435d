export { RationalError, type ErrorCode } from './numeric/errors'
export type { Vector } from './numeric/vectors'

export * from './shapes/constructors'
export type * from './shapes/types'

export { bezierArc, type BezierArcOptions } from './builders/arc'
export { conic, type ConicOptions } from './builders/conic'
export { nurbsCurve, type NurbsCurveOptions } from './builders/nurbs'
export * from './builders/outlines'
export { nurbsSurface, type NurbsSurfaceOptions } from './builders/nurbsSurface'
export * from './builders/solids'
export { curveThrough, type CurveThroughOptions } from './builders/through'

export { joinPaths, type JoinOptions } from './regions/join'

export { split, trim, type TrimOptions } from './operations/cut'
export { divide, type DivideOptions } from './operations/divide'
export { curvatureAt, normalAt, tangentAt, valueAt } from './operations/evaluate'
export type { CurveAt } from './operations/locations'
export { area, boundingBox, length } from './operations/measure'
export { elevateDegree, reverse, type ElevateOptions } from './operations/rewrite'
export type { FaceAt, SurfaceAt } from './operations/surfaceLocations'
export * from './sweeps/sweeps'
export type { SurfaceCurvature } from './surfaces/curvature'
export { transform, type Matrix4 } from './operations/transform'

export { implicitize, type ImplicitCurve, type ImplicitizeOptions } from './resultants/implicitize'
export { ratioCurve, type RatioCurve, type RatioCurveOptions } from './resultants/ratioCurve'
export {
  resultantMatrix,
  type ResultantMatrix,
  type ResultantMatrixOptions,
} from './resultants/resultantMatrix'
export { mrep } from './mrep/mrep'
export type { Fiber } from './mrep/spectrum'
export type { Mrep, MrepOptions, PreimageOptions } from './mrep/types'

export type { WithDistance } from './queries/branches'
export { closestPoint, type PointOptions } from './queries/closestPoint'
export { invert, type InvertOptions } from './queries/invert'
export type { QueryMethod } from './queries/options'

export { containsPoint } from './intersections/containsPoint'
export {
  intersections,
  selfIntersections,
  type Intersection,
  type IntersectionOptions,
  type Intersections,
  type Overlap,
} from './intersections/intersections'
export { raycast, type RaycastOptions, type RayHit, type RayOptions } from './intersections/raycast'

export { createPicker, type Picker, type PickOptions } from './picking/createPicker'
export type { CurveHit, PickHit, RegionHit } from './picking/pick'
export { rayFromPixel, type Camera, type PixelOptions } from './picking/rayFromPixel'

export type { Approximation } from './approximate/fitShape'
export { toPolynomial, type ToPolynomialOptions } from './approximate/toPolynomial'
export { toArcs, type ToArcsOptions } from './approximate/arcs/toArcs'

export { bezierRegion, type BezierRegionOptions } from './booleans/bezierRegion'
export { intersect, subtract, union, type Operand } from './booleans/booleans'
