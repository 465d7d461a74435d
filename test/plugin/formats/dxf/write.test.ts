import { describe, expect, it } from 'vitest'
import { bezierCircle } from '../../../../core/builders/planeShapes'
import { makeCurve, makePath } from '../../../../core/shapes/make'
import type { Entity } from '../../../../plugin/formats/drawing'
import { readDxf } from '../../../../plugin/formats/dxf/read'
import { writeDxf } from '../../../../plugin/formats/dxf/write'
import type { Warning } from '../../../../plugin/formats/warning'
import { writeDrawing } from '../../../../plugin/host/writeDrawing'
import { missedPoints, samplesOf } from '../../../support/dxfGeometry'
import { askEzdxf, describeWithEzdxf, drawWithEzdxf } from '../../../support/dxfOracle'
import { SAMPLE } from '../../../support/dxfText'

const curve = (points: string, weights?: number[]) =>
  makeCurve(
    points.split(';').map((point) => point.trim().split(' ').map(Number)),
    weights,
  )
const STICK = curve('0 0; 1 0')
const shapesOf = (text: string) => readDxf(text).entities.map(({ shape }) => shape)

function write(entities: Partial<Entity>[]) {
  const warnings: Warning[] = []
  const text = writeDxf({
    units: 'in',
    curves: 'exact',
    entities: entities.map((entity) => ({ layer: '0', color: null, shape: STICK, ...entity })),
    formatCoordinate: String,
    warn: (warning) => warnings.push(warning),
  })
  return { text, warnings }
}

const MIXED = makePath(
  [
    curve('0 0; 4 0', [2, 5]),
    curve('4 0; 6 1; 4 3', [3, 1, 0.5]),
    curve('4 3; 3 5; 1 2; -1 3; 0 0', [9, 1, 4, 2, 1]),
  ],
  true,
)
const AWKWARD_NAMES = ['a\n0\nEOF', 'a_0_EOF', 'Cut', 'CUT', '', ' x', 'Maße 表', '\\U+0041', 'y'.repeat(300)]

describe('writing DXF', () => {
  it('keeps a path of mixed degrees and weights exact', () => {
    const shapes = shapesOf(write([{ shape: MIXED }]).text)
    expect(shapes).toMatchObject([{ closed: true }])
    expect(missedPoints(shapes, samplesOf([MIXED]), 1e-12)).toEqual([])
    expect(missedPoints([MIXED], samplesOf(shapes), 1e-12)).toEqual([])
  })

  it('splits a path whose weights one spline cannot hold', () => {
    const path = makePath(
      [curve('0 0; 1 1; 2 0', [1, 1e20, 1]), curve('2 0; 3 1; 4 0', [1, 1e-20, 1])],
      false,
    )
    const { text, warnings } = write([{ shape: path }])
    expect(shapesOf(text)).toEqual(path.segments)
    expect(warnings).toMatchObject([{ code: 'paths-split' }, { code: 'splines-misread' }])
  })

  it.each([1e-300, 1e-95, 1e300])('keeps the ratios of weights near %d', (scale) => {
    const { text } = write([{ shape: curve('0 0; 1 1; 2 0', [scale, Math.PI * scale, scale]) }])
    const [{ weights }] = shapesOf(text)
    expect(weights[1] / weights[0]).toBeCloseTo(Math.PI, 14)
  })

  it('keeps weights in range along a long path', () => {
    const segments = Array.from({ length: 400 }, (_, k) => curve(`${k} 0; ${k} 1; ${k + 1} 0`, [1, 2, 100]))
    const shapes = shapesOf(write([{ shape: makePath(segments, false) }]).text)
    expect(missedPoints(shapes, samplesOf(segments.slice(-1)), 1e-11)).toEqual([])
  })

  it('keeps units and colours', () => {
    const colors = [[1, 1, 1, 1], [0, 0, 0, 1], [0.2, 0.4, 0.6, 0.8], null] as const
    const { units, entities } = readDxf(write(colors.map((color) => ({ color }))).text)
    expect([units, entities.map(({ color }) => color)]).toEqual(['in', colors])
  })

  it('makes layer names legal and keeps them apart', () => {
    const { text, warnings } = write(AWKWARD_NAMES.map((layer) => ({ layer })))
    const names = ['a_0_EOF_2', 'a_0_EOF', 'Cut', 'CUT_2', '_', 'x', 'Maße 表', '_U+0041', 'y'.repeat(245)]
    expect(readDxf(text).entities.map(({ layer }) => layer)).toEqual(names)
    expect(warnings.map(({ code }) => code)).toEqual(['layers-renamed'])
  })

  it('warns of a degree that CAD programs refuse', () => {
    const shape = makeCurve(Array.from({ length: 65 }, (_, k) => [k, k % 3]))
    const { text, warnings } = write([{ shape }])
    expect(shapesOf(text)).toEqual([shape])
    expect(warnings.map(({ code }) => code)).toEqual(['high-degree'])
  })
})

