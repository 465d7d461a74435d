// From the record of a curve entity to its shape, and from there to its place in the drawing.
import { boxMagnitude } from '../../../core/numeric/boxes'
import { enforceLimit, MAX_COORDINATE } from '../../../core/numeric/limits'
import { defaultTolerance } from '../../../core/numeric/tolerances'
import { inDimension, samePoint } from '../../../core/numeric/vectors'
import { transformShape } from '../../../core/operations/transform'
import { makeCurve, makePath } from '../../../core/shapes/make'
import { controlBox, dimensionOf, endOf, isPoint, segmentsOf, startOf } from '../../../core/shapes/parts'
import type { BezierCurve, BezierPath } from '../../../core/shapes/types'
import { circularSegments, ellipseSegments } from './conics'
import { moveFrame, objectFrame, toMatrix, WORLD, type Frame } from './frames'
import { helixSegments } from './helix'
import type { Note } from './notes'
import {
  lightweightSegments,
  planePolyline,
  POLYLINE_FLAGS,
  readVertices,
  spacePolylineSegments,
} from './polylines'
import { malformed, type DxfRecord } from './records'
import { splineSegments } from './splines'

export type Stroke = BezierCurve | BezierPath

/** `null` if nothing has a length. */
function toStroke(all: readonly BezierCurve[]): Stroke | null {
  const segments = all.filter((segment) => !isPoint(segment))
  if (segments.length === 0) return null
  const closed = samePoint(startOf(segments[0]), endOf(segments[segments.length - 1]))
  return segments.length === 1 && !closed ? segments[0] : makePath(segments, closed)
}

const isFiniteCurve = ({ controlPoints }: BezierCurve): boolean =>
  controlPoints.every((point) => point.every(Number.isFinite))

/** Checks the coordinates, and makes a shape plane if it is in z = 0 but for rounding noise. */
function settle(shape: Stroke | null): Stroke | null {
  if (!shape) return null
  const segments = segmentsOf(shape)
  if (!segments.every(isFiniteCurve)) malformed('its coordinates overflow')
  const box = controlBox([shape])
  enforceLimit('the largest coordinate', boxMagnitude(box), MAX_COORDINATE)
  if (dimensionOf(shape) === 2 || Math.max(-box[0][2], box[1][2]) > defaultTolerance(box)) return shape
  const flatten = ({ controlPoints, weights }: BezierCurve): BezierCurve =>
    makeCurve(
      controlPoints.map((point) => inDimension(point, 2)),
      weights,
    )
  return toStroke(segments.map(flatten))
}

/** The shape, which is given in `frame`, outside it; `null` if it shrinks to a point. */
export const place = (shape: Stroke | null, frame: Frame): Stroke | null =>
  shape && frame !== WORLD ? settle(toStroke(segmentsOf(transformShape(toMatrix(frame), shape)))) : shape

const inWorld = (segments: readonly BezierCurve[]): Stroke | null => settle(toStroke(segments))

export const inOwnPlane = (
  segments: readonly BezierCurve[],
  record: DxfRecord,
  elevation: number,
): Stroke | null => place(inWorld(segments), moveFrame(objectFrame(record), [0, 0, elevation]))

/** Before R11, z was given apart from the points. LWPOLYLINE still does so. */
const elevationOf = (record: DxfRecord): number => record.number(38, 0)

type CurveReader = (record: DxfRecord, note: Note, vertices: Iterable<DxfRecord>) => Stroke | null

const readLine: CurveReader = (record) =>
  inWorld([makeCurve([10, 11].map((code) => record.point(code, elevationOf(record))))])

const readCircular: CurveReader = (record, note) =>
  inOwnPlane(circularSegments(record, note), record, record.number(30, elevationOf(record)))

const readPolyline: CurveReader = (record, note, vertexRecords) => {
  const vertices = readVertices(vertexRecords, note)
  if (record.integer(70, 0) & POLYLINE_FLAGS.inSpace) return inWorld(spacePolylineSegments(record, vertices))
  const { segments, elevation } = planePolyline(record, vertices, note)
  return inOwnPlane(segments, record, elevation)
}

/** By entity type. */
export const CURVE_READERS = new Map<string, CurveReader>([
  ['LINE', readLine],
  ['3DLINE', readLine],
  ['ARC', readCircular],
  ['CIRCLE', readCircular],
  ['ELLIPSE', (record) => inWorld(ellipseSegments(record))],
  ['HELIX', (record, note) => inWorld(helixSegments(record, note))],
  ['SPLINE', (record, note) => inWorld(splineSegments(record, note))],
  [
    'LWPOLYLINE',
    (record, note) => inOwnPlane(lightweightSegments(record, note), record, elevationOf(record)),
  ],
  ['POLYLINE', readPolyline],
])
