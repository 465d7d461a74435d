// Where two monotone curves cross or touch, away from their ends. An end that lies on the other curve is a vertex
// anyway, so whatever stays within tolerance all the way to an end is left out, and with it every overlap.
//
// A rising and a falling curve cross at most once. Two of one sense are graphs over the same diagonal, and meet where
// the gap between them vanishes. Their common interval is halved until the gap is proven monotone, of one sign, or
// within tolerance on each part, and the signs at the ends of the parts then tell all.
import { pointOn } from '../../curves/edit'
import { rootBetween } from '../../numeric/bracket'
import { arithmeticNoise, SHALLOW_ANGLE } from '../../numeric/tolerances'
import type { Vector } from '../../numeric/vectors'
import { boundGap, ControlPolygon } from './gapBounds'
import type { GraphPoint, MonotoneCurve } from './monotone'

interface Meeting {
  /** On a line, if either curve is one, so that a level edge stays level. */
  readonly point: Vector
  /** Whether they cross at so small an angle that a sliver may lie between them. */
  readonly isShallow: boolean
}

function meetLines(a: MonotoneCurve, b: MonotoneCurve, tolerance: number): Meeting[] {
  const heightAbove = ({ start, end }: MonotoneCurve, point: Vector): number => {
    const dx = end[0] - start[0]
    const dy = end[1] - start[1]
    return (dx * (point[1] - start[1]) - dy * (point[0] - start[0])) / Math.sqrt(dx * dx + dy * dy)
  }
  const first = heightAbove(b, a.start)
  const last = heightAbove(b, a.end)
  if (!(first * last < 0 && heightAbove(a, b.start) * heightAbove(a, b.end) < 0)) return []
  const isOn = (line: MonotoneCurve, end: Vector): boolean =>
    Math.abs(heightAbove(line, end)) <= tolerance && line.distanceTo(end) <= tolerance
  if (isOn(b, a.start) || isOn(b, a.end) || isOn(a, b.start) || isOn(a, b.end)) return []
  const point = [0, 1].map((axis) =>
    b.start[axis] === b.end[axis]
      ? b.start[axis]
      : a.start[axis] + ((a.end[axis] - a.start[axis]) * first) / (first - last),
  )
  const length = Math.hypot(a.end[0] - a.start[0], a.end[1] - a.start[1])
  return [{ point, isShallow: Math.abs(first - last) < SHALLOW_ANGLE * length }]
}

const noiseOf = ({ range: [low, high] }: MonotoneCurve): number =>
  arithmeticNoise(Math.max(Math.abs(low.u), Math.abs(high.u)))

/** Of a rising and a falling curve. In the coordinates of `b`, the u of `a` is ± v and its v is ∓ u. */
function meetAcross(a: MonotoneCurve, b: MonotoneCurve, tolerance: number): Meeting[] {
  const [shiftU, shiftV] = [b.uOf(a.origin), b.vOf(a.origin)]
  const uOnB = ({ v }: GraphPoint): number => shiftU + b.sense * v
  const gapAt = (point: GraphPoint): number => shiftV - b.sense * point.u - b.atU(uOnB(point)).v
  const [low, high] = a.range
  const [first, last] = [gapAt(low), gapAt(high)]
  if (!(first * last < 0)) return []
  const noise = (noiseOf(a) + noiseOf(b)) / 4
  const onA = a.at(rootBetween((t) => gapAt(a.at(t)), [low.t, high.t], [first, last], noise))
  const u = uOnB(onA)
  if (u <= b.range[0].u || u >= b.range[1].u) return []
  if (b.isNear(a.start, tolerance) || b.isNear(a.end, tolerance)) return []
  if (a.isNear(b.start, tolerance) || a.isNear(b.end, tolerance)) return []
  const isShallow = Math.abs(1 + onA.slope * b.atU(u).slope) < 2 * SHALLOW_ANGLE
  return [{ point: pointOn(a.segment, onA.t), isShallow }]
}

/** Both curves at one u, which counts as on `a`. */
interface Sample {
  readonly u: number
  readonly onA: GraphPoint
  readonly onB: GraphPoint
  /** The v of `a` less that of `b`. */
  readonly gap: number
}

const polygonA = /* @__PURE__ */ new ControlPolygon()
const polygonB = /* @__PURE__ */ new ControlPolygon()

