import { distance, type Vector } from '../numeric/vectors'

/** Buckets are this many gaps wide, so that few points are near enough to a wall to look behind it. */
const BUCKET = 64

const hashOf = (x: number, y: number, z: number): number =>
  (Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791)) >> 1

/** Numbers points in space so that those within `gap` of an earlier one get its number. */
export class Welder {
  /** The latest point of each bucket, and for each point the one before it there. */
  private readonly latest = new Map<number, number>()
  private readonly before: number[] = []

  /** `points` receives the new ones; others may be added to it, and are not welded to. */
  constructor(
    private readonly points: Vector[],
    private readonly gap: number,
    private readonly origin: Vector,
  ) {}

  /** The earliest point in reach is taken, so that equal points always get the same number. */
  weld(point: Vector): number {
    const { latest, before, points } = this
    let found = points.length
    this.forEachWithin(point, this.gap, (id) => (found = Math.min(found, id)))
    if (found < points.length) return found
    const key = hashOf(this.slot(point, 0, 0), this.slot(point, 1, 0), this.slot(point, 2, 0))
    while (before.length < found) before.push(-1)
    before.push(latest.get(key) ?? -1)
    latest.set(key, found)
    return points.push(point) - 1
  }

  /** Visits the welded points within a `reach` of a few gaps. */
  forEachWithin(point: Vector, reach: number, visit: (id: number) => void): void {
    for (let x = this.slot(point, 0, -reach); x <= this.slot(point, 0, reach); x++)
      for (let y = this.slot(point, 1, -reach); y <= this.slot(point, 1, reach); y++)
        for (let z = this.slot(point, 2, -reach); z <= this.slot(point, 2, reach); z++)
          for (let id = this.latest.get(hashOf(x, y, z)) ?? -1; id >= 0; id = this.before[id])
            if (distance(this.points[id], point) <= reach) visit(id)
  }

  private slot(point: Vector, axis: number, shift: number): number {
    return Math.round((point[axis] - this.origin[axis] + shift) / (BUCKET * this.gap))
  }
}
