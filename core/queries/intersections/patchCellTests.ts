// What subdivision asks of a cell of a curve and a cell of a patch, whose bounding volume is an oriented box.
import { pointAt } from '../../bernstein/homogeneous'
import type { Net } from '../../bernstein/net'
import { add, clamp, dot, scale } from '../../numeric/vectors'
import type { CurveCell } from '../../prepared/curveCell'
import type { PatchCell } from '../../prepared/patchCell'
import { footOnPatch } from '../../prepared/projection'
import { patchProjector } from './gap'
import { newtonSolver } from './newton'
import type { Pairing } from './pairing'
import type { CellPairTests } from './subdivision'

export function patchCellTests(
  { shift, noise, project, settings }: Pairing<unknown>,
  net: Net,
): CellPairTests<PatchCell> {
  const { tolerance } = settings
  /** The shares of the segment's chord between which it may be near the cell. */
  const clip = (curveCell: CurveCell, cell: PatchCell): [number, number] =>
    cell.box.clip(
      add(curveCell.start, shift),
      scale(curveCell.axis, curveCell.chord),
      curveCell.radius + tolerance,
    )
  const middleOf = (curveCell: CurveCell, cell: PatchCell): number => {
    const [enter, leave] = clip(curveCell, cell)
    return (clamp(enter, 0, 1) + clamp(leave, 0, 1)) / 2
  }
  return {
    areApart(curveCell, cell) {
      if (curveCell.isFlat) {
        const [enter, leave] = clip(curveCell, cell)
        if (enter > leave || enter > 1 || leave < 0) return true
        if (curveCell.radius === 0) return false
      }
      return cell.box.excludes(curveCell.points, shift, tolerance)
    },
    spread: (cell) => (cell.isInjective ? cell.slope : Infinity),
    isExhausted: (cell) => cell.isExhausted,
    angle: (curveCell, cell) => Math.asin(Math.min(Math.abs(dot(curveCell.axis, cell.normal)), 1)),
    solve(curveCell, cell) {
      const candidate = newtonSolver.solveCurvePatch(curveCell.h, cell.net, shift, middleOf(curveCell, cell))
      if (!candidate) return null
      const [u, v] = cell.parametersAt(candidate.u, candidate.v)
      return { s: curveCell.parameterAt(candidate.s), u, v, distance: candidate.distance }
    },
    descentProblem: (curveCell, cell) => ({
      gapFunction: { h: curveCell.h, shift, project: patchProjector(cell.net, noise) },
      net: cell.net,
      from: 0,
      to: 1,
      guess: { s: middleOf(curveCell, cell), u: 0.5, v: 0.5 },
      toWhole: (u, v) => cell.parametersAt(u, v),
    }),
    // The foot may leave the cell, so that the gap stays smooth across its edges.
    parallelProblem(curveCell, cell) {
      const s = middleOf(curveCell, cell)
      const foot = footOnPatch(cell.net, add(pointAt(curveCell.h, s), shift), 0.5, 0.5)
      const [u, v] = cell.parametersAt(foot.u, foot.v)
      const guess = { s, u, v }
      return {
        gapFunction: { h: curveCell.h, shift, project },
        net,
        from: 0,
        to: 1,
        guess,
        toWhole: (...at) => at,
      }
    },
  }
}
