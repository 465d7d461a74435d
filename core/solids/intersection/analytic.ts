// The fields of planes, cylinders, cones, spheres and tori, in closed form.
import { combination, product, type Bivariate } from '../../bernstein/bivariate'
import { STRIDE, WEIGHT } from '../../bernstein/homogeneous'
import type { Net } from '../../bernstein/net'
import {
  addScaled,
  cross,
  distance,
  dot,
  norm,
  rejection,
  scale,
  subtract,
  type Vector,
} from '../../numeric/vectors'
import { yAxisOf } from '../../shapes/carriers'
import type { Carrier, ConeCarrier, CylinderCarrier, Frame, PlaneCarrier } from '../../shapes/types'
import type { AnalyticCarrier } from '../../trimmed/chart'
import type { Equation, Field, FieldSample } from './field'
import type { Precision } from './precision'

type ElementaryCarrier = PlaneCarrier | AnalyticCarrier

/** The radius at the origin, and its growth along the axis. */
export const flankOf = (carrier: CylinderCarrier | ConeCarrier): [radius: number, slope: number] =>
  carrier.kind === 'cylinder'
    ? [carrier.radius, 0]
    : [carrier.radii[0], (carrier.radii[1] - carrier.radii[0]) / carrier.height]

function apexOf(cone: ConeCarrier): Vector {
  const [radius, slope] = flankOf(cone)
  return addScaled(cone.origin, cone.axis, -radius / slope)
}

/** `inMeridian` gives the height, the outward and upward parts of the normal, and the bend, from a radius and a level. */
function revolvedSampler(
  { origin, axis, xAxis }: Frame,
  inMeridian: (out: number, level: number) => readonly [number, number, number, number],
): (point: Vector) => FieldSample {
  const [[ox, oy, oz], [ax, ay, az]] = [origin, axis]
  return (point) => {
    let [x, y, z] = [point[0] - ox, point[1] - oy, point[2] - oz]
    const level = x * ax + y * ay + z * az
    x -= level * ax
    y -= level * ay
    z -= level * az
    const out = Math.sqrt(x * x + y * y + z * z)
    const found = inMeridian(out, level)
    if (out === 0) [x, y, z] = xAxis
    const outward = found[1] / (out || 1)
    const upward = found[2]
    const normal = [outward * x + upward * ax, outward * y + upward * ay, outward * z + upward * az]
    return { height: found[0], normal, bend: found[3] }
  }
}

function tubeSampler(frame: Frame, major: number, minor: number): (point: Vector) => FieldSample {
  return revolvedSampler(frame, (out, level) => {
    const away = Math.sqrt((out - major) ** 2 + level * level)
    const [outward, upward] = away > 0 ? [(out - major) / away, level / away] : [1, 0]
    const bend = major > 0 && outward < 0 ? Math.min(minor, major + minor * outward) : minor
    return [away - minor, outward, upward, bend]
  })
}

function samplerOf(carrier: ElementaryCarrier): (point: Vector) => FieldSample {
  if (carrier.kind === 'sphere') return tubeSampler(carrier, 0, carrier.radius)
  if (carrier.kind === 'torus') return tubeSampler(carrier, carrier.majorRadius, carrier.minorRadius)
  if (carrier.kind === 'plane') {
    const { origin, axis: normal } = carrier
    return (point) => ({ height: dot(subtract(point, origin), normal), normal, bend: Infinity })
  }
  const [radius, slope] = flankOf(carrier)
  const cos = 1 / Math.hypot(1, slope)
  return revolvedSampler(carrier, (out, level) => [
    (out - radius - slope * level) * cos,
    cos,
    -slope * cos,
    out,
  ])
}

/** The numerator of `offset` + the net's coordinate along `direction`. */
export function coordinateOf({ h, n, m }: Net, [x, y, z]: Vector, offset: number): Bivariate {
  const c: number[] = []
  for (let at = 0; at < h.length; at += STRIDE)
    c.push(x * h[at] + y * h[at + 1] + z * h[at + 2] + offset * h[at + WEIGHT])
  return { c, n, m }
}

const square = (p: Bivariate): Bivariate => product(p, p)

