import { describe, expect, it } from 'vitest'
import {
  area,
  bezierArc,
  bezierCircle,
  bezierEllipse,
  bezierPath,
  bezierRectangle,
  bezierRegion,
  bezierSphere,
  closestPoint,
  containsPoint,
  curveThrough,
  intersect,
  invert,
  reverse,
  subtract,
  transform,
  union,
  valueAt,
} from '../../../core/index'
import { curveOf, randomSource, sidesOf, times, xy } from '../../support/random'

const disc = (x, y, radius) => bezierCircle({ center: [x, y], radius })
const box = (x0, y0, x1, y1) =>
  bezierRectangle({ center: [(x0 + x1) / 2, (y0 + y1) / 2], size: [x1 - x0, y1 - y0] })
const polygon = (...values) => bezierPath({ segments: sidesOf(xy(...values)) })
const sides = (region) => region.paths.map(({ segments }) => segments.length).sort()
const OPERATIONS = [
  [union, (a, b) => a || b],
  [intersect, (a, b) => a && b],
  [subtract, (a, b) => a && !b],
]
const LENS = (2 * Math.PI) / 3 - Math.sqrt(3) / 2

/** Ellipses and boxes with whole numbers for everything, so that they often touch and share edges. */
function onGrid(random) {
  const whole = (low, high) => Math.floor(random(low, high + 1))
  const [center, radius] = [
    [whole(0, 4), whole(0, 4)],
    [whole(1, 3), whole(1, 3)],
  ]
  return random() < 0.5
    ? bezierEllipse({ center, radius })
    : bezierRectangle({ center, size: radius.map((r) => 2 * r) })
}

function blob(random) {
  const [x, y] = [random(1, 3), random(1, 3)]
  const points = Array.from({ length: 7 }, (_, k) => [(2 * Math.PI * k) / 7, random(1, 2.5)]).map(
    ([angle, r]) => [x + r * Math.cos(angle), y + r * Math.sin(angle)],
  )
  const outline = curveThrough({ points, closed: true })
  return bezierRegion({
    paths: random() < 0.5 ? [outline] : [bezierArc({ center: [x, y], radius: 0.5 }), reverse(outline)],
  })
}

const turned = (angle, scale, shift) => (shape) => {
  const [c, s] = [scale * Math.cos(angle), scale * Math.sin(angle)]
  return transform([c, s, 0, 0, -s, c, 0, 0, 0, 0, 1, 0, shift, shift, 0, 1], shape)
}

/** Checks all three booleans of a pair by their areas and by points, and returns them. */
function expectConsistent(a, b, random, label, place = (shape) => shape, unit = 1e-9) {
  const results = OPERATIONS.map(([operate]) => operate(a, b))
  const [either, both, only] = results.map(area)
  expect(Math.abs(either + both - area(a) - area(b)), label).toBeLessThan(unit)
  expect(Math.abs(only + both - area(a)), label).toBeLessThan(unit)
  for (let n = 0; n < 3; n++) {
    const point = valueAt(0, place(curveOf([random(-1, 5), random(-1, 5)], [0, 0])))
    const [inA, inB] = [a, b].map((shape) => containsPoint({ point }, shape))
    expect(
      results.map((result) => containsPoint({ point }, result)),
      label,
    ).toEqual(OPERATIONS.map(([, rule]) => rule(inA, inB)))
  }
  return results
}

