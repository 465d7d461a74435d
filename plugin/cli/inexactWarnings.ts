import { RationalError } from '../../core/numeric/errors'
import type { Warning } from '../formats/warning'
import type { InexactWarning } from '../host/register/exact/warnings'

/** What the exact JSCAD did on a mesh. Each is reported once for each line of the design. */
export class InexactWarnings {
  private readonly seen = new Set<string>()
  private unreported: string[] = []

  /** `placeOf` gives the design's file and line in a stack. */
  constructor(private readonly placeOf: (stack: string) => string) {}

  add({ message, stack }: InexactWarning): void {
    const text = `${this.placeOf(stack)}: inexact: ${message}`
    if (!this.seen.has(text)) this.unreported.push(text)
    this.seen.add(text)
  }

  /** Those since the last call. */
  takeWarnings(): Warning[] {
    const warnings = this.unreported.map((message) => ({ code: 'inexact', message }))
    this.unreported = []
    return warnings
  }

  /** For `--strict`. It comes after the run, so that the design cannot catch it, and so that it names every line. */
  refusal(): RationalError | undefined {
    if (this.seen.size === 0) return undefined
    const [first, ...others] = this.seen
    this.unreported = this.unreported.filter((text) => text !== first)
    const more = others.length > 0 ? `, and ${others.length} more` : ''
    return new RationalError('not-applicable', `${first} (--strict refuses this${more})`)
  }
}
