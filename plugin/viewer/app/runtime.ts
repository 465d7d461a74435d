// Runs a design in the web app's worker where the app's own `require` cannot: as TypeScript or ES modules, with
// packages, or with the exact JSCAD. server/modules.ts has found and transpiled its scripts.
import { EXACT_DESIGN } from '../../host/design/exact'
import { ExactImports, type Library } from '../../host/design/exactImports'
import { holderOf } from '../../host/design/exported'
import type { defineDesign } from '../../host/design/defineDesign'
import { geometriesOf } from '../../host/design/modelItems'
import { withDeclared } from '../../host/design/plainDesign'
import type { DesignResult } from '../../host/design/results'
import { checkImported, SCRIPT_NAMES } from '../../host/design/scripts'
import type { Modeling } from '../../host/register/host'
import type { InexactWarning } from '../../host/register/exact/warnings'
import type { ProjectModules } from './protocol'

type Require = (request: string) => unknown

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/'))

/** Gives the function that runs a module, once. */
function loaderOf({ modules }: ProjectModules, hostRequire: Require, exact?: ExactImports): Require {
  const cache = new Map<string, { exports: unknown; loaded: boolean }>()

  /** A request that the design computes is not in the table. */
  const find = (from: string, request: string): string | undefined => {
    const { requests } = modules[from]
    if (Object.hasOwn(requests, request)) return requests[request]
    if (!/^[./]/.test(request)) return undefined
    const path = decodeURI(new URL(encodeURI(request), `file://${encodeURI(from)}`).pathname)
    const stemOf = (name: string): string => name.replace(/(\/index)?\.\w+$/, '')
    return path in modules ? path : Object.keys(modules).find((name) => stemOf(name) === path)
  }

  const open = (from: string, request: string, names: string[] = []): unknown => {
    const path = find(from, request)
    if (path === undefined) return hostRequire(request)
    const exported = load(path)
    if (cache.get(path)?.loaded) checkImported(request, exported, names)
    const { modeling } = modules[path]
    const isFromOutside = modeling !== undefined && modules[from].modeling === undefined
    return exact && isFromOutside ? exact.ofModeling(load(modeling) as Modeling, path, exported) : exported
  }

  const load = (path: string): unknown => {
    const cached = cache.get(path)
    if (cached) return cached.exports
    const module = { exports: {}, loaded: false }
    cache.set(path, module)
    const require = (request: string): unknown => open(path, request)
    const meta = { url: `file://${path}`, filename: path, dirname: folderOf(path) }
    const importer = Object.assign((request: string, names: string[]) => open(path, request, names), {
      meta,
      model: geometriesOf,
    })
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- As the app runs every script.
    const script = new Function(...SCRIPT_NAMES, modules[path].body)
    script.call(module.exports, module.exports, require, module, path, folderOf(path), importer)
    module.loaded = true
    return module.exports
  }
  return load
}

/** What the project's main file exports. */
export function run(hostRequire: Require, project: ProjectModules): object {
  const { exactness, declared } = project
  const onWarning = ({ message }: InexactWarning): void => {
    if (exactness === 'strict') throw new Error(`inexact: ${message} (--strict refuses this)`)
  }
  const library =
    exactness === 'plain'
      ? undefined
      : (hostRequire('jscad-rational') as Library & { defineDesign: typeof defineDesign })
  const load = loaderOf(project, hostRequire, library && new ExactImports(library, onWarning))
  const { main, holder } = holderOf(load(project.main)) ?? {}
  if (!main || !holder) throw new Error('the file exports no main function')
  const define = holder.getParameterDefinitions as (given?: object) => unknown
  const design = {
    main: main.bind(holder) as () => DesignResult,
    getParameterDefinitions: () => withDeclared(declared, define?.call(holder, {})),
  }
  return library && !(EXACT_DESIGN in main) ? library.defineDesign(design) : design
}
