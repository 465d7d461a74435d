// Solids at the origin, each with a closed form for its volume and for the side on which a point lies.
import * as core from '../../core/index'

const { PI, abs, hypot, max, min } = Math

/** No side is claimed for a point this near a boundary. */
export const MARGIN = 1e-6

/** From a function that is negative inside, and nowhere greater in size than the distance from the boundary. */
const sideOf = (depth) => (abs(depth) < MARGIN ? undefined : depth < 0)

/** Logic in which `undefined` stands for either answer. */
export const both = (a, b) => (a === false || b === false ? false : a && b)
export const not = (a) => (a === undefined ? a : !a)

const moved = ([x, y, z], shape) => core.transform([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1], shape)
const scaled = ([x, y, z], shape) => core.transform([x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1], shape)
const prism = (half, profile) => moved([0, 0, -half], core.extrudeSurface({ height: 2 * half }, profile))

function roundedBox(halves, radius) {
  const [patches, caps] = [[], []]
  const inner = halves.map((half) => half - radius)
  const quarter = core.bezierArc({ radius, startAngle: 0, endAngle: PI / 2 })
  const octant = core.revolveSurface({ angle: PI / 2 }, quarter)
  for (const x of [-1, 1])
    for (const y of [-1, 1]) for (const z of [-1, 1]) patches.push(scaled([x, y, z], moved(inner, octant)))
  for (const axis of [0, 1, 2]) {
    const order = [1, 2, 0].map((k) => (axis + k) % 3)
    const [a, b, c] = order.map((k) => inner[k])
    const matrix = [...order, 3].flatMap((k) => [0, 1, 2, 3].map((row) => Number(row === k)))
    const strip = moved([a, b, 0], prism(c, quarter))
    const flat = moved([0, 0, c + radius], core.bezierRectangle({ size: [2 * a, 2 * b] }))
    for (const x of [-1, 1]) {
      caps.push(core.transform(matrix, scaled([1, 1, x], flat)))
      for (const y of [-1, 1]) patches.push(core.transform(matrix, scaled([x, y, 1], strip)))
    }
  }
  return core.bezierSurface({ patches, caps })
}

/** The uniform cubic B-spline of a closed polygon, as the control points of its segments. */
function smoothed(...numbers) {
  const points = pairsOf(numbers)
  const mix = (k, ...weights) =>
    [0, 1].map((i) => weights.reduce((sum, w, j) => sum + w * points[(k + j) % points.length][i], 0) / 6)
  return points.map((_, k) => [mix(k, 1, 4, 1), mix(k, 0, 4, 2), mix(k, 0, 2, 4), mix(k + 1, 1, 4, 1)])
}

const pairsOf = (numbers) => numbers.flatMap((x, k) => (k % 2 ? [] : [[x, numbers[k + 1]]]))

/** Each segment lists its control points but the last, which is the first of the next. */
const outline = (...segments) =>
  segments.map((own, k) => pairsOf([...own, ...segments[(k + 1) % segments.length].slice(0, 2)]))

/** Polynomial loops with the material on their left. */
const OUTLINES = {
  blob: [smoothed(3, 0, 2, 3, -1, 2, -3, 1, -2, -3, 1, -2)],
  bean: [smoothed(3, -2, 3, 3, 0, 0, -3, 3, -3, -2, 0, -3)],
  O: [
    outline([2, 0, 2, 3], [0, 3, -2, 3], [-2, 0, -2, -3], [0, -3, 2, -3]),
    outline([1, 0, 1, -2], [0, -2, -1, -2], [-1, 0, -1, 2], [0, 2, 1, 2]),
  ],
  D: [
    outline([-2, -2], [0, -2, 2, -2], [2, 0, 2, 2], [0, 2], [-2, 2]),
    outline([-1, -1], [-1, 1], [0, 1, 1, 1], [1, 0, 1, -1], [0, -1]),
  ],
  S: [outline([-2, -2], [0, -2, 3, -1, -1, 1], [2, 2], [0, 2, -3, 1, 1, -1])],
  leaf: [outline([-2, 0, 0, -2], [2, 0, 1, 2, -1, 2])],
}

/** The same, with the radius as x. */
const MERIDIANS = {
  vase: [outline([0, -2], [1, -2, 4, -1, 0, 1], [2, 2], [0, 2])],
  egg: [outline([0, -2, 3, -2, 2, 2], [0, 2])],
  spindle: [outline([0, -3, 4, 0], [0, 3])],
  ring: [smoothed(4, 0, 2, 2, 0.5, 1, 1, -2)],
}

export const OUTLINE_NAMES = Object.keys(OUTLINES)
export const MERIDIAN_NAMES = Object.keys(MERIDIANS)

function splitAt(points, t) {
  const [left, right] = [[], []]
  for (let row = points; row.length > 0;) {
    left.push(row[0])
    right.unshift(row.at(-1))
    const above = row
    row = above.slice(1).map((next, k) => next.map((value, i) => (1 - t) * above[k][i] + t * value))
  }
  return [left, right]
}

/** The angle that a segment takes up as seen from a point; NaN if it passes within the margin. */
function angleOf(points, at) {
  const [xs, ys] = [0, 1].map((i) => points.map((point) => point[i] - at[i]))
  if (max(min(...xs), -max(...xs), min(...ys), -max(...ys)) > MARGIN)
    return Math.atan2(xs[0] * ys.at(-1) - ys[0] * xs.at(-1), xs[0] * xs.at(-1) + ys[0] * ys.at(-1))
  if (max(...xs.map(abs), ...ys.map(abs)) < 2 * MARGIN) return NaN
  const [left, right] = splitAt(points, 0.5)
  return angleOf(left, at) + angleOf(right, at)
}

