// Booleans of plane regions. The boundary of a union, a difference or an intersection consists of parts of the
// operands' boundaries, so the work is to cut those where they intersect and to choose among the parts. No curve is
// approximated.
//
// Each operand is validated (`enforceSimple` in queries/outlines refuses outlines that cross) and turned into loops that
// have the region on their left (`loopsOf` in loops.ts). Operands that are clear of one another are gathered into one
// (`disjointGroups`). Then `combineLoops`, at the end of this file and the place to start, takes two at a time
// through three stages:
//
// 1. Slice (`sliceLoops` in slice.ts) intersects the two boundaries and cuts both into slices between shared
//    vertices.
// 2. Classify (`classify` in classify.ts) finds by a winding number whether each slice lies inside the other operand,
//    and keeps those that the operation wants. A coincident slice is judged by its direction.
// 3. Stitch (`stitch` in stitch.ts) follows the kept slices from vertex to vertex into closed loops.
//
// Where outlines meet at about the tolerance, slivers are dropped (slivers.ts) and the new loops are searched for
// crossings. If they have any, or the slices do not close, the stages run again at another tolerance. If the slices
// close at none, the boolean is refused.
import { padBox, unionBox } from '../numeric/boxes'
import { refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceWalkable } from '../numeric/nested'
import {
  BOOLEAN_RETRIES,
  booleanTolerance,
  coordinateRounding,
  defaultTolerance,
} from '../numeric/tolerances'
import { showPoint, zOf, type Vector } from '../numeric/vectors'
import { AS_RESULT, crossingsOf } from '../queries/outlines/crossings'
import { enforceSimple } from '../queries/outlines/simple'
import { controlPointsOf } from '../shapes/flatness'
import { makeCurve, makeRegion } from '../shapes/make'
import { mapSegments } from '../shapes/map'
import { controlBox, dimensionOf } from '../shapes/parts'
import { readRegion } from '../shapes/read'
import type { BezierPath, BezierRegion, CurveShape } from '../shapes/types'
import { checkCurveShape, trusted } from '../shapes/validate'
import { BoxTree } from '../spatial/boxTree'
import { classify, type Operation } from './classify'
import { boxOfLoop, boxOfLoops, LoopIndex, loopsOf, regionOf, type Loops } from './loops'
import { sliceLoops } from './slice'
import { isSliver, roundingOfCopies } from './slivers'
import { stitch } from './stitch'

/** A 2D region or closed path, or a list of such, nested at will. */
export type Operand = CurveShape | readonly Operand[]

/** A control point that is off the plane z = 0 by more than a turn out of it and back may leave. */
export function pointOffXYPlane(shape: CurveShape): Vector | undefined {
  const tolerance = defaultTolerance(controlBox([shape]))
  return controlPointsOf(shape).find((point) => Math.abs(zOf(point)) > tolerance)
}

function checkOperand(value: unknown, position: number): BezierRegion {
  const name = `operands[${position}]`
  const shape = checkCurveShape(name, value)
  const region =
    shape.type === 'bezierRegion' ? shape : readRegion(`${name} as `, { paths: [shape], color: shape.color })
  enforceSimple(`${name}.`, region)
  if (dimensionOf(region) === 2) return region
  const raised = pointOffXYPlane(region)
  if (raised) {
    throw new RationalError(
      'not-applicable',
      `${name} must lie in the plane z = 0, but has a control point at ${showPoint(raised)}`,
    )
  }
  return mapSegments(region, ({ controlPoints, weights, color }) =>
    makeCurve(
      controlPoints.map(([x, y]) => [x, y]),
      weights,
      color,
    ),
  )
}

/** The result has the colour of the first operand. */
function applyBoolean(operands: readonly unknown[], operate: (all: Loops[]) => Loops): BezierRegion {
  enforceWalkable('operands', operands)
  const regions = operands.flat(Infinity).map(checkOperand)
  if (regions.length === 0) refuse('operands', 'at least one region', operands)
  return trusted(regionOf(operate(regions.map(loopsOf)), regions[0].color))
}

/**
 * The area that is in any of the regions. As in all three booleans, the result's outlines are pieces of the
 * original curves, anticlockwise around material and clockwise around holes.
 *
 * @example
 * const keyhole = union(bezierCircle({ radius: 5 }), bezierRectangle({ center: [0, -6], size: [4, 12] }))
 */
export const union = (...operands: Operand[]): BezierRegion =>
  applyBoolean(operands, (all) => uniteAll(disjointGroups(all)))

