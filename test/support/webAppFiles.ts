import { execFileSync, execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { projectRoot } from './project'

const VERSION = '2.6.13'
const SHA512 = 'AjSh1toOyD3okoSAkRoT4XdlCZ9ExfScqlsO8tqz6qY7Bv+2wIOWQtT5/mJvkbHDTF0FYHFtNdehertpKIMvjw=='

/**
 * The folder of the published `@jscad/web`, which is fetched once. It cannot be a devDependency, for its
 * postinstall fails. It holds the finished app, so unpacking it is enough.
 */
export function webAppFolder(): string {
  const cache = join(projectRoot, 'node_modules/.cache')
  const folder = join(cache, `jscad-web-${VERSION}`)
  if (existsSync(folder)) return folder

  mkdirSync(cache, { recursive: true })
  const cwd = mkdtempSync(`${folder}-`)
  try {
    execSync(`npm pack @jscad/web@${VERSION} --loglevel=error`, { cwd })
    const archive = `jscad-web-${VERSION}.tgz`
    const hash = createHash('sha512').update(readFileSync(join(cwd, archive)))
    if (hash.digest('base64') !== SHA512) throw new Error(`${archive} does not have the expected checksum`)
    execFileSync('tar', ['xzf', archive], { cwd })
    renameSync(join(cwd, 'package'), folder)
  } finally {
    rmSync(cwd, { recursive: true, force: true })
  }
  return folder
}
