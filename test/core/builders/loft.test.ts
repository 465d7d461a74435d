import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { expectNear, randomSource, times } from '../../support/random'
import { isStarShaped } from '../../../core/builders/walls/starShaped'
import { curveOf, polylineOf, regionOf } from '../../support/solids'
import { disc, expectBody, MOTIONS, placed, rectangle, refusedAt } from '../../support/walls'

const { loft } = core
const { PI, cos, sin, hypot, sqrt } = Math
const at = (z, shape, angle = 0) => placed(shape, [0, 0, z], angle)
const frustum = (height, a, b) => (height * (a + b + sqrt(a * b))) / 3
const restarted = ({ paths }) =>
  regionOf(...paths.map(({ segments }) => core.bezierPath({ segments: [...segments.slice(1), segments[0]] })))
const polygon = (count, radius) =>
  core.bezierPolygon({
    points: Array.from({ length: count }, (_, k) => [cos, sin].map((f) => radius * f((2 * PI * k) / count))),
  })

function aerofoil(chord, thickness) {
  const half = (x) =>
    5 * thickness * (0.2969 * sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1036 * x ** 4)
  const point = (t) => [chord * t * t, chord * Math.sign(t) * half(t * t)]
  return regionOf(core.curveFrom({ point, from: -1, to: 1, tolerance: chord / 5000 }))
}

function expectThrough(surface, sections) {
  const size = hypot(...core.boundingBox(surface).flat())
  const walls = core.bezierSurface({ patches: surface.patches })
  for (const section of sections.filter((entry) => !Array.isArray(entry)))
    for (const { point } of core.divide({ count: 7 }, section.paths?.[0] ?? section))
      expect(core.closestPoint({ point: [...point, 0].slice(0, 3) }, walls).distance).toBeLessThan(
        1e-12 * size,
      )
}

const CASES = {
  cone: {
    sections: [disc(5), at(6, disc(2), 0.3)],
    volume: frustum(6, 25 * PI, 4 * PI),
    kinds: { cone: 1, plane: 2 },
  },
  cylinder: {
    sections: [disc(2), at(3, core.elevateDegree({ degree: 5 }, disc(2)), 1e-4), at(7, disc(2), 2)],
    volume: 28 * PI,
    kinds: { cylinder: 1, plane: 2 },
  },
  'pointed cone': { sections: [[0, 0, -4], disc(3)], volume: 12 * PI, kinds: { cone: 1, plane: 1 } },
  octahedron: {
    ruled: true,
    sections: [[0, 0, 1], polygon(4, 1), [0, 0, -1]],
    volume: 4 / 3,
    kinds: { plane: 8 },
  },
  prismatoid: {
    sections: [rectangle(10, 1), at(6, rectangle(1, 10))],
    volume: 20 + 4 * 5.5 ** 2,
    kinds: { plane: 6 },
  },
  'ellipse to circle': {
    sections: [core.bezierEllipse({ radius: [6, 2] }), at(6, disc(3), 0.4)],
    volume: PI * (12 + 9 + 4 * 4.5 * 2.5),
    kinds: { spline: 1, plane: 2 },
  },
  'rounded boxes': {
    sections: [
      core.bezierRectangle({ size: [10, 4], roundRadius: 1 }),
      at(6, core.bezierRectangle({ size: [6, 8], roundRadius: 2 })),
    ],
    volume: 40 + 48 + 4 * 48 - (4 - PI) * (1 + 4 + 9),
  },
  'square to circle': { sections: [rectangle(8, 8), at(5, disc(2), 0.2)], kinds: { spline: 4, plane: 2 } },
  'triangle to hexagon': { sections: [polygon(3, 4), at(5, polygon(6, 3))] },
  shoulder: {
    ruled: true,
    sections: [disc(3), at(2, disc(3)), at(2, disc(1)), at(5, disc(1))],
    volume: 21 * PI,
    kinds: { cylinder: 2, plane: 3 },
  },
  cup: { ruled: true, sections: [at(1, disc(2)), at(5, disc(2)), at(5, disc(3)), disc(3)], volume: 29 * PI },
  vase: {
    sections: [disc(3), at(4, disc(5), 1), at(9, disc(2), 2), at(12, disc(3))],
    kinds: { revolve: 1, plane: 2 },
  },
  holes: {
    sections: [
      regionOf(disc(6), disc(1, [-3, 0]), rectangle(2, 2, [3, 0])),
      at(3, regionOf(rectangle(1, 1, [2, 0]), disc(4), disc(0.5, [-2, 0]))),
    ],
    volume: frustum(3, 36 * PI, 16 * PI) - frustum(3, PI, PI / 4) - frustum(3, 4, 1),
    kinds: { cone: 1, spline: 1, plane: 6 },
  },
  wing: {
    sections: [aerofoil(10, 0.15), placed(aerofoil(6, 0.09), [3, 0, 20], 0.05)],
    kinds: { spline: 1, plane: 2 },
  },
  'circle, spline and ellipse': {
    sections: [
      disc(4),
      at(5, regionOf(core.curveThrough({ points: [[5, 0], [1, 4], [-4, 2], [-3, -3], [2, -3]], closed: true }))), // prettier-ignore
      at(9, core.bezierEllipse({ radius: [2, 4] }), 0.5),
    ],
    kinds: { spline: 1, plane: 2 },
  },
}

