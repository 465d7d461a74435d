// A path as the pieces whose parallel curves are made in one way: lines, circular arcs, and sub-curves of anything else.
import { arcRuns, type Arc } from '../../approximate/arcs/circular'
import { findArcs, isExact } from '../../approximate/arcs/findArcs'
import { endDirection, startDirection } from '../../approximate/runs'
import { pointAt } from '../../bernstein/homogeneous'
import { boxAround, boxDiagonal } from '../../numeric/boxes'
import { DRAWN_ANGLE, SMOOTH_ANGLE } from '../../numeric/tolerances'
import { addScaled, angleBetween, subtract, unit, type Vector } from '../../numeric/vectors'
import { makePath } from '../../shapes/make'
import { curveDegree } from '../../shapes/parts'
import type { BezierCurve, BezierPath } from '../../shapes/types'
import type { Settings } from './settings'
import { cutAtParallelCusps, directedSubCurves, tangentOf, type DirectedCurve } from './subCurves'

interface Ends {
  start: Vector
  end: Vector
  startTangent: Vector
  endTangent: Vector
  /** Whether it turns right so tightly that its parallel curve runs backwards, or is one point. */
  isTight: boolean
}

export type CurvePiece = Ends & { kind: 'curve'; curve: DirectedCurve }
type ArcPiece = Ends & { kind: 'arc'; arc: Arc }
export type Piece = (Ends & { kind: 'line' }) | ArcPiece | CurvePiece

/** The point at `distance` to the right of one with that unit tangent. */
export const toRight = (point: Vector, tangent: Vector, distance: number): Vector => [
  point[0] + distance * tangent[1],
  point[1] - distance * tangent[0],
]

/** The angle from one direction to another, from −π to π; positive to the left. */
export const turnBetween = (a: Vector, b: Vector): number =>
  Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1])

/** The path without point-like segments, and with lines and arcs as such, however they were written. */
export function plainPath(path: BezierPath, { snap, disguise }: Settings): BezierPath {
  const segments = path.segments.filter(({ controlPoints }) => boxDiagonal(boxAround(controlPoints)) > snap)
  const exact = segments.map((segment) => isExact(segment, disguise))
  const plain: (readonly BezierCurve[])[] = segments.map((segment) => [segment])
  // An arc may leave at a slightly other angle than its disguise, which at a cusp would turn a tip into a crack.
  const isCusp = (joint: number): boolean =>
    (path.closed || joint % segments.length > 0) &&
    angleBetween(endDirection(segments.at(joint - 1)!), startDirection(segments[joint % segments.length])) >=
      Math.PI - 2 * DRAWN_ANGLE
  for (const { from, to, segments: found } of findArcs(makePath(segments, path.closed), exact, disguise)) {
    const atStart = angleBetween(startDirection(segments[from]), startDirection(found[0]))
    const atEnd = angleBetween(endDirection(segments[to - 1]), endDirection(found[found.length - 1]))
    if ((atStart > SMOOTH_ANGLE && isCusp(from)) || (atEnd > SMOOTH_ANGLE && isCusp(to))) continue
    plain.fill([], from, to)[from] = found
  }
  return makePath(plain.flat(), path.closed)
}

/** The pieces of a plain path. Sub-curves are relative to `origin`. */
export function piecesOf(path: BezierPath, origin: Vector, { distance, snap }: Settings): Piece[] {
  return arcRuns(path).flatMap(({ segments: [segment], start, end, arc }): Piece[] => {
    if (arc) {
      const [startTangent, endTangent] = [start, end].map((point) => tangentOnArc(arc, point))
      const isTight = arc.sweep < 0 && arc.radius <= distance + snap
      return [{ kind: 'arc', arc, start, end, startTangent, endTangent, isTight }]
    }
    if (curveDegree(segment) === 1) {
      const tangent = unit(subtract(end, start)) as Vector
      return [{ kind: 'line', start, end, startTangent: tangent, endTangent: tangent, isTight: false }]
    }
    return directedSubCurves(segment, origin)
      .flatMap((curve) => cutAtParallelCusps(curve, distance))
      .map(({ curve, isTight }) => curvePiece(curve, isTight, origin))
  })
}

export function curvePiece(curve: DirectedCurve, isTight: boolean, origin: Vector): CurvePiece {
  const [start, end] = [0, 1].map((t) => addScaled(origin, pointAt(curve.h, t).slice(0, 2), 1))
  const [startTangent, endTangent] = [0, 1].map((t) => tangentOf(curve, t).slice(0, 2))
  return { kind: 'curve', curve, start, end, startTangent, endTangent, isTight }
}

function tangentOnArc({ center, sweep }: Arc, point: Vector): Vector {
  const [x, y] = unit(subtract(point, center)) as Vector
  return sweep > 0 ? [-y, x] : [y, -x]
}
