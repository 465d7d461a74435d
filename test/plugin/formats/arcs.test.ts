import { readdirSync, readFileSync } from 'node:fs'
import { extname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { boxDiagonal } from '../../../core/numeric/boxes'
import { subtract } from '../../../core/regions/booleans'
import { controlBox, pathsOf, segmentsOf } from '../../../core/shapes/parts'
import { convertDrawing } from '../../../plugin/formats/convert'
import { checkFormat } from '../../../plugin/formats/table'
import {
  bezierArc,
  bezierCircle,
  bezierEllipse,
  bezierRectangle,
  readDrawing,
  transform,
  writeDrawing,
} from '../../../plugin/index'
import { casesDirectory, describeWithCases } from '../../support/cases'
import { missedPoints, samplesOf } from '../../support/dxfGeometry'
import { askEzdxf, describeWithEzdxf } from '../../support/dxfOracle'
import { jointTurns, pointsBeyond } from '../../support/hausdorff'
import { randomCurve, randomSource, times } from '../../support/random'

const shapesOf = ({ entities }) => entities.map(({ shape }) => shape)
const typesIn = (dxf) => dxf.match(/^(LINE|CIRCLE|ARC|LWPOLYLINE|POLYLINE|SPLINE)$/gm)
const dxfOf = (shapes, tolerance) => writeDrawing({ format: 'dxf', curves: 'arcs', tolerance }, shapes)
const RAISE = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 7, 1]
const TILT = [1, 0, 0, 0, 0, 0.6, 0.8, 0, 0, -0.8, 0.6, 0, 0, 0, 0, 1]

function roundTrip(format, shape, tolerance) {
  const codes = []
  const settings = {
    format: checkFormat(format),
    curves: 'arcs',
    tolerance,
    warn: ({ code }) => codes.push(code),
  }
  const drawing = { units: 'mm', entities: [{ layer: '0', color: null, shape }] }
  const { text, errorBound } = convertDrawing(drawing, settings)
  expect(errorBound).toBeLessThanOrEqual(tolerance)
  return { text, errorBound, codes, back: shapesOf(readDrawing({ format }, text))[0] }
}

describe.each(['svg', 'dxf', 'json'])('arcs in %s', (format) => {
  it('reads back within the reported bound', () => {
    const random = randomSource(8)
    for (const k of times(8)) {
      const curve = randomCurve(random, 2 + (k % 4), { shift: k % 2 ? 0 : 1e4 })
      const { back, errorBound } = roundTrip(format, curve, 10 ** random(-5, -1))
      expect(pointsBeyond(1.01 * errorBound, curve, back)).toBe(0)
    }
  })

  it('keeps an ellipse smooth', () => {
    const { back } = roundTrip(format, bezierEllipse({ radius: [60, 25] }), 1e-3)
    expect(Math.max(...jointTurns(pathsOf(back)[0]).map(({ angle }) => angle))).toBeLessThan(1e-6)
  })

  it.each([1e-5, 2, Math.PI - 1e-4, Math.PI, Math.PI + 1e-7, 2 * Math.PI - 1e-6])(
    'keeps an arc of %f radians to rounding',
    (sweep) => {
      const arc = bezierArc({ center: [Math.E, 1 / 3], radius: 1000 / 7, startAngle: 1, endAngle: 1 + sweep })
      const { back, errorBound } = roundTrip(format, arc, 0.01)
      expect(errorBound).toBeLessThan(2e-6)
      expect(pointsBeyond(errorBound + 1e-9, arc, back, 32)).toBe(0)
    },
  )
})

