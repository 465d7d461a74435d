import { describe, expect, it } from 'vitest'
import {
  bezierArc,
  bezierCircle,
  bezierCylinder,
  bezierPatch,
  bezierRectangle,
  bezierRegion,
  bezierSphere,
  bezierSurface,
  bezierTorus,
  containsPoint,
  extrudeSurface,
  bezierCurve,
  intersections,
  normalAt,
  raycast,
  split,
  transform,
} from '../../../../core/index'
import {
  curveOf,
  expectNear,
  gap,
  plainPoint,
  randomCurve,
  randomSource,
  times,
} from '../../../support/random'
import {
  anyParameters,
  grid,
  plainFacePoint,
  troublesomeFaces,
  wildPatch,
  wildTriangle,
} from '../../../support/surfaces'

const moved = ([x, y, z], shape) => transform([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1], shape)
const along = (origin, direction, distance) => origin.map((x, axis) => x + distance * direction[axis])
const dot = (a, b) => a.reduce((sum, x, axis) => sum + x * b[axis], 0)
const unit = (vector) => vector.map((x) => x / Math.hypot(...vector))
const anyDirection = (random) => unit([random(-1, 1), random(-1, 1), random(-1, 1)])
const across = (normal, random) => {
  const loose = anyDirection(random)
  return unit(along(loose, normal, -dot(loose, normal)))
}

const sphere = bezierSphere({ radius: 5 })
const torus = bezierTorus({ innerRadius: 1, outerRadius: 4 })
const can = bezierCylinder({ radius: 5, height: 2 })
const plate = bezierPatch({ controlPoints: grid(1, 1, (i, j) => [2 * i - 1, 2 * j - 1, 0]) })
/** Poles, corners, seams, and a place that is none. */
const LANDMARKS = [
  [0, 0, 1],
  [0, 0, -1],
  [1, 0, 0],
  [0, -1, 0],
  [0.6, 0, 0.8],
  [-0.6, 0.8, 0],
  [1e-8, 2e-8, 1],
  [2 / 7, 3 / 7, 6 / 7],
]

