// Branches for what `locateBranches` cannot take: raw estimates, t outside [0, 1], and ratio curves.
import { pointAt, type Homogeneous } from '../bernstein/homogeneous'
import { findCusps } from '../curves/cusps'
import { coordinateRounding } from '../numeric/tolerances'
import { add, distance, lerp, subtract, type Vector } from '../numeric/vectors'
import { placedForm, plainTriple, sizeBox, type PlaneCurve } from '../resultants/planeForm'
import { isRatioCurve, type RatioCurve } from '../resultants/ratioCurve'
import { ratioAt } from '../resultants/ratios'
import type { CurveLocation, CurveShape } from '../shapes/types'
import type { WithDistance } from './branches'
import type { Foot } from './footOnCurve'
import { outlineOf, type Segment } from './outline'

/** One curve, seen from the point asked about. */
export interface Track {
  readonly curve: PlaneCurve
  readonly h: Homogeneous
  /** The point, relative to the origin of `h`. */
  readonly local: Vector
  readonly tolerance: number
  readonly rounding: number
  /** The number of this track in its shape, and of the one that follows it across a joint. */
  readonly order: number
  readonly nextOrder: number | undefined
  /** The ends and cusps. */
  anchors(): readonly number[]
  locationAt(t: number): CurveLocation
}

/** Outside [0, 1], or with weights of both signs, no hull bounds a stretch, so it is sampled. */
const STRETCH_SAMPLES = 32

function ratioTrack(curve: RatioCurve, point: Vector, tolerance: number): Track {
  const form = placedForm(curve)
  const [w, x, y] = plainTriple(form)
  const sign = Math.sign(w[0])
  const h = w.flatMap((weight, k) => [sign * x[k] * form.size, sign * y[k] * form.size, 0, sign * weight])
  const rounding = coordinateRounding(sizeBox(curve))
  // The search for cusps needs control points, and so positive weights.
  const cusps = (): number[] =>
    w.every((weight) => sign * weight > 0) ? findCusps(h, rounding).map(({ t }) => t) : []
  return {
    curve,
    h,
    local: subtract(point, form.origin),
    tolerance,
    rounding,
    order: 0,
    nextOrder: undefined,
    anchors: () => [0, ...cusps(), 1],
    locationAt: (t) => ({ index: 0, t, point: [ratioAt(curve.x, t), ratioAt(curve.y, t)] }),
  }
}

function extendedLocation(segment: Segment, t: number, dimension: number): CurveLocation {
  if (t >= 0 && t <= 1) return segment.locationAt(t)
  return {
    ...segment.locationAt(0),
    t,
    point: add(segment.origin, pointAt(segment.h, t)).slice(0, dimension),
  }
}

/** The curves of the shape that may pass the point, in order. */
export function tracksOf(
  shape: CurveShape | RatioCurve,
  point: Vector,
  tolerance: number,
  extend: boolean,
): Track[] {
  if (isRatioCurve(shape)) return [ratioTrack(shape, point, tolerance)]
  const { segments, tree, rounding, dimension } = outlineOf(shape)
  const near: Segment[] = []
  if (!extend) {
    tree.around(point, tolerance, (order) => {
      near.push(segments[order])
      return tolerance
    })
  }
  return (extend ? segments : near.sort((a, b) => a.order - b.order)).map((segment) => ({
    curve: segment.curve,
    h: segment.h,
    local: segment.toLocal(point),
    tolerance,
    rounding,
    order: segment.order,
    nextOrder: segment.next?.order,
    anchors: () => segment.anchors.map(({ t }) => t),
    locationAt: (t) => extendedLocation(segment, t, dimension),
  }))
}

export const footAt = ({ h, local }: Track, t: number): Foot => ({
  t,
  distance: distance(pointAt(h, t), local),
})

/** Whether the track stays within tolerance of the point from one parameter to the other. */
function staysNear(track: Track, from: number, to: number): boolean {
  for (let k = 0; k <= STRETCH_SAMPLES; k++) {
    const gap = footAt(track, lerp(from, to, k / STRETCH_SAMPLES)).distance
    if (!(gap <= track.tolerance + track.rounding)) return false
  }
  return true
}

/** The nearest foot of each branch within tolerance, ascending. */
export function onePerBranch(track: Track, feet: readonly Foot[]): Foot[] {
  const kept: Foot[] = []
  for (const foot of feet.filter((each) => each.distance <= track.tolerance).sort((a, b) => a.t - b.t)) {
    const last = kept.at(-1)
    if (!last || !staysNear(track, last.t, foot.t)) kept.push(foot)
    else if (foot.distance < last.distance) kept[kept.length - 1] = foot
  }
  return kept
}

/** The end or cusp of the same branch that rounding cannot tell from the foot, or else the foot. */
export function snapped(track: Track, foot: Foot): Foot {
  const at = pointAt(track.h, foot.t)
  const anchor = track
    .anchors()
    .find((t) => distance(pointAt(track.h, t), at) <= track.rounding && staysNear(track, t, foot.t))
  const snap = anchor === undefined ? foot : footAt(track, anchor)
  return snap.distance <= track.tolerance ? snap : foot
}

interface Hit extends Foot {
  readonly track: Track
}

/** Of two hits on one branch: one on its segment before one on an extension, then the nearer. */
function isBetter(a: Hit, b: Hit): boolean {
  const isInside = ({ t }: Hit): boolean => t >= 0 && t <= 1
  return isInside(a) === isInside(b) ? a.distance < b.distance - a.track.rounding : isInside(a)
}

/** The locations of the feet on all tracks, with a branch that runs across joints only once. */
export function locateOnTracks(
  tracks: readonly Track[],
  feetOn: (track: Track) => readonly Foot[],
): WithDistance<CurveLocation>[] {
  const hitsOf = new Map(
    tracks.map((track) => [track.order, feetOn(track).map((foot) => ({ ...foot, track }))]),
  )
  const lostTo = new Map<Hit, Hit>()
  const winnerOf = (hit: Hit): Hit => (lostTo.has(hit) ? winnerOf(lostTo.get(hit)!) : hit)
  const hits = [...hitsOf.values()].flat()
  for (const hit of hits) {
    const following = hitsOf.get(hit.track.nextOrder ?? -1)?.find(({ track, t }) => staysNear(track, 0, t))
    if (!following || !staysNear(hit.track, hit.t, 1)) continue
    const pair = [winnerOf(hit), winnerOf(following)]
    const [first, second] = pair.sort((a, b) => a.track.order - b.track.order || a.t - b.t)
    if (first === second) continue
    if (isBetter(second, first)) lostTo.set(first, second)
    else lostTo.set(second, first)
  }
  return hits
    .filter((hit) => !lostTo.has(hit))
    .map(({ track, t, distance }) => ({ ...track.locationAt(t), distance }))
}
