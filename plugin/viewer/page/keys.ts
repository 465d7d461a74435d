// The keyboard, and the buttons that stand for keys. The model moves under a cross in the middle of the picture.
import { byId } from '../readout/dom'
import type { Aim, Picking } from './picking'
import { CORNER, FRONT, middleOf, RIGHT, TOP } from './view'
import type { Viewport } from './viewport'

/** In pixels. The cross reaches further than half a step, so no curve can be stepped over. */
const [STEP, REACH] = [20, 15]
const TURN = Math.PI / 24
const ZOOM = Math.SQRT2

const ARROWS: Record<string, readonly [number, number] | undefined> = {
  arrowleft: [-1, 0],
  arrowright: [1, 0],
  arrowup: [0, -1],
  arrowdown: [0, 1],
}

export function followKeys(viewport: Viewport, picking: Picking): void {
  const { canvas } = viewport
  const cross = (): Aim => ({ pixel: middleOf(viewport.view), radius: REACH })
  const zoom = (factor: number) => () => viewport.zoom(factor, cross().pixel)
  const actions: Record<string, (() => void) | undefined> = {
    '+': zoom(ZOOM),
    '=': zoom(ZOOM),
    '-': zoom(1 / ZOOM),
    f: () => viewport.fit(),
    1: () => viewport.fit(TOP),
    2: () => viewport.fit(FRONT),
    3: () => viewport.fit(RIGHT),
    4: () => viewport.fit(CORNER),
    enter: () => picking.pick(cross()),
    ' ': () => picking.pick(cross()),
    n: () => picking.step(1),
    p: () => picking.step(-1),
    c: () => document.getElementById('copy')?.click(),
    escape: () => picking.forget(),
    '?': () => byId<HTMLDialogElement>('help').showModal(),
  }

  canvas.onkeydown = (event) => {
    const key = event.key.toLowerCase()
    const [arrow, action] = [ARROWS[key], actions[key]]
    if (event.ctrlKey || event.metaKey || event.altKey || !(arrow ?? action)) return
    event.preventDefault()
    canvas.classList.add('keyed')
    if (!arrow) action?.()
    else if (event.shiftKey) viewport.orbit(-arrow[0] * TURN, arrow[1] * TURN, viewport.pivot())
    else viewport.pan(-arrow[0] * STEP, -arrow[1] * STEP)
    picking.hover(cross())
  }
  canvas.onfocus = () => canvas.classList.toggle('keyed', canvas.matches(':focus-visible'))
  canvas.onblur = () => picking.hover(null)

  for (const button of document.querySelectorAll<HTMLElement>('[data-key]'))
    button.onclick = () => actions[button.dataset.key!]?.()
}
