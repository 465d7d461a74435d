// One option of `convert`, typed as on the command line. Blank leaves it to its default.
import { Complaint, element, labelled, messageOf } from './dom'

export interface FieldOptions {
  caption: string
  /** Default: the caption. */
  label?: string
  /** For lines of text instead of a number. */
  hasLines?: boolean
  /** Throws if the text is no value of the option. */
  check: (text: string) => unknown
  onChoose: (text: string) => void
}

export class OptionField {
  readonly root: HTMLElement
  readonly complaint = new Complaint()
  private readonly input: HTMLInputElement | HTMLTextAreaElement
  private readonly caption: Text
  /** The last text that was shown or taken. Until that changes, what the user is typing stays. */
  private text = ''

  constructor({ caption, label, hasLines, check, onChoose }: FieldOptions) {
    const common = { autocomplete: 'off', spellcheck: false, ariaLabel: label ?? null } as const
    this.input = hasLines
      ? element('textarea', { ...common, rows: 1 })
      : element('input', { ...common, className: 'number', inputMode: 'decimal' })
    this.input.onchange = () => {
      const text = this.input.value.trim()
      try {
        if (text !== '') check(text)
      } catch (error) {
        return this.complain(messageOf(error))
      }
      this.complain(null)
      onChoose((this.text = text))
    }
    this.caption = new Text(caption)
    this.root = element(
      'div',
      { className: 'field' },
      labelled(this.caption, this.input),
      this.complaint.root,
    )
  }

  /** `usual` is what blank stands for. */
  show(text: string, usual: string, isUsed: boolean, caption = this.caption.data): void {
    this.root.hidden = !isUsed
    this.input.placeholder = usual
    this.caption.data = caption
    if (text === this.text && isUsed) return
    this.input.value = this.text = text
    this.complain(null)
  }

  private complain(message: string | null): void {
    this.complaint.show(message)
    this.input.ariaInvalid = String(message !== null)
  }
}
