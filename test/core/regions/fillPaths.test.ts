import { readFileSync } from 'node:fs'
import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import { arrange } from '../../../core/regions/arrangement/arrange'
import { fillLoops, fillOperands } from '../../../core/regions/fill'
import { regionOf } from '../../../core/regions/loops'
import * as library from '../../../plugin/index'
import { casesDirectory, describeWithCases } from '../../support/cases'
import { curveOf, expectNear, randomSource, sidesOf, times, xy } from '../../support/random'
import { scan } from '../../support/scan'
import { moved, placed, restarted, TANGLES } from '../../support/tangles'

const { area, bezierArc, bezierCircle, bezierPath, bezierRegion, fillPaths, reverse, valueAt } = library

const polygon = (...values) => bezierPath({ segments: sidesOf(xy(...values)) })
const box = (x0, y0, x1, y1) => polygon(x0, y0, x1, y0, x1, y1, x0, y1)
const circle = (x, y, radius) => bezierArc({ center: [x, y], radius })
const sides = ({ paths }) => paths.map(({ segments }) => segments.length).sort()
const reread = (region) => bezierRegion(JSON.parse(JSON.stringify(region)))
const RULES = { nonzero: (winding) => winding !== 0, evenodd: (winding) => winding % 2 !== 0 }
const LENS = (2 * Math.PI) / 3 - Math.sqrt(3) / 2

const cornerLoop = bezierPath({
  closed: true,
  segments: [
    ...sidesOf(xy(10, 10, 10, 20, 0, 20, 0, 0, 20, 0, 20, 10)),
    curveOf([10, 10], [9, 10], [10, 9], [10, 10]),
  ],
})

