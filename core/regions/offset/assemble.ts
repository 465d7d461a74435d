// The parts of a raw loop, put end to end. Where two parallel curves all but meet, or cross close to their ends, that
// is settled here: the fill would have to tell curves apart that run within rounding of each other.
import { jetAt, newJet } from '../../bernstein/homogeneous'
import { distanceFromSegment } from '../../bernstein/hullBound'
import { sliceCurve } from '../../curves/edit'
import type { Box } from '../../numeric/boxes'
import { coordinateRounding, DRAWN_ANGLE } from '../../numeric/tolerances'
import { add, distance, inDimension, samePoint, subtract, type Vector } from '../../numeric/vectors'
import { makeCurve, makePath } from '../../shapes/make'
import { curveDegree, endOf, homogeneousOf, startOf } from '../../shapes/parts'
import type { BezierCurve, BezierPath } from '../../shapes/types'
import type { Settings } from './settings'

/** A parallel curve or an outer join. */
export interface Stretch {
  kind: 'fit' | 'line' | 'arc'
  segments: BezierCurve[]
  /** Of a chamfer or a flat end: holds what it leaves out of the round join. */
  omitted?: Box
}

/** Points on the normals of an inner corner or of tight pieces, which turn right by `turn` in all. */
export interface Detour {
  kind: 'detour'
  points: Vector[]
  turn: number
  /** If it may go straight instead: holds the triangle that this would cut off. */
  shortcut?: Box
}

export type Part = Stretch | Detour

/** Up to this turn, in radians, curves that cross beside a detour are cut there. */
const SHALLOW_TURN = 0.1

/** The closed path through the parts, with lines across the gaps; `null` if it is a point. It changes the parts. */
export function assemble(parts: readonly Part[], settings: Settings): BezierPath | null {
  const stretches = parts.flatMap((part, k) =>
    part.kind === 'detour' ? [] : [{ part, k, chord: chordOf(part.segments[0]) }],
  )
  const bypassed = new Set<Part>()
  stretches.forEach((before, index) => {
    const after = stretches[(index + 1) % stretches.length]
    const between =
      after.k > before.k
        ? parts.slice(before.k + 1, after.k)
        : [...parts.slice(before.k + 1), ...parts.slice(0, after.k)]
    const turn = between.reduce((sum, part) => sum + (part as Detour).turn, 0)
    const betweenLines = before.part.kind === 'line' && after.part.kind === 'line' && between.length === 1
    // Cutting takes away a kite. Between lines that is sound if it lies in the nearer half of the strip of each.
    const kite = settings.distance * Math.max(Math.sin(turn), Math.tan(turn / 2))
    const mayCut = betweenLines
      ? turn < Math.PI && 2 * kite <= Math.min(before.chord, after.chord)
      : turn <= SHALLOW_TURN
    if (
      (turn <= DRAWN_ANGLE && weld(before.part, after.part, settings)) ||
      (turn > 0 && mayCut && cutAtCrossing(before.part, after.part, betweenLines, settings))
    )
      for (const part of between) bypassed.add(part)
  })
  const loop = new LoopBuilder(settings)
  for (const part of parts) {
    if (part.kind !== 'detour') for (const segment of part.segments) loop.append(segment)
    else if (!bypassed.has(part)) for (const point of part.points) loop.lineTo(point)
  }
  return loop.close()
}

const chordOf = (curve: BezierCurve): number => distance(startOf(curve), endOf(curve))

/** The segment with other ends. An arc stays circular, and a cubic keeps its tangents. */
function moved(curve: BezierCurve, start: Vector, end: Vector): BezierCurve {
  const points = curve.controlPoints
  if (samePoint(start, points[0]) && samePoint(end, endOf(curve))) return curve
  if (points.length === 2) return makeCurve([start, end])
  const handle = (from: number, to: number): Vector => subtract(points[to], points[from])
  if (points.length === 4) return makeCurve([start, add(start, handle(0, 1)), add(end, handle(3, 2)), end])
  const [[x, y], [oldX, oldY], [newX, newY]] = [handle(0, 1), handle(0, 2), subtract(end, start)]
  const square = oldX * oldX + oldY * oldY || 1
  const [along, across] = [(x * oldX + y * oldY) / square, (y * oldX - x * oldY) / square]
  const apex = add(start, [along * newX - across * newY, along * newY + across * newX])
  return makeCurve([start, apex, end], curve.weights)
}

/** Which stretch gives way at a weld: the one that loses least by it. */
const FIRMNESS = { fit: 0, line: 1, arc: 2 }

