// The public `intersections`. Curves go to queries/intersections/, and two shapes with faces are imprinted on each other.
import { unionBox } from '../numeric/boxes'
import { checkOptions } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { booleanTolerance, coordinateRounding } from '../numeric/tolerances'
import type { Vector } from '../numeric/vectors'
import {
  curveIntersections,
  INTERSECTION_OPTIONS,
  type AnyLocation,
} from '../queries/intersections/intersections'
import type { IntersectionOptions, Intersections } from '../queries/intersections/types'
import { checkMethod, checkTolerance } from '../queries/options'
import { closestPoint } from '../queries/points/closestPoint'
import { cachedPerShape } from '../shapes/cache'
import { isSolid } from '../shapes/parts'
import type {
  BezierPath,
  BezierSolid,
  CurveLocation,
  CurveShape,
  Shape,
  SolidLocation,
  SurfaceLocation,
  SurfaceShape,
} from '../shapes/types'
import { checkSurfaceOrSolid, hasFaces, trusted } from '../shapes/validate'
import { boxesOf } from '../trimmed/boxes'
import { sheetsOf } from './fromSurface/toSolid'
import { contactOf } from './intersection/contact'
import { atSomePrecision } from './intersection/retry'

/** All that two surfaces or solids have in common. Its `overlaps` are empty. */
export interface SurfaceIntersections<
  A = SurfaceLocation | SolidLocation,
  B = SurfaceLocation | SolidLocation,
> extends Intersections<A, B> {
  /** The paths along which they cross or touch, and the outlines of the faces that they share. */
  curves: BezierPath[]
}

const facesOfSurface = /* @__PURE__ */ cachedPerShape(sheetsOf)

function locationOn(shape: SurfaceShape | BezierSolid, point: Vector): SurfaceLocation | SolidLocation {
  const location: Partial<ReturnType<typeof closestPoint>> = closestPoint({ point }, shape)
  delete location!.distance
  return location as SurfaceLocation | SolidLocation
}

function surfaceIntersections(options: IntersectionOptions, a: unknown, b: unknown): SurfaceIntersections {
  const { tolerance, method } = checkOptions('intersections', options, INTERSECTION_OPTIONS)
  if (checkMethod(method) === 'mrep')
    throw new RationalError('not-applicable', "method 'mrep' needs a curve, but a and b both have faces")
  const shapes = [checkSurfaceOrSolid('a', a), checkSurfaceOrSolid('b', b)]
  const solids = shapes.map((shape) => (isSolid(shape) ? shape : facesOfSurface(shape)))
  if (solids.some(({ faces }) => faces.length === 0)) return { points: [], overlaps: [], curves: [] }
  const [first, second] = solids.map((solid) => boxesOf(solid).whole)
  const usual = booleanTolerance(first, second)
  const factor = checkTolerance(tolerance, usual, coordinateRounding(unionBox(first, second))) / usual
  const { curves, points } = atSomePrecision(
    'intersections',
    solids,
    (precision) => contactOf(solids, precision),
    factor,
  )
  return {
    points: points.map((point) => ({
      kind: 'tangent',
      point: [...point],
      a: locationOn(shapes[0], point),
      b: locationOn(shapes[1], point),
    })),
    overlaps: [],
    curves: curves.map(trusted),
  }
}

/**
 * Where two shapes meet: every point once, and the intervals that a curve shares as overlaps, both sorted along `a`.
 * A region counts as its boundary, and a 2D shape lies in the plane z = 0. Two surfaces or solids also give `curves`,
 * the paths along which they meet, and their `points` are those at which they only touch.
 *
 * @example
 * const { points } = intersections({}, bezierCircle(), bezierCircle({ center: [2, 0] }))
 * points.map(({ kind, point }) => [kind, point]) // [['tangent', [1, 0]]]
 * intersections({}, bezierSphere(), bezierSphere({ center: [1, 0, 0] })).curves.length // 1
 */
export function intersections(options: IntersectionOptions, a: CurveShape, b: CurveShape): Intersections
export function intersections(
  options: IntersectionOptions,
  a: CurveShape,
  b: SurfaceShape,
): Intersections<CurveLocation, SurfaceLocation>
export function intersections(
  options: IntersectionOptions,
  a: SurfaceShape,
  b: CurveShape,
): Intersections<SurfaceLocation, CurveLocation>
export function intersections(
  options: IntersectionOptions,
  a: CurveShape,
  b: BezierSolid,
): Intersections<CurveLocation, SolidLocation>
export function intersections(
  options: IntersectionOptions,
  a: BezierSolid,
  b: CurveShape,
): Intersections<SolidLocation, CurveLocation>
export function intersections(
  options: IntersectionOptions,
  a: SurfaceShape | BezierSolid,
  b: SurfaceShape | BezierSolid,
): SurfaceIntersections
export function intersections(
  options: IntersectionOptions,
  a: Exclude<Shape, BezierSolid>,
  b: Exclude<Shape, BezierSolid>,
): Intersections<CurveLocation | SurfaceLocation, CurveLocation | SurfaceLocation>
export function intersections(
  options: IntersectionOptions,
  a: Shape,
  b: Shape,
): Intersections<AnyLocation, AnyLocation>
export function intersections(
  options: IntersectionOptions,
  a: Shape,
  b: Shape,
): Intersections<AnyLocation, AnyLocation> {
  return hasFaces(a) && hasFaces(b) ? surfaceIntersections(options, a, b) : curveIntersections(options, a, b)
}
