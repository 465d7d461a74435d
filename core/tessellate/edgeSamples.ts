// The points of the mesh along the edges of the topology. A face that needs a point on its boundary gives it to the
// edge there, and the edge gives it to every face that shares it. So neighbours get the same points, whatever their
// direction, degree, parametrisation or extent, and the mesh has no cracks.
import { pointOn } from '../curves/edit'
import { boxAround, boxDiagonal, distanceToBox, padBox, type Box } from '../numeric/boxes'
import { doubles, triple } from '../numeric/doubles'
import { clamp, distance, type Vector } from '../numeric/vectors'
import { feetOnSegment } from '../prepared/curveFeet'
import { PreparedSegment } from '../prepared/curveIndex'
import type { BezierCurve } from '../shapes/types'
import { BoxTree } from '../spatial/boxTree'
import { Welder } from '../spatial/welder'
import { startVertexOf } from '../topology/topology'
import type { Edge, Topology } from '../topology/types'

/** A point of the mesh, at a parameter of some curve. */
export interface Sample {
  t: number
  id: number
}

/** An edge, or a side of a face's grid, with its points. */
export interface SampledCurve {
  readonly curve: BezierCurve
  /** In order after each `share`. */
  readonly samples: Sample[]
  readonly edge?: Edge
}

/** Below this many curves a tree costs more than it saves. */
const SHORT_LIST = 16

/** A face's edges and the sides of its grids. They take every point of the face that lies within `reach`. */
interface FaceCurves {
  readonly curves: SampledCurve[]
  readonly reach: number
  tree?: BoxTree
}

export class EdgeSamples {
  private readonly welder: Welder
  private readonly edges = new Map<Edge, SampledCurve>()
  private readonly faces: FaceCurves[]
  /** The points that each face has yet to offer to its curves. */
  private readonly pending = new Map<number, Set<number>>()

  /** The vertices become the first `points`, which must be empty. */
  constructor(
    readonly points: Vector[],
    readonly topology: Topology,
  ) {
    const { vertices, edges, faces, gap, box } = topology
    this.welder = new Welder(points, gap, box[0])
    for (const { point } of vertices) this.welder.weld(triple(point[0], point[1], point[2]))
    for (const edge of edges) {
      if (edge.isPole) continue
      const samples = [edge.start, edge.end].map(({ index }, t) => ({ t, id: index }))
      this.edges.set(edge, { curve: edge.curve, samples, edge })
    }
    this.faces = faces.map(({ loops }) => {
      const own = [...new Set(loops.flat().map(({ edge }) => edge))]
      const reach = gap + own.reduce((most, { tolerance }) => Math.max(most, tolerance), 0)
      return { curves: own.flatMap((edge) => this.edges.get(edge) ?? []), reach }
    })
  }

  /** `undefined` for a pole. */
  along(edge: Edge): SampledCurve | undefined {
    return this.edges.get(edge)
  }

  /** The index of a point on the boundary of one of a patch's grids, which is added unless there is one there. */
  weld(face: number, point: Vector): number {
    const { gap, faces } = this.topology
    for (const coedge of faces[face].loops[0]) {
      const vertex = startVertexOf(coedge)
      if (distance(vertex.point, point) <= gap + vertex.tolerance) return vertex.index
    }
    const id = this.welder.weld(point)
    this.offer(face, id)
    return id
  }

  /** All sides must be added before the first `share`. One that is only a point takes no others. */
  addSide(face: number, side: SampledCurve): void {
    if (boxDiagonal(boxAround(side.curve.controlPoints)) > this.topology.gap)
      this.faces[face].curves.push(side)
  }

  /** Adds points to an edge, in any order. */
  divide({ curve, samples, edge }: SampledCurve, parameters: readonly number[]): void {
    const known = new Set(samples.map(({ id }) => id))
    for (const t of parameters) {
      const id = this.welder.weld(doubles(pointOn(curve, t)))
      if (known.has(id)) continue
      known.add(id)
      samples.push({ t, id })
      for (const { face } of edge?.coedges ?? []) this.offer(face.index, id)
    }
    samples.sort(byParameter)
  }

  /** Gives a patch the vertices that lie inside its sides, at T-junctions. */
  offerInnerVertices(face: number): void {
    this.topology.faces[face].loops[0].forEach((coedge, k, loop) => {
      if (k > 0 && loop[k - 1].side === coedge.side) this.offer(face, startVertexOf(coedge).index)
    })
  }

  /** Passes the points that were added since the last call to all curves on which they lie. */
  share(): void {
    const changed = new Set<SampledCurve>()
    // The map's iterator also visits what is offered on the way.
    for (const [face, ids] of this.pending) {
      this.pending.delete(face)
      this.shareWithin(face, ids, changed)
    }
    for (const { samples } of changed) samples.sort(byParameter)
  }

  private offer(face: number, id: number): void {
    if (!this.pending.get(face)?.add(id)) this.pending.set(face, new Set([id]))
  }

  private shareWithin(face: number, ids: Set<number>, changed: Set<SampledCurve>): void {
    const own = this.faces[face]
    const { curves, reach } = own
    const boxOf = ({ curve }: SampledCurve): Box => boxAround(curve.controlPoints)
    const near = curves.map((): number[] => [])
    if (curves.length > SHORT_LIST) {
      own.tree ??= new BoxTree(curves.map(boxOf))
      for (const id of ids)
        for (const k of own.tree.overlapping(padBox([this.points[id], this.points[id]], reach)))
          near[k].push(id)
    } else {
      curves.map(boxOf).forEach((box, k) => {
        for (const id of ids) if (distanceToBox(box, this.points[id]) <= reach) near[k].push(id)
      })
    }
    curves.forEach((sampled, k) => {
      if (near[k].length === 0) return
      const { curve, samples, edge } = sampled
      const known = new Set(samples.map(({ id }) => id))
      let segment: PreparedSegment | undefined
      for (const id of near[k]) {
        if (known.has(id)) continue
        segment ??= new PreparedSegment(curve, 0, 0, undefined)
        const feet = feetOnSegment(segment, segment.toLocal(this.points[id]), reach, 0)
        if (feet.length === 0) continue
        // The ends keep their places at the ends of the order.
        for (const { t } of feet) samples.push({ t: clamp(t, Number.MIN_VALUE, 1 - Number.EPSILON / 2), id })
        changed.add(sampled)
        for (const other of edge?.coedges ?? [])
          if (other.face.index !== face) this.offer(other.face.index, id)
      }
    })
  }
}

const byParameter = (a: Sample, b: Sample): number => a.t - b.t
