import { describe, expect, it } from 'vitest'
import { bezierCircle, bezierRectangle } from '../../../../core/builders/planeShapes'
import { parameterOfVector } from '../../../../core/implicit/resultants/estimates'
import { ratioCurve } from '../../../../core/implicit/resultants/ratioCurve'
import { resultantMatrix } from '../../../../core/implicit/resultants/resultantMatrix'
import { elevateDegree } from '../../../../core/operations/rewrite'
import { invertByResultant } from '../../../../core/queries/points/invertByResultant'
import { bezierCurve } from '../../../../core/shapes/constructors'
import { curveOf, expectNear, plainPoint, randomSource, xy } from '../../../support/random'
import {
  cubic,
  cusp,
  degree15,
  ellipse,
  loop,
  quartic,
  randomCurve,
  retraced,
} from '../../implicit/resultants/examples'

const invert = (shape, point, options) =>
  invertByResultant(shape, point, { method: 'auto', polish: true, extend: false, ...options })
const parameters = (...args) => invert(...args).map(({ t }) => t)
const notApplicable = expect.objectContaining({ code: 'not-applicable' })

describe('the papers', () => {
  const raw = { method: 'bezout', polish: false, tolerance: 1e-3 }

  it("Marco and Martínez's raw estimates", () => {
    expectNear(parameters(degree15, [8.50665, 14.342], raw), 0.1428606867264249, 1e-13)
    expectNear(parameters(quartic, [3.5542169, 2.8148148], raw), 0.3333333267311144, 1e-13)
    expectNear(parameters(cubic, [2.66667, 2.42222], raw), 0.3333339104290224, 1e-13)
  })

  it.each(['auto', 'mrep', 'bezout', 'sylvester', 'movingLines', 'cofactors'])(
    'their exceptional point by %s',
    (method) => {
      for (const polish of [true, false]) {
        const options = { method, polish, tolerance: 1e-5 }
        expectNear(parameters(quartic, [0.5, -3.0395517], { ...options, extend: true }), -0.574688107, 1e-7)
        expect(invert(quartic, [0.5, -3.0395517], options)).toEqual([])
      }
    },
  )

  it("Žagar's formula, also beside the curve", () => {
    for (const [x, y] of xy(1, 1, 0.7, 1.16, 1.15, 0.5)) {
      const options = { method: 'cofactors', polish: false, tolerance: 0.1 }
      expectNear(parameters(ellipse, [x, y], options), (2 * x - y + 1) / (x + y + 2), 1e-14)
    }
  })

  it('each raw estimate comes from its own matrix', () => {
    const point = [2.667, 2.422]
    const by = (method) => parameters(cubic, point, { method, polish: false, tolerance: 0.01 })[0]
    for (const method of ['bezout', 'sylvester', 'movingLines']) {
      expectNear(by(method), parameterOfVector(resultantMatrix({ point, method }, cubic).nullVector), 1e-13)
    }
    const all = [
      ...['bezout', 'sylvester', 'movingLines', 'cofactors'].map(by),
      ...parameters(cubic, point, { tolerance: 0.01 }),
    ]
    expect(new Set(all.map((t) => t.toFixed(9))).size).toBe(5)
  })

  it('the tolerance applies to the raw estimate', () => {
    const point = [8.50665, 14.342]
    const tolerance = 0.9 * invert(degree15, point, raw)[0].distance
    expect(invert(degree15, point, { ...raw, tolerance })).toEqual([])
    expect(invert(degree15, point, { ...raw, tolerance, polish: true })).toHaveLength(1)
  })
})

const MODES = [{}, { polish: false }, { extend: true }]

