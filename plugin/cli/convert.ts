import { checkPositive, describe } from '../../core/numeric/checks'
import { withContext } from '../../core/numeric/errors'
import { checkChoices, type ChoiceNames, type Choices, type OutputChoices } from '../formats/choices'
import { DEFAULT_TOLERANCE_MM } from '../formats/convert'
import { DECIMAL } from '../formats/decimals'
import { DEFAULT_MACHINE, type MachineNames, type MachineOptions } from '../formats/gcode/machine'
import { checkMachineOptions, CURVE_KINDS, type Format } from '../formats/table'
import { checkUnit } from '../formats/units'
import type { Warning } from '../formats/warning'
import { convertSource, type Source } from '../host/design/source'
import { checkingUsage, parseCommandLine, UsageError, type Command } from './command'
import { isDesignFile } from './design'
import { buildDesign, parseParameters, type DesignRequest } from './designDrawing'
import { EXTENSIONS, formatOf } from './extensions'
import { checkTarget, isSameFile, readInput, replaceFile } from './files'
import { availableMemory, readIfItFits } from './heap'
import { summarize, summarizeMesh } from './summary'
import type { Terminal } from './terminal'

interface Request extends DesignRequest {
  choices: OutputChoices
  units?: string
  /** `null` for a design. */
  inputFormat: Format | null
  tolerance?: number
  machine: MachineOptions
}

const CHOICE_FLAGS: ChoiceNames = {
  curves: '--curves',
  dxfVersion: '--dxf-version',
  keepCircles: '--keep-circles',
}

const MACHINE_FLAGS: MachineNames = { feed: '--feed', toolOn: '--tool-on', toolOff: '--tool-off' }

/** Files this large take long enough to read that a terminal says so. */
const SLOW_READ_BYTES = 2 ** 20

function parsePositive(flag: string, unit: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined
  if (DECIMAL.test(text)) return checkPositive(flag, Number(text))
  const hint = text.includes(',') ? ' (write a decimal point, not a comma)' : ''
  throw new UsageError(`${flag} must be a number, in ${unit}, but is ${describe(text)}${hint}`)
}

/** A flag gives more lines when it is repeated, or with `\n`, which few shells turn into a line break. */
const parseLines = (texts: string[] | undefined): string | undefined =>
  texts?.join('\n').replaceAll('\\n', '\n')

function parseRequest(args: string[]): Request {
  const { values, positionals } = parseCommandLine({
    args,
    allowPositionals: true,
    options: {
      output: { type: 'string', short: 'o' },
      tolerance: { type: 'string' },
      curves: { type: 'string' },
      'keep-circles': { type: 'boolean' },
      'dxf-version': { type: 'string' },
      units: { type: 'string' },
      feed: { type: 'string' },
      'tool-on': { type: 'string', multiple: true },
      'tool-off': { type: 'string', multiple: true },
      param: { type: 'string', multiple: true },
    },
  })
  const { output, tolerance, curves, units, param = [] } = values
  if (positionals.length !== 1)
    throw new UsageError(`convert takes one input file, but got ${positionals.length}`)
  if (output === undefined) throw new UsageError('convert needs an output file: add -o OUT')
  const [input] = positionals
  const format = formatOf('output', output)
  const settings = checkingUsage(() => ({
    choices: checkChoices(
      CHOICE_FLAGS,
      { curves, dxfVersion: values['dxf-version'], keepCircles: values['keep-circles'] },
      format,
    ),
    tolerance: parsePositive('--tolerance', 'drawing units', tolerance),
    machine: checkMachineOptions(
      MACHINE_FLAGS,
      {
        feed: parsePositive('--feed', 'mm or inches a minute', values.feed),
        toolOn: parseLines(values['tool-on']),
        toolOff: parseLines(values['tool-off']),
      },
      format,
    ),
    units: units === undefined ? undefined : checkUnit('--units', units),
  }))
  const inputFormat = isDesignFile(input) ? null : formatOf('input', input)
  if (inputFormat && param.length > 0)
    throw new UsageError(`--param is for designs (.js), but ${input} is a drawing`)
  return { input, output, inputFormat, parameters: parseParameters(param), ...settings }
}

async function load(request: Request, terminal: Terminal): Promise<Source> {
  const { input, inputFormat, units } = request
  if (!inputFormat) return { units: units ?? 'mm', parts: await buildDesign(request, terminal), warnings: [] }
  const bytes = await readInput(input)
  if (bytes.length > SLOW_READ_BYTES) terminal.status('Reading')
  return withContext(input, () => readIfItFits({ format: inputFormat.name, units }, bytes))
}

async function run(args: string[], terminal: Terminal): Promise<void> {
  const request = parseRequest(args)
  const { input, output, choices, tolerance, machine } = request
  if (await isSameFile(input, output)) throw new UsageError(`the output ${output} would overwrite the input`)
  await checkTarget(output)

  const source = await load(request, terminal)
  const warn = ({ message }: Warning): void => terminal.report(`Warning: ${message}`)
  const onProgress = (done: number): void => terminal.progress('Converting', done)
  const converted = withContext(input, () =>
    convertSource(source, choices, { tolerance, machine, warn, onProgress, memory: availableMemory() }),
  )
  await replaceFile(output, 'bytes' in converted ? converted.bytes : converted.text)
  const summary =
    'bytes' in converted
      ? summarizeMesh(output, source.units, converted)
      : summarize({ input, output, ...(choices as Choices) }, converted.drawing, converted)
  for (const line of summary) terminal.report(line)
}

export const convert: Command = {
  name: 'convert',
  synopsis: 'IN -o OUT [--tolerance T] [--curves KIND] [--units U] [--param NAME=VALUE]...',
  help: `Converts a drawing's splines, ellipses and arcs to plain curves, within a proven tolerance.
The formats follow from the extensions: ${EXTENSIONS.input} for IN (a JSCAD design, which is run),
and ${EXTENSIONS.output} for OUT.
STL and 3MF get watertight meshes of the closed surfaces and JSCAD solids, in millimetres.

  -o, --output OUT  The file to write. An earlier one is replaced only by a whole new one.
  --tolerance T     The largest error allowed, in drawing units. Default: ${DEFAULT_TOLERANCE_MM} mm.
  --curves KIND     One of ${CURVE_KINDS.join(', ')}. Default: cubic, and arcs for G-code and R12.
                    SVG cannot hold exact, and G-code and R12 hold only arcs and lines.
  --keep-circles    Circles and circular arcs stay so; only the rest is fitted.
  --dxf-version V   2007 (the default), or r12: only LINE, ARC and CIRCLE, for OpenSCAD and older programs.
  --units U         What the drawing's unit is (mm, cm, m, in, ft, ...), whatever the file says.
  --param N=V       Sets one of a design's parameters. Repeat it for more.
  --feed F          G-code: mm a minute, or inches for a drawing in inches. Default: ${DEFAULT_MACHINE.feed.mm} or ${DEFAULT_MACHINE.feed.in}.
  --tool-on CODE    G-code: what starts a cut, such as "M3 S800". Repeat it for more lines. Default: ${DEFAULT_MACHINE.toolOn}.
  --tool-off CODE   G-code: what ends a cut. Default: ${DEFAULT_MACHINE.toolOff}.

Example: jscad-rational convert part.dxf -o part.svg --tolerance 0.001`,
  run,
}
