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
    const { gap, origin, latest, before, points } = this
    const slot = (axis: number, shift: number): number =>
      Math.round((point[axis] - origin[axis] + shift) / (BUCKET * gap))
    let found = points.length
    for (let x = slot(0, -gap); x <= slot(0, gap); x++)
      for (let y = slot(1, -gap); y <= slot(1, gap); y++)
        for (let z = slot(2, -gap); z <= slot(2, gap); z++)
          for (let id = latest.get(hashOf(x, y, z)) ?? -1; id >= 0; id = before[id])
            if (id < found && distance(points[id], point) <= gap) found = id
    if (found < points.length) return found
    const key = hashOf(slot(0, 0), slot(1, 0), slot(2, 0))
    while (before.length < found) before.push(-1)
    before.push(latest.get(key) ?? -1)
    latest.set(key, found)
    return points.push(point) - 1
  }
}
