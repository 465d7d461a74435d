import { checkFormat } from '../../formats/table'
import type { Warning } from '../../formats/warning'
import { element, sentence } from '../readout/dom'
import type { ConversionChoice, Download } from '../protocol'
import type { Connection } from './connection'
import { Complaint, messageOf } from './dom'
import { formatLabel } from './settings'

/** The browser must have taken the file by then. */
const LINK_LIFE_MS = 60_000

function save({ name, text }: Download): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }))
  element('a', { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MS)
}

/** The button, and under it the warnings: the preview's at first, and then those of the file itself. */
export class Downloader {
  readonly root: HTMLElement
  private readonly button = element('button', { type: 'button', className: 'download' })
  private readonly saved = element('p', { className: 'note', role: 'status' })
  private readonly warnings = element('ul', { className: 'warnings' })
  private readonly complaint = new Complaint()
  private readonly connection: Connection
  private latest = 0

  constructor(connection: Connection, getChoice: () => ConversionChoice) {
    this.connection = connection
    this.button.onclick = () => void this.download(getChoice())
    this.root = element('div', {}, this.button, this.saved, this.complaint.root, this.warnings)
  }

  offer(format: string): void {
    this.button.textContent = `Download ${formatLabel(checkFormat(format).name)}`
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
      save(file)
      if (mine === this.latest) this.report(`Downloaded ${file.name}`, file.warnings)
    } catch (error) {
      if (mine !== this.latest) return
      this.report('', [])
      this.complaint.show(messageOf(error))
    }
  }
}