describe.each(['auto', 'mrep'])('surfaces by %s', (method) => {
  const cast = (origin, direction, shape) => raycast({ origin, direction, method }, shape)
  const story = (origin, direction, shape) =>
    cast(origin, direction, shape).map(({ kind, distance }) => `${kind} ${+distance.toFixed(6)}`)
  const meet = (a, b) => intersections({ method }, a, b)

  const expectPlanted = (face, random, label) => {
    const at = anyParameters(face, random)
    const target = plainFacePoint(face, ...at)
    const size = gap(face.controlPoints[0][0], face.controlPoints.at(-1).at(-1))
    const direction = anyDirection(random)
    const origin = along(target, direction, -2 * size)
    const hits = cast(origin, direction, face)
    expect(
      hits.filter(({ u, v }) => gap([u, v], at) < 1e-7),
      `${label}: ray`,
    ).toHaveLength(1)
    for (const { u, v, distance } of hits)
      expectNear(plainFacePoint(face, u, v), along(origin, direction, distance), 1e-9 * size)

    const loose = randomCurve(random, 1 + Math.floor(random(0, 3)), { dimension: 3, scale: size / 100 })
    const t = random()
    const curve = moved(along(target, plainPoint(loose, t), -1), loose)
    const { points, overlaps } = meet(curve, face)
    expect(overlaps).toEqual([])
    expect(
      points.filter(({ a, b }) => gap([a.t, b.u, b.v], [t, ...at]) < 1e-7),
      `${label}: curve`,
    ).toHaveLength(1)
    for (const { a, b } of points)
      expectNear(plainFacePoint(face, b.u, b.v), plainPoint(curve, a.t), 1e-9 * size)
  }

  it('finds planted rays and curves once, and nothing false', () => {
    const random = randomSource(13)
    for (const k of times(1)) {
      const faces = {
        ...troublesomeFaces(random),
        wild: wildPatch(random),
        wildTriangle: wildTriangle(random),
      }
      for (const [name, face] of Object.entries(faces)) {
        for (let n = 0; n < 4; n++) expectPlanted(face, random, `${name} ${k}.${n}`)
      }
    }
  })

  it('finds planted tangent rays, and curves that lie in a face', () => {
    const random = randomSource(17)
    for (const k of times(1)) {
      const { bilinear, elevatedAndRounded, collapsedEdge, farAway, triangle } = troublesomeFaces(random)
      for (const [name, face] of Object.entries({
        bilinear,
        elevatedAndRounded,
        collapsedEdge,
        farAway,
        triangle,
        wild: wildPatch(random),
      })) {
        const at = anyParameters(face, random)
        const direction = across(normalAt(at, face), random)
        const hits = cast(along(plainFacePoint(face, ...at), direction, -50), direction, face)
        const near = hits.filter(({ u, v }) => gap([u, v], at) < 1e-3)
        expect(near, `${name} ${k}`).toMatchObject([
          { kind: 'tangent', u: expect.closeTo(at[0], 6), v: expect.closeTo(at[1], 6) },
        ])
        if (face === triangle) continue
        const { controlPoints, weights } = split(at, face)[0]
        const inFace = bezierCurve({ controlPoints: controlPoints.at(-1), weights: weights.at(-1) })
        expect(meet(inFace, face).overlaps, `${name} ${k}`).toMatchObject([{ a: [{ t: 0 }, { t: 1 }] }])
      }
    }
  })

  it('passes through the poles, corners and seams of a sphere', () => {
    const random = randomSource(14)
    for (const normal of times(1).flatMap(() => LANDMARKS)) {
      for (const direction of [normal, unit(along(normal, across(normal, random), random(0, 3)))]) {
        const origin = along(along([0, 0, 0], normal, 5), direction, -20)
        const hits = cast(
          origin,
          direction.map((x) => 3 * x),
          sphere,
        )
        expectNear(
          hits.map(({ distance }) => distance),
          [20 - 10 * dot(normal, direction), 20],
        )
        expect(hits.map(({ kind }) => kind)).toEqual(['crossing', 'crossing'])
        for (const hit of hits) expectNear(hit.normal, unit(hit.point), 1e-7)
      }
    }
  })

  it('touches a sphere once, wherever', () => {
    const random = randomSource(15)
    for (const normal of times(1).flatMap(() => [...LANDMARKS, anyDirection(random)])) {
      for (const direction of [
        across(normal, random),
        unit(along([1, 0, 0], normal, -normal[0]).map((x, k) => (k === 2 && normal[0] === 1 ? 1 : x))),
      ]) {
        const past = (radius) =>
          story(along(along([0, 0, 0], normal, radius), direction, -9), direction, sphere)
        for (const radius of [5, 5 + 1e-9, 5 - 1e-9])
          expect(past(radius), `${normal} along ${direction} at ${radius}`).toEqual(['tangent 9'])
        expect(past(5 + 1e-6)).toEqual([])
        expect(past(Math.sqrt(25 - 1e-4))).toEqual(['crossing 8.99', 'crossing 9.01'])
      }
    }
  })

  it('passes through all four walls of a torus, and grazes it', () => {
    for (const direction of [
      [1, 0, 0],
      [0.6, 0.8, 0],
    ]) {
      const from = (z) => along([0, 0, z], direction, -9)
      expect(story(from(0), direction, torus)).toEqual(
        [4, 6, 12, 14].map((distance) => `crossing ${distance}`),
      )
      expectNear(
        cast(from(0.6), direction, torus).map(({ normal }) => normal),
        [-0.8, 0.8, -0.8, 0.8].map((x) => along([0, 0, 0.6], direction, x)),
      )
      expect(story(from(1), direction, torus)).toEqual(['tangent 5', 'tangent 13'])
      const aside = [-direction[1], direction[0], 0]
      expect(story(along(from(0), aside, 3), direction, torus)).toEqual([
        'crossing 5',
        'tangent 9',
        'crossing 13',
      ])
      expect(story(along(from(1), aside, 4), direction, torus)).toEqual(['tangent 9'])
    }
  })

  it('sees caps, and starts at the origin', () => {
    expect(cast([1, 2, 9], [0, 0, -1], can)).toMatchObject(
      [1, -1].map((z) => ({
        cap: expect.any(Number),
        normal: [0, 0, z],
        distance: expect.closeTo(9 - z, 12),
      })),
    )
    expect(story([0, 0, -4], [3, 4, 5], can)).toEqual([
      `crossing ${+(3 * Math.SQRT2).toFixed(6)}`,
      `crossing ${+(5 * Math.SQRT2).toFixed(6)}`,
    ])
    expect(story([3, 4, 0], [-3, -4, 0], sphere)).toEqual(['crossing 0', 'crossing 10'])
    expect(story([0, 0, 6], [0, 0, 1], sphere)).toEqual([])
    expect(story([1e7, 3, 0], [-1, 0, 0], sphere)).toEqual(['crossing 9999996', 'crossing 10000004'])
  })

  it('gives what runs in a surface as an overlap', () => {
    for (const [x, y] of [
      [5, 0],
      [3, 4],
    ]) {
      expect(cast([x, y, 9], [0, 0, -1], can)).toMatchObject([
        { kind: 'overlap', distance: expect.closeTo(8, 9), until: { distance: expect.closeTo(10, 9) } },
      ])
    }
    expect(story([-9, 3, 1], [1, 0, 0], can)).toEqual(['overlap 5'])
    expect(
      story(
        [-4, -9, 1].map((x, k) => [4, -3, 0][k] + (k < 2 ? [3, 4][k] : 1)),
        [-4, 3, 0],
        can,
      ),
    ).toEqual(['tangent 5'])
    const tilted = transform(
      [0.6, 0, 0.8, 0, 0, 1, 0, 0, -0.8, 0, 0.6, 0, -2.4, 0, 1.8, 1],
      bezierArc({ radius: 4 }),
    )
    const throughPoles = transform(
      [0.6, 0.8, 0, 0, 0, 0, 1, 0, 0.8, -0.6, 0, 0, 0, 0, 0, 1],
      bezierArc({ radius: 5, startAngle: 1, endAngle: 1 + 2 * Math.PI }),
    )
    for (const circle of [
      bezierArc({ radius: 5 }),
      moved([0, 0, 3], bezierArc({ radius: 4 })),
      tilted,
      throughPoles,
    ]) {
      expect(meet(circle, sphere)).toMatchObject({
        points: [],
        overlaps: [
          {
            a: [
              { index: 0, t: 0 },
              { index: 3, t: 1 },
            ],
          },
        ],
      })
      expect(meet(sphere, circle).overlaps).toHaveLength(1)
    }
  })

  it('finds a curve in the plane of a patch where it touches or crosses the edge', () => {
    const hull = (shape) => meet(shape, plate)
    expect(hull(bezierCircle({ center: [0.3, 2] }))).toMatchObject({
      points: [{ kind: 'tangent', b: { u: expect.closeTo(0.65, 7), v: 1 } }],
      overlaps: [],
    })
    const { points, overlaps } = hull(curveOf([0, 1.99], [1.99, 0]))
    expect(points).toEqual([])
    expectNear(
      overlaps.flatMap(({ b }) => b.map(({ u, v }) => [u, v])),
      [0.995, 1, 1, 0.995],
    )
    expect(hull(curveOf([0, 2], [2, 0])).points).toHaveLength(1)
    expect(hull(curveOf([0, 2.1], [2.1, 0]))).toEqual({ points: [], overlaps: [] })
  })

  it('gives both sheets where they pass through each other, and either order of operands', () => {
    const wall = bezierPatch({ controlPoints: grid(1, 1, (i, j) => [2 * i - 1, 0, 2 * j - 1]) })
    const skewer = curveOf([0, -1, -1], [0.5, 1, 1])
    expect(
      meet(bezierSurface({ patches: [plate, wall] }), skewer).points.map(({ a, b }) => [a.index, b.t]),
    ).toEqual([
      [0, 0.5],
      [1, 0.5],
    ])
  })
})

