// A design's files, laid out as a project for JSCAD's web app, which sees no disk.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, isAbsolute, posix, relative, sep } from 'node:path'
import { decodeText } from '../../../formats/text'
import { PROJECT_FOLDER, type ProjectFile } from '../protocol'

const SCRIPT = /\.(c?js|jscad)$/i
const LOCAL_REQUIRE = /\brequire\(\s*(['"`])(\.\.?(?:\/[^'"`\n]*)?)\1\s*\)/g
const NODE_NAMES = /\b__dirname\b|\b__filename\b|(?<!\.)\bexports\b/

function readIfThere(file: string): Buffer | undefined {
  try {
    return readFileSync(file)
  } catch {
    return undefined // The design's own error names it.
  }
}

/** Also those that only other values of the parameters would load. */
function requiredBy(file: string, source: string): string[] {
  return [...source.matchAll(LOCAL_REQUIRE)].flatMap(([, , request]) => {
    try {
      return [createRequire(file).resolve(request)]
    } catch {
      return []
    }
  })
}

/** The files that exist, and the local files that they require. */
export function readWithRequired(files: Iterable<string>): Map<string, Buffer> {
  const contents = new Map<string, Buffer>()
  const pending = new Set(files)
  for (const file of pending) {
    const bytes = readIfThere(file)
    if (bytes) contents.set(file, bytes)
    if (bytes && SCRIPT.test(file)) for (const other of requiredBy(file, bytes.toString())) pending.add(other)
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

/** `design` is among the `contents`, and `library` is the text of this package's CommonJS build. */
export function projectOf(design: string, contents: Map<string, Buffer>, library: Buffer): ProjectFile[] {
  const root = commonFolder([design, ...contents.keys()])
  const pathOf = (file: string): string => `files/${relative(root, file).replaceAll(sep, '/')}`
  const files = new Map<string, string | Buffer>()
  for (const [file, bytes] of contents)
    files.set(pathOf(file), SCRIPT.test(file) ? withNodeNames(bytes, pathOf(file)) : bytes)

  // The web app runs no other extension, and no file with none.
  const main = /\.(js|jscad)$/.test(design) ? pathOf(design) : `${pathOf(design)}.js`
  files.set(main, files.get(pathOf(design)) ?? '')
  files.set('package.json', JSON.stringify({ name: basename(design).replace(SCRIPT, '') || 'design', main }))
  files.set('node_modules/jscad-rational.js', library)
  files.set('node_modules/jscad-rational/core.js', "module.exports = require('jscad-rational')")
  files.set('node_modules/node:fs.js', "module.exports = require('fs')")
  return [...files].map(([path, body]) => ({ path, base64: Buffer.from(body).toString('base64') }))
}
