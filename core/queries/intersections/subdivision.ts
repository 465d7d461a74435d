// The `auto` route for one pairing: both are cut into cells until each pair is apart, or simple enough to solve.
import { RationalError } from '../../numeric/errors'
import { SHALLOW_ANGLE } from '../../numeric/tolerances'
import type { CurveCell } from '../../prepared/curveCell'
import { minimizeGap } from './gap'
import { isOnBranch, solveGap, type GapInterpolant, type LocalProblem } from './gapInterpolant'
import type { Candidate, Pairing } from './pairing'

interface SearchCell<C> {
  readonly size: number
  readonly children: readonly C[]
}

/** What the search needs to know of the other shape's cells. */
export interface CellPairTests<C extends SearchCell<C>> {
  areApart(curveCell: CurveCell, cell: C): boolean
  /** No secant of the cell is at a larger angle to its axis or plane; infinite unless descent on it is safe. */
  spread(cell: C): number
  isExhausted(cell: C): boolean
  /** Between the segment's axis and the cell's axis or plane, up to a right angle. */
  angle(curveCell: CurveCell, cell: C): number
  /** Plain Newton, in the parameters of the whole; `null` unless it converges within both cells. */
  solve(curveCell: CurveCell, cell: C): Candidate | null
  /** For descent within the two cells. */
  within(curveCell: CurveCell, cell: C): LocalProblem
  /** For following the gap, where the cells run side by side. */
  beside(curveCell: CurveCell, cell: C): LocalProblem
}

/** Cells whose spreads add up to less are so straight that a polynomial follows their gap. */
const STRAIGHT = 0.125

/** At this many times the spreads, the cells are so far from parallel that their distance has one minimum. */
const STEEP = 3

/** Pairs of cells. Identical curves of the highest degree take a hundredth of it. */
const MAX_VISITS = 3e6

/** Halving is cheaper than descent, and nearly always shows cells apart, until their spreads add up to this. */
const WORTH_DESCENT = 0.03

/** Finds a candidate in every interval where the segment is within tolerance of the other shape. */
export class SubdivisionSearch<C extends SearchCell<C>> {
  readonly candidates: Candidate[] = []
  /** Somewhere the two run side by side and close. */
  isGrazing = false
  /** Somewhere nothing was proven. */
  isUndecided = false
  private readonly tolerance: number
  private visits = 0
  private interpolants: Map<CurveCell, GapInterpolant> | undefined = undefined

  constructor(
    private readonly pairing: Pairing<unknown>,
    private readonly tests: CellPairTests<C>,
    root: C,
  ) {
    this.tolerance = pairing.settings.tolerance
    this.visit(pairing.segment.root, root)
  }

  private visit(curveCell: CurveCell, cell: C): void {
    const { tests, tolerance } = this
    if (tests.areApart(curveCell, cell)) return
    if (++this.visits > MAX_VISITS) refuseEndless()
    const own = curveCell.isFlat ? curveCell.spread : Infinity
    const other = tests.spread(cell)
    if (own + other < Infinity && this.settle(curveCell, cell, own + other)) return
    const curveIsDone = curveCell.isPointLike || curveCell.size < tolerance / 4
    const cellIsDone = cell.size < tolerance / 4 || tests.isExhausted(cell)
    const isLast = curveIsDone
      ? cellIsDone || other < Infinity
      : cellIsDone && own < Infinity && curveCell.size <= 4 * Math.max(cell.size, tolerance)
    if (isLast) {
      this.isGrazing = this.isUndecided = true
      return this.descend(curveCell, cell)
    }
    // The larger goes first, unless only the other one is in the way of a proof.
    const isLopsided =
      own + other > WORTH_DESCENT &&
      (own > 4 * other || other > 4 * own) &&
      (own + other >= STRAIGHT || curveCell.size < 4 * cell.size)
    if (!curveIsDone && (cellIsDone || (isLopsided ? own > other : curveCell.size > cell.size))) {
      this.visit(curveCell.children[0], cell)
      this.visit(curveCell.children[1], cell)
    } else {
      this.visit(curveCell, cell.children[0])
      this.visit(curveCell, cell.children[1])
    }
  }

  /** Returns whether all that the two cells share has been found. */
  private settle(curveCell: CurveCell, cell: C, spread: number): boolean {
    const angle = this.tests.angle(curveCell, cell)
    if (angle > spread + SHALLOW_ANGLE) {
      const candidate = this.tests.solve(curveCell, cell)
      if (candidate) return this.candidates.push(candidate) > 0
      if (angle > STEEP * spread + SHALLOW_ANGLE) {
        if (spread <= WORTH_DESCENT) this.descend(curveCell, cell)
        return spread <= WORTH_DESCENT
      }
    }
    return spread < STRAIGHT && curveCell.size < 4 * cell.size && this.follow(curveCell, cell)
  }

  private descend(curveCell: CurveCell, cell: C): void {
    const problem = this.tests.within(curveCell, cell)
    this.record(curveCell, problem, minimizeGap(problem.gapFunction, problem.guess, 1))
  }

  private follow(curveCell: CurveCell, cell: C): boolean {
    const { pairing } = this
    const problem = this.tests.beside(curveCell, cell)
    // Cells side by side send the segment over the other shape, and its gap need be read only once.
    const earlier =
      problem.gapFunction.project === pairing.project ? this.interpolants?.get(curveCell) : undefined
    if (earlier && isOnBranch(earlier, problem)) return true
    const solution = solveGap(problem, this.tolerance, pairing.noise)
    if (!solution) return false
    if (solution.interpolant) (this.interpolants ??= new Map()).set(curveCell, solution.interpolant)
    this.isGrazing ||= solution.candidates.length > 0 || solution.isClose
    this.isUndecided ||= solution.isClose
    for (const candidate of solution.candidates) this.record(curveCell, problem, candidate)
    return true
  }

  private record(curveCell: CurveCell, problem: LocalProblem, { s, u, v, distance }: Candidate): void {
    if (distance > this.tolerance) return
    const [wholeU, wholeV] = problem.toWhole(u, v)
    this.candidates.push({ s: curveCell.parameterAt(s), u: wholeU, v: wholeV, distance })
  }
}

function refuseEndless(): never {
  const cause = 'the shapes stay too close and too folded to be told apart'
  throw new RationalError('limit-exceeded', `${cause} within the limit of ${MAX_VISITS} steps`)
}
