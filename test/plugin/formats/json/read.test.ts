import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import {
  area,
  bezierCircle,
  bezierRectangle,
  extrudeSurface,
  readDrawing,
  reverse,
  writeDrawing,
} from '../../../../plugin/index'

const sample = readFileSync(new URL('samples/version-1.json', import.meta.url), 'utf8')
const read = (text) => readDrawing({ format: 'json' }, text)

describe('our JSON', () => {
  it('opens the frozen sample of version 1 whole', () => {
    const drawing = read(sample)
    expect(drawing).toEqual({ units: 'in', entities: JSON.parse(sample).entities, warnings: [] })
    expect(area(drawing.entities[0].shape)).toBeCloseTo(Math.PI, 12)
  })

  it('opens the fits and slivers of the first release whole, though their outlines cross', () => {
    const text = readFileSync(new URL('samples/version-1-touching.json', import.meta.url), 'utf8')
    const drawing = read(text)
    expect(drawing).toEqual({ units: 'mm', entities: JSON.parse(text).entities, warnings: [] })
    expect(area(drawing.entities[0].shape)).toBeCloseTo(400 - 100 * Math.PI, 0)
    expect(extrudeSurface({}, drawing.entities[0].shape).caps).toHaveLength(2)
    expect(read(writeDrawing({ format: 'json', curves: 'exact' }, drawing))).toEqual(drawing)
  })

  it.each([
    ['squares', bezierRectangle({ size: [2, 2] }), bezierRectangle({ center: [1, 1], size: [2, 2] })],
    [
      'squares, by a hair',
      bezierRectangle({ size: [2, 2] }),
      bezierRectangle({ center: [1.999, 1], size: [2, 2] }),
    ],
    ['circles, by a hair', bezierCircle(), bezierCircle({ center: [1.999, 0] })],
    ['circles of opposite direction', bezierCircle(), reverse(bezierCircle({ center: [1, 0] }))],
    ['copies', bezierCircle(), bezierCircle()],
  ])('refuses a region or a cap of %s that cross', (_, a, b) => {
    const region = { type: 'bezierRegion', paths: [...a.paths, ...b.paths] }
    const readWith = (shape) => () =>
      read(JSON.stringify({ ...JSON.parse(sample), entities: [{ shape: a }, { shape }] }))
    expect(readWith(region)).toThrow(/^entities\[1\]\.shape\.paths\[0\] (crosses|runs along)/)
    expect(readWith({ ...extrudeSurface({}, a), caps: [region] })).toThrow(
      /^entities\[1\]\.shape\.caps\[0\]\.paths/,
    )
  })

  it('keeps every digit, layer and colour through an exact round trip', () => {
    expect(read(writeDrawing({ format: 'json', curves: 'exact' }, read(sample)))).toEqual(read(sample))
  })

  it('reads UTF-16 and a byte order mark', () => {
    expect(read(Buffer.from(`\uFEFF${sample}`, 'utf16le'))).toEqual(read(sample))
    expect(read(`\uFEFF${sample}`)).toEqual(read(sample))
  })

  it('reports the fields that it ignores', () => {
    const { entities, warnings } = read(sample.replace('"layer":"rail"', '"layer":"rail","note":{"a":1}'))
    expect(entities).toEqual(read(sample).entities)
    expect(warnings).toEqual([{ code: 'unknown-fields', message: expect.stringMatching(/: 1 "note"$/) }])
  })

  it.each([
    [sample.replace('"version": 1', '"version": 3'), /version 3.*up to version 2/],
    [sample.slice(0, 300), /line 6: the file is cut off/],
    [sample.replace('"in",', '"in"'), /line 5: not valid JSON/],
    [sample.replace('[1,2,0.5,1]', '[1,-2,0.5,1]'), /entities\[1\].*weights\[1\]/],
    [sample.replace('"in"', '"cubits"'), /units must be/],
    ['{"name": "x"}', /no drawing/],
    ['{"format": "jscad-rational", "version": 1, "entities": []}', /nothing to convert/],
    [sample.replace('[1,2,0.5,1]', '[1,NaN,0.5,1]'), /line 7: not valid JSON/],
    [`\n// note\n${sample}`, /line 2: not valid JSON/],
    [sample.replace('[1,2,0.5,1]', '[1,2,0,5,1]'), /weights/],
    [
      sample.replace('"weights":[1,2', '"weigths":[1,2'),
      /^entities\[1\]\.shape\.segments\[0\] has no weights.*"weigths"/,
    ],
    [' \n', /empty/],
  ])('names what is wrong (%#)', (text, message) => {
    expect(() => read(text)).toThrow(message)
  })
})
