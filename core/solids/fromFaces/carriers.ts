// A file gives endless surfaces, and a carrier is bounded. These are carriers that surely hold a face, from points whose
// convex hull holds its edges. Where the edges leave a doubt there are several, with the likeliest first.
import { signChanges } from '../../bernstein/roots'
import { QUARTER_TURN, TAU } from '../../numeric/angles'
import { boxDiagonal } from '../../numeric/boxes'
import {
  addScaled,
  cross,
  dot,
  norm,
  rejection,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'
import { ellipticArcSegments } from '../../shapes/arcs'
import { fromFrame, turnsOf, yAxisOf } from '../../shapes/carriers'
import { controlPointsOf } from '../../shapes/flatness'
import { makeFace, makePath } from '../../shapes/make'
import { mapPoints } from '../../shapes/map'
import type { BezierPath, Carrier, Frame } from '../../shapes/types'
import { boxOfPath } from '../../trimmed/boxes'
import { levelOf } from '../intersection/bands'
import { footOnPath, isLine, pointAlong, slicePath } from '../intersection/paths'

/** A carrier for a surface. `isOpposite` says that its normal is against the surface's own. */
export interface Candidate {
  readonly carrier: Carrier
  readonly isOpposite?: boolean
  /** How far it is from the surface, if it only approximates that. */
  readonly error?: number
}

/** What is known of a face before it has a carrier. */
export interface Outline {
  /** Their convex hull holds the edges. */
  readonly hull: readonly Vector[]
  /** On the edges. */
  readonly points: readonly Vector[]
}

function rangeOf(points: readonly Vector[], valueOf: (point: Vector) => number): [number, number] {
  let [low, high] = [Infinity, -Infinity]
  for (const point of points) {
    const value = valueOf(point)
    low = Math.min(low, value)
    high = Math.max(high, value)
  }
  return [low, high]
}

const raised = (frame: Frame, level: number): Frame => ({
  ...frame,
  origin: addScaled(frame.origin, frame.axis, level),
})

export function cylindersFor(frame: Frame, radius: number, { hull }: Outline): Candidate[] {
  const [low, high] = rangeOf(hull, (point) => levelOf(frame, point))
  return high > low
    ? [{ carrier: { kind: 'cylinder', ...raised(frame, low), sweep: TAU, radius, height: high - low } }]
    : []
}

/** A face that comes this near the apex, as a share of its height, is taken to reach it. */
const APEX_SHARE = 1e-2

/** `slope` is what the radius gains along the axis. The face may be on either side of the apex, and may hold it. */
export function conesFor(frame: Frame, radius: number, slope: number, outline: Outline): Candidate[] {
  if (slope === 0) return cylindersFor(frame, radius, outline)
  const apex = -radius / slope
  const [low, high] = rangeOf(outline.hull, (point) => levelOf(frame, point))
  const [first, last] = rangeOf(outline.points, (point) => levelOf(frame, point))
  const isAbove = first + last > 2 * apex
  const between = (from: number, to: number): Candidate[] => {
    const [bottom, top] = [from, to].map((level) => (level === apex ? 0 : Math.abs(radius + slope * level)))
    if (!(to > from) || bottom === top) return []
    return [
      {
        carrier: {
          kind: 'cone',
          ...raised(frame, from),
          sweep: TAU,
          radii: [bottom, top],
          height: to - from,
        },
      },
    ]
  }
  const toApex = isAbove ? between(apex, high) : between(low, apex)
  return (isAbove ? low - apex : apex - high) > APEX_SHARE * (high - low)
    ? [...between(low, high), ...toApex]
    : toApex
}

export const spheresFor = (frame: Frame, radius: number): Candidate[] => [
  { carrier: { kind: 'sphere', ...frame, sweep: TAU, radius, latitudes: [-QUARTER_TURN, QUARTER_TURN] } },
]

/** Of a meridian's size: an end this near the axis is on it, and a curve this near a plane through the axis is in it. */
const AXIS_SHARE = 1e-7

/** The parts of a 2D path between the points at which it crosses the axis, those at a positive radius first. The others are mirrored. */
function besideAxis(meridian: BezierPath): BezierPath[] {
  const [count, near] = [meridian.segments.length, AXIS_SHARE * boxDiagonal(boxOfPath(meridian))]
  const crossings = meridian.segments.flatMap(({ controlPoints, weights }, k) => {
    const radii = controlPoints.map(([radius]) => (Math.abs(radius) <= near ? 0 : radius))
    const inner = signChanges(radii.map((radius, i) => radius * weights[i])).filter((t) => t > 0 && t < 1)
    return [...(radii[0] === 0 ? [k] : []), ...inner.map((t) => k + t)]
  })
  const cuts =
    meridian.closed && crossings.length > 0
      ? [...crossings, crossings[0] + count]
      : [...new Set([0, ...crossings, count])]
  return cuts
    .slice(1)
    .map((to, k) => slicePath(meridian, cuts[k], to))
    .map((part) => ({ part, side: Math.sign(pointAlong(part, part.segments.length / 2)[0]) }))
    .sort((a, b) => b.side - a.side)
    .map(({ part, side }) =>
      mapPoints(part, ([radius, level]) => [Math.abs(radius) <= near ? 0 : side * radius, level]),
    )
}

/** The meridian may cross the axis. The face is then on the part of the surface that its edges are nearest to. */
function revolvesAbout(frame: Frame, meridian: BezierPath, { points }: Outline): Candidate[] {
  const parts = besideAxis(meridian)
  const flat = points.map((point) => [
    norm(rejection(subtract(point, frame.origin), frame.axis)),
    levelOf(frame, point),
  ])
  const gaps = parts.map((part) =>
    parts.length > 1 ? flat.reduce((sum, point) => sum + footOnPath(part, point).distance, 0) : 0,
  )
  // Poles are on every part.
  const least = Math.min(...gaps) + flat.length * AXIS_SHARE * boxDiagonal(boxOfPath(meridian))
  const nearest = parts.find((_, k) => gaps[k] <= least)
  return nearest ? [{ carrier: { kind: 'revolve', ...frame, sweep: TAU, meridian: nearest } }] : []
}

/** The tube may reach across the axis, and `major` may be negative. */
export function toriFor(frame: Frame, major: number, minor: number, outline: Outline): Candidate[] {
  if (Math.abs(major) <= AXIS_SHARE * minor) return spheresFor(frame, minor)
  if (Math.abs(major) > (1 + 4 * AXIS_SHARE) * minor) {
    const sizes = { majorRadius: Math.abs(major), minorRadius: minor }
    return [
      {
        carrier: { kind: 'torus', ...frame, sweep: TAU, ...sizes, latitudes: [0, TAU] },
        isOpposite: major < 0,
      },
    ]
  }
  return revolvesAbout(
    frame,
    makePath(ellipticArcSegments([major, 0], [minor, 0], [0, minor], 0, TAU), true),
    outline,
  )
}

/** A path in space, turned about the frame's axis. */
export function revolvesFor(frame: Frame, path: BezierPath, outline: Outline): Candidate[] {
  const arms = controlPointsOf(path).map((point) => rejection(subtract(point, frame.origin), frame.axis))
  const longest = arms.reduce((best, arm) => (norm(arm) > norm(best) ? arm : best))
  const xAxis = unit(longest)
  if (!xAxis) return []
  const own = { ...frame, xAxis }
  const inFrame = (point: Vector): Vector =>
    [own.xAxis, yAxisOf(own), own.axis].map((axis) => dot(subtract(point, own.origin), axis))
  const size = Math.max(norm(longest), boxDiagonal(boxOfPath(path)))
  if (arms.every((arm) => Math.abs(dot(arm, yAxisOf(own))) <= AXIS_SHARE * size))
    return revolvesAbout(
      own,
      mapPoints(path, (point) => inFrame(point).toSpliced(1, 1)),
      outline,
    )
  const patches = turnsOf(0, TAU).map((turn) =>
    mapPoints(path, inFrame).segments.map(({ controlPoints, weights }) =>
      makeFace(
        'bezierPatch',
        turn.controlPoints.map(([cos, sin]) =>
          controlPoints.map(([x, y, z]) => fromFrame(own, x * cos - y * sin, x * sin + y * cos, z)),
        ),
        turn.weights.map((factor) => weights.map((weight) => factor * weight)),
      ),
    ),
  )
  return [{ carrier: { kind: 'spline', patches } }]
}

/** A path in space, moved along a unit direction. */
export function extrusionsFor(path: BezierPath, direction: Vector, { hull }: Outline): Candidate[] {
  if (isLine(path)) {
    const [origin, end] = path.segments[0].controlPoints
    const axis = unit(cross(subtract(end, origin), direction))
    return axis ? [{ carrier: { kind: 'plane', origin, axis, xAxis: direction } }] : []
  }
  const [low, high] = rangeOf(hull, (point) => dot(point, direction))
  const profile = mapPoints(path, (point) => addScaled(point, direction, low - dot(point, direction)))
  return high > low
    ? [{ carrier: { kind: 'extrusion', profile, direction: scale(direction, high - low) } }]
    : []
}
