import { describe, expect, it } from 'vitest'
import { bezierRegion } from '../../../../core/builders/bezierRegion'
import { bezierSurface } from '../../../../core/builders/bezierSurface'
import { bezierCircle } from '../../../../core/builders/planeShapes'
import { bezierCylinder, bezierSphere, bezierTorus } from '../../../../core/builders/solids'
import { RationalError } from '../../../../core/numeric/errors'
import { elevateDegree } from '../../../../core/operations/rewrite'
import { invert } from '../../../../core/queries/points/invert'
import { bezierCurve, bezierPatch, bezierPath } from '../../../../core/shapes/constructors'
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
  anyParameters,
  grid,
  plainFacePoint,
  troublesomeFaces,
  wildPatch,
  wildTriangle,
} from '../../../support/surfaces'

describe.each(['auto', 'mrep'])('invert by %s', (method) => {
  const parameters = (point, shape, tolerance?) =>
    invert({ point, method, tolerance }, shape).map(({ t }) => t)
  const miss = (found, t) => Math.min(...found.map((other) => Math.abs(other - t)))

  it('finds planted parameters on curves of degree 1 to 30, at any scale', () => {
    const random = randomSource(1)
    for (const k of times(60)) {
      const shape = { dimension: 2 + (Math.floor(k / 30) % 2), scale: 10 ** random(-6, 6) }
      const curve = randomCurve(random, 1 + (k % 30), shape)
      for (const t of [0, random(), random(), 1]) {
        const found = parameters(plainPoint(curve, t), curve)
        expect(found, `case ${k}, t = ${t}`).toHaveLength(1)
        expect(miss(found, t), `case ${k}, t = ${t}`).toBeLessThanOrEqual(t % 1 === 0 ? 0 : 1e-11)
      }
    }
  })

  it('does as well as the coordinates allow far from the origin, and finds nothing off the curve', () => {
    const random = randomSource(2)
    for (const k of times(24)) {
      const curve = randomCurve(random, 1 + (k % 12), { dimension: 3, shift: 1e6 })
      const t = random()
      const point = plainPoint(curve, t)
      expect(miss(parameters(point, curve), t)).toBeLessThan(1e-9)
      expect(parameters([point[0], point[1] + 1e-3, point[2]], curve)).toEqual([])
    }
  })

  it('gives a double point twice, and a cusp once and exactly', () => {
    const loop = curveOf(...xy(0, 2, -1, 0, 1, 1, -0.75, 1.625))
    expectNear(parameters([-0.25, 1.375], loop), [0.5 - Math.sqrt(5) / 6, 0.5 + Math.sqrt(5) / 6])
    expectNear(parameters([0.5, 0.75], curveOf(...xy(0, 0, 1, 1, 0, 1, 1, 0))), [0.5], 1e-14)
    expect(parameters([0, 0], curveOf(...xy(0, 0, 2, 1, -2, 1, 0, 0)))).toEqual([0, 1])
  })

  it('takes degenerate curves', () => {
    const arch = bezierCurve({ controlPoints: xy(0, 0, 1, 2, 3, 0), weights: [1, 3, 2] })
    expectNear(parameters(plainPoint(arch, 0.3), elevateDegree({ degree: 9 }, arch)), [0.3])
    const straight = curveOf(...xy(0, 0, 1, 1, 1, 1, 9, 9))
    expectNear(parameters(plainPoint(straight, 0.7), straight), [0.7])
    expect(parameters([1, 0], curveOf(...xy(0, 0, 6, 0, -4, 0, 2, 0)))).toHaveLength(3)
    expect(parameters([0, 0], curveOf(...xy(0, 0, 0, 0, 0, 0, 1, 1)))).toEqual([0])
    const speck = curveOf(...xy(3, 4, 3, 4, 3, 4))
    expect(parameters([3, 4], speck)).toEqual([0])
    expect(parameters([3, 4.000001], speck)).toEqual([])
  })

  it('gives a joint once, also where a path closes', () => {
    const circle = bezierCircle({ radius: 2 })
    expect(invert({ point: [2, 0], method }, circle)).toEqual([
      { path: 0, index: 0, t: 0, point: [2, 0], distance: 0 },
    ])
    expect(parameters([0, 2], circle)).toHaveLength(1)
    expect(parameters([2, -1e-10], circle)).toHaveLength(1)
    expect(parameters([0, 0], circle)).toEqual([])
    expect(parameters([0, 0], bezierRegion({ paths: [] }))).toEqual([])
  })

  it('gives the nearest place of each stretch within a wide tolerance', () => {
    const hairpin = bezierPath({
      segments: [curveOf([0, 0], [9, 0]), curveOf([9, 0], [10, 1], [9, 2]), curveOf([9, 2], [0, 2])],
    })
    const found = invert({ point: [3, 0.9], tolerance: 1.5, method }, hairpin)
    expectNear(
      found.map(({ index, t, distance }) => [index, t, distance]),
      [
        [0, 1 / 3, 0.9],
        [2, 2 / 3, 1.1],
      ],
    )
    expect(parameters([3, 0.9], hairpin, 7)).toHaveLength(1)
  })

  const expectPlanted = (face, random, label, accuracy = 1e-9) => {
    const at = anyParameters(face, random)
    const found = invert({ point: plainFacePoint(face, ...at), method }, face)
    expect(found, `${label} at ${at}`).toHaveLength(1)
    expect(gap([found[0].u, found[0].v], at), `${label} at ${at}`).toBeLessThan(accuracy)
  }

  it('finds planted parameters on random patches and triangles', () => {
    const random = randomSource(3)
    for (const k of times(12)) {
      const face = k % 2 ? wildPatch(random, 2 + (k % 3 ? 1 : 0), 3) : wildTriangle(random, 1 + (k % 3))
      for (let n = 0; n < 6; n++) expectPlanted(face, random, `case ${k}`)
    }
  })

  it('finds them on faces that trouble algebraic methods', () => {
    const random = randomSource(4)
    for (const k of times(1)) {
      for (const [name, face] of Object.entries(troublesomeFaces(random))) {
        for (let n = 0; n < 8; n++) expectPlanted(face, random, `${name} ${k}`, 1e-8)
        const [x, y, z] = plainFacePoint(face, 0.3, 0.4)
        expect(invert({ point: [x, y, z + 1e-4], method }, face), name).toEqual([])
      }
    }
  })

  it('gives poles, seams and corners once', () => {
    const count = (point, shape) => invert({ point, method }, shape).length
    const sphere = bezierSphere({ radius: 5 })
    const nearPole = [3e-9, 1e-9, 5]
    for (const point of [
      [0, 0, 5],
      [0, 0, -5],
      [5, 0, 0],
      [0, -5, 0],
      [3, 0, 4],
      [3, 4, 0],
      nearPole,
      [1e-7, 0, 5],
    ]) {
      expect(count(point, sphere), `${point}`).toBe(1)
    }
    expect(count([0, 0, 0], sphere)).toBe(0)
    const torus = bezierTorus({ innerRadius: 1, outerRadius: 4 })
    for (const point of [
      [5, 0, 0],
      [3, 0, 0],
      [0, 4, 1],
    ])
      expect(count(point, torus)).toBe(1)
  })

  it('sees caps, and gives their rim once', () => {
    const can = bezierCylinder({ radius: 5, height: 2 })
    expect(invert({ point: [1, 2, 1], method }, can)).toEqual([
      { cap: expect.any(Number), point: [1, 2, 1], distance: 0 },
    ])
    expect(invert({ point: [3, 4, 1], method }, can)).toMatchObject([{ index: expect.any(Number) }])
    expect(invert({ point: [5, 0, -1], method }, can)).toHaveLength(1)
    expect(invert({ point: [4, 4, 1], method }, can)).toEqual([])
  })

  it('gives both sheets where a surface passes through itself', () => {
    const loop = xy(0, 2, -1, 0, 1, 1, -0.75, 1.625)
    const wall = bezierPatch({ controlPoints: grid(3, 1, (i, j) => [...loop[i], j]) })
    const found = invert({ point: [-0.25, 1.375, 0.25], method }, wall)
    expectNear(
      found.map(({ u, v }) => [u, v]),
      [-1, 1].map((side) => [0.5 + (side * Math.sqrt(5)) / 6, 0.25]),
    )
    expect(invert({ point: [-0.25, 1.375, 0], method }, wall)).toHaveLength(2)
    const plates = [(i, j) => [i, j, 0.5], (i, j) => [i, 0.5, j]].map((point) =>
      bezierPatch({ controlPoints: grid(1, 1, point) }),
    )
    expect(invert({ point: [0.2, 0.5, 0.5], method }, bezierSurface({ patches: plates }))).toHaveLength(2)
  })

  it('gives one location on a patch that is a line or a point', () => {
    for (const point of [(i, j) => [i + j, 0, 0], (i) => [i, 0, 0], () => [1, 0, 0]]) {
      expect(
        invert({ point: [1, 0, 0], method }, bezierPatch({ controlPoints: grid(2, 2, point) })),
      ).toHaveLength(1)
    }
  })
})

