// Inversion on curves: the feet near a point, from the cells or from estimates, and one for each branch that passes there.
import {
  controlPoints,
  pointAt,
  sliceHomogeneous,
  splitHomogeneous,
  STRIDE,
  WEIGHT,
  type Homogeneous,
} from '../bernstein/homogeneous'
import { distance, subtract, type Vector } from '../numeric/vectors'
import type { BezierCurve, CurveLocation, CurveShape, WithDistance } from '../shapes/types'
import { criticalParameters, type CurveCell } from './curveCell'
import {
  byCurveParameter,
  curveIndexOf,
  everyIntervalForward,
  type CurveIndex,
  type CurveParameter,
  type PreparedSegment,
} from './curveIndex'
import { invertCubic } from './invertCubic'
import { footOnCurve, type Foot } from './projection'

export interface CurveFoot extends CurveParameter {
  readonly distance: number
  readonly isBreakpoint: boolean
}

/** After this many halvings a control polygon is within rounding error of its curve. */
const HULL_DEPTH = 26

/** Whether the whole curve is within `reach` of the point. Its hull holds it once its weights have one sign. */
export function staysWithin(h: Homogeneous, point: Vector, reach: number, depth = 0): boolean {
  const gaps = controlPoints(h).map((control) => distance(control, point))
  if (!(gaps[0] <= reach && gaps[gaps.length - 1] <= reach)) return false
  const isInside = (gap: number, k: number): boolean =>
    gap <= reach && h[k * STRIDE + WEIGHT] > 0 === h[WEIGHT] > 0
  if (depth === HULL_DEPTH || gaps.every(isInside)) return true
  return splitHomogeneous(h, 0.5).every((half) => staysWithin(half, point, reach, depth + 1))
}

/** The point asked about, relative to a segment. */
type Local = (segment: PreparedSegment) => Vector

const isJoined = (from: CurveParameter, to: CurveParameter, local: Local, reach: number): boolean =>
  everyIntervalForward(from, to, (part) =>
    staysWithin(sliceHomogeneous(part.segment.h, part.from, part.to), local(part.segment), reach),
  )

/** Whether the path leads forward from one parameter to the other without leaving the point's `reach`. */
export const staysNear = (from: CurveParameter, to: CurveParameter, point: Vector, reach: number): boolean =>
  isJoined(from, to, (segment) => segment.toLocal(point), reach)

/** A foot, which may be an end or a cusp. */
export type BranchFoot = Foot & { readonly isBreakpoint?: boolean }

/** Groups feet that are in order along a path: one run for each branch. */
export function runsOf<F>(feet: readonly F[], areJoined: (from: F, to: F) => boolean): F[][] {
  const runs: F[][] = []
  feet.forEach((foot, k) => {
    if (k > 0 && areJoined(feet[k - 1], foot)) runs[runs.length - 1].push(foot)
    else runs.push([foot])
  })
  return runs
}

/** The nearest foot of a branch; or the first breakpoint that rounding cannot tell from it. */
export function representative<F extends BranchFoot>(
  branch: readonly F[],
  pointOf: (foot: F) => Vector,
  rounding: number,
): F {
  if (branch.length === 1) return branch[0]
  const nearest = branch.reduce((best, foot) => (foot.distance < best.distance ? foot : best))
  const point = pointOf(nearest)
  return branch.find((foot) => foot.isBreakpoint && distance(pointOf(foot), point) <= rounding) ?? nearest
}

/** The last run of a closed path may go on into its first. */
function joinAcrossStart(
  runs: readonly CurveFoot[][],
  areJoined: (from: CurveFoot, to: CurveFoot) => boolean,
): CurveFoot[][] {
  const pathOf = (k: number): number | undefined => runs[k][0].segment.path
  let first = 0
  return runs.filter((run, k) => {
    if (pathOf(k) !== pathOf(first)) first = k
    const isLast = k > first && (k + 1 === runs.length || pathOf(k + 1) !== pathOf(k))
    if (!isLast || !areJoined(run[run.length - 1], runs[first][0])) return true
    runs[first].push(...run)
    return false
  })
}

/** Adds the feet that are within tolerance, and gives their number. */
function addFeet(
  feet: CurveFoot[],
  segment: PreparedSegment,
  found: readonly Foot[],
  tolerance: number,
): number {
  const before = feet.length
  for (let k = 0; k < found.length; k++) {
    const { t, distance } = found[k]
    if (distance <= tolerance) feet.push({ segment, t, distance, isBreakpoint: false })
  }
  return feet.length - before
}

function addBreakpoints(feet: CurveFoot[], segment: PreparedSegment, local: Vector, tolerance: number): void {
  for (const breakpoint of segment.breakpoints) {
    const gap = distance(breakpoint.point, local)
    if (gap <= tolerance) feet.push({ segment, t: breakpoint.t, distance: gap, isBreakpoint: true })
  }
}

