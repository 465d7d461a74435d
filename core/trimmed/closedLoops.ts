// A loop that is closed in space need not be closed in the parameters: it jumps across a seam, and along a pole. Here
// loops are cut into runs at those jumps, and the runs are joined along the border of the grid (joinRuns.ts), with the
// face on the left. So every face is a plain region in a rectangle, whatever its carrier. Start at `closedLoops`.
import { distance, lerpPoint, samePoint, type Vector } from '../numeric/vectors'
import { endOf, startOf } from '../shapes/parts'
import { linesBetween, type PatchCurve } from './border'
import { patchAt, type CarrierGrid, type Pole } from './grid'
import { joinRuns } from './joinRuns'
import { withEndsOnce } from './outlines'

/** A parameter curve as it was projected, before it is made to meet its neighbours. */
export interface LooseCurve extends PatchCurve {
  /** Where it starts in space. */
  readonly jointOf: () => Vector
  /** How far it and the curve before it may be from there. */
  readonly reach: number
}

/** Two ends that are this many times `reach` apart, as measured on their patch, are one point in the parameters. */
const WELD_REACHES = 8

/** Loops that leave a pole within this share of a patch from where they arrive turn back there. */
const SAME_MERIDIAN = 1e-6

/** How a loop gets from one curve to the next. */
interface Meeting {
  /** Where the one is to end, and the other to start. */
  readonly end: Vector
  readonly start: Vector
  /** Where the loop comes to the border and where it leaves it again, if it jumps. */
  readonly jump?: readonly [exit: Vector, entry: Vector]
}

/** The pole at which the loop passes from one meridian to another, or to which one of the curves comes. */
function poleBetween(
  { poles, counts, isClosed }: CarrierGrid,
  end: Vector,
  after: LooseCurve,
): Pole | undefined {
  const start = startOf(after.curve)
  return poles.find(({ axis, at, point }) => {
    if (Math.abs(end[axis] - at) >= 1 / 2 || Math.abs(start[axis] - at) >= 1 / 2) return false
    const step = Math.abs(end[1 - axis] - start[1 - axis])
    const turns = Math.min(step, isClosed[1 - axis] ? counts[1 - axis] - step : step) > SAME_MERIDIAN
    return (
      (turns || end[axis] === at || start[axis] === at) && distance(point, after.jointOf()) <= 2 * after.reach
    )
  })
}

function meeting(grid: CarrierGrid, before: PatchCurve, after: LooseCurve): Meeting {
  const { counts, isClosed } = grid
  if (samePoint(endOf(before.curve), startOf(after.curve)))
    return { end: startOf(after.curve), start: startOf(after.curve) }
  const [end, start] = [endOf(before.curve).slice(), startOf(after.curve).slice()]
  const pole = poleBetween(grid, end, after)
  const isWeldable = (axis: number, step: number): boolean =>
    Math.abs(step) * Math.max(before.patch.extents[axis], after.patch.extents[axis]) <=
    WELD_REACHES * after.reach
  const seams: number[] = []
  for (const axis of [0, 1]) {
    const step = Math.abs(end[axis] - start[axis])
    if (pole?.axis === axis) end[axis] = start[axis] = pole.at
    else if (!pole && isClosed[axis] && step > counts[axis] / 2) seams.push(axis)
    else if (pole ? step <= SAME_MERIDIAN : isWeldable(axis, step))
      end[axis] = start[axis] = start[axis] % 1 === 0 ? start[axis] : end[axis]
  }
  if (pole && !samePoint(end, start)) return { end, start, jump: [end, start] }
  if (seams.length === 0) return { end, start }
  // Beside a pole, ends that meet in space may be far from the seam in the parameters. Lines then lead them to it.
  const [exit, entry] = [end.slice(), end.slice()]
  for (const axis of seams) {
    ;[exit[axis], entry[axis]] = end[axis] > start[axis] ? [counts[axis], 0] : [0, counts[axis]]
    if (isWeldable(axis, end[axis] - exit[axis])) end[axis] = exit[axis]
    if (isWeldable(axis, start[axis] - entry[axis])) start[axis] = entry[axis]
  }
  return { end, start, jump: [exit, entry] }
}

/** Whether the line that bridges a meeting goes far afield, as across a carrier that nearly closes. */
function leavesJoint(
  grid: CarrierGrid,
  { end, start, jump }: Meeting,
  { jointOf, reach }: LooseCurve,
): boolean {
  if (jump || samePoint(end, start)) return false
  const [u, v] = lerpPoint(end, start, 1 / 2)
  const patch = patchAt(grid, u, v)
  const middle = patch.localPointAt(u - patch.corner[0], v - patch.corner[1])
  return distance(middle, patch.toLocal(jointOf())) > WELD_REACHES ** 2 * reach
}

/** The loop as it stands if it never jumps; otherwise its runs from one jump to the next. */
function cutAtJumps(
  grid: CarrierGrid,
  loop: readonly LooseCurve[],
  meetings: readonly Meeting[],
): { closed: PatchCurve[][]; runs: PatchCurve[][] } {
  const first = meetings.findIndex(({ jump }) => jump)
  const runs: PatchCurve[][] = first < 0 ? [[]] : []
  for (let count = 0; count < loop.length; count++) {
    const k = (Math.max(first, 0) + count) % loop.length
    const [{ curve, patch, edge }, own, next] = [loop[k], meetings[k], meetings[(k + 1) % loop.length]]
    if (own.jump) runs.push(linesBetween(grid, own.jump[1], own.start))
    runs[runs.length - 1].push(
      { curve: withEndsOnce(curve, own.start, next.end), patch, edge },
      ...linesBetween(grid, next.end, next.jump?.[0] ?? next.start),
    )
  }
  return first < 0 ? { closed: runs, runs: [] } : { closed: [], runs }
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

/** Whether the runs together go round a carrier that is closed both ways, as one circle round a torus does. */
function windsRound({ counts, isClosed }: CarrierGrid, runs: readonly PatchCurve[][]): boolean {
  const advance = (axis: number): number =>
    runs.reduce((sum, run) => sum + endOf(run[run.length - 1].curve)[axis] - startOf(run[0].curve)[axis], 0)
  return isClosed.every(Boolean) && counts.some((count, axis) => Math.abs(advance(axis)) > count / 2)
}

/** The face's boundary as closed loops in grid parameters; `null` if the loops given bound no part of the carrier. */
export function closedLoops(
  grid: CarrierGrid,
  loops: readonly (readonly LooseCurve[])[],
): PatchCurve[][] | null {
  const meetings = loops.map((loop) => loop.map((after, k) => meeting(grid, loop.at(k - 1)!, after)))
  if (
    loops.some((loop, k) => loop.some((after, position) => leavesJoint(grid, meetings[k][position], after)))
  )
    return null
  const cut = loops.map((loop, k) => cutAtJumps(grid, loop, meetings[k]))
  const [closed, runs] = [cut.flatMap((each) => each.closed), cut.flatMap((each) => each.runs)]
  const joined = windsRound(grid, runs) ? null : joinRuns(grid, runs, closed)
  // Where two edges miss each other at a vertex, a line between them may well lie on a side of the grid.
  const given = new Set(runs.flat())
  if (!joined?.every((loop) => loop.every((curve) => given.has(curve) || !isOnFreeSide(grid, curve))))
    return null
  return [...joined, ...closed]
}
