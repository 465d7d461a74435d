import { describe, expect, it } from 'vitest'
import {
  arcThrough,
  area,
  bezierArc,
  bezierCircle,
  bezierPath,
  bezierPolygon,
  bezierPolyline,
  bezierRectangle,
  bezierRegion,
  chamfer,
  closestPoint,
  curvatureAt,
  fillet,
  intersect,
  length,
  reverse,
  subtract,
  tangentAt,
  union,
} from '../../../core/index'
import { curveOf, expectNear, gap, plainPoint, randomSource, times, xy } from '../../support/random'

const { PI, sqrt, asin, acos } = Math
const square = bezierRectangle({ size: [10, 10], center: [5, 5] })
const bracket = bezierPolygon({ points: xy(0, 0, 40, 0, 40, 10, 10, 10, 10, 30, 0, 30) })

/** What a fillet of radius 1 takes from a right angle. */
const SPANDREL = 1 - PI / 4

const turnsOf = ({ segments, closed }) =>
  segments
    .slice(closed ? 0 : 1)
    .map((segment, k) => gap(tangentAt(1, segments.at(closed ? k - 1 : k)), tangentAt(0, segment)))

const expectSmooth = (shape) =>
  expect(Math.max(...(shape.paths ?? [shape]).flatMap(turnsOf))).toBeLessThan(1e-8)

/** The path from each of its joints, in both directions. */
const variantsOf = ({ segments }) =>
  segments
    .map((_, k) => bezierPath({ segments: [...segments.slice(k), ...segments.slice(0, k)] }))
    .flatMap((path) => [path, reverse(path)])

function expectArea(ease, region, expected) {
  for (const path of variantsOf(region.paths[0]))
    expectNear(area(ease(bezierRegion({ paths: [path] }))), expected, 1e-10)
}

