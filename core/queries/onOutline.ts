// Inversion on curves, by their cells.
import type { Vector } from '../numeric/vectors'
import { addPlaces, branchesAmong, branchesOf, branchesOnSegment, type NearPlace } from './branches'
import { criticalParameters } from './criticalPoints'
import type { CurveCell } from './curveCell'
import { footOnCurve, type Foot } from './footOnCurve'
import type { Outline, Segment } from './outline'

/** A cell this much larger than the tolerance is hardly curved at that scale, so it has one foot at most. */
const LARGE_CELL = 1000

/** The foot that descent within the cell reaches, in the curve's parameter. */
export function footInCell(cell: CurveCell, point: Vector, start: number): Foot {
  const foot = footOnCurve(cell.h, point, start)
  foot.t = cell.parameterAt(foot.t)
  return foot
}

function collectFeet(cell: CurveCell, point: Vector, tolerance: number, feet: Foot[]): void {
  if (cell.isFlat && cell.size >= LARGE_CELL * tolerance)
    feet.push(footInCell(cell, point, cell.shareAlong(point)))
  else if (cell.isFlat || cell.isSpeck) {
    for (const start of [0, ...criticalParameters(cell, point), 1]) feet.push(footInCell(cell, point, start))
  } else {
    const { children } = cell
    if (children[0].mayReach(point, tolerance)) collectFeet(children[0], point, tolerance, feet)
    if (children[1].mayReach(point, tolerance)) collectFeet(children[1], point, tolerance, feet)
  }
}

/** At least one foot on each stretch of the segment that is within `tolerance`, and some that are not. */
export function feetWithin({ root }: Segment, local: Vector, tolerance: number): Foot[] {
  const feet: Foot[] = []
  if (root.mayReach(local, tolerance)) collectFeet(root, local, tolerance, feet)
  return feet
}

const addCellPlaces = (places: NearPlace[], segment: Segment, local: Vector, tolerance: number): void =>
  addPlaces(places, segment, local, feetWithin(segment, local, tolerance), tolerance)

/** Every branch within tolerance of the point. */
export function invertOnOutline(outline: Outline, point: Vector, tolerance: number): NearPlace[] {
  if (outline.segments.length !== 1) return branchesOf(outline, point, tolerance, addCellPlaces)
  const segment = outline.segments[0]
  const places: NearPlace[] = []
  addCellPlaces(places, segment, segment.toLocal(point), tolerance)
  return places.length < 2 ? places : branchesAmong(places, point, tolerance, outline.rounding)
}

/** The same on one segment, for a point relative to it. */
export const feetOnSegment = (
  segment: Segment,
  local: Vector,
  tolerance: number,
  rounding: number,
): NearPlace[] =>
  branchesOnSegment(segment, local, feetWithin(segment, local, tolerance), tolerance, rounding)
