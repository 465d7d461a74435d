import { describe, expect, it } from 'vitest'
import * as core from '../../../core/index'
import { bodiesOf } from '../../../core/solids/bodies'
import { solidOfSurface } from '../../../core/solids/fromSurface/toSolid'
import { BUILT_SOLIDS } from '../../support/builtSolids'
import { ringAndBall, solidOf } from '../../support/trimmedSolids'

const { PI } = Math

/** Each ball is `[origin, radius]`, and a cavity has a negative radius. */
const balls = (...list) =>
  solidOf(
    [],
    list.map(([origin, radius]) => [
      {
        kind: 'sphere',
        origin,
        axis: [0, 0, 1],
        xAxis: [1, 0, 0],
        sweep: 2 * PI,
        radius: Math.abs(radius),
        latitudes: [-PI / 2, PI / 2],
      },
      [],
      radius < 0,
    ]),
  )

const outline = (solid) =>
  bodiesOf(solid).bodies.map(({ outer, cavities }) => [outer, ...cavities].flatMap(({ faces }) => faces))

describe('bodiesOf', () => {
  it('gives a cavity to the body that holds it, not to one whose box does', () => {
    expect(outline(ringAndBall().solid)).toEqual([[0, 1], [2]])
    expect(outline(balls([[0, 0, 0], 3], [[2.8, 2.8, 2.8], -0.1], [[4, 4, 4], 3.5]))).toEqual([[0], [2, 1]])
  })

  it('makes a body in a cavity its own, with its own cavities', () => {
    const solid = balls(...[-1, 4, 2, -3].map((radius) => [[0, 0, 0], radius]))
    expect(outline(solid)).toEqual([
      [1, 3],
      [2, 0],
    ])
    expect(core.volume(solid)).toBeCloseTo((4 / 3) * PI * (64 - 27 + 8 - 1), 9)
  })

  it('takes cavities that touch their body and one another', () => {
    expect(outline(balls([[0, 0, 0], 2], [[1, 0, 0], -1], [[-1, 0, 0], -1]))).toEqual([[0, 1, 2]])
  })

  it('sorts many bodies', () => {
    const centers = Array.from({ length: 24 }, (_, k) => [3 * (k % 8), 3 * Math.floor(k / 8), 0])
    const solid = balls(...centers.map((center) => [center, 1]), ...centers.map((center) => [center, -0.5]))
    expect(outline(solid)).toEqual(centers.map((_, k) => [k, k + 24]))
  })

  it('keeps bodies that touch apart, and sheets apart from bodies', () => {
    expect(bodiesOf(core.toSolid({}, BUILT_SOLIDS['stacked boxes'].make())).bodies).toHaveLength(2)
    const patches = [core.bezierSphere({ radius: 5 }), core.bezierSphere().patches[0]]
    const { bodies, sheets } = bodiesOf(solidOfSurface('shape', core.bezierSurface({ patches })))
    expect([bodies.length, bodies[0].cavities.length, sheets.length]).toEqual([1, 0, 1])
    expect(bodiesOf(balls())).toEqual({ bodies: [], sheets: [] })
  })

  it.each([
    ['beside a body', [[5, 0, 0], -1]],
    ['in a cavity', [[0, 0, 0], -1]],
  ])('refuses a cavity %s, as volume and containsPoint do', (_, stray) => {
    const solid = balls([[0, 0, 0], 3], [[0, 0, 0], -2], stray)
    expect(() => bodiesOf(solid)).toThrow(/inside out at \(.*cavity that lies in no body/)
    expect(() => core.volume(solid)).toThrow(/cavity that lies in no body/)
    expect(() => core.containsPoint({ point: stray[0] }, solid)).toThrow(/cavity that lies in no body/)
  })
})
