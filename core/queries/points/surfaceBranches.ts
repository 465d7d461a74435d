// Whether two spots near one point belong to one branch of a surface.
import { boxDiagonal } from '../../numeric/boxes'
import { distance, lerp, type Vector } from '../../numeric/vectors'
import { closestOnCurves } from '../../prepared/closestOnCurves'
import { invertOnCurves } from '../../prepared/curveFeet'
import { curveIndexOf } from '../../prepared/curveIndex'
import { footOnFace } from '../../prepared/surfaceFeet'
import type { PreparedFace, SurfaceIndex, SurfaceParameter, UV } from '../../prepared/surfaceIndex'
import type { CurveShape } from '../../shapes/types'

/** Golden sections, so that no symmetry puts every one back on the point. */
const PROBES = [0.381966011250105, 0.763932022500211, 0.145898033750315, 0.527864045000421, 0.909830056250526]

/** Edges further apart than this share of the size are not a seam, however wide the tolerance. */
const WIDEST_SEAM = 1e-6

/** How far a curve of preimages may bow out from the line between two of them, as a share of its length. */
const WIDEST_BOW = 1 / 8

/**
 * Whether the face stays near the point along the straight line between two of its parameter pairs. A face that has
 * collapsed to a line has whole curves of preimages, and one that runs beside that straight line will do.
 */
function staysNear(face: PreparedFace, a: UV, b: UV, point: Vector, reach: number): boolean {
  const local = face.toLocal(point)
  return PROBES.every((t) => {
    const [u, v] = [lerp(a[0], b[0], t), lerp(a[1], b[1], t)]
    if (distance(face.localPointAt(u, v), local) <= reach) return true
    if (!face.patches.every(({ root }) => root.isStraight)) return false
    const foot = footOnFace(face, local, u, v)
    return foot.distance <= reach && distance([foot.u, foot.v], [u, v]) <= WIDEST_BOW * distance(a, b)
  })
}

/** Where a branch runs out of its face or cap. */
interface Exit {
  readonly edge: CurveShape
  readonly point: Vector
}

function exitsOf(parameter: SurfaceParameter, point: Vector, reach: number): Exit[] {
  const edges: readonly CurveShape[] = 'cap' in parameter ? [parameter.cap.region] : parameter.face.edges
  return edges.flatMap((edge, k) =>
    invertOnCurves(curveIndexOf(edge), point, reach)
      .filter(
        ({ t }) =>
          'cap' in parameter || isReached(parameter.face, [parameter.u, parameter.v], k, t, point, reach),
      )
      .map(({ segment, t }) => ({ edge, point: segment.locationAt(t).point })),
  )
}

/** A collapsed edge has no one parameter, so the parameter's own are tried too. */
const isReached = (
  face: PreparedFace,
  at: UV,
  edge: number,
  t: number,
  point: Vector,
  reach: number,
): boolean =>
  staysNear(face, at, face.onEdge(edge, t), point, reach) ||
  at.some((own) => {
    const exit = face.onEdge(edge, own)
    return (
      distance(face.localPointAt(...exit), face.toLocal(point)) <= reach &&
      staysNear(face, at, exit, point, reach)
    )
  })

/** Sorts spots within tolerance of the point into branches: those joined within a face, or across a seam or pole. */
export function groupBranches<S extends SurfaceParameter>(
  surfaceIndex: SurfaceIndex,
  feet: readonly S[],
  point: Vector,
  tolerance: number,
): S[][] {
  const reach = tolerance + 2 * surfaceIndex.rounding
  const seam = Math.max(surfaceIndex.tolerance, Math.min(reach, WIDEST_SEAM * boxDiagonal(surfaceIndex.box)))
  const withinFace = (a: SurfaceParameter, b: SurfaceParameter): boolean => {
    if ('cap' in a || 'cap' in b) return 'cap' in a && 'cap' in b && a.cap === b.cap
    return a.face === b.face && staysNear(a.face, [a.u, a.v], [b.u, b.v], point, reach)
  }
  const patches = connect(feet, withinFace)
  if (patches.length < 2) return patches
  // Two branches that run out through one edge cross there.
  const liesOn = (a: Exit, b: Exit): boolean =>
    a.edge !== b.edge && closestOnCurves(curveIndexOf(b.edge), a.point)!.distance <= seam
  const ends = patches.map((members) => {
    const outermost = members.length > 2 ? [members[0], members[members.length - 1]] : members
    return { members, exits: outermost.flatMap((parameter) => exitsOf(parameter, point, reach)) }
  })
  return connect(ends, (a, b) => a.exits.some((x) => b.exits.some((y) => liesOn(x, y) || liesOn(y, x)))).map(
    (group) => group.flatMap(({ members }) => members),
  )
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
