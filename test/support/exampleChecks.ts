// What each example must build, worked out without this library: closed forms and brute force.
import modeling from '@jscad/modeling'
import { expect } from 'vitest'

const { geom2, geom3, path2 } = modeling.geometries
const { measureArea, measureBoundingBox, measureCenter, measureCenterOfMass, measureVolume } =
  modeling.measurements

const steps = (count) => Array.from({ length: count + 1 }, (_, k) => k / count)
const distance = (a, b) => Math.hypot(...a.map((value, k) => value - b[k]))
const sum = (values) => values.reduce((total, value) => total + value, 0)
const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k)

/** A rational Bézier curve, straight from its definition. */
const curveOf = (points, weights) => (t) => {
  const n = points.length - 1
  const terms = weights.map((weight, k) => weight * choose(n, k) * t ** k * (1 - t) ** (n - k))
  return points[0].map((_, axis) => sum(terms.map((term, k) => term * points[k][axis])) / sum(terms))
}

/** Where a function of [0, 1] is least, by ever finer grids. */
function least(cost) {
  let best = 0.5
  for (let width = 1; width > 1e-6; width /= 10) {
    const grid = steps(40).map((s) => Math.min(1, Math.max(0, best + (s - 0.5) * width)))
    const costs = grid.map(cost)
    best = grid[costs.indexOf(Math.min(...costs))]
  }
  return best
}

const coloured = (hex, solids) =>
  solids.filter(({ color }) => color && distance(modeling.colors.hexToRgb(hex), color) < 1e-6)

function conic(solids, { weights0, weights1, weights2, tolerance }) {
  const at = curveOf(
    [
      [-50, -25],
      [-15, 60],
      [50, -25],
    ],
    [weights0, weights1, weights2],
  )
  const error = (point) => distance(point, at(least((t) => distance(point, at(t)))))

  const [drawn] = coloured('#0050dc', solids)
  expect(Math.max(...path2.toPoints(drawn).map(error))).toBeLessThan(1e-3)

  const [fit, ...joints] = coloured('#ff8800', solids)
  const worst = Math.max(...path2.toPoints(fit).map(error))
  expect(worst).toBeLessThan(tolerance)
  expect(joints.length).toBeGreaterThan(0)
  for (const joint of joints) expect(error(measureCenter(joint).slice(0, 2))).toBeLessThan(tolerance + 1e-3)

  const whiskers = coloured('#dc1e3c', solids).map(path2.toPoints)
  const longest = Math.max(...whiskers.map((ends) => distance(ends[0], ends.at(-1))))
  expect(longest / ((8 * worst) / tolerance)).toBeCloseTo(1, 1)
}

function vase([solid, ...others], { height, foot, belly, neck, lip, weight, wall }) {
  const top = height - wall / 2
  const at = curveOf(
    [
      [foot, 0],
      [belly, 0.35 * top],
      [neck, 0.75 * top],
      [lip, top],
    ],
    [1, weight, weight, 1],
  )
  const profile = steps(20_000).map(at)
  const layers = profile.slice(1).map(([r, z], k) => {
    const hollow = z > wall ? r - wall : 0
    return Math.PI * (r * r - hollow * hollow) * (z - profile[k][1])
  })
  const rim = Math.PI * (lip - wall / 2) * Math.PI * (wall / 2) ** 2

  expect(others).toEqual([])
  geom3.validate(solid)
  expect(Math.abs(measureVolume(solid) / (sum(layers) + rim) - 1)).toBeLessThan(0.005)
  const [[, , bottom], [widest, , highest]] = measureBoundingBox(solid)
  expect(bottom).toBe(0)
  expect(Math.abs(highest - height)).toBeLessThan(0.05)
  expect(Math.abs(widest - Math.max(...profile.map(([r]) => r)))).toBeLessThan(0.05)
}

/** The outline as a fine polygon, less the ellipses and the bore. */
export function handwheelArea({ radius, lobes, rho, bore }) {
  const corner = (k) => [Math.cos, Math.sin].map((wave) => (k % 2 ? 0.65 : 1) * wave((k * Math.PI) / lobes))
  const middle = (k) => corner(k).map((value, axis) => (value + corner(k + 1)[axis]) / 2)
  const arc = (k) => curveOf([middle(k - 1), corner(k), middle(k)], [1, rho / (1 - rho), 1])
  const sector = (points) => sum(points.slice(1).map(([x, y], k) => points[k][0] * y - points[k][1] * x)) / 2
  const star = lobes * (sector(steps(5000).map(arc(0))) + sector(steps(5000).map(arc(1))))
  return star * (radius / arc(0)(0.5)[0]) ** 2 - Math.PI * (0.19 * 0.75 * radius ** 2 + (bore / 2) ** 2)
}

function handwheel([part, ...others], values) {
  expect(others).toEqual([])
  expect(geom2.toOutlines(part)).toHaveLength(values.lobes + 2)
  expect(Math.abs(measureArea(part) / handwheelArea(values) - 1)).toBeLessThan(0.002)
  expect(measureBoundingBox(part)[1][0] / values.radius).toBeCloseTo(1, 3)
}

