// Which file a design's name or an import stands for: Node's rules, and beyond them TypeScript's and JSCAD's.
import { readFileSync, realpathSync, statSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import { basename, dirname, extname, isAbsolute, join, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { builtFile, loadParsers, ownRequire } from './ownFiles'

export const SCRIPT_EXTENSIONS = ['.js', '.jscad', '.ts', '.mjs', '.cjs', '.mts', '.cts']

/** A design that has no copy of its own gets ours. */
const PROVIDED = /^(jscad-rational|@jscad\/modeling)(\/|$)/

const HOST_PACKAGE =
  /^(jscad-rational|@jscad\/(io|core|[\w-]+-(de)?serializer|[\w-]+-utils|regl-renderer))(\/|$)/

/** JSCAD's other packages, and this one, count on its own geometry, and never get the exact JSCAD. */
export const isHostPackage = (request: string, target: string): boolean =>
  HOST_PACKAGE.test(request) || target === builtFile('index.js')

export const isTypeScript = (file: string): boolean => /\.[cm]?ts$/i.test(file)
export const isPath = (request: string): boolean => request.startsWith('.') || isAbsolute(request)
export const inPackage = (file: string): boolean => file.split(sep).includes('node_modules')

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

const firstFile = (paths: string[]): string | undefined => paths.find(isFile)

const withExtensions = (stem: string): string[] => SCRIPT_EXTENSIONS.map((extension) => stem + extension)

/** Empty if the folder has none that can be read. */
function manifestOf(folder: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))) as Record<string, unknown>
  } catch {
    return {}
  }
}

/** TypeScript names a file by what it compiles to. */
const typeScriptFor = (path: string): string[] =>
  /\.[cm]?js$/.test(path) ? [path.replace(/js$/, 'ts')] : [`${path}.ts`]

/** A file of types alone comes last. It exports nothing. */
const candidatesFor = (path: string): string[] => [
  path,
  ...typeScriptFor(path),
  ...withExtensions(path),
  ...withExtensions(join(path, 'index')),
  ...[path.replace(/\.js$/, ''), join(path, 'index')].map((stem) => `${stem}.d.ts`),
]

/** The design of a folder or its package.json, as JSCAD's command finds it. `undefined` for any other path. */
export function entryOfProject(path: string): string | undefined {
  const isManifest = basename(path) === 'package.json'
  const folder = isManifest ? dirname(path) : path
  const { main, entities } = manifestOf(folder)
  if (isManifest && entities) return undefined // A drawing.
  const stems = ['index', 'main', basename(resolve(folder))].map((name) => join(folder, name))
  if (typeof main !== 'string' || main === '') return firstFile(stems.flatMap((stem) => withExtensions(stem)))
  return firstFile(candidatesFor(join(folder, main))) ?? join(folder, main)
}

/** In a package that `require` cannot enter: one that exports only to `import`, or has only types at that path. */
function findInPackage(folders: string[], request: string): string | undefined {
  const name = /^(@[^/]+\/)?[^/]+/.exec(request)?.[0] ?? request
  for (const folder of folders) {
    const manifest = manifestOf(join(folder, name))
    if (!manifest.exports) {
      const found = firstFile(candidatesFor(join(folder, request)))
      if (found) return found
      continue
    }
    const targets = loadParsers().resolveExports({ ...manifest, name }, `.${request.slice(name.length)}`)
    return firstFile((targets ?? []).map((target) => join(folder, name, target)))
  }
  return undefined
}

function find(require: NodeJS.Require, file: string, request: string): string | undefined {
  const path = resolve(dirname(file), request)
  // Beside a source there may be an old compiled copy.
  const source = isPath(request) && isTypeScript(file) && firstFile(typeScriptFor(path))
  if (source) return realpathSync(source)
  try {
    return require.resolve(request)
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException
    if (!['MODULE_NOT_FOUND', 'ERR_PACKAGE_PATH_NOT_EXPORTED'].includes(code)) throw error
  }
  const found = isPath(request)
    ? firstFile(candidatesFor(path))
    : findInPackage(require.resolve.paths(request) ?? [], request)
  return found && realpathSync(found)
}

/** The real path of what `file` requires, or the name of a module of Node's. `undefined` if there is none. */
export function resolveRequest(file: string, request: string): string | undefined {
  if (isBuiltin(request)) return request
  const path = request.startsWith('file:') ? fileURLToPath(request) : request
  return (
    find(createRequire(file), file, path) ?? (PROVIDED.test(path) ? find(ownRequire, file, path) : undefined)
  )
}

/** The files whose making would mend a local import that is missing. */
export function awaitedFiles(file: string, request: string): string[] {
  if (!request.startsWith('.')) return []
  const path = resolve(dirname(file), request)
  return [extname(path) ? path : `${path}.js`, ...(isTypeScript(file) ? typeScriptFor(path) : [])]
}

/** The main file of the copy of `@jscad/modeling` that `target` belongs to, which `file` found by `request`. */
export function modelingIndexOf(file: string, request: string, target: string): string | undefined {
  if (/^@jscad\/modeling(\/|$)/.test(request)) return resolveRequest(file, '@jscad/modeling')
  const folder = /^.*[\\/]node_modules[\\/]@jscad[\\/]modeling(?=[\\/])/.exec(target)?.[0]
  return folder && ownRequire.resolve(folder)
}
