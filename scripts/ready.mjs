// Installs and builds whatever is missing or stale. It needs nothing but Node and npm.
//   --no-install  npm may be installing already: leave node_modules alone if it can build
//   --rebuild     build even if nothing changed
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const SOURCES = [
  'core',
  'plugin',
  'scripts',
  'manifest.json',
  'package.json',
  'rollup.config.js',
  'tsconfig.json',
]
const BUILD_STAMP = 'node_modules/.jscad-rational-build'

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))

function run(command, args, options) {
  const { status } = spawnSync(command, args, { stdio: ['ignore', 2, 2], ...options })
  if (status !== 0) process.exit(status ?? 1)
}

/** Optional packages are those for other platforms. */
const isInstalled = () =>
  Object.entries(readJson('package-lock.json').packages).every(([folder, { version, optional }]) => {
    const file = join(folder, 'package.json')
    return folder === '' || optional || (existsSync(file) && readJson(file).version === version)
  })

function filesUnder(path) {
  if (!existsSync(path)) return []
  if (!statSync(path).isDirectory()) return [path]
  return readdirSync(path)
    .sort()
    .flatMap((entry) => filesUnder(join(path, entry)))
}

/** Covers the results too, so that a deleted or half-written one is built again. */
function fingerprint() {
  const hash = createHash('sha256')
  for (const file of [...SOURCES, 'package-lock.json', 'dist'].flatMap(filesUnder)) {
    hash.update(file).update(readFileSync(file))
  }
  return hash.digest('hex')
}

const isBuilt = () => existsSync(BUILD_STAMP) && readFileSync(BUILD_STAMP, 'utf8') === fingerprint()

function install() {
  console.error('Installing the dependencies')
  const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']
  // `npm pack --dry-run` and `npm install --global` would hand those settings down.
  run('npm', [...args, '--no-dry-run', '--no-global'], { shell: process.platform === 'win32' })
}

function build() {
  console.error('Building dist/')
  rmSync('dist', { recursive: true, force: true })
  run(process.execPath, ['node_modules/rollup/dist/bin/rollup', '--config', '--silent'])
  chmodSync('dist/cli.js', 0o755)
  writeFileSync(BUILD_STAMP, fingerprint())
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
const mayKeepModules = process.argv.includes('--no-install') && existsSync('node_modules/rollup')
if (!mayKeepModules && !isInstalled()) install()
if (process.argv.includes('--rebuild') || !isBuilt()) build()
