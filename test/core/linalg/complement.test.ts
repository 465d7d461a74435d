import { expect, it } from 'vitest'
import { orthogonalComplement } from '../../../core/linalg/complement'
import { eigenpairs, singularSystem } from '../../../core/linalg/dense'
import { expectNear, randomSource } from '../../support/random'

const random = randomSource(3)
const grid = (rows, columns, entry) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)))
const projector = (basis, size) => grid(size, size, (i, j) => basis.reduce((sum, v) => sum + v[i] * v[j], 0))
const typed = (rows) => rows.map((row) => Float64Array.from(row))

it.each([
  [5, 9, 5],
  [12, 7, 3],
  [8, 8, 8],
  [4, 4, 0],
])('gives the null space of the SVD: %i × %i of rank %i', (count, size, rank) => {
  const [a, b] = [count, size].map((length) => grid(length, rank, () => random(-1, 1)))
  const rows = grid(count, size, (i, j) => a[i].reduce((sum, x, k) => sum + x * b[j][k], 0))
  const { basis, residual } = orthogonalComplement(typed(rows), size, 1e-12)
  expectNear(projector(basis, size), projector(singularSystem(rows).vectors.slice(rank), size))
  expect(residual).toBeLessThan(1e-14)
})

it('stops at a given rank, and says what is left', () => {
  const { basis, residual } = orthogonalComplement(
    typed([
      [0, 2],
      [3, 0],
    ]),
    2,
    0,
    1,
  )
  expectNear([...basis[0].map(Math.abs), residual], [0, 1, 2])
})

it('finds eigenvectors at any scale, and refuses NaN', () => {
  const { re, vector } = eigenpairs([
    [2e200, 1e200],
    [0, 3e200],
  ]).find((pair) => pair.re > 2.5e200)
  expectNear([re / 1e200, vector[0] / vector[1]], [3, 1])
  expect(() =>
    eigenpairs([
      [NaN, 1],
      [0, 1],
    ]),
  ).toThrow(/range of doubles/)
})
