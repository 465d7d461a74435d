// Judges the booleans of solids on seeded operands, straight from the sources.
import { fileURLToPath, pathToFileURL } from 'node:url'
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { build } from 'esbuild'

const USAGE = `node scripts/sweep-booleans.mjs
  --family grid|rotated|turned|splines
  --seeds 0-99,120       Ranges include both ends
  --checks membership,mesh,step,polynomial,json,faces   Or all, or none. Default: all but the two of STEP
  --chains               Five operations in a row, instead of all three on a pair
  --every-step           Judge each result of a chain, and not only the last
  --fixed-rule           Take OpenCascade's volume by its default integration
  --tolerance 0.01       Of the meshes and the polynomials`

const text = (fallback) => ({ type: 'string', default: fallback })
const flag = { type: 'boolean', default: false }
const { values } = parseArgs({
  options: {
    family: text('grid'),
    seeds: text('0-99'),
    checks: text('membership,mesh,json,faces'),
    tolerance: text('0.01'),
    chains: flag,
    'every-step': flag,
    'fixed-rule': flag,
    help: flag,
  },
})

/** The bundle lies in node_modules, from where it finds the packages. */
async function load() {
  const root = fileURLToPath(new URL('..', import.meta.url))
  mkdirSync(join(root, 'node_modules/.cache'), { recursive: true })
  const folder = mkdtempSync(join(root, 'node_modules/.cache/sweep-'))
  const outfile = join(folder, 'sweep.mjs')
  try {
    await build({
      stdin: {
        contents: "export * from './sweepBooleans'; export * from './solidPairs'",
        resolveDir: join(root, 'test/support'),
      },
      bundle: true,
      format: 'esm',
      platform: 'node',
      conditions: ['browser'],
      external: ['replicad-opencascadejs', '@jscad/modeling'],
      banner: {
        js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url)",
      },
      outfile,
    })
    return await import(pathToFileURL(outfile).href)
  } finally {
    process.on('exit', () => rmSync(folder, { recursive: true }))
  }
}

const { sweepBooleans, CHECKS, FAMILIES } = await load()
const checks = { all: CHECKS, none: [] }[values.checks] ?? values.checks.split(',')
const isKnown = FAMILIES.includes(values.family) && checks.every((check) => CHECKS.includes(check))
if (values.help || !isKnown || !/^\d+(-\d+)?(,\d+(-\d+)?)*$/.test(values.seeds)) {
  console.error(USAGE)
  process.exit(values.help ? 0 : 2)
}
const seeds = values.seeds.split(',').flatMap((range) => {
  const [first, last = first] = range.split('-').map(Number)
  return Array.from({ length: last - first + 1 }, (_, k) => first + k)
})
const isWrong = await sweepBooleans({
  seeds,
  checks,
  family: values.family,
  chains: values.chains,
  everyStep: values['every-step'],
  fixedRule: values['fixed-rule'],
  tolerance: Number(values.tolerance),
})
process.exitCode = isWrong ? 1 : 0
