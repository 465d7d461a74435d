import { describe, expect, it } from 'vitest'
import { eigenpairs } from '../../../core/linalg/dense'
import { eigenvaluesInPlace } from '../../../core/linalg/francis'
import { largestMinor, overMinor } from '../../../core/linalg/minor'
import { expectNear, randomSource, times } from '../../support/random'
import { grid } from '../../support/surfaces'

const solve = (rows) => eigenvaluesInPlace(Float64Array.from(rows.flat()), rows.length)

function expectSameValues(found, expected, tolerance) {
  expect(found).toHaveLength(expected.length)
  const within = (x, others) => Math.min(...others.map((y) => Math.hypot(x.re - y.re, x.im - y.im)))
  for (const value of expected) expect(within(value, found)).toBeLessThan(tolerance)
  for (const value of found) expect(within(value, expected)).toBeLessThan(tolerance)
}

describe('eigenvaluesInPlace', () => {
  it('agrees with ml-matrix, also where rows and columns are scaled far apart', () => {
    const random = randomSource(1)
    for (const n of times(30)) {
      const rows = grid(n % 30, n % 30, () => random(-1, 1))
      const scales = rows.map(() => 10 ** random(-8, 8))
      const skewed = rows.map((row, i) => row.map((x, j) => (x * scales[i]) / scales[j]))
      expectSameValues(solve(rows), eigenpairs(rows), 1e-11)
      expectSameValues(solve(skewed), eigenpairs(rows), 1e-10)
    }
  })

  it('finds the roots of unity of a cycle, on which plain shifts make no progress', () => {
    const roots = [0, 1, 2, 3, 4, 5].map((k) => ({
      re: Math.cos((k * Math.PI) / 3),
      im: Math.sin((k * Math.PI) / 3),
    }))
    expectSameValues(solve(grid(5, 5, (i, j) => Number((j + 1) % 6 === i))), roots, 1e-13)
  })

  it('returns on any entries', () => {
    for (const entry of [0, NaN, Infinity, 1e300])
      expect(solve(grid(4, 4, (i, j) => entry * (1 + i * j)))).toHaveLength(5)
  })
})

describe('largestMinor', () => {
  it('finds the rank of a wide matrix, and a minor that it can invert', () => {
    const random = randomSource(2)
    const [left, right] = [grid(4, 2, () => random(-1, 1)), grid(2, 6, () => random(-1, 1))]
    const entries = grid(4, 6, (i, j) => left[i].reduce((sum, x, k) => sum + x * right[k][j], 0)).flat()
    const minor = largestMinor(entries.slice(), 7, 1e-13)
    expect(minor.pivots).toHaveLength(3)
    expectNear(overMinor(minor, 3, entries), [1, 0, 0, 0, 1, 0, 0, 0, 1])
    expectNear(overMinor(minor, 2, entries), [1, 0, 0, 1])
  })
})
