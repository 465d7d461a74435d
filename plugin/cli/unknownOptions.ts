import { describe } from '../../core/numeric/checks'
import type { Warning } from '../formats/warning'

/** The keys that a design gave to functions that have no such option. Each is reported once for each function. */
export class UnknownOptions {
  private readonly seen = new Map<string, Set<string>>()
  private readonly unreported = new Map<string, string[]>()

  add(owner: string, key: string): void {
    const keys = this.seen.get(owner) ?? new Set()
    if (keys.has(key)) return
    this.seen.set(owner, keys.add(key))
    const waiting = this.unreported.get(owner) ?? []
    waiting.push(key)
    this.unreported.set(owner, waiting)
  }

  /** One for each function, with the keys added since the last call. */
  takeWarnings(): Warning[] {
    const warnings = [...this.unreported].map(([owner, keys]) => ({
      code: 'unknown-option',
      message: `${owner} ignored the unknown option${keys.length > 1 ? 's' : ''} ${keys.map(describe).join(', ')}`,
    }))
    this.unreported.clear()
    return warnings
  }
}
