import { describe, expect, it } from 'vitest'
import { bezierCurve, bezierPatch, bezierSurface, intersections, raycast } from '../../../../core/index'
import { countNearComponents } from '../../../support/nearComponents'
import { expectNear, randomSource, times } from '../../../support/random'

const quadratic = (a, b, c, t) => (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t * t * c
const onCubic = (p, t, k) =>
  (1 - t) * quadratic(p[0][k], p[1][k], p[2][k], t) + t * quadratic(p[1][k], p[2][k], p[3][k], t)
const onRow = (row, v, k) => quadratic(row[0][k], row[1][k], row[2][k], v)
const onPatch = (p, u, v) =>
  [0, 1, 2].map((k) => quadratic(onRow(p[0], v, k), onRow(p[1], v, k), onRow(p[2], v, k), u))

describe.each(['auto', 'mrep'])('a wide tolerance, by %s', (method) => {
  it('keeps the crossings that follow a tangency', () => {
    const controlPoints = [
      [
        [0, 6, 5],
        [8, 3, 3],
        [4, 4, 0],
      ],
      [
        [7, 9, 0],
        [3, 4, 8],
        [4, 7, 8],
      ],
      [
        [0, 4, 4],
        [2, 1, 1],
        [2, 0, 3],
      ],
    ]
    const ray = { origin: [7.59, -0.37, -16.8], direction: [-0.16, 0.24, 0.96], tolerance: 0.1, method }
    const hits = raycast(ray, bezierPatch({ controlPoints }))
    expect(hits.map(({ kind }) => kind)).toEqual(['tangent', 'crossing', 'crossing'])
    expectNear(
      hits.map(({ distance }) => distance),
      [20.023, 21.382, 21.746],
      1e-3,
    )
  })

  it('finds both faces of a thin wall that a ray crosses at a slant', () => {
    const wall = (z) => bezierPatch({ controlPoints: [0, 10].map((x) => [0, 10].map((y) => [x, y, z])) })
    const ray = { origin: [0, 5, 1], direction: [5, 0, -1], tolerance: 0.05, method }
    const hits = raycast(ray, bezierSurface({ patches: [wall(0), wall(0.075)] }))
    expectNear(
      hits.map(({ point }) => point[2]),
      [0.075, 0],
      1e-12,
    )
  })
})

it('gives one hit on a patch that has collapsed to a line, under extreme weights', () => {
  const controlPoints = [0, 1, 2].map((i) => [0, 1, 2].map((j) => [i + j, 0, 0]))
  const weights = [
    [1, 1e10, 1],
    [1e5, 1e20, 1e3],
    [1, 1e7, 1],
  ]
  const ray = { origin: [1.3, 0, 5], direction: [0, 0, -1] }
  expectNear(
    raycast(ray, bezierPatch({ controlPoints, weights })).map(({ distance }) => distance),
    [5],
    1e-6,
  )
})

describe('against brute force, at size / 100', () => {
  const tolerance = 0.15

  it('a ray beside a fold hits each branch once', () => {
    const random = randomSource(12)
    let checked = 0
    times(16).forEach(() => {
      const controlPoints = Array.from({ length: 3 }, () =>
        Array.from({ length: 3 }, () => Array.from({ length: 3 }, () => 9 * random())),
      )
      const [u, v, angle] = [random(), random(), 7 * random()]
      const point = onPatch(controlPoints, u, v)
      const along = onPatch(controlPoints, u + 0.01 * Math.cos(angle), v + 0.01 * Math.sin(angle)).map(
        (x, k) => x - point[k],
      )
      const direction = along.map((x) => x / Math.hypot(...along))
      const origin = point.map((x, k) => x - 20 * direction[k] + 4 * tolerance * (random() - 0.5))
      const gap = (s, t) => {
        const [x, y, z] = onPatch(controlPoints, s, t).map((value, k) => value - origin[k])
        return Math.sqrt(
          Math.max(x * x + y * y + z * z - (x * direction[0] + y * direction[1] + z * direction[2]) ** 2, 0),
        )
      }
      const count = countNearComponents(gap, 25, tolerance)
      if (count === null) return
      checked++
      for (const method of ['auto', 'mrep'])
        expect(
          raycast({ origin, direction, tolerance, method }, bezierPatch({ controlPoints })),
        ).toHaveLength(count)
    })
    expect(checked).toBeGreaterThan(7)
  })

  it('two cubics have one hit for each place where they are near', () => {
    const random = randomSource(13)
    let checked = 0
    times(20).forEach(() => {
      const [a, b] = Array.from({ length: 2 }, () =>
        Array.from({ length: 4 }, () => [9 * random(), 9 * random()]),
      )
      const gap = (s, t) =>
        Math.hypot(onCubic(a, s, 0) - onCubic(b, t, 0), onCubic(a, s, 1) - onCubic(b, t, 1))
      const count = countNearComponents(gap, 38, tolerance)
      if (count === null) return
      checked++
      for (const method of ['auto', 'mrep']) {
        const [first, second] = [a, b].map((controlPoints) => bezierCurve({ controlPoints }))
        const { points, overlaps } = intersections({ tolerance, method }, first, second)
        expect(points.length + overlaps.length).toBe(count)
      }
    })
    expect(checked).toBeGreaterThan(10)
  })
})
