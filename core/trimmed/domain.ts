// A face of a solid is stored as a carrier and loops of edges in space. Whatever works on the face needs its *domain*:
// the region that those loops bound in the carrier's parameters. This folder derives it, once for each face. On a
// plane the edges are simply written in its frame. A curved carrier is a grid of patches (grid.ts), onto which the
// edges are projected (parameterCurves.ts), and the loops are then closed along its seams and poles (closedLoops.ts).
// integral.ts integrates over a domain, and shells.ts says which faces are joined. Start at `domainOf`.
import { pointOn } from '../curves/edit'
import { RationalError } from '../numeric/errors'
import { sewingGap, UNIT_ROUNDOFF } from '../numeric/tolerances'
import { clamp, showPoint, type Vector } from '../numeric/vectors'
import { toPlane } from '../planar/plane'
import { regionHolds } from '../planar/winding'
import { cachedPerShape } from '../shapes/cache'
import { yAxisOf } from '../shapes/carriers'
import { heightAbove, type Plane } from '../shapes/flatness'
import { makeCurve, makeRegion } from '../shapes/make'
import { endOf } from '../shapes/parts'
import type {
  BezierCurve,
  BezierRegion,
  BezierSolid,
  CurvedCarrier,
  PlaneCarrier,
  SolidEdge,
  SolidFace,
} from '../shapes/types'
import type { EdgePart, ParameterCurve, PatchCurve } from './border'
import { boxesOf } from './boxes'
import { closedLoops } from './closedLoops'
import { carrierGridOf, type CarrierGrid, type CarrierPatch } from './grid'
import { outlineArea, outlineOf, withEndsOnce } from './outlines'
import { parameterCurvesOn } from './parameterCurves'

interface DomainOf<C extends ParameterCurve> {
  readonly face: SolidFace
  /** Closed, with the face on their left as seen from the side of the carrier's normal. */
  readonly loops: readonly (readonly C[])[]
  /** The same loops as a 2D region. Its outlines may touch. */
  readonly region: BezierRegion
}

export interface PlaneDomain extends DomainOf<ParameterCurve> {
  readonly plane: Plane
}

/** How much of a patch belongs to a face. */
export type Cover = 'whole' | 'part' | 'none'

export interface GridDomain extends DomainOf<PatchCurve> {
  readonly grid: CarrierGrid
  /** By the index of the patch. */
  readonly covers: readonly Cover[]
}

export type Domain = PlaneDomain | GridDomain

export const planeOfCarrier = (carrier: PlaneCarrier): Plane => ({
  origin: carrier.origin,
  axisU: carrier.xAxis,
  axisV: yAxisOf(carrier),
  normal: carrier.axis,
})

/** What rounding leaves between a solid's edges and its faces. Each edge's own tolerance comes on top. */
export const gapOf = /* @__PURE__ */ cachedPerShape((solid: BezierSolid) => sewingGap(boxesOf(solid).whole))

/** A whole segment of an edge, as a loop in the parameters runs through it. */
interface LoopSegment {
  readonly curve: BezierCurve
  readonly part: EdgePart
  readonly reach: number
}

/** A face, with what it needs of its solid. */
interface Source {
  readonly edges: readonly SolidEdge[]
  readonly gap: number
  readonly face: SolidFace
  readonly name: string
}

function segmentsOfLoops({ edges, gap, face: { loops, isReversed } }: Source): LoopSegment[][] {
  return loops.map((loop) =>
    (isReversed ? loop.toReversed() : loop).flatMap((coedge) => {
      const { path, tolerance } = edges[coedge.edge]
      const [from, to] = coedge.isForward === isReversed ? [1, 0] : [0, 1]
      const reach = tolerance + gap
      const segments = path.segments.map((curve, segment) => ({
        curve,
        part: { coedge, segment, from, to },
        reach,
      }))
      return from === 0 ? segments : segments.reverse()
    }),
  )
}

function refuseFace({ name }: Source, fault: string): never {
  throw new RationalError('invalid-shape', `${name} ${fault}`)
}

const refuseEdge = (source: Source, { coedge }: EdgePart, point: Vector): never =>
  refuseFace(source, `does not pass through its edge, edges[${coedge.edge}], at ${showPoint(point)}`)

const refuseLoops = (source: Source): never =>
  refuseFace(source, 'has loops that bound no part of its carrier')

const regionOfLoops = (loops: readonly (readonly ParameterCurve[])[]): BezierRegion =>
  makeRegion(loops.map(outlineOf))

export const domainArea = ({ region }: Pick<Domain, 'region'>): number =>
  region.paths.reduce((sum, path) => sum + outlineArea(path), 0)

/** A segment in the frame of a plane. */
interface FlatSegment {
  /** How far its control points are off the plane, at most. */
  readonly offset: number
  /** Against its t, and with it. */
  readonly curves: BezierCurve[]
}

const flatSegmentsOn = /* @__PURE__ */ cachedPerShape((carrier: PlaneCarrier) => {
  const plane = planeOfCarrier(carrier)
  return cachedPerShape(({ controlPoints }: BezierCurve): FlatSegment => ({
    offset: controlPoints.reduce((most, point) => Math.max(most, Math.abs(heightAbove(plane, point))), 0),
    curves: [],
  }))
})

