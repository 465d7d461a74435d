import { expect, it } from 'vitest'
import { makeCurve, makePath, makeRegion } from '../../../../core/shapes/make'
import { readSvg } from '../../../../plugin/formats/svg/read'
import { writeSvg } from '../../../../plugin/formats/svg/write'
import { controlPoints } from './helpers'

const line = makePath(
  [
    makeCurve([
      [-30, 7],
      [70, 7],
    ]),
  ],
  false,
)
const loop = makePath(
  [
    makeCurve([
      [1.1, 2],
      [5, 9],
      [8, -9],
      [10, 2],
    ]),
    makeCurve([
      [10, 2],
      [12, 20],
      [3, 15],
    ]),
    makeCurve([
      [3, 15],
      [1.1, 2],
    ]),
  ],
  true,
)
const entity = (shape, layer = '0', color = null) => ({ layer, color, shape })

function write(entities, units = 'mm') {
  const warnings = []
  const text = writeSvg({
    units,
    curves: 'cubic',
    entities,
    formatCoordinate: String,
    warn: (w) => warnings.push(w),
  })
  return { text, warnings, viewBox: /viewBox="(.*?)"/.exec(text)[1].split(' ').map(Number) }
}

it('writes absolute commands with y negated, and a region as one path', () => {
  const data = 'M1.1 -2 C5 -9 8 9 10 -2 Q12 -20 3 -15 Z'
  expect(write([entity(makeRegion([loop, loop]))]).text).toContain(`d="${data} ${data}"`)
})

it('reads back the same coordinates, layers and colours', () => {
  const layers = [
    '0',
    '',
    'a b',
    'a_b',
    '"><script>&amp;\'',
    ' tab\tline\r\n',
    '層😀',
    'nul\0\ud800\uffff',
    '__proto__',
  ]
  const colors = [null, [1, 1, 1, 1], [0, 0, 0, 1], [1, 0, 0, 1], [0.1, 0.2, 0.3, 0.4]]
  const entities = layers.flatMap((layer) =>
    colors.map((color, index) => entity(index % 2 ? line : loop, layer, color)),
  )
  const { text } = write(entities)
  expect(readSvg(new TextEncoder().encode(text))).toEqual({ units: 'mm', entities, warnings: [] })
  expect(new Set(text.match(/ id="[^"]*"/g)).size).toBe(layers.length)
})

it('shows white as black, and lets an edited stroke win', () => {
  const { text } = write([entity(line, '0', [1, 1, 1, 1])])
  expect(readSvg(text.replace('stroke="#000000"', 'stroke="red"')).entities[0].color).toEqual([1, 0, 0, 1])
})

it('gives a level line a view with room for its stroke', () => {
  const { text, viewBox } = write([entity(line)])
  expect(viewBox).toEqual([-30.25, -7.25, 100.5, 0.5])
  expect(text).toContain('width="100.5mm" height="0.5mm"')
})

it.each([
  [null, 1],
  ['cm', 10],
  ['in', 25.4],
  ['ft', 304.8],
  ['m', 1000],
])('has the true size in %s', (units, factor) => {
  const [[start, end]] = controlPoints(readSvg(write([entity(line)], units).text).entities[0])
  expect([...start, ...end]).toEqual([-30, 7, 70, 7].map((value) => expect.closeTo(value * factor, 8)))
})

it('projects a space curve, with a warning', () => {
  const { text, warnings } = write([
    entity(
      makeCurve([
        [0, 0, 1],
        [3, 4, 5],
      ]),
    ),
  ])
  expect(text).toContain('d="M0 0 L3 -4"')
  expect(warnings.map(({ code }) => code)).toEqual(['projected-curves'])
})

it('writes a sound page for nothing, and refuses a rational curve', () => {
  expect(write([entity(makeRegion([]))]).viewBox[2]).toBeGreaterThan(0)
  expect(() =>
    write([
      entity(
        makeCurve(
          [
            [0, 0],
            [1, 1],
            [2, 0],
          ],
          [1, 2, 1],
        ),
      ),
    ]),
  ).toThrow(/only polynomial/)
})
