// Parameter curves on a carrier whose parameters have no closed form. Points of a segment are projected on a patch, one
// from the last, until the segment leaves it. Start at `curvesByDescent`.
import { chebyshevNodes } from '../bernstein/chebyshev'
import { DU, DV, netJetAt, newNetJet, vectorIn } from '../bernstein/net'
import { pointOn } from '../curves/edit'
import { frameAt } from '../curves/frame'
import { padBox } from '../numeric/boxes'
import { GOLDEN_SECTIONS } from '../numeric/tolerances'
import { add, cross, distance, dot, lerp, norm, unit, type Vector } from '../numeric/vectors'
import { footOnPatch, type PatchFoot } from '../prepared/projection'
import { feetInCells } from '../prepared/surfaceFeet'
import { makeCurve } from '../shapes/make'
import type { BezierCurve } from '../shapes/types'
import { areProportional } from '../surfaces/grid'
import { distanceIfAlike } from '../topology/sew'
import type { CarrierPatch } from './grid'
import { curveThrough, DEGREE, MAX_DEPTH, type ProjectedPart, type Projection } from './interpolation'

/** Each halving of a step may take a trial that misses and one that does not, with as many again for bends. */
const MAX_TRIALS = 4 * MAX_DEPTH

const jet = /* @__PURE__ */ newNetJet()

interface Sample extends PatchFoot {
  readonly t: number
}

/** How far the left of a direction points out of the patch, if the foot is on one of its sides: from 0 to 2. */
function outwardness(patch: CarrierPatch, { u, v }: PatchFoot, direction: Vector, reach: number): number {
  netJetAt(patch.patches[0].net, u, v, jet)
  const [alongU, alongV] = [vectorIn(jet, DU), vectorIn(jet, DV)]
  // The left of a direction has a part along +u if it runs against v, and along +v if it runs with u.
  const lefts = [-dot(direction, unit(alongV) ?? alongV), dot(direction, unit(alongU) ?? alongU)]
  const width = norm(cross(alongU, alongV))
  return [u, v].reduce((sum, at, axis) => {
    const room = lefts[axis] > 0 ? 1 - at : at
    return room * width <= reach * norm(axis === 0 ? alongV : alongU) ? sum + Math.abs(lefts[axis]) : sum
  }, 0)
}

/** The patch at t. Along a side between two, it is the one on the segment's left. */
function locate(projection: Projection, t: number, sense: number): { patch: CarrierPatch; sample: Sample } {
  const { grid, segment, reach } = projection
  const point = pointOn(segment, t)
  const direction = (frameAt(segment, t)?.tangent ?? [0, 0, 0]).map((value) => sense * value)
  const choices = grid.tree.overlapping(padBox([point, point], reach)).flatMap((index) => {
    const patch = grid.patches[index]
    return feetInCells(patch, point, reach).feet.map(({ u, v, distance }) => {
      const sample = { t, u, v, distance }
      return { patch, sample, cost: outwardness(patch, sample, direction, reach) + distance / reach / 4 }
    })
  })
  if (choices.length === 0) projection.refuseAt(point)
  return choices.reduce((best, choice) => (choice.cost < best.cost ? choice : best))
}

/** The foot of the point at t, by descent from a sample nearby. At a pole, the parameter that is free stays. */
function sampleAt({ segment, reach }: Projection, patch: CarrierPatch, t: number, near: Sample): Sample {
  const { net } = patch.patches[0]
  const { u, v, distance } = footOnPatch(net, patch.toLocal(pointOn(segment, t)), near.u, near.v)
  netJetAt(net, u, v, jet)
  const [isUFree, isVFree] = [DU, DV].map((at) => norm(vectorIn(jet, at)) <= reach)
  return { t, u: isUFree ? near.u : u, v: isVFree ? near.v : v, distance }
}

