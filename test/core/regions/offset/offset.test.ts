import { readFileSync } from 'node:fs'
import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import * as library from '../../../../plugin/index'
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
import {
  bruteForce,
  faultOf,
  gridScribble,
  isSwept,
  randomRegion,
  randomScribble,
  segmentsOf,
  sizeOf,
} from './support'

const {
  area,
  bezierArc,
  bezierCircle,
  bezierCurve,
  bezierEllipse,
  bezierPath,
  bezierPolygon,
  bezierRectangle,
} = library
const { bezierRegion, fillPaths, length, offset, reverse, stroke, subtract, tangentAt, transform, union } =
  library
const { PI } = Math

const degreesOf = (shape) => segmentsOf(shape).map(({ weights }) => weights.length - 1)
const sharpestTurn = ({ segments }) =>
  Math.max(
    ...segments.map((segment, k) =>
      gap(tangentAt({ t: 1 }, segments.at(k - 1)), tangentAt({ t: 0 }, segment)),
    ),
  )
const square = bezierRectangle({ size: [10, 10] })
const ellipse = bezierEllipse({ radius: [20, 10] })

describe('offset of lines and arcs', () => {
  it.each([
    ['round', 180 + 4 * PI, 8],
    ['edge', 196, 4],
    ['chamfer', 188, 8],
  ])('grows a square with %s corners', (corners, expected, count) => {
    const grown = offset({ delta: 2, corners }, square)
    expectNear(area(grown), expected)
    expect(segmentsOf(grown)).toHaveLength(count)
  })

  it.each(['edge', 'chamfer'])('means by %s what JSCAD does', (corners) => {
    const points = xy(0, 0, 30, 0, 34, 12, 16, 9, 3, 25)
    for (const delta of [1.5, -1.5]) {
      const theirs = modeling.expansions.offset({ delta, corners }, modeling.primitives.polygon({ points }))
      expectNear(
        area(offset({ delta, corners }, bezierPolygon({ points }))),
        modeling.measurements.measureArea(theirs),
        1e-8,
      )
    }
  })

  it('cuts a very sharp edge off at ten times delta', () => {
    const needle = bezierPolygon({ points: xy(0, -1, 100, 0, 0, 1) })
    expectNear(library.boundingBox(offset({ delta: 1, corners: 'edge' }, needle))[1][0], 110)
  })

  it.each([5, 5 + 1e-9, 6, 7.1, 12, 1000])(
    'leaves nothing of what is shrunk by %d past its middle',
    (depth) => {
      for (const region of [square, bezierCircle({ radius: 5 }), bezierEllipse({ radius: [5.5, 5] })])
        expect(offset({ delta: -depth }, region).paths).toEqual([])
    },
  )

  it('keeps a circle whole, however it is written', () => {
    const circle = bezierCircle({ center: [100, 30], radius: 0.5 })
    const segments = segmentsOf(circle).map(({ controlPoints }) =>
      bezierCurve({ controlPoints, weights: [1, 0.707107, 1] }),
    )
    for (const written of [circle, library.elevateDegree({ degree: 5 }, circle), bezierPath({ segments })]) {
      for (const delta of [20, -0.499]) {
        const dxf = library.writeDrawing(
          { format: 'dxf', curves: 'arcs', tolerance: 1e-9 },
          offset({ delta }, written),
        )
        expect(dxf.match(/^(CIRCLE|ARC|SPLINE|LWPOLYLINE|ELLIPSE)$/gm)).toEqual(['CIRCLE'])
        expectNear(Number(/\nCIRCLE\n[^]*?\n *40\n(.*)/.exec(dxf)[1]), 0.5 + delta, 1e-9)
      }
    }
  })

  it('shrinks a rounded corner to a point, and past it', () => {
    const turn = modeling.maths.mat4.fromZRotation([], 0.3)
    const rounded = offset({ delta: 2 }, transform(turn, square))
    for (const depth of [2, 3]) {
      const shrunk = offset({ delta: -depth }, rounded)
      expect(degreesOf(shrunk)).toEqual([1, 1, 1, 1])
      expectNear(area(shrunk), (14 - 2 * depth) ** 2)
    }
    expect(segmentsOf(offset({ delta: 1, corners: 'edge' }, rounded))).toHaveLength(8)
  })

  it('closes a slot of twice delta, and a hole of that diameter', () => {
    const plate = subtract(
      square,
      bezierRectangle({ center: [2, 5], size: [2, 8] }),
      bezierCircle({ center: [-2, 0] }),
    )
    const grown = offset({ delta: 1, corners: 'edge' }, plate)
    expect(grown.paths).toHaveLength(1)
    expectNear(area(grown), 144)
  })

  it('agrees with brute force on fine polylines that bend more tightly than delta', () => {
    const random = randomSource(13)
    for (const k of times(6)) {
      const paths = randomRegion(random).paths.map(
        (path) => library.toPolynomial({ degree: 1, tolerance: 0.05 }, path).shape,
      )
      const [region, delta] = [fillPaths({ rule: 'evenodd' }, paths), (k % 2 ? 1 : -1) * random(2, 20)]
      expect(faultOf(offset({ delta }, region), region, delta, 1e-7, random), `case ${k}`).toBeNull()
    }
  })

  it('shrinks a fine polygon past its bends to a chamfer that lies within their reach', () => {
    const end = Array.from({ length: 401 }, (_, k) => [Math.cos((PI * k) / 400), Math.sin((PI * k) / 400)])
    const keyhole = bezierPolygon({
      points: [...end, ...xy(-1, -0.2, -9, -0.2, -9, -9, 9, -9, 9, -0.2, 1, -0.2)],
    })
    const made = bruteForce(offset({ delta: -1.5, corners: 'chamfer' }, keyhole), 2)
    const random = randomSource(7)
    for (let k = 0; k < 300; k++) {
      const point = [random(-2, 2), random(-2, 1)]
      const isInStrip = end.slice(1).some((b, j) => {
        const [a, side] = [end[j], gap(end[j], b)]
        const [u, v, dx, dy] = [point[0] - a[0], point[1] - a[1], (b[0] - a[0]) / side, (b[1] - a[1]) / side]
        return u * dx + v * dy > 0 && u * dx + v * dy < side && Math.abs(v * dx - u * dy) < 1.5
      })
      const isBelowChamfers = point[1] < -0.2 - Math.min(Math.abs(point[0]) + 0.5, 1.5)
      expect(made.holds(point)).toBe(isBelowChamfers && !isInStrip)
    }
  })

  it('keeps the colour and the plane, takes a closed path, and changes nothing for a delta of 0', () => {
    const tilt = modeling.maths.mat4.fromXRotation([], 1)
    const grown = offset({ delta: 1 }, transform(tilt, bezierCircle({ radius: 2, color: [1, 0, 0] })))
    expect(grown.color).toEqual([1, 0, 0, 1])
    expectNear(library.boundingBox(grown)[1], [3, 3 * Math.cos(1), 3 * Math.sin(1)])
    expectNear(area(offset({ delta: 1 }, reverse(square.paths[0]))), 140 + PI)
    expect(offset({ delta: 0 }, ellipse)).toEqual(ellipse)
    expect(offset({}, bezierRegion({ paths: [] })).paths).toEqual([])
  })

  it('refuses what has no inside, and a tolerance that doubles cannot hold', () => {
    expect(() => offset({}, curveOf([0, 0], [1, 1]))).toThrow(/closed/)
    expect(() => offset({ tolerance: 1e-14 }, ellipse)).toThrow(/1e-14 is below what doubles can hold/)
    expect(() => stroke({}, curveOf([0, 0, 0], [1, 0, 0], [1, 1, 0], [1, 1, 1]))).toThrow(/one plane/)
  })
})

