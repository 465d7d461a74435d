// This folder holds shapes as queries see them, built on first use and cached. Start here: the index of a curve, path
// or region is one list of segments with a tree of boxes over it. Each segment is halved on demand into cells
// (curveCell.ts) until a cell is so flat that Newton's method (projection.ts) cannot miss the foot of a point on it.
// curveFeet.ts keeps one foot for each branch, and closestOnCurves.ts the nearest of all.
//
// surfaceIndex.ts, patchCell.ts and surfaceFeet.ts do the same for surfaces. A plane cubic seldom needs cells
// (cubic.ts). gapBound.ts and gapTargets.ts prove that a curve stays near another shape, and nearRegion.ts finds
// which points of a patch near a curve are connected.
import { jetAt, newJet, pointAt, type Homogeneous } from '../bernstein/homogeneous'
import { findCusps } from '../curves/cusps'
import { boxAround, boxDiagonal, type Box } from '../numeric/boxes'
import { triple } from '../numeric/doubles'
import { arithmeticNoise, coordinateRounding, defaultTolerance } from '../numeric/tolerances'
import { zOf, type Vector } from '../numeric/vectors'
import { cachedPerShape } from '../shapes/cache'
import { controlBox, dimensionOf, endOf, homogeneousOf, startOf } from '../shapes/parts'
import type { BezierCurve, CurveLocation, CurveShape } from '../shapes/types'
import { BoxTree } from '../spatial/boxTree'
import { asCubic, type Cubic } from './cubic'
import { CurveCell } from './curveCell'

/** An end or a cusp: a point that is reported exactly, and where an overlap may end. */
export interface Breakpoint {
  readonly t: number
  /** Relative to the segment's origin. */
  readonly point: Vector
}

/** The distance between a point in space and three numbers of a list. */
export const distanceAt = (points: readonly number[], at: number, point: Vector): number =>
  Math.sqrt(
    (points[at] - point[0]) ** 2 + (points[at + 1] - point[1]) ** 2 + (points[at + 2] - point[2]) ** 2,
  )

const jet = /* @__PURE__ */ newJet()

export class PreparedSegment {
  readonly box: Box
  /** The curve's start, in space. Working forms are relative to it. */
  readonly origin: Vector
  readonly end: Vector
  /** The neighbours across its joints. */
  next: PreparedSegment | undefined = undefined
  previous: PreparedSegment | undefined = undefined
  private readonly isPlane: boolean
  private form: Homogeneous | undefined = undefined
  private quick: Cubic | null | undefined = undefined
  private tree: CurveCell | undefined = undefined
  private turns: readonly number[] | undefined = undefined
  private stops: readonly Breakpoint[] | undefined = undefined

  /** `order` counts through the whole shape, `index` through one path. */
  constructor(
    readonly curve: BezierCurve,
    readonly order: number,
    readonly index: number,
    readonly path: number | undefined,
  ) {
    this.box = boxAround(curve.controlPoints)
    const start = startOf(curve)
    const end = endOf(curve)
    this.end = triple(end[0], end[1], zOf(end))
    this.isPlane = start.length === 2
    this.origin = triple(start[0], start[1], zOf(start))
  }

  get root(): CurveCell {
    return (this.tree ??= this.buildRoot())
  }

  get h(): Homogeneous {
    return (this.form ??= this.quick?.h ?? homogeneousOf(this.curve, this.origin))
  }

  /** For the fast paths, if they apply. */
  get cubic(): Cubic | null {
    return this.quick === undefined ? (this.quick = asCubic(this.curve, this.box)) : this.quick
  }

  get cusps(): readonly number[] {
    return (this.turns ??= findCusps(this.h, coordinateRounding(this.box)).map(({ t }) => t))
  }

  get breakpoints(): readonly Breakpoint[] {
    return (this.stops ??= [0, ...this.cusps, 1].map((t) => ({ t, point: pointAt(this.h, t) })))
  }

  /** The point relative to the origin, in space. */
  toLocal(point: Vector): number[] {
    const { origin } = this
    return triple(point[0] - origin[0], point[1] - origin[1], (point.length > 2 ? point[2] : 0) - origin[2])
  }