describe('booleans', () => {
  it.each([
    ['a lens', disc(0, 0, 1), disc(1, 0, 1), [2 * Math.PI - LENS, LENS, Math.PI - LENS]],
    ['a disc with itself', disc(0, 0, 1), disc(0, 0, 1), [Math.PI, Math.PI, 0]],
    ['a disc with itself, turned', disc(0, 0, 1), turned(1, 1, 0)(disc(0, 0, 1)), [Math.PI, Math.PI, 0]],
    [
      'a disc touching another from inside',
      disc(0, 0, 2),
      disc(0.6, 0.8, 1),
      [4 * Math.PI, Math.PI, 3 * Math.PI],
    ],
    ['discs touching from outside', disc(0, 0, 1), disc(1.2, 1.6, 1), [2 * Math.PI, 0, Math.PI]],
    ['a disc inscribed in a square', box(-1, -1, 1, 1), disc(0, 0, 1), [4, Math.PI, 4 - Math.PI]],
    ['the end of a slot', box(0, -1, 4, 1), disc(0, 0, 1), [8 + Math.PI / 2, Math.PI / 2, 8 - Math.PI / 2]],
    ['boxes that share an edge', box(0, 0, 1, 1), box(1, 0, 2, 1), [2, 0, 1]],
    ['boxes that share a corner', box(0, 0, 1, 1), box(1, 1, 2, 2), [2, 0, 1]],
    ['a notch', box(0, 0, 3, 3), box(1, 2, 2, 3), [9, 1, 8]],
    ['shapes apart', box(0, 0, 1, 1), disc(5, 5, 1), [1 + Math.PI, 0, 1]],
    [
      'a ring and its plug',
      subtract(disc(0, 0, 2), disc(0, 0, 1)),
      disc(0, 0, 1),
      [4 * Math.PI, 0, 3 * Math.PI],
    ],
    ['the empty region', bezierRegion({ paths: [] }), disc(0, 0, 1), [Math.PI, 0, 0]],
  ])('gives the closed forms for %s', (_, a, b, areas) => {
    OPERATIONS.forEach(([operate], k) => {
      expect(area(operate(a, b))).toBeCloseTo(areas[k], 11)
      if (areas[k] === 0) expect(operate(a, b).paths).toEqual([])
    })
  })

  it('makes a slot, and a plate with holes that stay the circles they were', () => {
    const slot = union(disc(0, 0, 1), [box(0, -1, 4, 1), [disc(4, 0, 1)]])
    expect(area(slot)).toBeCloseTo(8 + Math.PI, 12)
    expect(sides(slot)).toEqual([6])
    const holes = Array.from({ length: 400 }, (_, k) => disc(1 + (k % 20), 1 + Math.floor(k / 20), 0.25))
    const plate = subtract(box(0, 0, 21, 21), holes)
    expect(area(plate)).toBeCloseTo(441 - 25 * Math.PI, 10)
    expect(plate.paths.slice(1)).toEqual(holes.map(({ paths }) => reverse(paths[0])))
    expect(sides(union(disc(0, 0, 2), disc(0.6, 0.8, 1)))).toEqual([4])
  })

  it('adds up on pairs from a small grid, also turned, scaled and far away', () => {
    const random = randomSource(1)
    for (const k of times(500)) {
      const scale = k % 4 === 2 ? 10 ** random(-6, 6) : 1
      const place = k % 4 === 0 ? (shape) => shape : turned(random(0, 7), scale, k % 4 === 3 ? 1e4 : 0)
      expectConsistent(
        place(onGrid(random)),
        place(onGrid(random)),
        random,
        `pair ${k}`,
        place,
        1e-9 * scale ** 2,
      )
    }
  })

  it('adds up on curved regions with holes, of whose curves the result consists', () => {
    const random = randomSource(2)
    for (const k of times(30)) {
      const [a, b] = [blob(random), blob(random)]
      for (const segment of expectConsistent(a, b, random, `pair ${k}`).flatMap(({ paths }) =>
        paths.flatMap((path) => path.segments),
      )) {
        expect(
          Math.min(...[a, b].map((shape) => closestPoint({ point: valueAt(0.3, segment) }, shape).distance)),
        ).toBeLessThan(1e-12)
      }
    }
  })

  it('adds up along chains of ten, and gives valid regions', () => {
    const random = randomSource(3)
    for (const k of times(30)) {
      const place = k % 2 ? turned(random(0, 7), 1, 0) : (shape) => shape
      let result = place(onGrid(random))
      for (let step = 0; step < 10; step++) {
        const next = place(k % 5 === 4 && step % 2 ? blob(random) : onGrid(random))
        result = expectConsistent(result, next, random, `chain ${k}, step ${step}`, place)[
          [0, 2, 0, 2, 1][Math.floor(random(0, 5))]
        ]
        expect(area(bezierRegion(JSON.parse(JSON.stringify(result))))).toBeCloseTo(area(result), 10)
      }
    }
  })

  it('adds up where outlines miss each other by about the tolerance', () => {
    const random = randomSource(4)
    for (const k of times(60)) {
      const nudge = 10 ** random(-11, -6)
      const b = turned(
        nudge * random(-1, 1),
        1 + nudge * random(-1, 1),
        nudge * random(-1, 1),
      )(onGrid(random))
      expectConsistent(onGrid(random), b, random, `pair ${k}`, undefined, 1e-5)
    }
  })

  it('keeps thin features beside a huge cutter, or one that is far away', () => {
    for (const far of [1e6, 1e8, 1e10]) {
      const part = box(-1, -1, 1, 1)
      expect(area(subtract(part, box(1 - 2 ** -10, -far, far, far)))).toBeCloseTo(4 - 2 ** -9, 5)
      expect(area(intersect(box(0, -far, far, far), disc(0, 0, 1)))).toBeCloseTo(Math.PI / 2, 5)
      expect(area(subtract(part, box(-0.99, -0.99, 0.99, 0.99), disc(far, 0, 1)))).toBeCloseTo(0.0796, 12)
      expect(union(part, box(1.01, -1, 2, 1), disc(far, 0, 1), disc(0, 0, 1)).paths).toHaveLength(3)
    }
  })

  it('takes a region that was turned out of the plane and back', () => {
    const tilt = (c, s) => [1, 0, 0, 0, 0, c, s, 0, 0, -s, c, 0, 0, 0, 0, 1]
    const [c, s] = [Math.cos(1), Math.sin(1)]
    const hole = transform(tilt(c, -s), transform(tilt(c, s), disc(0, 0.1, 1)))
    expect(valueAt({ index: 0, t: 0 }, hole)[2]).not.toBe(0)
    expect(area(subtract(box(-2, -2, 2, 2), hole))).toBeCloseTo(16 - Math.PI, 12)
  })

  it('takes closed paths, and keeps the first colour', () => {
    const red = { ...bezierArc({ radius: 2 }), color: [1, 0, 0, 1] }
    const ring = subtract(red, bezierArc())
    expect(ring.color).toEqual([1, 0, 0, 1])
    expect(invert({ point: [1, 0] }, ring)).toHaveLength(1)
  })

  it('names an operand that is no plane region', () => {
    expect(() => union()).toThrow(/at least one/)
    expect(() => union(disc(0, 0, 1), bezierSphere())).toThrow(
      /operands\[1\] must be a curve, a path or a region/,
    )
    expect(() => union(bezierArc({ endAngle: Math.PI }))).toThrow(/must be closed.*\(-1, 0\) to \(1, 0\)/)
    expect(() => union(transform([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 2, 1], disc(0, 0, 1)))).toThrow(
      /z = 0/,
    )
    expect(() => union({ type: 'bezierRegion', paths: [polygon(0, 0, 2, 2, 2, 0, 0, 2)] })).toThrow(
      /crosses itself at \(1, 1\)/,
    )
  })
})

