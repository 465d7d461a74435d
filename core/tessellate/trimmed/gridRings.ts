// The boundary of a curved face in its parameters. Along an edge it has the edge's points. Along a seam or a pole it
// has points of the face's own, which both sides of the seam share.
import { evaluate } from '../../bernstein/polynomial'
import { doubles } from '../../numeric/doubles'
import { add, clamp, distance, lerp, lerpPoint, type Vector } from '../../numeric/vectors'
import { endOf, startOf } from '../../shapes/parts'
import type { PatchCurve } from '../../trimmed/border'
import type { GridDomain } from '../../trimmed/domain'
import { patchAt, type CarrierGrid } from '../../trimmed/grid'
import { intervalOf, type SegmentPoints } from './edgePoints'
import type { GridAxis } from './faceGrid'
import type { FaceSetting } from './faceMesher'
import type { FaceNode, RingChord } from './polygon'

export interface GridNode extends FaceNode {
  /** Grid parameters. */
  readonly at: Vector
  /** The carrier's point and normal there, once they are needed. */
  point?: Vector
  normal?: Vector
}

/** With every field, so that all nodes have one layout. */
export const nodeAt = (id: number, at: Vector, place: Vector): GridNode => ({
  id,
  at,
  place,
  point: undefined,
  normal: undefined,
})

export interface GridChord extends RingChord<GridNode> {
  /** Divides it so that no part is longer than a cell. Returns whether it added a point. */
  readonly fitToCells: () => boolean
}

export function pointOnGrid(grid: CarrierGrid, [u, v]: Vector): Vector {
  const patch = patchAt(grid, u, v)
  return doubles(add(patch.origin, patch.localPointAt(u - patch.corner[0], v - patch.corner[1])))
}

/** In cells: a point of the grid that is nearer to the boundary is left out, since it would only make slivers. */
export const CLEARANCE = 0.3

/** In cells. A chord that is longer by less stays whole. */
const OVERLENGTH = 0.01

/** Bisections that find where a parameter curve passes a line. */
const BISECTIONS = 20

/** A parameter curve along an edge. */
class EdgeRun {
  private readonly polynomials: number[][]
  /** For u and for v: the value that it keeps to, if it does. */
  readonly fixed: (number | undefined)[]

  constructor(
    private readonly own: PatchCurve,
    readonly segment: SegmentPoints,
  ) {
    this.polynomials = [0, 1].map((axis) => own.curve.controlPoints.map((point) => point[axis]))
    this.fixed = this.polynomials.map((values) =>
      values.every((at) => at === values[0]) ? values[0] : undefined,
    )
  }

  /** Within its patch, and exact where the curve keeps to one value. */
  parameterAt(t: number, axis: number): number {
    const { edge, patch } = this.own
    if (this.fixed[axis] !== undefined) return this.fixed[axis]
    const value = evaluate(this.polynomials[axis], (t - edge!.from) / (edge!.to - edge!.from))
    return clamp(value, patch.corner[axis], patch.corner[axis] + 1)
  }

  at(t: number): Vector {
    return [this.parameterAt(t, 0), this.parameterAt(t, 1)]
  }

  /** A t between two at which the parameter has that value. */
  solve(axis: number, value: number, from: number, to: number): number {
    let [low, high] = [this.parameterAt(from, axis) - value, this.parameterAt(to, axis) - value]
    for (let count = 0; count < BISECTIONS && this.polynomials[0].length > 2; count++) {
      const middle = (from + to) / 2
      const there = this.parameterAt(middle, axis) - value
      if (there < 0 === low < 0) [from, low] = [middle, there]
      else [to, high] = [middle, there]
    }
    return low * high < 0 ? lerp(from, to, low / (low - high)) : (from + to) / 2
  }
}

/** A point of a loop. Where an edge goes on from it, it has that run, and the t there and at the next point. */
interface Stop {
  readonly id: number
  readonly at: Vector
  readonly along?: { readonly run: EdgeRun; readonly from: number; readonly to: number }
}

class EdgeChord implements GridChord {
  readonly from: Vector
  readonly to: Vector
  readonly error: number

  constructor(
    readonly start: GridNode,
    readonly end: GridNode,
    readonly outline: number,
    private readonly along: NonNullable<Stop['along']>,
    private readonly owner: GridRings,
  ) {
    this.from = start.place
    this.to = end.place
    const isStraight = along.run.fixed.some((at, axis) => at === start.at[axis] && at === end.at[axis])
    // Sampled: it only says where outlines may be too close.
    this.error = isStraight
      ? 0
      : 1.25 * Math.max(this.offsetAt(1 / 4), this.offsetAt(1 / 2), this.offsetAt(3 / 4))
  }

