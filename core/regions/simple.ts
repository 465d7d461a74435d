// Outlines are simple if they at most touch. This finds where they cross or are coincident instead: convex outlines
// that are clear of the others need no search, and at each self-intersection of the rest the order of the four
// half-branches tells a crossing from a touch.
import { pointOn } from '../curves/edit'
import { padBox } from '../numeric/boxes'
import { RationalError } from '../numeric/errors'
import { COLLINEAR_ANGLE, coordinateRounding, defaultTolerance, TANGENCY_REACH } from '../numeric/tolerances'
import { distance, lerp, samePoint, showPoint, subtract, type Vector } from '../numeric/vectors'
import { flatRegionOf } from '../planar/plane'
import { indexSegments, prepareSegments, type CurveParameter } from '../prepared/curveIndex'
import { pointOf, type IntersectionSettings } from '../queries/intersections/pairing'
import { selfIntersect } from '../queries/intersections/selfIntersect'
import { cachedPerShape } from '../shapes/cache'
import { makeRegion } from '../shapes/make'
import { asPath, controlBox, isPoint } from '../shapes/parts'
import type { BezierPath, BezierRegion, CurveLocation, CurveShape } from '../shapes/types'
import { BoxTree } from '../spatial/boxTree'

export interface Crossing {
  /** `'overlap'` where an interval is run through twice. */
  readonly kind: 'crossing' | 'overlap'
  /** The two locations; `path` counts in the list that was given. */
  readonly a: CurveLocation
  readonly b: CurveLocation
}

const BISECTIONS = 50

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
  let outside = 2 ** -BISECTIONS
  while (outside < 1 && distance(pointAlong(branch, outside), center) < radius) outside *= 2
  let inside = outside / 2
  for (let count = 0; count < BISECTIONS; count++) {
    const middle = (inside + outside) / 2
    if (distance(pointAlong(branch, middle), center) < radius) inside = middle
    else outside = middle
  }
  const [x, y] = subtract(pointAlong(branch, outside), center)
  return Math.atan2(y, x)
}

/** Two branches cross if, on a small circle round their hit, the ends of one lie to either side of the other's. */
function areInterleaved(a: CurveParameter, b: CurveParameter, clearance: number, tolerance: number): boolean {
  const center = pointOf(a)
  const branches = [a, b].flatMap((parameter) =>
    [true, false].map((isForward) => halfBranchFrom(parameter, isForward, tolerance)),
  )
  const reachOf = (branch: HalfBranch): number =>
    Math.min(
      TANGENCY_REACH * branch.start.segment.root.size,
      Math.max(...[0.5, 1].map((share) => distance(pointAlong(branch, share), center))),
    )
  const radius = Math.min(clearance, ...branches.map(reachOf))
  const [first, second, ...others] = branches.map((branch) => bearingOf(branch, center, radius))
  const [third, fourth] = others.map((bearing) => bearing > first !== bearing > second)
  return third !== fourth
}

/** A corner sharper than this, in radians short of a half turn, may be a fold back. */
const SHARPEST = 1e-3

/**
 * 1 if the control polygon of a closed 2D path is convex and anticlockwise, −1 if clockwise, and otherwise 0. A curve
 * crosses no line more often than its polygon does, so it is then convex too: simple, and of that direction.
 */
export const convexSense = /* @__PURE__ */ cachedPerShape(({ segments }: BezierPath): number => {
  const legs: Vector[] = []
  for (const { controlPoints: points } of segments) {
    for (let k = 1; k < points.length; k++) {
      if (!samePoint(points[k - 1], points[k]))
        legs.push([points[k][0] - points[k - 1][0], points[k][1] - points[k - 1][1]])
    }
  }
  let [left, right] = [0, 0]
  for (const [k, [x, y]] of legs.entries()) {
    const [nextX, nextY] = legs[(k + 1) % legs.length]
    const turn = Math.atan2(x * nextY - y * nextX, x * nextX + y * nextY)
    if (Math.abs(turn) > Math.PI - SHARPEST) return 0
    if (turn > COLLINEAR_ANGLE) left += turn
    else if (turn < -COLLINEAR_ANGLE) right -= turn
  }
  return Math.min(left, right) === 0 && Math.round((left + right) / (2 * Math.PI)) === 1
    ? Math.sign(left - right)
    : 0
})