function loopsHold(loops, at) {
  const angle = loops.flat().reduce((sum, points) => sum + angleOf(points, at), 0)
  return Number.isNaN(angle) ? undefined : angle > PI
}

/** Gauss's rule of five nodes, which is exact to degree 9. */
const GAUSS = [
  [0, 128 / 225],
  ...[-1, 1].flatMap((way) =>
    [-1, 1].map((sign) => [
      (way * Math.sqrt(5 + 2 * sign * Math.sqrt(10 / 7))) / 3,
      (322 - 13 * sign * Math.sqrt(70)) / 900,
    ]),
  ),
]

/** Of f(x) dy, round the loops. */
function integral(loops, f) {
  let sum = 0
  for (const points of loops.flat()) {
    const slopes = points.slice(1).map((next, k) => [(points.length - 1) * (next[1] - points[k][1])])
    for (const [node, weight] of GAUSS) {
      const [x, slope] = [points, slopes].map((own) => splitAt(own, (1 + node) / 2)[1][0][0])
      sum += (weight / 2) * f(x) * slope
    }
  }
  return sum
}

const regionOf = (loops) =>
  core.bezierRegion({
    paths: loops.map((loop) =>
      core.bezierPath({
        segments: loop.map((controlPoints) => core.bezierCurve({ controlPoints })),
        closed: true,
      }),
    ),
  })

/** All are centred, with Z as their axis. Lengths along an axis are halves. */
const KINDS = {
  box: (a, b, c) => ({
    surface: prism(c, core.bezierRectangle({ size: [2 * a, 2 * b] })),
    volume: 8 * a * b * c,
    holds: ([x, y, z]) => sideOf(max(abs(x) - a, abs(y) - b, abs(z) - c)),
  }),
  roundedBox(a, b, c, r) {
    const inner = [a - r, b - r, c - r]
    const [x, y, z] = inner.map((half) => 2 * half)
    return {
      surface: roundedBox([a, b, c], r),
      volume: x * y * z + 2 * r * (x * y + y * z + z * x) + PI * r * r * (x + y + z) + (4 / 3) * PI * r ** 3,
      holds: (point) => sideOf(hypot(...point.map((value, k) => max(0, abs(value) - inner[k]))) - r),
    }
  },
  cylinder: (radius, half) => ({
    surface: core.bezierCylinder({ radius, height: 2 * half }),
    volume: 2 * half * PI * radius ** 2,
    holds: ([x, y, z]) => sideOf(max(hypot(x, y) - radius, abs(z) - half)),
  }),
  cone(low, high, half) {
    const slope = (high - low) / (2 * half)
    const points = pairsOf([0, -half, low, -half, ...(high > 0 ? [high, half] : []), 0, half])
    return {
      surface: core.revolveSurface({}, core.bezierPolyline({ points })),
      volume: (2 / 3) * half * PI * (low ** 2 + low * high + high ** 2),
      holds: ([x, y, z]) =>
        sideOf(max((hypot(x, y) - low - slope * (z + half)) / hypot(1, slope), abs(z) - half)),
    }
  },
  sphere: (radius) => ({
    surface: core.bezierSphere({ radius }),
    volume: (4 / 3) * PI * radius ** 3,
    holds: (point) => sideOf(hypot(...point) - radius),
  }),
  torus: (major, minor) => ({
    surface: core.bezierTorus({ outerRadius: major, innerRadius: minor }),
    volume: 2 * PI ** 2 * major * minor ** 2,
    holds: ([x, y, z]) => sideOf(hypot(hypot(x, y) - major, z) - minor),
  }),
  ellipsoid: (a, b, c) => ({
    surface: scaled([a, b, c], core.bezierSphere()),
    volume: (4 / 3) * PI * a * b * c,
    holds: ([x, y, z]) => sideOf((hypot(x / a, y / b, z / c) - 1) * min(a, b, c)),
  }),
  ellipticCylinder: (a, b, half) => ({
    surface: prism(half, core.bezierEllipse({ radius: [a, b] })),
    volume: 2 * half * PI * a * b,
    holds: ([x, y, z]) => sideOf(max((hypot(x / a, y / b) - 1) * min(a, b), abs(z) - half)),
  }),
  extrusion: (name, half) => ({
    surface: prism(half, regionOf(OUTLINES[name])),
    volume: 2 * half * integral(OUTLINES[name], (x) => x),
    holds: ([x, y, z]) => both(sideOf(abs(z) - half), loopsHold(OUTLINES[name], [x, y])),
  }),
  revolve: (name) => ({
    surface: core.revolveSurface({}, regionOf(MERIDIANS[name])),
    volume: integral(MERIDIANS[name], (x) => PI * x * x),
    holds: ([x, y, z]) => loopsHold(MERIDIANS[name], [hypot(x, y), z]),
  }),
}

const made = new Map()

/** For example `shapeOf(['cone', 2, 0, 3])`. */
export function shapeOf([kind, ...sizes]) {
  const label = `${kind}(${sizes})`
  if (!made.has(label)) {
    const { surface, ...rest } = KINDS[kind](...sizes)
    made.set(label, { solid: core.toSolid({}, surface), label, ...rest })
  }
  return made.get(label)
}

/** Moved rigidly: `axes` are the images of X, Y and Z. */
export function placed({ solid, holds, volume, label }, axes, origin, words) {
  const along = (point, axis) => axis.reduce((sum, value, k) => sum + value * (point[k] - origin[k]), 0)
  return {
    solid: core.transform([...axes.flatMap((axis) => [...axis, 0]), ...origin, 1], solid),
    holds: (point) => holds(axes.map((axis) => along(point, axis))),
    volume,
    label: `${label} ${words}`,
  }
}
