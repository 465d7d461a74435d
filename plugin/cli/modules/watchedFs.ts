import fs from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

/** Node's `fs`, which adds what it reads to `files`. */
export function watchedFs(files: Set<string>): typeof fs {
  const noting =
    <F extends (path: never, ...rest: never[]) => unknown>(read: F) =>
    (...args: Parameters<F>): unknown => {
      const path: unknown = args[0]
      if (typeof path === 'string') files.add(resolve(path))
      if (path instanceof URL) files.add(fileURLToPath(path))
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
