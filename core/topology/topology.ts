// A surface is stored as a plain list of patches and caps. Its topology says which of them are neighbours: vertices,
// edges that faces share, and faces with their loops (types.ts). A cap is a plane that its outlines trim. sew.ts
// builds that structure, once for each surface, and orientation.ts turns neighbours to agree and gathers them into
// shells. Whatever needs to know a neighbour reads it here: closedness, the normals of caps, the branches at a
// point, volume and the mesher. Start at `topologyOf`. docs/internals/solids.md has the design.
import { pointOn } from '../curves/edit'
import { RationalError } from '../numeric/errors'
import { sewingGap } from '../numeric/tolerances'
import { showPoint, type Vector } from '../numeric/vectors'
import { planeOf } from '../planar/plane'
import { invertOnCurves } from '../prepared/curveFeet'
import { indexSegments, PreparedSegment, type CurveIndex } from '../prepared/curveIndex'
import { cachedPerShape } from '../shapes/cache'
import { makeSurface } from '../shapes/make'
import { capsOf, controlBox, facesOf } from '../shapes/parts'
import type { BezierRegion, BezierSurface, Face, SurfaceShape } from '../shapes/types'
import { sew } from './sew'
import type { PatchOrCap, Coedge, Edge, Topology, TrimmedFace, Vertex } from './types'

const carriersOf = (surface: SurfaceShape): PatchOrCap[] => [
  ...facesOf(surface).map((patch): PatchOrCap => ({ kind: 'patch', patch })),
  ...capsOf(surface).map((region): PatchOrCap => ({ kind: 'plane', plane: planeOf(region), region })),
]

/** Some of a topology's faces, as a surface of their own. */
export function surfaceOfFaces(faces: readonly TrimmedFace[]): BezierSurface {
  const [patches, caps]: [Face[], BezierRegion[]] = [[], []]
  for (const { carrier } of faces) {
    if (carrier.kind === 'patch') patches.push(carrier.patch)
    else caps.push(carrier.region)
  }
  return makeSurface(patches, caps)
}

const topologiesOf = cachedPerShape<SurfaceShape, Map<number | undefined, Topology>>(() => new Map())

/** The surface sewn across gaps up to `gap`; by default, only those that rounding leaves. */
export function topologyOf(surface: SurfaceShape, gap?: number): Topology {
  const known = topologiesOf(surface)
  if (!known.has(gap)) {
    const box = controlBox([surface])
    known.set(gap, sew(carriersOf(surface), box, Math.max(gap ?? 0, sewingGap(box))))
  }
  return known.get(gap)!
}

/** A point for messages. */
export const pointOnEdge = ({ curve }: Edge): Vector => pointOn(curve, 0.5)

/** An edge at which the faces do not pair up, or `null` if they are closed. */
export const freeEdgeOf = cachedPerShape(
  ({ edges }: Topology): Edge | null =>
    edges.find(({ isPole, coedges }) => !isPole && coedges.length % 2 === 1) ?? null,
)

export const isClosedSurface = (surface: SurfaceShape): boolean => !freeEdgeOf(topologyOf(surface))

/** `remedy` ends the message. */
export function enforceClosed(name: string, surface: SurfaceShape, remedy: string, gap?: number): void {
  const edge = freeEdgeOf(topologyOf(surface, gap))
  if (!edge) return
  const fault =
    edge.coedges.length === 1 ? 'no face or cap joins its edge' : 'its faces and caps do not pair up'
  throw new RationalError(
    'not-applicable',
    `${name} is not closed: ${fault} at ${showPoint(pointOnEdge(edge))}; ${remedy}`,
  )
}

const edgeIndexOf = cachedPerShape(({ edges, box }: Topology): CurveIndex => {
  const segments = edges.map(({ curve }, k) => new PreparedSegment(curve, k, 0, k))
  return indexSegments(segments, box, 3)
})

/** Whether an edge passes within `reach` of the point. */
export const isNearEdge = (topology: Topology, point: Vector, reach: number): boolean =>
  invertOnCurves(edgeIndexOf(topology), point, reach).length > 0

export const startVertexOf = ({ edge, isForward }: Coedge): Vertex => (isForward ? edge.start : edge.end)
