// A cylinder or an extrusion that is cut off at a slant, as after a shear, has edges askew to its parameters. If each
// end lies in a plane, the same face is also a row of ruled patches from the one plane to the other. Its edges are then
// sides of those, and their fits lie exactly on it.
import { addScaled, dot, subtract, unit, type Vector } from '../../numeric/vectors'
import { areCoplanar, heightAbove, planeThrough } from '../../shapes/flatness'
import { makeFace } from '../../shapes/make'
import { endOf, startOf } from '../../shapes/parts'
import type { BezierPatch, BezierSolid } from '../../shapes/types'
import { gapOf, type GridDomain } from '../../trimmed/domain'

/** The least sine of the angle between a ruling and an end. A flatter cut would magnify rounding past the sewing gap. */
const LEAST_SLANT = 1 / 64

/** `patches` is the part of the carrier's one row that the face needs. `null` if the face is not of that kind. */
export function ruledBetweenEnds(
  solid: BezierSolid,
  { loops }: GridDomain,
  patches: readonly BezierPatch[],
): BezierPatch[][] | null {
  const [foot, head] = patches[0].controlPoints[0]
  const direction = unit(subtract(head, foot))!
  const gap = gapOf(solid)
  // With the face on its left, the lower end runs with u and the upper end against it.
  const ends = [1, -1].map((sense) =>
    loops.flat().flatMap(({ curve, patch, edge }): readonly Vector[] => {
      const advance = sense * (endOf(curve)[0] - startOf(curve)[0]) * patch.extents[0]
      if (!edge || advance <= 4 * gap) return []
      return solid.edges[edge.coedge.edge].path.segments[edge.segment].controlPoints
    }),
  )
  if (ends.some((points) => points.length === 0 || !areCoplanar(points, gap / 4))) return null
  const planes = ends.map(planeThrough)
  if (planes.some(({ normal }) => Math.abs(dot(normal, direction)) < LEAST_SLANT)) return null
  const nets = patches.map(({ controlPoints }) =>
    controlPoints.map(([point]) =>
      planes.map((plane) =>
        addScaled(point, direction, -heightAbove(plane, point) / dot(plane.normal, direction)),
      ),
    ),
  )
  if (nets.flat().some(([lower, upper]) => dot(subtract(upper, lower), direction) <= 4 * gap)) return null
  return nets.map((points, k) => [makeFace('bezierPatch', points, patches[k].weights)])
}
