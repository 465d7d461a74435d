import { curvePreimages } from '../../implicit/mrep/preimages'
import { distanceToBox } from '../../numeric/boxes'
import { checkOptions } from '../../numeric/checks'
import { RationalError } from '../../numeric/errors'
import type { OptionNames } from '../../numeric/unknownKeys'
import type { Vector } from '../../numeric/vectors'
import { flatRegionOf, planeOf, toPlane } from '../../planar/plane'
import { regionHolds } from '../../planar/winding'
import { invertOnCurves, locateBranches } from '../../prepared/curveFeet'
import { curveIndexOf } from '../../prepared/curveIndex'
import { surfaceIndexOf } from '../../prepared/surfaceIndex'
import { cachedPerShape } from '../../shapes/cache'
import { heightAbove } from '../../shapes/flatness'
import { isSurface } from '../../shapes/parts'
import { readRegion } from '../../shapes/read'
import type { BezierCurve, BezierPath, BezierRegion, Shape, SurfaceShape } from '../../shapes/types'
import { checkNoSolid } from '../../shapes/validate'
import { enforceClosed, isNearEdge, topologyOf } from '../../topology/topology'
import { checkMethod, checkQueryPoint, checkTolerance, type QueryMethod } from '../options'
import { enforceSimpleRegions } from '../outlines/simple'
import type { PointOptions } from '../points/closestPoint'
import { invertOnSurface } from '../points/invertOnSurface'
import { isShallow, pointOf } from './pairing'
import { intersectRay } from './raycast'
import type { IntersectionOptions } from './types'

const OPTIONS: OptionNames<PointOptions & IntersectionOptions> = {
  point: true,
  tolerance: true,
  method: true,
}

/** Rays to try before giving up. Only a surface that is nearly all edges spoils more than one or two. */
const TRIES = 32

/** Directions spread over the sphere by the golden angle, and unlike any that a designer would line things up with. */
function probeDirection(k: number): Vector {
  const z = 2 * ((0.7548776662466927 * (k + 1)) % 1) - 1
  const angle = 2.399963229728653 * (k + 1.3)
  return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z]
}

/** A ray from inside crosses the surface an odd number of times. One that grazes it, or an edge, proves nothing. */
function isInsideByParity(surface: SurfaceShape, point: Vector, method: QueryMethod): boolean {
  const surfaceIndex = surfaceIndexOf(surface)
  const topology = topologyOf(surface)
  // Only rounding error, so that a point just clear of the surface does not count as a hit.
  const settings = { tolerance: 4 * surfaceIndex.rounding, rounding: surfaceIndex.rounding, method }
  for (let k = 0; k < TRIES; k++) {
    const { points, overlaps } = intersectRay(
      { origin: point, direction: probeDirection(k) },
      surfaceIndex,
      settings,
    )
    const isDoubtful = points.some(
      ({ contact }) => isShallow(contact) || isNearEdge(topology, pointOf(contact.a), 2 * topology.gap),
    )
    if (overlaps.length === 0 && !isDoubtful) return points.length % 2 === 1
  }
  throw new RationalError(
    'not-applicable',
    'shape is too thin or too folded around point to tell its inside from its outside',
  )
}

/** Whether a surface that is known to be closed holds the point, or passes within `reach` of it. */
export function surfaceHolds(
  surface: SurfaceShape,
  point: Vector,
  reach: number,
  method: QueryMethod = 'auto',
): boolean {
  const surfaceIndex = surfaceIndexOf(surface)
  if (distanceToBox(surfaceIndex.box, point) > reach) return false
  return (
    invertOnSurface(surfaceIndex, point, reach, method).length > 0 || isInsideByParity(surface, point, method)
  )
}

const regionInside = cachedPerShape((path: BezierCurve | BezierPath): BezierRegion =>
  readRegion('shape as ', { paths: [path] }),
)

/**
 * Whether a region, a closed path or a closed surface holds the point. The boundary, to within the tolerance,
 * counts as inside. `method` finds the point on the boundary, and the hits of the rays that decide the rest for a
 * surface; for a region the winding number does that.
 *
 * @example
 * containsPoint({ point: [0, 0, 0] }, bezierTorus()) // false
 */
export function containsPoint(options: PointOptions & IntersectionOptions, shape: Shape): boolean {
  const { point, tolerance, method } = checkOptions('containsPoint', options, OPTIONS)
  const checked = checkNoSolid('shape', shape)
  const route = checkMethod(method)
  enforceSimpleRegions('shape', checked)
  if (isSurface(checked)) {
    const surfaceIndex = surfaceIndexOf(checked)
    const target = checkQueryPoint('point', point, 3)
    const reach = Math.max(
      checkTolerance(tolerance, surfaceIndex.tolerance, surfaceIndex.rounding),
      8 * surfaceIndex.rounding,
    )
    enforceClosed('shape', checked, 'only a closed surface has an inside')
    return surfaceHolds(checked, target, reach, route)
  }
  const region = checked.type === 'bezierRegion' ? checked : regionInside(checked)
  const curveIndex = curveIndexOf(region)
  const target = checkQueryPoint('point', point, curveIndex.dimension)
  const reach = checkTolerance(tolerance, curveIndex.tolerance, curveIndex.rounding)
  const onBoundary =
    route === 'mrep'
      ? locateBranches(region, target, reach, (curve) => curvePreimages(curve, target, reach))
      : invertOnCurves(curveIndex, target, reach)
  if (onBoundary.length > 0) return true
  const plane = planeOf(region)
  return (
    Math.abs(heightAbove(plane, target)) <= reach &&
    regionHolds(flatRegionOf(region), toPlane(plane, target), curveIndex.rounding)
  )
}
