// Drawings hold outlines as loose pieces, in any order and direction, whose ends nearly meet. Joining has three
// stages: junctions.ts gathers the ends that lie within the tolerance, links.ts decides which end continues which
// at each junction, and this file follows the links and closes the gaps. Start with `joinOnce`.
import { curveInSpace, reversePath } from '../../curves/edit'
import { boxDiagonal } from '../../numeric/boxes'
import { checkArray, checkNonNegative, checkOptions } from '../../numeric/checks'
import { enforceLimit, MAX_OUTPUT } from '../../numeric/limits'
import { defaultTolerance } from '../../numeric/tolerances'
import { distance, type Vector } from '../../numeric/vectors'
import { chainSegments } from '../../shapes/chain'
import { makePath, withColor } from '../../shapes/make'
import { controlBox, dimensionOf, endOf, pathsOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath, Color, CurveShape } from '../../shapes/types'
import { checkCurveShape } from '../../shapes/validate'
import { linkEnds, UNLINKED, type Links } from './links'

export interface JoinOptions {
  /** The widest gap to close. By default a billionth of the size of all the shapes. */
  tolerance?: number
}

export interface Joined {
  paths: BezierPath[]
  /** The furthest that any control point moved to close a gap; never more than the tolerance. */
  largestMove: number
}

/** A ring whose gap is half its size is a stroke whose ends happen to be within tolerance. */
const goesRound = (size: number, gap: number): boolean => gap < size / 2

const sizeOf = (paths: readonly BezierPath[]): number => boxDiagonal(controlBox(paths))

/** The ends by which the chain through `piece` enters its pieces, in that piece's direction. */
function chainThrough(links: Links, piece: number): { entries: number[]; isRing: boolean } {
  const entries = [2 * piece]
  let next = links[2 * piece + 1]
  for (; next !== UNLINKED && next !== 2 * piece; next = links[next ^ 1]) entries.push(next)
  if (next !== UNLINKED) return { entries, isRing: true }
  const before: number[] = []
  for (let exit = links[2 * piece]; exit !== UNLINKED; exit = links[exit ^ 1]) before.push(exit ^ 1)
  return { entries: before.reverse().concat(entries), isRing: false }
}

/** Parts of one dimension that meet bit for bit need no look at their points, which lie scattered in memory. */
function assemble(parts: readonly BezierPath[], closed: boolean, meetExactly: boolean): BezierPath {
  if (parts.length === 1 && !closed) return parts[0]
  const segments: BezierCurve[] = []
  let color: Color | undefined
  for (const part of parts) {
    for (const segment of part.segments) segments.push(segment)
    color ??= part.color
  }
  enforceLimit('the number of segments', segments.length, MAX_OUTPUT)
  if (meetExactly) return makePath(segments, closed, color)
  const inSpace = parts.some((part) => dimensionOf(part) === 3)
  return chainSegments(inSpace ? segments.map(curveInSpace) : segments, {
    closed,
    color,
    tolerance: Infinity,
  })
}

/** One round. If it had to open a ring again, the ends set free may yet meet others. */
function joinOnce(paths: readonly BezierPath[], tolerance: number): Joined & { reopened: boolean } {
  const open = paths.filter((path) => !path.closed)
  const points: Vector[] = []
  for (const { segments } of open) points.push(startOf(segments[0]), endOf(segments[segments.length - 1]))
  const sizes = open.map((path) => sizeOf([path]))
  const closesAlone = (piece: number): boolean =>
    sizes[piece] > tolerance && goesRound(sizes[piece], distance(points[2 * piece], points[2 * piece + 1]))
  const { links, meetsExactly } = linkEnds({ points, sizes, closesAlone, tolerance })
  const isOneDimension = points.every((point) => point.length === points[0].length)
  const gapBefore = (end: number): number =>
    meetsExactly(end) ? 0 : distance(points[end], points[links[end]])
  const result = { paths: [] as BezierPath[], largestMove: 0, reopened: false }
  const used = new Uint8Array(open.length)
  let piece = -1
  for (const path of paths) {
    if (path.closed) result.paths.push(path)
    if (path.closed || used[++piece]) continue
    const { entries, isRing } = chainThrough(links, piece)
    const gaps = entries.map(gapBefore)
    const widest = gaps.reduce((best, gap, k) => (gap > gaps[best] ? k : best), 0)
    let parts = entries.map((end) => (end & 1 ? reversePath(open[end >> 1]) : open[end >> 1]))
    const closed = isRing && (goesRound(sizes[piece], gaps[widest]) || goesRound(sizeOf(parts), gaps[widest]))
    if (isRing && !closed) {
      parts = parts.slice(widest).concat(parts.slice(0, widest))
      gaps[widest] = 0
      result.reopened = true
    }
    for (const end of entries) used[end >> 1] = 1
    for (const gap of gaps) result.largestMove = Math.max(result.largestMove, gap)
    result.paths.push(assemble(parts, closed, isOneDimension && entries.every(meetsExactly)))
  }
  return result
}

/** `joinPaths` for checked paths. */
export function joinPieces(paths: readonly BezierPath[], tolerance: number): Joined {
  let round = joinOnce(paths, tolerance)
  let { largestMove } = round
  for (let before = paths.length; round.reopened && round.paths.length < before;) {
    before = round.paths.length
    round = joinOnce(round.paths, tolerance)
    largestMove = Math.max(largestMove, round.largestMove)
  }
  return { paths: round.paths, largestMove }
}

/**
 * Chains curves and paths, given in any order and direction, wherever their ends lie within `tolerance`.
 * The nearest ends pair first, and where three or more meet, closing a loop comes first. Each path keeps the
 * rank and direction of its earliest piece. Closed paths, and the outlines of regions, pass through.
 *
 * @example
 * const [outline] = joinPaths({ tolerance: 0.001 }, [top, left, bottom, right])
 */
export function joinPaths(options: JoinOptions | undefined, shapes: readonly CurveShape[]): BezierPath[] {
  const { tolerance } = checkOptions('joinPaths', options, { tolerance: true })
  const paths = checkArray('shapes', shapes).flatMap((entry, index) => {
    const shape = checkCurveShape(`shapes[${index}]`, entry)
    return pathsOf(shape).map((path) => (path.color ? path : withColor(path, shape.color)))
  })
  const reach =
    tolerance === undefined ? defaultTolerance(controlBox(paths)) : checkNonNegative('tolerance', tolerance)
  return joinPieces(paths, reach).paths
}
