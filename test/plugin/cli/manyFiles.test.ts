import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { readDrawing, writeDrawing } from '../../../plugin/index'
import { dxf, line, SAMPLE, toBinary } from '../../support/dxfText'
import { projectRoot } from '../../support/project'
import { circleDesign, designText, scratchFiles } from '../../support/viewCommand'

const command = [join(projectRoot, 'dist/cli.js'), 'convert']
const folderWith = (files) => dirname(scratchFiles(files)[0])

function run(cwd, words, options) {
  const result = spawnSync(process.execPath, [...command, ...words.split(' ')], { cwd, ...options })
  return { ...result, stderr: String(result.stderr) }
}

const asSvg = (text, options) =>
  writeDrawing({ format: 'svg' }, readDrawing({ format: 'dxf', ...options }, text))

describe('many files', () => {
  it('go on past bad ones, and every line names its file', () => {
    const files = {
      'a.dxf': 'broken',
      'b.c.dxf': SAMPLE,
      'c.js': circleDesign(),
      'd.txt': '',
      'e.js': 'throw 1',
    }
    const folder = folderWith(files)
    const { status, stderr } = run(
      folder,
      'a.dxf b.c.dxf d.txt e.js f.dxf c.js --out-dir x/y --to svg --param radius=7',
    )
    expect(status).toBe(1)
    expect(fs.readdirSync(join(folder, 'x/y'))).toEqual(['b.c.svg', 'c.svg'])
    expect(fs.readFileSync(join(folder, 'x/y/b.c.svg'), 'utf8')).toBe(asSvg(SAMPLE))
    const lines = stderr.trimEnd().split('\n')
    expect(lines.pop()).toBe('Error: 4 of 6 files could not be converted')
    for (const text of lines) expect(text).toMatch(/\b[a-f]\.(dxf|js|txt):/)
    expect(run(folder, 'c.js --out-dir x --to .NC').status).toBe(0)
  })

  it.each([
    ['a.dxf A.json --out-dir x --to svg', /a.dxf and A.json would both be written to/],
    ['a.dxf b.svg --out-dir . --to svg', /b.svg would overwrite the input b.svg/],
    ['a.dxf --out-dir x', /add --to/],
    ['a.dxf --out-dir x --to pdf', /--to must be one of/],
    ['a.dxf --out-dir x --to svg -o c.svg', /not both/],
    ['- --from dxf --out-dir x --to svg', /no name/],
    ['- -o c.svg', /add --from/],
    ['a.dxf -o -', /add --to/],
    ['- --from js -o c.svg', /cannot come from standard input/],
    ['b.svg -o c.dxf --space paper', /only for DXF/],
    ['a.dxf -o c.dxf --degree 5 --curves cubic', /--degree 5 contradicts --curves "cubic"/],
    ['a.dxf -o c.dxf --degree five', /--degree must be/],
  ])('refuses %s before it writes', (words, message) => {
    const folder = folderWith({ 'a.dxf': SAMPLE, 'b.svg': asSvg(SAMPLE) })
    expect(run(folder, words)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) })
    expect(fs.readdirSync(folder)).toEqual(['a.dxf', 'b.svg'])
  })
})

describe('pipes', () => {
  it('carry binary input, and --from and --to override extensions', () => {
    const both = dxf(line() + line('67 1 8 paper'))
    const folder = folderWith({ 'a.svg': both })
    const { stdout } = run(folder, '- --from dxf --to svg', { input: toBinary(SAMPLE, 2) })
    expect(String(stdout)).toBe(asSvg(SAMPLE))
    run(folder, 'a.svg --from dxf --space paper --to svg -o b.json')
    expect(fs.readFileSync(join(folder, 'b.json'), 'utf8')).toBe(asSvg(both, { space: 'paper' }))
  })

  it('carry nothing but the file, whenever a design prints', () => {
    const body = "console.log('early'); setInterval(() => console.log('late'), 0); return bezierSphere({})"
    const folder = folderWith({ 'a.js': designText(body) })
    const { stdout, stderr } = run(folder, 'a.js --to stl -o -')
    run(folder, 'a.js -o a.stl')
    expect(stdout.equals(fs.readFileSync(join(folder, 'a.stl')))).toBe(true)
    expect(stderr).toMatch(/early/)
  })

  it('do not replace the file that is standard input', () => {
    const folder = folderWith({ 'a.dxf': SAMPLE })
    const input = fs.openSync(join(folder, 'a.dxf'))
    expect(run(folder, '- --from dxf -o a.dxf', { stdio: [input] }).status).toBe(2)
    fs.closeSync(input)
  })

  it('end calmly when the reader has gone', async () => {
    const child = spawn(process.execPath, [...command, '-', '--from', 'dxf', '--to', 'svg'])
    let stderr = ''
    child.stderr.on('data', (chunk) => (stderr += chunk))
    await once(child.stdout.destroy(), 'close')
    child.stdin.end(SAMPLE)
    expect(await once(child, 'close')).toEqual([0, null])
    expect(stderr).toMatch(/closed before the end of the file\n$/)
  })
})
