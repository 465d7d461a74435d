// Which parts of each solid lie inside the other. At an edge that both use, the order of the faces round it says so. That
// spreads along cycles and over the other edges, and whatever it does not reach is probed. Every shared edge has its say,
// so a curve of intersection that was missed or misplaced shows as a contradiction.
import { UnionFind } from '../../numeric/unionFind'
import { tailOfCoedge, type Coedge, type Edge } from '../intersection/graph'
import type { Imprint } from '../intersection/imprint'
import type { OperandFace } from '../intersection/operand'
import { Undecided, type Precision } from '../intersection/precision'
import { cyclesOf } from './cycles'
import { statusOfClosedFace, statusOfCycles, type Status } from './probe'
import { radialOrder } from './radialOrder'

export interface Cycle {
  readonly face: OperandFace
  /** None, for a face that has no loops at all. */
  readonly coedges: readonly Coedge[]
  readonly status: Status
}

export interface Classification {
  readonly cycles: readonly Cycle[]
  /** Of the edges that have more than two coedges. */
  readonly orders: ReadonlyMap<Edge, readonly Coedge[][]>
}

const rankOf = ({ face }: Coedge): number => face.operand.rank

/** The status of each coedge at an edge; none if only one solid uses it. */
function statusesAround(edge: Edge, order: readonly Coedge[][]): [Coedge, Status][] {
  const own = [0, 1].map((rank) => order.flat().filter((coedge) => rankOf(coedge) === rank))
  const alternates = (coedges: Coedge[]): boolean =>
    coedges.every(({ isForward }, k) => isForward !== coedges.at(k - 1)!.isForward)
  if (!own.every(alternates)) throw new Undecided('the faces round an edge enclose nothing', edge.start.point)
  if (own.some(({ length }) => length === 0)) return []
  return order.flatMap((coincident, k) =>
    coincident.map((coedge): [Coedge, Status] => {
      const isOthers = (other: Coedge): boolean => rankOf(other) !== rankOf(coedge)
      const twin = coincident.find(isOthers)
      if (twin) return [coedge, twin.isForward === coedge.isForward ? 'same' : 'opposite']
      const ahead = [...order.slice(k + 1), ...order.slice(0, k)].flat().find(isOthers)!
      return [coedge, ahead.isForward ? 'inside' : 'outside']
    }),
  )
}

function cyclesOfFaces({ parts, edges }: Imprint): Omit<Cycle, 'status'>[] {
  const byFace = new Map(
    parts.flatMap(({ faces }) => [...faces.keys()].map((face) => [face, [] as Coedge[]])),
  )
  for (const { coedges } of edges) for (const coedge of coedges) byFace.get(coedge.face)!.push(coedge)
  return [...byFace].flatMap(([face, all]) =>
    all.length + face.face.loops.length === 0
      ? [{ face, coedges: [] }]
      : cyclesOf(face, all).map((coedges) => ({ face, coedges })),
  )
}

export function classify(imprint: Imprint, precision: Precision): Classification {
  const { parts, edges, cutFaces } = imprint
  const cycles = cyclesOfFaces(imprint)
  const cycleOf = new Map(cycles.flatMap(({ coedges }, k) => coedges.map((coedge) => [coedge, k])))
  const alike = new UnionFind(cycles.length)
  const findings: [Coedge, Status][] = []
  const orders = new Map<Edge, Coedge[][]>()
  for (const edge of edges) {
    if (edge.coedges.length > 2) orders.set(edge, radialOrder(edge, precision))
    const statuses = orders.has(edge) ? statusesAround(edge, orders.get(edge)!) : []
    findings.push(...statuses)
    if (edge.far) findings.push([edge.coedges[0], 'outside'])
    if (statuses.length === 0)
      for (const coedge of edge.coedges) alike.join(cycleOf.get(edge.coedges[0])!, cycleOf.get(coedge)!)
  }
  cycles.forEach(({ face, coedges }, k) => {
    if (cutFaces.has(face)) return
    if (cycles[k - 1]?.face === face) alike.join(k - 1, k)
    if (parts[face.operand.rank].faces.get(face)!.far.length > 0) findings.push([coedges[0], 'outside'])
  })
  const statuses = new Map<number, Status>()
  for (const [coedge, status] of findings) {
    const root = alike.find(cycleOf.get(coedge)!)
    if ((statuses.get(root) ?? status) !== status)
      throw new Undecided('a face seems both inside and outside the other solid', tailOfCoedge(coedge).point)
    statuses.set(root, status)
  }
  const unreached = new Map<number, number[]>()
  for (const k of cycles.keys()) {
    const root = alike.find(k)
    if (!statuses.has(root) && !unreached.get(root)?.push(k)) unreached.set(root, [k])
  }
  for (const [root, members] of unreached) {
    const { face, coedges } = cycles[members[0]]
    const other = parts[1 - face.operand.rank].operand
    const joined = members.map((k) => cycles[k].coedges)
    statuses.set(root, coedges.length > 0 ? statusOfCycles(joined, other) : statusOfClosedFace(face, other))
  }
  const classified = cycles.map((cycle, k): Cycle => ({ ...cycle, status: statuses.get(alike.find(k))! }))
  return { cycles: classified, orders }
}
