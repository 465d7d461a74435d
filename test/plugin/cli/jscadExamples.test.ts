// The designs of @jscad/examples, unchanged, against what JSCAD's own command builds. SWEEP runs them all.
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { area, length } from '../../../core/index'
import { readDrawing } from '../../../plugin/formats/read'
import { enclosedVolume, readStl } from '../../support/meshFiles'
import { readStep, volumeOf } from '../../support/openCascade'
import { projectRoot, scratchFolder } from '../../support/project'

const { geometries, measurements } = createRequire(import.meta.url)('@jscad/modeling')

const EXAMPLES = join(projectRoot, 'node_modules/@jscad/examples')

const QUICK = /gear|basicBooleans|primitives2D|module-design/

const designs = readdirSync(EXAMPLES, { recursive: true })
  .filter((name) => /\.js$/.test(name) && /\bmain\b/.test(readFileSync(join(EXAMPLES, name), 'utf8')))
  .filter((name) => process.env.SWEEP || QUICK.test(name))

/** A sphere of JSCAD's with 16 segments lacks 6.3% of its volume. Fewer than 13 stay polygons. */
const FACETING = 0.065

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0)

const perimeter = (geometry) => {
  const corners = geometry.sides ? [] : geometries.path2.toPoints(geometry)
  const ends = geometry.isClosed ? [...corners.slice(1), corners[0]] : corners.slice(1)
  const sides = geometry.sides ? geometries.geom2.toSides(geometry) : ends.map((end, k) => [corners[k], end])
  return sum(sides.map(([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1])))
}

function written(command, design, extension, ...flags) {
  const output = join(scratchFolder(), `out.${extension}`)
  const args = [join(projectRoot, command[0]), ...command.slice(1), design, '-o', output, ...flags]
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' })
  expect(status, stderr).toBe(0)
  return readFileSync(output)
}

const expectNear = (actual, expected, share) => expect(Math.abs(actual / expected - 1)).toBeLessThan(share)

it.each(designs)('converts %s', (name) => {
  const design = join(EXAMPLES, name)
  const convert = (...args) => written(['dist/cli.js', 'convert'], design, ...args)
  const built = JSON.parse(written(['node_modules/@jscad/cli/cli.js'], design, 'json'))
  const solids = built.filter(({ polygons }) => polygons)
  const flat = built.filter(({ polygons }) => !polygons)
  if (solids.length > 0) {
    const exact = volumeOf(readStep(convert('step').toString()))
    expectNear(exact, sum(solids.map((solid) => Math.abs(measurements.measureVolume(solid)))), FACETING)
    expectNear(enclosedVolume(readStl(convert('stl', '--exact'))), exact, 0.01)
  }
  if (flat.length > 0) {
    const { entities } = readDrawing({ format: 'dxf' }, convert('dxf', '--exact'))
    expectNear(sum(entities.map(({ shape }) => length(shape))), sum(flat.map(perimeter)), FACETING)
    const shapes = JSON.parse(convert('json', '--exact', '--curves', 'exact')).entities.map(
      ({ shape }) => shape,
    )
    const areas = shapes.filter(({ type }) => type === 'bezierRegion').map((region) => area(region))
    const expected = sum(flat.map((geometry) => Math.abs(measurements.measureArea(geometry))))
    expect(Math.abs(sum(areas) - expected)).toBeLessThanOrEqual(FACETING * expected)
  }
  expect(built.length).toBeGreaterThan(0)
})
