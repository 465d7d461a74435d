// A loop that is closed in space need not be closed in the parameters: it jumps across a seam, and along a pole. Here
// loops are cut into runs at those jumps, and the runs are joined along the border of the grid, with the face on the
// left. So every face is a plain region in a rectangle, whatever its carrier. Start at `closedLoops`.
import { signedArea } from '../curves/area'
import { distance, lerp, samePoint, type Vector } from '../numeric/vectors'
import { withEnds } from '../shapes/chain'
import { makeCurve } from '../shapes/make'
import { endOf, startOf } from '../shapes/parts'
import type { BezierCurve, SolidCoedge } from '../shapes/types'
import { patchAt, type CarrierGrid, type CarrierPatch } from './grid'

/** An interval of one segment of an edge. `from` is the greater where a loop in the parameters runs against it. */
export interface EdgePart {
  readonly coedge: SolidCoedge
  readonly segment: number
  readonly from: number
  readonly to: number
}

/** A part of the boundary of a face, in its carrier's parameters, with the face on its left. */
export interface ParameterCurve {
  /** 2D. Its t from 0 to 1 goes with the edge's from `from` to `to`. */
  readonly curve: BezierCurve
  /** Absent on a seam, and where the carrier collapses to a point. */
  readonly edge?: EdgePart
}

/** A parameter curve in a grid lies within one patch. */
export interface PatchCurve extends ParameterCurve {
  readonly patch: CarrierPatch
}

/** The vertex, or joint, at which a parameter curve starts, and how far the curves that meet there may be from it. */
export interface Joint {
  readonly point: Vector
  readonly reach: number
}

/** Two ends that are this many times `reach` apart, as measured on their patch, are one point in the parameters. */
const WELD_REACHES = 8

/** Loops that leave a pole within this share of a patch from where they arrive turn back there. */
const SAME_MERIDIAN = 1e-6