describeWithEzdxf('with ezdxf', () => {
  it('finds the entity, flags, layers and colour that each path should have', () => {
    const shapes = [
      STICK,
      makePath([STICK, curve('1 0; 1 1'), curve('1 1; 0 0')], true),
      makePath([curve('0 0 0; 1 0 1'), curve('1 0 1; 1 1 2')], false),
      curve('0 0 0; 1 0 1; 1 1 2'),
      bezierCircle({ radius: 2 }),
      MIXED,
    ]
    const [report, named, empty] = askEzdxf([
      write(shapes.map((shape) => ({ shape, layer: 'Maße', color: [0.2, 0.4, 0.6, 1] }))).text,
      write(AWKWARD_NAMES.map((layer) => ({ layer }))).text,
      write([]).text,
    ])
    expect([report.faults, named.faults, empty.faults]).toEqual([[], [], []])
    expect(report).toMatchObject({ units: 1, layers: expect.arrayContaining(['0', 'Maße']) as string[] })
    const kinds = ['LINE 0', 'LWPOLYLINE 1', 'POLYLINE 8', 'SPLINE 0', 'SPLINE 12', 'SPLINE 12']
    expect(report.entities.map(({ type, flags }) => `${type} ${flags}`)).toEqual(kinds)
    report.entities.forEach(({ points, layer, rgb }, k) => {
      expect([layer, rgb, missedPoints([shapes[k]], points, 1e-12)]).toEqual(['Maße', [51, 102, 153], []])
    })
  })

  it.each(['cubic', 'quadratic', 'lines', 'exact'] as const)('finds the same curves as %s', (curves) => {
    const text = writeDrawing({ format: 'dxf', curves, tolerance: 0.01 }, readDxf(SAMPLE))
    const [{ faults, entities }] = askEzdxf([text])
    const written = shapesOf(text)
    const tolerance = curves === 'exact' ? 1e-11 : 0.01
    expect([faults, entities.length]).toEqual([[], written.length])
    expect(entities.flatMap(({ points }, k) => missedPoints([written[k]], points, 1e-11))).toEqual([])
    expect(missedPoints(written, samplesOf(shapesOf(SAMPLE)), tolerance)).toEqual([])
    const rational = entities.filter(({ type }) => type === 'SPLINE').map(({ flags }) => (flags & 4) !== 0)
    expect([...new Set(rational)]).toEqual(curves === 'lines' ? [] : [curves === 'exact'])
  })

  it.each([1, 2])('reads random drawing %d as ezdxf does', (seed) => {
    const text = drawWithEzdxf(seed)
    const [{ entities }] = askEzdxf([text])
    const shapes = shapesOf(text)
    expect(shapes).toHaveLength(entities.length)
    expect(entities.flatMap(({ points }, k) => missedPoints([shapes[k]], points, 1e-9))).toEqual([])
  })
})
