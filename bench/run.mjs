// `npm run bench`, or `npm run bench -- picking queries` for some suites only.
import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { cpus } from 'node:os'
import * as library from '../dist/index.mjs'

const here = (path) => new URL(path, import.meta.url)

if (!existsSync(here('node_modules'))) {
  const flags = ['--no-package-lock', '--ignore-scripts', '--no-audit', '--no-fund']
  execFileSync('npm', ['install', ...flags], {
    cwd: here('.'),
    stdio: 'inherit',
    shell: process.platform === 'win32',
  })
}

const all = readdirSync(here('suites')).map((file) => file.replace('.mjs', ''))
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all
if (chosen.some((name) => !all.includes(name))) {
  console.error(`The suites are: ${all.join(', ')}`)
  process.exit(2)
}

const round = (value) =>
  Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString('en-US', { maximumFractionDigits: 4 })
const duration = (ms) =>
  ms < 1 ? `${round(1000 * ms)} µs` : ms < 1000 ? `${round(ms)} ms` : `${round(ms / 1000)} s`
const WIDTHS = [44, 16, 8, 8, 7, 12, 13]
const print = (cells) => console.log(`| ${cells.map((cell, k) => cell.padEnd(WIDTHS[k])).join(' | ')} |`)

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`)
print(['Work', 'Against', 'Ours', 'Theirs', 'Speed', 'Target', 'Wrong, %'])
print(WIDTHS.map((width) => '-'.repeat(width)))
const notes = []
for (const name of chosen) {
  const { default: suite } = await import(`./suites/${name}.mjs`)
  for (const { work, peer, ours, theirs, target, note } of suite(library)) {
    if (note) {
      notes.push(note)
      continue
    }
    const speed = theirs.time / ours.time
    const verdict = target ? `${round(target)}× ${speed >= target ? 'met' : 'MISSED'}` : ''
    const errors = `${round(100 * ours.wrong)} and ${round(100 * theirs.wrong)}`
    print([work, peer, duration(ours.time), duration(theirs.time), `${round(speed)}×`, verdict, errors])
    if (ours.wrong > 0) process.exitCode = 1
  }
}
for (const note of notes) console.log(`\n${note}`)
