// The lists of the result. What was far from the other operand is taken over as it is, and keeps its numbers where it
// can, so that neither it nor what is cached about it is made again.
import { pointOn } from '../../curves/edit'
import { GOLDEN_SECTIONS } from '../../numeric/tolerances'
import { distance, type Vector } from '../../numeric/vectors'
import { endOf, startOf } from '../../shapes/parts'
import type { SolidCoedge, SolidEdge, SolidFace } from '../../shapes/types'
import type { FieldSample } from '../intersection/field'
import type { NearPart } from '../intersection/graph'
import type { OperandFace } from '../intersection/operand'
import type { Precision } from '../intersection/precision'
import type { SolidParts } from '../joinEdges'
import type { Link, SewnEdge, SewnFace, SewnVertex } from './sew'

/** Numbers for the far items of each operand, and for `fresh` new ones. Those of one operand mostly stay. */
class Numbering {
  /** For each operand and item, its new number, or −1. */
  readonly of: Int32Array[]
  readonly count: number
  private readonly isTaken: Uint8Array
  private free = 0

  constructor(lengths: readonly number[], isKept: readonly ((item: number) => boolean)[], fresh: number) {
    this.of = lengths.map((length) => new Int32Array(length))
    const counts = this.of.map((numbers, rank) => {
      let count = 0
      for (let item = 0; item < numbers.length; item++) {
        numbers[item] = isKept[rank](item) ? item : -1
        if (numbers[item] >= 0) count++
      }
      return count
    })
    this.count = counts[0] + counts[1] + fresh
    this.isTaken = new Uint8Array(this.count)
    const larger = Number(counts[1] > counts[0])
    for (const number of this.of[larger]) if (number >= 0 && number < this.count) this.isTaken[number] = 1
    this.of.forEach((numbers, rank) => {
      for (let item = rank === larger ? this.count : 0; item < numbers.length; item++)
        if (numbers[item] >= 0) numbers[item] = this.take()
    })
  }

  take(): number {
    while (this.isTaken[this.free]) this.free++
    return this.free++
  }
}

/** The greatest height above a face at some points of each segment. */
function heightAbove({ field }: OperandFace, { path }: SewnEdge): number {
  let [greatest, sample]: [number, FieldSample | undefined] = [0, undefined]
  for (const segment of path.segments)
    for (const t of [0, GOLDEN_SECTIONS[2], GOLDEN_SECTIONS[0], GOLDEN_SECTIONS[1], 1]) {
      sample = field.sample(pointOn(segment, t), sample)
      greatest = Math.max(greatest, Math.abs(sample.height))
    }
  return greatest
}

/** `link` runs with its edge. Samples do not find the very greatest height, so theirs is doubled. */
function toleranceOf(link: Link, { noise }: Precision): number {
  const { edge, twin } = link
  const { segments } = edge.path
  const miss = Math.max(
    distance(startOf(segments[0]), link.start!.point),
    distance(endOf(segments[segments.length - 1]), link.next.start!.point),
  )
  const height = edge.isInherited
    ? 0
    : 2 * Math.max(heightAbove(link.face, edge), heightAbove(twin!.face, edge))
  const worst = Math.max(miss, height)
  return Math.max(edge.tolerance, worst > 8 * noise ? worst : 0)
}

export interface Assembly extends SolidParts {
  /** The faces that were cut or merged. Each may still consist of several. */
  readonly changed: readonly number[]
}

export interface Selection {
  /** For each operand, whether what is outside the other stays. */
  readonly keepsOutside: readonly boolean[]
  readonly isTurned: (face: OperandFace) => boolean
  readonly cutFaces: ReadonlySet<OperandFace>
}