describe('offset of other curves', () => {
  it.each([1e-2, 1e-4, 1e-7])(
    'is within %d of the parallel curve both ways, in few smooth cubics',
    (tolerance) => {
      for (const delta of [7, -3]) {
        const result = offset({ delta, tolerance }, ellipse)
        expect(faultOf(result, ellipse, delta, tolerance, randomSource(1))).toBeNull()
        const { distance } = bruteForce(result)
        for (let angle = 0; angle < 2 * PI; angle += 0.02) {
          const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
          const share = delta / Math.hypot(10 * cos, 20 * sin)
          expect(distance([(20 + 10 * share) * cos, (10 + 20 * share) * sin])).toBeLessThanOrEqual(tolerance)
        }
        expect(sharpestTurn(result.paths[0])).toBeLessThan(1e-9)
        // The error of a cubic goes with the sixth power of its length.
        expect(segmentsOf(result).length).toBeLessThanOrEqual(5 * tolerance ** (-1 / 6))
      }
    },
  )

  it('restores a convex part on the way back', () => {
    const part = library.intersect(ellipse, bezierRectangle({ center: [5, 4], size: [40, 20] }))
    const back = offset({ delta: -6, tolerance: 1e-5 }, offset({ delta: 6, tolerance: 1e-5 }, part))
    expect(back.paths).toHaveLength(1)
    expectNear(area(back), area(part), 2e-5 * length(part))
    expect(faultOf(back, part, 0, 1e-4, randomSource(1))).toBeNull()
  })

  it('agrees with brute force on curved regions with holes', () => {
    const random = randomSource(14)
    for (const k of times(24)) {
      const region = randomRegion(random)
      const delta = ((k % 2 ? 1 : -1) * sizeOf(region) * random() ** 3) / 3
      expect(
        faultOf(offset({ delta }, region), region, delta, 1e-5 * sizeOf(region), random),
        `case ${k}`,
      ).toBeNull()
    }
  })

  it('agrees with brute force at cusps and equal distances', () => {
    const random = randomSource(15)
    for (const k of times(24)) {
      const region = fillPaths({}, gridScribble(random, true))
      if (region.paths.length === 0) continue
      const delta = [0.5, -0.25, 1, -0.5][k % 4]
      expect(
        faultOf(offset({ delta }, region), region, delta, 1e-5 * sizeOf(region), random),
        `case ${k}`,
      ).toBeNull()
    }
  })

  it('keeps the tip of a cusp whose side is all but an arc, or overshoots it', () => {
    const horn = (apex, weights, start) =>
      bezierPath({
        segments: [
          bezierCurve({ controlPoints: [start, apex, [4, 2]], weights }),
          curveOf([4, 2], [3.667, 2]),
          curveOf([3.667, 2], start),
        ],
        closed: true,
      })
    const nearArc = horn(
      [3.8318608980412767, 2],
      [0.9677730200140895, 0.9828865938180111, 1],
      [3.6643149255433296, 1.9929447766299888],
    )
    const beside = union(nearArc, bezierCircle({ radius: 1, center: [0, 2] }))
    const reachOf = (options, shape) => library.boundingBox(offset({ delta: 0.5, ...options }, shape))[1][0]
    expectNear(reachOf({}, beside), 4.5, 1e-4)
    expectNear(reachOf({ corners: 'edge' }, beside), 9, 1e-3)
    expectNear(reachOf({}, horn([3.8, 2 + 3e-6], [1, 1, 1], [3.667, 1.8])), 4.5, 1e-4)
    expectNear(reachOf({ corners: 'edge' }, horn([3.8, 2 + 3e-6], [1, 1, 1], [3.667, 1.8])), 9, 1e-3)
  })

  it('draws a cusp out to an edge, but not the end of a crack', () => {
    const leaf = subtract(
      bezierRectangle({ center: [0, 2], size: [8, 4] }),
      [-4, 4].map((x) => bezierCircle({ center: [x, 4], radius: 4 })),
    )
    expectNear(library.boundingBox(offset({ delta: 0.1, corners: 'edge' }, leaf))[1][1], 5)
    const heart = subtract(bezierRectangle({ center: [0, 2.25], size: [6, 4.5] }), leaf)
    expectNear(library.boundingBox(offset({ delta: 0.1, corners: 'edge' }, heart))[1][1], 4.6)
  })
})

