// Distance and membership by brute force, and seeded regions to try them on.
import {
  bezierCircle,
  bezierCurve,
  bezierPath,
  bezierRegion,
  curveThrough,
  selfIntersections,
} from '../../../../core/index'
import { gap, plainPoint } from '../../../support/random'

export const pathsOf = (shape) => shape.paths ?? [shape.segments ? shape : { segments: [shape] }]
export const segmentsOf = (shape) => pathsOf(shape).flatMap((path) => path.segments)

export function boxOf(shape) {
  const points = segmentsOf(shape).flatMap((segment) => segment.controlPoints)
  return [Math.min, Math.max].map((pick) => [0, 1].map((axis) => pick(...points.map((point) => point[axis]))))
}

export const sizeOf = (shape) => gap(...boxOf(shape))

/** A plane point by the Bernstein sum. */
function pointOf({ controlPoints, weights }, t) {
  const n = weights.length - 1
  let [x, y, w, choose] = [0, 0, 0, 1]
  for (let k = 0; k <= n; choose *= (n - k) / ++k) {
    let share = choose * weights[k]
    for (let j = 0; j < n; j++) share *= j < k ? t : 1 - t
    x += share * controlPoints[k][0]
    y += share * controlPoints[k][1]
    w += share
  }
  return [x / w, y / w]
}

const apart = (a, b) => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2)

/** `distance(point)` from the shape's curves, and whether they enclose it by the even-odd rule, from dense samples. */
export function bruteForce(shape, steps = 64) {
  const sampled = segmentsOf(shape).map((segment) => {
    const points = Array.from({ length: steps + 1 }, (_, k) => pointOf(segment, k / steps))
    const stride = Math.max(...points.slice(1).map((point, k) => apart(point, points[k])))
    const reach = Math.max(...segment.controlPoints.map((point) => apart(point, points[steps / 2])))
    return { segment, points, stride, reach }
  })
  const nearestWithin = (segment, point, low, high) => {
    for (let k = 0; k < 45; k++) {
      const [a, b] = [0.6 * low + 0.4 * high, 0.4 * low + 0.6 * high]
      if (apart(pointOf(segment, a), point) < apart(pointOf(segment, b), point)) high = b
      else low = a
    }
    return apart(pointOf(segment, low), point)
  }
  function distance(point) {
    let best = sampled.reduce(
      (least, { points }) => Math.min(least, apart(points[steps / 2], point)),
      Infinity,
    )
    for (const { segment, points, stride, reach } of sampled) {
      if (apart(points[steps / 2], point) - reach > best) continue
      const gaps = points.map((sample) => apart(sample, point))
      gaps.forEach((own, k) => {
        if (own - stride > best || own > gaps[k - 1] || own > gaps[k + 1]) return
        const [low, high] = [Math.max(k - 1, 0) / steps, Math.min(k + 1, steps) / steps]
        best = Math.min(
          best,
          own,
          nearestWithin(segment, point, low, k / steps),
          nearestWithin(segment, point, k / steps, high),
        )
      })
    }
    return best
  }
  /** Each step that passes the point's height is bisected, so only a turn within one step can be missed. */
  function holds([x, y]) {
    let inside = false
    for (const { segment, points } of sampled) {
      for (let k = 0; k < steps; k++) {
        if (points[k][1] > y === points[k + 1][1] > y) continue
        let [low, high] = [k / steps, (k + 1) / steps]
        for (let count = 0; count < 30; count++) {
          if (pointOf(segment, (low + high) / 2)[1] > y === points[k][1] > y) low = (low + high) / 2
          else high = (low + high) / 2
        }
        if (pointOf(segment, low)[0] > x) inside = !inside
      }
    }
    return inside
  }
  return { distance, holds }
}

/**
 * What is wrong with `result` as the points whose signed distance from `source` is at most `delta`, or `null`.
 * A stroke has no inside.
 */