describe('arcs in space', () => {
  const circle = bezierCircle({ radius: 5 })

  it('projects them for SVG before the fit', () => {
    const { text, back, codes } = roundTrip('svg', transform(TILT, circle), 1e-3)
    expect(/ d="(.*?)"/.exec(text)[1]).toMatch(/^M[^A-Z]+(A[^A-Z]+)+Z$/)
    expect(pointsBeyond(1e-3, bezierEllipse({ radius: [5, 3] }), back)).toBe(0)
    expect(codes).toEqual(['projected-curves'])
  })

  it.each([
    [RAISE, circle, 'CIRCLE', []],
    [RAISE, bezierEllipse({ radius: [5, 3] }), 'LWPOLYLINE', ['bulges-misread']],
    [TILT, circle, 'POLYLINE', ['lines-for-arcs']],
  ])('keeps their place in DXF (%#)', (matrix, flat, type, warnings) => {
    const shape = transform(matrix, flat)
    const { text, back, codes } = roundTrip('dxf', shape, 1e-3)
    expect([typesIn(text), codes]).toEqual([[type], warnings])
    expect(pointsBeyond(1e-3, shape, back)).toBe(0)
  })

  it('keeps them in JSON', () => {
    const { back, errorBound } = roundTrip('json', transform(TILT, circle), 1e-3)
    expect(segmentsOf(back)).toHaveLength(4)
    expect(errorBound).toBeLessThan(1e-12)
  })
})

describe('circles in DXF', () => {
  it.each([
    [0, 0.01],
    [0, 1e-9],
    [1e6, 0.01],
  ])('are one for each hole of a plate at %d, at tolerance %d', (shift, tolerance) => {
    const holes = Array.from({ length: 20 }, (_, k) =>
      bezierCircle({
        center: [shift - 40 + (k % 5) * 17.3, -20 + Math.floor(k / 5) * 13.1],
        radius: 1 + k / 7,
      }),
    )
    const plate = bezierRectangle({ center: [shift, 0], size: [100, 60], roundRadius: 5 })
    const types = typesIn(dxfOf(subtract(plate, ...holes), tolerance))
    expect(types.toSorted()).toEqual([...holes.map(() => 'CIRCLE'), 'LWPOLYLINE'])
  })

  it('are made of loose arcs, and of splines', () => {
    const halves = [0, 2].map((k) => bezierArc({ radius: 3, startAngle: k, endAngle: k ? 2 * Math.PI : 2 }))
    const spline = writeDrawing({ format: 'dxf', curves: 'exact' }, bezierCircle({ radius: 3 }))
    expect(typesIn(dxfOf(halves))).toEqual(['CIRCLE'])
    expect(typesIn(dxfOf(readDrawing({ format: 'dxf' }, spline)))).toEqual(['CIRCLE'])
  })

  it('are not made of a lens', () => {
    const moon = subtract(bezierCircle({ radius: 3 }), bezierCircle({ center: [1, 0], radius: 3 }))
    expect(typesIn(dxfOf(moon))).toEqual(['LWPOLYLINE'])
  })
})

describeWithCases('real drawings as arcs', () => {
  const folder = join(casesDirectory, 'drawings')
  const names = readdirSync(folder).filter((name) => /\.(dxf|svg)$/.test(name))

  describeWithEzdxf('in ezdxf', () => {
    it('have a clean audit, no splines, and the same curves', () => {
      const cases = names.map((name) => {
        const drawing = readDrawing({ format: extname(name).slice(1) }, readFileSync(join(folder, name)))
        const tolerance = 1e-4 * boxDiagonal(controlBox(shapesOf(drawing)))
        return { name, shapes: shapesOf(drawing), tolerance, text: dxfOf(drawing, tolerance) }
      })
      const reports = askEzdxf(cases.map(({ text }) => text))
      cases.forEach(({ name, shapes, tolerance, text }, k) => {
        const found = reports[k].entities.flatMap(({ points }) => points)
        const back = shapesOf(readDrawing({ format: 'dxf' }, text))
        expect(reports[k].faults, name).toEqual([])
        expect(typesIn(text), name).not.toContain('SPLINE')
        expect(found.length, name).toBeGreaterThan(0)
        expect(missedPoints(shapes, found, tolerance), name).toEqual([])
        expect(missedPoints(back, samplesOf(shapes), tolerance), name).toEqual([])
      })
    })
  })
})
