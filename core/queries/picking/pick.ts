// One pick: every part that the ray may meet first is asked, and what stays undecided gets the full search.
import { pointRounding, SHALLOW_ANGLE } from '../../numeric/tolerances'
import { addScaled, dot, inDimension, subtract, type Vector } from '../../numeric/vectors'
import { planeOf } from '../../planar/plane'
import { feetWithin, type WithDistance } from '../../prepared/curveFeet'
import { PreparedSegment } from '../../prepared/curveIndex'
import { footOnCap } from '../../prepared/surfaceFeet'
import type { PreparedCap } from '../../prepared/surfaceIndex'
import { heightAbove } from '../../shapes/flatness'
import { makeCurve } from '../../shapes/make'
import { dimensionOf, isSurface } from '../../shapes/parts'
import type { BezierRegion, CurveLocation } from '../../shapes/types'
import { Slabs } from '../../spatial/slabs'
import { capNormal } from '../../topology/caps'
import { directionAt, pointOf } from '../intersections/pairing'
import { rayHits, raySettings, type Ray, type RayHit } from '../intersections/raycast'
import { LeafPicker, rayFrameOf, type RayFrame } from './pickLeaf'
import type { Item, Member, Scene } from './scene'

/** Where a curve, or a region's boundary, passes closest to the ray. */
export type CurveHit = WithDistance<CurveLocation> & {
  kind: 'crossing'
  /** How far from the ray that is. */
  gap: number
  /** The unit tangent; `null` on a curve that is a point. */
  tangent: number[] | null
}

/** Inside a region. */
export type RegionHit = WithDistance<{ point: number[] }> & { kind: 'crossing'; normal: number[] }

export type PickHit = (RayHit | CurveHit | RegionHit) & { shapeIndex: number }

const leafPicker = /* @__PURE__ */ new LeafPicker()

function flatHit(
  { member: { shape }, flat }: Item,
  ray: Ray,
  tolerance: number,
): RayHit | RegionHit | null | 'undecided' {
  const found = pickFlat(flat!, ray, tolerance)
  // A region seen edge-on shows only its boundary.
  if (found === null || found === 'undecided') return isSurface(shape) ? found : null
  const { distance } = found
  const point = inDimension(found.point, dimensionOf(shape))
  if (isSurface(shape))
    return { cap: flat!.index, point, distance, normal: capNormal(shape, flat!.index), kind: 'crossing' }
  return { point, distance, normal: planeOf(shape as BezierRegion).normal.slice(), kind: 'crossing' }
}

function withOwner(hit: RayHit | RegionHit | CurveHit, { shapeIndex }: Member): PickHit {
  const owned = hit as PickHit
  owned.shapeIndex = shapeIndex
  return owned
}

/** The nearest hit on a face, a cap or the inside of a region. */
function pickAreas({ items, tree, tolerance }: Scene, frame: RayFrame, rounding: number): PickHit | null {
  let best = null as PickHit | null
  let undecided: Set<Member> | undefined
  const margin = Math.max(tolerance, rounding)
  const line = new Slabs(frame.origin, frame.direction, margin, Infinity)
  tree.along(line, (index) => {
    const item = items[index]
    const { member, leaf, flat } = item
    if (undecided?.has(member) !== true && (leaf || flat)) {
      const own = Math.max(member.tolerance, rounding)
      const hit = leaf ? leafPicker.pick(leaf, frame, own) : flatHit(item, frame, own)
      if (hit === 'undecided') (undecided ??= new Set()).add(member)
      else if (hit && (!best || isBefore(hit, member, best, own))) best = withOwner(hit, member)
    }
    if (best) line.reach = best.distance + margin
  })
  for (const member of undecided ?? []) {
    const { shape, shapeIndex, box } = member
    const hit = isSurface(shape) && rayHits(frame, shape, raySettings(frame, box, 'auto')).at(0)
    if (hit && (!best || best.shapeIndex === shapeIndex || isBefore(hit, member, best, margin)))
      best = withOwner(hit, member)
  }
  return best
}

/** Of hits at one place, that on the first shape. */
function isBefore(
  hit: RayHit | RegionHit,
  { shapeIndex }: Member,
  best: PickHit,
  tolerance: number,
): boolean {
  const isTie = shapeIndex !== best.shapeIndex && Math.abs(hit.distance - best.distance) <= tolerance
  return isTie ? shapeIndex < best.shapeIndex : hit.distance < best.distance
}

