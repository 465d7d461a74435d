// What an offset is asked for, and how its tolerance is shared among the steps that may move the outline.
import { boxDiagonal, padBox, type Box } from '../../numeric/boxes'
import { coordinateRounding, defaultTolerance, MOST_DISGUISE } from '../../numeric/tolerances'

/** What fills the gap at an outer corner: an arc, the two sides drawn out to a point, or a straight cut. */
export type Corners = 'round' | 'edge' | 'chamfer'

export const CORNERS: readonly Corners[] = ['round', 'edge', 'chamfer']

export interface Settings {
  /** Positive, and to the right of every path. */
  distance: number
  corners: Corners
  /** Holds the shape and its parallel curves. */
  box: Box
  /** How far a fit may be from its parallel curve. */
  limit: number
  /** The widest gap between two parallel curves at a joint that still counts as smooth, and is closed without a join. */
  weld: number
  /** How far a curve may be from the line or arc that it is taken for. */
  disguise: number
  /** Points this close are one. */
  snap: number
}

/** Shares of the tolerance. A weld counts one and a half times: at the end of a fit, and within it. */
const WELD = 1 / 16
const DISGUISE = 1 / 32
export const PARALLEL_SHARE = 1 - 1.5 * WELD - DISGUISE

/** A fit stays within this share of the distance, whatever the tolerance, so that it keeps well to its side. */
const MOST_OF_DISTANCE = 1 / 4

/** No fit is asked to be closer, of its own accord, than this many roundings: more than its proof loses. */
const ABOVE_ROUNDING = 4096

/** `box` is that of the shape. */
export function settingsFor(box: Box, distance: number, corners: Corners, tolerance: number): Settings {
  const reach = padBox(box, distance)
  const rounding = coordinateRounding(reach)
  const allowed = Math.min(tolerance, Math.max(MOST_OF_DISTANCE * distance, ABOVE_ROUNDING * rounding))
  const snap = Math.max(Math.min(defaultTolerance(reach), (WELD * allowed) / 4), 4 * rounding)
  return {
    distance,
    corners,
    box: reach,
    limit: PARALLEL_SHARE * allowed,
    weld: Math.max(WELD * allowed, snap),
    disguise: Math.min(DISGUISE * allowed, MOST_DISGUISE * boxDiagonal(box)),
    snap,
  }
}

/** Size / 100,000, unless doubles cannot hold that at the coordinates of the result. */
export const defaultOffsetTolerance = (box: Box, distance: number): number =>
  Math.max(1e-5 * boxDiagonal(box), ABOVE_ROUNDING * coordinateRounding(padBox(box, distance)))
