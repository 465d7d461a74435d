// Polling by path sees every way to save: in place, by rename, through a link, on a network drive.
import { statSync } from 'node:fs'

const POLL_INTERVAL_MS = 80

/** Differs whenever the file does. */
export function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file)
    return [ino, size, mtimeMs, ctimeMs].join()
  } catch {
    return 'missing'
  }
}

export class Watcher {
  private readonly stamps = new Map<string, string>()
  private readonly ignored = new Set<string>()
  private readonly timer: NodeJS.Timeout
  private unsettled = false

  /** `onSave` is called once the files have come to rest, so that a half-written one is seldom read. */
  constructor(onSave: () => void) {
    this.timer = setInterval(() => {
      const changed = this.poll()
      if (this.unsettled && !changed) onSave()
      this.unsettled = changed
    }, POLL_INTERVAL_MS)
  }

  /** `stamp` is of the file as it was read, so that a save since then is not missed. */
  add(file: string, stamp?: string): void {
    if (!this.stamps.has(file) && !this.ignored.has(file)) this.stamps.set(file, stamp ?? stampOf(file))
  }

  /** For a file that the design writes itself, which would otherwise rebuild it for ever. */
  ignore(file: string): void {
    this.ignored.add(file)
    this.stamps.delete(file)
  }

  watchOnly(files: readonly string[]): void {
    for (const file of this.stamps.keys()) if (!files.includes(file)) this.stamps.delete(file)
    for (const file of files) this.add(file)
  }

  close(): void {
    clearInterval(this.timer)
  }

  private poll(): boolean {
    let changed = false
    for (const [file, before] of this.stamps) {
      const stamp = stampOf(file)
      changed ||= stamp !== before
      this.stamps.set(file, stamp)
    }
    return changed
  }
}
