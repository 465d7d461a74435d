// Which feet near one point belong to one branch of a surface. Feet on one face do if the face stays near the point
// between them. Feet on two faces do if both reach an edge or a vertex that the faces share.
import { curveOnNet } from '../../bernstein/composition'
import { boxDiagonal } from '../../numeric/boxes'
import { GOLDEN_SECTIONS, WIDEST_EDGE_GAP } from '../../numeric/tolerances'
import { distance, lerp, type Vector } from '../../numeric/vectors'
import { invertOnCurves, staysWithin } from '../../prepared/curveFeet'
import { curveIndexOf } from '../../prepared/curveIndex'
import { hasModerateWeights } from '../../prepared/gapTargets'
import { NearRegion } from '../../prepared/nearRegion'
import { footOnFace } from '../../prepared/surfaceFeet'
import type { PreparedFace, SurfaceIndex, SurfaceParameter, UV } from '../../prepared/surfaceIndex'
import { facesOf } from '../../shapes/parts'
import type { CurveShape, SurfaceShape } from '../../shapes/types'
import { freeEdgeOf, topologyOf } from '../../topology/topology'
import type { Coedge, Topology, Vertex } from '../../topology/types'

/** How far a curve of preimages may bow out from the line between two of them, as a share of its length. */
const WIDEST_BOW = 1 / 8

/**
 * Whether the face stays near the point along the straight line between two of its parameter pairs. A face that has
 * collapsed to a line has whole curves of preimages, and one that runs beside that straight line will do. There,
 * on a triangle and under extreme weights the line is sampled.
 */
function staysNear(face: PreparedFace, a: UV, b: UV, point: Vector, reach: number): boolean {
  const local = face.toLocal(point)
  const [{ net, third }] = face.patches
  const isStraight = face.patches.every((patch) => patch.root.isStraight)
  const isModerate = face.patches.every((patch) => hasModerateWeights(patch.root))
  // Extreme weights bend the curves of preimages past following, so such a line counts as one branch.
  if (isStraight && !isModerate) return true
  if (third === undefined && !isStraight && isModerate)
    return staysWithin(curveOnNet(net, [a[0], b[0]], [a[1], b[1]]), local, reach)
  return GOLDEN_SECTIONS.every((t) => {
    const [u, v] = [lerp(a[0], b[0], t), lerp(a[1], b[1], t)]
    if (distance(face.localPointAt(u, v), local) <= reach) return true
    if (!isStraight) return false
    const foot = footOnFace(face, local, u, v)
    return foot.distance <= reach && distance([foot.u, foot.v], [u, v]) <= WIDEST_BOW * distance(a, b)
  })
}

/** The coedges through which the branch of a foot leaves its face within `reach` of the point. */
function exitsOf(
  foot: SurfaceParameter,
  { faces }: Topology,
  surface: SurfaceShape,
  point: Vector,
  reach: number,
): Coedge[] {
  const { loops } = faces['cap' in foot ? facesOf(surface).length + foot.cap.index : foot.face.index]
  const sides: readonly CurveShape[] = 'cap' in foot ? [foot.cap.region] : foot.face.sides
  return sides.flatMap((curves, k) =>
    invertOnCurves(curveIndexOf(curves), point, reach).flatMap(({ segment, t }) => {
      if ('face' in foot && !isReached(foot.face, [foot.u, foot.v], k, t, point, reach)) return []
      const coedges = loops.flatMap((loop) => loop.filter(({ side }) => side === k + segment.order))
      const isNear = ({ edge }: Coedge): boolean =>
        invertOnCurves(curveIndexOf(edge.curve), point, reach + edge.tolerance).length > 0
      return coedges.length > 1 ? coedges.filter(isNear) : coedges
    }),
  )
}

/** Two branches that leave through one side of one face cross there, and are not joined by it. */
function areJoinedAt(a: Coedge, b: Coedge, point: Vector, reach: number): boolean {
  if (a.face === b.face && a.side === b.side) return false
  const isShared = (vertex: Vertex): boolean =>
    (vertex === b.edge.start || vertex === b.edge.end) && distance(vertex.point, point) <= reach
  return a.edge === b.edge || isShared(a.edge.start) || isShared(a.edge.end)
}

