import { describe, expect, it } from 'vitest'
import { convertDrawing } from '../../../../plugin/formats/convert'
import { checkFormat } from '../../../../plugin/formats/table'
import {
  area,
  bezierEllipse,
  bezierPolygon,
  bezierPolyline,
  boundingBox,
  readDrawing,
  subtract,
  transform,
} from '../../../../plugin/index'
import { pointOfMove, replay } from '../../../support/gcode'
import { boxesOfCuts, converted, disc, layered, plate, written } from '../../../support/jobs'

const program = (drawing, options = {}) =>
  written({ format: 'gcode', power: 1, kerf: 0.2, ...options }, drawing)
const sorted = (boxes) => boxes.toSorted((a, b) => a[0] - b[0])
const boxesOf = (drawing, options) => sorted(boxesOfCuts(program(drawing, options).text))
const svg = (body) =>
  readDrawing(
    { format: 'svg' },
    `<svg xmlns="http://www.w3.org/2000/svg" width="40mm" height="40mm" viewBox="0 0 40 40">${body}</svg>`,
  )
const widthsOf = (drawing) => boxesOf(drawing).map(([left, , right]) => Number((right - left).toFixed(3)))
const placesIn = (message) =>
  [...message.matchAll(/\((\S+), (\S+)\)/g)].map((match) => match.slice(1).map(Number))

describe('the material', () => {
  it('is found by nesting, across the layers that get a kerf', () => {
    const drawing = layered({
      border: plate(1, 1, 38, 18),
      holes: disc(10, 10, 6),
      outline: [plate(0, 0, 40, 20), disc(10, 10, 2)],
    })
    const layers = [{ name: 'border', kerf: 0, power: 9 }, { name: 'holes', kerf: 0.4 }, 'outline']
    expect(boxesOf(drawing, { layers })).toEqual([
      [-0.1, -0.1, 40.1, 20.1],
      [1, 1, 39, 19],
      [4.2, 4.2, 15.8, 15.8],
      [7.9, 7.9, 12.1, 12.1],
    ])
  })

  it('is in doubt for holes whose outline gets no kerf', () => {
    const drawing = layered({ holes: disc(10, 10, 6), outline: plate(0, 0, 40, 20) })
    expect(program(drawing, { layers: ['holes'] }).messageOf('kerf-side')).toContain('(10, 10)')
    expect(program(drawing, { layers: ['outline'] }).codes).toEqual([])
  })

  it('is in doubt for holes within a border that gets a kerf too', () => {
    const drawing = layered({ border: plate(1, 1, 38, 18), cut: [plate(0, 0, 40, 20), disc(10, 10, 6)] })
    expect(program(drawing).messageOf('kerf-island')).toContain('(10, 10)')
    expect(program(drawing, { layers: [{ name: 'border', kerf: 0, power: 9 }, 'cut'] }).codes).toEqual([])
  })

  it('lies within an outline that has a holding tab, which stays on its line', () => {
    const points = [
      [1, 0],
      [40, 0],
      [40, 20],
      [0, 20],
      [0, 0],
    ]
    const shapes = [bezierPolyline({ points }), disc(10, 10, 6)]
    expect(boxesOf(shapes)).toEqual([
      [0, 0, 40, 20],
      [4.1, 4.1, 15.9, 15.9],
    ])
    expect(program(shapes).messageOf('kerf-open')).toContain('(1, 0)')
  })

  it("is on the side of an SVG's fill", () => {
    const part = '<path fill-rule="evenodd" d="M5 5H35V35H5ZM10 10H20V20H10Z"/>'
    expect(widthsOf(svg(`<rect width="40" height="40" fill="none" stroke="red"/>${part}`))).toEqual([
      40.2, 30.2, 9.8,
    ])
    const plateWith = (fill) =>
      svg(`<rect width="40" height="40"/><circle cx="9" cy="9" r="4" fill="${fill}"/>`)
    for (const fill of ['white', 'red']) expect(widthsOf(plateWith(fill))).toEqual([40.2, 7.8])
    expect(program(plateWith('white')).codes).toEqual(['fills-dropped'])
    expect(program(plateWith('red')).codes).toContain('kerf-filled-around')
  })

  it('is found for each height on its own', () => {
    const raised = transform([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 3, 1], disc(0, 0, 1))
    const { text } = written({ format: 'json', curves: 'exact', kerf: 0.2 }, [disc(0, 0, 5), raised])
    const [, top] = boundingBox(readDrawing({ format: 'json' }, text).entities[1].shape)
    expect(top).toEqual([1.1, 1.1, 3].map((value) => expect.closeTo(value, 12)))
  })
})

