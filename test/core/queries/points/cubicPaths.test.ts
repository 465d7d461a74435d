import { expect, it } from 'vitest'
import {
  bezierCurve,
  bezierRegion,
  curveThrough,
  intersections,
  invert,
  valueAt,
} from '../../../../core/index'
import { asCubic } from '../../../../core/prepared/cubic'
import { isBesideStrip } from '../../../../core/queries/intersections/cubicStrip'
import { randomSource, times } from '../../../support/random'

const random = randomSource(31)
const pointsOf = (count: number): number[][] => times(count).map(() => [random(0, 100), random(0, 100)])
const cubic = (controlPoints: number[][]) =>
  bezierCurve({ controlPoints, weights: times(4).map(() => random(0.2, 5)) })

it('inverts on paths and regions of cubics as the M-rep does', () => {
  for (let count = 0; count < 100; count++) {
    const points = times(5).map((k) => [Math.cos, Math.sin].map((f) => random(45, 50) * f(1.25 * k)))
    const path = curveThrough({ points: count % 2 === 0 ? points : pointsOf(5), closed: count % 2 === 0 })
    const t = count % 5 === 0 ? 0 : random(0, 1)
    const shape = count % 4 === 0 ? bezierRegion({ paths: [path] }) : path
    const point = valueAt(t, path.segments[count % 3])
    const [found, expected] = (['auto', 'mrep'] as const).map((method) => invert({ point, method }, shape))
    expect(found.map(({ path, index, t }) => [path, index, t])).toEqual(
      expected.map(({ path, index, t }) => [path, index, expect.closeTo(t, 8)]),
    )
  }
})

it('never parts two cubics by a strip if they come within the margin', () => {
  let parted = 0
  for (let count = 0; count < 3000; count++) {
    const a = cubic(pointsOf(4))
    const [x, y] = valueAt(random(0, 1), a)
    const turn = random(0, 7)
    const near = (reach: number) =>
      cubic(times(4).map((k) => [x + (reach + k) * Math.cos(turn), y + (reach + k) * Math.sin(turn)]))
    const [own, close, far] = [a, near(0.99), near(30)].map((curve) => asCubic(curve)!)
    expect(isBesideStrip(own, close, 1) || isBesideStrip(close, own, 1)).toBe(false)
    if (isBesideStrip(own, far, 1)) parted++
  }
  expect(parted).toBeGreaterThan(300)
})

it('crosses a parabola in disguise with a cubic as the M-rep does', () => {
  for (let count = 0; count < 100; count++) {
    const [p, q, r] = pointsOf(3)
    const handle = (end: number[]): number[] => end.map((value, axis) => (value + 2 * q[axis]) / 3)
    const [a, b] = [bezierCurve({ controlPoints: [p, handle(p), handle(r), r] }), cubic(pointsOf(4))]
    const [found, expected] = (['auto', 'mrep'] as const).map((method) =>
      intersections({ method }, a, b).points.flatMap((hit) => [
        hit.a.t,
        hit.b.t,
        ...hit.point,
        ...hit.b.point,
      ]),
    )
    expect(found).toEqual(expected.map((value) => expect.closeTo(value, 7)))
  }
})
