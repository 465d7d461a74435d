// One path as one entity: a LINE, a CIRCLE, a polyline or a SPLINE.
import { elevateCurve } from '../../../core/curves/edit'
import { zOf } from '../../../core/numeric/vectors'
import { curveDegree, dimensionOf, endOf, isPolynomial, startOf } from '../../../core/shapes/parts'
import type { BezierPath } from '../../../core/shapes/types'
import { plainDecimal } from '../decimals'
import { joinTexts } from '../joinTexts'
import { wholeCircleOf, moveOf, movesOf, type Move } from '../moves'
import type { Cautions } from './cautions'
import { circle, line, opening, planePoint, spacePoint, type Pen } from './pen'
import { POLYLINE_FLAGS } from './polylines'
import { SPLINE_SAMPLES, type Handles } from './skeleton'
import { SPLINE_FLAGS } from './splines'
import { reweighted } from './weights'

export interface PathPen extends Pen {
  handles: Handles
  /** Polynomial splines are raised to this degree, which changes none of their points. */
  leastDegree: number
  cautions: Cautions
}

export interface Written {
  text: string
  segments: number
}

const SPACE_VERTEX = 32
const EXTRUSION_UP = '210\n0\n220\n0\n230\n1\n'

const pathDegree = ({ segments }: BezierPath): number =>
  segments.reduce((highest, segment) => Math.max(highest, curveDegree(segment)), 1)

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

function polyline(path: BezierPath, pen: PathPen): string[] {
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

/**
 * Clamped, with each inner knot repeated `degree` times, so that the control points are the segments' own. Their
 * spacing then changes no point of the curve. LibreCAD and GDAL draw a spline through evenly spaced parameters, so the
 * knots are put on those, the integers: otherwise every corner would be cut off.
 */
function knotsFor(segments: number, degree: number): number[] {
  const last = SPLINE_SAMPLES * (segments * degree + 1) - 1
  const joints = Array.from({ length: segments * degree }, (_, k) => Math.floor(k / degree))
  return [
    0,
    ...joints.map((joint) => SPLINE_SAMPLES * degree * joint),
    ...Array<number>(degree + 1).fill(last),
  ]
}

/** Never flagged closed, even where it ends on its start: LibreCAD would take it for periodic, and ignore the knots. */
function spline(path: BezierPath, pen: PathPen): string[] {
  const rational = !path.segments.every(isPolynomial)
  const degree = Math.max(pathDegree(path), rational ? 0 : pen.leastDegree)
  pen.cautions.addSpline(path, degree)
  const segments = reweighted(path).map((segment) => elevateCurve(segment, degree))
  const points = [startOf(segments[0]), ...segments.flatMap(({ controlPoints }) => controlPoints.slice(1))]
  const weights = [segments[0].weights[0], ...segments.flatMap((segment) => segment.weights.slice(1))]
  const knots = knotsFor(segments.length, degree)
  const plane = dimensionOf(path) === 2
  const flags = (rational ? SPLINE_FLAGS.rational : 0) | (plane ? SPLINE_FLAGS.planar : 0)
  return [
    `${opening('SPLINE', pen)}100\nAcDbSpline\n${plane ? EXTRUSION_UP : ''}`,
    ` 70\n${flags}\n 71\n${degree}\n 72\n${knots.length}\n 73\n${points.length}\n 74\n0\n`,
    ' 42\n0.0000000001\n 43\n0.0000000001\n',
    joinTexts(knots, (knot) => ` 40\n${knot}\n`),
    joinTexts(
      points,
      (point, k) => spacePoint(point, pen) + (rational ? ` 41\n${plainDecimal(weights[k])}\n` : ''),
    ),
  ]
}

export function writePath(path: BezierPath, pen: PathPen): string {
  const [first] = path.segments
  if (pathDegree(path) > 1) return spline(path, pen).join('')
  return path.segments.length === 1 ? line(startOf(first), endOf(first), pen) : polyline(path, pen).join('')
}

/** Lines and level arcs, merged where that moves them by at most `slack`. A circle counts as one segment. */
export function writeArcs(path: BezierPath, pen: PathPen, slack: number): Written {
  if (pathDegree(path) === 1) return { text: writePath(path, pen), segments: path.segments.length }
  const whole = wholeCircleOf(path, slack)
  if (whole) return { text: circle(whole, pen), segments: 1 }
  const moves = movesOf(path, slack)
  pen.cautions.addBulgedPolyline()
  return { text: levelPolyline(moves, path.closed, pen).join(''), segments: moves.length }
}
