import { boxMagnitude } from '../numeric/boxes'
import { enforceLimit, MAX_COORDINATE } from '../numeric/limits'
import { controlBox } from './parts'
import type { Shape } from './types'

/** For builders: options that are each within the limit can add up to a control point that is not. */
export function withinReach<T extends Shape>(what: string, shape: T): T {
  enforceLimit(`a coordinate of ${what}`, boxMagnitude(controlBox([shape])), MAX_COORDINATE)
  return shape
}
