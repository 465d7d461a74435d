import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import {
  bezierArc,
  bezierCircle,
  bezierCurve,
  bezierEllipse,
  bezierPath,
  bezierRectangle,
  curvatureAt,
  elevateDegree,
  intersections,
  normalAt,
  tangentAt,
  reverse,
  selfIntersections,
  transform,
  trim,
  valueAt,
} from '../../../../core/index'
import { casesDirectory, describeWithCases } from '../../../support/cases'
import {
  curveOf,
  expectNear,
  gap,
  plainPoint,
  randomCurve,
  randomSource,
  sidesOf,
  times,
  xy,
} from '../../../support/random'

const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k)

/** The graph over [0, 1] of the polynomial with these roots. */
function graphOf(roots, lift = 0) {
  let scaled = [1]
  for (const root of roots)
    scaled = [...scaled, 0].map((c, k) => -root * c + (1 - root) * (scaled[k - 1] ?? 0))
  return curveOf(...scaled.map((c, k) => [k / roots.length, lift + c / choose(roots.length, k)]))
}

/** A turn, a shear and a shift, so that nothing is exact. */
const askew = (shape) => transform([0.8, 0.6, 0, 0, -0.5, 0.9, 0, 0, 0, 0, 1, 0, 3.7, -1.3, 0, 1], shape)
const intoSpace = (shape) =>
  transform([0.8, 0.6, 0.3, 0, -0.5, 0.9, 0.7, 0, 0, 0, 1, 0, 3.7, -1.3, 2, 1], shape)
const axis = curveOf([-1, 0], [2, 0])
const ends = ({ overlaps }) => overlaps.map(({ a, b }) => [...a, ...b].map(({ index, t }) => index + t))

