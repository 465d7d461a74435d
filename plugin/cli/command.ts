import { parseArgs, type ParseArgsConfig } from 'node:util'
import { RationalError } from '../../core/numeric/errors'
import type { Terminal } from './terminal'

export interface Command {
  name: string
  /** What follows the name, for the usage line. */
  synopsis: string
  help: string
  run: (args: string[], terminal: Terminal) => Promise<void>
}

export const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** The command line itself is wrong, whatever the files hold. */
export class UsageError extends Error {}

/** A file could not be read or written. */
export class FileError extends Error {}

/** What to tell the user of anything that was thrown. */
export const messageOf = (error: unknown): string =>
  error instanceof RationalError || error instanceof FileError || error instanceof UsageError
    ? error.message
    : `a fault in jscad-rational itself (${String(error)})`

/** Runs the library's own checks on options, where a refusal is bad usage. */
export function checkingUsage<T>(check: () => T): T {
  try {
    return check()
  } catch (error) {
    throw error instanceof RationalError ? new UsageError(error.message) : error
  }
}

export function parseCommandLine<T extends ParseArgsConfig>(config: T): ReturnType<typeof parseArgs<T>> {
  try {
    return parseArgs(config)
  } catch (error) {
    // What follows Node's first sentence is advice about `--`, which only distracts.
    throw new UsageError((error as Error).message.split(/\.\s/)[0])
  }
}