/** The sample at `target` if the segment stays on the patch that far; otherwise about the last at which it does. */
function advance(projection: Projection, patch: CarrierPatch, start: Sample, target: number): Sample {
  const { reach } = projection
  let inside = start
  for (let count = 0, step = target - start.t; count < MAX_TRIALS && inside.t !== target; count++) {
    const t = Math.abs(step) < Math.abs(target - inside.t) ? inside.t + step : target
    const next = sampleAt(projection, patch, t, inside)
    // A point that is missed from afar, as round a sharp bend, is tried again from nearer.
    if (next.distance > reach) step = (t - inside.t) / 2
    // Just past the side of the patch, so the parameters are on that side.
    else if (next.distance > reach / 2 && (next.u % 1 === 0 || next.v % 1 === 0)) return next
    else inside = next
  }
  return inside
}

/** Samples at these t in turn, as far as the segment stays on the patch; and then the last t at which it does. */
function follow(
  projection: Projection,
  patch: CarrierPatch,
  start: Sample,
  ts: readonly number[],
): { samples: Sample[]; exit?: number } {
  const samples: Sample[] = []
  for (const t of ts) {
    const next = advance(projection, patch, samples.at(-1) ?? start, t)
    if (next.t !== t) return { samples, exit: next.t }
    samples.push(next)
  }
  return { samples }
}

/** The curve through samples at the Chebyshev nodes; `null` if it strays from the segment between them. */
function interpolated(
  { segment, reach }: Projection,
  patch: CarrierPatch,
  samples: Sample[],
): BezierCurve | null {
  const values = [samples.map(({ u }) => u), samples.map(({ v }) => v)]
  return curveThrough(patch, reach, values, (k, u, v) => {
    const t = lerp(samples[0].t, samples[DEGREE].t, chebyshevNodes(2 * DEGREE)[k])
    return distance(patch.toLocal(pointOn(segment, t)), patch.localPointAt(u, v))
  })
}

/** The whole segment, if it is written as a side of a patch that lies on its left. Most edges are. */
function asSide({ grid, segment, reach }: Projection, from: number, to: number): ProjectedPart | null {
  const start = segment.controlPoints.at(-from)!
  for (const index of grid.tree.overlapping(padBox([start, start], reach))) {
    const patch = grid.patches[index]
    // The first two sides run anticlockwise, and the others against it.
    const runsWith = (side: number): boolean => side < 2 === from < to
    // Two lines are alike whatever their weights, but here they must also keep pace.
    const side = patch.sides.findIndex(
      (own, k) =>
        distanceIfAlike(segment, own, runsWith(k)) <= reach &&
        areProportional(segment.weights, runsWith(k) ? own.weights : own.weights.toReversed()),
    )
    if (side < 0) continue
    const ends = (side < 2 ? [0, 1] : [1, 0]).map((t) => add(patch.corner, patch.onSide(side, t)))
    return { curve: makeCurve(ends), patch, from, to }
  }
  return null
}

export function curvesByDescent(projection: Projection, from: number, to: number): ProjectedPart[] {
  const side = asSide(projection, from, to)
  if (side) return [side]
  const parts: ProjectedPart[] = []
  const sense = Math.sign(to - from)
  const project = (first: number, last: number, depth: number, known?: ReturnType<typeof locate>): void => {
    if (first === last) return
    if (depth > MAX_DEPTH) projection.refuseAt(pointOn(projection.segment, first))
    const { patch, sample } = known ?? locate(projection, lerp(first, last, GOLDEN_SECTIONS[3]), sense)
    const ts = chebyshevNodes(DEGREE).map((share) => lerp(first, last, share))
    const before = follow(projection, patch, sample, ts.filter((t) => sense * t < sense * sample.t).reverse())
    const after = follow(
      projection,
      patch,
      sample,
      ts.filter((t) => sense * t >= sense * sample.t),
    )
    if (before.exit !== undefined || after.exit !== undefined) {
      const [entry, exit] = [before.exit ?? first, after.exit ?? last]
      project(first, entry, depth + 1)
      project(entry, exit, depth + 1, { patch, sample })
      return project(exit, last, depth + 1)
    }
    const curve = interpolated(projection, patch, [...before.samples.reverse(), ...after.samples])
    if (curve) return void parts.push({ curve, patch, from: first, to: last })
    project(first, (first + last) / 2, depth + 1)
    project((first + last) / 2, last, depth + 1)
  }
  project(from, to, 0)
  return parts
}
