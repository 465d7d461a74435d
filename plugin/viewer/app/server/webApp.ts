// JSCAD's web app, as published. It cannot be a dependency, for its install script fails; but the package holds the
// finished app, so unpacking it is enough.
import { execFile } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { mkdir, mkdtemp, readFile, rename, rm } from 'node:fs/promises'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { FileError } from '../../../cli/command'

/** The picking script and the loader read this version's page, none of which is public API. */
const VERSION = '2.6.13'
const SHA512 = 'AjSh1toOyD3okoSAkRoT4XdlCZ9ExfScqlsO8tqz6qY7Bv+2wIOWQtT5/mJvkbHDTF0FYHFtNdehertpKIMvjw=='

const PACKAGE = `@jscad/web@${VERSION}`
const ARCHIVE = `jscad-web-${VERSION}.tgz`
const FETCH_TIMEOUT_MS = 120_000

export const APP_PAGE = 'demo.html'
const ESSENTIAL_FILES = [APP_PAGE, 'dist/jscad-web.min.js', 'css/demo.css']

interface ProgramFailure extends Error {
  code?: unknown
  killed?: boolean
  stderr?: string
}

async function run(program: 'npm' | 'tar', args: string[], cwd: string, signal?: AbortSignal): Promise<void> {
  // There npm is a batch file. No argument comes from the user.
  const shell = program === 'npm' && process.platform === 'win32'
  await promisify(execFile)(program, args, { cwd, shell, signal, timeout: FETCH_TIMEOUT_MS }).catch(
    ({ code, killed, stderr = '', message }: ProgramFailure) => {
      if (code === 'ENOENT') throw new Error(`${program} is not on the PATH`)
      if (killed) throw new Error(`${program} did not finish in ${FETCH_TIMEOUT_MS / 1000} s`)
      throw new Error(stderr.trim().split(/\r?\n/).slice(0, 3).join('; ') || message)
    },
  )
}

const isWhole = (folder: string): boolean => ESSENTIAL_FILES.every((name) => existsSync(join(folder, name)))

async function fetchInto(folder: string, cache: string, signal?: AbortSignal): Promise<void> {
  await mkdir(cache, { recursive: true })
  const beside = await mkdtemp(`${folder}-`)
  try {
    const flags = ['--loglevel=error', '--ignore-scripts', '--no-dry-run', '--fetch-retries=0']
    await run('npm', ['pack', PACKAGE, '--pack-destination=.', ...flags], beside, signal)
    const hash = createHash('sha512').update(await readFile(join(beside, ARCHIVE)))
    if (hash.digest('base64') !== SHA512) throw new Error('the archive does not have the pinned checksum')
    await run('tar', ['xzf', ARCHIVE], beside, signal)
    if (!isWhole(folder)) await rm(folder, { recursive: true, force: true })
    await rename(join(beside, 'package'), folder).catch((error: unknown) => {
      // Another run may have been quicker.
      if (!isWhole(folder)) throw error
    })
  } finally {
    await rm(beside, { recursive: true, force: true })
  }
}

/** The app's folder in the user's cache. It is fetched the first time, from the registry that npm is set to. */
export async function webAppFolder(report: (line: string) => void, signal?: AbortSignal): Promise<string> {
  const cache = resolve(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'jscad-rational')
  const folder = join(cache, `jscad-web-${VERSION}`)
  if (isWhole(folder)) return folder
  report(`Fetching ${PACKAGE} into ${cache}, this once.`)
  await fetchInto(folder, cache, signal).catch(({ message }: Error) => {
    throw new FileError(
      `cannot fetch JSCAD's web app (${PACKAGE}): ${message}. "jscad-rational view" needs no download.`,
    )
  })
  return folder
}
