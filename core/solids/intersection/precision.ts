// The distances by which an intersection of two solids decides, and how it says that they did not suffice.
import { boxCenter, boxDiagonal, commonBox, unionBox, type Box } from '../../numeric/boxes'
import {
  booleanTolerance,
  coordinateRounding,
  defaultTolerance,
  FIT_SHARE,
  VERTEX_REACHES,
} from '../../numeric/tolerances'
import type { Vector } from '../../numeric/vectors'

export interface Precision {
  /** Of both operands; less if one is a huge cutter. */
  readonly size: number
  /** The middle of the space that the operands' boxes share. */
  readonly center: Vector
  /** A point this near a carrier is on it, and carriers that come this near touch. */
  readonly tolerance: number
  /** Points this near are one vertex, and a vertex this near a curve cuts it. */
  readonly reach: number
  /** How near both carriers a traced curve stays. */
  readonly accuracy: number
  /** What rounding leaves in a point's height above a carrier. */
  readonly noise: number
  /** Whether to look for where an operand touches itself. That is rare, and takes a search of the whole solid. */
  readonly findsSelfContact: boolean
}

/** A distance of this many times the `noise` is more than rounding. */
export const ABOVE_NOISE = 8

/** For operands in these boxes, with the tolerance multiplied by `factor`. */
export function precisionFor(a: Box, b: Box, factor: number, findsSelfContact: boolean): Precision {
  const both = unionBox(a, b)
  const usual = booleanTolerance(a, b)
  const noise = 2 * coordinateRounding(both) + Number.EPSILON * boxDiagonal(both)
  const tolerance = Math.max(factor * usual, ABOVE_NOISE * noise)
  return {
    size: (boxDiagonal(both) * usual) / defaultTolerance(both),
    center: boxCenter(commonBox(a, b)),
    tolerance,
    reach: VERTEX_REACHES * tolerance,
    accuracy: Math.max(FIT_SHARE * Math.min(tolerance, usual), ABOVE_NOISE * noise),
    noise,
    findsSelfContact,
  }
}

/** The decisions made at one precision contradict each other near `point`. Another precision may do. */
export class Undecided extends Error {
  constructor(
    cause: string,
    readonly point: Vector,
  ) {
    super(cause)
  }
}
