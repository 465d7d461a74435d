import fc from 'fast-check'
import { expect, test } from 'vitest'
import { jetAt, newJet } from '../../../core/bernstein/homogeneous'
import { bezierArc } from '../../../core/builders/arc'
import { bezierCircle, bezierEllipse } from '../../../core/builders/planeShapes'
import { area, boundingBox, length } from '../../../core/measure/measure'
import { cross, norm, unit } from '../../../core/numeric/vectors'
import { split, trim } from '../../../core/operations/cut'
import { divide } from '../../../core/operations/divide'
import { curvatureAt, normalAt, tangentAt, valueAt } from '../../../core/operations/evaluate'
import { elevateDegree, reverse } from '../../../core/operations/rewrite'
import { transform } from '../../../core/operations/transform'
import { bezierCurve, bezierPath } from '../../../core/shapes/constructors'
import { homogeneousOf } from '../../../core/shapes/parts'
import { anyCurve, between, curveOf, expectNear, gap, plainPoint, seeded, xy } from '../../support/random'

const { PI, SQRT1_2 } = Math
const cusp = curveOf(...xy(0, 0, 1, 1, 0, 1, 1, 0))

test('values and edits agree with de Casteljau', () => {
  fc.assert(
    fc.property(anyCurve(1, 15), between(0, 1), between(0, 1), (curve, a, b) => {
      const [from, to] = [Math.min(a, b), Math.max(a, b)]
      for (const point of [
        valueAt(a, curve),
        valueAt(1 - a, reverse(curve)),
        valueAt(a, elevateDegree({ degree: 64 }, curve)),
      ]) {
        expectNear(point, plainPoint(curve, a))
      }
      expectNear(plainPoint(trim({ from, to }, curve), 0.3), plainPoint(curve, 0.7 * from + 0.3 * to))
      const [head, tail] = split(a, curve)
      expect([head.controlPoints.at(-1), tail.controlPoints[0]]).toEqual([
        valueAt(a, curve),
        valueAt(a, curve),
      ])
    }),
    seeded(),
  )
})

test('frames agree with the derivatives', () => {
  fc.assert(
    fc.property(anyCurve(2), between(0, 1), (curve, t) => {
      const dimension = curve.controlPoints[0].length
      const jet = [...jetAt(homogeneousOf(curve, [0, 0]), t, newJet())]
      const [first, second] = [jet.slice(3, 6), jet.slice(6)]
      const turn = cross(first, second)
      expectNear(tangentAt(t, curve), unit(first).slice(0, dimension), 1e-9)
      expectNear(
        normalAt(t, curve),
        unit(cross(dimension === 2 ? [0, 0, 1] : turn, first)).slice(0, dimension),
        1e-8,
      )
      expectNear(
        (curvatureAt(t, curve) * norm(first) ** 3) / (dimension === 2 ? turn[2] : norm(turn)),
        1,
        1e-7,
      )
    }),
    seeded(),
  )
})

test('length, box and division agree with dense sampling', () => {
  fc.assert(
    fc.property(anyCurve(1, 5), (curve) => {
      const points = Array.from({ length: 3001 }, (_, k) =>
        plainPoint(curve, (1 - Math.cos((k * PI) / 3000)) / 2),
      )
      const total = length(curve)
      expectNear(total / points.slice(1).reduce((sum, point, k) => sum + gap(point, points[k]), 0), 1, 1e-5)
      const extreme = (pick) => points[0].map((_, axis) => pick(...points.map((point) => point[axis])))
      expectNear(boundingBox(curve), [extreme(Math.min), extreme(Math.max)], 1e-3)
      divide({ count: 3 }, curve).forEach(({ t }, k) =>
        expectNear(length(trim({ to: t }, curve)), (k * total) / 3, 1e-10),
      )
    }),
    seeded(25),
  )
})

test('cusps and doubled control points', () => {
  expectNear(length(cusp), 2 * Math.SQRT2 - 1, 1e-14)
  expectNear(tangentAt(0.5, cusp), [0, -1])
  expectNear(tangentAt(1, split(0.5, cusp)[0]), [0, 1])
  expect(Math.abs(curvatureAt(0.5, cusp))).toBe(Infinity)
  const doubled = curveOf(...xy(0, 0, 0, 0, 1, 1, 2, 1, 2, 1))
  expectNear(
    [tangentAt(0, doubled), tangentAt(1, doubled), tangentAt(1e-9, doubled)],
    xy(SQRT1_2, SQRT1_2, 1, 0, SQRT1_2, SQRT1_2),
    1e-8,
  )
  expect([curvatureAt(0, doubled), curvatureAt(1, doubled)]).toEqual([-Infinity, -Infinity])
  expect(curvatureAt(0, curveOf(...xy(0.1, 0.7, 0.1, 0.7, 0.2, 1, 0.4, 1.6)))).toBe(0)
  // (t², t⁴) is the parabola y = x².
  expectNear(curvatureAt(0, curveOf(...xy(0, 0, 0, 0, 1 / 6, 0, 0.5, 0, 1, 1))), 2)
  // x = (t − 0.001)² turns round before the first node of any quadrature rule.
  expectNear(length(curveOf(...xy(1e-6, 0, 1e-6 - 1e-3, 0, 0.999 ** 2, 0))), 1e-6 + 0.999 ** 2, 1e-14)
  expect(() => tangentAt(0, curveOf([1, 1], [1, 1]))).toThrow('single point')
})

