// The parts of a boundary representation. They say what joins what; a face's carrier says where it lies.
import type { Box } from '../numeric/boxes'
import type { Vector } from '../numeric/vectors'
import type { Plane } from '../shapes/flatness'
import type { BezierCurve, BezierRegion, Face } from '../shapes/types'

export interface Vertex {
  /** Its place in the topology's list. */
  readonly index: number
  readonly point: Vector
  /** How far from `point` the corner of one of its faces may lie. */
  readonly tolerance: number
}

/** A curve along which faces join or end. A closed one has the same vertex at both ends. */
export interface Edge {
  readonly curve: BezierCurve
  readonly start: Vertex
  readonly end: Vertex
  /** How far from `curve` the boundary of one of its faces may run. */
  readonly tolerance: number
  /** No longer than a point, as where the side of a patch collapses. It joins nothing. */
  readonly isPole: boolean
  /** One on a free edge, two between neighbours, and more where solids touch. Both of a seam are of one face. */
  readonly coedges: readonly Coedge[]
}

/** The use of an edge by one loop of a face. */
export interface Coedge {
  readonly edge: Edge
  readonly face: TrimmedFace
  /** Whether the loop runs along the edge's curve, or against it. */
  readonly isForward: boolean
  /** The carrier's curve that it is a part of: one of `sidesOf` a patch, or of `segmentsOf` a cap. */
  readonly side: number
}

/** The surface on which a face lies. */
export type PatchOrCap =
  | { readonly kind: 'patch'; readonly patch: Face }
  | { readonly kind: 'plane'; readonly plane: Plane; readonly region: BezierRegion }

/** The part of a carrier that lies to the left of some loops, as seen from the side of the carrier's normal. */
export interface TrimmedFace {
  /** Patches and triangles keep their index in the surface, and caps are counted after them. */
  readonly index: number
  readonly carrier: PatchOrCap
  readonly loops: readonly (readonly Coedge[])[]
}

export interface Topology {
  readonly vertices: readonly Vertex[]
  readonly edges: readonly Edge[]
  readonly faces: readonly TrimmedFace[]
  /** Around the control points. */
  readonly box: Box
  /** Points this close were taken as one. */
  readonly gap: number
}

/** 1 for the side of a carrier's own normal, and −1 for the other. */
export type Sense = 1 | -1

export interface OrientedFace {
  readonly face: TrimmedFace
  readonly sense: Sense
}

/** Connected faces, turned so that neighbours agree on a side. */
export interface Shell {
  readonly faces: readonly OrientedFace[]
}
