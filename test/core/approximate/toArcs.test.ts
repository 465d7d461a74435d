import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import {
  bezierArc,
  bezierCircle,
  bezierCurve,
  bezierEllipse,
  bezierPath,
  bezierRectangle,
  bezierRegion,
  curveThrough,
  elevateDegree,
  nurbsCurve,
  RationalError,
  toArcs,
  toPolynomial,
} from '../../../core/index'
import { readDrawing } from '../../../plugin/formats/read'
import { casesDirectory, describeWithCases } from '../../support/cases'
import { curvesOf, jointTurns, pointsBeyond } from '../../support/hausdorff'
import { curveOf, gap, plainPoint, randomCurve, randomSource, times, xy } from '../../support/random'

const curve = (flat, weights?) => bezierCurve({ controlPoints: xy(...flat), weights })
const corners = (path) => jointTurns(path).filter(({ angle }) => angle >= 1e-6)
const arcsOf = (shape) => curvesOf(shape).filter(({ weights }) => weights.length === 3)

/** A rational quadratic is circular if its legs are equal, and its weight is the cosine of their angle to the chord. */
function expectLineOrArc({ controlPoints, weights }) {
  if (controlPoints.length === 2) return
  const [start, apex, end] = controlPoints
  const rounding = 1e-14 * Math.max(...controlPoints.flat().map(Math.abs))
  expect(weights).toEqual([1, expect.any(Number), 1])
  expect(weights[1]).toBeGreaterThan(0.48)
  expect(Math.abs(gap(start, apex) - gap(apex, end))).toBeLessThan(4 * rounding)
  expect(Math.abs(weights[1] * gap(start, apex) - gap(start, end) / 2)).toBeLessThan(4 * rounding)
}

function expectSound(source, tolerance) {
  const { shape, errorBound } = toArcs({ tolerance }, source)
  const segments = curvesOf(shape)
  expect(errorBound).toBeLessThanOrEqual(tolerance)
  expect(pointsBeyond(1.002 * errorBound + 1e-9 * tolerance, source, shape, 48)).toBe(0)
  segments.forEach(expectLineOrArc)
  expect(segments[0].controlPoints[0]).toEqual(curvesOf(source)[0].controlPoints[0])
  expect(segments.at(-1).controlPoints.at(-1)).toEqual(curvesOf(source).at(-1).controlPoints.at(-1))
  return shape
}

const mapped = (shape, ofPoint, ofWeight = (weight) => weight) =>
  bezierPath({
    segments: curvesOf(shape).map(({ controlPoints, weights }) =>
      bezierCurve({ controlPoints: controlPoints.map(ofPoint), weights: weights.map(ofWeight) }),
    ),
  })
const sixDigits = (value) => Number(value.toFixed(6))
const rounded = (shape) => mapped(shape, (point) => point.map(sixDigits), sixDigits)
const turned = (shape, angle) =>
  mapped(shape, ([x, y]) => [
    x * Math.cos(angle) - y * Math.sin(angle),
    x * Math.sin(angle) + y * Math.cos(angle),
  ])

