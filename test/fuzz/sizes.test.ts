// At any size, an operation gives its closed form or names the limit.
import { describe, expect, it } from 'vitest'
import * as library from '../../plugin/index'

const { PI, sqrt } = Math
const { area, bezierCircle, bezierRectangle, bezierSphere, extrudeSurface, offset, volume } = library

const disc = (radius, x = 0) => bezierCircle({ radius, center: [x, 0] })
const square = (side, at = 0) => bezierRectangle({ size: [side, side], center: [at, at] })
const cube = (side, at) => extrudeSurface({ height: side }, square(side, at))
const rise = (height) =>
  library.bezierCurve({
    controlPoints: [
      [0, 0, 0],
      [0, 0, height],
    ],
  })
const raised = (height, shape) => library.placeAt({ point: [0, 0, height], normal: [0, 0, 1] }, shape)
const enlarged = (k, shape) => library.transform([k, 0, 0, 0, 0, k, 0, 0, 0, 0, k, 0, 0, 0, 0, 1], shape)
const tooSmall = expect.objectContaining({
  code: 'limit-exceeded',
  message: expect.stringMatching(/size of/),
})

const TWO_DISCS = (4 * PI) / 3 + sqrt(3) / 2

describe.each([
  ['union', 1e-90, area, TWO_DISCS, (s) => library.union(disc(s), disc(s, s))],
  ['subtract', 1e-90, area, 3, (s) => library.subtract(square(2 * s), square(2 * s, s))],
  ['fillPaths', 1e-50, area, TWO_DISCS, (s) => library.fillPaths({}, [disc(s), disc(s, s)])],
  ['hull', 1e-50, area, PI + 6, (s) => library.hull(disc(s), disc(s, 3 * s))],
  ['offset', 1e-50, area, 12 + PI, (s) => offset({ delta: s }, square(2 * s))],
  ['stroke', 1e-50, area, 2 * PI, (s) => library.stroke({ width: s }, disc(s))],
  ['fillet', 1e-50, area, 12 + PI, (s) => library.fillet({ radius: s }, square(4 * s))],
  ['chamfer', 1e-50, area, 14, (s) => library.chamfer({ distance: s }, square(4 * s))],
  ['section', 1e-50, area, PI, (s) => library.section({}, bezierSphere({ radius: s }))],
  ['toSolid', 1e-50, volume, 8, (s) => library.toSolid({}, cube(2 * s))],
  ['union of solids', 1e-50, volume, 14, (s) => library.union(cube(2 * s), cube(2 * s, s))],
  ['loft', 1e-50, volume, PI, (s) => library.loft({}, [disc(s), raised(s, disc(s))])],
  ['sweep', 1e-50, volume, PI, (s) => library.sweep({ path: rise(s) }, disc(s))],
])('%s', (_, least, measure, expected, make) => {
  it('is right at the least size', () => {
    expect(measure(enlarged(1 / least, make(least)))).toBeCloseTo(expected, 8)
  })

  it('refuses what is smaller', () => {
    for (const size of [least / 100, 1e-99]) expect(() => make(size)).toThrow(tooSmall)
  })
})

it('refuses regions whose area underflows', () => {
  expect(() => library.union(square(1e-200), square(1e-200, 5e-201))).toThrow(tooSmall)
})

it('refuses tiny outlines that meet, whatever lies far from them', () => {
  expect(() => library.subtract(disc(1e-100), [disc(1e-100, 1e-100), disc(1, 5)])).toThrow(tooSmall)
})

it('refuses solids that have been scaled down', () => {
  const [a, b] = [0, 1].map((at) => enlarged(1e-80, library.toSolid({}, cube(2, at))))
  expect(() => library.union(a, b)).toThrow(tooSmall)
  expect(() => library.intersections({}, a, b)).toThrow(tooSmall)
})

it.each([1e-10, 1e-14, 1e-30])('offsets an outline of radius %d as a point', (radius) => {
  expect(area(offset({ delta: 1 }, disc(radius)))).toBeCloseTo(PI, 8)
  const pierced = library.bezierRegion({ paths: [...square(6).paths, ...disc(radius).paths] })
  expect(area(offset({ delta: -1 }, pierced))).toBeCloseTo(16 - PI, 8)
})
