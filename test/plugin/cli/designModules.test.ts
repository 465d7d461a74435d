// Designs that were written for JSCAD alone, in each way that people write them, through the built command.
import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { beforeEach, describe, expect, it } from 'vitest'
import { area, boundingBox, closestPoint, length, volume } from '../../../core/index'
import { loadDesign } from '../../../plugin/cli/design'
import { projectRoot, scratchFolder } from '../../support/project'

const require = createRequire(import.meta.url)
const { geometries, measurements } = require('@jscad/modeling')

let folder
beforeEach(() => {
  folder = fs.realpathSync(scratchFolder())
})

/** Gives the path of the first. */
function write(files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true })
    fs.writeFileSync(join(folder, name), content)
  }
  return join(folder, Object.keys(files)[0])
}

async function build(files, exactness = 'exact', values = {}) {
  const warnings = []
  const design = await loadDesign(write(files), { exactness, warn: ({ message }) => warnings.push(message) })
  return { parts: await design.build(values), warnings, design }
}

const convert = (...args) =>
  spawnSync(process.execPath, [join(projectRoot, 'dist/cli.js'), 'convert', ...args], {
    cwd: folder,
    encoding: 'utf8',
  })

const written = (name) => fs.readFileSync(join(folder, name), 'utf8')

const DISC = 'circle({ radius: 3 })'
const FACETED_DISC = 16 * 9 * Math.sin(Math.PI / 16)

const WAYS = {
  'named imports': {
    'd.mjs': `import { primitives } from '@jscad/modeling'\nexport const main = () => primitives.${DISC}`,
  },
  'a default import, without "type"': {
    'd.js': `import jscad from '@jscad/modeling'\nexport default () => jscad.primitives.${DISC}`,
  },
  'a namespace import, with "type"': {
    'd.js': `import * as jscad from '@jscad/modeling'\nexport function main() { return jscad.primitives.${DISC} }`,
    'package.json': '{ "type": "module" }',
  },
  'await at the top, import.meta and createRequire': {
    'd.mjs': `import { createRequire } from 'node:module'\nimport { radius } from './size.mjs'
      const require = createRequire(import.meta.url), __dirname = 1
      const { circle } = require('@jscad/modeling').primitives\nexport const main = () => circle({ radius })`,
    'size.mjs': `import { readFile } from 'node:fs/promises'
      export const radius = Number(await readFile(new URL('./radius.txt', import.meta.url), 'utf8'))`,
    'radius.txt': '3',
  },
  'import() in CommonJS': {
    'd.cjs': `exports.main = async () => { sloppy = (await import('@jscad/modeling')).default; return sloppy.primitives.${DISC} }`,
  },
  'TypeScript, with types, single functions and an old compiled copy': {
    'd.ts': `import { Geom2 } from '@jscad/modeling/src/geometries/types'\nimport type { Size } from './types'
      import { disc } from './parts/disc.js'\nimport { Sizes, Vec2 } from './parts'
      export const main = (): Geom2 => disc(Sizes.Small satisfies Size)`,
    'types.d.ts': 'export type Size = number',
    'parts/index.ts': `export enum Sizes { Small = 3 }\nexport { Vec2 } from '@jscad/modeling/src/maths/types'
      export * from '../types'`,
    'parts/disc.ts': `import circle from '@jscad/modeling/src/primitives/circle'
      import { translateX } from '@jscad/modeling/src/operations/transforms/translate.js'
      export const disc = (radius: number) => translateX(1, circle({ radius }))`,
    'parts/disc.js': 'throw new Error("stale")',
  },
  '.cts, with folders of JSCAD': {
    'd.cts': `import primitives = require('@jscad/modeling/src/primitives')
      const { union } = require('@jscad/modeling/src/operations/booleans/index.js')
      export = { main: (): unknown => union(primitives.${DISC}, primitives.square()) }`,
  },
  'a package of ES modules alone': {
    'd.mts': `import { disc } from 'discs/round'\nexport default { main: disc }`,
    'node_modules/discs/package.json':
      '{ "type": "module", "exports": { "./round": { "import": "./a.js" } } }',
    'node_modules/discs/a.js': `import { circle } from '@jscad/modeling/src/primitives/index.js'\nexport const disc = () => ${DISC}`,
  },
  '.jscad files': {
    'd.jscad': `module.exports = require('./disc')`,
    'disc.jscad': `exports.main = () => require('@jscad/modeling/src/index').primitives.${DISC}`,
  },
}

