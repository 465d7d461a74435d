import { boxCenter } from '../../../core/numeric/boxes'
import { RationalError } from '../../../core/numeric/errors'
import type { Vector } from '../../../core/numeric/vectors'
import { curvatureAt, normalAt, tangentAt, valueAt } from '../../../core/operations/evaluate'
import type { SolidAt, SurfaceAt } from '../../../core/operations/locations'
import { planeOf } from '../../../core/planar/plane'
import { closestPoint } from '../../../core/queries/points/closestPoint'
import { controlBox, facesOf, isCurveShape, isSolid, isSurface, pathsOf } from '../../../core/shapes/parts'
import type { CurveLocation, Shape } from '../../../core/shapes/types'
import { factsOf } from './carrier'
import type { LocationFields, Probe } from './types'

type Location = LocationFields & { point: Vector }

const LOCATION_FIELDS = ['path', 'index', 'cap', 'face', 't', 'u', 'v'] as const

function bendingAt(location: Location, shape: Shape): Pick<Probe, 'normal' | 'tangent' | 'curvature'> {
  if (!isCurveShape(shape)) {
    const at = location as SurfaceAt | SolidAt
    return { normal: normalAt(at, shape), curvature: curvatureAt(at, shape) }
  }
  if (shape.type === 'bezierRegion' && location.t === undefined) return { normal: planeOf(shape).normal }
  const at = location as CurveLocation
  return { tangent: tangentAt(at, shape), curvature: curvatureAt(at, shape) }
}

export function probeAt(location: Location, entity: number, layer: string, shape: Shape): Probe {
  const at: LocationFields = {}
  for (const field of LOCATION_FIELDS) if (location[field] !== undefined) at[field] = location[field]
  const probe: Probe = { entity, type: shape.type, layer, at, point: location.point }
  if (isSolid(shape)) probe.carrier = factsOf(shape.faces[location.face!].carrier)
  try {
    return { ...probe, ...bendingAt(location, shape) }
  } catch (error) {
    // A shape that is one point has no direction.
    if (error instanceof RationalError && error.code === 'not-applicable') return probe
    throw error
  }
}

/** The middle of the first segment or patch, if there is one; on a solid, the point nearest its middle. */
export function someLocation(shape: Shape): Location | null {
  if (isSolid(shape))
    return shape.faces.length > 0 ? closestPoint({ point: boxCenter(controlBox([shape])) }, shape) : null
  if (isSurface(shape)) {
    const [face] = facesOf(shape)
    if (!face) return null
    const middle = face.type === 'bezierPatch' ? 1 / 2 : 1 / 3
    const at = { index: 0, u: middle, v: middle }
    return { ...at, point: valueAt(at, shape) }
  }
  if (pathsOf(shape).length === 0) return null
  const at = { ...(shape.type === 'bezierRegion' && { path: 0 }), index: 0, t: 1 / 2 }
  return { ...at, point: valueAt(at, shape) }
}
