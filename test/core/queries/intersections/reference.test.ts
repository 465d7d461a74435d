import { describe, expect, it } from 'vitest'
import { split } from '../../../../core/operations/cut'
import { elevateDegree, reverse } from '../../../../core/operations/rewrite'
import { intersections } from '../../../../core/index'
import { bezierPath } from '../../../../core/shapes/constructors'
import { exactCrossings } from '../../../support/exactCrossings'
import { gap, plainPoint, randomCurve, randomSource, times } from '../../../support/random'

const timeout = 1000 * times(30).length

/** Degrees 1 to 5, in every combination. */
function randomPairs(seed, count, placement = {}) {
  const random = randomSource(seed)
  return times(count).map((k) =>
    [k, Math.floor(k / 5)].map((n) => randomCurve(random, 1 + (n % 5), placement)),
  )
}

const agree = (found, expected, tolerance) =>
  found.length === expected.length && found.every((point, k) => gap(point, expected[k]) <= tolerance)

describe.each(['auto', 'mrep'] as const)('random rational pairs by %s', (method) => {
  it.each([
    { seed: 1, scale: 1e-6, shift: 0 },
    { seed: 2, scale: 1e-3, shift: 0 },
    { seed: 3, scale: 1, shift: 0 },
    { seed: 4, scale: 1e3, shift: 0 },
    { seed: 5, scale: 1e6, shift: 0 },
    { seed: 6, scale: 1, shift: 1e9 },
  ])(
    'agree with exact arithmetic at scale $scale, $shift from the origin',
    { timeout },
    ({ seed, scale, shift }) => {
      let count = 0
      for (const [a, b] of randomPairs(seed, 50, { scale, shift })) {
        const expected = exactCrossings(a, b)!
        const { points, overlaps } = intersections({ method }, a, b)
        const found = points.map((hit) => [hit.a.t, hit.b.t])
        const story = JSON.stringify({ a, b, found, expected })
        expect(agree(found, expected, 1e-11), story).toBe(true)
        expect(overlaps, story).toEqual([])
        points.forEach(({ kind, point }, k) => {
          expect(kind, story).toBe('crossing')
          expect(gap(point, plainPoint(a, expected[k][0])), story).toBeLessThan(1e-9 * scale + 2e-15 * shift)
        })
        count += expected.length
      }
      expect(count).toBeGreaterThan(20)
    },
  )

  const inTwo = (curve, t) => bezierPath({ segments: split(t, curve) })

  it.each([
    ['swapping', (a, b) => [b, a]],
    ['reversing a', (a, b) => [reverse(a), b]],
    ['reversing b', (a, b) => [a, reverse(b)]],
    ['splitting a', (a, b) => [inTwo(a, 0.37), b]],
    ['splitting b', (a, b) => [a, inTwo(b, 0.5)]],
    ['splitting both at a crossing', (a, b, [s, t] = [0.5, 0.5]) => [inTwo(a, s), inTwo(b, t)]],
    ['elevating a', (a, b) => [elevateDegree({ degree: a.weights.length }, a), b]],
    ['elevating b', (a, b) => [a, elevateDegree({ degree: b.weights.length + 2 }, b)]],
    ['elevating both', (a, b) => [a, b].map((curve) => elevateDegree({ degree: 7 }, curve))],
  ])('keep their points after %s', { timeout }, (name, rewrite) => {
    const leftToRight = (points) => points.sort((p, q) => p[0] - q[0])
    for (const [a, b] of randomPairs(name.length, 25)) {
      const crossings = exactCrossings(a, b)!
      const [first, second] = rewrite(a, b, crossings[0])
      const { points, overlaps } = intersections({ method }, first, second)
      const found = leftToRight(points.map(({ point }) => point))
      const expected = leftToRight(crossings.map(([t]) => plainPoint(a, t)))
      const story = JSON.stringify({ first, second, found, expected })
      expect(agree(found, expected, 1e-9), story).toBe(true)
      expect(overlaps, story).toEqual([])
    }
  })
})
