// G-code is written from level paths that are already lines and arcs. grid.ts chooses the units and decimals,
// order.ts puts holes before the outlines around them, and cuts.ts turns each path into moves that the controllers
// accept (controllers.ts). The user's tool commands are checked in commands.ts. Start with `writeGcode`.
import { boxMagnitude } from '../../../core/numeric/boxes'
import { enforceLimit, MAX_OUTPUT } from '../../../core/numeric/limits'
import { controlBox, pathsOf } from '../../../core/shapes/parts'
import type { BezierPath } from '../../../core/shapes/types'
import { fixedDecimal } from '../decimals'
import type { Output } from '../drawing'
import { joinTexts } from '../joinTexts'
import { checkUnitsKept, linesOf, movesInZ, warnOfCommands, warnOfPower } from './commands'
import { LONGEST_LINE, RADIUS_MISMATCH, SINGLE_PRECISION } from './controllers'
import { cutsAlong } from './cuts'
import { gridFor, type Grid } from './grid'
import { DEFAULT_MACHINE } from './machine'
import { cuttingOrder } from './order'

const FEED_DECIMALS = 4

function warnOfLosses({ units, entities, tolerance, warn }: Output, grid: Grid, reach: number): void {
  if (grid.scale !== 1)
    warn({ code: 'units-converted', message: `the drawing is in ${units}, and the program in mm` })
  const layers = new Set(entities.map(({ layer }) => layer)).size
  if (layers > 1)
    warn({
      code: 'layers-merged',
      message: `G-code has no layers: the curves on the drawing's ${layers} layers are all cut alike`,
    })
  const noise = SINGLE_PRECISION * reach * grid.millimetres
  if (noise > Math.min(tolerance * grid.scale * grid.millimetres, RADIUS_MISMATCH)) {
    const effect = `may be off by ${Number(noise.toPrecision(2))} mm this far from the origin`
    const refusal = noise > RADIUS_MISMATCH ? ', and may refuse arcs' : ''
    warn({
      code: 'single-precision',
      message: `GRBL, which computes in single precision, ${effect}${refusal}`,
    })
  }
}

function toolCommands({ machine = {}, warn }: Output, units: 'G20' | 'G21'): [on: string[], off: string[]] {
  const on = linesOf(machine.toolOn ?? DEFAULT_MACHINE.toolOn)
  const off = linesOf(machine.toolOff ?? DEFAULT_MACHINE.toolOff)
  checkUnitsKept('the command that starts a cut', on, units)
  checkUnitsKept('the command that ends a cut', off, units)
  warnOfCommands([...on, ...off], warn)
  warnOfPower(on, warn)
  if (on.length > 0 && off.length === 0)
    warn({ code: 'tool-command', message: 'no command ends a cut, so the tool may stay on between cuts' })
  return [on, off]
}

/**
 * A program for GRBL and LinuxCNC that follows plane lines and arcs. It holds no text of the drawing, not even in a
 * comment: GRBL acts on some characters wherever they stand, and LinuxCNC on some comments.
 */
export function writeGcode(output: Output): string {
  const { units, entities, tolerance, machine = {}, onSegments } = output
  const grid = gridFor(units, tolerance)
  const unitsWord = grid.inches ? 'G20' : 'G21'
  const [toolOn, toolOff] = toolCommands(output, unitsWord)
  const feed = `F${fixedDecimal(machine.feed ?? DEFAULT_MACHINE.feed[grid.inches ? 'in' : 'mm'], FEED_DECIMALS)}`
  const paths = entities.flatMap(({ shape }) => pathsOf(shape))
  const reach = grid.scale * boxMagnitude(controlBox(paths))
  warnOfLosses(output, grid, reach)

  // LinuxCNC changes neither units nor plane until G40, and G94 clears the feed.
  const lines = ['G40', unitsWord, 'G90', 'G91.1', 'G17', 'G94', feed]
  // The last program's end has stopped the tool, but may have left it down.
  if (movesInZ(toolOff)) lines.push(...toolOff)
  let count = 0
  // A hole that touches its outline may stick out by the errors of both fits.
  const ordered = cuttingOrder(paths, 2 * tolerance)
  const cutPath = (path: BezierPath): string => {
    const { start, cuts } = cutsAlong(path, grid, reach)
    enforceLimit('the number of output segments', (count += cuts.length), MAX_OUTPUT)
    // The tool's commands may have set a feed of their own.
    cuts[0] += ` ${feed}`
    for (const cut of cuts) enforceLimit('the length of a line of G-code', cut.length, LONGEST_LINE)
    return [`G0 ${start}`, ...toolOn, cuts.join('\n'), ...toolOff].join('\n')
  }
  lines.push(joinTexts(ordered, cutPath, '\n'), 'M2\n')
  onSegments?.(count)
  return lines.join('\n')
}
