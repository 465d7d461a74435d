// The switches for the picture of a surface's fit, and what its colours mean.
import { ERROR_COLORS } from '../page/theme'
import { element, labelled } from './dom'
import { short } from './plot'
import type { ErrorMap, ShownErrorMap } from './types'

export class ErrorLegend {
  readonly root = element('div', { hidden: true })
  private readonly showsPatches = element('input', { type: 'checkbox', checked: true })
  private readonly showsColors = element('input', { type: 'checkbox', checked: true })
  private readonly bound = element('span', {})
  private readonly largest = element('span', {})
  private readonly key: HTMLElement
  private map: ErrorMap | undefined

  constructor(private readonly draw: (map: ShownErrorMap | null) => void) {
    const toggles = [
      labelled('Show the patches of the fit', this.showsPatches),
      labelled('Show the error as colour', this.showsColors),
    ]
    for (const toggle of toggles) toggle.className = 'legend'
    this.showsPatches.onchange = this.showsColors.onchange = () => this.refresh()
    const ramp = element('div', { className: 'ramp' })
    const stops = ERROR_COLORS.map((color) => `rgb(${color.map((value) => 255 * value).join()})`)
    ramp.style.backgroundImage = `linear-gradient(to right, ${stops.join()})`
    this.key = element(
      'figure',
      { className: 'error-key' },
      ramp,
      element('div', { className: 'ends' }, element('span', {}, '0'), this.bound),
      element('figcaption', {}, element('span', {}, 'Largest measured'), this.largest),
    )
    this.root.append(...toggles, this.key)
  }

  /** `bound` is the map's scale, as the figures give it. */
  show(map: ErrorMap, bound: string, units: string): void {
    this.map = map
    this.bound.textContent = `${bound} ${units}`
    this.largest.textContent = `${short(map.largest)} ${units}`
    this.refresh()
  }

  hide(): void {
    this.map = undefined
    this.refresh()
  }

  private refresh(): void {
    const { map, showsPatches, showsColors } = this
    this.root.hidden = !map
    this.key.hidden = !showsColors.checked
    if (!map) return this.draw(null)
    this.draw({
      lines: showsPatches.checked ? map.lines : null,
      colors: showsColors.checked ? map.colors : null,
    })
  }
}
