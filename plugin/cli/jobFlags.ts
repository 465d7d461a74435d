// The flags of a job. Their order matters: a setting after `--layer` is that layer's, and one before any is for all.
import { describe } from '../../core/numeric/checks'
import { DECIMAL } from '../formats/decimals'
import { DEFAULT_MACHINE } from '../formats/gcode/machine'
import { refuseAbsentLayers } from '../formats/job/layers'
import { checkJob, type Job, type JobNames } from '../formats/job/options'
import type { OutputFormat } from '../formats/table'
import { layeredPartsOf, type Source } from '../host/design/source'
import { checkingUsage, UsageError } from './command'

/** For `parseCommandLine`, which must also be asked for its `tokens`. */
export const JOB_FLAGS = {
  layer: { type: 'string' },
  kerf: { type: 'string' },
  origin: { type: 'string' },
  feed: { type: 'string' },
  power: { type: 'string' },
  passes: { type: 'string' },
  'tool-on': { type: 'string' },
  'tool-off': { type: 'string' },
} as const

export const JOB_HELP = `  --layer NAME      Only the named layers, cut in the order given. Each of the next six flags is
                    for the layer that it follows or, before any --layer, for all.
  --kerf W          The width of the cut. Closed outlines move away from the material by half of it.
  --feed F          G-code: mm a minute, or inches for a drawing in inches. Default: ${DEFAULT_MACHINE.feed.mm} or ${DEFAULT_MACHINE.feed.in}.
  --power S         G-code: the laser's power or the spindle's speed, as the controller's S word.
  --passes N        G-code: how many times each path is cut. Default: 1.
  --tool-on CODE    G-code: what starts a cut, such as M4. Repeat it for more lines. Default: ${DEFAULT_MACHINE.toolOn}.
  --tool-off CODE   G-code: what ends a cut. Default: ${DEFAULT_MACHINE.toolOff}.
  --origin corner   Moves the lower left corner of what is written to (0, 0).`

const NAMES: JobNames = {
  layers: '--layer',
  kerf: '--kerf',
  origin: '--origin',
  feed: '--feed',
  power: '--power',
  passes: '--passes',
  toolOn: '--tool-on',
  toolOff: '--tool-off',
  ofLayer: (flag, _, layer) => `${flag} of layer ${describe(layer)}`,
}

const NUMBERS = new Map([
  ['kerf', 'a number, in drawing units'],
  ['feed', 'a number, in mm or inches a minute'],
  ['power', 'a number, as after S in G-code'],
  ['passes', 'a whole number'],
])

const COMMANDS = new Map([
  ['tool-on', 'toolOn'],
  ['tool-off', 'toolOff'],
])

interface Token {
  kind: string
  name?: string
  value?: string
}

/** `meaning` completes “must be”. */
export function parseNumber(flag: string, meaning: string, text: string): number {
  if (DECIMAL.test(text)) return Number(text)
  const hint = text.includes(',') ? ' (write a decimal point, not a comma)' : ''
  throw new UsageError(`${flag} must be ${meaning}, but is ${describe(text)}${hint}`)
}

export function parseJob(tokens: readonly Token[], format: OutputFormat): Job {
  const all: Record<string, string | number> = {}
  const layers: (typeof all)[] = []
  for (const { name = '', value = '' } of tokens) {
    const settings = layers.at(-1) ?? all
    const command = COMMANDS.get(name)
    if (name === 'layer') layers.push({ name: value })
    else if (name === 'origin') all.origin = value
    else if (NUMBERS.has(name)) settings[name] = parseNumber(`--${name}`, NUMBERS.get(name)!, value)
    else if (command) {
      // A flag gives more lines when it is repeated, or with `\n`, which few shells turn into a line break.
      const lines = value.replaceAll('\\n', '\n')
      settings[command] = command in settings ? `${settings[command]}\n${lines}` : lines
    }
  }
  return checkingUsage(() => checkJob(NAMES, { ...all, ...(layers.length > 0 && { layers }) }, format))
}

/** To name a layer that is not there is bad usage. */
export const checkJobLayers = (job: Job, source: Source): void =>
  checkingUsage(() => refuseAbsentLayers(NAMES.layers, job, layeredPartsOf(source)))
