// One pick: the primitives along the ray are tested, and a surface on which one stays undecided gets the general
// search. Areas and curves are picked apart, and the nearer hit wins.
import { pointRounding, SHALLOW_ANGLE } from '../../numeric/tolerances'
import { addScaled, dot, inDimension, subtract, type Vector } from '../../numeric/vectors'
import { planeOf } from '../../planar/plane'
import { feetWithin } from '../../prepared/curveFeet'
import { PreparedSegment } from '../../prepared/curveIndex'
import { footOnCap } from '../../prepared/surfaceFeet'
import type { PreparedCap } from '../../prepared/surfaceIndex'
import { heightAbove } from '../../shapes/flatness'
import { makeCurve } from '../../shapes/make'
import { dimensionOf, isCurveShape, isSolid, isSurface } from '../../shapes/parts'
import type { BezierRegion, CurveLocation, SolidLocation, WithDistance } from '../../shapes/types'
import { Slabs } from '../../spatial/slabs'
import { capNormal } from '../../topology/orientation'
import { directionAt, pointOf } from '../intersections/pairing'
import { rayHits, raySettings, type Ray, solidRayHits, type RayHit } from '../intersections/raycast'
import { LeafPicker, rayFrameOf, type RayFrame } from './pickLeaf'
import { hitOnSolid } from './pickSolid'
import type { Primitive, SceneShape, Scene } from './scene'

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

/** A hit on something that has an area: a surface, a solid, or the inside of a region. */
type AreaHit = RayHit | RayHit<SolidLocation> | RegionHit

/** A hit on a surface, a solid, a curve or a region. `shapeIndex` says on which of the picker's shapes. */
export type PickHit = (AreaHit | CurveHit) & { shapeIndex: number }

const leafPicker = /* @__PURE__ */ new LeafPicker()

/** The nearest hit in the scene. A curve counts as hit within `radius` of the ray. */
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
  const tied = approaches.filter(([{ shapeIndex }, { distance }]) =>
    isHidden ? shapeIndex === area.shapeIndex : distance <= nearest + margin,
  )
  const [first] = tied.sort(([a, x], [b, y]) => x.gap - y.gap || a.shapeIndex - b.shapeIndex)
  return first ? withOwner(curveHit(first[1]), first[0]) : area
}

function withOwner(hit: AreaHit | CurveHit, { shapeIndex }: SceneShape): PickHit {
  const owned = hit as PickHit
  owned.shapeIndex = shapeIndex
  return owned
}

/** The nearest hit on a face, a cap or the inside of a region. */
function pickAreas(
  { primitives, tree, tolerance }: Scene,
  frame: RayFrame,
  rounding: number,
): PickHit | null {
  let best = null as PickHit | null
  let undecided: Set<SceneShape> | undefined
  const margin = Math.max(tolerance, rounding)
  const line = new Slabs(frame.origin, frame.direction, margin, Infinity)
  tree.along(line, (index) => {
    const primitive = primitives[index]
    const { owner, segment } = primitive
    if (undecided?.has(owner) !== true && !segment) {
      const ownTolerance = Math.max(owner.tolerance, rounding)
      const hit = areaHit(primitive, frame, ownTolerance)
      if (hit === 'undecided') (undecided ??= new Set()).add(owner)
      else if (hit && (!best || isBefore(hit, owner, best, ownTolerance))) best = withOwner(hit, owner)
    }
    if (best) line.reach = best.distance + margin
  })
  for (const owner of undecided ?? []) {
    const { shape, shapeIndex, box } = owner
    if (isCurveShape(shape)) continue
    const settings = raySettings(frame, box, 'auto')
    const hit = (isSolid(shape) ? solidRayHits(frame, shape, settings) : rayHits(frame, shape, settings)).at(
      0,
    )
    if (hit && (!best || best.shapeIndex === shapeIndex || isBefore(hit, owner, best, margin)))
      best = withOwner(hit, owner)
  }
  return best
}

/** Of hits at one point, that on the first shape. */
function isBefore(hit: AreaHit, { shapeIndex }: SceneShape, best: PickHit, tolerance: number): boolean {
  const isTie = shapeIndex !== best.shapeIndex && Math.abs(hit.distance - best.distance) <= tolerance
  return isTie ? shapeIndex < best.shapeIndex : hit.distance < best.distance
}

const asFound = (hit: RayHit): RayHit => hit