/** A wide tolerance also joins faces across the gaps that rounded coordinates leave, if there are any. */
function topologyWithin(surface: SurfaceShape, reach: number): Topology {
  const tight = topologyOf(surface)
  const isLoose = reach > 4 * tight.gap && freeEdgeOf(tight)
  return isLoose ? topologyOf(surface, WIDEST_EDGE_GAP * boxDiagonal(tight.box)) : tight
}

/** A collapsed edge has no one parameter, so the foot's own are tried too. */
const isReached = (
  face: PreparedFace,
  at: UV,
  edge: number,
  t: number,
  point: Vector,
  reach: number,
): boolean =>
  staysNear(face, at, face.onSide(edge, t), point, reach) ||
  at.some((own) => {
    const exit = face.onSide(edge, own)
    return (
      distance(face.localPointAt(...exit), face.toLocal(point)) <= reach &&
      staysNear(face, at, exit, point, reach)
    )
  })

/** Below this share of a face's size, the face is too flat at the scale of the tolerance for a branch to wind. */
const WIDE_REACH = 1e-5

/** Whether a `NearRegion` covers the face, and is worth its cost. */
export const isWideFor = ({ box, patches }: PreparedFace, reach: number): boolean =>
  reach >= WIDE_REACH * boxDiagonal(box) && patches.length === 1 && !patches[0].root.isStraight

/** Whether the face meets itself along an edge, across which its branches may go on. */
export const hasSeam = ({ surface }: SurfaceIndex, { index }: PreparedFace, reach: number): boolean =>
  topologyWithin(surface, reach).faces[index].loops.some((loop) =>
    loop.some((own) => own.edge.coedges.some((other) => other !== own && other.face === own.face)),
  )

/** Sorts feet within tolerance of the point into branches: those joined within a face, or across an edge or a vertex. */
export function groupBranches<S extends SurfaceParameter>(
  surfaceIndex: SurfaceIndex,
  feet: readonly S[],
  point: Vector,
  tolerance: number,
): S[][] {
  const reach = tolerance + 2 * surfaceIndex.rounding
  const regions = new Map<PreparedFace, NearRegion>()
  const withinFace = (a: SurfaceParameter, b: SurfaceParameter): boolean => {
    if ('cap' in a || 'cap' in b) return 'cap' in a && 'cap' in b && a.cap === b.cap
    const { face } = a
    if (face !== b.face) return false
    if (staysNear(face, [a.u, a.v], [b.u, b.v], point, reach)) return true
    if (!isWideFor(face, reach)) return false
    const local = face.toLocal(point)
    if (!regions.has(face)) regions.set(face, new NearRegion(face.patches[0].root, [[local, local]], reach))
    return regions.get(face)!.connects([a.u, a.v], [b.u, b.v]) === true
  }
  const groups = connect(feet, withinFace)
  if (groups.length < 2) return groups
  const { surface } = surfaceIndex
  const topology = topologyWithin(surface, reach)
  const branches = groups.map((members) => {
    const outermost = members.length > 2 ? [members[0], members[members.length - 1]] : members
    return { members, exits: outermost.flatMap((foot) => exitsOf(foot, topology, surface, point, reach)) }
  })
  return connect(branches, (a, b) =>
    a.exits.some((x) => b.exits.some((y) => areJoinedAt(x, y, point, reach + topology.gap))),
  ).map((group) => group.flatMap(({ members }) => members))
}

/** The connected groups. An item is compared with a group's newest members first, and only with a few of them. */
function connect<T>(items: readonly T[], areJoined: (a: T, b: T) => boolean): T[][] {
  let groups: T[][] = []
  for (const item of items) {
    const joined = groups.filter(
      (group) => group.slice(-32).findLast((member) => areJoined(member, item)) !== undefined,
    )
    if (joined.length === 1) joined[0].push(item)
    else groups = [...groups.filter((group) => !joined.includes(group)), [...joined.flat(), item]]
  }
  return groups
}
