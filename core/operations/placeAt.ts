import { checkPoint, isRecord, refuse } from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { enforceWalkable } from '../numeric/nested'
import { cross, inDimension, norm, rejection, unit, type Vector } from '../numeric/vectors'
import type { Shape } from '../shapes/types'
import { checkShape, trusted } from '../shapes/validate'
import { transformShape } from './transform'

/** Where `placeAt` puts shapes: a hit of a picker or of `raycast`, or any point with a normal. */
export interface Placing {
  /** Where the origin goes. */
  readonly point: Vector
  /** Where Z then points. */
  readonly normal?: Vector | null
  /** Where X then points, if there is no normal. */
  readonly tangent?: Vector | null
}

/** One item, or arrays of them of any depth. */
type Nested<T> = T | readonly Nested<T>[]

const [X, Z] = [
  [1, 0, 0],
  [0, 0, 1],
]

/** A direction within this angle of the Z axis is vertical, so that its rounding never decides how a shape is turned. */
const VERTICAL = 1e-6

export function checkDirection(name: string, value: unknown): Vector {
  const vector = inDimension(checkPoint(name, value), 3)
  const largest = Math.max(...vector.map(Math.abs))
  return largest > 0 ? unit(vector.map((entry) => entry / largest))! : refuse(name, 'a direction', value)
}

/** The level direction at right angles to a unit vector; for a vertical one, that nearest X. */
function levelAcross(direction: Vector): Vector {
  const level = cross(Z, direction)
  return unit(norm(level) > VERTICAL ? level : rejection(X, direction))!
}

/** X, Y and Z of the frame that has this unit vector as its Z. X is level. */
export function axesAbout(z: Vector): Vector[] {
  const x = levelAcross(z)
  return [x, cross(z, x), z]
}

function axesOf({ normal, tangent }: Record<string, unknown>, point: Vector): Vector[] {
  if (normal !== undefined && normal !== null) return axesAbout(checkDirection('hit.normal', normal))
  if (tangent === undefined && point.length === 3) {
    throw new RationalError(
      'invalid-argument',
      'hit has no normal or tangent: give { point, normal }, with the normal from normalAt',
    )
  }
  const x = checkDirection('hit.tangent', tangent ?? X)
  const y = levelAcross(x)
  return [x, y, cross(x, y)]
}

/** The rigid motion from the origin to a hit, column by column. */
function matrixAt(hit: unknown): number[] {
  if (!isRecord(hit)) return refuse('hit', 'a hit with a point and a normal, or null', hit)
  if ('origin' in hit && !('point' in hit))
    throw new RationalError(
      'invalid-argument',
      'hit is a ray: give what createPicker(shapes).pick(ray) returns',
    )
  const point = checkPoint('hit.point', hit.point)
  const columns = [...axesOf(hit, point).flatMap((axis) => [...axis, 0]), ...inDimension(point, 3), 1]
  return columns.map((entry) => entry + 0)
}

export const moveShape = (matrix: number[], name: string, shape: unknown): Shape =>
  trusted(transformShape(matrix, checkShape(name, shape)))

/** `placeAt`, with `move` for each item in the arrays. */
export function placeWith(
  move: (matrix: number[], name: string, item: unknown) => unknown,
  hit: unknown,
  items: unknown,
): unknown {
  const isMiss = hit === null || hit === undefined
  // A miss checks the items too, so that a mistake shows before the first click.
  const matrix = matrixAt(isMiss ? { point: [0, 0] } : hit)
  enforceWalkable('shapes', items)
  const place = (name: string, value: unknown): unknown =>
    Array.isArray(value)
      ? Array.from(value, (item, index) => place(`${name}[${index}]`, item))
      : move(matrix, name, value)
  const placed = place('shapes', items)
  return isMiss ? [] : placed
}

/**
 * The shapes moved from the origin to a hit's point, with Z along its normal. X stays level, so Y runs uphill; where
 * the normal is vertical, X stays X. On a curve, X follows the tangent and Z points as nearly up as it can.
 * Arrays keep their nesting. A miss, `null` or `undefined`, places nothing and gives `[]`.
 *
 * @example
 * const hit = createPicker(bezierSphere({ radius: 5 })).pick({ origin: [3, 0, 9], direction: [0, 0, -1] })
 * const boss = placeAt(hit, bezierCylinder({ radius: 1, height: 2 })) // around [3, 0, 4], along [0.6, 0, 0.8]
 */
export function placeAt<T extends Nested<Shape>>(hit: Placing, shapes: T): T
export function placeAt<T extends Nested<Shape>>(hit: Placing | null | undefined, shapes: T): T | []
export function placeAt(hit: Placing | null | undefined, shapes: Nested<Shape>): unknown {
  return placeWith(moveShape, hit, shapes)
}
