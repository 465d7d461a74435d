// A face of ours may go round its carrier, or have no loop at all. In STEP it needs a bound, and many readers want
// each face to be a plain region in its surface's parameters, with one outer loop. The face's domain is just that, so
// its loops are the ones written: what runs along a closed side of the grid becomes a seam edge, which the face uses
// twice, and what runs along a pole becomes a vertex. Start at `withSeams`.
import { sliceCurve } from '../../../core/curves/edit'
import { RationalError } from '../../../core/numeric/errors'
import { UnionFind } from '../../../core/numeric/unionFind'
import { showPoint, type Vector } from '../../../core/numeric/vectors'
import { makeCurve } from '../../../core/shapes/make'
import { endOf, startOf } from '../../../core/shapes/parts'
import type { BezierCurve, BezierSolid, SolidFace } from '../../../core/shapes/types'
import { transposed } from '../../../core/surfaces/grid'
import type { EdgePart, ParameterCurve, PatchCurve } from '../../../core/trimmed/border'
import { domainOf, gapOf, type GridDomain } from '../../../core/trimmed/domain'
import type { CarrierPatch } from '../../../core/trimmed/grid'
import { boundsOf } from './bounds'
import { withContactsJoined } from './contacts'
import { cutEdge, type CutEdge, type StepEdge } from './cutEdges'
import { withSeamsPlaced } from '../../../core/solids/placeSeams'

/** A parameter curve, with the positions on the edge that go with its ends. */
export interface Trace {
  readonly curve: BezierCurve
  readonly patch?: CarrierPatch
  readonly from: number
  readonly to: number
  /** The part of the edge that it stands for, ascending. An end that is near a vertex is at it. */
  readonly range: readonly [low: number, high: number]
}

export interface StepCoedge {
  readonly edge: StepEdge
  readonly isForward: boolean
  /** Where it runs in the carrier's grid. */
  readonly traces: Trace[]
}

/** The outer loop, then the holes. The face is on their left as seen from the side of the carrier's normal. */
type Bounds = readonly (readonly StepCoedge[])[]

export interface SeamedSolid {
  readonly vertices: readonly Vector[]
  /** The vertex that stands for this one, where several have become one. */
  readonly vertexOf: (vertex: number) => number
  /** In the solid's order. Where a seam has to cut a face in parts, it has several. */
  readonly faces: readonly (SolidFace & { readonly parts: readonly Bounds[] })[]
}

/** Ends of parameter curves that are this many times their reach apart are one vertex. */
const WELD_REACHES = 4

function refuseSeam(place: Vector): never {
  throw new RationalError('not-applicable', `no seam could be laid through the face at ${showPoint(place)}`)
}

const positionsOf = ({ segment, from, to }: EdgePart): { from: number; to: number } => ({
  from: segment + from,
  to: segment + to,
})

/** The side of the grid along which a curve without an edge runs: the parameter that is fixed there, and its value. */
function sideOf({ grid }: GridDomain, { curve, edge }: ParameterCurve): { axis: number; at: number } | null {
  const [start, end] = [startOf(curve), endOf(curve)]
  const axis = grid.counts.findIndex((count, k) => start[k] === end[k] && start[k] % count === 0)
  return edge || axis < 0 ? null : { axis, at: start[axis] }
}

/** For each edge, the positions at which a loop of some domain leaves it or comes to it. */
function marksOf(solid: BezierSolid, domains: readonly (GridDomain | null)[]): number[][] {
  const marks = solid.edges.map((): number[] => [])
  const goesOn = (before: EdgePart, after: EdgePart): boolean =>
    before.coedge === after.coedge &&
    (positionsOf(before).to - positionsOf(after).from) %
      solid.edges[after.coedge.edge].path.segments.length ===
      0
  for (const domain of domains) {
    for (const whole of domain?.loops ?? []) {
      const loop = whole.filter((own) => own.edge ?? sideOf(domain!, own))
      loop.forEach(({ edge: after }, k) => {
        const before = loop.at(k - 1)!.edge
        if (before && after && goesOn(before, after)) return
        if (before) marks[before.coedge.edge].push(positionsOf(before).to)
        if (after) marks[after.coedge.edge].push(positionsOf(after).from)
      })
    }
  }
  return marks
}

/** Runs of a domain's curves along one side of its grid, in the order of the other parameter. */
function runsAlong(domain: GridDomain, axis: number, at: number): PatchCurve[][] {
  const lowOf = ({ curve }: PatchCurve): number => Math.min(startOf(curve)[1 - axis], endOf(curve)[1 - axis])
  const isOnSide = (own: PatchCurve): boolean =>
    sideOf(domain, own)?.axis === axis && sideOf(domain, own)?.at === at
  const runs = domain.loops.flatMap((loop) => {
    const first = loop.findIndex((own) => !isOnSide(own))
    const found: PatchCurve[][] = [[]]
    for (const own of [...loop.slice(first), ...loop.slice(0, first)]) {
      if (isOnSide(own)) found[found.length - 1].push(own)
      else if (found[found.length - 1].length > 0) found.push([])
    }
    return found.filter((run) => run.length > 0).map((run) => run.sort((a, b) => lowOf(a) - lowOf(b)))
  })
  return runs.sort(([a], [b]) => lowOf(a) - lowOf(b))
}

