// The hint that a new model has left the picture. The camera itself stays where the user put it.
import type { Box } from '../../../core/numeric/boxes'
import { byId } from '../readout/dom'
import type { View } from './view'

export interface Overflow {
  /** For each side of the picture, whether the model reaches past it. */
  sides: boolean[]
  isOutOfSight: boolean
}

/** `box` is in the view's frame. */
export function overflowOf([min, max]: Box, { width, height, pixel }: View): Overflow {
  const halves = [width, height].map((pixels) => (pixels * pixel) / 2)
  return {
    sides: halves.flatMap((half, k) => [min[k] < -half, max[k] > half]),
    isOutOfSight: min[0] <= max[0] && halves.some((half, k) => min[k] > half || max[k] < -half),
  }
}

export const hideOverflow = (): void => void (byId('overflow').hidden = true)

/** Says nothing of the sides that the user had zoomed past already. */
export function showOverflow(before: Overflow, { sides, isOutOfSight }: Overflow): void {
  const hint = byId('overflow')
  const isNews = sides.some((isPast, k) => isPast && !(hint.hidden && before.sides[k]))
  hint.hidden = !isNews && !isOutOfSight
  hint.firstElementChild!.textContent = isOutOfSight
    ? 'The model has left the picture.'
    : 'The model now reaches out of the picture.'
}