describe('fillPaths', () => {
  it.each([
    ['a bow tie', [polygon(0, 0, 2, 2, 2, 0, 0, 2)], 2, 2],
    ['squares that overlap', [box(0, 0, 2, 2), box(1, 1, 3, 3)], 7, 6],
    ['the same, one reversed', [box(0, 0, 2, 2), reverse(box(1, 1, 3, 3))], 6, 6],
    ['nested squares', [box(0, 0, 3, 3), box(1, 1, 2, 2)], 9, 8],
    ['squares that share a side', [box(0, 0, 1, 1), box(1, 0, 2, 1)], 2, 2],
    ['a circle twice', [circle(0, 0, 1), moved(library, 1, 1, 0, circle(0, 0, 1))], Math.PI, 0],
    ['two circles', [circle(0, 0, 1), circle(1, 0, 1)], 2 * Math.PI - LENS, 2 * (Math.PI - LENS)],
    ['circles that touch', [circle(0, 0, 2), circle(0.6, 0.8, 1)], 4 * Math.PI, 3 * Math.PI],
    ['a spur', [polygon(0, 0, 1, 0, 5, 0, 1, 0, 1, 1, 0, 1)], 1, 1],
    ['a line there and back', [polygon(0, 0, 1, 1)], 0, 0],
    ['an open arc', [bezierArc({ endAngle: Math.PI })], Math.PI / 2, Math.PI / 2],
    ['a loop at an inner corner', [cornerLoop], 300, 300 - 0.15],
    ['nothing', [], 0, 0],
  ])('gives the closed forms for %s, also reversed and started elsewhere', (_, paths, ...areas) => {
    const random = randomSource(1)
    const elsewhere = paths.map((path) => (path.closed ? restarted(library, random, path) : path))
    for (const shapes of [paths, paths.map((path) => reverse(path)), elsewhere]) {
      Object.keys(RULES).forEach((rule, k) => {
        const region = fillPaths({ rule }, shapes)
        expect(area(reread(region))).toBeCloseTo(areas[k], 11)
        if (areas[k] === 0) expect(region.paths).toEqual([])
      })
    }
  })

  it.each(Object.keys(TANGLES))('agrees with a scan on %s', (name) => {
    for (const k of times(name === 'near copies' ? 6 : 16)) {
      const random = randomSource(Math.imul(k + 1, 2654435761) >>> 0)
      const paths = placed(library, random, k, TANGLES[name](library, random))
      const rule = Object.keys(RULES)[(k >> 2) % 2]
      const region = reread(fillPaths({ rule }, paths))
      const { mismatch, square } = scan(paths, RULES[rule], region.paths, { lines: 100, steps: 200 })
      expect(mismatch / square, `case ${k}`).toBeLessThan(1e-3)
    }
  })

  it('gives the same area however unevenly the segments are run through', () => {
    for (const ratio of [1e-5, 1e-2, 1e2, 1e5]) {
      const uneven = (...controlPoints) =>
        library.bezierCurve({ controlPoints, weights: controlPoints.map((_, k) => ratio ** k) })
      const lens = bezierPath({ segments: [uneven([0, 0], [2, 1.999], [4, 4]), uneven([4, 4], [0, 0])] })
      for (const path of [lens, reverse(lens)]) {
        expect(area(fillPaths({}, path))).toBeCloseTo(0.004 / 3, 10)
        expect(area(fillPaths({ rule: 'evenodd' }, [path, box(2, -1, 5, 5)]))).toBeCloseTo(18, 5)
      }
    }
  })

  it('keeps whole what nothing cuts, and undoes needless cuts', () => {
    const round = moved(library, 0.3, 1, 0, circle(0, 0, 1))
    expect(fillPaths({}, [round, circle(0.3, 0.4, 0.5)]).paths).toEqual([round])
    expect(sides(fillPaths({}, [box(0, 0, 4, 4), polygon(2, 0, 4, 2, 2, 4, 0, 2)]))).toEqual([4])
  })

  it('counts a region once in its material, however its outlines run', () => {
    const ring = bezierRegion({ paths: [reverse(circle(0, 0, 2)), reverse(circle(0, 0, 1))] })
    expect(area(fillPaths({}, ring))).toBeCloseTo(3 * Math.PI, 12)
    expect(area(fillPaths({}, [[ring], bezierCircle({ radius: 1.5 })]))).toBeCloseTo(4 * Math.PI, 12)
    const crossed = { type: 'bezierRegion', paths: [box(0, 0, 2, 2), box(1, 1, 3, 3)] }
    expect(area(fillPaths({}, crossed))).toBeCloseTo(7, 12)
  })

  it('takes shapes in z = 0, keeps the first colour, and names what it cannot fill', () => {
    const at = (z) => ({ ...curveOf([0, 0, z], [1, 3, z], [2, 0, z]), color: [1, 0, 0, 1] })
    expect(area(fillPaths({}, at(0)))).toBeCloseTo(2, 12)
    expect(fillPaths({}, at(0)).color).toEqual([1, 0, 0, 1])
    expect(() => fillPaths({}, [at(0), at(1)])).toThrow(/shapes\[1\] must lie in the plane z = 0/)
    expect(() => fillPaths({ rule: 'odd' }, [])).toThrow(/one of nonzero, evenodd/)
  })
})

describeWithCases('fills that other libraries were reported to get wrong', () => {
  const reports = JSON.parse(readFileSync(`${casesDirectory}/outline-reports.json`, 'utf8'))
  const pathsIn = (data) =>
    library
      .readDrawing(
        { format: 'svg' },
        `<svg width="2000mm" height="2000mm" viewBox="0 0 2000 2000"><path d="${data}"/></svg>`,
      )
      .entities.flatMap(({ shape }) => shape.paths ?? [shape])

  it.each(reports.filter(({ operation }) => operation))(
    '$source',
    ({ paths, operation: [name, ...indices], area: expected }) => {
      const elsewhere = (path) => (path.closed ? restarted(library, randomSource(99999), path) : path)
      for (const vary of [(path) => path, (path) => reverse(path), elsewhere]) {
        const operands = indices.map((k) => fillPaths({}, pathsIn(paths[k]).map(vary)))
        expect(Math.abs(area(reread(library[name](operands))) - expected)).toBeLessThanOrEqual(
          1e-3 * expected,
        )
      }
    },
  )
})

