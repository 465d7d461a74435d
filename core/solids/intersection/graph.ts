// The parts of two solids that are near each other, as one graph that can be changed. What is clear of the other solid's
// box is *far*. It stays in its solid's lists, and only enters the graph where a loop leads through it, so the work of a
// cut grows with what it touches.
import { boxesOverlap, distanceToBox, padBox, type Box } from '../../numeric/boxes'
import type { Vector } from '../../numeric/vectors'
import type { BezierPath, SolidCoedge } from '../../shapes/types'
import type { Operand, OperandFace } from './operand'

/** A place in the lists of an operand. */
export interface FarIndex {
  readonly rank: number
  readonly index: number
}

export interface Vertex {
  readonly point: Vector
  /** Whatever comes this near meets it. */
  reach: number
  /** Only on one that is far. */
  readonly far?: FarIndex
}

export interface Edge {
  readonly path: BezierPath
  start: Vertex
  end: Vertex
  readonly tolerance: number
  /** One for each face that ends at it, and two for each that it runs across. */
  readonly coedges: Coedge[]
  /** Only on one that is far. */
  readonly far?: FarIndex
}

/** The face is on its left, as seen from outside. */
export interface Coedge {
  readonly edge: Edge
  readonly isForward: boolean
  readonly face: OperandFace
}

export const tailOfCoedge = ({ edge, isForward }: Omit<Coedge, 'face'>): Vertex =>
  isForward ? edge.start : edge.end

export const headOfCoedge = ({ edge, isForward }: Coedge): Vertex => (isForward ? edge.end : edge.start)

/** What one operand brings to the graph. */
export interface NearPart {
  readonly operand: Operand
  /** Each with the numbers of its loops that are far all along, and with its other loops. */
  readonly faces: Map<OperandFace, { readonly far: number[]; readonly near: (readonly SolidCoedge[])[] }>
  readonly edges: Edge[]
  /** Those that are not far. */
  readonly vertices: Vertex[]
  /** For each of the solid's edges and vertices, 1 unless it is far. */
  readonly isNear: { readonly edges: Uint8Array; readonly vertices: Uint8Array }
}

/** `other` is the box of the other operand. */
export function nearPartOf(operand: Operand, other: Box): NearPart {
  const { solid, boxes, rank, precision } = operand
  const margin = precision.findsSelfContact ? Infinity : 4 * (precision.reach + boxes.widest)
  // Edges are near for longer than vertices, so no far edge ends at a vertex that may change.
  const zone = padBox(other, 2 * margin)
  const isNear = {
    edges: new Uint8Array(solid.edges.length),
    vertices: new Uint8Array(solid.vertices.length),
  }
  for (let edge = 0; edge < boxes.edges.length; edge++)
    if (boxesOverlap(boxes.edges[edge], zone)) isNear.edges[edge] = 1
  const [vertices, edges] = [new Map<number, Vertex>(), new Map<number, Edge>()]
  const vertexAt = (index: number, tolerance: number): Vertex => {
    let vertex = vertices.get(index)
    isNear.vertices[index] = Number(distanceToBox(other, solid.vertices[index]) <= margin)
    const far = isNear.vertices[index] ? undefined : { rank, index }
    if (!vertex) vertices.set(index, (vertex = { point: solid.vertices[index], reach: 0, far }))
    vertex.reach = Math.max(vertex.reach, precision.reach + 2 * tolerance)
    return vertex
  }
  const edgeAt = (index: number): Edge => {
    let edge = edges.get(index)
    if (edge) return edge
    const { path, start, end, tolerance } = solid.edges[index]
    const far = isNear.edges[index] ? undefined : { rank, index }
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
    const [{ loops }, loopBoxes] = [face.face, boxes.loops[face.index]]
    const { far, near } = faces.set(face, { far: [], near: [] }).get(face)!
    for (let k = 0; k < loopBoxes.length; k++) {
      if (boxesOverlap(loopBoxes[k], zone) && loops[k].some(({ edge }) => isNear.edges[edge]))
        near.push(loops[k])
      else far.push(k)
    }
    for (const loop of near)
      for (const { edge, isForward } of loop)
        edgeAt(edge).coedges.push({ edge: edgeAt(edge), isForward, face })
  }
  const near = [...vertices.values()].filter(({ far }) => !far)
  return { operand, faces, edges: [...edges.values()], vertices: near, isNear }
}
