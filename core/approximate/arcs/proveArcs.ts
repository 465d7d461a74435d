import { rootBetween } from '../../numeric/bracket'
import { clamp, dot, lerp, subtract, unit, type Vector } from '../../numeric/vectors'
import type { ArcLengthChain } from '../arcLengthChain'
import { RATIONAL_PROVER } from '../arcLengthChain'
import { provenDistance } from '../proof'
import { homogeneousOfArc, type ArcOrLine } from './arcOrLine'

/** A part of a chain, with points at even steps of position from one end to the other. */
export interface SampledInterval {
  chain: ArcLengthChain
  from: number
  to: number
  samples: readonly Vector[]
}

export function sampleInterval(
  chain: ArcLengthChain,
  from: number,
  to: number,
  steps: number,
): SampledInterval {
  const samples: Vector[] = []
  for (let k = 0; k <= steps; k++) samples.push(chain.pointAt(lerp(from, to, k / steps)))
  return { chain, from, to, samples }
}

/** A slip along the curve of this share of the limit adds next to nothing to the distance across it. */
const CUT_SLIP = 0.02

/** A proven bound on the distance between an interval and arcs that run beside it, or `Infinity` above `limit`. */
export function proveArcs(
  sampled: SampledInterval,
  arcs: readonly ArcOrLine[],
  enough: number,
  limit: number,
): number {
  let bound = 0
  let next = sampled.from
  for (let k = 0; k < arcs.length && bound <= limit; k++) {
    const from = next
    const to = k === arcs.length - 1 ? sampled.to : besideStart(arcs[k + 1], sampled, from, CUT_SLIP * limit)
    const intervals = sampled.chain.between(from, to)
    const guess = (position: number): number => clamp((position - from) / (to - from), 0, 1)
    bound = Math.max(
      bound,
      provenDistance(RATIONAL_PROVER, intervals, { fit: homogeneousOfArc(arcs[k]), guess, enough, limit }),
    )
    next = to
  }
  return bound
}

/** The first position past `after` at which the interval passes the arc's start. It steers, and proves nothing. */
function besideStart(
  [start, next]: ArcOrLine,
  { chain, from, to, samples }: SampledInterval,
  after: number,
  slip: number,
): number {
  const tangent = unit(subtract(next, start)) ?? [0, 0, 0]
  const ahead = (point: Vector): number => dot(subtract(point, start), tangent)
  const positionOf = (k: number): number => lerp(from, to, k / (samples.length - 1))
  const past = samples.findIndex(
    (sample, k) => k > 0 && positionOf(k) > after && ahead(sample) >= 0 && ahead(samples[k - 1]) < 0,
  )
  if (past < 0) return (after + to) / 2

  const [before, beyond] = [ahead(samples[past - 1]), ahead(samples[past])]
  const found =
    beyond <= slip
      ? positionOf(past)
      : rootBetween(
          (position) => ahead(chain.pointAt(position)),
          [positionOf(past - 1), positionOf(past)],
          [before, beyond],
          slip,
        )
  return found > after && found < to ? found : (after + to) / 2
}