describe('the cut path', () => {
  it.each([
    {},
    { curves: 'exact' },
    { dxfVersion: 'r12' },
    { curves: 'arcs' },
    { keepCircles: true },
    { curves: 'exact', keepCircles: true },
  ])('of a round hole is one CIRCLE, on its layer and in its colour, with %j', (options) => {
    const hole = { layer: 'holes', color: [1, 0, 0, 1], shape: disc(10, 10, 3) }
    const entities = [{ layer: 'cut', shape: plate(0, 0, 40, 20) }, hole]
    const { text } = written({ format: 'dxf', kerf: 0.2, ...options }, { units: 'mm', entities })
    const radii = [...text.matchAll(/^CIRCLE\r?\n[^]*?^ *40\r?\n(\S+)/gm)].map((match) => Number(match[1]))
    expect(radii).toEqual([expect.closeTo(2.9, 12)])
    const read = readDrawing({ format: 'dxf' }, text).entities.filter(({ layer }) => layer === 'holes')
    expect(read.map(({ color }) => color)).toEqual([hole.color])
  })

  it.each([{ curves: 'cubic' }, { degree: 5 }, { keepCircles: false }, { kerf: 0 }])(
    'has no CIRCLE with %j',
    (options) => {
      expect(written({ format: 'dxf', kerf: 0.2, ...options }, disc(0, 0, 3)).text).not.toContain('CIRCLE')
    },
  )

  it('is one CIRCLE with the command’s --kerf alone', async () => {
    const { text } = written({ format: 'json', curves: 'exact' }, [plate(0, 0, 40, 20), disc(10, 10, 3)])
    const result = await converted('a.json', text, 'dxf', '--kerf', '0.2')
    expect(result.text.match(/^CIRCLE/gm)).toHaveLength(1)
  })

  it('of a region is a region with the area of Steiner’s formula', () => {
    const part = subtract(plate(0, 0, 40, 20), disc(10, 10, 3))
    const { text } = written({ format: 'json', curves: 'exact', kerf: 1 }, part)
    const [{ shape }] = readDrawing({ format: 'json' }, text).entities
    expect(area(shape)).toBeCloseTo(800 + 120 * 0.5 + Math.PI * (0.5 ** 2 - 2.5 ** 2), 9)
  })

  it('keeps the direction of each outline', () => {
    const mirrored = transform([-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1], disc(0, 0, 9))
    const senses = (kerf) =>
      program([mirrored, disc(0, 0, 1)], { kerf })
        .text.match(/^G[23] /gm)
        .join('')
        .replace(/(G\d )\1+/g, '$1')
    expect([senses(0), senses(0.2)]).toEqual(['G3 G2 ', 'G3 G2 '])
  })

  it('of an ellipse is within the proven bound of half the kerf from it', () => {
    const drawing = {
      units: 'mm',
      entities: [{ layer: '0', color: null, shape: bezierEllipse({ radius: [30, 10] }) }],
    }
    const settings = { format: checkFormat('gcode'), curves: 'arcs', job: { kerf: 3 }, warn: () => {} }
    const { text, errorBound } = convertDrawing(drawing, settings)
    const samples = Array.from({ length: 4000 }, (_, k) => [30 * Math.cos(k / 636), 10 * Math.sin(k / 636)])
    const errors = replay(text).cuts[0].flatMap((move) =>
      [0, 0.3, 0.7].map((t) => {
        const [x, y] = pointOfMove(move, t)
        return Math.abs(Math.min(...samples.map(([u, v]) => Math.hypot(x - u, y - v))) - 1.5)
      }),
    )
    expect(Math.max(...errors)).toBeLessThan(errorBound)
    expect(errorBound).toBeLessThanOrEqual(0.01)
  })

  it('keeps an SVG’s fill and its hole', () => {
    const { text } = written(
      { format: 'svg', kerf: 1 },
      svg('<path fill="red" d="M5 5H35V35H5ZM10 10V20H20V10Z"/>'),
    )
    const { entities } = readDrawing({ format: 'svg' }, text)
    expect(entities.map(({ paint }) => [paint.element, paint.fill.color])).toEqual(
      Array(2).fill([0, [1, 0, 0, 1]]),
    )
    expect(area(entities[1].shape)).toBeCloseTo(81, 6)
  })
})

