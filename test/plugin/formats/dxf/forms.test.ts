import { describe, expect, it } from 'vitest'
import { segmentsOf } from '../../../../core/shapes/parts'
import { readWithin } from '../../../../plugin/formats/read'
import { length, readDrawing, valueAt, writeDrawing } from '../../../../plugin/index'
import { describeWithEzdxf, drawWithEzdxf, spellWithEzdxf } from '../../../support/dxfOracle'
import { block, dxf, line, PAPER_SAMPLE, SAMPLE, toBinary } from '../../../support/dxfText'

const read = (content, options) => readDrawing({ format: 'dxf', units: 'mm', ...options }, content)
const codesOf = ({ warnings }) => warnings.map(({ code }) => code)

describe.each([1, 2])('binary DXF with codes of %d bytes', (width) => {
  const binary = toBinary(SAMPLE, width)

  it('gives what its text gives', () => {
    const named = (name, page) => dxf(line(`8 ${name}`), { header: `9 $DWGCODEPAGE 3 ${page}` })
    const texts = [
      SAMPLE,
      PAPER_SAMPLE,
      `999\nnote\n${SAMPLE}`,
      named('\xc0\xe1', 'ANSI_1251'),
      named('\xc3\xa4', 'ANSI_1252'),
    ]
    for (const text of texts) expect(read(toBinary(text, width))).toEqual(read(Buffer.from(text, 'latin1')))
    expect(read(toBinary(texts[3], width)).entities[0].layer).toBe('Аб')
  })

  it('names the byte at which it is cut off, anywhere', () => {
    for (let end = 22; end < binary.length; end++)
      expect(() => read(binary.subarray(0, end))).toThrow(`cut off: it ends at byte ${end} `)
  })

  it('names the byte of a bad number, a bad code and a bad entity', () => {
    const radius = (value) => toBinary(dxf(`0 CIRCLE 10 0 20 0 ${value}`), width)
    const at = radius('40 NaN').indexOf('CIRCLE')
    const last = at + 7 + 2 * (width + 8)
    expect(() => read(radius('40 NaN'))).toThrow(`the value at byte ${last + width} is not a finite number`)
    expect(() => read(radius('85 x'))).toThrow(`byte ${last}: 85 is no DXF group code`)
    expect(() => read(radius(''))).toThrow(`CIRCLE at byte ${at}: group code 40 is missing`)
    expect(() => read(Buffer.concat([binary, binary]))).toThrow(/goes on after its EOF/)
  })

  it('gets the memory forecast of its text', () => {
    const text = dxf('0 LWPOLYLINE 10 0 20 0 42 1 10 1 20 0 '.repeat(1000))
    const refusal = /needs 2 MB or more/
    for (const content of [text, toBinary(text, width)])
      expect(() => readWithin(2 ** 20, { format: 'dxf' }, content)).toThrow(refusal)
  })
})

describeWithEzdxf('binary DXF from ezdxf', () => {
  it.each([
    ['R12', () => writeDrawing({ format: 'dxf', dxfVersion: 'r12' }, read(SAMPLE))],
    ['a later version', () => drawWithEzdxf(1)],
    ['another', () => drawWithEzdxf(5)],
  ])('in %s gives what its text gives', (_, draw) => {
    const [text, binary] = spellWithEzdxf(draw())
    expect(binary.toString('latin1', 0, 18)).toBe('AutoCAD Binary DXF')
    expect(read(binary)).toEqual(read(text))
  })
})

describe('paper space', () => {
  const layersOf = ({ entities }) => entities.map(({ layer }) => layer)
  const blocks = block('*Paper_Space0', line('8 second'))
  const both = dxf(`${line('8 model')} ${line('8 paper 67 1')} 0 VIEWPORT 67 1`, { blocks })

  it('is read on request, one layout only', () => {
    expect(layersOf(read(both))).toEqual(['model'])
    const paper = read(both, { space: 'paper' })
    expect(layersOf(paper)).toEqual(['paper'])
    expect(codesOf(paper)).toEqual(['model-space', 'other-layouts', 'skipped-entities'])
  })

  it('stands in for an empty model space, unless that was asked for', () => {
    const text = dxf('0 VIEWPORT 67 1', { blocks })
    expect(layersOf(read(text))).toEqual(['second'])
    expect(codesOf(read(text))).toEqual(['paper-space-read'])
    expect(() => read(text, { space: 'model' })).toThrow(/no curves; skipped in paper space/)
    expect(() => read(dxf('0 3DSOLID', { blocks }))).toThrow(/no curves; skipped in paper space/)
  })

  it('keeps named layouts apart', () => {
    expect(layersOf(read(dxf(line('8 a 410 A') + line('8 b 410 B') + line('8 c 67 1'))))).toEqual(['a', 'c'])
  })

  it('is refused where there is none', () => {
    expect(() => read(SAMPLE, { space: 'paper' })).toThrow(/no curves; skipped in model space/)
    expect(() => read(SAMPLE, { space: 'Layout1' })).toThrow(/space must be/)
    expect(() => read('<svg/>', { format: 'svg', space: 'paper' })).toThrow(/only DXF/)
  })
})

describe('HELIX', () => {
  it('is its spline', () => {
    expect(length(read(PAPER_SAMPLE).entities[0].shape)).toBeCloseTo(27.893, 3)
  })

  it.each([1, -1])('follows its parameters without one, with handedness %d', (hand) => {
    const parameters = `10 1 20 2 30 3 11 1 21 6 31 3 12 2 22 0 32 0 40 9 41 2.5 42 -2 290 ${+(hand > 0)}`
    const drawing = read(dxf(`0 HELIX 100 AcDbSpline 71 3 100 AcDbHelix ${parameters}`))
    expect(codesOf(drawing)).toEqual(['helix-fitted'])
    segmentsOf(drawing.entities[0].shape).forEach((segment, k, { length }) => {
      const share = (k + 0.4) / length
      const [radius, angle] = [4 + 5 * share, hand * 5 * Math.PI * share]
      const expected = [1 - 5 * share, 2 + radius * Math.cos(angle), 3 + radius * Math.sin(angle)]
      expect(Math.hypot(...valueAt(0.4, segment).map((x, axis) => x - expected[axis]))).toBeLessThan(9e-6)
    })
  })

  it('is counted before it is built', () => {
    expect(() => read(dxf('0 HELIX 11 1 21 0 41 1e9 42 1'))).toThrow(/number of segments in the file/)
  })
})

it('reads a negative radius without its sign', () => {
  const arc = (radius) => read(dxf(`0 ARC 10 1 20 2 40 ${radius} 50 10 51 80`)).entities
  expect(arc(-3)).toEqual(arc(3))
})
