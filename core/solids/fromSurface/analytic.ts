// Patches on one plane, cylinder, cone, sphere or torus: whether another lies on it too, and the carrier that just
// holds them all.
import { netJetAt, newNetJet, toNet } from '../../bernstein/net'
import { QUARTER_TURN, snapAngle, TAU } from '../../numeric/angles'
import { boxAround } from '../../numeric/boxes'
import { coordinateRounding } from '../../numeric/tolerances'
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
import { yAxisOf } from '../../shapes/carriers'
import { facePoints } from '../../shapes/parts'
import type { BezierPatch, Carrier, Frame } from '../../shapes/types'
import type { AnalyticSurface } from './recognise'

/** The signed distance of a point from the surface, and the surface's normal there. */
export function offsetFrom(surface: AnalyticSurface, point: Vector): { height: number; normal: Vector } {
  const { origin, axis, xAxis } = surface
  const arm = subtract(point, origin)
  const along = dot(arm, axis)
  if (surface.kind === 'plane') return { height: along, normal: axis }
  const radial = rejection(arm, axis)
  const [spoke, out] = [unit(radial) ?? xAxis, norm(radial)]
  const away = 'slope' in surface ? [1, -surface.slope] : [out - surface.offset, along]
  const [outward, upward] = unit(away) ?? [1, 0]
  const height =
    'slope' in surface ? outward * (out - surface.radius) + upward * along : norm(away) - surface.radius
  return { height, normal: addScaled(scale(spoke, outward), axis, upward) }
}

const jet = /* @__PURE__ */ newNetJet()

const SHARES = [0, 0.25, 0.5, 0.75, 1]

/** Rows of points across the patch. Two surfaces of one analytic kind that share them all are one. */
export function samplesOf({ controlPoints, weights }: BezierPatch): Vector[][] {
  const [x, y, z] = controlPoints[0][0]
  const net = toNet(controlPoints, weights, [x, y, z])
  return SHARES.map((u) =>
    SHARES.map((v) => {
      netJetAt(net, u, v, jet)
      return [x + jet[0], y + jet[1], z + jet[2]]
    }),
  )
}

type Range = readonly [from: number, to: number]

const rangeOf = (values: readonly number[]): Range =>
  values.reduce<Range>(
    ([from, to], value) => [Math.min(from, value), Math.max(to, value)],
    [Infinity, -Infinity],
  )

const nearestTurn = (angle: number, near: number): number => angle + TAU * Math.round((near - angle) / TAU)

/** The angles that one patch covers, followed from sample to sample. A point without an angle gives NaN. */
function anglesOf(samples: readonly (readonly Vector[])[], angleAt: (point: Vector) => number): Range {
  const angles: number[] = []
  for (const point of samples.flatMap((row, i) => (i % 2 === 0 ? row : row.toReversed()))) {
    const angle = angleAt(point)
    if (!Number.isNaN(angle)) angles.push(nearestTurn(angle, angles.at(-1) ?? 0))
  }
  return rangeOf(angles)
}

/** The shortest range of angles that holds all of them; from 0 to 2π if they leave no gap wider than `slack`. */
export function coveringRange(ranges: readonly Range[], slack: number): Range {
  const sorted = ranges
    .map(([from, to]): Range => [nearestTurn(from, 0), nearestTurn(from, 0) + to - from])
    .sort((a, b) => a[0] - b[0])
  let reached = rangeOf(sorted.map(([, to]) => to))[1] - TAU
  let widest: Range = [0, 0]
  for (const [from, to] of sorted) {
    if (from - reached > widest[1] - widest[0]) widest = [reached, from]
    reached = Math.max(reached, to)
  }
  return widest[1] - widest[0] <= slack ? [0, TAU] : [widest[1], widest[0] + TAU]
}

/** The number as it was probably written: 5 for 4.999999999999999. */
export function tidy(value: number, noise: number): number {
  const short = Math.abs(value) <= noise ? 0 : Number.isInteger(value) ? value : Number(value.toPrecision(10))
  return Math.abs(short - value) <= noise ? short : value
}

