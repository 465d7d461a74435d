import { describe, expect, it } from 'vitest'
import { area, boundingBox, readDrawing, toRegions, writeDrawing } from '../../../../plugin/index'
import { describeWithEzdxf, hatchWithEzdxf } from '../../../support/dxfOracle'
import { dxf, line } from '../../../support/dxfText'
import { times } from '../../../support/random'

const read = (words) => readDrawing({ format: 'dxf' }, dxf(words))
const hatch = (...paths) =>
  `0 HATCH 10 0 20 0 2 SOLID 70 1 91 ${paths.length} ${paths.join(' ')} 75 0 76 1 98 0 `
const square = (at) =>
  `92 2 72 0 73 1 93 4 10 ${at} 20 0 10 ${at + 2} 20 0 10 ${at + 2} 20 2 10 ${at} 20 2 97 0`
const painted = (drawing, more = {}) => toRegions({ fill: 'painted', ...more }, drawing)

describe('hatches', () => {
  it('are united, also after a trip through JSON', () => {
    const drawing = JSON.parse(JSON.stringify(read(hatch(square(0)) + hatch(square(1)))))
    expect(area(painted(drawing).region)).toBeCloseTo(6, 12)
    expect(() => toRegions({}, drawing)).toThrow("fill: 'painted'")
    expect(() => writeDrawing({ format: 'svg' }, drawing)).toThrow(/no curves, only HATCH/)
  })

  it('add no entities and no cuts', () => {
    const [plain, hatched] = [read(line()), read(line() + hatch(square(0)))]
    expect(hatched.entities).toEqual(plain.entities)
    expect(writeDrawing({ format: 'gcode', feed: 9 }, hatched)).toBe(
      writeDrawing({ format: 'gcode', feed: 9 }, plain),
    )
  })

  it('may have edges that run backwards, or leave a gap', () => {
    const drawing = read(hatch('92 1 93 2 72 1 10 0 20 0 11 4 21 0 72 1 10 4 20 3 11 4 21 0 97 0'))
    expect(drawing.warnings.map(({ code }) => code)).toContain('boundary-closed')
    expect(area(painted(drawing).region)).toBeCloseTo(6, 12)
  })

  it('are refused for damage only where they are asked for', () => {
    const drawing = read(line() + hatch(square(0)) + hatch(square(5).replace('93 4', '93 5')))
    expect(() => painted(drawing)).toThrow(/HATCH at line \d+: it states 5 vertices/)
    expect(area(painted(drawing, { skipFaults: true }).region)).toBeCloseTo(4, 12)
  })
})

describeWithEzdxf('hatches from ezdxf', () => {
  it.each(times(3))('have its areas and boxes, with seed %i', (seed) => {
    const { text, expected } = hatchWithEzdxf(seed)
    const drawing = readDrawing({ format: 'dxf' }, text)
    expect(drawing.warnings.map(({ code }) => code)).not.toContain('count-mismatch')
    for (const { layer, area: theirs, box } of expected) {
      const { region } = painted(drawing, { layers: [layer] })
      // It draws arcs and rational splines as cubics.
      expect(Math.abs(area(region) / theirs - 1), layer).toBeLessThan(1e-3)
      boundingBox(region).forEach((corner, k) =>
        corner.forEach((value, axis) => expect(value, layer).toBeCloseTo(box[k][axis], 0)),
      )
    }
  })
})
