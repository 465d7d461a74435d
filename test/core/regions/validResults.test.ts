// Every result is a valid input, and a region that did not come from a builder is checked as one that did.
import { describe, expect, it } from 'vitest'
import { simplicityOf } from '../../../core/shapes/simplicity'
import * as library from '../../../plugin/index'
import { clone, nearTangentPair, rigidMotion, usesOf } from '../../support/nearTangent'
import { randomSource, times } from '../../support/random'

const { area, bezierArc, bezierCircle, bezierRectangle, bezierRegion, length, readDrawing, subtract } =
  library
const { toArcs, toPolynomial, toRegions, transform, union, writeDrawing } = library

const disc = (x, y, radius) => bezierCircle({ center: [x, y], radius })
const square = (x, y, side) => bezierRectangle({ center: [x, y], size: [side, side] })
const turned = (angle, shape) => {
  const [c, s] = [Math.cos(angle), Math.sin(angle)]
  return transform([c, s, 0, 0, -s, c, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1], shape)
}
const readBack = (options, shapes) =>
  toRegions({}, readDrawing({ format: options.format }, writeDrawing(options, shapes))).region

/** The area may change by a band round the outlines, as wide as the use may move them. */
function expectUsable(region, use, label) {
  const [found, moved] = use(region)
  expect(Math.abs(found - area(region)), label).toBeLessThanOrEqual((moved + 1e-7) * length(region))
}

describe('a result', () => {
  it.each(times(24))('of near-tangent operands can be used again (%i)', (k) => {
    const random = randomSource(Math.imul(k + 1, 2654435761) >>> 0)
    const { a, b } = nearTangentPair(library, random)
    const results = [union, subtract, library.intersect].map((operate) => operate(a, b))
    const [either, only, both] = results.map(area)
    expect(either + both).toBeCloseTo(area(a) + area(b), 5)
    expect(only + both).toBeCloseTo(area(a), 5)
    const uses = Object.entries(usesOf(library, random)).filter((_, j) => j === 0 || (j + k) % 4 === 0)
    for (const result of results.filter(({ paths }) => paths.length > 0))
      for (const [name, use] of uses) expectUsable(result, use, name)
  })

  it.each([
    ['discs that overlap by 2e-8', union(disc(0, 0, 10), turned(0.1, disc(13 - 2e-8, 0, 3))), 109 * Math.PI],
    ['a square less its inscribed disc', subtract(square(0, 0, 20), disc(0, 0, 10)), 400 - 100 * Math.PI],
    ['the same, turned', turned(0.5, subtract(square(0, 0, 20), disc(0, 0, 10))), 400 - 100 * Math.PI],
  ])('can be used in every way: %s', (_, region, expected) => {
    expect(area(region)).toBeCloseTo(expected, 5)
    for (const [name, use] of Object.entries(usesOf(library, randomSource(1))))
      expectUsable(region, use, name)
    const mesh = library.toGeom3({ tolerance: 0.1 }, clone(library.extrudeSurface({}, region)))
    expect(mesh.polygons.length).toBeGreaterThan(0)
  })

  it('holds no slivers between a shape and its copy from a file', () => {
    for (const side of [0.3, 2, 20, 700]) {
      const shape = turned(Math.PI / 6, square(0, 0, side))
      for (const format of ['dxf', 'svg']) {
        const copy = readBack({ format }, shape)
        expect([subtract(shape, copy).paths, subtract(copy, shape).paths]).toEqual([[], []])
        expect(union(shape, copy).paths[0].segments).toHaveLength(4)
      }
    }
    const plate = turned(
      1,
      subtract(bezierRectangle({ size: [40, 20], roundRadius: 3 }), disc(7, 1, Math.PI)),
    )
    expect(subtract(plate, readBack({ format: 'dxf', curves: 'arcs' }, plate)).paths).toEqual([])
  })

  it('keeps a thin feature that is no copy', () => {
    expect(area(subtract(square(0, 0, 2), square(0, 2 + 1e-7, 6))) * 1e7).toBeCloseTo(2, 6)
  })

  it('of a long loop and a small cutter is the same as of all cutters at once', () => {
    const discs = Array.from({ length: 40 }, (_, k) => disc(1.5 * k, 0, 1))
    const lens = 2 * Math.acos(0.75) - 0.75 * Math.sqrt(1.75)
    const chain = discs.reduce((sum, next) => union(sum, next))
    expect(area(chain)).toBeCloseTo(40 * Math.PI - 39 * lens, 10)
    expect(area(union(discs))).toBeCloseTo(area(chain), 10)
    expect(area(subtract(square(0, 0, 200), chain))).toBeCloseTo(40000 - area(chain), 8)
    expect(area(subtract(square(-50, 0, 100), chain))).toBeCloseTo(10000 - Math.PI / 2, 8)
    expect(area(bezierRegion(clone(subtract(chain, square(-2, 0, 4)))))).toBeCloseTo(
      area(chain) - Math.PI / 2,
      10,
    )
  })

  it('is not searched again after a transform', () => {
    const moved = library.reverse(
      transform(rigidMotion(randomSource(1)), union(disc(0, 0, 1), disc(1, 0, 1))),
    )
    expect(simplicityOf(moved)).toBe('simple')
    expect(simplicityOf(clone(moved))).toBeUndefined()
  })
})

