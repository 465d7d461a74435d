import type { Vector } from '../../numeric/vectors'
import type { BezierPath } from '../../shapes/types'
import type { MonotoneCurve } from './monotone'

/** A closed 2D path, as it enters an arrangement. */
export interface SourceLoop {
  readonly path: BezierPath
  readonly operand: number
  /** All its segments in order. */
  readonly curves: readonly MonotoneCurve[]
  /** One of its vertices, once it is split, unless it has shrunk to a point. */
  vertex?: Vertex
}

export interface Vertex {
  readonly point: Vector
  /** The half-edges that leave it, anticlockwise from the direction of −x. */
  readonly exits: HalfEdge[]
}

/** The part of a source segment between two vertices. It stands for all others that are coincident with it. */
export class Edge {
  /** The half-edge that runs as the segment does. */
  readonly forward: HalfEdge
  /** The edge that follows on its loop, even if another stands for that one. */
  next: Edge | undefined = undefined

  constructor(
    readonly loop: SourceLoop,
    /** Its `segment` is the source, of which the edge is the interval [`from`, `to`]. */
    readonly curve: MonotoneCurve,
    readonly from: number,
    readonly to: number,
    start: Vertex,
    end: Vertex,
    /** For each operand, how much greater the winding number is on the left than on the right. */
    readonly counts: number[],
  ) {
    this.forward = new HalfEdge(this, start, end)
  }
}

export class HalfEdge {
  readonly twin: HalfEdge
  readonly isForward: boolean
  /** Its place among the exits of its tail. */
  position = 0
  /** The winding number of each operand in the face on its left. The half-edges round a face share the list. */
  windings: number[] | undefined = undefined

  constructor(
    readonly edge: Edge,
    readonly tail: Vertex,
    readonly head: Vertex,
    twin?: HalfEdge,
  ) {
    this.isForward = !twin
    this.twin = twin ?? new HalfEdge(edge, head, tail, this)
  }
}

/** Edges that meet only at their vertices. */
export interface Arrangement {
  /** In the order of the loops, and along each. */
  readonly edges: readonly Edge[]
  /** Whether an end was moved, or curves cross at a shallow angle: a result may then hold slivers, or cross. */
  readonly isDelicate: boolean
}

/** Where an arrangement contradicts itself, as a feature of just about the tolerance can make it. */
export interface Conflict {
  readonly conflictAt: Vector
}