describe.each(['auto', 'mrep'])('curves by %s', (method) => {
  const meet = (a, b, tolerance?) => intersections({ method, tolerance }, a, b)
  const kinds = (a, b, tolerance?) => {
    const { points, overlaps } = meet(a, b, tolerance)
    return [...points.map(({ kind }) => kind), ...overlaps.map(() => 'overlap')]
  }

  describeWithCases('outside cases', () => {
    const read = (name) => JSON.parse(readFileSync(`${casesDirectory}/${name}`, 'utf8'))
    const pairs = read('curve-pairs.json').map((pair) => ({
      ...pair,
      a: curveOf(...pair.a),
      b: curveOf(...pair.b),
    }))
    const reports = read('reports.json')
      .filter(({ b }) => b)
      .map(({ kind, a, b, expected }) => ({
        id: kind,
        a: bezierCurve(a),
        b: bezierCurve(b),
        ta: [0, 1],
        tb: [0, 1],
        ...expected,
      }))
    it.each([...pairs, ...reports])('gets $id right', ({ a, b, ta, tb, overlap }) => {
      const found = meet(a, b)
      expectNear(ends(found), overlap ? [...ta, ...tb] : [], 1e-12)
      expectNear(
        found.points.map((hit) => [hit.a.t, hit.b.t]),
        overlap ? [] : ta.map((t, k) => [t, tb[k]]),
        1e-9,
      )
      expect(meet(b, a).points).toHaveLength(found.points.length)
    })
  })

  it.each([2, 3, 4, 5, 6])('reports contact of order %i once, at its point', (order) => {
    const random = randomSource(order)
    for (const k of times(6)) {
      const t = [0, 1, 0.5][k] ?? random(0.05, 0.95)
      for (const place of [askew, intoSpace]) {
        const [a, b] = [graphOf(new Array(order).fill(t)), axis].map(place)
        expect([...kinds(a, b), ...kinds(b, a)], `t = ${t}`).toEqual(['tangent', 'tangent'])
        expectNear([meet(a, b).points[0].a.t, meet(b, a).points[0].b.t], [t, t], 1e-6)
      }
    }
  })

  it('finds planted tangents and osculating circles of random curves, at any scale and far away', () => {
    const random = randomSource(7)
    for (const k of times(18)) {
      const scale = k % 3 ? 10 ** random(-6, 6) : 1
      const curve = randomCurve(random, 2 + (k % 7), { scale, shift: k % 3 ? 0 : 1e4 })
      const t = random(0.02, 0.98)
      const [point, tangent, normal] = [valueAt, tangentAt, normalAt].map((at) => at(t, curve))
      const step = (direction, distance) => point.map((x, axis) => x + distance * direction[axis])
      const radius = 1 / curvatureAt(t, curve)
      const others = [curveOf(step(tangent, -20 * scale), step(tangent, 30 * scale))]
      if (Math.abs(radius) < 300 * scale)
        others.push(bezierCircle({ center: step(normal, radius), radius: Math.abs(radius) }))
      for (const other of others) {
        const hits = [
          ...meet(curve, other).points.map(({ kind, a }) => [kind, a.t]),
          ...meet(other, curve).points.map(({ kind, b }) => [kind, b.t]),
        ]
        const near = hits.filter(([, own]) => Math.abs(own - t) < 1e-4)
        expect(near, `case ${k}, ${other.type}`).toEqual(new Array(2).fill(['tangent', expect.closeTo(t, 6)]))
      }
    }
  })

  it('lets the tolerance decide a near tangency', () => {
    const lifted = (lift) => [graphOf([0.4, 0.4], lift), axis].map(askew)
    expect(kinds(...lifted(1e-7))).toEqual([])
    expect(kinds(...lifted(1e-10))).toEqual(['tangent'])
    expect(kinds(...lifted(-1e-10))).toEqual(['tangent'])
    expect(kinds(...lifted(-1e-7))).toEqual(['crossing', 'crossing'])
    for (const lift of [-1e-3, 1e-3]) {
      expect(kinds(...lifted(lift), 1e-2)).toEqual(['tangent'])
      expectNear(meet(...lifted(lift), 1e-2).points[0].a.t, 0.4, 1e-6)
    }
    const shallow = meet(curveOf([0, -3e-7], [1, 7e-7]), axis).points
    expect(shallow).toMatchObject([{ kind: 'crossing', a: { t: expect.closeTo(0.3, 12) } }])
  })

  it('finds circles that touch, at joints and between them', () => {
    const random = randomSource(8)
    for (const k of times(24)) {
      const angle = k % 2 ? random(0, 7) : (k * Math.PI) / 4 + [0, 1e-7, -1e-5][k % 3]
      const radius = [0.3, 2, -0.5, -0.99, -3][k % 5]
      const toward = (distance) => [distance * Math.cos(angle), distance * Math.sin(angle)]
      const [a, b] = [bezierCircle(), bezierCircle({ center: toward(1 + radius), radius: Math.abs(radius) })]
      expect(kinds(a, b), `case ${k}`).toEqual(['tangent'])
      expectNear(meet(a, b).points[0].point, toward(1), 1e-6)
    }
    const osculating = meet(
      bezierEllipse({ radius: [2, 1] }),
      bezierCircle({ center: [1.5, 0], radius: 0.5 }),
    )
    expect(osculating).toMatchObject({ points: [{ kind: 'tangent', point: [2, 0] }], overlaps: [] })
    expect(kinds(bezierCircle(), bezierRectangle({ size: [2, 2] }))).toEqual(new Array(4).fill('tangent'))
  })

  it('gives a hit on a joint once, and an end-to-end meeting as a point', () => {
    expect(kinds(bezierCircle(), curveOf([-2, 0], [2, 0]))).toEqual(['crossing', 'crossing'])
    expect(kinds(curveOf([-2, -2], [2, 2]), bezierRectangle({ size: [2, 2] }))).toEqual([
      'crossing',
      'crossing',
    ])
    expect(meet(curveOf([0, 0], [1, 1]), curveOf([1, 1], [3, 3]))).toMatchObject({
      points: [{ kind: 'tangent', a: { t: 1 }, b: { t: 0 } }],
      overlaps: [],
    })
    expect(kinds(bezierArc({ endAngle: 1 }), bezierArc({ startAngle: 1, endAngle: 2 * Math.PI }))).toEqual([
      'tangent',
      'tangent',
    ])
  })

  it('gives shared stretches as overlaps', () => {
    const random = randomSource(9)
    for (const k of times(12)) {
      const curve = randomCurve(random, 1 + (k % 6), { dimension: 2 + (k % 2) })
      const [from, to] = [random(0.1, 0.45), random(0.55, 0.9)]
      const [head, tail] = [trim({ from: 0, to }, curve), trim({ from, to: 1 }, curve)]
      const shared = (to - from) / (1 - from)
      expectNear(ends(meet(head, tail)), [from / to, 1, 0, shared], 1e-9)
      expectNear(
        ends(meet(head, reverse(elevateDegree({ degree: 8 }, tail)))),
        [from / to, 1, 1, 1 - shared],
        1e-9,
      )
      for (const { a, b } of meet(head, tail).points) expect(a.t < from / to || b.t > shared).toBe(true)
      expect(meet(curve, curve)).toMatchObject({ points: [], overlaps: [{ a: [{ t: 0 }, { t: 1 }] }] })
    }
  })

  it('merges overlaps across joints', () => {
    const circle = bezierArc()
    const turned = bezierArc({ startAngle: 1, endAngle: 1 + 2 * Math.PI })
    for (const other of [circle, reverse(circle), turned]) {
      expect(meet(circle, other)).toMatchObject({
        points: [],
        overlaps: [
          {
            a: [
              { index: 0, t: 0 },
              { index: 3, t: 1 },
            ],
          },
        ],
      })
    }
    const overSeam = bezierArc({ startAngle: -1, endAngle: 2 })
    expect(kinds(overSeam, circle)).toEqual(['overlap'])
    expect(kinds(circle, overSeam)).toEqual(['overlap', 'overlap'])
    const box = (x, y) => bezierRectangle({ center: [x, y], size: [2, 2] })
    expect(kinds(box(0, 0), box(2, 1))).toEqual(['overlap'])
    expect(kinds(box(0, 0), box(1, 0))).toEqual(['overlap', 'overlap'])
    expect(kinds(bezierRectangle({ size: [4, 2], roundRadius: 0.5 }), curveOf([-5, 1], [5, 1]))).toEqual([
      'overlap',
    ])
  })

  it('ends an overlap where a curve turns back', () => {
    const there = curveOf([0, 0], [2, 0], [0, 0])
    expectNear(ends(meet(there, curveOf([0.75, 0], [1.75, 0]))), [0.25, 0.5, 0, 0.25, 0.5, 0.75, 0.25, 0])
    expectNear(ends(selfIntersections({ method }, there)), [0, 0.5, 1, 0.5])
  })

  it('finds curves that cross in space, and not those that pass', () => {
    const random = randomSource(10)
    for (const k of times(12)) {
      const [a, loose] = [2 + (k % 4), 1 + (k % 5)].map((degree) =>
        randomCurve(random, degree, { dimension: 3 }),
      )
      const [s, t] = [random(), random()]
      const shift = plainPoint(a, s).map((x, axis) => x - plainPoint(loose, t)[axis])
      const moved = (miss) =>
        transform([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, shift[0], shift[1], shift[2] + miss, 1], loose)
      expectNear(
        meet(a, moved(0)).points.map((hit) => [hit.a.t, hit.b.t]),
        [s, t],
        1e-11,
      )
      expect(kinds(a, moved(1e-3))).toEqual([])
    }
  })

  it('returns on nearly identical and point-sized curves', () => {
    const curve = bezierCurve({ controlPoints: xy(0, 0, 30, 50, 70, -20, 100, 40), weights: [1, 2, 0.7, 1] })
    const nudged = (by) =>
      bezierCurve({
        ...curve,
        controlPoints: curve.controlPoints.map(([x, y], k) => [x, y + by * [1, 1, -1, -1][k]]),
      })
    expect(kinds(curve, nudged(1e-9))).toEqual(['overlap'])
    for (const by of [1e-6, 1e-5, 1e-3]) expect(kinds(curve, nudged(by)), `${by}`).toHaveLength(1)
    const on = valueAt(0.3, curve)
    expect(kinds(curve, curveOf(on, on, on))).toEqual(['crossing'])
    expect(kinds(curveOf(on, on), curveOf(on, on, on))).toEqual(['crossing'])
    expect(kinds(curveOf([50, 90], [50, 90]), curve)).toEqual([])
  })

  it('finds loops, but no joints or cusps, as self-intersections', () => {
    const own = (shape) => selfIntersections({ method }, shape)
    const places = (shape) => own(shape).points.map(({ a, b }) => [a.index + a.t, b.index + b.t])
    expectNear(places(curveOf(...xy(0, 2, -1, 0, 1, 1, -0.75, 1.625))), [
      0.5 - Math.sqrt(5) / 6,
      0.5 + Math.sqrt(5) / 6,
    ])
    const cusp = curveOf(...xy(0, 0, 1, 1, 0, 1, 1, 0))
    const sliver = bezierPath({ segments: sidesOf(xy(0, 0, 9, 0, 0, 1e-3)) })
    const lens = bezierPath({ segments: [curveOf([0, 0], [1, 1], [2, 0]), curveOf([2, 0], [1, -1], [0, 0])] })
    const horn = bezierPath({ segments: [curveOf([0, 1], [0, 0], [1, 0]), curveOf([1, 0], [0, 0], [0, -1])] })
    for (const shape of [cusp, askew(cusp), bezierCircle(), bezierRectangle(), sliver, horn, lens]) {
      expect(own(shape)).toEqual({ points: [], overlaps: [] })
    }
    expectNear(places(bezierPath({ segments: sidesOf(xy(0, 0, 2, 2, 2, 0, 0, 2)) })), [0.5, 2.5])
    expectNear(places(bezierPath({ segments: sidesOf(xy(1, 1, 2, 2, 2, 0, 0, 2, 0, 0)) })), [0, 2.5])
    const twice = own(bezierPath({ segments: [bezierArc(), bezierArc({ endAngle: 1 })] }))
    expect(twice).toMatchObject({
      points: [],
      overlaps: [{ a: [{ index: 0, t: 0 }, {}], b: [{}, { index: 4, t: 1 }] }],
    })
  })

  it('finds as many self-intersections as the halves of a curve have', () => {
    const random = randomSource(11)
    for (const k of times(10)) {
      const curve = randomCurve(random, 3 + (k % 6))
      const cuts = Array.from({ length: 41 }, (_, n) => n / 40)
      const parts = cuts.slice(1).map((to, n) => trim({ from: cuts[n], to }, curve))
      const { points } = selfIntersections({ method }, curve)
      const apart = points.filter(({ a, b }) => Math.floor(40 * b.t) - Math.floor(40 * a.t) > 1)
      expect(apart).toHaveLength(
        parts.flatMap((a, n) => parts.slice(n + 2).flatMap((b) => intersections({}, a, b).points)).length,
      )
      for (const { a, b } of points)
        expect(gap(plainPoint(curve, a.t), plainPoint(curve, b.t))).toBeLessThan(1e-11)
    }
  })
})

describe('intersections', () => {
  it('takes the highest degree', () => {
    const curve = randomCurve(randomSource(12), 64)
    expectNear(ends(intersections({}, curve, curve)), [0, 1, 0, 1])
    const level = curveOf([-1, 50], [101, 50])
    const sides = Array.from({ length: 2001 }, (_, k) => plainPoint(curve, k / 2000)[1] > 50)
    expect(intersections({}, curve, level).points).toHaveLength(
      sides.filter((side, k) => k > 0 && side !== sides[k - 1]).length,
    )
  })

  it('follows the sharp turn at an extreme weight', () => {
    const corner = bezierCurve({ controlPoints: xy(0, 0, 1, 0, 1, 1), weights: [1, 1e6, 1] })
    const { points } = intersections({}, curveOf([0, -0.5], [2, 1.5]), corner)
    expectNear(
      points.map(({ point }) => point),
      xy(0.5, 0, 1, 0.5),
      1e-9,
    )
  })

  it('names a bad argument', () => {
    expect(() => intersections({}, axis, [])).toThrow(/^b must be an exact shape/)
    expect(() => intersections({ method: 'bezout' }, axis, axis)).toThrow(/method/)
  })
})
