import { describe, expect, it } from 'vitest'
import { bezierCylinder, bezierSphere, bezierTorus } from '../../../core/builders/solids'
import { revolveSurface } from '../../../core/builders/sweeps'
import {
  area,
  bezierCircle,
  bezierPatch,
  bezierSurface,
  bezierTriangle,
  boundingBox,
  curvatureAt,
  divide,
  elevateDegree,
  joinPaths,
  length,
  normalAt,
  reverse,
  split,
  tangentAt,
  transform,
  trim,
  valueAt,
} from '../../../core/index'
import { dot, scale, subtract, unit } from '../../../core/numeric/vectors'
import { checkShape } from '../../../core/shapes/validate'
import { readDrawing } from '../../../plugin/formats/read'
import { writeDrawing } from '../../../plugin/host/writeDrawing'
import { curveOf, expectNear, randomSource, xy } from '../../support/random'
import {
  applied,
  expectWatertight,
  placeIn,
  placement,
  plainCross,
  plainFacePoint,
  plainNormal,
  range,
  slopeOf,
  someFaces,
} from './samples'

const random = randomSource(5)
const square = bezierPatch({ controlPoints: [xy(0, 0, 0, 1), xy(1, 0, 1, 1)] })
function principal(at, shape) {
  const { min, max } = curvatureAt(at, shape)
  return [min, max]
}

describe.each(someFaces(random))('a random $type (%#)', (face) => {
  const [u, v] = placeIn(face, random)
  const plain = (s, t) => plainFacePoint(face, s, t)
  const isTriangle = face.type === 'bezierTriangle'

  it('has the points, tangents and normals of the plain sum, also on its edges', () => {
    for (const [s, t] of [
      [u, v],
      [0, 0],
      [1, 0],
      [0, v],
      [u, 0],
      [u, isTriangle ? 1 - u : 1],
    ]) {
      expectNear(valueAt([s, t], face), plain(s, t), 1e-14)
      expectNear(
        tangentAt([s, t], face),
        [0, 1].map((way) => unit(slopeOf(plain, way)(s, t))),
        1e-7,
      )
      expectNear(normalAt([s, t], face), plainNormal(face, s, t), 1e-7)
    }
  })

  it('has the curvatures that the turning of its normal shows', () => {
    const normal = (s, t) => normalAt([s, t], face)
    const [[a, b], [p, q]] = [plain, normal].map((f) => [0, 1].map((way) => slopeOf(f, way)(u, v)))
    const metric = dot(a, a) * dot(b, b) - dot(a, b) ** 2
    const gaussian = (dot(p, a) * dot(q, b) - dot(p, b) * dot(q, a)) / metric
    const mean = (dot(p, a) * dot(b, b) - 2 * dot(p, b) * dot(a, b) + dot(q, b) * dot(a, a)) / metric / 2
    const found = curvatureAt([u, v], face)
    expectNear(
      [found.mean, found.gaussian, found.min + found.max, found.min * found.max],
      [mean, gaussian, 2 * mean, gaussian],
      1e-6,
    )
  })

  it('splits into parts that meet exactly and make up the whole', () => {
    const parts = split([u, v], face)
    expect(parts).toHaveLength(isTriangle ? 3 : 4)
    expectNear(
      parts.reduce((sum, part) => sum + area(part), 0),
      area(face),
      1e-12,
    )
    const places = isTriangle
      ? [
          [0.2 + 0.5 * u, 0.3 + 0.5 * v],
          [0.2 * u, 0.3 + 0.2 * v],
          [0.2 + 0.3 * u, 0.3 * v],
        ]
      : [0.2 * u, u + 0.2 * (1 - u)].flatMap((s) => [0.3 * v, v + 0.3 * (1 - v)].map((t) => [s, t]))
    expectNear(
      parts.map((part) => valueAt([0.2, 0.3], part)),
      places.map(([s, t]) => plain(s, t)),
    )
    expect(valueAt(isTriangle ? [0, 0] : [1, 1], parts[0])).toEqual(valueAt([u, v], face))
    expect(valueAt([0, 0.4], parts[isTriangle ? 0 : 2])).toEqual(
      valueAt(isTriangle ? [0.6, 0.4] : [1, 0.4], parts[isTriangle ? 1 : 0]),
    )
  })

  it('keeps its points when elevated, reversed or seen in perspective', () => {
    for (const degree of [undefined, 9])
      expectNear(valueAt([u, v], elevateDegree({ degree }, face)), plain(u, v))
    expectNear(valueAt([v, u], reverse(face)), plain(u, v))
    expectNear(normalAt([v, u], reverse(face)), scale(normalAt([u, v], face), -1))
    const perspective = [1, 0, 0, 0.2, 0, 1, 0, 0.1, 0, 0, 1, 0.3, 1, 2, 0, 2]
    for (const matrix of [perspective, scale(perspective, -1)]) {
      expectNear(valueAt([u, v], transform(matrix, face)), applied(matrix, plain(u, v)))
    }
  })

  it('has the area and the box that brute force finds', () => {
    const count = 60
    const grid = (k, offset) => [(k % count) + offset, Math.floor(k / count) + offset]
    const fold = ([s, t]) => [s, isTriangle ? t * (1 - s) : t]
    let sum = 0
    for (const [s, t] of range(count ** 2).map((k) => fold(scale(grid(k, 0.5), 1 / count)))) {
      sum += (Math.hypot(...plainCross(face, s, t)) * (isTriangle ? 1 - s : 1)) / count ** 2
    }
    expectNear(area(face) / sum, 1, 1e-3)
    const points = range(count ** 2)
      .map((k) => fold(scale(grid(k, 0), 1 / (count - 1))))
      .map(([s, t]) => plain(s, t))
    const [min, max] = boundingBox(face)
    for (const axis of range(3)) {
      const values = points.map((point) => point[axis])
      for (const slack of [Math.min(...values) - min[axis], max[axis] - Math.max(...values)]) {
        expect(slack).toBeGreaterThan(-1e-14)
        expect(slack).toBeLessThan(1e-3)
      }
    }
  })
})

