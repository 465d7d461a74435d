// The points of a solid's mesh along its edges. They are kept once, by their parameter on the edge, and both faces
// take all of them. So the mesh has no cracks, however far an edge lies from its faces.
import type { Homogeneous } from '../../bernstein/homogeneous'
import { pointOn } from '../../curves/edit'
import { boxAround, boxDiagonal } from '../../numeric/boxes'
import { doubles } from '../../numeric/doubles'
import { distance, lerp, subtract, type Vector } from '../../numeric/vectors'
import { footOnCurve } from '../../prepared/projection'
import { endOf, homogeneousOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierSolid } from '../../shapes/types'
import { chordError, partsFor } from '../planarFaces'

/** The place of the last of some ascending values that is at most `value`, kept off the last place. */
export function intervalOf(values: ArrayLike<number>, value: number): number {
  let low = 0
  for (let high = values.length - 2; low < high;) {
    const middle = (low + high + 1) >> 1
    if (values[middle] <= value) low = middle
    else high = middle - 1
  }
  return low
}

/** Two faces find one place on their edge within this many times the edge's distance from them. */
const SAME_PLACE = 4

/** However wide its gap, a segment has room for this many chords. */
const ROOM = 32

/** One segment of an edge, with its points in order. */
export class SegmentPoints {
  readonly ts = [0, 1]
  private readonly h: Homogeneous
  /** No two of its points are closer. */
  private readonly spacing: number
  /** The last chord that was measured from each t. */
  private readonly measured = new Map<number, { to: number; error: number }>()

  constructor(
    readonly curve: BezierCurve,
    readonly ids: number[],
    private readonly points: Vector[],
    reach: number,
    gap: number,
    /** The finer of its faces' tolerances. */
    readonly tolerance: number,
    private readonly onChange: () => void,
  ) {
    this.h = homogeneousOf(curve, startOf(curve))
    const size = boxDiagonal(boxAround(curve.controlPoints))
    this.spacing = Math.max(2 * gap, Math.min(SAME_PLACE * reach, size / ROOM))
  }

  /** The place in `ts` that is nearest to t. */
  nearest(t: number): number {
    const k = intervalOf(this.ts, t)
    return t - this.ts[k] <= this.ts[k + 1] - t ? k : k + 1
  }

  /** Returns `false` if there is a point there already. */
  add(t: number): boolean {
    const { ts, ids, points } = this
    const k = intervalOf(ts, t)
    if (!(t > ts[k] && t < ts[k + 1])) return false
    const point = doubles(pointOn(this.curve, t))
    const near = this.nearest(t)
    if (distance(point, points[ids[near]]) <= this.spacing && this.errorOf(t, ts[near]) <= this.spacing)
      return false
    ts.splice(k + 1, 0, t)
    ids.splice(k + 1, 0, points.push(point) - 1)
    this.onChange()
    return true
  }

  /** Adds the foot of a point, if that is between two parameters and within `reach`. */
  addFoot(point: Vector, from: number, to: number, reach: number): boolean {
    const foot = footOnCurve(this.h, subtract(point, startOf(this.curve)), (from + to) / 2, from, to)
    return foot.distance < reach && this.add(foot.t)
  }

  /** A bound on the distance of the segment from its chord between two parameters. */
  errorOf(from: number, to: number): number {
    if (from > to) return this.errorOf(to, from)
    if (this.measured.get(from)?.to !== to)
      this.measured.set(from, { to, error: chordError(this.h, from, to) })
    return this.measured.get(from)!.error
  }

  /** Divides the chords that are too far from the segment. `spend` hears of new points first, and may throw. */
  refine(spend: (points: number) => void): void {
    const { ts, tolerance } = this
    for (let k = 0; k + 1 < ts.length;) {
      const [from, to, before] = [ts[k], ts[k + 1], ts.length]
      const error = this.errorOf(from, to)
      if (error > tolerance) {
        const count = partsFor(this.curve, error, tolerance)
        spend(count)
        for (let part = 1; part < count; part++) this.add(lerp(from, to, part / count))
      }
      if (ts.length === before) k++
    }
  }
}

/** By edge and segment. The solid's vertices become the first `points`, which must be empty. */
export function edgePointsOf(
  { vertices, edges }: BezierSolid,
  points: Vector[],
  gap: number,
  toleranceOf: (edge: number) => number,
  onChange: (edge: number) => void,
): SegmentPoints[][] {
  for (const vertex of vertices) points.push(doubles(vertex))
  return edges.map(({ path: { segments }, start, end, tolerance }, edge) => {
    const joints = segments.slice(0, -1).map((curve) => points.push(doubles(endOf(curve))) - 1)
    const ids = [start, ...joints, end]
    return segments.map(
      (curve, k) =>
        new SegmentPoints(curve, ids.slice(k, k + 2), points, tolerance + gap, gap, toleranceOf(edge), () =>
          onChange(edge),
        ),
    )
  })
}
