import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { beforeEach, describe, expect, it } from 'vitest'
import { area } from '../../../core/index'
import { loadDesign } from '../../../plugin/cli/design'
import { projectRoot, scratchFolder } from '../../support/project'

let folder
beforeEach(() => {
  folder = fs.realpathSync(scratchFolder())
})

function file(name, content) {
  fs.writeFileSync(join(folder, name), content)
  return join(folder, name)
}

const node = (script, args, env) =>
  spawnSync(process.execPath, [join(projectRoot, script), ...args], { cwd: folder, encoding: 'utf8', env })

/** The design's own text starts on line 2, in a folder without node_modules. */
function convert(source, ...args) {
  file('d.js', `const R = require('jscad-rational'), M = require('@jscad/modeling')\n${source}`)
  return node('dist/cli.js', ['convert', 'd.js', '-o', 'out.json', '--curves', 'exact', ...args], {})
}

const written = () => JSON.parse(fs.readFileSync(join(folder, 'out.json'), 'utf8')).entities

const DISC = `module.exports = R.defineDesign({
  parameters: [{ name: 'radius', type: 'float', initial: 2, min: 1, max: 9 }, { name: 'big', type: 'checkbox' }],
  build: ({ radius, big }) => R.bezierCircle({ radius: big ? 100 : radius, color: [1, 0, 0] }) })`

