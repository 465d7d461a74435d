import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import {
  area,
  bezierArc,
  bezierPath,
  extrudeSurface,
  readDrawing,
  reverse,
  revolveSurface,
  toGeom2,
  toRegions,
  transform,
} from '../../../plugin/index'
import { curveOf, randomSource, shuffled, sidesOf, xy } from '../../support/random'

const square = (x, y, side) => sidesOf(xy(x, y, x + side, y, x + side, y + side, x, y + side))
const codes = ({ warnings }) => warnings.map(({ code }) => code)
const bowTie = sidesOf(xy(20, 0, 22, 2, 22, 0, 20, 2))

describe('toRegions', () => {
  it('finds parts, holes and islands among loose pieces', () => {
    const pieces = [
      ...square(0, 0, 10),
      ...square(1, 1, 6).map(reverse),
      bezierArc({ center: [4, 4] }),
      ...square(20, 0, 2),
    ]
    const found = toRegions({}, shuffled(pieces, randomSource(1)))
    expect(found).toMatchObject({ openEnds: [], crossings: [], skipped: [], warnings: [] })
    expect(area(found.region)).toBeCloseTo(68 + Math.PI, 12)
    expect(found.regions.map(area).sort((a, b) => a - b)).toEqual(
      [Math.PI, 4, 64].map((value) => expect.closeTo(value, 12)),
    )
  })

  it('closes gaps up to the tolerance, drops copies, and says so', () => {
    const sides = square(0, 0, 10).with(0, curveOf([0.004, 0], [10, 0]))
    const found = toRegions({}, [sides, reverse(sides[1])])
    expect(codes(found)).toEqual(['copies-dropped', 'gaps-closed'])
    expect(area(found.region)).toBeCloseTo(100, 1)
    expect(() => toRegions({ tolerance: 0.001 }, sides)).toThrow('open at (0.004, 0), (0, 0)')
    expect(() => toRegions({}, { units: 'in', entities: sides.map((shape) => ({ shape })) })).toThrow(
      /open at/,
    )
  })

  it('takes a curve of no length for no open end', () => {
    const found = toRegions({}, [square(0, 0, 3), curveOf([1, 1], [1, 1])])
    expect(codes(found)).toEqual(['zero-length'])
    expect(area(found.region)).toBe(9)
  })

  it('refuses open ends and crossings with their places, or leaves them out on request', () => {
    const pieces = [square(0, 0, 10), bowTie, curveOf([3, 3], [4, 5])]
    expect(() => toRegions({}, pieces)).toThrow(
      'outlines are open at (3, 3), (4, 5); outlines cross or overlap at (21, 1)',
    )
    const found = toRegions({ skipFaults: true }, pieces)
    expect(found).toMatchObject({
      openEnds: xy(3, 3, 4, 5),
      crossings: [[21, 1]],
      skipped: [{ closed: false }, { closed: true }],
    })
    expect(codes(found)).toEqual(['open-ends', 'crossings'])
    expect(area(found.region)).toBe(100)
  })

  it('takes the layers that are asked for', () => {
    const drawing = readDrawing(
      { format: 'dxf' },
      readFileSync(new URL('../../../examples/rocker-plate.dxf', import.meta.url)),
    )
    expect(toRegions({ layers: ['CUT'] }, drawing).regions).toHaveLength(1)
    expect(() => toRegions({ layers: ['cut'] }, drawing)).toThrow(
      /layers\[0\] must be a layer of the drawing \(.*"CUT"/,
    )
  })

  it('says where outlines leave their plane', () => {
    const raised = transform([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 2, 1], bezierArc())
    expect(area(toRegions({}, raised).region)).toBeCloseTo(Math.PI, 12)
    expect(() => toRegions({}, [square(-5, -5, 10), raised])).toThrow(/\(1, 0, 2\) is 2 off the plane/)
  })
})

it.each([toGeom2, extrudeSurface, revolveSurface])(
  '$name says where a closed path crosses itself',
  (fill) => {
    expect(() => fill({}, bezierPath({ segments: bowTie }))).toThrow('crosses itself at (21, 1)')
  },
)
