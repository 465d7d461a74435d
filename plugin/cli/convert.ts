import { extname } from 'node:path'
import { checkPositive, describe } from '../../core/numeric/checks'
import { RationalError, withContext } from '../../core/numeric/errors'
import { convertDrawing, DEFAULT_TOLERANCE_MM } from '../formats/convert'
import type { CurveKind, Drawing, Warning } from '../formats/drawing'
import { readDrawing } from '../formats/read'
import { checkCurveKind, CURVE_KINDS, findFormat, FORMATS, type Format } from '../formats/table'
import { checkUnit } from '../formats/units'
import { checkingUsage, parseCommandLine, UsageError, type Command } from './command'
import { isDesignFile } from './design'
import { drawDesign, parseParameters, type DesignRequest } from './designDrawing'
import { checkTarget, isSameFile, readInput, replaceFile } from './files'
import { summarize } from './summary'
import type { Terminal } from './terminal'

interface Request extends DesignRequest {
  /** `null` for a design. */
  inputFormat: Format | null
  curves: CurveKind
  tolerance?: number
}

const EXTENSIONS = FORMATS.map(({ name }) => `.${name}`).join(', ')

/** Files this large take long enough to read that a terminal says so. */
const SLOW_READ_BYTES = 2 ** 20

function formatOf(role: string, path: string): Format {
  const format = findFormat(extname(path))
  if (format) return format
  if (role === 'input' && extname(path).toLowerCase() === '.dwg') {
    throw new RationalError(
      'unsupported-format',
      `${path}: DWG cannot be read; save the drawing as ASCII DXF`,
    )
  }
  const extensions = role === 'input' ? `${EXTENSIONS}, .js` : EXTENSIONS
  throw new UsageError(`the ${role} file must end in one of ${extensions}, but is ${path}`)
}

function parseTolerance(text: string): number {
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return checkPositive('--tolerance', Number(text))
  const hint = text.includes(',') ? ' (write a decimal point, not a comma)' : ''
  throw new UsageError(`--tolerance must be a number, in drawing units, but is ${describe(text)}${hint}`)
}

function parseRequest(args: string[]): Request {
  const { values, positionals } = parseCommandLine({
    args,
    allowPositionals: true,
    options: {
      output: { type: 'string', short: 'o' },
      tolerance: { type: 'string' },
      curves: { type: 'string' },
      units: { type: 'string' },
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
    curves: checkCurveKind('--curves', curves, format),
    tolerance: tolerance === undefined ? undefined : parseTolerance(tolerance),
    units: units === undefined ? undefined : checkUnit('--units', units),
  }))
  const inputFormat = isDesignFile(input) ? null : formatOf('input', input)
  if (inputFormat && param.length > 0)
    throw new UsageError(`--param is for designs (.js), but ${input} is a drawing`)
  return { input, output, inputFormat, format, parameters: parseParameters(param), ...settings }
}

async function load(request: Request, terminal: Terminal): Promise<Drawing> {
  const { input, inputFormat, units } = request
  if (!inputFormat) return drawDesign(request, terminal)
  const bytes = await readInput(input)
  if (bytes.length > SLOW_READ_BYTES) terminal.status('Reading')
  return withContext(input, () => readDrawing({ format: inputFormat.name, units }, bytes))
}

async function run(args: string[], terminal: Terminal): Promise<void> {
  const request = parseRequest(args)
  const { input, output, format, curves, tolerance } = request
  if (await isSameFile(input, output)) throw new UsageError(`the output ${output} would overwrite the input`)
  await checkTarget(output)

  const drawing = await load(request, terminal)
  const warn = ({ message }: Warning): void => terminal.report(`Warning: ${message}`)
  drawing.warnings.forEach(warn)

  const onProgress = (done: number): void => terminal.progress('Converting', done)
  const conversion = withContext(input, () =>
    convertDrawing(drawing, { format, curves, tolerance, warn, onProgress }),
  )
  await replaceFile(output, conversion.text)
  for (const line of summarize(request, drawing, curves, conversion)) terminal.report(line)
}

export const convert: Command = {
  name: 'convert',
  synopsis: 'IN -o OUT [--tolerance T] [--curves KIND] [--units U] [--param NAME=VALUE]...',
  help: `Converts a drawing's splines, ellipses and arcs to plain curves, within a proven tolerance.
The formats follow from the extensions: ${EXTENSIONS}. IN may also be a JSCAD design (.js), which is run.

  -o, --output OUT  The file to write. An earlier one is replaced only by a whole new one.
  --tolerance T     The largest error allowed, in drawing units. Default: ${DEFAULT_TOLERANCE_MM} mm.
  --curves KIND     One of ${CURVE_KINDS.join(', ')}. Default: cubic. SVG cannot hold exact.
  --units U         What the drawing's unit is (mm, cm, m, in, ft, ...), whatever the file says.
  --param N=V       Sets one of a design's parameters. Repeat it for more.

Example: jscad-rational convert part.dxf -o part.svg --tolerance 0.001`,
  run,
}
