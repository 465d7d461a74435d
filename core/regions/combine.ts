// Booleans of plane regions. The boundary of a union, a difference or an intersection consists of parts of the
// operands' boundaries, so the work is to cut those where they intersect and to choose among the parts. No curve is
// approximated.
//
// Each operand is validated (`enforceSimple` in queries/outlines refuses outlines that cross) and turned into loops that
// have the region on their left (`loopsOf` in loops.ts). Operands that are clear of one another are gathered into one
// (`disjointGroups`). Then `combineLoops`, at the end of this file and the place to start, takes two at a time: it
// arranges the loops that come near the other operand (arrangement/arrange.ts), and keeps the faces that a rule on the
// two winding numbers wants (stitch.ts).
//
// Where outlines meet at about the tolerance, slivers are dropped (slivers.ts) and the new loops are searched for
// crossings. If they have any, or the arrangement contradicts itself, all is done again at another tolerance.
import { reversePath } from '../curves/edit'
import { boxDiagonal, emptyBox, growToHold, padBox, unionBox } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { enforceSize, MIN_BOOLEAN_SIZE } from '../numeric/limits'
import { BOOLEAN_RETRIES, booleanTolerance, coordinateRounding } from '../numeric/tolerances'
import { showPoint, type Vector } from '../numeric/vectors'
import { segmentsInBox } from '../planar/segmentBoxes'
import { AS_RESULT, crossingsOf } from '../queries/outlines/crossings'
import { enforceSimple } from '../queries/outlines/simple'
import { makeRegion } from '../shapes/make'
import { startOf } from '../shapes/parts'
import { readRegion } from '../shapes/read'
import type { BezierPath, BezierRegion } from '../shapes/types'
import { checkCurveShape } from '../shapes/validate'
import type { Operation } from '../solids/boolean/combine'
import { apartGroups } from '../spatial/apartGroups'
import { abridge } from './abridge'
import { arrange } from './arrangement/arrange'
import {
  boxOfLoop,
  boxOfLoops,
  indexOfLoops,
  joinedLoops,
  LoopIndex,
  loopsOf,
  regionOf,
  type Loops,
} from './loops'
import { inXYPlane } from './operands'
import { isSliver, roundingOfCopies } from './slivers'
import { stitch, type WindingRule } from './stitch'

/** A 2D region or closed path as an operand. */
export function checkRegionOperand(name: string, value: unknown): BezierRegion {
  const shape = checkCurveShape(name, value)
  const region =
    shape.type === 'bezierRegion' ? shape : readRegion(`${name} as `, { paths: [shape], color: shape.color })
  enforceSimple(`${name}.`, region)
  return inXYPlane(name, region)
}

/** There is one region at least. The result has the colour of the first. */
export function booleanOfRegions(operation: Operation, regions: readonly BezierRegion[]): BezierRegion {
  const box = regions.reduce((whole, { paths }) => growToHold(whole, boxOfLoops(paths)), emptyBox())
  enforceSize('the operands', box, MIN_BOOLEAN_SIZE)
  const all = regions.map(loopsOf)
  const [first, ...rest] = all
  const loops =
    operation === 'union'
      ? uniteAll(disjointGroups(all))
      : (operation === 'subtract' ? disjointGroups(rest) : rest).reduce(
          (left, right) => combineLoops(operation, left, right),
          first,
        )
  return regionOf(loops, regions[0].color)
}

/** Half by half, so that no outline goes through more than a few booleans. */
function uniteAll(groups: readonly Loops[]): Loops {
  if (groups.length < 2) return groups[0] ?? []
  const half = Math.ceil(groups.length / 2)
  return combineLoops('union', uniteAll(groups.slice(0, half)), uniteAll(groups.slice(half)))
}

/** Two are a step in a run of booleans, of which one may have many loops. */
const gathered = (members: readonly Loops[]): Loops =>
  members.length === 2 ? joinedLoops(members.map(indexOfLoops)) : members.flat()

/** Gathers operands that are clear of one another into sets, each of which is a region as it stands. */
const disjointGroups = (operands: readonly Loops[]): Loops[] =>
  apartGroups(
    operands.filter((loops) => loops.length > 0),
    boxOfLoops,
  ).map((members) => (members.length === 1 ? members[0] : gathered(members)))

/** The loops of each operand whose boxes come within `reach` of one of the other's. */
const nearLoops = (operands: readonly LoopIndex[], reach: number): ReadonlySet<BezierPath>[] =>
  operands.map((own, k) => {
    const other = operands[1 - k]
    const candidates = own.overlapping(padBox(boxOfLoops(other.loops), reach))
    return new Set(candidates.filter((loop) => other.overlapping(padBox(boxOfLoop(loop), reach)).length > 0))
  })

