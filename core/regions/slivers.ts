// What a boolean does about outlines that all but coincide, so that it returns no slivers.
import { curveLength } from '../curves/arcLength'
import { signedArea } from '../curves/area'
import { pointOn } from '../curves/edit'
import { boxDiagonal, padBox } from '../numeric/boxes'
import { GOLDEN_SECTIONS, writtenRounding } from '../numeric/tolerances'
import { distance } from '../numeric/vectors'
import { windingNumber } from '../planar/winding'
import { curveDegree, startOf } from '../shapes/parts'
import type { BezierCurve, BezierPath } from '../shapes/types'
import { boxOfLoop, type LoopIndex } from './loops'

/** No curve is longer than its control polygon. */
const polygonLength = ({ controlPoints: points }: BezierCurve): number =>
  points.reduce((sum, point, k) => (k > 0 ? sum + distance(points[k - 1], point) : 0), 0)

/** Whether the closed 2D path is, on average, no wider than `width`. */
export function isSliver({ segments }: BezierPath, width: number): boolean {
  const twiceArea = 2 * Math.abs(signedArea(segments))
  return [polygonLength, curveLength].every(
    (lengthOf) => twiceArea <= width * segments.reduce((sum, curve) => sum + lengthOf(curve), 0),
  )
}

const highestDegree = ({ segments }: BezierPath): number =>
  segments.reduce((highest, curve) => Math.max(highest, curveDegree(curve)), 1)

/** Enough of a loop's joints, spread along it, to tell a copy from a loop that shares a part. */
const JOINTS_TRIED = 32

/** Whether the joints and middles of one loop are all near the other. That proves nothing of the rest. */
export function follows({ segments }: BezierPath, other: BezierPath, reach: number): boolean {
  const stride = Math.ceil(segments.length / JOINTS_TRIED)
  return segments.every(
    (curve, k) =>
      k % stride > 0 ||
      [0, GOLDEN_SECTIONS[0]].every((t) => windingNumber(other, pointOn(curve, t), reach) === null),
  )
}

/**
 * How far apart a loop and its copy in the other operand may be, where that copy was rounded as in our files; 0 if
 * there is none. A boolean at this tolerance takes the two for one outline.
 */
export function roundingOfCopies(loops: Iterable<BezierPath>, other: LoopIndex, tolerance: number): number {
  let widest = 0
  for (const loop of loops) {
    const box = boxOfLoop(loop)
    const reach = writtenRounding(box)
    if (reach <= widest) continue
    const start = startOf(loop.segments[0])
    const isRoundedCopy = (copy: BezierPath): boolean =>
      Math.abs(Math.log2(boxDiagonal(boxOfLoop(copy)) / boxDiagonal(box))) < 1 &&
      follows(loop, copy, reach) &&
      follows(copy, loop, reach) &&
      highestDegree(copy) === highestDegree(loop) &&
      !follows(loop, copy, tolerance / 8)
    if (other.overlapping(padBox([start, start], reach)).some(isRoundedCopy)) widest = reach
  }
  return widest
}