describe('stroke', () => {
  const line = curveOf([1, 1], [4, 5])
  it.each([
    ['round', 10 + PI, PI],
    ['flat', 10, 0],
    ['square', 14, 4],
  ])('gives a line and a point %s ends', (ends, ofLine, ofPoint) => {
    expectNear(area(stroke({ width: 2, ends }, line)), ofLine)
    expectNear(area(stroke({ width: 2, ends }, curveOf([1, 1], [1, 1]))), ofPoint)
  })

  it('gives rings round outlines, which fill up when they are wide', () => {
    expectNear(area(stroke({ width: 2, corners: 'edge' }, square)), 80)
    expectNear(area(stroke({ width: 2 }, bezierCircle({ radius: 3 }))), 12 * PI)
    for (const width of [6, 20])
      expectNear(area(stroke({ width }, bezierCircle({ radius: 3 }))), PI * (3 + width / 2) ** 2)
    const filled = stroke({ width: 100 }, ellipse)
    expect(filled.paths).toHaveLength(1)
    expectNear(area(filled), 200 * PI + 50 * length(ellipse) + 2500 * PI, 0.2)
  })

  it('of a fine polyline is the union of its strips and chamfers, however tightly it bends', () => {
    const random = randomSource(41)
    const turnOf = (a, b, p) => (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])
    const holds = (corners, p) =>
      Math.abs(corners.reduce((sum, b, k) => sum + Math.sign(turnOf(corners.at(k - 1), b, p)), 0)) ===
      corners.length
    times(12).forEach(() => {
      const [points, reach] = [[[0, 0]], random(1, 8)]
      const normals = []
      for (let k = 0, angle = 0, turn = 0; k < 40; k++) {
        if (k % 20 === 0) turn = random(-0.45, 0.45)
        angle += k % 20 === 0 ? random(-2, 2) : turn
        const step = random(0.1, 1)
        points.push([points[k][0] + step * Math.cos(angle), points[k][1] + step * Math.sin(angle)])
        normals.push([-reach * Math.sin(angle), reach * Math.cos(angle)])
      }
      const beside = (k, j, side) => points[k].map((value, axis) => value + side * normals[j][axis])
      const parts = normals.flatMap((_, k) => {
        const strip = [beside(k, k, 1), beside(k, k, -1), beside(k + 1, k, -1), beside(k + 1, k, 1)]
        if (k === 0) return [strip]
        const outer = -Math.sign(turnOf(points[k - 1], points[k], points[k + 1]))
        return [strip, [points[k], beside(k, k - 1, outer), beside(k, k, outer)]]
      })
      const path = library.bezierPolyline({ points })
      const made = bruteForce(stroke({ width: 2 * reach, corners: 'chamfer', ends: 'flat' }, path), 2)
      for (let k = 0; k < 300; k++) {
        const point = points[k % 41].map((value) => value + random(-reach, reach))
        expect(made.holds(point)).toBe(parts.some((part) => holds(part, point)))
      }
    })
  })

  it('has between flat ends all that the normals sweep', () => {
    const quarter = bezierArc({ radius: 1, endAngle: PI / 2 })
    expectNear(area(stroke({ width: 6, ends: 'flat' }, quarter)), (PI * (16 + 4)) / 4)
    const random = randomSource(16)
    for (const k of times(6)) {
      const [curve, reach] = [randomCurve(random, 3), random(5, 40)]
      const { distance, holds } = bruteForce(stroke({ width: 2 * reach, ends: 'flat' }, curve))
      for (let count = 0; count < 30; count++) {
        const point = plainPoint(curve, count % 2).map((value) => value + random(-reach, reach))
        if (distance(point) > 0.2) expect(holds(point), `case ${k}`).toBe(isSwept(curve, reach, point))
      }
    }
  })

  it('agrees with brute force on paths that cross themselves and have cusps', () => {
    const random = randomSource(17)
    const cusp = curveOf([0, 0], [30, 30], [0, 30], [30, 0])
    const paths = [
      cusp,
      ...times(20).map((k) => (k % 2 ? randomScribble(random) : gridScribble(random, k % 4 === 0))),
    ]
    for (const [k, path] of paths.entries()) {
      const reach = (sizeOf(path) * random(0.1, 1) ** 2) / 3
      expect(
        faultOf(stroke({ width: 2 * reach }, path), path, reach, 1e-5 * sizeOf(path), random, true),
        `case ${k}`,
      ).toBeNull()
    }
  })
})

