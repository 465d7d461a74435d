// JSCAD's hulls. Those of plane shapes are exact, and in space those of polyhedra, of equal spheres, and of prisms
// between the same two planes.
import type { Vec3 } from '@jscad/modeling/src/maths/types.js'
import { prismOf } from '../../../../core/builders/direct/prism'
import { polytopeOf, roundedPolytope, type Polytope } from '../../../../core/builders/direct/rounded'
import { runsOf } from '../../../../core/builders/direct/runs'
import { union } from '../../../../core/regions/booleans'
import { boxAround } from '../../../../core/numeric/boxes'
import { defaultTolerance } from '../../../../core/numeric/tolerances'
import {
  cross,
  distance,
  dot,
  lerpPoint,
  perpendicularTo,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../../../core/numeric/vectors'
import { transform } from '../../../../core/operations/transform'
import { fromPlane, toPlane } from '../../../../core/planar/plane'
import { hull } from '../../../../core/regions/hull/hull'
import { areCollinear, areCoplanar, planeThrough } from '../../../../core/shapes/flatness'
import { makeCurve } from '../../../../core/shapes/make'
import { mapPoints } from '../../../../core/shapes/map'
import { controlBox } from '../../../../core/shapes/parts'
import type { BezierSolid, Shape, SphereCarrier } from '../../../../core/shapes/types'
import { isShape } from '../../../../core/shapes/validate'
import type { Host } from '../host'
import { combining } from './booleans'
import { commonKind, planeOperand, solidOperand } from './operands'
import { exactOnPolygons, inexact, onAll, type Rule } from './operation'
import { exactOf, isCurved, isEmpty } from './polygons'
import { capsuleOf, matrixOf, sphereOf } from './primitives'
import { asPrism, directionOf } from './prisms'
import { isFaceted } from './wrapper'

/** Two unit vectors that make a right-handed frame with the axis; X and Y for Z. */
function axesAcross(axis: Vector): Vector[] {
  const x = axis[0] === 0 && axis[1] === 0 ? [1, 0, 0] : perpendicularTo(axis)
  return [x, cross(axis, x)]
}

function hullOfPoints({ modeling: { geometries, hulls } }: Host, points: readonly Vector[]): BezierSolid {
  const cloud = geometries.poly3.create(points.map((point) => [...point] as Vec3))
  return exactOf(hulls.hull(geometries.geom3.create([cloud]))) as BezierSolid
}

/** The hull of points in one plane, with a face to each side. */
function flatHull(points: readonly Vector[]): Polytope {
  const plane = planeThrough(points)
  const flat = points.map((point) => toPlane(plane, point))
  const [outline] = hull(flat.map((point, k) => makeCurve([flat.at(k - 1)!, point]))).paths
  const corners = runsOf(outline, boxAround(flat)).map(({ start }) => fromPlane(plane, start))
  const [ring, normal] = [[...corners.keys()], cross(plane.axisU, plane.axisV)]
  return {
    corners,
    faces: [
      { normal, ring },
      { normal: scale(normal, -1), ring: ring.toReversed() },
    ],
  }
}

const wholeSphereOf = ({ faces: [{ carrier, loops }, ...more] }: BezierSolid): SphereCarrier | undefined =>
  more.length === 0 && loops.length === 0 && carrier.kind === 'sphere' ? carrier : undefined

function hullOfSpheres(host: Host, solids: readonly BezierSolid[], tolerance: number): Shape | undefined {
  const spheres = solids.map(wholeSphereOf)
  const radius = spheres[0]?.radius ?? NaN
  if (!spheres.every((sphere) => sphere && Math.abs(sphere.radius - radius) <= tolerance)) return undefined
  const centers = spheres.map((sphere) => sphere!.origin)
  const farthestFrom = (from: Vector): Vector =>
    centers.reduce((best, center) => (distance(center, from) > distance(best, from) ? center : best))
  const start = farthestFrom(centers[0])
  const end = farthestFrom(start)
  if (distance(start, end) <= tolerance) return sphereOf(start, radius)
  if (areCollinear(centers, tolerance)) {
    const axis = unit(subtract(end, start))!
    const [x, y] = axesAcross(axis)
    const capsule = capsuleOf([0, 0, 0], radius, distance(start, end) + 2 * radius)
    return transform(matrixOf(x, y, axis, lerpPoint(start, end, 0.5)), capsule)
  }
  const core = areCoplanar(centers, tolerance) ? flatHull(centers) : polytopeOf(hullOfPoints(host, centers))
  return roundedPolytope(core, radius)
}

function hullOfPrisms(solids: readonly BezierSolid[], tolerance: number): Shape | undefined {
  const curved = solids.flatMap(({ faces }) => faces).find(({ carrier }) => carrier.kind !== 'plane')
  const axis = curved && directionOf(curved.carrier)
  const prisms = solids.map((solid) => axis && asPrism(solid, axis))
  if (!axis || !prisms.every((prism) => prism !== undefined)) return undefined
  const [{ bottom, top }] = prisms
  if (
    prisms.some((prism) => Math.max(Math.abs(prism.bottom - bottom), Math.abs(prism.top - top)) > tolerance)
  )
    return undefined
  const [x, y] = axesAcross(axis)
  const outlines = prisms.flatMap(({ base }, k) =>
    base
      .flatMap(({ loops }) => loops.flat())
      .map(({ edge }) => mapPoints(solids[k].edges[edge].path, (point) => [dot(point, x), dot(point, y)])),
  )
  return transform(matrixOf(x, y, axis, [0, 0, 0]), prismOf(hull(outlines), bottom, top))
}

function hullOfSolids(host: Host, items: readonly unknown[]): Shape {
  // JSCAD's geometry need not be closed to have a hull.
  const operandOf = (item: unknown): BezierSolid =>
    solidOperand(isShape(item) ? item : host.modeling.hulls.hull(item as never))
  if (!items.some(isShape)) exactOnPolygons('the operands are polygons')
  const all = items.map(operandOf)
  const solids = all.filter((solid) => !isEmpty(solid))
  if (solids.length === 0) return all[0]
  if (!solids.some(isCurved))
    return hullOfPoints(
      host,
      solids.flatMap(({ vertices }) => vertices),
    )
  const tolerance = defaultTolerance(controlBox(solids))
  return (
    hullOfSpheres(host, solids, tolerance) ??
    hullOfPrisms(solids, tolerance) ??
    inexact('of curved solids, only equal spheres and prisms of equal height have an exact hull')
  )
}

function hullOf(host: Host, items: unknown[]): Shape {
  const kind = commonKind(items, false)
  if (kind === 'geom3') return hullOfSolids(host, items)
  if (kind === 'path2' && !items.some(isFaceted)) exactOnPolygons('the paths are straight')
  const region = hull(items.map((item) => planeOperand(host, item)))
  return kind === 'geom2' ? region : (region.paths.at(0) ?? inexact('the paths lie on one line'))
}

const chain: Rule = (host, items) => {
  if (items.length < 2) inexact('there is no second shape')
  if (commonKind(items, true) === 'path2') return hullOf(host, items.slice(0, 2))
  const links = items.slice(1).map((item, k) => hullOf(host, [items[k], item]))
  return combining(union)(host, links)
}

export const HULLS = { hull: onAll(hullOf), hullChain: onAll(chain) }