const RULES: Readonly<Record<Operation, WindingRule>> = {
  union: (windings) => windings[0] > 0 || windings[1] > 0,
  subtract: (windings) => windings[0] > 0 && windings[1] <= 0,
  intersect: (windings) => windings[0] > 0 && windings[1] > 0,
}

/** A segment this many tolerances from the other operand's box has no part in any meeting. */
const CLEAR_TOLERANCES = 16

/** Of each operand's near loops, those that may meet the other: a segment of the larger comes near the smaller's box. */
function meetingLoops(
  near: readonly ReadonlySet<BezierPath>[],
  other: LoopIndex,
  reach: number,
): Set<BezierPath>[] {
  const meeting = [new Set<BezierPath>(), new Set<BezierPath>()]
  for (const a of near[0]) {
    for (const b of other.overlapping(padBox(boxOfLoop(a), reach))) {
      const [small, large] = boxDiagonal(boxOfLoop(a)) < boxDiagonal(boxOfLoop(b)) ? [a, b] : [b, a]
      if (segmentsInBox(large, padBox(boxOfLoop(small), reach)).length === 0) continue
      meeting[0].add(a)
      meeting[1].add(b)
    }
  }
  return meeting
}

/** One boolean of two operands. */
function combineLoops(operation: Operation, a: Loops, b: Loops): Loops {
  const operands = [a, b].map(indexOfLoops)
  const reach = Math.max(...BOOLEAN_RETRIES) * booleanTolerance(boxOfLoops(a), boxOfLoops(b))
  // Loops that are far from the other operand have no say in the tolerance.
  const near = nearLoops(operands, reach)
  const [boxA, boxB] = near.map((loops) => boxOfLoops([...loops]))
  enforceSize('the outlines that meet', unionBox(boxA, boxB), MIN_BOOLEAN_SIZE)
  const tolerance = booleanTolerance(boxA, boxB)
  const rounding = coordinateRounding(unionBox(boxA, boxB))
  const ofCopies = roundingOfCopies(near[0], operands[1], tolerance)
  const tolerances = BOOLEAN_RETRIES.map((factor) => Math.max(factor * tolerance, rounding))
  const keeps = RULES[operation]
  const meeting = meetingLoops(near, operands[1], CLEAR_TOLERANCES * Math.max(reach, ofCopies))
  /** What is kept of the loops that are not arranged, each of which lies wholly inside the other operand or outside it. */
  const keptOutside = (arranged: readonly ReadonlySet<BezierPath>[]): LoopIndex[] =>
    operands.map((own, k) => {
      const [ifOutside, ifInside] = [0, 1].map((other) => {
        const [left, right] = [1, 0].map((side) => keeps(k === 0 ? [side, other] : [other, side]))
        return Number(left) - Number(right)
      })
      const imageOf = (loop: BezierPath): BezierPath | null => {
        if (arranged[k].has(loop)) return null
        const sense = operands[1 - k].contains(startOf(loop.segments[0]), rounding) ? ifInside : ifOutside
        return sense === 0 ? null : sense > 0 ? loop : reversePath(loop)
      }
      if (ifOutside > 0) return own.replacing(near[k], imageOf)
      return new LoopIndex(own.loops.flatMap((loop) => (near[k].has(loop) && imageOf(loop)) || []))
    })
  if (meeting[0].size === 0) return joinedLoops(keptOutside(meeting))
  let place: Vector = []
  let firstClosed: Loops | undefined
  for (const tried of ofCopies > tolerance ? [ofCopies, ...tolerances] : tolerances) {
    const abridged = meeting.map((loops, k) =>
      [...loops].map((loop) => abridge(loop, padBox([boxB, boxA][k], CLEAR_TOLERANCES * tried))),
    )
    const quick = arrange(abridged, tried, rounding, operands)
    // A valid operand may still cross itself by a rounding, and the other may pass just there.
    const arranged = 'conflictAt' in quick ? near : meeting
    const arrangement =
      arranged === meeting
        ? quick
        : arrange(
            near.map((loops) => [...loops]),
            tried,
            rounding,
          )
    if ('conflictAt' in arrangement) {
      place = arrangement.conflictAt
      continue
    }
    const stitched = stitch(arrangement, keeps)
    const others = keptOutside(arranged)
    if (!arrangement.isDelicate) return joinedLoops([new LoopIndex(stitched), ...others])
    const loops = stitched.filter((loop) => !isSliver(loop, tolerance))
    const result = joinedLoops([new LoopIndex(loops), ...others])
    const box = boxOfLoops(loops)
    if (crossingsOf(makeRegion(indexOfLoops(result).overlapping(box)), AS_RESULT).length === 0) return result
    firstClosed ??= result
  }
  // What crosses at every tolerance did so in the operands, by no more than they may.
  if (firstClosed) return firstClosed
  throw new RationalError(
    'not-applicable',
    `${operation} cannot tell the outlines apart near ${showPoint(place)}; move one of them slightly`,
  )
}
