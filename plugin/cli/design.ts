// Loads a design file. Every call reads the design's own files afresh.
import { realpath } from 'node:fs/promises'
import { extname } from 'node:path'
import { RationalError } from '../../core/numeric/errors'
import type { Warning } from '../formats/warning'
import { EXACT_DESIGN, type ExactDesign } from '../host/design/exact'
import { partsOf, type Part } from '../host/design/results'
import type { ParameterDefinition, RawValues } from '../host/design/types'
import { readValues, refuseUnknownNames } from '../host/design/values'
import { explain } from './designErrors'
import { guarded } from './designGuard'
import { DesignModules } from './designModules'
import { readInput } from './files'
import { plainDesign } from './plainDesign'
import { UnknownOptions } from './unknownOptions'

const DESIGN_EXTENSIONS = ['.js', '.cjs', '.jscad']

export const isDesignFile = (path: string): boolean => DESIGN_EXTENSIONS.includes(extname(path).toLowerCase())

export interface DesignListeners {
  /** Gets each line that the design writes to standard output, which never sees it. */
  print?: (line: string) => void
  warn?: (warning: Warning) => void
}

export interface LoadedDesign {
  /** Checked: each has a caption and a typed `initial` (RGBA for a colour). */
  parameters: readonly ParameterDefinition[]
  /** The absolute paths of the design's own scripts and data. A build may add to them. */
  files: ReadonlySet<string>
  /** Throws a `RationalError` for an unknown name or a bad value, without running the design. */
  check: (values: RawValues) => void
  /** Exact shapes and host geometry, flat and never empty. Fails as `check` does, or with a `DesignError`. */
  build: (values?: RawValues) => Promise<Part[]>
  /** The display tolerance, if the design chooses one. */
  tolerance: (values?: RawValues) => Promise<number | undefined>
}

async function designOf(exported: unknown): Promise<ExactDesign> {
  const fields = Object(exported) as Record<string, unknown>
  const main = fields.main ?? exported
  if (typeof main !== 'function') {
    if (fields.__esModule && fields.default) return designOf(fields.default)
    const forms = 'module.exports = defineDesign({ parameters, build }) or module.exports = { main }'
    throw new RationalError('malformed-file', `the file exports no main function: end it with ${forms}`)
  }
  if (EXACT_DESIGN in main) return main[EXACT_DESIGN] as ExactDesign
  const { getParameterDefinitions: define } = fields
  const definitions: unknown = typeof define === 'function' ? await define.call(exported, {}) : []
  return plainDesign((values) => main.call(exported, values), definitions)
}

/** Runs the file. Fails with a `FileError` if it cannot be read, and otherwise with a `DesignError`. */
export async function loadDesign(path: string, listeners: DesignListeners = {}): Promise<LoadedDesign> {
  const { print = (): void => {}, warn = (): void => {} } = listeners
  await readInput(path)
  const root = await realpath(path)
  const modules = new DesignModules()
  const { files } = modules

  const onLateError = (error: unknown): void =>
    warn({
      code: 'late-error',
      message: `after the design had finished: ${explain(error, path, root, files).message}`,
    })
  const unknownOptions = new UnknownOptions()
  const onUnknownKey = (owner: string, key: string): void => unknownOptions.add(owner, key)
  const run = <T>(action: () => T | Promise<T>): Promise<T> =>
    guarded({ print, onLateError, onUnknownKey }, action)
      .catch((error: unknown) => {
        throw explain(error, path, root, files)
      })
      .finally(() => unknownOptions.takeWarnings().forEach((warning) => warn(warning)))
  const skip = (complaint: string): void =>
    warn({ code: 'skipped-entities', message: `${complaint}: skipped` })

  const design = await run(() => designOf(modules.load(root)))
  const { parameters } = design
  const check = (values: RawValues): void => {
    refuseUnknownNames(parameters, values)
    readValues(parameters, values)
  }
  return {
    parameters,
    files,
    check,
    build: async (values = {}) => {
      check(values)
      return run(async () => partsOf(await design.build(values), skip, warn))
    },
    tolerance: (values) => run(() => design.tolerance(values)),
  }
}
