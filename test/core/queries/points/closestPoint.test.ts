import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { bezierRegion } from '../../../../core/builders/bezierRegion'
import { bezierCircle } from '../../../../core/builders/planeShapes'
import { bezierCylinder, bezierSphere, bezierTorus } from '../../../../core/builders/solids'
import { closestPoint } from '../../../../core/queries/points/closestPoint'
import { invert } from '../../../../core/queries/points/invert'
import { bezierCurve, bezierPatch } from '../../../../core/shapes/constructors'
import { casesDirectory, describeWithCases } from '../../../support/cases'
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
import { plainFacePoint, troublesomeFaces, wildPatch, wildTriangle } from '../../../support/surfaces'

const steps = (count) => Array.from({ length: count + 1 }, (_, k) => k / count)

describe('closestPoint', () => {
  it('never loses to brute force on curves', () => {
    const random = randomSource(5)
    for (const k of times(40)) {
      const dimension = 2 + (k % 2)
      const curve = randomCurve(random, 1 + (k % 21), { dimension })
      const samples = steps(500).map((t) => plainPoint(curve, t))
      for (let n = 0; n < 10; n++) {
        const point = samples[0].map(() => random(-20, 120))
        const { t, distance } = closestPoint({ point }, curve)
        const nearby = [-1e-5, 1e-5].map((step) => plainPoint(curve, Math.min(Math.max(t + step, 0), 1)))
        expect(distance).toBeLessThanOrEqual(
          Math.min(...[...samples, ...nearby].map((p) => gap(p, point))) + 1e-12,
        )
        expect(gap(plainPoint(curve, t), point)).toBeCloseTo(distance, 10)
      }
    }
  })

  it('never loses to brute force on faces', () => {
    const random = randomSource(6)
    for (const k of times(2)) {
      const faces = [
        wildPatch(random),
        wildPatch(random, 5, 2),
        wildTriangle(random),
        ...Object.values(troublesomeFaces(random)),
      ]
      for (const [index, face] of faces.entries()) {
        const inside = (u, v) =>
          u >= 0 && v >= 0 && (face.type === 'bezierPatch' ? Math.max(u, v) : u + v) <= 1
        const around = (us, vs) =>
          us.flatMap((u) => vs.filter((v) => inside(u, v)).map((v) => plainFacePoint(face, u, v)))
        const samples = around(steps(32), steps(32))
        const size = gap(samples[0], samples.at(-1))
        for (let n = 0; n < 8; n++) {
          const point = samples[Math.floor(random(0, samples.length))].map(
            (x) => x + size * random(-1, 1) * 3 ** -n,
          )
          const { u, v, distance } = closestPoint({ point }, face)
          const nearby = around([u - 1e-4, u, u + 1e-4], [v - 1e-4, v, v + 1e-4])
          const brute = Math.min(...[...samples, ...nearby].map((p) => gap(p, point)))
          expect(distance, `round ${k}, face ${index}`).toBeLessThanOrEqual(brute + 1e-10)
          expect(gap(plainFacePoint(face, u, v), point)).toBeCloseTo(distance, 9)
        }
      }
    }
  })

  it('gives the closed forms, to rounding error', () => {
    const random = randomSource(7)
    const [circle, sphere] = [bezierCircle({ radius: 5 }), bezierSphere({ radius: 5 })]
    const torus = bezierTorus({ innerRadius: 1, outerRadius: 4 })
    for (const k of times(60)) {
      const point = [random(-9, 9), random(-9, 9), random(-9, 9)].map((x, axis) =>
        axis < k % 3 ? x * 1e-7 : x,
      )
      const [x, y, z] = point
      expectNear(
        closestPoint({ point }, sphere).point,
        point.map((value) => (5 * value) / Math.hypot(x, y, z)),
        1e-6 * (k % 3) + 1e-11,
      )
      expect(closestPoint({ point }, torus).distance).toBeCloseTo(
        Math.abs(Math.hypot(Math.hypot(x, y) - 4, z) - 1),
        11,
      )
      expectNear(
        closestPoint({ point: [y, z] }, circle).point,
        [y, z].map((value) => (5 * value) / Math.hypot(y, z)),
      )
    }
  })

  it('copes where many places are equally near', () => {
    expect(closestPoint({ point: [0, 0] }, bezierCircle({ radius: 5 })).distance).toBeCloseTo(5, 13)
    expect(closestPoint({ point: [0, 0, 0] }, bezierSphere({ radius: 5 })).distance).toBeCloseTo(5, 12)
    const torus = bezierTorus({ innerRadius: 1, outerRadius: 4 })
    expect(closestPoint({ point: [0, 0, 3] }, torus).distance).toBeCloseTo(4, 12)
    expect(closestPoint({ point: [2.4, 3.2, 0] }, torus).distance).toBeCloseTo(1, 12)
    expect(closestPoint({ point: [3, 4] }, curveOf(...xy(0, 0, 0, 0))).distance).toBe(5)
  })

  it('sees caps, and nothing of an empty region', () => {
    const can = bezierCylinder({ radius: 5, height: 2 })
    expect(closestPoint({ point: [1, 1, 0.5] }, can)).toEqual({
      cap: expect.any(Number),
      point: [1, 1, 1],
      distance: 0.5,
    })
    expectNear(closestPoint({ point: [6, 8, 3] }, can).point, [3, 4, 1])
    expect(closestPoint({ point: [0, 0] }, bezierRegion({ paths: [] }))).toBeNull()
  })

  it('finds the extreme point of a cubic from very far away', () => {
    const controlPoints = xy(220.358, 298.765, 217.599, 294.366, 125.952, 143.679, 218.577, 282.212)
    const curve = bezierCurve({ controlPoints, weights: [100, 34, 1, 1] })
    const leftmost = Math.min(...steps(2000).map((t) => plainPoint(curve, t)[0]))
    for (const far of [1e9, 1.5e11, 1e13])
      expect(closestPoint({ point: [-far, 270] }, curve).point[0]).toBeCloseTo(leftmost, 3)
  })

  it('never loses to brute force on a patch that is large enough to be fitted', () => {
    const random = randomSource(9)
    const net = (value) => steps(20).map(() => steps(20).map(value))
    const patch = bezierPatch({
      controlPoints: net(() => [random(), random(), random()]),
      weights: net(() => random(0.5, 2)),
    })
    const samples = steps(24).flatMap((u) => steps(24).map((v) => plainFacePoint(patch, u, v)))
    for (const planted of [samples[137], samples[402]])
      expect(closestPoint({ point: planted }, patch).distance).toBeLessThan(1e-12)
    const point = [0.5, 0.4, 1.2]
    const least = Math.min(...samples.map((sample) => gap(sample, point)))
    expect(closestPoint({ point }, patch).distance).toBeLessThanOrEqual(least + 1e-12)
  })

  it('refuses a point of the wrong dimension', () => {
    expect(() => closestPoint({ point: [0, 0] }, bezierSphere())).toThrow(/shape is 3D/)
  })
})

describeWithCases('reports against other libraries', () => {
  const reports = JSON.parse(readFileSync(`${casesDirectory}/reports.json`, 'utf8'))
  it.each(reports.filter(({ point }) => point))('$operation: $kind', ({ operation, a, point, expected }) => {
    const curve = bezierCurve(a)
    const answers =
      operation === 'invert'
        ? ['auto', 'mrep'].map((method) => invert({ point, method }, curve))
        : [[closestPoint({ point }, curve)]]
    for (const found of answers) {
      expectNear(
        found.map(({ t }) => t),
        expected.t,
        1e-13,
      )
      for (const { distance } of found) expect(distance).toBeCloseTo(expected.distance, 13)
    }
  })
})
