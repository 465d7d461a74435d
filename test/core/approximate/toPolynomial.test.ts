import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { toPolynomial } from '../../../core/approximate/toPolynomial'
import { bezierRegion } from '../../../core/builders/bezierRegion'
import { bezierCircle, bezierRectangle } from '../../../core/builders/planeShapes'
import { RationalError } from '../../../core/numeric/errors'
import { bezierCurve, bezierPath } from '../../../core/shapes/constructors'
import { curvesOf, jointTurns, pointsBeyond } from '../../support/hausdorff'

const RUNS = Number(process.env.FIT_RUNS ?? 12)

const curve = (flat, weights?) =>
  bezierCurve({
    controlPoints: flat.filter((_, k) => k % 2 === 0).map((x, k) => [x, flat[2 * k + 1]]),
    weights,
  })

const share = fc.noBias(fc.integer({ min: 0, max: 2 ** 30 })).map((k) => k / 2 ** 30)

const randomCurves = (degree, dimension, weight) =>
  fc
    .array(fc.tuple(fc.array(share, { minLength: dimension, maxLength: dimension }), share), {
      minLength: degree + 1,
      maxLength: degree + 1,
    })
    .map((rows) => ({
      controlPoints: rows.map(([point]) => point.map((value) => 100 * value)),
      weights: rows.map(([, w]) => weight(w)),
    }))

const wildCurves = fc
  .tuple(fc.integer({ min: 2, max: 15 }), fc.constantFrom(2, 3))
  .chain(([degree, dimension]) => randomCurves(degree, dimension, (w) => 0.1 * 100 ** w))

function expectSoundFit(source, options) {
  const { shape, errorBound } = toPolynomial(options, source)
  expect(errorBound).toBeLessThanOrEqual(options.tolerance)
  expect(pointsBeyond(errorBound * 1.002, source, shape)).toBe(0)
  const segments = curvesOf(shape)
  expect(segments.every(({ weights }) => weights.every((w) => w === 1))).toBe(true)
  expect(segments.every(({ weights }) => weights.length <= (options.degree ?? 3) + 1)).toBe(true)
  expect(segments[0].controlPoints[0]).toEqual(curvesOf(source)[0].controlPoints[0])
  expect(segments.at(-1).controlPoints.at(-1)).toEqual(curvesOf(source).at(-1).controlPoints.at(-1))
  return { shape, errorBound }
}

const corners = (path) => jointTurns(path).filter(({ angle }) => angle > 1e-6)

describe('the error bound', () => {
  it.each([1, 2, 3, 4, 5, 8, 20])('holds at degree %i, at any scale and far from the origin', (degree) => {
    const placement = fc.tuple(fc.constantFrom(1e-6, 1, 1e6), fc.constantFrom(0, 1e6))
    const tolerances = fc.constantFrom(3, 0.1, degree === 1 ? 1e-2 : 1e-4)
    const holds = fc.property(wildCurves, placement, tolerances, (given, [scale, offset], tolerance) => {
      const controlPoints = given.controlPoints.map((point) => point.map((value) => (value + offset) * scale))
      const source = bezierCurve({ ...given, controlPoints })
      const { shape } = expectSoundFit(source, { tolerance: tolerance * scale, degree })
      if (degree > 1) expect(corners(shape)).toEqual([])
    })
    fc.assert(holds, { seed: degree, numRuns: RUNS, endOnFailure: true })
  })

  it('holds with doubled control points', () => {
    const holds = fc.property(wildCurves, fc.constantFrom(2, 3), fc.nat(2), (given, degree, end) => {
      const controlPoints = [...given.controlPoints]
      if (end !== 0) controlPoints[1] = controlPoints[0]
      if (end !== 1) controlPoints[controlPoints.length - 2] = controlPoints.at(-1)
      if (controlPoints.length === 3 && end === 2) return
      const { shape } = expectSoundFit(bezierCurve({ ...given, controlPoints }), { tolerance: 1e-3, degree })
      expect(corners(shape)).toEqual([])
    })
    fc.assert(holds, { seed: 7, numRuns: 2 * RUNS, endOnFailure: true })
  })

  const hard = {
    'a weight of 1e6': curve([0, 0, 50, 100, 100, 0], [1, 1e6, 1]),
    'a weight of 1e-6': curve([0, 0, 50, 100, 100, 0], [1, 1e-6, 1]),
    'a weight of 1e25': curve([0, 0, 50, 100, 70, 20, 100, 0], [1, 1e25, 1, 1]),
    'two heavy weights': curve([0, 0, 0, 100, 100, 100, 100, 0], [1, 1e6, 1e6, 1]),
    'a cusp': curve([0, 0, 100, 100, 0, 100, 100, 0], [1, 3, 9, 27]),
    'almost a cusp': curve([0, 0, 100, 100, 0.001, 100, 100, 0], [1, 3, 9, 27]),
    'a loop that closes': curve([0, 0, 100, 100, -100, 100, 0, 0], [1, 2, 3, 1]),
    'a line that turns back twice': curve([0, 0, 300, 150, -200, -100, 100, 50], [1, 2, 2, 1]),
    'a pause on the way': curve([0, 0, 100, 50, 0, 0, 100, 50], [1, 2, 4, 8]),
  }
  it.each(Object.keys(hard))('holds for %s', (name) => {
    for (const degree of [1, 2, 3, 5]) {
      for (const tolerance of degree === 1 ? [1, 1e-2] : [1, 1e-3, 1e-6]) {
        expectSoundFit(hard[name], { tolerance, degree })
      }
    }
  })

  it('holds for degree 64', () => {
    expectSoundFit(curve(Array.from({ length: 130 }, (_, k) => 100 * Math.sin(k * k))), { tolerance: 0.1 })
  })

  it('makes a cusp the one corner', () => {
    const found = corners(toPolynomial({ tolerance: 1e-4 }, hard['a cusp']).shape)
    expect(found).toHaveLength(1)
    expect(found[0].point[0]).toBeCloseTo(50, 9)
    expect(found[0].point[1]).toBeCloseTo(75, 9)
  })

  it('is close to the true distance', () => {
    const circle = bezierCircle({ radius: 100 })
    for (const tolerance of [1e-1, 1e-3, 1e-6]) {
      const { shape, errorBound } = toPolynomial({ tolerance }, circle)
      expect(pointsBeyond(errorBound / 1.2, circle, shape, 1024)).toBeGreaterThan(0)
    }
  })
})

