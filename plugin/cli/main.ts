// The command has three subcommands: convert.ts writes a drawing or a design to a file, view.ts shows one in the
// browser, and app.ts shows a design in JSCAD's web app. bin.ts starts the process, and this file picks the
// subcommand and turns its errors into messages and exit statuses. Files are read and written in files.ts, and a
// design is loaded in design.ts. Start with `dispatch`.
import { describe } from '../../core/numeric/checks'
import { version } from '../../package.json'
import { app } from './app'
import { messageOf, UsageError, type Command } from './command'
import { convert } from './convert'
import type { Terminal } from './terminal'
import { view } from './view'

const COMMANDS: readonly Command[] = [convert, view, app]

const EXIT = { done: 0, badInput: 1, badUsage: 2 }

const helpFor = (commands: readonly Command[]): string =>
  [
    ...commands.map(({ name, synopsis, help }) => `Usage: jscad-rational ${name} ${synopsis}\n\n${help}`),
    '  -h, --help        Show this text.\n  -v, --version     Show the version.',
    `Exit status: ${EXIT.done} done, ${EXIT.badInput} bad input, ${EXIT.badUsage} bad usage.`,
  ].join('\n\n')

async function dispatch(args: string[], terminal: Terminal): Promise<void> {
  const [name, ...rest] = args
  const command = COMMANDS.find((candidate) => candidate.name === name)
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args
  if (name === 'help' || flags.includes('--help') || flags.includes('-h')) {
    return terminal.print(helpFor(command ? [command] : COMMANDS))
  }
  if (flags.includes('--version') || flags.includes('-v')) return terminal.print(version)
  if (command) return command.run(rest, terminal)
  throw new UsageError(args.length === 0 ? 'a command is needed' : `unknown command ${describe(name)}`)
}

/** Runs a command line, and gives its exit status. It never throws. */
export async function main(args: string[], terminal: Terminal): Promise<number> {
  try {
    await dispatch(args, terminal)
    return EXIT.done
  } catch (error) {
    terminal.error(messageOf(error))
    if (!(error instanceof UsageError)) return EXIT.badInput
    for (const { name, synopsis } of COMMANDS) terminal.report(`Usage: jscad-rational ${name} ${synopsis}`)
    terminal.report('For more, run: jscad-rational --help')
    return EXIT.badUsage
  }
}
