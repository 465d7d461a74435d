// What a design threw, as one line that starts with the position in the user's own files.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { describe, isRecord } from '../../core/numeric/checks'
import { RationalError, type ErrorCode } from '../../core/numeric/errors'
import type { FaultyDefinition } from '../host/design/definitions'
import { definitionLine } from './definitionLine'
import { MODULE_SYNTAX } from './modules/scripts'

/** A design could not be loaded or built. */
export class DesignError extends RationalError {
  /** What was read up to the failure: a change to any of them may mend it. */
  readonly files: readonly string[]

  constructor(code: ErrorCode, message: string, files: Iterable<string>) {
    super(code, message)
    this.files = [...files]
  }

  /** The inherited test would accept every `RationalError`. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof RationalError && 'files' in value
  }
}

/** The innermost line of the stack that is in one of `files`. A syntax error's stack starts with its position. */
function positionOf(stack: string, files: ReadonlySet<string>): { file: string; line: string } | undefined {
  for (const frame of stack.split('\n')) {
    const [, before, line] = /^(.*?):(\d+)(?::\d+\)?)?$/.exec(frame) ?? []
    const file = [...files].find(
      (path) => before === path || [' ', '('].some((c) => before?.endsWith(c + path)),
    )
    if (file) return { file, line }
  }
  return undefined
}

/** Of the parameter's definition that the error is about, if just one of `files` holds it. */
function definitionPosition(
  error: unknown,
  files: ReadonlySet<string>,
): { file: string; line: number } | undefined {
  if (!(error instanceof RationalError && 'definition' in error)) return undefined
  const found = [...files].flatMap((file) => {
    const isScript = /\.([cm]?[jt]s|jscad|json)$/i.test(file) && existsSync(file)
    const line = isScript && definitionLine(readFileSync(file, 'utf8'), error.definition as FaultyDefinition)
    return line ? [{ file, line }] : []
  })
  return found.length === 1 ? found[0] : undefined
}

function causeOf(error: unknown): string {
  if (typeof error === 'string') return error
  if (!isRecord(error) || typeof error.message !== 'string') return `the design threw ${describe(error)}`
  const { name, message } = error
  if (name === 'SyntaxError' && MODULE_SYNTAX.test(message)) {
    return message.includes('await')
      ? 'await may stand in an async function, or at the top of a module that is loaded by import … from'
      : 'import and export may stand only at the top level, and not in a .cjs file'
  }
  const text = message.split('\nRequire stack:')[0].replace(/\s*\n\s*/g, ' ')
  if (typeof name !== 'string' || name === 'Error' || name === 'RationalError')
    return text || 'the design threw'
  return `${name}: ${text}`
}

/** `path` is the design as the user named it, and `root` its real path. */
function placeOf(
  position: { file: string; line: number | string } | undefined,
  path: string,
  root: string,
): string {
  if (!position) return path
  const file = position.file === root ? path : join(dirname(path), relative(dirname(root), position.file))
  return `${file}:${position.line}`
}

/** The design's innermost file and line in a stack. */
export const placeIn = (stack: string, path: string, root: string, files: ReadonlySet<string>): string =>
  placeOf(positionOf(stack, files), path, root)

export function explain(error: unknown, path: string, root: string, files: ReadonlySet<string>): DesignError {
  const position =
    definitionPosition(error, files) ??
    (isRecord(error) && typeof error.stack === 'string' ? positionOf(error.stack, files) : undefined)
  const code = error instanceof RationalError ? error.code : 'malformed-file'
  return new DesignError(code, `${placeOf(position, path, root)}: ${causeOf(error)}`, files)
}