  /** Whether either end is within `reach` of a point that is relative to the origin. */
  hasEndNear(local: Vector, reach: number): boolean {
    const { points } = this.root
    return distanceAt(points, 0, local) <= reach || distanceAt(points, points.length - 3, local) <= reach
  }

  /** In the model, in the curve's dimension; exact at the ends. */
  pointAt(t: number): number[] {
    if (t === 0 || t === 1) {
      const end = t === 0 ? this.origin : this.end
      return this.isPlane ? [end[0], end[1]] : [end[0], end[1], end[2]]
    }
    const { origin } = this
    jetAt(this.h, t, jet)
    const x = origin[0] + jet[0]
    const y = origin[1] + jet[1]
    return this.isPlane ? [x, y] : [x, y, origin[2] + jet[2]]
  }

  locationAt(t: number): CurveLocation {
    const { path, index } = this
    const point = this.pointAt(t)
    return path === undefined ? { index, t, point } : { path, index, t, point }
  }

  private buildRoot(): CurveCell {
    return new CurveCell(this.h, 0, 1, arithmeticNoise(boxDiagonal(this.box)), () => this.cusps)
  }
}

/** A parameter on a path. */
export interface CurveParameter {
  readonly segment: PreparedSegment
  readonly t: number
}

export const byCurveParameter = (a: CurveParameter, b: CurveParameter): number =>
  a.segment.order - b.segment.order || a.t - b.t

export interface CurveIndex {
  readonly segments: readonly PreparedSegment[]
  /** Over the segments' boxes. */
  readonly tree: BoxTree
  readonly box: Box
  readonly dimension: number
  readonly tolerance: number
  readonly rounding: number
}

export const indexSegments = (
  segments: readonly PreparedSegment[],
  box: Box,
  dimension: number,
): CurveIndex => ({
  segments,
  tree: new BoxTree(segments.map((segment) => segment.box)),
  box,
  dimension,
  tolerance: defaultTolerance(box),
  rounding: coordinateRounding(box),
})

/** A lone curve has no joint: if it returns to its start, that is a double point. */
export function prepareSegments(shape: CurveShape): PreparedSegment[] {
  const segments: PreparedSegment[] = []
  const addChain = (curves: readonly BezierCurve[], closed: boolean, path?: number): void => {
    const first = segments.length
    curves.forEach((curve, index) => segments.push(new PreparedSegment(curve, first + index, index, path)))
    for (let k = 0; k < curves.length - (closed ? 0 : 1); k++) {
      const [before, after] = [segments[first + k], segments[first + ((k + 1) % curves.length)]]
      before.next = after
      after.previous = before
    }
  }
  if (shape.type === 'bezierCurve') addChain([shape], false)
  else if (shape.type === 'bezierPath') addChain(shape.segments, shape.closed)
  else shape.paths.forEach((path, k) => addChain(path.segments, true, k))
  return segments
}

export const curveIndexOf = /* @__PURE__ */ cachedPerShape((shape: CurveShape) =>
  indexSegments(prepareSegments(shape), controlBox([shape]), dimensionOf(shape)),
)

export interface SegmentInterval {
  readonly segment: PreparedSegment
  readonly from: number
  readonly to: number
}

/** Whether the path leads forward from `start` to `end`, with `test` true of each interval on the way. */
export function everyIntervalForward(
  start: CurveParameter,
  end: CurveParameter,
  test: (interval: SegmentInterval) => boolean,
): boolean {
  if (start.segment.path !== end.segment.path) return false
  let segment: PreparedSegment | undefined = start.segment
  for (let from = start.t; segment; from = 0, segment = segment.next) {
    if (segment === end.segment && from <= end.t) return from === end.t || test({ segment, from, to: end.t })
    if (from < 1 && !test({ segment, from, to: 1 })) return false
  }
  return false
}

/** The same in either direction; a closed path has two ways round. */
export const everyIntervalBetween = (
  a: CurveParameter,
  b: CurveParameter,
  test: (interval: SegmentInterval) => boolean,
): boolean => everyIntervalForward(a, b, test) || everyIntervalForward(b, a, test)
