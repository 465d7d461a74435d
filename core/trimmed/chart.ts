// Between points and grid parameters, in closed form, on a cylinder, cone, sphere or torus. Such a carrier is a line or
// an arc that is turned through an arc, and an arc is cut into equal conics. Start at `Chart`.
import { cosSin, TAU } from '../numeric/angles'
import { clamp, dot, subtract, type Vector } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { patchesOf, yAxisOf } from '../shapes/carriers'
import type { Carrier, ConeCarrier, CylinderCarrier, SphereCarrier, TorusCarrier } from '../shapes/types'

export type AnalyticCarrier = CylinderCarrier | ConeCarrier | SphereCarrier | TorusCarrier

export const isAnalytic = (carrier: Carrier): carrier is AnalyticCarrier =>
  carrier.kind === 'cylinder' ||
  carrier.kind === 'cone' ||
  carrier.kind === 'sphere' ||
  carrier.kind === 'torus'

/** Without the guard against overflow that makes `Math.hypot` slow. */
export const lengthOf = (x: number, y: number): number => Math.sqrt(x * x + y * y)

/** An arc in `count` equal conics. At t on one of them, tan(φ / 2) = (2t − 1) tan(step / 4), with φ from its middle. */
export class ArcParameters {
  /** The angle of one conic. */
  readonly step: number
  /** The cosine and sine at each of the count + 1 ends of conics. */
  readonly joints: Vector[] = []
  private readonly middles: Vector[] = []
  private readonly spread: number

  constructor(
    readonly start: number,
    readonly sweep: number,
    readonly count: number,
  ) {
    this.step = sweep / count
    this.spread = Math.tan(this.step / 4)
    for (let k = 0; k <= count; k++) this.joints.push(cosSin(start + k * this.step))
    for (let k = 0; k < count; k++) this.middles.push(cosSin(start + (k + 1 / 2) * this.step))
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
    const conic = clamp(Math.floor(steps), 0, this.count - 1)
    const share = steps - conic
    if (share <= 0 || share >= 1) return conic + clamp(share, 0, 1)
    return conic + clamp((1 + Math.tan(((share - 1 / 2) * this.step) / 2) / this.spread) / 2, 0, 1)
  }

  /** The t on one conic that is nearest to the direction (x, y). */
  parameterIn(conic: number, x: number, y: number): number {
    const middle = this.middles[conic]
    const tangent = (y * middle[0] - x * middle[1]) / (lengthOf(x, y) + x * middle[0] + y * middle[1])
    return clamp((1 + (tangent || 0) / this.spread) / 2, 0, 1)
  }

  angleAt(conic: number, t: number): number {
    return this.start + (conic + 1 / 2) * this.step + 2 * Math.atan((2 * t - 1) * this.spread)
  }

  /** The cosine and sine of the angle, and its derivative. */
  directionAt(conic: number, t: number): [cos: number, sin: number, speed: number] {
    const middle = this.middles[conic]
    const tangent = (2 * t - 1) * this.spread
    const share = 1 / (1 + tangent * tangent)
    const cos = (1 - tangent * tangent) * share
    const sin = 2 * tangent * share
    return [cos * middle[0] - sin * middle[1], sin * middle[0] + cos * middle[1], 4 * this.spread * share]
  }
}

/** A point of a meridian, and the derivative there. */
export interface MeridianJet {
  readonly radius: number
  readonly height: number
  readonly outward: number
  readonly upward: number
}

/** What is turned. Its `row` is the place of a patch along v, and t the v within that. */
interface Meridian {
  /** The grid's v of its nearest point. */
  nearest(radius: number, height: number): number
  parameterIn(row: number, radius: number, height: number): number
  jetAt(row: number, t: number): MeridianJet
  /** The distance from its whole line or circle. */
  offsetOf(radius: number, height: number): number
}

class LineMeridian implements Meridian {
  private readonly run: number

  constructor(
    private readonly bottom: number,
    top: number,
    private readonly rise: number,
  ) {
    this.run = top - bottom
  }

  nearest(radius: number, height: number): number {
    const { bottom, run, rise } = this
    return clamp(((radius - bottom) * run + height * rise) / (run * run + rise * rise), 0, 1)
  }

