// A *run* is a part of a loop from one point of the grid's border, its entry, to another, its exit. Here runs are joined
// along the border into closed loops. Exits and entries take turns round it, but where a face is pinched they coincide,
// and rounding may swap them. So no exit looks for its own entry. Both are put in order, and the k-th exit is joined to
// the (k + shift)-th entry. The one shift is decided by the whole face. Start at `joinRuns`.
import { pointOn } from '../curves/edit'
import { rootBetween } from '../numeric/bracket'
import { UNIT_ROUNDOFF } from '../numeric/tolerances'
import { angleBetween, distance, subtract, type Vector } from '../numeric/vectors'
import { endOf, startOf } from '../shapes/parts'
import type { BezierCurve } from '../shapes/types'
import { linesBetween, type PatchCurve } from './border'
import type { CarrierGrid } from './grid'
import { loopArea } from './outlines'

type Run = readonly PatchCurve[]

/** An entry or an exit. */
interface RunEnd {
  readonly run: Run
  /** The run's curve there, and its t. */
  readonly curve: BezierCurve
  readonly t: number
  readonly point: Vector
  /** How far it is from the first corner, anticlockwise. */
  readonly position: number
}

/** Ends within this share of a patch may be one point. */
const TIE = 1e-6

/** In patches: where edges touch one another and a seam to the fourth order, their ends may be this far out of turn. */
const MOST_OUT_OF_TURN = 1 / 32

const perimeterOf = ({ counts }: CarrierGrid): number => 2 * (counts[0] + counts[1])

function borderPosition({ counts: [width, height] }: CarrierGrid, [u, v]: Vector): number {
  if (v === 0) return u
  if (u === width) return width + v
  return v === height ? 2 * width + height - u : 2 * (width + height) - v
}

const cornersOf = ({ counts: [u, v] }: CarrierGrid): Vector[] => [
  [0, 0],
  [u, 0],
  [u, v],
  [0, v],
]

function endOfRun(grid: CarrierGrid, run: Run, t: number): RunEnd {
  const { curve } = run.at(-t)!
  const point = t === 0 ? startOf(curve) : endOf(curve)
  return { run, curve, t, point, position: borderPosition(grid, point) }
}

/** Anticlockwise. Runs do not cross, so at one point they are in the order that they have a little way off. */
function compareEnds(grid: CarrierGrid, a: RunEnd, b: RunEnd): number {
  const gap = a.position - b.position
  if (Math.abs(gap) > TIE) return gap
  const chords = [a, b].map(({ curve, t, point }) => distance(pointOn(curve, 1 - t), point))
  const radius = Math.min(...chords) / 2
  if (!(Math.abs(gap) < radius / 16)) return gap
  const corners = cornersOf(grid)
  const side = corners.findLastIndex(
    (corner) => borderPosition(grid, corner) <= Math.min(a.position, b.position),
  )
  const backward = subtract(corners[side], corners[(side + 1) % 4])
  const [first, second] = [a, b].map(({ curve, t, point }, k) => {
    const beyond = (at: number): number => distance(pointOn(curve, at), point) - radius
    const off = pointOn(curve, rootBetween(beyond, [t, 1 - t], [-radius, chords[k] - radius]))
    return angleBetween(backward, subtract(off, a.point))
  })
  return first - second
}

/** From one point of the border to another that is `length` further round it, which may be negative. */
function alongBorder(grid: CarrierGrid, from: Vector, to: Vector, length: number): PatchCurve[] {
  const [perimeter, start] = [perimeterOf(grid), borderPosition(grid, from)]
  const ahead = (corner: Vector): number =>
    (Math.sign(length) * (borderPosition(grid, corner) - start) + perimeter) % perimeter
  const corners = cornersOf(grid).filter((corner) => ahead(corner) < Math.abs(length))
  const stops = [from, ...corners.sort((a, b) => ahead(a) - ahead(b)), to]
  return stops.slice(1).flatMap((stop, k) => linesBetween(grid, stops[k], stop))
}

/** For each number of times that a shift of 0 would run along the border, how much of the border that is. */
function lengthsByCover(
  grid: CarrierGrid,
  exits: readonly RunEnd[],
  entries: readonly RunEnd[],
): Map<number, number> {
  const steps = [...exits, ...entries].sort((a, b) => a.position - b.position)
  const lengths = new Map([[0, perimeterOf(grid) - steps[steps.length - 1].position]])
  let [cover, last] = [0, 0]
  for (const { position, t } of steps) {
    lengths.set(cover, (lengths.get(cover) ?? 0) + position - last)
    cover += t === 1 ? 1 : -1
    last = position
  }
  return lengths
}

function joinedAt(
  grid: CarrierGrid,
  exits: readonly RunEnd[],
  entries: readonly RunEnd[],
  shift: number,
): PatchCurve[][] {
  const unused = new Map(exits.map(({ run }, k) => [run, k]))
  const loops: PatchCurve[][] = []
  for (let [run] of unused) {
    const chain: Run[] = []
    for (let k = unused.get(run); k !== undefined; k = unused.get(run)) {
      unused.delete(run)
      const turns = Math.floor((k + shift) / entries.length)
      const [exit, entry] = [exits[k], entries[k + shift - turns * entries.length]]
      const length = entry.position + turns * perimeterOf(grid) - exit.position
      chain.push(run, alongBorder(grid, exit.point, entry.point, length))
      run = entry.run
    }
    loops.push(chain.flat())
  }
  return loops
}

/** Whether the loops go round more than they leave out. A slit, which has no area but for rounding, does not. */
function encloses(loops: readonly Run[]): boolean {
  let [area, length] = [0, 0]
  for (const loop of loops) {
    area += loopArea(loop)
    for (const { curve } of loop) length += distance(startOf(curve), endOf(curve))
  }
  return area > 64 * UNIT_ROUNDOFF * length
}

/** The loops that bound a face together with those that are `closed` already; `null` if it would cover a part twice. */
export function joinRuns(
  grid: CarrierGrid,
  runs: readonly Run[],
  closed: readonly Run[],
): PatchCurve[][] | null {
  if (runs.length === 0) return encloses(closed) ? [] : [alongBorder(grid, [0, 0], [0, 0], perimeterOf(grid))]
  const [entries, exits] = [0, 1].map((t) =>
    runs.map((run) => endOfRun(grid, run, t)).sort((a, b) => compareEnds(grid, a, b)),
  )
  const covers = [...lengthsByCover(grid, exits, entries)].flatMap(([cover, length]) =>
    length > MOST_OUT_OF_TURN ? cover : [],
  )
  const least = Math.min(...covers)
  if (Math.max(...covers) > least + 1) return null
  const joined = joinedAt(grid, exits, entries, -least)
  // If nearly all of the border is alike, the face is either small or all but small holes.
  return covers.length > 1 || encloses([...joined, ...closed])
    ? joined
    : joinedAt(grid, exits, entries, 1 - least)
}
