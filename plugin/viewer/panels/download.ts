import { checkOutputFormat } from '../../formats/table'
import type { Warning } from '../../formats/warning'
import { element, sentence } from '../readout/dom'
import type { ConversionChoice, Download } from '../protocol'
import type { Connection } from './connection'
import { Complaint, messageOf } from './dom'
import { formatLabel } from './settings'

/** The browser must have taken the file by then. */
const LINK_LIFE_MS = 60_000

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const letters = atob(base64)
  return new Uint8Array(letters.length).map((_, at) => letters.charCodeAt(at))
}

/** Saved beside its source, a file must not replace it, also where the file system ignores case. */
const nameBeside = (source: string, name: string): string =>
  name.toLowerCase() === source.toLowerCase() ? name.replace(/\.[^.]*$/, '-converted$&') : name

function save(name: string, { text, encoding }: Download): void {
  const content = encoding === 'base64' ? bytesOf(text) : text
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }))
  element('a', { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MS)
}

/** The button, and under it the warnings: the preview's at first, and then those of the file itself. */
export class Downloader {
  readonly root: HTMLElement
  private readonly button = element('button', { type: 'button', className: 'download' })
  private readonly scope = element('p', { className: 'note scope' })
  private readonly saved = element('p', { className: 'note', role: 'status' })
  private readonly warnings = element('ul', { className: 'warnings' })
  private readonly complaint = new Complaint()
  private readonly connection: Connection
  private latest = 0
  private source = ''

  constructor(connection: Connection, getChoice: () => ConversionChoice) {
    this.connection = connection
    // Leaving a field takes its value, which may move the button from under the mouse. So the click does the leaving.
    this.button.onmousedown = (event) => event.preventDefault()
    this.button.onpointerdown = ({ pointerId }) => this.button.setPointerCapture(pointerId)
    this.button.onclick = () => {
      this.button.focus()
      void this.download(getChoice())
    }
    const parts = [this.scope, this.button, this.saved, this.complaint.root, this.warnings]
    this.root = element('div', { className: 'downloader' }, ...parts)
  }

  /** `source` is the name of the file on view, and `scope` says how much of it is written. */
  describe(source: string, scope: string): void {
    this.source = source
    this.scope.textContent = scope
  }

  /** Until the next offer. */
  withdraw(): void {
    this.button.disabled = true
  }

  offer(format: string): void {
    this.button.textContent = `Download ${formatLabel(checkOutputFormat(format).name)}`
    this.button.disabled = false
    this.report('', [])
  }

  /** A file's own warnings include the preview's, and stay. */
  forewarn(warnings: readonly Warning[]): void {
    if (this.saved.textContent === '') this.list(warnings)
  }

  private report(text: string, warnings: readonly Warning[]): void {
    this.saved.textContent = text
    this.complaint.show(null)
    this.list(warnings)
  }

  private list(warnings: readonly Warning[]): void {
    this.warnings.replaceChildren(...warnings.map(({ message }) => element('li', {}, sentence(message))))
  }

  private async download(choice: ConversionChoice): Promise<void> {
    // The file would be made with the last valid value, not the one on view.
    if (document.querySelector('[aria-invalid="true"]'))
      return this.complaint.show('correct the marked value first')
    const mine = ++this.latest
    this.report('Preparing the file…', [])
    try {
      const file = await this.connection.download(choice)
      const name = nameBeside(this.source, file.name)
      save(name, file)
      if (mine !== this.latest) return
      this.report(`Downloaded ${name}`, file.warnings)
      this.warnings.scrollIntoView({ block: 'nearest' })
    } catch (error) {
      if (mine !== this.latest) return
      this.report('', [])
      this.complaint.show(messageOf(error))
    }
  }
}
