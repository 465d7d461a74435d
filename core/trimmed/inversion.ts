// From a point to its grid parameters, in closed form, on a cylinder, cone, sphere or torus. Such a carrier is a line or
// an arc that is turned through an arc, and an arc is cut into equal conics. Start at `inversionOf`.
import { TAU } from '../numeric/angles'
import { clamp, type Vector } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { patchesOf, yAxisOf } from '../shapes/carriers'
import type {
  ConeCarrier,
  CurvedCarrier,
  CylinderCarrier,
  SphereCarrier,
  TorusCarrier,
} from '../shapes/types'

export type AnalyticCarrier = CylinderCarrier | ConeCarrier | SphereCarrier | TorusCarrier

export const isAnalytic = (carrier: CurvedCarrier): carrier is AnalyticCarrier =>
  carrier.kind === 'cylinder' ||
  carrier.kind === 'cone' ||
  carrier.kind === 'sphere' ||
  carrier.kind === 'torus'

/** An arc in `count` equal conics. At t on one of them, tan(φ / 2) = (2t − 1) tan(step / 4), with φ from its middle. */
export class ArcParameters {
  /** The angle of one conic. */
  readonly step: number
  private readonly spread: number

  constructor(
    readonly start: number,
    readonly sweep: number,
    readonly count: number,
  ) {
    this.step = sweep / count
    this.spread = Math.tan(this.step / 4)
  }

  /** The angle of the arc that is nearest to the direction (x, y). */
  nearest(x: number, y: number): number {
    const middle = this.start + this.sweep / 2
    const turn = Math.atan2(y, x) - middle
    return middle + clamp(turn - TAU * Math.round(turn / TAU), -this.sweep / 2, this.sweep / 2)
  }

  /** From 0 to `count`. */
  parameterAt(angle: number): number {
    const steps = (angle - this.start) / this.step
    const piece = clamp(Math.floor(steps), 0, this.count - 1)
    const share = steps - piece
    if (share <= 0 || share >= 1) return piece + clamp(share, 0, 1)
    return piece + clamp((1 + Math.tan(((share - 1 / 2) * this.step) / 2) / this.spread) / 2, 0, 1)
  }
}

/** The grid parameters of the carrier's nearest point, and how far that is. */
export interface GridFoot {
  readonly u: number
  readonly v: number
  readonly distance: number
}

/** The nearest point of the meridian to a radius and a height. */
type MeridianFoot = (radius: number, height: number) => { v: number; distance: number }

function footOnLine(bottom: number, top: number, rise: number): MeridianFoot {
  const run = top - bottom
  return (radius, height) => {
    const v = clamp(((radius - bottom) * run + height * rise) / (run * run + rise * rise), 0, 1)
    return { v, distance: Math.hypot(radius - bottom - v * run, height - v * rise) }
  }
}

function footOnArc(center: number, size: number, [from, to]: readonly number[], count: number): MeridianFoot {
  const arc = new ArcParameters(from, to - from, count)
  return (radius, height) => {
    const angle = arc.nearest(radius - center, height)
    const distance = Math.hypot(radius - center - size * Math.cos(angle), height - size * Math.sin(angle))
    return { v: arc.parameterAt(angle), distance }
  }
}

function meridianFoot(carrier: AnalyticCarrier, count: number): MeridianFoot {
  switch (carrier.kind) {
    case 'cylinder':
      return footOnLine(carrier.radius, carrier.radius, carrier.height)
    case 'cone':
      return footOnLine(...carrier.radii, carrier.height)
    case 'sphere':
      return footOnArc(0, carrier.radius, carrier.latitudes, count)
    case 'torus':
      return footOnArc(carrier.majorRadius, carrier.minorRadius, carrier.latitudes, count)
  }
}

export const inversionOf = /* @__PURE__ */ cachedPerShape(
  (carrier: AnalyticCarrier): ((point: Vector) => GridFoot) => {
    const { origin, axis, xAxis } = carrier
    const yAxis = yAxisOf(carrier)
    const patches = patchesOf(carrier)
    const turn = new ArcParameters(0, carrier.sweep, patches.length)
    const onMeridian = meridianFoot(carrier, patches[0].length)
    return (point) => {
      const along = (to: Vector): number =>
        (point[0] - origin[0]) * to[0] + (point[1] - origin[1]) * to[1] + (point[2] - origin[2]) * to[2]
      const [x, y] = [along(xAxis), along(yAxis)]
      const angle = turn.nearest(x, y)
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
      const { v, distance } = onMeridian(x * cos + y * sin, along(axis))
      return { u: turn.parameterAt(angle), v, distance: Math.hypot(distance, y * cos - x * sin) }
    }
  },
)
