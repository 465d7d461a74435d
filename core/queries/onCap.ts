import { coordinateRounding } from '../numeric/tolerances'
import { addScaled, inDimension, type Vector } from '../numeric/vectors'
import { regionHolds } from '../regions/contains'
import { flatRegionOf, planeOf, toPlane } from '../regions/plane'
import { heightAbove } from '../shapes/flatness'
import { closestOnCurves } from './closestOnOutline'
import { curveIndexOf } from './outline'
import type { PreparedCap } from './shell'

/** Whether the point lies over the cap's inside. Within rounding error of the boundary it may say either. */
const liesOverCap = ({ region, box }: PreparedCap, point: Vector): boolean =>
  regionHolds(flatRegionOf(region), toPlane(planeOf(region), point), coordinateRounding(box))

/** The cap's nearest point, inside it or on its boundary. */
export function footOnCap(
  cap: PreparedCap,
  point: Vector,
): { cap: PreparedCap; point: Vector; distance: number } {
  if (liesOverCap(cap, point)) {
    const plane = planeOf(cap.region)
    const height = heightAbove(plane, point)
    return { cap, point: addScaled(point, plane.normal, -height), distance: Math.abs(height) }
  }
  const { segment, t, distance } = closestOnCurves(curveIndexOf(cap.region), point)!
  return { cap, point: inDimension(segment.locationAt(t).point, 3), distance }
}