/** A line in grid parameters, cut at the sides of the patches. */
function linesBetween(grid: CarrierGrid, from: Vector, to: Vector): PatchCurve[] {
  const stops = [from, to].map((point, share) => ({ share, point }))
  for (const axis of [0, 1]) {
    const [low, high] = [from[axis], to[axis]].sort((a, b) => a - b)
    for (let at = Math.floor(low) + 1; at < high; at++) {
      const share = (at - from[axis]) / (to[axis] - from[axis])
      stops.push({ share, point: from.map((value, k) => (k === axis ? at : lerp(value, to[k], share))) })
    }
  }
  const points = stops.sort((a, b) => a.share - b.share).map(({ point }) => point)
  return points.slice(1).flatMap((end, k) => {
    const start = points[k]
    const patch = patchAt(grid, (start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    return samePoint(start, end) ? [] : [{ curve: makeCurve([start, end]), patch }]
  })
}

/** Where one curve is to end and the next to start, and whether the loop jumps to another place on the border there. */
function meeting(
  { poles, counts, isClosed }: CarrierGrid,
  before: PatchCurve,
  after: PatchCurve,
  { point, reach }: Joint,
): { end: Vector; start: Vector; jumps: boolean } {
  const [end, start] = [endOf(before.curve).slice(), startOf(after.curve).slice()]
  const pole = poles.find(
    ({ axis, at, point: own }) =>
      distance(own, point) <= 2 * reach && [end, start].every((uv) => Math.abs(uv[axis] - at) < 1 / 2),
  )
  let jumps = false
  for (const axis of [0, 1]) {
    const step = Math.abs(end[axis] - start[axis])
    const extent = Math.max(before.patch.extents[axis], after.patch.extents[axis])
    if (pole?.axis === axis) end[axis] = start[axis] = pole.at
    else if (pole ? step > SAME_MERIDIAN : isClosed[axis] && step > counts[axis] / 2) {
      jumps = true
      if (!pole) [end[axis], start[axis]] = end[axis] > start[axis] ? [counts[axis], 0] : [0, counts[axis]]
    } else if (pole || step * extent <= WELD_REACHES * reach)
      end[axis] = start[axis] = start[axis] % 1 === 0 ? start[axis] : end[axis]
  }
  return { end, start, jumps }
}

/** The loop as it stands if it never jumps; otherwise its runs from one jump to the next. */
function cutAtJumps(
  grid: CarrierGrid,
  loop: readonly (PatchCurve & { joint: Joint })[],
): { closed: PatchCurve[][]; runs: PatchCurve[][] } {
  const meetings = loop.map((after, k) => meeting(grid, loop.at(k - 1)!, after, after.joint))
  const first = meetings.findIndex(({ jumps }) => jumps)
  const runs: PatchCurve[][] = first < 0 ? [[]] : []
  for (let count = 0; count < loop.length; count++) {
    const k = (Math.max(first, 0) + count) % loop.length
    const [{ curve, patch, edge }, own, next] = [loop[k], meetings[k], meetings[(k + 1) % loop.length]]
    if (own.jumps) runs.push([])
    runs[runs.length - 1].push(
      { curve: withEnds(curve, own.start, next.end), patch, edge },
      ...(next.jumps ? [] : linesBetween(grid, next.end, next.start)),
    )
  }
  return first < 0 ? { closed: runs, runs: [] } : { closed: [], runs }
}

const cornersOf = ({ counts: [u, v] }: CarrierGrid): Vector[] => [
  [0, 0],
  [u, 0],
  [u, v],
  [0, v],
]

/** How far a point of the border is from the first corner, anticlockwise. */
function borderPosition({ counts: [width, height] }: CarrierGrid, [u, v]: Vector): number {
  if (v === 0) return u
  if (u === width) return width + v
  return v === height ? 2 * width + height - u : 2 * (width + height) - v
}

/** From one point of the border to another, anticlockwise; `ahead` says how far along it each point is. */
function alongBorder(
  grid: CarrierGrid,
  from: Vector,
  to: Vector,
  ahead: (point: Vector) => number,
): PatchCurve[] {
  const corners = cornersOf(grid).filter((corner) => ahead(corner) < ahead(to))
  const stops = [from, ...corners.sort((a, b) => ahead(a) - ahead(b)), to]
  return stops.slice(1).flatMap((stop, k) => linesBetween(grid, stops[k], stop))
}

/** Each run leads on to the first that starts after its end, on the way round the border. `null` if two lead to one. */
function joinRuns(grid: CarrierGrid, runs: readonly PatchCurve[][]): PatchCurve[][] | null {
  const perimeter = 2 * (grid.counts[0] + grid.counts[1])
  const entryOf = (run: readonly PatchCurve[]): Vector => startOf(run[0].curve)
  const unused = new Set(runs)
  const loops: PatchCurve[][] = []
  for (const first of unused) {
    const chain: PatchCurve[][] = []
    let run = first
    do {
      if (!unused.delete(run)) return null
      const exit = endOf(run[run.length - 1].curve)
      const ahead = (point: Vector): number =>
        (borderPosition(grid, point) - borderPosition(grid, exit) + perimeter) % perimeter
      const next = runs.reduce((best, other) => (ahead(entryOf(other)) < ahead(entryOf(best)) ? other : best))
      chain.push(run, alongBorder(grid, exit, entryOf(next), ahead))
      run = next
    } while (run !== first)
    loops.push(chain.flat())
  }
  return loops
}

/** Whether a curve without an edge runs along a side of the grid at which the carrier simply ends. */
function isOnFreeSide({ counts, isClosed, poles }: CarrierGrid, { curve, edge }: PatchCurve): boolean {
  const [start, end] = [startOf(curve), endOf(curve)]
  const isFree = (axis: number): boolean =>
    start[axis] === end[axis] &&
    start[axis] % counts[axis] === 0 &&
    !isClosed[axis] &&
    !poles.some((pole) => pole.axis === axis && pole.at === start[axis])
  return !edge && [0, 1].some(isFree)
}

/** The face's boundary as closed loops in grid parameters; `null` if the loops given bound no part of the carrier. */
export function closedLoops(
  grid: CarrierGrid,
  loops: readonly (readonly (PatchCurve & { joint: Joint })[])[],
): PatchCurve[][] | null {
  const cut = loops.map((loop) => cutAtJumps(grid, loop))
  const [closed, runs] = [cut.flatMap((each) => each.closed), cut.flatMap((each) => each.runs)]
  const joined = joinRuns(grid, runs)
  if (!joined) return null
  const area = closed.reduce((sum, loop) => sum + signedArea(loop.map(({ curve }) => curve)), 0)
  if (runs.length === 0 && area <= 0)
    joined.push(cornersOf(grid).flatMap((corner, k, all) => linesBetween(grid, corner, all[(k + 1) % 4])))
  const isBounded = !joined.some((loop) => loop.some((curve) => isOnFreeSide(grid, curve)))
  return isBounded ? [...joined, ...closed] : null
}
