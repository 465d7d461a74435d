import { expect, it } from 'vitest'
import { segmentsOf } from '../../../core/shapes/parts'
import { bezierCircle, bezierCurve, readDrawing, valueAt, writeDrawing } from '../../../plugin/index'
import { askEzdxf, describeWithEzdxf } from '../../support/dxfOracle'

const circle = bezierCircle({ radius: 50 })
const parabola = bezierCurve({
  controlPoints: [
    [-1, 1],
    [0, -1],
    [1, 1],
  ],
})
const TOLERANCE = 1e-3
const write = (format, degree) => writeDrawing({ format, degree, tolerance: TOLERANCE }, [circle, parabola])
const offCurves = ([x, y]) =>
  Math.min(Math.abs(Math.hypot(x, y) - 50), Math.abs(y - x * x) / Math.hypot(1, 2 * x))

it.each(['dxf', 'json'].flatMap((format) => [1, 2, 3, 4, 7, 20].map((degree) => [format, degree])))(
  'writes %s with polynomials of degree %d, and no others',
  (format, degree) => {
    const segments = readDrawing({ format }, write(format, degree)).entities.flatMap(({ shape }) =>
      segmentsOf(shape),
    )
    for (const segment of segments) {
      expect(segment.weights).toEqual(Array(degree + 1).fill(1))
      for (const t of [0, 0.1, 0.3, 0.5, 0.8]) expect(offCurves(valueAt(t, segment))).toBeLessThan(TOLERANCE)
    }
  },
)

it.each([
  [{ format: 'svg', degree: 3 }, /degree does not apply to SVG/],
  [{ format: 'stl', degree: 3 }, /degree does not apply to STL/],
  [{ format: 'dxf', degree: 3, dxfVersion: 'r12' }, /R12, which has no splines/],
  [{ format: 'dxf', degree: 2, curves: 'arcs' }, /contradicts/],
  [{ format: 'dxf', degree: 2.5 }, /degree must be/],
  [{ format: 'dxf', degree: 65 }, /64/],
])('refuses %j', (options, message) => expect(() => writeDrawing(options, circle)).toThrow(message))

it('keeps circles beside splines of a degree', () => {
  const text = writeDrawing({ format: 'dxf', degree: 5, keepCircles: true }, [circle, parabola])
  expect(text).toMatch(/\nCIRCLE\n[^]*\nSPLINE\n[^]*\n 71\n5\n/)
})

describeWithEzdxf('splines of a degree, in ezdxf', () => {
  it('are sound, not rational, and within the tolerance', () => {
    for (const { faults, entities } of askEzdxf([2, 5, 9].map((degree) => write('dxf', degree)))) {
      expect(faults).toEqual([])
      expect(entities.map(({ type, flags }) => [type, flags & 4])).toEqual([
        ['SPLINE', 0],
        ['SPLINE', 0],
      ])
      expect(Math.max(...entities.flatMap(({ points }) => points.map(offCurves)))).toBeLessThan(TOLERANCE)
    }
  })
})