describe('bezierRegion', () => {
  const region =
    (...paths) =>
    () =>
      bezierRegion({ paths })

  it('says where outlines cross or run along each other', () => {
    expect(region(polygon(0, 0, 2, 2, 2, 0, 0, 2))).toThrow('paths[0] crosses itself at (1, 1)')
    expect(region(polygon(0, 0, 1, 1, 2, 2, 2, 0, 1, 1, 0, 2))).toThrow('paths[0] crosses itself at (1, 1)')
    expect(region(bezierArc({ center: [9, 9] }), bezierArc(), bezierArc({ center: [1, 1] }))).toThrow(
      /paths\[1\] crosses paths\[2\] at \(1, 0\) \(and in 1 more place\)/,
    )
    expect(region(bezierArc(), bezierArc())).toThrow(/paths\[0\] runs along paths\[1\] from \(1, 0\)/)
    const figureEight = bezierPath({
      segments: [
        bezierArc({ center: [-1, 0] }),
        reverse(bezierArc({ center: [1, 0], startAngle: Math.PI, endAngle: 3 * Math.PI })),
      ],
    })
    expect(region(figureEight)).toThrow(/crosses itself/)
  })

  it('lets a loop of one segment touch with its corner, but not cross', () => {
    const drop = curveOf([1, 0], [4, 3], [2, 3], [1, 0])
    expect(area(region(polygon(-1, 0, 3, 0, 3, 4, -1, 4), drop)())).toBeCloseTo(15.1, 12)
    expect(area(region(polygon(-1, 0, 3, 0, 3, -4, -1, -4), drop)())).toBeCloseTo(16.9, 12)
    expect(region(polygon(1, 0, 7, 9, 7, 0), drop)).toThrow(/crosses/)
  })

  it('lets outlines touch', () => {
    expect(area(region(bezierArc({ radius: 2 }), bezierArc({ center: [0.6, 0.8] }))())).toBeCloseTo(
      3 * Math.PI,
      12,
    )
    expect(area(region(polygon(0, 0, 1, 1, 2, 0, 2, 2, 1, 1, 0, 2))())).toBeCloseTo(2, 12)
    expect(
      area(region(polygon(-1, -1, 1, -1, 1, 1, -1, 1), polygon(1, 0, 0, 1, -1, 0, 0, -1))()),
    ).toBeCloseTo(2, 12)
  })
})
