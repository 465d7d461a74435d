// LWPOLYLINE and POLYLINE.
import { withContext } from '../../../core/numeric/errors'
import { addScaled, samePoint, scale, subtract, type Vector } from '../../../core/numeric/vectors'
import { arcBetween } from '../../../core/shapes/arcs'
import { makeCurve } from '../../../core/shapes/make'
import type { BezierCurve } from '../../../core/shapes/types'
import { checkCount } from './counts'
import type { Note } from './notes'
import type { DxfRecord } from './records'

export const POLYLINE_FLAGS = { closed: 1, inSpace: 8, mesh: 16, polyface: 64 }
/** A vertex of a smoothed polyline's control frame, which is not on the curve. */
const FRAME_VERTEX = 16

export interface Vertex {
  point: Vector
  /** tan(θ/4) of the arc to the next vertex, positive anticlockwise. */
  bulge: number
}

export function spanSegments({ point: start, bulge }: Vertex, end: Vector): BezierCurve[] {
  if (samePoint(start, end)) return []
  // The arc leaves its chord by bulge · chord / 2, which is then below rounding error.
  if (Math.abs(bulge) < Number.EPSILON) return [makeCurve([start, end])]
  const chord = subtract(end, start)
  const radial = addScaled(scale(chord, -0.5), [chord[1], -chord[0]], (1 / bulge - bulge) / 4)
  const along = scale([-radial[1], radial[0]], Math.sign(bulge))
  return arcBetween(start, end, radial, along, 0, 4 * Math.atan(Math.abs(bulge)))
}

function chain(vertices: readonly Vertex[], record: DxfRecord): BezierCurve[] {
  const closed = record.integer(70, 0) & POLYLINE_FLAGS.closed
  return (closed ? vertices : vertices.slice(0, -1)).flatMap((vertex, index) =>
    spanSegments(vertex, vertices[(index + 1) % vertices.length].point),
  )
}

const hasWidth = (record: DxfRecord): boolean =>
  [40, 41, 43].some((code) => record.numbers(code).some((width) => width !== 0))

/** In the plane of the entity's own coordinate system. */
export function lightweightSegments(record: DxfRecord, note: Note): BezierCurve[] {
  const bulges = record.perPoint(10, 42)
  const vertices = record.points(10).map(([x, y], index) => ({ point: [x, y], bulge: bulges[index] }))
  checkCount(record, 90, vertices.length, 'vertices', note)
  if (hasWidth(record)) note('width-ignored')
  return chain(vertices, record)
}

/** The vertices that a POLYLINE is drawn through. */
export function readVertices(records: Iterable<DxfRecord>, note: Note): Vertex[] {
  const vertices: Vertex[] = []
  for (const record of records) {
    withContext(`VERTEX at ${record.place}`, () => {
      if (record.integer(70, 0) & FRAME_VERTEX) return
      if (hasWidth(record)) note('width-ignored')
      vertices.push({ point: record.point(10), bulge: record.number(42, 0) })
    })
  }
  return vertices
}

/** In world coordinates. A polyline in space has no arcs. */
export const spacePolylineSegments = (record: DxfRecord, vertices: readonly Vertex[]): BezierCurve[] =>
  chain(
    vertices.map(({ point }) => ({ point, bulge: 0 })),
    record,
  )

/** In the plane of the entity's own coordinate system. Some programs give its height only in the vertices. */
export function planePolyline(
  record: DxfRecord,
  vertices: readonly Vertex[],
  note: Note,
): { segments: BezierCurve[]; elevation: number } {
  const height = vertices.at(0)?.point[2] ?? 0
  const level = vertices.every(({ point }) => point[2] === height)
  if (!level) note('heights-ignored')
  if (hasWidth(record)) note('width-ignored')
  const flat = vertices.map(({ point, bulge }) => ({ point: [point[0], point[1]], bulge }))
  const elevation = record.number(30, 0) || record.number(38, 0) || (level ? height : 0)
  return { segments: chain(flat, record), elevation }
}
