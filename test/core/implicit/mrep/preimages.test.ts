import { readFileSync } from 'node:fs'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { curvePreimages, facePreimages, suitsMrep } from '../../../../core/implicit/mrep/preimages'
import { elevateDegree } from '../../../../core/operations/rewrite'
import { invert } from '../../../../core/queries/points/invert'
import { bezierCurve, bezierPatch } from '../../../../core/shapes/constructors'
import { casesDirectory, describeWithCases } from '../../../support/cases'
import { curveOf, expectNear, gap, randomSource } from '../../../support/random'
import { FACES, octant, patchOf, placeOn, pointOn, randomCurve, range } from './shapes'

/** Lets a test put another point's matrix in the place of the right one. */
const swap = vi.hoisted(() => ({ point: undefined }))
vi.mock('../../../../core/implicit/mrep/pencil', async (original) => {
  const pencil = await original()
  return { ...pencil, nullSpaceAt: (m, point, zero) => pencil.nullSpaceAt(m, swap.point ?? point, zero) }
})
afterEach(() => (swap.point = undefined))

const random = randomSource(23)
const placeOf = ({ t, u, v }) => (t === undefined ? [u, v] : [t])
const inverted = (shape, point, tolerance?) =>
  invert({ point, tolerance, method: 'mrep' }, shape).map(placeOf)
const errorOf = (places, at) => Math.min(...places.map((place) => gap([place].flat(), [at].flat())))
const expectPlanted = (shape, at = placeOn(shape, random), within = 1e-11) =>
  expect(errorOf(inverted(shape, pointOn(shape, at)), at)).toBeLessThan(within)

describe("invert by 'mrep'", () => {
  it.each([2, 3])('finds planted parameters in dimension %i, at every degree and scale', (dimension) => {
    for (const degree of [...range(30, (k) => k + 1), 64]) {
      const curve = randomCurve(random, degree, dimension, { scale: 10 ** random(-6, 6) })
      for (const t of [0, random(), random(), 1]) expectPlanted(curve, t)
      expectPlanted(randomCurve(random, degree, dimension, { shift: 1e6 }), random(), 1e-7)
    }
  })

  it('finds them on elevated curves, and on plane curves in space', () => {
    for (let degree = 4; degree <= 30; degree += 2) {
      expectPlanted(elevateDegree({ degree }, randomCurve(random, 3, 2)))
      const { controlPoints } = randomCurve(random, degree, 2)
      expectPlanted(curveOf(...controlPoints.map(([x, y]) => [x + y, x - y, 0.3 * x])))
    }
  })

  it('finds an end that extreme weights leave within one double of the rest', () => {
    const curve = bezierCurve({
      controlPoints: [
        [0, 0],
        [1, 1],
        [2, 0],
      ],
      weights: [1, 1, 1e-20],
    })
    expect(inverted(curve, [2, 0])).toEqual([[1]])
  })

  it.each(Object.keys(FACES))('finds planted places on: %s', (name) => {
    const face = FACES[name](random)
    for (let k = 0; k < 3; k++) expectPlanted(face, undefined, name === 'far away' ? 1e-9 : 1e-11)
  })

  it('gives one place for a pole, and one on each line of a folded patch that is a curve', () => {
    expect(inverted(octant, [0, 0, 1])).toHaveLength(1)
    const folded = patchOf(2, 1, (i) => [i === 1 ? 2 : 0, 0, 0])
    const estimates = facePreimages(folded, [0.75, 0, 0], 1e-9).map(([u]) => u)
    for (const u of [0.25, 0.75]) expect(errorOf(estimates, u)).toBeLessThan(0.05)
  })

  it('finds as many branches as sampling does, at wide tolerances', () => {
    for (let k = 0; k < 30; k++) {
      const curve = randomCurve(random, 3 + (k % 8), 2, { decades: 0.3 })
      const [point, tolerance] = [
        pointOn(curve, random()).map((x) => x + random(-0.03, 0.03)),
        random(0.02, 0.2),
      ]
      const isNear = range(801, (i) => gap(pointOn(curve, i / 800), point) <= tolerance)
      expect(inverted(curve, point, tolerance)).toHaveLength(
        isNear.filter((is, i) => is && !isNear[i - 1]).length,
      )
    }
  })

  it('depends on the matrix: a wrong one loses the branch', () => {
    const hairpin = curveOf([0, 0], [4, 0], [4, 1], [0, 1])
    const bent = patchOf(3, 1, (i, j) => [...hairpin.controlPoints[i], j])
    for (const [shape, at, elsewhere] of [
      [hairpin, 0.1, 0.9],
      [bent, [0.1, 0.5], [0.9, 0.5]],
    ]) {
      swap.point = undefined
      expectPlanted(shape, at)
      swap.point = pointOn(shape, elsewhere)
      expect(inverted(shape, pointOn(shape, at))).toEqual([])
    }
  })
})

describe('the unpolished estimates', () => {
  it('are one, good to many digits, where the corank is 1', () => {
    const [curve, patch] = [randomCurve(random, 30, 3), FACES.bicubic(random)]
    expectNear(curvePreimages(curve, pointOn(curve, 0.37), 1e-12), [0.37])
    expectNear(facePreimages(patch, pointOn(patch, [0.3, 0.6]), 1e-12), [[0.3, 0.6]])
  })

  it.each(['octant', 'flat', 'flat cubic triangle'])('come from the shift eigenproblem on: %s', (name) => {
    const face = FACES[name](random)
    expect(errorOf(facePreimages(face, pointOn(face, [0.3, 0.6]), 1e-9), [0.3, 0.6])).toBeLessThan(1e-11)
  })

  it('are refused past 512 rows', () => {
    const [largest, past] = [16, 17].map((n) => patchOf(n, 16, (i, j) => [i, j, 0]))
    expect([suitsMrep(largest), suitsMrep(past)]).toEqual([true, false])
    expect(() => facePreimages(past, [0, 0, 0], 1e-9)).toThrow(/limit of 512/)
  })
})

describeWithCases('the teapot', () => {
  it('gives back a planted place on every patch', () => {
    for (const controlPoints of JSON.parse(readFileSync(`${casesDirectory}/teapot.json`, 'utf8'))) {
      expectPlanted(bezierPatch({ controlPoints }))
    }
  })
})
