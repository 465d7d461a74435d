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

/** Cells whose spreads add up to less are so straight that a polynomial follows their gap. */
const STRAIGHT = 0.125

/** At this many times the spreads, the cells are so far from parallel that their distance has one minimum. */
const STEEP = 3

/** Pairs of cells. Identical curves of the highest degree take a hundredth of it. */
const MAX_VISITS = 3e6

/** Halving is cheaper than descent, and nearly always shows cells apart, until their spreads add up to this. */
const WORTH_DESCENT = 0.03

/** Finds a touch in every stretch where the runner is within tolerance of the ground. */
export class Search<C extends Cell<C>> {
  readonly touches: Touch[] = []
  /** Somewhere the two run side by side and close. */
  isGrazing = false
  /** Somewhere nothing was proven. */
  isUndecided = false
  private readonly tolerance: number
  private visits = 0
  private profiles: Map<CurveCell, Profile> | undefined = undefined

  constructor(
    private readonly pairing: Pairing<unknown>,
    private readonly terrain: Terrain<C>,
    root: C,
  ) {
    this.tolerance = pairing.settings.tolerance
    this.visit(pairing.runner.root, root)
  }

  private visit(runner: CurveCell, cell: C): void {
    const { terrain, tolerance } = this
    if (terrain.areApart(runner, cell)) return
    if (++this.visits > MAX_VISITS) refuseEndless()
    const own = runner.isFlat ? runner.spread : Infinity
    const other = terrain.spread(cell)
    if (own + other < Infinity && this.settle(runner, cell, own + other)) return
    const runnerIsDone = runner.isSpeck || runner.size < tolerance / 4
    const cellIsDone = cell.size < tolerance / 4 || terrain.isExhausted(cell)
    const isLast = runnerIsDone
      ? cellIsDone || other < Infinity
      : cellIsDone && own < Infinity && runner.size <= 4 * Math.max(cell.size, tolerance)
    if (isLast) {
      this.isGrazing = this.isUndecided = true
      return this.descend(runner, cell)
    }
    // The larger goes first, unless only the other one is in the way of a proof.
    const isLopsided =
      own + other > WORTH_DESCENT &&
      (own > 4 * other || other > 4 * own) &&
      (own + other >= STRAIGHT || runner.size < 4 * cell.size)
    if (!runnerIsDone && (cellIsDone || (isLopsided ? own > other : runner.size > cell.size))) {
      this.visit(runner.children[0], cell)
      this.visit(runner.children[1], cell)
    } else {
      this.visit(runner, cell.children[0])
      this.visit(runner, cell.children[1])
    }
  }

  /** Returns whether all that the two cells share has been found. */
  private settle(runner: CurveCell, cell: C, spread: number): boolean {
    const angle = this.terrain.angle(runner, cell)
    if (angle > spread + SHALLOW_ANGLE) {
      const touch = this.terrain.solve(runner, cell)
      if (touch) return this.touches.push(touch) > 0
      if (angle > STEEP * spread + SHALLOW_ANGLE) {
        if (spread <= WORTH_DESCENT) this.descend(runner, cell)
        return spread <= WORTH_DESCENT
      }
    }
    return spread < STRAIGHT && runner.size < 4 * cell.size && this.follow(runner, cell)
  }

  private descend(runner: CurveCell, cell: C): void {
    const lane = this.terrain.within(runner, cell)
    this.record(runner, lane, approach(lane.course, lane.guess, 1))
  }

  private follow(runner: CurveCell, cell: C): boolean {
    const { pairing } = this
    const lane = this.terrain.beside(runner, cell)
    // Cells side by side send the runner over the same ground, and its gap need be read only once.
    const earlier = lane.course.ground === pairing.ground ? this.profiles?.get(runner) : undefined
    if (earlier && isOnBranch(earlier, lane)) return true
    const reading = readGap(lane, this.tolerance, pairing.noise)
    if (!reading) return false
    if (reading.profile) (this.profiles ??= new Map()).set(runner, reading.profile)
    this.isGrazing ||= reading.touches.length > 0 || reading.isClose
    this.isUndecided ||= reading.isClose
    for (const touch of reading.touches) this.record(runner, lane, touch)
    return true
  }

  private record(runner: CurveCell, lane: Lane, { s, u, v, distance }: Touch): void {
    if (distance > this.tolerance) return
    const [wholeU, wholeV] = lane.toWhole(u, v)
    this.touches.push({ s: runner.parameterAt(s), u: wholeU, v: wholeV, distance })
  }
}

function refuseEndless(): never {
  const cause = 'the shapes stay too close and too folded to be told apart'
  throw new RationalError('limit-exceeded', `${cause} within the limit of ${MAX_VISITS} steps`)
}
