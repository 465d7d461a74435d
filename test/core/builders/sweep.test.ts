import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { expectNear, randomSource, times } from '../../support/random'
import { curveOf, pathOf, polylineOf, regionOf } from '../../support/solids'
import { disc, expectBody, MOTIONS, rectangle, refusedAt } from '../../support/walls'

const { sweep } = core
const { PI, cos, sin, hypot, abs } = Math
const inSpace = (...numbers) => numbers.flatMap((_, k) => (k % 3 ? [] : [numbers.slice(k, k + 3)]))
const lines = (numbers, closed = false) => core.bezierPolyline({ points: inSpace(...numbers), closed })
const arc = (radius, endAngle) => core.bezierArc({ radius, endAngle })
const helix = (radius, pitch, turns) =>
  core.curveFrom({
    point: (t) => [radius * cos(t), radius * sin(t), (pitch * t) / (2 * PI)],
    to: 2 * PI * turns,
  })
const wavy = core.curveThrough({ points: inSpace(0, 0, 0, 0, 5, 20, 20, 10, 30, 40, 0, 30, 45, -20, 10) })
const skewLoop = lines([0, 0, 0, 20, 0, 0, 25, 18, 3, 3, 20, 14], true)
const knot = core.curveThrough({
  closed: true,
  points: Array.from({ length: 18 }, (_, k) => (k * PI) / 9).map((t) => [
    10 * (sin(t) + 2 * sin(2 * t)),
    10 * (cos(t) - 2 * cos(2 * t)),
    10 * sin(3 * t),
  ]),
})
const bent = pathOf([
  curveOf(10, -8, 10, 0),
  arc(10, PI / 2),
  curveOf(0, 10, -3, 10),
  curveOf(-3, 10, -7, 10),
])

/** The profiles have their centroid on the path, so the volume is area × length. */
const CASES = {
  rod: { path: lines([1, 2, 3, 4, 6, 8]), profile: disc(1), kinds: { cylinder: 1, plane: 2 } },
  'bent tube': {
    path: bent,
    profile: regionOf(disc(2), disc(1)),
    kinds: { cylinder: 4, torus: 2, plane: 2 },
  },
  ring: { path: core.elevateDegree({ degree: 4 }, disc(7)), profile: disc(2), kinds: { torus: 1 } },
  'bend about its own edge': { path: arc(1, 2), profile: rectangle(2, 2), kinds: { cylinder: 1, plane: 4 } },
  frame: { path: rectangle(20, 10), profile: rectangle(2, 1), kinds: { plane: 10 } },
  'mitred pipe': {
    path: lines([0, 0, 0, 0, 0, 9, 7, 1, 9, 2, 8, 12]),
    profile: disc(1),
    kinds: { cylinder: 3, plane: 2 },
  },
  'closed skew pipe': { path: skewLoop, profile: disc(1), kinds: { cylinder: 4 } },
  'closed skew bar': { path: skewLoop, profile: rectangle(2, 1), slack: 1e-3 },
  'loop that turns a square onto itself': {
    path: lines([0, 0, 0, 9, 0, 0, 9, 9, 0, 9, 9, 9, 9, 18, 9, 0, 18, 9, 0, 18, 0], true),
    profile: rectangle(1, 1),
  },
  'pipe along a spline': { path: wavy, profile: disc(3), kinds: { spline: 1, plane: 2 }, slack: 1e-4 },
  'bar along a spline': { path: wavy, profile: rectangle(4, 1), kinds: { spline: 4, plane: 2 }, slack: 1e-4 },
  knot: { path: knot, profile: core.bezierEllipse({ radius: [2, 1] }), kinds: { spline: 1 }, slack: 1e-4 },
  'half disc with corners': { path: pathOf([arc(10, PI)], true), profile: disc(0.5), slack: 1e-3 },
}

describe.each(Object.entries(CASES))('the sweep of a %s', (_, { path, profile, ...expected }) => {
  const volume = core.area(profile) * core.length(path)

  it('has the volume area × length, and the simplest faces', () => {
    expectBody(sweep({ path }, profile), { volume, ...expected })
  })

  it('has it also reversed, turned, mirrored and far away', () => {
    const paths = [
      core.reverse(path),
      ...Object.values(MOTIONS).map((matrix) => core.transform(matrix, path)),
    ]
    // Away from a level plane a square starts askew, and its corner reaches past the axis.
    for (const each of paths.slice(0, core.length(path) > 2 ? 4 : 1))
      expect(abs(core.volume(sweep({ path: each }, core.reverse(profile))) / volume - 1)).toBeLessThan(
        expected.slack ?? 1e-7,
      )
  })
})

