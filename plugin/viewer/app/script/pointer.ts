// The pointer, watched without taking any event from the app: a drag still orbits.
import type { Pixel } from './picture'

/** Where to pick, and within how many pixels a curve counts as hit. */
export interface Aim {
  pixel: Pixel
  reach: number
}

/** In pixels: a press that moves less is a click. */
const SLIP = 4

const aimOf = ({ clientX, clientY, pointerType }: PointerEvent): Aim => ({
  pixel: [clientX, clientY],
  reach: pointerType === 'touch' ? 16 : 8,
})

export function watchPointer(
  canvas: () => HTMLCanvasElement | null | undefined,
  onHover: (aim: Aim | null) => void,
  onClick: (aim: Aim) => void,
): void {
  /** The press that may yet be a click. An app may capture the pointer, so only its start is sure to be on the canvas. */
  let press: PointerEvent | null = null
  const on = (
    type: `pointer${'down' | 'move' | 'up' | 'cancel' | 'out'}`,
    listener: (event: PointerEvent) => void,
  ): void => window.addEventListener(type, listener, { capture: true, passive: true })

  on('pointerdown', (event) => {
    press = event.target === canvas() && event.isPrimary && event.button === 0 ? event : null
  })
  on('pointermove', (event) => {
    if (press && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > SLIP) press = null
    onHover(event.target === canvas() && event.buttons === 0 ? aimOf(event) : null)
  })
  on('pointerup', (event) => {
    if (press) onClick(aimOf(event))
    press = null
  })
  on('pointercancel', () => (press = null))
  on('pointerout', () => onHover(null))
}