function equationOf(carrier: ElementaryCarrier): Equation {
  const { axis, xAxis } = carrier
  const yAxis = yAxisOf(carrier)
  const along = (net: Net, origin: Vector, direction: Vector, offset = 0): Bivariate =>
    coordinateOf(net, direction, dot(subtract(origin, carrier.origin), direction) + offset)
  const squaredOut = (net: Net, origin: Vector): Bivariate =>
    combination(square(along(net, origin, xAxis)), square(along(net, origin, yAxis)), 1)
  const squaredWeight = (net: Net): Bivariate => square(coordinateOf(net, [0, 0, 0], 1))
  switch (carrier.kind) {
    case 'plane':
      return { on: (net, origin) => along(net, origin, axis), degree: 1, steepness: 1 }
    case 'cylinder':
    case 'cone': {
      const [radius, slope] = flankOf(carrier)
      const on = (net: Net, origin: Vector): Bivariate =>
        combination(squaredOut(net, origin), square(along(net, origin, scale(axis, slope), radius)), -1)
      return { on, degree: 2, steepness: (2 * radius + slope * carrier.height) * Math.hypot(1, slope) }
    }
    case 'sphere': {
      const on = (net: Net, origin: Vector): Bivariate => {
        const arm = combination(squaredOut(net, origin), square(along(net, origin, axis)), 1)
        return combination(arm, squaredWeight(net), -(carrier.radius ** 2))
      }
      return { on, degree: 2, steepness: 2 * carrier.radius }
    }
    case 'torus': {
      const { majorRadius: major, minorRadius: minor } = carrier
      const on = (net: Net, origin: Vector): Bivariate => {
        const [out, weight] = [squaredOut(net, origin), squaredWeight(net)]
        const arm = combination(out, square(along(net, origin, axis)), 1)
        const sum = combination(arm, weight, major * major - minor * minor)
        return combination(square(sum), product(out, weight), -4 * major * major)
      }
      return { on, degree: 4, steepness: 8 * major * major * minor }
    }
  }
}

export function analyticField(carrier: ElementaryCarrier): Field {
  const sample = samplerOf(carrier)
  const apexes =
    carrier.kind === 'cone' && carrier.radii.includes(0)
      ? [{ point: apexOf(carrier), normal: scale(carrier.axis, carrier.radii[0] === 0 ? -1 : 1) }]
      : []
  const holds = (point: Vector, reach: number): boolean => Math.abs(sample(point).height) <= reach
  return { carrier, equation: equationOf(carrier), apexes, sample, holds }
}

/** Whether two unit vectors part by no more than the tolerance over the size, one way or the other. */
export const areParallel = (a: Vector, b: Vector, { tolerance, size }: Precision): boolean =>
  norm(cross(a, b)) * size <= tolerance

export const isOnAxis = ({ origin, axis }: Frame, point: Vector, { tolerance }: Precision): boolean =>
  norm(rejection(subtract(point, origin), axis)) <= tolerance

/** The point of the axis that is nearest to the operands, where an error in its direction counts least. */
export const nearestOnAxis = ({ origin, axis }: Frame, { center }: Precision): Vector =>
  addScaled(origin, axis, dot(subtract(center, origin), axis))

export const areCoaxial = (a: Frame, b: Frame, precision: Precision): boolean =>
  areParallel(a.axis, b.axis, precision) && isOnAxis(a, nearestOnAxis(b, precision), precision)

/** Whether two carriers are parts of one plane, cylinder, cone, sphere or torus. */
export function areOneAnalytic(a: Carrier, b: Carrier, precision: Precision): boolean {
  const { tolerance, center, size } = precision
  const agree = (x: number, y: number): boolean => Math.abs(x - y) <= tolerance
  if (a.kind === 'plane' && b.kind === 'plane') {
    const [first, second] = [a, b].map(({ origin, axis }) => dot(subtract(center, origin), axis))
    return areParallel(a.axis, b.axis, precision) && agree(first, second * Math.sign(dot(a.axis, b.axis)))
  }
  if (a.kind === 'sphere' && b.kind === 'sphere')
    return agree(a.radius, b.radius) && distance(a.origin, b.origin) <= tolerance
  if (a.kind === 'torus' && b.kind === 'torus') {
    const areAlike = agree(a.majorRadius, b.majorRadius) && agree(a.minorRadius, b.minorRadius)
    return areAlike && distance(a.origin, b.origin) <= tolerance && areParallel(a.axis, b.axis, precision)
  }
  if (a.kind !== b.kind || (a.kind !== 'cylinder' && a.kind !== 'cone')) return false
  const flanks = [a, b as typeof a]
  const radiusAt = (carrier: typeof a, point: Vector): number => {
    const [radius, slope] = flankOf(carrier)
    return radius + slope * dot(subtract(point, carrier.origin), carrier.axis)
  }
  return (
    areCoaxial(a, flanks[1], precision) &&
    [-size / 2, size / 2].every((level) => {
      const point = addScaled(nearestOnAxis(a, precision), a.axis, level)
      return agree(radiusAt(a, point), radiusAt(flanks[1], point))
    })
  )
}
