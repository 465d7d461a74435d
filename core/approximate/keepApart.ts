// Each outline is fitted on its own, so the fits of two that touch, or are closer than the tolerance, may cross. Where
// they do, both are fitted again in intervals that end at the points of contact, which a fit keeps. What still crosses
// is halved and fitted more closely, there and nowhere else, until nothing does.
import { pointOn, sliceCurve } from '../curves/edit'
import { padBox } from '../numeric/boxes'
import { coordinateRounding, writtenRounding } from '../numeric/tolerances'
import type { Vector } from '../numeric/vectors'
import { nestingOf } from '../planar/nesting'
import { feetOnSegment } from '../prepared/curveFeet'
import { curveIndexOf, type PreparedSegment } from '../prepared/curveIndex'
import { AS_RESULT, crossingsOf, surveyOf, type Crossing, type Survey } from '../queries/outlines/crossings'
import { makePath, makeRegion } from '../shapes/make'
import { controlBox, curveDegree, segmentsOf, startOf } from '../shapes/parts'
import { knownAs, simplicityOf } from '../shapes/simplicity'
import type { BezierCurve, BezierPath, BezierRegion, CurveShape } from '../shapes/types'
import type { Approximation } from './fitShape'

/** A fit that keeps the ends of a path. */
export type CurveFitting = (shape: CurveShape, tolerance: number) => Approximation

/** A part of an outline, with its fit. */
interface Interval {
  readonly source: BezierPath
  readonly tolerance: number
  readonly fitted: readonly BezierCurve[]
  readonly errorBound: number
}

/** The parameters at which to cut each segment, by its index. */
type Cuts = Map<number, number[]>

/** A contact this near a joint, in t, is at the joint: a tangent has moved by the square of it. */
const AT_JOINT = 1e-6

/** Each round quarters the error, and this many take it from an outline's size to `FINEST`. */
const MOST_ROUNDS = 16

/** Of `writtenRounding`. Two fits that are this close to their outlines cannot cross by more than a result may. */
const FINEST = 1 / 16

/** The fit of one outline, in intervals that can be refined one by one. */
class OutlineFit {
  private intervals: Interval[]
  private readonly finest: number
  /** What cutting a segment, round after round, can move it by. */
  private readonly rounding: number
  private hasContacts = false

  constructor(
    private readonly source: BezierPath,
    first: Approximation,
    private readonly fit: CurveFitting,
    private readonly tolerance: number,
  ) {
    const box = controlBox([source])
    const degree = source.segments.reduce((highest, curve) => Math.max(highest, curveDegree(curve)), 1)
    this.rounding = 2 * MOST_ROUNDS * degree * coordinateRounding(box)
    this.finest = Math.max(FINEST * writtenRounding(box), 64 * this.rounding)
    this.intervals = [{ source, tolerance, fitted: segmentsOf(first.shape), errorBound: first.errorBound }]
  }

  get result(): Approximation<BezierPath> {
    const { intervals, source } = this
    const segments = intervals.flatMap(({ fitted }) => fitted)
    return {
      shape: makePath(segments, true, source.color),
      errorBound: intervals.reduce((most, { errorBound }) => Math.max(most, errorBound), 0),
    }
  }

  /** Fits again: the first time between the `contacts`, and later more closely near the points. Says whether it could. */
  refine(points: readonly Vector[], contacts: Cuts | undefined): boolean {
    const before = this.intervals
    if (before[0].errorBound > this.finest && contacts && !this.hasContacts)
      this.intervals = this.cut(before[0], contacts, this.tolerance - this.rounding)
    else {
      const cuts = this.halvingsNear(points)
      if (cuts.size === 0) return false
      this.intervals = before.flatMap((interval) => {
        const own = cuts.get(interval)
        return own ? this.cut(interval, own, interval.errorBound / 4) : interval
      })
    }
    return (this.hasContacts = true)
  }