describe.each(['bezout', 'sylvester', 'movingLines', 'cofactors'])('inversion by %s', (method) => {
  const inEveryMode = (check) => MODES.forEach((mode) => check({ method, ...mode }))

  it.each([1e-6, 1, 1e6])('finds planted parameters at scale %d', (scale) => {
    const random = randomSource(11)
    for (const degree of [1, 2, 3, 4, 5, 7, 12, 30]) {
      const [curve, t] = [randomCurve(random, degree, scale), random()]
      inEveryMode((options) => expectNear(parameters(curve, plainPoint(curve, t), options), t))
      const off = plainPoint(curve, t).map((value) => value + 1e-6 * scale)
      inEveryMode((options) => expect(invert(curve, off, options)).toEqual([]))
    }
  })

  it('finds ends exactly, and works far from the origin', () => {
    expect(parameters(cubic, [1, 9], { method, extend: true, tolerance: 0 })).toEqual([0])
    const curve = randomCurve(randomSource(2), 5, 1, 1e6)
    for (const extend of [false, true]) {
      expect(parameters(curve, curve.controlPoints[0], { method, extend })).toEqual([0])
      expect(parameters(curve, curve.controlPoints[5], { method, extend })).toEqual([1])
      expectNear(parameters(curve, plainPoint(curve, 0.4), { method, extend }), 0.4, 1e-8)
    }
  })

  it('takes elevated curves, lines and a point', () => {
    const lines = [xy(0, 0, 3, 0), xy(1, 1, 1, 2, 1, 7), xy(0, 0, 1, 2, 1.5, 3, 5, 10)].map((points) =>
      curveOf(...points),
    )
    for (const curve of [cubic, ellipse, ...lines]) {
      for (const degree of [3, 4, 20]) {
        const options = { method, polish: degree === 4 }
        expectNear(parameters(elevateDegree({ degree }, curve), plainPoint(curve, 0.3), options), 0.3)
      }
    }
    inEveryMode((options) =>
      expect(parameters(curveOf([1, 2], [1, 2], [1, 2]), [1, 2], options)).toEqual([0]),
    )
    inEveryMode((options) => expect(parameters(curveOf([1, 2], [1, 2]), [1, 3], options)).toEqual([]))
  })

  it('finds every pass of a line that doubles back', () => {
    const zigzag = curveOf(...xy(-18, -9, 26, 13, -26, -13, 18, 9))
    inEveryMode((options) => expectNear(parameters(zigzag, [0, 0], options), [0.25, 0.5, 0.75]))
  })

  it('gives a joint once', () => {
    const rounded = bezierRectangle({ size: [4, 2], roundRadius: 0.5 })
    for (const polish of [true, false]) {
      for (const point of xy(2, 0.5, 1.5, 1, 0, -1, 2, -0.5))
        expect(invert(rounded, point, { method, polish })).toHaveLength(1)
      expect(invert(bezierCircle({ radius: 1 }), [1, 0], { method, polish })).toMatchObject([
        { path: 0, index: 0 },
      ])
    }
  })

  it('goes outside [0, 1] only if asked', () => {
    for (const t of [-3, -0.01, 1.4]) {
      const [found] = invert(cubic, plainPoint(cubic, t), { method, extend: true })
      expectNear([found.t, ...found.point], [t, ...plainPoint(cubic, t)], 1e-9)
      expect(invert(cubic, plainPoint(cubic, t), { method })).toEqual([])
    }
  })

  it('takes points that are known to four digits', () => {
    for (const t of [0.05, 1 / 7, 0.3, 0.5, 0.9]) {
      const point = plainPoint(degree15, t).map((value) => Number(value.toPrecision(4)))
      expectNear(parameters(degree15, point, { method, tolerance: 0.02 }), t, 2e-3)
    }
  })

  it('takes a ratio curve with negative coefficients, and a point above its plane', () => {
    const curve = ratioCurve({
      x: { numerator: [1], denominator: [1, -0.5, 1] },
      y: { numerator: [0, 1], denominator: [-1, -2] },
    })
    inEveryMode((options) => expectNear(parameters(curve, [4, -1 / 3], options), 0.5))
    inEveryMode((options) => expect(invert(curve, [4, -1 / 3, 1], options)).toEqual([]))
  })

  it('refuses a space curve', () => {
    expect(() => invert(curveOf([0, 0, 0], [1, 1, 1]), [0, 0, 0], { method })).toThrow(notApplicable)
  })

  if (method === 'cofactors') {
    it('refuses points that are not simple', () => {
      inEveryMode((options) => expect(() => invert(loop, [0, 0], options)).toThrow(notApplicable))
      inEveryMode((options) => expect(() => invert(cusp, [0.5, 0.75], options)).toThrow(notApplicable))
      expect(() => invert(loop, [1e-5, 3e-5], { method, tolerance: 1e-3 })).toThrow(notApplicable)
    })
    return
  }

  it('gives a double point twice, also when it is known roughly', () => {
    inEveryMode((options) => expectNear(parameters(loop, [0, 0], options), [0.25, 0.75]))
    inEveryMode((options) =>
      expectNear(parameters(loop, [1e-5, 3e-5], { ...options, tolerance: 1e-3 }), [0.25, 0.75], 1e-4),
    )
    inEveryMode((options) => expectNear(parameters(retraced, [1.25, 1.5625], options), [0.5, 5 / 6]))
    expect(parameters(curveOf(...xy(0, 0, 2, 1, -2, 1, 0, 0)), [0, 0], { method })).toEqual([0, 1])
  })

  it('gives a cusp once', () => {
    const asRatios = ratioCurve({ x: { numerator: [0, 1, 0, 1] }, y: { numerator: [0, 1, 1, 0] } })
    expectNear(parameters(asRatios, [0.5, 0.75], { method }), 0.5)
    inEveryMode((options) => expectNear(parameters(cusp, [0.5, 0.75], options), 0.5, 1e-7))
  })

  it('sees both sides of a hairpin within a wide tolerance', () => {
    const hairpin = bezierCurve({ controlPoints: xy(0, 0, 10, 0.001, 0, 0.002) })
    expectNear(parameters(hairpin, [3.75, 0.001], { method, tolerance: 0.01 }), [0.25, 0.75], 1e-6)
  })
})

it.each(['auto', 'mrep'])('%s extends a space curve', (method) => {
  const twisted = curveOf([0, 0, 0], [1 / 3, 0, 0], [2 / 3, 1 / 3, 0], [1, 1, 1])
  for (const polish of [true, false])
    expectNear(parameters(twisted, [2, 4, 8], { method, polish, extend: true }), 2, 1e-9)
})
