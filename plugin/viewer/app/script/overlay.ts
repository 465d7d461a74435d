// What the script adds to the page: the read-out, and a marker for the hover and for each pick.
import type { OfferedModel } from '../../../host/design/offer'
import { element } from '../../readout/dom'
import { coordinatesOf, showPicks, type Scale } from '../../readout/readout'
import type { Probe } from '../../readout/types'
import type { Pick } from './model'
import { pixelOf, pixelSizeAt, type Picture } from './picture'
import { STYLE } from './style'

export const READOUT_ID = 'rational-readout'

const HINT = 'Click a curve or a surface for its exact point.'
const MARGIN = 10

function marker(kind: string): HTMLElement {
  const made = element('div', { className: 'rational-marker', hidden: true })
  made.dataset.marker = kind
  return made
}

/** The picker's hit, with what the read-out adds to it. */
function recordOf({ hit, ray, probe: { type, carrier, point, normal, tangent, curvature } }: Pick): object {
  return { ...hit, type, carrier, point, normal, tangent, curvature, ray }
}

export class Overlay {
  private readonly alert = element('p', { role: 'alert' })
  private readonly chooser = element('select', {})
  private readonly chooserRow = element('label', { hidden: true }, 'A click sets', this.chooser)
  private readonly facts = element('div', {})
  private readonly panel = element('aside', { id: READOUT_ID }, this.alert, this.chooserRow, this.facts)
  private readonly markers = ['hover', 'pick', 'earlier'].map(marker)

  constructor() {
    this.panel.ariaLabel = 'Exact picking'
    document.body.append(element('style', {}, STYLE), this.panel, ...this.markers)
    this.place(undefined, MARGIN)
    this.show([])
  }

  /** The name of the parameter that a click sets, or ''. */
  get parameter(): string {
    return this.chooser.value
  }

  /** Keeps the user's choice if it is still there. */
  offer(picks: OfferedModel['picks']): void {
    const chosen = this.chooserRow.hidden ? null : this.parameter
    const options = [...picks, { name: '', caption: 'nothing' }].map(({ name, caption }) =>
      element('option', { value: name }, caption),
    )
    this.chooser.replaceChildren(...options)
    this.chooser.value = options.find(({ value }) => value === chosen)?.value ?? options[0].value
    this.chooserRow.hidden = picks.length === 0
  }

  /** While the read-out is busy, a click is answered late. */
  setBusy(isBusy: boolean): void {
    this.panel.ariaBusy = `${isBusy}`
  }

  /** Says why picking does not work, or with '' that it does. */
  complain(problem: string): void {
    if (this.alert.textContent !== problem) this.alert.textContent = problem
  }

  show(picks: readonly Pick[], scale?: Scale): void {
    const last = picks.at(-1)
    this.panel.dataset.pick = JSON.stringify(last ? recordOf(last) : null)
    const probes = picks.map(({ probe }) => probe)
    if (last && scale) showPicks(this.facts, probes, scale)
    else this.facts.replaceChildren(element('p', { className: 'note' }, HINT))
  }

  /** In the top right corner of the canvas, or else of the window. */
  place(bounds: DOMRect | undefined, clearance: number): void {
    const width = document.documentElement.clientWidth
    this.panel.style.top = `${(bounds?.top ?? 0) + clearance}px`
    this.panel.style.right = `${Math.max(0, width - (bounds?.right ?? width)) + MARGIN}px`
  }

  mark(picture: Picture | null, hover: Probe | undefined, picks: readonly Pick[]): void {
    const probes = [hover, picks.at(-1)?.probe, picks.at(-2)?.probe]
    this.markers.forEach((mark, k) => {
      const pixel = picture && probes[k] && pixelOf(picture, probes[k].point)
      mark.hidden = !pixel
      if (pixel) Object.assign(mark.style, { left: `${pixel[0]}px`, top: `${pixel[1]}px` })
    })
    if (picture && hover)
      this.markers[0].dataset.label = coordinatesOf(hover, pixelSizeAt(picture, hover.point))
  }
}
