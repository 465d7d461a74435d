import { create } from 'fontkit'
import { describe, expect, it } from 'vitest'
import {
  area,
  bezierRegion,
  bezierText,
  boundingBox,
  extrudeSurface,
  RationalError,
  toGeom3,
} from '../../plugin/index'
import { compositeFont, dejaVu, explodingFont, roboto, scannedArea, smallFont } from '../support/fonts'
import { volumeOf } from '../support/meshes'
import { expectNear, randomSource, shuffled, times } from '../support/random'

const [sans, small] = [dejaVu(), smallFont()]
const [A, B] = [7 * 200 ** 2, 0.6 * 500 * 600]
const inSmall = (text, options = {}) => bezierText({ font: small, text, size: 1000, ...options })
const inSans = (text, options = {}) => bezierText({ font: sans, text, size: 2048, ...options })
const rightOf = (region) => boundingBox(region)[1][0]

function isClosed({ polygons }) {
  const edges = polygons.flatMap(({ vertices }) => vertices.map((from, k) => [from, vertices.at(k - 1)]))
  const keys = (list) =>
    list
      .map((edge) => edge.join(' '))
      .sort()
      .join()
  return keys(edges) === keys(edges.map((edge) => edge.toReversed()))
}

describe('glyphs', () => {
  it('are filled by the nonzero rule, and united where they overlap', () => {
    expectNear([area(inSmall('A')), area(inSmall('B')), area(inSmall('AB'))], [A, B, A + B], 1e-6)
    expectNear(area(inSmall('AA', { letterSpacing: -500 })), 10 * 200 ** 2, 1e-6)
    expectNear(area(inSmall('A', { size: 10 })), A / 1e4)
  })

  it('are refused where a component would be misplaced', () => {
    const inComposite = (...component) => inSmall('A', { font: compositeFont(...component) })
    expect(boundingBox(inComposite(0xb, 40, 20, 0x2000))[1].slice(0, 2)).toEqual([90, 70])
    expectNear(area(inComposite(0x80b, 0, 0, 0x2000)), 1250)
    expect(() => inComposite(0x1, 1, 2)).toThrow('"A" (U+0041): a component is placed by matching points')
    expect(() => inComposite(0x80b, 40, 20, 0x2000)).toThrow('a scaled offset')
  })

  it('of DejaVu Sans have the area of a scan, and extrude to closed meshes', () => {
    const font = create(sans)
    const characters = font.characterSet
      .map((code) => String.fromCodePoint(code))
      .filter((one) => /[\p{L}\p{N}\p{P}\p{S}]/u.test(one))
    for (const text of shuffled(characters, randomSource(1)).slice(0, times(200).length)) {
      const { glyphs } = font.layout(text)
      if (glyphs.length > 1 || glyphs[0].path.commands.length === 0) continue
      const region = bezierRegion(JSON.parse(JSON.stringify(inSans(text))))
      expect(Math.abs(area(region) / scannedArea(glyphs[0].path.commands) - 1), text).toBeLessThan(5e-4)
      const solid = toGeom3({}, extrudeSurface({ height: 100 }, region))
      expect(isClosed(solid), text).toBe(true)
      expect(Math.abs(volumeOf(solid) / 100 / area(region) - 1), text).toBeLessThan(0.1)
    }
  })
})

describe('layout', () => {
  it('kerns by classes in an extension lookup, and by the old table', () => {
    expect([rightOf(inSmall('AB')), rightOf(inSmall('AB', { kerning: false }))]).toEqual([1120, 1200])
    const font = Buffer.from(sans)
    font.write('XPOS', font.indexOf('GPOS'))
    for (const options of [{}, { font }])
      expect(rightOf(inSans('AV', options)) - rightOf(inSans('AV', { ...options, kerning: false }))).toBe(
        -131,
      )
  })

  it('stacks, aligns and spaces lines', () => {
    expectNear(boundingBox(inSmall('A\r\n\rAA', { align: 'right' })), [
      [-1400, -2200],
      [-100, 600],
    ])
    expectNear(boundingBox(inSmall('AA\nA', { align: 'center', lineSpacing: 2, letterSpacing: 50 })), [
      [-725, -2200],
      [625, 600],
    ])
    expect(rightOf(inSans('ab\tI')) - rightOf(inSans('I'))).toBe(8 * 651)
    expect(inSans(' \n').paths).toEqual([])
  })

  it('takes accents in either form, characters beyond the BMP, and marks without ink', () => {
    expect(inSans('e\u0301')).toEqual(inSans('é'))
    expect(inSans('x\u0301').paths).toHaveLength(2)
    expect(area(inSans('😀'))).toBeGreaterThan(0)
    expect(inSmall('\ufeffA\u200d')).toEqual(inSmall('A'))
  })

  it('joins Arabic letters, and refuses a line of both directions', () => {
    expectNear(area(inSans('بب')), area(inSans('\ufe91\ufe90')), 1e-6)
    expect(() => inSans('שלום 12')).toThrow('from left to right')
  })
})

describe('fonts', () => {
  it('are read from any view of their bytes, and anew when those change', () => {
    const padded = Uint8Array.from([9, ...small])
    for (const font of [small.buffer, padded.subarray(1)])
      expect(inSmall('AB', { font })).toEqual(inSmall('AB'))
    const font = smallFont()
    inSmall('A', { font })
    expect(() => inSmall('A', { font: font.fill(7) })).toThrow('no font')
  })

  it.each([
    [sans, 'a中', 'no glyph for "中" (U+4E2D)'],
    [roboto(), 'a😀', '(U+1F600)'],
    ['DejaVuSans.ttf', 'a', 'font must be the bytes'],
    [roboto('woff2'), 'a', 'WOFF2'],
    [Buffer.from('ttcf\0\x01\0\0'), 'a', 'collection'],
    [sans.subarray(0, 1e5), 'a', 'damaged: it is cut off'],
    [Buffer.from(sans).fill(1, 1e5, 1e5 + 4), 'a', "table 'glyf' does not match its checksum"],
    [smallFont({ hmtx: null }), 'A', "no table 'hmtx'"],
    [smallFont({ GPOS: [0, 9, 9, 9] }), 'A', "table 'GPOS' cannot be read"],
    [explodingFont(), 'A', 'the glyph for "A" (U+0041): the font is damaged'],
  ])('are refused with the cause, case %#', (font, text, message) => {
    expect(() => bezierText({ font, text })).toThrow(message)
  })

  it('give the same text or a refusal when damaged, and no foreign error without their checksums', () => {
    const random = randomSource(2)
    const fonts = [small, roboto(), dejaVu('Sans-ExtraLight')]
    const clean = fonts.map((font) => bezierText({ font, text: 'ABBA' }))
    for (const k of times(90)) {
      const whole = fonts[k % 3]
      const font = Uint8Array.from(k % 7 ? whole : whole.subarray(0, random(0, whole.length)))
      const checksums = k % 3 > 0 && k % 2 === 0
      for (let count = 0; count < (k % 3 === 2 && !checksums ? 300 : 2); count++)
        font[Math.floor(random() ** 2 * font.length)] = random(0, 256)
      let region
      try {
        region = bezierText({ font, text: 'ABBA', checksums })
      } catch (error) {
        expect(error, `case ${k}`).toBeInstanceOf(RationalError)
        continue
      }
      if (checksums) expectNear(area(region), area(clean[k % 3]))
      else expect(area(bezierRegion(JSON.parse(JSON.stringify(region))))).toBeGreaterThanOrEqual(0)
    }
  })
})
