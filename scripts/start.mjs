// Converts the example drawing with the real command, and says where the result is.
import { spawnSync } from 'node:child_process'
import { mkdirSync } from 'node:fs'
import { resolve } from 'node:path'

const output = 'out/rocker-plate.svg'
const args = ['convert', 'examples/rocker-plate.dxf', '-o', output]

mkdirSync('out', { recursive: true })
console.log(`jscad-rational ${args.join(' ')}`)
const { status } = spawnSync(process.execPath, ['dist/cli.js', ...args], { stdio: 'inherit' })
if (status === 0) console.log(`\nThe result, which any browser opens, is in ${resolve(output)}`)
process.exitCode = status ?? 1
