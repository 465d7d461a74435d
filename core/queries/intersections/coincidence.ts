// Whether an interval of a curve is coincident with another shape: within tolerance of it throughout. That is proven
// from control points (prepared/gapBound.ts).
import { degreeOf } from '../../bernstein/homogeneous'
import { hullBound } from '../../bernstein/hullBound'
import { EVEN_WEIGHT_RATIO, halveUntilEven } from '../../curves/subCurves'
import { boxDiagonal, padBox, type Box } from '../../numeric/boxes'
import { arithmeticNoise } from '../../numeric/tolerances'
import { planeOf } from '../../planar/plane'
import type { CurveCell } from '../../prepared/curveCell'
import {
  curveIndexOf,
  everyIntervalForward,
  type CurveParameter,
  type SegmentInterval,
} from '../../prepared/curveIndex'
import { boundGap, provableReach, type GapBound, type TargetPart } from '../../prepared/gapBound'
import { boundDistance, partsOfFace, partsOfInterval, subCurveOf } from '../../prepared/gapTargets'
import { footOnCap } from '../../prepared/surfaceFeet'
import type { PreparedCap, PreparedFace } from '../../prepared/surfaceIndex'
import { heightAbove } from '../../shapes/flatness'
import { pointOf, type IntersectionSettings } from './pairing'

/** The intervals from one parameter forward to another; `null` if there are more than `most`, or the path ends first. */
function intervalsBetween(
  start: CurveParameter,
  end: CurveParameter,
  most: number,
): SegmentInterval[] | null {
  const intervals: SegmentInterval[] = []
  if (!everyIntervalForward(start, end, (interval) => intervals.push(interval) <= most)) return null
  return intervals.length > 0 ? intervals : [{ segment: start.segment, from: start.t, to: start.t }]
}

/** Boxes of cells this deep refute nearly all that is not coincident. */
const REFUTING_DEPTH = 4

/** Whether the boxes of cells show the middle of some interval to be further than `reach` from all the `others`. */
function straysFrom(
  intervals: readonly SegmentInterval[],
  others: readonly SegmentInterval[],
  reach: number,
): boolean {
  return intervals.some((own) => {
    const middle = pointOf({ segment: own.segment, t: (own.from + own.to) / 2 })
    return !others.some(({ segment, from, to }) => {
      const [x, y, z] = segment.toLocal(middle)
      const margin = 2 * reach + 4 * arithmeticNoise(own.segment.root.size + segment.root.size)
      const mayReach = (cell: CurveCell, depth: number): boolean =>
        cell.from <= to &&
        cell.to >= from &&
        Math.max(cell.minX - x, x - cell.maxX, cell.minY - y, y - cell.maxY, cell.minZ - z, z - cell.maxZ) <=
          margin &&
        (depth === REFUTING_DEPTH ||
          cell.isPointLike ||
          cell.children.some((half) => mayReach(half, depth + 1)))
      return mayReach(segment.root, 0)
    })
  })
}

/** Whether each of two runs of intervals stays within tolerance of the other. */
export function areCoincident(
  a: readonly SegmentInterval[],
  b: readonly SegmentInterval[],
  { tolerance, rounding }: IntersectionSettings,
): boolean {
  const reach = tolerance + rounding
  return !straysFrom(a, b, reach) && !straysFrom(b, a, reach) && boundDistance(a, b, reach) < Infinity
}

const boundTo = (
  interval: SegmentInterval,
  target: readonly TargetPart[],
  box: Box,
  reach: number,
): GapBound => {
  const { origin, root } = interval.segment
  return boundGap(subCurveOf(interval), origin, target, reach, arithmeticNoise(root.size + boxDiagonal(box)))
}

/** Whether the interval stays within `reach` of the faces, taken together. `box` holds them. */
export const liesOnFaces = (
  interval: SegmentInterval,
  faces: readonly PreparedFace[],
  box: Box,
  reach: number,
): boolean => boundTo(interval, faces.flatMap(partsOfFace), box, reach).distance < Infinity

/**
 * Whether an interval between two consecutive contacts with a cap's boundary stays within `reach` of the cap. What
 * parts from the boundary in between is all over the cap or all beside it, so one such point tells which.
 */
export function liesOnCap(interval: SegmentInterval, cap: PreparedCap, reach: number): boolean {
  const { origin, root, box } = interval.segment
  const plane = planeOf(cap.region)
  const [base, [a, b, c]] = [heightAbove(plane, origin), plane.normal]
  const h = subCurveOf(interval)
  const limit = provableReach(reach, arithmeticNoise(root.size), degreeOf(h))
  let isLevel = true
  halveUntilEven(h, EVEN_WEIGHT_RATIO, ({ h: even }) => {
    isLevel &&= hullBound(even, (x, y, z) => Math.abs(base + a * x + b * y + c * z), limit, limit) <= limit
  })
  if (!isLevel) return false
  const { segments, tree } = curveIndexOf(cap.region)
  const boundary = tree
    .overlapping(padBox(box, reach))
    .flatMap((order) => partsOfInterval({ segment: segments[order], from: 0, to: 1 }))
  const { farPoint } = boundTo(interval, boundary, cap.box, reach)
  return !farPoint || footOnCap(cap, farPoint).distance <= limit
}

/** Neighbouring contacts have a joint between them at most, or a few segments that are points. */
const MOST_INTERVALS = 8

type ParameterPair = readonly [CurveParameter, CurveParameter]

const waysBetween = ([x, y]: ParameterPair): SegmentInterval[][] =>
  [intervalsBetween(x, y, MOST_INTERVALS), intervalsBetween(y, x, MOST_INTERVALS)].filter(
    (intervals) => intervals !== null,
  )

/** Whether two curves stay within tolerance of each other between those parameters, one way round or the other. */
export function runsAlong(a: ParameterPair, b: ParameterPair, settings: IntersectionSettings): boolean {
  const others = waysBetween(b)
  return waysBetween(a).some((way) => others.some((otherWay) => areCoincident(way, otherWay, settings)))
}
