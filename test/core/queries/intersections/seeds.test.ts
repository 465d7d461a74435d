import { describe, expect, it } from 'vitest'
import { toHomogeneous } from '../../../../core/bernstein/homogeneous'
import { elevateCurve, sliceCurve } from '../../../../core/curves/edit'
import { rankDrops } from '../../../../core/implicit/mrep/drops'
import { representationOf } from '../../../../core/implicit/mrep/preimages'
import { hasCheapPencil, seedsOf } from '../../../../core/queries/intersections/pairing'
import { bezierCurve } from '../../../../core/shapes/constructors'
import {
  curveOf,
  expectNear,
  gap,
  plainPoint,
  randomCurve,
  randomSource,
  times,
  xy,
} from '../../../support/random'
import {
  anyParameters,
  plainFacePoint,
  troublesomeFaces,
  wildPatch,
  wildTriangle,
} from '../../../support/surfaces'

/** The curve, moved so that its point at `t` is `point`. */
function through(curve, t, point) {
  const own = plainPoint(curve, t)
  const controlPoints = curve.controlPoints.map((p) => p.map((x, k) => x - own[k] + (point[k] ?? 0)))
  return bezierCurve({ controlPoints, weights: curve.weights })
}

/** Some seed has s to that error, and the other parameters roughly. */
function expectSeed(seeds, [s, u, v = 0], error, otherError = 0.05) {
  const near = seeds.filter((seed) => gap([seed.u, seed.v], [u, v]) < otherError)
  expect(Math.min(...near.map((seed) => Math.abs(seed.s - s)))).toBeLessThan(error)
}

// y = x² for x = 2t − 1.
const parabola = curveOf(...xy(-1, 1, 0, -1, 1, 1))
const level = (y) => curveOf([-1, y], [1, y])
// Its double point is at t = 1/2 ± √(3/28).
const loop = curveOf(...xy(0, 0, 3, 2, -1, 2, 2, 0))
const node = [0.5 - Math.sqrt(3 / 28), 0.5 + Math.sqrt(3 / 28)]

describe('the eigenvalues of the pencil', () => {
  it('are the algebraic intersections, also complex ones and those past the ends', () => {
    const pencil = representationOf(parabola).pencil({ kind: 'curve', n: 1, m: 0 })
    const drops = (y) =>
      rankDrops(pencil, toHomogeneous(level(y).controlPoints, [1, 1], [0, 0]))
        .values.sort((a, b) => a.re + a.im - b.re - b.im)
        .flatMap(({ re, im }) => [re, im])
    expectNear(drops(9), [-1, 0, 2, 0])
    expectNear(drops(-4), [0.5, -1, 0.5, 1])
  })

  it('are the seeds: unpolished, yet exact, and one for each crossing', () => {
    const seeds = seedsOf(level(0.09), parabola, 1e-9)
    expectNear(
      seeds.flatMap(({ s, u }) => [s, u]),
      [0.35, 0.35, 0.65, 0.65],
      1e-13,
    )
  })

  it('show a near miss as the real part of a complex pair', () => {
    // x = 2s − 1 on y = 0.02x − 0.000101 gives x = 0.01 ± 0.001i, a gap of 1e-6.
    expectSeed(seedsOf(curveOf([-1, -0.020101], [1, 0.019899]), parabola, 2e-6), [0.505, 0.505], 1e-12)
  })
})

