import { describe, expect, it } from 'vitest'
import {
  area,
  bezierArc,
  bezierPath,
  bezierRegion,
  readDrawing,
  reverse,
  toRegions,
  transform,
} from '../../../plugin/index'
import { dxf } from '../../support/dxfText'
import { curveOf, randomSource, shuffled, sidesOf, xy } from '../../support/random'
import { page } from './svg/helpers'

const svg = (body) => readDrawing({ format: 'svg' }, page(body))
const drawn = (d) => svg(`<path fill="none" stroke="black" d="${d}"/>`)
const cad = (words) => readDrawing({ format: 'dxf' }, dxf(words))
const line = (...ends) => `0 LINE 10 ${ends[0]} 20 ${ends[1]} 11 ${ends[2]} 21 ${ends[3]} `
const square = (x, y, side) => sidesOf(xy(x, y, x + side, y, x + side, y + side, x, y + side))
const closed = (segments) => bezierPath({ segments })
const codes = ({ warnings }) => warnings.map(({ code }) => code)

/** The drawing as it is, reversed, and with its entities shuffled and its outlines started elsewhere. */
function variantsOf(drawing) {
  const change = (edit, entities = drawing.entities) => ({
    ...drawing,
    entities: entities.map((entity) => ({ ...entity, shape: edit(entity.shape) })),
  })
  const restart = (by) => (shape) =>
    shape.closed ? closed(shape.segments.map((_, k, all) => all[(k + by) % all.length])) : shape
  const restarted = [1, 2, 3].map((by) => change(restart(by), shuffled(drawing.entities, randomSource(by))))
  return [drawing, change(reverse), JSON.parse(JSON.stringify(drawing)), ...restarted]
}

function expectArea(options, drawing, expected, digits = 3) {
  for (const variant of variantsOf(drawing)) {
    const { region, regions } = toRegions(options, variant)
    expect(area(bezierRegion({ paths: region.paths }))).toBeCloseTo(expected, digits)
    expect(regions.reduce((sum, part) => sum + area(part), 0)).toBeCloseTo(expected, digits)
  }
}