describe('a fit of arcs', () => {
  it.each([2, 3])(
    'is sound and smooth in %i dimensions, at any scale and far from the origin',
    (dimension) => {
      const random = randomSource(dimension)
      for (const k of times(12)) {
        const scale = [1e-6, 1, 1e6][k % 3]
        const source = randomCurve(random, 2 + (k % 7), { dimension, scale, shift: k % 2 ? 0 : 1e5 * scale })
        expect(corners(expectSound(source, scale * 10 ** random(-3, 1)))).toEqual([])
      }
    },
  )

  it.each(
    Object.entries({
      'an inflection': curve([0, 0, 50, 80, 50, -80, 100, 0]),
      'a loop': curve([0, 0, 150, 100, -50, 100, 100, 0], [1, 2, 3, 1]),
      'doubled control points': curve([0, 0, 0, 0, 30, 90, 100, 10, 100, 10], [1, 2, 3, 1, 2]),
      'a weight of 1e6': curve([0, 0, 50, 100, 100, 0], [1, 1e6, 1]),
      'a weight of 1e-6': curve([0, 0, 50, 100, 100, 0], [1, 1e-6, 1]),
      'almost a cusp': curve([0, 0, 100, 100, -0.001448, 100, 100, 0]),
      'a tiny turn at the end': curve([6, 33, 91, 44, 36, 70, 98, 9, 68, 13], [1e6, 0.014, 2e-5, 2e-6, 1.7]),
      'degree 64': curve(Array.from({ length: 130 }, (_, k) => 100 * Math.sin(k * k))),
    }),
  )('is sound and smooth with %s', (_, source) => {
    for (const tolerance of source.weights.length > 9 ? [0.1] : [1e300, 1, 5e-3, 1.3e-4])
      expect(corners(expectSound(source, tolerance))).toEqual([])
  })

  it('does not swing about what is almost straight: a biarc for each chord is enough', () => {
    const random = randomSource(4)
    for (let left = times(80).length; left > 0; left--) {
      const height = 10 ** random(-6, -1)
      const source = turned(
        curve([0, 0, 30, height * random(-1, 1), 70, height, 100, 0], [1.5, 1.7, 0.9, 1]),
        random(0, 6),
      )
      const tolerance = height * 10 ** random(-3.5, 0)
      const { segments } = toArcs({ tolerance }, source).shape
      const lines = toPolynomial({ tolerance, degree: 1 }, source).shape.segments
      segments.forEach(expectLineOrArc)
      expect(segments.length).toBeLessThanOrEqual(2 * lines.length)
    }
  })

  it.each([
    [curve([0, 0, 100, 100, 0, 100, 100, 0], [1, 3, 9, 27]), [50, 75]],
    [curve([0, 50, 50, 50, 0, 50]), [25, 50]],
  ])('has a corner at a cusp, and no other (%#)', (source, cusp) => {
    const found = corners({ ...expectSound(source, 1e-3), closed: false })
    expect(found).toHaveLength(1)
    expect(gap(found[0].point, cusp)).toBeLessThan(1e-7)
  })

  it.each([
    [
      [0, 50, 0, 0, 90, 0, 60, 0],
      [1, 100, 1, 1e8],
    ],
    [
      [60, 0, 90, 0, 0, 0, 0, 50],
      [1e8, 1, 100, 1],
    ],
  ])('cuts off no speck where a heavy end weight leaves a cusp beside the end (%#)', (flat, weights) => {
    const source = curve(flat, weights)
    for (const convert of [toArcs, toPolynomial]) {
      const { shape, errorBound } = convert({ tolerance: 0.5 }, source)
      expect(corners(shape)).toEqual([])
      expect(pointsBeyond(errorBound, source, shape)).toBe(0)
    }
  })

  it('keeps corners bit for bit, and a closed path closed', () => {
    const [a, b, c] = xy(0.1, 1 / 3, 40.7, Math.PI, 20.3, 30.9)
    const segments = [curveOf(a, [9, -20], [30, 9], b), curveOf(b, [45, 30], c)]
    const path = expectSound(bezierPath({ segments, closed: true }), 1e-3)
    expect(path.closed).toBe(true)
    expect(corners(path).map(({ point }) => point)).toEqual([a, b, c])
  })

  it('gives a region for a region, smooth all round and in its colour', () => {
    const color = [1, 0, 0.5, 1]
    const outline = curveThrough({ points: xy(-30, -20, 40, -25, 35, 30, -20, 25), closed: true })
    const source = bezierRegion({ paths: [outline, ...bezierEllipse({ radius: [9, 4] }).paths], color })
    const region = expectSound(source, 1e-2)
    expect(region).toMatchObject({ type: 'bezierRegion', color, paths: [{ closed: true }, { closed: true }] })
    expect(region.paths.flatMap(corners)).toEqual([])
    expect(toArcs({}, { ...outline.segments[0], color }).shape.color).toEqual(color)
    expect(toArcs({}, bezierRegion({ paths: [] }))).toMatchObject({ shape: { paths: [] }, errorBound: 0 })
  })

  it.each([
    [60, 25],
    [30, 12.5],
  ])('of an ellipse with radii %d and %d takes at most a fifth as many segments as lines do', (...radius) => {
    const ellipse = bezierEllipse({ radius })
    const [path] = expectSound(ellipse, 1e-3).paths
    const lines = curvesOf(toPolynomial({ tolerance: 1e-3, degree: 1 }, ellipse).shape)
    expect(path.segments.length).toBeLessThanOrEqual(lines.length / 5)
    expect(corners(path)).toEqual([])
  })

  it('holds a tolerance near rounding, and refuses one below it or below zero', () => {
    const far = randomCurve(randomSource(9), 3, { shift: 1e10 })
    expectSound(far, 2e-4)
    expect(() => toArcs({ tolerance: 1e-6 }, far)).toThrow(/below what doubles can hold/)
    expect(() => toArcs({ tolerance: -1 }, far)).toThrow(RationalError)
  })
})