describe('an extruded fill', () => {
  // Each has a part that is about as thin as the tolerance, or a joint that lies on the chord of a curve.
  it.each(['alchemy', 'o2', 'ecosia', 'qnap', 'pug', 'wykop'])('of the icon %s is a closed mesh', (name) => {
    const file = new URL(`../../../node_modules/simple-icons/icons/${name}.svg`, import.meta.url)
    const shapes = library
      .readDrawing({ format: 'svg' }, readFileSync(file, 'utf8'))
      .entities.map(({ shape }) => shape)
    const region = reread(fillPaths({}, shapes))
    const solid = library.toGeom3({ tolerance: 0.01 }, library.extrudeSurface({ height: 1 }, region))
    const edges = solid.polygons.flatMap(({ vertices }) => vertices.map((to, k) => [vertices.at(k - 1), to]))
    expect(edges.map(String).sort()).toEqual(edges.map(([from, to]) => String([to, from])).sort())
    expect(Math.abs(modeling.measurements.measureVolume(solid) - area(region))).toBeLessThan(
      0.01 * library.length(region),
    )
  })
})

describe('debris', () => {
  const SPUR = 1e-4
  it.each([
    ['a sliver', [box(0, 0, 1, 1), box(2, 0, 2 + SPUR, 1)]],
    ['a thin hole', [box(0, 0, 1, 1), box(0.5, 0.1, 0.5 + SPUR, 0.9)]],
    ['a thin ring', [box(0, 0, 1, 1), circle(5, 5, 1), circle(5, 5, 1 + SPUR)]],
    ['a spur of no width', [polygon(0, 0, 1, 0, 5, 0, 1, 0, 1, 1, 0, 1)]],
    ['a long pointed spur', [polygon(0, 0, 1, 0, 5000, 0, 1, SPUR, 1, 1, 0, 1)]],
    ['a blunt spur', [polygon(0, 0, 3, 0, 3, SPUR, 1, SPUR, 1, 1, 0, 1)]],
    ['a bent spur', [polygon(0, 0, 3, 0, 3, 2, 3 - SPUR, 2, 3 - SPUR, SPUR, 1, SPUR, 1, 1, 0, 1)]],
    ['a slit', [polygon(0, 0, 0.5, 0, 0.5, 0.9, 0.5 + SPUR, 0, 1, 0, 1, 1, 0, 1)]],
  ])('is dropped and reported: %s', (_, paths) => {
    for (const k of times(12)) {
      const random = randomSource(Math.imul(k + 1, 2654435761) >>> 0)
      const loops = paths.map((path) => restarted(library, random, k % 2 ? reverse(path) : path))
      const places = []
      const options = { debris: 10 * SPUR, onDebris: (point) => places.push(point) }
      const region = reread(regionOf(fillLoops(loops, RULES.evenodd, options), undefined))
      expect(area(region)).toBeCloseTo(1, 7)
      expect(library.length(region)).toBeCloseTo(4, 3)
      expect(places.length).toBeGreaterThan(0)
    }
  })

  it('is not a sharp tip, nor a touch', () => {
    const loops = [polygon(0, 0, 0.01, 0, 9, 0, 9, 0.1), box(10, 0, 12, 2), reverse(circle(11, 1, 1))]
    const places = []
    const kept = fillLoops(loops, RULES.nonzero, { debris: 0.01, onDebris: (point) => places.push(point) })
    expect(area(regionOf(kept, undefined))).toBeCloseTo(4.45 - Math.PI, 12)
    expect(places).toEqual([])
  })
})

describe('the arrangement', () => {
  it('has a winding number for each operand', () => {
    const operands = [[box(0, 0, 2, 2)], [box(1, 0, 3, 2)], [box(0, 1, 3, 3)]]
    const twice = fillOperands(operands, ([a, b, c]) => a + b + c === 2)
    expect(area(regionOf(twice, undefined))).toBeCloseTo(3, 12)
  })

  it('knows the source segment and interval of each edge', () => {
    const { edges } = arrange([TANGLES.cubics(library, randomSource(5)), [circle(2, 2, 1)]], 1e-9, 1e-15)
    expect(edges.length).toBeGreaterThan(10)
    for (const { curve, from, to, forward } of edges) {
      expectNear(valueAt(from, curve.segment), forward.tail.point)
      expectNear(valueAt(to, curve.segment), forward.head.point)
    }
  })
})
