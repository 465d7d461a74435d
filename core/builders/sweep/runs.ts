// The path of a sweep as runs: a line, an arc of one circle, or smoothly joined curves of any other kind. Each is
// measured by length, and carries a normal that does not turn about the tangent. That normal is found by double
// reflection (Wang, Jüttler, Zheng and Liu, 2008), which is exact in a plane and of fourth order in space.
import { jetAt, newJet, type Homogeneous } from '../../bernstein/homogeneous'
import { vectorIn } from '../../bernstein/net'
import { arcLengthOf, type ArcLength } from '../../curves/arcLength'
import { circleOf, isStraight, liesOnCircle, type Circle } from '../../curves/circle'
import { pointOn } from '../../curves/edit'
import { frameAt } from '../../curves/frame'
import { BESIDE_CUSP } from '../../numeric/tolerances'
import { lastAtMost } from '../../numeric/sorted'
import {
  add,
  angleBetween,
  clamp,
  dot,
  norm,
  reflection,
  rejection,
  scale,
  subtract,
  turnedWith,
  unit,
  type Vector,
} from '../../numeric/vectors'
import { makeCurve } from '../../shapes/make'
import { endOf, homogeneousOf, startOf } from '../../shapes/parts'
import type { BezierCurve } from '../../shapes/types'

/** In radians, between stations. The normal's error is of the order of its fourth power, over several hundred. */
const STATION_TURN = 1 / 32

/** A segment is halved at least and at most so often for its stations. */
const [LEAST_HALVINGS, MOST_HALVINGS] = [2, 30]

export interface Station {
  /** The length from the start of the run. */
  readonly at: number
  readonly point: Vector
  readonly tangent: Vector
  /** The derivative of the tangent by length. */
  readonly bend: Vector
  readonly normal: Vector
}

type Kind = 'line' | 'free' | Circle

interface MeasuredSegment {
  readonly curve: BezierCurve
  readonly h: Homogeneous
  readonly lengths: ArcLength
}

const jet = newJet()

export class Run {
  /** The lengths at which segments start, and the whole length. */
  readonly joints = [0]
  /** For each segment, close enough together to follow its bends. */
  readonly stations: Station[][] = []
  private readonly segments: MeasuredSegment[]

  /** `before` is the station from which the normal is carried on. */
  constructor(
    readonly kind: Kind,
    curves: readonly BezierCurve[],
    before: Pick<Station, 'tangent' | 'normal'>,
  ) {
    this.segments = curves.map((curve) => ({
      curve,
      h: homogeneousOf(curve, startOf(curve)),
      lengths: arcLengthOf(curve),
    }))
    for (const { lengths } of this.segments) this.joints.push(this.length + lengths.total)
    this.segments.forEach((_, index) => {
      const first = this.locate(index, this.joints[index])
      const row = [{ ...first, normal: turnedWith(before.normal, before.tangent, first.tangent) }]
      this.extend(row, index, this.joints[index + 1], 0)
      this.stations.push(row)
      before = row[row.length - 1]
    })
  }

  get length(): number {
    return this.joints[this.joints.length - 1]
  }

  get first(): Station {
    return this.stations[0][0]
  }

  get last(): Station {
    return this.stations.at(-1)!.at(-1)!
  }

  /** At a joint, that of the later segment unless `isEnd`. */
  stationAt(at: number, isEnd = false): Station {
    const later = Math.min(lastAtMost(this.joints, at), this.segments.length - 1)
    const index = isEnd && later > 0 && this.joints[later] === at ? later - 1 : later
    const row = this.stations[index]
    const from = row.findLast((station) => station.at <= at) ?? row[0]
    return from.at === at ? from : this.carry(from, index, at)
  }

  private locate(index: number, at: number): Omit<Station, 'normal'> {
    const { curve, h, lengths } = this.segments[index]
    const t = at >= this.joints[index + 1] ? 1 : lengths.parameterAt(at - this.joints[index])
    const inner = clamp(t, BESIDE_CUSP, 1 - BESIDE_CUSP)
    jetAt(h, t, jet)
    // A doubled control point leaves no velocity at its end.
    const isStill = norm(vectorIn(jet, 3)) < BESIDE_CUSP * lengths.total && inner !== t
    if (isStill) jetAt(h, inner, jet)
    const velocity = vectorIn(jet, 3)
    const along = unit(velocity) ?? frameAt(curve, t)!.tangent
    const bend = scale(rejection(vectorIn(jet, 6), along), 1 / (dot(velocity, velocity) || 1))
    return { at, point: pointOn(curve, t), tangent: isStill ? frameAt(curve, t)!.tangent : along, bend }
  }

  private carry(from: Station, index: number, at: number): Station {
    const to = this.locate(index, at)
    // The chord, from the two ends' tangents and bends. A difference of points would lose its digits in a short step.
    const chord = add(
      add(from.tangent, to.tangent),
      scale(subtract(from.bend, to.bend), this.kind === 'free' ? (at - from.at) / 6 : 0),
    )
    const mirrored = reflection(from.normal, chord)
    const normal = reflection(mirrored, subtract(to.tangent, reflection(from.tangent, chord)))
    return { ...to, normal: unit(rejection(normal, to.tangent))! }
  }

  private extend(row: Station[], index: number, at: number, halvings: number): void {
    const from = row[row.length - 1]
    const to = this.carry(from, index, at)
    const turn = Math.max(
      angleBetween(from.tangent, to.tangent),
      (at - from.at) * Math.max(norm(from.bend), norm(to.bend)),
    )
    const isFine =
      this.kind === 'line' || (halvings >= LEAST_HALVINGS && (this.kind !== 'free' || turn <= STATION_TURN))
    if (isFine || halvings === MOST_HALVINGS) return void row.push(to)
    this.extend(row, index, (from.at + at) / 2, halvings + 1)
    this.extend(row, index, at, halvings + 1)
  }
}

/** Segments in space, without cusps. A run ends where they turn by more than `smoothAngle`. `normal` is the first. */
export function runsOf(
  segments: readonly BezierCurve[],
  normal: Vector,
  smoothAngle: number,
  tolerance: number,
): Run[] {
  const groups: { kind: Kind; curves: BezierCurve[] }[] = []
  for (const curve of segments) {
    const kind = isStraight(curve.controlPoints, tolerance) ? 'line' : (circleOf(curve, tolerance) ?? 'free')
    const group = groups.at(-1)
    const last = group?.curves.at(-1)
    if (kind === 'line') {
      const goesOn =
        group?.kind === 'line' && isStraight([startOf(last!), endOf(last!), endOf(curve)], tolerance)
      const line = makeCurve([startOf(goesOn ? last! : curve), endOf(curve)])
      if (goesOn) group.curves = [line]
      else groups.push({ kind, curves: [line] })
      continue
    }
    const isAlike =
      typeof group?.kind === 'object' ? liesOnCircle(curve, group.kind, tolerance) : group?.kind === kind
    if (isAlike && angleBetween(frameAt(last!, 1)!.tangent, frameAt(curve, 0)!.tangent) <= smoothAngle)
      group!.curves.push(curve)
    else groups.push({ kind, curves: [curve] })
  }
  const runs: Run[] = []
  const start = { tangent: frameAt(segments[0], 0)!.tangent, normal }
  for (const { kind, curves } of groups) runs.push(new Run(kind, curves, runs.at(-1)?.last ?? start))
  return runs
}
