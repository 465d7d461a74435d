import { describe, expect, it } from 'vitest'
import { bezierCircle } from '../../../../core/builders/planeShapes'
import { mrep } from '../../../../core/implicit/mrep/mrep'
import { bezierCurve } from '../../../../core/shapes/constructors'
import { curveOf, expectNear, gap, randomSource } from '../../../support/random'
import { basisRows, FACES, octant, patchOf, placeOn, pointOn, randomCurve, range } from './shapes'

const random = randomSource(11)
const arch = curveOf([0, 0], [1, 2], [2, 0])
/** Crosses itself where t = 1/2 ± √21 / 14. */
const loop = curveOf([0, 0], [1.5, 1], [-0.5, 1], [1, 0])
const refusal = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) })

describe('the matrix', () => {
  it('has the sizes of the theory', () => {
    const sizes = (shape, degree?) => [mrep({ degree }, shape).rows, mrep({ degree }, shape).columns]
    for (const d of [1, 2, 3, 8, 15, 30]) {
      expect(sizes(randomCurve(random, d, 2))).toEqual([d, d])
      expect(sizes(randomCurve(random, d, 3))).toEqual([d, 2 * d])
    }
    expect(sizes(FACES.bicubic(random))).toEqual([18, 18])
    expect(sizes(FACES.bicubic(random), [2, 5])).toEqual([18, 18])
    expect(sizes(FACES['quadratic triangle'](random))).toEqual([6, 9])
  })

  it.each([true, false])('holds moving planes that follow the shape (normalize: %s)', (normalize) => {
    for (const shape of [FACES.bicubic(random), FACES['quartic triangle'](random)]) {
      const matrix = mrep({ normalize }, shape)
      const at = placeOn(shape, random)
      const [n, m] = [matrix.degree].flat()
      const basis = basisRows(shape.type === 'bezierTriangle', n, m, ...at).flat()
      const rows = matrix.matrixAt(pointOn(shape, at))
      const planes = range(matrix.columns, (j) => basis.reduce((sum, b, i) => sum + b * rows[i][j], 0))
      expect(Math.hypot(...planes)).toBeLessThan(1e-13)
    }
  })

  it('has orthonormal columns of coefficients', () => {
    const matrix = mrep({ normalize: false }, randomCurve(random, 4, 3, { shift: 5 }))
    const constant = matrix.matrixAt([0, 0, 0])
    const slopes = range(3, (axis) => matrix.matrixAt(range(3, (k) => +(k === axis))))
    const stacked = [
      ...constant,
      ...slopes.flatMap((m) => m.map((row, i) => row.map((x, j) => x - constant[i][j]))),
    ]
    const gram = range(8, (a) => range(8, (b) => stacked.reduce((sum, row) => sum + row[a] * row[b], 0)))
    expectNear(
      gram,
      range(8, (a) => range(8, (b) => +(a === b))),
      1e-13,
    )
  })

  it('gives δ, its logarithm and det(M Mᵀ)', () => {
    const matrix = mrep({}, curveOf([0, 0, 0], [1, 2, 1], [2, 0, 0]))
    const point = [3, 1, 2]
    const [a, b] = matrix.matrixAt(point)
    const dot = (x, y) => x.reduce((sum, value, k) => sum + value * y[k], 0)
    const determinant = dot(a, a) * dot(b, b) - dot(a, b) ** 2
    expectNear(
      [matrix.implicitAt(point), matrix.deltaAt(point), matrix.logDeltaAt(point)],
      [determinant, Math.sqrt(determinant), Math.log(determinant) / 2],
    )
  })

  it('measures the tolerance of a corank in model units', () => {
    for (const size of [1e-6, 1, 1e6]) {
      const matrix = mrep({}, curveOf([0, 0], [size, 2 * size], [2 * size, 0]))
      const point = [size, 1.001 * size]
      expect([1e-5, 1e-3].map((share) => matrix.corankAt(point, share * size))).toEqual([0, 1])
    }
  })
})

