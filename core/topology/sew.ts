// Sewing finds the topology of faces that are given one by one. The ends of their sides are welded into vertices.
// Sides that join the same vertices and coincide become one edge. Then each edge is split at the vertices that lie
// on it, as at a T-junction, and its parts are matched in the same way.
import { arcLengthOf } from '../curves/arcLength'
import { pointOn, sliceCurve } from '../curves/edit'
import { boxAround, boxDiagonal, padBox, type Box } from '../numeric/boxes'
import { UnionFind } from '../numeric/unionFind'
import { distance, type Vector } from '../numeric/vectors'
import { nestingOf } from '../planar/nesting'
import { closestOnCurves } from '../prepared/closestOnCurves'
import { feetOnSegment } from '../prepared/curveFeet'
import { curveIndexOf, PreparedSegment, type SegmentInterval } from '../prepared/curveIndex'
import { boundDistance } from '../prepared/gapTargets'
import { curveDegree, endOf, startOf } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'
import { BoxTree } from '../spatial/boxTree'
import { Welder } from '../spatial/welder'
import { sidesOf } from '../surfaces/edit'
import { areProportional } from '../surfaces/grid'
import type { PatchOrCap, Coedge, Edge, Topology, Vertex } from './types'

interface OpenEdge extends Edge {
  tolerance: number
  readonly coedges: Coedge[]
}

/** An edge, and whether some curve that lies on it runs the same way. */
interface EdgeUse {
  readonly edge: OpenEdge
  readonly isForward: boolean
}

/** One of a carrier's curves, in the loop that has the face on its left. */
interface Side {
  readonly index: number
  readonly curve: BezierCurve
  readonly isReversed: boolean
}

function loopsOfSides(carrier: PatchOrCap): Side[][] {
  switch (carrier.kind) {
    case 'patch':
      return [sidesOf(carrier.patch).map((curve, index) => ({ index, curve, isReversed: index > 1 }))]
    case 'plane': {
      let index = 0
      return nestingOf(carrier.region).map(({ depth, signedArea }, k) => {
        const isReversed = signedArea > 0 !== (depth % 2 === 0)
        const sides = carrier.region.paths[k].segments.map((curve) => ({ index: index++, curve, isReversed }))
        return isReversed ? sides.reverse() : sides
      })
    }
  }
}

/** A bound on the distance between two curves from their control points, if they are written alike. */
export function distanceIfAlike(a: BezierCurve, b: BezierCurve, isForward: boolean): number {
  const last = curveDegree(a)
  if (curveDegree(b) !== last) return Infinity
  if (last > 1 && !areProportional(a.weights, isForward ? b.weights : b.weights.toReversed())) return Infinity
  return a.controlPoints.reduce(
    (most, point, k) => Math.max(most, distance(point, b.controlPoints[isForward ? k : last - k])),
    0,
  )
}

const wholeOf = (curve: BezierCurve): SegmentInterval[] => [
  { segment: curveIndexOf(curve).segments[0], from: 0, to: 1 },
]

/** Of two closed curves that coincide: whether they pass the thirds of the first in the same order. */
function runSameWay(a: BezierCurve, b: BezierCurve): boolean {
  const length = arcLengthOf(a)
  const [first, second] = [1, 2].map(
    (k) => closestOnCurves(curveIndexOf(b), pointOn(a, length.parameterAt((k * length.total) / 3)))!.t,
  )
  return first < second
}

/** The edges so far, by the vertices that they join. */
class EdgeTable {
  private readonly byEnds = new Map<number, OpenEdge[]>()

  constructor(private readonly gap: number) {}

  get edges(): OpenEdge[] {
    return [...this.byEnds.values()].flat()
  }

  /** The edge on which the curve lies, which is added if there is none. `tolerance` is the curve's own. */
  use(curve: BezierCurve, start: Vertex, end: Vertex, tolerance: number): EdgeUse {
    const key = keyOf(start, end)
    const isPole =
      start === end && boxDiagonal(boxAround(curve.controlPoints)) <= 2 * (this.gap + start.tolerance)
    const others = this.byEnds.get(key) ?? []
    for (const edge of isPole ? [] : others) {
      const match = !edge.isPole && this.match(curve, start, edge)
      if (!match) continue
      edge.tolerance = Math.max(edge.tolerance, tolerance + match.distance)
      return { edge, isForward: match.isForward }
    }
    const edge = { curve, start, end, tolerance, isPole, coedges: [] }
    if (others.length > 0) others.push(edge)
    else this.byEnds.set(key, [edge])
    return { edge, isForward: true }
  }

  remove(edge: OpenEdge): void {
    const others = this.byEnds.get(keyOf(edge.start, edge.end))!
    others.splice(others.indexOf(edge), 1)
  }

