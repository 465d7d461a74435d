// Seeded faces, the ones that trouble algebraic methods, and the plain way to evaluate them.
import { bezierPatch, bezierTriangle } from '../../core/shapes/constructors'
import { plainPoint } from './random'

export const grid = (n, m, entry) =>
  Array.from({ length: n + 1 }, (_, i) => Array.from({ length: m + 1 }, (_, j) => entry(i, j)))

const staircase = (d, entry) => grid(d, d, entry).map((row, i) => row.slice(0, d + 1 - i))

/** Control points anywhere in a cube of 100, so it folds and passes through itself. */
export const wildPatch = (random, n = 3, m = n) =>
  bezierPatch({
    controlPoints: grid(n, m, () => [random(0, 100), random(0, 100), random(0, 100)]),
    weights: grid(n, m, () => random(0.5, 2)),
  })

export const wildTriangle = (random, d = 3) =>
  bezierTriangle({
    controlPoints: staircase(d, () => [random(0, 100), random(0, 100), random(0, 100)]),
    weights: staircase(d, () => random(0.5, 2)),
  })

const patchOf = (n, m, point, weight = () => 1) =>
  bezierPatch({ controlPoints: grid(n, m, point), weights: grid(n, m, weight) })

function elevatedRows(rows) {
  const n = rows.length
  return [...rows, rows[n - 1]].map((row, i) =>
    row.map((point, j) => point.map((x, k) => (i ? (i / n) * rows[i - 1][j][k] + (1 - i / n) * x : x))),
  )
}

const transposed = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]))

/** By name. None passes through a point twice. */
export function troublesomeFaces(random) {
  const uneven = (i, j, z) => [30 * i + random(-8, 8), 30 * j + random(-8, 8), z]
  const hill = grid(2, 2, (i, j) => uneven(i, j, random(0, 40)))
  const elevated = transposed(elevatedRows(transposed(elevatedRows(hill))))
  const arc = [
    [1, 0],
    [1, 1],
    [0, 1],
  ]
  const arcWeight = (k) => (k === 1 ? Math.SQRT1_2 : 1)
  return {
    bilinear: patchOf(1, 1, (i, j) => uneven(3 * i, 3 * j, random(0, 60))),
    flat: patchOf(3, 3, (i, j) => uneven(i, j, 5)),
    nearlyFlat: patchOf(3, 3, (i, j) => uneven(i, j, random(-1e-9, 1e-9))),
    noisyHeightField: patchOf(3, 3, (i, j) => [i + random(0, 1e-12), j + random(0, 1e-12), random(0, 1)]),
    elevatedAndRounded: patchOf(3, 3, (i, j) => elevated[i][j].map((x) => Number(x.toPrecision(6)))),
    collapsedEdge: patchOf(3, 3, (i, j) => (i ? [30 * i, 10 * i * (j - 1.5), random(0, 15)] : [0, 0, 0])),
    sphereOctant: patchOf(
      2,
      2,
      (i, j) => [arc[i][0] * arc[j][0], arc[i][1] * arc[j][0], arc[j][1]],
      (i, j) => arcWeight(i) * arcWeight(j),
    ),
    farAway: patchOf(
      3,
      3,
      (i, j) => uneven(i, j, random(0, 40)).map((x) => x / 100 + 1e4),
      () => random(0.7, 1.4),
    ),
    triangle: bezierTriangle({
      controlPoints: staircase(3, (i, j) => uneven(i, j, random(0, 30))),
      weights: staircase(3, () => random(0.7, 1.4)),
    }),
  }
}

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1))

/** The defining sum for a triangle; curves of curves for a patch. */
export function plainFacePoint({ type, controlPoints, weights }, u, v) {
  if (type === 'bezierPatch') {
    const rows = controlPoints.map((row, i) => plainPoint({ controlPoints: row, weights: weights[i] }, v))
    const ones = weights[0].map(() => 1)
    const rowWeights = weights.map(
      (row) => plainPoint({ controlPoints: row.map((w) => [w]), weights: ones }, v)[0],
    )
    return plainPoint({ controlPoints: rows, weights: rowWeights }, u)
  }
  const d = controlPoints.length - 1
  const sum = [0, 0, 0, 0]
  controlPoints.forEach((row, i) =>
    row.forEach((point, j) => {
      const k = d - i - j
      const pull =
        (weights[i][j] * u ** i * v ** j * (1 - u - v) ** k) / factorial(i) / factorial(j) / factorial(k)
      ;[...point, 1].forEach((x, axis) => (sum[axis] += pull * x))
    }),
  )
  return sum.slice(0, 3).map((x) => x / sum[3])
}

/** Seeded parameters inside the face. */
export function anyParameters(face, random) {
  const [u, v] = [random(), random()]
  return face.type === 'bezierTriangle' && u + v > 1 ? [1 - u, 1 - v] : [u, v]
}