describe('preimagesAt', () => {
  it('gives both parameters of a double point', () => {
    const matrix = mrep({}, loop)
    const both = [-1, 1].map((sign) => 0.5 + (sign * Math.sqrt(21)) / 14)
    const point = pointOn(loop, both[0])
    expectNear(matrix.preimagesAt(point), both)
    expect(matrix.fiberAt(point)).toEqual({ finite: true, count: 2, degree: 0 })
  })

  it('gives one parameter at a cusp, of corank 2', () => {
    const matrix = mrep({}, curveOf([0, 0], [1, 1], [0, 1], [1, 0]))
    expect(matrix.corankAt([0.5, 0.75])).toBe(2)
    expectNear(matrix.preimagesAt([0.5, 0.75]), [0.5], 1e-7)
  })

  it('gives three where a line folds back, though the whole matrix vanishes', () => {
    const matrix = mrep({}, curveOf([0, 0], [3, 3], [-2, -2], [1, 1]))
    expect(matrix.corankAt([0.5, 0.5])).toBe(matrix.rows)
    expectNear(matrix.preimagesAt([0.5, 0.5]), [0.5 - Math.sqrt(3) / 4, 0.5, 0.5 + Math.sqrt(3) / 4])
  })

  it('reads a line, whose critical degree is 0', () => {
    expectNear(mrep({}, curveOf([0, 0, 0], [4, 4, 4])).preimagesAt([1, 1, 1]), [0.25])
  })

  it('gives one place on each line of preimages', () => {
    const folded = patchOf(2, 1, (i) => [i === 1 ? 2 : 0, 0, 0])
    expectNear(
      mrep({}, folded)
        .preimagesAt([0.75, 0, 0])
        .map(([u]) => u),
      [0.25, 0.75],
    )
  })

  it('keeps to the domain unless extended', () => {
    const matrix = mrep({}, arch)
    expect(matrix.corankAt([3, -3])).toBe(1)
    expect(matrix.preimagesAt([3, -3])).toEqual([])
    expectNear(matrix.preimagesAt([3, -3], { extend: true }), [1.5])
    for (const off of [
      [1, 1.01],
      [1e40, 0],
    ])
      expect(matrix.preimagesAt(off, { extend: true })).toEqual([])
  })

  it.each(Object.keys(FACES))('finds planted places on: %s', (name) => {
    const shape = FACES[name](random)
    const at = placeOn(shape, random)
    const point = pointOn(shape, at)
    for (const normalize of [true, false]) {
      const found = mrep({ normalize }, shape).preimagesAt(point)
      expect(Math.min(...found.map((place) => gap(place, at)))).toBeLessThan(
        name === 'far away' ? 1e-9 : 1e-11,
      )
      for (const place of found) expectNear(pointOn(shape, place), point, 1e-9)
    }
  })
})

describe('fiberAt', () => {
  it('tells the pole of the octant from a regular point of corank 2', () => {
    const matrix = mrep({}, octant)
    expect(matrix.fiberAt(pointOn(octant, [0.3, 0.6]))).toEqual({ finite: true, count: 2, degree: [0, 0] })
    expect(matrix.fiberAt([0, 0, 1])).toMatchObject({ finite: false, count: Infinity })
    expect(matrix.fiberAt([0, 0, 0.5]).count).toBe(0)
    expect(matrix.preimagesAt([0, 0, 1])).toEqual([[expect.any(Number), expect.closeTo(1, 11)]])
  })

  it('counts 18 preimages on a flat bicubic', () => {
    expect(mrep({}, FACES.flat(random)).fiberAt([1, 2, 0])).toMatchObject({ finite: true, count: 18 })
  })

  it('recognises a curve that is a point, and a patch that is a line', () => {
    const still = mrep({}, curveOf([1, 2], [1, 2], [1, 2]))
    expect(still.fiberAt([1, 2])).toEqual({ finite: false, count: Infinity, degree: 1 })
    expect([still.preimagesAt([1, 2]).length, still.preimagesAt([1, 3]).length]).toEqual([1, 0])
    const line = mrep(
      {},
      patchOf(1, 1, (i, j) => [i + j, 0, 0]),
    )
    expect(line.fiberAt([0.7, 0, 0]).finite).toBe(false)
    expectNear(
      line.preimagesAt([0.7, 0, 0]).map(([u, v]) => u + v),
      [0.7],
    )
  })
})

describe('refusals', () => {
  it('names the limit on rows before any work', () => {
    const large = patchOf(40, 40, (i, j) => [i, j, i * j])
    expect(() => mrep({}, large)).toThrow(refusal('limit-exceeded', /rows .* 3,200, past the limit of 512/))
    expect(() => mrep({ degree: [20, 20] }, large)).toThrow(refusal('limit-exceeded', /entries/))
    for (const degree of [512, 1e300])
      expect(() => mrep({ degree }, arch)).toThrow(refusal('limit-exceeded', /512/))
  })

  it('names the argument', () => {
    for (const degree of [-1, 1.5, NaN, [1, 1], '2', 0]) {
      expect(() => mrep({ degree }, loop)).toThrow(refusal('invalid-argument', /^degree/))
    }
    expect(() => mrep({ degree: 3 }, octant)).toThrow(refusal('invalid-argument', /pair/))
    expect(() => mrep({ normalize: 1 }, arch)).toThrow(refusal('invalid-argument', /^normalize/))
    expect(() => mrep({}, bezierCircle({}))).toThrow(refusal('not-applicable', /bezierRegion/))
    for (const point of [[NaN, 0], [0, Infinity], [1], [1, 1, 1]]) {
      expect(() => mrep({}, arch).deltaAt(point)).toThrow(refusal('invalid-argument', /^point/))
    }
    expect(() => mrep({}, octant).matrixAt([0, 0])).toThrow(refusal('invalid-argument', /^point/))
    expect(() => mrep({}, arch).corankAt([0, 0], -1)).toThrow(refusal('invalid-argument', /^tolerance/))
  })

  it('takes a shape that went through JSON', () => {
    const copy = JSON.parse(JSON.stringify(bezierCurve({ controlPoints: arch.controlPoints })))
    expectNear(mrep(undefined, copy).preimagesAt([1, 1]), [0.5])
  })
})