  parameterIn(_: number, radius: number, height: number): number {
    return this.nearest(radius, height)
  }

  jetAt(_: number, t: number): MeridianJet {
    const { bottom, run, rise } = this
    return { radius: bottom + t * run, height: t * rise, outward: run, upward: rise }
  }

  offsetOf(radius: number, height: number): number {
    const { bottom, run, rise } = this
    return Math.abs((radius - bottom) * rise - height * run) / lengthOf(run, rise)
  }
}

export class ArcMeridian implements Meridian {
  readonly arc: ArcParameters

  /** `center` is its centre's distance from the axis, and `size` its own radius. */
  constructor(
    readonly center: number,
    readonly size: number,
    [from, to]: readonly number[],
    count: number,
  ) {
    this.arc = new ArcParameters(from, to - from, count)
  }

  nearest(radius: number, height: number): number {
    return this.arc.parameterAt(this.arc.nearest(radius - this.center, height))
  }

  parameterIn(row: number, radius: number, height: number): number {
    return this.arc.parameterIn(row, radius - this.center, height)
  }

  jetAt(row: number, t: number): MeridianJet {
    const direction = this.arc.directionAt(row, t)
    const x = this.size * direction[0]
    const y = this.size * direction[1]
    return { radius: this.center + x, height: y, outward: -y * direction[2], upward: x * direction[2] }
  }

  offsetOf(radius: number, height: number): number {
    return Math.abs(lengthOf(radius - this.center, height) - this.size)
  }
}

function meridianOfChart(carrier: AnalyticCarrier, count: number): Meridian {
  switch (carrier.kind) {
    case 'cylinder':
      return new LineMeridian(carrier.radius, carrier.radius, carrier.height)
    case 'cone':
      return new LineMeridian(...carrier.radii, carrier.height)
    case 'sphere':
      return new ArcMeridian(0, carrier.radius, carrier.latitudes, count)
    case 'torus':
      return new ArcMeridian(carrier.majorRadius, carrier.minorRadius, carrier.latitudes, count)
  }
}

/** The grid parameters of the carrier's nearest point, and how far that is. */
export interface GridFoot {
  readonly u: number
  readonly v: number
  readonly distance: number
}

/** An analytic carrier's parameters. Its methods take points in the carrier's frame, as `toFrame` gives them. */
export class Chart {
  readonly turn: ArcParameters
  readonly meridian: Meridian
  /** The number of patches along v. */
  readonly rows: number
  /** The frame's X, Y and Z. */
  readonly axes: readonly Vector[]

  constructor(private readonly carrier: AnalyticCarrier) {
    const patches = patchesOf(carrier)
    this.rows = patches[0].length
    this.turn = new ArcParameters(0, carrier.sweep, patches.length)
    this.meridian = meridianOfChart(carrier, this.rows)
    this.axes = [carrier.xAxis, yAxisOf(carrier), carrier.axis]
  }

  toFrame(point: Vector): number[] {
    const offset = subtract(point, this.carrier.origin)
    return [dot(offset, this.axes[0]), dot(offset, this.axes[1]), dot(offset, this.axes[2])]
  }

  footOf([x, y, z]: Vector): GridFoot {
    const angle = this.turn.nearest(x, y)
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
    const v = this.meridian.nearest(x * cos + y * sin, z)
    const row = Math.min(Math.floor(v), this.rows - 1)
    const { radius, height } = this.meridian.jetAt(row, v - row)
    const distance = lengthOf(lengthOf(x - radius * cos, y - radius * sin), z - height)
    return { u: this.turn.parameterAt(angle), v, distance }
  }

  /** From a point to the one at (u, v) within the patch at `corner`. */
  distanceTo(point: Vector, corner: Vector, u: number, v: number): number {
    const direction = this.turn.directionAt(corner[0], u)
    const { radius, height } = this.meridian.jetAt(corner[1], v)
    const x = point[0] - radius * direction[0]
    const y = point[1] - radius * direction[1]
    const z = point[2] - height
    return Math.sqrt(x * x + y * y + z * z)
  }
}

export const chartOf = /* @__PURE__ */ cachedPerShape((carrier: AnalyticCarrier) => new Chart(carrier))
