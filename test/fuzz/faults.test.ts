// One direct test for each kind of fault that fuzzing has found.
import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import * as library from '../../plugin/index'
import { curveOf, randomSource } from '../support/random'

const { area, bezierArc, bezierCircle, bezierCurve, bezierCylinder, bezierPatch, bezierPath } = library
const { bezierRectangle, bezierSphere, length, mrep, split, toGeom3, toGeometry, union } = library
const host = library.register(modeling)

const refusal = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) })

it('refuses a false shape that a function of the exact JSCAD would only hand back', () => {
  const { extrusions } = library.register(modeling, { exact: true })
  const mislabelled = { ...bezierCircle(), type: 'bezierSurface' }
  expect(() => extrusions.extrudeLinear({}, mislabelled)).toThrow(/patches must be an array/)
})

describe('arrays that cannot be walked', () => {
  const circle = bezierCircle()
  const cyclic = [circle]
  cyclic.push(cyclic)
  const doubling = Array.from({ length: 5 }).reduce((inner) => new Array(1000).fill(inner), [])
  const sparse = new Array(2 ** 32 - 1)
  const takers = {
    union,
    toGeometry: (shapes) => toGeometry({}, shapes),
    design: (shapes) => library.defineDesign({ build: () => shapes }).main(),
    translate: (shapes) => host.transforms.translate([1, 0], circle, shapes),
    hull: (shapes) => host.hulls.hull(circle, shapes),
  }

  it.each(Object.keys(takers))('are refused by %s', (name) => {
    expect(() => takers[name](cyclic)).toThrow(refusal('limit-exceeded', /the nesting of/))
    expect(() => takers[name](doubling)).toThrow(refusal('limit-exceeded', /the length of/))
    expect(() => takers[name](sparse)).toThrow(refusal('limit-exceeded', /the length of/))
  })

  it('are refused before they are copied', () => {
    expect(() => bezierArc({ center: sparse })).toThrow(refusal('limit-exceeded', /the length of center/))
  })
})

describe('the edges of what doubles hold', () => {
  it('builds no shape that the door would refuse', () => {
    const center = [1e50, 0]
    expect(() => bezierCircle({ center, radius: 1e49 })).toThrow(refusal('limit-exceeded', /a coordinate/))
    expect(() => bezierRectangle({ center, size: [1e49, 1] })).toThrow(
      refusal('limit-exceeded', /a coordinate/),
    )
    expect(() => bezierCylinder({ center: [1e20, 1e20, 0] })).toThrow(refusal('limit-exceeded', /radius/))
  })

  it('refuses weights that have lost digits, also in a frozen shape', () => {
    const line = curveOf([0, 0], [1, 1])
    const weights = Object.freeze([1e-320, 2e-320])
    expect(() => bezierCurve({ ...line, weights })).toThrow(refusal('invalid-argument', /weights/))
    expect(() => length(Object.freeze({ ...line, weights }))).toThrow(refusal('invalid-argument', /weights/))
  })

  it.each([1e-60, 1e-80, 1e-95, 1e45])('measures a sphere of radius %d', (radius) => {
    expect(area(bezierSphere({ radius })) / radius ** 2).toBeCloseTo(4 * Math.PI, 11)
  })

  it('measures a curve whose speed has no square', () => {
    expect(length(bezierArc({ radius: 1e-160 })) / 1e-160).toBeCloseTo(2 * Math.PI, 2)
  })

  it('refuses a solid too thin for its size before it is meshed', () => {
    const foil = bezierCylinder({ radius: 1e10, height: 5 })
    expect(() => toGeom3({ tolerance: 0.5 }, foil)).toThrow(refusal('not-applicable', /no volume/))
  })

  it('boxes a patch whose coordinates have lost digits', () => {
    const random = randomSource(1)
    const row = (_, i) => [0, 1, 2, 3].map((j) => [i, j, random(-100, 100)].map((value) => value * 1e-322))
    const [min, max] = library.boundingBox(bezierPatch({ controlPoints: Array.from({ length: 65 }, row) }))
    expect([min[0], max[0], min[1], max[1]]).toEqual([0, 64 * 1e-322, 0, 3 * 1e-322])
  })

  it('refuses a δ that overflows, and gives its logarithm', () => {
    const form = mrep({ degree: 9 }, curveOf([0, 0], [1, 2], [2, 0]))
    expect(() => form.deltaAt([1e50, 1e50])).toThrow(refusal('limit-exceeded', /logDeltaAt/))
    expect(() => form.implicitAt([1e20, 1e20])).toThrow(refusal('limit-exceeded', /logDeltaAt/))
    expect(form.logDeltaAt([1e50, 1e50])).toBeGreaterThan(Math.log(Number.MAX_VALUE))
  })

  it('makes no region of a bent outline that looks flat beside a huge one', () => {
    const bent = bezierPath({
      segments: [curveOf([0, 0, 0], [2, 0, 1], [2, 2, -1], [0, 2, 0])],
      closed: true,
    })
    const huge = bezierCircle({ center: [3e9, 0, 0], radius: 1e9 })
    expect(() => library.toRegions({}, [bent, huge])).toThrow(refusal('invalid-shape', /not planar/))
  })
})

describe('the parts of a split at an end or edge', () => {
  const square = bezierPatch({ controlPoints: [0, 1].map((x) => [0, 1].map((y) => [x, y, 0])) })
  const { measureArea, measureAggregateArea } = modeling.measurements

  it.each([
    [0, 0],
    [1, 0.5],
    [0.5, 0],
    [1, 1],
    [1e-17, 0.5],
  ])('of a patch at %d, %d show as the whole', (u, v) => {
    for (const patch of [square, bezierCylinder().patches[0]]) {
      const shown = toGeometry({}, split([u, v], patch))
      expect(shown).toHaveLength(4)
      expect(measureAggregateArea(shown) / area(patch)).toBeCloseTo(2, 1)
    }
  })

  it.each([0, 1])('of a curve at %d show', (t) => {
    const [flat, lifted] = [curveOf([0, 0], [1, 2], [2, 0]), curveOf([0, 0, 1], [1, 2, 0], [2, 0, 3])]
    const ends = toGeometry({}, split(t, flat)[t]).points
    for (const point of ends) expect(point).toEqual([2 * t, 0])
    expect(ends.length).toBeGreaterThan(0)
    expect(measureArea(toGeometry({}, split(t, lifted)[t]))).toBe(0)
  })

  it('still make no solid', () => {
    const [edge] = split([0, 0.5], square)
    expect(() => toGeom3({ thickness: 0.1 }, edge)).toThrow(refusal('not-applicable', /no area/))
  })
})