/** The closest pass of each curve that comes within the radius. */
function closestApproaches(
  { items, tree, tolerance }: Scene,
  frame: RayFrame,
  radius: number,
  rounding: number,
): Map<Member, ClosestApproach> {
  const closest = new Map<Member, ClosestApproach>()
  tree.along(
    new Slabs(frame.origin, frame.direction, radius + Math.max(tolerance, rounding), Infinity),
    (index) => {
      const { member, segment } = items[index]
      const own = Math.max(member.tolerance, rounding)
      const reach = Math.min(radius, closest.get(member)?.gap ?? Infinity) + own
      for (const approach of segment ? closestApproachesOf(segment, frame, reach, own) : []) {
        const other = closest.get(member)
        if (!other || isCloser(approach, other, own)) closest.set(member, approach)
      }
    },
  )
  return closest
}

function curveHit({ segment, t, gap, distance }: ClosestApproach): CurveHit {
  const location = segment.locationAt(t)
  const direction = directionAt(segment, t)
  return {
    ...location,
    distance,
    kind: 'crossing',
    gap,
    tangent: direction && inDimension(direction, location.point.length),
  }
}

export function pickIn(scene: Scene, ray: Ray, radius: number): PickHit | null {
  const frame = rayFrameOf(ray)
  const { origin } = ray
  const rounding = pointRounding(
    Math.max(scene.magnitude, Math.abs(origin[0]), Math.abs(origin[1]), Math.abs(origin[2])),
  )
  const area = pickAreas(scene, frame, rounding)
  if (!scene.hasCurves) return area
  const margin = Math.max(scene.tolerance, rounding)
  const approaches = [...closestApproaches(scene, frame, radius, rounding)]
  const nearest = approaches.reduce((least, [, { distance }]) => Math.min(least, distance), Infinity)
  // A region's boundary goes before its inside; and a curve before an area at the same distance.
  const isHidden = area !== null && area.distance < nearest - margin
  const level = approaches.filter(([{ shapeIndex }, { distance }]) =>
    isHidden ? shapeIndex === area.shapeIndex : distance <= nearest + margin,
  )
  const [first] = level.sort(([a, x], [b, y]) => x.gap - y.gap || a.shapeIndex - b.shapeIndex)
  return first ? withOwner(curveHit(first[1]), first[0]) : area
}

/** Where the ray crosses a cap or a region; `'undecided'` if it runs nearly in its plane. */
export function pickFlat(
  flat: PreparedCap,
  { origin, direction }: Ray,
  tolerance: number,
): { point: Vector; distance: number } | null | 'undecided' {
  const plane = planeOf(flat.region)
  const sine = dot(plane.normal, direction)
  if (Math.abs(sine) <= SHALLOW_ANGLE) return 'undecided'
  const distance = Math.max(-heightAbove(plane, origin) / sine, 0)
  const nearest = footOnCap(flat, addScaled(origin, direction, distance))
  return nearest.distance <= tolerance ? { point: nearest.point, distance } : null
}

/** A place where a curve passes a ray. */
export interface ClosestApproach {
  readonly segment: PreparedSegment
  readonly t: number
  /** Between the curve and the ray. */
  readonly gap: number
  /** Along the ray. */
  readonly distance: number
}

/** The closer to the ray; of two equally close, the nearer along it. */
export const isCloser = (a: ClosestApproach, b: ClosestApproach, tolerance: number): boolean =>
  Math.abs(a.gap - b.gap) > tolerance
    ? a.gap < b.gap
    : Math.abs(a.distance - b.distance) > tolerance
      ? a.distance < b.distance
      : a.gap < b.gap

/** Every local minimum, within `reach`, of the segment's distance from the ray: feet of the ray's point in its image. */
export function closestApproachesOf(
  segment: PreparedSegment,
  { origin, direction, right, up }: RayFrame,
  reach: number,
  tolerance: number,
): ClosestApproach[] {
  const seen = (point: Vector): number[] => {
    const offset = subtract(point, origin)
    return [dot(offset, right), dot(offset, up)]
  }
  const { controlPoints, weights } = segment.curve
  const image = new PreparedSegment(makeCurve(controlPoints.map(seen), weights), 0, 0, undefined)
  return feetWithin(image, image.toLocal([0, 0]), reach).flatMap(({ t, distance: gap }) => {
    const distance = dot(subtract(pointOf({ segment, t }), origin), direction)
    return gap <= reach && distance >= -tolerance
      ? [{ segment, t, gap, distance: Math.max(distance, 0) }]
      : []
  })
}
