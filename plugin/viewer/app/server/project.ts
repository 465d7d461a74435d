// A design's files, laid out as a project for JSCAD's web app, which sees no disk.
import { readFileSync } from 'node:fs'
import { basename, dirname, isAbsolute, posix, relative, sep } from 'node:path'
import { decodeText } from '../../../formats/text'
import { PROJECT_FOLDER, type ProjectFile, type ProjectModule, type ProjectModules } from '../protocol'
import type { FoundModules } from './modules'

const SCRIPT = /\.(c?js|jscad)$/i
const NODE_NAMES = /\b__dirname\b|\b__filename\b|(?<!\.)\bexports\b/

function readIfThere(file: string): Buffer | undefined {
  try {
    return readFileSync(file)
  } catch {
    return undefined // The design's own error names it.
  }
}

/** Of the files that exist. */
export function readContents(files: Iterable<string>): Map<string, Buffer> {
  const contents = new Map<string, Buffer>()
  for (const file of new Set(files)) {
    const bytes = readIfThere(file)
    if (bytes) contents.set(file, bytes)
  }
  return contents
}

function commonFolder(files: readonly string[]): string {
  let folder = dirname(files[0])
  const isOutside = (path: string): boolean => path.split(sep)[0] === '..' || isAbsolute(path)
  while (folder !== dirname(folder) && files.some((file) => isOutside(relative(folder, file))))
    folder = dirname(folder)
  return folder
}

/** The web app gives a script only `require` and `module`. The rest goes on its first line, so that none moves. */
function withNodeNames(bytes: Buffer, path: string): string {
  const source = decodeText(bytes).replace(/^#!/, '//')
  if (!NODE_NAMES.test(source)) return source
  const file = `${PROJECT_FOLDER}/${path}`
  const [filename, folder] = [file, posix.dirname(file)].map((text) => JSON.stringify(text))
  const names = `var exports = module.exports, __filename = ${filename}, __dirname = ${folder};`
  return source.replace(/^(?:(['"])use strict\1;?)?/, (strict) => `${strict && `${strict};`}${names} `)
}

const RUNTIME_MAIN = `// jscad-rational app runs the design that is on your disk. Edit and save it there.
const project = JSON.parse(require('fs').readFileSync('${PROJECT_FOLDER}/modules.json', 'utf8'))
module.exports = require('./runtime.js').run(require, project)
`

function renamed(
  modules: FoundModules['modules'],
  nameOf: (file: string) => string,
): ProjectModules['modules'] {
  const entries = [...modules].map(([file, { body, requests, modeling }]): [string, ProjectModule] => [
    nameOf(file),
    {
      body,
      requests: Object.fromEntries(Object.entries(requests).map(([request, to]) => [request, nameOf(to)])),
      modeling: modeling && nameOf(modeling),
    },
  ])
  return Object.fromEntries(entries)
}

export interface ProjectSources extends FoundModules, Pick<ProjectModules, 'exactness' | 'declared'> {
  design: string
  /** Of the design and its own files. */
  contents: Map<string, Buffer>
  /** This package's CommonJS build. */
  library: Buffer
  /** That of ../runtime.ts. */
  runtime: Buffer
}

export function projectOf(sources: ProjectSources): ProjectFile[] {
  const { design, contents, library, exactness, declared } = sources
  const root = commonFolder([design, ...contents.keys()])
  const pathOf = (file: string): string => `files/${relative(root, file).replaceAll(sep, '/')}`
  const files = new Map<string, string | Buffer>()
  for (const [file, bytes] of contents)
    files.set(pathOf(file), SCRIPT.test(file) ? withNodeNames(bytes, pathOf(file)) : bytes)

  // The web app runs no other extension, and no file with none.
  const ownMain = /\.(js|jscad)$/.test(design) ? pathOf(design) : `${pathOf(design)}.js`
  const main = sources.needsRuntime ? 'index.js' : ownMain
  if (sources.needsRuntime) {
    const nameOf = (file: string): string => `${PROJECT_FOLDER}/${pathOf(file)}`
    const modules = renamed(sources.modules, nameOf)
    const project: ProjectModules = { main: nameOf(design), modules, exactness, declared }
    files
      .set(main, RUNTIME_MAIN)
      .set('runtime.js', sources.runtime)
      .set('modules.json', JSON.stringify(project))
  } else files.set(main, files.get(pathOf(design)) ?? '')
  files.set(
    'package.json',
    JSON.stringify({ name: basename(design).replace(/\.\w+$/, '') || 'design', main }),
  )
  files.set('node_modules/jscad-rational.js', library)
  files.set('node_modules/jscad-rational/core.js', "module.exports = require('jscad-rational')")
  files.set('node_modules/node:fs.js', "module.exports = require('fs')")
  return [...files].map(([path, body]) => ({ path, base64: Buffer.from(body).toString('base64') }))
}