describe('convert', () => {
  it('exports true curves, with parameters', () => {
    expect(convert(DISC, '--param', 'radius=3', '--param', 'big=false')).toMatchObject({
      status: 0,
      stdout: '',
    })
    expect(area(written()[0].shape)).toBeCloseTo(9 * Math.PI, 11)
    expect(written()[0].color).toEqual([1, 0, 0, 1])
  })

  it('refuses a misspelt option at its line, and warns once of each other unknown key', () => {
    const misspelt = convert('exports.main = () => R.bezierCircle({ raduis: 5 })')
    expect(misspelt.status).toBe(1)
    expect(misspelt.stderr).toContain('d.js:2: bezierCircle has no option "raduis": did you mean "radius"?')
    const { status, stderr } = convert(`const core = require('jscad-rational/core')
      R.bezierCircle({ segments: 8 })
      exports.main = () => [1, 2, 3].flatMap((radius) => [
        R.bezierCircle({ radius, segments: 8, depth: 2 }), core.bezierArc({ segments: 8, depth: 2 })])`)
    expect(status).toBe(0)
    expect(stderr.split('\n').filter((line) => line.includes('unknown'))).toEqual([
      'Warning: bezierCircle ignored the unknown option "segments"',
      'Warning: bezierCircle ignored the unknown option "depth"',
      'Warning: bezierArc ignored the unknown options "segments", "depth"',
    ])
  })

  it('counts each outline of a region as a curve', () => {
    const ring =
      'exports.main = () => R.subtract(R.bezierCircle({ radius: 2 }), R.bezierCircle({ radius: 1 }))'
    expect(convert(ring).stderr).toContain('Read d.js: 2 curves')
  })

  it('takes a plain async design, placing host geometry and reporting what it skips', () => {
    const { status, stdout, stderr } = convert(
      `exports.getParameterDefinitions = () => [{ name: 'x-at', type: 'Number', initial: 1, min: 5 },
         { name: 'c', type: 'color', initial: '#00ff00' }, { name: 'size', type: 'int' }]
       exports.main = async ({ 'x-at': x, c, size = 4 }) => {
         console.log('hello\\x1b[2J'); process.stdout.write('half'); process.chdir('..'); setInterval(() => {}, 99)
         const frame = M.booleans.subtract(M.primitives.square({ size }), M.primitives.square({ size: 2 }))
         const line = M.colors.colorize(M.colors.hexToRgb(c), M.primitives.line([[0, 0], [0, 0], [1, 0]]))
         return [[frame, [M.transforms.translate([x, 0, 5], line)]], null, 7, M.primitives.cube(), R.bezierSphere()]
       }`,
      '--param',
      'x-at=10',
    )
    expect({ status, stdout }).toEqual({ status: 0, stdout: '' })
    expect(stderr).toMatch(/hello\\u001b\[2J\n[^]*half[^]*1 geom3[^]*straight lines: 1 geom2, 1 path2/)
    expect(stderr).toMatch(/result\[2\] is 7/)
    const [frame, line, ball] = written()
    expect(area(frame.shape)).toBeCloseTo(12, 3)
    expect(line.shape.segments.map(({ controlPoints }) => controlPoints.join(' '))).toEqual(['10,0,5 11,0,5'])
    expect([line.color, ball.shape.type]).toEqual([[0, 1, 0, 1], 'bezierSurface'])
  })

  it('keeps apart outlines that touch', () => {
    const squares = '[0, 2].flatMap((c) => M.primitives.square({ center: [c, c] }).sides)'
    convert(`exports.main = () => M.geometries.geom2.create(${squares})`)
    expect(written()[0].shape.paths.map(({ segments }) => segments.length)).toEqual([4, 4])
  })

  it.each([
    [DISC, ['--param', 'radius=10'], 2, /d.js: parameter radius must be a number from 1 to 9/],
    [DISC, ['--param', 'radus=1'], 2, /no parameter "radus": it has radius, big/],
    [DISC, ['--param', 'radius'], 2, /NAME=VALUE/],
    ['\nconst = 1', [], 1, /d.js:3: SyntaxError/],
    ['export const main = 1', [], 1, /d.js: the file exports no main/],
    ['require("nowhere-at-all")', [], 1, /d.js:2: cannot find the module "nowhere-at-all"/],
    ['', [], 1, /d.js: the file exports no main/],
    ['exports.main = () => {}', [], 1, /d.js: the design returned nothing/],
    ['exports.main = () =>\n R.bezierCircle({ radius: -1 })', [], 1, /d.js:3: radius must be positive/],
    ['exports.main = () => { throw null }', [], 1, /d.js: the design threw null/],
    ['exports.main = () => process.exit(0)', [], 1, /d.js:2: the design called process.exit/],
    ['exports.main = () => new Promise(() => {})', [], 1, /never settles/],
    ['exports.main = () => new Promise(() => setTimeout(() => x))', [], 1, /d.js:2: ReferenceError/],
    ['exports.main = () => R.bezierSphere()', ['-o', 'a.dxf'], 1, /no curves; skipped: 1 bezierSurface/],
  ])('refuses %#: %j %j', (source, args, status, message) => {
    const result = convert(source, ...args)
    expect(result.stderr).toMatch(message)
    expect(result.stderr).not.toMatch(/ {2}at /)
    expect(result.status).toBe(status)
    expect(fs.readdirSync(folder)).toEqual(['d.js'])
  })

  it('never overwrites what the design reads', () => {
    file('out.json', '3')
    expect(convert('exports.main = () => R.bezierCircle({ radius: require("./out.json") })').status).toBe(2)
    expect(fs.readFileSync(join(folder, 'out.json'), 'utf8')).toBe('3')
  })
})

it("builds the same design with JSCAD's own command", () => {
  file('d.js', `const R = require(${JSON.stringify(projectRoot)})\n${DISC}`)
  const jscad = (...args) => node('node_modules/@jscad/cli/cli.js', ['d.js', '-o', 'out.json', ...args])
  expect(jscad('--radius', '3', '--big', 'false').status).toBe(0)
  const [{ sides }] = JSON.parse(fs.readFileSync(join(folder, 'out.json'), 'utf8'))
  expect(Math.hypot(...sides[0][0])).toBeCloseTo(3, 2)
  expect(jscad('--radius', 'big').stderr).toMatch('radius must be a number from 1 to 9')
})

describe('loadDesign', () => {
  it('gives a plain design the values that JSCAD would', async () => {
    const definitions = [
      { name: 'g', type: 'group' },
      { name: 'a', type: 'choice', values: ['10', '20'], initial: '20' },
      { name: 'b', type: 'radio', values: [0, 1], captions: ['No', 'Yes'], default: 'Yes' },
      { name: 'c', type: 'checkbox', checked: true, initial: '20' },
      { name: 'd', type: 'int', initial: 2.5 },
      { name: 'e', type: 'slider', initial: '3', min: '0', max: '9' },
      { name: 'f', type: 'color', initial: '#FFB431' },
      { name: 'format', initial: 5 },
    ]
    const source = `exports.getParameterDefinitions = () => ${JSON.stringify(definitions)}
      exports.main = (values) => ({ polygons: [], transforms: [], values })`
    const [{ values }] = await (await loadDesign(file('d.js', source))).build()
    const { parameters } = createRequire(import.meta.url)('@jscad/core')
    const host = parameters.getParameterDefinitionsAndValues(
      { getParameterDefinitions: () => definitions },
      {},
    )
    expect(values).toEqual(host.parameterValues)
  })

  it('names the files that an async design reads', async () => {
    const data = file('point.txt', '[[0, 0], [1, 2]]')
    const read = `JSON.parse(await require('node:fs/promises').readFile(${JSON.stringify(data)}, 'utf8'))`
    const design = await loadDesign(
      file('d.js', `exports.main = async () => ({ type: 'bezierCurve', controlPoints: ${read} })`),
    )
    expect((await design.build())[0].controlPoints[1]).toEqual([1, 2])
    expect(design.files).toContain(data)
  })

  it('reads every file afresh, and names them, also after a failure', async () => {
    const path = file('d.js', '#!/usr/bin/env node\nexports.main = () => require("./part")()')
    const data = file('x.txt', '1')
    const x = `+require('fs').readFileSync(__dirname + '/x.txt', 'utf8')`
    const part = (y) =>
      `module.exports = () => ({ type: 'bezierCurve', controlPoints: [[0, 0], [${x}, ${y}]] })`
    for (const y of [2, 3]) {
      const helper = file('part.js', part(y))
      const design = await loadDesign(path)
      expect((await design.build())[0].controlPoints[1]).toEqual([1, y])
      expect([...design.files]).toEqual([path, helper, data])
    }
    const helper = file('part.js', '\n\n}')
    const error = await (await loadDesign(path)).build().catch((thrown) => thrown)
    expect(error.message).toMatch(`${helper}:3: SyntaxError`)
    expect(error.files).toEqual([path, helper])
  })
})
