// `convert`: its flags are read in convertRequest.ts, and filePlan.ts pairs each input with its output.
import { withContext } from '../../core/numeric/errors'
import type { Choices, StepChoices } from '../formats/choices'
import { DEFAULT_TOLERANCE_MM } from '../formats/convert'
import { CURVE_KINDS, isMeshFormat } from '../formats/table'
import type { Warning } from '../formats/warning'
import { convertSource, sourceOfParts, type Source } from '../host/design/source'
import { counted } from '../wording'
import { FileError, messageOf, UsageError, type Command } from './command'
import { parseRequest, type Request } from './convertRequest'
import { buildDesign } from './designDrawing'
import { EXACT_HELP } from './exactFlags'
import { EXTENSIONS } from './extensions'
import { inputFormatOf, refuseClashes, type FilePair } from './filePlan'
import { checkTarget, makeFolder, PIPE, readInput, replaceFile } from './files'
import { availableMemory, readIfItFits } from './heap'
import { checkJobLayers, JOB_HELP } from './jobFlags'
import { inputName, outputName, readPipe, writePipe } from './pipes'
import { summarize, summarizeMesh, summarizeStep } from './summary'
import type { Terminal } from './terminal'

/** Files this large take long enough to read that a terminal says so. */
const SLOW_READ_BYTES = 2 ** 20

async function load(pair: FilePair, request: Request, terminal: Terminal): Promise<Source> {
  const { input } = pair
  const { from, units, parameters, exactness } = request
  const format = inputFormatOf(input, from)
  if (format === 'design')
    return sourceOfParts(await buildDesign({ ...pair, parameters, exactness }, terminal), units)
  const bytes = await (input === PIPE ? readPipe(process.stdin) : readInput(input))
  if (bytes.length > SLOW_READ_BYTES) terminal.status('Reading')
  const space = format.name === 'dxf' ? request.space : undefined
  return withContext(inputName(input), () => readIfItFits({ format: format.name, units, space }, bytes))
}

async function convertFile(pair: FilePair, request: Request, terminal: Terminal): Promise<void> {
  const { choices, tolerance, job } = request
  const [input, output] = [inputName(pair.input), outputName(pair.output)]
  if (pair.output === PIPE) terminal.stdout.reserve?.()
  else await checkTarget(pair.output)

  const source = await load(pair, request, terminal)
  checkJobLayers(job, source)
  const warn = ({ message }: Warning): void => terminal.warn(message)
  const onProgress = (done: number): void => terminal.progress('Converting', done)
  const converted = withContext(input, () =>
    convertSource(source, choices, { tolerance, job, warn, onProgress, memory: availableMemory() }),
  )
  const content = 'bytes' in converted ? converted.bytes : converted.text
  if (pair.output !== PIPE) await replaceFile(pair.output, content)
  else if (!(await writePipe(terminal.stdout, content)))
    return terminal.warn('standard output was closed before the end of the file')
  const summary =
    'bytes' in converted
      ? summarizeMesh(output, source.units, converted)
      : 'drawing' in converted
        ? summarize({ input, output, ...(choices as Choices) }, converted.drawing, converted)
        : summarizeStep(output, source.units, choices as StepChoices, converted)
  for (const line of summary) terminal.report(line)
}

/** Whatever goes wrong with one file is bad input, and stops no other. */
async function convertEach(request: Request, terminal: Terminal): Promise<void> {
  const { pairs } = request
  let failures = 0
  for (const pair of pairs) {
    const own = terminal.about(pair.input)
    await convertFile(pair, request, own).catch((error: unknown) => {
      failures++
      own.error(messageOf(error))
    })
  }
  if (failures > 0)
    throw new FileError(`${failures} of ${counted(pairs.length, 'file')} could not be converted`)
  terminal.report(`Converted ${counted(pairs.length, 'file')}`)
}

async function run(args: string[], terminal: Terminal): Promise<void> {
  const request = parseRequest(args)
  const { pairs, folder, format } = request
  if (pairs[0].output === PIPE && terminal.stdout.isTTY && isMeshFormat(format))
    throw new UsageError(
      `${format.name.toUpperCase()} is binary, and standard output is a terminal: add -o OUT`,
    )
  await refuseClashes(pairs)
  if (folder === undefined) return convertFile(pairs[0], request, terminal)
  await makeFolder(folder)
  return convertEach(request, terminal)
}

export const convert: Command = {
  name: 'convert',
  synopsis: 'IN -o OUT [--tolerance T] [--curves KIND] [--units U] [--exact] [--param NAME=VALUE]...',
  help: `Converts a drawing's splines, ellipses and arcs to plain curves, within a proven tolerance.
The formats follow from the extensions: ${EXTENSIONS.input} for IN
(a script or a project's folder is a JSCAD design, which is run), and ${EXTENSIONS.output} for OUT.
STL and 3MF get watertight meshes of the closed surfaces and JSCAD solids, in millimetres.
STEP gets exact solids, sheets and curves, in millimetres, also of a design that was written for JSCAD alone.

  -o, --output OUT  The file to write. An earlier one is replaced only by a whole new one.
  --out-dir D       Instead of -o, for IN...: each goes to this folder, under its own name. Needs --to.
                    One bad file stops no other.
  --from EXT        The format of IN, whatever its name. IN may then be -, for standard input.
  --to EXT          The format of OUT, whatever its name. OUT may then be - or left out, for standard output.
  --tolerance T     The largest error allowed, in drawing units. Default: ${DEFAULT_TOLERANCE_MM} mm.
  --curves KIND     One of ${CURVE_KINDS.join(', ')}. Default: cubic, but exact for STEP,
                    and arcs for G-code and R12. STEP cannot hold arcs, SVG cannot hold exact,
                    and G-code and R12 hold only arcs and lines.
  --degree N        Instead of --curves: non-rational splines of this degree, in DXF, JSON and STEP.
  --keep-circles    Circles and circular arcs stay so; only the rest is fitted. A kerf in DXF implies it.
  --dxf-version V   2007 (the default), or r12: only LINE, ARC and CIRCLE, for OpenSCAD and older programs.
  --units U         What the drawing's unit is (mm, cm, m, in, ft, ...), whatever the file says.
  --space S         DXF: model or paper. Default: model, unless that is empty.
  --param N=V       Sets one of a design's parameters. Repeat it for more.
${EXACT_HELP}
  --no-exact        For STEP, where --exact is the default: JSCAD's own meshes, as flat faces.
${JOB_HELP}

Example: jscad-rational convert part.dxf -o part.svg --tolerance 0.001
         jscad-rational convert design.js -o part.step
         jscad-rational convert *.dxf --out-dir cut --to gcode`,
  run,
}
