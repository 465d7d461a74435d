import { RationalError } from '../../../core/numeric/errors'
import type { Vector } from '../../../core/numeric/vectors'
import { curvatureAt, normalAt, tangentAt, valueAt } from '../../../core/operations/evaluate'
import type { SurfaceAt } from '../../../core/operations/locations'
import { planeOf } from '../../../core/planar/plane'
import { facesOf, isSurface, pathsOf } from '../../../core/shapes/parts'
import type { CurveLocation, Shape } from '../../../core/shapes/types'
import type { LocationFields, Probe } from './types'

type Location = LocationFields & { point: Vector }

const LOCATION_FIELDS = ['path', 'index', 'cap', 't', 'u', 'v'] as const

function bendingAt(location: Location, shape: Shape): Pick<Probe, 'normal' | 'tangent' | 'curvature'> {
  if (isSurface(shape)) {
    const at = location as SurfaceAt
    return { normal: normalAt(at, shape), curvature: curvatureAt(at, shape) }
  }
  if (shape.type === 'bezierRegion' && location.t === undefined) return { normal: planeOf(shape).normal }
  const at = location as CurveLocation
  return { tangent: tangentAt(at, shape), curvature: curvatureAt(at, shape) }
}

export function probeAt(location: Location, entity: number, layer: string, shape: Shape): Probe {
  const at: LocationFields = {}
  for (const field of LOCATION_FIELDS) if (location[field] !== undefined) at[field] = location[field]
  const probe = { entity, type: shape.type, layer, at, point: location.point }
  try {
    return { ...probe, ...bendingAt(location, shape) }
  } catch (error) {
    // A shape that is one point has no direction.
    if (error instanceof RationalError && error.code === 'not-applicable') return probe
    throw error
  }
}

/** The middle of the first segment or patch, if there is one. */
export function someLocation(shape: Shape): Location | null {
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