/**
 * The area of the first region that is in none of the others.
 *
 * @example
 * const plate = subtract(bezierRectangle({ size: [40, 20] }), [-10, 10].map((x) => bezierCircle({ center: [x, 0], radius: 3 })))
 */
export const subtract = (...operands: Operand[]): BezierRegion =>
  applyBoolean(operands, ([first, ...rest]) =>
    disjointGroups(rest).reduce((left, group) => combineLoops('subtract', left, group), first),
  )

/**
 * The area that is in all of the regions. It has no paths if they share none.
 *
 * @example
 * const lens = intersect(bezierCircle(), bezierCircle({ center: [1, 0] }))
 */
export const intersect = (...operands: Operand[]): BezierRegion =>
  applyBoolean(operands, (all) => all.reduce((common, loops) => combineLoops('intersect', common, loops)))

/** Half by half, so that no outline goes through more than a few booleans. */
function uniteAll(groups: readonly Loops[]): Loops {
  if (groups.length < 2) return groups[0] ?? []
  const half = Math.ceil(groups.length / 2)
  return combineLoops('union', uniteAll(groups.slice(0, half)), uniteAll(groups.slice(half)))
}

/** Past any tolerance that a boolean may try. */
const CLEARANCE = 256

/** Gathers operands that are clear of one another into sets, each of which is a region as it stands. */
function disjointGroups(operands: readonly Loops[]): Loops[] {
  const present = operands.filter((loops) => loops.length > 0)
  if (present.length < 2) return present
  const boxes = present.map(boxOfLoops)
  const margin = CLEARANCE * defaultTolerance(boxes.reduce(unionBox))
  const tree = new BoxTree(boxes)
  const groups: Loops[][] = []
  const groupOf: number[] = []
  present.forEach((loops, k) => {
    const taken = new Set(tree.overlapping(padBox(boxes[k], margin)).map((other) => groupOf[other]))
    let group = 0
    while (taken.has(group)) group++
    groupOf[k] = group
    ;(groups[group] ??= []).push(loops)
  })
  return groups.map((members) => (members.length === 1 ? members[0] : members.flat()))
}

/** The loops of each operand whose boxes come within `reach` of one of the other's. */
const nearLoops = (operands: readonly LoopIndex[], reach: number): ReadonlySet<BezierPath>[] =>
  operands.map((own, k) => {
    const other = operands[1 - k]
    const candidates = own.overlapping(padBox(boxOfLoops(other.loops), reach))
    return new Set(candidates.filter((loop) => other.overlapping(padBox(boxOfLoop(loop), reach)).length > 0))
  })

/** One boolean of two operands: slice, classify, stitch. */
function combineLoops(operation: Operation, a: Loops, b: Loops): Loops {
  const operands = [new LoopIndex(a), new LoopIndex(b)]
  const reach = Math.max(...BOOLEAN_RETRIES) * booleanTolerance(boxOfLoops(a), boxOfLoops(b))
  // Loops that are far from the other operand have no say in the tolerance.
  const near = nearLoops(operands, reach)
  const [boxA, boxB] = near.map((loops) => boxOfLoops([...loops]))
  const tolerance = booleanTolerance(boxA, boxB)
  const rounding = coordinateRounding(unionBox(boxA, boxB))
  const ofCopies = roundingOfCopies(near[0], operands[1], tolerance)
  const tolerances = BOOLEAN_RETRIES.map((factor) => Math.max(factor * tolerance, rounding))
  let looseEnd: Vector = []
  let firstClosed: Loops | undefined
  for (const tried of ofCopies > tolerance ? [ofCopies, ...tolerances] : tolerances) {
    const settings = { tolerance: tried, rounding, method: 'auto' } as const
    const { sliced, isDelicate } = sliceLoops([...near[0]], [...near[1]], settings)
    const boundary = classify(operation, operands, near, sliced, settings)
    const stitched = stitch(boundary.slices)
    if (!Array.isArray(stitched)) {
      looseEnd = stitched.point
      continue
    }
    if (!isDelicate) return stitched.concat(boundary.loops)
    const loops = stitched.filter((loop) => !isSliver(loop, tolerance))
    const result = loops.concat(boundary.loops)
    const box = boxOfLoops(loops)
    if (crossingsOf(makeRegion(new LoopIndex(result).overlapping(box)), AS_RESULT).length === 0) return result
    firstClosed ??= result
  }
  // What crosses at every tolerance did so in the operands, by no more than they may.
  if (firstClosed) return firstClosed
  throw new RationalError(
    'not-applicable',
    `${operation} cannot tell the outlines apart near ${showPoint(looseEnd)}; move one of them slightly`,
  )
}
