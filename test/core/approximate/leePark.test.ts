import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { toPolynomial } from '../../../core/approximate/toPolynomial'
import { bezierArc } from '../../../core/builders/arc'
import { bezierRegion } from '../../../core/builders/bezierRegion'
import { bezierCircle, bezierRectangle } from '../../../core/builders/planeShapes'
import { RationalError } from '../../../core/numeric/errors'
import { bezierCurve, bezierPath } from '../../../core/shapes/constructors'
import { checkShape } from '../../../core/shapes/validate'
import { curvesOf, pointsBeyond } from '../../support/hausdorff'
import { anyCurve, curveOf, expectNear, gap, plainPoint, seeded, xy } from '../../support/random'

import { agrees } from '../../../scripts/figures.mjs'
import paper from '../../../scripts/papers/lee-park.mjs'

const RUNS = Number(process.env.FIT_RUNS ?? 30)
const METHODS = ['leastSquares', 'coefficients']

const controlPoints = xy(0, 0, 10, 30, 40, 40, 70, 10, 100, 30)
const example = bezierCurve({ controlPoints, weights: [1, 2, 3, 1, 1] })

const range = (count) => Array.from({ length: count }, (_, k) => k)
const sum = (values) => values.reduce((a, b) => a + b, 0)
const choose = (n, k) => (k < 0 || k > n ? 0 : range(k).reduce((c, j) => (c * (n - j)) / (j + 1), 1))
const fitOf = (options, shape = example) => toPolynomial(options, shape).shape.segments[0]
const endsOf = (shape) => [curvesOf(shape)[0].controlPoints[0], curvesOf(shape).at(-1).controlPoints.at(-1)]
const errorAtEqualT = (a, b) =>
  Math.max(...range(401).map((k) => gap(plainPoint(a, k / 400), plainPoint(b, k / 400))))

/** One degree at a time, as in the textbook. */
function raised(values, degree) {
  while (values.length <= degree) {
    const n = values.length
    values = [...values, 0].map((value, k, old) => (k / n) * (old[k - 1] ?? 0) + (1 - k / n) * value)
  }
  return values
}
const coordinate = (curve, axis) => curve.controlPoints.map((point, k) => point[axis] * curve.weights[k])
const product = (a, b) => {
  const [n, m] = [a.length - 1, b.length - 1]
  return range(n + m + 1).map(
    (k) =>
      sum(a.map((value, i) => value * (b[k - i] ?? 0) * choose(n, i) * choose(m, k - i))) / choose(n + m, k),
  )
}
const minus = (a, b) => a.map((value, k) => value - b[k])
const inner = (a, b) => sum(a.map((value, k) => value * b[k]))
const basis = (degree, j) => range(degree + 1).map((k) => Number(k === j))

/** Valid as it stands, polynomial, and nowhere further from the source than its bound. */
function expectSound(source, options) {
  const { shape, errorBound } = toPolynomial(options, source)
  expect(checkShape('shape', shape)).toBe(shape)
  expect(errorBound).toBeLessThanOrEqual(options.tolerance ?? Number.MAX_VALUE)
  for (const { weights } of curvesOf(shape)) {
    expect(weights.length <= (options.degree ?? 3) + 1 && weights.every((w) => w === 1)).toBe(true)
  }
  if (errorBound > 0) expect(pointsBeyond(errorBound, source, shape, 64)).toBe(0)
  if (options.keepEnds !== false) expect(endsOf(shape)).toEqual(endsOf(source))
  return { shape, errorBound }
}

describe("Lee and Park's example", () => {
  it.each(paper.figures({ bezierCurve, toPolynomial, valueAt: (t, curve) => plainPoint(curve, t) }))(
    '$label is $published',
    (figure) => expect(agrees(figure), String(figure.computed)).toBe(true),
  )

  it.each([
    [{ method: 'leastSquares', degree: 7, elevation: 30 }, 1.42147],
    [{ method: 'leastSquares', degree: 7, elevation: 1000 }, 0.170207],
    [{ method: 'coefficients', degree: 30, via: 30 }, 3.75e-5],
    [{ method: 'coefficients', degree: 7, via: 30 }, 0.174313],
  ])('gives one segment and a tight bound with %j', (options, error) => {
    const result = expectSound(example, { ...options, keepEnds: false })
    expect(result.shape.segments).toHaveLength(1)
    expect(result.errorBound).toBeGreaterThanOrEqual(errorAtEqualT(example, result.shape.segments[0]))
    expect(result.errorBound).toBeLessThan(1.05 * error)
    expect(toPolynomial({ ...options, keepEnds: false, tolerance: 1.1 * error }, example)).toEqual(result)
  })
})

