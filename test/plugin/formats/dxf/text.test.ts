import { describe, expect, it } from 'vitest'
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
      'CR, with a line feed at the end': `${SAMPLE.replaceAll('\n', '\r')}\n`,
      'CRLF converted twice': SAMPLE.replaceAll('\n', '\r\r\n'),
      'zeros before the codes': eachGroup((code, value) => `${code.padStart(3, '0')}\n${value}\n`),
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
    ['dos850', 'Gr\x94\xe1e\x9d', 'GrößeØ'],
    ['DOS437', '\x8e\xea', 'ÄΩ'],
    ['ISO8859-2', '\xa3uk', 'Łuk'],
    ['MACINTOSH', 'Gr\x9a\xa7e', 'Größe'],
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
    ['AutoCAD Binary DXF\r\n\x1a\0', /cut off: it ends at byte 22/],
    ['AC1032\0\0\0', /DWG/],
    ['\x89PNG\r\n\x1a\n\0\0', /PNG/],
    ['\x01\x02\x03\0\0\0', /line 1 holds binary data/],
    [SAMPLE + SAMPLE, /goes on after its EOF/],
    [dxf('0 LWPOLYLINE 90 2000000000 10 0 20 0 10 1 20 0'), /states 2000000000 vertices, but has 2/],
    [dxf('0 SPLINE 74 3 11 0 21 0 11 1 21 1'), /states 3 fit points, but has 2/],
    [dxf('0 SPLINE 71 1 73 3 10 0 20 0 10 1 20 1'), /states 3 control points, but has 2/],
    [dxf(`${line()} 0 VERTEX 10 0 20 0`), /VERTEX at line 16: it belongs to no POLYLINE/],
    [dxf('0 ELLIPSE 10 0 20 0 11 1 21 0 40 1 41 2'), /group code 42 is missing/],
    [dxf('0 INSERT 2 a 10 5'), /group code 20 is missing/],
    [SAMPLE.replace('0\nLINE\n', ''), /"SECTION" at line \d+: it holds the groups of another entity/],
    [dxf('0 TEXT 5 A1 1 note 5 A2 10 0 20 0 40 1'), /groups of another entity/],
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
})
