// A ray is met as the line segment on which it passes the shape.
import { boxAround, boxCenter, boxDiagonal, padBox, unionBox, type Box } from '../numeric/boxes'
import { checkPoint, isPlainPoint } from '../numeric/checks'
import { triple } from '../numeric/doubles'
import { RationalError } from '../numeric/errors'
import { coordinateRounding, defaultTolerance, SMALLEST_DISTANCE } from '../numeric/tolerances'
import { addScaled, dot, subtract, type Vector } from '../numeric/vectors'
import { checkTolerance, type QueryMethod } from '../queries/options'
import { PreparedSegment } from '../queries/outline'
import type { SurfaceIndex, SurfaceParameter } from '../queries/shell'
import { makeCurve } from '../shapes/make'
import type { Hits } from './hits'
import { intersectCurveSurface } from './meetShell'
import type { IntersectionSettings } from './pairing'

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
export const distanceAlong = ({ origin, direction }: Ray, point: Vector): number =>
  Math.max(dot(subtract(point, origin), direction), 0)

/** The part of the ray that passes the box, with ends that are well clear of it unless one is the origin. */
function raySegment(ray: Ray, box: Box, margin: number): PreparedSegment | null {
  const reach = 0.625 * boxDiagonal(padBox(box, 4 * margin))
  const middle = dot(subtract(boxCenter(box), ray.origin), ray.direction)
  if (!(middle + reach > 0)) return null
  const ends = [Math.max(middle - reach, 0), Math.max(middle + reach, reach)]
  return new PreparedSegment(
    makeCurve(ends.map((distance) => addScaled(ray.origin, ray.direction, distance))),
    0,
    0,
    undefined,
  )
}

export function intersectRay(
  ray: Ray,
  surfaceIndex: SurfaceIndex,
  settings: IntersectionSettings,
): Hits<SurfaceParameter> {
  const segment = raySegment(ray, surfaceIndex.box, settings.tolerance)
  return intersectCurveSurface(segment ? [segment] : [], surfaceIndex, settings)
}
