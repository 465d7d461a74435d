// A ray against a surface or a solid. The ray is cut to the line segment on which it passes the shape, and intersected as any
// curve is.
import { boxAround, boxCenter, boxDiagonal, padBox, unionBox, type Box } from '../../numeric/boxes'
import { checkOptions, checkPoint, isPlainPoint } from '../../numeric/checks'
import { triple } from '../../numeric/doubles'
import { RationalError } from '../../numeric/errors'
import { coordinateRounding, defaultTolerance, SMALLEST_DISTANCE } from '../../numeric/tolerances'
import type { OptionNames } from '../../numeric/unknownKeys'
import { addScaled, dot, perpendicularTo, subtract, type Vector } from '../../numeric/vectors'
import { PreparedSegment } from '../../prepared/curveIndex'
import {
  surfaceIndexOf,
  surfaceLocation,
  type SurfaceIndex,
  type SurfaceParameter,
} from '../../prepared/surfaceIndex'
import { makeCurve } from '../../shapes/make'
import { isSolid } from '../../shapes/parts'
import type {
  BezierSolid,
  SolidLocation,
  SurfaceLocation,
  SurfaceShape,
  WithDistance,
} from '../../shapes/types'
import { checkSurfaceOrSolid } from '../../shapes/validate'
import { normalOnFace } from '../../surfaces/normal'
import { capNormal } from '../../topology/orientation'
import { outwardNormal, solidLocation } from '../../trimmed/faceParts'
import { solidIndexOf } from '../../trimmed/solidIndex'
import { checkMethod, checkTolerance, type QueryMethod } from '../options'
import { intersectCurveSolid } from './curveSolid'
import { intersectCurveSurface } from './curveSurface'
import type { Hits } from './hits'
import { pointOf, type Contact, type IntersectionSettings } from './pairing'
import type { IntersectionOptions } from './types'

export interface Ray {
  readonly origin: Vector
  /** Of length 1. */
  readonly direction: Vector
}

export function checkRay(origin: unknown, direction: unknown): Ray {
  const start = isPlainPoint(origin, 3) ? origin : checkPoint('origin', origin, 3)
  const along = isPlainPoint(direction, 3) ? direction : checkPoint('direction', direction, 3)
  const plain = Math.sqrt(along[0] * along[0] + along[1] * along[1] + along[2] * along[2])
  const length = plain > SMALLEST_DISTANCE ? plain : Math.hypot(...along)
  if (length === 0) throw new RationalError('invalid-argument', 'direction must not be [0, 0, 0]')
  return {
    origin: triple(start[0], start[1], start[2]),
    direction: triple(along[0] / length, along[1] / length, along[2] / length),
  }
}

/** The tolerance is that of the shape in the box, raised to the rounding of a far origin. */
export function raySettings(
  { origin }: Ray,
  box: Box,
  method: QueryMethod,
  tolerance?: unknown,
): IntersectionSettings {
  const rounding = coordinateRounding(unionBox(box, boxAround([origin])))
  return {
    tolerance: checkTolerance(tolerance, Math.max(defaultTolerance(box), rounding), rounding),
    rounding,
    method,
  }
}

/** How far along the ray the point lies. */
const distanceAlong = ({ origin, direction }: Ray, point: Vector): number =>
  Math.max(dot(subtract(point, origin), direction), 0)

/** The part of the ray that passes the box, with ends that are well clear of it unless one is the origin; or none. */
export function raySegments(ray: Ray, box: Box, margin: number): PreparedSegment[] {
  const reach = 0.625 * boxDiagonal(padBox(box, 4 * margin))
  const middle = dot(subtract(boxCenter(box), ray.origin), ray.direction)
  if (!(middle + reach > 0)) return []
  const ends = [Math.max(middle - reach, 0), Math.max(middle + reach, reach)]
  return [
    new PreparedSegment(
      makeCurve(ends.map((distance) => addScaled(ray.origin, ray.direction, distance))),
      0,
      0,
      undefined,
    ),
  ]
}

export function intersectRay(
  ray: Ray,
  surfaceIndex: SurfaceIndex,
  settings: IntersectionSettings,
): Hits<SurfaceParameter> {
  return intersectCurveSurface(raySegments(ray, surfaceIndex.box, settings.tolerance), surfaceIndex, settings)
}

