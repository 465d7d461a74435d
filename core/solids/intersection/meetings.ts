// Where a path meets a carrier. On an analytic carrier that is where a polynomial vanishes. Rounding scatters a multiple
// root far more than the tolerance, but not the root of its last vanishing derivative, so that is where a tangency is
// put. Start at `meetingsOf`.
import { component, pointAt, WEIGHT } from '../../bernstein/homogeneous'
import { derivative, slice, type Polynomial } from '../../bernstein/polynomial'
import { signChanges } from '../../bernstein/roots'
import { SHALLOW_ANGLE, TANGENCY_SLIP } from '../../numeric/tolerances'
import { add, clamp, distance, dot, lerp, type Vector } from '../../numeric/vectors'
import { curveIndexOf, type CurveParameter } from '../../prepared/curveIndex'
import { surfaceIndexOf } from '../../prepared/surfaceIndex'
import { intersectCurves } from '../../queries/intersections/curveCurve'
import { intersectCurveSurface } from '../../queries/intersections/curveSurface'
import type { Hits } from '../../queries/intersections/hits'
import type { IntersectionSettings } from '../../queries/intersections/pairing'
import { cachedPerShape } from '../../shapes/cache'
import { patchesOf } from '../../shapes/carriers'
import { makeSurface } from '../../shapes/make'
import { curveDegree, homogeneousOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath, CurvedCarrier } from '../../shapes/types'
import type { Equation, Field } from './field'
import { frameAlong, pointAlong } from './paths'
import type { Precision } from './precision'
import { sharpPieces } from './sharpPieces'

interface Meeting {
  /** A path parameter. */
  readonly at: number
  readonly point: Vector
  /** Of the angle between the path and the carrier. */
  readonly sine: number
}

export interface Meetings {
  readonly points: Meeting[]
  /** The intervals of the path that lie on the carrier. */
  readonly overlaps: [from: number, to: number][]
}

/** A place that may be on the carrier: a root of the derivative of that `order`, or with −1 the end of a segment. */
interface Candidate {
  readonly at: number
  readonly order: number
  readonly isOn: boolean
}

/** A circle meets a torus to the fourth order where their curvatures agree. Higher orders are too rare to place. */
const HIGHEST_ORDER = 3

/** Roots are sought this far beyond a segment, since rounding may move one at a joint off both its segments. */
const OVERHANG = 1 / 1024

/** An equation this many times steeper than its `steepness` says is still seen to come within the tolerance. */
const STEEPNESS_MARGIN = 1024

function rootsOf(p: Polynomial): number[] {
  if (p.length < 2) return []
  return signChanges(slice(p, -OVERHANG, 1 + OVERHANG))
    .map((t) => t * (1 + 2 * OVERHANG) - OVERHANG)
    .filter((t) => t > -TANGENCY_SLIP && t < 1 + TANGENCY_SLIP)
    .map((t) => clamp(t, 0, 1))
}

const sineAt = (path: BezierPath, at: number, field: Field): Meeting => {
  const { point, tangent } = frameAlong(path, at)
  return { at, point, sine: Math.abs(dot(tangent, field.sample(point).normal)) }
}

/** Ascending; none if the segment is clear of the carrier, and `null` if it lies on it. */
function candidatesOn(
  path: BezierPath,
  index: number,
  field: Field,
  equation: Equation,
  tolerance: number,
  accuracy: number,
): Candidate[] | null {
  const segment: BezierCurve = path.segments[index]
  const [origin, n] = [startOf(segment), curveDegree(segment)]
  const h = homogeneousOf(segment, origin)
  const net = { h, n, m: 0 }
  const whole = equation.on(net, origin)
  const p = whole.c
  const margin = STEEPNESS_MARGIN * equation.steepness * tolerance
  if (p.every((value) => value > margin) || p.every((value) => value < -margin)) return []
  const isOn = (t: number): boolean => field.holds(add(origin, pointAt(h, t)), tolerance)
  const lightest = Math.min(...component(h, WEIGHT)) ** equation.degree
  // A polynomial that vanishes at more points than its degree allows vanishes everywhere.
  const isSmall = p.every((value) => Math.abs(value) <= margin / lightest)
  if (isSmall && p.every((_, k) => isOn(k / (p.length - 1)))) return null
  const found = [0, 1].map((t): Candidate => ({ at: index + t, order: -1, isOn: isOn(t) }))
  const isShallow = ({ at, isOn }: Candidate): boolean => isOn && sineAt(path, at, field).sine < SHALLOW_ANGLE
  for (const piece of sharpPieces(equation, net, origin, whole, equation.steepness * accuracy))
    for (let order = 0, q = piece.p.c; order <= HIGHEST_ORDER && q.length > 1; order++, q = derivative(q)) {
      if (order === 2 && !found.some(isShallow)) break
      for (const root of rootsOf(q)) {
        const t = lerp(...piece.ranges[0], root)
        found.push({ at: index + t, order, isOn: isOn(t) })
      }
    }
  return found.sort((a, b) => a.at - b.at)
}

