// Which faces of a solid are joined, from the edges that they share.
import { pointOn } from '../curves/edit'
import { RationalError } from '../numeric/errors'
import { UnionFind } from '../numeric/unionFind'
import { showPoint } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import type { BezierSolid } from '../shapes/types'

/** For each edge, the faces that use it: two, or one if the edge is free. A face that meets itself is there twice. */
export const facesAtEdges = /* @__PURE__ */ cachedPerShape(
  ({ edges, faces }: BezierSolid): readonly number[][] => {
    const users = edges.map((): number[] => [])
    faces.forEach(({ loops }, face) => loops.flat().forEach(({ edge }) => users[edge].push(face)))
    return users
  },
)

/** Faces that are connected through edges. */
export interface FaceShell {
  readonly faces: readonly number[]
  /** An edge that only one of them uses; absent if the shell is closed. */
  readonly freeEdge?: number
}

export const shellsOfSolid = /* @__PURE__ */ cachedPerShape((solid: BezierSolid): readonly FaceShell[] => {
  const groups = new UnionFind(solid.faces.length)
  for (const [first, second = first] of facesAtEdges(solid)) groups.join(first, second)
  const shells = new Map<number, { faces: number[]; freeEdge?: number }>()
  solid.faces.forEach((_, face) => {
    if (!shells.get(groups.find(face))?.faces.push(face)) shells.set(groups.find(face), { faces: [face] })
  })
  facesAtEdges(solid).forEach((users, edge) => {
    if (users.length === 1) shells.get(groups.find(users[0]))!.freeEdge ??= edge
  })
  return [...shells.values()]
})

const closed = new WeakSet<BezierSolid>()

/** Spares a solid that is closed by its making the search for free edges. */
export function knownAsClosed(solid: BezierSolid): BezierSolid {
  closed.add(solid)
  return solid
}

/** Refuses a solid that holds an open sheet. `remedy` ends the message. */
export function enforceClosedSolid(name: string, solid: BezierSolid, remedy: string): void {
  if (closed.has(solid)) return
  const edge = shellsOfSolid(solid).find(({ freeEdge }) => freeEdge !== undefined)?.freeEdge
  if (edge === undefined) return
  const place = showPoint(pointOn(solid.edges[edge].path.segments[0], 0.5))
  throw new RationalError(
    'not-applicable',
    `${name} is not closed: no face joins its edge at ${place}; ${remedy}`,
  )
}
