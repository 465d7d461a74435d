// Mouse, pen and touch.
import { clamp, type Vector } from '../../../core/numeric/vectors'
import type { Aim, Picking } from './picking'
import type { Pixel } from './view'
import type { Viewport } from './viewport'

/** In pixels: a press that moves less is a click. */
const SLIP = 4
const RADIANS_A_PIXEL = Math.PI / 450
/** Of the wheel's pixels, lines and pages. */
const ZOOM_RATES = [0.002, 0.05, 0.5]
/** A pinch on a touchpad comes as small steps of the wheel, with Ctrl. */
const PINCH_GAIN = 5

const apart = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1])

export function followPointer(viewport: Viewport, picking: Picking): void {
  const { canvas, frame } = viewport
  const pressed = new Map<number, Pixel>()
  let isDrag = false
  /** `null` while panning. */
  let pivot: Vector | null = null

  const pixelOf = ({ clientX, clientY }: MouseEvent): Pixel => {
    const { left, top } = frame.getBoundingClientRect()
    return [clientX - left, clientY - top]
  }
  const aimOf = (event: MouseEvent): Aim => ({
    pixel: pixelOf(event),
    radius: (event as PointerEvent).pointerType === 'touch' ? 16 : 8,
    isFree: event.altKey,
  })

  frame.onpointerdown = (event) => {
    frame.setPointerCapture(event.pointerId)
    canvas.classList.remove('keyed')
    pressed.set(event.pointerId, pixelOf(event))
    isDrag = pressed.size > 1
    const orbits = event.button === 0 && event.shiftKey === viewport.scene.isFlat
    pivot = orbits && !isDrag ? viewport.pivot() : null
  }

  frame.onpointermove = (event) => {
    const [from, to] = [pressed.get(event.pointerId), pixelOf(event)]
    if (!from) return picking.hover(aimOf(event))
    if (!(isDrag ||= apart(from, to) > SLIP)) return
    frame.classList.add('dragging')
    picking.hover(null)
    pressed.set(event.pointerId, to)
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]]
    const other = [...pressed.values()].find((pixel) => pixel !== to)
    if (other) {
      viewport.pan(dx / 2, dy / 2)
      viewport.zoom((apart(to, other) || 1) / (apart(from, other) || 1), [
        (to[0] + other[0]) / 2,
        (to[1] + other[1]) / 2,
      ])
    } else if (pivot) viewport.orbit(-dx * RADIANS_A_PIXEL, dy * RADIANS_A_PIXEL, pivot)
    else viewport.pan(dx, dy)
  }

  frame.onpointerup = frame.onpointercancel = (event) => {
    const wasPressed = pressed.delete(event.pointerId)
    frame.classList.remove('dragging')
    if (wasPressed && !isDrag && event.type === 'pointerup' && event.button === 0) picking.pick(aimOf(event))
  }

  frame.onpointerleave = () => picking.hover(null)
  frame.oncontextmenu = (event) => event.preventDefault()

  const onWheel = (event: WheelEvent): void => {
    event.preventDefault()
    const rate = ZOOM_RATES[event.deltaMode] * (event.ctrlKey ? PINCH_GAIN : 1)
    viewport.zoom(Math.exp(clamp(-event.deltaY * rate, -1, 1)), pixelOf(event))
    picking.hover(aimOf(event))
  }
  frame.addEventListener('wheel', onWheel, { passive: false })
}
