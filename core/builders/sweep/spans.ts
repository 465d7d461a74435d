// A placement puts the profile's plane in space. A span is a Bézier curve of placements, so that each control point
// of the profile leaves one row of a patch. Spans are exact along lines and arcs, and elsewhere quintics that agree
// with the true motion in place and direction at both ends. So neighbours join smoothly. Start at `spansAlong`.
import { basisAt } from '../../bernstein/polynomial'
import { QUARTER_TURN } from '../../numeric/angles'
import { RationalError } from '../../numeric/errors'
import { enforceLimit, MAX_SWEEP_SPANS } from '../../numeric/limits'
import { lastAtMost } from '../../numeric/sorted'
import { SMOOTH_ANGLE } from '../../numeric/tolerances'
import { addScaled, cross, dot, lerp, norm, scale, showPoint, type Vector } from '../../numeric/vectors'
import type { Profile } from './profile'
import type { Run, Station } from './runs'

/** Where the profile's origin goes, and its X and Y. */
export type Placement = readonly [origin: Vector, x: Vector, y: Vector]

export interface Span {
  readonly placements: Placement[]
  readonly weights: readonly number[]
}

export interface Accuracy {
  readonly tolerance: number
  /** The tolerance beside a mitre on a curve, which is no less. */
  readonly atMitres: number
  /** Points this close are one. */
  readonly gap: number
}

/** How the profile moves along one run. */
interface Motion extends Accuracy {
  readonly run: Run
  readonly profile: Profile
  /** The profile's turn about the tangent at the start, and what each unit of length adds. */
  readonly angle: number
  readonly twist: number
  /** At the start and the end: the normal of a mitre's plane, or `null`. */
  readonly mitres: readonly (Vector | null)[]
}

/** A placement, and its derivative by length. */
interface Pose {
  readonly value: Placement
  readonly rate: Placement
}

/** How far a mitre moves the profile's X and Y along the tangent, and over what length that fades. */
interface Shear {
  readonly slopes: Vector
  readonly end: number
  readonly length: number
  /** How far that takes the profile from the true sweep. */
  readonly error: number
}

/** A mitre on a curve fades over so many times its depth. That slows no point of the profile by more than half. */
const FADE = 4

/** Of the tolerance: the most that a mitre may take. The quintics beside it have the rest. */
const MITRE_SHARE = 0.95

/** The shares at which a quintic passes through the true placements. They about level its error. */
const NODES = [0.35, 0.65]

/** The error is sampled at so many even steps, and at the path's joints. It may use this share of the tolerance there. */
const [SAMPLES, SAMPLED_SHARE] = [16, 0.8]

/** The search for the longest span ends within this share of its length. */
const LENGTH_SLACK = 1 / 8

export const place = ([origin, x, y]: Placement, point: Vector): number[] =>
  addScaled(origin, addScaled(scale(x, point[0]), y, point[1]), 1)

const moved = (a: Placement, b: Placement, factor: number): Placement => [
  addScaled(a[0], b[0], factor),
  addScaled(a[1], b[1], factor),
  addScaled(a[2], b[2], factor),
]

const shown = (value: number): number => Number(value.toPrecision(4))

function axesAt({ angle, twist }: Motion, { at, tangent, normal }: Station): Vector[] {
  const turn = angle + twist * at
  const x = addScaled(scale(normal, Math.cos(turn)), cross(tangent, normal), Math.sin(turn))
  return [x, cross(tangent, x)]
}

/** A shear moves each point along the tangent of its track, and so off it: most on the inside of the tightest bend. */
function mitreError(motion: Motion, end: number, length: number, depth: number): number {
  const { run, profile } = motion
  const errorAt = (station: Station): number => {
    const slide = depth * Math.max(0, 1 - Math.max(0, Math.abs(station.at - end) - depth) / length) ** 2
    const curvature = norm(station.bend)
    if (slide === 0 || curvature === 0) return 0
    const inward = axesAt(motion, station).map((axis) => dot(axis, station.bend))
    const radius = Math.max(0, 1 - profile.support(inward)) / curvature
    return (slide * slide) / (Math.hypot(radius, slide) + radius)
  }
  return run.stations.flat().reduce((most, station) => Math.max(most, errorAt(station)), 0)
}

