// The fits that `march` tries for arcs: a line, one arc, a biarc, or a hairpin where the curve turns back.
import { TANGENT_SLACK } from '../../numeric/tolerances'
import {
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  norm,
  perpendicularTo,
  rejection,
  scale,
  subtract,
  unit,
  type Vector,
} from '../../numeric/vectors'
import type { ArcLengthChain } from '../arcLengthChain'
import { lineFitter, type SmoothChain } from '../fitters'
import type { Attempt, Fitter } from '../march'
import { MAX_REACH } from '../proof'
import { isHuge, type ArcOrLine } from './arcOrLine'
import { biarcOf, sampledError, straightened, type Biarc, type Ends } from './biarc'
import { tangentThrough } from './circle'
import { proveArcs, sampleInterval } from './proveArcs'

interface Hairpin {
  arcs: ArcOrLine[]
  endTangent: Vector
  /** No control point is further than this from the chord. */
  width: number
}

/**
 * A line with a tight turn at its start, and at its end if `endTangent` is given: a polygon with rounded corners.
 * It passes a turn far sharper than the tolerance, where biarcs would shrink until rounding took their tangents.
 * `normal` is that of the shape's plane, if it has one.
 */
function hairpinOf(
  [start, end]: readonly Vector[],
  startTangent: Vector,
  endTangent: Vector | null,
  longestHandle: number,
  normal: Vector | null,
): Hairpin | null {
  const handle = Math.min(longestHandle, distance(start, end) / 12)
  const cornersFrom = (point: Vector, tangent: Vector, target: Vector): Vector[] => {
    const first = addScaled(point, tangent, handle)
    const onward = subtract(target, point)
    if (dot(onward, tangent) >= 0) return [first]
    const side = unit(normal ? cross(normal, tangent) : rejection(acrossOf(onward, tangent), tangent))
    return side ? [first, addScaled(first, side, dot(side, onward) < 0 ? -2 * handle : 2 * handle)] : [first]
  }
  const leaving = cornersFrom(start, startTangent, end)
  const arriving = endTangent ? cornersFrom(end, scale(endTangent, -1), start).reverse() : []
  const last = leaving[leaving.length - 1]
  const next = arriving[0] ?? end
  const direction = unit(subtract(next, last))
  if (!direction || !(handle > 0)) return null
  const line = [addScaled(last, direction, handle), endTangent ? addScaled(next, direction, -handle) : end]
  return {
    arcs: [...rounded(start, leaving, line[0]), line, ...rounded(line[1], arriving, end)],
    endTangent: endTangent ?? direction,
    width: Math.sqrt(5) * handle,
  }
}

function acrossOf(vector: Vector, axis: Vector): Vector {
  const across = rejection(vector, axis)
  return norm(across) > 1e-8 * norm(vector) ? across : perpendicularTo(axis)
}

function rounded(from: Vector, corners: Vector[], to: Vector): ArcOrLine[] {
  const between = (k: number): Vector => addScaled(corners[k], subtract(corners[k + 1], corners[k]), 0.5)
  return corners.map((corner, k) => [
    k === 0 ? from : between(k - 1),
    corner,
    k === corners.length - 1 ? to : between(k),
  ])
}

/** The error of a biarc shrinks with the cube of its length. */
export const ARC_ORDER = 3

/** Steps between samples. With eight for each arc, they see 97% of its error. */
const STEPS = 16
/** A joint leans by no more than this from the chain's own tangent, in radians. */
const MAX_LEAN = 0.2
/** The joint is sought by moves of these shares. They leave each arc 15% of the handles at least. */
const JOINT_MOVES = [0.2, 0.1, 0.05]
/** A hairpin stands in for a biarc that is too far off on chords up to this many limits long. */
const HAIRPIN_LENGTH = 64
/** The last fit is about this many limits long at least. A hairpin covers that, whatever the curve does. */
const SHORTEST_TAIL = 0.25

interface Trial {
  biarc: Biarc | null
  error: number
}

