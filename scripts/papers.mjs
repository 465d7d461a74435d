// Recomputes the papers' examples with the built package, and prints them beside the published values.
import { readdirSync } from 'node:fs'
import { report } from './figures.mjs'

const folder = new URL('papers/', import.meta.url)
const library = await import('../dist/index.mjs')
const files = readdirSync(folder).filter((name) => name.endsWith('.mjs'))

let count = 0
let failures = 0
for (const file of files.sort()) {
  try {
    const { default: paper } = await import(new URL(file, folder))
    const figures = await paper.figures(library)
    const { text, disagreements } = report(paper.title, figures)
    console.log(`${text}\n`)
    count += figures.length
    failures += disagreements
  } catch (error) {
    console.log(`scripts/papers/${file} FAILED: ${error.message}\n`)
    failures++
  }
}
console.log(failures > 0 ? `Failures: ${failures}.` : `All ${count} figures agree.`)
process.exitCode = failures > 0 ? 1 : 0
