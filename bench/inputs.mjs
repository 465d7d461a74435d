// Seeded inputs, and the plain way to judge answers.

export function randomSource(seed) {
  let state = seed
  return (low = 0, high = 1) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return low + ((high - low) * state) / 2 ** 32
  }
}

export const listOf = (count, make) => Array.from({ length: count }, (_, k) => make(k))

/** Coordinates from 0 to 100, and weights from 0.5 to 2. */
export const randomCurve = (random, degree, isRational) => ({
  controlPoints: listOf(degree + 1, () => [random(0, 100), random(0, 100)]),
  weights: listOf(degree + 1, () => (isRational ? random(0.5, 2) : 1)),
})

export function pointOn({ controlPoints, weights }, t) {
  const row = controlPoints.map(([x, y], k) => [x * weights[k], y * weights[k], weights[k]])
  for (let last = row.length - 1; last > 0; last--) {
    for (let k = 0; k < last; k++)
      for (let axis = 0; axis < 3; axis++) row[k][axis] += t * (row[k + 1][axis] - row[k][axis])
  }
  return [row[0][0] / row[0][2], row[0][1] / row[0][2]]
}

export const gap = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]))

export const polyline = (curve, sides) => listOf(sides + 1, (k) => pointOn(curve, k / sides))

/** By dense samples, each local minimum narrowed by thirds. */
export function leastDistance(curve, point) {
  const sides = 400
  const at = (t) => gap(pointOn(curve, t), point)
  const gaps = listOf(sides + 1, (k) => at(k / sides))
  const minima = gaps.map((value, k) => {
    if (gaps[k - 1] < value || gaps[k + 1] < value) return value
    let [low, high] = [Math.max(k - 1, 0) / sides, Math.min(k + 1, sides) / sides]
    while (high - low > 1e-10) {
      const third = (high - low) / 3
      if (at(low + third) < at(high - third)) high -= third
      else low += third
    }
    return at(low)
  })
  return Math.min(...minima)
}

/** Of two dense polylines. */
export function countCrossings(a, b) {
  const [p, q] = [polyline(a, 600), polyline(b, 600)]
  const side = (from, to, point) =>
    (to[0] - from[0]) * (point[1] - from[1]) > (to[1] - from[1]) * (point[0] - from[0])
  let count = 0
  for (let i = 1; i < p.length; i++) {
    for (let j = 1; j < q.length; j++) {
      const straddles = side(p[i - 1], p[i], q[j - 1]) !== side(p[i - 1], p[i], q[j])
      if (straddles && side(q[j - 1], q[j], p[i - 1]) !== side(q[j - 1], q[j], p[i])) count++
    }
  }
  return count
}
