import { sliceHomogeneous } from '../bernstein/homogeneous'
import { distanceFromOrigin, hullBound, type ConvexMeasure } from '../bernstein/hullBound'
import { clamp, dot, lerp, subtract, type Vector } from '../numeric/vectors'
import type { ArcLengthChain } from './arcLengthChain'
import type { Fitter } from './march'

const SAMPLES = [0.25, 0.5, 0.75]

/**
 * Chords of the chain. One direction of the distance is enough: a curve that runs from one end of a segment to
 * the other, and stays within ε of it, passes within ε of its every point.
 */
export function lineFitter(chain: ArcLengthChain): Fitter {
  return {
    order: 2,
    attempt(from, to) {
      const ends = [chain.pointAt(from), chain.pointAt(to)]
      const measure = distanceFromSegment(ends[0], ends[1])
      let sampledError = 0
      for (const share of SAMPLES) {
        const [x, y, z] = chain.pointAt(lerp(from, to, share))
        sampledError = Math.max(sampledError, measure(x, y, z))
      }
      const prove = (limit: number): number =>
        chain.between(from, to).reduce((bound, interval) => {
          const part = sliceHomogeneous(interval.piece, interval.from, interval.to)
          return Math.max(bound, hullBound(part, measure, limit / 1000, limit))
        }, 0)
      return { sampledError, prove, segments: () => [ends] }
    },
  }
}

function distanceFromSegment(start: Vector, end: Vector): ConvexMeasure {
  const chord = subtract(end, start)
  const lengthSquared = dot(chord, chord)
  return (x, y, z) => {
    x -= start[0]
    y -= start[1]
    z -= start[2]
    const s =
      lengthSquared > 0 ? clamp((x * chord[0] + y * chord[1] + z * chord[2]) / lengthSquared, 0, 1) : 0
    return distanceFromOrigin(x - s * chord[0], y - s * chord[1], z - s * chord[2])
  }
}