function shearsOf(motion: Motion): Shear[] {
  const { run, mitres, profile } = motion
  return [run.first, run.last].flatMap((station, k) => {
    const mitre = mitres[k]
    if (!mitre) return []
    const slopes = axesAt(motion, station).map((axis) => -dot(axis, mitre) / dot(station.tangent, mitre))
    const depth = Math.max(profile.support(slopes), profile.support(scale(slopes, -1)))
    const length = Math.min(
      run.length,
      run.kind === 'line' ? Infinity : Math.max(FADE * depth, profile.reach),
    )
    const error = run.kind === 'line' ? 0 : mitreError(motion, station.at, length, depth)
    if (error > MITRE_SHARE * motion.atMitres) {
      throw new RationalError(
        'not-applicable',
        `the mitre at ${showPoint(station.point)} is on a curve, and leaves the true sweep by about ${shown(error)}: round that corner, or give a wider tolerance`,
      )
    }
    return [{ slopes, end: station.at, length, error }]
  })
}

/** Refuses a pose at which a point of the profile moves backwards. */
function enforceAdvance(
  { profile, gap, run }: Motion,
  station: Station,
  { rate }: Pose,
  corner: Shear | undefined,
): void {
  const lag = [-dot(rate[1], station.tangent), -dot(rate[2], station.tangent)]
  const most = 1 + gap / profile.reach
  if (norm(lag) * profile.reach <= most || profile.support(lag) <= most) return
  const radius = 1 / norm(station.bend)
  const cause = corner
    ? `${showPoint(run.stationAt(corner.end).point)}: the path beside that corner is too short or too bent for its mitre`
    : `${showPoint(station.point)}: the path bends with a radius of ${shown(radius)}, and the profile reaches ${shown(profile.support(lag) * radius)} to that side: widen that bend or, if a control point is doubled there, give a wider tolerance`
  throw new RationalError('not-applicable', `the sweep runs into itself at ${cause}`)
}

function poseAt(motion: Motion, shears: readonly Shear[], station: Station): Pose {
  const { at, point, tangent, bend } = station
  const axes = axesAt(motion, station)
  const rates = axes.map((axis, k) =>
    addScaled(scale(tangent, -dot(axis, bend)), axes[1 - k], k ? -motion.twist : motion.twist),
  )
  const near = shears.filter(({ end, length }) => Math.abs(at - end) < length || motion.run.kind === 'line')
  for (const { slopes, end, length } of near) {
    // Along a line any fading gives the same surface. On a curve it must end smoothly.
    const left = 1 - Math.abs(at - end) / length
    const [share, slope] = motion.run.kind === 'line' ? [left, 1] : [left * left, 2 * left]
    const change = addScaled(scale(bend, share), tangent, (end === 0 ? -slope : slope) / length)
    for (const k of [0, 1]) {
      axes[k] = addScaled(axes[k], tangent, share * slopes[k])
      rates[k] = addScaled(rates[k], change, slopes[k])
    }
  }
  const pose: Pose = { value: [point, axes[0], axes[1]], rate: [tangent, rates[0], rates[1]] }
  enforceAdvance(motion, station, pose, near[0])
  return pose
}

type Poses = (at: number, isEnd?: boolean) => Pose

/** Conics of at most a quarter turn. */
function arcSpans(poses: Poses, from: number, to: number, radius: number): Span[] {
  const count = Math.max(1, Math.ceil((to - from) / radius / QUARTER_TURN - SMOOTH_ANGLE))
  const half = (to - from) / radius / count / 2
  return Array.from({ length: count }, (_, k) => {
    const [start, end] = [k, k + 1].map((joint) => poses(lerp(from, to, joint / count)))
    const handle = radius * Math.tan(half)
    const [ahead, behind] = [moved(start.value, start.rate, handle), moved(end.value, end.rate, -handle)]
    const apex = moved(ahead, moved(behind, ahead, -1), 0.5)
    return { placements: [start.value, apex, end.value], weights: [1, Math.cos(half), 1] }
  })
}

/** What the placement lacks to be the point at `share` of the span with these control placements. */
function missAt(placements: readonly Placement[], share: number, wanted: Placement): Placement {
  const [first] = placements
  return basisAt(placements.length - 1, share).reduce(
    (miss, pull, k) => moved(miss, moved(placements[k], first, -1), -pull),
    moved(wanted, first, -1),
  )
}

