// Surfaces swept by checked paths. Faces and caps get each shared point from one formula, so they agree bit for bit.
import { reversePath } from '../curves/edit'
import { RationalError } from '../numeric/errors'
import { enforceLimit, MAX_OUTPUT } from '../numeric/limits'
import { zOf, type Vector } from '../numeric/vectors'
import { enforceWeightRatio } from '../shapes/fields'
import { makeCurve, makeFace, makeRegion, makeSurface } from '../shapes/make'
import { mapSegments } from '../shapes/map'
import { endOf, isPoint, startOf } from '../shapes/parts'
import { withinReach } from '../shapes/reach'
import type { BezierCurve, BezierPath, BezierRegion, BezierSurface, Color, Face } from '../shapes/types'
import { TAU } from './angles'
import { ellipticArcSegments } from './arc'

interface Finish {
  /** Only for closed paths. */
  caps: boolean
  color: Color | undefined
}

export interface Revolution extends Finish {
  center: Vector
  startAngle: number
  /** In (0, 2π]. */
  sweep: number
}

export interface Extrusion extends Finish {
  /** Added to each z; `bottom` is the lower. */
  bottom: number
  top: number
}

const capOf = (paths: readonly BezierPath[], place: (point: Vector) => Vector): BezierRegion =>
  mapSegments(makeRegion(paths), ({ controlPoints, weights }) => makeCurve(controlPoints.map(place), weights))

function finish(faces: Face[], caps: BezierRegion[], color: Color | undefined): BezierSurface {
  if (faces.length > 0) return withinReach('the surface', makeSurface(faces, caps, color))
  throw new RationalError('limit-exceeded', 'radius is below what doubles can hold at this center')
}

/** A point, or a line along Z. */
export const isVertical = ({ controlPoints }: BezierCurve): boolean =>
  controlPoints.every(([x, y]) => x === controlPoints[0][0] && y === controlPoints[0][1])

export const isOnAxis = ({ controlPoints }: BezierCurve): boolean => controlPoints.every(([x]) => x === 0)

/**
 * 2D paths at x ≥ 0, turned about Z: u runs anticlockwise and v along the path, so the normal is on the path's
 * right. Each segment gives a ring of patches. The caps are at the start and at the end.
 */
export function revolvePaths(paths: readonly BezierPath[], revolution: Revolution): BezierSurface {
  const { center, startAngle, sweep, caps, color } = revolution
  const arcs = ellipticArcSegments([0, 0], [1, 0], [0, 1], startAngle, sweep)
  const placeAt =
    ([cos, sin]: Vector) =>
    ([radius, height]: Vector): Vector => [
      center[0] + radius * cos,
      center[1] + radius * sin,
      zOf(center) + height,
    ]
  const segments = paths
    .flatMap((path) => path.segments)
    .filter((segment) => !isPoint(segment) && !isOnAxis(segment))
  enforceLimit('the number of patches', segments.length * arcs.length, MAX_OUTPUT)
  const faces = segments.flatMap(({ controlPoints, weights }) =>
    arcs.map((arc) => {
      const products = arc.weights.map((factor) => weights.map((weight) => factor * weight))
      enforceWeightRatio('the weights of the surface', products.flat())
      return makeFace(
        'bezierPatch',
        arc.controlPoints.map((spoke) => controlPoints.map(placeAt(spoke))),
        products,
      )
    }),
  )
  if (!caps || sweep === TAU) return finish(faces, [], color)
  const [first, last] = [startOf(arcs[0]), endOf(arcs[arcs.length - 1])]
  return finish(faces, [capOf(paths, placeAt(first)), capOf(paths.map(reversePath), placeAt(last))], color)
}

/** Paths moved along Z: u runs along the path and v upward, so the normal is on the path's right. Bottom cap first. */
export function extrudePaths(
  paths: readonly BezierPath[],
  { bottom, top, caps, color }: Extrusion,
): BezierSurface {
  const [lower, upper] = [bottom, top].map((rise) => (point: Vector): Vector => [
    point[0],
    point[1],
    zOf(point) + rise,
  ])
  const faces = paths
    .flatMap((path) => path.segments)
    .filter((segment) => !isVertical(segment))
    .map(({ controlPoints, weights }) =>
      makeFace(
        'bezierPatch',
        controlPoints.map((point) => [lower(point), upper(point)]),
        weights.map((weight) => [weight, weight]),
      ),
    )
  return finish(faces, caps ? [capOf(paths.map(reversePath), lower), capOf(paths, upper)] : [], color)
}