describe('the number of segments', () => {
  it.each([
    [1e-1, 4],
    [1e-3, 7],
    [1e-6, 22],
  ])('of a circle of radius 100 at %f is at most %i', (tolerance, count) => {
    const [path] = expectSoundFit(bezierCircle({ radius: 100 }), { tolerance }).shape.paths
    expect(path.segments.length).toBeLessThanOrEqual(count)
    expect(path.closed).toBe(true)
    expect(corners(path)).toEqual([])
  })

  it('of a random rational cubic averages under 4 at 1e-3', () => {
    const cubics = fc.sample(
      randomCurves(3, 2, (w) => 0.5 + 1.5 * w),
      { seed: 1, numRuns: 300 },
    )
    const counts = cubics.map(
      (given) => toPolynomial({ tolerance: 1e-3 }, bezierCurve(given)).shape.segments.length,
    )
    expect(counts.reduce((a, b) => a + b) / counts.length).toBeLessThan(4)
  })

  it('falls as the degree rises', () => {
    const circle = bezierCircle({ radius: 100 })
    const counts = [2, 3, 5, 9].map(
      (degree) => curvesOf(toPolynomial({ tolerance: 1e-6, degree }, circle).shape).length,
    )
    expect(counts).toEqual([...new Set(counts)].sort((a, b) => b - a))
  })

  it('is one for a conic that is nearly a parabola', () => {
    const conic = curve([0, 0, 1, 1, 2, 0], [1, 1.0001, 1])
    expect(expectSoundFit(conic, { tolerance: 1e-3, degree: 2 }).shape.segments).toHaveLength(1)
  })
})

describe('what stays as it is', () => {
  it('polynomial segments, between rational ones too', () => {
    const plate = bezierRectangle({ size: [40, 20], roundRadius: 5 })
    const lines = (shape) => curvesOf(shape).filter(({ weights }) => weights.length === 2)
    const { shape } = expectSoundFit(plate, { tolerance: 1e-5 })
    expect(lines(shape)).toEqual(lines(plate))
    expect(corners(shape.paths[0])).toEqual([])
  })

  it('the points of a curve with equal weights, and of a weighted line', () => {
    for (const source of [curve([0, 0, 1, 3, 2, 0], [2, 2, 2]), curve([0, 0, 1, 3], [1, 5])]) {
      const expected = bezierPath({ segments: [bezierCurve({ controlPoints: source.controlPoints })] })
      expect(toPolynomial({ tolerance: 1e-3 }, source)).toEqual({ shape: expected, errorBound: 0 })
    }
  })

  it('a corner of a thousandth of a degree', () => {
    const segments = [curve([0, 0, 5, 1, 10.1, 1], [1, 2, 1]), curve([10.1, 1, 15, 1.0001, 20, 0], [1, 2, 1])]
    const { shape } = toPolynomial({ tolerance: 1 }, bezierPath({ segments }))
    expect(corners(shape).map(({ point }) => point)).toEqual([[10.1, 1]])
  })

  it('colours, a point and the empty region', () => {
    const color = [1, 0, 0, 1]
    expect(toPolynomial({}, { ...bezierCircle({ radius: 2 }), color }).shape.color).toEqual(color)
    const point = curve([1, 2, 1, 2, 1, 2], [1, 2, 1])
    expect(toPolynomial({ degree: 1 }, point).shape.segments).toEqual([curve([1, 2, 1, 2])])
    expect(toPolynomial({}, bezierRegion({ paths: [] }))).toEqual({
      shape: bezierRegion({ paths: [] }),
      errorBound: 0,
    })
  })
})

describe('refusals', () => {
  const circle = bezierCircle({ radius: 100 })
  it.each([
    [{ tolerance: 0 }, /tolerance must be positive/],
    [{ tolerance: NaN }, /tolerance must be a finite number/],
    [{ degree: 2.5 }, /degree must be a whole number/],
    [{ degree: 65 }, /limit of 64/],
    [{ method: 'best' }, /method must be one of/],
    [{ tolerance: 1e-14 }, /below what doubles can hold/],
  ])('%o', (options, message) => {
    expect(() => toPolynomial(options, circle)).toThrow(message)
    expect(() => toPolynomial(options, circle)).toThrow(RationalError)
  })

  it('foresees too many segments', () => {
    const paths = Array.from(
      { length: 50 },
      (_, k) => bezierCircle({ center: [300 * k, 0], radius: 100 }).paths[0],
    )
    expect(() => toPolynomial({ tolerance: 1e-8, degree: 1 }, bezierRegion({ paths }))).toThrow(
      /expected number of output segments .* limit of 5,000,000/,
    )
  })
})