/** What a few operations leave in a unit vector. */
const DIRECTION_NOISE = 16 * Number.EPSILON

const tidyDirection = (direction: Vector): Vector =>
  unit(direction.map((value) => tidy(value, DIRECTION_NOISE)))!

/** The frame, raised along its axis and turned about it. */
function movedFrame(frame: Frame, height: number, angle: number, noise: number): Frame {
  const axis = tidyDirection(frame.axis)
  const xAxis = addScaled(scale(frame.xAxis, Math.cos(angle)), yAxisOf(frame), Math.sin(angle))
  const origin = addScaled(frame.origin, frame.axis, height).map((value) => tidy(value, noise))
  return { origin, axis, xAxis: tidyDirection(rejection(xAxis, axis)) }
}

/** A patch with the surface that it was found to lie on, in a frame of its own. */
interface AnalyticPatch {
  readonly patch: BezierPatch
  readonly surface: AnalyticSurface
}

/** The part of the surface that holds the patches, which lie on it. `isRing` says that they go round its axis. */
export function carrierOver(
  surface: AnalyticSurface,
  patches: readonly AnalyticPatch[],
  tolerance: number,
  isRing = false,
): Carrier {
  const { origin, axis, xAxis } = surface
  if (surface.kind === 'plane') return { kind: 'plane', origin, axis, xAxis }
  const points = patches.flatMap(({ patch }) => facePoints(patch))
  const noise = Math.min(4 * coordinateRounding(boxAround(points)), tolerance / 4)
  const radius = tidy(surface.radius, noise)
  const heightOf = (point: Vector): number => dot(subtract(point, origin), axis)
  const outOf = (point: Vector): number => norm(rejection(subtract(point, origin), axis))
  const yAxis = yAxisOf(surface)
  const bearingOf = (point: Vector): number => {
    const arm = subtract(point, origin)
    return outOf(point) <= 4 * tolerance ? NaN : Math.atan2(dot(arm, yAxis), dot(arm, xAxis))
  }
  const samples = isRing && 'slope' in surface ? [] : patches.map(({ patch }) => samplesOf(patch))
  const slack = isRing ? 0 : tolerance / rangeOf(points.map(outOf))[1]
  const [start, end] = isRing
    ? [0, TAU]
    : coveringRange(
        samples.map((rows) => anglesOf(rows, bearingOf)),
        slack,
      )
  const sweep = snapAngle(end - start, slack / 4)

  if ('slope' in surface) {
    const [low, high] = rangeOf(points.map(heightOf))
    const common = { ...movedFrame(surface, low, start, noise), sweep, height: tidy(high - low, noise) }
    if (surface.kind === 'cylinder') return { kind: 'cylinder', ...common, radius }
    const [bottom, top] = [low, high]
      .map((height) => surface.radius + surface.slope * height)
      .map((out) => (out <= tolerance ? 0 : tidy(out, noise)))
    return { kind: 'cone', ...common, radii: [bottom, top] }
  }
  // Patches of one sphere about different axes may reach anywhere between their samples.
  if (
    patches.some((each) => norm(cross(each.surface.axis, axis)) * radius > tolerance) &&
    surface.kind === 'sphere'
  ) {
    const latitudes = [-QUARTER_TURN, QUARTER_TURN] as const
    return { kind: 'sphere', ...movedFrame(surface, 0, 0, noise), sweep: TAU, radius, latitudes }
  }
  const latitudeOf = (point: Vector): number => Math.atan2(heightOf(point), outOf(point) - surface.offset)
  const ranges = samples.map((rows) => anglesOf(rows, latitudeOf))
  const [from, to] =
    surface.kind === 'sphere' ? rangeOf(ranges.flat()) : coveringRange(ranges, tolerance / radius)
  const latitudes = [snapAngle(from, tolerance / radius), snapAngle(to, tolerance / radius)] as const
  const common = { ...movedFrame(surface, 0, start, noise), sweep, latitudes }
  return surface.kind === 'sphere'
    ? { kind: 'sphere', ...common, radius }
    : { kind: 'torus', ...common, majorRadius: tidy(surface.offset, noise), minorRadius: radius }
}