describe('singular places', () => {
  it.each([
    [1, 0],
    [-1e-6, 0],
    [1e6, 0],
    [1, 1e6],
  ])('on a sphere of radius %d, %d away, are like any other', (radius, shift) => {
    const matrix = placement(radius, shift)
    const sphere = transform(matrix, bezierSphere())
    const near = [0, 1e-300, 1e-17, 1e-12, 0.3, 1 - 1e-16, 1]
    for (const at of [1, 6].flatMap((index) => near.flatMap((u) => near.map((v) => ({ index, u, v }))))) {
      const outward = unit(subtract(valueAt(at, sphere), applied(matrix, [0, 0, 0])))
      expectNear(normalAt(at, sphere), outward, shift ? 1e-8 : 1e-13)
      expectNear(
        tangentAt(at, sphere).map((tangent) => [dot(tangent, outward), dot(tangent, tangent)]),
        [0, 1, 0, 1],
        shift ? 1e-8 : 1e-13,
      )
      expectNear(scale(principal(at, sphere), Math.abs(radius)), [1, 1], shift ? 1e-7 : 1e-12)
    }
  })

  it("give a cone's tip the normal of each line to it, and no finite curvature", () => {
    const cone = revolveSurface({}, curveOf([3, 0], [0, 4]))
    for (const u of [0, 0.3, 1])
      expectNear(normalAt({ index: 1, u, v: 1 }, cone), normalAt({ index: 1, u, v: 0.5 }, cone))
    const { min, max } = curvatureAt({ index: 1, u: 0.3, v: 1 }, cone)
    expectNear(min, 0)
    expect(max).toBe(Infinity)
  })

  it('come from doubled rows, flat corners and collapsed corners', () => {
    const rows = [0, 0, 0, 1, 1].map((x) => [0, 0, 1, 1].map((y) => [x, y]))
    const doubled = bezierPatch({
      controlPoints: rows,
      weights: [1, 3, 0.7, 2, 1].map((a) => [1, 0.3, 2, 5].map((b) => a * b)),
    })
    const disc = bezierPatch({
      controlPoints: [xy(-1, -1, -2, 0, -1, 1), xy(0, -2, 0, 0, 0, 2), xy(1, -1, 2, 0, 1, 1)],
    })
    const pinched = bezierTriangle({ controlPoints: [xy(0, 0, 0, 0, 0, 1), xy(0, 0, 0.5, 0.5), xy(1, 0)] })
    for (const face of [doubled, disc, pinched]) {
      const placed = transform(placement(1, 10), face)
      const up = applied(placement(), [0, 0, 1])
      for (const at of xy(0, 0, 1, 0, 0, 1, 0.5, 0, 0, 0.5)) expectNear(normalAt(at, placed), up, 1e-12)
    }
    expectNear(tangentAt([0, 0], doubled), [1, 0, 0, 0, 1, 0])
  })

  it('include a pole that is one only to twelve digits', () => {
    const octant = bezierSphere().patches[0]
    const controlPoints = octant.controlPoints.map((row) =>
      row.map((point) => point.map((value) => value + random(-1e-12, 1e-12))),
    )
    const rough = bezierPatch({ ...octant, controlPoints })
    for (const u of [0, 0.4, 1]) {
      expectNear(normalAt([u, 0], rough), [0, 0, -1], 1e-10)
      expectNear(normalAt([0, u], reverse(rough)), [0, 0, 1], 1e-10)
      expectNear(principal([u, 0], rough), [1, 1], 1e-9)
    }
  })

  it('do not include the short ends of a hair', () => {
    expectNear(normalAt({ index: 0, u: 0.5, v: 0 }, bezierCylinder({ radius: 1e-6, height: 1e6 })), [
      Math.SQRT1_2,
      Math.SQRT1_2,
      0,
    ])
  })

  it('are refused on a face that has no area', () => {
    const line = bezierPatch({ controlPoints: [xy(0, 0, 1, 2), xy(2, 4, 5, 10)] })
    for (const ask of [normalAt, curvatureAt]) expect(() => ask([0.3, 0.4], line)).toThrow(/no tangent plane/)
    expectNear(area(line), 0)
  })
})