/** One of the feet for each interval within tolerance, in order. */
function branchesAmong(
  feet: CurveFoot[],
  local: Local,
  tolerance: number,
  rounding: number,
  mayClose = true,
): CurveFoot[] {
  const areJoined = (from: CurveFoot, to: CurveFoot): boolean =>
    isJoined(from, to, local, tolerance + rounding)
  const offsetOf = ({ segment, t }: CurveFoot): Vector => subtract(pointAt(segment.h, t), local(segment))
  const runs = runsOf(feet.sort(byCurveParameter), areJoined)
  return (mayClose ? joinAcrossStart(runs, areJoined) : runs)
    .map((run) => representative(run, offsetOf, rounding))
    .sort(byCurveParameter)
}

/** The same from the feet that `addOn` adds for each near segment. */
function branchesOf(
  curveIndex: CurveIndex,
  point: Vector,
  tolerance: number,
  addOn: (feet: CurveFoot[], segment: PreparedSegment, point: Vector, tolerance: number) => void,
): CurveFoot[] {
  const feet: CurveFoot[] = []
  for (const order of curveIndex.tree.near(point, tolerance))
    addOn(feet, curveIndex.segments[order], point, tolerance)
  return feet.length < 2
    ? feet
    : branchesAmong(feet, (each) => each.toLocal(point), tolerance, curveIndex.rounding)
}

export function footLocation({ segment, t, distance }: CurveFoot): WithDistance<CurveLocation> {
  const { path, index } = segment
  const point = segment.pointAt(t)
  return path === undefined ? { index, t, point, distance } : { path, index, t, point, distance }
}

/** The branches that descent reaches from some method's estimates of t. */
export function locateBranches(
  shape: CurveShape,
  point: Vector,
  tolerance: number,
  estimatesOn: (curve: BezierCurve) => readonly number[],
): WithDistance<CurveLocation>[] {
  return branchesOf(curveIndexOf(shape), point, tolerance, (feet, segment) => {
    const local = segment.toLocal(point)
    const found = estimatesOn(segment.curve).map((t) => footOnCurve(segment.h, local, t))
    if (addFeet(feet, segment, found, tolerance) > 0) addBreakpoints(feet, segment, local, tolerance)
  }).map(footLocation)
}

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
export function feetWithin(
  { root }: Pick<PreparedSegment, 'root'>,
  local: Vector,
  tolerance: number,
): Foot[] {
  const found: Foot[] = []
  if (root.mayReach(local, tolerance)) collectFeet(root, local, tolerance, found)
  return found
}

/** Adds the feet, one from each near cell, that are within tolerance and, if there are any, the breakpoints that are. */
function addCellFeet(feet: CurveFoot[], segment: PreparedSegment, local: Vector, tolerance: number): void {
  const count = addFeet(feet, segment, feetWithin(segment, local, tolerance), tolerance)
  // Both legs of a cusp give a foot, so a lone foot clear of the ends has no breakpoint near it.
  if (count > 1 || (count === 1 && segment.hasEndNear(local, tolerance)))
    addBreakpoints(feet, segment, local, tolerance)
}

/** The same, by the fast path where that has an answer. The point is the model's. */
function addAnyFeet(feet: CurveFoot[], segment: PreparedSegment, point: Vector, tolerance: number): void {
  const cubic = point.length === 2 && segment.cubic
  const found = cubic && invertCubic(cubic, point, tolerance)
  if (found) addFeet(feet, segment, found, tolerance)
  else addCellFeet(feet, segment, segment.toLocal(point), tolerance)
}

/** Every branch within tolerance of the point. */
export const invertOnCurves = (curveIndex: CurveIndex, point: Vector, tolerance: number): CurveFoot[] =>
  branchesOf(curveIndex, point, tolerance, addAnyFeet)

/** Their locations, where the fast path answers for every near segment and finds one at most; otherwise `null`. */
export function invertOnCubics(
  { tree, segments }: CurveIndex,
  point: Vector,
  tolerance: number,
): WithDistance<CurveLocation>[] | null {
  if (point.length !== 2) return null
  let locations: WithDistance<CurveLocation>[] | undefined
  const near = tree.near(point, tolerance)
  for (let k = 0; k < near.length; k++) {
    const { cubic, path, index } = segments[near[k]]
    const found = cubic && invertCubic(cubic, point, tolerance)
    if (found?.length === 0) continue
    if (!found || locations) return null
    const { t, point: foot, distance } = found[0]
    found[0] =
      path === undefined ? { index, t, point: foot, distance } : { path, index, t, point: foot, distance }
    locations = found
  }
  return locations ?? []
}

/** Every branch on one segment alone, for a point relative to it. */
export function feetOnSegment(
  segment: PreparedSegment,
  local: Vector,
  tolerance: number,
  rounding: number,
): CurveFoot[] {
  const feet: CurveFoot[] = []
  addCellFeet(feet, segment, local, tolerance)
  return feet.length < 2 ? feet : branchesAmong(feet, () => local, tolerance, rounding, false)
}