describe('flaws below the tolerance', () => {
  const box = line(0, 0, 20, 0) + line(20, 0, 20, 20) + line(0, 20, 0, 0)
  const halves = line(20, 20, 10, 20) + line(10, 20, 0, 20)
  const nudged =
    line(0, 1e-6, 20, 0) + line(20, 0, 20, 20.000001) + line(20, 20, 1e-6, 20) + line(1e-6, 20, 0, 0)
  const FLAWED = {
    'an overshoot at the close': [svg('<path d="M5 10C5.01 15 10 15 15 15V10.0005H5Z"/>'), 43.73],
    'a subpath of no area': [svg('<path d="M0 0H20V20H0Z M5 5L8 8Z"/>'), 400],
    'a subpath of no area across the outline': [drawn('M0 0H20V20H0Z M5 5L28 8Z'), 400],
    'a spur': [drawn('M0 0H20V20H25H0Z'), 400],
    'a step back': [drawn('M0 0H10H9.999999H20V20H0Z M1 1v1V1.5V2H2V1Z'), 399],
    'a near copy': [
      cad('0 CIRCLE 10 -170 20 20 40 5.5 0 CIRCLE 10 -169.999999995 20 20.000000005 40 5.5'),
      95.033,
    ],
    'a rounded copy': [cad('0 CIRCLE 10 0 20 0 40 5.5 0 CIRCLE 10 0 20 0 40 5.500001'), 95.033],
    'a copy in other pieces': [drawn('M0 0H20V20H0Z M20 5V20H0V0H20Z'), 400],
    'a line over two': [cad(box + halves + line(0, 20, 20, 20)), 400],
    'a line over a joint': [cad(box + halves + line(5, 20, 12, 20)), 400],
    'two lines over an outline': [drawn('M0 0H20V20H0Z M15 0H20 M20 0V7'), 400],
    'every line twice': [cad(box + line(0, 20, 20, 20) + nudged), 400],
  }

  describe.each(['nesting', 'evenodd', 'nonzero'])('by %s', (fill) => {
    it.each(Object.entries(FLAWED))('are mended: %s', (_, [drawing, expected]) => {
      expectArea({ fill }, drawing, expected)
      expect(codes(toRegions({ fill }, drawing))).not.toContain('fill-differs')
    })
  })

  it.each(['nesting', 'evenodd', 'nonzero', 'painted'])('are reported with their place by %s', (fill) => {
    for (const [name, place] of [
      ['an overshoot at the close', /at \(5(\.\d+)?, -10/],
      ['a subpath of no area', /at \((5, -5|8, -8)\)/],
    ])
      expect(toRegions({ fill }, FLAWED[name][0]).warnings).toEqual([
        { code: 'debris-dropped', message: expect.stringMatching(place) },
      ])
  })

  it('include a hole that pokes through its wall', () => {
    const shapes = [...square(0, 0, 20), bezierArc({ center: [4.998, 10], radius: 5 })]
    expectArea({}, { entities: shapes.map((shape) => ({ shape })) }, 400 - 25 * Math.PI, 2)
  })

  it('do not include a line across a narrow slot, or what a small tolerance keeps', () => {
    expect(() => toRegions({}, drawn('M0 0H47V5H47.1V0H100V20H0Z M1 0H99'))).toThrow(
      'open at (1, 0), (99, 0)',
    )
    const looped = drawn('M0 0H20V10H10C9.98 10 10 9.98 10 10V20H0Z')
    expectArea({}, looped, 300)
    expect(() => toRegions({ tolerance: 1e-5 }, looped)).toThrow('cross or overlap at (10, -10)')
  })

  it('include a vertex just off the plane', () => {
    const found = toRegions(
      {},
      sidesOf([
        [0, 0, 0],
        [9, 0, 0],
        [9, 9, 0.001],
        [0, 9, 0],
      ]),
    )
    expect([area(found.region), codes(found)]).toEqual([81, ['levelled']])
  })
})

describe('outlines that cross', () => {
  const cornerLoop = drawn('M0 0H20V10H10C9.9 10 10 9.9 10 10V20H0Z')
  const slot = drawn(
    'M0 0H30V20H0Z M10 5H20C20.1 5 20 4.9 20 5V10C20 10.1 20.1 10 20 10H10C9.9 10 10 10.1 10 10V5C10 4.9 9.9 5 10 5Z',
  )

  it.each([
    [cornerLoop, 300],
    [slot, 550],
  ])('are filled by a rule, which the refusal names', (drawing, expected) => {
    expectArea({ fill: 'evenodd' }, drawing, expected, 1)
    for (const variant of variantsOf(drawing)) expect(() => toRegions({}, variant)).toThrow("fill: 'evenodd'")
  })

  it('are filled in their own plane', () => {
    const tilt = [1, 0, 0, 0, 0, 0.6, 0.8, 0, 0, -0.8, 0.6, 0, 1, 2, 3, 1]
    const shapes = [square(0, 0, 20), square(10, 10, 20)].map((sides) => transform(tilt, closed(sides)))
    expect(area(toRegions({ fill: 'evenodd' }, shapes).region)).toBeCloseTo(600, 9)
    expect(area(toRegions({ fill: 'nonzero' }, shapes).region)).toBeCloseTo(700, 9)
  })
})

describe('skipFaults', () => {
  const within = 'M4 4h4v4h-4Z M5 5h1v1h-1Z M9 12h2v2h-2Z M50 0h3v3h-3Z'
  it.each([
    ['crosses itself', 'M0 0H20V22L22 20H0Z'],
    ['has a gap', 'M0 0H20V20H0V1'],
    ['has two gaps', 'M0 1V20H8 M9 20H20V0H1'],
    ['has lost a side', 'M0 0H20V20H0'],
  ])('makes no parts of the holes of an outline that %s', (_, outline) => {
    const drawing = drawn(`${outline} ${within}`)
    expectArea({ skipFaults: true }, drawing, 9)
    const found = toRegions({ skipFaults: true }, drawing)
    expect(codes(found)).toContain('holes-skipped')
    expect(found.skipped.length).toBe(drawing.entities.length - 1)
  })

  it('keeps a part between marks that only a curve far away would make seem near each other', () => {
    expectArea({ skipFaults: true }, drawn('M0 6V0H6 M20 14V20H14 M8 8h4v4h-4Z M300 0h1'), 16)
  })

  it('keeps a hole within an open mark', () => {
    expectArea({ skipFaults: true }, drawn('M0 0H20V20H0Z M2 2H10V10H2 M4 4h4v4h-4Z'), 384)
  })

  it('leaves out a bent outline, with its hole', () => {
    const vertices = ['0 20 0 30 0', '10 20 0 30 0', '10 20 10 30 2', '0 20 10 30 0'].map(
      (at) => `0 VERTEX 10 ${at}`,
    )
    const drawing = cad(
      `0 CIRCLE 10 50 20 0 40 10 0 CIRCLE 10 5 20 5 40 1 0 POLYLINE 70 9 ${vertices.join(' ')} 0 SEQEND`,
    )
    expectArea({ skipFaults: true }, drawing, 100 * Math.PI)
    expect(codes(toRegions({ skipFaults: true }, drawing))).toEqual(['not-planar', 'holes-skipped'])
    expect(() => toRegions({}, drawing)).toThrow(/is not planar.*skipFaults/)
  })
})

describe('what an SVG paints', () => {
  const fill = 'painted'
  const NESTED = 'd="M0 0H30V30H0Z M10 10H20V20H10Z"'
  const big = '<rect width="30" height="30"/>'
  const small = (more = '') => `<rect x="40" width="10" height="10" ${more}/>`

  it.each([
    [`<path ${NESTED}/>`, 900],
    [`<g fill-rule="evenodd"><path ${NESTED}/></g>`, 800],
    [`<style>.a { fill-rule: evenodd }</style><path class="a" fill-rule="nonzero" ${NESTED}/>`, 800],
    [
      `<defs><path id="p" ${NESTED}/></defs><use href="#p"/><use href="#p" x="40" fill-rule="evenodd"/>`,
      1700,
    ],
    [`${big}<rect x="10" y="10" width="10" height="10"/>`, 900],
    ['<path d="M0 0H20V20H0Z M10 10H30V30H10Z"/>', 700],
    ['<rect width="20" height="20"/><path d="M10 10V30H30V10Z"/>', 700],
    ['<path d="M0 0H20V20H0"/>', 400],
    ['<polyline points="0 0 20 0 20 20"/><line x2="50" y2="9"/>', 200],
    [`${big}<linearGradient id="G"/>${small('fill="url(#G)"')}`, 1000],
    ...['none', 'transparent', '#0000', 'url(#lost)'].map((paint) => [big + small(`fill="${paint}"`), 900]),
    ...['opacity="0"', 'fill-opacity="0%"', 'display="none"', 'visibility="hidden"'].map((hidden) => [
      `${big}<g ${hidden}>${small()}</g>`,
      900,
    ]),
  ])('%s', (body, expected) => expectArea({ fill }, svg(body), expected, 9))

  it('is said to differ from nesting, where it does', () => {
    for (const body of [`<path ${NESTED}/>`, `${big}<rect x="10" y="10" width="10" height="10"/>`]) {
      const found = toRegions({}, svg(body))
      expect(area(found.region)).toBeCloseTo(800, 9)
      expect(found.warnings).toEqual([
        { code: 'fill-differs', message: expect.stringMatching(/800.*900.*'painted'/) },
      ])
    }
    expect(codes(toRegions({}, svg(`<path fill-rule="evenodd" ${NESTED}/>`)))).toEqual([])
    expect(codes(toRegions({}, svg(`<path fill="none" stroke="red" ${NESTED}/>`)))).toEqual([])
  })

  it('survives filtering and joining drawings', () => {
    const [first, second] = [svg(big + small('fill="red"')), svg('<path d="M20 20V40H40V20Z"/>')]
    const black = first.entities.filter(({ color }) => !color)
    expect(area(toRegions({ fill }, { ...first, entities: black }).region)).toBeCloseTo(900, 9)
    expect(area(toRegions({ fill }, { entities: [...black, ...second.entities] }).region)).toBeCloseTo(
      1200,
      9,
    )
  })

  it.each([
    [`${big}<circle cx="9" cy="9" r="3" fill="#fff"/>`, 'white-fills'],
    [`<g fill="white">${big}</g><circle cx="9" cy="9" r="3"/>`, 'white-fills'],
    [`<mask id="m"/><g mask="url(#m)">${big}</g>`, 'not-applied'],
    [big + small('stroke="red"'), 'strokes-ignored'],
    [`${big}<text>A</text>`, 'skipped-entities'],
    ['<circle r="5"/>', 'outside-page'],
    [small('fill="none"'), 'nothing-painted'],
  ])('warns that a browser shows %s otherwise', (body, code) => {
    expect(codes(toRegions({ fill }, svg(body)))).toEqual([code])
  })

  it('takes white beside black for no hole', () => {
    expect(codes(toRegions({ fill }, svg(big + small('fill="white"'))))).toEqual([])
  })

  it('is refused for what has no paint', () => {
    expect(() => toRegions({ fill }, curveOf([0, 0], [1, 1]))).toThrow(/nothing is painted/)
    expect(() => toRegions({ fill: 'odd' }, svg(big))).toThrow(/fill must be/)
  })
})
