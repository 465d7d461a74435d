import { describe, expect, it } from 'vitest'
import {
  area,
  bezierRegion,
  closestPoint,
  curveFrom,
  length,
  RationalError,
  tangentAt,
} from '../../../core/index'
import { expectNear, gap, plainPoint, randomSource } from '../../support/random'

const { PI, abs, cos, sin, sqrt } = Math

/** The joints at which the path turns. */
const cornersOf = ({ segments, closed }) =>
  segments
    .filter(
      (segment, k) =>
        (k > 0 || closed) &&
        gap(tangentAt({ t: 1 }, segments.at(k - 1)), tangentAt({ t: 0 }, segment)) > 1e-6,
    )
    .map((segment) => segment.controlPoints[0])

const signedRoot = (value) => Math.sign(value) * sqrt(abs(value))

describe('curveFrom', () => {
  it.each([
    // The formula, its range, whether it closes, its corners, and its length where that is known.
    ['a circle', (t) => [5 * cos(t), 5 * sin(t)], 0, 2 * PI, true, 0, 10 * PI],
    ['a helix', (t) => [3 * cos(t), 3 * sin(t), 4 * t], 0, 20, false, 0, 100],
    ['an involute', (t) => [cos(t) + t * sin(t), sin(t) - t * cos(t)], 0, 4, false, 0, 8],
    ['a cycloid', (t) => [t - sin(t), 1 - cos(t)], 0, 6 * PI, false, 2, 24],
    ['an astroid', (t) => [cos(t) ** 3, sin(t) ** 3], 0, 2 * PI, true, 4, 6],
    ['a cardioid', (t) => [cos(t) * (1 - cos(t)), sin(t) * (1 - cos(t))], 1, 1 + 2 * PI, true, 1, 8],
    ['a semicircle, backwards', (t) => [t, sqrt(1 - t * t)], 1, -1, false, 0, PI],
    ['rectified waves', (t) => [t, abs(sin(t))], 0, 10, false, 3],
    ['a line, there and back', (t) => [sin(t), 2 * sin(t)], 0, PI, true, 2, 2 * sqrt(5)],
    ['a pause at a corner', (t) => [Math.min(t, 1), Math.max(t - 2, 0)], 0, 3, false, 1, 2],
    ['a pause on the way', (t) => [t ** 3, t ** 6], -1, 1, false, 0],
    ['a superellipse', (t) => [signedRoot(cos(t)), signedRoot(sin(t))], 0, 2 * PI, true, 0],
    ['512 waves', (t) => [t, sin(1024 * PI * t) / 1000], 0, 1, false, 0],
    ['a far figure of eight', (t) => [1e6 + sin(t), 1e6 + sin(2 * t)], 0, 2 * PI, true, 0],
    ['single precision', (t) => Float32Array.of(cos(t), sin(t)), 0, 3, false, 0, 3],
  ])('follows %s', (_, point, from, to, closed, corners, whole) => {
    const tolerance = 1e-4
    const path = curveFrom({ point, from, to, tolerance })
    expect(path.closed).toBe(closed)
    expect(cornersOf(path)).toHaveLength(corners)
    expectNear(path.segments[0].controlPoints[0], [...point(from)], 0)
    expectNear(plainPoint(path.segments.at(-1), 1), [...point(to)], 1e-7)
    if (whole) expectNear(length(path), whole, 10 * tolerance)
    const random = randomSource(3)
    for (let k = 0; k < 500; k++)
      expect(closestPoint({ point: [...point(random(from, to))] }, path).distance).toBeLessThanOrEqual(
        tolerance,
      )
  })

  it.each([0.4, 0.25])('closes a superellipse of power %s, whose end the rounding of 2π moves', (power) => {
    const point = (t) => [cos(t), sin(t)].map((value) => Math.sign(value) * abs(value) ** power)
    const path = curveFrom({ point, to: 2 * PI })
    expect(path.closed).toBe(true)
    expect(closestPoint({ point: point(2 * PI) }, path).distance).toBeLessThan(1e-12)
    expect(curveFrom({ point, to: 2 * PI - 1e-9 }).closed).toBe(false)
  })

  it('takes few cubics, and stays on the formula', () => {
    const path = curveFrom({ point: (t) => [10 * cos(t), 10 * sin(t)], to: 2 * PI, color: [1, 0, 0] })
    expect(path.segments.length).toBeLessThanOrEqual(7)
    expect(path.color).toEqual([1, 0, 0, 1])
    expectNear(area(bezierRegion({ paths: [path] })), 100 * PI, 20 * PI * 3e-4)
    for (const segment of path.segments)
      for (let t = 0; t < 1; t += 0.01) expectNear(Math.hypot(...plainPoint(segment, t)), 10, 2.83e-4)
  })

  it('finds a corner to rounding, and gives lines for what is straight', () => {
    const { segments } = curveFrom({ point: (t) => [t, abs(t - 0.3)] })
    expectNear(
      segments.flatMap((segment) => segment.controlPoints),
      [0, 0.3, 0.3, 0, 0.3, 0, 1, 0.7],
      1e-13,
    )
  })

  const broken = () => {
    throw new Error('no such tooth')
  }
  it.each([
    [{ point: broken }, /point\(0\) threw: no such tooth/],
    [{ point: (t) => [t, sqrt(0.5 - t)] }, /point\(0\.50\d*\)\[1\] must be a finite number, but is NaN/],
    [{ point: (t) => [t, Math.floor(t + 0.75)] }, /jumps from \(0\.25, 0\) to \(0\.25, 1\) at t = 0\.25/],
    [{ point: (t) => [t + Math.floor(t + 0.75), 0] }, /jumps .* at t = 0\.25/],
    [{ point: (t) => [t, Math.tan(t)], to: 3 }, /jumps .* at t = 1\.57/],
    [{ point: (t) => (t < 0.5 ? [t, 0] : [t, 0, 0]) }, /must be \[x, y\]/],
    [{ point: (t) => t }, /point\(0\) must be an array/],
    [{ point: () => [1, 2] }, /stays at \(1, 2\)/],
    [{ point: (t) => [t, t], to: 0 }, /to must be different/],
    [{ point: (t) => [t, t * t], tolerance: 1e-15 }, /below what doubles can hold/],
    [{ point: [0, 0] }, /point must be a function/],
  ])('refuses %o with the cause', (options, message) => {
    expect(() => curveFrom(options)).toThrow(RationalError)
    expect(() => curveFrom(options)).toThrow(message)
  })
})
