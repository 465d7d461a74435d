import { checkOptions } from '../numeric/checks'
import type { Vector } from '../numeric/vectors'
import { capNormal } from '../operations/caps'
import type { WithDistance } from '../queries/branches'
import { checkMethod } from '../queries/options'
import { surfaceIndexOf, surfaceLocation, type SurfaceParameter } from '../queries/shell'
import { checkSurfaceShape } from '../shapes/door'
import { perpendicularTo } from '../shapes/flatness'
import type { SurfaceLocation, SurfaceShape } from '../shapes/types'
import { normalOnFace } from '../surfaces/normal'
import type { IntersectionOptions } from './intersections'
import { pointOf, type Contact, type IntersectionSettings } from './pairing'
import { intersectRay, checkRay, distanceAlong, raySettings, type Ray } from './rays'

export interface RayOptions {
  /** `[x, y, z]` */
  origin: Vector
  /** `[x, y, z]`, of any length but 0. */
  direction: Vector
}

export type RaycastOptions = RayOptions & IntersectionOptions

export type RayHit = WithDistance<SurfaceLocation> & {
  /** The surface's own unit normal, whichever side the ray comes from. */
  normal: number[]
  /** `'overlap'` where the ray starts to run in the surface. */
  kind: 'crossing' | 'tangent' | 'overlap'
  /** Of an overlap: where the ray leaves the surface. */
  until?: WithDistance<SurfaceLocation>
}

/** A face without area has no normal, and gets some direction at right angles to the ray. */
const normalAtParameter = (surface: SurfaceShape, parameter: SurfaceParameter, ray: Ray): number[] =>
  'cap' in parameter
    ? capNormal(surface, parameter.cap.index)
    : (normalOnFace(parameter.face.shape, parameter.u, parameter.v) ?? perpendicularTo(ray.direction))

/** Every hit of a checked ray on a checked surface, nearest first. */
export function rayHits(ray: Ray, surface: SurfaceShape, settings: IntersectionSettings): RayHit[] {
  const { points, overlaps } = intersectRay(ray, surfaceIndexOf(surface), settings)
  const parameter = ({ a, b }: Contact<SurfaceParameter>): WithDistance<SurfaceLocation> => ({
    ...surfaceLocation(b),
    distance: distanceAlong(ray, pointOf(a)),
  })
  const hit = (contact: Contact<SurfaceParameter>, kind: RayHit['kind']): RayHit => ({
    ...parameter(contact),
    normal: normalAtParameter(surface, contact.b, ray),
    kind,
  })
  return [
    ...points.map(({ contact, isTangent }) => hit(contact, isTangent ? 'tangent' : 'crossing')),
    ...overlaps.map(([from, to]) => ({ ...hit(from, 'overlap'), until: parameter(to) })),
  ].sort((x, y) => x.distance - y.distance)
}

/**
 * Every hit of a ray on a surface, caps included, nearest first. `distance` is in model units.
 *
 * @example
 * const hits = raycast({ origin: [0, 0, 9], direction: [0, 0, -1] }, bezierSphere({ radius: 5 }))
 * hits.map(({ distance }) => distance) // [4, 14]
 */
export function raycast(options: RaycastOptions, surface: SurfaceShape): RayHit[] {
  const { origin, direction, tolerance, method } = checkOptions(options)
  const ray = checkRay(origin, direction)
  const checked = checkSurfaceShape('surface', surface)
  return rayHits(ray, checked, raySettings(ray, surfaceIndexOf(checked).box, checkMethod(method), tolerance))
}
