// The options and results of the public intersection queries.
import type { CurveLocation } from '../../shapes/types'
import type { QueryMethod } from '../options'

export interface IntersectionOptions {
  /** Shapes this close count as meeting, in model units. Default: 1e-9 × size. */
  tolerance?: number
  method?: QueryMethod
}

export interface Intersection<A = CurveLocation, B = CurveLocation> {
  /** `'tangent'` where the shapes are parallel, even if they cross there. */
  kind: 'crossing' | 'tangent'
  point: number[]
  a: A
  b: B
}

/** An interval that the shapes share. `b[0]` is the point of `a[0]`, so `b` may run backwards. */
export interface Overlap<A = CurveLocation, B = CurveLocation> {
  a: [from: A, to: A]
  b: [from: B, to: B]
}

export interface Intersections<A = CurveLocation, B = CurveLocation> {
  points: Intersection<A, B>[]
  overlaps: Overlap<A, B>[]
}
