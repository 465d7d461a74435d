export { RationalError, type ErrorCode } from './numeric/errors'
export type { Vector } from './numeric/vectors'

export * from './shapes/constructors'
export type * from './shapes/types'

export { bezierArc, type BezierArcOptions } from './builders/arc'
export { conic, type ConicOptions } from './builders/conic'
export { nurbsCurve, type NurbsCurveOptions } from './builders/nurbs'
export * from './builders/outlines'
export { curveThrough, type CurveThroughOptions } from './builders/through'

export { joinPaths, type JoinOptions } from './regions/join'

export { split, trim, type TrimOptions } from './operations/cut'
export { divide, type DivideOptions } from './operations/divide'
export { curvatureAt, normalAt, tangentAt, valueAt } from './operations/evaluate'
export type { CurveAt } from './operations/locations'
export { area, boundingBox, length } from './operations/measure'
export { elevateDegree, reverse, type ElevateOptions } from './operations/rewrite'
export { transform, type Matrix4 } from './operations/transform'

export type { Approximation } from './approximate/fitShape'
export { toPolynomial, type ToPolynomialOptions } from './approximate/toPolynomial'