export function assemble(
  parts: readonly NearPart[],
  sewn: ReadonlyMap<OperandFace, SewnFace>,
  { keepsOutside, isTurned, cutFaces }: Selection,
  precision: Precision,
): Assembly {
  const solids = parts.map(({ operand }) => operand.solid)
  const links = [...new Set(sewn.values())].flatMap(({ loops }) => loops.flat())
  const freshVertices = new Set(links.map(({ start }) => start!).filter(({ far }) => !far))
  const freshEdges = links.filter(({ edge, isForward }) => isForward && !edge.far)
  const numbering = (
    list: 'vertices' | 'edges',
    test: 'isFarVertex' | 'isFarEdge',
    fresh: number,
  ): Numbering =>
    new Numbering(
      solids.map((solid) => solid[list].length),
      parts.map((part, rank) => (keepsOutside[rank] ? part[test] : () => false)),
      fresh,
    )
  const vertexNumbers = numbering('vertices', 'isFarVertex', freshVertices.size)
  const edgeNumbers = numbering('edges', 'isFarEdge', freshEdges.length)
  const vertices = new Array<Vector>(vertexNumbers.count)
  const edges = new Array<SolidEdge>(edgeNumbers.count)
  solids.forEach((solid, rank) => {
    const numbers = vertexNumbers.of[rank]
    numbers.forEach((number, index) => number >= 0 && (vertices[number] = solid.vertices[index]))
    edgeNumbers.of[rank].forEach((number, index) => {
      if (number < 0) return
      const edge = solid.edges[index]
      const [start, end] = [numbers[edge.start], numbers[edge.end]]
      edges[number] = start === edge.start && end === edge.end ? edge : { ...edge, start, end }
    })
  })

  const numbers = new Map<SewnVertex | SewnEdge, number>()
  for (const vertex of freshVertices)
    vertices[numbers.set(vertex, vertexNumbers.take()).get(vertex)!] = vertex.point
  const numberOf = (item: SewnVertex | SewnEdge, { of }: Numbering): number =>
    item.far ? of[item.far.rank][item.far.index] : numbers.get(item)!
  for (const link of freshEdges) {
    const [start, end] = [link, link.next].map((each) => numberOf(each.start!, vertexNumbers))
    numbers.set(link.edge, edgeNumbers.take())
    edges[numbers.get(link.edge)!] = {
      path: link.edge.path,
      start,
      end,
      tolerance: toleranceOf(link, precision),
    }
  }

  const renumbered = (loop: readonly SolidCoedge[], rank: number): readonly SolidCoedge[] =>
    loop.every(({ edge }) => edgeNumbers.of[rank][edge] === edge)
      ? loop
      : loop.map(({ edge, isForward }) => ({ edge: edgeNumbers.of[rank][edge], isForward }))
  const farLoopsOf = (face: OperandFace): (readonly SolidCoedge[])[] => {
    const { rank } = face.operand
    return keepsOutside[rank] ? parts[rank].faces.get(face)!.map((loop) => renumbered(loop, rank)) : []
  }
  const faces: SolidFace[] = []
  const changed: number[] = []
  parts.forEach((part, rank) => {
    const near = new Map([...part.faces.keys()].map((face) => [face.index, face]))
    solids[rank].faces.forEach((face, index) => {
      const own = near.get(index)
      const merged = own && sewn.get(own)
      if (merged) {
        if (merged.members[0] !== own) return
        const loops = merged.loops.map((loop) =>
          loop.map(({ edge, isForward }) => ({ edge: numberOf(edge, edgeNumbers), isForward })),
        )
        if (merged.members.length > 1 || cutFaces.has(own)) changed.push(faces.length)
        const isReversed = face.isReversed !== isTurned(own)
        faces.push({
          ...face,
          carrier: merged.carrier,
          isReversed,
          loops: [...merged.members.flatMap(farLoopsOf), ...loops],
        })
      } else if (own) {
        if (farLoopsOf(own).length === 0) return
        if (cutFaces.has(own)) changed.push(faces.length)
        faces.push({ ...face, loops: farLoopsOf(own) })
      } else if (keepsOutside[rank]) {
        const isSame = face.loops.every((loop) => renumbered(loop, rank) === loop)
        faces.push(isSame ? face : { ...face, loops: face.loops.map((loop) => renumbered(loop, rank)) })
      }
    })
  })
  return { vertices, edges, faces, changed }
}
