import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { RationalError } from '../../../../core/numeric/errors'
import { bezierPath } from '../../../../core/shapes/constructors'
import { segmentsOf } from '../../../../core/shapes/parts'
import { readDxf } from '../../../../plugin/formats/dxf/read'
import { dxf, line, SAMPLE, toLines } from '../../../support/dxfText'

const clean = readDxf(SAMPLE)
const eachGroup = (change: (code: string, value: string) => string) =>
  SAMPLE.replace(/(.*)\n(.*)\n/g, (_, code: string, value: string) => change(code, value))
const FOREIGN = toLines('102 {APP 10 99 8 x 102 }')
const TRAILER = toLines('1001 APP 1010 5 101 Embedded 10 99 20 99 40 7')

describe('files as people save them', () => {
  it('reads the sample', () => {
    expect(clean).toMatchObject({ units: 'mm', entities: { length: 12 } })
  })

  it.each(
    Object.entries({
      CRLF: SAMPLE.replaceAll('\n', '\r\n'),
      CR: SAMPLE.replaceAll('\n', '\r'),
      'a byte order mark': Buffer.from(`\uFEFF${SAMPLE}`),
      'UTF-16': Buffer.from(`\uFEFF${SAMPLE}`, 'utf16le'),
      padding: eachGroup((code, value) => `  ${code} \n   ${value}\t\n`),
      comments: eachGroup((code, value) => `999\n0\n${code}\n${value}\n`),
      'blank lines': `\n${SAMPLE}\n\n`,
      'a DOS end': `${SAMPLE.trim()}\x1a`,
      'foreign data': SAMPLE.replace('ARC\n', `ARC\n${FOREIGN}`).replace(
        '0\nELLIPSE',
        `${TRAILER}0\nELLIPSE`,
      ),
    }),
  )('with %s', (_, input) => expect(readDxf(input)).toEqual(clean))

  it('reads decimal commas, unless one could mark thousands', () => {
    const { entities, warnings } = readDxf(SAMPLE.replaceAll('.', ','))
    expect(entities).toEqual(clean.entities)
    expect(warnings[0].code).toBe('decimal-comma')
    expect(() => readDxf(dxf('0 CIRCLE 10 0.5 20 0 40 1,250'))).toThrow(/line 12: the comma in "1,250"/)
  })

  it.each([
    ['ANSI_1252', 'Ma\xdfe\x80', 'Maße€'],
    ['ansi_1251', '\xd0\xe5\xe7', 'Рез'],
    ['ANSI_932', '\x95\x5c', '表'],
    ['ANSI_1252', '\\U+0420\\U+00e4\\M+1955C', 'Рä表'],
  ])('decodes a layer name in %s', (page, raw, name) => {
    const bytes = Buffer.from(dxf(line(`8 ${raw}`), { header: `9 $DWGCODEPAGE 3 ${page}` }), 'latin1')
    expect(readDxf(bytes).entities[0].layer).toBe(name)
  })
})

describe('bad files', () => {
  it.each([
    [' \n', /empty/],
    ['AutoCAD Binary DXF\r\n\x1a\0', /binary DXF/],
    ['AC1032\0\0\0', /DWG/],
    ['\x89PNG\r\n\x1a\n\0\0', /line 1/],
    ['\x01\x02\x03\0\0\0', /line 1 holds binary data/],
    ['<svg/>', /line 1: expected a DXF group code/],
    [dxf('0 CIRCLE 10 0 20 0 40 0x10'), /"0x10" on line 12/],
    [dxf(`${line()} 10 5 20 5`), /LINE at line 6: group code 10 has a second value/],
  ])('names the cause in %j', (text, cause) => {
    expect(() => readDxf(Buffer.from(text, 'latin1'))).toThrow(cause)
  })

  it('refuses the sample wherever it is cut off', () => {
    for (let length = 1; length < SAMPLE.length - 1; length++) {
      expect(() => readDxf(SAMPLE.slice(0, length))).toThrow(/cut off/)
    }
  })

  it('gives sound shapes or a RationalError for any mutation', () => {
    const values = [
      '',
      '0',
      '-1',
      '2',
      '64',
      '1e-320',
      '1e-17',
      '1e49',
      '1e308',
      '-1e308',
      '1e9',
      'x',
      'hole',
    ]
    const words = ['INSERT', 'VERTEX', 'BLOCK', 'ENDSEC', 'SPLINE', '10', '40', '42', '70', '102', '210']
    const edit = fc.tuple(fc.nat(), fc.nat(9), fc.constantFrom(...values, ...words))
    const survives = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const lines = SAMPLE.split('\n')
      for (const [position, kind, word] of edits) {
        const at = position % (lines.length - 1)
        if (kind === 0) lines.splice(at, 2)
        else lines[kind === 1 ? at : at | 1] = word
      }
      let shapes
      try {
        shapes = readDxf(lines.join('\n')).entities.map(({ shape }) => shape)
      } catch (error) {
        return error instanceof RationalError
      }
      return shapes.every((shape) => bezierPath({ segments: structuredClone(segmentsOf(shape)) }))
    })
    fc.assert(survives, { seed: 1, numRuns: 1000 })
  }, 30_000)
})
