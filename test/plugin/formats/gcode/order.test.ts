import { describe, expect, it } from 'vitest'
import { pathsOf, startOf } from '../../../../core/shapes/parts'
import { cuttingOrder } from '../../../../plugin/formats/gcode/order'
import { bezierArc, bezierCircle, bezierPath, bezierRectangle, writeDrawing } from '../../../../plugin/index'
import { replay } from '../../../support/gcode'
import { curveOf, gap, randomSource, shuffled, sidesOf, times, xy } from '../../../support/random'

const disc = (x, y, radius) => pathsOf(bezierCircle({ center: [x, y], radius }))[0]
const square = (x, y, side) => pathsOf(bezierRectangle({ center: [x, y], size: [side, side] }))[0]

describe('the order of cutting', () => {
  it('puts each disc after all within it, however they nest, touch and cross', () => {
    const random = randomSource(3)
    for (let left = times(30).length; left > 0; left--) {
      const discs = Array.from({ length: 60 }, () =>
        [random(0, 20), random(0, 20), 16 ** random()].map(Math.round),
      )
      const paths = discs.map((numbers) => disc(...numbers))
      const order = cuttingOrder(paths, 1e-6).map((path) => discs[paths.indexOf(path)])
      expect(order.toSorted()).toEqual(discs.toSorted())
      const late = order.filter(([x, y, r], k) =>
        order.slice(0, k).some(([X, Y, R]) => r < R && Math.hypot(x - X, y - Y) + r <= R),
      )
      expect(late).toEqual([])
    }
  })

  it.each([
    ['an inscribed disc', disc(0, 0, 5), square(0, 0, 10)],
    [
      'a hole in an outline with a tab',
      disc(-3, 0, 1),
      bezierArc({ center: [-9, 0], radius: 9, endAngle: 6.25 }),
    ],
    [
      'a hole in a figure of eight',
      disc(8, 0, 1),
      bezierPath({ segments: sidesOf(xy(0, -4, 10, 4, 10, -4, 0, 4)), closed: true }),
    ],
    [
      'a mark that runs over the edge',
      bezierPath({ segments: [curveOf([9, 9], [30, 9])] }),
      square(5, 5, 10),
    ],
  ])('cuts %s first', (_, inner, outer) => {
    expect(cuttingOrder([outer, inner], 1e-6).at(-1)).toBe(outer)
    expect(cuttingOrder([inner, outer], 1e-6).at(-1)).toBe(outer)
  })

  it('finishes part by part, across layers, with marks before their outline', () => {
    const part = (x) => [disc(x, 0, 9), disc(x, 0, 6), disc(x, 0, 3), curveOf([x, 1], [x, 2])]
    const shapes = shuffled([10, 30, 50].flatMap(part), randomSource(1))
    const entities = shapes.map((shape, k) => ({ layer: `L${k % 5}`, shape }))
    const { cuts } = replay(writeDrawing({ format: 'gcode' }, { units: 'mm', entities }))
    expect(cuts.map(([{ from }]) => from[0])).toEqual([10, 13, 16, 19, 30, 33, 36, 39, 50, 53, 56, 59])
  })

  it('keeps rapids short on a grid of holes, and zigzags through hatching', () => {
    const travel = (paths) => {
      const order = cuttingOrder(shuffled(paths, randomSource(2)), 0)
      const end = (k) => order[k].segments.at(-1).controlPoints.at(-1)
      return order.slice(1).reduce((sum, path, k) => sum + gap(end(k), startOf(path.segments[0])), 0)
    }
    const range = (length) => Array.from({ length }, (_, k) => k)
    expect(travel(range(900).map((k) => disc(k % 30, Math.floor(k / 30), 0.3)))).toBeLessThan(1.3 * 900)
    expect(travel(range(50).map((k) => bezierPath({ segments: [curveOf([0, k], [99, k])] })))).toBe(49)
  })

  it('nests deeper than the stack', () => {
    const rings = Array.from({ length: 15_000 }, (_, k) => square(0, 0, k + 1))
    expect(cuttingOrder(rings.toReversed(), 0).every((path, k) => path === rings[k])).toBe(true)
  })
})
