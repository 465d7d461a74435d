// The fields of extrusions and revolves, which are those of a 2D path (profileField.ts). They reach all along the
// direction, or all round the axis. A spline's field is in splineField.ts.
import { WIDEST_SMOOTH_ANGLE } from '../../numeric/tolerances'
import {
  addScaled,
  cross,
  dot,
  norm,
  perpendicularTo,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'
import { cachedPerShape } from '../../shapes/cache'
import { mapPoints } from '../../shapes/map'
import { endOf, startOf } from '../../shapes/parts'
import type { ExtrusionCarrier, RevolveCarrier, SplineCarrier } from '../../shapes/types'
import { carrierGridOf } from '../../trimmed/grid'
import type { Field } from './field'
import { ProfileField } from './profileField'
import { splineField } from './splineField'

/** An extrusion as seen along its direction. */
const planOf = /* @__PURE__ */ cachedPerShape(({ profile, direction }: ExtrusionCarrier) => {
  const [origin, axis] = [startOf(profile.segments[0]), unit(direction)!]
  const x = perpendicularTo(axis)
  const y = cross(axis, x)
  const flatten = (point: Vector): Vector => {
    const arm = subtract(point, origin)
    return [dot(arm, x), dot(arm, y)]
  }
  return { x, y, axis, flatten, profile: new ProfileField(mapPoints(profile, flatten)) }
})

function extrusionField(carrier: ExtrusionCarrier): Field {
  const { x, y, flatten, profile } = planOf(carrier)
  return {
    carrier,
    periods: [profile.period, Infinity],
    apexes: [],
    sample(point, near) {
      const { at, height, normal, bend, distance } = profile.sample(flatten(point), near?.parameters?.[0])
      return {
        height,
        normal: addScaled(scale(x, normal[0]), y, normal[1]),
        bend,
        distance,
        parameters: [at, 0],
      }
    },
    holds: (point, reach) => profile.holds(flatten(point), reach),
  }
}

function revolveField(carrier: RevolveCarrier): Field {
  const { origin, axis, xAxis, meridian } = carrier
  const profile = new ProfileField(meridian)
  const split = (point: Vector): [spoke: Vector, flat: Vector] => {
    const arm = subtract(point, origin)
    const level = dot(arm, axis)
    const spoke = addScaled(arm, axis, -level)
    return [spoke, [norm(spoke), level]]
  }
  const { segments } = meridian
  const ends = [startOf(segments[0]), endOf(segments[segments.length - 1])]
  const apexes = carrierGridOf(carrier).poles.flatMap(({ point, at }) => {
    const { normal } = profile.sample(ends[Number(at > 0)], at)
    return Math.abs(normal[0]) > WIDEST_SMOOTH_ANGLE
      ? [{ point, normal: scale(axis, Math.sign(normal[1]) || 1) }]
      : []
  })
  return {
    carrier,
    periods: [Infinity, profile.period],
    apexes,
    sample(point, near) {
      const [spoke, flat] = split(point)
      const { at, height, normal, bend, distance } = profile.sample(flat, near?.parameters?.[1])
      const [out, outward] = [flat[0], normal[0]]
      const isLevel = Math.abs(outward) <= WIDEST_SMOOTH_ANGLE
      return {
        height,
        normal: addScaled(out > 0 ? scale(spoke, outward / out) : scale(xAxis, outward), axis, normal[1]),
        bend: isLevel ? bend : Math.min(bend, out / Math.abs(outward)),
        distance,
        parameters: [0, at],
      }
    },
    holds: (point, reach) => profile.holds(split(point)[1], reach),
  }
}

export function freeformField(carrier: ExtrusionCarrier | RevolveCarrier | SplineCarrier): Field {
  if (carrier.kind === 'spline') return splineField(carrier)
  return carrier.kind === 'extrusion' ? extrusionField(carrier) : revolveField(carrier)
}
