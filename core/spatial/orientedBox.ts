import { cross, perpendicularTo, rejection, unit, type Vector } from '../numeric/vectors'

/** A box with its own orthonormal axes; for a nearly flat thing the last is the normal. */
export class OrientedBox {
  readonly axes: readonly Vector[]
  readonly low = [Infinity, Infinity, Infinity]
  readonly high = [-Infinity, -Infinity, -Infinity]

  /** Around points given as x, y, z in turn, with the first axis `along` and the second towards `across`. */
  constructor(points: readonly number[], along: Vector, across: Vector) {
    const first = unit(along) ?? unit(across) ?? [1, 0, 0]
    // Twice, because what is left of a nearly parallel vector is mostly noise.
    const rough = unit(rejection(across, first)) ?? first
    const rest = rejection(rough, first)
    const second = Math.hypot(...rest) > 0.5 ? (unit(rest) as Vector) : perpendicularTo(first)
    this.axes = [first, second, cross(first, second)]
    this.axes.forEach(([x, y, z], k) => {
      for (let at = 0; at < points.length; at += 3) {
        const value = x * points[at] + y * points[at + 1] + z * points[at + 2]
        if (value < this.low[k]) this.low[k] = value
        if (value > this.high[k]) this.high[k] = value
      }
    })
  }

  extent(axis: number): number {
    return this.high[axis] - this.low[axis]
  }

  /** 0 for a point inside. */
  distanceTo(point: Vector): number {
    let square = 0
    for (let k = 0; k < 3; k++) {
      const axis = this.axes[k]
      const value = axis[0] * point[0] + axis[1] * point[1] + axis[2] * point[2]
      square += Math.max(this.low[k] - value, value - this.high[k], 0) ** 2
    }
    return Math.sqrt(square)
  }

  /** Whether all the points, given as x, y, z in turn and moved by `shift`, lie more than `margin` beyond one side. */
  excludes(points: readonly number[], shift: Vector, margin: number): boolean {
    for (let k = 0; k < 3; k++) {
      const axis = this.axes[k]
      let least = Infinity
      let most = -Infinity
      for (let at = 0; at < points.length; at += 3) {
        const value =
          axis[0] * (points[at] + shift[0]) +
          axis[1] * (points[at + 1] + shift[1]) +
          axis[2] * (points[at + 2] + shift[2])
        if (value < least) least = value
        if (value > most) most = value
      }
      if (least > this.high[k] + margin || most < this.low[k] - margin) return true
    }
    return false
  }

  /** Where the line origin + t·direction enters and leaves the box grown by `margin`; reversed if it misses. */
  clip(origin: Vector, direction: Vector, margin: number): [enter: number, leave: number] {
    let enter = -Infinity
    let leave = Infinity
    for (let k = 0; k < 3; k++) {
      const axis = this.axes[k]
      const start = axis[0] * origin[0] + axis[1] * origin[1] + axis[2] * origin[2]
      const rate = axis[0] * direction[0] + axis[1] * direction[1] + axis[2] * direction[2]
      const below = this.low[k] - margin - start
      const above = this.high[k] + margin - start
      if (rate === 0) {
        if (below > 0 || above < 0) return [Infinity, -Infinity]
      } else {
        enter = Math.max(enter, (rate > 0 ? below : above) / rate)
        leave = Math.min(leave, (rate > 0 ? above : below) / rate)
      }
    }
    return [enter, leave]
  }
}
