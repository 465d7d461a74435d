// Shared ends, faces without area, and sizes at which products underflow.
import { describe, expect, it } from 'vitest'
import { bezierPatch, intersections, invert, raycast, reverse, split } from '../../../../core/index'
import { curveOf, expectNear, randomSource, xy } from '../../../support/random'

describe.each(['auto', 'mrep'])('by %s', (method) => {
  it('curves that share an end still cross elsewhere, whichever way they run', () => {
    const [first, second] = split(0.5, curveOf(...xy(0, 0, 3, 2, -1, 2, 2, 0)))
    for (const a of [first, reverse(first)]) {
      for (const b of [second, reverse(second)]) {
        const { points, overlaps } = intersections({ method }, a, b)
        const byHeight = points.sort((x, y) => x.point[1] - y.point[1])
        expect([overlaps, byHeight.map(({ kind }) => kind)]).toEqual([[], ['crossing', 'tangent']])
        expectNear(
          byHeight.map(({ point }) => point),
          xy(1, 6 / 7, 1, 1.5),
        )
      }
    }
  })

  it('curves that share both ends need not overlap', () => {
    const wave = curveOf(...xy(0, 0, 1, 1, 2, -1, 3, 0))
    const { points, overlaps } = intersections({ method }, wave, curveOf([0, 0], [3, 0]))
    expect(overlaps).toEqual([])
    expectNear(
      points.map(({ point }) => point),
      xy(0, 0, 1.5, 0, 3, 0),
    )
  })

  it('quartics of size 1e-80 cross where those of size 1 do', () => {
    const parameters = (size) => {
      const arch = xy(0, 0, 1, 3, 2, 1, 3, 3, 4, 0).map(([x, y]) => [size * x, size * y])
      const line = curveOf([0, size], [4 * size, 0.5 * size])
      return intersections({ method }, curveOf(...arch), line).points.map(({ a, b }) => [a.t, b.t])
    }
    expect(parameters(1)).toHaveLength(2)
    expectNear(parameters(1e-80), parameters(1))
  })

  it.each([undefined, 0.05])('a patch that is a line is met once, at tolerance %s', (tolerance) => {
    const random = randomSource(3)
    const net = (value) => [0, 1, 2].map((i) => [0, 1, 2].map((j) => value(i + j)))
    const patch = bezierPatch({ controlPoints: net((k) => [k, 2 * k, 0]), weights: net(() => random(1, 3)) })
    const hits = raycast({ origin: [1.7, 3.4, 2], direction: [0, 0, -1], method, tolerance }, patch)
    expectNear(
      hits.map(({ distance }) => distance),
      [2],
    )
    expect(invert({ point: [1.7, 3.4, 0], method, tolerance }, patch)).toHaveLength(1)
  })
})
