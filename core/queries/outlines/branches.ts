// At a hit of two outlines, the order of the four half-branches tells a crossing from a touch.
import { rootBetween } from '../../numeric/bracket'
import { pointRounding, TANGENCY_REACH } from '../../numeric/tolerances'
import { distance, lerp, norm, subtract, type Vector } from '../../numeric/vectors'
import type { CurveParameter } from '../../prepared/curveIndex'
import { isPoint } from '../../shapes/parts'
import { pointOf } from '../intersections/pairing'

const SHORTEST_SHARE = 2 ** -50

/** While a point is far inside the circle, its share of the half-branch grows by this factor, and then by 2. */
const STRIDE = 8

/** The part of a segment that leads away from a parameter, one way. */
interface HalfBranch {
  readonly start: CurveParameter
  readonly end: number
}

function halfBranchFrom(parameter: CurveParameter, isForward: boolean, tolerance: number): HalfBranch {
  const [near, end] = isForward ? [0, 1] : [1, 0]
  let start = parameter
  const isTooShort = ({ segment, t }: CurveParameter): boolean =>
    isPoint(segment.curve) ||
    [0.5, 1].every(
      (share) => distance(pointOf({ segment, t: lerp(t, end, share) }), pointOf(parameter)) <= 4 * tolerance,
    )
  while (isTooShort(start)) {
    const segment = isForward ? start.segment.next : start.segment.previous
    if (!segment) break
    start = { segment, t: near }
    // A path of one segment leads on into itself.
    if (segment === parameter.segment) break
  }
  return { start, end }
}

const pointAlong = ({ start: { segment, t }, end }: HalfBranch, share: number): Vector =>
  pointOf({ segment, t: lerp(t, end, share) })

/** The direction in which the half-branch first gets that far from the centre. */
function bearingOf(branch: HalfBranch, center: Vector, radius: number): number {
  const excessAt = (share: number): number => distance(pointAlong(branch, share), center) - radius
  let [inside, below] = [0, -radius]
  let outside = SHORTEST_SHARE
  let above = excessAt(outside)
  while (outside < 1 && above < 0) {
    ;[inside, below] = [outside, above]
    outside = Math.min(1, outside * (above + radius < radius / STRIDE ** 2 ? STRIDE : 2))
    above = excessAt(outside)
  }
  const noise = pointRounding(norm(center) + radius)
  const share = above > noise ? rootBetween(excessAt, [inside, outside], [below, above], noise) : outside
  const [x, y] = subtract(pointAlong(branch, share), center)
  return Math.atan2(y, x)
}

/** Two branches cross if, on a small circle round their hit, the ends of one lie to either side of the other's. */
export function areInterleaved(
  a: CurveParameter,
  b: CurveParameter,
  clearance: number,
  tolerance: number,
): boolean {
  const center = pointOf(a)
  const reachOf = (branch: HalfBranch): number =>
    Math.min(
      TANGENCY_REACH * branch.start.segment.root.size,
      Math.max(...[0.5, 1].map((share) => distance(pointAlong(branch, share), center))),
    )
  // Just before a joint a half-branch is too short to show a tangency's sides, so it goes on into the next segment.
  const partsOf = (own: CurveParameter, other: CurveParameter, isForward: boolean): HalfBranch[] => {
    const branch = halfBranchFrom(own, isForward, tolerance)
    const segment = isForward ? branch.start.segment.next : branch.start.segment.previous
    if (!segment || segment === other.segment || branch.start.segment === other.segment) return [branch]
    return [branch, { start: { segment, t: 1 - branch.end }, end: branch.end }]
  }
  const branches = [true, false, true, false].map((isForward, k) =>
    k < 2 ? partsOf(a, b, isForward) : partsOf(b, a, isForward),
  )
  const extentOf = (branch: HalfBranch): number => distance(pointAlong(branch, 1), center)
  const radius = Math.min(clearance, ...branches.map((parts) => Math.max(...parts.map(reachOf))))
  const [first, second, ...others] = branches.map(([near, far = near]) =>
    bearingOf(Math.max(reachOf(near), extentOf(near)) >= radius ? near : far, center, radius),
  )
  const [third, fourth] = others.map((bearing) => bearing > first !== bearing > second)
  return third !== fourth
}