/** Of two curves of one sense. */
function meetAlong(a: MonotoneCurve, b: MonotoneCurve, tolerance: number): Meeting[] {
  const [shiftU, shiftV] = [b.uOf(a.origin), b.vOf(a.origin)]
  const from = Math.max(a.range[0].u, b.range[0].u - shiftU)
  const to = Math.min(a.range[1].u, b.range[1].u - shiftU)
  const near = Math.SQRT2 * tolerance
  if (to - from <= near) return []
  const noise = noiseOf(a) + noiseOf(b)
  const size = Math.max(a.coefficients.length, b.coefficients.length)
  const sampleAt = (u: number, low?: Sample, high?: Sample): Sample => {
    const onA = a.atU(u, low?.onA, high?.onA)
    const onB = b.atU(u + shiftU, low?.onB, high?.onB)
    return { u, onA, onB, gap: onA.v + shiftV - onB.v }
  }
  const isClear = ({ gap }: Sample): boolean => Math.abs(gap) > near

  const isDecided = (low: Sample, high: Sample): boolean => {
    const width = high.u - low.u
    if (width <= near) return true
    polygonA.set(a, low.onA, high.onA, size, noise)
    polygonB.set(b, low.onB, high.onB, size, noise)
    const overlap = Math.min(
      polygonA.greatestSlope - polygonB.leastSlope,
      polygonB.greatestSlope - polygonA.leastSlope,
    )
    if (overlap * width <= near / 4) return true
    const [least, greatest] = boundGap(polygonA, polygonB, size, low.gap, high.gap)
    if (Math.max(-least, greatest) <= 1.5 * near + noise) return true
    return (least > near / 4 || greatest < -near / 4) && (isClear(low) || isClear(high))
  }
  const samples = [sampleAt(from)]
  for (const pending = [sampleAt(to)]; pending.length > 0;) {
    const [low, high] = [samples[samples.length - 1], pending[pending.length - 1]]
    if (isDecided(low, high)) samples.push(pending.pop()!)
    else pending.push(sampleAt((low.u + high.u) / 2, low, high))
  }

  const turnAt = ({ onA, onB }: Sample): number => onA.slope - onB.slope
  const solve = (f: (sample: Sample) => number, low: Sample, high: Sample, small: number): Sample =>
    sampleAt(
      rootBetween((u) => f(sampleAt(u, low, high)), [low.u, high.u], [f(low), f(high)], small),
      low,
      high,
    )
  /** Where the curves are parallel, or else at a sample, between two that are clear and on one side. */
  const touchBetween = (first: number, last: number): Sample => {
    const [low, high] = [samples[first], samples[last]]
    const level = turnAt(low) * turnAt(high) < 0 ? solve(turnAt, low, high, Number.EPSILON) : low
    return isClear(level) ? samples[(first + last) >> 1] : level
  }
  const meetings: Meeting[] = []
  for (let k = 0, before = -1; k < samples.length; k++) {
    if (!isClear(samples[k])) continue
    const crosses = before >= 0 && samples[before].gap < 0 !== samples[k].gap < 0
    if (crosses || (before >= 0 && k > before + 1)) {
      const found = crosses
        ? solve(({ gap }) => gap, samples[before], samples[k], noise / 4)
        : touchBetween(before, k)
      const isShallow = crosses && Math.abs(turnAt(found)) < 2 * SHALLOW_ANGLE
      meetings.push({ point: pointOn(a.segment, found.onA.t), isShallow })
    }
    before = k
  }
  return meetings
}

/** Whether the boxes overlap by more than `depth`. Curves that only reach each other's boxes meet at an end, if at all. */
const overlapDeeply = ({ box: a }: MonotoneCurve, { box: b }: MonotoneCurve, depth: number): boolean =>
  a[1][0] - b[0][0] > depth &&
  b[1][0] - a[0][0] > depth &&
  a[1][1] - b[0][1] > depth &&
  b[1][1] - a[0][1] > depth

export function meetingsOf(a: MonotoneCurve, b: MonotoneCurve, tolerance: number): Meeting[] {
  if (!overlapDeeply(a, b, tolerance / 2)) return []
  if (a.isLine && b.isLine) return meetLines(a, b, tolerance)
  const meet = a.sense === b.sense ? meetAlong : meetAcross
  return b.isLine ? meet(b, a, tolerance) : meet(a, b, tolerance)
}
