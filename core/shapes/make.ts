// Constructors for values that are already checked. They take over the arrays they are given, and freeze them.
import type { Vector } from '../numeric/vectors'
import type {
  BezierCurve,
  BezierPath,
  BezierRegion,
  BezierSolid,
  BezierSurface,
  Color,
  Face,
  Shape,
  SolidFace,
} from './types'

function seal<T extends Shape>(shape: T, color: Color | undefined): T {
  return Object.freeze(color ? { ...shape, color: Object.freeze(color) } : shape)
}

/** JSON writes −0 as 0, so a shape holds none and survives the round trip unchanged. */
function sealPoint(point: Vector): Vector {
  for (let axis = 0; axis < point.length; axis++)
    if (Object.is(point[axis], -0)) return Object.freeze(point.map((value) => value + 0))
  return Object.freeze(point)
}

/** Without `weights` the curve is polynomial. */
export function makeCurve(
  points: readonly Vector[],
  weights?: readonly number[],
  color?: Color,
): BezierCurve {
  const controlPoints = Object.freeze(points.map(sealPoint))
  weights ??= points.map(() => 1)
  return seal({ type: 'bezierCurve', controlPoints, weights: Object.freeze(weights) }, color)
}

/** The segments must join bit for bit. */
export const makePath = (segments: readonly BezierCurve[], closed: boolean, color?: Color): BezierPath =>
  seal({ type: 'bezierPath', segments: Object.freeze(segments), closed }, color)

export const makeRegion = (paths: readonly BezierPath[], color?: Color): BezierRegion =>
  seal({ type: 'bezierRegion', paths: Object.freeze(paths) }, color)

/** The points must be in space. Without `weights` the face is polynomial. */
export function makeFace<T extends Face['type']>(
  type: T,
  points: readonly (readonly Vector[])[],
  weights?: readonly (readonly number[])[],
  color?: Color,
): Extract<Face, { type: T }> {
  const controlPoints = Object.freeze(points.map((row) => Object.freeze(row.map(sealPoint))))
  const rows = (weights ?? points.map((row) => row.map(() => 1))).map((row) => Object.freeze(row))
  return seal({ type, controlPoints, weights: Object.freeze(rows) } as Extract<Face, { type: T }>, color)
}

/** There must be a face, and the caps must have 3D control points. */
export const makeSurface = (
  patches: readonly Face[],
  caps: readonly BezierRegion[] = [],
  color?: Color,
): BezierSurface =>
  seal({ type: 'bezierSurface', patches: Object.freeze(patches), caps: Object.freeze(caps) }, color)

/** Freezes the plain objects and arrays in the value that are not frozen yet. As in a point, no −0 is left. */
export function sealDeeply<T>(value: T): T {
  if (typeof value === 'number') return (value + 0) as T
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value
  for (const key of Object.keys(value) as (keyof T)[]) value[key] = sealDeeply(value[key])
  return Object.freeze(value)
}

/** The loops must be closed, and use each edge at most once in each direction. */
export const makeSolid = (
  { vertices, edges, faces }: Pick<BezierSolid, 'vertices' | 'edges' | 'faces'>,
  color?: Color,
): BezierSolid => seal(sealDeeply({ type: 'bezierSolid', vertices, edges, faces }), color)

/** `makeSolid` for lists whose entries are sealed already. It does not look at them. */
export const sealSolid = ({
  vertices,
  edges,
  faces,
}: Pick<BezierSolid, 'vertices' | 'edges' | 'faces'>): BezierSolid =>
  Object.freeze({
    type: 'bezierSolid',
    vertices: Object.freeze(vertices),
    edges: Object.freeze(edges),
    faces: Object.freeze(faces),
  })

/** The loops of a face that is seen from its other side. */
export const reversedLoops = (loops: SolidFace['loops']): SolidFace['loops'] =>
  loops.map((loop) => loop.map(({ edge, isForward }) => ({ edge, isForward: !isForward })).reverse())

/** The shape in that colour; without one, as it is. */
export const withColor = <T extends Shape>(shape: T, color: Color | undefined): T =>
  color ? seal(shape, color) : shape
