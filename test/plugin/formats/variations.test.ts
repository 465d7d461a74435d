import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { readDrawing } from '../../../plugin/formats/read'
import { SAMPLE } from '../../support/dxfText'
import { expectNear } from '../../support/random'
import { controlPoints, messages } from './svg/helpers'
import { EDITORS } from './svg/samples'

const CLEAN = {
  dxf: SAMPLE.replaceAll('Cut', 'Größe'),
  svg: EDITORS.inkscape.replace('"Cut"', '"Größe"'),
  json: readFileSync(new URL('json/samples/version-1.json', import.meta.url), 'utf8'),
}

const utf16 = (text) => Buffer.from(text, 'utf16le')

describe.each(Object.entries(CLEAN))('%s', (format, text) => {
  const read = (content) => readDrawing({ format }, content)

  it.each(
    Object.entries({
      CRLF: text.replaceAll('\n', '\r\n'),
      CR: text.replaceAll('\n', '\r'),
      'a byte order mark': Buffer.from(`\ufeff${text}`),
      'blank lines at the end': `${text}\n \r\n\n`,
      'Ctrl-Z': `${text}\x1a`,
      'zero bytes at the end': Buffer.from(`${text}\0\0\0`),
      'Windows-1252': Buffer.from(text, 'latin1'),
      'UTF-16 LE': utf16(`\ufeff${text}`),
      'UTF-16 BE': utf16(`\ufeff${text}`).swap16(),
      'UTF-16 LE without a mark': utf16(text),
      'UTF-16 BE without a mark': utf16(text).swap16(),
    }),
  )('gives the same with %s', (_, content) => expect(read(content)).toEqual(read(text)))

  it.each([
    ['binary DXF', 'AutoCAD Binary DXF\r\n\x1a\0\0\0'],
    ['DWG', Buffer.from('AC1032\0\0\0\0\0')],
    ['gzip', gzipSync(text)],
    ['gzip', gzipSync(text).toString()],
    ['ZIP', Buffer.from('PK\x03\x04\x14\0')],
    ['PDF', '%PDF-1.6\n'],
    ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 48, 0, 0, 0])],
  ])('names %s', (name, content) => {
    const refusal = { code: 'unsupported-format', message: expect.stringContaining(name) }
    expect(() => read(content)).toThrow(expect.objectContaining(refusal))
  })

  it('is refused wherever it is cut off', () => {
    for (let length = 0; length < text.trimEnd().length; length++) {
      expect(() => read(text.slice(0, length))).toThrow(expect.objectContaining({ code: 'malformed-file' }))
    }
  })
})

describe("editors' SVG", () => {
  const read = (text) => readDrawing({ format: 'svg' }, text)
  const plain = read(EDITORS.plain)
  const looks = ({ entities }) => entities.map(({ layer, color, shape }) => [layer, color, shape.closed])
  const numbers = ({ entities }) => entities.map(controlPoints).flat(3)

  it.each(['inkscape', 'illustratorSaved', 'illustratorExported'])('%s is the plain drawing', (name) => {
    const drawing = read(EDITORS[name])
    expect([looks(drawing), drawing.warnings]).toEqual([looks(plain), []])
    expectNear(numbers(drawing), numbers(plain))
  })

  it("warns of an editor's own pixels", () => {
    const inPixels = (text) => messages(read(text.replaceAll('0mm"', '0"')))
    expect(inPixels(EDITORS.illustratorSaved)).toMatch(/72 pixels.* 75%/)
    expect(inPixels(EDITORS.inkscape.replace('1.3.2', '0.91 r13725'))).toMatch(/90 pixels.* 93.75%/)
    expect(inPixels(EDITORS.inkscape)).toBe('')
  })

  it('reads a long file with an emoji and an embedded font', () => {
    const font = `<style>@font-face{src:url(data:font/woff;base64,${'A'.repeat(2 ** 24)})}</style>`
    const { entities } = read(EDITORS.plain.replace('<g id="Cut"', `${font}<g id="Cut ✂️🔥"`))
    expect(entities.map(({ layer }) => layer)).toEqual(['Cut ✂️🔥', 'Cut ✂️🔥'])
  }, 30_000)
})
