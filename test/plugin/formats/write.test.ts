import { describe, expect, it } from 'vitest'
import { segmentsOf } from '../../../core/shapes/parts'
import { convertDrawing } from '../../../plugin/formats/convert'
import { checkFormat } from '../../../plugin/formats/table'
import {
  bezierArc,
  bezierCircle,
  bezierCurve,
  bezierRegion,
  readDrawing,
  writeDrawing,
} from '../../../plugin/index'

const RED = [1, 0, 0, 1]
const BLUE = [0, 0, 1, 1]

const line = (...controlPoints) => bezierCurve({ controlPoints })

/** The cubics of an SVG, from its text alone. */
function cubicsIn(svg) {
  const data = /\sd="([^"]*)"/.exec(svg)[1]
  const points = [...data.matchAll(/(-?[\d.]+) (-?[\d.]+)/g)].map(([, x, y]) => [Number(x), -Number(y)])
  return Array.from({ length: (points.length - 1) / 3 }, (_, k) => points.slice(3 * k, 3 * k + 4))
}

function radialError(cubics, center, radius) {
  let worst = 0
  for (const points of cubics) {
    for (let t = 0; t <= 1; t += 1 / 256) {
      const basis = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3]
      const [x, y] = [0, 1].map((axis) =>
        points.reduce((sum, p, k) => sum + basis[k] * (p[axis] - center[axis]), 0),
      )
      worst = Math.max(worst, Math.abs(Math.hypot(x, y) - radius))
    }
  }
  return worst
}

function largestKink(cubics) {
  const direction = (a, b) => Math.atan2(b[1] - a[1], b[0] - a[0])
  const turns = cubics.map((before, k) => {
    const after = cubics[(k + 1) % cubics.length]
    return Math.abs(Math.sin(direction(before[2], before[3]) - direction(after[0], after[1])))
  })
  return Math.max(...turns)
}

function written(entities, options = {}) {
  const warnings = []
  const text = writeDrawing({ format: 'json', onWarning: (w) => warnings.push(w), ...options }, { entities })
  return { ...JSON.parse(text), warnings }
}

describe('the numbers as written', () => {
  it.each([
    [100, [0, 0], 1e-1, 4],
    [100, [0, 0], 1e-3, 7],
    [100, [0, 0], 1e-6, 22],
    [100, [1e6 / 3, -1e6 / 7], 1e-3, 7],
    [1e-6, [1 / 3, 0], 1, 4],
  ])('follow a circle of radius %d at %j within %d, smoothly', (radius, center, tolerance, most) => {
    const entities = [{ layer: '0', color: null, shape: bezierCircle({ center, radius }) }]
    const settings = { format: checkFormat('svg'), curves: 'cubic', tolerance, warn: () => {} }
    const { text, errorBound } = convertDrawing({ units: 'mm', entities }, settings)
    const cubics = cubicsIn(text)
    expect(cubics.length).toBeLessThanOrEqual(most)
    expect(radialError(cubics, center, radius)).toBeLessThanOrEqual(errorBound)
    expect(errorBound).toBeLessThanOrEqual(tolerance)
    expect(largestKink(cubics)).toBeLessThan(1e-6)
  })

  it('default to 0.01 mm, whatever the units', () => {
    const shape = bezierCircle({ radius: 4 })
    const svg = writeDrawing({ format: 'svg' }, { units: 'in', entities: [{ shape }] })
    expect(radialError(cubicsIn(svg), [0, 0], 4)).toBeLessThanOrEqual(0.01 / 25.4)
  })

  it('keep every digit in exact DXF', () => {
    const controlPoints = [
      [1 / 3, 1e-9 / 7],
      [2, Math.PI],
      [3, 1],
    ]
    const text = writeDrawing(
      { format: 'dxf', curves: 'exact' },
      bezierCurve({ controlPoints, weights: [1, 2, 1] }),
    )
    const [{ shape }] = readDrawing({ format: 'dxf' }, text).entities
    expect(segmentsOf(shape)[0].controlPoints).toEqual(controlPoints)
  })

  it('count a closed gap in the bound', () => {
    const entities = [line([0, 0], [10, 0]), line([10, 5e-5], [10, 10])].map((shape) => ({
      layer: '0',
      color: null,
      shape,
    }))
    const settings = { format: checkFormat('json'), curves: 'cubic', warn: () => {} }
    const { paths, errorBound } = convertDrawing({ units: 'mm', entities }, settings)
    expect(paths).toBe(1)
    expect(errorBound).toBeGreaterThanOrEqual(2.5e-5)
  })
})

