// The options and results of the public intersection queries.
import type { CurveLocation } from '../../shapes/types'
import type { QueryMethod } from '../options'

export interface IntersectionOptions {
  /** Shapes this close count as meeting, in model units. Default: 1e-9 × size. */
  tolerance?: number
  /** `'mrep'` always takes the matrix representation; `'auto'`, the default, may take a cheaper route. */
  method?: QueryMethod
}

/** A point that two shapes share. */
export interface Intersection<A = CurveLocation, B = CurveLocation> {
  /** `'tangent'` where the shapes are parallel, even if they cross there. */
  kind: 'crossing' | 'tangent'
  /** Where it is. */
  point: number[]
  /** Its location on the first shape. */
  a: A
  /** Its location on the second. */
  b: B
}

/** An interval that the shapes share. `b[0]` is the point of `a[0]`, so `b` may run backwards. */
export interface Overlap<A = CurveLocation, B = CurveLocation> {
  /** Its ends on the first shape. */
  a: [from: A, to: A]
  /** Its ends on the second. */
  b: [from: B, to: B]
}

/** All that two shapes have in common. */
export interface Intersections<A = CurveLocation, B = CurveLocation> {
  /** The isolated intersections. */
  points: Intersection<A, B>[]
  /** The intervals along which the shapes coincide. */
  overlaps: Overlap<A, B>[]
}