export interface RayOptions {
  /** `[x, y, z]` */
  origin: Vector
  /** `[x, y, z]`, of any length but 0. */
  direction: Vector
}

export type RaycastOptions = RayOptions & IntersectionOptions

const OPTIONS: OptionNames<RaycastOptions> = { origin: true, direction: true, tolerance: true, method: true }

/** Where a ray hits a surface or a solid, and how far along the ray that is. */
export type RayHit<L = SurfaceLocation> = WithDistance<L> & {
  /** The surface's own unit normal, whichever side the ray comes from. On a solid it points outward. */
  normal: number[]
  /** `'overlap'` where the ray starts to run in the surface. */
  kind: 'crossing' | 'tangent' | 'overlap'
  /** Of an overlap: where the ray leaves the surface. */
  until?: WithDistance<L>
}

const normalAtParameter = (surface: SurfaceShape, parameter: SurfaceParameter): number[] | null =>
  'cap' in parameter
    ? capNormal(surface, parameter.cap.index)
    : normalOnFace(parameter.face.shape, parameter.u, parameter.v)

function reportHits<B, L>(
  ray: Ray,
  { points, overlaps }: Hits<B>,
  locationAt: (parameter: B) => L,
  normalAt: (parameter: B) => number[] | null,
): RayHit<L>[] {
  const locate = ({ a, b }: Contact<B>): WithDistance<L> => ({
    ...locationAt(b),
    distance: distanceAlong(ray, pointOf(a)),
  })
  const hit = (contact: Contact<B>, kind: RayHit['kind']): RayHit<L> => ({
    ...locate(contact),
    // A face without area has no normal, and gets some direction at right angles to the ray.
    normal: normalAt(contact.b) ?? perpendicularTo(ray.direction),
    kind,
  })
  return [
    ...points.map(({ contact, isTangent }) => hit(contact, isTangent ? 'tangent' : 'crossing')),
    ...overlaps.map(([from, to]) => ({ ...hit(from, 'overlap'), until: locate(to) })),
  ].sort((x, y) => x.distance - y.distance)
}

/** Every hit of a checked ray on a checked surface, nearest first. */
export const rayHits = (ray: Ray, surface: SurfaceShape, settings: IntersectionSettings): RayHit[] =>
  reportHits(ray, intersectRay(ray, surfaceIndexOf(surface), settings), surfaceLocation, (parameter) =>
    normalAtParameter(surface, parameter),
  )

/** The same on a solid. */
export function solidRayHits(
  ray: Ray,
  solid: BezierSolid,
  settings: IntersectionSettings,
): RayHit<SolidLocation>[] {
  const index = solidIndexOf(solid)
  const segments = solid.faces.length > 0 ? raySegments(ray, index.box, settings.tolerance + index.reach) : []
  return reportHits(ray, intersectCurveSolid(segments, index, settings), solidLocation, outwardNormal)
}

/**
 * Every hit of a ray on a solid or on a surface, caps included, nearest first. `distance` is in model units.
 *
 * @example
 * const hits = raycast({ origin: [0, 0, 9], direction: [0, 0, -1] }, bezierSphere({ radius: 5 }))
 * hits.map(({ distance }) => distance) // [4, 14]
 */
export function raycast(options: RaycastOptions, surface: SurfaceShape): RayHit[]
export function raycast(options: RaycastOptions, surface: BezierSolid): RayHit<SolidLocation>[]
export function raycast(
  options: RaycastOptions,
  surface: SurfaceShape | BezierSolid,
): RayHit<SurfaceLocation | SolidLocation>[]
export function raycast(
  options: RaycastOptions,
  surface: SurfaceShape | BezierSolid,
): RayHit<SurfaceLocation | SolidLocation>[] {
  const { origin, direction, tolerance, method } = checkOptions('raycast', options, OPTIONS)
  const ray = checkRay(origin, direction)
  const checked = checkSurfaceOrSolid('surface', surface)
  const { box } = isSolid(checked) ? solidIndexOf(checked) : surfaceIndexOf(checked)
  const settings = raySettings(ray, box, checkMethod(method), tolerance)
  return isSolid(checked) ? solidRayHits(ray, checked, settings) : rayHits(ray, checked, settings)
}