/** The coedge for each curve of the domain that runs along a seam. A position on a seam is the other parameter. */
function seamsOf(domain: GridDomain, addVertex: (point: Vector) => number): Map<ParameterCurve, StepCoedge> {
  const coedges = new Map<ParameterCurve, StepCoedge>()
  for (const axis of [0, 1].filter((own) => domain.grid.isClosed[own])) {
    const traceOf = ({ curve, patch }: PatchCurve): Trace => {
      const [from, to] = [startOf(curve)[1 - axis], endOf(curve)[1 - axis]]
      return { curve, patch, from, to, range: [Math.min(from, to), Math.max(from, to)] }
    }
    const [near, far] = [0, domain.grid.counts[axis]].map((at) => runsAlong(domain, axis, at))
    if (near.length !== far.length) refuseSeam([...near, ...far][0][0].patch.shape.controlPoints[0][0])
    near.forEach((run, k) => {
      const ranges = run.map((own) => traceOf(own).range)
      const segments = run.map(({ patch: { shape, corner } }, j) => {
        const first = <T>(grid: readonly (readonly T[])[]): readonly T[] =>
          (axis === 0 ? grid : transposed(grid))[0]
        const [from, to] = ranges[j].map((at) => at - corner[1 - axis])
        return sliceCurve(makeCurve(first(shape.controlPoints), first(shape.weights)), from, to)
      })
      const [start, end] = [startOf(segments[0]), endOf(segments[segments.length - 1])].map(addVertex)
      const joinsPoles = [ranges[0][0], ranges[ranges.length - 1][1]].every((at) =>
        domain.grid.poles.some((pole) => pole.axis !== axis && pole.at === at),
      )
      const edge = { segments, ranges, start, end, tolerance: 0, joinsPoles }
      for (const curves of [run, far[k]]) {
        const traces = curves.map(traceOf)
        const coedge = { edge, isForward: traces[0].from < traces[0].to, traces }
        for (const curve of curves) coedges.set(curve, coedge)
      }
    })
  }
  return coedges
}

function loopOf(
  curves: readonly ParameterCurve[],
  edges: readonly CutEdge[],
  seams: ReadonlyMap<ParameterCurve, StepCoedge>,
): StepCoedge[] {
  const loop = new Set<StepCoedge>()
  const known = [new Map<StepEdge, StepCoedge>(), new Map<StepEdge, StepCoedge>()]
  for (const own of curves) {
    if (seams.has(own)) loop.add(seams.get(own)!)
    if (!own.edge) continue
    const { from, to } = positionsOf(own.edge)
    const isForward = from < to
    const { between, rangeOf } = edges[own.edge.coedge.edge]
    for (const edge of between(from, to)) {
      const coedge = known[Number(isForward)].get(edge) ?? { edge, isForward, traces: [] }
      known[Number(isForward)].set(edge, coedge)
      coedge.traces.push({ ...own, from, to, range: rangeOf(from, to) })
      loop.add(coedge)
    }
  }
  return [...loop]
}

/** A guard: a seam that one side lacks, or a cut that one face missed, would open the shell without a word. */
function enforceSameUses(
  solid: BezierSolid,
  edges: readonly CutEdge[],
  coedges: readonly StepCoedge[],
): void {
  const balance = new Map<StepEdge, number>()
  const count = (edge: StepEdge, uses: number): void =>
    void balance.set(edge, (balance.get(edge) ?? 0) + uses)
  for (const { edge } of solid.faces.flatMap(({ loops }) => loops.flat()))
    for (const part of edges[edge].parts) count(part, -1)
  for (const { edge } of coedges) count(edge, balance.has(edge) ? 1 : -1)
  const odd = [...balance].find(([, uses]) => uses !== 0)
  if (odd) refuseSeam(startOf(odd[0].segments[0]))
}

export function withSeams(given: BezierSolid): SeamedSolid {
  const solid = withSeamsPlaced(withContactsJoined(given))
  const vertices = solid.vertices.slice()
  const addVertex = (point: Vector): number => vertices.push(point) - 1
  const domains = solid.faces.map(({ carrier }, face) =>
    carrier.kind === 'plane' ? null : (domainOf(solid, face) as GridDomain),
  )
  const marks = marksOf(solid, domains)
  const ends = solid.vertices.map(() => 0)
  for (const { start, end } of solid.edges) for (const vertex of [start, end]) ends[vertex]++
  const edges = solid.edges.map((edge, k) => {
    const reach = WELD_REACHES * (edge.tolerance + gapOf(solid))
    return cutEdge(edge, marks[k], {
      reach,
      isAlone: edge.start === edge.end && ends[edge.start] === 2,
      addVertex,
    })
  })
  const faces = solid.faces.map((face, index) => {
    const domain = domainOf(solid, index)
    const seams = 'grid' in domain ? seamsOf(domain, addVertex) : new Map<ParameterCurve, StepCoedge>()
    const parts = boundsOf(solid, domain).map((part) => part.map((loop) => loopOf(loop, edges, seams)))
    return { ...face, parts }
  })
  const loops = faces.flatMap(({ parts }) => parts.flat())
  enforceSameUses(solid, edges, loops.flat())

  // A seam ends at the vertex of whatever follows it in the loop. The earliest vertex stands for the others.
  const same = new UnionFind(vertices.length)
  for (const loop of loops) {
    loop.forEach(({ edge, isForward }, k) => {
      const before = loop.at(k - 1)!
      same.join(isForward ? edge.start : edge.end, before.isForward ? before.edge.end : before.edge.start)
    })
  }
  const earliest = new Map([...vertices.keys()].reverse().map((vertex) => [same.find(vertex), vertex]))
  return { vertices, vertexOf: (vertex) => earliest.get(same.find(vertex))!, faces }
}
