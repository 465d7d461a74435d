// Inversion on curves, by their cells.
import type { Vector } from '../numeric/vectors'
import { addBranchFeet, branchesAmong, branchesOf, branchesOnSegment, type CurveFoot } from './branches'
import { criticalParameters } from './criticalPoints'
import type { CurveCell } from './curveCell'
import { footOnCurve, type Foot } from './footOnCurve'
import type { CurveIndex, PreparedSegment } from './outline'

/** A cell this much larger than the tolerance is hardly curved at that scale, so it has one foot at most. */
const LARGE_CELL = 1000

/** The foot that descent within the cell reaches, in the curve's parameter. */
export function footInCell(cell: CurveCell, point: Vector, start: number): Foot {
  const foot = footOnCurve(cell.h, point, start)
  foot.t = cell.parameterAt(foot.t)
  return foot
}

function collectFeet(cell: CurveCell, point: Vector, tolerance: number, found: Foot[]): void {
  if (cell.isFlat && cell.size >= LARGE_CELL * tolerance)
    found.push(footInCell(cell, point, cell.shareAlong(point)))
  else if (cell.isFlat || cell.isPointLike) {
    for (const start of [0, ...criticalParameters(cell, point), 1]) found.push(footInCell(cell, point, start))
  } else {
    const { children } = cell
    if (children[0].mayReach(point, tolerance)) collectFeet(children[0], point, tolerance, found)
    if (children[1].mayReach(point, tolerance)) collectFeet(children[1], point, tolerance, found)
  }
}

/** At least one foot on each interval of the segment that is within `tolerance`, and some that are not. */
export function feetWithin({ root }: PreparedSegment, local: Vector, tolerance: number): Foot[] {
  const found: Foot[] = []
  if (root.mayReach(local, tolerance)) collectFeet(root, local, tolerance, found)
  return found
}

const addCellFeet = (feet: CurveFoot[], segment: PreparedSegment, local: Vector, tolerance: number): void =>
  addBranchFeet(feet, segment, local, feetWithin(segment, local, tolerance), tolerance)

/** Every branch within tolerance of the point. */
export function invertOnCurves(curveIndex: CurveIndex, point: Vector, tolerance: number): CurveFoot[] {
  if (curveIndex.segments.length !== 1) return branchesOf(curveIndex, point, tolerance, addCellFeet)
  const segment = curveIndex.segments[0]
  const feet: CurveFoot[] = []
  addCellFeet(feet, segment, segment.toLocal(point), tolerance)
  return feet.length < 2 ? feet : branchesAmong(feet, point, tolerance, curveIndex.rounding)
}

/** The same on one segment, for a point relative to it. */
export const feetOnSegment = (
  segment: PreparedSegment,
  local: Vector,
  tolerance: number,
  rounding: number,
): CurveFoot[] =>
  branchesOnSegment(segment, local, feetWithin(segment, local, tolerance), tolerance, rounding)
