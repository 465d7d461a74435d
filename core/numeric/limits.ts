import type { Box } from './boxes'
import { RationalError } from './errors'

export const MAX_DEGREE = 64
export const MAX_FILE_BYTES = 256 * 2 ** 20
/** Depth of blocks or groups. */
export const MAX_NESTING = 64
/** Entities after expanding blocks. */
export const MAX_ENTITIES = 2_000_000
/** Segments, triangles or locations in one result. */
export const MAX_OUTPUT = 5_000_000
/** Patches in one polynomial fit: about a minute's work. */
export const MAX_FITTED_PATCHES = 100_000
/** Entries of one array argument: the control points of as many cubics as a result may hold, and some room. */
export const MAX_ARRAY_LENGTH = 4 * MAX_OUTPUT
/** Patches of one loft or sweep, which are all searched for crossings; and those in a row along one curve of a path. */
export const MAX_WALL_PATCHES = 200_000
export const MAX_SWEEP_SPANS = 20_000
/** Characters of one text, and segments of one of its glyphs. */
export const MAX_TEXT_LENGTH = 100_000
export const MAX_GLYPH_SEGMENTS = 20_000
/** Curvature takes the sixth power of a length, which must stay finite. */
export const MAX_COORDINATE = 1e50
/** Below this size that power underflows, as do the products by which curves and faces are told apart. */
const MIN_SIZE = 1e-50
/** A boolean of regions takes only squares, and holds until its tolerance comes down to `SMALLEST_DISTANCE`. */
export const MIN_BOOLEAN_SIZE = 1e-90
/** Largest over smallest weight of one shape, so that products of a few weights cannot underflow. */
export const MAX_WEIGHT_RATIO = 1e30

/** Smaller doubles have fewer digits, so a blend or a product of weights would bend the shape. */
export const MIN_WEIGHT = 2 ** -1022

/** Refuses an `amount` past its `limit`. `what` names the amount: "the degree", "the number of entities". */
export function enforceLimit(what: string, amount: number, limit: number): void {
  if (amount <= limit) return
  const show = (value: number): string =>
    value < 1e15 ? Math.ceil(value).toLocaleString('en-US') : value.toPrecision(2)
  const found = Number.isFinite(amount) ? show(amount) : 'too large for a double'
  throw new RationalError('limit-exceeded', `${what} is ${found}, past the limit of ${show(limit)}`)
}

/** Refuses what is in the box if it is too small to work on. A single point, or nothing, has no size to lose. */
export function enforceSize(what: string, [low, high]: Box, limit = MIN_SIZE): void {
  // The diagonal would underflow.
  const size = Math.max(high[0] - low[0], high[1] - low[1], high[2] - low[2])
  if (size > 0 && size < limit)
    throw new RationalError(
      'limit-exceeded',
      `the size of ${what} is ${Number(size.toPrecision(2))}, below the limit of ${limit}`,
    )
}
