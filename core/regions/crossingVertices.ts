// Where loops cross, read off their arrangement. Loops that have one region on their left and at most touch have only
// two winding numbers round any point; where they cross there are three. This does not see loops that run along each
// other, as `crossingsOf` does, but it costs far less where there are many tangent points.
import { coordinateRounding, defaultTolerance } from '../numeric/tolerances'
import type { Vector } from '../numeric/vectors'
import type { BezierPath } from '../shapes/types'
import { arrange } from './arrangement/arrange'
import { boxOfLoops, type Loops } from './loops'

export interface CrossingVertex {
  readonly point: Vector
  /** The loops through it. */
  readonly loops: readonly BezierPath[]
}

/** In the order of the loops; none if their arrangement contradicts itself. */
export function crossingVertices(loops: Loops): CrossingVertex[] {
  const box = boxOfLoops(loops)
  const rounding = coordinateRounding(box)
  const arrangement = arrange([loops], Math.max(defaultTolerance(box), rounding), rounding)
  if ('conflictAt' in arrangement) return []
  return [...new Set(arrangement.edges.map(({ forward }) => forward.head))]
    .filter(({ exits }) => exits.length > 2 && new Set(exits.map(({ windings }) => windings![0])).size > 2)
    .map(({ point, exits }) => ({ point, loops: [...new Set(exits.map(({ edge }) => edge.loop.path))] }))
}
