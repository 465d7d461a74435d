import { boxAround } from '../numeric/boxes'
import { defaultTolerance } from '../numeric/tolerances'
import { cross, dot, norm, perpendicularTo, rejection, subtract, unit, type Vector } from '../numeric/vectors'
import { boundingParts, capsOf, facePoints, facesOf, isSolid, isSurface, segmentsOf } from './parts'
import type { Shape } from './types'

/** Right-handed and orthonormal; all four are three-dimensional. */
export interface Plane {
  readonly origin: Vector
  readonly axisU: Vector
  readonly axisV: Vector
  readonly normal: Vector
}

/** The plane through the widest triangle is off, at the other points, by a few times its corners' error. */
const PLANE_FIT_SLACK = 8

export function controlPointsOf(shape: Shape): Vector[] {
  if (isSolid(shape)) return boundingParts(shape).flatMap(controlPointsOf)
  return isSurface(shape)
    ? facesOf(shape).flatMap(facePoints).concat(capsOf(shape).flatMap(controlPointsOf))
    : segmentsOf(shape).flatMap((segment) => segment.controlPoints)
}

function longest(vectors: readonly Vector[]): Vector {
  return vectors.reduce((best, vector) => (dot(vector, vector) > dot(best, best) ? vector : best))
}

/** The plane through a wide triangle of the points, with the normal's largest component positive. */
export function planeThrough(points: readonly Vector[]): Plane {
  const [x, y, z = 0] = points[0]
  const origin = [x, y, z]
  const offsets = points.map((point) => subtract(point, origin))
  const along = unit(longest(offsets)) ?? [1, 0, 0]
  const across = longest(offsets.map((offset) => rejection(offset, along)))
  const found = unit(rejection(cross(along, across), along))
  // For points in a line the cross product is noise, which may point anywhere.
  const either = found && Math.abs(dot(found, along)) < Number.EPSILON * 4 ? found : perpendicularTo(along)
  const sign = Math.sign(either.reduce((best, value) => (Math.abs(value) >= Math.abs(best) ? value : best)))
  const normal = either.map((value) => sign * value + 0)
  const axisU = perpendicularTo(normal)
  return { origin, axisU, axisV: cross(normal, axisU).map((value) => value + 0), normal }
}

export const heightAbove = (plane: Plane, point: Vector): number =>
  dot(subtract(point, plane.origin), plane.normal)

/** How far from `planeThrough` them the points may lie and still count as flat. */
export const flatnessTolerance = (points: readonly Vector[]): number =>
  PLANE_FIT_SLACK * defaultTolerance(boxAround(points))

/** Whether the points lie within `tolerance` of one line. */
export function areCollinear(points: readonly Vector[], tolerance: number): boolean {
  const offsets = points.map((point) => subtract(point, points[0]))
  const along = unit(longest(offsets))
  return !along || offsets.every((offset) => norm(cross(offset, along)) <= tolerance)
}

export function areCoplanar(points: readonly Vector[], tolerance = flatnessTolerance(points)): boolean {
  const plane = planeThrough(points)
  return points.every((point) => Math.abs(heightAbove(plane, point)) <= tolerance)
}
