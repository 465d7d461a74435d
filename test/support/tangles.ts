// Seeded families of paths that cross, touch and repeat. Each takes the library and a source of random numbers.

const whole = (random, low, high) => Math.floor(random(low, high + 1))
const several = (random, low, high, make) => Array.from({ length: whole(random, low, high) }, make)

/** A closed path through the rows of control points, each of which leads on to the start of the next. */
const ring = ({ bezierCurve, bezierPath }, rows) =>
  bezierPath({
    closed: true,
    segments: rows.map((row, k) => bezierCurve({ controlPoints: [...row, rows[(k + 1) % rows.length][0]] })),
  })

const onGrid = (random, size = 4) => [whole(random, 0, size), whole(random, 0, size)]
const anywhere = (random) => [random(0, 4), random(0, 4)]
const eitherWay = (library, random, path) => (random() < 0.5 ? path : library.reverse(path))

const cubics = (library, random, point) =>
  ring(
    library,
    several(random, 2, 4, () => [point(random), point(random), point(random)]),
  )

export const moved = (library, angle, scale, shift, shape) => {
  const [c, s] = [scale * Math.cos(angle), scale * Math.sin(angle)]
  return library.transform([c, s, 0, 0, -s, c, 0, 0, 0, 0, 1, 0, shift, shift / 3, 0, 1], shape)
}

/** The same closed path, started inside another of its segments. */
export function restarted(library, random, { segments }) {
  const k = whole(random, 0, segments.length - 1)
  const [head, tail] = library.split(random(0.1, 0.9), segments[k])
  return library.bezierPath({ segments: [tail, ...segments.slice(k + 1), ...segments.slice(0, k), head] })
}

export const TANGLES = {
  'polygons on a grid': (library, random) =>
    several(random, 1, 3, () =>
      ring(
        library,
        several(random, 3, 9, () => [onGrid(random)]),
      ),
    ),
  cubics: (library, random) => several(random, 1, 2, () => cubics(library, random, anywhere)),
  'cubics on a grid, with cusps and folds': (library, random) =>
    several(random, 1, 2, () => cubics(library, random, () => onGrid(random, 2))),
  'circles and squares that touch or repeat': (library, random) =>
    several(random, 2, 6, () => {
      const [center, radius, startAngle] = [onGrid(random, 3), whole(random, 1, 3), whole(random, 0, 2)]
      const outline =
        random() < 0.75
          ? library.bezierArc({ center, radius, startAngle, endAngle: startAngle + 2 * Math.PI })
          : library.bezierRectangle({ center, size: [2 * radius, 2 * radius] }).paths[0]
      return eitherWay(library, random, outline)
    }),
  'repeated and reversed outlines': (library, random) => {
    const path = cubics(library, random, anywhere)
    return [
      path,
      ...several(random, 1, 3, () => eitherWay(library, random, restarted(library, random, path))),
    ]
  },
  'near copies': (library, random) => {
    const path = random() < 0.5 ? cubics(library, random, anywhere) : library.bezierArc({ center: [1, 2] })
    const nudge = () => 10 ** random(-12, -5) * random(-1, 1)
    const copy = () => moved(library, nudge(), 1 + nudge(), nudge(), restarted(library, random, path))
    return [path, ...several(random, 1, 2, () => eitherWay(library, random, copy()))]
  },
  'polygons just off a grid': (library, random) => {
    const nudge = 10 ** random(-11, -6)
    const point = () => [onGrid(random, 3).map((value) => value + nudge * random(-1, 1))]
    return several(random, 1, 2, () => ring(library, several(random, 3, 9, point)))
  },
}

/** As they are, turned, tiny or huge, or far from the origin, by the remainder of `k`. */
export function placed(library, random, k, paths) {
  if (k % 4 === 0) return paths
  const [angle, scale] = [random(0, 7), k % 4 === 2 ? 10 ** random(-9, 9) : 1]
  return paths.map((path) => moved(library, angle, scale, k % 4 === 3 ? 1e5 : 0, path))
}
