import { signedArea } from '../curves/area'
import { BoxTree } from '../curves/boxTree'
import { pointOn } from '../curves/edit'
import { coordinateRounding, defaultTolerance } from '../numeric/tolerances'
import { cachedPerShape } from '../shapes/cache'
import { controlBox, startOf } from '../shapes/parts'
import type { BezierPath, BezierRegion } from '../shapes/types'
import { flatRegionOf } from './plane'
import { windingNumber } from './winding'

/** Where one path stands in its region. */
export interface Nest {
  /** How many paths lie around it: even for an outline, odd for a hole. */
  readonly depth: number
  /** The index of the innermost path around it, or `null`. */
  readonly parent: number | null
  /** Positive if it runs anticlockwise in `planeOf` the region. */
  readonly signedArea: number
}

/** Golden sections, where a designer's points of contact are least likely to be. */
const PROBES = [0.381966011250105, 0.763932022500211, 0.145898033750315]

/** Paths do not cross, so any one point that is clear of `outer` decides. A copy of a path lies inside it. */
function liesInside(inner: BezierPath, outer: BezierPath, tolerances: readonly number[]): boolean {
  for (const tolerance of tolerances) {
    for (const t of PROBES) {
      for (const segment of inner.segments) {
        const winding = windingNumber(outer, pointOn(segment, t), tolerance)
        if (winding !== null) return winding !== 0
      }
    }
  }
  return true
}

/** The nesting of each of the region's paths, in their order. */
export const nestingOf = cachedPerShape((region: BezierRegion): readonly Nest[] => {
  const { paths } = flatRegionOf(region)
  const areas = paths.map((path) => signedArea(path.segments))
  const whole = controlBox([region])
  const margin = defaultTolerance(whole)
  // The second is for paths so small, or so near another all along, that the first cannot tell.
  const tolerances = [margin, coordinateRounding(whole)]
  const tree = new BoxTree(paths.map((path) => controlBox([path])))
  const bySize = paths.map((_, index) => index).sort((a, b) => Math.abs(areas[b]) - Math.abs(areas[a]))
  const ranks = new Int32Array(paths.length)
  bySize.forEach((index, rank) => (ranks[index] = rank))

  /** The smallest of the larger paths that lie around this one. */
  const parentOf = (index: number): number | null => {
    const surrounds = (other: number): boolean => liesInside(paths[index], paths[other], tolerances)
    if (ranks[index] === 0) return null
    // Trying the next in size first spares concentric rings a search that would find them all.
    if (surrounds(bySize[ranks[index] - 1])) return bySize[ranks[index] - 1]
    const [x, y] = startOf(paths[index].segments[0])
    const near = tree.meeting([
      [x - margin, y - margin, 0],
      [x + margin, y + margin, 0],
    ])
    const larger = near.filter((other) => ranks[other] < ranks[index] - 1)
    return larger.sort((a, b) => ranks[b] - ranks[a]).find(surrounds) ?? null
  }

  const nests = new Array<Nest>(paths.length)
  for (const index of bySize) {
    const parent = parentOf(index)
    nests[index] = { depth: parent === null ? 0 : nests[parent].depth + 1, parent, signedArea: areas[index] }
  }
  return nests
})
