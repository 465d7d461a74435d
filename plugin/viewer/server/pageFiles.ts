import { readdir, readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { FileError } from '../../cli/command'

/** It lies among the page's files, but is for Node. */
export const JOB_SCRIPT = 'job.js'

export const MEDIA_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
}

export type PageFiles = ReadonlyMap<string, { type: string; body: Uint8Array }>

/** By URL path. They are read once, here, so that no request ever names a file on disk. */
export async function readPageFiles(folder: string): Promise<PageFiles> {
  const names = await readdir(folder).catch((): string[] => [])
  if (!names.includes('index.html') || !names.includes(JOB_SCRIPT)) {
    throw new FileError(`the viewer's files are missing from ${folder}: build or install the package again`)
  }
  const files = new Map<string, { type: string; body: Uint8Array }>()
  for (const name of names) {
    const type = MEDIA_TYPES[extname(name)]
    if (!type || name === JOB_SCRIPT) continue
    files.set(name === 'index.html' ? '/' : `/${name}`, { type, body: await readFile(join(folder, name)) })
  }
  return files
}