/** For level rays through the axis. One that starts on the axis hits the inside. */
function probe(solids, { spot, radius, height }) {
  const [x, y, z, dx, dy] = spot.split(',').map(Number)
  const [boss] = coloured('#ff9900', solids)
  if (z > 90) return expect(boss).toBeUndefined()
  const side = x === 0 && y === 0 ? -1 : 1
  // prettier-ignore
  const points = side > 0 ? [[20, 0], [55, 30], [8, 65], [22, 90]] : [[18, 3], [51, 31], [5, 65], [19, 90]]
  const wall = curveOf(points, [1, 1, 1, 1])
  const t = least((t) => Math.abs(wall(t)[1] - z))
  const [dr, dz] = wall(t + 1e-5).map((value, k) => value - wall(t - 1e-5)[k])
  const lift = (side * (height - 1.5)) / 2 / Math.hypot(dr, dz)
  const r = wall(t)[0] + lift * dz
  expect(distance(measureCenterOfMass(boss), [-side * dx * r, -side * dy * r, z - lift * dr])).toBeLessThan(
    1e-3,
  )
  expect(measureVolume(boss) / (Math.PI * radius ** 2 * (height + 1.5))).toBeCloseTo(1, 1.2)
}

function crossings(solids, { bend, swing, weight, lift }) {
  const points = [
    [-40, -15, 25],
    [-20, -10, -swing],
    [0, 0, 1.5 * swing],
    [20, 10, -swing],
    [40, 15, 25],
  ]
  const at = curveOf(
    points.map(([x, y, z]) => [x, y, z + lift]),
    [1, weight, weight, weight, 1],
  )
  const gap = ([x, y, z]) => z - (bend / 2) * ((y / 30) ** 2 - (x / 40) ** 2)
  // An odd count steps over the middle, where the curve can touch.
  const samples = steps(50_001).map(at)
  const crossing = samples.filter((point, k) => k > 0 && gap(point) * gap(samples[k - 1]) < 0)
  const touching = [at(0.5)].filter((point) => gap(point) === 0)

  expect(crossing.length).toBeGreaterThan(0)
  for (const [hex, expected] of [
    ['#dc1e3c', crossing],
    ['#14a046', touching],
  ]) {
    const marks = coloured(hex, solids).map((mark) => measureCenter(mark))
    expect(marks).toHaveLength(expected.length)
    marks.forEach((mark, k) => expect(distance(mark, expected[k])).toBeLessThan(0.03))
  }
}

/** The walls fill their ring once, and their tabs the slots, so the sheet's area is that of the box's shell. */
function box(solids, { width, depth, height, thickness }) {
  const parts = solids.filter((solid) => geom2.isA(solid))
  const plate = (width + 10) * (depth + 10) - (4 - Math.PI) * 7.5 ** 2
  const walls = height * (2 * (width + depth) - 4 * thickness)
  expect(parts).toHaveLength(6)
  const exact = 2 * plate - Math.PI * (0.09 * depth) ** 2 + walls
  expect(Math.abs(sum(parts.map((part) => measureArea(part))) - exact)).toBeLessThan(5)
  expect(solids.filter((solid) => path2.isA(solid)).every(({ color }) => color[2] === 0.9)).toBe(true)
}

/** A NACA aerofoil has 0.681 of the area of its chord × thickness, and both change evenly along the span. */
function wing([solid], { span, root, tip }) {
  geom3.validate(solid)
  const areas = [0.15 * root ** 2, (root + tip) * (0.15 * root + 0.09 * tip), 0.09 * tip ** 2]
  expect(measureVolume(solid) / ((0.681 * span * sum(areas)) / 6)).toBeCloseTo(1, 1.7)
}

function pipe([solid], { turns, pitch, diameter, wall }) {
  geom3.validate(solid)
  const speeds = steps(1000).map((t) => Math.hypot(2 * Math.PI * turns * (45 - 20 * t), 20, pitch * turns))
  const exact = (Math.PI * wall * (diameter - wall) * sum(speeds)) / speeds.length
  expect(measureVolume(solid) / exact).toBeCloseTo(1, 1.5)
}

/** Its widest section is a ring of two ellipses, and its top one of two circles. */
function bottle([solid], { height, width, depth, neck, wall }) {
  geom3.validate(solid)
  const points = geom3.toPoints(solid).flat()
  for (const [level, a, b] of [
    [0.3 * height, width / 2, depth / 2],
    [height, neck / 2, neck / 2],
  ]) {
    const ring = points.filter(([, , z]) => Math.abs(z - level) < 1e-6)
    const [outer, inner] = [0, wall].map((inset) =>
      ring.filter(([x, y]) => Math.abs(Math.hypot(x / (a - inset), y / (b - inset)) - 1) < 1e-5),
    )
    expect(Math.min(outer.length, inner.length)).toBeGreaterThan(12)
    expect(outer.length + inner.length).toBe(ring.length)
  }
  expect(measureVolume(solid)).toBeGreaterThan(Math.PI * wall * (neck - wall) * height)
  expect(measureVolume(solid)).toBeLessThan((measureArea(solid) * wall) / 2)
}

export const checks = { conic, vase, wing, pipe, bottle, handwheel, box, probe, crossings }
