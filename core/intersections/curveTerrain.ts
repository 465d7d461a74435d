import { subtract, type Vector } from '../numeric/vectors'
import type { CurveCell } from '../queries/curveCell'
import { footOnCurve } from '../queries/footOnCurve'
import { areApart, chordShare, sineBetween } from './cellPairs'
import { curveProjector } from './ground'
import { solveCurveCurve } from './newton'
import type { Pairing, Candidate } from './pairing'
import type { LocalProblem } from './readGap'
import type { CellPairTests } from './search'

/** Names pairs of cells that need no search. */
export type CellFilter = (curveCell: CurveCell, cell: CurveCell) => boolean

export class CurveCellTests implements CellPairTests<CurveCell> {
  private readonly shift: Vector
  private readonly tolerance: number
  private readonly noise: number

  constructor(
    pairing: Pairing<unknown>,
    private readonly ignores: CellFilter | undefined,
  ) {
    this.shift = pairing.shift
    this.tolerance = pairing.settings.tolerance
    this.noise = pairing.noise
  }

  areApart(curveCell: CurveCell, cell: CurveCell): boolean {
    return (
      areApart(curveCell, cell, this.shift, this.tolerance) ||
      (this.ignores !== undefined && this.ignores(curveCell, cell))
    )
  }

  spread(cell: CurveCell): number {
    return cell.isFlat ? cell.spread : Infinity
  }

  isExhausted(cell: CurveCell): boolean {
    return cell.isPointLike
  }

  angle(curveCell: CurveCell, cell: CurveCell): number {
    return Math.asin(sineBetween(curveCell.axis, cell.axis))
  }

  solve(curveCell: CurveCell, cell: CurveCell): Candidate | null {
    const { shift } = this
    const candidate = solveCurveCurve(
      curveCell.h,
      cell.h,
      shift,
      chordShare(curveCell, cell, shift, 1),
      chordShare(cell, curveCell, shift, -1),
    )
    if (!candidate || candidate.distance > this.tolerance) return null
    return {
      s: curveCell.parameterAt(candidate.s),
      u: cell.parameterAt(candidate.u),
      v: 0,
      distance: candidate.distance,
    }
  }

  within(curveCell: CurveCell, cell: CurveCell): LocalProblem {
    return {
      gapFunction: { h: curveCell.h, shift: this.shift, project: curveProjector(cell.h, this.noise) },
      from: 0,
      to: 1,
      guess: { s: 0.5, u: 0.5, v: 0 },
      toWhole: (u) => [cell.parameterAt(u), 0],
    }
  }

  beside(curveCell: CurveCell, cell: CurveCell): LocalProblem {
    const [first, second] = [cell.start, cell.end]
      .map((end) => subtract(end, this.shift))
      .map((end) => footOnCurve(curveCell.h, end, curveCell.shareAlong(end)).t)
    const [from, to] = [Math.min(first, second), Math.max(first, second)]
    return { ...this.within(curveCell, cell), from, to, guess: { s: (from + to) / 2, u: 0.5, v: 0 } }
  }
}
