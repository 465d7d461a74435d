import type { Vector } from '../numeric/vectors'

/** Stands in for an infinite rate, which would make a NaN of a zero. */
const HUGE = 1e200

/** The line origin + t·direction for t from 0 to `reach`, prepared to be tested against many boxes. */
export class Slabs {
  /** A bit for each axis along which the line runs backwards. */
  readonly backwards: number
  private readonly rateX: number
  private readonly rateY: number
  private readonly rateZ: number
  /** The origin, moved by the margin towards the side of a box that the line enters by, and the other way. */
  private readonly nearX: number
  private readonly nearY: number
  private readonly nearZ: number
  private readonly farX: number
  private readonly farY: number
  private readonly farZ: number

  constructor(
    origin: Vector,
    direction: Vector,
    margin: number,
    public reach: number,
  ) {
    this.rateX = direction[0] === 0 ? HUGE : 1 / direction[0]
    this.rateY = direction[1] === 0 ? HUGE : 1 / direction[1]
    this.rateZ = direction[2] === 0 ? HUGE : 1 / direction[2]
    this.backwards = +(this.rateX < 0) + 2 * +(this.rateY < 0) + 4 * +(this.rateZ < 0)
    this.nearX = origin[0] + margin * Math.sign(this.rateX)
    this.nearY = origin[1] + margin * Math.sign(this.rateY)
    this.nearZ = origin[2] + margin * Math.sign(this.rateZ)
    this.farX = origin[0] - margin * Math.sign(this.rateX)
    this.farY = origin[1] - margin * Math.sign(this.rateY)
    this.farZ = origin[2] - margin * Math.sign(this.rateZ)
  }

  /** Whether it comes within the margin of the box whose three minima and three maxima start `at`. */
  hits(bounds: Float64Array, at: number): boolean {
    const { backwards, reach } = this
    const x = 3 * (backwards & 1)
    const y = 3 * ((backwards >> 1) & 1)
    const z = 3 * (backwards >> 2)
    const enterX = (bounds[at + x] - this.nearX) * this.rateX
    const enterY = (bounds[at + 1 + y] - this.nearY) * this.rateY
    const enterZ = (bounds[at + 2 + z] - this.nearZ) * this.rateZ
    const leaveX = (bounds[at + 3 - x] - this.farX) * this.rateX
    const leaveY = (bounds[at + 4 - y] - this.farY) * this.rateY
    const leaveZ = (bounds[at + 5 - z] - this.farZ) * this.rateZ
    // Counted rather than chained: each comparison is a coin toss, and so would each branch be.
    const late =
      +(enterX > leaveY) +
      +(enterX > leaveZ) +
      +(enterY > leaveX) +
      +(enterY > leaveZ) +
      +(enterZ > leaveX) +
      +(enterZ > leaveY)
    return (
      late === 0 &&
      enterX <= reach &&
      enterY <= reach &&
      enterZ <= reach &&
      leaveX >= 0 &&
      leaveY >= 0 &&
      leaveZ >= 0
    )
  }
}
