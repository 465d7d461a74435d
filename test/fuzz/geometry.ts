// Seeded geometry that is valid, and awkward.
import * as library from '../../plugin/index'

export const chooser = (random) => (items) => items[Math.floor(random(0, items.length))]

const range = (count) => Array.from({ length: count }, (_, k) => k)

/** Each pair is a size, and a distance from the origin. */
const PLACES = [
  [1e-6, 0],
  [1e-30, 0],
  [1e-55, 0],
  [1e-80, 0],
  [1e-95, 0],
  [1e-160, 0],
  [1e-320, 0],
  [1e9, 0],
  [1e48, 0],
  [1, 1e9],
  [1, 1e15],
  [1e-9, 1],
  [1e40, 9e49],
]

/** Values for one call, which share a size and a place. With `awkward` at 0 they are all ordinary. */
export function geometrySource(random, { awkward, degrees }) {
  const choose = chooser(random)
  const either = (usual, others) => (random() < awkward ? choose(others) : usual)
  const [size, shift] = either([10, 0], PLACES)
  const used = []
  const place = (unit) => unit.map((value) => shift + size * value)
  const fresh = (dimension) => place(range(dimension).map(() => random(-1, 1)))
  const degree = () => either(choose([1, 2, 3]), degrees)
  const distance = () => size * either(random(0.2, 1), [1e-15, 1e-9, 1e9])

  function points(count, dimension) {
    const [a, b] = [fresh(dimension), fresh(dimension)]
    const along = (t) => a.map((value, axis) => value + t * (b[axis] - value))
    const next = either(
      () => fresh(dimension),
      [
        () => a,
        () => choose([a, b]),
        () => along(random()),
        () => place(range(dimension).map(() => choose([-1, 0, 1]))),
        () => fresh(dimension).with(-1, shift),
        (k) => (k < 2 ? a : k >= count - 2 ? b : fresh(dimension)),
        (k) => (k === 0 || k === count - 1 ? a : fresh(dimension)),
        (k) => (k % 2 ? fresh(dimension) : along(1e-13 * random())),
      ],
    )
    const result = range(count).map((k) => [...next(k)])
    used.push(...result)
    return result
  }

  function weights(count) {
    const level = choose([1e-307, 1e-160, 1e160, 1e307])
    const next = either(choose([() => 1, () => random(0.5, 2)]), [
      () => 10 ** random(-12, 12),
      () => choose([1e-12, 1, 1e12]),
      () => 10 ** random(-3, 3),
      () => level * random(1, 2),
    ])
    return range(count).map(() => next())
  }

  function polygon(dimension = choose([2, 3]), count = degree() + 1) {
    return { controlPoints: points(count, dimension), weights: weights(count) }
  }

  function grid(isTriangle = false) {
    const [height, width] = [degree() + 1, degree() + 1]
    const lengths = range(height).map((i) => (isTriangle ? height - i : width))
    const inRows = (items) => lengths.map((length) => items.splice(0, length))
    const { controlPoints, weights } = polygon(
      3,
      lengths.reduce((sum, length) => sum + length),
    )
    const rows = inRows(controlPoints)
    const lifted = rows.map((row, i) => row.map(([, , z], j) => [...place([i / height, j / width]), z]))
    const withPole = lifted.with(
      0,
      lifted[0].map(() => lifted[0][0]),
    )
    return { controlPoints: either(lifted, [rows, rows, withPole]), weights: inRows(weights) }
  }

  const curve = (dimension) => library.bezierCurve(polygon(dimension))

  function chain(dimension = choose([2, 3])) {
    const polygons = range(choose([1, 2, 3])).map(() => polygon(dimension))
    polygons.slice(1).forEach(({ controlPoints }, k) => (controlPoints[0] = polygons[k].controlPoints.at(-1)))
    return polygons.map((fields) => library.bezierCurve(fields))
  }

  const loop = () => library.bezierPath({ segments: chain(2), closed: true })
  const ellipse = () => library.bezierEllipse({ center: fresh(2), radius: [distance(), distance()] })
  const rectangle = () => library.bezierRectangle({ center: fresh(2), size: [distance(), distance()] })
  const tangle = () => library.bezierRegion({ paths: range(choose([0, 1, 1, 2])).map(loop) })
  const region = () => either(choose([ellipse, rectangle]), [tangle])()
  const path = () => library.bezierPath({ segments: chain(), closed: random() < 0.3 })
  const outline = () => choose([curve, path, region])()
  const face = () => (random() < 0.6 ? library.bezierPatch(grid()) : library.bezierTriangle(grid(true)))
  const closedSurface = () =>
    choose([
      () => library.bezierSphere({ center: fresh(3), radius: distance() }),
      () => library.bezierCylinder({ center: fresh(3), radius: distance(), height: distance() }),
      () => library.extrudeSurface({ height: distance() }, region()),
    ])()
  const trueSolid = () => library.toSolid({}, closedSurface())
  const solid = () => choose([closedSurface, trueSolid])()
  const revolved = () => {
    const { controlPoints, weights } = polygon(2)
    const profile = library.bezierCurve({ controlPoints: controlPoints.map((p) => p.map(Math.abs)), weights })
    return library.revolveSurface({}, profile)
  }
  const surface = () => choose([face, face, face, closedSurface, closedSurface, revolved])()
  const parameter = () => either(random(0, 0.5), [0, 1, 0.5, 1e-320, 1e-17, 1 - 2 ** -53])
  const ratio = (count = degree() + 1) => ({
    numerator: points(count, 2).map(([x]) => x),
    denominator: weights(count),
  })

  return {
    ...{ choose, either, degree, distance, points, polygon, grid, ratio, parameter },
    ...{ curve, chain, loop, path, region, outline, face, solid, surface },
    shape: () => choose([outline, outline, surface, surface, trueSolid])(),
    planeCurve: () => (random() < 0.7 ? curve(2) : library.ratioCurve({ x: ratio(), y: ratio() })),
    /** Often a control point of what was made before. */
    point: (dimension) => {
      const [x, y, z = 0] = used.length > 0 && random() < 0.5 ? choose(used) : fresh(dimension)
      return either(
        [x, y, z],
        [
          [x, y, z],
          [0, 0, 0],
          [1e50, -1e50, 1e50],
        ],
      ).slice(0, dimension)
    },
    direction: () =>
      either(
        range(3).map(() => random(-1, 1)),
        [
          [0, 0, 1],
          [1, 0, 0],
          [1e-200, 0, 1e-200],
          [1e50, 1, 0],
        ],
      ),
    angle: () => either(random(0.1, 6), [0, 1e-300, 1e-15, Math.PI, 2 * Math.PI, 1e15]),
    /** For queries. */
    nearness: () => either(undefined, [0, 1e-300, 1e-3 * size, size, 1e9 * size, 1e300]),
    /** For approximations. */
    deviation: () => either(size / 20, [undefined, 1e-300, 1e-20 * size, size, 1e9 * size, 1e300]),
    matrix: () => {
      const affine = range(16).map((k) => (k % 4 === 3 ? +(k === 15) : random(-1, 1)))
      const scaled = (factor) => affine.map((entry, k) => (k < 12 ? factor * entry : entry))
      return either(affine, [
        scaled(0),
        scaled(1e-200),
        scaled(1e200),
        range(16).map(() => choose([0, 0, 1])),
        range(16).map(() => random()),
      ])
    },
  }
}
