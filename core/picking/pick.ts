// One pick: every part that the ray may meet first is asked, and what stays undecided gets the full search.
import { Slabs } from '../curves/slabs'
import { directionAt } from '../intersections/pairing'
import { rayHits, type RayHit } from '../intersections/raycast'
import { raySettings, type Ray } from '../intersections/rays'
import { pointRounding } from '../numeric/tolerances'
import { inDimension } from '../numeric/vectors'
import { capNormal } from '../operations/caps'
import type { WithDistance } from '../queries/branches'
import { planeOf } from '../regions/plane'
import { dimensionOf, isSurface } from '../shapes/parts'
import type { BezierRegion, CurveLocation } from '../shapes/types'
import { isCloser, closestApproachesOf, type ClosestApproach } from './pickCurve'
import { pickFlat } from './pickFlat'
import { pickLeaf } from './pickLeaf'
import type { Item, Member, Scene } from './scene'
import { rayFrameOf, type RayFrame } from './sight'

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
      const hit = leaf ? pickLeaf(leaf, frame, own) : flatHit(item, frame, own)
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
