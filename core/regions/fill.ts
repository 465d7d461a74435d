// Filling: the faces of an arrangement that a rule keeps, as the loops of a valid region. Booleans, `fillPaths` and
// offsets all end here.
//
// The arrangement (arrangement/arrange.ts) numbers the faces, and stitch.ts follows the boundary of those that are kept.
// Where outlines meet at about the tolerance, slivers are dropped (slivers.ts) and the new loops are searched for
// crossings. If they have any, or the arrangement contradicts itself, all is done again at another tolerance.
import { RationalError } from '../numeric/errors'
import { BOOLEAN_RETRIES, coordinateRounding, defaultTolerance } from '../numeric/tolerances'
import { showPoint, type Vector } from '../numeric/vectors'
import { AS_RESULT, crossingsOf } from '../queries/outlines/crossings'
import { makeRegion } from '../shapes/make'
import { startOf } from '../shapes/parts'
import type { BezierPath } from '../shapes/types'
import { arrange } from './arrangement/arrange'
import { boxOfLoops, type Loops } from './loops'
import { isSliver } from './slivers'
import { stitch, type WindingRule } from './stitch'

export type { WindingRule } from './stitch'

export interface FillOptions {
  /** Loops, spurs and slivers that are thinner than this are dropped. */
  readonly debris?: number
  /** Is given a point of each. */
  readonly onDebris?: (point: Vector) => void
}

/** As `fillLoops`, with a winding number for each operand. The rule must not keep what lies outside them all. */
export function fillOperands(
  operands: readonly Loops[],
  keeps: WindingRule,
  options: FillOptions = {},
): Loops {
  const { debris = 0, onDebris } = options
  const box = boxOfLoops(operands.flat())
  const [tolerance, rounding] = [defaultTolerance(box), coordinateRounding(box)]
  let place: Vector = []
  for (const factor of BOOLEAN_RETRIES) {
    const arrangement = arrange(operands, Math.max(factor * tolerance, rounding), rounding)
    if ('conflictAt' in arrangement) {
      place = arrangement.conflictAt
      continue
    }
    const stitched = stitch(arrangement, keeps)
    if (!arrangement.isDelicate && debris === 0) return stitched
    const slivers = new Set(stitched.filter((loop) => isSliver(loop, Math.max(debris, tolerance))))
    const loops = stitched.filter((loop) => !slivers.has(loop))
    const crossings = arrangement.isDelicate ? crossingsOf(makeRegion(loops), AS_RESULT) : []
    if (crossings.length > 0) {
      place = crossings[0].a.point
      continue
    }
    for (const { segments } of slivers) onDebris?.(startOf(segments[0]))
    return loops
  }
  throw new RationalError(
    'not-applicable',
    `the outlines cannot be told apart near ${showPoint(place)}; move one of them slightly`,
  )
}

/**
 * The outlines of the area whose winding number the rule keeps. The closed 2D paths may cross, touch, overlap, repeat
 * and double back, and each counts +1 on its left. The result consists of pieces of them, has the material on its
 * left, and is valid as `regionOf` it.
 */
export const fillLoops = (
  loops: readonly BezierPath[],
  keeps: (winding: number) => boolean,
  options?: FillOptions,
): Loops => fillOperands([loops], (windings) => keeps(windings[0]), options)
