// One path as one entity: a LINE, a CIRCLE, a polyline or a SPLINE.
import type { Arc } from '../../../core/approximate/arcs/circular'
import { elevateCurve } from '../../../core/curves/edit'
import { zOf, type Vector } from '../../../core/numeric/vectors'
import { curveDegree, dimensionOf, endOf, startOf } from '../../../core/shapes/parts'
import type { BezierCurve, BezierPath } from '../../../core/shapes/types'
import { plainDecimal } from '../decimals'
import { joinTexts } from '../joinTexts'
import { circleOf, moveOf, movesOf, type Move } from '../moves'
import { POLYLINE_FLAGS } from './polylines'
import type { Handles } from './skeleton'
import { SPLINE_FLAGS } from './splines'
import { reweighted } from './weights'

export interface Pen {
  handles: Handles
  /** The groups of the layer and colour, as text. */
  style: string
  rational: boolean
  formatCoordinate: (value: number) => string
}

const SPACE_VERTEX = 32
const EXTRUSION_UP = '210\n0\n220\n0\n230\n1\n'

export const pathDegree = ({ segments }: BezierPath): number =>
  segments.reduce((highest, segment) => Math.max(highest, curveDegree(segment)), 1)

const opening = (
  type: string,
  pen: Pen,
  owner = pen.handles.modelSpace,
  handle = pen.handles.next(),
): string => `  0\n${type}\n  5\n${handle}\n330\n${owner}\n100\nAcDbEntity\n${pen.style}`

const planePoint = (point: Vector, { formatCoordinate }: Pen, code = 10): string =>
  ` ${code}\n${formatCoordinate(point[0])}\n ${code + 10}\n${formatCoordinate(point[1])}\n`

const spacePoint = (point: Vector, pen: Pen, code = 10): string =>
  `${planePoint(point, pen, code)} ${code + 20}\n${pen.formatCoordinate(zOf(point))}\n`

const line = (segment: BezierCurve, pen: Pen): string[] => [
  `${opening('LINE', pen)}100\nAcDbLine\n`,
  spacePoint(startOf(segment), pen),
  spacePoint(endOf(segment), pen, 11),
]

const circle = ({ center, radius }: Arc, pen: Pen): string =>
  `${opening('CIRCLE', pen)}100\nAcDbCircle\n${spacePoint(center, pen)} 40\n${pen.formatCoordinate(radius)}\n`

/** The last digit is dropped, so that a half turn is 1. */
const bulge = ({ sweep }: Move): string =>
  sweep === 0 ? '' : ` 42\n${plainDecimal(Number(Math.tan(sweep / 4).toPrecision(15)))}\n`

function levelPolyline(moves: readonly Move[], closed: boolean, pen: Pen): string[] {
  const z = zOf(moves[0].start)
  return [
    `${opening('LWPOLYLINE', pen)}100\nAcDbPolyline\n 90\n${moves.length + (closed ? 0 : 1)}\n`,
    ` 70\n${closed ? POLYLINE_FLAGS.closed : 0}\n${z === 0 ? '' : ` 38\n${pen.formatCoordinate(z)}\n`}`,
    joinTexts(moves, (move) => planePoint(move.start, pen) + bulge(move)),
    closed ? '' : planePoint(moves[moves.length - 1].end, pen),
  ]
}

function polyline(path: BezierPath, pen: Pen): string[] {
  if (dimensionOf(path) === 2) return levelPolyline(path.segments.map(moveOf), path.closed, pen)
  const vertices = path.segments.map(startOf)
  if (!path.closed) vertices.push(endOf(path.segments[path.segments.length - 1]))
  const flags = path.closed ? POLYLINE_FLAGS.closed : 0
  const handle = pen.handles.next()
  return [
    opening('POLYLINE', pen, pen.handles.modelSpace, handle),
    `100\nAcDb3dPolyline\n 66\n1\n${spacePoint([0, 0], pen)} 70\n${flags | POLYLINE_FLAGS.inSpace}\n`,
    joinTexts(
      vertices,
      (vertex) =>
        `${opening('VERTEX', pen, handle)}100\nAcDbVertex\n100\nAcDb3dPolylineVertex\n` +
        `${spacePoint(vertex, pen)} 70\n${SPACE_VERTEX}\n`,
    ),
    opening('SEQEND', pen, handle),
  ]
}

/** Clamped, with each inner knot repeated `degree` times, so the control points are the segments' own. */
function spline(path: BezierPath, degree: number, pen: Pen): string[] {
  const segments = reweighted(path).map((segment) => elevateCurve(segment, degree))
  const points = [startOf(segments[0]), ...segments.flatMap(({ controlPoints }) => controlPoints.slice(1))]
  const weights = [segments[0].weights[0], ...segments.flatMap((segment) => segment.weights.slice(1))]
  const knots = [
    0,
    ...points.map((_, k) => Math.floor(k / degree)),
    ...Array<number>(degree).fill(segments.length),
  ]
  const plane = dimensionOf(path) === 2
  const flags =
    (path.closed ? SPLINE_FLAGS.closed : 0) |
    (pen.rational ? SPLINE_FLAGS.rational : 0) |
    (plane ? SPLINE_FLAGS.planar : 0)
  return [
    `${opening('SPLINE', pen)}100\nAcDbSpline\n${plane ? EXTRUSION_UP : ''}`,
    ` 70\n${flags}\n 71\n${degree}\n 72\n${knots.length}\n 73\n${points.length}\n 74\n0\n`,
    ' 42\n0.0000000001\n 43\n0.0000000001\n',
    joinTexts(knots, (knot) => ` 40\n${knot}\n`),
    joinTexts(
      points,
      (point, k) => spacePoint(point, pen) + (pen.rational ? ` 41\n${plainDecimal(weights[k])}\n` : ''),
    ),
  ]
}

export function writePath(path: BezierPath, pen: Pen): string {
  const degree = pathDegree(path)
  if (degree > 1) return spline(path, degree, pen).join('')
  return (path.segments.length === 1 ? line(path.segments[0], pen) : polyline(path, pen)).join('')
}

/** Lines and level arcs, merged where that moves them by at most `slack`. A circle counts as one segment. */
export function writeArcs(path: BezierPath, pen: Pen, slack: number): { text: string; segments: number } {
  if (pathDegree(path) === 1) return { text: writePath(path, pen), segments: path.segments.length }
  const whole = circleOf(path, slack)
  if (whole) return { text: circle(whole, pen), segments: 1 }
  const moves = movesOf(path, slack)
  return { text: levelPolyline(moves, path.closed, pen).join(''), segments: moves.length }
}
