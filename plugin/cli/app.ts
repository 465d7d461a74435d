import { once } from 'node:events'
import { realpath } from 'node:fs/promises'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { startApp } from '../viewer/app/server/server'
import { webAppFolder } from '../viewer/app/server/webApp'
import { openBrowser } from '../viewer/server/openBrowser'
import { INTERRUPTS, parseCommandLine, UsageError, type Command } from './command'
import { designFileOf, isDesignFile } from './design'
import { EXACT_FLAGS, EXACT_HELP, exactnessOf, type Exactness } from './exactFlags'
import { readInput } from './files'
import type { Terminal } from './terminal'
import { parsePort } from './view'

function parseRequest(args: string[]): {
  input: string
  port: number
  opensBrowser: boolean
  exactness: Exactness
} {
  const { values, positionals } = parseCommandLine({
    args,
    allowPositionals: true,
    options: { port: { type: 'string' }, 'no-open': { type: 'boolean' }, ...EXACT_FLAGS },
  })
  if (positionals.length !== 1) throw new UsageError(`app takes one design, but got ${positionals.length}`)
  const input = designFileOf(positionals[0])
  if (!isDesignFile(input))
    throw new UsageError(`app takes a design's file (.js), but got ${input}; for a drawing, use view`)
  return {
    input,
    port: parsePort(values.port ?? '0'),
    opensBrowser: !values['no-open'],
    exactness: exactnessOf(values),
  }
}

/** A design that fails is served all the same, for the next save to mend. */
async function run(args: string[], terminal: Terminal): Promise<void> {
  const { input, port, opensBrowser, exactness } = parseRequest(args)
  await readInput(input)
  const design = await realpath(input)
  const report = (line: string): void => terminal.report(line)
  const interrupt = new AbortController()
  const interrupted = once(interrupt.signal, 'abort')
  for (const signal of INTERRUPTS) process.once(signal, () => interrupt.abort())

  const webApp = await webAppFolder(report, interrupt.signal)
  const dist = dirname(fileURLToPath(import.meta.url))
  const { url, ready, close } = await startApp({ input, design, exactness, port, dist, webApp, report })
  try {
    await ready
    terminal.print(url)
    report(`Showing ${input} in JSCAD's web app, and again whenever it is saved. Ctrl-C stops.`)
    if (opensBrowser)
      openBrowser(url, () => report('No browser could be opened: open that address yourself.'))
    await interrupted
  } finally {
    await close()
  }
}

export const app: Command = {
  name: 'app',
  synopsis: 'DESIGN [--port N] [--no-open] [--exact]',
  help: `Shows a design in JSCAD's own web app, where a click then picks its exact shapes, and follows each save.
The first run fetches that app with npm. Prints the page's address, which only this machine can reach.

  --port N          The port to listen on. Default: 0, any free one.
  --no-open         Only print the address.
${EXACT_HELP}

Example: jscad-rational app vase.js`,
  run,
}