describe('fillet', () => {
  it('rounds outer and inner corners, or the chosen ones', () => {
    expectArea((shape) => fillet({ radius: 3 }, shape), bracket, 600 - 4 * 9 * SPANDREL)
    expectArea(
      (shape) =>
        fillet(
          {
            radius: 8,
            near: [
              [11, 12],
              [10, 10],
            ],
          },
          shape,
        ),
      bracket,
      600 + 64 * SPANDREL,
    )
    expectSmooth(fillet({ radius: 3 }, bracket))
    expect(fillet({ radius: 3, near: [] }, bracket)).toBe(bracket)
  })

  it('may use sides up', () => {
    const disc = fillet({ radius: 5 }, square)
    expect(disc.paths[0].segments).toHaveLength(4)
    expectNear(area(disc), 25 * PI)
    expectArea((shape) => fillet({ radius: 1 }, shape), bezierPolygon({ points: xy(0, 0, 4, 0, 0, 3) }), PI)
    expectArea((shape) => fillet({ radius: 10, near: [[0, 0]] }, shape), square, 100 - 100 * SPANDREL)
    expectArea((shape) => fillet({ radius: 5 }, shape), bezierCircle({ radius: 10, endAngle: PI }), 25 * PI)
  })

  it('has the closed form between two arcs, and between an arc and a line', () => {
    const discs = [-3, 3].map((x) => bezierCircle({ center: [x, 0], radius: 5 }))
    for (const r of [0.01, 1, 1.99, 2]) {
      const angle = acos(3 / (5 - r))
      const quarter = (25 * angle + r * r * (PI / 2 - angle) - 3 * sqrt((5 - r) ** 2 - 9)) / 2
      expectArea((shape) => fillet({ radius: r }, shape), intersect(discs), 4 * quarter)
    }
    for (const r of [0.5, 30]) {
      const angle = acos(3 / (5 + r))
      const quarter = (25 * (PI - angle) - r * r * (PI / 2 - angle) + 3 * sqrt((5 + r) ** 2 - 9)) / 2
      expectArea((shape) => fillet({ radius: r }, shape), union(discs), 4 * quarter)
    }
    const angle = asin(2 / 8)
    const half = (100 * (PI / 2 - angle) + 4 * (PI / 2 + angle) + 2 * sqrt(60)) / 2
    expectArea((shape) => fillet({ radius: 2 }, shape), bezierCircle({ radius: 10, endAngle: PI }), 2 * half)
  })

  it('runs on past smooth joints, and over a tighter bend', () => {
    const split = bezierPolygon({ points: xy(0, 0, 1, 0, 2, 0, 10, 0, 10, 10, 0, 10, 0, 3, 0, 0.5) })
    expectArea((shape) => fillet({ radius: 4 }, shape), split, 100 - 64 * SPANDREL)
    const nicked = fillet({ radius: 0.2, near: [[1, 0]] }, chamfer({ distance: 1, near: [[0, 0]] }, square))
    expectArea((shape) => fillet({ radius: 4, near: [[0, 1]] }, shape), nicked, 100 - 16 * SPANDREL)
    const twice = fillet(
      { radius: 0.05, near: xy(1, 0, 0, 1) },
      bezierPolygon({ points: xy(1, 0, 10, 0, 10, 10, 0, 10, 0, 1, 0.4, 0.4) }),
    )
    expectArea((shape) => fillet({ radius: 6, near: [[0, 0]] }, shape), twice, 100 - 36 * SPANDREL)
  })

  it('rounds cusps, and the one corner of a loop', () => {
    const horn = bezierPath({
      segments: [
        reverse(bezierArc({ center: [-5, 0], radius: 5, endAngle: PI / 2 })),
        reverse(bezierArc({ center: [5, 0], radius: 5, startAngle: PI / 2, endAngle: PI })),
      ],
    })
    for (const r of [0.1, 8]) {
      const angle = acos(5 / (5 + r))
      expectNear(length(fillet({ radius: r }, horn)), (10 + 2 * r) * (PI / 2 - angle))
    }
    expectSmooth(fillet({ radius: 0.5 }, curveOf(...xy(0, 0, 10, 10, 0, 10, 10, 0))))
    expectSmooth(fillet({ radius: 1 }, curveOf(...xy(0, 0, 20, 10, -20, 10, 0, 0))))
  })

  it('touches seeded splines with arcs of the radius, whichever way they run', () => {
    const random = randomSource(3)
    for (const k of times(40)) {
      const at = (share) =>
        [Math.cos(share * 0.4 * PI), Math.sin(share * 0.4 * PI)].map((c, _, __, r = random(8, 11)) => c * r)
      const corners = [0, 1, 2, 3, 4].map(at)
      const sides = corners.map((start, j) =>
        curveOf(start, k % 4 ? at(j + 0.3) : start, at(j + 0.7), corners[(j + 1) % 5]),
      )
      const [path, radius] = [bezierPath({ segments: sides }), random(0.05, 0.8)]
      const eased = fillet({ radius }, path)
      expectSmooth(eased)
      expectNear(area(fillet({ radius }, reverse(path))), area(eased), 1e-9)
      for (const segment of eased.segments) {
        if (segment.weights.length === 3) expectNear(Math.abs(curvatureAt(0.3, segment)) * radius, 1, 1e-7)
        else expectNear(closestPoint({ point: plainPoint(segment, 0.4) }, path).distance, 0)
      }
    }
  })

  it('bends a pipe in space, and rounds a tilted region', () => {
    const points = [
      [0, 0, 0],
      [10, 0, 0],
      [10, 10, 0],
      [10, 10, 10],
    ]
    const pipe = fillet({ radius: 5 }, bezierPolyline({ points }))
    expectNear(length(pipe), 10 + 5 * PI)
    expectSmooth(pipe)
    const tilt = (flat) => flat.map(([x, y]) => [0.6 * x, y, 0.8 * x + 7])
    const dome = bezierPath({
      segments: [arcThrough({ points: tilt(xy(10, 0, 0, 10, -10, 0)) })],
      closed: true,
    })
    expectNear(
      area(fillet({ radius: 2 }, bezierRegion({ paths: [dome] }))),
      area(fillet({ radius: 2 }, bezierCircle({ radius: 10, endAngle: PI }))),
    )
  })

  it('leaves smooth shapes as they are', () => {
    const rounded = bezierRectangle({ size: [9, 5], roundRadius: 1 })
    expect(fillet({ radius: 2 }, rounded)).toBe(rounded)
  })

  it('refuses a corner without room, with its place', () => {
    const holed = (radius) => subtract(square, bezierCircle({ center: [0.8, 0.8], radius }))
    expect(() => fillet({ radius: 5.001 }, square)).toThrow(
      /corner at \(0, 0\) .* overlap the one at \(10, 0\)/,
    )
    expect(() => fillet({ radius: 11, near: [[9, 9]] }, square)).toThrow('corner at (10, 10) has no room')
    expect(() => fillet({ radius: 3 }, holed(0.5))).toThrow(/corner at \(0, 0\) .* cross another outline/)
    expect(() => fillet({ radius: 5 }, holed(0.1))).toThrow(/corner at \(0, 0\) .* pass over/)
    expect(() => fillet({ radius: 5.01 }, bezierCircle({ radius: 10, endAngle: PI }))).toThrow('no room')
    const thin = bezierPolygon({ points: xy(0, 0, 40, 0, 40, 1, 1, 1, 1, 30, 0, 30) })
    expect(() => fillet({ radius: 9, near: [[0, 0]] }, thin)).toThrow('cross its own outline')
    expect(() => fillet({ radius: 9, near: [[0, 0]] }, thin.paths[0])).toThrow('cross itself')
    expect(() => fillet({ radius: 1 }, bezierPolyline({ points: xy(0, 0, 9, 0, 3, 0) }))).toThrow(
      'doubles back',
    )
  })

  it('lets a path keep its crossings, but gain none', () => {
    const looped = bezierPolyline({ points: xy(40, 0, 0, 0, 0, 30, 1, 30, 1, 1, 30, 1, 30, -5) })
    expectNear(length(fillet({ radius: 1, near: [[0, 0]] }, looped)), length(looped) - 2 + PI / 2)
    expect(() => fillet({ radius: 9, near: [[0, 0]] }, looped)).toThrow(
      /corner at \(0, 0\) .* cross itself at \((1, 4\.87|4\.87)/,
    )
    const triangle = bezierPolyline({ points: xy(0, 0, 3, 0, 0, 3), closed: true })
    expect(() => chamfer({ distance: 3, near: [[0, 0]] }, triangle)).toThrow('run along itself')
  })
})

describe('chamfer', () => {
  it('cuts outer corners and fills inner ones', () => {
    expectArea((shape) => chamfer({ distance: 2 }, shape), bracket, 600 - 4 * 2)
    expectArea((shape) => chamfer({ distance: 5 }, shape), square, 50)
    expect(() => chamfer({ distance: 5.1 }, square)).toThrow('corner at (0, 0) has no room')
  })

  it('measures along a curved side', () => {
    const cut = chamfer({ distance: 2 }, bezierCircle({ radius: 10, endAngle: PI }))
    expectNear(length(cut), 16 + 10 * PI - 4 + 2 * gap([8, 0], [10 * Math.cos(0.2), 10 * Math.sin(0.2)]))
  })
})
