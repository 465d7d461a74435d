// npm run bench -- [suite…] [--only text] [--cpu] [--dist folder] [--step folder] [--write]. See docs/benchmarks.md.
import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { markdownOf, missesOf, withSection } from './report.mjs'
import { settings } from './settings.mjs'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const PAGE = here('../docs/benchmarks.md')
const SUITES = readdirSync(here('suites')).map((file) => file.replace('.mjs', ''))

function refuse(message) {
  console.error(message)
  process.exit(2)
}

function readArguments() {
  try {
    const options = {
      only: { type: 'string', default: '' },
      cpu: { type: 'boolean' },
      dist: { type: 'string' },
      step: { type: 'string', default: here('../examples/mount') },
      write: { type: 'boolean' },
    }
    return parseArgs({ options, allowPositionals: true })
  } catch (error) {
    return refuse(error.message)
  }
}

const { values, positionals } = readArguments()
const dist = resolve(values.dist ?? here('../dist'))
const entry = join(dist, 'index.mjs')
if (positionals.some((name) => !SUITES.includes(name))) refuse(`The suites are: ${SUITES.join(', ')}`)
if (!existsSync(entry)) refuse(`There is no build at ${entry}`)
if (values.dist && values.write) refuse("--write is for this project's own build, so it takes no --dist")
if (values.only && values.write) refuse('--write replaces whole tables, so it takes no --only')
Object.assign(settings, { only: values.only, cpu: values.cpu, step: values.step })

if (!existsSync(here('node_modules'))) {
  const flags = ['--no-package-lock', '--ignore-scripts', '--no-audit', '--no-fund']
  execFileSync('npm', ['install', ...flags], {
    cwd: here('.'),
    stdio: 'inherit',
    shell: process.platform === 'win32',
  })
}

function publish(name, text) {
  console.log(`<!-- ${name} -->\n\n${text}\n\n<!-- /${name} -->\n`)
  if (values.write) writeFileSync(PAGE, withSection(readFileSync(PAGE, 'utf8'), name, text))
}

const library = await import(pathToFileURL(entry))
publish(
  'machine',
  `The figures are from Node ${process.version} on ${cpus().length} cores (${cpus()[0].model.trim()}).`,
)
for (const name of positionals.length > 0 ? positionals : SUITES) {
  const { default: suite } = await import(`./suites/${name}.mjs`)
  const results = [...suite(library, dist)]
  if (results.length > 0) publish(name, markdownOf(results))
  for (const miss of missesOf(results)) console.error(`Missed: ${miss}`)
  if (results.some(({ ours }) => ours?.wrong > 0)) process.exitCode = 1
}