it('starts as the profile lies along Z, and upright on a level path', () => {
  const profile = rectangle(2, 4, [3, 2])
  const boxAlong = (path) => core.boundingBox(sweep({ path }, profile)).flat()
  expectNear(boxAlong(lines([0, 0, 0, 0, 0, 5])), [2, 0, 0, 4, 4, 5])
  expectNear(boxAlong(lines([0, 0, 0, 0, 0, -5])), [2, -4, -5, 4, 0, 0])
  expectNear(boxAlong(curveOf(0, 0, 5, 0)), [0, 2, 0, 5, 4, 4])
  expectNear(boxAlong(curveOf(0, 0, 0, 5)), [-4, 0, 0, -2, 5, 4])
})

it("follows Pappus's rules", () => {
  expectBody(sweep({ path: arc(10, 4) }, disc(1, [3, 5])), {
    volume: PI * 7 * 4,
    kinds: { torus: 1, plane: 2 },
  })
  const sheet = sweep({ path: arc(10, 4) }, curveOf(0, 0, -3, 4))
  expect(core.area(sheet)).toBeCloseTo(5 * 11.5 * 4, 9)
  expect(sweep({ path: arc(10, 4) }, disc(1).paths[0]).caps).toEqual([])
})

it('turns against the Frenet frame of a helix by its torsion', () => {
  const [radius, rise, turn] = [10, 3, 4 * PI]
  const path = core.curveFrom({
    point: (t) => [radius * cos(t), radius * sin(t), rise * t],
    to: turn,
    tolerance: 1e-7,
  })
  const { patches } = sweep({ path }, curveOf(0, 0, 1, 0))
  const speed = hypot(radius, rise)
  const angleAt = ([origin, tip]) => {
    const [x, y, z] = tip.map((value, axis) => value - origin[axis])
    return Math.atan2((z * radius - y * rise) / speed, -x)
  }
  const ends = [
    patches[0].controlPoints.map((row) => row[0]),
    patches.at(-1).controlPoints.map((row) => row.at(-1)),
  ]
  expect(sin((angleAt(ends[1]) - angleAt(ends[0]) + (turn * rise) / speed) / 2)).toBeCloseTo(0, 5)
})

it('keeps a pipe within the tolerance of its radius, in few patches', () => {
  const random = randomSource(4)
  for (const k of times(4)) {
    const tolerance = 10 ** -(2 + (k % 4))
    const points = [0, 1, 2, 3, 4].map((step) => [20 * step, random(-9, 9), random(-9, 9)])
    const path = core.curveThrough({ points })
    const pipe = sweep({ path, tolerance }, disc(2))
    expect(pipe.patches.length).toBeLessThan(4 * 8 * tolerance ** (-1 / 6))
    for (const index of pipe.patches.keys()) {
      const point = core.valueAt({ index, u: random(0, 1), v: random(0, 1) }, pipe)
      expect(abs(core.closestPoint({ point }, path).distance - 2)).toBeLessThan(tolerance)
    }
  }
})

it('closes a path with a slight kink, round which a symmetric profile turns', () => {
  const [first, ...rest] = knot.segments
  const controlPoints = first.controlPoints.with(
    1,
    first.controlPoints[1].map((x) => x + 1e-4),
  )
  const path = pathOf([core.bezierCurve({ controlPoints }), ...rest], true)
  const volume = 4 * core.length(path)
  expectBody(sweep({ path, tolerance: 0.01 }, rectangle(2, 2)), { volume, slack: 0.003 })
})

it('says how far a mitre on a curve is from the true sweep', () => {
  const path = pathOf([arc(10, PI)], true)
  refusedAt(() => sweep({ path, tolerance: 0.01 }, disc(1)), /mitre .* by about 0.05/)
  const { patches } = sweep({ path, tolerance: 0.06 }, disc(1))
  for (const patch of patches) {
    for (const v of [0, 0.25, 0.5, 0.75, 1]) {
      const [x, y, z] = core.valueAt({ u: 0, v }, patch)
      expect(Math.min(...[hypot(x, y) - 10, y].map((out) => abs(hypot(out, z) - 1)))).toBeLessThan(0.06)
    }
  }
})

it('holds a mitre on a curve to the tolerance on the inside of the bend, and to a stated default', () => {
  const path = pathOf([arc(4, PI)], true)
  // The inner side has the radius 3, and the mitre is 1 deep: √10 − 3 is more than d² / 2R = 0.125.
  refusedAt(() => sweep({ path, tolerance: 0.14 }, rectangle(2, 2)), /by about 0.1623/)
  for (const patch of sweep({ path, tolerance: 0.175 }, rectangle(2, 2)).patches) {
    for (const [u, v] of [0, 1].flatMap((u) => [0, 0.1, 0.5, 0.9, 1].map((v) => [u, v]))) {
      const [x, y] = core.valueAt({ u, v }, patch)
      if (patch.controlPoints[0].length > 2) expect(abs(abs(hypot(x, y) - 4) - 1)).toBeLessThan(0.175)
    }
  }
  const lens = pathOf([arc(10, 2)], true)
  refusedAt(() => sweep({ path: lens }, rectangle(3, 0.2)), /mitre .* on a curve/)
})

