import { element, sentence } from '../readout/dom'

export { element, figure, sentence } from '../readout/dom'

export const labelled = (caption: Node | string, ...controls: HTMLElement[]): HTMLLabelElement =>
  element('label', {}, element('span', {}, caption), ...controls)

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

/** A line that says what is wrong, and takes no room while nothing is. */
export class Complaint {
  readonly root = element('p', { className: 'complaint', role: 'alert', hidden: true })

  show(message: string | null): void {
    this.root.hidden = message === null
    this.root.textContent = sentence(message ?? '')
  }
}

let groups = 0

/** Radio buttons drawn as one bar. The browser gives them their arrow keys. */
export class Segments {
  readonly root: HTMLElement
  readonly inputs: HTMLInputElement[]

  constructor(label: string, captions: readonly string[], onChoose: (index: number) => void) {
    const name = `segments-${groups++}`
    this.inputs = captions.map((_, index) =>
      element('input', { type: 'radio', name, onchange: () => onChoose(index) }),
    )
    const options = this.inputs.map((input, index) => element('label', {}, input, captions[index]))
    this.root = element('div', { className: 'segments', role: 'radiogroup', ariaLabel: label }, ...options)
  }

  show(chosen: number): void {
    this.inputs.forEach((input, index) => (input.checked = index === chosen))
  }
}
