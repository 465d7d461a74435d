import { subtract, type Vector } from '../numeric/vectors'
import type { CurveCell } from '../queries/curveCell'
import { footOnCurve } from '../queries/footOnCurve'
import { areApart, chordShare, sineBetween } from './cellPairs'
import { curveGround } from './ground'
import { crossCurves } from './newton'
import type { Pairing, Touch } from './pairing'
import type { Lane } from './readGap'
import type { Terrain } from './search'

/** Names pairs of cells that need no search. */
export type CellFilter = (runner: CurveCell, cell: CurveCell) => boolean

export class CurveTerrain implements Terrain<CurveCell> {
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

  areApart(runner: CurveCell, cell: CurveCell): boolean {
    return (
      areApart(runner, cell, this.shift, this.tolerance) ||
      (this.ignores !== undefined && this.ignores(runner, cell))
    )
  }

  spread(cell: CurveCell): number {
    return cell.isFlat ? cell.spread : Infinity
  }

  isExhausted(cell: CurveCell): boolean {
    return cell.isSpeck
  }

  angle(runner: CurveCell, cell: CurveCell): number {
    return Math.asin(sineBetween(runner.axis, cell.axis))
  }

  solve(runner: CurveCell, cell: CurveCell): Touch | null {
    const { shift } = this
    const touch = crossCurves(
      runner.h,
      cell.h,
      shift,
      chordShare(runner, cell, shift, 1),
      chordShare(cell, runner, shift, -1),
    )
    if (!touch || touch.distance > this.tolerance) return null
    return { s: runner.parameterAt(touch.s), u: cell.parameterAt(touch.u), v: 0, distance: touch.distance }
  }

  within(runner: CurveCell, cell: CurveCell): Lane {
    return {
      course: { h: runner.h, shift: this.shift, ground: curveGround(cell.h, this.noise) },
      from: 0,
      to: 1,
      guess: { s: 0.5, u: 0.5, v: 0 },
      toWhole: (u) => [cell.parameterAt(u), 0],
    }
  }

  beside(runner: CurveCell, cell: CurveCell): Lane {
    const [first, second] = [cell.start, cell.end]
      .map((end) => subtract(end, this.shift))
      .map((end) => footOnCurve(runner.h, end, runner.shareAlong(end)).t)
    const [from, to] = [Math.min(first, second), Math.max(first, second)]
    return { ...this.within(runner, cell), from, to, guess: { s: (from + to) / 2, u: 0.5, v: 0 } }
  }
}