describe('seedsOf', () => {
  it.each([
    [2, 2],
    [3, 3],
    [2, 3],
    [3, 2],
  ])('finds planted crossings of a %dD and a %dD curve', (own, other) => {
    const random = randomSource(own + 4 * other)
    for (const k of times(60)) {
      const [s, u, scale] = [random(), random(), 10 ** random(-6, 6)]
      let a = randomCurve(random, k < 4 ? 64 : 1 + (k % 9), { dimension: own, scale })
      let b = randomCurve(random, k % 30 ? 1 + (k % 7) : 64, { dimension: other, scale })
      if (own > other) a = through(a, s, plainPoint(b, u))
      else b = through(b, u, plainPoint(a, s))
      expectSeed(seedsOf(a, b, 1e-7 * scale), [s, u], 1e-6)
    }
  })

  it('keeps two close crossings apart, however the curves are written', () => {
    for (const degree of [2, 5, 40]) {
      const seeds = seedsOf(elevateCurve(level(1e-8), degree), elevateCurve(parabola, degree), 1e-9)
      for (const s of [0.49995, 0.50005]) expectSeed(seeds, [s, s], 1e-7)
    }
  })

  it('lands within the tolerance of a contact of any order', () => {
    for (const d of [2, 3, 4, 6, 9]) {
      // y = (x − 0.3)ᵈ
      const power = curveOf(...Array.from({ length: d + 1 }, (_, k) => [k / d, 0.7 ** k * (-0.3) ** (d - k)]))
      const axis = curveOf([0, 0], [1, 0])
      expectSeed(seedsOf(power, axis, 1e-9), [0.3, 0.3], 1e-9 ** (1 / d), 0.2)
      expectSeed(seedsOf(axis, power, 1e-9), [0.3, 0.3], 1e-9 ** (1 / d), 0.2)
    }
  })

  it('finds the double point of a singular pencil, in both orders', () => {
    for (const curve of [loop, elevateCurve(loop, 20)]) {
      expectSeed(seedsOf(curve, curve, 1e-9), node, 1e-9)
      expectSeed(seedsOf(curve, curve, 1e-9), node.toReversed(), 1e-9)
    }
    expectSeed(
      seedsOf(sliceCurve(loop, 0, 0.5), sliceCurve(loop, 0.5, 1), 1e-9),
      [2 * node[0], 2 * node[1] - 1],
      1e-9,
    )
  })

  it('tells the branches of a tiny loop apart', () => {
    // x = 1/2 where (t − 1/2)² = 3e / (4(2 + 3e)).
    const e = 2e-6
    const tiny = curveOf(...xy(0, 0, 1 + e, 1, -e, 1, 1, 0))
    const half = Math.sqrt((3 * e) / (4 * (2 + 3 * e)))
    expectSeed(seedsOf(tiny, tiny, 1e-12), [0.5 - half, 0.5 + half], 1e-6, half / 2)
  })

  it('is finite for curves that are points', () => {
    const point = curveOf([0, 0], [0, 0], [0, 0])
    for (const [a, b] of [
      [point, parabola],
      [parabola, point],
      [point, point],
    ]) {
      expect(seedsOf(a, b, 1e-9).flatMap(Object.values).every(Number.isFinite)).toBe(true)
    }
    expectSeed(seedsOf(point, parabola, 1e-9), [0.5, 0.5], 1)
  })
})

describe('seedsOf', () => {
  const random = randomSource(5)
  const faces = {
    ...troublesomeFaces(random),
    wild: wildPatch(random),
    high: wildPatch(random, 12, 9),
    highTriangle: wildTriangle(random, 7),
  }

  it.each(Object.entries(faces))('finds planted lines and curves on the face "%s"', (_, face) => {
    const size = gap(plainFacePoint(face, 0, 0), plainFacePoint(face, 0.5, 0.5))
    for (const k of times(6)) {
      const [s, [u, v]] = [random(), anyParameters(face, random)]
      const curve = randomCurve(random, 1 + (k % 3), { dimension: 3, scale: size / 50 })
      expectSeed(seedsOf(through(curve, s, plainFacePoint(face, u, v)), face, 1e-9 * size), [s, u, v], 1e-6)
    }
  })

  it('refuses a matrix past the limit, and pencils that would take too long', () => {
    const [huge, large] = [wildPatch(random, 17), wildPatch(random, 12)]
    const edge = bezierCurve({ controlPoints: large.controlPoints[0], weights: large.weights[0] })
    expect(() => seedsOf(edge, huge, 1e-7)).toThrow(/rows of the M-rep is 578/)
    expect(() => seedsOf(edge, large, 1e-11)).toThrow(/too long: use 'auto'/)
  })

  it('is cheap for low degrees only', () => {
    expect(hasCheapPencil(loop, faces.wild, 1e-9)).toBe(true)
    expect(hasCheapPencil(loop, faces.wild, 1)).toBe(false)
    expect(hasCheapPencil(loop, faces.high, 1e-9)).toBe(false)
    expect(hasCheapPencil(elevateCurve(loop, 30), loop, 1e-9)).toBe(false)
  })
})
