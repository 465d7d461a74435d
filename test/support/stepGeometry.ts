// The curves and surfaces of ISO 10303-42, evaluated by the standard's formulas on what stepText.ts has parsed.
import { add, addScaled, cross, dot, scale, subtract } from '../../core/numeric/vectors'

const { cos, sin, atan2, hypot, PI } = Math

const coordinates = ({ fields }) => fields[1]

function frameOf({ fields }) {
  const [origin, z, x] = fields.slice(1).map(coordinates)
  const y = cross(z, x)
  return {
    place: (a, b, c = 0) => addScaled(addScaled(addScaled(origin, x, a), y, b), z, c),
    local: (point) => [x, y, z].map((axis) => dot(subtract(point, origin), axis)),
  }
}

const splines = new WeakMap()

/** Of a B-spline curve or surface, plain or rational: `degrees` and `knots` for each direction, `points` and `weights`. */
export function splineOf(instance) {
  if (splines.has(instance)) return splines.get(instance)
  const { records, fields } = instance
  const [kind, count] = 'B_SPLINE_CURVE_WITH_KNOTS' in records ? ['CURVE', 1] : ['SURFACE', 2]
  const all = fields?.slice(1) ?? [...records[`B_SPLINE_${kind}`], ...records[`B_SPLINE_${kind}_WITH_KNOTS`]]
  const lists = all.slice(-2 * count - 1, -1)
  const spline = {
    degrees: all.slice(0, count).map(Number),
    knots: lists
      .slice(count)
      .map((values, way) => values.flatMap((value, k) => new Array(Number(lists[way][k])).fill(value))),
    points: all[count].map((own) => (count === 1 ? coordinates(own) : own.map(coordinates))),
    weights: records[`RATIONAL_B_SPLINE_${kind}`]?.[0],
  }
  const sizes = [spline.points.length, spline.points[0].length]
  spline.knots.forEach((knots, way) => {
    const rise = lists[count + way].every((value, k, own) => k === 0 || value > own[k - 1])
    if (!rise || knots.length !== sizes[way] + spline.degrees[way] + 1)
      throw new Error(`${instance.id} has bad knots`)
  })
  return splines.set(instance, spline).get(instance)
}

/** By de Boor's algorithm, on the homogeneous points that `pointAt` gives. It changes them. */
function deBoor(knots, degree, t, pointAt) {
  let span = degree
  while (span < knots.length - degree - 2 && knots[span + 1] <= t) span++
  const row = []
  for (let k = 0; k <= degree; k++) row.push(pointAt(span - degree + k))
  for (let level = 1; level <= degree; level++) {
    for (let k = degree; k >= level; k--) {
      const low = knots[span - degree + k]
      const share = (t - low) / (knots[span + k + 1 - level] - low)
      for (let j = 0; j < row[k].length; j++) row[k][j] = row[k - 1][j] + share * (row[k][j] - row[k - 1][j])
    }
  }
  return row[degree]
}

const lifted = ([x, y, z = 0], weight = 1) => [x * weight, y * weight, z * weight, weight]
const projected = (point) => scale(point.slice(0, -1), 1 / point.at(-1))

const vectorOf = ({ fields: [, direction, length] }) => scale(coordinates(direction), length)

export function curveAt(curve, t) {
  const [, first, a, b = a] = curve.fields ?? []
  if (curve.type === 'LINE') return addScaled(coordinates(first), vectorOf(a), t)
  if (curve.type === 'CIRCLE' || curve.type === 'ELLIPSE') return frameOf(first).place(a * cos(t), b * sin(t))
  if (curve.type === 'PARABOLA') return frameOf(first).place(a * t * t, 2 * a * t)
  if (curve.type === 'HYPERBOLA') return frameOf(first).place(a * Math.cosh(t), b * Math.sinh(t))
  const { degrees, knots, points, weights } = splineOf(curve)
  const point = projected(deBoor(knots[0], degrees[0], t, (k) => lifted(points[k], weights?.[k])))
  return point.slice(0, points[0].length)
}

/** The interval of the curve from one point to the other. A spline is taken whole. */
export function parametersOfEdge(curve, start, end, isClosed) {
  const [, first, a, b = a] = curve.fields ?? []
  if (curve.type === 'LINE')
    return [start, end].map((point) => dot(subtract(point, coordinates(first)), vectorOf(a)))
  if (curve.type === 'PARABOLA' || curve.type === 'HYPERBOLA')
    return [start, end]
      .map(frameOf(first).local)
      .map(([, y]) => (curve.type === 'PARABOLA' ? y / (2 * a) : Math.asinh(y / b)))
  if (curve.type !== 'CIRCLE' && curve.type !== 'ELLIPSE')
    return [0, -1].map((k) => splineOf(curve).knots[0].at(k))
  const [from, to] = [start, end].map(frameOf(first).local).map(([x, y]) => atan2(y / b, x / a))
  const low = from < -1e-5 ? from + 2 * PI : from
  const sweep = (to - from + 2 * PI) % (2 * PI)
  return [low, low + (isClosed || sweep < 1e-7 ? 2 * PI : sweep)]
}

export function surfaceAt(surface, [u, v]) {
  const [, first, a, b] = surface.fields ?? []
  const round = (radius, height) => frameOf(first).place(radius * cos(u), radius * sin(u), height)
  switch (surface.type) {
    case 'PLANE':
      return frameOf(first).place(u, v)
    case 'CYLINDRICAL_SURFACE':
      return round(a, v)
    case 'CONICAL_SURFACE':
      return round(a + v * Math.tan(b), v)
    case 'SPHERICAL_SURFACE':
      return round(a * cos(v), a * sin(v))
    case 'TOROIDAL_SURFACE':
      return round(a + b * cos(v), b * sin(v))
    case 'SURFACE_OF_LINEAR_EXTRUSION':
      return addScaled(curveAt(first, u), vectorOf(a), v)
    case 'SURFACE_OF_REVOLUTION': {
      const [origin, axis] = a.fields.slice(1).map(coordinates)
      const arm = subtract(curveAt(first, v), origin)
      const turned = addScaled(scale(arm, cos(u)), cross(axis, arm), sin(u))
      return add(origin, addScaled(turned, axis, dot(arm, axis) * (1 - cos(u))))
    }
  }
  const { degrees, knots, points, weights } = splineOf(surface)
  const alongV = (i) => deBoor(knots[1], degrees[1], v, (j) => lifted(points[i][j], weights?.[i][j]))
  return projected(deBoor(knots[0], degrees[0], u, alongV))
}

/** Of a point on a plane, cylinder, cone, sphere or torus. */
export function surfaceParameters({ type, fields: [, placement, radius] }, point) {
  const [x, y, z] = frameOf(placement).local(point)
  if (type === 'PLANE') return [x, y]
  const fromAxis = { SPHERICAL_SURFACE: 0, TOROIDAL_SURFACE: radius }[type]
  return [atan2(y, x), fromAxis === undefined ? z : atan2(z, hypot(x, y) - fromAxis)]
}
