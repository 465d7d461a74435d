import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import { RationalError, register, toGeom2 } from '../../../../plugin/index'
import { areaOf, volumeOf } from '../../../support/meshes'
import { randomSource } from '../../../support/random'

const tolerance = 0.01
const { booleans, extrusions, primitives: p, rational, transforms } = register(modeling, { tolerance })
const { geom2, geom3 } = modeling.geometries
const { slice } = modeling.extrusions
const { mat4 } = modeling.maths
const { PI } = Math

function unmatchedEdges({ polygons }) {
  const [ids, counts] = [new Map(), new Map()]
  const idOf = (text) => ids.get(text) ?? ids.set(text, ids.size).get(text)
  const count = (key, step) => counts.set(key, (counts.get(key) ?? 0) + step)
  for (const { vertices } of polygons) {
    const corners = vertices.map((point) => idOf(point.join()))
    corners.forEach((from, k) => {
      count(from * 1e7 + corners.at(k - 1), -1)
      count(corners.at(k - 1) * 1e7 + from, 1)
    })
  }
  return [...counts.values()].filter((count) => count > 0).length
}

function expectSolid(solid, volume, share = 0.005) {
  expect(geom3.isA(solid)).toBe(true)
  expect(unmatchedEdges(solid)).toBe(0)
  expect(Math.abs(volumeOf(solid) / volume - 1)).toBeLessThan(share)
}

const disc = (radius, center = [0, 0]) => p.bezierCircle({ radius, center })
const regionOf = (...parts) => p.bezierRegion({ paths: parts.flatMap(({ paths }) => paths) })
const frustum = (a, b, height) => (PI * height * (a * a + a * b + b * b)) / 3
const hostSlice = (geometry, z) =>
  slice.transform(mat4.fromTranslation(mat4.create(), [0, 0, z]), slice.fromSides(geom2.toSides(geometry)))

/** Through the outlines, 10 apart. */
const through = (outlines, options) =>
  extrusions.extrudeFromSlices(
    {
      numberOfSlices: outlines.length,
      callback: (_, k) =>
        geom2.isA(outlines[k]) ? hostSlice(outlines[k], 10 * k) : transforms.translateZ(10 * k, outlines[k]),
      ...options,
    },
    p.square(),
  )

/** The host gives some holes of an island to the outline around it. With each outline, whether it adds or takes. */
const frame = p.bezierRectangle({ center: [30, 0], size: [20, 20] })
const OUTLINES = [
  [frame, 1],
  [disc(8, [30, 0]), -1],
  [disc(6, [30, 0]), 1],
  ...[27, 30, 33].map((x) => [disc(1, [x, 0]), -1]),
]
const intricate = regionOf(...OUTLINES.map(([outline]) => outline))
const INTRICATE_AREA = 400 - 31 * PI

