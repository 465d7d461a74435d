// From places near a point to one for each branch of the outline that passes there.
import {
  controlPoints,
  pointAt,
  sliceHomogeneous,
  splitHomogeneous,
  type Homogeneous,
} from '../bernstein/homogeneous'
import { distance, subtract, type Vector } from '../numeric/vectors'
import type { BezierCurve, CurveLocation, CurveShape } from '../shapes/types'
import { footOnCurve, type Foot } from './footOnCurve'
import { byParameter, outlineOf, type Outline, type Place, type Segment } from './outline'
import { holdsForward } from './stretch'

export interface NearPlace extends Place {
  readonly distance: number
  readonly isAnchor: boolean
}

/** A location, with its distance from the point asked about. */
export type WithDistance<T> = T & { distance: number }

/** After this many halvings a control polygon is within rounding error of its curve. */
const HULL_DEPTH = 26

function staysWithin(h: Homogeneous, point: Vector, reach: number, depth = 0): boolean {
  const gaps = controlPoints(h).map((control) => distance(control, point))
  if (gaps[0] > reach || gaps[gaps.length - 1] > reach) return false
  if (depth === HULL_DEPTH || gaps.every((gap) => gap <= reach)) return true
  return splitHomogeneous(h, 0.5).every((half) => staysWithin(half, point, reach, depth + 1))
}

/** The point asked about, relative to a segment. */
type Local = (segment: Segment) => Vector

const isJoined = (from: Place, to: Place, local: Local, reach: number): boolean =>
  holdsForward(from, to, (part) =>
    staysWithin(sliceHomogeneous(part.segment.h, part.from, part.to), local(part.segment), reach),
  )

/** Whether the outline leads forward from one place to the other without leaving the point's `reach`. */
export const staysNear = (from: Place, to: Place, point: Vector, reach: number): boolean =>
  isJoined(from, to, (segment) => segment.toLocal(point), reach)

/** The nearest; or the first anchor that rounding cannot tell from it. */
function representative(branch: readonly NearPlace[], local: Local, rounding: number): NearPlace {
  if (branch.length === 1) return branch[0]
  const offsetOf = ({ segment, t }: Place): Vector => subtract(pointAt(segment.h, t), local(segment))
  const nearest = branch.reduce((best, place) => (place.distance < best.distance ? place : best))
  const offset = offsetOf(nearest)
  return branch.find((place) => place.isAnchor && distance(offsetOf(place), offset) <= rounding) ?? nearest
}

/** Sorts the places, and groups those between which the outline stays within `reach`. */
function runsOf(places: NearPlace[], local: Local, reach: number): NearPlace[][] {
  const runs: NearPlace[][] = []
  places.sort(byParameter).forEach((place, k) => {
    if (k > 0 && isJoined(places[k - 1], place, local, reach)) runs[runs.length - 1].push(place)
    else runs.push([place])
  })
  return runs
}

/** The last run of a closed path may go on into its first. */
function joinSeams(runs: readonly NearPlace[][], local: Local, reach: number): NearPlace[][] {
  const pathOf = (k: number): number | undefined => runs[k][0].segment.path
  let first = 0
  return runs.filter((run, k) => {
    if (pathOf(k) !== pathOf(first)) first = k
    const isLast = k > first && (k + 1 === runs.length || pathOf(k + 1) !== pathOf(k))
    if (!isLast || !isJoined(run[run.length - 1], runs[first][0], local, reach)) return true
    runs[first].push(...run)
    return false
  })
}

/** Adds the feet that are within tolerance, and gives their number. */
function addFeet(places: NearPlace[], segment: Segment, feet: readonly Foot[], tolerance: number): number {
  const before = places.length
  for (let k = 0; k < feet.length; k++) {
    const { t, distance } = feet[k]
    if (distance <= tolerance) places.push({ segment, t, distance, isAnchor: false })
  }
  return places.length - before
}

function addAnchors(places: NearPlace[], segment: Segment, local: Vector, tolerance: number): void {
  for (const anchor of segment.anchors) {
    const gap = distance(anchor.point, local)
    if (gap <= tolerance) places.push({ segment, t: anchor.t, distance: gap, isAnchor: true })
  }
}

/** Adds the feet, one from each near cell, that are within tolerance and, if there are any, the anchors that are. */
export function addPlaces(
  places: NearPlace[],
  segment: Segment,
  local: Vector,
  feet: readonly Foot[],
  tolerance: number,
): void {
  const count = addFeet(places, segment, feet, tolerance)
  // Both legs of a cusp give a foot, so a lone foot clear of the ends has no anchor near it.
  if (count > 1 || (count === 1 && segment.hasEndNear(local, tolerance)))
    addAnchors(places, segment, local, tolerance)
}

/** One of the places for each stretch within tolerance, in order. */
export function branchesAmong(
  places: NearPlace[],
  point: Vector,
  tolerance: number,
  rounding: number,
): NearPlace[] {
  const local: Local = (segment) => segment.toLocal(point)
  const branches = joinSeams(runsOf(places, local, tolerance + rounding), local, tolerance + rounding)
  return branches.map((branch) => representative(branch, local, rounding)).sort(byParameter)
}

/** The same from the places that `addOn` adds for each near segment. It gets the point relative to the segment. */
export function branchesOf(
  outline: Outline,
  point: Vector,
  tolerance: number,
  addOn: (places: NearPlace[], segment: Segment, local: Vector, tolerance: number) => void,
): NearPlace[] {
  const places: NearPlace[] = []
  outline.tree.around(point, tolerance, (order) => {
    const segment = outline.segments[order]
    addOn(places, segment, segment.toLocal(point), tolerance)
    return tolerance
  })
  return places.length < 2 ? places : branchesAmong(places, point, tolerance, outline.rounding)
}

/** The same for one segment on its own, from its feet. */
export function branchesOnSegment(
  segment: Segment,
  local: Vector,
  feet: readonly Foot[],
  tolerance: number,
  rounding: number,
): NearPlace[] {
  const places: NearPlace[] = []
  addPlaces(places, segment, local, feet, tolerance)
  return runsOf(places, () => local, tolerance + rounding).map((run) =>
    representative(run, () => local, rounding),
  )
}

export function nearLocation({ segment, t, distance }: NearPlace): WithDistance<CurveLocation> {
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
  return branchesOf(outlineOf(shape), point, tolerance, (places, segment, local) => {
    const feet = estimatesOn(segment.curve).map((t) => footOnCurve(segment.h, local, t))
    if (addFeet(places, segment, feet, tolerance) > 0) addAnchors(places, segment, local, tolerance)
  }).map(nearLocation)
}