function meetingsByEquation(
  path: BezierPath,
  field: Field,
  equation: Equation,
  tolerance: number,
  accuracy: number,
): Meetings {
  const overlaps: [number, number][] = []
  const clusters: Candidate[][] = []
  let last: Candidate | undefined
  const staysOn = (from: number, to: number): boolean =>
    from === to || (to - from < 1 && field.holds(pointAlong(path, (from + to) / 2), tolerance))
  for (let index = 0; index < path.segments.length; index++) {
    const candidates = candidatesOn(path, index, field, equation, tolerance, accuracy)
    if (!candidates) {
      if (overlaps.at(-1)?.[1] === index) overlaps.at(-1)![1]++
      else overlaps.push([index, index + 1])
    }
    for (const candidate of candidates ?? []) {
      if (candidate.isOn && last?.isOn && staysOn(last.at, candidate.at)) clusters.at(-1)!.push(candidate)
      else if (candidate.isOn) clusters.push([candidate])
      last = candidate
    }
  }
  const count = path.segments.length
  if (path.closed && clusters.length > 1 && clusters[0][0].at === 0 && last?.isOn && last.at === count)
    clusters[0].push(...clusters.pop()!)
  const endsOverlap = ({ at }: Candidate): boolean => overlaps.some((ends) => ends.includes(at))
  const points = clusters
    .filter((cluster) => !cluster.some(endsOverlap))
    .map((cluster) => cluster.reduce((best, other) => (other.order > best.order ? other : best)))
    .map(({ at }) => sineAt(path, at, field))
  return { points, overlaps }
}

const indexOfCarrier = /* @__PURE__ */ cachedPerShape((carrier: CurvedCarrier) =>
  surfaceIndexOf(makeSurface(patchesOf(carrier).flat())),
)

const settingsOf = ({ noise }: Precision, tolerance: number): IntersectionSettings => ({
  tolerance,
  rounding: noise,
  method: 'auto',
})

function fromHits<B>(path: BezierPath, { points, overlaps }: Hits<B>): Meetings {
  const along = ({ segment, t }: CurveParameter): number => segment.index + t
  const count = path.segments.length
  return {
    points: points.map(({ contact: { a, point, sine } }) => ({ at: along(a), point, sine })),
    overlaps: overlaps.flatMap(([start, end]): [number, number][] => {
      const [from, to] = [along(start.a), along(end.a)]
      if (from < to) return [[from, to]]
      // On a closed path an overlap may run through the start.
      const parts: [number, number][] = [
        [0, to],
        [from, count],
      ]
      return parts.filter(([low, high]) => low < high)
    }),
  }
}

/** `slack` is how far the path may be from where it is meant to be. */
export function meetingsOf(path: BezierPath, field: Field, precision: Precision, slack = 0): Meetings {
  const tolerance = precision.tolerance + slack
  if (field.equation) return meetingsByEquation(path, field, field.equation, tolerance, precision.accuracy)
  const index = indexOfCarrier(field.carrier as CurvedCarrier)
  return fromHits(
    path,
    intersectCurveSurface(curveIndexOf(path).segments, index, settingsOf(precision, tolerance)),
  )
}

/** Where a path meets another. */
export const meetingsOfPaths = (path: BezierPath, other: BezierPath, precision: Precision): Meetings =>
  fromHits(
    path,
    intersectCurves(
      curveIndexOf(path).segments,
      curveIndexOf(other),
      settingsOf(precision, precision.tolerance),
    ),
  )

/** How far from a meeting the path may stay within `tolerance` of the carrier, so that the meeting might be there. */
export function spreadOf(
  path: BezierPath,
  { at, point, sine }: Meeting,
  field: Field,
  tolerance: number,
): number {
  if (sine >= SHALLOW_ANGLE) return tolerance / sine
  const count = path.segments.length
  const pointAtStep = (step: number): Vector =>
    pointAlong(path, path.closed ? (at + step + count) % count : at + step)
  let step = TANGENCY_SLIP
  while (step < 1 / 8 && [step, -step].every((each) => field.holds(pointAtStep(each), tolerance))) step *= 4
  return Math.max(distance(point, pointAtStep(step)), distance(point, pointAtStep(-step)))
}
