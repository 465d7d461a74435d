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

/** Four cubics with smooth joints, through five points with coordinates from 0 to 100: a Catmull–Rom spline. */
export function randomPath(random) {
  const points = listOf(5, () => [random(0, 100), random(0, 100)])
  const handle = (k, sign) => {
    const [before, after] = [points[Math.max(k - 1, 0)], points[Math.min(k + 1, 4)]]
    return points[k].map((value, axis) => value + (sign * (after[axis] - before[axis])) / 6)
  }
  return listOf(4, (k) => ({
    controlPoints: [points[k], handle(k, 1), handle(k + 1, -1), points[k + 1]],
    weights: [1, 1, 1, 1],
  }))
}

/** A smooth closed Catmull–Rom spline, through points at even angles that are from 35 to 50 from the origin. */
export function randomOutline(random, count) {
  const points = listOf(count, (k) => {
    const [radius, angle] = [random(35, 50), (2 * Math.PI * k) / count]
    return [radius * Math.cos(angle), radius * Math.sin(angle)]
  })
  const at = (k) => points.at(k % count)
  const handle = (k, sign) =>
    at(k).map((value, axis) => value + (sign * (at(k + 1)[axis] - at(k - 1)[axis])) / 6)
  return listOf(count, (k) => ({
    controlPoints: [at(k), handle(k, 1), handle(k + 1, -1), at(k + 1)],
    weights: [1, 1, 1, 1],
  }))
}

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

/** A dense polyline in runs of 20 sides, each with its box, so that most pairs of sides need no test. */
function runsOf(curve) {
  const points = polyline(curve, 600)
  return listOf(30, (k) => {
    const run = points.slice(20 * k, 20 * k + 21)
    const bound = (pick) => [0, 1].map((axis) => pick(...run.map((point) => point[axis])))
    return { run, min: bound(Math.min), max: bound(Math.max) }
  })
}

function countSideCrossings(p, q) {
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

/** Between two lists of curves, as dense polylines. */
export function countCrossings(a, b) {
  const others = b.flatMap(runsOf)
  let count = 0
  for (const p of a.flatMap(runsOf)) {
    for (const q of others) {
      if (p.min[0] <= q.max[0] && q.min[0] <= p.max[0] && p.min[1] <= q.max[1] && q.min[1] <= p.max[1])
        count += countSideCrossings(p.run, q.run)
    }
  }
  return count
}

/** The area that discs cover, by the midpoint rule over horizontal lines from y = 0 to `height`. */
export function coveredArea(discs, height) {
  const lines = 20_000
  let total = 0
  for (let k = 0; k < lines; k++) {
    const chords = discs.flatMap(({ center: [x, y], radius }) => {
      const half = Math.sqrt(radius ** 2 - (((k + 0.5) * height) / lines - y) ** 2)
      return half > 0 ? [[x - half, x + half]] : []
    })
    let reached = -Infinity
    for (const [from, to] of chords.sort(([a], [b]) => a - b)) {
      total += Math.max(to - Math.max(from, reached), 0)
      reached = Math.max(reached, to)
    }
  }
  return (total * height) / lines
}