/** Closes a narrow gap by moving one end along its tangent. Returns whether it did. */
function weld(before: Stretch, after: Stretch, settings: Settings): boolean {
  const last = before.segments.length - 1
  const [arriving, leaving] = [before.segments[last], after.segments[0]]
  const gap = distance(endOf(arriving), startOf(leaving))
  if (gap > settings.weld + settings.snap) return false
  const [isFirstLong, isSecondLong] = [arriving, leaving].map((curve) => chordOf(curve) > 2 * gap)
  if (isFirstLong && (!isSecondLong || FIRMNESS[before.kind] <= FIRMNESS[after.kind]))
    before.segments[last] = moved(arriving, startOf(arriving), startOf(leaving))
  else if (isSecondLong) after.segments[0] = moved(leaving, endOf(arriving), endOf(leaving))
  return isFirstLong || isSecondLong
}

const MAX_STEPS = 12
const jets = [/* @__PURE__ */ newJet(), /* @__PURE__ */ newJet()]

/** Cuts two stretches where Newton's method finds them to cross beside their ends. Returns whether it did. */
function cutAtCrossing(before: Stretch, after: Stretch, areLines: boolean, { box }: Settings): boolean {
  const last = before.segments.length - 1
  const [arriving, leaving] = [before.segments[last], after.segments[0]]
  const origin = endOf(arriving)
  const gap = distance(origin, startOf(leaving))
  if (arriving === leaving || (!areLines && Math.min(chordOf(arriving), chordOf(leaving)) < 4 * gap))
    return false
  const [first, second] = [arriving, leaving].map((curve) => homogeneousOf(curve, origin))
  let [s, t] = [1 - gap / chordOf(arriving) / 2, gap / chordOf(leaving) / 2]
  for (let step = 0; step < MAX_STEPS && s > 0 && s <= 1 && t >= 0 && t < 1; step++) {
    const [a, b] = [jetAt(first, s, jets[0]), jetAt(second, t, jets[1])]
    const [x, y] = [b[0] - a[0], b[1] - a[1]]
    if (Math.hypot(x, y) <= coordinateRounding(box)) {
      if (!areLines && Math.hypot(a[0], a[1]) > 2 * gap) return false
      before.segments[last] = sliceCurve(arriving, 0, s)
      after.segments[0] = sliceCurve(leaving, t, 1)
      return true
    }
    const determinant = a[3] * b[4] - a[4] * b[3]
    s += (x * b[4] - y * b[3]) / determinant
    t += (x * a[4] - y * a[3]) / determinant
  }
  return false
}

/** Collects segments with exact joints. Lines that continue or retrace each other become one. */
class LoopBuilder {
  private readonly segments: BezierCurve[] = []
  private start: Vector | undefined

  constructor(private readonly settings: Settings) {}

  lineTo(point: Vector): void {
    const from = this.end ?? (this.start = point)
    if (distance(from, point) <= this.settings.snap) return
    const last = this.segments.at(-1)
    const line = makeCurve([from, point])
    if (!last || !this.areInLine(last, line)) this.segments.push(line)
    else if (this.segments.pop()) this.lineTo(point)
  }

  append(segment: BezierCurve): void {
    this.lineTo(startOf(segment))
    const from = this.end as Vector
    if (curveDegree(segment) === 1) this.lineTo(endOf(segment))
    else if (segment.controlPoints.some((point) => distance(point, from) > this.settings.snap))
      this.segments.push(moved(segment, from, endOf(segment)))
  }

  close(): BezierPath | null {
    const { segments, start } = this
    if (!start) return null
    this.lineTo(start)
    const last = segments.pop()
    if (!last) return null
    if (segments.length > 1 && this.areInLine(last, segments[0]))
      segments[0] = makeCurve([startOf(last), endOf(segments[0])])
    else segments.push(moved(last, startOf(last), start))
    return makePath(segments, true)
  }

  private get end(): Vector | undefined {
    return this.segments.length > 0 ? endOf(this.segments[this.segments.length - 1]) : this.start
  }

  private areInLine(first: BezierCurve, second: BezierCurve): boolean {
    if (curveDegree(first) > 1 || curveDegree(second) > 1) return false
    const points = [startOf(first), endOf(first), endOf(second)].map((point) => inDimension(point, 3))
    const rounding = 2 * coordinateRounding(this.settings.box)
    return points.some(
      ([x, y], k) => distanceFromSegment(points[(k + 1) % 3], points[(k + 2) % 3])(x, y, 0) <= rounding,
    )
  }
}
