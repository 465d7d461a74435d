// A body as another program's file gives it. Its edges are off their faces by amounts that it does not state, its surfaces
// have no bounds, and its faces may have seams. This file mends what joins what.
import { boxAround, boxDiagonal } from '../../numeric/boxes'
import { UnionFind } from '../../numeric/unionFind'
import { distance, type Vector } from '../../numeric/vectors'
import { headOf, tailOf } from '../../shapes/parts'
import type { Color, SolidCoedge, SolidEdge } from '../../shapes/types'
import type { Candidate, Outline } from './carriers'

export type Loop = readonly SolidCoedge[]

export type LooseEdge = Omit<SolidEdge, 'tolerance'>

export interface LooseFace {
  /** For messages. */
  readonly name: string
  readonly candidates: (outline: Outline) => Iterable<Candidate>
  /** Whether the outside is against the normal of its surface. */
  readonly isReversed: boolean
  readonly loops: readonly Loop[]
  /** The points of loops that are only a vertex. */
  readonly poles: readonly Vector[]
  readonly color?: Color
  readonly isOfCavity: boolean
}

export interface LooseBody {
  readonly vertices: readonly Vector[]
  readonly edges: readonly LooseEdge[]
  readonly faces: readonly LooseFace[]
}

/** The coedges in an order in which each starts where the one before ends, if there is one. */
function chained(loop: Loop, edges: readonly LooseEdge[]): Loop {
  if (loop.every((coedge, k) => tailOf(edges, coedge) === headOf(edges, loop.at(k - 1)!))) return loop
  const leaving = new Map<number, SolidCoedge[]>()
  for (const coedge of loop.slice(1).reverse())
    if (!leaving.get(tailOf(edges, coedge))?.push(coedge)) leaving.set(tailOf(edges, coedge), [coedge])
  const chain = [loop[0]]
  for (let next; (next = leaving.get(headOf(edges, chain[chain.length - 1]))?.pop());) chain.push(next)
  return chain.length === loop.length ? chain : loop
}

/**
 * The body with closed loops. Edges without a length are left out, and vertices that follow each other in a loop become
 * one. How far they were apart then shows as a gap of their edges.
 */
export function withClosedLoops({ vertices, edges, faces }: LooseBody, rounding: number): LooseBody {
  const same = new UnionFind(vertices.length)
  const isPoint = edges.map(
    ({ path, start, end }) =>
      distance(vertices[start], vertices[end]) <= rounding &&
      boxDiagonal(boxAround(path.segments.flatMap(({ controlPoints }) => controlPoints))) <= rounding,
  )
  const closed = faces.map((face) => {
    const loops = face.loops.map((loop) => chained(loop, edges).filter(({ edge }) => !isPoint[edge]))
    for (const loop of loops)
      loop.forEach((coedge, k) => same.join(tailOf(edges, coedge), headOf(edges, loop.at(k - 1)!)))
    return { ...face, loops: loops.filter(({ length }) => length > 0) }
  })
  return {
    vertices,
    edges: edges.map(({ path, start, end }) => ({ path, start: same.find(start), end: same.find(end) })),
    faces: closed,
  }
}

/** The loops without the edges that they use in both directions; the same array if there are none. */
export function withoutSeams(loops: readonly Loop[]): readonly Loop[] {
  const [first, twins] = [new Map<number, SolidCoedge>(), new Map<SolidCoedge, SolidCoedge>()]
  for (const loop of loops)
    for (const coedge of loop) {
      const other = first.get(coedge.edge)
      if (!other) first.set(coedge.edge, coedge)
      else if (other.isForward !== coedge.isForward && !twins.has(other))
        twins.set(coedge, other).set(other, coedge)
    }
  if (twins.size === 0) return loops
  const next = new Map(loops.flatMap((loop) => loop.map((coedge, k) => [loop.at(k - 1)!, coedge])))
  const unused = new Set(loops.flat().filter((coedge) => !twins.has(coedge)))
  const result: Loop[] = []
  for (const start of unused) {
    const loop: SolidCoedge[] = []
    for (let coedge = start; unused.delete(coedge);) {
      loop.push(coedge)
      for (coedge = next.get(coedge)!; twins.has(coedge);) coedge = next.get(twins.get(coedge)!)!
    }
    result.push(loop)
  }
  return result
}

/**
 * The faces whose loops must be reversed for neighbours to run against each other. A shell has two ways to do that, and
 * `trustIn` decides: it is positive for a face whose loops seem right, and negative if they seem wrong.
 */
export function facesAgainstNeighbours(
  faces: readonly LooseFace[],
  trustIn: (face: number) => number,
): Set<number> {
  const uses = new Map<number, { face: number; isForward: boolean }[]>()
  faces.forEach(({ loops }, face) => {
    for (const loop of loops)
      for (const { edge, isForward } of loop)
        if (!uses.get(edge)?.push({ face, isForward })) uses.set(edge, [{ face, isForward }])
  })
  const [sides, against] = [new Map<number, number>(), new Set<number>()]
  for (const seed of faces.keys()) {
    if (sides.has(seed)) continue
    const shell = [seed]
    let isOrientable = true
    sides.set(seed, 1)
    for (const face of shell)
      for (const { edge } of faces[face].loops.flat()) {
        const [a, b, third] = uses.get(edge)!
        if (!b || third) continue
        const other = a.face === face ? b.face : a.face
        const side = a.isForward === b.isForward ? -sides.get(face)! : sides.get(face)!
        if (!sides.has(other)) shell.push(other)
        if ((sides.get(other) ?? side) === side) sides.set(other, side)
        else isOrientable = false
      }
    if (!isOrientable || shell.every((face) => sides.get(face) === 1)) continue
    const vote = shell.reduce((sum, face) => sum + sides.get(face)! * trustIn(face), 0)
    for (const face of shell) if (sides.get(face)! > 0 === vote < 0) against.add(face)
  }
  return against
}