function planeDomain(source: Source, carrier: PlaneCarrier): PlaneDomain {
  const { face } = source
  const [plane, flatSegmentOf] = [planeOfCarrier(carrier), flatSegmentsOn(carrier)]
  const flatten = ({ curve, part, reach }: LoopSegment): BezierCurve => {
    const { offset, curves } = flatSegmentOf(curve)
    // Only a control point that is off the plane can take the curve off it.
    const count = offset > reach ? 4 * curve.controlPoints.length : -1
    for (let k = 0; k <= count; k++) {
      const point = pointOn(curve, k / count)
      if (Math.abs(heightAbove(plane, point)) > reach) refuseEdge(source, part, point)
    }
    const inOrder = <T>(list: readonly T[]): readonly T[] => (part.to === 1 ? list : list.toReversed())
    return (curves[part.to] ??= makeCurve(
      inOrder(curve.controlPoints).map((point) => toPlane(plane, point)),
      inOrder(curve.weights),
    ))
  }
  const loops = segmentsOfLoops(source).map((segments) =>
    segments.map(flatten).map((curve, k, all) => ({
      curve: withEndsOnce(curve, endOf(all.at(k - 1)!), endOf(curve)),
      edge: segments[k].part,
    })),
  )
  const domain = { face, plane, loops, region: regionOfLoops(loops) }
  return domainArea(domain) > 0 ? domain : refuseLoops(source)
}

/** Whether the curve runs along a side of its patch, and so cuts nothing off it. */
const isAlongSide = ({ curve: { controlPoints } }: PatchCurve): boolean =>
  controlPoints[0].some((at, axis) => at % 1 === 0 && controlPoints.every((point) => point[axis] === at))

function coversOf(grid: CarrierGrid, loops: readonly PatchCurve[][], region: BezierRegion): Cover[] {
  const cut = new Set<CarrierPatch>(loops.flat().flatMap((curve) => (isAlongSide(curve) ? [] : curve.patch)))
  return grid.patches.map((patch) => {
    if (cut.has(patch)) return 'part'
    return regionHolds(
      region,
      patch.corner.map((at) => at + 1 / 2),
      0,
    )
      ? 'whole'
      : 'none'
  })
}

function gridDomain(source: Source, carrier: CurvedCarrier): GridDomain {
  const { face } = source
  const grid = carrierGridOf(carrier)
  // A carrier may be far larger than the solid, and is rounded accordingly.
  const gap = sewingGap(grid.box)
  const projected = segmentsOfLoops(source).map((segments) =>
    segments.flatMap(({ curve: segment, part, reach: own }, k) => {
      const reach = own + gap
      const refuseAt = (point: Vector): never => refuseEdge(source, part, point)
      const parts = parameterCurvesOn({ grid, segment, reach, refuseAt }, part.from, part.to)
      return parts.map(({ curve, patch, from, to }, position) => ({
        curve,
        patch,
        edge: { ...part, from, to },
        jointOf: () => pointOn(segment, from),
        reach: reach + (position === 0 ? segments.at(k - 1)!.reach : 0),
      }))
    }),
  )
  const loops = closedLoops(grid, projected) ?? refuseLoops(source)
  const region = regionOfLoops(loops)
  let covers: Cover[] | undefined
  return {
    face,
    grid,
    loops,
    region,
    get covers() {
      return (covers ??= coversOf(grid, loops, region))
    },
  }
}

/** `domainOf` for a face that has no solid yet. `gap` stands for `gapOf` that, and `name` starts a refusal. */
export function deriveDomain(
  edges: readonly SolidEdge[],
  gap: number,
  face: SolidFace,
  name: string,
): Domain {
  const [source, { carrier }] = [{ edges, gap, face, name }, face]
  return carrier.kind === 'plane' ? planeDomain(source, carrier) : gridDomain(source, carrier)
}

export const faceName = (index: number): string => `faces[${index}] of the solid`

const domainsOf = /* @__PURE__ */ cachedPerShape<BezierSolid, (Domain | undefined)[]>(() => [])

/** The domain of one of the solid's faces. A face whose edges do not lie on it, or do not bound it, is refused. */
export function domainOf(solid: BezierSolid, index: number): Domain {
  return (domainsOf(solid)[index] ??= deriveDomain(
    solid.edges,
    gapOf(solid),
    solid.faces[index],
    faceName(index),
  ))
}

/** Whether the face holds the point with these plane or grid parameters. Within an edge's tolerance it may say either. */
export function domainHolds(domain: Domain, u: number, v: number): boolean {
  if ('plane' in domain) return regionHolds(domain.region, [u, v], 0)
  // A seam or a pole is inside the face, but on the outline of its domain.
  const inside = domain.grid.counts.map((count, axis) => {
    const margin = 64 * UNIT_ROUNDOFF * count
    return clamp(axis === 0 ? u : v, margin, count - margin)
  })
  return regionHolds(domain.region, inside, 0)
}
