// Polylines for plane paths, refined where closed ones may tangle.
import { refuseHugeOutput } from '../approximate/estimate'
import { fitShape } from '../approximate/fitShape'
import { boxDiagonal } from '../numeric/boxes'
import { enforceLimit, MAX_OUTPUT } from '../numeric/limits'
import { coordinateRounding } from '../numeric/tolerances'
import { distance, type Vector } from '../numeric/vectors'
import { split } from '../operations/cut'
import { controlBox, endOf, segmentsOf, startOf } from '../shapes/parts'
import type { BezierCurve, BezierPath } from '../shapes/types'
import { tangledChords } from './chords'

/** Refining stops at this share of a path's size, a hundredth of what JSCAD's own operations resolve. */
const FINEST = 1e-7

/** Points closer than this share of the tolerance are merged: JSCAD drops the walls of such edges, leaving leaks. */
const MERGE_SHARE = 1e-3

/** A curve with its polyline. */
interface CurvePolyline {
  curve: BezierCurve
  points: Vector[]
  error: number
}

interface PathPolyline {
  polylines: CurvePolyline[]
  closed: boolean
  finest: number
}

function curvePolylineOf(curve: BezierCurve, tolerance: number): CurvePolyline {
  const { shape, errorBound } = fitShape(curve, 1, tolerance)
  return { curve, points: [startOf(curve), ...segmentsOf(shape).map(endOf)], error: errorBound }
}

function pathPolylineOf(path: BezierPath, tolerance: number): PathPolyline {
  const box = controlBox([path])
  return {
    polylines: path.segments.map((segment) => curvePolylineOf(segment, tolerance)),
    closed: path.closed,
    finest: Math.max(FINEST * boxDiagonal(box), 1000 * coordinateRounding(box)),
  }
}

/** Halving the curve keeps the refinement local where two outlines touch. */
function refine({ curve, error }: CurvePolyline): CurvePolyline[] {
  return split(0.5, curve).map((half) => curvePolylineOf(half, error / 4))
}

const pointsOf = ({ polylines }: PathPolyline): Vector[] =>
  polylines.flatMap(({ points }, index) => (index === 0 ? points : points.slice(1)))

function tangledPolylines(outlines: readonly PathPolyline[]): Set<CurvePolyline> {
  const chords = outlines.flatMap(({ polylines }, outline) =>
    polylines.flatMap((polyline) =>
      polyline.points
        .slice(1)
        .map((to, k) => ({ from: polyline.points[k], to, outline, error: polyline.error, polyline })),
    ),
  )
  const tangled = tangledChords(chords, (outline) => outlines[outline].finest)
  return new Set([...tangled].map(({ polyline }) => polyline))
}

function untangle(outlines: readonly PathPolyline[]): void {
  const canRefine = (polyline: CurvePolyline, { finest }: PathPolyline): boolean => polyline.error > finest
  let changed = outlines.some((outline) => outline.polylines.some((polyline) => canRefine(polyline, outline)))
  while (changed) {
    changed = false
    const tangled = tangledPolylines(outlines)
    for (const outline of outlines) {
      outline.polylines = outline.polylines.flatMap((polyline) => {
        if (!tangled.has(polyline) || !canRefine(polyline, outline)) return polyline
        changed = true
        return refine(polyline)
      })
    }
  }
}

/** The ends of an open outline stay; a closed one does not repeat its first point. */
function mergedPoints(outline: PathPolyline, gap: number): Vector[] {
  const all = pointsOf(outline)
  const last = all[all.length - 1]
  const kept = [all[0]]
  for (const point of all) if (distance(point, kept[kept.length - 1]) > gap) kept.push(point)
  if (kept.length > 1 && distance(kept[kept.length - 1], last) <= gap) kept.pop()
  return outline.closed ? kept : [...kept, last]
}

/** The points of each plane path, within `tolerance` of it. Closed ones do not collapse, and keep their nesting. */
export function outlinePoints(paths: readonly BezierPath[], tolerance: number): Vector[][] {
  const gap = MERGE_SHARE * tolerance
  const fitTolerance = tolerance - 2 * gap
  refuseHugeOutput(paths, 1, fitTolerance)
  let count = 0
  const outlines = paths.map((path) => {
    const outline = pathPolylineOf(path, fitTolerance)
    for (const { points } of outline.polylines) count += points.length - 1
    enforceLimit('the number of output segments', count, MAX_OUTPUT)
    return outline
  })
  untangle(outlines.filter(({ closed }) => closed))
  return outlines.map((outline) => mergedPoints(outline, Math.min(gap, outline.finest)))
}
