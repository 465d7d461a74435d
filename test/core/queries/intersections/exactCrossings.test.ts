// The reference itself, against closed forms and published answers.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { casesDirectory, describeWithCases } from '../../../support/cases'
import { exactCrossings } from '../../../support/exactCrossings'
import { expectNear, xy } from '../../../support/random'

const curve = (...values) => ({ controlPoints: xy(...values) })

it('cuts a circle where its closed form says', () => {
  // ((1 − t²) / (1 + t²), 2t / (1 + t²))
  const quarter = { ...curve(1, 0, 1, 1, 0, 1), weights: [1, 1, 2] }
  expectNear(exactCrossings(quarter, curve(0, 0, 1, 1)), [[Math.SQRT2 - 1, Math.SQRT1_2]], 1e-15)
})

it('tells a tangency from its neighbours, one unit in the last place away', () => {
  const arch = curve(0, 0, 1, 3, 2, 1.5)
  const at = (y) => exactCrossings(arch, curve(0, y, 2, y))
  expect(at(2)).toEqual([[2 / 3, 2 / 3]])
  expect(at(2 + 2 ** -51)).toEqual([])
  expect(at(2 - 2 ** -52)).toHaveLength(2)
})

it('finds both branches at a double point', () => {
  const loop = curve(0, 2, -1, 0, 1, 1, -0.75, 1.625)
  const expected = [-1, 1].map((sign) => [0.5 + (sign * Math.sqrt(5)) / 6, 0.5])
  expectNear(exactCrossings(loop, curve(-0.25, 1.25, -0.25, 1.5)), expected, 1e-15)
})

describeWithCases('the exact reference', () => {
  const read = (name) => JSON.parse(readFileSync(join(casesDirectory, name), 'utf8'))
  const pairs = read('curve-pairs.json').map((pair) => ({
    ...pair,
    a: { controlPoints: pair.a },
    b: { controlPoints: pair.b },
  }))
  const reports = read('reports.json').flatMap(({ source, a, b, expected }) =>
    b ? [{ id: source, a, b, ...expected }] : [],
  )
  const partsOfOneCurve = [33, 35]

  it.each([...pairs, ...reports])('answers $id', ({ id, a, b, ta, tb, overlap }) => {
    const found = exactCrossings(a, b)
    if (overlap || partsOfOneCurve.includes(id)) expect(found).toBeNull()
    else
      expectNear(
        found,
        ta.map((t, k) => [t, tb[k]]),
        1e-15,
      )
  })
})