describe('what cannot be cut as drawn', () => {
  it('is a hole or a slot that vanishes', () => {
    const { text, messageOf } = program([plate(0, 0, 40, 20), disc(5, 5, 0.1), plate(10, 10, 20, 0.15)])
    expect(replay(text).cuts).toHaveLength(1)
    expect(messageOf('kerf-vanished')).toContain('(5, 5), (20, 10.075)')
  })

  it('is an open slot that closes, but not a wider one', () => {
    const slotted = (width) => subtract(plate(0, 0, 40, 20), plate(20, 12, width, 10))
    const [[x, y], ...others] = placesIn(program(slotted(0.15)).messageOf('kerf-closed'))
    expect([x >= 19.9 && x <= 20.25 && y >= 11.9 && y <= 20.1, others]).toEqual([true, []])
    expect(program(slotted(0.25)).codes).toEqual([])
  })

  it('is a round bay whose mouth closes', () => {
    const bay = subtract(plate(0, 0, 40, 20), disc(20, 15.0005, 5))
    expect(placesIn(program(bay).messageOf('kerf-closed'))[0][0]).toBeCloseTo(20, 0)
  })

  it('is the narrow arm of a hole', () => {
    const points = [
      [5, 5],
      [10, 5],
      [10, 7],
      [30, 7],
      [30, 7.1],
      [10, 7.1],
      [10, 10],
      [5, 10],
    ]
    expect(program([plate(0, 0, 40, 20), bezierPolygon({ points })]).codes).toEqual(['kerf-closed'])
  })

  it.each([
    ['side by side', [plate(0, 0, 10, 10), plate(10.1, 0, 10, 10)], 10],
    ['along an edge', [plate(0, 0, 10, 10), plate(10.1, 4, 10, 2)], 10],
    ['with a common edge', [plate(0, 0, 10, 10), plate(10, 0, 10, 10)], 10],
    ['with a part of an edge in common', [plate(0, 0, 10, 10), plate(10, 4, 10, 2)], 10],
    ['that overlap by a rounding', [plate(0, 0, 10, 10), plate(9.999, 0.001, 10, 10)], 10],
    ['touching', [disc(5, 0, 5), disc(15, 0, 5)], 10],
    ['in a hole', [disc(0, 0, 20), disc(0, 0, 10.1), disc(0, 0, 10)], 10],
  ])('is a pair of parts %s, closer than the kerf', (_, shapes, x) => {
    const { text, messageOf } = program(shapes)
    expect(replay(text).cuts).toHaveLength(shapes.length)
    expect(Math.abs(placesIn(messageOf('kerf-overlap'))[0][0] - x)).toBeLessThan(0.2)
  })

  it('is no pair of parts that are just the kerf apart, nor a thin wall', () => {
    expect(program([plate(0, 0, 10, 10), plate(10.2, 0, 10, 10)]).codes).toEqual([])
    expect(program([disc(0, 0, 10), disc(0, 0, 9.95)]).codes).toEqual([])
  })

  it('is a pair of outlines that cross', () => {
    expect(() => program([plate(0, 0, 10, 10), plate(5, 5, 10, 10)])).toThrow(/cross.*\((10, 5|5, 10)\)/)
    const tiles = [plate(0, 0, 10, 10), plate(10, 0, 10, 10), plate(18, 2, 10, 2)]
    expect(() => program(tiles)).toThrow(/cross at \(20, [24]\), so/)
    expect(() => program([plate(0, 0, 10, 10), plate(9.9, 0, 10, 10)])).toThrow(/cross at \((9.9|10), /)
  })
})

describe('untidy outlines', () => {
  it('may be copies', () => {
    expect(widthsOf([plate(0, 0, 20, 20), plate(0, 0, 20, 20), disc(9, 9, 2), disc(9, 9, 2)])).toEqual([
      20.2, 20.2, 3.8, 3.8,
    ])
  })

  it.each([
    ['larger', plate(-0.002, -0.002, 20.004, 20.004), 20.204],
    ['moved', plate(0.002, 0.001, 20, 20), 20.2],
  ])('may be near copies, of which one is %s', (_, copy, width) => {
    const shapes = [plate(0, 0, 20, 20), copy, disc(9, 9, 2)]
    expect([widthsOf(shapes).sort(), program(shapes).codes]).toEqual([[20.2, width, 3.8], []])
  })

  it('may be holes at the rim, or side by side', () => {
    const shapes = [plate(0, 0, 40, 20), plate(5, 0, 4, 3), plate(20, 5, 4, 3), plate(24, 5, 6, 3)]
    expect([widthsOf(shapes), program(shapes).codes]).toEqual([[40.2, 3.8, 3.8, 5.8], []])
  })

  it('may be loose pieces with small gaps', () => {
    const corners = [
      [0, 0],
      [40, 0],
      [40, 20],
      [0, 20],
    ]
    const sides = corners.map(([x, y], k) => bezierPolyline({ points: [[x + 0.002, y], corners.at(k - 1)] }))
    expect([widthsOf(sides), program(sides).codes]).toEqual([[expect.closeTo(40.2, 2)], []])
  })

  it('may be a filled path whose ends all but meet, also in SVG', () => {
    const { text, codes } = written({ format: 'svg', kerf: 1 }, svg('<path d="M10 10H30V30H10V10.001"/>'))
    const [{ shape }] = readDrawing({ format: 'svg' }, text).entities
    expect([area(shape), codes]).toEqual([expect.closeTo(440 + Math.PI / 4, 1), []])
  })

  it('may enclose nothing', () => {
    const drawing = svg('<path fill="none" stroke="red" d="M0 0H30V20H0ZM5 5H20Z"/>')
    expect([widthsOf(drawing), program(drawing).codes]).toEqual([[30.2, 15], ['kerf-open']])
  })

  it('may have a loop at each inner corner', () => {
    const loops =
      'M10 5H20C20.1 5 20 4.9 20 5V10C20 10.1 20.1 10 20 10H10C9.9 10 10 10.1 10 10V5C10 4.9 9.9 5 10 5Z'
    const outline = 'M0 0H30V15H25C24.9 15 25 14.9 25 15V20H0Z'
    const drawing = svg(`<g fill="none" stroke="red"><path d="${outline}"/><path d="${loops}"/></g>`)
    expect(widthsOf(drawing)).toEqual([30.2, 9.8])
    for (const kerf of [0.05, 0.2]) expect(program(drawing, { kerf }).codes).toEqual(['kerf-loops'])
  })

  it('may be filled shapes that overlap', () => {
    const drawing = svg('<path d="M0 0H20V20H0ZM2 2V6H6V2Z"/><rect x="10" y="10" width="20" height="20"/>')
    expect(widthsOf(drawing)).toEqual([30.2, 3.8])
    expect(program(drawing).codes).toContain('kerf-merged')
  })
})
