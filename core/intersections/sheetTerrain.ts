import { pointAt } from '../bernstein/homogeneous'
import { add, clamp, dot, scale } from '../numeric/vectors'
import type { CurveCell } from '../queries/curveCell'
import { footOnSheet } from '../queries/footOnSheet'
import type { SheetCell } from '../queries/sheetCell'
import { sheetGround } from './ground'
import { crossSheet } from './newton'
import type { Pairing } from './pairing'
import type { Terrain } from './search'

export function sheetTerrain({ shift, noise, ground, settings }: Pairing<unknown>): Terrain<SheetCell> {
  const { tolerance } = settings
  /** The shares of the runner's chord between which it may be near the cell. */
  const clip = (runner: CurveCell, cell: SheetCell): [number, number] =>
    cell.box.clip(add(runner.start, shift), scale(runner.axis, runner.chord), runner.radius + tolerance)
  const middleOf = (runner: CurveCell, cell: SheetCell): number => {
    const [enter, leave] = clip(runner, cell)
    return (clamp(enter, 0, 1) + clamp(leave, 0, 1)) / 2
  }
  return {
    areApart(runner, cell) {
      if (runner.isFlat) {
        const [enter, leave] = clip(runner, cell)
        if (enter > leave || enter > 1 || leave < 0) return true
        if (runner.radius === 0) return false
      }
      return cell.box.excludes(runner.points, shift, tolerance)
    },
    spread: (cell) => (cell.isUpright ? cell.slope : Infinity),
    isExhausted: (cell) => cell.isExhausted,
    angle: (runner, cell) => Math.asin(Math.min(Math.abs(dot(runner.axis, cell.normal)), 1)),
    solve(runner, cell) {
      const touch = crossSheet(runner.h, cell.net, shift, middleOf(runner, cell))
      if (!touch) return null
      const [u, v] = cell.parametersAt(touch.u, touch.v)
      return { s: runner.parameterAt(touch.s), u, v, distance: touch.distance }
    },
    within: (runner, cell) => ({
      course: { h: runner.h, shift, ground: sheetGround(cell.net, noise) },
      from: 0,
      to: 1,
      guess: { s: middleOf(runner, cell), u: 0.5, v: 0.5 },
      toWhole: (u, v) => cell.parametersAt(u, v),
    }),
    // The foot may leave the cell, so that the gap stays smooth across its edges.
    beside(runner, cell) {
      const s = middleOf(runner, cell)
      const foot = footOnSheet(cell.net, add(pointAt(runner.h, s), shift), 0.5, 0.5)
      const [u, v] = cell.parametersAt(foot.u, foot.v)
      const guess = { s, u, v }
      return { course: { h: runner.h, shift, ground }, from: 0, to: 1, guess, toWhole: (...at) => at }
    },
  }
}
