import renderer from '@jscad/regl-renderer'
import { describe, expect, it } from 'vitest'
import {
  bezierArc,
  bezierCircle,
  bezierCylinder,
  bezierPatch,
  bezierRegion,
  bezierSphere,
  bezierSurface,
  bezierTorus,
  createPicker,
  raycast,
  rayFromPixel,
} from '../../../../core/index'
import patches from '../../../../examples/teapot.js'
import {
  curveOf,
  expectNear,
  gap,
  plainPoint,
  randomCurve,
  randomSource,
  times,
} from '../../../support/random'
import { plainFacePoint, troublesomeFaces, wildPatch, wildTriangle } from '../../../support/surfaces'

const teapot = bezierSurface({ patches: patches.map((controlPoints) => bezierPatch({ controlPoints })) })
const down = (x, y, radius?) => ({ origin: [x, y, 9], direction: [0, 0, -2], radius })
const unit = (vector) => vector.map((x) => x / Math.hypot(...vector))
const anyDirection = (random) => unit([random(-1, 1), random(-1, 1), random(-1, 1)])
const toward = (target, direction, distance = 10) => ({
  origin: target.map((x, axis) => x - distance * direction[axis]),
  direction,
})

/** The M-rep shares no search with the picker. */
function expectSame(picker, shape, ray, accuracy = 1e-9) {
  const [hit, [first]] = [picker.pick(ray), raycast({ ...ray, method: 'mrep' }, shape)]
  const label = JSON.stringify(ray)
  expect(hit?.kind, label).toBe(first?.kind)
  if (hit)
    expect(gap([hit.distance, ...hit.point], [first.distance, ...first.point]), label).toBeLessThan(accuracy)
  return [hit, first]
}

describe('picking surfaces', () => {
  const picker = createPicker([teapot])

  it('agrees with the M-rep on 5,000 rays at the teapot', () => {
    const random = randomSource(1)
    let hits = 0
    for (const k of times(5000)) {
      const ray = toward([random(-3, 3.4), random(-2, 2), random(0, 3.15)], anyDirection(random))
      const [hit, first] = expectSame(picker, teapot, ray)
      if (!hit) continue
      hits++
      expectNear(
        [hit.index, hit.u, hit.v, ...hit.normal],
        [first.index, first.u, first.v, ...first.normal],
        1e-8,
      )
      if (k % 10 === 0) expectNear(plainFacePoint(teapot.patches[hit.index], hit.u, hit.v), hit.point)
    }
    expect(hits).toBeGreaterThan(2000)
  })

  it('names the face or cap that raycast names on an edge', () => {
    const random = randomSource(3)
    const can = bezierCylinder({ radius: 2, height: 2 })
    const canPicker = createPicker([can])
    for (const k of times(100)) {
      const angle = k % 2 ? random(0, 7) : (k * Math.PI) / 4
      const [x, y] = [2 * Math.cos(angle), 2 * Math.sin(angle)]
      const ray = toward([x, y, 1], unit([-x, -y, -random(1, 3)]))
      expect(canPicker.pick(ray)).toEqual({ ...raycast(ray, can)[0], shapeIndex: 0 })
    }
  })

  it('agrees at its seams, corners and poles', () => {
    const random = randomSource(2)
    for (const patch of times(1).flatMap(() => teapot.patches)) {
      for (const [u, v] of [
        [0, random()],
        [1, random()],
        [random(), 0],
        [1, 1],
        [0.5, 0.25],
      ]) {
        const [hit] = expectSame(picker, teapot, toward(plainFacePoint(patch, u, v), anyDirection(random)))
        expect(hit.distance).toBeLessThan(10 + 1e-9)
      }
    }
    expect(picker.pick(down(0, 0))).toMatchObject({
      distance: expect.closeTo(5.85, 12),
      normal: [expect.closeTo(0, 12), expect.closeTo(0, 12), expect.anything()],
    })
  })

  it('hits, touches and misses a sphere across its silhouette', () => {
    const random = randomSource(3)
    const ball = createPicker(bezierSphere({ radius: 5 }))
    for (const k of times(8)) {
      const angle = k % 2 ? random(0, 7) : (k * Math.PI) / 4
      const at = (radius) => ball.pick(down(radius * Math.cos(angle), radius * Math.sin(angle)))
      for (const depth of [1, 0.1, 0.01, 1e-3])
        expect(at(Math.sqrt(25 - depth ** 2))).toMatchObject({
          kind: 'crossing',
          distance: expect.closeTo(9 - depth, 9),
        })
      expect(at(5 + 1e-9)).toMatchObject({ kind: 'tangent', distance: expect.closeTo(9, 6) })
      expect(at(5 + 1e-6)).toBeNull()
    }
  })

  it('agrees on folded, degenerate and capped shapes, from inside too', () => {
    const random = randomSource(4)
    const faces = [
      wildPatch(random),
      wildPatch(random, 5, 1),
      wildTriangle(random),
      ...Object.values(troublesomeFaces(random)),
    ]
    for (const face of faces) {
      const own = createPicker([face])
      for (const k of times(20))
        expectSame(
          own,
          face,
          toward(plainFacePoint(face, random(0, 0.5), random(0, 0.5)), anyDirection(random), k % 4 ? 300 : 0),
        )
    }
    for (const solid of [bezierCylinder(), bezierTorus({ innerRadius: 0.3, outerRadius: 0.8 })]) {
      const own = createPicker([solid])
      for (const k of times(60))
        expectSame(
          own,
          solid,
          toward(anyDirection(random), k % 3 ? anyDirection(random) : [0, 0, -1], k % 2 ? 5 : 0),
        )
    }
    expect(createPicker([bezierCylinder()]).pick(down(0.6, 0.8))).toMatchObject({
      kind: 'overlap',
      distance: expect.closeTo(8, 9),
    })
  })
})

