// A solid as queries see it: the parts of its faces (faceParts.ts) and its edges, with a tree over each. An edge may lie
// a little off its faces, which then leave a gap. So each has a *reach*, and whatever comes within it meets the solid.
import { pointOn } from '../curves/edit'
import { boxAround, unionBox, type Box } from '../numeric/boxes'
import { coordinateRounding, defaultTolerance, sewingGap } from '../numeric/tolerances'
import { clamp, distance, lerp, type Vector } from '../numeric/vectors'
import { feetWithin } from '../prepared/curveFeet'
import { indexSegments, PreparedSegment, type CurveIndex, type CurveParameter } from '../prepared/curveIndex'
import { footOnFace } from '../prepared/surfaceFeet'
import type { PartIndex } from '../prepared/surfaceIndex'
import { cachedPerShape } from '../shapes/cache'
import { controlBox, curveDegree, endOf, startOf } from '../shapes/parts'
import type { BezierCurve, BezierSolid, WithDistance } from '../shapes/types'
import { BoxTree } from '../spatial/boxTree'
import { FEW_SHARES, type EdgePart } from './border'
import { domainOf, gapOf } from './domain'
import { partsOfDomain, type FacePart, type SolidParameter } from './faceParts'
import { PARAMETER_CURVE_SLACK } from './parameterCurves'
import { facesAtEdges } from './shells'

/** An interval of an edge's segment, and its parameter curve on one part of a face. */
interface Trace extends EdgePart {
  readonly part: FacePart
  readonly curve: BezierCurve
}

/** A segment of an edge. It has no neighbours, so each is searched on its own. */
export class EdgeSegment extends PreparedSegment {
  readonly traces: Trace[] = []
  /** How far the boundaries of its faces, and the ends of the edges that go on from it, may be from it. */
  reach = 0

  constructor(
    curve: BezierCurve,
    order: number,
    index: number,
    readonly edge: number,
  ) {
    super(curve, order, index, edge)
  }
}

export interface EdgeParameter extends CurveParameter {
  readonly segment: EdgeSegment
}

interface EdgeIndex extends CurveIndex {
  readonly segments: readonly EdgeSegment[]
}

export interface SolidIndex extends PartIndex {
  readonly solid: BezierSolid
  readonly parts: readonly FacePart[]
  readonly edges: EdgeIndex
  /** The greatest of the edges'. */
  readonly reach: number
  /** Around all parts, which may be larger than the solid's own `box`. */
  readonly bounds: Box
  readonly tolerance: number
  readonly rounding: number
}

/** An interpolant of degree 8 has as many peaks of error. */
const MANY_SHARES = /* @__PURE__ */ Array.from({ length: 24 }, (_, k) => k / 23)

/** The greatest distance that samples find between a trace and its segment. */
function strayOf({ part, curve, from, to }: Trace, segment: BezierCurve): number {
  const gapAt = (share: number): number =>
    distance(
      part.localPointAt(...part.fromDomain(pointOn(curve, share))),
      part.toLocal(pointOn(segment, lerp(from, to, share))),
    )
  return Math.max(...(curveDegree(curve) > 2 ? MANY_SHARES : FEW_SHARES).map(gapAt))
}

/** Twice what is measured. An edge's `tolerance` is only a bound, and most edges are exact. */
function reachOf(solid: BezierSolid, { edge, index, curve, traces }: EdgeSegment): number {
  const { path, start, end, tolerance } = solid.edges[edge]
  const strays = traces.map((trace) => {
    const { domain } = trace.part
    const gap = gapOf(solid) + ('grid' in domain ? sewingGap(domain.grid.box) : 0)
    return Math.min(strayOf(trace, curve), PARAMETER_CURVE_SLACK * (tolerance + gap))
  })
  const offVertex = Math.max(
    index === 0 ? distance(startOf(curve), solid.vertices[start]) : 0,
    index === path.segments.length - 1 ? distance(endOf(curve), solid.vertices[end]) : 0,
  )
  return 2 * (strays.reduce((a, b) => Math.max(a, b), 0) + offVertex)
}

export const solidIndexOf = /* @__PURE__ */ cachedPerShape((solid: BezierSolid): SolidIndex => {
  let order = 0
  const byEdge = solid.edges.map(({ path }, edge) =>
    path.segments.map((curve, index) => new EdgeSegment(curve, order++, index, edge)),
  )
  const parts = solid.faces.flatMap((_, face) =>
    Array.from(partsOfDomain(domainOf(solid, face), face), ([part, curves]) => {
      for (const { curve, edge } of curves)
        if (edge) byEdge[edge.coedge.edge][edge.segment].traces.push({ ...edge, part, curve })
      return part
    }),
  )
  const segments = byEdge.flat().filter(({ traces }) => traces.length > 0)
  for (const segment of segments) segment.reach = reachOf(solid, segment)
  const box = controlBox([solid])
  return {
    solid,
    parts,
    tree: new BoxTree(parts.map((part) => part.box)),
    edges: { ...indexSegments(segments, box, 3), segments },
    reach: segments.reduce((most, { reach }) => Math.max(most, reach), 0),
    box,
    bounds: unionBox(box, boxAround(parts.flatMap((part) => part.box))),
    tolerance: defaultTolerance(box),
    rounding: coordinateRounding(box),
  }
})

/** The feet of a point on the edges that pass within `margin` of it, beyond their reach. */
export function edgesNear({ edges, reach }: SolidIndex, point: Vector, margin: number): EdgeParameter[] {
  const feet: EdgeParameter[] = []
  edges.tree.around(point, margin + reach, (item) => {
    const segment = edges.segments[item]
    const limit = margin + segment.reach
    for (const { t, distance } of feetWithin(segment, segment.toLocal(point), limit))
      if (distance <= limit) feet.push({ segment, t })
    return margin + reach
  })
  return feet
}

/** Whether the point is within `margin` of an edge of this face, beyond its reach. */
export const isBesideEdge = (index: SolidIndex, face: number, point: Vector, margin: number): boolean =>
  edgesNear(index, point, margin).some(({ segment }) =>
    facesAtEdges(index.solid)[segment.edge].includes(face),
  )

/** A point of an edge, on each part that it bounds, with the distance from `target` to it there. */
export function onFacesAt({ segment, t }: EdgeParameter, target: Vector): WithDistance<SolidParameter>[] {
  const point = segment.pointAt(t)
  const beyond = ({ from, to }: Trace): number => Math.max(Math.min(from, to) - t, t - Math.max(from, to), 0)
  const least = segment.traces.reduce((best, trace) => Math.min(best, beyond(trace)), Infinity)
  return segment.traces
    .filter((trace) => beyond(trace) === least)
    .map(({ part, curve, from, to }) => {
      const guess = part.fromDomain(pointOn(curve, clamp((t - from) / (to - from), 0, 1)))
      const { u, v } = footOnFace(part, part.toLocal(point), ...guess)
      return { face: part, u, v, distance: distance(part.localPointAt(u, v), part.toLocal(target)) }
    })
}
