// Samples of a formula that are dense enough to stand for it, and the corners among them.
import { distanceFromSegment } from '../../bernstein/hullBound'
import { RationalError } from '../../numeric/errors'
import { GOLDEN_SECTIONS } from '../../numeric/tolerances'
import {
  angleBetween,
  distance,
  dot,
  lerp,
  samePoint,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'

export interface Sample {
  t: number
  /** In space. */
  point: Vector
}

export type Formula = (t: number) => Sample

const FIRST_SAMPLES = 512
const MAX_SAMPLES = 1_000_000

/** Shares of the tolerance: how far the curve may bulge between samples, and the step below which none is added. */
export const BULGE = 1 / 8
export const SHORTEST_STEP = 1 / 64

/** Steps turn by no more than this, in radians. Where the shortest steps still do, there is a corner. */
const SHARPEST_TURN = 0.05

/** A step is divided a little off its middle, so that no symmetry hides what lies within. */
const OFF_MIDDLE = GOLDEN_SECTIONS[3]

/** If less than this share of a step falls on one side of that, the other side may hold a jump. */
const LEAST_SHARE = 0.2

/** Samples at uneven steps, which no period fits. */
export function firstSamples(formula: Formula, from: number, to: number): Sample[] {
  return Array.from({ length: FIRST_SAMPLES + 1 }, (_, k) => {
    const shift = k % FIRST_SAMPLES === 0 ? 0 : (((k * k * GOLDEN_SECTIONS[0]) % 1) - 0.5) / 2
    return formula(lerp(from, to, (k + shift) / FIRST_SAMPLES))
  })
}

/** Dense samples from one corner or end to the next. `onJump` must throw. */
export function smoothStretches(
  formula: Formula,
  first: readonly Sample[],
  tolerance: number,
  onJump: (before: Sample, after: Sample) => never,
): Sample[][] {
  const shortest = SHORTEST_STEP * tolerance
  const divide = (a: Sample, b: Sample, out: Sample[]): void => {
    const t = lerp(a.t, b.t, OFF_MIDDLE)
    if (t === a.t || t === b.t) {
      if (distance(a.point, b.point) > tolerance) onJump(a, b)
      out.push(b)
      return
    }
    if (out.length > MAX_SAMPLES) refuseDetail(t)
    const middle = formula(t)
    const [before, after] = [subtract(middle.point, a.point), subtract(b.point, middle.point)]
    const lengths = [distance(a.point, middle.point), distance(middle.point, b.point)]
    const [x, y, z] = middle.point
    const isPlain =
      Math.min(...lengths) >= LEAST_SHARE * (lengths[0] + lengths[1]) &&
      angleBetween(before, after) <= SHARPEST_TURN &&
      distanceFromSegment(a.point, b.point)(x, y, z) <= BULGE * tolerance
    if (isPlain || Math.max(...lengths) <= shortest) out.push(middle, b)
    else {
      divide(a, middle, out)
      divide(middle, b, out)
    }
  }
  let samples = first
  // A corner can also fall on a sample, so steps are divided again beside every sharp turn.
  for (let doubtful = new Set(first.keys()), count = 0; samples.length > count;) {
    const finer = [samples[0]]
    count = samples.length
    for (let k = 1; k < count; k++) {
      const [a, b] = [samples[k - 1], samples[k]]
      const isLong = samples === first || distance(a.point, b.point) > shortest
      if (isLong && (doubtful.has(k - 1) || doubtful.has(k))) divide(a, b, finer)
      else finer.push(b)
    }
    samples = finer
    doubtful = new Set(sharpTurns(samples).flat())
  }
  return cutAtCorners(formula, samples, BULGE * tolerance)
}

function refuseDetail(t: number): never {
  throw new RationalError(
    'limit-exceeded',
    `point needs more than ${MAX_SAMPLES.toLocaleString('en-US')} samples to reach t = ${t}; ` +
      'it is noisy, or has too much detail for the tolerance',
  )
}

/** For each sharp turn, the first and last sample there. They differ if the formula pauses. */
function sharpTurns(samples: readonly Sample[]): [number, number][] {
  const turns: [number, number][] = []
  let arriving: Vector | undefined
  for (let k = 1, arrival = 0; k < samples.length; k++) {
    if (samePoint(samples[k - 1].point, samples[k].point)) continue
    const leaving = subtract(samples[k].point, samples[k - 1].point)
    if (arriving && angleBetween(arriving, leaving) > SHARPEST_TURN) turns.push([arrival, k - 1])
    arriving = leaving
    arrival = k
  }
  return turns
}

/** Sharp turns within `reach` of each other are one corner, and within that of an end they are none. */
function cutAtCorners(formula: Formula, samples: readonly Sample[], reach: number): Sample[][] {
  const along = [0]
  samples.slice(1).forEach(({ point }, k) => along.push(along[k] + distance(samples[k].point, point)))
  const turns = sharpTurns(samples).filter(
    ([k]) => along[k] > reach && along[along.length - 1] - along[k] > reach,
  )
  const stretches: Sample[][] = []
  let [start, next] = [samples[0], 1]
  for (let k = 0; k < turns.length; k++) {
    const [first] = turns[k]
    while (k + 1 < turns.length && along[turns[k + 1][0]] - along[first] <= reach) k++
    const last = turns[k][1]
    const [before, after] = [samples[first - 1], samples[last + 1]]
    const [arriving, leaving] = [
      subtract(samples[first].point, before.point),
      subtract(after.point, samples[last].point),
    ]
    const outwards = subtract(unit(arriving) as Vector, unit(leaving) as Vector)
    const corner = furthest(formula, first > next ? before : start, after, outwards)
    stretches.push([start, ...samples.slice(next, first), corner])
    ;[start, next] = [corner, last + 1]
  }
  return [...stretches, [start, ...samples.slice(next)]]
}

/** Enough to narrow any step down to rounding. */
const SEARCH_STEPS = 80

/** The sample between two others that lies furthest in a direction, by ternary search. */
function furthest(formula: Formula, low: Sample, high: Sample, direction: Vector): Sample {
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const [a, b] = [0.4, 0.6].map((share) => formula(lerp(low.t, high.t, share)))
    if (dot(subtract(a.point, b.point), direction) > 0) high = b
    else low = a
  }
  return low
}
