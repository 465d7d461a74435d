// Filling: the faces of an arrangement that a rule keeps, as the loops of a valid region. Booleans, `fillPaths` and
// offsets all end here.
//
// The arrangement (arrangement/arrange.ts) numbers the faces, and stitch.ts follows the boundary of those that are kept.
// Where outlines meet at about the tolerance, slivers are dropped (debris.ts) and the new loops are searched for
// crossings. If they have any, or the arrangement contradicts itself, all is done again at another tolerance.
import { RationalError } from '../numeric/errors'
import { BOOLEAN_RETRIES, coordinateRounding, defaultTolerance, writtenRounding } from '../numeric/tolerances'
import { showPoint, type Vector } from '../numeric/vectors'
import { AS_RESULT, crossingsOf } from '../queries/outlines/crossings'
import { makeRegion } from '../shapes/make'
import { startOf } from '../shapes/parts'
import type { BezierPath } from '../shapes/types'
import { arrange } from './arrangement/arrange'
import type { Arrangement } from './arrangement/types'
import { isThin, thinRings } from './debris'
import { boxOfLoops, type Loops } from './loops'
import { trimSpurs } from './spurs'
import { stitch, type WindingRule } from './stitch'

export type { WindingRule } from './stitch'

interface FillOptions {
  /** Loops, spurs and slivers that are thinner than this are dropped. */
  readonly debris?: number
  /** Is given a point of each. */
  readonly onDebris?: (point: Vector) => void
}

/** The loops that the rule gives, and a point of each thing that was too thin to be among them. */
interface Filled {
  readonly loops: Loops
  readonly dropped: Vector[]
}

const pointOfLoop = ({ segments }: BezierPath): Vector => startOf(segments[0])

/** Where an outline doubles back on itself, which leaves a vertex with one edge. */
const tipsOf = ({ edges }: Arrangement): Vector[] =>
  edges.flatMap(({ forward: { tail, head } }) =>
    head.exits.length === 1 ? [head.point] : tail.exits.length === 1 ? [tail.point] : [],
  )

function withoutThinLoops({ loops, dropped }: Filled, width: number): Filled {
  const slivers = new Set(loops.filter((loop) => isThin(loop, width)))
  return {
    loops: loops.filter((loop) => !slivers.has(loop)),
    dropped: dropped.concat([...slivers].map(pointOfLoop)),
  }
}

/** Slivers below `debris` go before the search for crossings, which they would only slow down. */
function fillValidly(operands: readonly Loops[], keeps: WindingRule, debris: number): Filled {
  const box = boxOfLoops(operands.flat())
  const [tolerance, rounding] = [defaultTolerance(box), coordinateRounding(box)]
  // At the last, an outline and its copy from a file are one.
  const tolerances = [...BOOLEAN_RETRIES.map((factor) => factor * tolerance), 2 * writtenRounding(box)]
  const crossed: Filled[] = []
  let place: Vector = []
  for (const tried of new Set(tolerances.map((value) => Math.max(value, rounding)))) {
    const arrangement = arrange(operands, tried, rounding)
    if ('conflictAt' in arrangement) {
      place = arrangement.conflictAt
      continue
    }
    const { isDelicate } = arrangement
    const stitched = { loops: stitch(arrangement, keeps), dropped: debris > 0 ? tipsOf(arrangement) : [] }
    const filled =
      isDelicate || debris > 0 ? withoutThinLoops(stitched, Math.max(debris, tolerance)) : stitched
    const crossing = isDelicate ? crossingsOf(makeRegion(filled.loops), AS_RESULT).at(0) : undefined
    if (!crossing) return filled
    crossed.push(filled)
    place = crossing.a.point
  }
  const passable = crossed.find(({ loops }) => crossingsOf(makeRegion(loops)).length === 0)
  if (passable) return passable
  throw new RationalError(
    'not-applicable',
    `the outlines cannot be told apart near ${showPoint(place)}; move one of them slightly`,
  )
}

function withoutDebris({ loops, dropped }: Filled, debris: number): Filled {
  const rings = thinRings(loops, debris)
  const inRings = new Set(rings.flat())
  const tips: Vector[] = []
  const trimmed = loops.flatMap((loop) =>
    inRings.has(loop) ? [] : (trimSpurs(loop, debris, (tip) => tips.push(tip)) ?? []),
  )
  // The line across the base of a spur may cross what was within it.
  const rest =
    tips.length > 0
      ? fillValidly([trimmed], ([winding]) => winding > 0, debris)
      : { loops: trimmed, dropped: [] }
  return {
    loops: rest.loops,
    dropped: dropped.concat(
      rings.map(([loop]) => pointOfLoop(loop)),
      tips,
      rest.dropped,
    ),
  }
}

/** As `fillLoops`, with a winding number for each operand. The rule must not keep what lies outside them all. */
export function fillOperands(
  operands: readonly Loops[],
  keeps: WindingRule,
  options: FillOptions = {},
): Loops {
  const { debris = 0, onDebris } = options
  const filled = fillValidly(operands, keeps, debris)
  const { loops, dropped } = debris > 0 ? withoutDebris(filled, debris) : filled
  for (const point of dropped) onDebris?.(point)
  return loops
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