describe('what is circular already', () => {
  const center = [Math.E, -7]
  const circle = bezierCircle({ center, radius: 12.5 })
  const arc = bezierArc({ center, radius: 12.5, startAngle: 1, endAngle: 4.5 })
  const kappa = 0.5523

  it.each([circle, arc, bezierRectangle({ size: [9, 5], roundRadius: 1 })])('is unchanged (%#)', (shape) => {
    expect(toArcs({ tolerance: 1e-6 }, shape)).toEqual({ shape, errorBound: 0 })
  })

  it.each(
    Object.entries({
      'a circle of degree 5': [elevateDegree({ degree: 5 }, circle), 4],
      'a circle of six digits': [rounded(circle), 4],
      'a cubic arc of six digits': [rounded(elevateDegree({ degree: 3 }, arc)), 2],
      'a NURBS circle on a triangle': [
        nurbsCurve({
          degree: 2,
          controlPoints: [0, 1, 2, 3, 4, 5, 0].map((k) =>
            [Math.cos, Math.sin].map(
              (wave, axis) => center[axis] + (k % 2 ? 25 : 12.5) * wave((k * Math.PI) / 3),
            ),
          ),
          weights: [2, 1, 2, 1, 2, 1, 2],
          knots: [0, 0, 0, 1, 1, 2, 2, 3, 3, 3],
        }),
        3,
      ],
      'the usual cubic quarter': [
        mapped(curve([1, 0, 1, kappa, kappa, 1, 0, 1]), (point) =>
          point.map((value, axis) => center[axis] + 12.5 * value),
        ),
        1,
      ],
    }),
  )('stays on its circle as %s', (_, [source, count]) => {
    const segments = curvesOf(expectSound(source, 1e-2))
    expect(segments).toHaveLength(count)
    for (const segment of segments)
      expect(Math.abs(gap(plainPoint(segment, 0.3), center) - 12.5)).toBeLessThan(2e-5)
  })

  it('stays four lines and four arcs in a rounded rectangle that is a spline of six digits', () => {
    const random = randomSource(7)
    for (let left = times(30).length; left > 0; left--) {
      const exact = bezierRectangle({ size: [random(30, 90), random(30, 90)], roundRadius: random(4, 9) })
      const source = rounded(turned(elevateDegree({ degree: 3 }, exact), random(0, 6)))
      const { shape } = toArcs({ tolerance: 1e-2 }, source)
      expect([shape.segments.length, arcsOf(shape).length]).toEqual([8, 4])
      expect(corners(shape).length).toBeLessThanOrEqual(corners(source).length)
    }
  })
})

describeWithCases('arcs that a real drawing stores as splines', () => {
  it('stay arcs, whatever the tolerance', () => {
    const bytes = readFileSync(join(casesDirectory, 'drawings/gds-arcs-as-splines.dxf'))
    const { entities } = readDrawing({ format: 'dxf' }, bytes)
    expect(entities.length).toBeGreaterThan(0)
    for (const { shape } of entities) {
      const [coarse, fine] = [1e-2, 1e-5].map((tolerance) => curvesOf(expectSound(shape, tolerance)).length)
      expect(fine).toBe(coarse)
      expect(fine).toBeLessThanOrEqual(curvesOf(shape).length)
    }
  })
})