function areaHit(primitive: Primitive, frame: RayFrame, tolerance: number): AreaHit | null | 'undecided' {
  const {
    owner: { shape },
    leaf,
    looseEdge,
  } = primitive
  if (looseEdge)
    return closestApproachesOf(looseEdge, frame, looseEdge.reach + tolerance, tolerance).length > 0
      ? 'undecided'
      : null
  if (!leaf) return planeHit(primitive, frame, tolerance)
  if (!isSolid(shape)) return leafPicker.pick(leaf, frame, tolerance, asFound)
  return leafPicker.pick(leaf, frame, tolerance, (hit) => hitOnSolid(shape, leaf, hit, tolerance))
}

function planeHit(
  { owner: { shape }, trimmedPlane }: Primitive,
  ray: Ray,
  tolerance: number,
): RayHit | RegionHit | null | 'undecided' {
  const found = crossTrimmedPlane(trimmedPlane!, ray, tolerance)
  // A region seen edge-on shows only its boundary.
  if (found === null || found === 'undecided') return isCurveShape(shape) ? null : found
  const { distance } = found
  const point = inDimension(found.point, dimensionOf(shape))
  if (!isSolid(shape) && isSurface(shape))
    return {
      cap: trimmedPlane!.index,
      point,
      distance,
      normal: capNormal(shape, trimmedPlane!.index),
      kind: 'crossing',
    }
  return { point, distance, normal: planeOf(shape as BezierRegion).normal.slice(), kind: 'crossing' }
}

/** Where the ray crosses a cap or a region; `'undecided'` if it runs nearly in its plane. */
function crossTrimmedPlane(
  trimmedPlane: PreparedCap,
  { origin, direction }: Ray,
  tolerance: number,
): { point: Vector; distance: number } | null | 'undecided' {
  const plane = planeOf(trimmedPlane.region)
  const sine = dot(plane.normal, direction)
  if (Math.abs(sine) <= SHALLOW_ANGLE) return 'undecided'
  const distance = Math.max(-heightAbove(plane, origin) / sine, 0)
  const nearest = footOnCap(trimmedPlane, addScaled(origin, direction, distance))
  return nearest.distance <= tolerance ? { point: nearest.point, distance } : null
}

/** A point where a curve passes a ray. */
interface ClosestApproach {
  readonly segment: PreparedSegment
  readonly t: number
  /** Between the curve and the ray. */
  readonly gap: number
  /** Along the ray. */
  readonly distance: number
}

/** The closer to the ray; of two equally close, the nearer along it. */
const isCloser = (a: ClosestApproach, b: ClosestApproach, tolerance: number): boolean =>
  Math.abs(a.gap - b.gap) > tolerance
    ? a.gap < b.gap
    : Math.abs(a.distance - b.distance) > tolerance
      ? a.distance < b.distance
      : a.gap < b.gap

/** Every local minimum, within `reach`, of the segment's distance from the ray: feet of the ray's point in its image. */
function closestApproachesOf(
  segment: PreparedSegment,
  { origin, direction, right, up }: RayFrame,
  reach: number,
  tolerance: number,
): ClosestApproach[] {
  const project = (point: Vector): number[] => {
    const offset = subtract(point, origin)
    return [dot(offset, right), dot(offset, up)]
  }
  const { controlPoints, weights } = segment.curve
  const image = new PreparedSegment(makeCurve(controlPoints.map(project), weights), 0, 0, undefined)
  return feetWithin(image, image.toLocal([0, 0]), reach).flatMap(({ t, distance: gap }) => {
    const distance = dot(subtract(pointOf({ segment, t }), origin), direction)
    return gap <= reach && distance >= -tolerance
      ? [{ segment, t, gap, distance: Math.max(distance, 0) }]
      : []
  })
}

/** The closest pass of each curve that comes within the radius. */
function closestApproaches(
  { primitives, tree, tolerance }: Scene,
  frame: RayFrame,
  radius: number,
  rounding: number,
): Map<SceneShape, ClosestApproach> {
  const closest = new Map<SceneShape, ClosestApproach>()
  tree.along(
    new Slabs(frame.origin, frame.direction, radius + Math.max(tolerance, rounding), Infinity),
    (index) => {
      const { owner, segment } = primitives[index]
      const ownTolerance = Math.max(owner.tolerance, rounding)
      const reach = Math.min(radius, closest.get(owner)?.gap ?? Infinity) + ownTolerance
      for (const approach of segment ? closestApproachesOf(segment, frame, reach, ownTolerance) : []) {
        const earlier = closest.get(owner)
        if (!earlier || isCloser(approach, earlier, ownTolerance)) closest.set(owner, approach)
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
