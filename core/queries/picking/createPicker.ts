import { checkArray, checkInRange, checkOptions } from '../../numeric/checks'
import { MAX_COORDINATE } from '../../numeric/limits'
import type { Shape } from '../../shapes/types'
import { checkShape, isShape } from '../../shapes/validate'
import { checkRay, type RayOptions } from '../intersections/raycast'
import { pickIn, type PickHit } from './pick'
import { buildScene } from './scene'

export interface PickOptions extends RayOptions {
  /** How far from the ray a curve may pass and be hit, in model units. Default: 0. */
  radius?: number
}

export interface Picker {
  /** The nearest hit, with the index of its shape, or `null`. */
  pick(options: PickOptions): PickHit | null
}

/**
 * Prepares shapes for many picks. A surface is hit as in `raycast`, a region inside or on its boundary, and a curve
 * where it passes closest to the ray. `distance` is along the ray.
 *
 * @example
 * const picker = createPicker([bezierSphere({ radius: 5 })])
 * picker.pick({ origin: [3, 0, 9], direction: [0, 0, -1] }).distance // 5
 */
export function createPicker(shapes: Shape | readonly Shape[]): Picker {
  const list = isShape(shapes) ? [shapes] : checkArray('shapes', shapes)
  const scene = buildScene(list.map((shape, index) => checkShape(`shapes[${index}]`, shape)))
  return {
    pick(options) {
      const { origin, direction, radius = 0 } = checkOptions(options)
      return pickIn(scene, checkRay(origin, direction), checkInRange('radius', radius, 0, MAX_COORDINATE))
    },
  }
}
