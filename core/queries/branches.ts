// From places near a point to one for each branch of the outline that passes there.
import {
  controlPoints,
  pointAt,
  sliceHomogeneous,
  splitHomogeneous,
  type Homogeneous,
} from '../bernstein/homogeneous'
import { distance, type Vector } from '../numeric/vectors'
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

const offsetOf = ({ segment, t }: Place, point: Vector): number[] => {
  const local = segment.toLocal(point)
  return pointAt(segment.h, t).map((value, axis) => value - local[axis])
}

/** The nearest; or the first anchor that rounding cannot tell from it. */
function representative(branch: readonly NearPlace[], point: Vector, rounding: number): NearPlace {
  if (branch.length === 1) return branch[0]
  const nearest = branch.reduce((best, place) => (place.distance < best.distance ? place : best))
  const offset = offsetOf(nearest, point)
  return (
    branch.find((place) => place.isAnchor && distance(offsetOf(place, point), offset) <= rounding) ?? nearest
  )
}

function mergeBranches(places: NearPlace[], point: Vector, tolerance: number, rounding: number): NearPlace[] {
  const isJoined = (a: Place, b: Place): boolean =>
    holdsForward(a, b, ({ segment, from, to }) =>
      staysWithin(sliceHomogeneous(segment.h, from, to), segment.toLocal(point), tolerance + rounding),
    )
  const branches: NearPlace[][] = []
  let first = 0
  places.sort(byParameter).forEach((place, k) => {
    if (k > 0 && isJoined(places[k - 1], place)) branches[branches.length - 1].push(place)
    else branches.push([place])
    if (places[k + 1]?.segment.path === place.segment.path && k + 1 < places.length) return
    // The last branch of a closed path may run on into its first.
    if (branches.length - 1 > first && isJoined(place, branches[first][0]))
      branches[first].push(...branches.pop()!)
    first = branches.length
  })
  return branches.map((branch) => representative(branch, point, rounding)).sort(byParameter)
}

/** One place for each stretch within tolerance, in order. `feetOn` gets the point relative to the segment. */
export function branchesOf(
  outline: Outline,
  point: Vector,
  tolerance: number,
  feetOn: (segment: Segment, local: Vector) => readonly Foot[],
): NearPlace[] {
  const places: NearPlace[] = []
  outline.tree.around(point, tolerance, (order) => {
    const segment = outline.segments[order]
    const local = segment.toLocal(point)
    const before = places.length
    for (const foot of feetOn(segment, local)) {
      if (foot.distance <= tolerance)
        places.push({ segment, t: foot.t, distance: foot.distance, isAnchor: false })
    }
    if (places.length === before) return tolerance
    for (const anchor of segment.anchors) {
      const gap = distance(anchor.point, local)
      if (gap <= tolerance) places.push({ segment, t: anchor.t, distance: gap, isAnchor: true })
    }
    return tolerance
  })
  return places.length < 2 ? places : mergeBranches(places, point, tolerance, outline.rounding)
}

export function nearLocation({ segment, t, distance }: NearPlace): WithDistance<CurveLocation> {
  const location = segment.locationAt(t) as WithDistance<CurveLocation>
  location.distance = distance
  return location
}

/** The branches that descent reaches from some method's estimates of t. */
export function locateBranches(
  shape: CurveShape,
  point: Vector,
  tolerance: number,
  estimatesOn: (curve: BezierCurve) => readonly number[],
): WithDistance<CurveLocation>[] {
  const feetOn = ({ curve, h }: Segment, local: Vector): Foot[] =>
    estimatesOn(curve).map((t) => footOnCurve(h, local, t))
  return branchesOf(outlineOf(shape), point, tolerance, feetOn).map(nearLocation)
}
