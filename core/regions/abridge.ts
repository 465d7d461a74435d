// A small cutter meets few segments of a long loop. Each run of the others is replaced by one stand-in while the
// boolean works, so that its cost follows the cut and not the loop.
import type { Box } from '../numeric/boxes'
import { segmentsInBox } from '../planar/segmentBoxes'
import { makeCurve, makePath } from '../shapes/make'
import { endOf, startOf } from '../shapes/parts'
import type { BezierCurve, BezierPath } from '../shapes/types'

const runs = /* @__PURE__ */ new WeakMap<BezierCurve, readonly BezierCurve[]>()

/** The segments that a curve stands in for, if it does. A stand-in must not be intersected. */
export const runBehind = (curve: BezierCurve): readonly BezierCurve[] | undefined => runs.get(curve)

/** A shorter run is cheaper left as it is. */
const SHORTEST_RUN = 8

/**
 * The loop with stand-ins for what is clear of the box. The first and last segment of each such run stay, so whatever
 * walks along the loop from a hit has left the other operand before it comes to a stand-in.
 */
export function abridge(loop: BezierPath, box: Box): BezierPath {
  const { segments } = loop
  if (segments.length < SHORTEST_RUN) return loop
  const kept: BezierCurve[] = []
  let from = 0
  for (const to of [...segmentsInBox(loop, box).sort((x, y) => x - y), segments.length]) {
    if (to - from >= SHORTEST_RUN) {
      const standIn = makeCurve([endOf(segments[from]), startOf(segments[to - 1])])
      runs.set(standIn, segments.slice(from + 1, to - 1))
      kept.push(segments[from], standIn)
      from = to - 1
    }
    for (; from <= to && from < segments.length; from++) kept.push(segments[from])
  }
  return kept.length < segments.length ? makePath(kept, true) : loop
}
