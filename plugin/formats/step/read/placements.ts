// Points, directions and frames, in millimetres, and the matrices between frames.
import { MAX_COORDINATE } from '../../../../core/numeric/limits'
import {
  cross,
  dot,
  norm,
  perpendicularTo,
  rejection,
  scale,
  unit,
  type Vector,
} from '../../../../core/numeric/vectors'
import { yAxisOf } from '../../../../core/shapes/carriers'
import type { Frame } from '../../../../core/shapes/types'
import type { Instance } from './instance'
import type { Units } from './units'

/** Column by column, as `transform` takes it. */
export type Matrix = readonly number[]

export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]

/** Far beyond any part, and far enough below the core's limit for what is built from it. */
const LONGEST = MAX_COORDINATE ** (1 / 2)

/** A length in the file's units, in millimetres. */
export function lengthIn(instance: Instance, value: number, units: Units): number {
  const length = value * units.length
  return Math.abs(length) <= LONGEST
    ? length
    : instance.refuse(`has a length of ${length} mm, past the limit of 1e25`)
}

function coordinatesOf(instance: Instance, type: string): number[] {
  if (!instance.is(type)) instance.refuse(`stands where a ${type} must`)
  const coordinates = instance.type ? instance.numbers(1) : instance.part(type).numbers(0)
  return coordinates.length === 3 ? coordinates : instance.refuse('needs three coordinates')
}

export const pointOf = (instance: Instance, units: Units): Vector =>
  coordinatesOf(instance, 'CARTESIAN_POINT').map((value) => lengthIn(instance, value, units))

export function directionOf(instance: Instance): Vector {
  const direction = unit(coordinatesOf(instance, 'DIRECTION'))
  return direction && norm(direction) > 0 ? direction : instance.refuse('has no direction')
}

/** A reference direction that is this near the axis says nothing. */
const PARALLEL_SINE = 1e-6

function frameFrom(origin: Vector, axisGiven?: Instance, reference?: Instance): Frame {
  const axis = axisGiven ? directionOf(axisGiven) : [0, 0, 1]
  const across = rejection(reference ? directionOf(reference) : [1, 0, 0], axis)
  return {
    origin,
    axis,
    xAxis: norm(across) > PARALLEL_SINE ? unit(rejection(unit(across)!, axis))! : perpendicularTo(axis),
  }
}

export function frameOf(instance: Instance, units: Units): Frame {
  if (!instance.is('AXIS2_PLACEMENT_3D') && !instance.is('AXIS1_PLACEMENT'))
    instance.refuse('stands where a placement in space must')
  return frameFrom(pointOf(instance.ref(1), units), instance.optionalRef(2), instance.optionalRef(3))
}

const columns = (axes: readonly Vector[], origin: Vector): Matrix => [
  ...axes.flatMap((axis) => [...axis, 0]),
  ...origin,
  1,
]

/** From the coordinates in a placement, or before a transformation operator, to those round it. */
export function matrixOf(instance: Instance, units: Units): Matrix {
  if (!instance.is('CARTESIAN_TRANSFORMATION_OPERATOR_3D')) {
    const frame = frameOf(instance, units)
    return columns([frame.xAxis, yAxisOf(frame), frame.axis], frame.origin)
  }
  // It has a name from each of two supertypes, of which programs write one or both.
  const first = instance.values.length - 5
  const frame = frameFrom(
    pointOf(instance.ref(first + 2), units),
    instance.optionalRef(first + 4),
    instance.optionalRef(first),
  )
  const second = instance.optionalRef(first + 1)
  const isMirror = second && dot(directionOf(second), yAxisOf(frame)) < 0
  const factor = instance.values[first + 3] === null ? 1 : instance.positive(first + 3)
  const axes = [frame.xAxis, scale(yAxisOf(frame), isMirror ? -1 : 1), frame.axis]
  return columns(
    axes.map((axis) => scale(axis, factor)),
    frame.origin,
  )
}

/** First `b`, then `a`. */
export const product = (a: Matrix, b: Matrix): Matrix =>
  a.map((_, k) => [0, 1, 2, 3].reduce((sum, i) => sum + a[4 * i + (k % 4)] * b[k - (k % 4) + i], 0))

export function inverse(matrix: Matrix): Matrix {
  const [x, y, z, origin] = [0, 4, 8, 12].map((at) => matrix.slice(at, at + 3))
  const rows = [cross(y, z), cross(z, x), cross(x, y)].map((row) => scale(row, 1 / dot(x, cross(y, z))))
  return columns(
    [0, 1, 2].map((axis) => rows.map((row) => row[axis])),
    rows.map((row) => -dot(row, origin)),
  )
}
