// The plane arrangement: closed paths, split wherever they meet, with a winding number for each operand in each face.
// Start here. The paths may cross, touch, overlap and repeat, and no curve is approximated.
//
// 1. Segments are cut into monotone curves (monotone.ts), of which each pair is searched for meetings (meetings.ts).
// 2. Joints and meetings become vertices, which split the curves into edges. Coincident edges become one (split.ts).
// 3. The edges round each vertex are put in order, which defines the faces (order.ts).
// 4. The faces are numbered, and the numbers checked (windings.ts).
//
// Which faces to keep is no concern of this folder: see ../fill.ts.
import type { LoopIndex, Loops } from '../loops'
import { monotoneCurvesOf } from './monotone'
import { sortExits } from './order'
import { splitLoops } from './split'
import type { Arrangement, Conflict, SourceLoop } from './types'
import { anchorByRays, anchorBySides, numberFaces } from './windings'

/** A curve that turns back by less than this share of the tolerance counts as monotone. */
const MONOTONE_SLACK = 1 / 8

/**
 * Each loop counts +1 on its left, for its operand. If the operands are valid regions, `simple` may index them: the
 * loops of one are then not searched against each other, and may be abridged.
 */
export function arrange(
  operands: readonly Loops[],
  tolerance: number,
  rounding: number,
  simple?: readonly LoopIndex[],
): Arrangement | Conflict {
  const loops = operands.flatMap((paths, operand) =>
    paths.map((path): SourceLoop => {
      const curves = path.segments.flatMap((segment) => monotoneCurvesOf(segment, MONOTONE_SLACK * tolerance))
      return { path, operand, curves, vertex: undefined }
    }),
  )
  const arrangement = splitLoops(loops, {
    tolerance,
    rounding,
    operands: operands.length,
    areSimple: !!simple,
  })
  for (const { forward } of arrangement.edges) {
    if (forward.tail.exits[0] === forward) sortExits(forward.tail)
    if (forward.head.exits[0] === forward.twin) sortExits(forward.head)
  }
  const anchor = simple ? anchorBySides(simple, rounding) : anchorByRays(loops, operands.length)
  return numberFaces(arrangement.edges, anchor) ?? arrangement
}
