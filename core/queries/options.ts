// The options that the queries share, and their validation.
import {
  checkChoice,
  checkOptions,
  checkPoint,
  checkPositive,
  isPlainPoint,
  isRecord,
  refuse,
} from '../numeric/checks'
import { RationalError } from '../numeric/errors'
import { MAX_COORDINATE } from '../numeric/limits'
import type { OptionNames } from '../numeric/unknownKeys'
import type { Vector } from '../numeric/vectors'

/**
 * For `invert`, `intersections`, `selfIntersections`, `raycast` and `containsPoint`; `closestPoint` and `pick` have none.
 * `'mrep'` finds its candidates by the matrix representation. `'auto'` finds them by subdivision or a closed form; in
 * intersections it adds those of a small M-rep where that leaves something undecided. Both refine and merge alike.
 */
export type QueryMethod = 'auto' | 'mrep'

export const QUERY_METHODS: readonly QueryMethod[] = ['auto', 'mrep']

export const checkMethod = (value: unknown): QueryMethod =>
  value === undefined ? 'auto' : checkChoice('method', value, QUERY_METHODS)

/** A point in the shape's dimension. A plane shape also takes a point in space that has z = 0. */
export function checkQueryPoint(name: string, value: unknown, dimension: number): Vector {
  if (isPlainPoint(value, dimension)) return value
  const point = checkPoint(name, value)
  if (point.length === dimension || (dimension === 2 && point[2] === 0)) return point.slice(0, dimension)
  return refuse(
    name,
    dimension === 2 ? '[x, y], since the shape is 2D' : '[x, y, z], since the shape is 3D',
    value,
  )
}

/** The tolerance given, or else the `standard` one. One that `rounding` alone could exceed is refused. */
export function checkTolerance(value: unknown, standard: number, rounding: number): number {
  if (value === undefined) return standard
  const tolerance = checkPositive('tolerance', value)
  // Half a unit in the last place of the largest coordinate is an eighth of the rounding error.
  if (tolerance >= rounding / 8) return Math.max(Math.min(tolerance, MAX_COORDINATE), rounding)
  const limit = Number((rounding / 8).toPrecision(2))
  throw new RationalError(
    'limit-exceeded',
    `tolerance is ${tolerance}, below the limit of ${limit} that doubles can hold at these coordinates`,
  )
}

/** `checkOptions` for a query that takes a fraction of a microsecond, and mostly gets a point alone. */
export function checkPointOptions<T extends { point: Vector }>(
  owner: string,
  options: T,
  names: NoInfer<OptionNames<T>>,
): Partial<T> {
  if (!isRecord(options)) return checkOptions(owner, options, names)
  for (const key in options) if (key !== 'point') return checkOptions<T>(owner, options, names)
  return options
}
