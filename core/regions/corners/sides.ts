// A path as its sides: the runs of smoothly joined segments from one corner to the next.
import { isSmooth } from '../../approximate/runs'
import { arcLengthOf } from '../../curves/arcLength'
import { findCusps } from '../../curves/cusps'
import { pointOn, sliceCurve } from '../../curves/edit'
import { frameAt } from '../../curves/frame'
import { boxAround, boxDiagonal } from '../../numeric/boxes'
import { coordinateRounding, DRAWN_ANGLE } from '../../numeric/tolerances'
import { angleBetween, type Vector } from '../../numeric/vectors'
import { curveDegree, homogeneousOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath } from '../../shapes/types'

/** At least one segment, and none that is a point. */
export type Side = readonly BezierCurve[]

export interface SideParameter {
  readonly index: number
  readonly t: number
}

export const START: SideParameter = { index: 0, t: 0 }

export const endOfSide = (side: Side): SideParameter => ({ index: side.length - 1, t: 1 })

export const pointOnSide = (side: Side, { index, t }: SideParameter): Vector => pointOn(side[index], t)

export const tangentOnSide = (side: Side, { index, t }: SideParameter): Vector =>
  frameAt(side[index], t)!.tangent

/** The angle by which the side turns at a joint; 0 elsewhere. */
export function turnAt(side: Side, { index, t }: SideParameter): number {
  const next = index + Math.round(t)
  if (Math.abs(t - Math.round(t)) > Number.EPSILON || next === 0 || next === side.length) return 0
  return angleBetween(frameAt(side[next - 1], 1)!.tangent, frameAt(side[next], 0)!.tangent)
}

const isLongerThan = (tolerance: number, curve: BezierCurve): boolean =>
  boxDiagonal(boxAround(curve.controlPoints)) > tolerance

function splitAtCusps(curve: BezierCurve): BezierCurve[] {
  if (curveDegree(curve) === 1) return [curve]
  const rounding = coordinateRounding(boxAround(curve.controlPoints))
  const cuts = [0, ...findCusps(homogeneousOf(curve, startOf(curve)), rounding).map(({ t }) => t), 1]
  return cuts.slice(1).map((to, k) => sliceCurve(curve, cuts[k], to))
}

/** The path's segments, split at their cusps, without those that are no longer than the tolerance. */
export const smoothSegmentsOf = (path: BezierPath, tolerance: number): BezierCurve[] =>
  path.segments.flatMap(splitAtCusps).filter((curve) => isLongerThan(tolerance, curve))

/** Curves from files are meant to be smooth where their few digits leave a slight turn. Lines are taken at their word. */
export function isCorner(before: BezierCurve, after: BezierCurve): boolean {
  if (isSmooth(before, after)) return false
  if (curveDegree(before) === 1 && curveDegree(after) === 1) return true
  return turnAt([before, after], { index: 1, t: 0 }) > DRAWN_ANGLE
}

/**
 * The sides in order; none if the path is closed and has no corner. Each starts at a corner, but for the first of an open
 * path. Segments no longer than the tolerance have no direction to speak of, and are left out.
 */
export function sidesOf(path: BezierPath, tolerance: number): Side[] {
  const segments = smoothSegmentsOf(path, tolerance)
  const sides: BezierCurve[][] = []
  segments.forEach((segment, k) => {
    if (k === 0 || isCorner(segments[k - 1], segment)) sides.push([segment])
    else sides[sides.length - 1].push(segment)
  })
  if (path.closed && sides.length > 0 && !isCorner(segments[segments.length - 1], segments[0])) {
    const first = sides.shift()!
    if (sides.length > 0) sides.push(sides.pop()!.concat(first))
  }
  return sides
}

/** The parameter at that length along the side; `null` if the side is shorter by more than the tolerance. */
export function parameterAlong(side: Side, length: number, tolerance: number): SideParameter | null {
  for (const [index, segment] of side.entries()) {
    const measured = arcLengthOf(segment)
    if (length <= measured.total + tolerance) return { index, t: measured.parameterAt(length) }
    length -= measured.total
  }
  return null
}

/** The segments from one parameter to a later one, without those that are no longer than the tolerance. */
export function sliceSide(
  side: Side,
  from: SideParameter,
  to: SideParameter,
  tolerance: number,
): BezierCurve[] {
  const slices: BezierCurve[] = []
  for (let index = from.index; index <= to.index; index++) {
    const [low, high] = [index === from.index ? from.t : 0, index === to.index ? to.t : 1]
    if (low < high) slices.push(sliceCurve(side[index], low, high))
  }
  return slices.filter((slice) => isLongerThan(tolerance, slice))
}
