// The files of the web app, with our two scripts named before its own.
import { createHash } from 'node:crypto'
import { readdir, readFile } from 'node:fs/promises'
import { extname, join, sep } from 'node:path'
import { FileError } from '../../../cli/command'
import { SAFETY_HEADERS } from '../../server/guard'
import { MEDIA_TYPES, type PageFiles } from '../../server/pageFiles'
import { APP_PAGE } from './webApp'

export interface Site {
  files: PageFiles
  headers: Record<string, string>
}

/** By their paths in dist/, which are also their routes. */
const SCRIPTS = ['picking.js', 'app/loader.js']

const SERVED = /^(css|dist|examples|fonts|imgs)\/.*\.\w+$/
const INLINE_SCRIPT = /<script(?![^>]*\bsrc=)[^>]*>(.*?)<\/script>/gs

export const readOwnFile = (dist: string, name: string): Promise<Buffer> =>
  readFile(join(dist, name)).catch(() => {
    throw new FileError(`${name} is missing from ${dist}: build or install the package again`)
  })

/** The viewer's policy, and what the app needs besides: its page's own scripts, its worker, and inline styles. */
function policyFor(page: string): string {
  const hashes = [...page.matchAll(INLINE_SCRIPT)].map(
    ([, code]) => `'sha256-${createHash('sha256').update(code.replaceAll('\r\n', '\n')).digest('base64')}'`,
  )
  const policy = SAFETY_HEADERS['Content-Security-Policy']
  return `${policy.replace('script-src', `script-src blob: ${hashes.join(' ')}`)}; style-src 'self' 'unsafe-inline'`
}

/** All is read once, here, so that no request ever names a file on disk. */
export async function readSite(webApp: string, dist: string): Promise<Site> {
  const files = new Map<string, { type: string; body: Uint8Array }>()
  const add = (path: string, body: Uint8Array, name = path): void =>
    void files.set(`/${path}`, { type: MEDIA_TYPES[extname(name)] ?? 'application/octet-stream', body })
  for (const name of await readdir(webApp, { recursive: true })) {
    const path = name.replaceAll(sep, '/')
    if (SERVED.test(path)) add(path, await readFile(join(webApp, name)))
  }
  for (const name of SCRIPTS) add(name, await readOwnFile(dist, name))
  const page = await readFile(join(webApp, APP_PAGE), 'utf8')
  const tags = SCRIPTS.map((name) => `<script src="/${name}"></script>`).join('')
  add('', Buffer.from(page.replace('<body>', `<body>${tags}`)), APP_PAGE)
  return { files, headers: { ...SAFETY_HEADERS, 'Content-Security-Policy': policyFor(page) } }
}
