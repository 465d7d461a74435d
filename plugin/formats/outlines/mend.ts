// Outlines that are meant to nest may cross by a flaw: an overshoot, a spur, a hole that pokes through its wall. When
// each runs with the material on its left, sound outlines wind round every point once or not at all. So a crossing is
// a flaw if all the area with another winding number is debris, and it is mended by filling what is left.
import { reversePath } from '../../../core/curves/edit'
import type { Vector } from '../../../core/numeric/vectors'
import { RationalError } from '../../../core/numeric/errors'
import { nestingOf } from '../../../core/planar/nesting'
import { crossingsOf, type Crossing } from '../../../core/queries/outlines/crossings'
import { fillLoops } from '../../../core/regions/fill'
import type { Loops } from '../../../core/regions/loops'
import { makeRegion, withColor } from '../../../core/shapes/make'
import type { BezierPath } from '../../../core/shapes/types'

export interface Mended {
  paths: readonly BezierPath[]
  /** Those that are left, among `paths`. */
  crossings: readonly Crossing[]
  /** A point of each flaw that is gone. */
  flaws: Vector[]
}

/** The outlines without their flaws; `null` if they cross by more. */
function withoutFlaws(paths: readonly BezierPath[], debris: number): Loops | null {
  const loops = nestingOf(makeRegion(paths)).map(({ depth, signedArea }, k) =>
    signedArea >= 0 === (depth % 2 === 0) ? paths[k] : reversePath(paths[k]),
  )
  try {
    if (fillLoops(loops, (winding) => winding < 0 || winding > 1, { debris }).length > 0) return null
    return fillLoops(loops, (winding) => winding > 0, { debris }).map((loop) =>
      withColor(loop, paths[0].color),
    )
  } catch (error) {
    // The crossing is then refused with its place, as any other.
    if (error instanceof RationalError && error.code === 'not-applicable') return null
    throw error
  }
}

/** The crossings, in groups that have no path in common. */
function clustersOf(crossings: readonly Crossing[]): Crossing[][] {
  const clusters = new Map<number, Crossing[]>()
  for (const crossing of crossings) {
    const [first, second] = [crossing.a, crossing.b].map(({ path }) => clusters.get(path!) ?? [])
    const [large, small] = first.length >= second.length ? [first, second] : [second, first]
    for (const moved of large === small ? [crossing] : [...small, crossing]) {
      large.push(moved)
      clusters.set(moved.a.path!, large).set(moved.b.path!, large)
    }
  }
  return [...new Set(clusters.values())]
}

export const pathsIn = (crossings: readonly Crossing[]): Set<number> =>
  new Set(crossings.flatMap(({ a, b }) => [a.path!, b.path!]))

function mendClusters(state: Mended, clusters: readonly Crossing[][], debris: number): Mended {
  const replaced = new Map<number, Loops>()
  const flaws: Vector[] = []
  for (const cluster of clusters) {
    const members = [...pathsIn(cluster)]
    const loops = withoutFlaws(
      members.map((k) => state.paths[k]),
      debris,
    )
    if (!loops) continue
    members.forEach((k, rank) => replaced.set(k, rank === 0 ? loops : []))
    for (const { a } of cluster) flaws.push(a.point)
  }
  if (replaced.size === 0) return state
  const paths = state.paths.flatMap((path, k) => replaced.get(k) ?? [path])
  return { paths, crossings: crossingsOf(makeRegion(paths)), flaws: state.flaws.concat(flaws) }
}

/** Mends each closed 2D path on its own, then those that cross one another. Two that share an edge are no flaw. */
export function mendCrossings(paths: readonly BezierPath[], debris: number): Mended {
  const given: Mended = { paths, crossings: crossingsOf(makeRegion(paths)), flaws: [] }
  const isOwn = ({ a, b }: Crossing): boolean => a.path === b.path
  const alone = mendClusters(given, clustersOf(given.crossings.filter(isOwn)), debris)
  const shared = clustersOf(alone.crossings).filter((cluster) =>
    cluster.every((crossing) => crossing.kind === 'crossing' && !isOwn(crossing)),
  )
  return mendClusters(alone, shared, debris)
}
