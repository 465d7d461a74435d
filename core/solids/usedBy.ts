import type { SolidEdge, SolidFace } from '../shapes/types'
import type { SolidParts } from './joinEdges'

/** Numbers what it is given in the order of first sight. */
const indexIn = (indices: Map<number, number>, old: number): number =>
  indices.get(old) ?? indices.set(old, indices.size).size - 1

/** Some faces of a solid, with just the edges and vertices that they use. */
export function usedBy({ vertices, edges }: SolidParts, faces: readonly SolidFace[]): SolidParts {
  const [keptEdges, keptVertices] = [new Map<number, number>(), new Map<number, number>()]
  const ownFaces = faces.map((face) => ({
    ...face,
    loops: face.loops.map((loop) =>
      loop.map(({ edge, isForward }) => ({ edge: indexIn(keptEdges, edge), isForward })),
    ),
  }))
  const ownEdges = [...keptEdges.keys()].map((old): SolidEdge => {
    const [start, end] = [edges[old].start, edges[old].end].map((vertex) => indexIn(keptVertices, vertex))
    return { ...edges[old], start, end }
  })
  return { vertices: [...keptVertices.keys()].map((old) => vertices[old]), edges: ownEdges, faces: ownFaces }
}
