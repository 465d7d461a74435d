// A design's own files are read afresh for every load, past Node's cache: resolve.ts finds them, scripts.ts makes
// CommonJS of them, and modelFiles.ts reads those that hold geometry. Packages are left to Node, unless they need one
// of those, or might import JSCAD while it is to be exact.
import fs from 'node:fs'
import nodeModule, { createRequire, isBuiltin } from 'node:module'
import { dirname, extname } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { decodeText } from '../../formats/text'
import type { Warning } from '../../formats/warning'
import type { ExactImports } from '../../host/design/exactImports'
import { geometriesOf } from '../../host/design/modelItems'
import { checkImported } from '../../host/design/scripts'
import type { Modeling } from '../../host/register/host'
import { isModelFile, readModelFile } from './modelFiles'
import { ownRequire } from './ownFiles'
import {
  awaitedFiles,
  inPackage,
  isHostPackage,
  isPath,
  isTypeScript,
  modelingIndexOf,
  resolveRequest,
} from './resolve'
import { compile, scriptOf } from './scripts'
import { watchedFs } from './watchedFs'

interface Module {
  exports: unknown
  id: string
  filename: string
  loaded: boolean
}

function parseJson(file: string, source: string): unknown {
  try {
    return JSON.parse(source)
  } catch (error) {
    throw new Error(`${file} is not valid JSON: ${(error as Error).message}`, { cause: error })
  }
}

export class DesignModules {
  /** The real paths of the design's own scripts and of the data that they read; also those that failed. */
  readonly files = new Set<string>()
  private readonly cache = new Map<string, Module>()

  constructor(
    private readonly warn: (warning: Warning) => void,
    private readonly exact?: ExactImports,
  ) {}

  /** Runs the design's main file, which is a real path. What it exports is boxed, as it might have a `then`. */
  async load(file: string): Promise<{ exports: unknown }> {
    this.files.add(file)
    const { module, done } = this.start(file, true)
    await done
    return module
  }

  /** The scripts whose exports `matches` accepts, in the order of their loading. */
  exporting(matches: (exported: unknown) => boolean): string[] {
    return [...this.files].filter((file) => this.cache.has(file) && matches(this.cache.get(file)?.exports))
  }

  /** With `mayAwait`, the module may go on until `done` settles. */
  private start(file: string, mayAwait: boolean): { module: Module; done?: Promise<void> } {
    const cached = this.cache.get(file)
    if (cached) return { module: cached }
    const module: Module = { exports: {}, id: file, filename: file, loaded: false }
    const finish = (): void => void (module.loaded = true)
    this.cache.set(file, module) // Before it runs, for files that require each other.
    try {
      const running = this.run(module, mayAwait)
      if (running) return { module, done: running.then(finish) }
    } catch (error) {
      this.cache.delete(file)
      throw error
    }
    finish()
    return { module }
  }

  private run(module: Module, mayAwait: boolean): Promise<void> | undefined {
    const { filename: file } = module
    const isExact = this.exact !== undefined
    const bytes = fs.readFileSync(file)
    if (isModelFile(file)) {
      const items = readModelFile(file, bytes, isExact, this.warn)
      module.exports = geometriesOf(items, () => this.requireFrom(file)('@jscad/modeling'))
    } else if (extname(file).toLowerCase() === '.json') module.exports = parseJson(file, decodeText(bytes))
    else {
      const { body, awaitingBody } = scriptOf(decodeText(bytes), file, isExact)
      const awaiting = mayAwait ? awaitingBody : undefined
      const names = [
        module.exports,
        this.requireFrom(file),
        module,
        file,
        dirname(file),
        this.importFrom(file),
      ]
      const result = compile(awaiting ?? body, file).apply(module.exports, names)
      if (awaiting) return result as Promise<void>
    }
    return undefined
  }

  private locate(file: string, request: string): string {
    const target = resolveRequest(file, request)
    if (target !== undefined) return target
    for (const awaited of awaitedFiles(file, request)) this.files.add(awaited)
    const error = new Error(`cannot find the module ${JSON.stringify(request)}`)
    throw Object.assign(error, { code: 'MODULE_NOT_FOUND' })
  }

  private builtIn(name: string): unknown {
    if (name === 'fs') return watchedFs(this.files)
    if (name === 'fs/promises') return watchedFs(this.files).promises
    if (name !== 'module' || !this.exact) return ownRequire(`node:${name}`)
    const from = (path: string | URL): unknown =>
      this.requireFrom(String(path).startsWith('file:') ? fileURLToPath(path) : String(path))
    return { ...nodeModule, createRequire: from }
  }

  private open(
    file: string,
    request: string,
    mayAwait: boolean,
  ): { module: Pick<Module, 'exports' | 'loaded'>; done?: Promise<void> } {
    const ready = (exports: unknown): ReturnType<typeof this.open> => ({ module: { exports, loaded: true } })
    if (isBuiltin(request)) return ready(this.builtIn(request.replace(/^node:/, '')))
    const target = this.locate(file, request)
    const { exact } = this
    if (target.endsWith('.d.ts')) return ready({})
    const index = modelingIndexOf(file, request, target)
    if (index !== undefined || isHostPackage(request, target) || target.endsWith('.node')) {
      const exported: unknown = ownRequire(target)
      return ready(
        exact && index ? exact.ofModeling(ownRequire(index) as Modeling, target, exported) : exported,
      )
    }
    const isOwn = this.files.has(file) && isPath(request) && (inPackage(file) || !inPackage(target))
    if (isOwn) this.files.add(target)
    else if (!exact && this.suitsNode(target)) return ready(ownRequire(target))
    return this.start(target, mayAwait)
  }

  private suitsNode(file: string): boolean {
    if (file in ownRequire.cache) return true
    if (isTypeScript(file) || isModelFile(file)) return false
    return extname(file) === '.json' || !scriptOf(fs.readFileSync(file, 'utf8'), file, false).awaitingBody
  }

  private requireFrom(file: string): (request: string) => unknown {
    return Object.assign((request: string) => this.open(file, request, false).module.exports, {
      resolve: (request: string) => this.locate(file, request),
      cache: createRequire(file).cache,
    })
  }

  /** See scripts.ts. In a circle of imports a module has not yet exported all its names. */
  private importFrom(file: string): unknown {
    const now = (request: string, names: string[]): unknown => {
      const { exports, loaded } = this.open(file, request, false).module
      if (loaded) checkImported(request, exports, names)
      return exports
    }
    const later = (request: string, names: string[]): unknown => {
      const { done } = this.open(file, request, true)
      if (!done) return now(request, names)
      return (async () => (await done, now(request, names)))()
    }
    const meta = { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) }
    return Object.assign(now, { later, meta })
  }
}