describe('invert', () => {
  it('finds points along the sharp turn at an extreme weight', () => {
    const corner = bezierCurve({ controlPoints: xy(0, 0, 1, 0, 1, 1), weights: [1, 1e14, 1] })
    for (const point of [
      [0.5, 0],
      [1, 0],
      [1, 0.5],
    ])
      expect(invert({ point }, corner)).toHaveLength(1)
  })

  it.each([
    [{ point: [NaN, 0] }, /point\[0\]/],
    [{ point: [0, Infinity], method: 'mrep' }, /point\[1\]/],
    [{ point: [0, 0, 1] }, /shape is 2D/],
    [{}, /point/],
    [{ point: [0, 0], tolerance: -1 }, /tolerance/],
    [{ point: [0, 0], tolerance: 1e-30 }, /doubles/],
    [{ point: [0, 0], method: 'guess' }, /method/],
  ])('refuses %j', (options, message) => {
    expect(() => invert(options, bezierCircle())).toThrow(RationalError)
    expect(() => invert(options, bezierCircle())).toThrow(message)
  })

  it('says why a method for curves does not apply to a surface', () => {
    expect(() => invert({ point: [1, 0, 0], method: 'bezout' }, bezierSphere())).toThrow(
      /'bezout' is for curves/,
    )
  })
})
