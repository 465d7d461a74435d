// The field of a 2D path: the profile of an extrusion, or the meridian of a revolve. Beyond an end, the path goes on along
// its tangent.
import { jetAt, newJet } from '../../bernstein/homogeneous'
import { frameAt } from '../../curves/frame'
import { boxDiagonal } from '../../numeric/boxes'
import { SINGULAR_SPEED } from '../../numeric/tolerances'
import { angleBetween, clamp, distance, type Vector } from '../../numeric/vectors'
import { closestOnCurves } from '../../prepared/closestOnCurves'
import { curveIndexOf, type CurveIndex, type PreparedSegment } from '../../prepared/curveIndex'
import { footOnCurve } from '../../prepared/projection'
import type { BezierPath } from '../../shapes/types'
import { TRUSTED_SHARE } from './field'

interface ProfileSample {
  /** The path parameter of the foot. */
  readonly at: number
  /** Positive on the path's right. */
  readonly height: number
  readonly normal: Vector
  readonly bend: number
  /** From the foot. It exceeds the height beyond an end. */
  readonly distance: number
}

/** The bend is measured over this many parts of a segment. Curvature would not do: a doubled control point has no bound on it. */
const PARTS = 8

const jet = /* @__PURE__ */ newJet()

function tangentOn(segment: PreparedSegment, t: number): Vector {
  jetAt(segment.h, t, jet)
  const speed = Math.sqrt(jet[3] * jet[3] + jet[4] * jet[4])
  return speed > SINGULAR_SPEED * segment.root.size
    ? [jet[3] / speed, jet[4] / speed]
    : (frameAt(segment.curve, t)?.tangent ?? [1, 0])
}

export class ProfileField {
  private readonly index: CurveIndex
  private readonly bends: number[][] = []

  constructor(readonly path: BezierPath) {
    this.index = curveIndexOf(path)
  }

  get period(): number {
    return this.path.closed ? this.path.segments.length : Infinity
  }

  /** `near` is the path parameter of a foot nearby. Without it, the foot is the nearest of all. */
  sample(point: Vector, near?: number): ProfileSample {
    const local = near === undefined ? undefined : this.descend(point, near)
    if (local && local.distance <= TRUSTED_SHARE * local.bend) return local
    const { segment, t } = closestOnCurves(this.index, point)!
    // The search may give a joint for a foot that is only next to it.
    return t % 1 === 0 ? this.descend(point, segment.index + t) : this.sampleAt(segment, t, point)
  }

  holds(point: Vector, reach: number): boolean {
    const { segments, tree } = this.index
    const mayHold = tree.nearest(
      point,
      reach,
      (k) => segments[k].root.clearance(segments[k].toLocal(point)) <= reach,
    )
    return mayHold >= 0 && closestOnCurves(this.index, point)!.distance <= reach
  }

  private descend(point: Vector, at: number): ProfileSample {
    const { segments } = this.index
    let segment = segments[clamp(Math.floor(at), 0, segments.length - 1)]
    let { t } = footOnCurve(segment.h, segment.toLocal(point), at - segment.index)
    const end = t
    for (let hops = 0; hops < segments.length && t === end && end % 1 === 0; hops++) {
      const next = end === 0 ? segment.previous : segment.next
      if (!next) break
      t = footOnCurve(next.h, next.toLocal(point), 1 - end).t
      segment = next
    }
    return this.sampleAt(segment, t, point)
  }

  private sampleAt(segment: PreparedSegment, t: number, point: Vector): ProfileSample {
    const bend = (this.bends[segment.index] ??= this.bendsOf(segment))[
      Math.min(Math.floor(t * PARTS), PARTS - 1)
    ]
    const tangent = tangentOn(segment, t)
    const x = point[0] - segment.origin[0] - jet[0]
    const y = point[1] - segment.origin[1] - jet[1]
    return {
      at: segment.index + t,
      height: x * tangent[1] - y * tangent[0],
      normal: [tangent[1], -tangent[0]],
      bend,
      distance: Math.sqrt(x * x + y * y),
    }
  }

  private bendsOf(segment: PreparedSegment): number[] {
    const size = boxDiagonal(this.index.box)
    const radii = Array.from({ length: PARTS }, (_, k) => {
      const [from, to] = [k / PARTS, (k + 1) / PARTS]
      const turn = angleBetween(tangentOn(segment, from), tangentOn(segment, to))
      return distance(segment.pointAt(from), segment.pointAt(to)) / turn || size
    })
    // A step that starts on a straight stretch is not to pass over the whole of a bend after it.
    const most = Math.min(size, 2 * segment.root.size) || size
    return radii.map((radius, k) =>
      Math.min(most, radius, 2 * (radii[k - 1] ?? most), 2 * (radii[k + 1] ?? most)),
    )
  }
}
