import modeling from '@jscad/modeling'
import { describe, expect, it } from 'vitest'
import {
  bezierArc,
  bezierCircle,
  bezierCurve,
  bezierRegion,
  reverse,
  toGeom2,
  toPath2,
  transform,
} from '../../../plugin/index'

const { geom2, geom3, path2 } = modeling.geometries
const { measureArea, measureVolume } = modeling.measurements
const { mat4, vec3 } = modeling.maths

const ring = (radius, center = [0, 0], startAngle = 0) =>
  bezierArc({ radius, center, startAngle, endAngle: startAngle })

const side = ([a, b], p) => (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])

/** Whether every point of `inner` is strictly inside the convex, anticlockwise `outer`. */
const liesInside = (inner, outer) =>
  outer.every((a, k) => inner.every((p) => side([a, outer[(k + 1) % outer.length]], p) > 0))

describe('toGeom2', () => {
  it.each([1, 1e-2, 1e-5])('keeps a circle within %d, with few sides', (tolerance) => {
    const sides = geom2.toSides(toGeom2({ tolerance }, bezierCircle({ radius: 10 })))
    for (const [a, b] of sides) {
      expect(Math.hypot(...a)).toBeCloseTo(10, 10)
      expect(10 - Math.hypot(a[0] + b[0], a[1] + b[1]) / 2).toBeLessThanOrEqual(tolerance)
    }
    expect(sides.length).toBeLessThanOrEqual((1.1 * Math.PI) / Math.acos(1 - tolerance / 10) + 4)
  })

  it('orients holes and islands by nesting, and extrudes to a valid solid', () => {
    const region = bezierRegion({ paths: [ring(2), reverse(ring(10)), ring(5)], color: [1, 0, 0] })
    const geometry = toGeom2({ tolerance: 1e-3 }, region)
    const solid = modeling.extrusions.extrudeLinear({ height: 2 }, geometry)
    geom3.validate(solid)
    expect(measureVolume(solid) / (2 * Math.PI * (100 - 25 + 4))).toBeCloseTo(1, 3)
    expect(geometry.color).toEqual([1, 0, 0, 1])
  })

  it('collapses nothing at a coarse tolerance or a tiny scale', () => {
    const teardrop = bezierCurve({
      controlPoints: [
        [0, 0],
        [3, 3],
        [-3, 3],
        [0, 0],
      ],
    })
    for (const shape of [bezierCircle({ radius: 1 }), bezierCircle({ radius: 1e-12 }), teardrop]) {
      const geometry = toGeom2({ tolerance: 100 }, shape)
      geom2.validate(geometry)
      expect(measureArea(geometry)).toBeGreaterThan(0)
    }
  })

  it.each([
    ['a thin ring', ring(9.99, [0, 0], 0.3)],
    ['a small hole near the rim', ring(0.05, [7, 7])],
  ])('keeps the hole of %s inside its outline', (_name, hole) => {
    const [outer, inner] = geom2.toOutlines(
      toGeom2({ tolerance: 2 }, bezierRegion({ paths: [ring(10), hole] })),
    )
    expect(liesInside(inner, outer)).toBe(true)
  })

  it('stays lean where a hole touches its outline', () => {
    const geometry = toGeom2({}, bezierRegion({ paths: [ring(10), ring(5, [3, 4])] }))
    expect(geometry.sides.length).toBeLessThan(800)
    expect(
      measureVolume(modeling.extrusions.extrudeLinear({ height: 1 }, geometry)) / (75 * Math.PI),
    ).toBeCloseTo(1, 2)
  })

  it('places a region in space through transforms', () => {
    const matrix = mat4.rotateX(mat4.create(), mat4.fromTranslation(mat4.create(), [1, 2, 3]), 1)
    const { sides, transforms } = toGeom2({}, transform(matrix, bezierCircle({ radius: 5 })))
    for (const [[x, y]] of sides) {
      const offset = vec3.subtract([], vec3.transform([], [x, y, 0], transforms), [1, 2, 3])
      expect(vec3.length(offset)).toBeCloseTo(5, 10)
      expect(vec3.dot(offset, [0, -Math.sin(1), Math.cos(1)])).toBeCloseTo(0, 10)
    }
  })

  it('gives nothing for the empty region, and refuses an open curve', () => {
    expect(toGeom2({}, bezierRegion({ paths: [] })).sides).toEqual([])
    expect(() => toGeom2({}, bezierArc({ endAngle: 1 }))).toThrow(/open curve/)
    expect(() => toGeom2({ tolerance: -1 }, ring(1))).toThrow(/tolerance must be positive/)
  })
})

describe('toPath2', () => {
  it.each([1, 1e-12])('keeps the ends of an open curve of size %d, and leaves it open', (size) => {
    const path = toPath2(
      {},
      bezierCurve({
        controlPoints: [
          [0, 0],
          [size, size],
          [size, 0],
        ],
        weights: [1, 3, 1],
      }),
    )
    path2.validate(path)
    expect([path.isClosed, path.points[0], path.points.at(-1)]).toEqual([false, [0, 0], [size, 0]])
  })

  it('gives a closed path for each outline of a region', () => {
    path2.validate(toPath2({}, bezierCircle({ radius: 1 })))
    expect(toPath2({}, bezierRegion({ paths: [ring(2), ring(1)] }))).toMatchObject([
      { isClosed: true },
      { isClosed: true },
    ])
  })

  it('lifts a level curve, and refuses a twisted one', () => {
    const { points, transforms } = toPath2(
      {},
      bezierCurve({
        controlPoints: [
          [1, 2, 7],
          [3, 2, 7],
        ],
      }),
    )
    expect([points, transforms]).toEqual([
      [
        [1, 2],
        [3, 2],
      ],
      mat4.fromTranslation(mat4.create(), [0, 0, 7]),
    ])
    const twisted = bezierCurve({
      controlPoints: [
        [0, 0, 0],
        [1, 0, 0],
        [1, 1, 0],
        [1, 1, 1],
      ],
    })
    expect(() => toPath2({}, twisted)).toThrow(/one plane/)
  })
})