export function faultOf(result, source, delta, tolerance, random, isStroke = false) {
  const [given, made] = [bruteForce(source), bruteForce(result)]
  for (const segment of segmentsOf(result)) {
    for (const t of [0, random(), random()]) {
      const point = plainPoint(segment, t)
      const error = Math.abs(given.distance(point) - Math.abs(delta))
      if (!(error <= tolerance)) return `the outline is off by ${error / tolerance} tolerances at ${point}`
    }
  }
  const [low, high] = boxOf(source)
  const segments = segmentsOf(source)
  const margin = tolerance + 1e-3 * Math.abs(delta)
  for (let k = 0; k < 60; k++) {
    const near =
      k % 2
        ? low.map((from, axis) => random(from, high[axis]))
        : plainPoint(segments[Math.floor(random(0, segments.length))], random())
    const point = near.map((value) => value + random(-1.3, 1.3) * delta)
    const depth = given.distance(point) * (!isStroke && given.holds(point) ? -1 : 1)
    if (Math.abs(depth - delta) > margin && made.holds(point) !== depth < delta)
      return `${point} is on the wrong side`
  }
  return null
}

const polar = ([x, y], radius, angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]

/** A closed path round `center`: a smooth spline, or lines, conics and cubics with corners and handles of no length. */
export function randomOutline(random, center, radius) {
  for (;;) {
    const count = Math.floor(random(4, 13))
    const at = (k) => polar(center, radius * random(0.5, 1), (2 * Math.PI * k) / count)
    const points = Array.from({ length: count }, (_, k) => at(k + random(-0.2, 0.2)))
    const side = (start, k) => {
      const [end, kind] = [points[(k + 1) % count], random()]
      if (kind < 0.2) return bezierCurve({ controlPoints: [start, end] })
      if (kind < 0.4)
        return bezierCurve({ controlPoints: [start, at(k + 0.5), end], weights: [1, random(0.3, 3), 1] })
      const controlPoints = [start, kind < 0.55 ? start : at(k + 0.35), at(k + 0.65), end]
      return bezierCurve({
        controlPoints,
        weights: controlPoints.map(() => (kind > 0.85 ? random(0.5, 2) : 1)),
      })
    }
    const path =
      random() < 0.4
        ? curveThrough({ points, closed: true })
        : bezierPath({ segments: points.map(side), closed: true })
    if (selfIntersections({}, path).points.length === 0) return path
  }
}

/** About 100 across, with up to three holes. */
export function randomRegion(random) {
  const paths = [randomOutline(random, [0, 0], 50)]
  const outer = bruteForce(paths[0])
  for (let k = 0; k < 3; k++) {
    const [center, radius] = [polar([0, 0], 14, 2.1 * k), random(2, 10)]
    if (outer.distance(center) < 1.2 * radius || !outer.holds(center) || random() < 0.3) continue
    paths.push(
      random() < 0.25 ? bezierCircle({ center, radius }).paths[0] : randomOutline(random, center, radius),
    )
  }
  return bezierRegion({ paths })
}

/** Cubics through random points, which cross one another freely. */
export function randomScribble(random) {
  const point = () => [random(0, 100), random(0, 100)]
  const points = Array.from({ length: Math.floor(random(3, 7)) }, point)
  const closed = random() < 0.4
  if (random() < 0.4) return curveThrough({ points, closed })
  const segments = points.slice(1).map((end, k) => {
    const inner = Array.from({ length: Math.floor(random(0, 3)) }, () => (random() < 0.15 ? end : point()))
    return bezierCurve({ controlPoints: [points[k], ...inner, end] })
  })
  return bezierPath({ segments, closed })
}

/** Lines, arcs and cubics on a small grid: cusps, retraced lines and equal distances are the rule there. */
export function gridScribble(random, closed) {
  const point = () => [Math.floor(random(0, 5)), Math.floor(random(0, 5))]
  const points = Array.from({ length: Math.floor(random(3, 6)) }, point)
  const segments = points.slice(closed ? 0 : 1).map((end, k) => {
    const [start, kind] = [points.at(closed ? k - 1 : k), random()]
    if (kind < 0.4) return bezierCurve({ controlPoints: [start, end] })
    if (kind < 0.7)
      return bezierCurve({ controlPoints: [start, [start[0], end[1]], end], weights: [1, Math.SQRT1_2, 1] })
    return bezierCurve({ controlPoints: [start, point(), point(), end] })
  })
  return bezierPath({ segments, closed })
}

/** Whether a normal of one smooth curve passes through the point within `reach`. */
export function isSwept(curve, reach, point, steps = 2000) {
  const gaps = Array.from({ length: steps + 1 }, (_, k) => apart(pointOf(curve, k / steps), point))
  return gaps.some((own, k) => own <= reach && (own - gaps[k - 1]) * (own - gaps[k + 1]) > 0)
}