/** Biarcs that start and end on the chain, each in the direction in which the one before arrives. */
export function arcFitter(smooth: SmoothChain, limit: number, normal: Vector | null): Fitter {
  const { chain, size } = smooth
  const chords = lineFitter(chain)
  let startTangent = smooth.startTangent

  const attemptOf = (arcs: ArcOrLine[], endTangent: Vector, error: number, prove: () => number): Attempt => ({
    sampledError: error,
    prove,
    segments: () => arcs,
    keep: () => void (startTangent = endTangent),
  })

  /** Arcs within `width` of the chord are no further from the chain than that and the chord's own distance. */
  function besideChord(
    from: number,
    to: number,
    arcs: ArcOrLine[],
    endTangent: Vector,
    width: number,
  ): Attempt {
    const chord = chords.attempt(from, to)
    return attemptOf(arcs, endTangent, chord.sampledError + width, () => chord.prove(limit - width) + width)
  }

  function attempt(from: number, to: number): Attempt {
    const sampled = sampleInterval(chain, from, to, STEPS)
    const { samples } = sampled
    const [start, end] = [samples[0], samples[STEPS]]
    const held = to === chain.length ? smooth.endTangent : null
    const direction = unit(subtract(end, start))
    if (
      direction &&
      [startTangent, held ?? direction].every((t) => angleBetween(t, direction) <= TANGENT_SLACK)
    ) {
      const line = besideChord(from, to, [[start, end]], direction, 0)
      if (line.sampledError <= limit / 2) return line
    }

    const endTangent = held ?? leaningTangent(samples, chain.tangentAt(to) ?? startTangent)
    let best = bestBiarc({ start, startTangent, end, endTangent }, samples, limit)
    if (!held) best = withoutHugeArc(best, samples, limit)
    const { biarc, error } = best
    const asHairpin = (): Attempt | null => {
      const isHairpin = !biarc || distance(start, end) <= HAIRPIN_LENGTH * limit
      const hairpin = isHairpin && hairpinOf([start, end], startTangent, held, limit / 5, normal)
      return hairpin ? besideChord(from, to, hairpin.arcs, hairpin.endTangent, hairpin.width) : null
    }
    if (!biarc || biarc.arcs.some((arc) => norm(arc[1]) > MAX_REACH * size)) {
      return asHairpin() ?? attemptOf([], endTangent, Infinity, () => Infinity)
    }
    const arcs = biarc.arcs.map(lineIfFlat)
    const enough = Math.max(1.1 * error, limit / 1000)
    const fit = attemptOf(arcs, biarc.endTangent, error, () => proveArcs(sampled, arcs, enough, limit))
    return error <= limit ? withFallback(fit, asHairpin) : (asHairpin() ?? fit)
  }

  // No fit ends just short of the chain's end, where the last would be so small that rounding took its tangents.
  const squeeze = tailStart(chain, SHORTEST_TAIL * limit) / chain.length
  const squeezed = (position: number): number => (position < chain.length ? squeeze * position : position)
  return { order: ARC_ORDER, attempt: (from, to) => attempt(squeezed(from), squeezed(to)) }
}

/** From where the chain stays within about `reach` of its end. It may crawl there, so positions do not tell. */
function tailStart(chain: ArcLengthChain, reach: number): number {
  const end = chain.pointAt(chain.length)
  const isNear = (tail: number): boolean => distance(chain.pointAt(chain.length - tail), end) <= reach
  let tail = Math.min(reach / 2, chain.length / 2)
  while (1.25 * tail < chain.length / 2 && isNear(1.25 * tail)) tail *= 1.25
  return chain.length - tail
}

/** An attempt that turns into another if its proof fails. Samples miss a hairpin, however short the interval. */
function withFallback(first: Attempt, fallback: () => Attempt | null): Attempt {
  let chosen = first
  return {
    sampledError: first.sampledError,
    prove(limit) {
      const bound = first.prove(limit)
      chosen = (bound <= limit ? null : fallback()) ?? first
      return chosen === first ? bound : chosen.prove(limit)
    },
    segments: () => chosen.segments(),
    keep: () => chosen.keep?.(),
  }
}

/**
 * The end tangent of the circle through the ends and the middle of the interval's second half. Arcs that lean so cross
 * the curve at every joint and midway, and have a third of the error of arcs that follow its tangents.
 */
function leaningTangent(samples: readonly Vector[], own: Vector): Vector {
  const back = tangentThrough(samples[STEPS], samples[0.75 * STEPS], samples[0.5 * STEPS])
  const leaning = back ? scale(back, -1) : own
  return angleBetween(leaning, own) <= MAX_LEAN ? leaning : own
}

const trialOf = (biarc: Biarc | null, samples: readonly Vector[]): Trial => ({
  biarc,
  error: biarc ? sampledError(biarc, samples) : Infinity,
})

/** Starts with the joint in the middle, and moves it only where that could save the fit. */
function bestBiarc(ends: Ends, samples: readonly Vector[], limit: number): Trial {
  let share = 0.5
  let best = trialOf(biarcOf(ends, share), samples)
  for (const move of JOINT_MOVES) {
    if (best.error <= limit / 2) break
    for (const moved of [share - move, share + move]) {
      const trial = trialOf(biarcOf(ends, moved), samples)
      if (!(trial.error < best.error)) continue
      best = trial
      share = moved
      break
    }
  }
  return best
}

/** Straightening turns the end tangent. Where the next fit could not absorb that, the swing would grow from fit to fit. */
function withoutHugeArc(trial: Trial, samples: readonly Vector[], limit: number): Trial {
  const { biarc } = trial
  const which = biarc?.arcs.findIndex((arc) => isHuge(arc, limit)) ?? -1
  const straight = biarc && which >= 0 ? straightened(biarc, which) : null
  if (!biarc || !straight) return trial
  const swing = angleBetween(straight.endTangent, biarc.endTangent) * distance(samples[0], samples[STEPS])
  const other = trialOf(straight, samples)
  return swing <= limit && other.error <= Math.max(trial.error, limit / 2) ? other : trial
}

function lineIfFlat(arc: ArcOrLine): ArcOrLine {
  const [start, apex, end] = arc
  const isFlat = end && angleBetween(subtract(apex, start), subtract(end, apex)) <= TANGENT_SLACK
  return isFlat ? [start, end] : arc
}
