// The fast paths for lone plane cubics, against the general search, which the same curve gets as a path.
import { describe, expect, it } from 'vitest'
import {
  bezierCurve,
  bezierPath,
  closestPoint,
  intersections,
  invert,
  normalAt,
  valueAt,
} from '../../../../core/index'
import { cubicOf } from '../../../../core/prepared/cubic'
import { intersectCubics } from '../../../../core/queries/intersections/cubics'
import { closestOnCubic } from '../../../../core/prepared/closestOnCubic'
import { curveOf, expectNear, randomSource, times, xy } from '../../../support/random'

const asPath = (curve) => bezierPath({ segments: [curve], closed: false })

const moved = (curve, [dx, dy]) =>
  bezierCurve({ ...curve, controlPoints: curve.controlPoints.map(([x, y]) => [x + dx, y + dy]) })

/** A third are on a small grid, where cusps, lines and shared points are common; a few are nearly flat. */
function scene(random, k) {
  const size = 10 ** random(-6, 6)
  const offset = k % 5 === 0 ? size * 10 ** random(0, 4) : 0
  const squash = k % 11 === 0 ? 10 ** random(-8, 0) : 1
  const coordinate = () => (k % 3 === 0 ? Math.floor(random(0, 5)) / 4 : random())
  const point = () => [offset + size * coordinate(), offset + size * squash * coordinate()]
  const curve = () => {
    const controlPoints = [point(), point(), point(), point()]
    return bezierCurve({ controlPoints, weights: controlPoints.map(() => (k % 2 ? 1 : 10 ** random(-1, 1))) })
  }
  const parameter = () => [10 ** random(-9, -3), 0.5, 1][k % 13] ?? random()
  const nudge = () => size * random(-1, 1) * 10 ** random(-12, -5)
  return { size, rounding: 1e-13 * (size + offset), point, curve, parameter, nudge }
}

function sweep(seed, check) {
  const random = randomSource(seed)
  for (const k of times(1000)) check(scene(random, k), k)
}

describe('a lone plane cubic', () => {
  it('is inverted as a path is', () =>
    sweep(5, ({ curve, parameter, nudge, rounding }) => {
      const shape = curve()
      const point = valueAt(parameter(), shape).map((value) => value + nudge())
      const [quick, plain] = [shape, asPath(shape)].map((either) => invert({ point }, either))
      expectNear(
        quick.map(({ t }) => t),
        plain.map(({ t }) => t),
        1e-9,
      )
      for (const found of quick) expectNear(found.point, valueAt(found.t, shape), rounding)
    }))

  it('has the closest point that a path has', () =>
    sweep(6, ({ curve, parameter, nudge, rounding, size, ...rest }, k) => {
      const shape = curve()
      const point = k % 4 ? rest.point() : valueAt(parameter(), shape).map((value) => value + nudge())
      const [quick, plain] = [shape, asPath(shape)].map((either) => closestPoint({ point }, either))
      expectNear(quick.distance, plain.distance, rounding)
      expectNear(quick.point, plain.point, 1e-7 * size)
      expectNear(quick.point, valueAt(quick.t, shape), rounding)
    }))

  it('meets another as a path does, also where they all but touch', () =>
    sweep(7, ({ curve, parameter, nudge, rounding }, k) => {
      const a = curve()
      let b = curve()
      if (k % 4 === 1 && k % 3 !== 0) {
        // The second is moved to where it is parallel to the first, or ends on it.
        const t = parameter()
        const [onA, [nx, ny]] = [valueAt(t, a), normalAt(t, a)]
        const far = closestPoint(
          { point: [onA[0] + nx * 1e19 * rounding, onA[1] + ny * 1e19 * rounding] },
          b,
        ).point
        const gap = nudge()
        b = moved(b, [onA[0] - far[0] + gap * nx, onA[1] - far[1] + gap * ny])
      }
      const [quick, plain] = [intersections({}, a, b), intersections({}, asPath(a), asPath(b))]
      expect(quick.overlaps).toEqual(plain.overlaps)
      expect(quick.points.map(({ kind }) => kind)).toEqual(plain.points.map(({ kind }) => kind))
      // Rounding decides the order of hits at one place of `a`.
      const parameters = ({ points }) => [
        points.map((hit) => hit.a.t),
        points.map((hit) => hit.b.t).sort((x, y) => x - y),
      ]
      expectNear(parameters(quick), parameters(plain), 1e-10)
      for (const hit of quick.points) {
        expectNear(hit.point, valueAt(hit.a, a), rounding)
        expectNear(hit.b.point, valueAt(hit.b, b), rounding)
      }
    }))

  it('gives the same answers at every scale', () => {
    for (let power = -88; power < 50; power++) {
      const scaled = (...values) => xy(...values.map((value) => value * 10 ** power))
      const wave = curveOf(...scaled(0, 0, 1, 3, 2, -3, 3, 0))
      expectNear(
        invert({ point: valueAt(0.3, wave) }, wave).map(({ t }) => t),
        [0.3],
      )
      const { points } = intersections({}, wave, curveOf(...scaled(1.5, -1, 1.5, 0, 1.5, 2, 1.5, 3)))
      expectNear(
        points.map(({ a }) => a.t),
        [0.5],
      )
    }
  })

  it('seldom needs the general search', () => {
    const random = randomSource(8)
    const point = () => [random(0, 100), random(0, 100)]
    const cubic = () => cubicOf(bezierCurve({ controlPoints: [point(), point(), point(), point()] }))
    const settings = { tolerance: 1e-7, rounding: 1e-13, method: 'auto' }
    const shareOf = (answer) => Array.from({ length: 500 }, answer).filter(Boolean).length / 500
    expect(shareOf(() => closestOnCubic(cubic(), point()))).toBeGreaterThan(0.98)
    expect(shareOf(() => intersectCubics(cubic(), cubic(), settings))).toBeGreaterThan(0.95)
  })
})
