import type { Vector } from '../../numeric/vectors'
import { makeCurve, makePath } from '../../shapes/make'
import type { BezierPath, Carrier, SolidCoedge, SolidEdge, SolidFace } from '../../shapes/types'

export const against = ({ edge, isForward }: SolidCoedge): SolidCoedge => ({ edge, isForward: !isForward })

/** The lists of a solid while it is built. Its edges lie exactly on its faces. */
export class Parts {
  readonly vertices: Vector[] = []
  readonly edges: SolidEdge[] = []
  readonly faces: SolidFace[] = []

  addVertex(point: Vector): number {
    return this.vertices.push(point) - 1
  }

  /** Gives the coedge that runs along the new edge. */
  addEdge(path: BezierPath, start: number, end: number): SolidCoedge {
    return { edge: this.edges.push({ path, start, end, tolerance: 0 }) - 1, isForward: true }
  }

  addLine(start: number, end: number): SolidCoedge {
    return this.addEdge(makePath([makeCurve([this.vertices[start], this.vertices[end]])], false), start, end)
  }

  addFace(carrier: Carrier, loops: SolidFace['loops'], isReversed = false): void {
    this.faces.push({ carrier, isReversed, loops })
  }
}
