import fc from 'fast-check'
import { expect, test } from 'vitest'
import { bezierArc } from '../../../core/builders/arc'
import { conic } from '../../../core/builders/conic'
import { nurbsCurve } from '../../../core/builders/nurbs'
import { bezierCircle, bezierRectangle } from '../../../core/builders/planeShapes'
import { curveThrough } from '../../../core/builders/through'
import { area, length } from '../../../core/measure/measure'
import { curvatureAt, tangentAt } from '../../../core/operations/evaluate'
import { arcBetween, ellipticArcSegments } from '../../../core/shapes/arcs'
import {
  anyCurve,
  between,
  expectNear,
  gap,
  plainPoint,
  randomSource,
  seeded,
  xy,
} from '../../support/random'

const { PI, cos, sin } = Math

test('arcs lie on their ellipse, however they are given', () => {
  fc.assert(
    fc.property(between(-7, 7), between(-2 * PI, 2 * PI), (start, sweep) => {
      const [u, v] = [
        [3, 1, 0],
        [0, 2, 1],
      ]
      const at = (angle) => [5, 6, 7].map((value, k) => value + u[k] * cos(angle) + v[k] * sin(angle))
      for (const segments of [
        ellipticArcSegments([5, 6, 7], u, v, start, sweep),
        arcBetween(at(start), at(start + sweep), u, v, start, sweep),
      ]) {
        segments.forEach((segment, k) =>
          expectNear(plainPoint(segment, 0.5), at(start + (sweep * (k + 0.5)) / segments.length)),
        )
      }
    }),
    seeded(),
  )
})

test('quarter turns are exact, and angles wrap as in JSCAD', () => {
  expect(bezierArc({ radius: 2 }).segments[2]).toMatchObject({
    controlPoints: xy(-2, 0, -2, -2, 0, -2),
    weights: [1, Math.SQRT1_2, 1],
  })
  expectNear(length(bezierArc({ startAngle: 6, endAngle: 1 })), 2 * PI - 5)
  for (let startAngle = -20; startAngle < 20; startAngle += 0.37) {
    const { closed, segments } = bezierArc({ startAngle, endAngle: startAngle + 2 * PI })
    expect([closed, segments.length, segments[3].controlPoints[2]]).toEqual([
      true,
      4,
      segments[0].controlPoints[0],
    ])
  }
})

test('a nearly straight arc keeps its sagitta', () => {
  const [arc] = arcBetween([-1, 0], [1, 0], [0, -1e12], [1e12, 0], -1e-12, 2e-12)
  expectNear(plainPoint(arc, 0.5), [0, -0.5e-12], 1e-24)
})

test('regions and conics match closed forms', () => {
  expectNear(area(bezierCircle({ radius: 2, endAngle: 1 })), 2)
  expectNear(area(bezierRectangle()), 4)
  expectNear(area(bezierRectangle({ size: [8, 4], roundRadius: 1 })), 28 + PI)
  expect(bezierRectangle({ size: [8, 4], roundRadius: 2 }).paths[0].segments).toHaveLength(6)
  expectNear(
    plainPoint(conic({ start: [-1, 0], apex: [0, 1], end: [1, 0], rho: 0.8 }).segments[0], 0.5),
    [0, 0.8],
  )
})

/** The Cox–de Boor recursion. */
function basis(knots, k, degree, u) {
  if (degree === 0) return Number(knots[k] <= u && u < knots[k + 1])
  const ramp = (j) => (knots[j + degree] > knots[j] ? (u - knots[j]) / (knots[j + degree] - knots[j]) : 0)
  return ramp(k) * basis(knots, k, degree - 1, u) + (1 - ramp(k + 1)) * basis(knots, k + 1, degree - 1, u)
}

test('nurbsCurve agrees with the basis functions on unclamped and repeated knots', () => {
  fc.assert(
    fc.property(
      anyCurve(5, 12),
      fc.integer({ min: 1, max: 5 }),
      fc.nat(),
      ({ controlPoints, weights }, degree, seed) => {
        const random = randomSource(seed)
        const knots = [0]
        while (knots.length <= weights.length + degree) {
          const repeats = random() < 0.4 && knots.length !== degree + 1 && knots.at(-degree) !== knots.at(-1)
          knots.push(knots.at(-1) + (repeats ? 0 : random(0.1, 2)))
        }
        const breaks = [...new Set(knots.slice(degree, weights.length + 1))]
        const { segments } = nurbsCurve({ degree, controlPoints, weights, knots })
        expect(segments).toHaveLength(breaks.length - 1)
        segments.forEach((segment, span) => {
          const pulls = weights.map(
            (w, k) => w * basis(knots, k, degree, 0.7 * breaks[span] + 0.3 * breaks[span + 1]),
          )
          const total = pulls.reduce((a, b) => a + b)
          const expected = controlPoints[0].map((_, axis) =>
            pulls.reduce((sum, pull, k) => sum + (pull * controlPoints[k][axis]) / total, 0),
          )
          expectNear(plainPoint(segment, 0.3), expected)
        })
      },
    ),
    seeded(),
  )
})

test('nurbsCurve keeps unit weights, closes periodic splines and refuses bad knots', () => {
  const controlPoints = xy(0, 0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 0)
  const ring = nurbsCurve({ degree: 2, controlPoints, knots: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8] })
  expect(ring.closed).toBe(true)
  expect(new Set(ring.segments.flatMap((segment) => segment.weights))).toEqual(new Set([1]))
  expect(() => nurbsCurve({ controlPoints, knots: [0, 1] })).toThrow('need 10, but there are 2')
  expect(() => nurbsCurve({ degree: 2, controlPoints, knots: [0, 0, 0, 1, 1, 1, 2, 2, 2] })).toThrow('breaks')
})

test.each([false, true])('curveThrough interpolates with continuous curvature (closed: %s)', (closed) => {
  const points = xy(0, 0, 4, 1, 5, 7, 4.5, 7.2, -3, 4)
  const path = curveThrough({ points: [points[0], ...points], closed })
  const count = path.segments.length
  expect(path.segments.map((segment) => segment.controlPoints[0])).toEqual(
    closed ? points : points.slice(0, -1),
  )
  for (let index = 0; index < count; index++) {
    const [end, start] = [
      { index, t: 1 },
      { index: (index + 1) % count, t: 0 },
    ]
    expectNear(curvatureAt(end, path), curvatureAt(start, path))
    if (closed || index < count - 1) expectNear(tangentAt(end, path), tangentAt(start, path))
    else expectNear(curvatureAt(end, path), 0)
  }
  const steered = curveThrough({ points, closed, endTangent: [0, -5] })
  expect(gap(tangentAt({ index: count - 1, t: 1 }, steered), [0, -1])).toBeLessThan(1e-12)
})
