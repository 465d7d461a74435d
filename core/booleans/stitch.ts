// From the arcs that a boolean keeps to closed loops.
import { reverseCurve, sliceCurve } from '../curves/edit'
import { directionAt } from '../intersections/pairing'
import { cross, dot, scale, type Vector } from '../numeric/vectors'
import type { Part } from '../queries/stretch'
import { withEnds } from '../shapes/chain'
import { makePath } from '../shapes/make'
import { endOf, isPoint, startOf } from '../shapes/parts'
import type { BezierCurve, BezierPath } from '../shapes/types'
import type { Arc, Vertex } from './arcs'

/** An arc as it runs in the result. */
export interface Edge {
  readonly arc: Arc
  readonly isReversed: boolean
}

const tailOf = ({ arc, isReversed }: Edge): Vertex => (isReversed ? arc.to : arc.from).root
const headOf = ({ arc, isReversed }: Edge): Vertex => (isReversed ? arc.from : arc.to).root

const continues = (before: Edge, after: Edge): boolean =>
  before.isReversed === after.isReversed &&
  (before.isReversed ? after.arc.next === before.arc : before.arc.next === after.arc)

/** The direction of travel at the edge's head or tail. */
function headingOf({ arc: { parts }, isReversed }: Edge, atHead: boolean): Vector {
  const { segment, from, to } = atHead === isReversed ? parts[0] : parts[parts.length - 1]
  return scale(directionAt(segment, atHead === isReversed ? from : to) ?? [1, 0, 0], isReversed ? -1 : 1)
}

/** Staying on its loop keeps a circle whole. Otherwise the sharpest left turn crosses no other way through the vertex. */
function chooseExit(entry: Edge, exits: readonly Edge[]): Edge {
  const onward = exits.length === 1 ? exits[0] : exits.find((exit) => continues(entry, exit))
  if (onward) return onward
  const heading = headingOf(entry, true)
  const turnTo = (exit: Edge): number => {
    const next = headingOf(exit, false)
    return Math.atan2(cross(heading, next)[2], dot(heading, next))
  }
  return exits.reduce((best, exit) => (turnTo(exit) > turnTo(best) ? exit : best))
}

/** A stretch of one segment, with the vertices at which it must end, if any. */
interface Piece extends Part {
  readonly isReversed: boolean
  readonly start?: Vertex
  readonly end?: Vertex
}

function piecesOf(edge: Edge): Piece[] {
  const { arc, isReversed } = edge
  const parts = isReversed ? arc.parts.toReversed() : arc.parts
  return parts.map((part, k) => ({
    ...part,
    isReversed,
    start: k === 0 ? tailOf(edge) : undefined,
    end: k + 1 === parts.length ? headOf(edge) : undefined,
  }))
}

/** Two pieces in a row as one, if nothing but a needless cut parts them. */
function healed(a: Piece, b: Piece, isJunction: (vertex: Vertex) => boolean): Piece | null {
  if (a.segment !== b.segment || a.isReversed !== b.isReversed || !a.end || isJunction(a.end)) return null
  const [low, high] = a.isReversed ? [b, a] : [a, b]
  return low.to === high.from ? { ...a, from: low.from, to: high.to, end: b.end } : null
}

function pathOf(edges: readonly Edge[], isJunction: (vertex: Vertex) => boolean): BezierPath | null {
  const pieces: Piece[] = []
  for (const piece of edges.flatMap(piecesOf)) {
    const whole = pieces.length > 0 && healed(pieces[pieces.length - 1], piece, isJunction)
    if (whole) pieces[pieces.length - 1] = whole
    else pieces.push(piece)
  }
  const round = pieces.length > 1 && healed(pieces[pieces.length - 1], pieces[0], isJunction)
  if (round) pieces.splice(0, 1, round)
  if (round) pieces.pop()
  const curves = pieces.map(({ segment, from, to, isReversed, start, end }): BezierCurve => {
    const slice = sliceCurve(segment.curve, from, to)
    const curve = isReversed ? reverseCurve(slice) : slice
    return withEnds(curve, start?.point ?? startOf(curve), end?.point ?? endOf(curve))
  })
  const segments = curves.filter((curve) => !isPoint(curve))
  return segments.length > 0 ? makePath(segments, true) : null
}

/** Loops that pass no vertex twice; or, if the edges do not close, a vertex at which they fail to. */
export function stitch(edges: readonly Edge[]): BezierPath[] | Vertex {
  const exits = new Map<Vertex, Edge[]>()
  for (const edge of edges) exits.set(tailOf(edge), [...(exits.get(tailOf(edge)) ?? []), edge])
  const junctions = new Set([...exits].filter(([, list]) => list.length > 1).map(([vertex]) => vertex))
  const loops: BezierPath[] = []
  for (const unused of exits.values()) {
    while (unused.length > 0) {
      const trail = [unused.shift()!]
      const positions = new Map([[tailOf(trail[0]), 0]])
      while (trail.length > 0) {
        const head = headOf(trail[trail.length - 1])
        const position = positions.get(head)
        if (position !== undefined) {
          const closed = trail.splice(position)
          for (const edge of closed) positions.delete(tailOf(edge))
          const loop = pathOf(closed, (vertex) => junctions.has(vertex))
          if (loop) loops.push(loop)
          continue
        }
        const choices = exits.get(head) ?? []
        if (choices.length === 0) return head
        positions.set(head, trail.length)
        trail.push(...choices.splice(choices.indexOf(chooseExit(trail[trail.length - 1], choices)), 1))
      }
    }
  }
  return loops
}