/** Paths that need a search: those that are not convex, or that have a segment whose box meets one of another path. */
function suspectsAmong(paths: readonly BezierPath[], tolerance: number): number[] {
  if (paths.length === 1) return convexSense(paths[0]) === 0 ? [0] : []
  const segments = paths.flatMap((path, k) => path.segments.map((curve) => ({ k, box: controlBox([curve]) })))
  const tree = new BoxTree(segments.map(({ box }) => box))
  const suspects = new Set(paths.flatMap((path, k) => (convexSense(path) === 0 ? [k] : [])))
  for (const { k, box } of segments) {
    if (!suspects.has(k) && tree.overlapping(padBox(box, tolerance)).some((item) => segments[item].k !== k))
      suspects.add(k)
  }
  return [...suspects].sort((x, y) => x - y)
}

/** Every point where closed 2D paths cross, or share an interval with, one another or themselves. */
export function crossingsOf(paths: readonly BezierPath[]): Crossing[] {
  const box = controlBox(paths)
  const settings: IntersectionSettings = {
    tolerance: defaultTolerance(box),
    rounding: coordinateRounding(box),
    method: 'auto',
  }
  const suspects = suspectsAmong(paths, settings.tolerance)
  if (suspects.length === 0) return []
  const curveIndex = indexSegments(prepareSegments(makeRegion(suspects.map((k) => paths[k]))), box, 2)
  const { points, overlaps } = selfIntersect(curveIndex, settings)
  const centers = points.map(({ contact }) => pointOf(contact.a))
  const tree = new BoxTree(centers.map((center) => [center, center]))
  const crossings = points.filter(({ contact: { a, b } }, k) => {
    const neighbour = tree.nearest(
      centers[k],
      Infinity,
      (other) => distance(centers[other], centers[k]) > 1000 * settings.tolerance,
    )
    return areInterleaved(
      a,
      b,
      neighbour < 0 ? Infinity : distance(centers[neighbour], centers[k]) / 2,
      settings.tolerance,
    )
  })
  const locate = ({ segment, t }: CurveParameter): CurveLocation => ({
    ...segment.locationAt(t),
    path: suspects[segment.path!],
  })
  return [
    ...crossings.map(({ contact: { a, b } }): Crossing => ({ kind: 'crossing', a: locate(a), b: locate(b) })),
    ...overlaps.map(([{ a, b }]): Crossing => ({ kind: 'overlap', a: locate(a), b: locate(b) })),
  ]
}

const simple = /* @__PURE__ */ new WeakSet<BezierRegion>()

/** Lets a region whose paths are known only to touch pass `enforceSimple` without a search. */
export function knownSimple(region: BezierRegion): BezierRegion {
  simple.add(region)
  return region
}

/** Refuses a region whose paths cross. `prefix` goes before `paths` in the message. */
export function enforceSimple(prefix: string, region: BezierRegion): void {
  if (simple.has(region)) return
  const [first, ...more] = crossingsOf(flatRegionOf(region).paths)
  if (!first) return void simple.add(region)
  const { kind, a, b } = first
  const other = a.path === b.path ? 'itself' : `${prefix}paths[${b.path}]`
  const point = showPoint(pointOn(region.paths[a.path!].segments[a.index], a.t))
  const fault = kind === 'crossing' ? `crosses ${other} at ${point}` : `runs along ${other} from ${point}`
  const count = more.length > 0 ? ` (and in ${more.length} more ${more.length > 1 ? 'places' : 'place'})` : ''
  const hint = a.path === b.path ? '' : '; make a region of each, and use union or subtract'
  throw new RationalError('invalid-shape', `${prefix}paths[${a.path}] ${fault}${count}${hint}`)
}

/**
 * Refuses a closed, planar path that crosses itself, where it is to be filled. A region is taken at its word:
 * `bezierRegion` has checked it, and the fit of one whose paths touch may cross by the fit's tolerance.
 */
export function enforceFillable(name: string, shape: CurveShape): void {
  if (shape.type === 'bezierRegion') return
  const path = asPath(shape)
  const crossing = crossingsOf(flatRegionOf(makeRegion([path])).paths).find(({ kind }) => kind === 'crossing')
  if (!crossing) return
  const point = showPoint(pointOn(path.segments[crossing.a.index], crossing.a.t))
  throw new RationalError('invalid-shape', `${name} crosses itself at ${point}, so it has no one inside`)
}
