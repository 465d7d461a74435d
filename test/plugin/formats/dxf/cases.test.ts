import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { boxDiagonal } from '../../../../core/numeric/boxes'
import { controlBox } from '../../../../core/shapes/parts'
import type { Drawing } from '../../../../plugin/formats/drawing'
import { readDxf } from '../../../../plugin/formats/dxf/read'
import { dxfCodeOfUnit } from '../../../../plugin/formats/units'
import { writeDrawing } from '../../../../plugin/host/writeDrawing'
import { casesDirectory, describeWithCases } from '../../../support/cases'
import { missedPoints, roughLength } from '../../../support/dxfGeometry'
import { askEzdxf, describeWithEzdxf } from '../../../support/dxfOracle'

interface Expected {
  $INSUNITS: number | null
  entities: { layer: string; points?: number[][]; fitPoints?: number[][]; programDependent?: boolean }[]
}

/** The expected points are given to about this fraction of a drawing's size. */
const REFERENCE_ROUNDING = 1e-8

const shapesOf = ({ entities }: Drawing) => entities.map(({ shape }) => shape)

describeWithCases('real drawings', () => {
  const folder = join(casesDirectory, 'drawings')
  const names = readdirSync(folder).filter((name) => name.endsWith('.dxf'))

  function load(name: string) {
    const json = readFileSync(join(folder, name.replace(/dxf$/, 'expected.json')), 'utf8')
    const expected = JSON.parse(json) as Expected
    const points = expected.entities.map((one) => (one.programDependent ? one.fitPoints : one.points) ?? [])
    const drawing = readDxf(readFileSync(join(folder, name)))
    const size = boxDiagonal(controlBox(shapesOf(drawing)))
    return { expected, points, drawing, size }
  }

  it.each(names)('reads %s, curve for curve', (name) => {
    const { expected, points, drawing, size } = load(name)
    expect(dxfCodeOfUnit(drawing.units)).toBe(expected.$INSUNITS ?? 0)
    expect(drawing.entities).toHaveLength(points.length)
    const missed = shapesOf(drawing).flatMap((shape, k) =>
      missedPoints([shape], points[k], REFERENCE_ROUNDING * size),
    )
    expect(missed).toEqual([])
  })

  it.each(names)('converts %s to a millionth of its size', (name) => {
    const { points, drawing, size } = load(name)
    const written = shapesOf(readDxf(writeDrawing({ format: 'dxf', tolerance: 1e-6 * size }, drawing)))
    expect(missedPoints(written, points.flat(), (1e-6 + REFERENCE_ROUNDING) * size)).toEqual([])
    expect(roughLength(written) / roughLength(shapesOf(drawing))).toBeCloseTo(1, 4)
  })

  describeWithEzdxf('in ezdxf', () => {
    it('opens each conversion with a clean audit, and finds the same curves', () => {
      const cases = names.map(load)
      const reports = askEzdxf(
        cases.map(({ drawing, size }) => writeDrawing({ format: 'dxf', tolerance: 1e-6 * size }, drawing)),
      )
      cases.forEach(({ drawing, size }, k) => {
        const found = reports[k].entities.flatMap(({ points }) => points)
        expect(reports[k].faults, names[k]).toEqual([])
        expect(found.length, names[k]).toBeGreaterThan(0)
        expect(missedPoints(shapesOf(drawing), found, 1e-6 * size), names[k]).toEqual([])
      })
    })
  })
})
