// Edges get a vertex wherever a seam ends on them, and where they pass through a pole. A *position* on an edge is the
// number of a segment plus t on it. Start at `cutEdge`.
import { sliceCurve } from '../../../core/curves/edit'
import { frameAt } from '../../../core/curves/frame'
import { WIDEST_SMOOTH_ANGLE } from '../../../core/numeric/tolerances'
import { angleBetween, distance, type Vector } from '../../../core/numeric/vectors'
import type { BezierCurve, BezierPath, SolidEdge } from '../../../core/shapes/types'
import { pointAlong } from '../../../core/solids/intersection/paths'

/** An edge of the file. */
export interface StepEdge {
  readonly segments: readonly BezierCurve[]
  /** For each segment, the positions of its ends on the edge that it was cut from. */
  readonly ranges: readonly (readonly [from: number, to: number])[]
  readonly start: number
  readonly end: number
  readonly tolerance: number
  /** Whether it is a seam that runs from one pole to the other. */
  readonly joinsPoles?: boolean
}

export interface CutEdge {
  /** The parts that lie between two positions, in that order. */
  readonly between: (from: number, to: number) => StepEdge[]
  /** Two positions in ascending order. One that is a mark has moved to its vertex. */
  readonly rangeOf: (from: number, to: number) => readonly [low: number, high: number]
  readonly parts: readonly StepEdge[]
}

function isSmoothRing({ segments, closed }: BezierPath): boolean {
  const [arriving, leaving] = [frameAt(segments[segments.length - 1], 1), frameAt(segments[0], 0)]
  return (
    closed &&
    !!arriving &&
    !!leaving &&
    angleBetween(arriving.tangent, leaving.tangent) <= WIDEST_SMOOTH_ANGLE
  )
}

/** For each mark, the position of its vertex. Marks within `reach` of a joint, or of one another, have one. */
function gathered(path: BezierPath, marks: readonly number[], reach: number): Map<number, number> {
  const isAt = (a: number, b: number): boolean =>
    [a, (a + b) / 2].every((position) => distance(pointAlong(path, position), pointAlong(path, b)) <= reach)
  const places = new Map<number, number>()
  let last = 0
  for (const mark of marks.toSorted((a, b) => a - b)) {
    last = [path.segments.length, last, Math.round(mark)].find((place) => isAt(place, mark)) ?? mark
    places.set(mark, last)
  }
  return places
}

function rangesBetween(from: number, to: number): [number, number][] {
  const ranges: [number, number][] = []
  for (let at = from; at < to; at = Math.floor(at) + 1) ranges.push([at, Math.min(Math.floor(at) + 1, to)])
  return ranges
}

/**
 * The edge, cut at the marks. `addVertex` numbers a new point. A ring that has its vertex to itself (`isAlone`) loses
 * it for the new ones, so that a circle stays one edge.
 */
export function cutEdge(
  { path, start, end, tolerance }: SolidEdge,
  marks: readonly number[],
  { reach, isAlone, addVertex }: { reach: number; isAlone: boolean; addVertex: (point: Vector) => number },
): CutEdge {
  const count = path.segments.length
  const places = gathered(path, marks, reach)
  const cuts = [...new Set(places.values())].filter((at) => at % count !== 0)
  const stops = [0, ...cuts, count]
  const vertices = [start, ...cuts.map((at) => addVertex(pointAlong(path, at))), end]
  const partOf = (ranges: [number, number][], first: number, last: number): StepEdge => {
    const segments = ranges.map(([from, to]) =>
      sliceCurve(path.segments[Math.floor(from)], from % 1, to - Math.floor(from)),
    )
    return { segments, ranges, start: vertices[first], end: vertices[last], tolerance }
  }
  const rangesOf = (k: number): [number, number][] => rangesBetween(stops[k], stops[k + 1])
  const parts = stops.slice(1).map((_, k) => partOf(rangesOf(k), k, k + 1))
  const isFree = isAlone && cuts.length > 0 && [...places.values()].every((at) => at % count !== 0)
  if (isFree && isSmoothRing(path))
    parts[0] = parts[cuts.length] = partOf([...rangesOf(cuts.length), ...rangesOf(0)], cuts.length, 1)
  const rangeOf = (from: number, to: number): [number, number] => {
    const ends = [from, to].map((at) => places.get(at) ?? at)
    return [Math.min(...ends), Math.max(...ends)]
  }
  const between = (from: number, to: number): StepEdge[] => {
    const [low, high] = rangeOf(from, to)
    const found = parts.filter((_, k) => Math.min(high, stops[k + 1]) > Math.max(low, stops[k]))
    return from < to ? found : found.reverse()
  }
  return { between, rangeOf, parts: [...new Set(parts)] }
}