// A least-squares residual is at right angles to every control point that is free to move.
describe.each([
  ['both ends free', { keepEnds: false }, [], [], (m) => range(m + 1)],
  ['both ends kept', {}, [], [], (m) => range(m).slice(1)],
  ['a joint at the end', { keepEnds: false }, [], [curveOf([100, 30], [120, 0])], (m) => range(m)],
  ['a joint at the start', { keepEnds: false }, [curveOf([-9, 0], [0, 0])], [], (m) => range(m + 1).slice(1)],
])('with %s', (_, ends, before, after, freeOf) => {
  const path = bezierPath({ segments: [...before, example, ...after] })
  const fitted = (options, axis) =>
    coordinate(toPolynomial({ ...ends, ...options }, path).shape.segments[before.length], axis)
  const expectNormal = (degree, along) =>
    freeOf(degree).forEach((j) => expectNear(along(basis(degree, j)), 0, 1e-10))

  it.each([0, 1])('§2 minimises the distance of the raised control points (axis %i)', (axis) => {
    const weights = raised(example.weights, 24)
    const points = raised(coordinate(example, axis), 24).map((value, k) => value / weights[k])
    const residual = minus(
      raised(fitted({ method: 'leastSquares', degree: 5, elevation: 20 }, axis), 24),
      points,
    )
    expectNormal(5, (b) => inner(residual, raised(b, 24)))
  })

  it.each([0, 1])('§3 minimises the mismatch of coefficients, then the L2 distance (axis %i)', (axis) => {
    const high = fitted({ method: 'coefficients', degree: 9, via: 9 }, axis)
    const residual = minus(product(example.weights, high), raised(coordinate(example, axis), 13))
    expectNormal(9, (b) => inner(residual, product(example.weights, b)))
    const lost = minus(raised(fitted({ method: 'coefficients', degree: 4, via: 9 }, axis), 9), high)
    // A polynomial's integral is the mean of its Bernstein coefficients.
    expectNormal(4, (b) => sum(product(lost, b)))
  })
})

