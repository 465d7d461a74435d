// The outlines of a plane face are made of the fits of its edges, and those that touch or are close may come to cross.
// Then all is fitted again, with stops: first at the points of contact, and then in the middle of what still crosses.
import { pointOn, reverseCurve } from '../../curves/edit'
import { distance, type Vector } from '../../numeric/vectors'
import { closestOnCurves } from '../../prepared/closestOnCurves'
import { curveIndexOf } from '../../prepared/curveIndex'
import { curveIntersections } from '../../queries/intersections/intersections'
import { AS_RESULT, crossingsOf } from '../../queries/outlines/crossings'
import { chainSegments } from '../../shapes/chain'
import { makePath, makeRegion } from '../../shapes/make'
import type { BezierCurve, BezierPath, CurveLocation, SolidCoedge } from '../../shapes/types'
import { trusted } from '../../shapes/validate'
import { fitTogether, type Assembly, type FitSettings, type FittedAssembly } from './sharedEdges'

export type Loop = readonly SolidCoedge[]

type Edges = readonly { readonly segments: readonly BezierCurve[] }[]

/** The loop as a closed path. The small gaps between its edges are shut. */
export const outlineOf = (loop: Loop, edges: Edges): BezierPath =>
  chainSegments(
    loop.flatMap(({ edge, isForward }) =>
      isForward ? edges[edge].segments : edges[edge].segments.map(reverseCurve).reverse(),
    ),
    { closed: true, tolerance: Infinity },
  )

/** A segment of an edge's fit. */
interface Culprit {
  readonly edge: number
  readonly segment: BezierCurve
  readonly point: Vector
}

function crossingPairs(loops: readonly Loop[], edges: Edges): Culprit[][] {
  const paths = loops.map((loop) => outlineOf(loop, edges))
  const culpritAt = ({ path, index, t }: CurveLocation): Culprit => {
    const owners = loops[path!].flatMap(({ edge }) => edges[edge].segments.map(() => edge))
    const segment = paths[path!].segments[index]
    return { edge: owners[Math.min(index, owners.length - 1)], segment, point: pointOn(segment, t) }
  }
  return crossingsOf(makeRegion(paths), AS_RESULT).map(({ a, b }) => [a, b].map(culpritAt))
}

/** Each round halves a segment at each crossing, and so at least quarters its error. */
const MOST_ROUNDS = 16

/** `planes` has the loops of each plane face. `crossed` are those whose fits still cross, though they did not. */
export function fitWithOutlines(
  assembly: Assembly,
  planes: readonly (readonly Loop[])[],
  settings: FitSettings,
  canRefine: boolean,
): FittedAssembly & { crossed: Set<readonly Loop[]> } {
  const stops = new Map<number, Vector[]>()
  const sourceOf = (edge: number): BezierPath =>
    trusted(makePath(assembly.edges[edge].segments.slice(), false))
  const footOn = (edge: number, point: Vector): Vector => {
    const { segment, t } = closestOnCurves(curveIndexOf(sourceOf(edge)), point)!
    return pointOn(assembly.edges[edge].segments[segment.index], t)
  }
  const stopAt = (edge: number, point: Vector): void =>
    void stops.set(edge, [...(stops.get(edge) ?? []), point])
  const met = new Set<string>()
  const separate = ([a, b]: Culprit[]): void => {
    const key = [a.edge, b.edge].sort().join()
    const contacts =
      met.has(key) || a.edge === b.edge
        ? []
        : curveIntersections({}, sourceOf(a.edge), sourceOf(b.edge)).points
    met.add(key)
    for (const { edge } of [a, b]) for (const { point } of contacts) stopAt(edge, footOn(edge, point))
    const [errorA, errorB] = [a, b].map(({ edge, point }) => distance(point, footOn(edge, point)))
    const { edge, segment } = errorA > errorB ? a : b
    if (contacts.length === 0) stopAt(edge, footOn(edge, pointOn(segment, 0.5)))
  }

  for (let round = 0; ; round++) {
    const fitted = fitTogether(
      assembly,
      round === 0 ? settings : { ...settings, onProgress: undefined },
      stops,
    )
    const faults = planes
      .filter((loops) => loops.flat().some(({ edge }) => fitted.edges[edge].errorBound > 0))
      .map((loops) => ({ loops, pairs: crossingPairs(loops, fitted.edges) }))
      .filter(({ loops, pairs }) => pairs.length > 0 && crossingPairs(loops, assembly.edges).length === 0)
    if (faults.length === 0 || round === MOST_ROUNDS || !canRefine)
      return { ...fitted, crossed: new Set(faults.map(({ loops }) => loops)) }
    for (const { pairs } of faults) pairs.forEach(separate)
  }
}
