// Closes the seams between sheets and caps. Every border takes every border point that lies on it, so two that
// run together get the same points, whatever their direction, degree, parametrisation or extent.
import { boxAround, boxDiagonal, padBox } from '../numeric/boxes'
import { distance, type Vector } from '../numeric/vectors'
import { invertOnCurves } from '../prepared/curveFeet'
import { curveIndexOf } from '../prepared/curveIndex'
import type { BezierCurve } from '../shapes/types'
import { BoxTree } from '../spatial/boxTree'

/** A point of the mesh, at a parameter of some line. */
export interface Stop {
  t: number
  id: number
}

export interface Border {
  curve: BezierCurve
  /** In order after each `share`. */
  stops: Stop[]
}

const byParameter = (a: Stop, b: Stop): number => a.t - b.t

/** Buckets are this many gaps wide, so that few points are near enough to a wall to look behind it. */
const BUCKET = 64

export class Seams {
  readonly borders: Border[] = []
  private readonly buckets = new Map<number, number[]>()
  private unshared: number[] = []
  private tree: BoxTree | undefined

  /** Border points within `gap` of each other are one. */
  constructor(
    readonly points: Vector[],
    readonly gap: number,
    private readonly origin: Vector,
  ) {}

  /** The index of a border point, which is added unless there is one in that place. */
  weld(point: Vector): number {
    const { gap, origin, buckets, points } = this
    const slot = (axis: number, shift: number): number =>
      Math.round((point[axis] - origin[axis] + shift) / (BUCKET * gap))
    const keyOf = (x: number, y: number, z: number): number =>
      (Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791)) >> 1
    for (let x = slot(0, -gap); x <= slot(0, gap); x++)
      for (let y = slot(1, -gap); y <= slot(1, gap); y++)
        for (let z = slot(2, -gap); z <= slot(2, gap); z++)
          for (const id of buckets.get(keyOf(x, y, z)) ?? [])
            if (distance(points[id], point) <= gap) return id
    const id = points.push(point) - 1
    const key = keyOf(slot(0, 0), slot(1, 0), slot(2, 0))
    buckets.set(key, [...(buckets.get(key) ?? []), id])
    this.unshared.push(id)
    return id
  }

  /** All borders must be added before the first `share`. One that is only a point needs no seam. */
  add(border: Border): void {
    if (boxDiagonal(boxAround(border.curve.controlPoints)) > this.gap) this.borders.push(border)
  }

  /** Gives each point welded since the last call to all borders that pass through it. `added` have new stops. */
  share(added: readonly Border[] = []): void {
    const { borders, points, gap } = this
    if (borders.length === 0) return
    this.tree ??= new BoxTree(borders.map(({ curve }) => boxAround(curve.controlPoints)))
    const changed = new Set(added)
    const known = new Map<Border, Set<number>>()
    for (const id of this.unshared) {
      for (const index of this.tree.overlapping(padBox([points[id], points[id]], gap))) {
        const border = borders[index]
        const { curve, stops } = border
        if (!known.has(border)) known.set(border, new Set(stops.map((stop) => stop.id)))
        if (known.get(border)!.has(id)) continue
        changed.add(border)
        // The ends keep their places at the ends of the order.
        for (const { t } of invertOnCurves(curveIndexOf(curve), points[id], gap))
          stops.push({ t: Math.min(Math.max(t, Number.MIN_VALUE), 1 - Number.EPSILON / 2), id })
      }
    }
    for (const { stops } of changed) stops.sort(byParameter)
    this.unshared = []
  }
}
