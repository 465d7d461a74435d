// The centres and radii that file formats want, from the segments that `fitArcs` gives.
import { TAU } from '../../numeric/angles'
import { pointRounding } from '../../numeric/tolerances'
import { cross, distance, dot, lerpPoint, samePoint, subtract, zOf, type Vector } from '../../numeric/vectors'
import { endOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath } from '../../shapes/types'
import { arcRounding, isCircular, standardWeight } from './arcOrLine'

export interface Arc {
  /** In the dimension of the curve. */
  center: Vector
  radius: number
  /** Positive counterclockwise, seen from +Z; exactly ±2π for a full circle. */
  sweep: number
}

export interface ArcRun {
  segments: BezierCurve[]
  start: Vector
  end: Vector
  /** `null` for one segment that is not a level arc. */
  arc: Arc | null
}

/** The arc that a plane or level segment traces; `null` if it is straight, not level or not circular. */
function arcOf(curve: BezierCurve): Arc | null {
  if (!isCircular(curve)) return null
  const [start, apex, end] = curve.controlPoints
  if (curve.controlPoints.some((point) => Math.abs(zOf(point) - zOf(start)) > arcRounding(curve))) return null
  const chord = subtract(end, start)
  // The tangent of half the sweep, from the apex's height: the weight of a flat arc has no digits left for it.
  const slope = (2 * cross(subtract(apex, start), chord)[2]) / dot(chord, chord)
  return Math.abs(slope) > 0 ? arcOver(start, end, 1 / slope, 2 * Math.atan(slope)) : null
}

/**
 * The arc between two points, from the cotangent of half its sweep. The centre lies on the chord's bisector, so both
 * ends are equally far from it however flat the arc.
 */
export function arcOver(start: Vector, end: Vector, cotangent: number, sweep: number): Arc {
  const center = lerpPoint(start, end, 0.5)
  center[0] -= (cotangent * (end[1] - start[1])) / 2
  center[1] += (cotangent * (end[0] - start[0])) / 2
  return { center, radius: (distance(start, end) / 2) * Math.hypot(1, cotangent), sweep }
}

/**
 * Groups consecutive segments of one circle and direction, to rounding error and up to a full turn. Every other
 * segment is a run of its own. The first run starts where the path does.
 */
export function arcRuns({ segments }: BezierPath): ArcRun[] {
  const arcs = segments.map(arcOf)
  const runsOf = (from: number, to: number): ArcRun[] => {
    const part = segments.slice(from, to)
    const arc = to - from === 1 ? arcs[from] : commonArc(part, arcs.slice(from, to))
    if (arc || to - from === 1)
      return [{ segments: part, start: startOf(part[0]), end: endOf(segments[to - 1]), arc }]
    const middle = (from + to) >> 1
    return [...runsOf(from, middle), ...runsOf(middle, to)]
  }
  const runs: ArcRun[] = []
  for (let from = 0, to = 1; from < segments.length; from = to++) {
    let sweep = arcs[from]?.sweep ?? 0
    for (; to < segments.length && !samePoint(startOf(segments[to]), startOf(segments[from])); to++) {
      const [before, arc] = [arcs[to - 1], arcs[to]]
      if (!before || !arc || before.sweep * arc.sweep < 0) break
      if (
        distance(before.center, arc.center) >
        centerError(segments[to - 1], before) + centerError(segments[to], arc)
      )
        break
      sweep += arc.sweep
      if (Math.abs(sweep) > TAU && !samePoint(endOf(segments[to]), startOf(segments[from]))) break
    }
    for (const run of runsOf(from, to)) runs.push(run)
  }
  return runs
}

/** How far rounding can have moved the points of an arc that was computed from its centre. */
const noise = (curve: BezierCurve, { radius }: Arc): number =>
  4 * arcRounding(curve) + 4 * pointRounding(radius)

/** How far that moves the centre: a short arc hardly knows it. */
const centerError = (curve: BezierCurve, arc: Arc): number => noise(curve, arc) * (1 + 8 / arc.sweep ** 2)

/** The one arc on which the ends and middles of all the segments lie, if there is one. */
function commonArc(segments: readonly BezierCurve[], arcs: readonly (Arc | null)[]): Arc | null {
  const start = startOf(segments[0])
  const nodes = [{ point: start, turn: 0 }]
  let total = 0
  segments.forEach((segment, k) => {
    const sweep = arcs[k]?.sweep ?? NaN
    nodes.push({ point: middleOf(segment), turn: total + sweep / 2 })
    nodes.push({ point: endOf(segment), turn: (total += sweep) })
  })
  const nearest = (turn: number): Vector =>
    nodes.reduce((best, node) => (Math.abs(node.turn - turn) < Math.abs(best.turn - turn) ? node : best))
      .point
  const end = nodes[nodes.length - 1].point
  const far = Math.abs(total) > 0.75 * TAU ? nearest((2 * total) / 3) : end
  const between = nearest(total / (far === end ? 2 : 3))
  const [leaving, arriving] = [subtract(between, start), subtract(far, between)]
  const arc = arcOver(start, far, dot(leaving, arriving) / cross(leaving, arriving)[2], total)
  if (!Number.isFinite(arc.radius) || Math.abs(total) > 1.5 * TAU) return null
  const allowed = segments.reduce((most, segment) => Math.max(most, noise(segment, arc)), 0)
  if (!nodes.every(({ point }) => Math.abs(distance(point, arc.center) - arc.radius) <= allowed)) return null

  // The sum of the sweeps has the errors of the shortest segments. It only says how often to go round.
  const outward = subtract(start, arc.center)
  const chord = subtract(end, start)
  const angle = Math.atan2(cross(outward, chord)[2], dot(outward, outward) + dot(outward, chord))
  return { ...arc, sweep: angle + TAU * Math.round((total - angle) / TAU) }
}

function middleOf(curve: BezierCurve): Vector {
  const [start, apex, end] = curve.controlPoints
  const weight = standardWeight(curve)
  return lerpPoint(lerpPoint(start, end, 0.5), apex, weight / (1 + weight))
}