describe('closed forms', () => {
  it('hold for the curvature of a torus and a cylinder', () => {
    expectNear(principal({ index: 0, u: 0.3, v: 0 }, bezierTorus()), [1 / 5, 1])
    expectNear(principal({ index: 8, u: 0.3, v: 0 }, bezierTorus()), [-1 / 3, 1])
    expectNear(principal({ index: 0, u: 0.3, v: 0 }, bezierCylinder({ radius: 4 })), [0, 1 / 4])
    expect(principal({ cap: 0 }, bezierCylinder())).toEqual([0, 0])
  })

  it.each([1e3, 1e12])('hold for a square with a weight of %d', (weight) => {
    expectNear(area(bezierPatch({ ...square, weights: xy(1, 1, 1, weight) })), 1)
  })

  it('hold for the area of a sheet that folds back', () => {
    // x = (u − 0.004)², so the strip before the fold counts twice.
    const xs = [0.004 ** 2, 0.004 ** 2 - 0.004, 0.996 ** 2]
    const folded = bezierPatch({ controlPoints: xs.map((x) => xy(x, 0, x, 1)) })
    for (const face of [folded, reverse(folded)]) expectNear(area(face), 0.004 ** 2 + 0.996 ** 2, 1e-13)
  })

  it('hold for the box of a ridge that runs askew', () => {
    // z = −(u − v − 0.1)²
    const z = (i, j) => -((i >> 1) + (j >> 1) - (i * j) / 2 - 0.1 * (i - j) + 0.01)
    const ridge = bezierPatch({ controlPoints: range(3).map((i) => range(3).map((j) => [i, j, z(i, j)])) })
    expectNear(boundingBox(ridge), [0, 0, -1.21, 2, 2, 0], 1e-14)
  })
})