describe.each(Object.entries(CASES))('the loft of a %s', (_, { sections, ruled = false, ...expected }) => {
  it('passes through its sections, and has the simplest faces', () => {
    const surface = loft({ ruled }, sections)
    expectThrough(surface, sections)
    expectBody(surface, expected)
  })

  it('is the same reversed, restarted, turned, mirrored and far away', () => {
    const volume = core.volume(loft({ ruled }, sections))
    const changed = (change) => sections.map((entry, k) => (Array.isArray(entry) ? entry : change(entry, k)))
    const moved = (m) =>
      sections.map((entry) =>
        Array.isArray(entry)
          ? core.transform(m, core.bezierCurve({ controlPoints: [entry, entry] })).controlPoints[0]
          : core.transform(m, entry),
      )
    const variants = [
      sections.toReversed(),
      changed((shape, k) => (k % 2 ? core.reverse(shape) : restarted(shape))),
      ...Object.values(MOTIONS).map(moved),
    ]
    for (const variant of variants)
      expect(Math.abs(core.volume(loft({ ruled }, variant)) / volume - 1)).toBeLessThan(
        expected.volume ? 1e-8 : 1e-3,
      )
  })
})

it('joins trailing edge to trailing edge', () => {
  const wing = loft({}, CASES.wing.sections)
  const point = [(13 + 6 * cos(0.05)) / 2, 3 * sin(0.05), 10]
  expect(core.closestPoint({ point }, wing).distance).toBeLessThan(1e-9)
})

it('has the same curvature on both sides of a section', () => {
  const surface = loft({}, CASES['circle, spline and ellipse'].sections)
  const [before, after] = [1, 0].map((v, index) => core.curvatureAt({ index, u: 0.3, v }, surface))
  expectNear([before.min, before.max], [after.min, after.max], 1e-9)
})

it('follows sections round a bend', () => {
  const sections = [0, 1, 2, 3, 4, 5, 6].map((k) =>
    core.placeAt(
      { point: [10 * cos(k * 0.7), 10 * sin(k * 0.7), 0], normal: [-sin(k * 0.7), cos(k * 0.7), 0] },
      disc(2),
    ),
  )
  expectBody(loft({}, sections), { volume: 4 * PI * 42, slack: 0.02, kinds: { spline: 1, plane: 2 } })
})

it('makes a sheet of paths, whichever way they run', () => {
  const strip = loft({}, [curveOf(0, 0, 4, 0), at(3, polylineOf([4, 0, 1, 0, 0, 0]))])
  expect(core.area(strip)).toBeCloseTo(12, 10)
  const tube = [disc(1).paths[0], at(2, disc(1).paths[0])]
  expect(loft({}, tube).caps).toEqual([])
  expect(core.volume(loft({ caps: true }, tube))).toBeCloseTo(2 * PI, 10)
  const planks = [[3, 0], [2, -2], [0, -3]].map(([y, z]) => core.bezierCurve({ controlPoints: [[0, 0, 0], [5, y, z], [10, 0, 0]] })) // prettier-ignore
  expectThrough(loft({}, planks), planks)
})

it('lofts random smooth outlines as one face', () => {
  const random = randomSource(15)
  const blob = (count, start = random(0, 7)) =>
    core.curveThrough({
      closed: true,
      points: Array.from({ length: count }, (_, k) =>
        [cos, sin].map((f) => random(4.4, 5) * f(start + (2 * PI * k) / count)),
      ),
    })
  for (const k of times(3)) {
    const sections = [5 + (k % 3), 4, 7].map((count, z) =>
      placed(regionOf(blob(count)), [random(-1, 1), 0, 5 * z]),
    )
    const surface = loft({ ruled: false }, sections)
    expectThrough(surface, sections)
    expect(core.toSolid({}, surface).faces).toHaveLength(3)
  }
})

