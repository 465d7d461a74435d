import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { version } from '../../../package.json'
import { main } from '../../../plugin/cli/main'
import { bezierCircle, bezierSphere, writeDrawing } from '../../../plugin/index'
import { showBound } from '../../../plugin/wording'
import { Terminal } from '../../../plugin/cli/terminal'
import { exampleDrawing, projectRoot, scratchFolder } from '../../support/project'

const command = join(projectRoot, 'dist/cli.js')
const example = fs.readFileSync(exampleDrawing, 'utf8')

let folder
let output
beforeEach(() => {
  folder = scratchFolder()
  output = file('out.svg', 'earlier')
})

function file(name, content) {
  fs.writeFileSync(join(folder, name), content)
  return join(folder, name)
}

const stream = (isTTY = false) => ({
  isTTY,
  text: '',
  write(text) {
    this.text += text
  },
})

async function run(...args) {
  const [stdout, stderr] = [stream(), stream()]
  const status = await main(args, new Terminal(stdout, stderr))
  return { status, stdout: stdout.text, stderr: stderr.text }
}

describe('convert', () => {
  it.each(['a.SVG', 'a.dxf', 'a.Json'])('writes %s, which converts again, and sums up', async (name) => {
    const first = await run(
      'convert',
      file('IN.DXF', example),
      '-o',
      join(folder, name),
      '--tolerance',
      '1e-3',
    )
    expect(first).toMatchObject({ status: 0, stdout: '' })
    expect(first.stderr).toMatch(/19 curves on 2 layers\n.*\d+ segments \(cubic\) in 14 paths, 10 closed\n/)
    expect(Number(/at most (\S+) mm/.exec(first.stderr)[1])).toBeLessThanOrEqual(1e-3)
    expect((await run('convert', join(folder, name), '-o', output)).stderr).toMatch(/14 paths, 10 closed/)
  })

  it('writes G-code with arcs, a feed and the lines of a tool, but does not read it', async () => {
    const program = join(folder, 'a.gcode')
    const flags = [
      '--feed',
      '600',
      '--tool-on',
      'M4 S800\\nG4 P1',
      '--tool-on',
      'G4 P2',
      '--tool-off',
      'M5 S0',
    ]
    const { status, stderr } = await run('convert', exampleDrawing, '-o', program, ...flags)
    const text = fs.readFileSync(program, 'utf8')
    expect(status).toBe(0)
    expect(stderr).toContain(`${text.match(/^G[123] /gm).length} segments (lines and arcs) in 14 paths`)
    expect(text.match(/\nM4 S800\nG4 P1\nG4 P2\nG[123] .* F600\n/g)).toHaveLength(14)
    expect(text).toMatch(/\nM5 S0\nM2\n$/)
    expect((await run('convert', program, '-o', output)).status).toBe(2)
  })

  it.each(['nc', 'NGC', 'tap'])('writes .%s as it does .gcode', async (extension) => {
    const [first, second] = ['gcode', extension].map((ending) => join(folder, `a.${ending}`))
    for (const name of [first, second]) {
      expect((await run('convert', exampleDrawing, '-o', name)).stderr).toMatch(
        /Warning: M3 .* without a power/,
      )
    }
    expect(fs.readFileSync(second, 'utf8')).toBe(fs.readFileSync(first, 'utf8'))
  })

  it.each([
    [
      ['--dxf-version', 'R12'],
      ['ARC', 'CIRCLE', 'LINE'],
    ],
    [['--keep-circles'], ['ARC', 'CIRCLE', 'LINE', 'SPLINE']],
  ])('writes DXF with %j', async (flags, types) => {
    await run('convert', exampleDrawing, '-o', join(folder, 'a.dxf'), ...flags)
    const found = fs.readFileSync(join(folder, 'a.dxf'), 'utf8').match(/^(\w*LINE|ARC|CIRCLE)$/gm)
    expect([...new Set(found)].sort()).toEqual(types)
  })

  it('claims no proven error for surfaces that it did not convert', async () => {
    const summary = async (...shapes) => {
      const input = file('in.json', writeDrawing({ format: 'json', curves: 'exact' }, shapes))
      return (await run('convert', input, '-o', join(folder, 'a.json'))).stderr
    }
    expect(await summary(bezierSphere({}))).toMatch(/a\.json: 1 surface, exact and not converted\n$/)
    expect(await summary(bezierSphere({}), bezierCircle({}))).toMatch(
      /Proven error.* for the curves; .*not converted/,
    )
  })

  it('converts surfaces in JSON where a kind is named, and proves their error', async () => {
    const input = file('in.json', writeDrawing({ format: 'json', curves: 'exact' }, bezierSphere({})))
    const { stderr } = await run('convert', input, '-o', join(folder, 'a.json'), '--curves', 'cubic')
    expect(stderr).toMatch(
      /a\.json: 1 surface \(cubic\)\nProven error: at most [\d.e-]+ mm \(tolerance 0\.01 mm\)\n$/,
    )
  })

  it("writes STEP from a design's solids, meshes and plane geometry, to a folder or a pipe", async () => {
    const input = file('in.json', writeDrawing({ format: 'json', curves: 'exact' }, bezierSphere({})))
    const exact = await run('convert', input, '--out-dir', folder, '--to', 'stp')
    expect(exact.stderr).toMatch(/in\.stp: 1 solid, with 1 face \(exact; uncertainty 1e-7 mm\)\n/)
    expect(fs.readFileSync(join(folder, 'in.stp'), 'utf8')).toContain('SPHERICAL_SURFACE')
    const design = file(
      'part.js',
      `const { cube, square, line } = require('@jscad/modeling').primitives
      exports.main = () => [cube(), square(), line([[0, 0], [1, 2]])]`,
    )
    const args = [command, 'convert', design, '--to', 'step', '--degree', '4', '--no-exact']
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' })
    expect(stdout).toMatch(/^ISO-10303-21;\n[^]*\nEND-ISO-10303-21;\n$/)
    expect(stderr).toMatch(
      /flat faces: 1 geom3[^]*1 solid, 1 open sheet, 1 path, with 7 faces \(degree 4;.*\nProven error/,
    )
  })

  it('has help and a version', async () => {
    expect(await run('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' })
    for (const args of [['--help'], ['convert', '-h']])
      expect((await run(...args)).stdout).toContain('--tolerance')
  })

  it.each([
    [['--tolerance', '0,1'], /decimal point/],
    [['--tolerance', '0'], /positive/],
    [['--tolerance'], /argument missing/],
    [['--curves', 'exact'], /for SVG/],
    [['--feed', '100'], /--feed is only for G-code/],
    [['--tool-off', 'M5'], /--tool-off is only for G-code/],
    [['-o', 'a.gcode', '--feed', 'fast'], /--feed must be a number/],
    [['-o', 'a.gcode', '--tool-on', 'M2'], /--tool-on has the line "M2"/],
    [['-o', 'a.gcode', '--curves', 'cubic'], /one of arcs, lines/],
    [['--dxf-version', 'r12'], /--dxf-version is only for DXF/],
    [['-o', 'a.dxf', '--dxf-version', 'r12', '--curves', 'exact'], /--curves .* R12, which has no splines/],
    [['-o', 'a.nc', '--tool-on', 'G41 D1'], /--tool-on moves the tool to one side/],
    [['--units', 'cubits'], /--units/],
    [['--fast'], /Unknown option '--fast'/],
    [['-o', 'a.pdf'], /must end in/],
    [['second.dxf'], /one input file/],
  ])('calls %j bad usage', async (args, message) => {
    const result = await run('convert', exampleDrawing, '-o', output, ...args)
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) })
  })

  it.each([
    ['cut.dxf', example.slice(0, example.indexOf('AcDbSpline')), /cut\.dxf: .*line \d+/],
    ['empty.dxf', '', /empty/],
    ['a.dwg', 'AC1032', /DWG/],
    ['blank.svg', '<svg xmlns="http://www.w3.org/2000/svg"><text>a</text></svg>', /nothing to convert/],
  ])('calls %s bad input, and leaves the earlier output', async (name, content, message) => {
    const result = await run('convert', file(name, content), '-o', output)
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(message) })
    expect(fs.readFileSync(output, 'utf8')).toBe('earlier')
  })

  it('names a missing folder, and never overwrites its input', async () => {
    const input = file('in.dxf', example)
    fs.symlinkSync(input, join(folder, 'link.dxf'))
    expect((await run('convert', input, '-o', join(folder, 'link.dxf'))).status).toBe(2)
    const result = await run('convert', input, '-o', join(folder, 'no/a.svg'))
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/cannot write .*no such file/) })
  })

  it('writes through a link, and keeps the mode', async () => {
    fs.chmodSync(output, 0o600)
    fs.symlinkSync(output, join(folder, 'link.svg'))
    await run('convert', exampleDrawing, '-o', join(folder, 'link.svg'))
    expect(fs.readFileSync(output, 'utf8')).toContain('<svg')
    expect(fs.statSync(output).mode & 0o777).toBe(0o600)
  })

  it('makes the missing target of a chain of relative links, and keeps the links', async () => {
    fs.mkdirSync(join(folder, 'deep/er'), { recursive: true })
    const links = {
      short: 'deep/er',
      'first.svg': 'short/second.svg',
      'deep/er/second.svg': '../../short/../made.svg',
    }
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, join(folder, name))
    expect((await run('convert', exampleDrawing, '-o', join(folder, 'first.svg'))).status).toBe(0)
    expect(fs.readFileSync(join(folder, 'deep/made.svg'), 'utf8')).toContain('<svg')
    for (const [name, target] of Object.entries(links))
      expect(fs.readlinkSync(join(folder, name))).toBe(target)
  })

  it.each([
    ['link.svg', /too many symbolic links/],
    ['no/a.svg', /no such file/],
  ])('keeps a link to %s, which cannot be written', async (target, message) => {
    fs.symlinkSync(target, join(folder, 'link.svg'))
    const result = await run('convert', exampleDrawing, '-o', join(folder, 'link.svg'))
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(message) })
    expect(fs.readlinkSync(join(folder, 'link.svg'))).toBe(target)
  })

  it('keeps control characters from the terminal', async () => {
    const { stderr } = await run('convert', join(folder, '\x1b[2J\n.dxf'), '-o', output)
    expect(stderr).toContain('\\u001b[2J\\u000a.dxf')
  })
})

