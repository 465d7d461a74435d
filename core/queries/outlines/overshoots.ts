// Outlines that were meant to touch may, once rounded, overshoot: they cross, stay close, and cross back. At a sharp
// tip the two sides cross once, and stay close up to the tip.
import {
  byCurveParameter,
  everyIntervalForward,
  type CurveParameter,
  type PreparedSegment,
  type SegmentInterval,
} from '../../prepared/curveIndex'
import { areCoincident } from '../intersections/coincidence'
import type { IntersectionSettings } from '../intersections/pairing'

/** One point, on each of two branches. */
export interface ParameterPair {
  readonly a: CurveParameter
  readonly b: CurveParameter
}

/** A crossing as seen from its branch `a`. */
interface Passage extends ParameterPair {
  readonly crossing: ParameterPair
}

/** Coincidence costs the product of both sides' segments, and an overshoot has few. */
const MOST_SEGMENTS = 64

/** The intervals from one parameter forward to another, in a list that is empty if they are too many. */
function wayBetween(from: CurveParameter, to: CurveParameter): SegmentInterval[][] {
  const way: SegmentInterval[] = []
  if (!everyIntervalForward(from, to, (interval) => way.push(interval) <= MOST_SEGMENTS)) return []
  return [way.length > 0 ? way : [{ segment: from.segment, from: from.t, to: from.t }]]
}

/** Whether what lies between two passages that follow one another on their branch is within tolerance of closing up. */
function isOvershoot(first: Passage, second: Passage, settings: IntersectionSettings): boolean {
  return wayBetween(first.a, second.a).some((way) => {
    if (first.crossing === second.crossing)
      return way.some((_, tip) => tip > 0 && areCoincident(way.slice(0, tip), way.slice(tip), settings))
    const others = [...wayBetween(first.b, second.b), ...wayBetween(second.b, first.b)]
    return others.some((other) => areCoincident(way, other, settings))
  })
}

/** The crossings of one path with itself, or with one other, less those that overshoot by at most `depthAt` them. */
export function withoutOvershoots(
  crossings: readonly ParameterPair[],
  settings: IntersectionSettings,
  depthAt: (segment: PreparedSegment) => number,
): ParameterPair[] {
  const left = new Set(crossings)
  let passages = crossings
    .flatMap((crossing): Passage[] => {
      const { a, b } = crossing
      const passage = { a, b, crossing }
      return a.segment.path === b.segment.path ? [passage, { a: b, b: a, crossing }] : [passage]
    })
    .sort((x, y) => byCurveParameter(x.a, y.a))
  for (let before = Infinity; passages.length > 1 && passages.length < before;) {
    before = passages.length
    for (const [k, first] of passages.entries()) {
      const second = passages[(k + 1) % passages.length]
      if (!left.has(first.crossing) || !left.has(second.crossing)) continue
      const depths = [first.a, first.b, second.a, second.b].map(({ segment }) => depthAt(segment))
      if (!isOvershoot(first, second, { ...settings, tolerance: Math.max(...depths) })) continue
      left.delete(first.crossing)
      left.delete(second.crossing)
    }
    passages = passages.filter(({ crossing }) => left.has(crossing))
  }
  return [...left]
}
