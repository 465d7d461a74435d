import { boxDiagonal, boxMagnitude, type Box } from './boxes'

/** The largest relative error of one rounded operation. */
export const UNIT_ROUNDOFF = Number.EPSILON / 2

/** Seven digits above rounding error: room for ill-conditioned steps, and still far below any machine. */
const RELATIVE_TOLERANCE = 1e-9

/** Squares of distances must not underflow. */
export const SMALLEST_DISTANCE = 1e-100

/**
 * How far rounding can move a point in the box: half a unit in the last place on each of three axes,
 * through the handful of operations that made or evaluate it.
 */
export const coordinateRounding = (box: Box): number => pointRounding(boxMagnitude(box))

/** The same, from the largest absolute coordinate. */
export const pointRounding = (magnitude: number): number =>
  Math.max(8 * UNIT_ROUNDOFF * magnitude, SMALLEST_DISTANCE)

/** How far a few subdivisions can move a control point of a working form of that size. */
export const arithmeticNoise = (size: number): number => Math.max(8 * UNIT_ROUNDOFF * size, SMALLEST_DISTANCE)

/** The distance below which two points of the shapes in the box are one, unless the caller gives another. */
export const defaultTolerance = (box: Box): number =>
  Math.max(RELATIVE_TOLERANCE * boxDiagonal(box), coordinateRounding(box))

/** How closely polylines and polynomial fits follow a curve, unless the caller says: size / 10,000. */
export const defaultCurveDeviation = (box: Box): number =>
  Math.max(1e-4 * boxDiagonal(box), 16 * coordinateRounding(box))

/** A joint that turns by no more than this, in radians, is smooth: a tenth of what conversions promise. */
export const SMOOTH_ANGLE = 1e-7
