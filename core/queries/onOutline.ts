// Inversion and the nearest point on curves, by their cells.
import { pointAt } from '../bernstein/homogeneous'
import { distance, type Vector } from '../numeric/vectors'
import { branchesOf, branchesOnSegment, type NearPlace } from './branches'
import { criticalParameters } from './criticalPoints'
import type { CurveCell } from './curveCell'
import { footOnCurve, type Foot } from './footOnCurve'
import { byParameter, type Outline, type Segment } from './outline'

/** A cell this much larger than the tolerance is hardly curved at that scale, so it has one foot at most. */
const LARGE_CELL = 1000

/** The cell's ends and every place between where the distance turns round, in the curve's parameter. */
function criticalFeet(cell: CurveCell, point: Vector): Foot[] {
  return [0, ...criticalParameters(cell, point), 1].map((start) => {
    const { t, distance } = footOnCurve(cell.h, point, start)
    return { t: cell.parameterAt(t), distance }
  })
}

function collectFeet(cell: CurveCell, point: Vector, tolerance: number, feet: Foot[]): Foot[] {
  if (cell.clearance(point) > tolerance) return feet
  if (cell.isSpeck || (cell.isFlat && cell.size < LARGE_CELL * tolerance))
    feet.push(...criticalFeet(cell, point))
  else if (cell.isFlat) {
    const foot = footOnCurve(cell.h, point, cell.shareAlong(point))
    foot.t = cell.parameterAt(foot.t)
    feet.push(foot)
  } else for (const child of cell.children) collectFeet(child, point, tolerance, feet)
  return feet
}

/** At least one foot on each stretch of the segment that is within `tolerance`, and some that are not. */
export const feetWithin = (segment: Segment, local: Vector, tolerance: number): Foot[] =>
  collectFeet(segment.root, local, tolerance, [])

/** Every branch within tolerance of the point. */
export const invertOnOutline = (outline: Outline, point: Vector, tolerance: number): NearPlace[] =>
  branchesOf(outline, point, tolerance, (segment, local) => feetWithin(segment, local, tolerance))

/** The same on one segment, for a point relative to it. */
export const feetOnSegment = (
  segment: Segment,
  local: Vector,
  tolerance: number,
  rounding: number,
): NearPlace[] =>
  branchesOnSegment(segment, local, feetWithin(segment, local, tolerance), tolerance, rounding)

/** The globally nearest place; `null` on an empty outline. */
export function nearestOnOutline({ segments, tree, rounding }: Outline, point: Vector): NearPlace | null {
  let best: NearPlace | null = null
  let reach = Infinity
  const consider = (segment: Segment, t: number, gap: number, isAnchor: boolean): void => {
    if (gap > reach) return
    const place = { segment, t, distance: gap, isAnchor }
    // Distance is level around a foot, so a cell's end beside it may tie with it.
    const tie = (other: NearPlace): boolean =>
      isAnchor === other.isAnchor ? byParameter(place, other) < 0 : !isAnchor
    if (best === null || gap < best.distance - rounding || tie(best)) best = place
    reach = Math.min(reach, gap + rounding)
  }
  const visit = (segment: Segment, cell: CurveCell, local: Vector): void => {
    if (cell.isFlat || cell.isSpeck) {
      consider(segment, cell.from, distance(cell.points[0], local), true)
      consider(segment, cell.to, distance(cell.points[cell.points.length - 1], local), true)
      for (const t of criticalParameters(cell, local)) {
        consider(segment, cell.parameterAt(t), distance(pointAt(cell.h, t), local), false)
      }
      return
    }
    const [left, right] = cell.children
    const [toLeft, toRight] = [left.clearance(local), right.clearance(local)]
    if (toRight < toLeft && toRight <= reach) visit(segment, right, local)
    if (toLeft <= reach) visit(segment, left, local)
    if (toRight >= toLeft && toRight <= reach) visit(segment, right, local)
  }
  tree.around(point, Infinity, (order) => {
    visit(segments[order], segments[order].root, segments[order].toLocal(point))
    return reach
  })
  return best && snapped(best, point, rounding)
}

/** The anchor that rounding cannot tell from the place, if there is one. */
function snapped(place: NearPlace, point: Vector, rounding: number): NearPlace {
  const { segment } = place
  const local = segment.toLocal(point)
  for (const anchor of segment.anchors) {
    const gap = distance(anchor.point, local)
    if (gap <= place.distance + rounding && distance(anchor.point, pointAt(segment.h, place.t)) <= rounding) {
      return { segment, t: anchor.t, distance: gap, isAnchor: true }
    }
  }
  return place
}
