// The search of `'auto'`, for one pairing. Both shapes are halved into cells until each pair of cells is apart,
// transversal, or so straight that a polynomial follows the gap between them.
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
  /** Whether their bounding volumes are further apart than the tolerance. */
  areApart(curveCell: CurveCell, cell: C): boolean
  /** The half-angle of its tangent cone, about its axis or plane; infinite unless descent on it is safe. */
  spread(cell: C): number
  /** Whether halving it would prove nothing more. */
  isExhausted(cell: C): boolean
  /** Between the segment's axis and the cell's axis or plane, up to a right angle. */
  angle(curveCell: CurveCell, cell: C): number
  /** Newton's method, in the parameters of the whole; `null` unless it converges within both cells. */
  solve(curveCell: CurveCell, cell: C): Candidate | null
  /** For descent within the two cells. */
  descentProblem(curveCell: CurveCell, cell: C): LocalProblem
  /** For following the gap, where the cells run side by side. */
  parallelProblem(curveCell: CurveCell, cell: C): LocalProblem
}

/** Cells whose spreads add up to less are so straight that a polynomial follows their gap. */
const STRAIGHT = 0.125

/** At this many times the spreads, the cells are so far from parallel that their distance has one minimum. */
const ONE_MINIMUM = 3

/** Pairs of cells. Identical curves of the highest degree take a hundredth of it. */
const MAX_VISITS = 3e6

/** Halving is cheaper than descent, and nearly always shows cells apart, until their spreads add up to this. */
const WORTH_DESCENT = 0.03

/** Finds a candidate in every interval where the segment is within tolerance of the other shape. */
export class SubdivisionSearch<C extends SearchCell<C>> {
  readonly candidates: Candidate[] = []
  /** Somewhere the two run side by side and close. */
  isGrazing = false
  /** Somewhere the gap all but vanishes without a plain crossing, or the cells grew too small to prove anything. */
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
    const curveSpread = curveCell.isFlat ? curveCell.spread : Infinity
    const cellSpread = tests.spread(cell)
    if (curveSpread + cellSpread < Infinity && this.solvePair(curveCell, cell, curveSpread + cellSpread))
      return
    const curveIsDone = curveCell.isPointLike || curveCell.size < tolerance / 4
    const cellIsDone = cell.size < tolerance / 4 || tests.isExhausted(cell)
    const isLast = curveIsDone
      ? cellIsDone || cellSpread < Infinity
      : cellIsDone && curveSpread < Infinity && curveCell.size <= 4 * Math.max(cell.size, tolerance)
    if (isLast) {
      this.isGrazing = this.isUndecided = true
      return this.descend(curveCell, cell)
    }
    // The larger goes first, unless only the other one is in the way of a proof.
    const isLopsided =
      curveSpread + cellSpread > WORTH_DESCENT &&
      (curveSpread > 4 * cellSpread || cellSpread > 4 * curveSpread) &&
      (curveSpread + cellSpread >= STRAIGHT || curveCell.size < 4 * cell.size)
    if (
      !curveIsDone &&
      (cellIsDone || (isLopsided ? curveSpread > cellSpread : curveCell.size > cell.size))
    ) {
      this.visit(curveCell.children[0], cell)
      this.visit(curveCell.children[1], cell)
    } else {
      this.visit(curveCell, cell.children[0])
      this.visit(curveCell, cell.children[1])
    }
  }

  /** Returns whether all that the two cells share has been found. */
  private solvePair(curveCell: CurveCell, cell: C, spread: number): boolean {
    const angle = this.tests.angle(curveCell, cell)
    // Where the tangent cones are disjoint, the cells are transversal and intersect at most once.
    if (angle > spread + SHALLOW_ANGLE) {
      const candidate = this.tests.solve(curveCell, cell)
      if (candidate) return this.candidates.push(candidate) > 0
      if (angle > ONE_MINIMUM * spread + SHALLOW_ANGLE) {
        if (spread <= WORTH_DESCENT) this.descend(curveCell, cell)
        return spread <= WORTH_DESCENT
      }
    }
    return spread < STRAIGHT && curveCell.size < 4 * cell.size && this.followGap(curveCell, cell)
  }

  private descend(curveCell: CurveCell, cell: C): void {
    const problem = this.tests.descentProblem(curveCell, cell)
    this.record(curveCell, problem, minimizeGap(problem.gapFunction, problem.guess, 1))
  }

  private followGap(curveCell: CurveCell, cell: C): boolean {
    const { pairing } = this
    const problem = this.tests.parallelProblem(curveCell, cell)
    // A gap from the whole patch is the same for each of its cells, and need be interpolated only once.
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