describe('containsPoint', () => {
  it('agrees with the closed forms, and counts the boundary as inside', () => {
    const random = randomSource(16)
    const washer = bezierRegion({ paths: [bezierArc({ radius: 5 }), bezierArc({ radius: 3 })] })
    const tube = extrudeSurface({ height: 2 }, washer)
    for (const k of times(150)) {
      const point = [6, 6, 3].map((most) => (k % 2 ? random(-most, most) : Math.round(random(-most, most))))
      const [x, y, z] = point
      const radius = Math.hypot(x, y)
      const inRing = radius >= 3 && radius <= 5
      expect(containsPoint({ point }, sphere), `${point}`).toBe(Math.hypot(...point) <= 5)
      expect(containsPoint({ point }, torus), `${point}`).toBe(Math.hypot(radius - 4, z) <= 1)
      expect(containsPoint({ point }, tube), `${point}`).toBe(inRing && z >= 0 && z <= 2)
      expect(containsPoint({ point: [x, y] }, washer), `${point}`).toBe(inRing)
      expect(containsPoint({ point }, moved([0, 0, 1], washer)), `${point}`).toBe(inRing && z === 1)
    }
  })

  it('decides just clear of poles and edges', () => {
    for (const normal of LANDMARKS) {
      expect(
        [-1e-7, 1e-7].map((off) => containsPoint({ point: along([0, 0, 0], normal, 5 + off) }, sphere)),
      ).toEqual([true, false])
    }
    expect([-1e-7, 1e-7].map((off) => containsPoint({ point: [5 + off, 0, 1 + off] }, can))).toEqual([
      true,
      false,
    ])
  })

  it('refuses what has no inside', () => {
    expect(() => containsPoint({ point: [0, 0, 0] }, bezierCylinder({ caps: false }))).toThrow(
      /not closed.* edge at \(/,
    )
    expect(() => containsPoint({ point: [0, 0] }, bezierArc({ endAngle: 3 }))).toThrow(/must be closed/)
    expect(containsPoint({ point: [0, 0] }, bezierRectangle().paths[0])).toBe(true)
    expect(containsPoint({ point: [0, 0] }, bezierRegion({ paths: [] }))).toBe(false)
    expect(() => raycast({ origin: [0, 0, 0], direction: [0, 0, 0] }, sphere)).toThrow(/direction/)
  })
})
