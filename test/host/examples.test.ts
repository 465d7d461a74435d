// The examples in the real JSCAD command, and in ours.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { area, readDrawing } from '../../plugin/index'
import { handwheelArea } from '../support/exampleChecks'
import { checkExample, checkRefusal, designFolder, examplePath, EXAMPLES } from '../support/examples'
import { projectRoot, scratchFolder } from '../support/project'

function run(script, args, extension) {
  const output = join(scratchFolder(), `result.${extension}`)
  const { status, stderr } = spawnSync(process.execPath, [join(projectRoot, script), ...args, '-o', output])
  return { status, stderr: `${stderr}`, bytes: existsSync(output) ? readFileSync(output) : undefined }
}

function jscad(design, values, extension) {
  const flags = Object.entries(values).flatMap(([name, value]) => [`--${name}`, `${value}`])
  return run('node_modules/@jscad/cli/cli.js', [design, ...flags], extension)
}

function outputOf({ status, stderr, bytes }) {
  expect(status, stderr).toBe(0)
  return bytes
}

describe.each(EXAMPLES)('@jscad/cli with $name', ({ name, changes, bad }) => {
  it.each([{}, ...changes])('builds %j', (values) => {
    checkExample(name, JSON.parse(outputOf(jscad(examplePath(name), values, 'json'))), values)
  })

  it('names a bad value and its range, and writes nothing', () => {
    const { status, stderr, bytes } = jscad(examplePath(name), { [bad.parameter]: bad.value }, 'json')
    checkRefusal(stderr, bad)
    expect([status, bytes]).toEqual([1, undefined])
  })
})

it('prints a vase whose STL is still watertight in single precision', () => {
  const stl = outputOf(jscad(examplePath('vase'), {}, 'stl'))
  const edges = new Set()
  const count = stl.readUInt32LE(80)
  for (let facet = 0; facet < count; facet++) {
    const corner = (k) =>
      [0, 4, 8].map((axis) => stl.readFloatLE(96 + 50 * facet + 12 * (k % 3) + axis)).join()
    for (const k of [0, 1, 2]) edges.add(`${corner(k)} ${corner(k + 1)}`)
  }
  expect(count).toBeGreaterThan(1000)
  expect(edges.size).toBe(3 * count)
  expect([...edges].filter((edge) => !edges.has(edge.split(' ').reverse().join(' ')))).toEqual([])
})

it.each([
  ['wing', 3],
  ['pipe', 4],
  ['bottle', 5],
])('converts the %s to STEP with %i faces, and to STL', (name, faces) => {
  const [step, stl] = ['step', 'stl'].map((extension) =>
    outputOf(run('dist/cli.js', ['convert', examplePath(name)], extension)),
  )
  expect(`${step}`.match(/MANIFOLD_SOLID_BREP/g)).toHaveLength(1)
  expect(`${step}`.match(/ADVANCED_FACE/g)).toHaveLength(faces)
  expect(stl.readUInt32LE(80)).toBeGreaterThan(200)
})

it('cuts the handwheel in arcs alone', () => {
  const args = ['convert', examplePath('handwheel'), '--feed', '600']
  const moves = `${outputOf(run('dist/cli.js', args, 'gcode'))}`.match(/^G[0-3]\b/gm)
  expect(moves.filter((word) => word === 'G0')).toHaveLength(1 + 1 + 7)
  expect(moves).not.toContain('G1')
})

it('gives the true curves of the handwheel, from the folder that the web app loads', () => {
  const folder = designFolder('handwheel')
  symlinkSync(join(projectRoot, 'node_modules'), join(folder, '../node_modules'), 'junction')
  checkExample('handwheel', JSON.parse(outputOf(jscad(folder, { lobes: 5 }, 'json'))), { lobes: 5 })

  const args = ['convert', join(folder, 'index.js'), '--curves', 'exact', '--param', 'lobes=5']
  const { entities } = readDrawing({ format: 'dxf' }, outputOf(run('dist/cli.js', args, 'dxf')))
  const [outline, ...holes] = entities.map(({ shape }) => area(shape)).sort((a, b) => b - a)
  expect(holes).toHaveLength(6)
  const exact = handwheelArea({ radius: 50, lobes: 5, rho: 0.45, bore: 12 })
  expect(holes.reduce((left, hole) => left - hole, outline) / exact).toBeCloseTo(1, 7)
})
