// The edges that run across a face divide it. Its coedges are linked into *cycles*, each with one part of the face on its
// left, by turning as far left as possible at each vertex. That is done in space, so seams and poles play no part.
import { rootBetween } from '../../numeric/bracket'
import { TAU } from '../../numeric/angles'
import { cross, distance, dot, perpendicularTo, scale, subtract, type Vector } from '../../numeric/vectors'
import { headOfCoedge, tailOfCoedge, type Coedge, type Edge, type Vertex } from '../intersection/graph'
import type { OperandFace } from '../intersection/operand'
import { frameAlong, pointAlong } from '../intersection/paths'
import { Undecided } from '../intersection/precision'

/** An end of an edge at a vertex, with the coedges of one face that leave and arrive by it. */
interface Spoke {
  readonly edge: Edge
  readonly isStart: boolean
  leaving?: Coedge
  arriving?: Coedge
}

/** Tangents that are closer than this, in radians, do not settle the order. Fitted ones are good to far less. */
const CLEAR_ANGLE = 1e-2

/** Within this share of its bend, a carrier projects one to one onto its tangent plane. */
const FLAT_SHARE = 1 / 4

/** Points on each segment, in the search for where an edge first leaves a ball. */
const SAMPLES = 4

/** The path parameter that is `along` from the spoke's end. */
const parameterOf = ({ edge, isStart }: Spoke, along: number): number =>
  isStart ? along : edge.path.segments.length - along

/**
 * From the vertex to where each edge first leaves one ball about it. Edges do not cross, so they leave it in the order
 * in which they leave the vertex, however closely they follow each other at first.
 */
function exitsOf(spokes: readonly Spoke[], { point }: Vertex, bend: number): Vector[] {
  const away = (spoke: Spoke, along: number): number =>
    distance(pointAlong(spoke.edge.path, parameterOf(spoke, along)), point)
  const distances = spokes.map((spoke) =>
    Array.from({ length: SAMPLES * spoke.edge.path.segments.length + 1 }, (_, k) => away(spoke, k / SAMPLES)),
  )
  const radius = Math.min(
    FLAT_SHARE * bend,
    ...distances.map((own) => own.reduce((a, b) => Math.max(a, b)) / 2),
  )
  return spokes.map((spoke, k) => {
    const outside = Math.max(
      1,
      distances[k].findIndex((value) => value > radius),
    )
    const along = rootBetween(
      (each) => away(spoke, each) - radius,
      [(outside - 1) / SAMPLES, outside / SAMPLES],
      [distances[k][outside - 1] - radius, distances[k][outside] - radius],
    )
    return subtract(pointAlong(spoke.edge.path, parameterOf(spoke, along)), point)
  })
}

/** Anticlockwise, as seen from outside. */
function inOrder(spokes: readonly Spoke[], vertex: Vertex, face: OperandFace): Spoke[] {
  const apex = face.field.apexes.find(({ point }) => distance(point, vertex.point) <= vertex.reach)
  const sample = apex ? { height: 0, normal: apex.normal, bend: Infinity } : face.field.sample(vertex.point)
  const normal = face.outwardOf(sample)
  const x = perpendicularTo(normal)
  const y = cross(normal, x)
  const sorted = (directions: readonly Vector[]): { spoke: Spoke; angle: number }[] =>
    directions
      .map((direction, k) => ({ spoke: spokes[k], angle: Math.atan2(dot(direction, y), dot(direction, x)) }))
      .sort((a, b) => a.angle - b.angle)
  const byTangents = sorted(
    spokes.map((spoke) =>
      scale(frameAlong(spoke.edge.path, parameterOf(spoke, 0)).tangent, spoke.isStart ? 1 : -1),
    ),
  )
  const isClear = byTangents.every(
    ({ angle }, k) => (angle - byTangents.at(k - 1)!.angle + TAU) % TAU > CLEAR_ANGLE,
  )
  return (isClear ? byTangents : sorted(exitsOf(spokes, vertex, sample.bend))).map(({ spoke }) => spoke)
}

export function cyclesOf(face: OperandFace, coedges: readonly Coedge[]): Coedge[][] {
  const spokesAt = new Map<Vertex, Spoke[]>()
  const spokeOf = (vertex: Vertex, edge: Edge, isStart: boolean): Spoke => {
    const spokes = spokesAt.get(vertex) ?? spokesAt.set(vertex, []).get(vertex)!
    const known = spokes.find((spoke) => spoke.edge === edge && spoke.isStart === isStart)
    return known ?? spokes[spokes.push({ edge, isStart }) - 1]
  }
  for (const coedge of coedges) {
    spokeOf(tailOfCoedge(coedge), coedge.edge, coedge.isForward).leaving = coedge
    spokeOf(headOfCoedge(coedge), coedge.edge, !coedge.isForward).arriving = coedge
  }
  const next = new Map<Coedge, Coedge>()
  for (const [vertex, unordered] of spokesAt) {
    const spokes = unordered.length > 2 ? inOrder(unordered, vertex, face) : unordered
    spokes.forEach(({ arriving }, k) => {
      const { leaving } = spokes.at(k - 1)!
      if (!arriving !== !leaving) throw new Undecided('the edges of a face do not close', vertex.point)
      if (arriving) next.set(arriving, leaving!)
    })
  }
  const unused = new Set(coedges)
  const cycles: Coedge[][] = []
  for (const first of unused) {
    const cycle: Coedge[] = []
    for (let coedge: Coedge | undefined = first; coedge && unused.delete(coedge); coedge = next.get(coedge))
      cycle.push(coedge)
    if (next.get(cycle[cycle.length - 1]) !== first)
      throw new Undecided('a face uses an edge twice', tailOfCoedge(first).point)
    cycles.push(cycle)
  }
  return cycles
}
