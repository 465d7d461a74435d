// A design's own files are read afresh for every load, past Node's cache. Packages load as usual, once.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, extname, isAbsolute, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import vm from 'node:vm'
import { decodeText } from '../formats/text'

/** A design that has no copy of its own gets ours. */
const PROVIDED = /^(jscad-rational|@jscad\/modeling)(\/|$)/

/** JSCAD's `require` turns these into polygons. */
const MODEL_FILE = /\.(dxf|svg|stl|obj|amf|x3d|3mf)$/i

const WRAPPER = ['exports', 'require', 'module', '__filename', '__dirname']

const isMissing = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND'

export class DesignModules {
  /** The real paths of the design's own scripts and of the data that they read; also those that failed. */
  readonly files = new Set<string>()
  private readonly cache = new Map<string, { exports: unknown }>()

  /** `file` is a real path. */
  load(file: string): unknown {
    const cached = this.cache.get(file)
    if (cached) return cached.exports
    this.files.add(file)
    const module = { exports: {} as unknown, id: file, filename: file }
    const source = decodeText(fs.readFileSync(file))
    if (extname(file).toLowerCase() === '.json') {
      module.exports = parseJson(file, source)
      this.cache.set(file, module)
      return module.exports
    }
    const script = vm.compileFunction(source, WRAPPER, {
      filename: file,
      importModuleDynamically: vm.constants?.USE_MAIN_CONTEXT_DEFAULT_LOADER, // From Node 20.12.
    })
    this.cache.set(file, module) // Before it runs, for files that require each other.
    script.call(module.exports, module.exports, this.requireFrom(file), module, file, dirname(file))
    return module.exports
  }

  private requireFrom(file: string): (request: string) => unknown {
    const native = createRequire(file)
    const locate = (request: string): string => {
      try {
        return native.resolve(request)
      } catch (error) {
        if (!isMissing(error)) throw error
        if (PROVIDED.test(request)) return createRequire(import.meta.url).resolve(request)
        if (request.startsWith('.')) {
          this.files.add(resolve(dirname(file), extname(request) ? request : `${request}.js`))
        }
        throw new Error(`cannot find the module ${JSON.stringify(request)}`, { cause: error })
      }
    }
    const require = (request: string): unknown => {
      if (request === 'fs' || request === 'node:fs') return this.watchedFs()
      if (request === 'fs/promises' || request === 'node:fs/promises') return this.watchedFs().promises
      const target = locate(request)
      if (MODEL_FILE.test(target)) {
        throw new Error(`require cannot load ${request} here; read a drawing with readDrawing instead`)
      }
      const isPath = request.startsWith('.') || isAbsolute(request)
      const inPackage = (path: string): boolean => path.split(sep).includes('node_modules')
      const isOwn = isPath && (inPackage(file) || !inPackage(target)) && !/\.(node|mjs)$/.test(target)
      return isOwn ? this.load(target) : native(target)
    }
    return Object.assign(require, { resolve: locate, cache: native.cache })
  }

  /** Node's `fs`, noting what is read. */
  private watchedFs(): typeof fs {
    const noting =
      <F extends (path: never, ...rest: never[]) => unknown>(read: F) =>
      (...args: Parameters<F>): unknown => {
        const path: unknown = args[0]
        if (typeof path === 'string') this.files.add(resolve(path))
        if (path instanceof URL) this.files.add(fileURLToPath(path))
        return Reflect.apply(read, fs, args)
      }
    const promises = { ...fs.promises, readFile: noting(fs.promises.readFile) }
    return {
      ...fs,
      promises,
      readFileSync: noting(fs.readFileSync),
      readFile: noting(fs.readFile),
    } as typeof fs
  }
}

function parseJson(file: string, source: string): unknown {
  try {
    return JSON.parse(source)
  } catch (error) {
    throw new Error(`${file} is not valid JSON: ${(error as Error).message}`, { cause: error })
  }
}