it('follows a path with doubled end control points within the tolerance', () => {
  const paths = [
    curveOf(0, 0, 0, 0, 20, 0, 30, 20),
    curveOf(0, 0, 10, 20, 30, 20, 30, 20),
    curveOf(0, 0, 0.001, 0, 20, 0, 30, 20),
    pathOf([curveOf(-9, 0, 0, 0), curveOf(0, 0, 0, 0, 20, 0, 30, 20)]),
    core.bezierCurve({
      controlPoints: inSpace(0, 0, 0, 0, 0, 0, 20, 0, 0, 30, 20, 0, 30, 30, 20, 30, 30, 20),
    }),
  ]
  for (const path of paths) {
    const pipe = sweep({ path, tolerance: 1e-3 }, disc(1))
    expectBody(pipe, { volume: PI * core.length(path), slack: 1e-3 })
    const axis = core.transform([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1], path)
    for (const patch of pipe.patches) {
      for (const v of [0.02, 0.3, 0.6, 0.98]) {
        const [x, y, z] = core.valueAt({ u: 0.3, v }, patch)
        expect(abs(core.closestPoint({ point: [x, y, z + 1] }, axis).distance - 1)).toBeLessThan(1e-3)
      }
    }
  }
  expect(sweep({ path: paths[0] }, disc(2)).caps).toHaveLength(2)
  refusedAt(() => sweep({ path: paths[0] }, disc(8)), /doubled there, give a wider tolerance/)
  expect(sweep({ path: paths[0], tolerance: 0.02 }, disc(8)).caps).toHaveLength(2)
})

describe('a sweep that runs into itself', () => {
  const itself = /runs into itself/

  it('is refused at a bend that is tighter than the profile', () => {
    const parabola = curveOf(-4, 8, 0, -8, 4, 8)
    expectNear(
      refusedAt(() => sweep({ path: parabola }, disc(1.01)), /radius of 1, and the profile reaches 1.01/),
      [0, 0, 0],
    )
    expect(sweep({ path: parabola }, disc(0.99)).caps).toHaveLength(2)
    expect(sweep({ path: parabola }, rectangle(6, 30, [-2.5, 0])).caps).toHaveLength(2)
    refusedAt(() => sweep({ path: arc(2, 1) }, disc(3)), itself)
  })

  it('is refused at a corner without room', () => {
    refusedAt(() => sweep({ path: polylineOf([0, 0, 9, 0, 9, 1.9, 0, 1.9]) }, disc(1)), /mitre/)
    expect(sweep({ path: polylineOf([0, 0, 9, 0, 9, 2.01, 0, 2.01]) }, disc(1)).caps).toHaveLength(2)
    expectNear(
      refusedAt(() => sweep({ path: polylineOf([0, 0, 9, 0, 4, 0]) }, disc(1)), /turns back/),
      [9, 0, 0],
    )
  })

  it('is refused where distant parts cross', () => {
    const over = (height) => lines([-9, 0, 0, 9, 0, 0, 9, 9, 0, 0, 9, height, 0, -9, height])
    for (const profile of [disc(1), rectangle(1.4, 1.4)])
      for (const height of [0, 1])
        expect(hypot(...refusedAt(() => sweep({ path: over(height) }, profile), itself))).toBeLessThan(2)
    refusedAt(() => sweep({ path: over(1.999) }, disc(1)), itself)
    expect(sweep({ path: over(2.001) }, disc(1)).caps).toHaveLength(2)
    refusedAt(
      () =>
        sweep(
          { path: pathOf([arc(9, 4), core.bezierArc({ radius: 9, startAngle: 4, endAngle: 0.3 })]) },
          disc(1),
        ),
      itself,
    )
  })

  it('is told from a spring whose turns nearly touch', () => {
    const path = helix(10, 2, 3)
    expect(core.volume(sweep({ path }, disc(0.995))) / core.length(path)).toBeCloseTo(PI * 0.995 ** 2, 3)
    refusedAt(() => sweep({ path }, disc(1.005)), itself)
  })

  it('is told from a strip that is wound closely', () => {
    const path = core.curveFrom({ point: (t) => [cos, sin].map((f) => (5 + t / 20) * f(t)), to: 8 * PI })
    expect(core.volume(sweep({ path }, rectangle(0.31, 20))) / core.length(path)).toBeCloseTo(6.2, 3)
    refusedAt(() => sweep({ path }, rectangle(0.32, 20)), itself)
  })
})

it('refuses what cannot be swept', () => {
  expect(() => sweep({ path: curveOf(1, 1, 1, 1) }, disc(1))).toThrow(/no length/)
  expect(() => sweep({ path: regionOf(disc(9), disc(5)) }, disc(1))).toThrow(/one path/)
  expect(() => sweep({ path: arc(9, 1) }, lines([0, 0, 0, 1, 0, 1]))).toThrow(/XY plane/)
})
