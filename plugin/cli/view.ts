import { dirname, join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { describe } from '../../core/numeric/checks'
import type { Space } from '../formats/dxf/spaces'
import { checkUnit } from '../formats/units'
import type { RawValues } from '../host/design/types'
import { openBrowser } from '../viewer/server/openBrowser'
import { startViewer, type Viewer } from '../viewer/server/server'
import { checkingUsage, FileError, INTERRUPTS, parseCommandLine, UsageError, type Command } from './command'
import { designFileOf, isDesignFile } from './design'
import { parseParameters } from './designDrawing'
import { EXACT_FLAGS, EXACT_HELP, exactnessOf, type Exactness } from './exactFlags'
import { EXTENSIONS, formatOf } from './extensions'
import { checkSpace } from './filePlan'
import { readInput } from './files'
import type { Terminal } from './terminal'

interface Request {
  input: string
  port: number
  opensBrowser: boolean
  units?: string
  space?: Space
  values: RawValues
  exactness: Exactness
}

const MAX_PORT = 65_535

/** The page opens when the first build is over, so that bad input opens none, but no later than this. */
const PATIENCE_MS = 2000

export function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_PORT) return Number(text)
  throw new UsageError(`--port must be a whole number from 0 to ${MAX_PORT}, but is ${describe(text)}`)
}

function parseRequest(args: string[]): Request {
  const { values, positionals } = parseCommandLine({
    args,
    allowPositionals: true,
    options: {
      port: { type: 'string' },
      'no-open': { type: 'boolean' },
      units: { type: 'string' },
      space: { type: 'string' },
      ...EXACT_FLAGS,
      param: { type: 'string', multiple: true },
    },
  })
  const { port = '0', units, param = [] } = values
  if (positionals.length !== 1)
    throw new UsageError(`view takes one input file, but got ${positionals.length}`)
  const input = designFileOf(positionals[0])
  if (!isDesignFile(input)) {
    formatOf('input', input)
    if (param.length > 0) throw new UsageError(`--param is for designs (.js), but ${input} is a drawing`)
  }
  return {
    input,
    port: parsePort(port),
    opensBrowser: !values['no-open'],
    space: checkSpace(values.space, positionals),
    units: units === undefined ? undefined : checkingUsage(() => checkUnit('--units', units)),
    values: parseParameters(param),
    exactness: exactnessOf(values),
  }
}

/** Settles only if the input is refused. A design that fails stays on view, for the next save to mend. */
async function serve(viewer: Viewer, { input, opensBrowser }: Request, terminal: Terminal): Promise<never> {
  const firstBuild = viewer.session.firstOutcome.then((outcome) => {
    if (outcome?.kind !== 'failed') return
    if (outcome.isUsage) throw new UsageError(outcome.message)
    if (!isDesignFile(input)) throw new FileError(outcome.message)
    terminal.report(`Error: ${outcome.message}`)
  })
  await Promise.race([firstBuild, delay(PATIENCE_MS)])
  terminal.print(viewer.url)
  terminal.report(`Showing ${input}, and again whenever it is saved. Ctrl-C stops.`)
  if (opensBrowser) {
    openBrowser(viewer.url, () => terminal.report('No browser could be opened: open that address yourself.'))
  }
  await firstBuild
  return new Promise(() => {})
}

async function run(args: string[], terminal: Terminal): Promise<void> {
  const request = parseRequest(args)
  const { input, port, units, space, values, exactness } = request
  if (isDesignFile(input)) await readInput(input)
  const folder = join(dirname(fileURLToPath(import.meta.url)), 'viewer')
  const report = (line: string): void => terminal.report(line)
  const viewer = await startViewer({ input, port, units, space, values, exactness, folder, report })
  const interrupted = new Promise((stop) => INTERRUPTS.forEach((signal) => process.once(signal, stop)))
  try {
    await Promise.race([interrupted, serve(viewer, request, terminal)])
  } finally {
    await viewer.close()
  }
}

export const view: Command = {
  name: 'view',
  synopsis: 'IN [--port N] [--no-open] [--units U] [--exact] [--param NAME=VALUE]...',
  help: `Shows a drawing or a JSCAD design (${EXTENSIONS.input}) in the browser, and follows each save.
Prints the page's address, which only this machine can reach. Ctrl-C stops it.

  --port N          The port to listen on. Default: 0, any free one.
  --no-open         Only print the address.
  --units U         What the drawing's unit is (mm, cm, m, in, ft, ...), whatever the file says.
  --space S         DXF: model or paper. Default: model, unless that is empty.
  --param N=V       Starts one of a design's parameters at this value. Repeat it for more.
${EXACT_HELP}

Example: jscad-rational view part.dxf`,
  run,
}
