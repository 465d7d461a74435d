// Files from other programs, against what OpenCascade makes of them.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { bodiesOf } from '../../../../core/solids/bodies'
import { edgeRings, unmatchedEdge } from '../../../../core/tessellate/mesh'
import { solidMesh } from '../../../../core/tessellate/solidMesh'
import { area, boundingBox, readDrawing, volume } from '../../../../plugin/index'
import { casesDirectory, describeWithCases } from '../../../support/cases'

const sum = (values) => values.reduce((a, b) => a + b, 0)

describeWithCases('real STEP files', () => {
  const read = (name) => readFileSync(join(casesDirectory, 'step', name))
  const expected = JSON.parse(read('expected.json'))

  it.each(Object.entries(expected))(
    '%s has its bodies, area, volume and box, and closed meshes',
    (name, known) => {
      const { entities, warnings } = readDrawing({ format: 'step' }, read(name))
      expect(warnings.filter(({ code }) => code !== 'skipped-entities')).toEqual([])
      const shapes = entities.map(({ shape }) => shape)
      const solids = shapes.filter((shape) => bodiesOf(shape).sheets.length === 0)
      expect([solids.length, sum(shapes.map(({ faces }) => faces.length))]).toEqual([
        known.solids,
        known.faces,
      ])
      const size = Math.hypot(...known.box[1].map((high, axis) => high - known.box[0][axis]))
      const gap = known.maxTolerance + 1e-6 * size
      expect(Math.abs(sum(solids.map(volume)) - known.volume)).toBeLessThan((gap * known.area) / 8)
      expect(Math.abs(sum(shapes.map(area)) / known.area - 1)).toBeLessThan(1e-4)
      const corners = shapes.flatMap(boundingBox)
      known.box.flat().forEach((value, k) => {
        const found = (k < 3 ? Math.min : Math.max)(...corners.map((corner) => corner[k % 3]))
        expect(Math.abs(found - value)).toBeLessThan(2 * gap + 1e-3 * size)
      })
      for (const solid of solids) {
        const { triangles, points } = solidMesh(solid, size / 300)
        expect(unmatchedEdge(triangles, edgeRings(triangles, points.length))).toBe(-1)
      }
    },
  )

  it('gives names and colours', () => {
    const { entities } = readDrawing({ format: 'step' }, read('onshape-two-colours.step'))
    expect(entities.map(({ color }) => color.map(Math.round)).sort()).toEqual([
      [0, 0, 1, 1],
      [1, 0, 0, 1],
    ])
    const names = readDrawing({ format: 'step' }, read('occt-as1.step')).entities.map(({ layer }) => layer)
    expect([...new Set(names)].sort()).toEqual(['bolt', 'l-bracket', 'nut', 'plate', 'rod'])
  })
})