describe('cutting', () => {
  it('trims a patch to a rectangle', () => {
    const part = trim({ from: [0.25, 0.5], to: [0.75, 1] }, square)
    expect(part.controlPoints.flat(2)).toEqual([0.25, 0.5, 0, 0.25, 1, 0, 0.75, 0.5, 0, 0.75, 1, 0])
    expect(trim({}, square)).toEqual(square)
  })

  it('leaves a closed surface closed, and in its colour', () => {
    const sphere = transform(placement(), bezierSphere({ color: [0, 1, 0] }))
    const patches = range(8).flatMap((index) => split({ index, u: 0.3, v: 0.6 }, sphere))
    expectWatertight(bezierSurface({ patches }))
    expect(patches[0].color).toEqual([0, 1, 0, 1])
  })

  it('splits a triangle in two at its edge', () => {
    const facet = bezierTriangle({ controlPoints: [xy(0, 0, 0, 1), xy(2, 0)] })
    expectNear(
      split([0.25, 0], facet).map((part) => area(part)),
      [0.75, 0.25],
    )
  })
})

describe('the door', () => {
  const facet = bezierTriangle({ controlPoints: [xy(0, 0, 0, 1), xy(1, 0)] })

  it('freezes copies, lifts plane points and knows what is sound', () => {
    const surface = bezierSurface({ patches: [square, facet], caps: [bezierCircle()] })
    const isFrozen = (value) =>
      typeof value !== 'object' || (Object.isFrozen(value) && Object.values(value).every(isFrozen))
    expect(isFrozen(checkShape('shape', structuredClone(surface)))).toBe(true)
    expect(surface.caps[0].paths[0].segments[0].controlPoints[0]).toEqual([1, 0, 0])
    const twin = Object.freeze({ ...surface })
    expect(checkShape('shape', twin)).toBe(twin)
  })

  it.each([
    [
      () => bezierPatch({ controlPoints: [xy(0, 0, 0, 1), xy(1, 0)] }),
      /controlPoints\[1\] must be an array of 2/,
    ],
    [() => bezierTriangle({ ...square }), /in a triangle of degree 1/],
    [() => bezierPatch({ ...square, weights: xy(1, 1, 0, 1) }), /weights\[1\]\[0\] must be positive/],
    [() => bezierPatch({ controlPoints: range(66).map((x) => xy(x, 0, x, 1)) }), /limit of 64/],
    [() => bezierSurface({ patches: [] }), /at least one/],
    [() => bezierSurface({ patches: [square], caps: [square] }), /caps\[0\] must be a region/],
    [() => valueAt([0.6, 0.6], facet), /at most 1/],
    [() => valueAt(0.5, square), /\[u, v\]/],
    [() => valueAt([0, 0], bezierSphere()), /8 patches/],
    [() => split({ cap: 0 }, bezierCylinder()), /on a cap/],
    [() => trim({ from: [0.5, 0], to: [0.2, 1] }, square), /not come after/],
    [() => trim({}, facet), /triangle/],
    [() => elevateDegree({ degree: 1 }, bezierSphere()), /at least 2/],
    [() => transform([1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1], bezierCylinder()), /collapses a cap/],
  ])('names what is wrong (%#)', (action, message) => expect(action).toThrow(message))

  it('keeps surfaces from what takes only curves', () => {
    const shape = square
    const actions = [
      () => length(shape),
      () => divide({ count: 2 }, shape),
      () => joinPaths({}, [shape]),
      () => writeDrawing({ format: 'dxf' }, square),
      () => writeDrawing({ format: 'svg' }, [bezierCircle(), square]),
    ]
    for (const action of actions) {
      expect(action).toThrow(
        expect.objectContaining({ code: 'not-applicable', message: expect.stringContaining('bezierPatch') }),
      )
    }
  })

  it('lets surfaces through JSON files unchanged', () => {
    const shapes = [transform(placement(-1), bezierCylinder({ color: [1, 0, 0] })), facet, square]
    const warnings = []
    for (const curves of ['exact', undefined] as const) {
      const text = writeDrawing(
        { format: 'json', curves, onWarning: ({ code }) => warnings.push(code) },
        shapes,
      )
      expect(readDrawing({ format: 'json' }, text).entities.map(({ shape }) => shape)).toEqual(shapes)
    }
    expect(warnings).toEqual(['surfaces-kept'])
  })
})
