// Picking finds the nearest hit of a ray, many times over, on shapes that are prepared once. It gives the answer of
// `raycast`, by a quicker way wherever that can prove it.
//
// 1. Build. `buildScene` (scene.ts) cuts each face into small leaves, and puts those, the caps, the regions and the
//    segments of curves into one bounding volume hierarchy.
// 2. Traverse. `pickIn` (pick.ts), the place to start, visits the boxes along the ray, and skips those beyond the
//    nearest hit so far.
// 3. Solve. `LeafPicker` (pickLeaf.ts) projects a leaf along the ray, which leaves two polynomials in u and v.
//    `NetRootFinder` (netRoots.ts) finds their common roots by subdivision and Newton's method. A cap or a region is
//    a trimmed plane, and a curve is hit where its projection passes closest to the ray (pick.ts).
// 4. Fall back. A surface on which the ray is nearly tangent, or hits beside an edge or a pole, goes to the general
//    search (`rayHits` in ../intersections/raycast.ts) with `'auto'`. Only there can a pick reach the M-rep.
//
// The faces of a solid are cut into leaves too, and a root counts if the trim holds it (pickSolid.ts).
// rayFromPixel.ts makes the ray from a camera and a pixel.
import { checkArray, checkInRange, checkOptions } from '../../numeric/checks'
import { MAX_COORDINATE } from '../../numeric/limits'
import type { OptionNames } from '../../numeric/unknownKeys'
import type { Shape } from '../../shapes/types'
import { checkShape, isShape } from '../../shapes/validate'
import { checkRay, type RayOptions } from '../intersections/raycast'
import { pickIn, type PickHit } from './pick'
import { buildScene } from './scene'

export interface PickOptions extends RayOptions {
  /** How far from the ray a curve may pass and be hit, in model units. Default: 0. */
  radius?: number
}

const PICK_OPTIONS: OptionNames<PickOptions> = { origin: true, direction: true, radius: true }

/** Shapes that are prepared for many picks. */
export interface Picker {
  /** The nearest hit, with the index of its shape, or `null`. */
  pick(options: PickOptions): PickHit | null
}

/**
 * Prepares shapes for many picks. A surface or a solid is hit as in `raycast`, a region inside or on its boundary,
 * and a curve where it passes closest to the ray. `distance` is along the ray.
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
      const { origin, direction, radius = 0 } = checkOptions('pick', options, PICK_OPTIONS)
      return pickIn(scene, checkRay(origin, direction), checkInRange('radius', radius, 0, MAX_COORDINATE))
    },
  }
}
