import type { Warning } from './warning'

/** Counts things by kind, so that a thousand of them make one warning. */
export class Tally {
  private readonly counts = new Map<string, number>()

  add(kind: string, count = 1): void {
    if (count > 0) this.counts.set(kind, (this.counts.get(kind) ?? 0) + count)
  }

  /** One warning such as "lead: 3 TEXT, 1 HATCH", the commonest kind first; none if nothing was counted. */
  toWarnings(code: string, lead: string): Warning[] {
    if (this.counts.size === 0) return []
    const kinds = [...this.counts].sort(([, a], [, b]) => b - a).map(([kind, count]) => `${count} ${kind}`)
    return [{ code, message: `${lead}: ${kinds.join(', ')}` }]
  }
}