  private halvingsNear(points: readonly Vector[]): Map<Interval, Cuts> {
    const owners = this.intervals.flatMap((interval) =>
      interval.source.segments.map((curve, index) => ({ interval, curve, index })),
    )
    const curves = owners.map(({ curve }) => curve)
    const curveIndex = curveIndexOf(makePath(curves, true))
    const cuts = new Map<Interval, Cuts>()
    const isRefinable = ({ order }: PreparedSegment): boolean =>
      owners[order].interval.errorBound > this.finest && curveDegree(curves[order]) > 1
    const halve = ({ order }: PreparedSegment): void => {
      const { interval, index } = owners[order]
      // A segment is first fitted on its own, which is often enough.
      const parameters = interval.source.segments.length > 1 ? [0, 1] : [0, 0.5, 1]
      cuts.set(interval, (cuts.get(interval) ?? new Map<number, number[]>()).set(index, parameters))
    }
    for (const point of points) {
      for (const order of curveIndex.tree.overlapping(padBox([point, point], 2 * this.tolerance))) {
        const segment = curveIndex.segments[order]
        const { errorBound } = owners[order].interval
        const reach = 2 * Math.max(errorBound, this.finest)
        if (
          curveDegree(segment.curve) === 1 ||
          feetOnSegment(segment, segment.toLocal(point), reach, 0).length === 0
        )
          continue
        if (isRefinable(segment)) halve(segment)
        // Fits may cross where they are close to their outlines because they are not so beside it.
        for (const side of [segment.previous!, segment.next!])
          if (isRefinable(side) && owners[side.order].interval.errorBound > 2 * errorBound) halve(side)
      }
    }
    return cuts
  }

  /** The parts of the segments that are cut are fitted within `closer`, and the rest as before. */
  private cut({ source, tolerance }: Interval, cuts: Cuts, closer: number): Interval[] {
    const intervals: Interval[] = []
    let curves: BezierCurve[] = []
    let allowed = Math.min(tolerance, this.tolerance - this.rounding)
    const usual = allowed
    const close = (): void => {
      if (curves.length > 0) intervals.push(this.fitInterval(makePath(curves, false), allowed))
      ;[curves, allowed] = [[], usual]
    }
    source.segments.forEach((curve, index) => {
      const own = cuts.get(index) ?? []
      const add = (from: number, to: number): void => {
        curves.push(sliceCurve(curve, from, to))
        if (own.length > 0) allowed = Math.min(allowed, closer)
      }
      let from = 0
      for (const t of own.toSorted((x, y) => x - y)) {
        if (t - from > AT_JOINT) add(from, (from = t > 1 - AT_JOINT ? 1 : t))
        close()
      }
      if (from < 1) add(from, 1)
    })
    close()
    return intervals
  }

  private fitInterval(source: BezierPath, tolerance: number): Interval {
    const { shape, errorBound } = this.fit(source, tolerance)
    const bound = Math.min(errorBound + this.rounding, this.tolerance)
    return { source, tolerance, fitted: segmentsOf(shape), errorBound: bound }
  }
}

function contactsByPath(region: BezierRegion, { hits }: Survey): Map<number, Cuts> {
  const contacts = new Map<number, Cuts>()
  for (const { path, index, t } of hits) {
    if (curveDegree(region.paths[path!].segments[index]) === 1) continue
    const cuts = contacts.get(path!) ?? new Map<number, number[]>()
    contacts.set(path!, cuts.set(index, [...(cuts.get(index) ?? []), t]))
  }
  return contacts
}

/** A point near which the fits of some paths are at fault. */
interface Fault {
  readonly point: Vector
  readonly paths: readonly (number | null)[]
}

