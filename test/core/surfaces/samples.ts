// Seeded faces, the plain way to evaluate them, and checks of whole surfaces.
import { expect } from 'vitest'
import { cross, subtract, unit } from '../../../core/numeric/vectors'
import { bezierPatch, bezierPath, bezierTriangle } from '../../../core/shapes/constructors'
import { isPoint, segmentsOf } from '../../../core/shapes/parts'
import { sidesOf } from '../../../core/surfaces/edit'
import { sidesOf as polygonSides } from '../../support/random'

export const range = (count) => Array.from({ length: count }, (_, k) => k)

/** A bumpy sheet over the unit square; without `m`, a triangle of degree `n`. */
export function randomFace(random, n, m?, bump = 0.3) {
  const controlPoints = range(n + 1).map((i) =>
    range(m ? m + 1 : n + 1 - i).map((j) => [
      (i + random(-bump, bump)) / n,
      (j + random(-bump, bump)) / (m ?? n),
      random(-0.5, 0.5),
    ]),
  )
  const weights = controlPoints.map((row) => row.map(() => random(0.7, 1.5)))
  return (m ? bezierPatch : bezierTriangle)({ controlPoints, weights })
}

export const someFaces = (random) =>
  [[1, 1], [2, 3], [5, 2], [1], [2], [5]].map(([n, m]) => randomFace(random, n, m))

export function placeIn(face, random) {
  const [u, v] = [random(0.02, 0.98), random(0.02, 0.98)]
  return face.type === 'bezierTriangle' ? [u, v * (1 - u)] : [u, v]
}

const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k)

/** The defining sum. */
export function plainFacePoint({ type, controlPoints, weights }, u, v) {
  const [n, m] = [controlPoints.length - 1, controlPoints[0].length - 1]
  const sum = [0, 0, 0, 0]
  controlPoints.forEach((row, i) =>
    row.forEach((point, j) => {
      const rest =
        type === 'bezierPatch'
          ? choose(m, j) * (1 - u) ** (n - i) * (1 - v) ** (m - j)
          : choose(n - i, j) * (1 - u - v) ** (n - i - j)
      for (const k of range(4))
        sum[k] += choose(n, i) * u ** i * v ** j * rest * weights[i][j] * (point[k] ?? 1)
    }),
  )
  return sum.slice(0, 3).map((value) => value / sum[3])
}

/** The derivative of a vector function of (u, v) along u (0) or v (1), by central differences. */
export const slopeOf =
  (f, way, step = 1e-5) =>
  (u, v) => {
    const [du, dv] = way ? [0, step] : [step, 0]
    return subtract(f(u + du, v + dv), f(u - du, v - dv)).map((value) => value / (2 * step))
  }

export const plainCross = (face, u, v) => {
  const at = (s, t) => plainFacePoint(face, s, t)
  return cross(slopeOf(at, 0)(u, v), slopeOf(at, 1)(u, v))
}

export const plainNormal = (face, u, v) => unit(plainCross(face, u, v))

export const polygon = (corners) => bezierPath({ segments: polygonSides(corners) })

/** A turn about a skew axis, a scale (negative: a mirror) and a shift. */
export const placement = (scale = 1, shift = 0) => {
  const turn = [2, 3, 6, 0, 3, -6, 2, 0, 6, 2, -3, 0].map((value) => (scale * value) / 7)
  return [...turn, shift, -shift, shift / 2, 1]
}

export const applied = (m, [x, y, z]) =>
  range(3).map(
    (k) => (m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k]) / (m[3] * x + m[7] * y + m[11] * z + m[15]),
  )

/** Every edge of a face or cap is met once each way, bit for bit. */
export function expectWatertight({ patches, caps }) {
  const rims = patches.flatMap((face) =>
    sidesOf(face).flatMap((edge, k) =>
      isPoint(edge) ? [] : [k < 2 ? edge.controlPoints : edge.controlPoints.slice().reverse()],
    ),
  )
  const all = [...rims, ...caps.flatMap(segmentsOf).map((edge) => edge.controlPoints)]
  expect(all.map((points) => points.join(' ')).sort()).toEqual(
    all.map((points) => points.slice().reverse().join(' ')).sort(),
  )
}