describe('modules', () => {
  it.each(Object.keys(WAYS))('loads %s', async (way) => {
    const exact = await build(WAYS[way], 'strict')
    expect(area(exact.parts[0])).toBeCloseTo(9 * Math.PI, 10)
    if (way.includes('import()')) return // Node's own import() finds no JSCAD in this folder.
    if (way.includes('createRequire'))
      fs.symlinkSync(join(projectRoot, 'node_modules'), join(folder, 'node_modules'))
    expect(measurements.measureArea((await build(WAYS[way], 'plain')).parts[0])).toBeCloseTo(FACETED_DISC, 3)
  })

  it("makes the design's own JSCAD exact, also for its packages, and leaves that JSCAD as it was", async () => {
    const own = join(folder, 'node_modules/@jscad/modeling')
    const filter = (path) => !/\.test\.js$|\.d\.ts$|modeling.dist/.test(path)
    fs.cpSync(join(projectRoot, 'node_modules/@jscad/modeling'), own, { recursive: true, filter })
    fs.appendFileSync(join(own, 'src/utils/index.js'), '\nmodule.exports.size = 3')
    const { parts } = await build({
      'd.js': `exports.main = () => require('pegs')`,
      'node_modules/pegs/index.js': `module.exports = require('rods')(require('@jscad/modeling').utils.size)`,
      'node_modules/rods/index.js': `const cylinder = require('@jscad/modeling/src/primitives/cylinder.js')
        module.exports = (radius) => cylinder({ radius, height: 2 })`,
    })
    expect(volume(parts[0])).toBeCloseTo(18 * Math.PI, 9)
    expect(require(own).primitives.cylinder().polygons).toHaveLength(96)
  })

  it.each([
    [
      'package.json',
      { 'p/package.json': '{ "main": "src/a" }', 'p/src/a.ts': WAYS['named imports']['d.mjs'] },
    ],
    ['', { 'p/index.js': WAYS['named imports']['d.mjs'] }],
    ['', { 'p/p.jscad': WAYS['named imports']['d.mjs'], 'p/package.json': '{}' }],
  ])('finds the design of a project %#', async (name, files) => {
    write(files)
    const design = await loadDesign(join(folder, 'p', name))
    expect(measurements.measureArea(await design.build())).toBeCloseTo(FACETED_DISC, 9)
  })

  it.each([
    [{ 'd.ts': 'type A = 1\n\nconst a: = 1' }, /d.ts:3: SyntaxError: Unexpected token$/],
    [{ 'd.js': 'import a from "fs"\n\nlet b b' }, /d.js:3: SyntaxError/],
    [
      {
        'd.ts': 'import { f } from "./a"\nexport const main = f',
        'a.ts': 'interface A {\n}\nexport const f = () => b',
      },
      /a.ts:3: ReferenceError/,
    ],
    [
      {
        'd.mjs': '\nimport { widht } from "./a.mjs"\nexport const main = () => widht',
        'a.mjs': 'export const width = 1',
      },
      /d.mjs:2: SyntaxError: ".\/a.mjs" has no export named widht/,
    ],
    [{ 'd.ts': '\nimport { a } from "@jscad/modeling/src/none"\na()' }, /d.ts:2: cannot find the module/],
    [{ 'd.cjs': '\nexport const main = 1' }, /d.cjs:2: import and export .* not in a .cjs file/],
    [{ 'd.js': 'require("./a.mjs")', 'a.mjs': '\nawait 1' }, /a.mjs:2: await may stand/],
    [{ 'd.js': '\nrequire("./a.3mf")', 'a.3mf': '' }, /d.js:2: require cannot load a.3mf/],
    [{ 'd.js': '\nrequire("./a.svg")', 'a.svg': 'words' }, /d.js:2: JSCAD cannot read a.svg/],
  ])('gives the line of a fault %#', async (files, message) => {
    await expect(build(files)).rejects.toThrow(message)
  })
})