/** A small outline can lie between a curve and its fit, and so change sides without a crossing. */
function changedSides(source: BezierRegion, fitted: BezierRegion): Fault[] {
  if (source.paths.length < 2) return []
  const after = nestingOf(fitted)
  return nestingOf(source).flatMap(({ parent }, k) =>
    parent === after[k].parent
      ? []
      : { point: startOf(source.paths[k].segments[0]), paths: [parent, after[k].parent] },
  )
}

const pairKey = (first: number, second: number): string => `${first} ${second}`

const pairOf = ({ a, b }: Crossing): string => pairKey(a.path!, b.path!)

/**
 * The fit of each of the region's paths, from the `first` fits of them, such that no two cross unless their paths do.
 * `isSimple` says that none crosses at all.
 */
export function keepApart(
  source: BezierRegion,
  first: readonly Approximation<BezierPath>[],
  fit: CurveFitting,
  tolerance: number,
): { fits: Approximation<BezierPath>[]; isSimple: boolean } {
  const fits = first.slice()
  const outlines: OutlineFit[] = []
  let survey: Survey | undefined
  let given: Set<string> | undefined
  let contacts: Map<number, Cuts> | undefined
  let crossings: Crossing[] = []
  const changed = new Set(fits.keys())
  for (let round = 0; ; round++) {
    const fitted = makeRegion(fits.map(({ shape }) => shape))
    // What is known of two fits holds until one of them changes, and fits of paths that cross are left to cross.
    const settled = new Set(crossings.map(pairOf).filter((pair) => given!.has(pair)))
    const isOpen = (j: number, k: number): boolean =>
      (changed.has(j) || changed.has(k)) && !settled.has(pairKey(j, k))
    crossings = [
      ...crossings.filter(({ a, b }) => !isOpen(a.path!, b.path!)),
      ...crossingsOf(fitted, AS_RESULT, round === 0 ? undefined : isOpen),
    ]
    if (crossings.length > 0)
      given ??= new Set(
        simplicityOf(source) === 'simple' ? [] : (survey ??= surveyOf(source)).faults.map(pairOf),
      )
    const faults =
      crossings.length === 0
        ? changedSides(source, fitted)
        : crossings
            .filter((crossing) => !given!.has(pairOf(crossing)))
            .map(({ a, b }): Fault => ({
              point: pointOn(fitted.paths[a.path!].segments[a.index], a.t),
              paths: [a.path!, b.path!],
            }))
    const pointsByPath: Vector[][] = []
    for (const { point, paths } of faults)
      for (const k of paths) if (k !== null) (pointsByPath[k] ??= []).push(point)
    changed.clear()
    if (round < MOST_ROUNDS) {
      pointsByPath.forEach((points, k) => {
        const outline = (outlines[k] ??= new OutlineFit(source.paths[k], first[k], fit, tolerance))
        contacts ??= contactsByPath(source, (survey ??= surveyOf(source)))
        if (!outline.refine(points, contacts.get(k))) return
        fits[k] = outline.result
        changed.add(k)
      })
    }
    if (changed.size === 0) return { fits, isSimple: crossings.length === 0 }
  }
}

/** `fit` of a checked shape. The fit of a region is a region again: its outlines cross only if the region's do. */
export function fitWithoutCrossings(shape: CurveShape, fit: CurveFitting, tolerance: number): Approximation {
  if (shape.type !== 'bezierRegion') return fit(shape, tolerance)
  const whole = fit(shape, tolerance) as Approximation<BezierRegion>
  if (whole.errorBound === 0) return { ...whole, shape: knownAs(simplicityOf(shape), whole.shape) }
  const first = whole.shape.paths.map((path) => ({ shape: path, errorBound: whole.errorBound }))
  const { fits, isSimple } = keepApart(shape, first, fit, tolerance)
  const paths = fits.map(({ shape: path }) => path)
  return {
    shape: knownAs(isSimple ? 'simple' : simplicityOf(shape) && 'fillable', makeRegion(paths, shape.color)),
    errorBound: fits.reduce((most, { errorBound }) => Math.max(most, errorBound), 0),
  }
}