describe('extrudeFromSlices', () => {
  it('joins circles of different counts of points', () => {
    const cone = through([disc(10), disc(5)])
    expectSolid(cone, frustum(10, 5, 10))
    geom3.validate(cone)
    expect(cone.polygons.length).toBeLessThan(400)
    expectSolid(through([10, 3, 7, 7].map((r) => disc(r))), frustum(10, 3, 10) + frustum(3, 7, 10) + 490 * PI)
  })

  it('joins segment to segment, whatever their shares of the length', () => {
    const plate = (roundRadius) => p.bezierRectangle({ size: [40, 20], roundRadius })
    expectSolid(through([plate(8), plate(1)]), 8000 - ((4 - PI) * frustum(8, 1, 10)) / PI, 3e-4)
  })

  it('joins holes to holes, in any order and direction', () => {
    const [outer, left, right] = [disc(8), disc(1, [-4, 0]), disc(3, [4, 0])]
    const bottom = regionOf(disc(10), disc(2, [-4, 0]), disc(1, [4, 0]))
    const volume = frustum(10, 8, 10) - frustum(2, 1, 10) - frustum(1, 3, 10)
    for (const top of [regionOf(outer, left, right), regionOf(right, outer, left)]) {
      expectSolid(through([bottom, top]), volume, 0.002)
      expectSolid(through([bottom, rational.reverse(top)]), volume, 0.002)
    }
    expectSolid(through([disc(5), rational.reverse(disc(5))]), 250 * PI)
  })

  it('keeps a twist', () => {
    // Each level of a quarter turn between radii a and b has the radius √((1 − t)² a² + t² b²).
    expectSolid(through([disc(10), transforms.rotateZ(PI / 2, disc(5))]), (PI * 10 * 125) / 3, 0.02)
  })

  it("joins the host's slices to exact ones, and to a point", () => {
    const { circle, rectangle } = modeling.primitives
    expectSolid(through([circle({ radius: 10, segments: 97 }), disc(5)]), frustum(10, 5, 10))
    const washer = modeling.booleans.subtract(circle({ radius: 10, segments: 90 }), circle({ radius: 2 }))
    expect(unmatchedEdges(through([washer, regionOf(disc(8), disc(3))]))).toBe(0)
    expect(unmatchedEdges(through([rectangle({ size: [9, 4] }), disc(5), rectangle()]))).toBe(0)
    const apex = slice.fromPoints([0, 1, 2].map(() => [0, 0, 10]))
    expectSolid(
      extrusions.extrudeFromSlices({ callback: (z) => (z ? apex : disc(10)) }, apex),
      frustum(10, 0, 10),
    )
  })

  it('leaves only the ends open that have no cap, and closes a loop', () => {
    const count = (radius) => toGeom2({ tolerance }, disc(radius)).sides.length
    expect(unmatchedEdges(through([disc(10), disc(5)], { capStart: false }))).toBe(count(10))
    for (const turn of [2 * PI, (2 * PI * 59) / 60]) {
      const callback = (t) => transforms.rotateY(turn * t, disc(3 + Math.sin(turn * t), [20, 0]))
      const options = { numberOfSlices: 60, capStart: false, capEnd: false, close: true, callback }
      expectSolid(extrusions.extrudeFromSlices(options, disc(1)), 2 * PI * 20 * PI * 9.5, 0.01)
    }
  })

  it('fills the caps of an exact base, with a callback or without', () => {
    expectSolid(extrusions.extrudeFromSlices({}, intricate), INTRICATE_AREA)
    const seen = []
    const callback = (t, index, base) => (seen.push(index), index === 1 ? null : hostSlice(base, 3 * t))
    expectSolid(extrusions.extrudeFromSlices({ numberOfSlices: 3, callback }, intricate), 3 * INTRICATE_AREA)
    expect(seen).toEqual([0, 1, 2])
    expect(areaOf({ polygons: extrusions.slice.toPolygons(intricate) }) / INTRICATE_AREA).toBeCloseTo(1, 2)
  })

  it('refuses what cannot be closed, with the cause', () => {
    const toWasher = () => through([disc(10), regionOf(disc(8), disc(3))])
    expect(toWasher).toThrow(RationalError)
    expect(toWasher).toThrow(/^extrudeFromSlices: .*slices 0 and 1.*1 and 0, but 1 and 1/)
    const { sides } = modeling.primitives.square()
    expect(() => through([disc(10), geom2.create(sides.slice(1))])).toThrow(/slice 1 is open at/)
    const bowTie = geom2.fromPoints([
      [0, 0],
      [4, 4],
      [4, 0],
      [0, 2],
    ])
    expect(() => through([disc(10), bowTie])).toThrow(/slice 1 cannot be filled/)
    expect(() => through([disc(10)])).toThrow('numberOfSlices must be 2 or more')
  })
})

