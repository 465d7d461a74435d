import { describe, expect, it } from 'vitest'
import { makePath } from '../../../../core/shapes/make'
import { convertDrawing } from '../../../../plugin/formats/convert'
import { DXF_R12 } from '../../../../plugin/formats/table'
import {
  bezierArc,
  bezierCircle,
  bezierEllipse,
  bezierRectangle,
  readDrawing,
  toRegions,
  transform,
  writeDrawing,
} from '../../../../plugin/index'
import { missedPoints, samplesOf } from '../../../support/dxfGeometry'
import { askEzdxf, describeWithEzdxf } from '../../../support/dxfOracle'
import { SAMPLE } from '../../../support/dxfText'
import { curveOf, randomSource, times } from '../../../support/random'

const RAISE = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 7, 1]
const TILT = [1, 0, 0, 0, 0, 0.6, 0.8, 0, 0, -0.8, 0.6, 0, 0, 0, 0, 1]
const MIRROR = [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
const R12 = { dxfVersion: 'r12' }

const circle = bezierCircle({ radius: 10 })
const shapesOf = ({ entities }) => entities.map(({ shape }) => shape)
const typesIn = (dxf) => dxf.match(/^(LINE|CIRCLE|ARC|LWPOLYLINE|POLYLINE|SPLINE)$/gm)
const splinesIn = (dxf) =>
  [...dxf.matchAll(/AcDbSpline\n[^]*? 70\n(\d+)\n 71\n(\d+)/g)].map(([, flags, degree]) => [+flags, +degree])

function write(options, drawing) {
  const codes = []
  const text = writeDrawing({ format: 'dxf', onWarning: ({ code }) => codes.push(code), ...options }, drawing)
  return { text, codes, back: readDrawing({ format: options.format ?? 'dxf' }, text) }
}

function expectWithin(bound, shapes, drawing) {
  expect(missedPoints(shapes, samplesOf(shapesOf(drawing)), bound)).toEqual([])
  expect(missedPoints(shapesOf(drawing), samplesOf(shapes), bound)).toEqual([])
}

describe('splines', () => {
  const PLANAR = 8
  const RATIONAL = 4
  const waves = [curveOf([0, 0], [1, 2], [2, 0]), curveOf([2, 0], [3, -2], [4, 0])]
  const quintic = curveOf([0, 0], [1, 2], [2, -2], [3, 2], [4, -2], [5, 0])

  it.each([
    ['cubic', circle, PLANAR, 3, []],
    ['cubic', waves, PLANAR, 3, []],
    ['exact', waves, PLANAR, 3, []],
    ['quadratic', waves, PLANAR, 2, ['splines-misread']],
    ['exact', quintic, PLANAR, 5, ['splines-misread']],
    ['exact', circle, PLANAR | RATIONAL, 2, ['splines-misread']],
  ])('have the flags, degree and warnings that %s needs (%#)', (curves, shape, flags, degree, warnings) => {
    const { text, codes, back } = write({ curves }, shape)
    expect([splinesIn(text), codes]).toEqual([[[flags, degree]], warnings])
    expect(text.includes('\n 41\n', text.indexOf('AcDbSpline'))).toBe((flags & RATIONAL) !== 0)
    expect(back.entities[0].shape.closed ?? false).toBe(shape === circle)
  })
})

describe('R12', () => {
  it('has lines, arcs and circles, and nothing of later versions', () => {
    const parts = [bezierRectangle({ size: [60, 40], roundRadius: 5 }), circle]
    const { text, codes, back } = write(R12, parts)
    expect(typesIn(text).toSorted()).toEqual([...Array(4).fill('ARC'), 'CIRCLE', ...Array(4).fill('LINE')])
    const groupCodes = text.split('\n').filter((_, k) => k % 2 === 0)
    expect(groupCodes.filter((code) => +code === 5 || +code >= 100)).toEqual([])
    expect([/\$ACADVER\n +1\n(.*)/.exec(text)[1], codes]).toEqual(['AC1009', []])
    expectWithin(1e-9, parts, back)
  })

  it('has ends that meet to numerical noise', () => {
    const { back } = write(R12, bezierEllipse({ center: [Math.PI, Math.E], radius: [60, 25] }))
    expect(toRegions({ tolerance: 1e-8 }, back).region.paths).toHaveLength(1)
  })

  it('keeps any arc within the bound, in either direction', () => {
    const random = randomSource(12)
    for (const k of times(120)) {
      const radius = 10 ** random(-3, 9)
      const sweep = k % 10 ? Math.min(10 ** random(-3, 3) / radius, random(1, 6.2)) : 2 * Math.PI - 1e-7
      if (sweep < 1e-9 || radius * sweep > 1e4) continue
      const startAngle = random(0, 6)
      const center = [Math.cos, Math.sin].map((wave) => random(-100, 100) - radius * wave(startAngle))
      const arc = bezierArc({ center, radius, startAngle, endAngle: startAngle + sweep })
      const shape = k % 2 ? transform(MIRROR, arc) : arc
      const settings = { format: DXF_R12, curves: 'arcs', warn: () => {} }
      const { text, errorBound } = convertDrawing(
        { units: 'mm', entities: [{ layer: '0', shape }] },
        settings,
      )
      expectWithin(errorBound + 1e-9, [shape], readDrawing({ format: 'dxf' }, text))
    }
  })

  it('says what it changes of layers, colours and units', () => {
    const entities = [
      { layer: 'Maße außen', color: [0.2, 0.41, 0.6, 1], shape: circle },
      { layer: 'x'.repeat(40), color: [1, 0, 0, 1], shape: circle },
    ]
    const { codes, back } = write(R12, { units: 'in', entities })
    expect(codes).toEqual(['layers-renamed', 'units-unstated', 'colors-changed'])
    expect(back).toMatchObject({
      units: 'in',
      entities: [{ layer: 'Ma_e_au_en' }, { layer: 'x'.repeat(21), color: [1, 0, 0, 1] }],
    })
  })

  it.each([
    [{ ...R12, curves: 'cubic' }, /one of arcs, lines for DXF R12, which has no splines/],
    [{ ...R12, format: 'svg' }, /dxfVersion is only for DXF/],
    [{ dxfVersion: 'r14' }, /dxfVersion must be "2007" or "r12"/],
    [{ keepCircles: 'yes' }, /keepCircles must be/],
  ])('refuses %j', (options, message) => expect(() => write(options, circle)).toThrow(message))
})

describe('kept circles', () => {
  const arc = bezierArc({ radius: 10, startAngle: 0, endAngle: 1.5 * Math.PI })
  const bend = { ...curveOf([0, -10], [14, -12], [10, 0]), weights: [1, 2, 1] }
  const drop = makePath([...arc.segments, bend], true)
  const keeping = (options, shape) => write({ keepCircles: true, ...options }, shape)

  it.each([
    [{}, ['ARC', 'SPLINE']],
    [{ curves: 'exact' }, ['ARC', 'SPLINE']],
    [{ curves: 'lines' }, ['ARC', 'LWPOLYLINE']],
  ])('are entities of their own in DXF of %j', (options, types) => {
    for (const shape of [drop, transform(RAISE, drop)]) {
      const { text, back } = keeping(options, shape)
      expect(typesIn(text)).toEqual(shape === drop ? types : types.map((type) => type.replace('LW', '')))
      expectWithin(options.curves === 'exact' ? 1e-11 : 0.01, [shape], back)
      expectWithin(1e-8, [shape === drop ? arc : transform(RAISE, arc)], { entities: [back.entities[0]] })
    }
  })

  it('are arcs in SVG, JSON and G-code, beside curves of the kind asked for', () => {
    const { text, back } = keeping({ format: 'svg' }, drop)
    expect(/ d="(.*?)"/.exec(text)[1].replace(/[^A-Z]/g, '')).toMatch(/^MAAAC+Z$/)
    expectWithin(0.01, [drop], back)
    const { segments } = keeping({ format: 'json' }, drop).back.entities[0].shape
    expect(segments.slice(0, 3)).toEqual(arc.segments)
    expect(new Set(segments.slice(3).map(({ weights }) => weights.join()))).toEqual(new Set(['1,1,1,1']))
    const program = writeDrawing({ format: 'gcode', curves: 'lines', keepCircles: true }, drop)
    expect(program.match(/^G[123](?= )/gm).join('')).toMatch(/^G3G3(G1)+$/)
  })

  it('are found in rational splines, but not in ellipses or polynomials', () => {
    const half = (sign) => ({
      ...curveOf([10 * sign, 0], [10 * sign, 20 * sign], [-10 * sign, 20 * sign], [-10 * sign, 0]),
      weights: [1, 0.333333, 0.333333, 1],
    })
    expect(typesIn(keeping({}, [half(1), half(-1)]).text)).toEqual(['CIRCLE'])
    expect(typesIn(keeping({}, bezierEllipse({ radius: [1, 1.005] })).text)).toEqual(['SPLINE'])
    expect(typesIn(keeping({}, write({ tolerance: 1e-6 }, circle).back).text)).toEqual(['SPLINE'])
  })

  it('are fitted, with a warning, where they slope', () => {
    const { text, codes } = keeping({}, transform(TILT, circle))
    expect([typesIn(text), codes]).toEqual([['SPLINE'], ['circles-not-kept']])
  })
})

describeWithEzdxf('in ezdxf', () => {
  it.each([R12, { keepCircles: true }])('DXF of %j has a clean audit and the same curves', (options) => {
    const drawing = readDrawing({ format: 'dxf' }, SAMPLE)
    const [{ faults, entities }] = askEzdxf([write(options, drawing).text])
    const points = entities.flatMap((entity) => entity.points)
    expect(points.length).toBeGreaterThan(0)
    expect([faults, missedPoints(shapesOf(drawing), points, 0.01)]).toEqual([[], []])
  })
})
