import modeling from '@jscad/modeling'
import { expect, it } from 'vitest'
import {
  area,
  bezierArc,
  bezierCircle,
  bezierEllipse,
  bezierPolygon,
  bezierPolyline,
  bezierRectangle,
  bezierRegion,
  closestPoint,
  hull,
  transform,
} from '../../../core/index'
import {
  curveOf,
  expectNear,
  plainPoint,
  randomCurve,
  randomSource,
  shuffled,
  times,
  xy,
} from '../../support/random'

const { PI } = Math
const { mat4 } = modeling.maths
const turned = (angle, shape) => transform(mat4.fromZRotation(mat4.create(), angle), shape)
const degreesOf = (region) => region.paths[0].segments.map(({ weights }) => weights.length - 1)
const lineCount = (region) => degreesOf(region).filter((degree) => degree === 1).length
const samplesOf = (curve, count) => Array.from({ length: count + 1 }, (_, k) => plainPoint(curve, k / count))

it('joins two circles by their common tangents', () => {
  const belt = hull(bezierCircle({ radius: 10 }), [[bezierCircle({ center: [24, 32], radius: 4 })]])
  const angle = Math.acos(6 / 40)
  expectNear(area(belt), 100 * (PI - angle) + 16 * angle + 14 * 40 * Math.sin(angle))
  expect(lineCount(belt)).toBe(2)
})

it.each([0, 0.3, PI / 4, PI / 2, 2])(
  'spans a row and a grid of equal circles at the angle %d with few lines',
  (angle) => {
    const random = randomSource(2)
    const grid = (rows) =>
      Array.from({ length: 9 * rows }, (_, k) =>
        turned(angle, bezierCircle({ center: [3 * (k % 9), Math.floor(k / 9)] })),
      )
    const [row, block] = [1, 5].map((rows) => hull(shuffled(grid(rows), random)))
    expectNear([area(row), area(block)], [PI + 48, PI + 96 + 56], 1e-10)
    expect([lineCount(row), lineCount(block)]).toEqual([2, 4])
    const level = hull(
      [5, 0, 2, 9, 7].map((x) => bezierCircle({ center: [x * Math.cos(angle), x * Math.sin(angle)] })),
    )
    expectNear(area(level), PI + 18)
    expect(lineCount(level)).toBe(2)
  },
)

it('gives a convex shape back, whatever lies on or in it', () => {
  const disc = bezierCircle({ radius: 5 })
  const inner = [
    disc,
    turned(0.4, disc),
    bezierCircle({ center: [1.8, 2.4], radius: 2 }),
    bezierCircle({ center: [3, 0], radius: 2 }),
    bezierPolygon({ points: xy(3, 4, -5, 0, 4, -3) }),
    turned(1, bezierEllipse({ radius: [5, 4.9] })),
  ]
  expect(new Set(hull(disc, inner).paths[0].segments)).toEqual(new Set(disc.paths[0].segments))
  const random = randomSource(4)
  for (const _ of times(10)) {
    const result = hull(shuffled(inner, random))
    expectNear(area(result), 25 * PI)
    expect(lineCount(result), `case ${_}`).toBe(0)
  }
  const plate = turned(0.7, bezierRectangle({ size: [9, 5], roundRadius: 1 }))
  expect(degreesOf(hull(plate))).toHaveLength(8)
})

it('takes open curves, and drops collinear points', () => {
  expectNear(area(hull(bezierArc({ radius: 2, endAngle: PI }))), 2 * PI)
  const points = xy(0, 0, 1, 0, 2, 0, 2, 1, 2, 2, 1, 1, 1, 2, 0, 2, 0, 1)
  for (const angle of [0, 0.1, 1])
    expect(degreesOf(hull(turned(angle, bezierPolyline({ points }))))).toEqual([1, 1, 1, 1])
  expect(hull(curveOf(...xy(0, 0, 3, 3, 1, 1)), curveOf(...xy(5, 5, 6, 6))).paths).toEqual([])
  expect(hull(bezierRegion({ paths: [] })).paths).toEqual([])
  expect(() => hull(curveOf([0, 0, 0], [1, 1, 1]))).toThrow('plane z = 0')
})

it('takes straight splines for lines', () => {
  const side = (y) => [0, 1, 2].map((x) => curveOf(...[0, 0.1, 0.7, 1].map((share) => [x + share, y])))
  for (const k of times(30)) {
    const box = hull([...side(1), ...side(2)].map((curve) => turned(k / 7, curve)))
    expectNear(area(box), 3)
    expect(degreesOf(box)).toEqual([1, 1, 1, 1])
  }
})

it('agrees with the hull of dense samples on splines that inflect, loop and have cusps', () => {
  const random = randomSource(5)
  const onGrid = (degree) =>
    curveOf(...Array.from({ length: degree + 1 }, () => [0, 0].map(() => 25 * Math.floor(random(0, 5)))))
  for (const k of times(60)) {
    const curves = Array.from({ length: 1 + (k % 4) }, (_, j) =>
      k % 2 ? randomCurve(random, 2 + ((k + j) % 6)) : onGrid(3 + (j % 2)),
    )
    if (k % 10 === 0) curves.push(curveOf(...xy(0, 0, 150, 150, 0, 150, 150, 0)))
    const result = hull(curves)
    const samples = curves.flatMap((curve) => samplesOf(curve, 600))
    const sampled = Math.abs(modeling.maths.utils.area(modeling.hulls.hullPoints2(samples)))
    expect(area(result) - sampled, `case ${k}`).toBeGreaterThan(-1e-9)
    expect(area(result) - sampled, `case ${k}`).toBeLessThan(0.2)
    if (sampled === 0) continue
    for (const { controlPoints } of result.paths[0].segments) {
      const [[x0, y0], [x1, y1]] = controlPoints
      const reach = (x, y) => ((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / Math.hypot(x1 - x0, y1 - y0)
      if (controlPoints.length === 2)
        expect(Math.max(...samples.map(([x, y]) => reach(x, y))), `case ${k}`).toBeLessThan(1e-9)
      expectNear(
        Math.min(...curves.map((curve) => closestPoint({ point: [x0, y0] }, curve).distance)),
        0,
        1e-7,
      )
    }
    expectNear(area(hull(bezierRegion(JSON.parse(JSON.stringify(result))))), area(result), 1e-8)
  }
})

it('has the closed form for a ring of a thousand circles', () => {
  const count = 1000
  const centers = Array.from({ length: count }, (_, k) =>
    [Math.cos, Math.sin].map((f) => 50 * f((2 * PI * k) / count)),
  )
  const ring = hull(centers.map((center) => bezierCircle({ center })))
  expectNear(area(ring), count * (1250 * Math.sin((2 * PI) / count) + 100 * Math.sin(PI / count)) + PI, 1e-8)
  expect(lineCount(ring)).toBe(count)
})
