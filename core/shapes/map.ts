import type { Vector } from '../numeric/vectors'
import { makeCurve, makePath, makeRegion, makeSurface } from './make'
import type { BezierCurve, BezierPath, BezierRegion, CurveShape, Face, SurfaceShape } from './types'

/** The same kind of shape with each curve changed. `change` must treat equal ends equally, to keep joints exact. */
export function mapSegments<S extends CurveShape>(shape: S, change: (curve: BezierCurve) => BezierCurve): S {
  const changePath = (path: BezierPath): BezierPath => {
    const segments = path.segments.map((segment) => change(segment))
    return makePath(segments, path.closed, path.color)
  }
  if (shape.type === 'bezierCurve') return change(shape) as S
  if (shape.type === 'bezierPath') return changePath(shape) as S
  return makeRegion(shape.paths.map(changePath), shape.color) as S
}

/** The same kind of shape with each control point moved. For the curves to follow, `move` must be affine. */
export const mapPoints = <S extends CurveShape>(shape: S, move: (point: Vector) => Vector): S =>
  mapSegments(shape, ({ controlPoints, weights }) => makeCurve(controlPoints.map(move), weights))

/** The shape as seen along Z, in 2D. */
export const withoutZ = <S extends CurveShape>(shape: S): S => mapPoints(shape, ([x, y]) => [x, y])

/** The same kind of surface with each face and each cap changed. */
export function mapFaces<S extends SurfaceShape>(
  surface: S,
  change: (face: Face) => Face,
  changeCap: (cap: BezierRegion) => BezierRegion,
): S {
  if (surface.type !== 'bezierSurface') return change(surface) as S
  return makeSurface(
    surface.patches.map((face) => change(face)),
    surface.caps.map((cap) => changeCap(cap)),
    surface.color,
  ) as S
}