/** The quintic over the interval; `null` if it leaves the tolerance. */
function quinticSpan(
  { run, profile, tolerance }: Motion,
  poses: Poses,
  from: number,
  to: number,
): Span | null {
  const [start, end] = [poses(from), poses(to, true)]
  const [ahead, behind] = [
    moved(start.value, start.rate, (to - from) / 5),
    moved(end.value, end.rate, (from - to) / 5),
  ]
  const placements = [start.value, ahead, ahead, behind, behind, end.value]
  const misses = NODES.map((share) => missAt(placements, share, poses(lerp(from, to, share)).value))
  const [own, other] = basisAt(5, NODES[0]).slice(2)
  for (const k of [0, 1])
    placements[2 + k] = moved(
      placements[2 + k],
      moved(misses[k], misses[1 - k], -other / own),
      own / (own * own - other * other),
    )

  const joints = run.joints.slice(lastAtMost(run.joints, from), lastAtMost(run.joints, to) + 2)
  const between = joints.slice(1).flatMap((joint, k) => [joint, (joint + joints[k]) / 2])
  const even = Array.from({ length: SAMPLES - 1 }, (_, k) => lerp(from, to, (k + 1) / SAMPLES))
  const isClose = (at: number): boolean => {
    if (at <= from || at >= to) return true
    const [origin, x, y] = missAt(placements, (at - from) / (to - from), poses(at).value)
    return norm(origin) + profile.reach * Math.hypot(norm(x), norm(y)) <= SAMPLED_SHARE * tolerance
  }
  return even.every(isClose) && between.every(isClose)
    ? { placements, weights: placements.map(() => 1) }
    : null
}

/** Each is about as long as it can be. It ends at a joint of the path if one is near, since the curvature may jump there. */
function fittedSpans(motion: Motion, poses: Poses, start: number, end: number): Span[] {
  const { run, gap } = motion
  const spans: Span[] = []
  for (let from = start, guess = end - start; from < end;) {
    let best: Span | null = null
    let [fits, fails] = [from, Infinity]
    while (fits < end && (!best || fails - fits > LENGTH_SLACK * (fits - from))) {
      const aim: number = fails < Infinity ? (fits + fails) / 2 : best ? lerp(from, fits, 1.5) : from + guess
      const joint = run.joints[lastAtMost(run.joints, aim)]
      const isLast: boolean = fails === Infinity && end - aim < LENGTH_SLACK * (aim - from)
      const to: number = isLast ? end : joint > (fits + aim) / 2 ? joint : aim
      const span = quinticSpan(motion, poses, from, to)
      if (span) [best, fits] = [span, to]
      else if (to - from > gap) fails = to
      else
        throw new RationalError(
          'limit-exceeded',
          `the path turns too sharply at ${showPoint(poses(from).value[0])} to be followed within the tolerance`,
        )
    }
    enforceLimit('the number of spans along the path', spans.push(best!), MAX_SWEEP_SPANS)
    guess = fits - from
    from = fits
  }
  return spans
}

/** The spans of one run, in order. A bend or a mitre that leaves the profile no room is refused. */
export function spansAlong(motion: Motion): Span[] {
  const { run, twist, gap } = motion
  const { kind, length } = run
  // The tightest first, which is the place to name.
  for (const station of run.stations.flat().sort((a, b) => norm(b.bend) - norm(a.bend)))
    poseAt(motion, [], station)
  const shears = shearsOf(motion)
  const poses: Poses = (at, isEnd) => poseAt(motion, shears, run.stationAt(at, isEnd))
  if (kind === 'line' && twist === 0)
    return [{ placements: [poses(0).value, poses(length).value], weights: [1, 1] }]
  const fades = shears
    .map((shear) => Math.abs(shear.end - shear.length))
    .filter((at) => at > gap && at < length - gap)
  const cuts = [0, ...fades.sort((a, b) => a - b), length].filter(
    (at, k, all) => k === 0 || at - all[k - 1] > gap,
  )
  return cuts.slice(1).flatMap((to, k) => {
    const near = shears.filter((shear) => Math.abs((cuts[k] + to) / 2 - shear.end) < shear.length)
    if (typeof kind === 'object' && twist === 0 && near.length === 0)
      return arcSpans(poses, cuts[k], to, kind.radius)
    const left = motion.atMitres - Math.max(0, ...near.map(({ error }) => error))
    return fittedSpans({ ...motion, tolerance: Math.min(motion.tolerance, left) }, poses, cuts[k], to)
  })
}