test.each([1e6, 1e15, 1e30])('a weight of %s makes a corner', (weight) => {
  const corner = bezierCurve({ controlPoints: xy(0, 0, 1, 1, 2, 0), weights: [1, weight, 1] })
  const slack = 3 / weight + 1e-13
  expectNear(length(corner), 2 * Math.SQRT2, slack)
  expectNear(area(bezierPath({ segments: [corner], closed: true })), 1, slack)
  expectNear(boundingBox(corner), xy(0, 0, 2, weight / (1 + weight)), 1e-14)
  expectNear(divide({ count: 4 }, corner)[1].point, [0.5, 0.5], slack)
  expectNear(tangentAt(0.5, corner), [1, 0])
  expectNear(curvatureAt(0.5, corner) / weight, -1)
})

test.each([
  [1e-6, 0, 2, 1e-13],
  [1e6, 0, 64, 1e-11],
  [8, 1e9, 2, 1e-13],
])('a circle of radius %s at %s in degree %s', (radius, offset, degree, slack) => {
  const disc = elevateDegree({ degree }, bezierCircle({ center: [offset, offset], radius }))
  const measures = [
    length(disc) / radius,
    area(disc) / radius ** 2,
    curvatureAt({ index: 1, t: 0.3 }, disc) * radius,
  ]
  expectNear(measures, [2 * PI, PI, 1], slack)
})

test('divide keeps every digit over many small steps', () => {
  const step = (2 * Math.PI) / 20_000
  const errors = divide({ count: 20_000 }, bezierCircle()).map(({ point: [x, y] }, k) =>
    Math.hypot(x - Math.cos(k * step), y - Math.sin(k * step)),
  )
  expect(Math.max(...errors)).toBeLessThan(1e-14)
})

test('divide counts parts, and trim wraps', () => {
  const hexagon = divide({ count: 6 }, bezierCircle())
  expectNear(
    hexagon.map(({ point }) => point),
    [0, 1, 2, 3, 4, 5].map((k) => [Math.cos((k * PI) / 3), Math.sin((k * PI) / 3)]),
  )
  const line = curveOf([0, 0], [0.3, 0])
  expect([0.1, 0.25, 9].map((spacing) => divide({ spacing }, line).length)).toEqual([4, 2, 1])
  expect(() => divide({ spacing: 1e-12 }, line)).toThrow('limit')
  expectNear(length(trim({ from: hexagon[5], to: hexagon[1] }, bezierCircle())), (2 * PI) / 3)
  expect(split({ index: 1, t: 0 }, bezierArc()).map(({ segments }) => segments.length)).toEqual([1, 3])
  expect(() => trim({ from: 0.6, to: 0.2 }, line)).toThrow('from must not come after to')
  expect(() => valueAt(0.5, bezierArc())).toThrow('4 segments')
})

test('edits keep colours and unit weights', () => {
  const red = bezierCurve({ ...cusp, color: [1, 0, 0] })
  for (const part of [
    ...split(0.1, red),
    trim({ from: 0.3, to: 0.7 }, red),
    reverse(red),
    elevateDegree({ degree: 9 }, red),
  ]) {
    expect([part.color, new Set(part.weights)]).toEqual([red.color, new Set([1])])
  }
})

test('transforms: half turns stay 2D, perspective is exact, collapse is refused', () => {
  const aboutX = (angle) => [
    1,
    0,
    0,
    0,
    0,
    Math.cos(angle),
    Math.sin(angle),
    0,
    0,
    -Math.sin(angle),
    Math.cos(angle),
    0,
    0,
    0,
    0,
    1,
  ]
  const oval = bezierEllipse({ radius: [3, 2] })
  expect(boundingBox(transform(aboutX(PI), oval))).toEqual(xy(-3, -2, 3, 2))
  expectNear(boundingBox(transform(aboutX(PI / 2), oval)), [
    [-3, 0, -2],
    [3, 0, 2],
  ])
  const perspective = aboutX(0).with(3, 0.5)
  const [x, y] = valueAt(0.3, cusp)
  expectNear(valueAt(0.3, transform(perspective, cusp)), [x / (1 + x / 2), y / (1 + x / 2)])
  expect(() => transform(perspective, oval)).toThrow('infinity')
  expect(() => transform(aboutX(0).with(0, 0), oval)).toThrow('collapses')
})
