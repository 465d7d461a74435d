// Intersections see every carrier in one way: as a *field*, which gives the height of a point above it. So one tracer
// and one sort serve all pairs of kinds. analytic.ts and freeform.ts have the two sorts of field.
import type { Bivariate } from '../../bernstein/bivariate'
import type { Net } from '../../bernstein/net'
import { addScaled, type Vector } from '../../numeric/vectors'
import type { Carrier } from '../../shapes/types'

/** What a field says of a point that is near its carrier. */
export interface FieldSample {
  /** The signed distance, positive on the side of the carrier's normal. */
  readonly height: number
  /** The carrier's unit normal at the foot. */
  readonly normal: Vector
  /** A length within which the carrier bends by about a radian at most; infinite on a plane. */
  readonly bend: number
  /** From the foot, on a freeform carrier. It exceeds the height beyond a border. */
  readonly distance?: number
  /** Of the foot, on a freeform carrier. The one along which an extrusion or a revolve is swept stays 0. */
  readonly parameters?: readonly [u: number, v: number]
}

/** The polynomial equation of a plane, a quadric or a torus. */
export interface Equation {
  /** Its numerator on a net that is relative to `origin`. A curve is a net of degree 0 in v. */
  on(net: Net, origin: Vector): Bivariate
  readonly degree: number
  /** About how fast it grows with the height. */
  readonly steepness: number
}

export interface Field {
  readonly carrier: Carrier
  /** Only of an analytic carrier, or from `quadricOf`. Such a field reaches beyond the carrier's bounds. */
  readonly equation?: Equation
  /** Only on a freeform carrier: after how many patches u and v come round again, which may be never. */
  readonly periods?: readonly number[]
  /** The points at which the carrier has no normal. `normal` is that of the plane onto which it projects one to one. */
  readonly apexes: readonly { readonly point: Vector; readonly normal: Vector }[]
  /** `near` is the sample of a point nearby, and chooses among the feet on a freeform carrier. */
  sample(point: Vector, near?: FieldSample): FieldSample
  /** Whether the carrier passes within `reach` of the point. */
  holds(point: Vector, reach: number): boolean
}

export const footOf = (point: Vector, { height, normal }: FieldSample): Vector =>
  addScaled(point, normal, -height)

/** A foot that is reached from `near`, but is further off than this share of the bend, may be on the wrong branch. */
export const TRUSTED_SHARE = 1 / 4
