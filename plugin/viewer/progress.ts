const PROGRESS_INTERVAL_MS = 100

/** Passes progress on only as often as an eye can follow it. */
export function sparingly(report: (done: number) => void): (done: number) => void {
  let last = performance.now()
  return (done) => {
    if (performance.now() - last < PROGRESS_INTERVAL_MS) return
    last = performance.now()
    report(done)
  }
}
