// One parameter in the form: its control, and when what is entered becomes its value.
import type { RawValues, ValueParameter } from '../../host/design/types'
import { readValue } from '../../host/design/values'
import { element } from '../readout/dom'
import { controlFor, type Control } from './controls'
import { Complaint, messageOf } from './dom'

/** A typed number counts on Enter, on leaving its field, or after a rest far longer than that between two keys. */
const REST_MS = 1500

/** What is in a field that the user has not finished with. */
export interface Draft {
  text: string
  selection: [start: number | null, end: number | null]
  settled: unknown
  provisional: string | null
}

export class Field {
  readonly root: HTMLElement
  readonly control: Control
  private readonly complaint = new Complaint()
  /** The user's value before the text in hand; `null` for the design's own. */
  private settled: unknown = null
  /** Text that was built after a rest, and that more keys may still turn into something else. */
  private provisional: string | null = null
  private isTyping = false
  private timer = 0

  constructor(
    readonly definition: ValueParameter,
    private readonly onChange: (value: unknown) => void,
  ) {
    this.control = controlFor(definition, (value) => this.enter(value))
    this.root = element('div', { className: 'field' }, ...this.control.nodes, this.complaint.root)
    const { typed } = this.control
    if (!typed) return
    const finish = (): void => void (this.isTyping && this.enter(typed.value))
    typed.addEventListener('input', () => this.type(typed.value))
    typed.addEventListener('keydown', ({ key }) => key === 'Enter' && finish())
    // A switch to another window, such as the editor, blurs the field but does not leave it.
    typed.addEventListener('blur', () => document.activeElement !== typed && finish())
  }

  get hasFocus(): boolean {
    return this.root.contains(document.activeElement)
  }

  get isEdited(): boolean {
    return this.isTyping || this.control.input.ariaInvalid === 'true'
  }

  /** The server's echo of an earlier value must not move a slider or a caret. */
  get isInHand(): boolean {
    return this.hasFocus && document.hasFocus()
  }

  show(values: RawValues): void {
    const { name, initial } = this.definition
    const isSet = Object.hasOwn(values, name)
    this.settle(isSet ? values[name] : null)
    this.control.show(isSet ? readValue(name, this.definition, values[name]) : initial)
    this.complain(null)
  }

  /** Takes a finished value, unless it is refused. */
  enter(value: unknown): void {
    if (!this.check(value)) return
    const isBuilt = value === this.provisional
    this.settle(value)
    if (!isBuilt) this.onChange(value)
  }

  /** Ends the field's life, and gives what a successor needs to carry on. */
  retire(): Draft | undefined {
    const { input } = this.control
    const { settled, provisional, isEdited, hasFocus } = this
    this.settle(null)
    if (!(input instanceof HTMLInputElement) || input.selectionStart === null) return undefined
    if (!isEdited && (!hasFocus || this.control.typed)) return undefined
    return { text: input.value, selection: [input.selectionStart, input.selectionEnd], settled, provisional }
  }

  resume({ text, selection, settled, provisional }: Draft): void {
    const { input } = this.control
    if (!(input instanceof HTMLInputElement) || input.selectionStart === null) return
    Object.assign(this, { settled, provisional })
    input.value = text
    input.setSelectionRange(...selection)
    if (this.control.typed) this.type(text)
    else this.check(text)
  }

  private type(text: string): void {
    clearTimeout(this.timer)
    if (this.provisional !== null && !text.startsWith(this.provisional)) this.settle(this.provisional)
    this.isTyping = true
    if (this.check(text)) {
      if (text !== this.provisional)
        this.timer = window.setTimeout(() => this.onChange((this.provisional = text)), REST_MS)
    } else if (this.provisional !== null) {
      // It was only the start of something that is refused, as 50 is of 500.
      this.provisional = null
      this.onChange(this.settled)
    }
  }

  private settle(value: unknown): void {
    clearTimeout(this.timer)
    Object.assign(this, { settled: value, provisional: null, isTyping: false })
  }

  private check(value: unknown): boolean {
    try {
      readValue('this', this.definition, value)
    } catch (error) {
      this.complain(messageOf(error))
      return false
    }
    this.complain(null)
    return true
  }

  private complain(message: string | null): void {
    this.complaint.show(message)
    this.control.input.ariaInvalid = String(message !== null)
  }
}