describeWithCases('reported offsets and strokes', () => {
  const reports = JSON.parse(readFileSync(`${casesDirectory}/outline-reports.json`, 'utf8'))
  it.each(reports.filter((report) => !report.operation))('$source, reversed and restarted', (report) => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="9mm" height="9mm" viewBox="0 0 9 9"><path d="${report.paths[0]}"/></svg>`
    const segments = segmentsOf(library.readDrawing({ format: 'svg' }, svg).entities[0].shape)
    for (const k of report.offset ? segments.keys() : [0]) {
      const path = bezierPath({ segments: [...segments.slice(k), ...segments.slice(0, k)] })
      for (const shape of [path, reverse(path)]) {
        const result = report.offset
          ? offset({ delta: report.offset }, shape)
          : stroke({ width: report.strokeWidth }, shape)
        expectNear(area(union(result)) / report.area, 1, 1e-3)
      }
    }
  })
})

describe('smooth joints of an outline', () => {
  const { bezierPath, offset } = library
  // Four cubics with common tangents. The handles differ in length, so the curvature jumps at each joint.
  const quarter = xy(10, 0, 10, 3, 8, 10, 0, 10)
  const turned = (points) => points.map(([x, y]) => [0 - y, x])
  const quarters = [quarter, turned(quarter), turned(turned(quarter)), turned(turned(turned(quarter)))]
  const outline = bezierPath({ segments: quarters.map((points) => curveOf(...points)) })

  it('are joints of its offset where the curvature jumps', () => {
    const { segments } = offset({ delta: 1, tolerance: 1e-4 }, outline).paths[0]
    for (const corner of xy(11, 0, 0, 11, -11, 0, 0, -11))
      expect(Math.min(...segments.map(({ controlPoints }) => gap(controlPoints[0], corner)))).toBeLessThan(
        1e-12,
      )
  })

  it('are passed over where it does not', () => {
    const parts = outline.segments.flatMap((curve) =>
      [0, 1, 2, 3, 4].map((k) => library.trim({ from: { t: k / 5 }, to: { t: (k + 1) / 5 } }, curve)),
    )
    expect(
      offset({ delta: 1, tolerance: 1e-3 }, bezierPath({ segments: parts })).paths[0].segments.length,
    ).toBeLessThan(parts.length)
  })
})
