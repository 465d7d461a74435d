import { fstatSync, rmSync, type Stats } from 'node:fs'
import { access, constants, mkdir, open, readFile, readlink, realpath, rename, stat } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, sep } from 'node:path'
import { getSystemErrorMap } from 'node:util'
import { enforceFileSize } from '../formats/read'
import { FileError, INTERRUPTS } from './command'

/** The name of standard input and output. */
export const PIPE = '-'

/** Turns the system's errors into "cannot write part.svg: no space left on device". */
export async function attempt<T>(what: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action()
  } catch (error) {
    const { errno } = error as NodeJS.ErrnoException
    if (errno === undefined) throw error
    throw new FileError(`cannot ${what}: ${getSystemErrorMap().get(errno)?.[1] ?? (error as Error).message}`)
  }
}

const statIfPresent = (path: string): Promise<Stats | null> => stat(path).catch(() => null)

function requireFile(what: string, stats: Stats): void {
  if (stats.isFile()) return
  throw new FileError(`cannot ${what}: it is ${stats.isDirectory() ? 'a folder' : 'not an ordinary file'}`)
}

/**
 * The same for all names of one file: also through links, on file systems that ignore case, and where the shell has
 * opened it as a standard stream. `null` if there is no ordinary file.
 */
export async function identityOf(path: string, role: 'input' | 'output'): Promise<string | null> {
  try {
    const options = { bigint: true } as const
    const stats = path === PIPE ? fstatSync(role === 'input' ? 0 : 1, options) : await stat(path, options)
    return stats.isFile() ? `${stats.dev} ${stats.ino}` : null
  } catch {
    return null
  }
}

export async function isSameFile(input: string, output: string): Promise<boolean> {
  const identity = await identityOf(input, 'input')
  return identity !== null && identity === (await identityOf(output, 'output'))
}

export const makeFolder = (path: string): Promise<unknown> =>
  attempt(`make the folder ${path}`, () => mkdir(path, { recursive: true }))

export function readInput(path: string): Promise<Uint8Array> {
  return attempt(`read ${path}`, async () => {
    const stats = await stat(path)
    requireFile(`read ${path}`, stats)
    enforceFileSize(stats.size)
    return readFile(path)
  })
}

/** The file that `path` leads to through any links, whether or not it exists yet. A circle of links is an error. */
async function followLinks(path: string): Promise<string> {
  try {
    return await realpath(path)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || path.endsWith(sep)) throw error
  }
  const folder = await realpath(dirname(path))
  const link = await readlink(path).catch(() => null)
  if (link === null) return join(folder, basename(path))
  // `join` would cancel a `..` against the name before it, which may itself be a link.
  return followLinks(isAbsolute(link) ? link : folder + sep + link)
}

/** Finds out before the long work whether `path` can be written. Gives the file behind any link. */
export function checkTarget(path: string): Promise<string> {
  return attempt(`write ${path}`, async () => {
    const existing = await statIfPresent(path)
    if (existing) {
      requireFile(`write ${path}`, existing)
      await access(path, constants.W_OK)
    }
    const target = await followLinks(path)
    await access(dirname(target), constants.W_OK)
    return target
  })
}

async function writeToDisk(
  path: string,
  content: string | Uint8Array,
  mode: number | undefined,
): Promise<void> {
  const file = await open(path, 'wx')
  try {
    if (mode !== undefined) await file.chmod(mode).catch(() => {}) // Some file systems have no modes.
    await file.writeFile(content)
    await file.sync() // A full disk may only show here.
  } finally {
    await file.close()
  }
}

/** Writes beside `path`, then renames: whatever happens, `path` is the old file or the whole new one. */
export async function replaceFile(path: string, content: string | Uint8Array): Promise<void> {
  const target = await checkTarget(path)
  const temporary = join(dirname(target), `.jscad-rational-${process.pid}-${Date.now()}.tmp`)
  const cleanUp = (): void => {
    for (const signal of INTERRUPTS) process.off(signal, interrupt)
    rmSync(temporary, { force: true })
  }
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp()
    process.kill(process.pid, signal)
  }
  for (const signal of INTERRUPTS) process.on(signal, interrupt)
  await attempt(`write ${path}`, async () => {
    try {
      await writeToDisk(temporary, content, (await statIfPresent(target))?.mode)
      await rename(temporary, target)
    } finally {
      cleanUp()
    }
  })
}
