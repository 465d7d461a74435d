// The command as a user runs it: its start, and its memory on a large drawing.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { listOf, randomCurve, randomSource } from '../inputs.mjs'
import { race, rowsOf } from '../race.mjs'

const COMMAND = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))
const SPLINES = 100_000

const node = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8' })

export default function* ({ bezierCurve, writeDrawing }) {
  const starts = {
    ours: { run: () => node(COMMAND, '--version') },
    'bare Node': { run: () => node('-e', '') },
  }
  yield* rowsOf(
    'Start the command',
    race([null], starts, ({ status }) => status === 0),
  )

  const folder = mkdtempSync(join(tmpdir(), 'jscad-rational-'))
  const [input, output, probe] = ['in.dxf', 'out.svg', 'probe.js'].map((name) => join(folder, name))
  const random = randomSource(1)
  writeFileSync(
    input,
    writeDrawing(
      { format: 'dxf', curves: 'exact' },
      listOf(SPLINES, () => bezierCurve(randomCurve(random, 3, true))),
    ),
  )
  writeFileSync(
    probe,
    "process.on('exit', () => require('fs').writeSync(1, String(process.resourceUsage().maxRSS)))",
  )
  const start = performance.now()
  const { status, stdout, stderr } = node('--require', probe, COMMAND, 'convert', input, '-o', output)
  const [seconds, megabytes] = [(performance.now() - start) / 1000, Number(stdout) / 1024].map(Math.round)
  rmSync(folder, { recursive: true })
  if (status !== 0) throw new Error(stderr)
  yield {
    note: `Converting 100,000 splines takes ${seconds} s and at most ${megabytes} MB: the target of 1 GB is ${megabytes < 1000 ? 'met' : 'MISSED'}.`,
  }
}
