// What an offset did to the topology of a region, for warnings. Each outline of the result is traced back to the outlines
// that it runs beside. This goes by samples, and has no say in the result.
import { signedArea } from '../../curves/area'
import { tightBox } from '../../curves/bounds'
import { pointOn } from '../../curves/edit'
import { frameAt } from '../../curves/frame'
import { boxCenter } from '../../numeric/boxes'
import { GOLDEN_SECTIONS } from '../../numeric/tolerances'
import { UnionFind } from '../../numeric/unionFind'
import { distance, dot, lerpPoint, type Vector } from '../../numeric/vectors'
import { convexSense } from '../../planar/convex'
import { segmentsInBox } from '../../planar/segmentBoxes'
import { closestOnCurves } from '../../prepared/closestOnCurves'
import type { CurveFoot } from '../../prepared/curveFeet'
import { curveIndexOf, type PreparedSegment } from '../../prepared/curveIndex'
import { curveIntersections } from '../../queries/intersections/intersections'
import { makeCurve } from '../../shapes/make'
import { controlBox, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath, BezierRegion } from '../../shapes/types'
import { trusted } from '../../shapes/validate'
import { regionOf, type Loops } from '../loops'
import { toRight } from './pieces'

export interface OffsetChange {
  /** A slot is a gap between two facing sides of one outline, and a rib is such a strip of material. */
  what: 'hole' | 'part' | 'slot' | 'rib'
  /** An outline has `'merged'` if it has run into another, and `'split'` if it has run into itself. */
  change: 'vanished' | 'merged' | 'split'
  /** The middle of what vanished, or a point where outlines met. */
  point: Vector
}

/** Sides face each other if they are within 15° of opposite. Wider than that, they make a corner. */
const FACING = -0.966

/** A point this share further from the outline than the offset is on a mitre, and may be nearer to another outline. */
const ON_MITRE = 1e-2

/** The changes from `before` to `after`, which is its offset by `delta`. */
export function changesOf(before: Loops, after: Loops, delta: number): OffsetChange[] {
  const source = trusted(regionOf(before, undefined))
  const kindOf = (path: number): 'hole' | 'part' => (signedArea(before[path].segments) < 0 ? 'hole' : 'part')
  const changes: OffsetChange[] = []
  const heirs: BezierPath[][] = before.map(() => [])
  for (const loop of after) {
    const seen = new Set<number>()
    for (const segment of loop.segments) {
      const foot = closestOnCurves(curveIndexOf(source), pointOn(segment, 0.5)) as CurveFoot
      const path = foot.segment.path as number
      if (seen.has(path) || foot.distance > (1 + ON_MITRE) * Math.abs(delta)) continue
      if (seen.size > 0) {
        const what = [path, ...seen].some((other) => kindOf(other) === 'hole') && delta < 0 ? 'hole' : 'part'
        changes.push({ what, change: 'merged', point: startOf(segment) })
      }
      seen.add(path)
      heirs[path].push(loop)
    }
  }
  const [closing, opening] = delta > 0 ? (['hole', 'part'] as const) : (['part', 'hole'] as const)
  heirs.forEach(([first, ...others], path) => {
    const what = kindOf(path)
    const middle = (): Vector => boxCenter(tightBox(before[path].segments)).slice(0, 2)
    if (!first) changes.push({ what, change: what === closing ? 'vanished' : 'merged', point: middle() })
    // An outline that grows into itself encloses something new, and stays one. The slot or rib says so.
    else if (what !== opening)
      for (const other of others) changes.push({ what, change: 'split', point: between(first, other) })
  })
  const narrows = narrowsOf(source, delta, (path) => heirs[path].length > 0)
  return changes.concat(
    narrows.map((point) => ({ what: delta > 0 ? 'slot' : 'rib', change: 'vanished', point })),
  )
}

/** Halfway between a loop and the nearest joint of another. */
function between(loop: BezierPath, other: BezierPath): Vector {
  const pairs = other.segments.map(startOf).map((joint) => {
    const { segment, t } = closestOnCurves(curveIndexOf(loop), joint) as CurveFoot
    return [joint, pointOn(segment.curve, t)]
  })
  const [a, b] = pairs.reduce((best, pair) =>
    distance(pair[0], pair[1]) < distance(best[0], best[1]) ? pair : best,
  )
  return lerpPoint(a, b, 0.5)
}

/** A curve runs against a direction only if a leg of its control polygon does. That spares most rays their search. */
const mayFace = (path: BezierPath, ray: BezierCurve, tangent: Vector): boolean =>
  segmentsInBox(path, controlBox([ray])).some((k) =>
    path.segments[k].controlPoints.some(
      (point, j, points) => j > 0 && dot(point, tangent) < dot(points[j - 1], tangent),
    ),
  )

/** A point in each place where an outline faces itself across no more than twice `delta`. */
function narrowsOf(source: BezierRegion, delta: number, isLeft: (path: number) => boolean): Vector[] {
  const { segments } = curveIndexOf(source)
  // No ray that leaves a convex outline meets it again.
  const isConvexInside = source.paths.map((path) => convexSense(path) * delta > 0)
  const places = new UnionFind(segments.length)
  const found = new Map<PreparedSegment, Vector>()
  for (const segment of segments) {
    if (!isLeft(segment.path as number) || isConvexInside[segment.path as number]) continue
    for (const t of [0.5, ...GOLDEN_SECTIONS]) {
      const tangent = frameAt(segment.curve, t)?.tangent
      if (!tangent) break
      const point = pointOn(segment.curve, t)
      const ray = makeCurve([toRight(point, tangent, delta / 1000), toRight(point, tangent, 2 * delta)])
      if (!mayFace(source.paths[segment.path as number], ray, tangent)) continue
      const hit = curveIntersections({}, ray, source).points.at(0)
      if (!hit || hit.b.path !== segment.path) continue
      const other = segments[segment.order - segment.index + hit.b.index]
      if (dot(tangent, frameAt(other.curve, hit.b.t)?.tangent ?? tangent) > FACING) continue
      const middle = lerpPoint(point, hit.point, 0.5)
      for (const side of [segment, other]) if (!found.has(side)) found.set(side, middle)
      places.join(segment.order, other.order)
      break
    }
  }
  for (const { order, next } of found.keys()) if (next && found.has(next)) places.join(order, next.order)
  return [...found].filter(([{ order }]) => places.find(order) === order).map(([, point]) => point)
}
