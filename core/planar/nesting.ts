import { signedArea } from '../curves/area'
import { pointOn } from '../curves/edit'
import { boxDiagonal } from '../numeric/boxes'
import { coordinateRounding, defaultTolerance, GOLDEN_SECTIONS } from '../numeric/tolerances'
import type { Vector } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { controlBox, startOf } from '../shapes/parts'
import type { BezierCurve, BezierPath, BezierRegion } from '../shapes/types'
import { BoxTree } from '../spatial/boxTree'
import { flatRegionOf } from './plane'
import { windingNumber } from './winding'

/** Where one path stands in its region. */
export interface Nesting {
  /** How many paths lie around it: even for an outline, odd for a hole. */
  readonly depth: number
  /** The index of the innermost path around it, or `null`. */
  readonly parent: number | null
  /** Positive if it runs anticlockwise in `planeOf` the region. */
  readonly signedArea: number
}

/**
 * Shares of a path's size by which a point of it should be clear of another path, best first. Where two paths touch,
 * their fits or rounded copies may cross a little, so a point that is only just clear can be on the wrong side.
 */
const CLEARANCES = [1e-1, 1e-2, 1e-3, 1e-5]

/** So many segments, spread along the path, are tried for each clearance. */
const SPREAD = 8

/** By the first probe of the segments that is clear of `outer`; `null` if none is. */
function sideOf(segments: readonly BezierCurve[], outer: BezierPath, margins: Vector): boolean | null {
  for (const margin of margins) {
    for (const t of GOLDEN_SECTIONS.slice(0, 3)) {
      for (const segment of segments) {
        const winding = windingNumber(outer, pointOn(segment, t), margin)
        if (winding !== null) return winding !== 0
      }
    }
  }
  return null
}

/** Paths do not cross, so one point that is clear of `outer` decides. A copy of a path lies inside it. */
function liesInside({ segments }: BezierPath, size: number, outer: BezierPath, tolerances: Vector): boolean {
  const stride = Math.ceil(segments.length / SPREAD)
  const few = segments.filter((_, k) => k % stride === 0)
  const margins = CLEARANCES.map((share) => share * size).filter((margin) => margin > tolerances[0])
  return sideOf(few, outer, margins) ?? sideOf(segments, outer, tolerances) ?? true
}

/** The nesting of each of the region's paths, in their order. */
export const nestingOf = /* @__PURE__ */ cachedPerShape((region: BezierRegion): readonly Nesting[] => {
  const { paths } = flatRegionOf(region)
  const areas = paths.map((path) => signedArea(path.segments))
  const whole = controlBox([region])
  const margin = defaultTolerance(whole)
  // The second is for paths so small, or so near another all along, that the first cannot tell.
  const tolerances = [margin, coordinateRounding(whole)]
  const boxes = paths.map((path) => controlBox([path]))
  const tree = new BoxTree(boxes)
  const bySize = paths.map((_, index) => index).sort((a, b) => Math.abs(areas[b]) - Math.abs(areas[a]))
  const ranks = new Int32Array(paths.length)
  bySize.forEach((index, rank) => (ranks[index] = rank))

  /** The smallest of the larger paths that lie around this one. */
  const parentOf = (index: number): number | null => {
    const surrounds = (other: number): boolean =>
      liesInside(paths[index], boxDiagonal(boxes[index]), paths[other], tolerances)
    if (ranks[index] === 0) return null
    // Trying the next in size first spares concentric rings a search that would find them all.
    if (surrounds(bySize[ranks[index] - 1])) return bySize[ranks[index] - 1]
    const [x, y] = startOf(paths[index].segments[0])
    const near = tree.overlapping([
      [x - margin, y - margin, 0],
      [x + margin, y + margin, 0],
    ])
    const larger = near.filter((other) => ranks[other] < ranks[index] - 1)
    return larger.sort((a, b) => ranks[b] - ranks[a]).find(surrounds) ?? null
  }

  const nests = new Array<Nesting>(paths.length)
  for (const index of bySize) {
    const parent = parentOf(index)
    nests[index] = { depth: parent === null ? 0 : nests[parent].depth + 1, parent, signedArea: areas[index] }
  }
  return nests
})

/** The paths of each separate part of the region: an outline, then its holes. */
export function partsOfRegion(region: BezierRegion): BezierPath[][] {
  const nests = nestingOf(region)
  const isHole = (k: number): boolean => nests[k].depth % 2 === 1
  const parts = region.paths.map((path) => [path])
  region.paths.forEach((path, k) => {
    if (isHole(k)) parts[nests[k].parent!].push(path)
  })
  return parts.filter((_, k) => !isHole(k))
}
