import { describe, expect, it } from 'vitest'
import { arcThrough, area, bezierPolygon, bezierPolyline, closestPoint, length } from '../../../core/index'
import { expectNear, gap, plainPoint, randomSource, times, xy } from '../../support/random'

describe('bezierPolyline', () => {
  it('passes over repeated points, and closes where it is asked to or returns', () => {
    const points = xy(0, 0, 3, 0, 3, 0, 3, 4)
    const summary = (path) => [path.segments.length, path.closed, length(path)]
    expect(summary(bezierPolyline({ points }))).toEqual([2, false, 7])
    expect(summary(bezierPolyline({ points, closed: true }))).toEqual([3, true, 12])
    expect(summary(bezierPolyline({ points: [...points, [1e-15, 0]] }))).toEqual([3, true, 12])
    expect(summary(bezierPolyline({ points: [...points, [0, 0]], closed: false }))).toEqual([3, false, 12])
    expect(() => bezierPolyline({ points: xy(1, 2, 1, 2) })).toThrow('all at (1, 2)')
  })
})

describe('bezierPolygon', () => {
  it('has its area in either direction, and in space', () => {
    const points = xy(0, 0, 4, 0, 4, 1, 1, 1, 1, 3, 0, 3)
    for (const corners of [points, points.toReversed(), [...points, points[0]]])
      expectNear(area(bezierPolygon({ points: corners })), 6)
    expectNear(area(bezierPolygon({ points: points.map(([x, y]) => [x, y, y]) })), 6 * Math.SQRT2)
  })

  it.each([
    [xy(0, 0, 2, 2, 2, 0, 0, 2), 'crosses itself at (1, 1)'],
    [xy(0, 0, 4, 0, 2, 0, 2, 2), 'runs along itself'],
    [xy(0, 0, 1, 1, 3, 3), 'on one line'],
    [xy(0, 0, 1, 0, 1, 1, 0, 1).map((point, k) => [...point, k % 2]), 'in one plane'],
  ])('refuses %j', (points, message) => expect(() => bezierPolygon({ points })).toThrow(message))
})

describe('arcThrough', () => {
  it('finds a planted arc, in the plane and in space', () => {
    const random = randomSource(1)
    for (const k of times(100)) {
      const [radius, from, sweep] = [random(1, 9), random(0, 7), random(0.1, 6.2) * (k % 2 ? 1 : -1)]
      const place = (x, y) => (k % 3 ? [x + 5, y - 2] : [0.6 * x, y + 1, 0.8 * x])
      const points = [0, random(0.1, 0.9), 1]
        .map((share) => from + share * sweep)
        .map((angle) => place(radius * Math.cos(angle), radius * Math.sin(angle)))
      const arc = arcThrough({ points })
      expect(arc.segments[0].controlPoints[0]).toEqual(points[0])
      expect(arc.segments.at(-1).controlPoints[2]).toEqual(points[2])
      expectNear(length(arc), radius * Math.abs(sweep))
      expectNear(closestPoint({ point: points[1] }, arc).distance, 0)
      for (const segment of arc.segments)
        expectNear(gap(plainPoint(segment, 0.3), place(0, 0)), radius, 1e-10)
    }
  })

  it('keeps its digits when nearly straight or nearly full', () => {
    const [flat] = arcThrough({ points: xy(-1, 0, 0, 1e-12, 1, 0) }).segments
    expectNear(plainPoint(flat, 0.5), [0, 1e-12], 1e-20)
    expectNear(length(arcThrough({ points: xy(1e-7, 0, 0, 2, -1e-7, 0) })), 2 * Math.PI - 2e-7, 1e-12)
  })

  it.each([
    [xy(0, 0, 0.1, 0.2, 0.3, 0.6), 'on one line'],
    [xy(0, 0, 3, 3, 1, 1), 'on one line'],
    [xy(0, 0, 1, 1, 0, 0), 'points[0] and points[2] are both at (0, 0)'],
    [xy(0, 0, 1, 1), '3 points'],
  ])('refuses %j', (points, message) => expect(() => arcThrough({ points })).toThrow(message))
})
