// Booleans of any number of solids, as few booleans of two.
import { makeSolid, sealSolid, withColor } from '../../shapes/make'
import type { BezierSolid, SolidEdge, SolidFace } from '../../shapes/types'
import { apartGroups } from '../../spatial/apartGroups'
import { boxesOf, shareBoxes } from '../../trimmed/boxes'
import { knownAsClosed } from '../../trimmed/shells'
import { combineSolids, type Operation } from './combine'

/** Solids that are clear of one another, as the bodies of one. */
function gathered(solids: readonly BezierSolid[]): BezierSolid {
  if (solids.length === 1) return solids[0]
  const [edges, faces]: [SolidEdge[], SolidFace[]] = [[], []]
  let vertices = 0
  for (const solid of solids) {
    const first = edges.length
    for (const edge of solid.edges)
      edges.push({ ...edge, start: edge.start + vertices, end: edge.end + vertices })
    for (const face of solid.faces) {
      const loops = face.loops.map((loop) =>
        loop.map(({ edge, isForward }) => ({ edge: edge + first, isForward })),
      )
      faces.push({ ...face, loops })
    }
    vertices += solid.vertices.length
  }
  return makeSolid({ vertices: solids.flatMap((solid) => solid.vertices), edges, faces })
}

function disjointGroups(solids: readonly BezierSolid[]): BezierSolid[] {
  const present = solids.filter(({ faces }) => faces.length > 0)
  return apartGroups(present, (solid) => boxesOf(solid).whole).map(gathered)
}

/** Half by half, so that no face goes through more than a few booleans. */
function uniteAll(groups: readonly BezierSolid[]): BezierSolid {
  if (groups.length < 2) return groups[0] ?? makeSolid({ vertices: [], edges: [], faces: [] })
  const half = Math.ceil(groups.length / 2)
  return combineSolids('union', uniteAll(groups.slice(0, half)), uniteAll(groups.slice(half)))
}

/** The solids are closed, and there is one at least. The result has the colour of the first. */
export function booleanOfSolids(operation: Operation, solids: readonly BezierSolid[]): BezierSolid {
  const [first, ...rest] = solids
  const result =
    operation === 'union'
      ? uniteAll(disjointGroups(solids))
      : (operation === 'subtract' ? disjointGroups(rest) : rest).reduce(
          (left, right) => combineSolids(operation, left, right),
          first,
        )
  if (result.color === first.color) return knownAsClosed(result)
  const colored = withColor(sealSolid(result), first.color)
  shareBoxes(result, colored)
  return knownAsClosed(colored)
}
