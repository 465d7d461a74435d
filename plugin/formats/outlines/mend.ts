// Outlines that are meant to nest may cross by a flaw: an overshoot, a spur, a hole that pokes through its wall. When
// each runs with the material on its left, sound outlines wind round every point once or not at all. So a crossing is
// a flaw if all the area with another winding number is debris, and it is mended by filling what is left. Start with
// `mendCrossings`, at the end.
import { reversePath } from '../../../core/curves/edit'
import { RationalError } from '../../../core/numeric/errors'
import { writtenRounding } from '../../../core/numeric/tolerances'
import type { Vector } from '../../../core/numeric/vectors'
import { convexSense } from '../../../core/planar/convex'
import { nestingOf } from '../../../core/planar/nesting'
import { AS_INPUT, crossingsOf } from '../../../core/queries/outlines/crossings'
import { crossingVertices, type CrossingVertex } from '../../../core/regions/crossingVertices'
import { fillLoops } from '../../../core/regions/fill'
import { boxOfLoops, type Loops } from '../../../core/regions/loops'
import { makeRegion, withColor } from '../../../core/shapes/make'
import type { BezierPath } from '../../../core/shapes/types'

interface Fault extends CrossingVertex {
  /** Whether the outlines run along each other from there. */
  readonly isOverlap?: boolean
}

export interface Mended {
  /** The outlines that at most touch. */
  simple: readonly BezierPath[]
  /** The others, and where they cross. */
  crossed: readonly BezierPath[]
  crossings: Vector[]
  /** A point of each flaw that is gone. */
  flaws: Vector[]
}

export const orientedByNesting = (paths: readonly BezierPath[]): Loops =>
  nestingOf(makeRegion(paths)).map(({ depth, signedArea }, k) =>
    signedArea >= 0 === (depth % 2 === 0) ? paths[k] : reversePath(paths[k]),
  )

/** Where loops that run by their nesting pass through one another by more than debris. Shared edges cancel. */
export const crossedArea = (loops: Loops, debris: number): Loops =>
  fillLoops(loops, (winding) => winding < 0 || winding > 1, { debris })

/** The outlines without their flaws; `null` if they cross by more. */
function withoutFlaws(paths: readonly BezierPath[], tolerance: number): Loops | null {
  const loops = orientedByNesting(paths)
  // What any region may cross by is a flaw at every tolerance.
  const debris = Math.max(tolerance, AS_INPUT.roundings * writtenRounding(boxOfLoops(loops)))
  try {
    if (crossedArea(loops, debris).length > 0) return null
    return fillLoops(loops, (winding) => winding > 0, { debris }).map((loop) =>
      withColor(loop, paths[0].color),
    )
  } catch (error) {
    // The crossing is then refused with its place, as any other.
    if (error instanceof RationalError && error.code === 'not-applicable') return null
    throw error
  }
}

const faultsOf = (paths: readonly BezierPath[]): Fault[] =>
  crossingsOf(makeRegion(paths)).map(({ kind, a, b }) => ({
    point: a.point,
    loops: [...new Set([paths[a.path!], paths[b.path!]])],
    isOverlap: kind === 'overlap',
  }))

const loopsIn = (faults: readonly Fault[]): Set<BezierPath> => new Set(faults.flatMap(({ loops }) => loops))

/** The faults, in groups that have no outline in common. */
function clustersOf(faults: readonly Fault[]): Fault[][] {
  const clusters = new Map<BezierPath, Fault[]>()
  for (const fault of faults) {
    const met = new Set(fault.loops.map((loop) => clusters.get(loop) ?? []))
    const [largest, ...others] = [...met].sort((a, b) => b.length - a.length)
    for (const moved of [...others.flat(), fault]) {
      largest.push(moved)
      for (const loop of moved.loops) clusters.set(loop, largest)
    }
  }
  return [...new Set(clusters.values())]
}

/** The `paths` are the same array if nothing was mended. Mended faults go to `flaws`, and the others are `left`. */
function mendClusters(
  paths: readonly BezierPath[],
  clusters: readonly Fault[][],
  debris: number,
  flaws: Vector[],
): { paths: readonly BezierPath[]; left: Fault[] } {
  const replaced = new Map<BezierPath, Loops>()
  const left = clusters.filter((cluster) => {
    const members = [...loopsIn(cluster)]
    const loops = withoutFlaws(members, debris)
    if (!loops) return true
    members.forEach((path, rank) => replaced.set(path, rank === 0 ? loops : []))
    for (const { point } of cluster) flaws.push(point)
    return false
  })
  return {
    paths: replaced.size > 0 ? paths.flatMap((path) => replaced.get(path) ?? [path]) : paths,
    left: left.flat(),
  }
}

/** Where the `others` cross the outlines that already cross themselves. */
function crossingsWith(tangled: ReadonlySet<BezierPath>, others: readonly BezierPath[]): Fault[] {
  if (tangled.size === 0 || tangled.size + others.length === 1) return []
  const paths = [...tangled, ...others]
  const oriented = orientedByNesting(paths)
  const sources = new Map(oriented.map((loop, k) => [loop, paths[k]]))
  return crossingVertices(oriented)
    .map(({ point, loops }) => ({ point, loops: loops.map((loop) => sources.get(loop)!) }))
    .filter(({ loops }) => loops.length > 1 && loops.some((loop) => tangled.has(loop)))
}

/**
 * Mends the closed 2D paths that cross themselves, then those that double back, then those that cross one another.
 * Two that share an edge are no flaw: they may be meant as two parts.
 */
export function mendCrossings(given: readonly BezierPath[], debris: number): Mended {
  const flaws: Vector[] = []
  const ownCrossings = given.flatMap((path) => (convexSense(path) === 0 ? crossingVertices([path]) : []))
  const first = mendClusters(given, clustersOf(ownCrossings), debris, flaws)
  const tangled = loopsIn(first.left)
  let paths: readonly BezierPath[] = first.paths.filter((path) => !tangled.has(path))
  let faults = faultsOf(paths)
  const mend = (clusters: Fault[][]): void => {
    const mended = mendClusters(paths, clusters, debris, flaws).paths
    if (mended !== paths) [paths, faults] = [mended, faultsOf(mended)]
  }
  mend(clustersOf(faults.filter(({ loops }) => loops.length === 1)))
  mend(
    clustersOf(faults).filter((cluster) =>
      cluster.every(({ loops, isOverlap }) => loops.length > 1 && !isOverlap),
    ),
  )

  const left = [...first.left, ...crossingsWith(tangled, paths), ...faults]
  const crossed = loopsIn(left)
  const simple = paths.filter((path) => !crossed.has(path))
  return { simple, crossed: [...crossed], crossings: left.map(({ point }) => point), flaws }
}