describe('a refusal says where', () => {
  const upright = (shape, point) => core.placeAt({ point, normal: [1, 0, 0] }, shape)

  it('sections cannot be matched', () => {
    expectNear(
      refusedAt(
        () => loft({}, [disc(3), at(2, regionOf(disc(3), disc(1)))]),
        /sections\[0\] and sections\[1\].*holes are 0 and 1/,
      ),
      [0, 0, 2],
    )
    refusedAt(() => loft({}, [disc(3), at(2, regionOf(disc(1, [3, 0]), disc(1)))]), /outlines are 1 and 2/)
    expectNear(
      refusedAt(() => loft({}, [disc(3), at(2, curveOf(1, 0, 2, 2))]), /sections\[1\] is open/),
      [1, 0, 2],
    )
    refusedAt(
      () => loft({}, [disc(3), at(1, disc(2)), at(1, disc(2), 1)]),
      /sections\[1\] and sections\[2\] coincide/,
    )
    refusedAt(() => loft({}, [disc(3), upright(disc(3), [0, 0, 0])]), /cross/)
    refusedAt(() => loft({}, [regionOf(disc(3), disc(1)), [0, 0, 4]]), /cannot all end/)
    refusedAt(() => loft({}, [disc(3), disc(1)]), /encloses nothing/)
    refusedAt(() => loft({}, [disc(1), disc(1, [5, 0])]), /encloses nothing/)
    expect(() => loft({}, [disc(1)])).toThrow(/at least 2/)
  })

  it('the loft passes through itself', () => {
    const itself = /passes through itself/
    const waist = refusedAt(
      () => loft({}, [disc(10), at(1, disc(0.5)), at(20, disc(0.5)), at(21, disc(10))]),
      itself,
    )
    expect(hypot(waist[0], waist[1])).toBeLessThan(0.1)
    refusedAt(() => loft({ ruled: true }, [disc(2), at(10, disc(2)), at(5, disc(2))]), itself)
    refusedAt(() => loft({}, [disc(2), at(10, disc(2)), at(5, disc(2))]), itself)
    refusedAt(() => loft({}, [disc(3), upright(disc(2), [1, 0, 0.5])]), itself)
    const back = refusedAt(
      () => loft({ ruled: true }, [disc(4), at(5, disc(4)), at(5, disc(2)), at(-1, disc(2))]),
      itself,
    )
    expectNear([hypot(back[0], back[1]), back[2]], [2, 0], 1e-6)
    const rings = [[9, 2], [5, 4.9], [5, 4.9], [9, 2]].map(([outer, inner], z) => at(4 * z, regionOf(disc(outer), disc(inner)))) // prettier-ignore
    refusedAt(() => loft({}, rings), itself)
    expect(loft({ ruled: true }, rings).caps).toHaveLength(2)
  })
})

describe('very unlike sections', () => {
  const outline = (...numbers) =>
    core.bezierPolygon({ points: numbers.flatMap((x, k) => (k % 2 ? [] : [[x, numbers[k + 1]]])) })
  const shapes = {
    square: rectangle(10, 10),
    bar: rectangle(14, 4),
    angle: outline(-5, -5, 5, -5, 5, -3, -3, -3, -3, 5, -5, 5),
    channel: outline(-5, -5, 5, -5, 5, 5, 4, 5, 4, -4, -4, -4, -4, 5, -5, 5),
    tee: outline(-1, -5, 1, -5, 1, 3, 5, 3, 5, 5, -5, 5, -5, 3, -1, 3),
    beam: outline(-5, -5, 5, -5, 5, -4, 1, -4, 1, 4, 5, 4, 5, 5, -5, 5, -5, 4, -1, 4, -1, -4, -5, -4),
  }

  it.each([
    ['channel', 'square'],
    ['beam', 'bar'],
    ['angle', 'tee'],
    ['beam', 'channel'],
  ])('are joined from %s to %s by simple outlines', (from, to) => {
    const sections = [shapes[from], at(10, shapes[to])]
    const surface = loft({}, sections)
    const slice = (v) =>
      core.bezierPolygon({
        points: surface.patches.map((patch) => core.valueAt({ u: 0, v }, patch).slice(0, 2)),
      })
    // A polygon that crosses itself is refused, and the area is quadratic in the height.
    const areas = Array.from({ length: 21 }, (_, k) => core.area(slice(k / 20)))
    expectThrough(surface, sections)
    expectBody(surface, { volume: (10 * (areas[0] + 4 * areas[10] + areas[20])) / 6 })
  })
})

it('closes a loft whose last section is the first again, without caps', () => {
  for (const profile of [disc(2), rectangle(3, 2)]) {
    const sections = [0, 1, 2, 3, 4, 5, 6].map((k) => {
      const [c, s] = [cos((k * PI) / 3), sin((k * PI) / 3)]
      return core.transform([c, s, 0, 0, 0, 0, 1, 0, s, -c, 0, 0, 10 * c, 10 * s, 0, 1], profile)
    })
    const ring = loft({ ruled: true }, sections)
    expect(ring.caps).toEqual([])
    expectBody(ring, { volume: core.area(profile) * 60 * sin(PI / 3) })
  }
})

it('spares a loft the search for crossings only if every face looks away from the centre', () => {
  const cone = loft({}, [disc(5), at(6, disc(2))])
  expect(isStarShaped(cone, [0, 0, 3])).toBe(true)
  for (const outside of [
    [0, 0, -1],
    [0, 0, 7],
    [3.6, 0, 3],
    [0, -3.5, 3],
  ])
    // prettier-ignore
    expect(isStarShaped(cone, outside)).toBe(false)
  const spool = loft({ ruled: true }, [disc(9), at(1, disc(1)), at(9, disc(1)), at(10, disc(9))])
  expect(isStarShaped(spool, [0, 0, 5])).toBe(false)
})
