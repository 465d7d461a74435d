// The built command, in so small a heap that it would crash if it built what it must refuse.
import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { expect, it, vi } from 'vitest'
import { block, dxf, line, toLines } from '../../support/dxfText'
import { projectRoot, scratchFolder } from '../../support/project'
import { page } from '../formats/svg/helpers'

vi.setConfig({ testTimeout: 60_000 })

function convert(name, write, { output = 'out.svg', flags = [] } = {}) {
  const cwd = scratchFolder()
  write(join(cwd, name))
  const command = [join(projectRoot, 'dist/cli.js'), 'convert', name, '-o', output, ...flags]
  const args = ['--max-old-space-size=128', ...command]
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' })
  return { status, stderr, written: fs.existsSync(join(cwd, output)) }
}

const holding = (text) => (path) => fs.writeFileSync(path, text)
const refusal = (message) => ({ status: 1, stderr: expect.stringMatching(message), written: false })

const points = (count) => Array.from({ length: count }, (_, k) => `10 ${k} 20 ${k % 7}`).join(' ')
const array = (side, body) =>
  dxf(`0 INSERT 2 a 70 ${side} 71 ${side} 44 1 45 1`, { blocks: block('a', body) })
const json = (entities) => `{"format": "jscad-rational", "version": 1, "entities": [${entities}]}`
const jsonCurve = (count) =>
  `{"shape": {"type": "bezierCurve", "controlPoints": [${'[0,0],'.repeat(count)}[1,1]]}}`

it.each([
  ['degree.dxf', /limit of 64/, () => dxf(`0 SPLINE 71 65 ${points(66)}`)],
  ['degree.json', /degree.* limit of 64/, () => json(jsonCurve(65))],
  [
    'entities.dxf',
    /entities.* 2,000,000/,
    () => dxf('@').replace('@\n', toLines('0 LINE').repeat(2_000_001)),
  ],
  ['entities.svg', /elements.* 2,000,000/, () => page('<g/>'.repeat(2_000_001))],
  ['entities.json', /entities.* 2,000,000/, () => json(`${'{},'.repeat(2_000_000)}{}`)],
  ['nesting.json', /nesting.* 64/, () => '['.repeat(1e6)],
  ['spline.dxf', /control points.* 20,000,000/, () => dxf(`0 SPLINE 71 64 ${'10 0 20 0 '.repeat(310_000)}`)],
  ['splines.dxf', /control points.* 20,000,000/, () => array(200, `0 SPLINE 71 64 ${points(164)}`)],
  ['segments.dxf', /segments.* 5,000,000/, () => array(300, `0 LWPOLYLINE ${points(100)}`)],
  ['memory.dxf', /memory limit.*--max-old-space-size/, () => array(1000, line())],
  ['memory.svg', /memory limit/, () => page(`<path d="M0 0${'h1v1'.repeat(500_000)}"/>`)],
  ['memory.json', /memory limit/, () => json(jsonCurve(3e6))],
  ['names.dxf', /layer names/, () => array(100, line(`8 ${'x'.repeat(60_000)}`))],
  ['style.svg', /length of style/, () => page(`<circle r="1" style="${'x:1;'.repeat(1e6)}"/>`)],
])('refuses %s', (name, message, make) => {
  expect(convert(name, holding(make()))).toEqual(refusal(message))
})

it('refuses a file of more than 256 MB', () => {
  const sparse = (path) => {
    fs.writeFileSync(path, '')
    fs.truncateSync(path, 2 ** 28 + 1)
  }
  expect(convert('large.dxf', sparse)).toEqual(refusal(/256 MB/))
})

const ELLIPSE = '0 ELLIPSE 10 0 20 0 11 100 21 0 40 0.4'

it.each([
  ['svg', 'lines', '1e-8'],
  ['dxf', 'quadratic', '1e-11'],
  ['json', 'arcs', '1e-9'],
  ['gcode', 'arcs', '1e-7'],
])('refuses %s of too many %s', (format, curves, tolerance) => {
  const options = { output: `out.${format}`, flags: ['--curves', curves, '--tolerance', tolerance] }
  expect(convert('a.dxf', holding(array(100, ELLIPSE)), options)).toEqual(refusal(/segments.* 5,000,000/))
})

it.each(['svg', 'dxf', 'json', 'gcode'])('refuses %s at a tolerance below rounding', (format) => {
  const options = { output: `out.${format}`, flags: ['--tolerance', '1e-15'] }
  expect(convert('a.dxf', holding(dxf(ELLIPSE)), options)).toEqual(refusal(/tolerance/))
})

it.each(['svg', 'json'])('refuses %s whose fitted segments would not fit in memory', (format) => {
  const options = { output: `out.${format}`, flags: ['--curves', 'lines', '--tolerance', '1e-6'] }
  expect(convert('a.dxf', holding(array(10, ELLIPSE)), options)).toEqual(refusal(/memory limit.*tolerance/))
})

it('converts a drawing that takes most of the memory', () => {
  const text = dxf(`0 LWPOLYLINE ${points(1001)} `.repeat(250))
  expect(convert('a.dxf', holding(text))).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('250000 segments'),
  })
})

it('takes nothing from the files that an SVG points to', () => {
  const body = `<style>@import "hide.css";</style><circle r="1"/><use href="other.svg#a"/><image href="other.svg"/>
    <include xmlns="http://www.w3.org/2001/XInclude" href="other.svg"/>`
  const head =
    '<?xml-stylesheet href="hide.css"?><!DOCTYPE svg SYSTEM "other.dtd" [<!ENTITY a SYSTEM "other.svg">]>'
  const among = (text) => (path) => {
    fs.writeFileSync(path, text)
    fs.writeFileSync(join(path, '../hide.css'), 'circle { display: none }')
    fs.writeFileSync(join(path, '../other.svg'), page('<circle id="a" r="2"/>'))
    fs.writeFileSync(join(path, '../other.dtd'), `<!ENTITY b "<circle r='3'/>">`)
  }
  const { status, stderr } = convert('a.svg', among(head + page(body)))
  expect(status).toBe(0)
  expect(stderr).toMatch(/1 use of another file[^]*2 linked style sheet[^]*\b1 curve\b/)
  expect(convert('a.svg', among(head + page('&a;')))).toEqual(refusal(/never opened/))
  expect(convert('a.svg', among(head + page('&b;')))).toEqual(refusal(/isn't defined: &b;/))
})
