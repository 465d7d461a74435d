// The command as a user runs it: its start, and its memory on a large drawing.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { listOf, randomCurve, randomSource } from '../inputs.mjs'
import { race, rowsOf } from '../race.mjs'

const SPLINES = 100_000

const node = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8' })

export default function* ({ bezierCurve, writeDrawing }, dist) {
  const command = join(dist, 'cli.js')
  const starts = {
    ours: { run: () => node(command, '--version') },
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
  const { status, stdout, stderr } = node('--require', probe, command, 'convert', input, '-o', output)
  const [seconds, megabytes] = [(performance.now() - start) / 1000, Number(stdout) / 1024].map(Math.round)
  rmSync(folder, { recursive: true })
  if (status !== 0) throw new Error(stderr)
  yield {
    note: `The command converts a DXF of 100,000 rational splines to SVG in ${seconds} s and ${megabytes} MB of memory.`,
    missed: megabytes >= 1000 && `Converting 100,000 splines takes ${megabytes} MB; the target is 1,000.`,
  }
}
