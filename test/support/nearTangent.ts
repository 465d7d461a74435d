// Pairs of regions that all but touch, and the ways in which a result is used again. `library` is the build to use.

/** A rotation, perhaps mirrored, and a move. */
export function rigidMotion(random, mirror = 1) {
  const angle = random(0, 7)
  const [c, s] = [Math.cos(angle), Math.sin(angle)]
  return [c, s, 0, 0, -s * mirror, c * mirror, 0, 0, 0, 0, 1, 0, random(-50, 50), random(-50, 50), 0, 1]
}

export const clone = (shape) => JSON.parse(JSON.stringify(shape))

function anyOutline(library, random, radius) {
  const kind = Math.floor(random(0, 5))
  if (kind < 2) return library.bezierCircle({ radius })
  if (kind === 2) return library.bezierEllipse({ radius: [radius, radius * random(0.6, 1)] })
  if (kind === 3)
    return library.bezierRectangle({
      size: [2 * radius, 1.5 * radius],
      roundRadius: random() < 0.5 ? 0 : radius / 2,
    })
  const points = Array.from({ length: 6 }, (_, k) => {
    const reach = radius * random(0.85, 1.1)
    return [reach * Math.cos((k * Math.PI) / 3), reach * Math.sin((k * Math.PI) / 3)]
  })
  return library.bezierRegion({ paths: [library.curveThrough({ points, closed: true })] })
}

/** The second is tangent to the first, from inside or outside, but for a gap from 0 to 1e-5 of either sign. */
export function nearTangentPair(library, random) {
  const [a, b] = [10, random(1, 6)].map((radius) => anyOutline(library, random, radius))
  const [onA, onB] = [a, b].map((shape) => {
    const index = Math.floor(random(0, shape.paths[0].segments.length))
    const at = { path: 0, index, t: random() < 0.2 ? 0 : random() }
    return { point: library.valueAt(at, shape), tangent: library.tangentAt(at, shape) }
  })
  const gap =
    random() < 0.1
      ? 0
      : Math.sign(random(-1, 1)) * 10 ** (random() < 0.6 ? random(-8.5, -6.5) : random(-12, -5))
  const directionOf = ({ tangent: [x, y] }) => Math.atan2(y, x)
  const angle = directionOf(onA) - directionOf(onB) + (random() < 0.5 ? Math.PI : 0)
  const [c, s] = [Math.cos(angle), Math.sin(angle)]
  const x = onA.point[0] + gap * onA.tangent[1] - (c * onB.point[0] - s * onB.point[1])
  const y = onA.point[1] - gap * onA.tangent[0] - (s * onB.point[0] + c * onB.point[1])
  return { a, b: library.transform([c, s, 0, 0, -s, c, 0, 0, 0, 0, 1, 0, x, y, 0, 1], b), gap }
}

/**
 * Each takes a region with an area, and gives that area as found after the use, and how far its outlines may have
 * moved. Every shape on the way is cloned, so that nothing passes for being known.
 */
export function usesOf(library, random) {
  const { area, transform } = library
  const rebuilt = (region) => area(library.bezierRegion(clone(region)))
  const through = (format, curves) => (region) => {
    const text = library.writeDrawing({ format, curves }, region)
    const drawing = library.readDrawing({ format }, text)
    return [area(library.toRegions({}, drawing).region), curves === 'exact' ? 0 : 0.01]
  }
  const fitted = (fit, options) => (region) => {
    const { shape, errorBound } = fit(options, region)
    return [errorBound <= options.tolerance ? rebuilt(shape) : NaN, errorBound]
  }
  return {
    clone: (region) => [rebuilt(region), 0],
    move: (region) => [rebuilt(transform(rigidMotion(random), region)), 0],
    mirror: (region) => [area(library.union(clone(transform(rigidMotion(random, -1), region)))), 0],
    extrude(region) {
      const solid = clone(transform(rigidMotion(random), library.extrudeSurface({}, clone(region))))
      return [area(library.bezierSurface(solid).caps[1]), 0]
    },
    revolve(region) {
      const beside = transform([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 40, 0, 0, 1], region)
      return [rebuilt(library.revolveSurface({ angle: 1 }, clone(beside)).caps[1]), 0]
    },
    toGeom2(region) {
      const { sides } = library.toGeom2({ tolerance: 0.01 }, clone(region))
      return [sides.reduce((sum, [p, q]) => sum + (p[0] * q[1] - p[1] * q[0]) / 2, 0), 0.01]
    },
    cubics: fitted(library.toPolynomial, { tolerance: 0.01 }),
    quadratics: fitted(library.toPolynomial, { tolerance: 0.01, degree: 2 }),
    lines: fitted(library.toPolynomial, { tolerance: 0.05, degree: 1 }),
    leastSquares: fitted(library.toPolynomial, { tolerance: 0.01, method: 'leastSquares' }),
    arcs: fitted(library.toArcs, { tolerance: 0.01 }),
    'exact DXF': through('dxf', 'exact'),
    'cubic DXF': through('dxf', 'cubic'),
    'arcs DXF': through('dxf', 'arcs'),
    'cubic SVG': through('svg', 'cubic'),
    'arcs SVG': through('svg', 'arcs'),
    'exact JSON': through('json', 'exact'),
    'cubic JSON': through('json', 'cubic'),
    'arcs JSON': through('json', 'arcs'),
  }
}
