import modeling from '@jscad/modeling'
import { expect, it } from 'vitest'
import { partsOf } from '../../../../plugin/host/design/results'
import { sourceOfParts } from '../../../../plugin/host/design/source'
import { defineDesign, readDrawing } from '../../../../plugin/index'
import { converted, disc, layered, plate } from '../../../support/jobs'

const [RED, BLUE] = [
  [1, 0, 0, 1],
  [0, 0, 1, 1],
]
const shown = (result) => defineDesign({ build: () => result }).main()
const layersOf = (result) => partsOf(result, expect.unreachable).map(({ layer }) => layer)

it("gives JSCAD the entries' geometry in their colours, and leaves the design's own as it was", () => {
  const square = modeling.primitives.square()
  const geometries = shown([
    { layer: 'cut', color: [1, 0, 0], shape: [plate(0, 0, 9, 9), false, [square]] },
    layered({ mark: disc(0, 0, 1) }),
    { layer: 'off', shape: null },
    { color: BLUE, shape: modeling.primitives.cube() },
  ])
  expect(geometries.map(({ color }) => color)).toEqual([RED, RED, undefined, BLUE])
  expect(modeling.measurements.measureArea(geometries[0])).toBeCloseTo(81)
  expect(square.color).toBeUndefined()
})

it("takes the innermost entry's layer, but an entry's for all of a drawing", () => {
  const ring = disc(0, 0, 1)
  expect(layersOf({ layer: 'a', shape: [ring, { layer: 'b', shape: ring }, layered({ c: ring })] })).toEqual([
    'a',
    'b',
    'a',
  ])
  expect(layersOf(layered({ c: ring, d: ring }))).toEqual(['c', 'd'])
})

it("keeps a drawing's units and warnings", () => {
  const heard = []
  const inches = { ...layered({ a: disc(0, 0, 1) }, 'in'), warnings: [{ code: 'x', message: 'y' }] }
  const parts = partsOf([inches, disc(0, 0, 2)], expect.unreachable, (warning) => heard.push(warning))
  expect([sourceOfParts(parts).units, sourceOfParts(parts, 'cm').units, heard]).toEqual([
    'in',
    'cm',
    inches.warnings,
  ])
  expect(() => sourceOfParts(partsOf([inches, layered({ a: disc(0, 0, 1) })], expect.unreachable))).toThrow(
    /in in and in mm/,
  )
})

it('names a faulty entry', () => {
  const loop = { layer: 'a' }
  loop.shape = loop
  expect(() => shown(loop)).toThrow(/nesting/)
  expect(() => shown([{ layer: 3, shape: disc(0, 0, 1) }])).toThrow('result[0].layer must be a string')
  expect(() => shown({ layer: 'a', color: 'red', shape: disc(0, 0, 1) })).toThrow('result.color must be')
  expect(() => shown({ layer: 'a', shapes: [] })).toThrow('has a layer, but no shape')
})

it('writes the layers of exact shapes and of JSCAD geometry', async () => {
  const [square, cube] = [modeling.primitives.square(), modeling.primitives.cube()]
  const design = `exports.main = () => ${JSON.stringify([
    { layer: 'cut', shape: disc(0, 0, 5) },
    { layer: 'mark', color: RED, shape: square },
    { layer: 'lid', shape: cube },
    { layer: 'base', shape: [cube, cube] },
  ])}`
  const { text, report } = await converted('a.js', design, 'dxf', '--layer', 'mark', '--layer', 'cut')
  const { entities } = readDrawing({ format: 'dxf' }, text)
  expect(entities.map(({ layer, color }) => [layer, color])).toEqual([
    ['mark', RED],
    ['cut', null],
  ])
  expect(report).not.toContain('geom3')
  expect((await converted('a.js', design, 'stl', '--layer', 'lid')).report).toContain(
    '12 triangles in 1 watertight',
  )
})