describe('the built command', () => {
  const expectUntouched = () => {
    expect(fs.readdirSync(folder)).toEqual(['out.svg'])
    expect(fs.readFileSync(output, 'utf8')).toBe('earlier')
  }

  it('leaves the earlier output when there is no room', () => {
    const args = ['-c', 'ulimit -f 1; exec "$@"', 'sh', command, 'convert', exampleDrawing, '-o', output]
    const { status, stderr } = spawnSync('sh', args, { encoding: 'utf8' })
    expect([status, stderr]).toEqual([1, `Error: cannot write ${output}: file too large\n`])
    expectUntouched()
  })

  it('leaves the earlier output when it is interrupted while writing', async () => {
    const stall = join(scratchFolder(), 'stall.js')
    fs.writeFileSync(
      stall,
      `require('fs/promises').rename = () => new Promise(() => setTimeout(() => {}, 1e5, console.log('stalled')))`,
    )
    const child = spawn(process.execPath, [
      '--require',
      stall,
      command,
      'convert',
      exampleDrawing,
      '-o',
      output,
    ])
    await once(child.stdout, 'data')
    expect(fs.readdirSync(folder)).toHaveLength(2)
    child.kill('SIGINT')
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT'])
    expectUntouched()
  })
})

it('shows progress only on a terminal, and only for long work', () => {
  const now = vi.spyOn(performance, 'now')
  const shown = [true, false].map((isTTY) => {
    const stderr = stream(isTTY)
    now.mockReturnValue(0)
    const terminal = new Terminal(stream(), stderr)
    terminal.progress('Work', 0.1)
    now.mockReturnValue(1000)
    terminal.progress('Work', 0.5)
    terminal.report('done')
    return stderr.text
  })
  now.mockRestore()
  expect(shown).toEqual(['\r\x1b[KWork 50%\r\x1b[Kdone\n', 'done\n'])
})

it('rounds a bound up, but not past the tolerance', () => {
  expect([showBound(0.001231, 1), showBound(0.001231, 0.001235), showBound(0, 1)]).toEqual([
    '0.00124',
    '0.001231',
    '0',
  ])
})
