// G-code is written from level paths that are already lines and arcs. grid.ts chooses the units and decimals,
// stages.ts gives each layer its settings, order.ts puts holes before the outlines around them, and cuts.ts turns each
// path into moves that the controllers accept (controllers.ts). The user's tool commands are checked in commands.ts,
// and the user's order of layers in loose.ts. Start with `writeGcode`.
import { boxMagnitude } from '../../../core/numeric/boxes'
import { enforceLimit, MAX_OUTPUT } from '../../../core/numeric/limits'
import { controlBox } from '../../../core/shapes/parts'
import type { BezierPath } from '../../../core/shapes/types'
import { fixedDecimal } from '../decimals'
import type { Output } from '../drawing'
import { joinTexts } from '../joinTexts'
import { checkUnitsKept, movesInZ, SETTING_DECIMALS, warnOfCommands, warnOfPower } from './commands'
import { LONGEST_LINE, RADIUS_MISMATCH, SINGLE_PRECISION } from './controllers'
import { cutsAlong } from './cuts'
import { gridFor, type Grid } from './grid'
import { warnOfLooseParts } from './loose'
import { DEFAULT_MACHINE } from './machine'
import { stagesOf, type Stage } from './stages'

function warnOfLosses({ units, entities, job, tolerance, warn }: Output, grid: Grid, reach: number): void {
  if (grid.scale !== 1)
    warn({ code: 'units-converted', message: `the drawing is in ${units}, and the program in mm` })
  const layers = new Set(entities.map(({ layer }) => layer)).size
  if (layers > 1 && !job?.layers)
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

function checkTools(stages: readonly Stage[], units: 'G20' | 'G21', warn: Output['warn']): void {
  for (const { toolOn, toolOff } of stages) {
    checkUnitsKept('the command that starts a cut', toolOn, units)
    checkUnitsKept('the command that ends a cut', toolOff, units)
  }
  warnOfCommands(
    stages.flatMap(({ toolOn, toolOff }) => [...toolOn, ...toolOff]),
    warn,
  )
  for (const { toolOn, layer } of stages) warnOfPower(toolOn, layer, warn)
  if (stages.some(({ toolOn, toolOff }) => toolOn.length > 0 && toolOff.length === 0))
    warn({ code: 'tool-command', message: 'no command ends a cut, so the tool may stay on between cuts' })
}

/**
 * A program for GRBL and LinuxCNC that follows plane lines and arcs. It holds no text of the drawing, not even in a
 * comment: GRBL acts on some characters wherever they stand, and LinuxCNC on some comments.
 */
export function writeGcode(output: Output): string {
  const { units, tolerance, warn, onSegments } = output
  const grid = gridFor(units, tolerance)
  const unitsWord = grid.inches ? 'G20' : 'G21'
  const stages = stagesOf(output)
  checkTools(stages, unitsWord, warn)
  const reach = grid.scale * boxMagnitude(controlBox(stages.flatMap(({ paths }) => paths)))
  warnOfLosses(output, grid, reach)
  warnOfLooseParts(stages, 2 * tolerance, warn)
  const feedOf = ({ feed = DEFAULT_MACHINE.feed[grid.inches ? 'in' : 'mm'] }: Stage): string =>
    `F${fixedDecimal(feed, SETTING_DECIMALS)}`

  // LinuxCNC changes neither units nor plane until G40, and G94 clears the feed.
  const lines = ['G40', unitsWord, 'G90', 'G91.1', 'G17', 'G94']
  let count = 0
  stages.forEach((stage, index) => {
    const { paths, passes, toolOn, toolOff } = stage
    const feed = feedOf(stage)
    if (index === 0 || feed !== feedOf(stages[index - 1])) lines.push(feed)
    // The last program's end has stopped the tool, but may have left it down. So may the last layer's own commands.
    if (movesInZ(toolOff) && toolOff.join() !== stages[index - 1]?.toolOff.join()) lines.push(...toolOff)
    const cutPath = (path: BezierPath): string => {
      const { start, cuts } = cutsAlong(path, grid, reach)
      enforceLimit('the number of output segments', (count += passes * cuts.length), MAX_OUTPUT)
      // The tool's commands may have set a feed of their own.
      cuts[0] += ` ${feed}`
      for (const cut of cuts) enforceLimit('the length of a line of G-code', cut.length, LONGEST_LINE)
      const pass = [`G0 ${start}`, ...toolOn, cuts.join('\n'), ...toolOff].join('\n')
      return pass + `\n${pass}`.repeat(passes - 1)
    }
    lines.push(joinTexts(paths, cutPath, '\n'))
  })
  onSegments?.(count)
  return [...lines, 'M2\n'].join('\n')
}
