// Which feet near one point belong to one branch of a solid: those that are joined within a face, or across an edge.
import { boxCenter } from '../../numeric/boxes'
import { UnionFind } from '../../numeric/unionFind'
import { clamp, type Vector } from '../../numeric/vectors'
import { surfaceIndexOf, type PreparedFace } from '../../prepared/surfaceIndex'
import { cachedPerShape } from '../../shapes/cache'
import { makeSurface } from '../../shapes/make'
import type { Carrier } from '../../shapes/types'
import type { SolidParameter } from '../../trimmed/faceParts'
import { patchAt, type CarrierGrid } from '../../trimmed/grid'
import { onFacesAt, type EdgeParameter, type SolidIndex } from '../../trimmed/solidIndex'
import { groupBranches } from './surfaceBranches'

/** On the other carriers, all that is within some distance of a point is connected. */
const FREE_FORMS: readonly Carrier['kind'][] = ['extrusion', 'revolve', 'spline']

const indexOfGrid = /* @__PURE__ */ cachedPerShape(({ patches }: CarrierGrid) =>
  surfaceIndexOf(
    makeSurface(
      patches.map(({ shape }) => shape),
      [],
    ),
  ),
)

/** Feet on one face, sorted into the branches of its carrier. */
function branchesOnFace(feet: SolidParameter[], point: Vector, reach: number): SolidParameter[][] {
  const { domain } = feet[0].face
  if (feet.length === 1 || 'plane' in domain || !FREE_FORMS.includes(domain.face.carrier.kind)) return [feet]
  const carrier = indexOfGrid(domain.grid)
  const onCarrier = feet.map((foot) => {
    const [middleU, middleV] = boxCenter(foot.face.window)
    const { index, corner } = patchAt(domain.grid, middleU, middleV)
    const [u, v] = foot.face.toDomain(foot.u, foot.v).map((at, axis) => clamp(at - corner[axis], 0, 1))
    return { face: carrier.parts[index] as PreparedFace, u, v, foot }
  })
  return groupBranches(carrier, onCarrier, point, reach).map((branch) => branch.map(({ foot }) => foot))
}

function groupsOf<T>(items: readonly T[], keyOf: (item: T) => number): T[][] {
  const groups = new Map<number, T[]>()
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item])
  return [...groups.values()]
}

/** Sorts feet within tolerance of the point into branches. `edges` are those that pass as near. */
export function solidBranches<S extends SolidParameter>(
  { rounding }: SolidIndex,
  feet: readonly S[],
  edges: readonly EdgeParameter[],
  point: Vector,
  tolerance: number,
): S[][] {
  if (feet.length < 2) return feet.map((foot) => [foot])
  const acrossEdges = edges.map((edge) => onFacesAt(edge, point))
  const all: SolidParameter[] = [...feet, ...acrossEdges.flat()]
  const reach =
    tolerance + rounding + 2 * edges.reduce((most, { segment }) => Math.max(most, segment.reach), 0)
  const withinFaces = groupsOf(all, ({ face }) => face.index).flatMap((own) =>
    branchesOnFace(own, point, reach),
  )
  const places = new Map(all.map((foot, k) => [foot, k]))
  const sets = new UnionFind(all.length)
  for (const [first, ...others] of [...acrossEdges, ...withinFaces])
    for (const other of others) sets.join(places.get(first)!, places.get(other)!)
  return groupsOf(feet, (foot) => sets.find(places.get(foot)!))
}
