// Where one segment ends and another begins, the cells on the two sides need no search.
import { angleBetween, scale } from '../numeric/vectors'
import type { CurveCell } from '../queries/curveCell'
import { distanceAt, type PreparedSegment } from '../queries/outline'
import type { CellFilter } from './curveTerrain'

/** Two flat cells in a row that turn by less than this, in all, keep moving one way and cannot meet again. */
const ONWARD_ANGLE = 2.5

/** For cells that share an end. `sign` is −1 if they run against each other. */
export const moveOnward = (x: CurveCell, y: CurveCell, sign = 1): boolean =>
  x.isFlat && y.isFlat && angleBetween(x.axis, scale(y.axis, sign)) + x.spread + y.spread < ONWARD_ANGLE

/** The parameters, each 0 or 1, of an end of each segment. */
export type Joint = readonly [s: number, u: number]

const PAIRS_OF_ENDS: readonly Joint[] = [
  [0, 0],
  [0, 1],
  [1, 0],
  [1, 1],
]

const endAt = ({ origin, end }: PreparedSegment, t: number): readonly number[] => (t === 0 ? origin : end)

/** The ends that the segments share, to within `reach`. */
export const jointsOf = (segment: PreparedSegment, other: PreparedSegment, reach: number): Joint[] =>
  PAIRS_OF_ENDS.filter(([s, u]) => distanceAt(endAt(segment, s), 0, endAt(other, u)) <= reach)

const endsAt = ({ from, to }: CurveCell, t: number): boolean => (t === 0 ? from : to) === t

/** Names the pairs of cells that meet at one of the joints and nowhere else. */
export const partingAt =
  (joints: readonly Joint[]): CellFilter =>
  (x, y) =>
    joints.some(([s, u]) => endsAt(x, s) && endsAt(y, u) && moveOnward(x, y, s === u ? -1 : 1))