  private match(
    curve: BezierCurve,
    start: Vertex,
    edge: Edge,
  ): { isForward: boolean; distance: number } | null {
    const { gap } = this
    const ways = edge.start === edge.end ? [true, false] : [start === edge.start]
    for (const isForward of ways) {
      const distance = distanceIfAlike(curve, edge.curve, isForward)
      // The ends of both are within the tolerance of their vertices, and so within twice that of each other.
      if (distance <= 2 * Math.max(gap, edge.start.tolerance, edge.end.tolerance))
        return { isForward, distance }
    }
    const distance = boundDistance(wholeOf(curve), wholeOf(edge.curve), gap)
    if (distance === Infinity) return null
    return { isForward: ways.length === 1 ? ways[0] : runSameWay(curve, edge.curve), distance }
  }
}

/** One number for a pair of vertices in either order; exact for fewer than 2²⁶ of them. */
const keyOf = (a: Vertex, b: Vertex): number => {
  const high = Math.max(a.index, b.index)
  return (high * (high + 1)) / 2 + Math.min(a.index, b.index)
}

/** Replaces each edge that passes through other vertices by its parts between them, in order. */
function splitAtVertices(table: EdgeTable, vertices: readonly Vertex[], gap: number): Map<Edge, EdgeUse[]> {
  const tree = new BoxTree(vertices.map(({ point }) => [point, point]))
  const splits = table.edges.flatMap((edge) => {
    const { curve, start, end } = edge
    const inner = tree
      .overlapping(padBox(boxAround(curve.controlPoints), gap))
      .filter((index) => !edge.isPole && index !== start.index && index !== end.index)
    if (inner.length === 0) return []
    const segment = new PreparedSegment(curve, 0, 0, undefined)
    const cuts = inner
      .map((index) => vertices[index])
      .flatMap((vertex) =>
        feetOnSegment(segment, segment.toLocal(vertex.point), gap, 0).map(({ t }) => ({ t, vertex })),
      )
      .filter(({ t }) => t > 0 && t < 1)
      .sort((a, b) => a.t - b.t)
    return cuts.length > 0 ? [{ edge, cuts: [{ t: 0, vertex: start }, ...cuts, { t: 1, vertex: end }] }] : []
  })
  for (const { edge } of splits) table.remove(edge)
  return new Map(
    splits.map(({ edge, cuts }) => [
      edge,
      cuts
        .slice(1)
        .map((to, k) =>
          table.use(sliceCurve(edge.curve, cuts[k].t, to.t), cuts[k].vertex, to.vertex, edge.tolerance),
        ),
    ]),
  )
}

/**
 * Points within the gap of an earlier one are welded to it. Groups that are next to each other are then joined, so
 * that no side shorter than the gap runs between two vertices.
 */
function weldEnds(
  ends: readonly Vector[],
  box: Box,
  gap: number,
): { vertices: Vertex[]; vertexOfEnd: Vertex[] } {
  const points: Vector[] = []
  const welder = new Welder(points, gap, box[0])
  const ids = ends.map((point) => welder.weld(point))
  const groups = new UnionFind(points.length)
  points.forEach((point, id) => welder.forEachWithin(point, 2 * gap, (other) => groups.join(other, id)))
  const vertices: Vertex[] = []
  const ofGroup = new Map<number, { index: number; point: Vector; tolerance: number }>()
  const vertexOfEnd = ends.map((point, k) => {
    const group = groups.find(ids[k])
    let vertex = ofGroup.get(group)
    if (!vertex) ofGroup.set(group, (vertex = { index: vertices.length, point, tolerance: 0 }))
    vertex.tolerance = Math.max(vertex.tolerance, distance(vertex.point, point))
    return (vertices[vertex.index] = vertex)
  })
  return { vertices, vertexOfEnd }
}

/** The topology of whole carriers that lie in the `box`. Their sides are joined across gaps up to `gap`. */
export function sew(carriers: readonly PatchOrCap[], box: Box, gap: number): Topology {
  const sides = carriers.map(loopsOfSides)
  const ends = sides.flat(2).flatMap(({ curve }) => [startOf(curve), endOf(curve)])
  const { vertices, vertexOfEnd } = weldEnds(ends, box, gap)
  let end = 0
  const table = new EdgeTable(gap)
  const sewn = sides.map((loops) =>
    loops.map((loop) =>
      loop.map(({ index, curve, isReversed }) => {
        const { edge, isForward } = table.use(curve, vertexOfEnd[end++], vertexOfEnd[end++], 0)
        return { side: index, edge, isForward: isForward !== isReversed }
      }),
    ),
  )
  const partsOf = splitAtVertices(table, vertices, gap)
  const faces = carriers.map((carrier, index) => {
    const face = { index, carrier, loops: [] as Coedge[][] }
    face.loops = sewn[index].map((loop) =>
      loop.flatMap(({ side, edge: whole, isForward }) => {
        const coedges = (partsOf.get(whole) ?? [{ edge: whole, isForward: true }]).map((part) => {
          const coedge = { edge: part.edge, face, isForward: part.isForward === isForward, side }
          part.edge.coedges.push(coedge)
          return coedge
        })
        return isForward ? coedges : coedges.reverse()
      }),
    )
    return face
  })
  return { vertices, edges: table.edges, faces, box, gap }
}
