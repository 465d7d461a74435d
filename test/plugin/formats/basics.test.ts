import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { plainDecimal } from '../../../plugin/formats/decimals'
import { Tally } from '../../../plugin/formats/tally'
import { decodeText } from '../../../plugin/formats/text'
import { checkUnit, dxfCodeOfUnit, millimetresPer, unitFromDxfCode } from '../../../plugin/formats/units'

describe('units', () => {
  it('maps every $INSUNITS code both ways', () => {
    for (let code = 0; code <= 24; code++) expect(dxfCodeOfUnit(unitFromDxfCode(code))).toBe(code)
    expect([1, 2, 4, 5, 6, 25, -1].map(unitFromDxfCode)).toEqual(['in', 'ft', 'mm', 'cm', 'm', null, null])
  })

  it('knows lengths and spellings', () => {
    expect(['in', 'Yard', 'km', 'mil', 'mile'].map(millimetresPer)).toEqual([
      25.4, 914.4, 1e6, 0.0254, 1609344,
    ])
    expect(['Millimetres', 'inch', 'FOOT'].map((unit) => checkUnit('units', unit))).toEqual([
      'mm',
      'in',
      'ft',
    ])
    expect(() => checkUnit('units', 'ms')).toThrow(/units must be/)
  })
})

describe('decodeText', () => {
  it.each(['é€ x', '\uFEFFé€ x'])('reads %j in each Unicode encoding', (ending) => {
    const text = ending.replace('é', '<aé')
    const utf16 = Buffer.from(text, 'utf16le')
    for (const input of [text, Buffer.from(text), utf16, Buffer.from(utf16).swap16()]) {
      expect(decodeText(input)).toBe('<aé€ x')
    }
  })

  it('falls back to a code page', () => {
    expect(decodeText(Uint8Array.of(0x80, 0xe4))).toBe('€ä')
    expect(decodeText(Uint8Array.of(0xc4, 0xe0), 'windows-1251')).toBe('Да')
    expect(decodeText(Uint8Array.of(0xe4), 'no such page')).toBe('ä')
  })
})

it('tallies by kind', () => {
  const tally = new Tally()
  expect(tally.toWarnings('code', 'lead')).toEqual([])
  tally.add('HATCH')
  tally.add('TEXT', 2)
  tally.add('TEXT')
  expect(tally.toWarnings('code', 'lead')).toEqual([{ code: 'code', message: 'lead: 3 TEXT, 1 HATCH' }])
})

it('writes any double in plain decimals that read back the same', () => {
  const magnitudes = fc.double({ min: 1e-80, max: 1e50, noNaN: true })
  const property = fc.property(magnitudes, fc.constantFrom(1, -1), (magnitude, sign) => {
    const text = plainDecimal(sign * magnitude)
    expect(text).toMatch(/^-?\d+(\.\d+)?$/)
    expect(Number(text)).toBe(sign * magnitude)
  })
  fc.assert(property, { seed: 1, numRuns: 3000 })
})