describe('joining', () => {
  const triangle = [line([0, 0], [4, 0]), line([0, 3], [0, 0]), line([0, 3], [4, 1e-6])]

  it('closes loose pieces of one layer, and keeps layers apart', () => {
    expect(written(triangle.map((shape) => ({ shape }))).entities).toMatchObject([
      { shape: { closed: true } },
    ])
    const layered = written(triangle.map((shape, k) => ({ shape, layer: k === 0 ? 'a' : 'b' })))
    expect(layered.entities.map(({ layer, shape }) => [layer, shape.segments.length])).toEqual([
      ['a', 1],
      ['b', 2],
    ])
  })

  it('keeps a mark of another colour out of the outline that it touches', () => {
    const mark = { shape: line([0, 0], [-4, 0]), color: BLUE }
    const { entities, warnings } = written([mark, ...triangle.map((shape) => ({ shape, color: RED }))])
    expect(entities.map(({ color, shape }) => [color, shape.closed]).sort()).toEqual([
      [BLUE, false],
      [RED, true],
    ])
    expect(warnings).toEqual([])
  })

  it('says so when it joins across colours', () => {
    const { entities, warnings } = written(
      triangle.map((shape, k) => ({ shape, color: k === 2 ? BLUE : RED })),
    )
    expect(entities).toMatchObject([{ color: RED, shape: { closed: true } }])
    expect(warnings).toMatchObject([{ code: 'colors-merged' }])
  })

  it('leaves the gaps of a drawing that is smaller than the tolerance', () => {
    expect(
      written([{ shape: line([0, 0], [1e-6, 0]) }, { shape: line([2e-6, 0], [3e-6, 0]) }]).entities,
    ).toHaveLength(2)
  })

  it('moves no end of exact output unless a tolerance allows it', () => {
    const entities = triangle.map((shape) => ({ shape }))
    expect(written(entities, { curves: 'exact' }).entities[0].shape.closed).toBe(false)
    expect(written(entities, { curves: 'exact', tolerance: 0.01 }).entities[0].shape.closed).toBe(true)
  })
})

describe('the door', () => {
  const circle = bezierCircle({ radius: 1, color: RED })

  it('takes nested arrays of shapes, with their colours', () => {
    const shapes = [[circle], [[JSON.parse(JSON.stringify(bezierArc({ radius: 3 })))]]]
    const { units, entities } = JSON.parse(writeDrawing({ format: 'json' }, shapes))
    expect([units, entities.map(({ color }) => color)]).toEqual(['mm', [RED, null]])
  })

  it('warns of missing units, unless the option gives them', () => {
    const text = writeDrawing({ format: 'json' }, { units: null, entities: [{ shape: circle }] })
    expect(readDrawing({ format: 'json' }, text)).toMatchObject({
      units: null,
      warnings: [{ code: 'no-units' }],
    })
    expect(readDrawing({ format: 'JSON', units: 'inch' }, text)).toMatchObject({ units: 'in', warnings: [] })
  })

  it.each([
    [{ format: 'pdf' }, circle, /format must be one of/],
    [
      { format: 'svg', curves: 'exact' },
      circle,
      /curves must be one of cubic, quadratic, arcs, lines for SVG/,
    ],
    [{ format: 'svg', tolerance: 0 }, circle, /tolerance must be positive/],
    [{ format: 'svg', tolerance: 1e-20 }, circle, /tolerance/],
    [{ format: 'svg', tolerance: 1e-12, curves: 'lines' }, Array(9).fill(circle), /5,000,000/],
    [{ format: 'svg' }, [circle, [7]], /drawing\[1\]\[0\]/],
    [{ format: 'svg' }, [bezierRegion({ paths: [] })], /nothing to convert/],
  ])('refuses %j', (options, shapes, message) => {
    expect(() => writeDrawing(options, shapes)).toThrow(message)
  })
})
