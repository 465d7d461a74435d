// The `auto` route for one pairing: both are cut into cells until each pair is apart, or simple enough to solve.
import { RationalError } from '../numeric/errors'
import type { CurveCell } from '../queries/curveCell'
import { approach } from './approach'
import { SHALLOW_ANGLE, type Pairing, type Touch } from './pairing'
import type { Profile } from './profile'
import { isOnBranch, readGap, type Lane } from './readGap'

interface Cell<C> {
  readonly size: number
  readonly children: readonly C[]
}

/** What the search needs to know of the ground's cells. */
export interface Terrain<C extends Cell<C>> {
  areApart(runner: CurveCell, cell: C): boolean
  /** No secant of the cell is at a larger angle to its axis or plane; infinite unless descent on it is safe. */
  spread(cell: C): number
  isExhausted(cell: C): boolean
  /** Between the runner's axis and the cell's axis or plane, up to a right angle. */
  angle(runner: CurveCell, cell: C): number
  /** Plain Newton, in the parameters of the whole; `null` unless it converges within both cells. */
  solve(runner: CurveCell, cell: C): Touch | null
  /** For descent within the two cells. */
  within(runner: CurveCell, cell: C): Lane
  /** For following the gap, where the cells run side by side. */
  beside(runner: CurveCell, cell: C): Lane
}

export interface Search {
  readonly touches: Touch[]
  /** Somewhere the two run side by side and close. */
  isGrazing: boolean
  /** Somewhere nothing was proven. */
  isUndecided: boolean
}

/** Cells whose spreads add up to less are so straight that a polynomial follows their gap. */
const STRAIGHT = 0.125

/** At this many times the spreads, the cells are so far from parallel that their distance has one minimum. */
const STEEP = 3

/** Pairs of cells. Identical curves of the highest degree take a hundredth of it. */
const MAX_VISITS = 3e6

/** Finds a touch in every stretch where the runner is within tolerance of the ground. */
export function search<C extends Cell<C>>(pairing: Pairing<unknown>, terrain: Terrain<C>, root: C): Search {
  const { tolerance } = pairing.settings
  const found: Search = { touches: [], isGrazing: false, isUndecided: false }
  const record = (runner: CurveCell, lane: Lane, { s, u, v, distance }: Touch): void => {
    if (distance > tolerance) return
    const [wholeU, wholeV] = lane.toWhole(u, v)
    found.touches.push({ s: runner.parameterAt(s), u: wholeU, v: wholeV, distance })
  }
  const descend = (runner: CurveCell, cell: C): void => {
    const lane = terrain.within(runner, cell)
    record(runner, lane, approach(lane.course, lane.guess, 1))
  }
  const readings = new Map<CurveCell, Profile>()
  const follow = (runner: CurveCell, cell: C): boolean => {
    const lane = terrain.beside(runner, cell)
    // Cells side by side send the runner over the same ground, and its gap need be read only once.
    const earlier = lane.course.ground === pairing.ground ? readings.get(runner) : undefined
    if (earlier && isOnBranch(earlier, lane)) return true
    const reading = readGap(lane, tolerance, pairing.noise)
    if (reading?.profile) readings.set(runner, reading.profile)
    if (!reading) return false
    found.isGrazing ||= reading.touches.length > 0 || reading.isClose
    found.isUndecided ||= reading.isClose
    for (const touch of reading.touches) record(runner, lane, touch)
    return true
  }
  let visits = 0
  const visit = (runner: CurveCell, cell: C): void => {
    if (terrain.areApart(runner, cell)) return
    if (++visits > MAX_VISITS) {
      throw new RationalError(
        'limit-exceeded',
        `the shapes stay too close and too folded to be told apart within the limit of ${MAX_VISITS} steps`,
      )
    }
    const runnerIsDone = runner.isSpeck || runner.size < tolerance / 4
    const cellIsDone = terrain.isExhausted(cell) || cell.size < tolerance / 4
    const own = runner.isFlat ? runner.spread : Infinity
    const other = terrain.spread(cell)
    if (own + other < Infinity) {
      const angle = terrain.angle(runner, cell)
      if (angle > own + other + SHALLOW_ANGLE) {
        const touch = terrain.solve(runner, cell)
        if (touch) return void found.touches.push(touch)
        if (angle > STEEP * (own + other) + SHALLOW_ANGLE) return descend(runner, cell)
      }
      if (own + other < STRAIGHT && runner.size < 4 * cell.size && follow(runner, cell)) return
    }
    if (
      (runnerIsDone && (cellIsDone || other < Infinity)) ||
      (cellIsDone && own < Infinity && runner.size <= 4 * Math.max(cell.size, tolerance))
    ) {
      found.isGrazing = found.isUndecided = true
      return descend(runner, cell)
    }
    // The larger goes first, unless only the other one is in the way of a proof.
    const favour = own + other < STRAIGHT ? 1 : own < STRAIGHT / 4 ? 0 : other < STRAIGHT / 4 ? Infinity : 1
    const splitsRunner =
      !runnerIsDone && (cellIsDone || favour === Infinity || runner.size * favour > cell.size)
    if (splitsRunner) for (const half of runner.children) visit(half, cell)
    else for (const half of cell.children) visit(runner, half)
  }
  visit(pairing.runner.root, root)
  return found
}