describe('fits', () => {
  it('of loose outlines that touch do not cross in a file', () => {
    const outlines = [square(0, 0, 20).paths[0], bezierArc({ radius: 10 })]
    expect(area(readBack({ format: 'dxf' }, outlines))).toBeCloseTo(400 - 100 * Math.PI, 0)
  })

  it('leave a small hole on its side of a coarse outline', () => {
    const region = subtract(disc(0, 0, 10), turned(Math.PI / 4, square(9, 0, 0.2)))
    const { shape } = toPolynomial({ degree: 1, tolerance: 4 }, region)
    expect(library.containsPoint({ point: [6.2, 6.2] }, shape)).toBe(true)
    expect(toRegions({}, shape).regions).toHaveLength(1)
  })

  it('stay within their bound where they are refined', () => {
    const region = subtract(disc(0, 0, 10), turned(0.4, disc(3 - 1e-5, 0, 7)))
    for (const degree of [1, 2, 3]) {
      const { shape, errorBound } = toPolynomial({ degree, tolerance: 0.05 }, region)
      expect(errorBound).toBeLessThanOrEqual(0.05)
      bezierRegion(clone(shape))
      for (const { point } of library.divide({ count: 200 }, shape))
        expect(library.closestPoint({ point }, region).distance).toBeLessThanOrEqual(errorBound)
    }
  })

  it.each([toPolynomial, toArcs, library.toGeom2])('name a tolerance that is too fine (%#)', (fit) => {
    expect(() => fit({ tolerance: 1e-300 }, library.bezierEllipse({ radius: [2, 1] }))).toThrow(
      /tolerance [\d.]+e-30[01]/,
    )
  })
})

describe('a region that was made by hand', () => {
  const crossed = { type: 'bezierRegion', paths: [...square(5, 0, 2).paths, ...square(6, 1, 2).paths] }
  const capped = { ...library.extrudeSurface({}, square(5, 0, 2)), caps: [crossed] }

  it.each([
    ['area', () => area(crossed)],
    ['area, once moved', () => area(turned(1, crossed))],
    ['area, once fitted', () => area(toPolynomial({}, crossed).shape)],
    ['containsPoint', () => library.containsPoint({ point: [5, 0] }, crossed)],
    ['toGeom2', () => library.toGeom2({}, crossed)],
    ['extrudeSurface', () => library.extrudeSurface({ caps: false }, crossed)],
    ['revolveSurface', () => library.revolveSurface({}, crossed)],
    ['bezierSurface', () => library.bezierSurface(capped)],
    ['area of a surface', () => area(capped)],
    ['toGeom3', () => library.toGeom3({}, capped)],
    ['toGeometry', () => library.toGeometry({}, capped)],
    ['writeDrawing', () => writeDrawing({ format: 'json' }, crossed)],
  ])('is refused by %s if its paths cross', (_, call) => {
    expect(call).toThrow(/paths\[0\] crosses .*paths\[1\] at/)
  })

  it('may overshoot a touch by rounding, and no more', () => {
    const overshooting = (depth) => () =>
      bezierRegion({ paths: [bezierArc({ radius: 10 }), ...turned(0.1, disc(13 - depth, 0, 3)).paths] })
    expect(area(overshooting(1e-6)())).toBeCloseTo(109 * Math.PI, 6)
    expect(overshooting(2e-5)).toThrow(/crosses/)
    expect(() => bezierRegion({ paths: [bezierArc(), bezierArc({ center: [3e-8, 0] })] })).toThrow(
      /runs along|crosses/,
    )
  })

  it('is searched at every depth of concentric rings', () => {
    const rings = Array.from({ length: 30 }, (_, k) => bezierArc({ radius: k + 1 }))
    expect(area(bezierRegion({ paths: rings }))).toBeCloseTo(465 * Math.PI, 9)
    for (let k = 1; k <= 30; k++) {
      const paths = [...rings, bezierArc({ center: [0, k + (k % 3) / 20 - 0.05], radius: 0.3 })]
      expect(() => bezierRegion({ paths })).toThrow(`paths[${k - 1}] crosses paths[30]`)
    }
  })
})
