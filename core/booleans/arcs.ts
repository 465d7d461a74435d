// Two sets of loops, cut at the places where they meet into arcs between shared vertices.
import { pointOn } from '../curves/edit'
import { isOnePlace, meetOutline } from '../intersections/meetOutline'
import type { Contact, Settings } from '../intersections/pairing'
import type { Vector } from '../numeric/vectors'
import { byParameter, outlineFrom, segmentsIn, type Place, type Segment } from '../queries/outline'
import { holdsForward, type Part } from '../queries/stretch'
import { makeRegion } from '../shapes/make'
import { curveDegree } from '../shapes/parts'
import type { BezierPath } from '../shapes/types'
import { boxOfLoops, type Loops } from './loops'

/** Hits at one place of either outline become one vertex, by pointing to another. */
export class Vertex {
  private parent: Vertex | undefined
  private best: { point: Vector; rank: number } | undefined

  get root(): Vertex {
    return this.parent ? (this.parent = this.parent.root) : this
  }

  /** Where every arc at the vertex ends. */
  get point(): Vector {
    return this.root.best!.point
  }

  /** A joint is the best position, then a point on a line, which keeps level edges level. */
  offer({ segment, t }: Place): void {
    this.consider({
      point: pointOn(segment.curve, t),
      rank: t === 0 || t === 1 ? 2 : Number(curveDegree(segment.curve) === 1),
    })
  }

  merge(other: Vertex): void {
    const [kept, lost] = [this.root, other.root]
    if (kept === lost) return
    lost.parent = kept
    if (lost.best) kept.consider(lost.best)
  }

  private consider(position: { point: Vector; rank: number }): void {
    const { root } = this
    if (!root.best || position.rank > root.best.rank) root.best = position
  }
}

/** The part of a loop between two vertices in a row; they are the same if there is only one. */
export interface Arc {
  readonly parts: readonly Part[]
  readonly from: Vertex
  readonly to: Vertex
  /** Where it lies on the other outline: whether the two run the same way. */
  shared: boolean | undefined
  /** The next on its loop. */
  next: Arc | undefined
}

interface Stop {
  readonly place: Place
  readonly vertex: Vertex
  /** Of an overlap that starts here: where it ends, and whether the outlines run the same way. */
  overlap?: { readonly end: Stop; readonly isForward: boolean }
}

/** The joint instead of the place, if that is within tolerance, so that no sliver is cut off. */
function snapped(place: Place, settings: Settings): Place {
  const { segment, t } = place
  if (t > 0 && t < 0.5 && isOnePlace({ segment, t: 0 }, place, settings)) return { segment, t: 0 }
  return t >= 0.5 && t < 1 && isOnePlace(place, { segment, t: 1 }, settings) ? { segment, t: 1 } : place
}

/** The parts from one place forward to another; all the way round if `wraps`. */
function partsOf(from: Place, to: Place, wraps: boolean): Part[] {
  const parts: Part[] = []
  const collect = (part: Part): boolean => parts.push(part) > 0
  if (wraps && from.segment === to.segment && from.t <= to.t) {
    if (from.t < 1) collect({ segment: from.segment, from: from.t, to: 1 })
    holdsForward({ segment: from.segment.next!, t: 0 }, to, collect)
  } else holdsForward(from, to, collect)
  return parts
}

/** The arcs of one loop, from its stops. */
function arcsBetween(stops: Stop[], settings: Settings): Arc[] {
  stops.sort((x, y) => byParameter(x.place, y.place))
  const arcs = stops.map((stop, k): Arc | undefined => {
    const wraps = k + 1 === stops.length
    const next = stops[wraps ? 0 : k + 1]
    const isEmpty =
      isOnePlace(stop.place, next.place, settings) && !(wraps && byParameter(stop.place, next.place) === 0)
    if (isEmpty) return void stop.vertex.merge(next.vertex)
    return {
      parts: partsOf(stop.place, next.place, wraps),
      from: stop.vertex,
      to: next.vertex,
      shared: undefined,
      next: undefined,
    }
  })
  stops.forEach(({ overlap }, first) => {
    if (!overlap) return
    // An overlap is never empty, so one that ends where it starts goes all the way round.
    for (let k = first, count = 0, hasLength = false; count < stops.length; count++) {
      const arc = arcs[k]
      if (arc) [arc.shared, hasLength] = [overlap.isForward, true]
      k = (k + 1) % stops.length
      if (stops[k] === overlap.end && hasLength) break
    }
  })
  const kept = arcs.filter((arc) => arc !== undefined)
  kept.forEach((arc, k) => (arc.next = kept[(k + 1) % kept.length]))
  return kept
}

/** The arcs of each loop that meets the other set; the loops that do not are missing. */
export type Cut = Map<BezierPath, Arc[]>

export function cutLoops(a: Loops, b: Loops, settings: Settings): [Cut, Cut] {
  const sides = [a, b].map((loops) => ({ loops, stops: new Map<number, Stop[]>() }))
  const [own, other]: Segment[][] = [a, b].map((loops) => segmentsIn(makeRegion(loops.slice())))
  const { points, overlaps } = meetOutline(own, outlineFrom(other, boxOfLoops(b), 2), settings)
  const addStops = (contact: Contact<Place>): Stop[] => {
    const vertex = new Vertex()
    return [contact.a, contact.b].map((found, side) => {
      const stop = { place: snapped(found, settings), vertex }
      const { stops } = sides[side]
      const path = found.segment.path!
      if (!stops.has(path)) stops.set(path, [])
      stops.get(path)!.push(stop)
      vertex.offer(stop.place)
      return stop
    })
  }
  for (const { contact } of points) addStops(contact)
  for (const [from, to] of overlaps) {
    const [starts, ends] = [addStops(from), addStops(to)]
    const isForward = from.isForward === true
    starts[0].overlap = { end: ends[0], isForward }
    if (isForward) starts[1].overlap = { end: ends[1], isForward }
    else ends[1].overlap = { end: starts[1], isForward }
  }
  const [first, second] = sides.map(
    ({ loops, stops }): Cut =>
      new Map([...stops].map(([path, list]) => [loops[path], arcsBetween(list, settings)])),
  )
  return [first, second]
}
