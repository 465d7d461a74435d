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
import { isCurveShape, isSolid } from '../../shapes/parts'
import { readRegion } from '../../shapes/read'
import type { BezierCurve, BezierPath, BezierRegion, Shape, SurfaceShape } from '../../shapes/types'
import { checkShape } from '../../shapes/validate'
import { enforceClosed, isNearEdge, topologyOf } from '../../topology/topology'
import { enforceClosedSolid } from '../../trimmed/shells'
import { solidIndexOf, type SolidIndex } from '../../trimmed/solidIndex'
import { checkMethod, checkQueryPoint, checkTolerance, type QueryMethod } from '../options'
import { enforceSimpleRegions } from '../outlines/simple'
import type { PointOptions } from '../points/closestPoint'
import { invertOnSurface } from '../points/invertOnSurface'
import { feetOnSolid } from '../points/onSolid'
import { isShallow, pointOf } from './pairing'
import { hasDoubledHit, passagesFrom, probeFrom, probeSettings } from './probes'
import { intersectRay } from './raycast'
import type { IntersectionOptions } from './types'

const OPTIONS: OptionNames<PointOptions & IntersectionOptions> = {
  point: true,
  tolerance: true,
  method: true,
}

const REMEDY = 'only a closed surface has an inside'

/** A ray from inside crosses the surface an odd number of times. One that grazes it, or an edge, proves nothing. */
function isInsideByParity(surface: SurfaceShape, point: Vector, method: QueryMethod): boolean {
  const surfaceIndex = surfaceIndexOf(surface)
  const topology = topologyOf(surface)
  const settings = probeSettings(surfaceIndex.rounding, method)
  return probeFrom(point, (ray) => {
    const { points, overlaps } = intersectRay(ray, surfaceIndex, settings)
    const isDoubtful = points.some(
      ({ contact }) => isShallow(contact) || isNearEdge(topology, pointOf(contact.a), 2 * topology.gap),
    )
    const isDoubled = hasDoubledHit(points, surfaceIndex.tolerance, (b) => ('cap' in b ? b.cap : b.face))
    return overlaps.length === 0 && !isDoubtful && !isDoubled ? points.length % 2 === 1 : null
  })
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

/** The same for a solid, whose faces tell which way a ray passes them. */
function solidHolds(index: SolidIndex, point: Vector, reach: number, method: QueryMethod): boolean {
  if (index.parts.length === 0 || distanceToBox(index.box, point) > reach + index.reach) return false
  if (feetOnSolid(index, point, reach, method).feet.length > 0) return true
  const winding = passagesFrom(point, index, method).reduce((sum, { sense }) => sum + sense, 0)
  if (winding >= 0) return winding > 0
  throw new RationalError('invalid-shape', 'shape is inside out: point is in a cavity that lies in no body')
}

const regionInside = cachedPerShape((path: BezierCurve | BezierPath): BezierRegion =>
  readRegion('shape as ', { paths: [path] }),
)

/**
 * Whether a region, a closed path, a closed surface or a solid holds the point. The boundary, to within the tolerance,
 * counts as inside. `method` finds the point on the boundary, and the hits of the rays that decide the rest for a
 * surface or a solid; for a region the winding number does that.
 *
 * @example
 * containsPoint({ point: [0, 0, 0] }, bezierTorus()) // false
 */
export function containsPoint(options: PointOptions & IntersectionOptions, shape: Shape): boolean {
  const { point, tolerance, method } = checkOptions('containsPoint', options, OPTIONS)
  const checked = checkShape('shape', shape)
  const route = checkMethod(method)
  enforceSimpleRegions('shape', checked)
  if (!isCurveShape(checked)) {
    const index = isSolid(checked) ? solidIndexOf(checked) : surfaceIndexOf(checked)
    const target = checkQueryPoint('point', point, 3)
    const reach = Math.max(checkTolerance(tolerance, index.tolerance, index.rounding), 8 * index.rounding)
    if (isSolid(checked)) {
      enforceClosedSolid('shape', checked, REMEDY)
      return solidHolds(solidIndexOf(checked), target, reach, route)
    }
    enforceClosed('shape', checked, REMEDY)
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
