// Intervals of curves, and faces, as the targets of `boundGap`; and the distance between two runs of intervals.
import { differenceCurve, netOfCurve } from '../bernstein/composition'
import {
  controlPoint,
  degreeOf,
  pointAt,
  sliceHomogeneous,
  STRIDE,
  translated,
  WEIGHT,
  type Homogeneous,
} from '../bernstein/homogeneous'
import { distanceFromOrigin, hullBound, hullDistanceFromChord } from '../bernstein/hullBound'
import { halveUntilEven } from '../curves/subCurves'
import { arithmeticNoise } from '../numeric/tolerances'
import { clamp, distance, subtract, type Vector } from '../numeric/vectors'
import { CurveCell } from './curveCell'
import { feetWithin } from './curveFeet'
import type { SegmentInterval } from './curveIndex'
import { boundGap, provableReach, type TargetPart } from './gapBound'
import type { PatchCell } from './patchCell'
import { footOnCurve, footOnPatch, type Foot, type PatchFoot } from './projection'
import type { PreparedFace } from './surfaceIndex'

/** Up to this ratio of weights, the last bit of a parameter moves the point by far less than the default tolerance. */
const MODERATE_WEIGHT_RATIO = 1000

export const subCurveOf = ({ segment, from, to }: SegmentInterval): Homogeneous =>
  sliceHomogeneous(segment.h, from, to)

const onNet = ({ t, distance }: Foot): PatchFoot => ({ u: t, v: 0, distance })

export function partsOfInterval(interval: SegmentInterval): TargetPart[] {
  const { origin, root: whole } = interval.segment
  const noise = arithmeticNoise(whole.size)
  const parts: TargetPart[] = []
  halveUntilEven(subCurveOf(interval), MODERATE_WEIGHT_RATIO, ({ h }) => {
    let root = h === whole.h ? whole : undefined
    parts.push({
      net: netOfCurve(h),
      origin,
      isStraight: hullDistanceFromChord(h, controlPoint(h, 0), controlPoint(h, degreeOf(h))) <= noise,
      descend: (local, u) => onNet(footOnCurve(h, local, u)),
      search(local, reach) {
        root ??= new CurveCell(h, 0, 1, noise, () => [])
        const foot = feetWithin({ root }, local, reach).find(({ distance }) => distance <= reach)
        return foot ? onNet(foot) : null
      },
    })
  })
  return parts
}

export function hasModerateWeights({ net: { h } }: PatchCell): boolean {
  const weights = h.filter((_, at) => at % STRIDE === WEIGHT)
  return Math.max(...weights) <= MODERATE_WEIGHT_RATIO * Math.min(...weights)
}

function partOfCell(top: PatchCell, origin: Vector): TargetPart {
  const share = (at: number, [from, to]: readonly number[]): number =>
    to > from ? (at - from) / (to - from) : 0.5
  const search = (cell: PatchCell, local: Vector, reach: number): PatchFoot | null => {
    if (cell.box.distanceTo(local) > reach) return null
    if (!cell.isInjective && !cell.isExhausted && cell.size >= reach / 4)
      return search(cell.children[0], local, reach) ?? search(cell.children[1], local, reach)
    const foot = footOnPatch(cell.net, local, 0.5, 0.5)
    if (foot.distance > reach) return null
    const [u, v] = cell.parametersAt(foot.u, foot.v)
    const onward = footOnPatch(top.net, local, share(u, top.u), share(v, top.v))
    return { ...onward, distance: Math.min(onward.distance, foot.distance) }
  }
  return {
    net: top.net,
    origin,
    isStraight: top.isStraight,
    descend: (local, u, v) => footOnPatch(top.net, local, u, v),
    search: (local, reach) => search(top, local, reach),
  }
}

export function partsOfFace({ patches, origin }: PreparedFace): TargetPart[] {
  const partsOf = (cell: PatchCell): TargetPart[] =>
    hasModerateWeights(cell) || cell.isExhausted ? [partOfCell(cell, origin)] : cell.children.flatMap(partsOf)
  return patches.flatMap(({ root }) => partsOf(root))
}

const reversed = (h: Homogeneous): Homogeneous =>
  h.map((_, at) => h[h.length - STRIDE - at + 2 * (at % STRIDE)])

/** Nearer an end, the powers of a parameter underflow. */
const END_MARGIN = 1e-3

/**
 * A bound on the distance between two curves that are paired by the Möbius map which matches their ends and middles.
 * That is exact for copies, also if trimmed or elevated, and for arcs of one conic.
 */
function boundAsCopies(a: Homogeneous, b: Homogeneous, limit: number): number {
  const n = degreeOf(b)
  if (distance(controlPoint(a, 0), controlPoint(b, 0)) > limit) return Infinity
  const foot = footOnCurve(b, pointAt(a, 0.5), 0.5)
  if (foot.distance > limit) return Infinity
  const t = clamp(foot.t, END_MARGIN, 1 - END_MARGIN)
  const paired = b.map((value, at) => {
    const k = Math.floor(at / STRIDE)
    return value * (2 * t) ** k * (2 - 2 * t) ** (n - k)
  })
  return hullBound(differenceCurve(a, paired, [0, 1]), distanceFromOrigin, limit, limit)
}

/**
 * A bound on the Hausdorff distance between two runs of intervals, within `provableReach`; or `Infinity`, if a point of
 * one is further than `reach` from the other.
 */
export function boundDistance(
  a: readonly SegmentInterval[],
  b: readonly SegmentInterval[],
  reach: number,
): number {
  const noise = arithmeticNoise([...a, ...b].reduce((sum, { segment }) => sum + segment.root.size, 0))
  if (a.length === 1 && b.length === 1) {
    const first = translated(subCurveOf(a[0]), subtract(a[0].segment.origin, b[0].segment.origin))
    const second = subCurveOf(b[0])
    const limit = provableReach(reach, noise, degreeOf(first) + degreeOf(second))
    let bound = boundAsCopies(first, second, limit)
    if (bound > limit) bound = boundAsCopies(first, reversed(second), limit)
    if (bound <= limit) return bound
  }
  let most = 0
  for (const [intervals, others] of [
    [a, b],
    [b, a],
  ]) {
    const target = others.flatMap(partsOfInterval)
    for (const interval of intervals) {
      most = Math.max(
        most,
        boundGap(subCurveOf(interval), interval.segment.origin, target, reach, noise).distance,
      )
      if (most === Infinity) return most
    }
  }
  return most
}