describe.each(METHODS)('method %s', (method) => {
  it('never strays beyond its bound, at any scale and place', () => {
    const placed = fc.tuple(
      anyCurve(2, 15),
      fc.constantFrom(1e-6, 1e-3, 1, 1e3, 1e6),
      fc.constantFrom(0, 1e4, 1e8),
    )
    const options = fc.record({
      degree: fc.integer({ min: 2, max: 15 }),
      keepEnds: fc.boolean(),
      share: fc.constantFrom(undefined, 1, 1e-2, 1e-4),
    })
    const property = fc.property(placed, options, ([curve, scale, offset], { share, ...rest }) => {
      const points = curve.controlPoints.map((point) => point.map((value) => scale * (value + offset)))
      const source = bezierCurve({ controlPoints: points, weights: curve.weights })
      const { shape } = expectSound(source, { method, ...rest, tolerance: share && share * scale })
      if (!share) expect(shape.segments).toHaveLength(1)
    })
    fc.assert(property, seeded(RUNS))
  })

  it('also fits each half by the method, and not geometrically', () => {
    // The halves of a symmetric arc of 90° are arcs of 45°.
    const arc = (angle) => bezierArc({ radius: 1, endAngle: angle }).segments[0]
    const { shape } = toPolynomial({ method, tolerance: 2e-3 }, arc(Math.PI / 2))
    expect(shape.segments).toHaveLength(2)
    expectNear(shape.segments[0].controlPoints, fitOf({ method }, arc(Math.PI / 4)).controlPoints)
    expect(toPolynomial({ tolerance: 2e-3 }, arc(Math.PI / 2)).shape.segments).toHaveLength(1)
  })

  it.each([1, 2, 3, 7])('frees only the two ends of an open path, at degree %i', (degree) => {
    const { shape } = expectSound(example, { method, degree, tolerance: 0.01, keepEnds: false })
    endsOf(shape).forEach((end, k) => expect(end).not.toEqual(endsOf(example)[k]))
    for (const { controlPoints } of shape.segments.slice(1)) {
      const joint = curveOf(controlPoints[0], controlPoints[0])
      // Four samples of the example may stray from the joint. A joint off the example would add four more.
      expect(pointsBeyond(1e-9, example, joint, 4)).toBeLessThanOrEqual(4)
    }
  })

  it('keeps outlines closed, and their lines, corners and colour', () => {
    const paths = [bezierRectangle({ size: [30, 20], roundRadius: 4 }), bezierCircle({ radius: 5 })].flatMap(
      (r) => r.paths,
    )
    const region = bezierRegion({ paths, color: [1, 0, 0, 1] })
    for (const tolerance of [undefined, 1e-4]) {
      const { shape } = expectSound(region, { method, tolerance })
      expect(shape).toMatchObject({
        type: 'bezierRegion',
        color: [1, 0, 0, 1],
        paths: [{ closed: true }, { closed: true }],
      })
      const lines = (of) => curvesOf(of).filter((curve) => curve.weights.length === 2)
      expect(lines(shape)).toEqual(lines(region))
      expect(toPolynomial({ method, tolerance, keepEnds: false }, region).shape).toEqual(shape)
    }
    expect(toPolynomial({ method }, bezierRegion({ paths: [] }))).toMatchObject({
      shape: { paths: [] },
      errorBound: 0,
    })
  })

  it('keeps a region in space flat, also at a degree where the system is ill-conditioned', () => {
    const points = [...controlPoints, [0, 0]].map(([x, y]) => [x, y, 7 + 0.3 * x - 0.7 * y])
    const region = bezierRegion({
      paths: [bezierCurve({ controlPoints: points, weights: [1, 2, 3, 1, 1, 1] })],
    })
    expectSound(region, {
      method,
      degree: 60,
      ...(method === 'leastSquares' ? { elevation: 1000 } : { via: 64 }),
    })
  })

  it('passes polynomials through, and finds one that is written as a rational curve', () => {
    const cubic = curveOf(...controlPoints.slice(0, 4))
    expect(toPolynomial({ method, keepEnds: false }, cubic)).toMatchObject({
      shape: { segments: [cubic] },
      errorBound: 0,
    })
    const [x, y] = [0, 1].map((axis) => raised(coordinate(cubic, axis), 6))
    const sextic = curveOf(...x.map((value, k) => [value, y[k]]))
    expectNear(fitOf({ method, keepEnds: false }, sextic).controlPoints, cubic.controlPoints)
  })

  it.each([
    [[1, 1e6, 1, 1, 1]],
    [[1, 1e30, 1, 1, 1]],
    [[1, 1e-29, 1e-29, 1e-29, 1]],
    [[1e-15, 1, 1e14, 1e-15, 1]],
    [[1, 1, 1, 1, 1e30]],
  ])('follows weights %j', (weights) => {
    const curve = bezierCurve({ controlPoints, weights })
    expectSound(curve, { method, degree: 7, keepEnds: false })
    expect(expectSound(curve, { method, tolerance: 1e-3 }).shape.segments.length).toBeLessThan(200)
  })

  it('bounds a loop that collapses to a point', () => {
    const loop = bezierCurve({ controlPoints: xy(0, 0, 9, 0, 0, 9, 0, 0), weights: [1, 2, 2, 1] })
    expect(expectSound(loop, { method, degree: 1 }).shape.segments).toHaveLength(1)
  })

  it.each([
    [{ tolerance: 1e-14 }, /below what doubles can hold/],
    [{ tolerance: Number.MIN_VALUE, degree: 1 }, /below what doubles can hold/],
    [{ tolerance: 3.5e-11, degree: 1 }, /output segments is .* past the limit of 5,000,000/],
  ])('refuses %j at once', (options, message) => {
    expect(() => toPolynomial({ method, ...options }, bezierCircle({ radius: 100 }))).toThrow(message)
  })
})

describe('options', () => {
  it('takes an elevation whose binomials overflow, and nears the L2 fit with it', () => {
    const fit = fitOf({ method: 'leastSquares', degree: 7, elevation: 10_000 })
    expect(errorAtEqualT(fit, fitOf({ method: 'coefficients', degree: 7, via: 64 }))).toBeLessThan(0.006)
  })

  it.each([
    [{ elevation: 30 }, /elevation belongs to method 'leastSquares', but method is 'geometric'/],
    [{ method: 'coefficients', elevation: 30 }, /elevation belongs to/],
    [{ method: 'leastSquares', via: 30 }, /via belongs to method 'coefficients'/],
    [{ keepEnds: false }, /keepEnds: false belongs to/],
    [{ method: 'leastSquares', keepEnds: 0 }, /keepEnds must be true or false/],
    [{ method: 'leastSquares', elevation: 1e9 }, /elevation is .* past the limit of 10,000/],
    [{ method: 'leastSquares', elevation: 2.5 }, /elevation must be a whole number/],
    [{ method: 'leastSquares', elevation: 2, degree: 7 }, /elevation must be at least 3/],
    [
      { method: 'leastSquares', elevation: 10_000, degree: 12, tolerance: 1e-10 },
      /more segments than the limit/,
    ],
    [{ method: 'coefficients', via: 65 }, /via is 65, past the limit of 64/],
    [{ method: 'coefficients', via: 5, degree: 7 }, /via must be a whole number of at least 7/],
    [{ method: 'coefficients', tolerance: NaN }, /tolerance must be a finite number/],
  ])('refuses %j', (options, message) => {
    expect(() => toPolynomial(options, example)).toThrow(
      expect.objectContaining({ name: RationalError.name, message: expect.stringMatching(message) }),
    )
  })
})
