import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { area, bezierRegion, joinPaths, length, readDrawing } from '../../plugin/index'
import { exampleDrawing, projectRoot, scratchFolder } from '../support/project'

/** The signed volume of a binary STL. */
function volumeOf(stl) {
  let volume = 0
  for (let facet = 0; facet < stl.readUInt32LE(80); facet++) {
    const [a, b, c, d, e, f, g, h, i] = Array.from({ length: 9 }, (_, k) =>
      stl.readFloatLE(96 + 50 * facet + 4 * k),
    )
    volume += (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)) / 6
  }
  return volume
}

it.each([
  [[], 4, 0.01],
  [['--thickness', '6', '--tolerance', '0.002'], 6, 0.002],
])('@jscad/cli builds the rocker plate with %j', (flags, thickness, tolerance) => {
  const stl = join(scratchFolder(), 'plate.stl')
  const cli = join(projectRoot, 'node_modules/@jscad/cli/cli.js')
  execFileSync(process.execPath, [cli, join(projectRoot, 'examples/rocker-plate.js'), '-o', stl, ...flags])

  const cuts = readDrawing({ format: 'dxf' }, readFileSync(exampleDrawing)).entities.filter(
    ({ layer }) => layer === 'CUT',
  )
  const paths = joinPaths(
    { tolerance: 1e-6 },
    cuts.map(({ shape }) => shape),
  )
  const [outline, ...holes] = paths.map((path) => area(bezierRegion({ paths: [path] }))).sort((a, b) => b - a)
  const exactArea = holes.reduce((left, hole) => left - hole, outline)
  const perimeter = paths.reduce((sum, path) => sum + length(path), 0)
  expect(holes).toHaveLength(9)
  expect(Math.abs(volumeOf(readFileSync(stl)) / thickness - exactArea)).toBeLessThan(perimeter * tolerance)
})