describe('picking curves and regions', () => {
  it('finds where a curve passes closest to the ray, if that is within the radius', () => {
    const random = randomSource(5)
    for (const k of times(20)) {
      const curve = randomCurve(random, 1 + (k % 6), { dimension: 3 })
      const [x, y] = [random(0, 100), random(0, 100)]
      const least = Math.min(
        ...Array.from({ length: 2001 }, (_, n) => gap([x, y], plainPoint(curve, n / 2000))),
      )
      const pick = (radius) =>
        createPicker([curve]).pick({ origin: [x, y, 200], direction: [0, 0, -1], radius })
      const hit = pick(least + 1e-9)
      expectNear(
        [hit.gap, hit.distance],
        [gap([x, y], plainPoint(curve, hit.t)), 200 - plainPoint(curve, hit.t)[2]],
        1e-10,
      )
      expect(pick(1000).gap).toBeLessThanOrEqual(least + 1e-12)
      expect(pick(0.99 * hit.gap)).toBeNull()
    }
  })

  it('takes the nearer pass of a curve seen edge-on, and nothing behind the origin', () => {
    const ring = createPicker([bezierArc({ radius: 5 })])
    const from = (x) => ring.pick({ origin: [x, 3, 0], direction: [1, 0, 0] })
    expectNear(
      [from(-9).point, from(0).point],
      [
        [-4, 3],
        [4, 3],
      ],
    )
    expect(from(6)).toBeNull()
    expect(createPicker([curveOf([1, 1, 0], [1, 1, 4])]).pick(down(1, 1))).toMatchObject({
      t: 1,
      distance: 5,
    })
  })

  it('hits a region inside or on its boundary, but not in a hole', () => {
    const washer = createPicker([
      bezierRegion({ paths: [bezierArc({ radius: 5 }), bezierArc({ radius: 2 })] }),
    ])
    expect(washer.pick(down(3, 0, 0.1))).toEqual({
      shapeIndex: 0,
      point: [3, 0],
      distance: 9,
      normal: [0, 0, 1],
      kind: 'crossing',
    })
    expect(washer.pick(down(0, 2.05, 0.1))).toMatchObject({
      path: 1,
      point: [0, 2],
      gap: expect.closeTo(0.05, 12),
    })
    expect(washer.pick(down(1, 0, 0.1))).toBeNull()
  })

  it('gives the nearest of several shapes, and of curves in one plane the closest to the ray', () => {
    const mixed = createPicker([
      bezierCircle({ radius: 4 }),
      curveOf([-9, 2], [9, 2]),
      curveOf([-9, 2.1], [9, 2.1]),
      bezierSphere(),
    ])
    expect(
      [
        [0, 0.5],
        [0, 2.04],
        [0, 2.06],
        [0, -3],
        [9, 9],
      ].map(([x, y]) => mixed.pick(down(x, y, 0.2))?.shapeIndex),
    ).toEqual([3, 1, 2, 0, undefined])
    expect(createPicker([]).pick(down(0, 0))).toBeNull()
  })

  it('names bad input', () => {
    expect(() => createPicker([bezierArc(), {}])).toThrow(/shapes\[1\]/)
    expect(() => createPicker([]).pick(down(0, 0, -1))).toThrow(/radius/)
    expect(() => createPicker([]).pick(down(NaN, 0))).toThrow(/origin\[0\]/)
  })
})

describe('rayFromPixel', () => {
  const { perspective, orthographic } = renderer.cameras
  const [width, height] = [800, 500]
  const base = { ...perspective.defaults, position: [30, -40, 25], target: [1, 2, 3] }
  const viewed = { ...base, ...perspective.update(base) }
  const cameras = {
    perspective: { ...viewed, ...perspective.setProjection(viewed, viewed, { width, height }) },
    orthographic: {
      ...viewed,
      ...orthographic.setProjection(
        { ...orthographic.cameraState, near: 1, far: 500, zoom: 0.1 },
        { width, height },
      ),
    },
  }
  const times4 = (matrix, point) =>
    [0, 1, 2, 3].map((i) => point.reduce((sum, x, j) => sum + matrix[4 * j + i] * x, 0))

  it.each(Object.keys(cameras))('passes through the point that a %s camera draws there', (name) => {
    const camera = cameras[name]
    const point = [4, -6, 7]
    const [x, y, , w] = times4(camera.projection, times4(camera.view, [...point, 1]))
    const { origin, direction } = rayFromPixel(
      { x: ((1 + x / w) * width) / 2, y: ((1 - y / w) * height) / 2, width, height },
      camera,
    )
    expectNear(direction, unit(point.map((value, axis) => value - origin[axis])))
    if (name === 'perspective') expectNear(origin, [30, -40, 25], 1e-4)
  })

  it('says what is wrong with a camera', () => {
    const pixel = { x: 1, y: 1, width, height }
    expect(() => rayFromPixel(pixel, {})).toThrow(/camera.projection/)
    expect(() => rayFromPixel(pixel, { ...cameras.perspective, view: new Array(16).fill(0) })).toThrow(
      /camera.view has no inverse/,
    )
    expect(() => rayFromPixel({ ...pixel, width: 0 }, cameras.perspective)).toThrow(/width/)
  })
})
