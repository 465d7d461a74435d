// How far an edge is off a carrier.
import { pointOn } from '../curves/edit'
import type { Vector } from '../numeric/vectors'
import { heightAbove } from '../shapes/flatness'
import type { BezierPath, Carrier } from '../shapes/types'
import { planeOfCarrier } from '../trimmed/domain'
import type { FieldSample } from './intersection/field'
import { fieldOf } from './intersection/fieldOf'

/** Steps along each segment of a spline, and along a line or a conic, which may be long. */
const [SPLINE_STEPS, CONIC_STEPS] = [5, 6]

/** The fewest along an edge on a freeform carrier. */
const FREEFORM_STEPS = 16

/** The greatest distance that samples find. Control points within `noise` of a plane settle it. */
export function gapBetween(path: BezierPath, carrier: Carrier, noise: number): number {
  const { segments } = path
  if (carrier.kind === 'plane') {
    const plane = planeOfCarrier(carrier)
    const isOn = (point: Vector): boolean => Math.abs(heightAbove(plane, point)) <= noise
    if (segments.every(({ controlPoints }) => [...controlPoints].every(isOn))) return 0
  }
  const field = fieldOf(carrier)
  let [widest, sample]: [number, FieldSample | undefined] = [0, undefined]
  for (const segment of segments) {
    const steps = Math.max(
      segment.weights.length > 3 ? SPLINE_STEPS : CONIC_STEPS,
      field.equation ? 0 : Math.ceil(FREEFORM_STEPS / segments.length),
    )
    for (let k = sample ? 1 : 0; k <= steps; k++) {
      const point = pointOn(segment, k / steps)
      sample = field.sample(point, sample)
      // A foot that was reached from the last one may be stuck at a crease, or on the wrong side of an open seam.
      if ((sample.distance ?? 0) > Math.max(2 * widest, noise)) sample = field.sample(point)
      widest = Math.max(widest, sample.distance ?? Math.abs(sample.height))
    }
  }
  return widest
}
