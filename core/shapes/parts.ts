// Reading the parts of checked shapes.
import { toHomogeneous } from '../bernstein/homogeneous'
import { emptyBox, growBox, type Box } from '../numeric/boxes'
import { samePoint, type Vector } from '../numeric/vectors'
import { boundingPatches } from './carriers'
import { makePath } from './make'
import type {
  BezierCurve,
  BezierPath,
  BezierRegion,
  BezierSolid,
  CurveShape,
  Face,
  Shape,
  SolidCoedge,
  SolidEdge,
  SurfaceShape,
} from './types'

export const startOf = (curve: BezierCurve): Vector => curve.controlPoints[0]

export const endOf = (curve: BezierCurve): Vector => curve.controlPoints[curve.controlPoints.length - 1]

export const curveDegree = (curve: BezierCurve): number => curve.controlPoints.length - 1

/** Equal weights cancel. */
export const isPolynomial = ({ weights }: BezierCurve): boolean => weights.every((w) => w === weights[0])

export const isPoint = ({ controlPoints }: BezierCurve): boolean =>
  controlPoints.every((point) => samePoint(point, controlPoints[0]))

/** The working form of the curve, relative to `origin`. */
export const homogeneousOf = (curve: BezierCurve, origin: Vector): number[] =>
  toHomogeneous(curve.controlPoints, curve.weights, origin)

/** A curve counts as a path of one segment, closed if it returns to its start. */
export function asPath(shape: BezierCurve | BezierPath): BezierPath {
  if (shape.type === 'bezierPath') return shape
  return makePath([shape], samePoint(startOf(shape), endOf(shape)) && !isPoint(shape), shape.color)
}

export const pathsOf = (shape: CurveShape): readonly BezierPath[] =>
  shape.type === 'bezierRegion' ? shape.paths : [asPath(shape)]

export function segmentsOf(shape: CurveShape): readonly BezierCurve[] {
  if (shape.type === 'bezierCurve') return [shape]
  return shape.type === 'bezierPath' ? shape.segments : shape.paths.flatMap((path) => path.segments)
}

/**
 * Tells shapes of faces from shapes of curves. Its parameter names those two families, and must never be widened to
 * `Shape`: once `Shape` has a member outside them, each caller fails to compile until it has dealt with that kind.
 */
export function isSurface(shape: CurveShape | SurfaceShape): shape is SurfaceShape {
  switch (shape.type) {
    case 'bezierCurve':
    case 'bezierPath':
    case 'bezierRegion':
      return false
    case 'bezierPatch':
    case 'bezierTriangle':
    case 'bezierSurface':
      return true
  }
}

export const isSolid = (shape: Shape): shape is BezierSolid => shape.type === 'bezierSolid'

export const isCurveShape = (shape: Shape): shape is CurveShape => !isSolid(shape) && !isSurface(shape)

/** The vertex at which a coedge starts. */
export const tailOf = (
  edges: readonly Pick<SolidEdge, 'start' | 'end'>[],
  { edge, isForward }: SolidCoedge,
): number => (isForward ? edges[edge].start : edges[edge].end)

/** The vertex at which it ends. */
export const headOf = (
  edges: readonly Pick<SolidEdge, 'start' | 'end'>[],
  { edge, isForward }: SolidCoedge,
): number => (isForward ? edges[edge].end : edges[edge].start)

/** Paths and patches whose control points surround the solid. */
export const boundingParts = ({ edges, faces }: BezierSolid): (BezierPath | Face)[] => [
  ...edges.map(({ path }) => path),
  ...faces.flatMap(({ carrier }) => boundingPatches(carrier)),
]

/** The same for one of its faces. */
export const partsAround = ({ edges, faces }: BezierSolid, face: number): (BezierPath | Face)[] => [
  ...faces[face].loops.flat().map(({ edge }) => edges[edge].path),
  ...boundingPatches(faces[face].carrier),
]

export const facesOf = (surface: SurfaceShape): readonly Face[] =>
  surface.type === 'bezierSurface' ? surface.patches : [surface]

export const capsOf = (surface: SurfaceShape): readonly BezierRegion[] =>
  surface.type === 'bezierSurface' ? surface.caps : []

/** The control points, row after row. */
export const facePoints = (face: Face): Vector[] => ([] as Vector[]).concat(...face.controlPoints)

/** Along u and along v; a triangle has its one degree twice. */
export const faceDegrees = ({ controlPoints }: Face): [number, number] => [
  controlPoints.length - 1,
  controlPoints[0].length - 1,
]

/** 2 or 3. The empty region is plane. */
export function dimensionOf(shape: Shape): number {
  if (!isCurveShape(shape)) return 3
  if (shape.type === 'bezierCurve') return startOf(shape).length
  const first = shape.type === 'bezierPath' ? shape.segments[0] : shape.paths.at(0)
  return first ? dimensionOf(first) : 2
}

/** The box around the control points of the shapes. Its diagonal is their *size*. */
export function controlBox(shapes: readonly Shape[]): Box {
  const box = emptyBox()
  const grow = (shape: Shape): void => {
    if (isSolid(shape)) boundingParts(shape).forEach(grow)
    else if (isSurface(shape)) {
      for (const face of facesOf(shape)) for (const row of face.controlPoints) growBox(box, row)
      capsOf(shape).forEach(grow)
    } else for (const segment of segmentsOf(shape)) growBox(box, segment.controlPoints)
  }
  shapes.forEach(grow)
  return box
}
