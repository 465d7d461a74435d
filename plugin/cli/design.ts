// Loads a design file. Every call reads the design's own files afresh.
import { realpath } from 'node:fs/promises'
import { extname } from 'node:path'
import { RationalError } from '../../core/numeric/errors'
import type { Warning } from '../formats/warning'
import { EXACT_DESIGN, type ExactDesign } from '../host/design/exact'
import { ExactImports } from '../host/design/exactImports'
import { holderOf } from '../host/design/exported'
import { plainDesign, withDeclared } from '../host/design/plainDesign'
import { partsOf, type Part } from '../host/design/results'
import type { ParameterDefinition, RawValues } from '../host/design/types'
import { readValues, refuseUnknownNames } from '../host/design/values'
import { DesignError, explain, placeIn } from './designErrors'
import { guarded } from './designGuard'
import type { Exactness } from './exactFlags'
import { readInput } from './files'
import { InexactWarnings } from './inexactWarnings'
import { commentParameters } from './modules/commentParameters'
import { DesignModules } from './modules/designModules'
import { loadLibrary } from './modules/ownFiles'
import { entryOfProject, SCRIPT_EXTENSIONS } from './modules/resolve'
import { UnknownOptions } from './unknownOptions'

/** The main file of a project's folder or package.json. Any other path is its own. */
export const designFileOf = (path: string): string => entryOfProject(path) ?? path

export const isDesignFile = (path: string): boolean =>
  SCRIPT_EXTENSIONS.includes(extname(designFileOf(path)).toLowerCase())

interface DesignOptions {
  /** Default: `plain`. */
  exactness?: Exactness
  /** Gets each line that the design writes to standard output, which never sees it. */
  print?: (line: string) => void
  warn?: (warning: Warning) => void
}

export interface LoadedDesign {
  /** Checked: each has a caption and a typed `initial` (RGBA for a colour). */
  parameters: readonly ParameterDefinition[]
  /** Those that its comments declare, as JSCAD reads them. */
  declared: readonly unknown[]
  /** The absolute paths of the design's own scripts and data. A build may add to them. */
  files: ReadonlySet<string>
  /** Throws a `RationalError` for an unknown name or a bad value, without running the design. */
  check: (values: RawValues) => void
  /** Exact shapes and host geometry, flat and never empty. Fails as `check` does, or with a `DesignError`. */
  build: (values?: RawValues) => Promise<Part[]>
  /** The display tolerance, if the design chooses one. */
  tolerance: (values?: RawValues) => Promise<number | undefined>
}

async function designOf(
  root: string,
  modules: DesignModules,
  warn: (warning: Warning) => void,
): Promise<{ design: ExactDesign; declared: unknown[] }> {
  const { main, holder } = holderOf((await modules.load(root)).exports) ?? {}
  if (!main || !holder) {
    const forms = 'module.exports = defineDesign({ parameters, build }) or module.exports = { main }'
    throw new RationalError('malformed-file', `the file exports no main function: end it with ${forms}`)
  }
  const defined = EXACT_DESIGN in main ? (main[EXACT_DESIGN] as ExactDesign) : undefined
  if (defined && !defined.plain) return { design: defined, declared: [] }
  const { getParameterDefinitions: define } = holder
  const plain = defined?.plain ?? {
    main: main.bind(holder),
    definitions: typeof define === 'function' ? ((await define.call(holder, {})) as unknown) : [],
  }
  const declared = commentParameters(
    modules.exporting((exported) => holderOf(exported)?.main === main),
    warn,
  )
  const design = plainDesign(plain.main, withDeclared(declared, plain.definitions))
  return { design: { ...design, tolerance: (defined ?? design).tolerance }, declared }
}

/** Runs the file. Fails with a `FileError` if it cannot be read, and otherwise with a `DesignError`. */
export async function loadDesign(input: string, options: DesignOptions = {}): Promise<LoadedDesign> {
  const { print = (): void => {}, warn = (): void => {}, exactness = 'plain' } = options
  const path = designFileOf(input)
  await readInput(path)
  const root = await realpath(path)
  const inexact = new InexactWarnings((stack) => placeIn(stack, path, root, files))
  const exact =
    exactness === 'plain' ? undefined : new ExactImports(loadLibrary(), (warning) => inexact.add(warning))
  const modules = new DesignModules(warn, exact)
  const files: ReadonlySet<string> = modules.files

  const onLateError = (error: unknown): void =>
    warn({
      code: 'late-error',
      message: `after the design had finished: ${explain(error, path, root, files).message}`,
    })
  const unknownOptions = new UnknownOptions()
  const onUnknownKey = (owner: string, key: string): void => unknownOptions.add(owner, key)
  const refuseInexact = <T>(result: T): T => {
    const refusal = exactness === 'strict' ? inexact.refusal() : undefined
    if (refusal) throw new DesignError(refusal.code, refusal.message, files)
    return result
  }
  const run = <T>(action: () => T | Promise<T>): Promise<T> =>
    guarded({ print, onLateError, onUnknownKey }, action)
      .then(refuseInexact, (error: unknown) => {
        throw explain(error, path, root, files)
      })
      .finally(() => {
        for (const warning of [...unknownOptions.takeWarnings(), ...inexact.takeWarnings()]) warn(warning)
      })
  const skip = (complaint: string): void =>
    warn({ code: 'skipped-entities', message: `${complaint}: skipped` })

  const { design, declared } = await run(() => designOf(root, modules, warn))
  const { parameters } = design
  const check = (values: RawValues): void => {
    refuseUnknownNames(parameters, values)
    readValues(parameters, values)
  }
  return {
    parameters,
    declared,
    files,
    check,
    build: async (values = {}) => {
      check(values)
      return run(async () => partsOf(await design.build(values), skip, warn))
    },
    tolerance: (values) => run(() => design.tolerance(values)),
  }
}
