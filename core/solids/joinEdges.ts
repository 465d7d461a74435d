// A vertex at which one edge merely goes on as the next is needless: four quarters are one circle, and two lines in a
// row are one. Corners stay, and so does a joint between curves of different kinds.
import { circleOf, isStraight, liesOnCircle } from '../curves/circle'
import { reversePath } from '../curves/edit'
import { frameAt } from '../curves/frame'
import { WIDEST_SMOOTH_ANGLE } from '../numeric/tolerances'
import { angleBetween, distance } from '../numeric/vectors'
import { chainSegments } from '../shapes/chain'
import { makeCurve, makePath } from '../shapes/make'
import { endOf, headOf, startOf, tailOf } from '../shapes/parts'
import type { BezierCurve, BezierPath, BezierSolid, SolidCoedge, SolidEdge } from '../shapes/types'

export type SolidParts = Pick<BezierSolid, 'vertices' | 'edges' | 'faces'>

/** Whether two segments are parts of one line, one circle or one smooth spline. */
export function goesOnAs(before: BezierCurve, after: BezierCurve, tolerance: number): boolean {
  if (distance(endOf(before), startOf(after)) > tolerance) return false
  const [arriving, leaving] = [frameAt(before, 1), frameAt(after, 0)]
  if (!arriving || !leaving || angleBetween(arriving.tangent, leaving.tangent) > WIDEST_SMOOTH_ANGLE)
    return false
  const straight = [before, after].filter(({ controlPoints }) => isStraight(controlPoints, tolerance))
  if (straight.length === 2) return isStraight([startOf(before), startOf(after), endOf(after)], tolerance)
  // Part of a spline may be straight, but a line is of the first degree.
  if (straight.some(({ controlPoints }) => controlPoints.length === 2)) return false
  const first = circleOf(before, tolerance)
  if (first && liesOnCircle(after, first, tolerance)) return true
  // A short arc tells its circle badly, so the other is asked too.
  const second = circleOf(after, tolerance)
  return second ? liesOnCircle(before, second, tolerance) : !first
}

export function joinedPath(paths: readonly BezierPath[], closed: boolean, tolerance: number): BezierPath {
  const segments = paths.flatMap((path) => path.segments)
  const points = segments.flatMap(({ controlPoints }) => controlPoints)
  if (isStraight(points, tolerance))
    return makePath([makeCurve([points[0], points[points.length - 1]])], false)
  return chainSegments(segments, {
    tolerance,
    closed: closed && distance(points[0], points[points.length - 1]) <= tolerance,
  })
}

/** The same faces with fewer edges. No point moves by more than `tolerance`. */
export function joinEdges({ vertices, edges, faces }: SolidParts, tolerance: number): SolidParts {
  const pathOf = ({ edge, isForward }: SolidCoedge): BezierPath =>
    isForward ? edges[edge].path : reversePath(edges[edge].path)
  const leaving = vertices.map((): SolidCoedge[] => [])
  edges.forEach(({ start, end }, edge) => {
    leaving[start].push({ edge, isForward: true })
    leaving[end].push({ edge, isForward: false })
  })
  const isNeedless = leaving.map(
    ([a, b, ...more]) =>
      b !== undefined &&
      more.length === 0 &&
      a.edge !== b.edge &&
      goesOnAs(pathOf({ ...a, isForward: !a.isForward }).segments.at(-1)!, pathOf(b).segments[0], tolerance),
  )
  const kept = new Map<number, number>()
  const keep = (vertex: number): number => kept.get(vertex) ?? kept.set(vertex, kept.size).size - 1
  const joined: SolidEdge[] = []
  /** For each old edge: the new one, and whether that runs the same way. Only the first of a chain stands for it. */
  const replacements = new Map<number, SolidCoedge | null>()
  const follow = (first: SolidCoedge): void => {
    if (replacements.has(first.edge)) return
    const chain = [first]
    const start = tailOf(edges, first)
    let end = headOf(edges, first)
    while (isNeedless[end] && end !== start) {
      const next = leaving[end].find(({ edge }) => edge !== chain[chain.length - 1].edge)!
      chain.push(next)
      end = headOf(edges, next)
    }
    for (const { edge } of chain) replacements.set(edge, null)
    replacements.set(first.edge, { edge: joined.length, isForward: first.isForward })
    const path = joinedPath(chain.map(pathOf), start === end, tolerance)
    const widest = chain.reduce((most, { edge }) => Math.max(most, edges[edge].tolerance), 0)
    joined.push({ path, start: keep(start), end: keep(end), tolerance: widest })
  }
  const both = edges.flatMap((_, edge) => [true, false].map((isForward) => ({ edge, isForward })))
  for (const coedge of both) if (!isNeedless[tailOf(edges, coedge)]) follow(coedge)
  // What is left are rings of edges, each of which keeps one vertex.
  both.forEach(follow)
  const replaced = ({ edge, isForward }: SolidCoedge): SolidCoedge[] => {
    const own = replacements.get(edge)
    return own ? [{ edge: own.edge, isForward: own.isForward === isForward }] : []
  }
  return {
    vertices: [...kept.keys()].map((vertex) => vertices[vertex]),
    edges: joined,
    faces: faces.map((face) => ({ ...face, loops: face.loops.map((loop) => loop.flatMap(replaced)) })),
  }
}