  private offsetAt(share: number): number {
    const { from, to, along } = this
    const [x, y] = this.owner.placeOf(along.run.at(lerp(along.from, along.to, share)))
    const area = (x - from[0]) * (to[1] - from[1]) - (y - from[1]) * (to[0] - from[0])
    return Math.abs(area) / distance(from, to) || 0
  }

  sag(): number {
    const [{ run, from, to }, { grid }] = [this.along, this.owner.domain]
    const bend = distance(
      pointOnGrid(grid, lerpPoint(this.start.at, this.end.at, 1 / 2)),
      pointOnGrid(grid, run.at((from + to) / 2)),
    )
    return Math.max(run.segment.errorOf(from, to), bend)
  }

  halve(): boolean {
    return this.along.run.segment.add((this.along.from + this.along.to) / 2)
  }

  /** The parameter along which it runs further. */
  private get axis(): number {
    const { from, to } = this
    return Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]) ? 0 : 1
  }

  cutAcrossFrom({ at }: GridNode, reach: number): boolean {
    const [{ start, end, along, axis }, { grid }] = [this, this.owner.domain]
    if ((at[axis] - start.at[axis]) * (at[axis] - end.at[axis]) >= 0) return false
    const t = along.run.solve(axis, at[axis], along.from, along.to)
    return (
      distance(pointOnGrid(grid, along.run.at(t)), pointOnGrid(grid, at)) < reach && along.run.segment.add(t)
    )
  }

  fitToCells(): boolean {
    const { from, to, along, owner, axis } = this
    const cells = Math.abs(to[axis] - from[axis]) - OVERLENGTH
    if (cells <= 1) return false
    const { segment } = along.run
    const count = Math.ceil(
      Math.max(cells, Math.sqrt(segment.errorOf(along.from, along.to) / segment.tolerance)),
    )
    owner.setting.spend(count)
    const before = segment.ts.length
    for (let k = 1; k < count; k++) {
      const value = owner.axes[axis].parameterAt(lerp(from[axis], to[axis], k / count))
      segment.add(along.run.solve(axis, value, along.from, along.to))
    }
    return segment.ts.length > before
  }
}

/** What all chords along a seam or a pole have. */
const STRAIGHT = { error: 0, sag: () => 0, fitToCells: () => false, cutAcrossFrom: () => false }

export class GridRings {
  private readonly runs = new Map<PatchCurve, EdgeRun>()
  /** The points of seams and poles that lie on no edge. */
  private readonly borderIds = new Map<string, number>()
  /** For each side of the grid, the places along it at which chords were halved. */
  private readonly halvings = new Map<number, number[]>()

  /** Gives the edges a point wherever they pass from one patch to the next. */
  constructor(
    readonly domain: GridDomain,
    readonly axes: readonly GridAxis[],
    readonly setting: FaceSetting,
  ) {
    for (const own of domain.loops.flat()) {
      if (!own.edge) continue
      const segment = setting.edges[own.edge.coedge.edge][own.edge.segment]
      this.runs.set(own, new EdgeRun(own, segment))
      segment.add(own.edge.from)
      segment.add(own.edge.to)
    }
  }

  placeOf([u, v]: Vector): Vector {
    return [this.axes[0].placeOf(u), this.axes[1].placeOf(v)]
  }

  /** A number for the seam or pole on which the parameter `axis` puts the point; −1 if there is none. */
  private sideOf(at: Vector, axis: number): number {
    const { counts, isClosed, poles } = this.domain.grid
    if (at[axis] !== 0 && at[axis] !== counts[axis]) return -1
    if (isClosed[axis]) return 2 * axis
    return poles.some((pole) => pole.axis === axis && pole.at === at[axis])
      ? 2 * axis + Math.sign(at[axis])
      : -1
  }

  private poleOf(at: Vector): number {
    return this.domain.grid.poles.findIndex((pole) => at[pole.axis] === pole.at)
  }

  /** The same for all parameters that stand for one point. */
  private keyOf(at: Vector): string {
    const { counts, isClosed } = this.domain.grid
    const pole = this.poleOf(at)
    return pole >= 0 ? `${pole}` : at.map((own, axis) => (isClosed[axis] ? own % counts[axis] : own)).join()
  }

  private stopsOnEdge(own: PatchCurve): Stop[] {
    const [run, { from, to }] = [this.runs.get(own)!, own.edge!]
    const { ts, ids } = run.segment
    const [first, last] = [run.segment.nearest(from), run.segment.nearest(to)]
    const step = Math.sign(last - first)
    const stops: Stop[] = first === last ? [{ id: ids[first], at: startOf(own.curve) }] : []
    for (let k = first; k !== last; k += step) {
      const along = { run, from: k === first ? from : ts[k], to: k + step === last ? to : ts[k + step] }
      stops.push({ id: ids[k], at: k === first ? startOf(own.curve) : run.at(ts[k]), along })
    }
    return [...stops, { id: ids[last], at: endOf(own.curve) }]
  }

