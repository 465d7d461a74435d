import type { Vector } from '../../../core/numeric/vectors'
import type { Carrier, Shape } from '../../../core/shapes/types'
import type { SurfaceCurvature } from '../../../core/surfaces/curvature'

export interface LocationFields {
  path?: number
  index?: number
  cap?: number
  face?: number
  t?: number
  u?: number
  v?: number
}

/** The kind of a solid's face, and those of these that it has. */
export interface CarrierFacts {
  kind: Carrier['kind']
  radius?: number
  majorRadius?: number
  minorRadius?: number
  /** Between a cone and its axis, in radians. */
  halfAngle?: number
  /** The centre, or a point of the axis. */
  origin?: Vector
  axis?: Vector
}

/** The circle whose centre was snapped to. One in 2D has no axis. */
export interface CircleFacts {
  radius: number
  axis?: Vector
}

/** What a cursor snaps to. */
export type Snap = 'end' | 'corner' | 'quadrant' | 'centre' | 'crossing' | 'vertex'

/** All that is known of one point of the model. */
export interface Probe {
  /** `null` on JSCAD's own geometry, where nothing is exact. */
  entity: number | null
  type: Shape['type'] | 'geom3' | 'geom2' | 'path2'
  layer: string | null
  at: LocationFields
  carrier?: CarrierFacts
  circle?: CircleFacts
  point: Vector
  tangent?: Vector
  normal?: Vector
  curvature?: number | SurfaceCurvature
  snap?: Snap
  /** The model has changed since, and the point is no longer on it. */
  isStale?: boolean
}
