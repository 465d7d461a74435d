// Seeded inputs, and the plain way to evaluate them.
import fc from 'fast-check'
import { expect } from 'vitest'
import { bezierCurve } from '../../core/shapes/constructors'

/** For `fc.assert`: the same cases on every run. */
export const seeded = (numRuns = 100) => ({ seed: 20240611, numRuns })

/** Uniform numbers from a linear congruential generator. */
export function randomSource(seed) {
  let state = seed
  return (low = 0, high = 1) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return low + ((high - low) * state) / 2 ** 32
  }
}

export const shuffled = (items, random) =>
  items
    .map((item) => [random(), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item)

/** Evenly spread, where `fc.double` would crowd round zero. */
export const between = (low, high) =>
  fc.integer({ min: 0, max: 1e6 }).map((k) => low + ((high - low) * k) / 1e6)

/** Rational curves with coordinates from 0 to 100 and weights from 0.1 to 10. */
export const anyCurve = (minDegree = 1, maxDegree = 8) =>
  fc
    .tuple(fc.integer({ min: minDegree, max: maxDegree }), fc.constantFrom(2, 3), fc.nat())
    .map(([degree, dimension, seed]) => {
      const random = randomSource(seed)
      const controlPoints = Array.from({ length: degree + 1 }, () =>
        Array.from({ length: dimension }, () => random(0, 100)),
      )
      return bezierCurve({ controlPoints, weights: controlPoints.map(() => 10 ** random(-1, 1)) })
    })

/** De Casteljau's algorithm, as in the textbook. */
export function plainPoint({ controlPoints, weights }, t) {
  let row = controlPoints.map((point, k) => [...point.map((value) => value * weights[k]), weights[k]])
  while (row.length > 1)
    row = row.slice(1).map((next, k) => next.map((value, axis) => (1 - t) * row[k][axis] + t * value))
  return row[0].slice(0, -1).map((value) => value / row[0].at(-1))
}

export const gap = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]))

export function expectNear(actual, expected, tolerance = 1e-11) {
  const [a, b] = [[actual].flat(2), [expected].flat(2)]
  expect(a.length).toBe(b.length)
  expect(gap(a, b), `${a} against ${b}`).toBeLessThanOrEqual(tolerance)
}

export const curveOf = (...controlPoints) => bezierCurve({ controlPoints })

/** Points from a flat list of plane coordinates. */
export const xy = (...values) => values.flatMap((value, k) => (k % 2 ? [] : [[value, values[k + 1]]]))

/** The sides of a polygon, as loose lines. */
export const sidesOf = (corners) =>
  corners.map((corner, k) => curveOf(corner, corners[(k + 1) % corners.length]))

/** Coordinates from 0 to 100 and weights from 0.5 to 2, then scaled and shifted. */
export function randomCurve(random, degree, { dimension = 2, scale = 1, shift = 0 } = {}) {
  const controlPoints = Array.from({ length: degree + 1 }, () =>
    Array.from({ length: dimension }, () => shift + scale * random(0, 100)),
  )
  return bezierCurve({ controlPoints, weights: controlPoints.map(() => random(0.5, 2)) })
}

/** For seeded sweeps: `SWEEP=100 npm test` runs a hundred times as many cases. */
export const times = (count) => Array.from({ length: count * Number(process.env.SWEEP ?? 1) }, (_, k) => k)