describe('--exact', () => {
  const PRELUDE = `const { primitives: p, booleans, hulls, transforms } = require('@jscad/modeling')\n`
  const BLOB = `${PRELUDE}const blob = () =>
    hulls.hull(p.sphere(), p.cuboid({ center: [5, 0, 0] }))
    exports.main = () => { try { return [blob(), transforms.translateY(9, blob())] } catch { return p.cube() } }`

  it('is on for STEP, unless it is turned off', () => {
    write({ 'd.js': `${PRELUDE}exports.main = () => p.cylinder()` })
    expect(convert('d.js', '-o', 'a.step', '--strict').stderr).toContain('with 3 faces')
    expect(convert('d.js', '--to', 'stp').stdout).toContain('CYLINDRICAL_SURFACE')
    expect(convert('d.js', '--to', 'stp', '--no-exact').stderr).toContain('with 34 faces')
    expect(convert('d.js', '--to', 'stp', '--no-exact', '--strict').status).toBe(2)
  })

  it('gives true arcs in plane formats', () => {
    write({ 'd.js': `${PRELUDE}exports.main = () => booleans.subtract(p.square({ size: 9 }), p.${DISC})` })
    expect(convert('d.js', '--to', 'dxf', '--exact').stdout).toMatch(/^CIRCLE\r?$/m)
    expect(convert('d.js', '--to', 'svg', '--exact').stdout).toMatch(/A ?3[ ,]3/)
    expect(convert('d.js', '--to', 'dxf').stdout).not.toMatch(/^(CIRCLE|ARC|SPLINE)\r?$/m)
  })

  it('warns once for each line, which --strict refuses even if the design catches errors', () => {
    write({ 'd.js': BLOB, 'a.step': 'earlier' })
    const strict = convert('d.js', '-o', 'a.step', '--strict')
    expect(strict.stderr).toMatch(/^Error: d.js:3: inexact: hull .+--strict/)
    expect([strict.status, written('a.step')]).toEqual([1, 'earlier'])
    const { status, stderr } = convert('d.js', '-o', 'a.step')
    expect(stderr.match(/^.*inexact.*$/gm)).toEqual([
      expect.stringMatching(/^Warning: d.js:3: inexact: hull .+: ./),
    ])
    expect(status).toBe(0)
  })

  it('hears a design that registers itself, and the functions that JSCAD does not export', async () => {
    const { parts, warnings } = await build({
      'd.js': `const { primitives: p, hulls } = require('jscad-rational').register(require('@jscad/modeling'))
        const inner = require('@jscad/modeling/src/operations/extrusions/extrudeLinearGeom2')
        exports.main = () => [p.${DISC}, hulls.hull(p.sphere(), p.cube({ center: [5, 0, 0] })),
          inner({ offset: [0, 0, 2] }, p.${DISC})]`,
    })
    expect(area(parts[0])).toBeCloseTo(9 * Math.PI, 10)
    expect(measurements.measureVolume(parts[2])).toBeCloseTo(18 * Math.PI, 1)
    expect(warnings).toEqual([
      expect.stringContaining('d.js:3: inexact: hull'),
      expect.stringContaining('d.js:4: inexact: extrudeLinearGeom2'),
    ])
  })
})

describe('@jscad-params', () => {
  const SOURCE = `export const main = ({ // @jscad-params
      // Sizes
      width = 10, // Width {max: 20}
      shift = -1.5,
      hollow = true, // Hollow
      kind = 'a', // Kind {type: 'choice', values: ['a', 'b']}
    }: Record<string, any>) => ({ polygons: [], transforms: [], values: { width, shift, hollow, kind } })`

  it('declares parameters, which a definition of the same name replaces', async () => {
    const files = { 'd.ts': `export * from './a'`, 'a.ts': SOURCE }
    const { parts, design } = await build(files, 'plain', { shift: '2', hollow: 'no', kind: 'b' })
    expect(parts[0].values).toEqual({ width: 10, shift: 2, hollow: false, kind: 'b' })
    expect(design.parameters.map(({ caption }) => caption)).toEqual([
      'Sizes',
      'Width',
      'shift',
      'Hollow',
      'Kind',
    ])
    expect(() => design.check({ width: '21' })).toThrow('20')
    const define = `export const getParameterDefinitions = () => [{ name: 'width', type: 'float', initial: 0.5 }]`
    expect((await build({ 'd.ts': `${SOURCE}\n${define}` })).parts[0].values.width).toBe(0.5)
  })

  it('builds with the defaults if the comments cannot be read', async () => {
    const { parts, warnings } = await build({ 'd.ts': SOURCE.replace('10', '2 * 4') })
    expect(parts[0].values.width).toBe(8)
    expect(warnings).toEqual([
      expect.stringMatching(/d.ts: @jscad-params was ignored: .*invalid character.*line:3/),
    ])
  })
})

