import { describe, expect, it } from 'vitest'
import { bezierArc, bezierCircle, bezierRectangle, readDrawing, writeDrawing } from '../../../../plugin/index'
import { page } from './helpers'

function write(drawing, format = 'svg') {
  const codes = []
  const text = writeDrawing({ format, onWarning: ({ code }) => codes.push(code) }, drawing)
  return { text, codes, subpaths: [...text.matchAll(/ d="(.*?)"/g)].map(([, d]) => d.match(/M/g).length) }
}

describe('holes', () => {
  const ring = (radius, x = 0) => bezierCircle({ center: [x, 0], radius }).paths[0]
  const square = bezierRectangle({ size: [20, 20] }).paths[0]

  it.each([
    ['a hole and an island', [ring(1), ring(9), ring(5)], [3]],
    ['two parts', [ring(9), ring(9, 30), ring(1, 30), ring(1), ring(1, 4)], [3, 2]],
    ['a hole that touches', [square, ring(10)], [2]],
    [
      'a circle off the corner of another',
      [ring(10), bezierCircle({ center: [9, 9], radius: 1 }).paths[0]],
      [1, 1],
    ],
    ['a copy', [ring(5), ring(5)], [1, 1]],
    ['a ring thinner than the tolerance', [ring(9), ring(8.999)], [2]],
    [
      'a part beside a pile of turned copies',
      [
        ring(9, 30),
        ring(1, 30),
        ...Array.from({ length: 200 }, (_, k) =>
          bezierArc({ radius: 5, startAngle: k / 200, endAngle: k / 200 }),
        ),
      ],
      [2, ...Array(200).fill(1)],
    ],
    ['outlines that cross', [ring(9), ring(5, -6)], [1, 1]],
    ['regions', [bezierCircle({ radius: 9 }), bezierCircle({ radius: 1 })], [1, 1]],
  ])('share the path of their outline: %s', (_, shapes, subpaths) => {
    expect(write(shapes)).toMatchObject({ subpaths, codes: [] })
  })

  it('keep their own layer and colour', () => {
    const holed = (hole) => write({ entities: [{ shape: square }, { shape: ring(1), ...hole }] })
    expect(holed({ layer: 'marks' })).toMatchObject({ subpaths: [1, 1], codes: [] })
    expect(holed({ color: [1, 0, 0, 1] })).toMatchObject({ subpaths: [1, 1], codes: ['holes-apart'] })
  })
})

describe('fills and the page', () => {
  it.each([
    ['<circle r="5"/>', 'svg', []],
    ['<g fill="red"><circle r="5"/></g>', 'dxf', ['fills-dropped']],
    ['<circle r="5" fill="none" stroke="red"/>', 'svg', []],
    ['<circle r="5" fill-opacity="0" stroke="red"/><line x2="1" stroke="red"/>', 'dxf', []],
  ])('of %s are kept, or reported, when it is written as %s', (body, format, codes) => {
    const drawing = readDrawing({ format: 'svg' }, page(body))
    expect([drawing.warnings, write(drawing, format).codes]).toEqual([[], codes])
  })

  it('are not lost from a file of our own', () => {
    expect(write(readDrawing({ format: 'svg' }, write(bezierCircle({})).text)).codes).toEqual([])
  })
})

describe('SVG to SVG', () => {
  const read = (text) => readDrawing({ format: 'svg' }, text)
  const ARTWORK = page(`<g id="a"><path d="M1 1h9v9h-9Z M3 3h2v2h-2Z" fill="#f00" fill-opacity=".5"/></g>
    <path d="M0 20H9" stroke="blue" stroke-width="2" transform="scale(2)"/>
    <g id="b" fill-rule="evenodd"><path d="M20 20h9v9"/></g><path d="M30 30h9v9Z" fill="white"/>`)

  it('reads back with the same paint, layers and page, also through JSON.stringify', () => {
    const drawing = read(ARTWORK)
    const { text, codes, subpaths } = write(JSON.parse(JSON.stringify(drawing)))
    expect([codes, subpaths]).toEqual([[], [2, 1, 1, 1]])
    const [before, after] = [drawing, read(text)].map(({ entities, artwork }) => ({
      page: artwork.page,
      entities: entities.map(({ layer, paint, shape }) => ({ layer, paint, shape })),
    }))
    expect(after).toEqual(before)
    expect(drawing.entities[2].paint).toMatchObject({
      element: 1,
      fill: null,
      stroke: { width: 4, cap: 'butt' },
    })
  })

  it('still joins loose strokes, and gathers their holes', () => {
    const body =
      '<g fill="none" stroke="red"><path d="M1 1H9V9"/><circle cx="5" cy="5" r="1"/><path d="M1 1V9H9"/></g>'
    expect(write(read(page(body))).subpaths).toEqual([2])
  })

  it('takes the colour that a program gives', () => {
    const drawing = read(ARTWORK)
    const { text } = write({
      ...drawing,
      entities: drawing.entities.map((one) => ({ ...one, color: [0, 1, 0, 1] })),
    })
    expect(text.match(/(fill|stroke)="#\w+"/g)).toEqual(
      ['fill', 'stroke', 'fill', 'fill'].map((name) => `${name}="#00ff00"`),
    )
  })

  it('fits the page to curves that were moved off it', () => {
    const drawing = read(ARTWORK)
    const moved = { ...drawing, entities: [...drawing.entities, { shape: bezierCircle({ radius: 500 }) }] }
    expect(write(moved).codes).toEqual(['page-dropped'])
  })

  it('names what it cannot keep', () => {
    const warnings = []
    const body = `<linearGradient id="Dusk"><stop stop-color="#f00"/><stop offset="1" style="stop-color:#00f"/></linearGradient>
      <rect width="9" height="9" fill="url(#Dusk)" filter="url(#blur)"/><text>A</text>`
    const text = writeDrawing(
      { format: 'svg', onWarning: ({ message }) => warnings.push(message) },
      read(page(body)),
    )
    expect(warnings).toEqual(['not kept: 1 filter, 1 gradient or pattern, 1 text'])
    expect(text).toContain('fill="#800080"')
  })
})