describe('the other extrusions', () => {
  const cases = [
    ['extrudeLinear', { height: 2 }],
    ['extrudeLinear', { height: -2 }],
    ['extrudeLinear', { height: 5, twistAngle: 0.02, twistSteps: 4 }],
    ['extrudeRotate', { angle: 2, startAngle: 1, segments: 16 }],
    ['extrudeRotate', { angle: -2 }],
    ['extrudeHelical', { angle: 5, pitch: 30, startAngle: 1, endOffset: 4, segmentsPerRotation: 8 }],
    ['extrudeHelical', { angle: -2, height: 30, segmentsPerRotation: 12 }],
  ]

  it.each(cases)('%s with %j is what the host makes of each outline alone', (name, options) => {
    const byHost = (region) => modeling.extrusions[name](options, toGeom2({ tolerance }, region))
    expect(unmatchedEdges(byHost(intricate))).toBeGreaterThan(0)
    const volume = OUTLINES.reduce((sum, [outline, sign]) => sum + sign * volumeOf(byHost(outline)), 0)
    const solid = extrusions[name](options, intricate)
    expectSolid(solid, volume)
    const [box, expected] = [solid, byHost(frame)].map((one) => modeling.measurements.measureBoundingBox(one))
    expect(box.flat()).toEqual(expected.flat().map((value) => expect.closeTo(value, 9)))
  })

  it('takes many shapes, in any place, and keeps the errors of the host', () => {
    const moved = transforms.translate([1, 2, 3], transforms.mirrorX(intricate))
    const [first, second, third] = extrusions.extrudeLinear({ height: 2 }, [moved, p.square()], [[disc(3)]])
    expectSolid(first, 2 * INTRICATE_AREA)
    expect(modeling.measurements.measureBoundingBox(first)).toEqual([
      [-39, -8, 0],
      [-19, 12, 2],
    ])
    expectSolid(second, 8)
    expectSolid(third, 18 * PI)
    expect(() => extrusions.extrudeLinear({ twistSteps: 0 }, intricate)).toThrow('twistSteps must be')
    expect(() => extrusions.extrudeLinear({}, regionOf())).toThrow('cannot be empty')
  })

  it('closes outlines that touch, and shapes too small for the host', () => {
    const square = p.bezierRectangle({ size: [20, 20] })
    for (const corners of [booleans.subtract(square, disc(10)), regionOf(square, disc(10))]) {
      expectSolid(extrusions.extrudeLinear({}, transforms.rotateZ(0.3, corners)), 400 - 100 * PI, 0.01)
    }
    const tiny = register(modeling).extrusions.extrudeLinear({ height: 1e-5 }, disc(1e-5))
    expectSolid(tiny, PI * 1e-15)
  })

  it('revolves on either side of the axis, across it, and from any angle', () => {
    const revolve = (options, profile) => extrusions.extrudeRotate({ segments: 60, ...options }, profile)
    for (const x of [20, -20]) expectSolid(revolve({}, disc(5, [x, 0])), 1000 * PI * PI)
    for (const startAngle of [0.1, 1]) expectSolid(revolve({ startAngle }, disc(5, [20, 0])), 1000 * PI * PI)
    expectSolid(revolve({}, disc(5)), (500 * PI) / 3, 0.01)
    expectSolid(revolve({ angle: PI }, disc(5)), (250 * PI) / 3, 0.01)
  })

  it('walls nested outlines by extrudeRectangular', () => {
    const walls = extrusions.extrudeRectangular({ size: 0.2, height: 3 }, intricate)
    expectSolid(walls, 3 * 0.4 * rational.length(intricate))
  })

  it('gives area × height for random regions', () => {
    const random = randomSource(12)
    for (let k = 0; k < 8; k++) {
      const discs = Array.from({ length: 9 }, () => disc(random(1, 6), [random(-8, 8), random(-8, 8)]))
      const region = discs.reduce((all, next, j) => (j % 2 ? booleans.subtract : booleans.union)(all, next))
      expectSolid(extrusions.extrudeLinear({ height: 2 }, region), 2 * rational.area(region), 0.01)
    }
  })
})
