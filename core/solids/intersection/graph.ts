// The parts of two solids that are near each other, as one graph that can be changed. What is clear of the other solid's
// box is *far*. It stays in its solid's lists, and only enters the graph where a loop leads through it, so the work of a
// cut grows with what it touches.
import { boxesOverlap, distanceToBox, padBox, type Box } from '../../numeric/boxes'
import type { Vector } from '../../numeric/vectors'
import type { BezierPath, SolidCoedge } from '../../shapes/types'
import type { Operand, OperandFace } from './operand'

/** A place in the lists of an operand. */
export interface Source {
  readonly rank: number
  readonly index: number
}

export interface Vertex {
  readonly point: Vector
  /** Whatever comes this near meets it. */
  reach: number
  /** Only on one that is far. */
  readonly far?: Source
}

export interface Edge {
  readonly path: BezierPath
  start: Vertex
  end: Vertex
  readonly tolerance: number
  /** One for each face that ends at it, and two for each that it runs across. */
  readonly coedges: Coedge[]
  /** Only on one that is far. */
  readonly far?: Source
}

/** The face is on its left, as seen from outside. */
export interface Coedge {
  readonly edge: Edge
  readonly isForward: boolean
  readonly face: OperandFace
}

export const tailOfCoedge = ({ edge, isForward }: Coedge): Vertex => (isForward ? edge.start : edge.end)

export const headOfCoedge = ({ edge, isForward }: Coedge): Vertex => (isForward ? edge.end : edge.start)

/** What one operand brings to the graph. */
export interface NearPart {
  readonly operand: Operand
  /** Each with those of its loops that are far all along. */
  readonly faces: Map<OperandFace, (readonly SolidCoedge[])[]>
  readonly edges: Edge[]
  /** Those that are not far. */
  readonly vertices: Vertex[]
  readonly isFarEdge: (edge: number) => boolean
  readonly isFarVertex: (vertex: number) => boolean
}

/** `other` is the box of the other operand. */
export function nearPartOf(operand: Operand, other: Box): NearPart {
  const { solid, boxes, rank, precision } = operand
  const widest = solid.edges.reduce((most, { tolerance }) => Math.max(most, tolerance), 0)
  const margin = precision.findsSelfContact ? Infinity : 4 * (precision.reach + widest)
  // Edges are near for longer than vertices, so no far edge ends at a vertex that may change.
  const zone = padBox(other, 2 * margin)
  const isFarEdge = (edge: number): boolean => !boxesOverlap(boxes.edges[edge], zone)
  const isFarVertex = (vertex: number): boolean => distanceToBox(other, solid.vertices[vertex]) > margin
  const [vertices, edges] = [new Map<number, Vertex>(), new Map<number, Edge>()]
  const vertexAt = (index: number, tolerance: number): Vertex => {
    let vertex = vertices.get(index)
    const far = isFarVertex(index) ? { rank, index } : undefined
    if (!vertex) vertices.set(index, (vertex = { point: solid.vertices[index], reach: 0, far }))
    vertex.reach = Math.max(vertex.reach, precision.reach + 2 * tolerance)
    return vertex
  }
  const edgeAt = (index: number): Edge => {
    let edge = edges.get(index)
    if (edge) return edge
    const { path, start, end, tolerance } = solid.edges[index]
    const far = isFarEdge(index) ? { rank, index } : undefined
    edge = {
      path,
      start: vertexAt(start, tolerance),
      end: vertexAt(end, tolerance),
      tolerance,
      coedges: [],
      far,
    }
    edges.set(index, edge)
    return edge
  }
  const faces: NearPart['faces'] = new Map()
  for (const face of operand.facesAt(zone)) {
    const farLoops: (readonly SolidCoedge[])[] = []
    for (const loop of face.face.loops) {
      if (loop.every(({ edge }) => isFarEdge(edge))) farLoops.push(loop)
      else
        for (const { edge, isForward } of loop)
          edgeAt(edge).coedges.push({ edge: edgeAt(edge), isForward, face })
    }
    faces.set(face, farLoops)
  }
  const near = [...vertices.values()].filter(({ far }) => !far)
  return { operand, faces, edges: [...edges.values()], vertices: near, isFarEdge, isFarVertex }
}
