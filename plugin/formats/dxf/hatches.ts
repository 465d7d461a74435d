// HATCH: an area, given by boundary paths in the plane of the entity's own coordinate system. A path is a polyline or
// a list of edges. Their groups repeat the codes of one another, so the record is first cut into one for each.
import { cosSin, TAU } from '../../../core/numeric/angles'
import { boxDiagonal } from '../../../core/numeric/boxes'
import { norm, samePoint, scale } from '../../../core/numeric/vectors'
import { joinPieces } from '../../../core/operations/join/joinPaths'
import { nestingOf } from '../../../core/planar/nesting'
import { ellipticArcSegments } from '../../../core/shapes/arcs'
import { makeCurve, makePath, makeRegion } from '../../../core/shapes/make'
import { asPath, controlBox, endOf, isPoint, startOf } from '../../../core/shapes/parts'
import type { BezierCurve, BezierPath } from '../../../core/shapes/types'
import { checkCount } from './counts'
import { inOwnPlane } from './curves'
import { toRadians } from './frames'
import type { Note } from './notes'
import { spanSegments } from './polylines'
import { malformed, type DxfRecord } from './records'
import { splineEdgeSegments } from './splines'

const [PATH_COUNT, PATH_TYPE, EDGE_COUNT, EDGE_TYPE, STYLE] = [91, 92, 93, 72, 75]
/** The first of these ends the paths: the style, the type of pattern, its lines, or the seed points. */
const AFTER_PATHS = new Set([STYLE, 76, 78, 98])
const IS_POLYLINE = 2

/** By style (odd parity, outermost, entire area): the deepest nesting at which a boundary counts. */
const DEEPEST = [Infinity, 1, 0]

/** Each edge is rounded on its own, at worst to six digits. A gap within this share of the path's size is no gap. */
const EDGE_GAP = 1e-4

/** Degrees: angles that are rounded to six decimals still make a whole turn. */
const WHOLE_TURN = 360 - 1e-6

/** The parts of the record that each start with that code. */
function splitAt(record: DxfRecord, code: number): DxfRecord[] {
  const starts = record.codes.flatMap((other, index) => (other === code ? [index] : []))
  return starts.map((start, k) => record.slice(start, starts[k + 1]))
}

const planePoint = (record: DxfRecord, code: number): number[] => record.point(code).slice(0, 2)

/** The angles are true ones from the major axis, not parameters, and count clockwise on a clockwise edge. */
function conicEdge(edge: DxfRecord, major: readonly number[], ratio: number): BezierCurve[] {
  const [from, to] = [edge.number(50), edge.number(51)]
  if (ratio === 0 || norm(major) === 0 || from === to) return []
  const parameterAt = (degrees: number): number => {
    const [cos, sin] = cosSin(toRadians(degrees))
    return Math.atan2(sin, ratio * cos)
  }
  const start = parameterAt(from)
  const sweep = (parameterAt(to) - start + TAU) % TAU
  const isWhole = Math.abs(to - from) >= WHOLE_TURN && Math.min(sweep, TAU - sweep) < EDGE_GAP
  const minor = scale([-major[1], major[0]], edge.integer(73, 1) === 0 ? -ratio : ratio)
  return ellipticArcSegments(planePoint(edge, 10), major, minor, start, isWhole ? TAU : sweep)
}

function edgeSegments(edge: DxfRecord, note: Note): readonly BezierCurve[] {
  const type = edge.integer(EDGE_TYPE, 0)
  if (type === 1) return [makeCurve([planePoint(edge, 10), planePoint(edge, 11)])]
  if (type === 2) return conicEdge(edge, [Math.abs(edge.number(40)), 0], 1)
  if (type === 3) return conicEdge(edge, planePoint(edge, 11), Math.abs(edge.number(40)))
  return type === 4 ? splineEdgeSegments(edge, note) : malformed(`an edge has the unknown type ${type}`)
}

/** Edges may come in either direction. Where they do not meet, lines lead from each to the next. */
function edgeLoops(path: DxfRecord, note: Note): BezierPath[] {
  const edges = splitAt(path, EDGE_TYPE)
  checkCount(path, EDGE_COUNT, edges.length, 'edges', note)
  const pieces = edges
    .map((edge) => edgeSegments(edge, note).filter((segment) => !isPoint(segment)))
    .flatMap((segments) => (segments.length > 0 ? [makePath(segments, false)] : []))
  const { paths } = joinPieces(pieces, EDGE_GAP * boxDiagonal(controlBox(pieces)))
  const open = paths.filter(({ closed }) => !closed)
  if (open.length === 0) return paths
  note('boundary-closed')
  const bridged = open.flatMap(({ segments }, k) => {
    const gap = [endOf(segments[segments.length - 1]), startOf(open[(k + 1) % open.length].segments[0])]
    return samePoint(gap[0], gap[1]) ? segments : [...segments, makeCurve(gap)]
  })
  return [...paths.filter(({ closed }) => closed), makePath(bridged, true)]
}

/** It bounds an area, so it is closed whatever its flag says. */
function polylineLoops(path: DxfRecord, note: Note): BezierPath[] {
  const bulges = path.perPoint(10, 42)
  const points = path.points(10).map(([x, y]) => [x, y])
  checkCount(path, EDGE_COUNT, points.length, 'vertices', note)
  const segments = points.flatMap((point, k) =>
    spanSegments({ point, bulge: bulges[k] }, points[(k + 1) % points.length]),
  )
  return segments.length > 0 ? [makePath(segments, true)] : []
}

/** The closed paths that enclose the hatched area by the even-odd rule, in world coordinates. */
export function hatchBoundaries(record: DxfRecord, note: Note): BezierPath[] {
  const { codes } = record
  const first = codes.indexOf(PATH_COUNT)
  if (first < 0) malformed(`group code ${PATH_COUNT} is missing`)
  const last = codes.findIndex((code, index) => index > first && AFTER_PATHS.has(code))
  const paths = splitAt(record.slice(first, last < 0 ? undefined : last), PATH_TYPE)
  checkCount(record, PATH_COUNT, paths.length, 'boundary paths', note)
  const loops = paths.flatMap((path) =>
    (path.integer(PATH_TYPE, 0) & IS_POLYLINE ? polylineLoops : edgeLoops)(path, note),
  )
  const style = record.integer(STYLE, 0)
  const deepest = DEEPEST[style] ?? malformed(`it has the unknown style ${style}`)
  const nests = deepest < loops.length - 1 ? nestingOf(makeRegion(loops)) : null
  const elevation = record.slice(0, first).number(30, 0)
  return loops.flatMap(({ segments }, k) => {
    const placed = !(nests && nests[k].depth > deepest) && inOwnPlane(segments, record, elevation)
    return placed ? [asPath(placed)] : []
  })
}