  /** A function that gives the stops along a curve without an edge: at grid lines, and where `onEdges` touch its side. */
  private borderStops(onEdges: Iterable<Stop[]>): (own: PatchCurve) => Stop[] {
    const { points } = this.setting
    const { grid } = this.domain
    const edgeIds = new Map<string, number>()
    const touches: number[][] = [[], [], [], []]
    for (const stops of onEdges)
      for (const { id, at } of stops)
        for (const axis of [0, 1]) {
          if (this.sideOf(at, axis) < 0) continue
          touches[this.sideOf(at, axis)].push(at[1 - axis])
          edgeIds.set(this.keyOf(at), id)
        }
    const stationsOf = (side: number): number[] => {
      const along = 1 - (side >> 1)
      const { lines, places } = this.axes[along]
      const crowded = new Set<number>()
      for (const at of touches[side]) {
        const k = intervalOf(lines, at)
        const share = (this.axes[along].placeOf(at) - places[k]) / (places[k + 1] - places[k])
        if (Math.min(share, 1 - share) < CLEARANCE) crowded.add(k + Math.round(share))
      }
      const kept = lines.filter((at, k) => !crowded.has(k) || at % grid.counts[along] === 0)
      const all = [...kept, ...touches[side], ...(this.halvings.get(side) ?? [])]
      return [...new Set(all)].sort((a, b) => a - b)
    }
    const stations: (number[] | undefined)[] = []
    const idAt = (at: Vector): number => {
      const key = this.keyOf(at)
      if (!edgeIds.has(key) && !this.borderIds.has(key))
        this.borderIds.set(key, points.push(pointOnGrid(grid, at)) - 1)
      return edgeIds.get(key) ?? this.borderIds.get(key)!
    }
    return ({ curve }) => {
      const [start, end] = [startOf(curve), endOf(curve)]
      const axis = start[0] === end[0] ? 0 : 1
      const side = start[axis] === end[axis] ? this.sideOf(start, axis) : -1
      // Anywhere else it only bridges the gap between two edges at their vertex.
      if (side < 0) return []
      const [from, to] = [start[1 - axis], end[1 - axis]]
      const own = (stations[side] ??= stationsOf(side)).filter((at) => (at - from) * (at - to) <= 0)
      return (from < to ? own : own.reverse()).map((station) => {
        const at = start.with(1 - axis, station)
        return { id: idAt(at), at }
      })
    }
  }

  /** One ring for each loop of the domain, from the points that the edges have now. */
  rings(): GridChord[][] {
    const onEdges = new Map([...this.runs.keys()].map((own) => [own, this.stopsOnEdge(own)]))
    const onBorder = this.borderStops(onEdges.values())
    const nodes = new Map<number | string, GridNode>()
    const { counts, isClosed } = this.domain.grid
    const thirdOf = (at: Vector, axis: number): number =>
      isClosed[axis] ? Math.round((2 * at[axis]) / counts[axis]) : 0
    const nodeOf = ({ id, at }: Stop): GridNode => {
      // A point is one node, unless it is at a pole, or the loops come to it from both sides of a seam.
      const key = this.poleOf(at) >= 0 ? `${id} ${at.join()}` : 9 * id + 3 * thirdOf(at, 0) + thirdOf(at, 1)
      return nodes.get(key) ?? nodes.set(key, nodeAt(id, at, this.placeOf(at))).get(key)!
    }
    return this.domain.loops.map((loop, outline) => {
      const stops = loop.flatMap((own) => onEdges.get(own) ?? onBorder(own))
      const own = stops.map(nodeOf)
      const ring: GridChord[] = []
      own.forEach((start, k) => {
        const end = own[(k + 1) % own.length]
        if (start !== end) ring.push(this.chordOf(start, end, outline, stops[k].along))
      })
      return ring
    })
  }

  private chordOf(start: GridNode, end: GridNode, outline: number, along: Stop['along']): GridChord {
    if (along) return new EdgeChord(start, end, outline, along, this)
    const [from, to] = [start.place, end.place]
    const halve = (): boolean => this.halveBorder(start.at, end.at)
    return { ...STRAIGHT, start, end, from, to, outline, halve }
  }

  private halveBorder(from: Vector, to: Vector): boolean {
    const axis = from[0] === to[0] ? 0 : 1
    const side = from[axis] === to[axis] ? this.sideOf(from, axis) : -1
    const middle = (from[1 - axis] + to[1 - axis]) / 2
    if (side < 0 || middle === from[1 - axis] || middle === to[1 - axis]) return false
    if (!this.halvings.get(side)?.push(middle)) this.halvings.set(side, [middle])
    return true
  }
}