describe('require of a model file', () => {
  const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="40mm" height="40mm" viewBox="0 0 80 80">
    <circle cx="20" cy="10" r="8" stroke="red"/><rect x="1" y="2" width="20" height="10" rx="3"/>
    <g transform="translate(30 5)"><ellipse rx="8" ry="4" transform="rotate(30)"/></g>
    <path d="M0 0h10a9 6 20 1 1 4 8q-4 9-9 2C0 20-9 5-3 2zM40 40l5 0A9 9 0 0 0 60 45" transform="scale(2 -1)"/>
    <polyline points="0,0 5,5 9,0"/></svg>`
  const entity = (type, fields) => [0, type, ...fields].join('\n')
  const DXF = [
    '0\nSECTION\n2\nENTITIES',
    entity('CIRCLE', [10, 5, 20, 6, 40, 2]),
    entity('ARC', [10, 1, 20, 1, 40, 3, 50, 300, 51, 90]),
    entity('LWPOLYLINE', [90, 3, 70, 1, 10, 0, 20, 0, 42, 0, 10, 8, 20, 0, 42, 1, 10, 8, 20, 4, 42, -0.3]),
    entity('SPLINE', []),
    '0\nENDSEC\n0\nEOF\n',
  ].join('\n')
  const STL =
    'solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid'
  const read = (name, text, exactness) =>
    build({ 'd.js': `exports.main = () => require('./${name}')`, [name]: text }, exactness)

  it.each([
    ['svg', SVG],
    ['dxf', DXF],
    ['stl', STL],
    ['obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n'],
  ])('gives what JSCAD gives for %s', async (format, text) => {
    const { deserialize } = require(`@jscad/${format}-deserializer`)
    const { parts, design } = await read(`a.${format}`, text, 'plain')
    expect(parts).toEqual(deserialize({ output: 'geometry' }, text))
    expect(design.files).toContain(join(folder, `a.${format}`))
  })

  it("gives JSCAD's own points to a design that reads them, with a warning", async () => {
    const source = `const { polygon } = require('@jscad/modeling').primitives
      exports.main = () => polygon({ points: require('./a.svg')[2].points })`
    const [plain, exact] = [
      await build({ 'd.js': source, 'a.svg': SVG }, 'plain'),
      await build({ 'd.js': source }),
    ]
    const corners = geometries.geom2.toPoints(plain.parts[0])
    expect(corners).toHaveLength(32)
    for (const point of corners) expect(closestPoint({ point }, exact.parts[0]).distance).toBeLessThan(1e-9)
    expect(exact.warnings).toEqual([expect.stringContaining('d.js:2: inexact: reading .points')])
  })

  it.each([
    ['a.svg', SVG, 8 * Math.PI, []],
    ['a.dxf', DXF, 4 * Math.PI, ["a.dxf: JSCAD's require skips: 1 SPLINE"]],
  ])("gives exact curves through JSCAD's points for %s", async (name, text, circumference, omissions) => {
    const [plain, exact] = [await read(name, text, 'plain'), await read(name, text, 'strict')]
    expect(exact.warnings).toEqual(omissions)
    expect(length(exact.parts[0])).toBeCloseTo(circumference, 9)
    expect(exact.parts).toHaveLength(plain.parts.length)
    plain.parts.forEach((geometry, k) => {
      const shape = exact.parts[k]
      if (!shape.type) return expect([shape, geometry.points.length]).toEqual([geometry, 3])
      expect([shape.closed, shape.color]).toEqual([geometry.isClosed, geometry.color])
      for (const point of geometries[geometry.sides ? 'geom2' : 'path2'].toPoints(geometry))
        expect(closestPoint({ point }, shape).distance).toBeLessThan(1e-4)
      const box = measurements.measureBoundingBox(geometry)
      boundingBox(shape).forEach((corner, end) =>
        [0, 1].forEach((axis) => expect(Math.abs(corner[axis] - box[end][axis])).toBeLessThan(0.1)),
      )
    })
  })
})
